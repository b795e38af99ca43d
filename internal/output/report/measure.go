package report

import (
	"slices"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/output/format"
	"emusim.io/emusim/internal/output/report/chart"
	"emusim.io/emusim/internal/output/table"
)

// frameOf returns the chart for a measure's series.
func frameOf(m table.Measure, x chart.Axis) chart.Chart {
	c := chart.Chart{Title: m.Name, X: x, Y: chart.Axis{Label: "seconds"}}
	if m.Unit == format.Share {
		c.Y = chart.Axis{Label: "percent", Scale: chart.Percent}
	}
	if m.Limit != nil {
		c.Limit = &chart.Limit{Name: "Objective: " + m.Objective(), Y: m.Unit.Scale() * *m.Limit}
	}
	return c
}

// plot appends an estimate to some points, unless it is absent.
func plot(u format.Unit, points []chart.Point, x float64, e *v1alpha1.Estimate) []chart.Point {
	if e == nil {
		return points
	}
	point := chart.At(x, u.Scale()*e.Mean)
	if e.CI95 != nil {
		point.Low, point.High = u.Scale()*max(e.Mean-*e.CI95, 0), u.Scale()*(e.Mean+*e.CI95)
	}
	if u == format.Share {
		point.High = min(point.High, 100)
	}
	return append(points, point)
}

// fitTimes makes an axis of seconds logarithmic where an overloaded fleet would flatten all the others.
func fitTimes(c chart.Chart) chart.Chart {
	if c.Y.Scale == chart.FromZero && spansWidely(c, func(p chart.Point) float64 { return p.Y }) {
		c.Y = chart.Axis{Label: c.Y.Label + " (log scale)", Scale: chart.Log}
	}
	return c
}

// fitWidth makes the horizontal axis logarithmic where one huge fleet would crowd all the others into a corner.
func fitWidth(c chart.Chart) chart.Chart {
	if spansWidely(c, func(p chart.Point) float64 { return p.X }) {
		c.X.Label, c.X.Scale = c.X.Label+" (log scale)", chart.Log
	}
	return c
}

func spansWidely(c chart.Chart, coordinate func(chart.Point) float64) bool {
	const widest = 20
	var values []float64
	for _, series := range c.Series {
		for _, point := range series.Points {
			values = append(values, coordinate(point))
		}
	}
	return len(values) > 0 && slices.Min(values) > 0 && slices.Max(values) > widest*slices.Min(values)
}

// isPerfect reports whether a plot of a ratio would show nothing but 100%.
func isPerfect(c chart.Chart) bool {
	return c.Y.Scale == chart.Percent && !slices.ContainsFunc(c.Series, func(series chart.Series) bool {
		return slices.ContainsFunc(series.Points, func(p chart.Point) bool { return p.Low < 100 })
	})
}
