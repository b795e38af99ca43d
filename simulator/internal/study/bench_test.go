package study

import (
	"os"
	"testing"
	"time"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/testkit"
	"emusim.io/emusim/simulator/internal/scenario"
)

// bareHeap returns when the last of some tasks ends, if each takes the first slot that is free.
func bareHeap(seconds, ends []float64) (last float64) {
	clear(ends)
	for _, task := range seconds {
		end, i := ends[0]+task, 0
		for child := 1; child < len(ends); child = 2*i + 1 {
			if child+1 < len(ends) && ends[child+1] < ends[child] {
				child++
			}
			if ends[child] >= end {
				break
			}
			ends[i], i = ends[child], child
		}
		ends[i], last = end, max(last, end)
	}
	return last
}

// BenchmarkBareHeap plays a sampled bag with both slowdowns. Only the first size of a search has to draw the tasks' times.
func BenchmarkBareHeap(b *testing.B) {
	const vms, slots, rounds = 64, 2, 100
	spec := testkit.Parse[*v1alpha1.SimulationRun](b, "SimulationRun", "a", `
profile: {path: million-items-profile.csv, tasksPath: sampled-bag-tasks.csv}
workload: [{name: bag, dispatch: Pull, itemsPerTask: 1, schedule: {at: [0s]}}]
fleet: {sizes: [1], maxTasksPerVM: 2, whenFull: Queue}`).Spec
	s, err := Load(spec, os.DirFS(testkit.Root("test/answers")), nil, 1)
	testkit.Must(b, err)
	play := func(vms int32) time.Duration {
		start := time.Now()
		_, err := s.runner.Run(b.Context(), scenario.Case{VMs: vms, Design: &s.designs[0], Rounds: rounds})
		testkit.Must(b, err)
		return time.Since(start)
	}
	drawing, playing := play(vms+1), play(vms)

	bag := s.runner.Profiles.First().Sampled().Expected()
	seconds, ends, bare := make([]float64, bag.Count()), make([]float64, vms*slots), time.Duration(0)
	for round := range rounds {
		for task := range seconds {
			seconds[task] = bag.Seconds(uint64(round), task, 1)
		}
		start := time.Now()
		last := bareHeap(seconds, ends)
		bare += time.Since(start)
		testkit.Near(b, "the end", last, bag.MeanSeconds(1)*float64(len(seconds))/(vms*slots), 0.25)
	}
	b.ReportMetric(float64(playing)/float64(bare), "times-a-heap")
	b.ReportMetric(float64(drawing)/float64(bare), "times-a-heap-with-draws")
	b.ReportMetric(float64(playing)/rounds/float64(len(seconds)), "ns/task")
}
