package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/output/format"
	"emusim.io/emusim/internal/output/report/chart"
	"emusim.io/emusim/internal/output/table"
)

// family is the scenarios that differ only in size, the smallest first.
type family struct {
	name      string
	scenarios []v1alpha1.Scenario
}

// families puts the recommended or closest one first, so that it is always drawn, and always in the same style.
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
		return slices.ContainsFunc(f.scenarios, func(c v1alpha1.Scenario) bool { return s.tables.MarkOf(c.Name) != "" })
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
	families, others := drawable(s.families(), "kinds of fleet; the table lists them all")
	out := section{Title: "Service and cost by fleet size", Lead: "Every fleet was given the same requests. Response times count served requests only, " +
		"so a fleet that rejects many can look fast. Bars and ± are 95% intervals across rounds."}
	measures, x := s.tables.Measures(), s.sizeAxis()
	for _, m := range measures {
		out.draw(s.sizeChart(m, families))
	}
	name, u, expense := s.tables.Expense()
	out.draw(s.bySize(chart.Chart{Title: name + " " + s.period(), X: x, Y: chart.Axis{Label: name}}, families, u, expense))
	if len(s.Variants) > 1 && !slices.ContainsFunc(s.Scenarios, func(c v1alpha1.Scenario) bool { return c.VMs != s.Scenarios[0].VMs }) {
		out.Figures, others = nil, "" // at one size, the plots of the variants say it better
	}
	out.Lead += others
	if len(out.Figures)%2 == 1 && len(out.Figures) > 3 && orNone(s.asked.Objectives).MaxMeanResponse == "" {
		// The mean says little that p95 does not, and is not worth a row of its own.
		out.Figures = slices.DeleteFunc(out.Figures, func(f *chart.Figure) bool { return f.Title == table.MeanResponse })
	}

	out.list(s.tables.Fleets())
	out.list(s.tables.Intervals())
	return out
}

func (s *subject) sizeAxis() chart.Axis {
	x := chart.Axis{Label: "VMs", Scale: chart.Fitted, Whole: true}
	if slices.ContainsFunc(s.Scenarios, func(c v1alpha1.Scenario) bool { return c.Scaling != nil }) {
		x.Label = "VMs, or the cap of a fleet that scales"
	}
	return x
}

// unfavourableEnd names the figures of ifSlower.
func (s *subject) unfavourableEnd() string {
	if s.tables.JudgedAtSlowEnd() {
		return "At the model's slow end"
	}
	return "Unfavourable end of the 90% interval"
}

// sizeChart draws a measure against the size of the fleet, with the unfavourable end of the first family.
func (s *subject) sizeChart(m table.Measure, families []family) chart.Chart {
	c := s.bySize(frameOf(m, s.sizeAxis()), families, m.Unit, func(c v1alpha1.Scenario) *v1alpha1.Estimate { return m.Of(c.Service) })
	if len(families) > 0 {
		slow := chart.Series{Name: s.unfavourableEnd(), Form: chart.Shadow}
		if len(families) > 1 {
			slow.Name += ": " + families[0].name
		}
		for _, scenario := range families[0].scenarios {
			slow.Points = plot(m.Unit, slow.Points, float64(scenario.VMs), m.Of(orNone(scenario.IfSlower)))
		}
		c.Series = append(c.Series, slow)
	}
	return fitTimes(c)
}

func (s *subject) bySize(c chart.Chart, families []family, u format.Unit, figure table.Figure) chart.Chart {
	for i, f := range families {
		series := chart.Series{Name: cmp.Or(f.name, "Expected"), Form: chart.JoinedMarks, Style: i}
		for _, scenario := range f.scenarios {
			series.Points = plot(u, series.Points, float64(scenario.VMs), figure(scenario))
			if s.isChosen(scenario.Name) && figure(scenario) != nil {
				c.Ring = &series.Points[len(series.Points)-1]
			}
		}
		c.Series = append(c.Series, series)
	}
	return c
}
