package terminal

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/text"
	"emusim.io/emusim/internal/model/slo"
	"emusim.io/emusim/internal/output/format"
	"emusim.io/emusim/internal/output/table"
)

func (p *page) traces(traces []v1alpha1.TraceSummary) {
	for _, trace := range traces {
		facts := []string{format.Several(trace.Requests, "request")}
		if trace.RowsInBags > 0 {
			facts = append(facts, format.Several(trace.RowsInBags, "row")+" joined into bags")
		}
		if trace.Reordered > 0 {
			facts = append(facts, fmt.Sprintf("%d reordered by arrival", trace.Reordered))
		}
		for _, skipped := range trace.Skipped {
			facts = append(facts, fmt.Sprintf("%s skipped as %s (from line %d)", format.Several(skipped.Rows, "row"), skipped.Reason, skipped.FirstLine))
		}
		if trace.Columns != "" {
			facts = append(facts, "read as "+trace.Columns)
		}
		p.paragraph(fmt.Sprintf("Trace %s: %s.", trace.Source, strings.Join(facts, ", ")))
	}
}

func (s *summary) simulation() {
	result := s.status.SimulationResult
	if len(result.Scenarios) == 0 {
		return
	}
	s.offers()
	s.fleets()
	for _, t := range s.tables.Cloud() {
		s.table(t)
	}
	if result.Recommendation != nil {
		s.variants()
	}
	if series := result.TimeSeries; len(series) > 0 {
		s.paragraph(fmt.Sprintf("Time series: %d of %d points each, in the output of -o json or -o yaml.", len(series), len(series[0].Points)))
	}
	s.infrastructure(result, s.tables)
	s.whatIfs("If the load changes", "Load", result.LoadSweep)
	s.whatIfs("If tasks are faster or slower", "Runtime", result.Sensitivity)
	s.periods(s.tables.Periods(), result.Periods)
}

// fleets prints the service of each fleet, and of each source.
func (s *summary) fleets() {
	if scenarios := s.status.Scenarios; len(scenarios) > 0 && scenarios[0].VMs > 0 {
		t := s.tables.Fleets().Titled("Fleets, " + describeLoad(scenarios))
		if !s.detailed {
			t = t.Without(table.Extrapolated)
		}
		s.table(spellMarks(t, len(t.Head)-1, map[table.Mark]string{table.Closest: "closest"}))
		// Where no chance stands for the model's doubt, its interval is part of the result.
		if s.detailed || s.tables.RestOnAModel() && !s.tables.HasChances() {
			s.table(s.tables.Intervals())
		}
	}
	s.table(s.tables.Sources().Titled("Service by source"))
}

// periods puts those that miss the objectives first, since only the top of the table is shown.
func (p *page) periods(t *table.Table, periods []v1alpha1.Period) {
	var missed, met []table.Row
	for i, row := range t.Rows {
		if periods[i].MeetsObjectives {
			met = append(met, row)
		} else {
			missed = append(missed, row)
		}
	}
	t.Rows = slices.Concat(missed, met)
	p.firstRows(t.Titled("Each part of the trace by itself, with misses first"))
}

func describeLoad(scenarios []v1alpha1.Scenario) string {
	requests := format.Count.Mean(&scenarios[0].Submitted)
	switch period, late := slo.Period(scenarios); {
	case slo.IsSingleBag(scenarios):
		return "for one bag"
	case late:
		return fmt.Sprintf("for %s requests, paid for %s or until those are done", requests, text.Span(period))
	case scenarios[0].CountedSeconds > 0:
		return fmt.Sprintf("for the %s requests of the first %s, and paid for %s", requests, text.Span(scenarios[0].CountedSeconds), text.Span(period))
	case period > 0 && requests == "1":
		return "for one request in " + text.Span(period)
	case period > 0:
		return fmt.Sprintf("for %s requests in %s", requests, text.Span(period))
	}
	return fmt.Sprintf("for %s requests", requests)
}

func (s *summary) offers() {
	s.table(spellMarks(s.tables.Offers(), 0, map[table.Mark]string{table.Recommended: "chosen"}))
}

func (s *summary) variants() {
	t := s.tables.Variants().Titled("The best fleet of each variant")
	s.table(spellMarks(t, len(t.Head)-1, map[table.Mark]string{table.Recommended: "chosen", table.Closest: "closest"}))
}

// spellMarks adds the word for each row's mark to one of its cells, since the summary has no colour.
func spellMarks(t *table.Table, column int, words map[table.Mark]string) *table.Table {
	for _, row := range t.Rows {
		if word := words[row.Mark]; word != "" {
			row.Cells[column] += ", " + word
		}
	}
	return t
}

func (s *summary) whatIfs(title, factor string, whatIfs []v1alpha1.WhatIf) {
	if len(whatIfs) == 0 {
		return
	}
	fleet := format.Several(whatIfs[0].VMs, "VM")
	if r := s.status.Recommendation; r != nil && r.Variant != "" {
		fleet = cmp.Or(table.Highlight(r), fleet)
	}
	title += ", on " + fleet
	if s.tables.JudgedAtSlowEnd() {
		title += " (MEETS is judged at the slow end of the model's interval)"
	}
	s.table(s.tables.WhatIfs(factor, whatIfs).Titled(title))
}
