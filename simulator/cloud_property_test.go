package simulator_test

import (
	"fmt"
	"math"
	"reflect"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/testkit"
	"emusim.io/emusim/simulator"
)

// anyCloud draws a spec in which any policy may meet any other.
func anyCloud(t *testing.T, r *rapid.T) v1alpha1.SimulationRunSpec {
	one := func(label string, options ...string) string { return rapid.SampledFrom(options).Draw(r, label) }
	placement := one("placement", "LeastLoaded", "RoundRobin", "Greedy")
	scaling := one("scaling", "", "utilization: {target: 0.6, stabilizationWindow: 30s}", "deadline: {vertical: true}", "deadline: {vmChoice: Speed}",
		"schedule: [{vms: 2, duration: 100s}, {vms: 9, duration: 60s}, {vms: 0, duration: 40s}]")
	if strings.HasPrefix(scaling, "deadline") {
		placement = "Greedy"
	}
	if scaling != "" {
		scaling = fmt.Sprintf("scaling: {%s, minVMs: %s, scaleIn: {%s}}", scaling, one("minVMs", "0", "2"),
			one("scaleIn", "", "afterIdle: 50s", "afterBootTime: true, atBillingBoundary: true", "afterPredictedGap: {method: Autoregression, order: 2}"))
	}
	return specOf(t, fmt.Sprintf(`
workload:
	- name: a
		%s
		interarrival: {exponential: {mean: 12}}
		tasks: {empirical: {values: [1, 1, 1, 2, 4]}}
		%s: {empirical: {values: [0, 5, 20, 70]}}
		deadline: {uniform: {min: 0, max: 200}}
		input: {megabytes: {constant: 10}}
	- {name: b, interarrival: {constant: 50}, runtime: {constant: 10}, output: {megabytes: {constant: 10}}, %s}
duration: 15m
timeSeries: {interval: 1m}
rounds: 1
seed: %d
fleet:
	sizes: [%d]
	vmTypes:
		- {name: a, pricePerHour: 1, noise: 0.3, bootTime: {exponential: {mean: 20}}, megabytesPerSecond: 5, diskGB: 1}
		- {name: r, pricePerHour: 2, plan: Reserved, cores: 2, speed: 2, %s}
		- {name: s, pricePerHour: 3, plan: Spot, meanTimeToInterruption: 3m, speed: 3, gpus: 1, bootTime: {constant: 15}}
	billing: {increment: 20s, minimum: 30s, storagePerGBMonth: 9, inboundPerGB: 1}
	`, one("dispatch", "", "dispatch: Pull", "dispatch: Gang"), one("runtime", "runtime", "taskRuntime"),
		one("other", "", "dispatch: Pull, tasks: {constant: 7}", "dispatch: Gang, tasks: {constant: 3}", "resources: {cores: 2}",
			"dispatch: Pull, tasks: {constant: 3}, resources: {gpus: 1}", "dispatch: Gang, tasks: {constant: 2}, resources: {cores: 2}"),
		rapid.IntRange(0, 1e6).Draw(r, "seed"), rapid.IntRange(1, 8).Draw(r, "size"), one("own slots", "", "maxTasksPerVM: 2"))+strings.Join([]string{
		"mix: " + one("mix", "[{vmType: a}]", "[{vmType: r, count: 1}, {vmType: s}]", "[{vmType: a}, {vmType: r}, {vmType: s, weight: 2}]"),
		"maxTasksPerVM: " + one("slots", "1", "3"), "coldStart: " + one("coldStart", "false", "true"),
		one("whenFull", "whenFull: Queue", "whenFull: Reject", "whenFull: Queue\n\tmaxQueueLength: 3"),
		"queueOrder: " + one("order", "Arrival", "EarliestDeadline"), "placement: " + placement, scaling,
		one("failures", "", "failures: {taskProbability: 0.3, meanTimeToVMFailure: 5m}"),
		"recovery: {policy: " + one("recovery", "Drop", "Restart", "Requeue", "Move") + "}",
	}, "\n\t")+one("hosts", "", "", "\ninfrastructure: {hosts: [{name: node, count: 3, cores: 3, memory: 8Gi, nic: {megabytesPerSecond: 4}}]}"))
}

func TestUnderAnyPolicy(t *testing.T) {
	rapid.Check(t, func(r *rapid.T) {
		spec, ends := anyCloud(t, r), rapid.Bool().Draw(r, "ends")
		spec.Workload[0].Ends, spec.Workload[1].Ends = &ends, &ends
		got := record(t, spec)
		everyRequestEndsInOneState(r, got)
		costIsTheSumOfTheLeases(r, got)
		leasesStayWithinTheCap(r, got)
		theSeedFixesTheResult(t, r, spec)
	})
}

// One thread plays all rounds on one fleet, so this also shows that none leaves a trace in the next.
func theSeedFixesTheResult(t *testing.T, r *rapid.T, spec v1alpha1.SimulationRunSpec) {
	spec.Rounds = 3
	alone, err := attempt(t, spec, simulator.Options{Threads: 1})
	testkit.Must(t, err)
	threaded, err := attempt(t, spec, simulator.Options{Threads: 3})
	testkit.Must(t, err)
	if !reflect.DeepEqual(alone, threaded) {
		r.Fatalf("the seed does not fix the result:\n%+v\n%+v", alone, threaded)
	}
}

func everyRequestEndsInOneState(r *rapid.T, got recorded) {
	s, states, numbers := got.Scenarios[0], map[string]float64{}, map[string]bool{}
	for _, request := range got.requests {
		states[request["state"]]++
		numbers[request["request"]] = true
	}
	failed := 0.0
	if s.Failed != nil {
		failed = s.Failed.Mean
	}
	if len(numbers) != len(got.requests) || float64(len(numbers)) != s.Submitted.Mean ||
		states["Completed"] != s.Completed.Mean || states["Rejected"] != s.Rejected.Mean || states["Failed"] != failed {
		r.Fatalf("%d requests end as %v, in %+v", len(numbers), states, s)
	}
}

func costIsTheSumOfTheLeases(r *rapid.T, got recorded) {
	s, sum := got.Scenarios[0], 0.0
	for _, lease := range got.leases {
		seconds := lease.number("end") - lease.number("start")
		switch {
		case lease["startCause"] == "UnusedReservation":
			seconds = 3600 * lease.number("billedHours")
		case s.PeriodSeconds > 0 && lease["endCause"] == "EndOfRun": // it goes on, so nothing is rounded
		case s.PeriodSeconds > 0 && lease["start"] == "0": // it may have begun before the period, and was rounded as a whole
			if extra := 3600*lease.number("billedHours") - seconds; extra < -1e-6 || extra > 30 {
				r.Fatalf("%v is billed for %g s more", lease, extra)
			}
			seconds = 3600 * lease.number("billedHours")
		case lease["plan"] != "Reserved":
			seconds = max(20*math.Ceil(seconds/20-1e-12), 30)
		}
		cost := seconds / 3600 * map[string]float64{"a": 1, "r": 2, "s": 3}[lease["vmType"]]
		if sum += cost; math.Abs(cost-lease.number("cost")) > 1e-9 {
			r.Fatalf("%v should cost %v", lease, cost)
		}
	}
	by, points := s.CostByResource, got.TimeSeries[0].Points
	if math.Abs(sum-by.Compute.Mean) > 1e-9 || math.Abs(sum+by.Storage.Mean+by.Transfer.Mean-s.Cost.Mean) > 1e-9 ||
		math.Abs(points[len(points)-1].Cost.Mean-s.Cost.Mean) > 1e-6 {
		r.Fatalf("the leases cost %v, the parts %+v, the last point %v and the whole %v", sum, by, points[len(points)-1].Cost.Mean, s.Cost.Mean)
	}
}

func leasesStayWithinTheCap(r *rapid.T, got recorded) {
	freeFrom := map[string]float64{}
	for _, lease := range got.leases {
		if vm := lease["vm"]; vm != "" && (lease.number("vm") >= float64(got.Scenarios[0].VMs) || lease.number("start") < freeFrom[vm]) {
			r.Fatalf("%v is beyond the cap, or overlaps the VM's earlier lease", lease)
		}
		freeFrom[lease["vm"]] = lease.number("end")
	}
}

func TestScalingDoesNotAllocateForEachEvent(t *testing.T) {
	for _, scaling := range []string{"utilization: {target: 0.7}", "deadline: {}, scaleIn: {afterPredictedGap: {method: Regression}}"} {
		allocations := func(duration string) float64 {
			spec := specOf(t, "workload: [{name: a, interarrival: {exponential: {mean: 5}}, runtime: {constant: 20}, deadline: {constant: 30}}]\n"+
				"fleet: {sizes: [9], failures: {taskProbability: 0.1, meanTimeToVMFailure: 1h}, recovery: {policy: Move}, scaling: {"+scaling+"}}\n"+
				"rounds: 1\nduration: "+duration)
			return testing.AllocsPerRun(1, func() {
				_, err := attempt(t, spec, simulator.Options{Threads: 1})
				testkit.Must(t, err)
			})
		}
		if short, long := allocations("1d"), allocations("5d"); long > short+100 {
			t.Errorf("%s: %v allocations for one day, and %v for five", scaling, short, long)
		}
	}
}
