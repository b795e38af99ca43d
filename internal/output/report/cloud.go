package report

import (
	"slices"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/output/report/chart"
)

// finalists are the scenarios that stand for the variants, the recommended one first.
func (s *subject) finalists() (best []v1alpha1.Scenario) {
	for _, v := range s.Variants {
		if c := s.scenario(v.Scenario); c != nil {
			best = append(best, *c)
		}
	}
	return toFront(best, func(c v1alpha1.Scenario) bool { return s.isChosen(c.Name) })
}

// styleOf keeps a fleet's look the same in every plot, where there are styles enough.
func (s *subject) styleOf(scenario string, otherwise int) int {
	families := s.families()
	i := slices.IndexFunc(families, func(f family) bool {
		return slices.ContainsFunc(f.scenarios, func(c v1alpha1.Scenario) bool { return c.Name == scenario })
	})
	if i < 0 || len(families) > chart.Styles {
		return otherwise
	}
	return i
}

func (s *subject) variants() section {
	if s.withoutVMs() {
		return section{}
	}
	finalists, measures := s.finalists(), s.measures()
	drawn, others := drawable(finalists, "variants, and the table has them all")
	name, u, expense := s.expense()
	out := section{Title: "Variants by cost and latency", Lead: "The fleet that stands for each variant: its best, or with no objectives its largest. Further left is cheaper." + others}
	for _, m := range toFront(measures, func(m measure) bool { return m.name == tailResponse }) {
		if m.limit == nil && m.name != tailResponse {
			continue
		}
		c := m.chart(chart.Axis{Label: name + " " + s.period()})
		for i, f := range drawn {
			series := chart.Series{Name: f.Name, Style: s.styleOf(f.Name, i)}
			if f.MeetsObjectives != nil && !*f.MeetsObjectives {
				series.Name += " (misses an objective)"
			}
			if spent := expense(f); spent != nil {
				series.Points = m.unit.plot(nil, spent.Mean, m.of(f.Service))
			}
			if s.isChosen(f.Name) && series.Points != nil {
				c.Ring = &series.Points[0]
			}
			c.Series = append(c.Series, series)
		}
		if !isPerfect(c) {
			out.draw(fitTimes(c))
		}
	}
	g := newGrid("", slices.Concat([]string{"Fleet", name}, headings(measures), []string{"Meets objectives"})...)
	for _, f := range finalists {
		g.add(slices.Concat([]string{f.Name, u.estimate(expense(f))}, cellsOf(measures, f.Service), []string{yesNo(f.MeetsObjectives)})...).Chosen = s.isChosen(f.Name)
	}
	out.list(g)
	return out
}

// featured are the scenarios that are worth their detail: the best of each variant, the recommended one, or else all.
func (s *subject) featured() []v1alpha1.Scenario {
	if finalists := s.finalists(); len(finalists) > 0 {
		return finalists
	}
	if s.chosen != nil {
		return []v1alpha1.Scenario{*s.chosen}
	}
	return s.Scenarios
}

func (s *subject) bill() section {
	parts := newGrid("The bill", "Fleet", "VMs", "Storage", "Transfer", "Total")
	types := newGrid("VMs by type", "Fleet and type", "Started", "VM hours", "Busy", "Cost")
	scaling := newGrid("Scaling, in VMs", "Fleet", "Peak", "Started", "Scaled out", "Scaled in", "Swapped up", "Swapped down")
	failures := newGrid("Failures", "Fleet", "Tasks", "VMs", "Interruptions", "Retries", "Requests lost")
	preemptions := newGrid("Tasks that gave up their slot to a higher priority", "Fleet", "Preemptions")
	count := func(e v1alpha1.Estimate) string { return counted.estimate(&e) }
	for _, c := range s.featured() {
		if by := c.CostByResource; by != nil && by.Storage.Mean+by.Transfer.Mean > 0 {
			parts.add(c.Name, money.estimate(&by.Compute), money.estimate(&by.Storage), money.estimate(&by.Transfer), money.estimate(c.Cost))
		}
		for _, t := range c.ByType {
			types.add(c.Name+": "+string(t.VMType), count(t.VMsCreated), count(t.VMHours), meanShare(t.Utilization), money.estimate(t.Cost))
		}
		if a := c.Scaling; a != nil {
			scaling.add(c.Name, count(a.PeakVMs), count(c.VMsCreated), count(a.ScaledOut), count(a.ScaledIn), count(a.ScaledUp), count(a.ScaledDown))
		}
		if f := c.Failures; f != nil {
			failures.add(c.Name, count(f.TaskFailures), count(f.VMFailures), count(f.Interruptions), count(f.Retries), counted.estimate(c.Failed))
		}
		if c.Preemptions != nil {
			preemptions.add(c.Name, count(*c.Preemptions))
		}
	}
	out := section{Title: "What is paid for", Lead: "Each figure is " + s.period() + "."}
	for _, g := range []*grid{parts, types, scaling, failures, preemptions} {
		out.list(g)
	}
	return out
}
