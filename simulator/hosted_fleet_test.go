package simulator_test

import (
	"fmt"
	"testing"

	"emusim.io/emusim/internal/testkit"
	"emusim.io/emusim/simulator"
)

// hosted is one request at 100 s, of two tasks of 100 s each.
func hosted(fleet, rest string) string {
	return fmt.Sprintf(`
workload: [{name: a, interarrival: {constant: 100}, tasks: {constant: 2}, runtime: {constant: 100}}]
fleet: {sizes: [2], whenFull: Queue, %s}
duration: 150s
%s`, fleet, rest)
}

func TestAFleetOnHostsByHand(t *testing.T) {
	const (
		oneCore  = "infrastructure: {hosts: [{name: node, cores: 1, memory: 8Gi}]}\n"
		twoCores = "infrastructure: {hosts: [{name: node, cores: 2, memory: 8Gi}]}\n"
		twoNodes = "infrastructure: {hosts: [{name: node, count: 2, cores: 1, memory: 8Gi, nic: {megabytesPerSecond: 100}}]}\n"
	)
	for name, c := range map[string]struct {
		fleet, rest string
		response    float64
	}{
		"room for all":  {"", twoCores, 100},
		"overcommitted": {"", oneCore, 200},
		// The neighbour gets its half core, and each task three quarters of one.
		"a light neighbour": {"", twoCores + "timeline: [{name: other, at: 0s, startVM: {name: other, cpuLoad: {constant: 0.5}}}]", 100 / 0.75},
		"a neighbour for 30 s at half speed": {"", twoCores + `timeline:
	- {name: other, at: 110s, startVM: {name: other, cores: 2, cpuLoad: {constant: 1}}}
	- {name: gone, at: 140s, stopVM: {name: other}}`, 115},
		// The VM moves from 120 s to 130 s, and the 70 s that are left then take twice as long.
		"a drain": {"vmTypes: [{name: t, memory: 1G}]", twoNodes + "timeline: [{name: d, at: 120s, powerOff: {host: node-1}}]", 170},
		"full speed after a power cycle": {"", twoCores + `timeline:
	- {name: cut, at: 10s, powerOff: {host: node, force: true}}
	- {name: back, at: 20s, powerOn: {host: node}}`, 100},
		"lost and begun again at 300 s": {"placement: Greedy, recovery: {policy: Move, maxAttempts: 2}", twoCores + `timeline:
	- {name: cut, at: 120s, powerOff: {host: node, force: true}}
	- {name: back, at: 300s, powerOn: {host: node}}`, 300},
		// The second image has arrived at 200 s, and its guest is up 5 s later.
		"a slow image store": {"coldStart: true, vmTypes: [{name: t, bootTime: {constant: 5}}]", `infrastructure:
	hosts: [{name: node, cores: 2, memory: 8Gi}]
	servers: [{name: images, nic: {megabytesPerSecond: 10}}]
	workflows: [{name: boot, phases: [{transferMegabytes: {constant: 1000}, from: images}]}]
	bootWorkflow: boot`, 205},
	} {
		t.Run(name, func(t *testing.T) {
			got := simulate(t, hosted(c.fleet, c.rest)).Scenarios[0]
			testkit.Near(t, "completed", got.Completed.Mean, 1, 0)
			testkit.Near(t, "response", got.MeanResponseSeconds.Mean, c.response, exact)
		})
	}
}

func TestABusyProfiledVMWantsAllItsCores(t *testing.T) {
	got := simulate(t, hosted("vmTypes: [{name: t, cores: 4}]", "profile: {path: p.csv}\ninfrastructure: {hosts: [{name: node, cores: 4, memory: 8Gi}]}"), "p.csv", amdahl).Scenarios[0]
	testkit.Near(t, "response", got.MeanResponseSeconds.Mean, 200, exact)
	testkit.Near(t, "unmet", got.Infrastructure.UnmetCPURatio.Mean, 0.5, listed)
}

func TestRequestsThatCanNeverRunStopTheRun(t *testing.T) {
	for _, policy := range []string{"", ", consolidation: {}"} {
		_, err := attempt(t, specOf(t, hosted("", "infrastructure: {hosts: [{name: node, cores: 2, memory: 1Gi}]"+policy+"}")), simulator.Options{})
		testkit.Contains(t, fmt.Sprint(err), "no host has room for 1 of them")
	}
}

func TestASearchStopsAtWhatTheHostsHold(t *testing.T) {
	result := simulate(t, `
workload: [{name: a, interarrival: {constant: 1}, runtime: {constant: 10}}]
fleet: {}
infrastructure: {hosts: [{name: node, count: 2, cores: 8, memory: 3Gi}]}
objectives: {minAcceptanceRatio: 0.99}
duration: 100s`)
	testkit.Contains(t, result.Recommendation.Message, "the closest is 6 VMs", "add hosts")
}
