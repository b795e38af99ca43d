package study

import (
	"cmp"
	"encoding/json"
	"slices"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/model/profile"
	"emusim.io/emusim/simulator/internal/explain"
	"emusim.io/emusim/simulator/internal/judge"
	"emusim.io/emusim/simulator/internal/scenario"
)

// maxSourceResults bounds the results by source in a status. Beyond it, only the best fleet of each variant has them.
const maxSourceResults = 256

// Result is what a study found.
type Result struct {
	v1alpha1.SimulationResult
	Warnings []string
}

// draft is a result whose findings are not yet in order.
type draft struct{ v1alpha1.SimulationResult }

func (d *draft) note(findings ...explain.Findings) {
	d.Findings = append(d.Findings, slices.Concat(findings...)...)
}

func (d *draft) finish() Result {
	findings := explain.Findings(d.Findings).Ranked()
	d.Findings, d.Assumptions = findings, findings.Messages(v1alpha1.FindingAssumption)
	return Result{d.SimulationResult, findings.Messages(v1alpha1.FindingWarning)}
}

// Assemble returns the result, or else the names of the parts to answer next. Later parts depend on
// earlier ones, so it asks several times. It reads no file and runs no simulation.
func Assemble(spec v1alpha1.SimulationRunSpec, answers map[string]json.RawMessage) (Result, []string, error) {
	l := &ledger{answers: answers, noted: map[string]bool{}}
	inputs := l.get(part{Kind: partInputs})
	var result draft
	result.note(inputs.Findings)
	result.Traces, result.Calibrations, result.PowerFits, result.Bags = inputs.Traces, inputs.Calibrations, inputs.PowerFits, inputs.Bags
	if spec.Fleet != nil || spec.Infrastructure != nil {
		assembleFleets(l, spec.Simulation, inputs, &result)
	}
	if l.blocked() {
		return Result{}, l.missing, l.err
	}
	if spec.Validation != nil {
		checks := inputs.Checks
		if measured := spec.Validation.Measured; measured != nil {
			checks = append(checks, liveCheck(*measured, l.get(part{Kind: partScenario, VMs: result.Scenarios[0].VMs}).Outcome))
		}
		result.Validation = verdict(checks, spec.Validation.MaxError)
		result.note(explain.AboutValidation(result.Validation))
		profile.MarkValidated(result.SimulationResult, spec.Simulation, result.Validation)
	}
	return result.finish(), nil, nil
}

// partOf asks about one fleet, as it was tuned.
func partOf(kind partKind, c judge.Candidate) part {
	return part{Kind: kind, VMs: c.VMs, Design: c.DesignIndex, Tuning: c.Tuning}
}

func assembleFleets(l *ledger, spec v1alpha1.Simulation, inputs answer, result *draft) {
	rule := inputs.Rule
	// How long the fleets are paid for rests on the inputs only if VMs may be reserved.
	if l.blocked() && scenario.WeighReservations(scenario.Designs(spec)) {
		return
	}
	l.billed = inputs.Billed
	entries := entriesOf(spec)
	if spec.Fleet != nil && spec.Fleet.Catalogue != nil {
		a := l.get(part{Kind: partShortlist})
		if l.blocked() {
			return
		}
		entries, inputs.Machines, result.Catalogue = a.Shortlist.entries(), a.Machines, &a.Shortlist.List
		result.note(a.Findings)
	}
	result.Currency = entries[0].design.Fleet.Currency
	candidates, largest := tryDesigns(l, spec, entries, rule)
	if l.blocked() {
		return
	}
	if longest := longestBill(candidates); longest > l.billed {
		l.billed = longest
		candidates, largest = tryDesigns(l, spec, entries, rule)
	}
	if l.blocked() {
		return
	}
	finalists := rule.Finalists(those(candidates, entries, func(e entry) bool { return !e.Aside }))
	for _, c := range candidates {
		if len(candidates)*len(c.BySource) > maxSourceResults && !slices.ContainsFunc(finalists, func(f judge.Candidate) bool { return f.Name == c.Name }) {
			c.BySource = nil
		}
		result.Scenarios = append(result.Scenarios, c.Scenario)
	}
	for _, c := range finalists {
		if c.Variant != "" {
			result.Variants = append(result.Variants, v1alpha1.VariantResult{Name: c.Variant, Scenario: c.Name})
		}
	}
	if spec.TimeSeries != nil {
		follow(l, *spec.TimeSeries, finalists, result)
	}

	chosen := slices.MaxFunc(finalists, judge.BySize)
	var saved []explain.Saving
	if len(rule.Objectives) > 0 {
		chosen = judge.Pick(finalists)
	}
	if result.Catalogue != nil {
		result.Catalogue.Offers = offersOf(judge.BestOfEachDesign(candidates), entries, inputs)
		result.note(entryOf(entries, chosen).Findings, explain.AboutOffers(spec, chosen, result.Catalogue, those(candidates, entries, func(e entry) bool { return e.Aside })))
	}
	// A catalogue's runners-up are too many, and too much alike, for a word on each.
	candidates = those(candidates, entries, func(e entry) bool { return !e.Brief || e.Index == chosen.DesignIndex })
	if len(rule.Objectives) > 0 {
		saved = savings(l, spec, rule, chosen, candidates)
		result.note(explain.AboutSharing(chosen))
	}
	result.note(explain.AboutFleets(spec, chosen, candidates), explain.AboutRepeatedBags(spec, rule, chosen))
	result.note(explain.AboutSavings(spec, chosen, candidates, saved), explain.AboutRearranging(rearrange(l, spec, inputs, chosen)))
	if !chosen.Verdict.Met() {
		result.Recommendation = recommendNone(l, rule, chosen, *cmp.Or(largest[chosen.DesignIndex], largestNear(chosen, candidates)), candidates)
		return
	}
	if len(rule.Objectives) > 0 {
		recommend(l, spec, inputs, chosen, candidates, result)
	}
	analyse(l, spec, chosen, inputs.Recorded, result)
}

// longestBill returns the time for which the slowest fleet that passes is kept busy by a batch beside a load that goes on.
// All fleets are then paid for that long, so that they are compared on the same work. It is zero if the period is enough.
func longestBill(candidates []judge.Candidate) (seconds float64) {
	for _, c := range candidates {
		if c.Verdict.Met() && !c.FallsBehind {
			seconds = max(seconds, c.Whole)
		}
	}
	return seconds
}

// largestNear returns the largest fleet of the same design that does about as well as one that fails.
func largestNear(closest judge.Candidate, candidates []judge.Candidate) *judge.Candidate {
	largest := closest
	for _, c := range candidates {
		if c.DesignIndex == closest.DesignIndex && c.VMs > largest.VMs && c.Verdict.Near(closest.Verdict) {
			largest = c
		}
	}
	return &largest
}

// tryDesigns returns each design at each of its sizes. Where a search found none, it also returns the largest fleet that does about
// as well as any, which explains the failure but is not worth showing.
func tryDesigns(l *ledger, spec v1alpha1.Simulation, entries []entry, rule judge.Rule) (candidates []judge.Candidate, largest map[int]*judge.Candidate) {
	searches, searched := make([]answer, len(entries)), false
	for i, e := range entries {
		if len(e.design.Fleet.Sizes) == 0 {
			searches[i], searched = l.get(part{Kind: partSearch, Design: e.Index}), true
		}
	}
	if searched && l.blocked() {
		return nil, nil
	}
	largest = map[int]*judge.Candidate{}
	for place, search := range searches {
		d, i := entries[place].design, entries[place].Index
		try := func(vms int32) *judge.Candidate {
			p := part{Kind: partScenario, VMs: vms, Design: i, Near: found{Tuning: search.CheapestTuning}}
			if search.VMs > 0 && (vms > search.VMs || vms < search.VMs-1) && vms != search.Cheapest {
				p.Aside = new(vms > search.VMs)
			}
			if vms == search.Cheapest {
				p.Tuning = search.CheapestTuning
			} else if vms >= search.VMs {
				p.Tuning = search.Tuning
			}
			a := l.get(p)
			if a.Overwhelmed {
				return nil
			}
			return &judge.Candidate{Outcome: a.Outcome, Verdict: a.Verdict, Design: d, DesignIndex: i}
		}
		sizes := d.Fleet.Sizes
		if entries[place].Brief {
			sizes = []int32{cmp.Or(search.Cheapest, search.Closest)}
		} else if len(sizes) == 0 {
			sizes = neighbours(search, d, scenario.IsOneBag(spec.Workload), rule.Confidence > 0)
		}
		for _, vms := range sizes {
			if c := try(vms); c != nil {
				candidates = append(candidates, *c)
			}
		}
		if search.Largest > 0 {
			largest[i] = try(search.Largest)
		}
	}
	return candidates, largest
}
