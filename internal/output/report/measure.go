package report

import (
	"slices"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/model/slo"
	"emusim.io/emusim/internal/output/report/chart"
)

const meanResponse, tailResponse = "Mean response", "p95 response"

// measure is a figure of service, and the objective that limits it.
type measure struct {
	name string
	unit unit
	of   func(v1alpha1.Service) *v1alpha1.Estimate
	// limit is nil without an objective.
	limit *float64
	// always shows a measure that has no objective.
	always bool
}

// measures returns those that have an objective, and those that any reader asks for.
// For a single bag the first is its time.
func (s *subject) measures() []measure { return s.measuresUnder(slo.InForce(s.asked)) }

func (s *subject) measuresUnder(o v1alpha1.Objectives) (shown []measure) {
	within := func(d v1alpha1.Duration) *float64 {
		if d == "" {
			return nil
		}
		return new(d.Value().Seconds())
	}
	type service = v1alpha1.Service
	single := s.singleBag()
	if single {
		time := measure{"Time for the bag", seconds, func(x service) *v1alpha1.Estimate { return x.MeanResponseSeconds }, within(o.MaxMeanResponse), true}
		shown = append(shown, time)
	}
	for _, m := range []measure{
		{"Requests served", share, func(x service) *v1alpha1.Estimate { return x.AcceptanceRatio }, o.MinAcceptanceRatio, true},
		{"Deadlines met", share, func(x service) *v1alpha1.Estimate { return x.DeadlineRatio }, o.MinDeadlineRatio, true},
		{meanResponse, seconds, func(x service) *v1alpha1.Estimate { return x.MeanResponseSeconds }, within(o.MaxMeanResponse), true},
		{tailResponse, seconds, func(x service) *v1alpha1.Estimate { return x.P95ResponseSeconds }, within(o.MaxP95Response), true},
		{"p99 response", seconds, func(x service) *v1alpha1.Estimate { return x.P99ResponseSeconds }, within(o.MaxP99Response), false},
	} {
		if m.always && (!single || m.isRatio()) || m.limit != nil && (!single || m.name != meanResponse) {
			shown = append(shown, m)
		}
	}
	return shown
}

func (m measure) isRatio() bool { return m.unit.suffix == share.suffix }

func (m measure) objective() string {
	if m.isRatio() {
		return "at least " + m.unit.exactly(*m.limit)
	}
	return "at most " + m.unit.exactly(*m.limit)
}

// chart returns the frame for a measure's series.
func (m measure) chart(x chart.Axis) chart.Chart {
	c := chart.Chart{Title: m.name, X: x, Y: chart.Axis{Label: "seconds"}}
	if m.isRatio() {
		c.Y = chart.Axis{Label: "percent", Scale: chart.Percent}
	}
	if m.limit != nil {
		c.Limit = &chart.Limit{Name: "Objective: " + m.objective(), Y: m.unit.scale * *m.limit}
	}
	return c
}

// plot appends an estimate to some points, unless it is absent.
func (u unit) plot(points []chart.Point, x float64, e *v1alpha1.Estimate) []chart.Point {
	if e == nil {
		return points
	}
	point := chart.At(x, u.scale*e.Mean)
	if e.CI95 != nil {
		point.Low, point.High = u.scale*max(e.Mean-*e.CI95, 0), u.scale*(e.Mean+*e.CI95)
	}
	if u.suffix == share.suffix {
		point.High = min(point.High, 100)
	}
	return append(points, point)
}

// fitTimes makes an axis of seconds logarithmic where an overloaded fleet would flatten all the others.
func fitTimes(c chart.Chart) chart.Chart {
	const widest = 20
	var values []float64
	for _, series := range c.Series {
		for _, point := range series.Points {
			values = append(values, point.Y)
		}
	}
	if c.Y.Scale == chart.FromZero && len(values) > 0 && slices.Min(values) > 0 && slices.Max(values) > widest*slices.Min(values) {
		c.Y = chart.Axis{Label: c.Y.Label + " (log scale)", Scale: chart.Log}
	}
	return c
}

// isPerfect reports whether a plot of a ratio would show nothing but 100%.
func isPerfect(c chart.Chart) bool {
	return c.Y.Scale == chart.Percent && !slices.ContainsFunc(c.Series, func(series chart.Series) bool {
		return slices.ContainsFunc(series.Points, func(p chart.Point) bool { return p.Low < 100 })
	})
}

func headings(measures []measure) (names []string) {
	for _, m := range measures {
		names = append(names, m.name)
	}
	return names
}

func cellsOf(measures []measure, service v1alpha1.Service) (cells []string) {
	for _, m := range measures {
		cells = append(cells, m.unit.estimate(m.of(service)))
	}
	return cells
}
