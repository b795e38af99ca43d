package report

import (
	"slices"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/output/report/chart"
	"emusim.io/emusim/internal/output/table"
)

// finalists are the scenarios that stand for the variants, the recommended one first.
func (s *subject) finalists() []v1alpha1.Scenario {
	return toFront(s.tables.Finalists(), func(c v1alpha1.Scenario) bool { return s.isChosen(c.Name) })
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
	finalists, measures := s.finalists(), s.tables.Measures()
	drawn, others := drawable(finalists, "variants; the table lists them all")
	name, _, expense := s.tables.Expense()
	out := section{Title: "Variants by cost and latency", Lead: "Each mark is the best fleet of a variant, or its largest if there are no objectives. Further left is cheaper." + others}
	for _, m := range toFront(measures, func(m table.Measure) bool { return m.Name == table.TailResponse }) {
		if m.Limit == nil && m.Name != table.TailResponse {
			continue
		}
		c := frameOf(m, chart.Axis{Label: name + " " + s.period()})
		for i, f := range drawn {
			series := chart.Series{Name: f.Name, Style: s.styleOf(f.Name, i)}
			if f.MeetsObjectives != nil && !*f.MeetsObjectives {
				series.Name += " (misses an objective)"
			}
			if spent := expense(f); spent != nil {
				series.Points = plot(m.Unit, nil, spent.Mean, m.Of(f.Service))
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
	out.list(s.tables.Variants())
	return out
}

func (s *subject) bill() section {
	out := section{Title: "What is paid for", Lead: "Each figure is " + s.period() + "."}
	for _, t := range s.tables.Cloud() {
		out.list(t)
	}
	return out
}
