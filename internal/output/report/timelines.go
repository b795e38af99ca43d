package report

import (
	"fmt"
	"slices"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/output/format"
	"emusim.io/emusim/internal/output/report/chart"
	"emusim.io/emusim/internal/output/table"
)

// mostTimeRows keeps a table of times short enough to read beside its plots.
const mostTimeRows = 13

// trend is a figure that is followed through time.
type trend struct {
	title, label string
	unit         format.Unit
	of           func(v1alpha1.TimePoint) *v1alpha1.Estimate
}

func (s *subject) trends() []trend {
	type point = v1alpha1.TimePoint
	ofHosts := []trend{
		{"Power", "watts", format.Watts, func(p point) *v1alpha1.Estimate { return p.Watts }},
		{"Hosts on", "hosts", format.Count, func(p point) *v1alpha1.Estimate { return p.HostsOn }},
		{"Busy host cores", "cores", format.Count, func(p point) *v1alpha1.Estimate { return p.BusyHostCores }},
	}
	if s.withoutVMs() {
		return ofHosts
	}
	return append([]trend{
		{"VMs", "VMs", format.Count, func(p point) *v1alpha1.Estimate { return &p.VMs }},
		{"Cost so far", "cost", format.Money, func(p point) *v1alpha1.Estimate { return p.Cost }},
		{"Waiting requests", "requests", format.Count, func(p point) *v1alpha1.Estimate { return &p.WaitingRequests }},
		{"Missed deadlines so far", "requests", format.Count, func(p point) *v1alpha1.Estimate { return p.MissedDeadlines }},
	}, ofHosts...)
}

func (s *subject) timelines() section {
	if len(s.TimeSeries) == 0 {
		return section{}
	}
	all, others := drawable(toFront(s.TimeSeries, func(t v1alpha1.TimeSeries) bool { return s.isChosen(t.Scenario) }), "scenarios")
	out := section{Title: "Through time", Lead: "Lines are means across rounds, and bands their 95% intervals." + others}
	if len(all) > 1 {
		out.Lead += " Where lines coincide, the first hides the others."
	}
	if !s.withoutVMs() {
		out.Lead += " A round that has already ended counts as zero VMs."
	}
	first, span := all[0], 0.0
	if len(first.Points) > 0 {
		span = first.Points[len(first.Points)-1].Seconds // all series share one grid
	}
	timeUnit, length := clock(span)
	shown := spread(first.Points, mostTimeRows)
	g := table.New(fmt.Sprintf("%s, at %d of its %d points. The CSV export has every point of every scenario.", first.Scenario, len(shown), len(first.Points)), "After "+timeUnit)
	for _, p := range shown {
		g.Add(format.Count.Of(p.Seconds / length))
	}
	for _, t := range s.trends() {
		c := chart.Chart{Title: t.title, X: chart.Axis{Label: timeUnit}, Y: chart.Axis{Label: t.label}}
		for i, series := range all {
			line := chart.Series{Name: series.Scenario, Form: chart.Curve, Style: s.styleOf(series.Scenario, i)}
			if s.isChosen(series.Scenario) {
				line.Name += " (recommended)"
			}
			for _, p := range series.Points {
				line.Points = plot(t.unit, line.Points, p.Seconds/length, t.of(p))
			}
			c.Series = append(c.Series, line)
		}
		if slices.ContainsFunc(c.Series, leavesZero) {
			out.draw(c)
		}
		g.Head = append(g.Head, t.title)
		for i, p := range shown {
			g.Rows[i].Cells = append(g.Rows[i].Cells, t.unit.Estimate(t.of(p)))
		}
	}
	out.list(g)
	return out
}

func leavesZero(series chart.Series) bool {
	return slices.ContainsFunc(series.Points, func(p chart.Point) bool { return p.Y != 0 })
}
