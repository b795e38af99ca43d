package emulator_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/emulator"
	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/model/itemcost"
	"emusim.io/emusim/internal/model/profile"
	"emusim.io/emusim/internal/testkit"
)

// sleeper notes its items and its worker, and sleeps for the milliseconds that an expression in f, l and n
// gives: its first item, its last, and their number.
func sleeper(milliseconds string) string {
	return `f=$EMUSIM_FIRST_ITEM l=$EMUSIM_LAST_ITEM; n=$((l - f + 1)); echo "$f $l $PPID" >>"$NOTES/tasks"; exec sleep $((` + milliseconds + `))e-3`
}

// ranTask is a line that a sleeper has left.
type ranTask struct{ first, last, worker int }

func (r *trial) ranTasks() (tasks []ranTask) {
	for _, line := range r.lines("tasks") {
		var task ranTask
		_, err := fmt.Sscan(line, &task.first, &task.last, &task.worker)
		testkit.Must(r.T, err)
		tasks = append(tasks, task)
	}
	return tasks
}

func timesFor(tasks *v1alpha1.TaskProfile, purpose v1alpha1.TaskPurpose) []v1alpha1.TaskTime {
	return slices.DeleteFunc(slices.Clone(tasks.Times), func(t v1alpha1.TaskTime) bool { return t.Purpose != purpose })
}

func cellsOf(result emulator.Result) (cells []string) {
	for _, s := range result.Samples {
		cells = append(cells, fmt.Sprintf("%dx%d:%d", s.Parallelism, s.Concurrency, s.Repetitions))
	}
	return cells
}

func TestAFixedSweepCostsUnderAQuarterOfItsBag(t *testing.T) {
	r := newTrial(t, sleeper("80 * n"), "items: 1000", "sweep: {maxParallelism: 3, maxConcurrency: 3, sampleItems: 30, seed: 7}\nworkers: {provider: Local, cpu: 600m, memory: 2Gi}")
	result := r.run()
	if cells := cellsOf(result); !slices.Equal(cells, []string{"1x1:3", "1x2:3", "1x3:3", "2x1:3", "3x1:3"}) {
		t.Errorf("measured %q", cells)
	}
	itemRuns := 0
	for _, task := range r.ranTasks() {
		itemRuns += task.last - task.first + 1
	}
	// 3 warm-ups, 30 sampled, 2 groups of 12, and 3 times 3 tasks in 11 slots make 156. The rest holds the load.
	if t.Logf("%d item runs", itemRuns); itemRuns < 156 || itemRuns >= 250 {
		t.Errorf("%d items ran", itemRuns)
	}

	var sampled []int
	for _, task := range timesFor(result.Tasks, v1alpha1.PurposeSample) {
		sampled = append(sampled, int(task.FirstItem-1))
		atLeast(t, "a sampled task", task.Seconds, 0.08)
	}
	if want := itemcost.Pick(1000, 30, 30, 7); !slices.Equal(sampled, want) {
		t.Errorf("sampled %v, want %v", sampled, want)
	}
	groups := map[int32][]string{}
	for _, task := range timesFor(result.Tasks, v1alpha1.PurposeStartup) {
		group := (task.FirstItem - 1) / 4
		groups[group] = append(groups[group], fmt.Sprintf("%d+%d", (task.FirstItem-1)%4, task.Items))
	}
	for _, group := range groups {
		if slices.Sort(group); strings.Join(group, " ") != "0+1 0+2 0+4 1+1 2+1 2+2 3+1" {
			t.Errorf("a group is %q", group)
		}
	}
	if tasks := result.Tasks; len(groups) != 2 || len(tasks.ReferenceItems) != 2 || tasks.Items != 1000 || tasks.Worker.Cores != 0.6 || tasks.Worker.MemoryMiB != 2048 {
		t.Errorf("got %d groups in %+v", len(groups), tasks)
	}
	model, err := profile.FitWithTasks(result.Samples, result.Tasks, v1alpha1.ModelAuto)
	testkit.Must(t, err)
	if _, _, ok := model.HoldOutItems(); !ok {
		t.Error("the probes allow no hold-out")
	}
}

func TestTheFirstAdaptiveSweepCostsUnderATenthOfItsBag(t *testing.T) {
	r := newTrial(t, sleeper("80 * n"), "items: 1000", "sweep: {maxParallelism: 4, maxConcurrency: 3, sampleItems: 30, repetitions: 1, adaptive: true}")
	result, itemRuns := r.run(), 0
	for _, task := range r.ranTasks() {
		itemRuns += task.last - task.first + 1
	}
	// 4 warm-ups, 30 sampled, a group of 12, and 3 tasks in 12 slots make 82. The rest holds the load.
	if t.Logf("%d item runs", itemRuns); itemRuns < 82 || itemRuns > 100 {
		t.Errorf("%d items ran", itemRuns)
	}
	// The six slots of the cells of one worker keep it busy for the time of two.
	atLeast(t, "the workers' time", result.WorkerSeconds, (82-9)*0.08)
}

func TestATaskIsReportedWithItsOwnMemoryAndThreads(t *testing.T) {
	const sweep = "sweep: {parallelism: [1], sampleItems: 2, repetitions: 1, warmup: 0}\nworkers: {provider: Local, cpu: 1}"
	quiet := newTrial(t, "exec sleep 0.2", "items: 2", sweep).run()
	if peak := quiet.Tasks.Times[0].PeakMemoryMiB; peak == 0 || peak > 5 || strings.Contains(strings.Join(quiet.Warnings, ""), "threads") {
		t.Errorf("sleep used %g MiB, with the warnings %q", peak, quiet.Warnings)
	}
	busy := newTrial(t, `for i in 1 2 3 4; do "$SELF" burn 60ms & done; wait`, "items: 2", sweep).run()
	testkit.Contains(t, strings.Join(busy.Warnings, "\n"), "threads at once on a worker whose cpu is 1", "OMP_THREAD_LIMIT=1 or OMP_NUM_THREADS=1 in")
}

func TestASampleTellsTheStartUpFromTheItems(t *testing.T) {
	result := newTrial(t, sleeper("150 + 200 * n"), "items: 500", "sweep: {parallelism: [1], sampleItems: 4, repetitions: 1, warmup: 0}").run()
	bag, err := profile.EstimateBag(*result.Tasks)
	testkit.Must(t, err)
	// What a busy machine adds to each task is start-up too.
	if bag.StartupSeconds < 0.1 || bag.StartupSeconds > 0.3 || bag.WorkSeconds < 70 || bag.WorkSeconds > 130 {
		t.Errorf("got %+v, want 0.15 s and 100 s", bag)
	}
	if cell := result.Samples[0].MeanSeconds; cell < 0.35 || cell >= 0.7 {
		t.Errorf("the cell took %g s, want the 0.35 s of one task", cell)
	}
}

func TestTasksThatQueueAtALockShowTheirWholeSlowdown(t *testing.T) {
	// Four tasks that each hold one lock for 0.1 s get through it once in 0.4 s. Timed from a common start, they would average 0.325 s.
	const script = `exec flock "$NOTES/lock" sleep $((EMUSIM_LAST_ITEM - EMUSIM_FIRST_ITEM + 1))e-1`
	result := newTrial(t, script, "items: 100", "sweep: {parallelism: [1, 4], maxConcurrency: 1, sampleItems: 2, repetitions: 2, warmup: 0}").run()
	atLeast(t, "four at once", result.Samples[1].MeanSeconds, 0.37)
}

func TestItemsThatDrownInTheStartUpAreSampledInBlocks(t *testing.T) {
	// 16 items take half as long as the start-up, and 64 twice as long.
	result := newTrial(t, sleeper("128 + 4 * n"), "items: 5000", "sweep: {parallelism: [1], sampleItems: 4, repetitions: 1, warmup: 0}").run()
	sample := timesFor(result.Tasks, v1alpha1.PurposeSample)
	for _, task := range sample {
		if task.Items != 64 || (task.FirstItem-1)%64 != 0 {
			t.Errorf("sampled %+v", task)
		}
	}
	if atLeast(t, "the cell", result.Samples[0].MeanSeconds, 0.384); len(sample) != 4 {
		t.Errorf("sampled %d blocks", len(sample))
	}
}

func TestBlocksDoNotTakeASweepBeyondAQuarterOfItsBag(t *testing.T) {
	// The start-up is 60% of a task. Blocks of 4 would make the sweep 100 items long.
	r := newTrial(t, sleeper("120 + 80 * n"), "items: 200", "sweep: {parallelism: [1], sampleItems: 4, repetitions: 1, warmup: 0}")
	if r.run(); len(r.ranTasks()) != 4+2*7+3 {
		t.Errorf("ran %v", rangesOf(r.ranTasks()))
	}
}

// extending makes a run go on from a sample of the items 3 and 7, of a bag of 10.
func (r *trial) extending() *trial {
	r.spec.Extends = &v1alpha1.TaskProfile{Items: 10, ReferenceItems: []int32{3, 7}, Times: []v1alpha1.TaskTime{
		{Purpose: v1alpha1.PurposeSample, FirstItem: 3, Items: 1, Seconds: 41}, {Purpose: v1alpha1.PurposeSample, FirstItem: 7, Items: 1, Seconds: 42},
	}}
	return r
}

func TestAnExtensionRunsOnlyTheEarlierReferenceItems(t *testing.T) {
	r := newTrial(t, sleeper("f * 20"), "items: 10", "sweep: {cells: [{parallelism: 2, concurrency: 1}], sampleItems: 2, repetitions: 1, warmup: 0}").extending()
	result := r.run()
	for _, task := range r.ranTasks() {
		if task.first != task.last || task.first != 3 && task.first != 7 {
			t.Errorf("ran %+v", task)
		}
	}
	if !slices.Equal(result.Tasks.Times, r.spec.Extends.Times) || !slices.Equal(cellsOf(result), []string{"1x1:1", "2x1:1"}) {
		t.Errorf("got %+v and %q", result.Tasks, cellsOf(result))
	}
	atLeast(t, "the mean of both", result.Samples[1].MeanSeconds, (0.06+0.14)/2)
}

func TestTheLoadIsHeldUntilTheLastTimedTaskHasEnded(t *testing.T) {
	// After the three tasks of the cell (1, 1), one slot is stuck until the other has gone well beyond its own three.
	const script = `echo ran >>"$NOTES/tasks"; count() { wc -l <"$NOTES/tasks"; }
if [ "$(count)" -ge 4 ] && mkdir "$NOTES/stuck"; then until [ "$(count)" -ge 11 ]; do sleep 0.02; done; fi`
	r := newTrial(t, script, "items: 10, timeout: 20s", "sweep: {parallelism: [1], maxConcurrency: 2, sampleItems: 2, repetitions: 1, warmup: 0}").extending()
	if cells := cellsOf(r.run()); len(cells) != 2 || len(r.lines("tasks")) < 11 {
		t.Errorf("measured %q with %d tasks", cells, len(r.lines("tasks")))
	}
}

func TestSampleErrorSamplesOnUpToHalfOfTheBag(t *testing.T) {
	const sweep = "sweep: {parallelism: [1], sampleItems: 6, repetitions: 1, warmup: 0, sampleError: %g}"
	script := sleeper("n * (20 + f * f % 7 * 15)")
	result := newTrial(t, script, "items: 40", fmt.Sprintf(sweep, 0.001)).run()
	if size := len(timesFor(result.Tasks, v1alpha1.PurposeSample)); size != 20 {
		t.Errorf("sampled %d tasks", size)
	}
	testkit.Contains(t, strings.Join(result.Warnings, "\n"), "stopped at half of the bag with 20 tasks", "but sweep.sampleError asks for 0.1%")

	// Six tasks that agree are too few to trust, and thirty are enough.
	result = newTrial(t, sleeper("100 * n"), "items: 80", fmt.Sprintf(sweep, 1.0)).run()
	if size := len(timesFor(result.Tasks, v1alpha1.PurposeSample)); size != 30 || strings.Contains(strings.Join(result.Warnings, ""), "sampleError") {
		t.Errorf("sampled %d tasks, and warned %q", size, result.Warnings)
	}
}

func TestAResumedSampleIsNotDrawnAgain(t *testing.T) {
	r := newTrial(t, sleeper("30 * n"), "items: 20", "sweep: {parallelism: [1], sampleItems: 5, repetitions: 1, warmup: 0}")
	lost := errors.New("the driver is lost")
	r.options.Checkpoint = func(result emulator.Result) error {
		r.options.Resume = result
		return lost
	}
	if _, err := r.attempt(t.Context()); !errors.Is(err, lost) {
		t.Fatalf("got %v", err)
	}
	r.options.Checkpoint = nil
	earlier, result := r.options.Resume.Tasks.Times, r.run()
	// 5 sampled, 2 groups of 7 tasks, and a lead-in with 2 references.
	if !slices.Equal(result.Tasks.Times[:len(earlier)], earlier) || len(r.ranTasks()) != 22 {
		t.Errorf("%d tasks ran, and gave %+v after %+v", len(r.ranTasks()), result.Tasks.Times, earlier)
	}
}

func TestSweepsThatCannotBeSampledAreRefused(t *testing.T) {
	const sampled = "sweep: {parallelism: [1], sampleItems: 2}"
	misplaced := newTrial(t, "true", "items: 10", sampled).extending()
	misplaced.spec.Extends.ReferenceItems[0] = 4
	for want, r := range map[string]*trial{
		"at least 2 items, and this one has 1":  newTrial(t, "true", "items: 1", sampled),
		"does not go with application.tasksPer": newTrial(t, "true", "items: 10, tasksPerWorker: 2", sampled),
		"bag of 10 items, but this bag has 20":  newTrial(t, "true", "items: 20", sampled).extending(),
		"only a profile of whole requests":      newTrial(t, "true", "items: 10", oneCell).extending(),
		"the reference item 4":                  misplaced,
	} {
		if err := emulator.Check(r.spec, nil); !fault.IsInvalid(err) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
