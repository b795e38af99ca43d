package profile

import (
	"slices"

	"emusim.io/emusim/api/v1alpha1"
)

// TwoLevelsWarning goes with a validation that had to fall back on the check Range.
const TwoLevelsWarning = "two levels were too few to test a prediction, and were only checked to be plausible; measure three levels of parallelism and of concurrency"

// ValidationCovers reports whether a result's validation speaks for its recommendation. Having passed is not
// enough: each way in which the fleet leaves the measured range must have been put to a test.
func ValidationCovers(result v1alpha1.SimulationResult, fleet *v1alpha1.Fleet) bool {
	if result.Validation == nil || !result.Validation.Passed || fleet == nil {
		return false
	}
	made, mostConcurrency := map[v1alpha1.CheckName]bool{}, int32(0)
	for _, check := range result.Validation.Checks {
		made[check.Name] = true
		for _, comparison := range check.Comparisons {
			mostConcurrency = max(mostConcurrency, comparison.Concurrency)
		}
	}
	extrapolates := slices.ContainsFunc(result.Scenarios, func(s v1alpha1.Scenario) bool {
		return s.Name == result.Recommendation.Scenario && s.ExtrapolatedRatio != nil && s.ExtrapolatedRatio.Mean > 0
	})
	return !extrapolates || made[v1alpha1.CheckLive] ||
		made[v1alpha1.CheckHoldOutParallelism] && (made[v1alpha1.CheckHoldOutConcurrency] || fleet.MaxTasksPerVM <= mostConcurrency)
}
