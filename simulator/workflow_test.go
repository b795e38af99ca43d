package simulator_test

import (
	"fmt"
	"testing"

	"emusim.io/emusim/internal/testkit"
)

// meanValues is exact mean-value analysis of single servers and a time to think.
func meanValues(demands []float64, think float64, clients int) (throughput, response float64, present []float64) {
	present = make([]float64, len(demands))
	for n := 1; n <= clients; n++ {
		response = 0
		for i, demand := range demands {
			present[i] = demand * (1 + present[i])
			response += present[i]
		}
		throughput = float64(n) / (think + response)
		for i := range present {
			present[i] *= throughput
		}
	}
	return throughput, response, present
}

// Fair sharing has a product form for any law, and first come, first served for exponential ones.
func TestAClosedNetworkMatchesMeanValueAnalysis(t *testing.T) {
	result := simulate(t, `
infrastructure:
	hosts: [{name: node, cores: 1, memory: 1Gi, cpuSharing: Fair, pools: [{name: lock}]}]
	servers: [{name: store, disks: {megabytesPerSecond: 100}, nic: {megabytesPerSecond: 50, sharing: Fair}}]
	workflows:
		- name: work
			phases:
				- {computeSeconds: {uniform: {min: 0, max: 1}}}
				- {ioMegabytes: {exponential: {mean: 80}}, server: store}
				- {transferMegabytes: {gamma: {shape: 2, scale: 15}}, from: store}
				- {delaySeconds: {exponential: {mean: 0.3}}, holding: {pool: lock}}
	streams: [{name: users, workflow: work, concurrency: [1, 4, 12], thinkTime: {exponential: {mean: 2}}}]
	warmUp: 5m
duration: 24h
rounds: 4`)
	demands := []float64{0.5, 0.8, 0.6, 0.3}
	for i, clients := range []int{1, 4, 12} {
		got := result.Scenarios[i].Infrastructure
		throughput, response, present := meanValues(demands, 2, clients)
		testkit.Near(t, "throughput", got.Workflows[0].ThroughputPerSecond.Mean, throughput, 0.01)
		testkit.Near(t, "response", got.Workflows[0].MeanResponseSeconds.Mean, response, 0.01)
		for j, name := range []string{"node/cpu", "store/disks", "store/nic-out", "node/lock"} {
			use := resourceOf(t, got, name)
			testkit.Near(t, name+" utilization", use.Utilization.Mean, throughput*demands[j], 0.01)
			testkit.Near(t, name+" jobs present", use.Utilization.Mean+use.QueueLength.Mean, present[j], 0.02)
		}
		if b := got.Bottleneck; int(got.Concurrency) != clients || (b == nil) != (clients == 1) || b != nil && b.Name != "store/disks" {
			t.Errorf("at %d clients the bottleneck is %+v", clients, b)
		}
	}
}

func TestAnOpenStreamOnTwoCoresMatchesErlangC(t *testing.T) {
	got := hardwareOf(t, `
infrastructure:
	hosts: [{name: node, cores: 2, memory: 1Gi}]
	workflows: [{name: work, phases: [{computeSeconds: {exponential: {mean: 1}}}]}]
	streams: [{name: users, workflow: work, interarrival: {exponential: {mean: 1}}}]
duration: 24h
rounds: 3`)
	testkit.Near(t, "response", got.Workflows[0].MeanResponseSeconds.Mean, 4.0/3, 0.015)
	testkit.Near(t, "queue", resourceOf(t, got, "node/cpu").QueueLength.Mean, 1.0/3, 0.04)
}

func TestOneBatchByHand(t *testing.T) {
	const (
		host  = "hosts: [{name: node, cores: 2, memory: 1Gi, "
		sites = `dataCentres: [{name: a}, {name: b}, {name: c}]
	racks: [{name: rack, location: a, count: 2, uplink: {megabytesPerSecond: 10, latency: 1s}}]
	links:
		- {name: ab, between: [a, b], megabytesPerSecond: 1000, latency: 2s}
		- {name: bc, between: [c, b], megabytesPerSecond: 1000, latency: 3s}
		- {name: ac, between: [a, c], megabytesPerSecond: 1000, latency: 9s}
	` + host + "location: rack, count: 2}]\n\tservers: [{name: store, location: "
		fetch = "{transferMegabytes: {constant: 100}, from: store}"
	)
	for name, c := range map[string]struct {
		hardware, phases string
		mean             float64
	}{
		"cores in order":      {host + "}]", "{computeSeconds: {constant: 10}}", 15},
		"cores shared":        {host + "cpuSharing: Fair}]", "{computeSeconds: {constant: 10}}", 20},
		"an array that seeks": {host + "disks: {count: 2, megabytesPerSecond: 10, latency: 1s}}]", "{ioMegabytes: {constant: 90}}", 15},
		"two of five tokens":  {host + "pools: [{name: ram, tokens: 5}]}]", "{delaySeconds: {constant: 10}, holding: {pool: ram, tokens: 2}}", 15},
		"a call under a lock": {host + "}]\n\tservers: [{name: db, cores: 4, pools: [{name: lock}]}]", "{call: query, server: db, holding: {pool: lock}}", 25},
		// Two requests alternate on each server, and end at 14 and 20 s.
		"servers in turn": {host + "}]\n\tservers: [{name: db, count: 2, cores: 1}]", "{call: query, server: db}", 17},
		"the slowest hop": {host + "count: 4, nic: {megabytesPerSecond: 10}}]\n\tservers: [{name: store, nic: {megabytesPerSecond: 40}}]", fetch, 10},
		"a shared switch": {"dataCentres: [{name: a, switch: {megabytesPerSecond: 10, sharing: Fair}}]\n\t" + host + "count: 4}]\n\tservers: [{name: store}]", fetch, 40},
		// Two transfers queue for each uplink. They end at 10 and 20 s, and the latencies add 1 + 2 + 3 s.
		"the quickest route":  {sites + "c}]", fetch, 21},
		"a store in the rack": {sites + "rack, nic: {megabytesPerSecond: 100}}]", fetch, 1.5},
	} {
		t.Run(name, func(t *testing.T) {
			got := hardwareOf(t, fmt.Sprintf(`
infrastructure:
	%s
	workflows: [{name: work, phases: [%s]}, {name: query, phases: [{computeSeconds: {constant: 4}}, {computeSeconds: {constant: 6}}]}]
	streams: [{name: users, workflow: work, interarrival: {constant: 100}, batch: 4}]
duration: 150s`, c.hardware, c.phases)).Workflows[0]
			testkit.Near(t, "response", got.MeanResponseSeconds.Mean, c.mean, listed)
			testkit.Near(t, "completed", got.Completed.Mean, 4, 0)
		})
	}
}

// A batch of n takes free + critical (n+1)/2 on average, so 30 s for one and 84 s for ten mean 18 s and 12 s.
func TestCalibrationTellsCriticalSectionsFromTheRest(t *testing.T) {
	const spec = `
infrastructure:
	hosts: [{name: node, cores: 64, memory: 1Gi, pools: [{name: lock}]}]
	workflows:
		- name: deploy
			phases: [{computeSeconds: {constant: 4}, holding: {pool: lock}}, {delaySeconds: {constant: 9}}]
			measured: [%s]
	streams: [{name: users, workflow: deploy, interarrival: {constant: 1000}, batch: 5}]
duration: 1500s`
	result := simulate(t, fmt.Sprintf(spec, "{batch: 1, p50Seconds: 30}, {batch: 10, meanSeconds: 84}"))
	testkit.Near(t, "factor", result.Calibrations[0].Factor, 2, 0.002)
	testkit.Near(t, "critical factor", result.Calibrations[0].CriticalFactor, 3, 0.002)
	testkit.Near(t, "a batch of five", result.Scenarios[0].Infrastructure.Workflows[0].MeanResponseSeconds.Mean, 54, 0.002)
	testkit.Near(t, "one factor", simulate(t, fmt.Sprintf(spec, "{batch: 1, meanSeconds: 26}")).Calibrations[0].CriticalFactor, 2, 0.002)
	warns(t, simulate(t, fmt.Sprintf(spec, "{batch: 1, meanSeconds: 90}, {batch: 10, meanSeconds: 30}")).Warnings, "still misses a measured time")
}
