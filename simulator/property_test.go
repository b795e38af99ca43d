package simulator_test

import (
	"encoding/json"
	"fmt"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"emusim.io/emusim/internal/testkit"
	"emusim.io/emusim/simulator"
)

func TestMain(m *testing.M) { testkit.RunSeeded(m) }

func optionsWithThreads(threads int) simulator.Options {
	return simulator.Options{Threads: threads, Files: folder("p.csv", amdahl)}
}

func TestEveryRequestEndsInOneStateAndNoWorkIsLost(t *testing.T) {
	spec := specOf(t, "workload: [{name: a, trace: {path: t.csv}}]\nfleet: {sizes: [1], whenFull: Queue}")
	rapid.Check(t, func(r *rapid.T) {
		vms := rapid.Int32Range(1, 130).Draw(r, "vms")
		spec.Fleet.Sizes, spec.Fleet.MaxTasksPerVM = []int32{vms}, rapid.Int32Range(1, 6).Draw(r, "slots")
		trace, now, requests, oversized, work := "arrival,tasks,runtime\n", 0, rapid.IntRange(1, 60).Draw(r, "requests"), 0.0, 0.0
		for range requests {
			now += rapid.IntRange(0, 5).Draw(r, "gap")
			tasks, runtime := rapid.Int32Range(1, vms+2).Draw(r, "tasks"), rapid.IntRange(1, 40).Draw(r, "runtime")
			trace += fmt.Sprintf("%d,%d,%d\n", now, tasks, runtime)
			if tasks > vms {
				oversized++
			} else {
				work += float64(int(tasks) * runtime)
			}
		}
		result, err := attempt(t, spec, simulator.Options{Files: folder("t.csv", trace)})
		if err != nil {
			r.Fatal(err)
		}
		s := result.Scenarios[0]
		if s.Submitted.Mean != float64(requests) || s.Rejected.Mean != oversized || s.Completed.Mean != float64(requests)-oversized {
			r.Fatalf("%v submitted, %v rejected and %v completed", s.Submitted.Mean, s.Rejected.Mean, s.Completed.Mean)
		}
		if work > 0 {
			testkit.Near(t, "busy seconds", s.Utilization.Mean*s.VMHours.Mean*3600, work, 1e-7)
		}
	})
}

const smallStudy = `
profile: {path: p.csv}
workload: [{name: a, preset: BagOfTasksDay}, {name: b, interarrival: {exponential: {mean: 40}}}]
fleet: {maxTasksPerVM: 3}
duration: 2h
rounds: 5
objectives: {minAcceptanceRatio: 0.9}
validation: {}`

func TestThreadsAndShardsDoNotChangeTheResult(t *testing.T) {
	spec := specOf(t, smallStudy)
	alone, err := attempt(t, spec, optionsWithThreads(1))
	testkit.Must(t, err)
	threaded, err := attempt(t, spec, optionsWithThreads(7))
	testkit.Must(t, err)

	answers := map[string]json.RawMessage{}
	sharded, missing, err := simulator.Assemble(spec, answers)
	for ; err == nil && len(missing) > 0; sharded, missing, err = simulator.Assemble(spec, answers) {
		for _, part := range slices.Backward(missing) {
			shard, err := simulator.New(spec, optionsWithThreads(2))
			testkit.Must(t, err)
			answers[part], err = shard.Answer(t.Context(), part)
			testkit.Must(t, err)
		}
	}
	testkit.Must(t, err)
	if len(alone.LoadSweep) == 0 || !reflect.DeepEqual(alone, threaded) || !reflect.DeepEqual(alone, sharded) {
		t.Errorf("one thread: %+v\nseven: %+v\nshards: %+v", alone, threaded, sharded)
	}
}

func TestFleetSizesSeeTheSameArrivalsAndSeedsDoNot(t *testing.T) {
	const spec = "workload: [{name: a, preset: BagOfTasksDay, runtime: {exponential: {mean: 30}}}]\nfleet: {sizes: [3, 50]}\nduration: 24h\nrounds: 3\nseed: "
	first, second := simulate(t, spec+"0").Scenarios, simulate(t, spec+"1").Scenarios
	if !reflect.DeepEqual(first[0].Submitted, first[1].Submitted) || first[0].Submitted.Mean == second[0].Submitted.Mean {
		t.Errorf("seed 0: %v and %v; seed 1: %v", first[0].Submitted.Mean, first[1].Submitted.Mean, second[0].Submitted.Mean)
	}
}

func TestEventsDoNotAllocate(t *testing.T) {
	allocations := func(duration string) float64 {
		spec := specOf(t, "profile: {path: p.csv}\nworkload: [{name: a, interarrival: {exponential: {mean: 5}}, tasks: {uniform: {min: 1, max: 8}}}]\n"+
			"fleet: {sizes: [30], maxTasksPerVM: 3}\nrounds: 1\nduration: "+duration)
		return testing.AllocsPerRun(1, func() {
			_, err := attempt(t, spec, optionsWithThreads(1))
			testkit.Must(t, err)
		})
	}
	if short, long := allocations("1d"), allocations("5d"); long > short+100 {
		t.Errorf("%v allocations for one day, and %v for five", short, long)
	}
}
