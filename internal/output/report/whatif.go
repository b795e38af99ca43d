package report

import (
	"slices"
	"strings"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/output/format"
	"emusim.io/emusim/internal/output/report/chart"
	"emusim.io/emusim/internal/output/table"
)

func (s *subject) loadSweep() section {
	return s.whatIfs(section{Title: "If the load changes", Lead: "with more or less work in the same time."}, "Load", s.LoadSweep)
}

func (s *subject) sensitivity() section {
	rows := slices.Clone(s.Sensitivity)
	if c := s.chosen; c != nil && len(rows) > 0 {
		rows = append(rows, v1alpha1.WhatIf{
			Factor: 1, VMs: c.VMs, Service: c.Service, Cost: c.Cost, Chance: c.Chance, MeetsObjectives: c.MeetsObjectives,
		})
	}
	return s.whatIfs(section{Title: "If tasks are faster or slower", Lead: "with every runtime multiplied."}, "Runtime", rows)
}

func (s *subject) whatIfs(out section, factor string, whatIfs []v1alpha1.WhatIf) section {
	if len(whatIfs) == 0 {
		return out
	}
	whatIfs = slices.SortedFunc(slices.Values(whatIfs), byFactor)
	out.Lead = "The fleet of " + format.Several(whatIfs[0].VMs, "VM") + ", " + out.Lead
	if s.tables.JudgedAtSlowEnd() {
		out.Lead += " The figures are for the model's expected runtimes, and the objectives must hold at its slow end too."
	}
	if confidence := s.tables.Confidence(); confidence != "" {
		out.Lead += " A fleet meets the objectives if its chance reaches " + confidence + "."
	}
	measures := s.tables.Measures()
	for _, m := range measures {
		c, series := frameOf(m, chart.Axis{Label: "times the expected " + strings.ToLower(factor), Scale: chart.Fitted}), chart.Series{Form: chart.JoinedMarks}
		for _, w := range whatIfs {
			series.Points = plot(m.Unit, series.Points, w.Factor, m.Of(w.Service))
			if w.Factor == 1 && s.chosen != nil && m.Of(w.Service) != nil {
				c.Ring = &series.Points[len(series.Points)-1]
			}
		}
		c.Series = []chart.Series{series}
		if (m.Limit != nil || m.Name != table.MeanResponse) && !isPerfect(c) {
			out.draw(fitTimes(c))
		}
	}
	out.list(s.tables.WhatIfs(factor, whatIfs))
	return out
}
