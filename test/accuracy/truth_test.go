package accuracy

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"emusim.io/emusim/api/v1alpha1"
)

const (
	sampleItems = 30
	// timingNoise is the sigma of the log-normal error of each made-up measurement.
	timingNoise = 0.03
	// Each cell is measured three times, and Student's t for their 95% interval is 4.303.
	cellRepetitions, cellStudent95 = 3, 4.303
)

// truth is a bag whose every time is known, and the law by which its tasks slow each other. It shares no code with the model.
type truth struct {
	seconds []float64
	// onCPU is the share of a task's time in which it computes.
	onCPU float64
	// contention is the share by which each further busy VM lengthens every task.
	contention float64
	// bend is added to the power of 1 with which that grows.
	bend float64
}

func (t truth) slowdown(busy int) float64 {
	return 1 + t.contention*math.Pow(float64(busy-1), 1+t.bend)
}

// makespan is that of list scheduling. A slowdown that all tasks share stretches time, and leaves the order of events alone.
func (t truth) makespan(vms int) (seconds float64) {
	ends := make([]float64, min(vms, len(t.seconds)))
	for _, task := range t.seconds {
		ends[floats.MinIdx(ends)] += task
	}
	slices.Sort(ends)
	start := 0.0
	for done, end := range ends {
		seconds += (end - start) * t.slowdown(len(ends)-done)
		start = end
	}
	return seconds
}

// profile makes up what a sampled sweep on four VMs of one core would measure. Its first times are the sample.
func (t truth) profile(rng *rand.Rand) v1alpha1.Profile {
	count := len(t.seconds)
	tasks := &v1alpha1.TaskProfile{Items: int32(count), Worker: &v1alpha1.WorkerShape{Cores: 1, MemoryMiB: 2048}}
	for stratum := range sampleItems {
		from, to := stratum*count/sampleItems, (stratum+1)*count/sampleItems
		tasks.Times = append(tasks.Times, t.task(rng, v1alpha1.PurposeSample, from+rng.IntN(to-from), 1))
	}
	byTime := make([]int, sampleItems)
	floats.Argsort(sampledSeconds(tasks), byTime)
	for _, typical := range byTime[sampleItems/2-1 : sampleItems/2+1] {
		item := tasks.Times[typical].FirstItem
		tasks.ReferenceItems = append(tasks.ReferenceItems, item)
		first := min(int(item)-1, count-4)
		for _, probe := range []struct{ offset, items int }{{0, 2}, {0, 1}, {1, 1}, {0, 4}, {2, 1}, {3, 1}, {2, 2}} {
			tasks.Times = append(tasks.Times, t.task(rng, v1alpha1.PurposeStartup, first+probe.offset, probe.items))
		}
	}
	slices.Sort(tasks.ReferenceItems)

	profile := v1alpha1.Profile{Tasks: tasks}
	for _, cell := range []struct{ vms, copies int }{{1, 1}, {1, 2}, {1, 3}, {2, 1}, {4, 1}} {
		profile.Samples = append(profile.Samples, t.cell(rng, tasks.ReferenceItems, cell.vms, cell.copies))
	}
	return profile
}

// task measures some items alone. first counts from 0.
func (t truth) task(rng *rand.Rand, purpose v1alpha1.TaskPurpose, first, items int) v1alpha1.TaskTime {
	seconds := noisy(rng, floats.Sum(t.seconds[first:first+items]))
	return v1alpha1.TaskTime{
		Purpose: purpose, FirstItem: int32(first + 1), Items: int32(items),
		Seconds: v1alpha1.Positive(seconds), CPUSeconds: v1alpha1.Amount(seconds * t.onCPU), PeakMemoryMiB: 100,
	}
}

// cell measures the reference items in every slot of so many VMs.
func (t truth) cell(rng *rand.Rand, references []int32, vms, copies int) v1alpha1.Sample {
	factor := t.slowdown(vms) * max(1, float64(copies)*t.onCPU)
	runs := make([]float64, cellRepetitions)
	for run := range runs {
		var times []float64
		for _, item := range slices.Repeat(references, vms*copies) {
			times = append(times, noisy(rng, t.seconds[item-1]*factor))
		}
		runs[run] = stat.Mean(times, nil)
	}
	return sampleOf(runs, vms, copies)
}

func sampleOf(runs []float64, vms, copies int) v1alpha1.Sample {
	mean, deviation := stat.MeanStdDev(runs, nil)
	return v1alpha1.Sample{
		Parallelism: int32(vms), Concurrency: int32(copies), Repetitions: cellRepetitions,
		MeanSeconds: v1alpha1.Positive(mean), ComputeSeconds: v1alpha1.Amount(mean),
		StdDevSeconds: v1alpha1.Amount(deviation), CI95Seconds: v1alpha1.Amount(cellStudent95 * deviation / math.Sqrt(cellRepetitions)),
	}
}

func noisy(rng *rand.Rand, seconds float64) float64 {
	return seconds * math.Exp(timingNoise*rng.NormFloat64())
}

func sampledSeconds(tasks *v1alpha1.TaskProfile) (seconds []float64) {
	for _, task := range tasks.Times {
		if task.Purpose == v1alpha1.PurposeSample {
			seconds = append(seconds, float64(task.Seconds))
		}
	}
	return seconds
}
