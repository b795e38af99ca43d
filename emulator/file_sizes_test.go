package emulator_test

import (
	"fmt"
	"strings"
	"testing"

	"emusim.io/emusim/api/v1alpha1"
)

func TestEveryTaskRecordsTheSizeOfItsFiles(t *testing.T) {
	// Item i has 100i bytes. A task has 1,003 bytes of inputs, and writes 7 bytes and 10 times the number of its first item.
	const script = `mkdir out && printf 1234567 >out/fixed && head -c "${EMUSIM_FIRST_ITEM}0" /dev/zero >out/own && echo lost >scratch`
	const application = "itemFiles: {folder: in}, inputs: [scene, scene/a], sharedInputs: [model], outputs: [out, out/own]"
	contents := map[string]string{"scene/a": strings.Repeat("x", 1000), "scene/b": "abc", "model": strings.Repeat("x", 50_000)}
	for item := 1; item <= 8; item++ {
		contents[fmt.Sprint("in/", item)] = strings.Repeat("x", 100*item)
	}
	for name, c := range map[string]struct{ grouping, sweep string }{
		"slices":  {"", "parallelism: [1, 2], repetitions: 2"},
		"groups":  {", tasksPerWorker: 4, groupSize: 2", "parallelism: [1], repetitions: 1"},
		"sampled": {"", "parallelism: [1], repetitions: 1, sampleItems: 3"},
	} {
		t.Run(name, func(t *testing.T) {
			r := newTrial(t, script, application+c.grouping, "sweep: {warmup: 0, "+c.sweep+"}")
			r.options.Files = holding(contents)
			times := r.run().Tasks.Times
			if len(times) < 3 {
				t.Fatalf("got %+v", times)
			}
			for _, task := range times {
				first, last := task.FirstItem, task.FirstItem+task.Items-1
				bytes := 1003 + 100*(first+last)*task.Items/2 + 7 + 10*first
				if task.FileMegabytes != v1alpha1.Amount(bytes)/1e6 {
					t.Errorf("got %+v, want %d bytes", task, bytes)
				}
			}
		})
	}
}

func TestTheFilesOfASliceAreTheMeanOfItsRepetitionsToTheByte(t *testing.T) {
	// (11 + 1 + 1) / 3 is 4.33 bytes.
	const script = `if mkdir "$NOTES/once"; then printf 12345678901; else printf 1; fi >out`
	times := newTrial(t, script, "outputs: [out]", "sweep: {parallelism: [1], repetitions: 3, warmup: 0}").run().Tasks.Times
	if len(times) != 1 || times[0].FileMegabytes != 4e-6 {
		t.Errorf("got %+v", times)
	}
}

func TestATaskWithoutFilesRecordsNoSize(t *testing.T) {
	if times := newTrial(t, "echo lost >scratch", "items: 2", oneCell).run().Tasks.Times; times[0].FileMegabytes != 0 {
		t.Errorf("got %+v", times)
	}
}
