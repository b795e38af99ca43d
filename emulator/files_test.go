package emulator_test

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/emulator"
	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/data/files"
	"emusim.io/emusim/internal/testkit"
)

func holding(contents map[string]string) fstest.MapFS {
	source := fstest.MapFS{}
	for name, content := range contents {
		source[name] = &fstest.MapFile{Data: []byte(content)}
	}
	return source
}

func TestATaskGetsItsOwnItemFilesAndNoOthers(t *testing.T) {
	const script = `echo "$EMUSIM_FIRST_ITEM: $# $(cat "$@") | $(paste -sd, "$EMUSIM_ITEM_LIST") | $(find . -type f | wc -l)" >>"$NOTES/tasks"`
	for _, grouping := range []string{"", ", groupSize: 2"} {
		r := newTrial(t, script, "itemFiles: {folder: ., pattern: '*.png'}, inputs: [scene], tasksPerWorker: 2"+grouping, oneCell)
		r.spec.Application.Command = append(r.spec.Application.Command, "sh", "$(EMUSIM_ITEM_FILES)")
		r.options.Files = holding(map[string]string{"-n.png": "a", "in/9 $(NOTES).png": "b", "in/10;*.png": "c", "in/deep/007.png": "d", "scene": ""})
		result := r.run()
		want := []string{"1: 2 ab | ./-n.png,in/9 $(NOTES).png | 3", "3: 2 cd | in/10;*.png,in/deep/007.png | 3"}
		if got := r.lines("tasks"); !slices.Equal(got, want) || result.Tasks.Items != 4 {
			t.Errorf("got %q from %d items", got, result.Tasks.Items)
		}
	}
}

func TestSampledAndPulledTasksGetTheFilesOfTheirItems(t *testing.T) {
	const script = `[ "$(xargs cat <"$EMUSIM_ITEM_LIST")" = "$(seq -s '' "$EMUSIM_FIRST_ITEM" "$EMUSIM_LAST_ITEM")" ] && echo ran >>"$NOTES/tasks"`
	// The sweep has 2 sampled tasks, a group of 7, and a lead-in with 2 references. The load has a warm-up and 3 tasks.
	for rest, want := range map[string]int{
		"sweep: {parallelism: [1], sampleItems: 2, repetitions: 1, warmup: 0}":  12,
		"load: {workers: 1, maxTasksPerVM: 2, dispatch: Pull, itemsPerTask: 2}": 4,
	} {
		r := newTrial(t, script, "itemFiles: {list: list}", rest)
		r.options.Files = holding(map[string]string{"list": "e\nd\nc\nb\na\n", "e": "1", "d": "2", "c": "3", "b": "4", "a": "5"})
		if r.run(); len(r.lines("tasks")) != want {
			t.Errorf("%s: %d tasks ran", rest, len(r.lines("tasks")))
		}
	}
}

func TestASampleOfFilesReachesAcrossTheirSizes(t *testing.T) {
	// A task sleeps for a millisecond a byte.
	const script = `exec sleep $(xargs cat <"$EMUSIM_ITEM_LIST" | wc -c)e-3`
	bagOf := func(large int) *trial {
		contents := map[string]string{}
		for i := range 40 {
			contents[fmt.Sprint("in/", i)] = strings.Repeat("x", map[bool]int{false: 20, true: large + i}[i == 4 || i == 13])
		}
		r := newTrial(t, script, "itemFiles: {folder: in}", "sweep: {parallelism: [1], sampleItems: 5, repetitions: 1, warmup: 0}")
		r.options.Files = holding(contents)
		return r
	}
	// So small a bag leaves no room for blocks.
	tasks := bagOf(200).run().Tasks
	for _, task := range timesFor(tasks, v1alpha1.PurposeStartup) {
		if task.Size != 20*float64(task.Items) {
			t.Errorf("the start-up was measured on a large file: %+v", task)
		}
	}
	sample := timesFor(tasks, v1alpha1.PurposeSample)
	if atLeast(t, "the largest file", sample[2].Seconds, 0.213); sample[2].FirstItem != 14 || sample[2].Size != 213 || len(sample) != 5 {
		t.Errorf("sampled %+v", sample)
	}

	tight := bagOf(999_000)
	tight.spec.Sweep.Budget = "30s"
	result := tight.run()
	testkit.Contains(t, strings.Join(result.Warnings, "\n"), "far larger than any that was measured make up 100% of the bag's size")
	if sample := timesFor(result.Tasks, v1alpha1.PurposeSample); len(sample) < 3 {
		t.Errorf("the budget was not spent on the small files: %+v", sample)
	}
}

func TestAJumpInTheTimesIsFollowedUp(t *testing.T) {
	const script = `exec sleep $(awk "NR >= $EMUSIM_FIRST_ITEM && NR <= $EMUSIM_LAST_ITEM { t += \$1 > 18 ? 0.8 : \$1 / 300 } END { print t }" sizes)`
	r := newTrial(t, script, "items: 64, itemSizes: {path: sizes}, inputs: [sizes]", "sweep: {parallelism: [1], sampleItems: 8, repetitions: 1, warmup: 0}")
	r.options.Files = holding(map[string]string{"sizes": strings.Repeat("14\n15\n16\n", 20) + "19\n19\n19\n20\n"})
	result := r.run()
	if !slices.ContainsFunc(timesFor(result.Tasks, v1alpha1.PurposeSample), func(t v1alpha1.TaskTime) bool { return t.Size == 19 }) {
		t.Errorf("sampled %+v", result.Tasks.Times)
	}
	// What is saved must open again.
	saved, err := json.Marshal(v1alpha1.Profile{Samples: result.Samples, Tasks: result.Tasks})
	testkit.Must(t, err)
	testkit.Parse[*v1alpha1.SimulationRun](t, "SimulationRun", "a", "workload: [{name: a, schedule: {at: [0s]}}]\nfleet: {sizes: [1]}\nprofile: "+string(saved))
}

func TestAFileOfSizesReplacesTheBytes(t *testing.T) {
	r := newTrial(t, "true", "itemFiles: {folder: in}, itemSizes: {path: pages.csv}", "sweep: {parallelism: [1], sampleItems: 3, repetitions: 1, warmup: 0}")
	r.spec.Application.Command = append(r.spec.Application.Command, "sh", "$(EMUSIM_ITEM_FILES)")
	r.options.Files = holding(map[string]string{"in/a": "", "in/b": "x", "in/ccc": "xx", "pages.csv": "file,pages\nccc,30\na,10\nb,20\n"})
	tasks := r.run().Tasks
	for _, task := range timesFor(tasks, v1alpha1.PurposeSample) {
		if task.Size != 10*float64(task.FirstItem) {
			t.Errorf("got %+v", task)
		}
	}
	// The longest path has 6 bytes, and takes 9 more.
	if tasks.Sizes == "" || tasks.MaxTaskItems != 1<<20/15 {
		t.Errorf("got %+v", tasks)
	}
}

func TestSharedInputsAreSentOnceAndInNoMeasuredTime(t *testing.T) {
	r := newTrial(t, `./db/tool && stat -Lc '%i %s %a' db/index >>"$NOTES/tasks"`, "sharedInputs: [db]", `sweep: {parallelism: [1], repetitions: 3, warmup: 0}
workers: {provider: Local, cpu: 1, sites: [{name: far, latency: 1ms, bandwidthMbps: 4}]}`)
	r.options.Files = fstest.MapFS{"db/index": {Data: make([]byte, 1_000_000)}, "db/tool": {Data: []byte("#!/bin/sh\n"), Mode: 0o755}}
	result := r.run()
	// 8 megabits take 2 s.
	atLeast(t, "sending them", result.Workers[0].SharedInputSeconds, 1.9)
	if seen := r.lines("tasks"); len(seen) != 3 || len(slices.Compact(seen)) != 1 || !strings.HasSuffix(seen[0], " 1000000 444") || result.Samples[0].MeanSeconds > 0.6 {
		t.Errorf("tasks saw %q, and took %g s", seen, result.Samples[0].MeanSeconds)
	}
}

func TestAReplacedWorkerGetsTheSharedInputsToo(t *testing.T) {
	t.Setenv("TMPDIR", t.TempDir())
	r := newTrial(t, `if mkdir "$NOTES/once"; then kill -KILL $PPID; else cat model >"$NOTES/seen"; fi`, "sharedInputs: [model], outputs: [.]", oneCell+"\nworkers: {provider: Local, cpu: 1}")
	r.options.Files = holding(map[string]string{"model": "weights"})
	if result := r.run(); len(result.Workers) != 2 || !slices.Equal(r.lines("seen"), []string{"weights"}) {
		t.Errorf("got %q on %+v", r.lines("seen"), result.Workers)
	}
}

func TestAnItemFileThatChangesMidwayEndsTheRun(t *testing.T) {
	r := newTrial(t, `echo more >>"$NOTES/a.png"`, "itemFiles: {folder: .}", "sweep: {parallelism: [1]}")
	testkit.Must(t, os.WriteFile(filepath.Join(r.notes, "a.png"), nil, 0o644))
	r.options.Files = files.Beside(r.notes)
	result, err := r.attempt(t.Context())
	if !fault.IsInvalid(err) || !strings.Contains(err.Error(), "a.png: it has changed since the run began") || result.DiscardedRepetitions > 0 {
		t.Errorf("got %v after %d discarded", err, result.DiscardedRepetitions)
	}
}

func TestItemFilesThatNoTaskCouldUseAreRefused(t *testing.T) {
	for want, r := range map[string]*trial{
		"$(EMUSIM_ITEM_FILES) must be an argument of its own": newTrial(t, "cat $(EMUSIM_ITEM_FILES)", "itemFiles: {folder: in}", oneCell),
		"gives 2 items, too few for a request on 3 workers":   newTrial(t, "true", "itemFiles: {folder: in}", "sweep: {parallelism: [3]}"),
	} {
		if err := emulator.Check(r.spec, holding(map[string]string{"in/a": "", "in/b": ""})); !fault.IsInvalid(err) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
