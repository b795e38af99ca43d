package simulator_test

import (
	"fmt"
	"math"
	"testing"

	"emusim.io/emusim/internal/testkit"
)

// loneJobs are so far apart that none waits.
const loneJobs = "workload: [{name: a, interarrival: {constant: 5000}, runtime: {constant: 100}}]\nduration: 200d\nrounds: 10\n"

func TestARequestFailsWhenAllItsAttemptsDo(t *testing.T) {
	for recovery, lost := range map[string]float64{"": 0.5, "recovery: {policy: Drop}": 0.5, "recovery: {policy: Requeue}": 0.125} {
		result := simulate(t, loneJobs+"fleet: {sizes: [1], failures: {taskProbability: 0.5}, "+recovery+"}")
		s := result.Scenarios[0]
		testkit.Near(t, recovery+" failed", s.Failed.Mean/s.Submitted.Mean, lost, 0.04)
		testkit.Near(t, recovery+" acceptance", s.AcceptanceRatio.Mean, 1-lost, 0.02)
		testkit.Contains(t, fmt.Sprint(result.Warnings), "response times leave them out")
	}
}

func TestEachFailureWastesHalfARuntime(t *testing.T) {
	s := simulate(t, loneJobs+"fleet: {sizes: [1], failures: {taskProbability: 0.5}, recovery: {policy: Restart, maxAttempts: 100}}").Scenarios[0]
	testkit.Near(t, "failures a request", s.Failures.TaskFailures.Mean/s.Submitted.Mean, 1, 0.03)
	testkit.Near(t, "mean", s.MeanResponseSeconds.Mean, 150, 0.01)
}

func TestRestartsUnderInterruptionsAndFailures(t *testing.T) {
	// Work of length T that restarts at the rate r takes (e^rT - 1) / r. Here r is 1/300 + 1/600.
	s := simulate(t, loneJobs+`
fleet:
	sizes: [1]
	vmTypes: [{name: s, plan: Spot, meanTimeToInterruption: 300s}]
	failures: {meanTimeToVMFailure: 600s}
	recovery: {policy: Move, maxAttempts: 100}`).Scenarios[0]
	testkit.Near(t, "mean", s.MeanResponseSeconds.Mean, 200*(math.Exp(0.5)-1), 0.01)
	testkit.Near(t, "interruptions", s.Failures.Interruptions.Mean, 200*86400/300, 0.01)
	testkit.Near(t, "VM failures", s.Failures.VMFailures.Mean, 200*86400/600, 0.01)
}

func TestNoiseKeepsTheMean(t *testing.T) {
	s := simulate(t, loneJobs+"fleet: {sizes: [1], vmTypes: [{name: s, noise: 0.2}]}").Scenarios[0]
	testkit.Near(t, "mean", s.MeanResponseSeconds.Mean, 100, 0.005)
	testkit.Near(t, "deviation", s.StdDevResponseSeconds.Mean, 20, 0.02)
}

func TestBootTimesFollowTheirLaw(t *testing.T) {
	s := simulate(t, loneJobs+"fleet: {sizes: [1], scaling: {deadline: {}}, vmTypes: [{name: s, bootTime: {uniform: {min: 30, max: 90}}}]}").Scenarios[0]
	testkit.Near(t, "mean", s.MeanResponseSeconds.Mean, 160, 0.005)
	testkit.Near(t, "deviation", s.StdDevResponseSeconds.Mean, 60/math.Sqrt(12), 0.02)
}
