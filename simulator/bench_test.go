package simulator_test

import (
	"testing"

	"emusim.io/emusim/internal/testkit"
	"emusim.io/emusim/simulator"
)

// BenchmarkFleet reports the time for each request. A policy that scanned the fleet would take
// about a hundred times as long on 7,000 VMs as on 70.
func BenchmarkFleet(b *testing.B) {
	const source = "workload: [{name: a, runtime: {exponential: {mean: 15}}, tasks: {uniform: {min: 1, max: 6}}, interarrival: {exponential: {mean: "
	scales := []struct{ name, gap, rest string }{
		{"70", "1", "duration: 2d\nfleet: {sizes: [70], "},
		{"7000", "0.01", "duration: 1728s\nfleet: {sizes: [7000], "},
	}
	for _, policy := range []struct{ name, source, fleet string }{
		{"static", "", "maxTasksPerVM: 5"},
		{"queue", "", "whenFull: Queue"},
		{"roundRobin", "", "maxTasksPerVM: 5, placement: RoundRobin"},
		{"greedy", ", deadlinePerRuntime: 3", "whenFull: Queue, placement: Greedy, queueOrder: EarliestDeadline"},
		{"utilization", "", "whenFull: Queue, scaling: {utilization: {target: 0.8}}"},
		{"deadline", ", deadlinePerRuntime: 3", "whenFull: Queue, scaling: {deadline: {}, scaleIn: {afterPredictedGap: {method: Mean}}}"},
	} {
		for _, scale := range scales {
			b.Run(policy.name+"/"+scale.name, func(b *testing.B) {
				spec := specOf(b, source+scale.gap+"}}"+policy.source+"}]\nrounds: 1\n"+scale.rest+policy.fleet+"}")
				requests := 0.0
				b.ReportAllocs()
				for b.Loop() {
					result, err := attempt(b, spec, simulator.Options{Threads: 1})
					testkit.Must(b, err)
					requests += result.Scenarios[0].Submitted.Mean
				}
				b.ReportMetric(float64(b.Elapsed().Nanoseconds())/requests, "ns/request")
			})
		}
	}
}
