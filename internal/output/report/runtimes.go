package report

import (
	"fmt"
	"math"
	"slices"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/version"
	"emusim.io/emusim/internal/model/profile"
	"emusim.io/emusim/internal/output/format"
	"emusim.io/emusim/internal/output/report/chart"
	"emusim.io/emusim/internal/output/table"
)

const (
	// mostCurves is as many bands as can overlap and still be read.
	mostCurves = 4
	curveSteps = 40
)

// cut is a way through the profile: along one of its two levels, with a curve for some of the other's.
type cut struct {
	title, label string
	along, held  []int32
	upTo         int32
	name         func(held int32) string
	cell         func(along, held int32) (parallelism, concurrency int32)
}

func (s *subject) runtimes() section {
	if len(s.cells) == 0 {
		return section{}
	}
	out := section{Title: "Measurements and the model", Lead: "Marks are measured response times, with their 95% intervals."}
	sampled := profile.IsSampled(s.tasks)
	if sampled {
		out.Lead = "Marks are the time of one task under more and more load, always on the same items, with their 95% intervals."
	}
	if s.shape != "" {
		out.Lead += " They are those of the shape " + string(s.shape) + "."
	}
	var model *profile.Model
	if s.settled {
		var err error
		if model, err = profile.FitWithTasks(s.cells, s.tasks, orNone(s.asked.Profile).Model); err != nil {
			out.Lead += " No model could be fitted to them."
		} else if out.Lead += " Lines are the model, and bands its 90% interval."; s.Version != version.Version {
			out.Lead += " The model was fitted again for this report, by a release that may differ from the one that made the results."
		}
	}
	parallelisms, concurrencies := profile.Levels(s.cells)
	d := s.demand()
	if d.parallelism == 0 && model != nil {
		d.parallelism = 2 * slices.Max(parallelisms)
	}
	cuts := []cut{
		{
			"Spreading a request over more VMs", "VMs for each request (log scale)", parallelisms, concurrencies, d.parallelism,
			func(c int32) string { return format.Several(c, "task") + " on each VM" }, func(p, c int32) (int32, int32) { return p, c },
		},
		{
			"Sharing a VM among more tasks", "tasks on each VM (log scale)", concurrencies, parallelisms, d.concurrency,
			func(p int32) string { return "Spread over " + format.Several(p, "VM") }, func(c, p int32) (int32, int32) { return p, c },
		},
	}
	if sampled {
		cuts[0].title, cuts[0].label, cuts[0].held = "Keeping more VMs busy", "busy VMs (log scale)", []int32{1}
		cuts[1].held, cuts[1].name = []int32{1}, func(int32) string { return "On one VM" }
	}
	for _, c := range cuts {
		if c.upTo = max(c.upTo, slices.Max(c.along)); c.upTo > c.along[0] || len(out.Figures) == 0 {
			out.draw(c.chart(s.cells, model))
		}
	}
	if !sampled && max(len(parallelisms), len(concurrencies)) > mostCurves {
		out.Lead += fmt.Sprintf(" Each plot shows at most %d levels, and the table has them all.", mostCurves)
	}
	out.list(table.Profile(s.cells, sampled))
	return out
}

func (c cut) chart(cells []v1alpha1.Sample, model *profile.Model) chart.Chart {
	out := chart.Chart{
		Title: c.title, MeasuredUpTo: float64(slices.Max(c.along)),
		X: chart.Axis{Label: c.label, Scale: chart.Log, Whole: true}, Y: chart.Axis{Label: "seconds (log scale)", Scale: chart.Log},
	}
	levels := slices.Clone(c.along)
	for step := range curveSteps + 1 {
		levels = append(levels, int32(math.Round(math.Pow(float64(c.upTo), float64(step)/curveSteps))))
	}
	slices.Sort(levels)
	for style, held := range spread(c.held, mostCurves) {
		marks, curve := chart.Series{Name: c.name(held), Style: style}, chart.Series{Form: chart.Curve, Style: style}
		for _, level := range slices.Compact(slices.Clone(levels)) {
			parallelism, concurrency := c.cell(level, held)
			if cell, ok := profile.Find(cells, parallelism, concurrency); ok {
				marks.Points = plot(format.Seconds, marks.Points, float64(level), table.TimeOf(cell))
			}
			if model == nil {
				continue
			}
			// Where a straight line has reached zero there is no prediction, and the curve ends.
			if p, err := model.Predict(int(parallelism), int(concurrency)); err == nil {
				curve.Points = append(curve.Points, chart.Point{X: float64(level), Y: p.Seconds, Low: p.Low, High: p.High})
			}
		}
		out.Series = append(out.Series, marks, curve)
	}
	return out
}
