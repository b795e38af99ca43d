package simulator_test

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/testkit"
	"emusim.io/emusim/simulator"
)

// anyDataCentre makes up a spec in which everything happens to everything, often at the same instant.
func anyDataCentre(r *rand.Rand) string {
	one := func(choices ...string) string { return choices[r.IntN(len(choices))] }
	var events strings.Builder
	for i := range 6 {
		fmt.Fprintf(&events, "\t- {name: e%d, at: %ds, startVM: {name: v%[1]d, count: %[3]d, cores: %d, memory: %dG, cpuLoad: {repeat: true, phases: [{duration: 40s, load: %.2f}, {duration: 70s, load: %s}]}}}\n",
			i, 10*r.IntN(20), 1+r.IntN(3), 1+r.IntN(4), 1+r.IntN(3), r.Float64(), one("0", "0.1", "1"))
	}
	for i := 6; i < 26; i++ {
		vm, host := fmt.Sprintf("{name: v%d", r.IntN(6)), fmt.Sprintf("node-%d", r.IntN(3))
		fmt.Fprintf(&events, "\t- {name: e%d, %s, %s}}\n", i,
			one(fmt.Sprintf("at: %ds", 10*r.IntN(50)), fmt.Sprintf("after: {event: e%d, delay: %ds}", r.IntN(i), 10*r.IntN(3))),
			one("stopVM: "+vm, "pauseVM: "+vm, "resumeVM: "+vm, "migrateVM: "+vm, "migrateVM: "+vm+", to: "+host,
				"powerOff: {host: "+host, "powerOff: {force: true, host: "+host, "powerOn: {host: "+host))
	}
	return fmt.Sprintf(`
workload: [{name: a, interarrival: {exponential: {mean: 10}}, tasks: {uniform: {min: 1, max: 2}}, runtime: {exponential: {mean: 15}}}]
fleet: {sizes: [4], maxTasksPerVM: 2, vmTypes: [{name: t, cores: 2}], recovery: {policy: Move}, %s}
infrastructure:
	hosts:
		- {name: node, count: 3, detail: Each, cores: 4, memory: 12G, cpuSharing: %s, powerOnTime: 20s, nic: {megabytesPerSecond: 100}, pools: [{name: lock}], power: {table: [90, 160, 200], offWatts: 7}}
		- {name: spare, cores: 2, memory: 99G, pools: [{name: lock}], power: {idleWatts: 50, maxWatts: 80}}
	servers: [{name: store, nic: {megabytesPerSecond: 200, sharing: Fair}, pools: [{name: slots, tokens: 2}]}]
	workflows:
		- {name: boot, phases: [{call: work, holding: {pool: slots, server: store}}]}
		- {name: work, phases: [{transferMegabytes: {exponential: {mean: 300}}, from: store}, {computeSeconds: {exponential: {mean: 3}}, holding: {pool: lock}}]}
	bootWorkflow: boot
	streams: [{name: users, workflow: work, concurrency: [2], batch: 2}]
	vcpusPerCore: 50
	hostPlacement: %s
	%s
timeline:
%sduration: 10m
rounds: 2`, one("", "whenFull: Queue, placement: Greedy", "whenFull: Queue, scaling: {deadline: {}}", "scaling: {utilization: {target: 0.5}}", "coldStart: true, failures: {meanTimeToVMFailure: 3m}"),
		one("Fair", "FirstCome"), one("Spread", "FirstFit", "BestFit"), one("", "consolidation: {interval: 30s, lowLoad: 0.5}"), &events)
}

func TestSharesAndIdleEnergyEqualTheTotal(t *testing.T) {
	sum := func(shares []v1alpha1.EnergyShare) (kWh float64) {
		for _, share := range shares {
			if kWh += share.KWh.Mean; share.KWh.Mean < 0 {
				t.Errorf("%s has %g kWh", share.Name, share.KWh.Mean)
			}
		}
		return kWh
	}
	for seed := range uint64(100) {
		text := anyDataCentre(rand.New(rand.NewPCG(seed, 1)))
		spec := specOf(t, text)
		result, err := attempt(t, spec, simulator.Options{Threads: 1})
		if err != nil {
			t.Fatalf("%v in %s", err, text)
		}
		s := result.Scenarios[0]
		e := s.Infrastructure.Energy
		testkit.Near(t, "shares and idle", sum(e.ByVM)+e.WorkflowsKWh.Mean+e.IdleKWh.Mean, s.EnergyKWh.Mean, listed)
		testkit.Near(t, "VMs", sum(e.ByVM), e.VMsKWh.Mean, listed)
		testkit.Near(t, "hosts", sum(e.ByHost), s.EnergyKWh.Mean, listed)
		ended := s.Completed.Mean + s.Rejected.Mean
		if s.Failed != nil {
			ended += s.Failed.Mean
		}
		testkit.Near(t, "requests", ended, s.Submitted.Mean, exact)
		for _, use := range s.Infrastructure.Resources {
			if use.Utilization.Mean < 0 || use.Utilization.Mean > 1 || use.QueueLength.Mean < 0 {
				t.Errorf("got %+v", use)
			}
		}
		if again, _ := attempt(t, spec, simulator.Options{Threads: 2}); !reflect.DeepEqual(again, result) {
			t.Error("the result depends on the threads")
		}
		if t.Failed() {
			t.Fatal(text)
		}
	}
}

func TestTheStatusOfALargeInfrastructureIsBounded(t *testing.T) {
	var levels, events []string
	for i := range 300 {
		levels = append(levels, fmt.Sprint(i+1))
		events = append(events, fmt.Sprintf("{name: e%062d, at: %[1]ds, startVM: {name: v%062[1]d, cpuLoad: {constant: 0.123}}}", i))
	}
	result := simulate(t, fmt.Sprintf(`
infrastructure:
	hosts: [{name: %s, count: 200, detail: Each, cores: 4, memory: 8Gi, power: {idleWatts: 1, maxWatts: 2}}]
	workflows: [{name: work, phases: [{computeSeconds: {exponential: {mean: 50}}}]}]
	streams: [{name: users, workflow: work, concurrency: [%s]}]
timeline: [%s]
variants: [{name: a}, {name: b, hostPlacement: FirstFit}]
duration: 6m
rounds: 2`, strings.Repeat("n", 63), strings.Join(levels[:32], ","), strings.Join(events, ",")))
	status, err := json.Marshal(result)
	if testkit.Must(t, err); len(status) > 250_000 || len(result.Scenarios) != 64 {
		t.Errorf("%d scenarios take %d bytes", len(result.Scenarios), len(status))
	}
	warns(t, result.Warnings, "lists are cut short")
}
