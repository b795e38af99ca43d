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

func (p *page) simulation(result v1alpha1.SimulationResult, spec v1alpha1.Simulation) {
	if len(result.Scenarios) == 0 {
		return
	}
	recommendation := *cmp.Or(result.Recommendation, &v1alpha1.Recommendation{})
	tables := table.OfSimulation(result, spec, recommendation.Scenario)
	if result.Scenarios[0].VMs > 0 {
		p.table(tables.Fleets().Titled("Fleets, " + describeLoad(result.Scenarios)))
		p.table(tables.AtSlowEnd())
	}
	p.table(tables.Sources().Titled("Service by source"))
	for _, t := range tables.Cloud() {
		p.table(t)
	}
	if result.Recommendation != nil {
		p.variants(tables.Variants())
	}
	if len(result.TimeSeries) > 0 {
		p.paragraph(fmt.Sprintf("Time series: %d of %d points each, in the output of -o json or -o yaml.", len(result.TimeSeries), len(result.TimeSeries[0].Points)))
	}
	p.infrastructure(result, tables)
	p.whatIfs(tables, "If the load changes", "Load", result.LoadSweep, recommendation)
	p.whatIfs(tables, "If tasks are faster or slower", "Runtime", result.Sensitivity, recommendation)
	p.periods(tables.Periods(), result.Periods)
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
	switch period := scenarios[0].PeriodSeconds; {
	case slo.IsSingleBag(scenarios):
		return "for one bag"
	case period > 0:
		return fmt.Sprintf("for %s requests in %s", requests, text.Span(period))
	}
	return fmt.Sprintf("for %s requests", requests)
}

func (p *page) variants(t *table.Table) {
	for _, row := range t.Rows {
		if row.Chosen {
			row.Cells[len(row.Cells)-1] += ", chosen"
		}
	}
	p.table(t.Titled("The best fleet of each variant"))
}

func (p *page) whatIfs(tables table.Simulation, title, factor string, whatIfs []v1alpha1.WhatIf, recommendation v1alpha1.Recommendation) {
	if len(whatIfs) == 0 {
		return
	}
	fleet := format.Several(whatIfs[0].VMs, "VM")
	if recommendation.Variant != "" {
		fleet = recommendation.Scenario
	}
	if title += ", on " + fleet; tables.RestOnAModel() {
		title += " (MEETS is judged at the slow end of the model's interval)"
	}
	p.table(tables.WhatIfs(factor, whatIfs).Titled(title))
}
