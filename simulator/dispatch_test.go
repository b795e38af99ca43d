package simulator_test

import (
	"encoding/csv"
	"fmt"
	"os"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/testkit"
	"emusim.io/emusim/simulator"
)

func contract(t *testing.T, name string) simulator.Result {
	t.Helper()
	result, err := attempt(t, specsIn(t, "test/contract", name)[0], simulator.Options{Files: os.DirFS(testkit.Root("test/contract"))})
	testkit.Must(t, err)
	return result
}

func TestTheFarmContract(t *testing.T) {
	result := contract(t, "farm.yaml")
	chosen := entry(t, result.Scenarios, result.Recommendation.Scenario, func(s v1alpha1.Scenario) string { return s.Name })
	if chosen.VMs != 21 || chosen.Completed.Mean != 12 || len(result.Warnings) > 0 {
		t.Errorf("got %+v, with warnings %q", chosen, result.Warnings)
	}
	testkit.Near(t, "response", chosen.MeanResponseSeconds.Mean, 3600, exact)
	testkit.Near(t, "cost", chosen.Cost.Mean, 171.36, exact)
}

func TestTheFramesContract(t *testing.T) {
	result := contract(t, "frames.yaml")
	for i, want := range []float64{14, 7, 5} {
		testkit.Near(t, result.Scenarios[i].Name, result.Scenarios[i].MeanResponseSeconds.Mean, want, exact)
	}
}

// playAs gives every case's requests one dispatch.
func playAs(t *testing.T, dispatch string, cases []handCase) {
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) { c.playSource(t, "dispatch: "+dispatch) })
	}
}

func TestPulledBagsByHand(t *testing.T) {
	const (
		queue = "whenFull: Queue, "
		boots = "vmTypes: [{name: s, bootTime: {constant: 10}}], "
	)
	playAs(t, "Pull", []handCase{
		{"three waves", "fleet: {sizes: [2]}", "0,5,10,", "30", ""},
		{"the next bag takes the slot that the last wave leaves", "fleet: {" + queue + "sizes: [2]}", "0,3,10, 1,2,4,", "20 18", ""},
		{"a bag that finds no slot is rejected", "fleet: {sizes: [2]}", "0,3,10, 1,2,4, 11,2,4,", "20 Rejected 19", ""},
		{"slots beyond the cores share them", "fleet: {sizes: [1], maxTasksPerVM: 2}", "0,3,10,", "30", ""},
		{"an urgent bag overtakes the rest of another", "fleet: {" + queue + "sizes: [1], queueOrder: EarliestDeadline}", "0,3,10,99 1,1,5,20", "35 15", ""},
		{"the queue's limit counts bags that have not begun", "fleet: {" + queue + "sizes: [1], maxQueueLength: 1}", "0,3,10, 1,9,1, 2,1,1,", "30 39 Rejected", ""},
		// The fast VM ends tasks at 4, 8, 12 and 16 s, and the slow one at 12 s, when none is left for it.
		{"a faster VM pulls more", "fleet: {sizes: [2], vmTypes: [{name: f, speed: 3}, {name: s}], mix: [{vmType: f}, {vmType: s}]}", "0,5,12,", "16", ""},
		{"each type has its own slots", "fleet: {sizes: [2], vmTypes: [{name: b, cores: 4, maxTasksPerVM: 4}, {name: s}], mix: [{vmType: b}, {vmType: s}]}", "0,10,10,", "20", ""},
		{"a VM that comes later joins in", "fleet: {" + queue + boots + "sizes: [2], scaling: {schedule: [{vms: 1, duration: 5s}, {vms: 2, duration: 1h}]}}", "0,5,10,", "35", ""},
		{"a VM that is to go takes no more", "fleet: {" + queue + "sizes: [2], vmTypes: [{name: s}], scaling: {schedule: [{vms: 2, duration: 5s}, {vms: 1, duration: 1h}]}}", "0,5,10,", "40", "s:0-10 s:0-40"},
		// After the boot, 40 s hold four waves, so twelve tasks need three VMs.
		{"scaling by deadline starts just enough", "fleet: {" + boots + "sizes: [9], scaling: {deadline: {}}}", "0,12,10,50", "50", "s:0-50 s:0-50 s:0-50"},
		{"and rejects what the cap cannot end in time", "fleet: {" + boots + "sizes: [2], scaling: {deadline: {}}}", "0,12,10,50", "Rejected", ""},
		{"unless it may be late", "fleet: {" + queue + boots + "sizes: [2], scaling: {deadline: {}}}", "0,12,10,50", "70", "s:0-70 s:0-70"},
		{"two VMs share a host's core", "fleet: {sizes: [2]}\ninfrastructure: {hosts: [{name: node, cores: 1, memory: 8Gi}]}", "0,3,10,", "30", ""},
	})
}

func TestGangsByHand(t *testing.T) {
	const twoByTwo = "fleet: {sizes: [2], maxTasksPerVM: 2, vmTypes: [{name: c, cores: 2, bootTime: {constant: 10}}], "
	playAs(t, "Gang", []handCase{
		{"in order of arrival", twoByTwo + "whenFull: Queue}", "0,3,100, 1,4,50, 2,1,90, 3,1,200,", "100 150 240 350", ""},
		{"rejected entirely", twoByTwo + "whenFull: Reject}", "0,3,100, 1,2,50, 2,1,90,", "100 Rejected 92", ""},
		{"wider than the fleet", twoByTwo + "whenFull: Queue}", "0,5,100, 1,4,50,", "Rejected 51", ""},
		{"scaling by deadline starts VMs by their slots", twoByTwo + "scaling: {deadline: {}}}", "0,3,20,99", "30", "c:0-30 c:0-30"},
		{"the autoscaler grows for a gang that does not fit", twoByTwo + "whenFull: Queue, scaling: {utilization: {target: 0.5}}}", "0,4,20,", "45", ""},
	})
}

// endsOf returns when each request ends, in order of arrival.
func endsOf(t *testing.T, spec string, files ...string) string {
	t.Helper()
	return record(t, specOf(t, spec), files...).ends()
}

func TestSourcesOfEveryDispatchShareAFleet(t *testing.T) {
	// The bag's last task runs from 10 to 20 s. The spread request then has a slot on each VM, until 15 s, and the gang waits for all four.
	got := endsOf(t, `
workload:
	- {name: bag, dispatch: Pull, schedule: {at: [0s]}, tasks: {constant: 5}, runtime: {constant: 10}}
	- {name: spread, schedule: {at: [1s]}, tasks: {constant: 2}, runtime: {constant: 5}}
	- {name: gang, dispatch: Gang, schedule: {at: [2s]}, tasks: {constant: 4}, runtime: {constant: 7}}
fleet: {sizes: [2], maxTasksPerVM: 2, whenFull: Queue, vmTypes: [{name: c, cores: 2}]}`)
	if got != "20 15 27" {
		t.Errorf("requests end at %s", got)
	}
}

func TestTasksThatAskForResources(t *testing.T) {
	source := func(name, at string, tasks int, resources string) string {
		return fmt.Sprintf("\n\t- {name: %s, dispatch: Pull, schedule: {at: [%s]}, tasks: {constant: %d}, runtime: {constant: 10}, resources: {%s}}", name, at, tasks, resources)
	}
	const (
		one = "\nfleet: {sizes: [1], maxTasksPerVM: 8, whenFull: Queue, vmTypes: [{name: g, cores: 8, memory: 16Gi, gpus: 1}]}"
		mix = "\nfleet: {sizes: [2], maxTasksPerVM: 8, whenFull: Queue, vmTypes: [{name: c, cores: 8}, {name: g, cores: 2, gpus: 2}], mix: [{vmType: c}, {vmType: g}]}"
	)
	for name, c := range map[string]struct{ spec, ends string }{
		"cores":                           {source("a", "0s", 5, "cores: 3") + one, "30"},
		"memory":                          {source("a", "0s", 7, "memory: 5Gi") + one, "30"},
		"GPUs":                            {source("a", "0s", 3, "gpus: 1") + one, "30"},
		"more than any VM has":            {source("a", "0s", 1, "cores: 9") + one, "Rejected"},
		"a large task is not starved":     {source("a", "0s", 1, "cores: 1") + source("b", "1s", 1, "cores: 8") + source("c", "2s", 1, "cores: 1") + one, "10 20 30"},
		"a wait for a GPU holds no other": {source("a", "0s", 3, "gpus: 1") + source("b", "1s", 2, "cores: 2") + one, "30 11"},
		"only some types have GPUs":       {source("a", "0s", 6, "gpus: 1, cores: 1") + source("b", "1s", 4, "cores: 4") + mix, "30 21"},
	} {
		if got := endsOf(t, "workload:"+c.spec); got != c.ends {
			t.Errorf("%s: requests end at %s, want %s", name, got, c.ends)
		}
	}
}

func TestATaskKeepsBusyTheCoresThatItAsksFor(t *testing.T) {
	result := simulate(t, `
workload: [{name: a, dispatch: Pull, schedule: {at: [0s]}, tasks: {constant: 4}, runtime: {constant: 10}, resources: {cores: 3}}]
fleet: {sizes: [1], maxTasksPerVM: 8, vmTypes: [{name: c, cores: 8}]}`)
	testkit.Near(t, "utilization", result.Scenarios[0].Utilization.Mean, 6.0/8, exact)
}

func TestASpreadTaskFreesItsOwnVM(t *testing.T) {
	got := endsOf(t, `
workload:
	- {name: a, schedule: {at: [0s]}, taskTimes: {path: t.csv}}
	- {name: b, schedule: {at: [1s]}, runtime: {constant: 5}}
fleet: {sizes: [2], whenFull: Queue}`, "t.csv", "seconds\n20\n3\n")
	if got != "20 8" {
		t.Errorf("requests end at %s", got)
	}
}

func TestRowsOfTaskTimesAreGroupedIntoTasks(t *testing.T) {
	// The tasks take 3, 7 and 5 s.
	if got := endsOf(t, "workload: [{name: a, dispatch: Pull, schedule: {at: [0s]}, taskTimes: {path: t}, itemsPerTask: 2}]\nfleet: {sizes: [2]}", "t", "1\n2\n3\n4\n5\n"); got != "8" {
		t.Errorf("the bag ends at %s", got)
	}
}

func TestATraceOfTasksGivesBags(t *testing.T) {
	const rows = "arrival,runtime,shot\n0,10,x\n0,4,x\n1,6,y\n0,3,x\n1,2,y\n"
	if got := endsOf(t, "workload: [{name: a, dispatch: Pull, trace: {path: t.csv, columns: {bag: shot}}}]\nfleet: {sizes: [2], whenFull: Queue}", "t.csv", rows); got != "10 13" {
		t.Errorf("the bags end at %s", got)
	}
	late := simulate(t, "workload: [{name: a, dispatch: Pull, trace: {path: t.csv, columns: {bag: shot}}}]\nfleet: {sizes: [2], whenFull: Queue}", "t.csv", rows+"9,1,x\n")
	warns(t, late.Warnings, "workload a: in 1 bag (line 2), the rows' arrival times differ by up to 9 s, so the whole bag arrives at the earliest")
}

// With batches of k on one server, a batch waits ρ(k+1)/(2(1-ρ)) mean task times, by Pollaczek and Khinchine, and then takes k.
func TestPulledBagsMatchTheQueueWithBatchArrivals(t *testing.T) {
	const k, load = 5.0, 0.6
	result := simulate(t, fmt.Sprintf(`
workload: [{name: a, dispatch: Pull, interarrival: {exponential: {mean: %g}}, tasks: {constant: %g}, taskRuntime: {exponential: {mean: 1}}}]
fleet: {sizes: [1], whenFull: Queue}
duration: 2d
rounds: 8`, k/load, k))
	testkit.Near(t, "response", result.Scenarios[0].MeanResponseSeconds.Mean, k+load*(k+1)/(2*(1-load)), 0.02)
}

// The longest of n exponential times has the mean 1 + 1/2 + … + 1/n.
func TestEachTaskDrawsItsOwnRuntime(t *testing.T) {
	for _, dispatch := range []string{"Spread", "Pull", "Gang"} {
		result := simulate(t, "workload: [{name: a, dispatch: "+dispatch+", schedule: {at: [0s], every: 1m}, tasks: {constant: 4}, taskRuntime: {exponential: {mean: 1}}}]\n"+
			"fleet: {sizes: [4]}\nduration: 2d\nrounds: 8")
		testkit.Near(t, dispatch, result.Scenarios[0].MeanResponseSeconds.Mean, 25.0/12, 0.015)
	}
}

func TestAFailedTaskOfABagIsRunAgainAlone(t *testing.T) {
	// Each task fails once on average, half way through, so it takes one and a half times as long.
	result := simulate(t, `
workload: [{name: a, dispatch: Pull, schedule: {at: [0s]}, tasks: {constant: 20000}, runtime: {constant: 1}}]
fleet: {sizes: [4], failures: {taskProbability: 0.5}, recovery: {policy: Requeue, maxAttempts: 100}}
rounds: 4`)
	testkit.Near(t, "makespan", result.Scenarios[0].MeanResponseSeconds.Mean, 1.5*20000/4, 0.01)
}

func TestABagOfAMillionTasksTakesNoMoreMemoryThanASmallOne(t *testing.T) {
	allocated := func(tasks int) uint64 {
		spec := specOf(t, fmt.Sprintf("workload: [{name: a, dispatch: Pull, schedule: {at: [0s], count: 2}, tasks: {constant: %d}, taskRuntime: {uniform: {min: 1, max: 3}}}]\n"+
			"fleet: {sizes: [10], whenFull: Queue}\nrounds: 1", tasks))
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		result, err := attempt(t, spec, simulator.Options{Threads: 1})
		runtime.ReadMemStats(&after)
		testkit.Must(t, err)
		testkit.Near(t, "response", result.Scenarios[0].MeanResponseSeconds.Mean, 1.5*float64(tasks)*2/10, 0.02)
		return after.TotalAlloc - before.TotalAlloc
	}
	if small, large := allocated(10_000), allocated(1_000_000); large > small+100_000 {
		t.Errorf("%d bytes for ten thousand tasks, and %d for a million", small, large)
	}
}

func TestRecordedTaskTimesGiveTheMeasuredMakespans(t *testing.T) {
	read := func(name string) [][]string {
		text, err := os.ReadFile(testkit.PublicData(t, name))
		testkit.Must(t, err)
		rows, err := csv.NewReader(strings.NewReader(string(text))).ReadAll()
		testkit.Must(t, err)
		return rows
	}
	runs := slices.DeleteFunc(read("bag-runs.csv"), func(run []string) bool { return run[5] != "fsl-disk" })
	if len(runs) == 0 {
		t.Fatal("bag-runs.csv has no run of fsl-disk")
	}
	for _, run := range runs {
		spec := specOf(t, fmt.Sprintf("workload: [{name: a, dispatch: Pull, schedule: {at: [0s]}, taskTimes: {path: bags.csv, filter: {column: bag, values: [%s]}}}]\nfleet: {sizes: [%s]}", run[0], run[1]))
		result, err := attempt(t, spec, simulator.Options{Files: os.DirFS(testkit.PublicData(t, ""))})
		testkit.Must(t, err)
		measured, err := strconv.ParseFloat(run[2], 64)
		testkit.Must(t, err)
		t.Logf("%s: %.1f s against %g s", run[0], result.Scenarios[0].MeanResponseSeconds.Mean, measured)
		testkit.Near(t, run[0], result.Scenarios[0].MeanResponseSeconds.Mean, measured, 0.001)
	}
}

func TestAManifestThatWantsPullIsToldSo(t *testing.T) {
	const shots = "workload: [{name: a, %sschedule: {at: [0s], every: 2h}, tasks: {constant: 100}, runtime: {constant: 600}}]\nduration: 1d\n"
	for name, c := range map[string]struct{ dispatch, rest, warning string }{
		"sized by the width":     {"", "fleet: {}\nobjectives: {maxP95Response: 1h}", "100-vms is only 8.3% busy"},
		"rejected for the width": {"", "fleet: {sizes: [20]}", "20-vms rejects the requests that have more tasks than it has VMs, up to 100"},
		"meant":                  {"dispatch: Spread, ", "fleet: {}\nobjectives: {maxP95Response: 1h}", ""},
	} {
		warnings := strings.Join(simulate(t, fmt.Sprintf(shots, c.dispatch)+c.rest).Warnings, "\n")
		if strings.Contains(warnings, "set the source's dispatch to Pull") != (c.warning != "") || !strings.Contains(warnings, c.warning) {
			t.Errorf("%s: got %q", name, warnings)
		}
	}
}
