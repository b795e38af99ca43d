package simulator_test

import (
	"fmt"
	"math"
	"testing"

	"emusim.io/emusim/internal/testkit"
)

func erlangB(servers int, offered float64) float64 {
	loss := 1.0
	for n := 1; n <= servers; n++ {
		loss = offered * loss / (float64(n) + offered*loss)
	}
	return loss
}

func TestProcessorSharingIsInsensitiveToTheRuntimeLaw(t *testing.T) {
	// M/G/1-PS: the mean response is S / (1 - load), whatever the law of S.
	for _, runtime := range []string{"exponential: {mean: 7}", "constant: 7", "logNormal: {mean: 7, stdDev: 10}"} {
		s := simulate(t, fmt.Sprintf(`
workload: [{name: a, interarrival: {exponential: {mean: 10}}, runtime: {%s}}]
fleet: {sizes: [1], maxTasksPerVM: 1000}
duration: 10d
rounds: 10`, runtime)).Scenarios[0]
		testkit.Near(t, runtime, s.MeanResponseSeconds.Mean, 7/0.3, 0.025)
		testkit.Near(t, "utilization", s.Utilization.Mean, 0.7, 0.01)
	}
}

func TestErlangB(t *testing.T) {
	result := simulate(t, `
workload:
  - {name: a, interarrival: {exponential: {mean: 15}}, runtime: {exponential: {mean: 80}}}
  - {name: b, interarrival: {exponential: {mean: 30}}, runtime: {constant: 80}}
fleet: {sizes: [4, 10, 14]}
duration: 10d
rounds: 10`)
	for _, s := range result.Scenarios {
		testkit.Near(t, s.Name, s.AcceptanceRatio.Mean, 1-erlangB(int(s.VMs), 8), 0.005)
	}
}

func TestErlangC(t *testing.T) {
	s := simulate(t, `
workload: [{name: a, interarrival: {exponential: {mean: 10}}, runtime: {exponential: {mean: 80}}}]
fleet: {sizes: [10], whenFull: Queue}
duration: 20d
rounds: 10`).Scenarios[0]
	loss := erlangB(10, 8)
	waits := loss / (1 - 0.8*(1-loss))
	testkit.Near(t, "mean", s.MeanResponseSeconds.Mean, 80+waits*80/(10-8), 0.01)
	testkit.Near(t, "rejected", s.Rejected.Mean, 0, 0)
}

func TestPercentilesOfMM1(t *testing.T) {
	// First come, first served: the response is exponential with the mean 1 / (1/5 - 1/10).
	s := simulate(t, `
workload: [{name: a, interarrival: {exponential: {mean: 10}}, runtime: {exponential: {mean: 5}}}]
fleet: {sizes: [1], whenFull: Queue}
duration: 10d
rounds: 10`).Scenarios[0]
	testkit.Near(t, "deviation", s.StdDevResponseSeconds.Mean, 10, 0.02)
	testkit.Near(t, "p50", s.P50ResponseSeconds.Mean, 10*math.Log(2), 0.02)
	testkit.Near(t, "p95", s.P95ResponseSeconds.Mean, 10*math.Log(20), 0.02)
	testkit.Near(t, "p99", s.P99ResponseSeconds.Mean, 10*math.Log(100), 0.03)
}

func TestIntervalsCoverTheTruth(t *testing.T) {
	// A Poisson stream brings 360 requests an hour. 190 of 200 intervals should hold that, give or take 3.
	spec, covered := specOf(t, `
workload: [{name: a, interarrival: {exponential: {mean: 10}}, runtime: {constant: 1}}]
fleet: {sizes: [1]}
duration: 1h
rounds: 4`), 0
	for seed := range int64(200) {
		spec.Seed = &seed
		result, err := attempt(t, spec, optionsWithThreads(1))
		testkit.Must(t, err)
		if submitted := result.Scenarios[0].Submitted; math.Abs(submitted.Mean-360) <= *submitted.CI95 {
			covered++
		}
	}
	if covered < 182 || covered > 197 {
		t.Errorf("%d of 200 intervals hold the truth", covered)
	}
}

func TestOneRandomRoundClaimsNoInterval(t *testing.T) {
	result := simulate(t, "workload: [{name: a, preset: BagOfTasksDay, dispatch: Spread, runtime: {constant: 1}}]\nfleet: {sizes: [9]}\nduration: 1h\nrounds: 1")
	if result.Scenarios[0].Submitted.CI95 != nil || len(result.Warnings) != 1 {
		t.Errorf("got %+v with warnings %q", result.Scenarios[0].Submitted, result.Warnings)
	}
}

func TestThePapersDayHasItsSizes(t *testing.T) {
	// A bag exceeds 16 tasks when its class rounds to 5 or more: when the Weibull draw is over 4.5.
	s := simulate(t, "workload: [{name: a, preset: BagOfTasksDay, runtime: {constant: 0}}]\nfleet: {sizes: [16]}\nduration: 24h\nrounds: 200").Scenarios[0]
	testkit.Near(t, "requests a day", s.Submitted.Mean, 5156, 0.01)
	testkit.Near(t, "share over 16 tasks", s.Oversized.Mean/s.Submitted.Mean, math.Exp(-math.Pow(4.5/2.11, 1.76)), 0.02)
}

func TestMeasuredSpreadDrivesTheNoise(t *testing.T) {
	s := simulate(t, `
profile: {noise: Measured, samples: [{parallelism: 1, concurrency: 1, meanSeconds: 10, stdDevSeconds: 2}]}
workload: [{name: a, interarrival: {constant: 100}}]
fleet: {sizes: [1]}
duration: 10d
rounds: 5`).Scenarios[0]
	testkit.Near(t, "mean", s.MeanResponseSeconds.Mean, 10, 0.005)
	testkit.Near(t, "deviation", s.StdDevResponseSeconds.Mean, 2, 0.02)
}
