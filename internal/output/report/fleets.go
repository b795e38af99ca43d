package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/output/report/chart"
)

// family is the scenarios that differ only in size, the smallest first.
type family struct {
	name      string
	scenarios []v1alpha1.Scenario
}

// families puts the recommended one first, so that it is always drawn, and always in the same style.
func (s *subject) families() (all []family) {
	for _, c := range s.Scenarios {
		name := strings.Trim(string(c.Variant)+", "+string(c.VMType), ", ")
		i := slices.IndexFunc(all, func(f family) bool { return f.name == name })
		if i < 0 {
			i, all = len(all), append(all, family{name: name})
		}
		all[i].scenarios = append(all[i].scenarios, c)
	}
	for _, f := range all {
		slices.SortStableFunc(f.scenarios, func(a, b v1alpha1.Scenario) int { return cmp.Compare(a.VMs, b.VMs) })
	}
	return toFront(all, func(f family) bool {
		return slices.ContainsFunc(f.scenarios, func(c v1alpha1.Scenario) bool { return s.isChosen(c.Name) })
	})
}

func toFront[T any](items []T, wanted func(T) bool) []T {
	if i := slices.IndexFunc(items, wanted); i > 0 {
		return slices.Concat(items[i:i+1], items[:i], items[i+1:])
	}
	return items
}

// drawable returns as many items as a plot can tell apart, and a sentence about the rest.
func drawable[T any](items []T, what string) ([]T, string) {
	if len(items) <= chart.Styles {
		return items, ""
	}
	return items[:chart.Styles], fmt.Sprintf(" The plots show %d of the %d %s.", chart.Styles, len(items), what)
}

func (s *subject) fleetSizes() section {
	if s.withoutVMs() || s.singleBag() {
		return section{}
	}
	families, others := drawable(s.families(), "kinds of fleet, and the table has them all")
	out := section{Title: "Service and cost by fleet size", Lead: "Every fleet was given the same requests. Response times count served requests only, " +
		"so a fleet that turns many away can look quick. Bars and ± are 95% intervals across rounds."}
	measures, x := s.measures(), s.sizeAxis()
	for _, m := range measures {
		out.draw(s.sizeChart(m, families))
	}
	name, u, expense := s.expense()
	out.draw(s.bySize(chart.Chart{Title: name + " " + s.period(), X: x, Y: chart.Axis{Label: name}}, families, u, expense))
	if len(s.Variants) > 1 && !slices.ContainsFunc(s.Scenarios, func(c v1alpha1.Scenario) bool { return c.VMs != s.Scenarios[0].VMs }) {
		out.Figures, others = nil, "" // at one size, the plots of the variants say it better
	}
	out.Lead += others
	if len(out.Figures)%2 == 1 && len(out.Figures) > 3 && orNone(s.asked.Objectives).MaxMeanResponse == "" {
		// The mean says little that p95 does not, and is not worth a row of its own.
		out.Figures = slices.DeleteFunc(out.Figures, func(f *chart.Figure) bool { return f.Title == meanResponse })
	}

	fleets := newGrid("", slices.Concat([]string{"Fleet", chosenCountHeading, "Tasks on each VM", "Items in each task"}, headings(measures), []string{"Work rejected", "Busy", "Unmeasured work", name, "Meets objectives"})...)
	slow := newGrid("The same, with every runtime at the slow end of the model's 90% interval. Objectives must hold here too.",
		slices.Concat([]string{"Fleet"}, headings(measures))...)
	for _, c := range s.Scenarios {
		rest := []string{rejectedWork(c), meanShare(c.Utilization), meanShare(c.ExtrapolatedRatio), u.estimate(expense(c)), meets(c)}
		fleets.add(slices.Concat([]string{c.Name, chosenCount(c), wholeIfAny(c.TasksPerVM), wholeIfAny(c.ItemsPerTask)}, cellsOf(measures, c.Service), rest)...).Chosen = s.isChosen(c.Name)
		if c.IfSlower != nil {
			slow.add(slices.Concat([]string{c.Name}, cellsOf(measures, *c.IfSlower))...).Chosen = s.isChosen(c.Name)
		}
	}
	out.list(fleets)
	out.list(slow)
	return out
}

func (s *subject) sizeAxis() chart.Axis {
	x := chart.Axis{Label: "VMs", Scale: chart.Fitted, Whole: true}
	if slices.ContainsFunc(s.Scenarios, func(c v1alpha1.Scenario) bool { return c.Scaling != nil }) {
		x.Label = "VMs, or the cap of a fleet that scales"
	}
	return x
}

// sizeChart draws a measure against the size of the fleet, with the slow end of the first family.
func (s *subject) sizeChart(m measure, families []family) chart.Chart {
	c := s.bySize(m.chart(s.sizeAxis()), families, m.unit, func(c v1alpha1.Scenario) *v1alpha1.Estimate { return m.of(c.Service) })
	if len(families) > 0 {
		slow := chart.Series{Name: "At the model's slow end", Form: chart.Shadow}
		if len(families) > 1 {
			slow.Name += ": " + families[0].name
		}
		for _, scenario := range families[0].scenarios {
			slow.Points = m.unit.plot(slow.Points, float64(scenario.VMs), m.of(orNone(scenario.IfSlower)))
		}
		c.Series = append(c.Series, slow)
	}
	return fitTimes(c)
}

// figureOf picks one figure of a scenario, which may be absent.
type figureOf func(v1alpha1.Scenario) *v1alpha1.Estimate

// expense is the cost, or without prices the VM hours.
func (s *subject) expense() (string, unit, figureOf) {
	if slices.ContainsFunc(s.Scenarios, func(c v1alpha1.Scenario) bool { return c.Cost != nil }) {
		return "Cost", money, func(c v1alpha1.Scenario) *v1alpha1.Estimate { return c.Cost }
	}
	return "VM hours", counted, func(c v1alpha1.Scenario) *v1alpha1.Estimate { return &c.VMHours }
}

func (s *subject) bySize(c chart.Chart, families []family, u unit, figure figureOf) chart.Chart {
	for i, f := range families {
		series := chart.Series{Name: cmp.Or(f.name, "Expected"), Form: chart.JoinedMarks, Style: i}
		for _, scenario := range f.scenarios {
			series.Points = u.plot(series.Points, float64(scenario.VMs), figure(scenario))
			if s.isChosen(scenario.Name) && figure(scenario) != nil {
				c.Ring = &series.Points[len(series.Points)-1]
			}
		}
		c.Series = append(c.Series, series)
	}
	return c
}

const chosenCountHeading = "VMs chosen to keep"

// chosenCount shows a zero too, since to keep none is an answer.
func chosenCount(c v1alpha1.Scenario) string {
	if c.ChosenCount == nil {
		return ""
	}
	return whole(*c.ChosenCount)
}

func rejectedWork(c v1alpha1.Scenario) string {
	if orNone(c.RejectedWorkRatio).Mean == 0 {
		return ""
	}
	return meanShare(c.RejectedWorkRatio)
}

func meets(c v1alpha1.Scenario) string {
	if c.FallsBehind {
		return "falls behind"
	}
	return yesNo(c.MeetsObjectives)
}

func meanShare(e *v1alpha1.Estimate) string {
	if e == nil {
		return ""
	}
	return share.of(e.Mean)
}
