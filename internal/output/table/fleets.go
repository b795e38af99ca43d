package table

import (
	"cmp"
	"slices"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/model/slo"
	"emusim.io/emusim/internal/output/format"
)

const noSize = "none is enough"

// Extrapolated heads the share of a fleet's work that lies outside the measured range.
const Extrapolated = "Extrapolated"

// Simulation makes the tables of one simulation.
type Simulation struct {
	result   v1alpha1.SimulationResult
	measures Measures
	// highlight names the recommended or the closest scenario, or is empty.
	highlight string
}

// OfSimulation takes the spec that gave a result, which may be empty, and the scenario to highlight.
func OfSimulation(result v1alpha1.SimulationResult, spec v1alpha1.Simulation, highlight string) Simulation {
	return Simulation{result, MeasuresUnder(slo.InForce(spec), slo.IsSingleBag(result.Scenarios)), highlight}
}

// Highlight names the recommended scenario, or else the closest. It is empty if there is neither.
func Highlight(r *v1alpha1.Recommendation) string {
	if r == nil {
		return ""
	}
	return cmp.Or(r.Scenario, r.Closest)
}

// MarkOf returns the mark for a scenario's row.
func (s Simulation) MarkOf(scenario string) Mark {
	switch {
	case scenario == "" || scenario != s.highlight:
		return ""
	case scenario == s.recommendation().Scenario:
		return Recommended
	}
	return Closest
}

func (s Simulation) recommendation() *v1alpha1.Recommendation {
	return cmp.Or(s.result.Recommendation, &v1alpha1.Recommendation{})
}

// Measures returns the figures by which the fleets are judged.
func (s Simulation) Measures() Measures { return slices.Clone(s.measures) }

// Finalists returns the scenario that stands for each variant.
func (s Simulation) Finalists() []v1alpha1.Scenario {
	return slices.DeleteFunc(slices.Clone(s.result.Scenarios), func(c v1alpha1.Scenario) bool {
		return !slices.ContainsFunc(s.result.Variants, func(v v1alpha1.VariantResult) bool { return v.Scenario == c.Name })
	})
}

// Featured returns the scenarios that are worth their detail: the best of each variant, the highlighted one, or else all.
func (s Simulation) Featured() []v1alpha1.Scenario {
	if finalists := s.Finalists(); len(finalists) > 0 && s.result.Recommendation != nil {
		return finalists
	}
	return slices.DeleteFunc(slices.Clone(s.result.Scenarios), func(c v1alpha1.Scenario) bool {
		return s.highlight != "" && c.Name != s.highlight
	})
}

// Figure picks one figure of a scenario, which may be absent.
type Figure func(v1alpha1.Scenario) *v1alpha1.Estimate

// Expense is the cost, or without prices the VM hours.
func (s Simulation) Expense() (name string, unit format.Unit, figure Figure) {
	if slices.ContainsFunc(s.result.Scenarios, func(c v1alpha1.Scenario) bool { return c.Cost != nil }) {
		return "Cost", format.Money, func(c v1alpha1.Scenario) *v1alpha1.Estimate { return c.Cost }
	}
	return "VM hours", format.Count, func(c v1alpha1.Scenario) *v1alpha1.Estimate { return &c.VMHours }
}

// Fleets has a row for each scenario.
func (s Simulation) Fleets() *Table {
	single := slo.IsSingleBag(s.result.Scenarios)
	name, unit, expense := s.Expense()
	service := s.measures.headings()
	if single {
		service = slices.Insert(service, 1, "90% interval")
	}
	t := New("", slices.Concat([]string{"Fleet", "VMs kept", "Tasks/VM", "Items/task"}, service,
		[]string{"Work rejected", "Busy", Extrapolated, name, "Chance", "Meets"})...)
	t.Essential = []string{name, "Chance", "Meets"}
	for _, c := range s.result.Scenarios {
		settings := []string{c.Name, "", format.WholeIfAny(c.TasksPerVM), format.WholeIfAny(c.ItemsPerTask)}
		if c.ChosenCount != nil {
			settings[1] = format.Whole(*c.ChosenCount) // a zero too, since to keep none is an answer
		}
		service := s.serviceCells(c.Service)
		if single {
			service = slices.Insert(service, 1, TimeInterval(c))
		}
		rest := []string{
			meanIfAny(format.Share, c.RejectedWorkRatio), format.Percent.Mean(c.Utilization), meanIfAny(format.Percent, c.ExtrapolatedRatio),
			s.Write(unit, expense(c)), s.chanceCell(c.Chance), meets(c),
		}
		t.Add(slices.Concat(settings, service, rest)...).Mark = s.MarkOf(c.Name)
	}
	return t
}

// Write writes a figure of a fleet. It leaves out the interval across rounds for a bag that has a 90% interval,
// where that would look like the whole uncertainty and is a small part of it.
func (s Simulation) Write(unit format.Unit, figure *v1alpha1.Estimate) string {
	if slo.IsSingleBag(s.result.Scenarios) && slices.ContainsFunc(s.result.Scenarios, func(c v1alpha1.Scenario) bool { return TimeInterval(c) != "" }) {
		return unit.Mean(figure)
	}
	return unit.Estimate(figure)
}

// serviceCells says of a single bag only what its time does not.
func (s Simulation) serviceCells(service v1alpha1.Service) []string {
	cells := s.measures.cells(service)
	if slo.IsSingleBag(s.result.Scenarios) {
		cells[0] = cmp.Or(s.Write(format.Seconds, service.MeanResponseSeconds), "not served")
		if service.AcceptanceRatio != nil && service.AcceptanceRatio.Mean == 1 {
			cells[1] = ""
		}
	}
	return cells
}

// Variants compares the finalists.
func (s Simulation) Variants() *Table {
	name, unit, expense := s.Expense()
	t := New("", slices.Concat([]string{"Fleet"}, s.measures.headings(), []string{name, "Chance", "Meets"})...)
	t.Essential = []string{name, "Chance", "Meets"}
	for _, c := range s.Finalists() {
		rest := []string{s.Write(unit, expense(c)), s.chanceCell(c.Chance), meets(c)}
		t.Add(slices.Concat([]string{c.Name}, s.serviceCells(c.Service), rest)...).Mark = s.MarkOf(c.Name)
	}
	return t
}

// Sources has the service that each source gets from the featured fleets.
func (s Simulation) Sources() *Table {
	t := New("", slices.Concat([]string{"Fleet", "Source", "Requests"}, s.measures.headings())...)
	for _, c := range s.Featured() {
		for _, source := range c.BySource {
			names := []string{c.Name, string(source.Name), format.Count.Mean(&source.Submitted)}
			t.Add(slices.Concat(names, s.measures.cells(source.Service))...).Mark = s.MarkOf(c.Name)
		}
	}
	return t
}

// WhatIfs has a row for each factor on the load or the runtimes.
func (s Simulation) WhatIfs(factor string, whatIfs []v1alpha1.WhatIf) *Table {
	t := New("", slices.Concat([]string{factor}, s.measures.headings(), []string{"Cost", "Chance", "Meets", "VMs needed"})...)
	for _, w := range whatIfs {
		needed := format.WholeIfAny(w.VMsNeeded)
		if needed == "" && w.MeetsObjectives != nil && !*w.MeetsObjectives {
			needed = noSize
		}
		rest := []string{s.Write(format.Money, w.Cost), s.chanceCell(w.Chance, whatIfs...), format.YesNo(w.MeetsObjectives), needed}
		t.Add(slices.Concat([]string{format.Times(w.Factor)}, s.serviceCells(w.Service), rest)...)
	}
	return t
}

// Periods has a row for each day or week of a trace.
func (s Simulation) Periods() *Table {
	t := New("", "From", "Requests", "Meets", "VMs needed")
	for _, p := range s.result.Periods {
		t.Add(format.Seconds.Of(p.StartSeconds), format.Count.Of(p.Submitted), format.YesNo(&p.MeetsObjectives), cmp.Or(format.WholeIfAny(p.VMsNeeded), noSize))
	}
	return t
}

func meets(c v1alpha1.Scenario) string {
	if c.FallsBehind {
		return "falls behind"
	}
	return format.YesNo(c.MeetsObjectives)
}

func meanIfAny(unit format.Unit, ratio *v1alpha1.Estimate) string {
	if ratio == nil || ratio.Mean == 0 {
		return ""
	}
	return unit.Of(ratio.Mean)
}
