package emulator_test

import (
	"maps"
	"slices"
	"testing"

	"emusim.io/emusim/api/v1alpha1"
)

func cutsOf(tasks *v1alpha1.TaskProfile) map[int32][]v1alpha1.TaskTime {
	cuts := map[int32][]v1alpha1.TaskTime{}
	for _, task := range timesFor(tasks, v1alpha1.PurposeSlice) {
		cuts[task.Slices] = append(cuts[task.Slices], task)
	}
	return cuts
}

func TestATaskReportsItsOwnTimeCPUAndMemory(t *testing.T) {
	const script = `if [ "$EMUSIM_TASK_INDEX" = 0 ]; then "$SELF" burn 200ms; dd if=/dev/zero of=/dev/null bs=150M count=1 iflag=fullblock; else sleep 0.3; fi`
	result := newTrial(t, script, "", "sweep: {parallelism: [2], repetitions: 1, warmup: 0}\nworkers: {provider: Local, cpu: 900m}").run()
	busy, idle := result.Tasks.Times[0], result.Tasks.Times[1]
	atLeast(t, "CPU", busy.CPUSeconds, 0.2)
	atLeast(t, "memory", busy.PeakMemoryMiB, 150)
	atLeast(t, "time", idle.Seconds, 0.3)
	if idle.CPUSeconds > 0.1 || idle.PeakMemoryMiB > 100 || idle.FirstItem != 2 || idle.Slices != 2 || result.Tasks.Items != 0 {
		t.Errorf("got %+v", result.Tasks)
	}
}

func TestASliceIsTheMeanOfItsRepetitionsAlone(t *testing.T) {
	// The two repetitions alone take 0.1 and 0.9 s, and those at concurrency 2 none.
	const script = `if mkdir "$NOTES/1"; then sleep 0.1; elif mkdir "$NOTES/2"; then sleep 0.9; fi`
	result := newTrial(t, script, "items: 5", "sweep: {parallelism: [1], maxConcurrency: 2, repetitions: 2, warmup: 0}").run()
	if times := result.Tasks.Times; len(times) != 1 || times[0].Items != 5 || times[0].Seconds < 0.5 || times[0].Seconds >= 0.9 {
		t.Errorf("got %+v", times)
	}
}

func TestAFinerPassFindsTheHeavyItem(t *testing.T) {
	const sweep = "sweep: {parallelism: [1, 2], repetitions: 3, warmup: 0}"
	r := newTrial(t, sleeper("f <= 3 && 3 <= l ? 800 : 0"), "items: 8", sweep)
	result := r.run()
	cuts := cutsOf(result.Tasks)
	// Three repetitions of one slice and of two, and the bag once more.
	if counts := slices.Sorted(maps.Keys(cuts)); !slices.Equal(counts, []int32{1, 2, 8}) || len(r.ranTasks()) != 3*(1+2)+8 || !slices.Equal(cellsOf(result), []string{"1x1:3", "2x1:3"}) {
		t.Fatalf("%d tasks gave the cuts %v and the cells %q", len(r.ranTasks()), counts, cellsOf(result))
	}
	for i, slice := range cuts[8] {
		if int(slice.FirstItem) != i+1 || slice.Items != 1 || (slice.Seconds >= 0.8) != (i == 2) {
			t.Errorf("slice %d is %+v", i, slice)
		}
	}

	more := newTrial(t, sleeper("f <= 3 && 3 <= l ? 800 : 0"), "items: 8", "sweep: {parallelism: [3], repetitions: 1, warmup: 0}")
	more.spec.Extends = result.Tasks
	if counts := slices.Sorted(maps.Keys(cutsOf(more.run().Tasks))); !slices.Equal(counts, []int32{1, 2, 3, 8}) || len(more.ranTasks()) != 3 {
		t.Errorf("%d more tasks gave the cuts %v", len(more.ranTasks()), counts)
	}
}

func TestSlicesThatDifferOnlyByNoiseGetNoFinerPass(t *testing.T) {
	// The first slice is slow once in three times.
	r := newTrial(t, `if [ "$EMUSIM_TASK_INDEX" = 0 ] && mkdir "$NOTES/once"; then sleep 0.6; fi`, "items: 100", "sweep: {parallelism: [2], repetitions: 3, warmup: 0}")
	if times := r.run().Tasks.Times; len(times) != 2 {
		t.Errorf("got %+v", times)
	}
}
