package study

import (
	"encoding/json"
	"math"
	"slices"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/model/profile"
	"emusim.io/emusim/simulator/internal/scenario"
)

// neighbourFactors pick the fleets that are shown around the one that a search found.
var neighbourFactors = []float64{0.5, 0.75, 0.9, 1.25, 1.5, 2}

// maxSourceResults bounds the results by source in a status. Beyond it, only the best fleet of each variant has them.
const maxSourceResults = 256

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
		if profile.HasTwoLevels(result.Validation.Checks) {
			result.Warnings = append(result.Warnings, profile.TwoLevelsWarning)
		}
		profile.MarkValidated(result.SimulationResult, spec.Simulation, result.Validation)
	}
	return result, nil, nil
}

// candidate is a fleet that was tried.
type candidate struct {
	scenario.Outcome
	design *scenario.Design
	// designIndex names the design in a part.
	designIndex int
}

func (c candidate) part(kind partKind) part {
	return part{Kind: kind, VMs: c.VMs, Design: c.designIndex}
}

func assembleFleets(l *ledger, spec v1alpha1.Simulation, inputs answer, result *Result) {
	designs := scenario.Designs(spec)
	candidates, exact := tryDesigns(l, designs, isSinglePulledBag(spec.Workload))
	if l.blocked() {
		return
	}
	all := objectivesOf(spec)
	finalists := bestOfEachVariant(all, candidates)
	for _, c := range candidates {
		if len(candidates)*len(c.BySource) > maxSourceResults && !slices.ContainsFunc(finalists, func(f candidate) bool { return f.Name == c.Name }) {
			c.BySource = nil
		}
		result.Scenarios = append(result.Scenarios, c.Scenario)
	}
	for _, c := range finalists {
		if c.Variant != "" {
			result.Variants = append(result.Variants, v1alpha1.VariantResult{Name: c.Variant, Scenario: c.Name})
		}
	}
	result.Warnings = slices.Concat(result.Warnings, unusedSettings(spec, candidates), warningsAbout(candidates), warningsAboutHosts(candidates))
	if spec.TimeSeries != nil {
		follow(l, *spec.TimeSeries, finalists, result)
	}

	chosen, found := slices.MaxFunc(finalists, bySize), true
	if len(all) > 0 {
		result.Assumptions = inputs.Assumptions
		result.Recommendation, chosen, found = recommend(all, finalists, candidates)
	}
	result.Warnings = append(result.Warnings, warningsAboutDispatch(chosen, candidates)...)
	result.Assumptions = append(result.Assumptions, describeStart(chosen)...)
	if result.Warnings = append(result.Warnings, warningsAboutStarving(chosen)...); !found {
		return
	}
	if len(all) > 0 {
		result.Recommendation.UnmeasuredType = anyTypeOf(chosen.design, func(t v1alpha1.VMType) bool { return slices.Contains(inputs.UnlikeWorkers, t.Name) })
		result.Recommendation.VMsIfModelExact = sizeIfModelExact(all, chosen, candidates, exact[chosen.designIndex])
		result.Warnings = append(result.Warnings, warningsAboutChoice(all, chosen, candidates, spec.Rounds)...)
	}
	analyse(l, spec, chosen, inputs.Recorded, result)
}

// tryDesigns returns each design at each of its sizes and, where it searched, the size that an exact model would need.
func tryDesigns(l *ledger, designs []scenario.Design, singleBag bool) (candidates []candidate, exact []int32) {
	sizes, exact, searched := make([][]int32, len(designs)), make([]int32, len(designs)), false
	for i, d := range designs {
		if sizes[i] = d.Fleet.Sizes; len(sizes[i]) == 0 {
			sizes[i], searched = neighbours(l.get(part{Kind: partSearch, Design: i}), d.LargestSize(), singleBag), true
			exact[i] = l.get(part{Kind: partSearch, Design: i, TrustModel: true}).VMs
		}
	}
	if searched && l.blocked() {
		return nil, nil
	}
	for i := range designs {
		for _, vms := range sizes[i] {
			if a := l.get(part{Kind: partScenario, VMs: vms, Design: i}); !a.Overwhelmed {
				candidates = append(candidates, candidate{a.Outcome, &designs[i], i})
			}
		}
	}
	return candidates, exact
}

// neighbours returns the fleet that a search found and some around it, or the largest if it found none.
// For a single bag, larger fleets take the place of those that coincide, to show what more speed would cost.
func neighbours(search answer, maxSize int32, singleBag bool) []int32 {
	found := search.VMs
	if found == 0 {
		return []int32{maxSize}
	}
	sizes := []int32{max(found-1, 1), found}
	for _, factor := range neighbourFactors {
		sizes = append(sizes, min(int32(math.Ceil(factor*float64(found))), maxSize))
	}
	if search.Cheapest > found && !slices.Contains(sizes, search.Cheapest) {
		sizes[len(sizes)-2] = search.Cheapest
	}
	slices.Sort(sizes)
	most := len(sizes)
	for sizes = slices.Compact(sizes); singleBag && len(sizes) < most && 2*sizes[len(sizes)-1] <= maxSize; {
		sizes = append(sizes, 2*sizes[len(sizes)-1])
	}
	return sizes
}

func isSinglePulledBag(sources []v1alpha1.Source) bool {
	if len(sources) != 1 || sources[0].Dispatch != v1alpha1.DispatchPull {
		return false
	}
	s := sources[0].Schedule
	return s != nil && len(s.At) == 1 && s.Every == "" && s.Count <= 1
}
