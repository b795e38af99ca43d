package emulator_test

import (
	"cmp"
	"slices"
	"strings"
	"testing"

	"emusim.io/emusim/emulator"
	"emusim.io/emusim/internal/base/fault"
)

func rangesOf(tasks []ranTask) (ranges [][2]int) {
	for _, task := range tasks {
		ranges = append(ranges, [2]int{task.first, task.last})
	}
	return ranges
}

func TestOneBagIsCutAsTheSimulatorCutsIt(t *testing.T) {
	for load, want := range map[string][][2]int{
		"dispatch: Pull":                       {{1, 1}, {2, 2}, {3, 3}, {4, 4}, {5, 5}, {6, 6}, {7, 7}},
		"dispatch: Pull, itemsPerTask: 3":      {{1, 3}, {4, 6}, {7, 7}},
		"dispatch: Pull, tasks: {constant: 3}": {{1, 2}, {3, 4}, {5, 7}},
		"dispatch: Gang, itemsPerTask: 2":      {{1, 2}, {3, 4}, {5, 6}, {7, 7}},
		"itemsPerTask: 5":                      {{1, 5}, {6, 7}},
		"dispatch: Spread":                     {{1, 3}, {4, 7}},
	} {
		r := newTrial(t, sleeper("0"), "items: 7", "load: {workers: 2, maxTasksPerVM: 2, "+load+"}")
		var steps [2]int
		r.options.Progress = func(done, total int, _ string) { steps = [2]int{done, total} }
		served := r.run().Load
		// Each worker is warmed up with the first item.
		got := rangesOf(r.ranTasks())
		slices.SortFunc(got[2:], func(a, b [2]int) int { return cmp.Compare(a[0], b[0]) })
		if !slices.Equal(got, append([][2]int{{1, 1}, {1, 1}}, want...)) || served.Submitted != 1 || served.Completed != 1 || steps != [2]int{len(want), len(want)} {
			t.Errorf("%s: ran %v in %v steps, and served %+v", load, got, steps, served)
		}
	}
}

func TestAPulledTaskStartsWhereverASlotIsFree(t *testing.T) {
	// The second task ends only when the other worker has done all the rest.
	script := `if [ "$EMUSIM_FIRST_ITEM" = 2 ]; then until grep -q '^6 ' "$NOTES/tasks"; do sleep 0.02; done; fi;` + sleeper("100")
	r := newTrial(t, script, "items: 6, timeout: 20s", "load: {workers: 2, maxTasksPerVM: 1, dispatch: Pull}")
	served := r.run().Load
	tasks := r.ranTasks()[2:]
	if got := rangesOf(tasks); !slices.Equal(got, [][2]int{{1, 1}, {3, 3}, {4, 4}, {5, 5}, {6, 6}, {2, 2}}) {
		t.Fatalf("ran %v", got)
	}
	for _, task := range tasks[:5] {
		if task.worker == tasks[5].worker {
			t.Errorf("item %d ran on the busy worker", task.first)
		}
	}
	atLeast(t, "the makespan", *served.MeanResponseSeconds, 0.5)
	atLeast(t, "the utilisation", *served.Utilization, 0.6)
}

func TestTasksGoToTheLeastLoadedWorker(t *testing.T) {
	r := newTrial(t, sleeper("0"), "items: 4", "load: {workers: 2, maxTasksPerVM: 4, dispatch: Pull}")
	r.run()
	workerOf := map[int]int{}
	for _, task := range r.ranTasks()[2:] {
		workerOf[task.first] = task.worker
	}
	if workerOf[1] != workerOf[3] || workerOf[2] != workerOf[4] || workerOf[1] == workerOf[2] {
		t.Errorf("got %v", workerOf)
	}
}

func TestPulledBagsWaitInTheOrderOfArrival(t *testing.T) {
	// Bags of 0.6 s come at 0.1, 0.2 and 0.3 s.
	const load = "load: {workers: 1, maxTasksPerVM: 1, dispatch: Pull, interarrival: {constant: 0.1}, duration: 350ms, whenFull: "
	r := newTrial(t, sleeper("300"), "items: 2", load+"Queue}")
	served := r.run().Load
	if got := rangesOf(r.ranTasks()[1:]); !slices.Equal(got, slices.Repeat([][2]int{{1, 1}, {2, 2}}, 3)) || served.Completed != 3 {
		t.Errorf("ran %v, and served %+v", got, served)
	}
	atLeast(t, "mean", *served.MeanResponseSeconds, (0.6+1.1+1.6)/3)

	if served := newTrial(t, sleeper("500"), "items: 2", load+"Reject}").run().Load; served.Completed != 1 || served.Rejected != 2 {
		t.Errorf("got %+v", served)
	}
}

func TestAGangWaitsUntilAllOfItsTasksHaveRoom(t *testing.T) {
	// Gangs of three come at 0.1 and 0.2 s, to four slots. A pulled bag would take the one that is left.
	const load = "load: {workers: 2, maxTasksPerVM: 2, tasks: {constant: 3}, interarrival: {constant: 0.1}, duration: 250ms, "
	for rest, rejected := range map[string]int32{"dispatch: Gang}": 1, "dispatch: Pull}": 0, "dispatch: Gang, whenFull: Queue}": 0} {
		r := newTrial(t, sleeper("n > 1 ? 800 : 0"), "items: 6", load+rest)
		served := r.run().Load
		if served.Rejected != rejected || served.Completed != 2-rejected || len(r.ranTasks()) != 2+3*int(served.Completed) {
			t.Errorf("%s: ran %d tasks, and served %+v", rest, len(r.ranTasks()), served)
		} else if rejected == 0 {
			atLeast(t, "mean", *served.MeanResponseSeconds, (0.8+1.5)/2)
		}
	}
}

func TestLoadsThatCannotBeCutAreRefused(t *testing.T) {
	for _, test := range []struct{ application, load, want string }{
		{"", "dispatch: Pull", "set application.items or itemFiles"},
		{"items: 9", "itemsPerTask: 2", "has 5 tasks, but with dispatch Spread its workers can start only 2 at once"},
		{"items: 9", "dispatch: Gang, tasks: {constant: 5}", "with dispatch Gang its workers can start only 4 at once"},
		{"items: 9", "dispatch: Pull, tasks: {constant: 10}", "10 tasks, and the bag has only 9 items"},
	} {
		r := newTrial(t, "true", test.application, "load: {workers: 2, maxTasksPerVM: 2, "+test.load+"}")
		if err := emulator.Check(r.spec, nil); !fault.IsInvalid(err) || !strings.Contains(err.Error(), test.want) {
			t.Errorf("%s: got %v", test.load, err)
		}
	}
}
