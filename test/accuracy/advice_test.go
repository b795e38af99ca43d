package accuracy

import (
	"fmt"
	"slices"
	"testing"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/control/conditions"
	"emusim.io/emusim/internal/testkit"
	"emusim.io/emusim/simulator"
)

// advise asks for the fleet that does one pulled bag within so many seconds. A nil confidence is the default. Where
// the command line would exit with a missed verdict, the answer has no VMs and its message says why.
func advise(t testing.TB, profile v1alpha1.Profile, deadline float64, confidence *float64) v1alpha1.Recommendation {
	spec := testkit.Parse[*v1alpha1.SimulationRun](t, "SimulationRun", "bag", fmt.Sprintf(`profile: {path: replaced.csv}
workload: [{name: bag, dispatch: Pull, itemsPerTask: 1, schedule: {at: [0s]}}]
fleet: {maxTasksPerVM: 1, whenFull: Queue}
objectives: {maxMeanResponse: %.3fs}
analysis: {skip: true}`, deadline)).Spec
	spec.Profile, spec.Objectives.Confidence = &profile, confidence
	sim, err := simulator.New(spec, simulator.Options{})
	testkit.Must(t, err)
	result, err := sim.Run(t.Context())
	testkit.Must(t, err)
	if verdict := conditions.OfResults(result.SimulationResult, nil); verdict.Reason != v1alpha1.ReasonSucceeded {
		return v1alpha1.Recommendation{Message: verdict.Message}
	}
	return *result.Recommendation
}

// median is the mean of the middle two where the count is even.
func median(values []float64) float64 {
	sorted := slices.Sorted(slices.Values(values))
	return (sorted[(len(sorted)-1)/2] + sorted[len(sorted)/2]) / 2
}
