package study

import (
	"encoding/json"
	"fmt"
	"math"
	"slices"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/simulator/internal/scenario"
)

var (
	// neighbourFactors pick the fleets that are shown around the one that a search found.
	neighbourFactors   = []float64{0.5, 0.75, 0.9, 1.25, 1.5, 2}
	defaultLoadFactors = []float64{0.5, 0.75, 1, 1.25, 1.5, 2}
	runtimeFactors     = []float64{0.8, 0.9, 1.1, 1.2}
)

// Result is what a study found.
type Result struct {
	v1alpha1.SimulationResult
	Warnings []string
}

// Assemble returns the result, or else the names of the parts to answer next. Later parts depend on
// earlier ones, so it can ask up to three times. It reads no file and runs no simulation.
func Assemble(spec v1alpha1.SimulationRunSpec, answers map[string]json.RawMessage) (Result, []string, error) {
	l := &ledger{answers: answers, noted: map[string]bool{}}
	inputs := l.get(part{Kind: partInputs})
	result := Result{Warnings: inputs.Warnings}
	result.Traces = inputs.Traces
	if spec.Fleet != nil {
		assembleFleets(l, spec.Simulation, &result)
	}
	if l.blocked() {
		return Result{}, l.missing, l.err
	}
	if spec.Validation != nil {
		checks := inputs.Checks
		if measured := spec.Validation.Measured; measured != nil {
			checks = append(checks, liveCheck(*measured, result.Scenarios[0]))
		}
		result.Validation = verdict(checks, spec.Validation.MaxError)
		if result.Recommendation != nil {
			result.Recommendation.Validated = result.Validation.Passed
		}
	}
	return result, nil, nil
}

// candidate is a fleet that was tried.
type candidate struct {
	scenario.Outcome
	vmType int
}

func assembleFleets(l *ledger, spec v1alpha1.Simulation, result *Result) {
	types := vmTypes(spec.Fleet)
	sizes, exact := make([][]int32, len(types)), make([]int32, len(types))
	for t := range types {
		if sizes[t] = spec.Fleet.Sizes; len(sizes[t]) == 0 {
			sizes[t] = neighbours(l.get(part{Kind: partSearch, VMType: t}).VMs, spec.Fleet.MaxSize)
			exact[t] = l.get(part{Kind: partSearch, VMType: t, TrustModel: true}).VMs
		}
	}
	if len(spec.Fleet.Sizes) == 0 && l.blocked() {
		return
	}
	var candidates []candidate
	for t := range types {
		for _, vms := range sizes[t] {
			candidates = append(candidates, candidate{l.get(part{Kind: partScenario, VMs: vms, VMType: t}).Outcome, t})
		}
	}
	if l.blocked() {
		return
	}
	var behind []string
	for _, c := range candidates {
		result.Scenarios = append(result.Scenarios, c.Scenario)
		if c.Backlog {
			behind = append(behind, c.Name)
		}
	}
	if len(behind) > 0 {
		result.Warnings = append(result.Warnings, fmt.Sprintf(
			"%d of the fleets, up to %s, fall behind: their queues were still long when arrivals stopped, so their response times grow with duration",
			len(behind), behind[len(behind)-1]))
	}

	chosen := slices.MaxFunc(candidates, func(a, b candidate) int { return int(a.VMs - b.VMs) })
	if spec.Objectives != nil {
		var found bool
		result.Recommendation, chosen, found = recommend(objectivesOf(spec), spec.Fleet, candidates)
		if !found {
			return
		}
		if vms := exact[chosen.vmType]; vms > 0 {
			result.Recommendation.VMsIfModelExact = min(vms, result.Recommendation.VMsIfModelExact)
		}
	}
	analyse(l, spec, chosen, result)
}

// neighbours returns the fleet that a search found and some around it, or the largest if it found none.
func neighbours(found, maxSize int32) []int32 {
	if found == 0 {
		return []int32{maxSize}
	}
	sizes := []int32{max(found-1, 1), found}
	for _, factor := range neighbourFactors {
		sizes = append(sizes, min(int32(math.Ceil(factor*float64(found))), maxSize))
	}
	slices.Sort(sizes)
	return slices.Compact(sizes)
}

func analyse(l *ledger, spec v1alpha1.Simulation, chosen candidate, result *Result) {
	var analysis v1alpha1.Analysis
	if spec.Analysis != nil {
		analysis = *spec.Analysis
	}
	if analysis.Skip {
		return
	}
	whatIf := func(factor float64, p part) v1alpha1.WhatIf {
		p.Kind, p.VMs, p.VMType = partWhatIf, chosen.VMs, chosen.vmType
		a := l.get(p)
		return v1alpha1.WhatIf{
			Factor: factor, VMs: chosen.VMs, Submitted: a.Outcome.Submitted, Service: a.Outcome.Service,
			MeetsObjectives: a.Outcome.MeetsObjectives, VMsNeeded: a.VMs,
		}
	}
	if spec.Objectives != nil {
		result.Recommendation.Headroom = new(l.get(part{Kind: partHeadroom, VMs: chosen.VMs, VMType: chosen.vmType}).Headroom)
		for _, factor := range runtimeFactors {
			result.Sensitivity = append(result.Sensitivity, whatIf(factor, part{RuntimeFactor: factor}))
		}
		if len(analysis.LoadFactors) == 0 {
			analysis.LoadFactors = defaultLoadFactors
		}
	}
	for _, factor := range slices.Sorted(slices.Values(analysis.LoadFactors)) {
		result.LoadSweep = append(result.LoadSweep, whatIf(factor, part{LoadFactor: factor}))
	}
}
