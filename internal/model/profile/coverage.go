package profile

import (
	"cmp"
	"slices"

	"emusim.io/emusim/api/v1alpha1"
)

// TwoLevelsWarning goes with a validation that HasTwoLevels.
const TwoLevelsWarning = "two measured levels are too few to test a prediction, so validation only checked that they are plausible; measure three levels of parallelism and of concurrency"

// HasTwoLevels reports whether a validation had to fall back on the check Range.
func HasTwoLevels(checks []v1alpha1.Check) bool {
	return slices.ContainsFunc(checks, func(c v1alpha1.Check) bool { return c.Name == v1alpha1.CheckRange })
}

// MarkValidated says of a result's recommendation, if it has one, whether its validation has passed and speaks for it.
// Relevant are the validations of the profiles that the recommended fleet uses.
func MarkValidated(result v1alpha1.SimulationResult, spec v1alpha1.Simulation, relevant ...*v1alpha1.ValidationResult) {
	if r := result.Recommendation; r != nil {
		r.Validated = result.Validation != nil && result.Validation.Passed &&
			!slices.ContainsFunc(relevant, func(v *v1alpha1.ValidationResult) bool { return !covers(v, result, spec) })
	}
}

// covers needs more than a pass: each way in which the fleet leaves the measured range must have been put to a test.
func covers(validation *v1alpha1.ValidationResult, result v1alpha1.SimulationResult, spec v1alpha1.Simulation) bool {
	if !validation.Passed || spec.Fleet == nil || result.Recommendation.UnmeasuredType {
		return false
	}
	made, mostConcurrency := map[v1alpha1.CheckName]bool{}, int32(0)
	for _, check := range validation.Checks {
		made[check.Name] = true
		for _, comparison := range check.Comparisons {
			mostConcurrency = max(mostConcurrency, comparison.Concurrency)
		}
	}
	extrapolates := slices.ContainsFunc(result.Scenarios, func(s v1alpha1.Scenario) bool {
		return s.Name == result.Recommendation.Scenario && s.ExtrapolatedRatio != nil && s.ExtrapolatedRatio.Mean > 0
	})
	chosen := result.Recommendation
	return !extrapolates || made[v1alpha1.CheckLive] ||
		made[v1alpha1.CheckHoldOutParallelism] && (made[v1alpha1.CheckHoldOutConcurrency] || SlotsOf(spec, chosen.Variant, chosen.VMType, chosen.Tuning) <= mostConcurrency)
}

// SlotsOf returns the most tasks that a VM of a scenario holds. A mix has no type.
func SlotsOf(spec v1alpha1.Simulation, variant, vmType v1alpha1.Name, tuning v1alpha1.Tuning) int32 {
	slots := spec.Fleet.MaxTasksPerVM
	for _, v := range spec.Variants {
		if v.Name == variant {
			slots = cmp.Or(v.MaxTasksPerVM, slots)
		}
	}
	slots = cmp.Or(tuning.TasksPerVM, slots)
	for _, t := range spec.Fleet.VMTypes {
		if t.Name == vmType {
			return cmp.Or(t.MaxTasksPerVM, slots)
		} else if vmType == "" {
			slots = max(slots, t.MaxTasksPerVM)
		}
	}
	return slots
}
