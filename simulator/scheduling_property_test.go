package simulator_test

import (
	"fmt"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"emusim.io/emusim/simulator"
)

// anyFarm draws a spec in which any rule of a scheduler may meet any other, and any way to scale or to lose VMs.
func anyFarm(r *rapid.T) string {
	one := func(label string, options ...string) string { return rapid.SampledFrom(options).Draw(r, label) }
	source := func(arrivals string) string {
		return strings.Join(strings.Fields(strings.Join([]string{
			arrivals, "tasks: {empirical: {values: [1, 1, 2, 4]}}, taskRuntime: {empirical: {values: [0, 5, 20, 70]}}, input: {megabytes: {constant: 10}},",
			one("dispatch", "", "dispatch: Pull,", "dispatch: Gang,"), one("priority", "", "priority: 1,"), one("weight", "", "weight: 3,"),
			one("cap", "", "", "maxRunningTasks: 2,"), one("needs", "", "", "resources: {cores: 2},", "resources: {gpus: 1},"),
			one("checkpoint", "", "checkpoint: {interval: 8s, duration: 1s},"),
			one("stages", "", "", "stages: [{name: a, tasks: 2, taskRuntime: {constant: 3}}, {name: b}, {name: c, taskRuntime: {constant: 1}, resources: {cores: 2}}],"),
		}, " ")), " ")
	}
	return sources(source("interarrival: {exponential: {mean: 25}},"), source("schedule: {at: [0s], every: 100s, count: 2},")) + fmt.Sprintf(`duration: 15m
timeSeries: {interval: 1m}
rounds: 1
seed: %d
fleet:
	sizes: [%d]
	vmTypes:
		- {name: a, pricePerHour: 1, noise: 0.3, cores: 2, gpus: 1, bootTime: {exponential: {mean: 20}}, megabytesPerSecond: 5}
		- {name: r, pricePerHour: 2, plan: Reserved, cores: 2, speed: 2}
		- {name: s, pricePerHour: 3, plan: Spot, meanTimeToInterruption: 3m, gpus: 1, bootTime: {constant: 15}, spot: {%s}}
	billing: {increment: 20s, minimum: 30s}
	`, rapid.IntRange(0, 1e6).Draw(r, "seed"), rapid.IntRange(1, 8).Draw(r, "size"),
		one("spot", "", "notice: 10s", "share: 0.7, shortage: 40s", "share: 0.5, shortage: 1m, notice: 30s, fallback: a")) + strings.Join([]string{
		"mix: " + one("mix", "[{vmType: a}]", "[{vmType: r, count: 1}, {vmType: s}]", "[{vmType: s, count: 2}, {vmType: r}]", "[{vmType: a}, {vmType: r}, {vmType: s, weight: 2}]"),
		"maxTasksPerVM: " + one("slots", "1", "3"), "placement: " + one("placement", "LeastLoaded", "RoundRobin", "Pack"),
		one("whenFull", "whenFull: Queue", "whenFull: Reject", "whenFull: Queue\n\tmaxQueueLength: 3"),
		one("sharing", "", "sharing: Bags", "sharing: Sources", "sharing: SourcesAndBags"),
		one("preemption", "", "preemption: Restart", "preemption: Resume"), "backfill: " + one("backfill", "false", "true"),
		one("scaling", "", "scaling: {queue: {}}", "scaling: {minVMs: 1, queue: {standbyVMs: 2, maxLaunchesPerMinute: 2}, scaleIn: {afterIdle: 30s}}",
			"scaling: {queue: {tasksPerVM: 4, period: 30s}}", "scaling: {utilization: {target: 0.6, behavior: {}}}",
			"scaling: {schedule: [{vms: 2, duration: 100s}, {vms: 9, duration: 60s}]}"),
		one("failures", "", "failures: {taskProbability: 0.2, meanTimeToVMFailure: 5m}"),
		"recovery: {policy: " + one("recovery", "Drop", "Restart", "Requeue", "Move") + "}",
	}, "\n\t") + one("hosts", "", "", "\ninfrastructure: {hosts: [{name: node, count: 12, cores: 3, memory: 8Gi, nic: {megabytesPerSecond: 4}}]}")
}

func TestUnderAnyScheduler(t *testing.T) {
	rapid.Check(t, func(r *rapid.T) {
		text := anyFarm(r)
		spec := specOf(t, text)
		spec.Workload[0].Ends, spec.Workload[1].Ends = new(true), new(true)
		if _, err := attempt(t, spec, simulator.Options{}); err != nil {
			r.Fatalf("%v\n%s", err, text)
		}
		got := record(t, spec)
		everyRequestEndsInOneState(r, got)
		costIsTheSumOfTheLeases(r, got)
		for _, point := range got.TimeSeries[0].Points {
			if limit := spec.Workload[0].MaxRunningTasks + spec.Workload[1].MaxRunningTasks; limit == 4 && point.RunningTasks.Mean > 4 {
				r.Fatalf("%g tasks run under caps of 2 and 2", point.RunningTasks.Mean)
			}
		}
		theSeedFixesTheResult(t, r, spec)
	})
}
