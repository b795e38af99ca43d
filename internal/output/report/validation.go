package report

import (
	"cmp"
	"fmt"
	"slices"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/output/format"
	"emusim.io/emusim/internal/output/report/chart"
	"emusim.io/emusim/internal/output/table"
)

var checkNames = map[v1alpha1.CheckName]string{
	v1alpha1.CheckReplay:             "Replay",
	v1alpha1.CheckHoldOutParallelism: "Most VMs held out",
	v1alpha1.CheckHoldOutConcurrency: "Most tasks held out",
	v1alpha1.CheckHoldOutItems:       "Longest task held out",
	v1alpha1.CheckRange:              "Plausible range",
	v1alpha1.CheckLive:               "Live load",
}

var liveFigures = map[string]struct {
	name string
	unit format.Unit
}{
	"meanResponseSeconds": {"mean response", format.Seconds},
	"p95ResponseSeconds":  {table.TailResponse, format.Seconds},
	"acceptanceRatio":     {"requests served", format.Share},
	"utilization":         {"busy", format.Share},
}

func (s *subject) validation() section {
	const worstCells = 3
	v := s.Validation
	if v == nil {
		return section{}
	}
	out := section{Title: "Measured against predicted", Lead: "A mark on the diagonal is a perfect prediction. The replay simulates measurements that the model has seen, " +
		"so it tests only the simulator. The held-out and live checks predict what it has not seen. The table has the worst of each."}
	if s.checked(v1alpha1.CheckRange) {
		out.Lead += " The plausible range is not a prediction: it is the nearest time between no change and ideal scaling."
	}
	c := chart.Chart{
		Title: "Response times", Agreement: &v.MaxError,
		X: chart.Axis{Label: "measured seconds (both scales are logarithmic)", Scale: chart.Log}, Y: chart.Axis{Label: "simulated seconds", Scale: chart.Log},
	}
	g := table.New("", "Check", "Emulated", "Simulated", "Error")
	for i, check := range v.Checks {
		series := chart.Series{Name: cmp.Or(checkNames[check.Name], string(check.Name)), Style: i}
		for rank, x := range check.Comparisons {
			at, u := format.Several(x.Parallelism, "VM")+", "+format.Several(x.Concurrency, "task"), format.Seconds
			if figure, known := liveFigures[x.Figure]; known {
				at, u = figure.name, figure.unit
			} else if check.Name == v1alpha1.CheckHoldOutItems {
				at = x.Figure
			} else if x.Parallelism == 0 {
				at, u = x.Figure, format.Plain
			}
			if u == format.Seconds {
				series.Points = append(series.Points, chart.At(x.Measured, x.Predicted))
			}
			if rank < worstCells || x.Parallelism == 0 {
				g.Add(series.Name+": "+at, u.Of(x.Measured), u.Of(x.Predicted), fmt.Sprintf("%.1f%%", 100*x.Error))
			}
		}
		// The later checks are the telling ones, so they go on top.
		c.Series = slices.Insert(c.Series, 0, series)
	}
	out.draw(c)
	out.list(g)
	return out
}
