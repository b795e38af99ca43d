package simulator_test

import (
	"testing"

	"emusim.io/emusim/internal/testkit"
)

func TestPlacementAndQueues(t *testing.T) {
	const (
		slowAndFast = "sizes: [2], vmTypes: [{name: slow}, {name: fast, speed: 4}], mix: [{vmType: slow, count: 1}, {vmType: fast}]"
		urgentLast  = "0,1,10,100 1,1,5,100 2,1,5,15"
	)
	playAll(t, []handCase{{
		name: "least loaded takes the VM that has fallen idle", spec: "fleet: {sizes: [2], maxTasksPerVM: 2}",
		jobs: "0,1,10, 0,1,1, 2,1,4,", ends: "10 1 6",
	}, {
		name: "round robin takes the next VM though it is busy", spec: "fleet: {sizes: [2], maxTasksPerVM: 2, placement: RoundRobin}",
		jobs: "0,1,10, 0,1,1, 2,1,4,", ends: "14 1 10",
	}, {
		name: "round robin passes over a full VM", spec: "fleet: {sizes: [3], placement: RoundRobin}",
		jobs: "0,1,10, 0,2,1, 2,2,4, 3,1,1,", ends: "10 1 6 Rejected",
	}, {
		// The fourth would end at 12 s on the idle VM. The fifth would end at 10 s on the fast one.
		name: "greedy waits for a fast VM while that ends sooner", spec: "fleet: {" + slowAndFast + ", placement: Greedy, whenFull: Queue}",
		jobs: "0,1,8, 0,1,8, 0,1,8, 0,1,12, 0,1,4,", ends: "2 4 6 9 4",
	}, {
		name: "greedy gives each task a different VM", spec: "fleet: {" + slowAndFast + ", placement: Greedy, whenFull: Queue}",
		jobs: "0,2,8, 1,1,4,", ends: "8 3",
	}, {
		name: "greedy rejects when no slot is free", spec: "fleet: {sizes: [1], placement: Greedy}",
		jobs: "0,1,8, 1,1,4,", ends: "8 Rejected",
	}, {
		name: "a queue in order of arrival ignores deadlines", spec: "fleet: {sizes: [1], whenFull: Queue}",
		jobs: urgentLast, ends: "10 15 20",
	}, {
		name: "the earliest deadline overtakes", spec: "fleet: {sizes: [1], whenFull: Queue, queueOrder: EarliestDeadline}",
		jobs: urgentLast, ends: "10 20 15",
	}, {
		name: "it overtakes in a VM's own queue too", spec: "fleet: {sizes: [1], whenFull: Queue, queueOrder: EarliestDeadline, placement: Greedy}",
		jobs: urgentLast, ends: "10 20 15",
	}, {
		name: "an urgent request starts past a wide one, and one with no deadline goes last",
		spec: "fleet: {sizes: [2], whenFull: Queue, queueOrder: EarliestDeadline}",
		jobs: "0,1,10,99 1,2,5, 2,2,5,50 3,1,1,9", ends: "10 20 15 4",
	}, {
		name: "a bounded queue rejects until it has room again", spec: "fleet: {sizes: [1], whenFull: Queue, maxQueueLength: 1}",
		jobs: "0,1,10, 1,1,5, 2,1,5, 10,1,1,", ends: "10 15 Rejected 16",
	}, {
		name: "the bound covers the VMs' own queues", spec: "fleet: {sizes: [1], whenFull: Queue, maxQueueLength: 1, placement: Greedy}",
		jobs: "0,1,10, 1,1,5, 2,1,5, 10,1,1,", ends: "10 15 Rejected 16",
	}, {
		name: "a mix starts its counts, and shares the rest by weight",
		spec: "fleet: {sizes: [5], vmTypes: [{name: a}, {name: b}, {name: c}], mix: [{vmType: a, weight: 2}, {vmType: b}, {vmType: c, count: 2}]}",
		jobs: "0,1,1,", ends: "1", leases: "c:0-1 c:0-1 a:0-1 b:0-1 a:0-1",
	}})
}

func TestARejectedRequestMissesItsDeadline(t *testing.T) {
	// One is on the dot, one late, one rejected, and one has no deadline.
	s := handCase{spec: "fleet: {sizes: [1]}", jobs: "0,1,10,10 1,1,1,50 10,1,5,4 20,1,1,", ends: "10 Rejected 15 21"}.play(t).Scenarios[0]
	testkit.Near(t, "deadlines met", s.DeadlineRatio.Mean, 1.0/3, exact)
}

func TestASourceGivesDeadlinesToRowsThatHaveNone(t *testing.T) {
	got := record(t, specOf(t, "workload: [{name: a, trace: {path: t.csv}, deadline: {constant: 5}, deadlinePerRuntime: 2}]\nfleet: {sizes: [1]}"),
		"t.csv", "arrival,runtime,deadline\n0,10,7\n20,10,").requests
	if got[0]["due"] != "7" || got[1]["due"] != "45" {
		t.Errorf("got %v", got)
	}
}

func TestAMixedFleetReadsTheProfileAtEachSpeed(t *testing.T) {
	s := simulate(t, `
profile: {samples: [{parallelism: 1, concurrency: 1, meanSeconds: 10, transferSeconds: 4}]}
workload: [{name: a, trace: {path: t.csv}}]
fleet: {sizes: [2], vmTypes: [{name: slow}, {name: fast, speed: 3}], mix: [{vmType: slow}, {vmType: fast}]}`, "t.csv", "arrival,tasks\n0,1\n0,1").Scenarios[0]
	testkit.Near(t, "mean", s.MeanResponseSeconds.Mean, (10+6)/2.0, exact)
	testkit.Near(t, "utilization of slow", s.ByType[0].Utilization.Mean, 1, exact)
	testkit.Near(t, "utilization of fast", s.ByType[1].Utilization.Mean, 0.6, exact)
}
