package testkit

import "emusim.io/emusim/api/v1alpha1"

// Program is the law of an application, from which tests make the profiles that a perfect emulation would measure.
type Program struct {
	Items   int32
	Startup float64
	// Cost is the seconds of an item, which counts from 1.
	Cost func(item int32) float64
	// Slowdown is the factor on a task while so many workers each run so many.
	Slowdown func(workers, tasks float64) float64
	// OnCPU is the share of its time in which a task computes.
	OnCPU, MegabytesPerItem float64
}

// Task returns the time of one task alone.
func (p Program) Task(purpose v1alpha1.TaskPurpose, first, items int32) v1alpha1.TaskTime {
	seconds := p.Startup
	for item := first; item < first+items; item++ {
		seconds += p.Cost(item)
	}
	return v1alpha1.TaskTime{
		Purpose: purpose, FirstItem: first, Items: items, Seconds: v1alpha1.Positive(seconds),
		CPUSeconds: v1alpha1.Amount(p.OnCPU * seconds), FileMegabytes: v1alpha1.Amount(p.MegabytesPerItem * float64(items)),
	}
}

// Sampled returns a sampled profile with so many items, evenly spaced.
func (p Program) Sampled(items int32, cells ...v1alpha1.Cell) v1alpha1.EmulationResult {
	result := v1alpha1.EmulationResult{Tasks: &v1alpha1.TaskProfile{Items: p.Items, ReferenceItems: []int32{1}}}
	for i := range items {
		result.Tasks.Times = append(result.Tasks.Times, p.Task(v1alpha1.PurposeSample, 1+i*p.Items/items, 1))
	}
	for _, probe := range [][2]int32{{1, 1}, {2, 1}, {3, 1}, {4, 1}, {1, 2}, {3, 2}, {1, 4}} {
		result.Tasks.Times = append(result.Tasks.Times, p.Task(v1alpha1.PurposeStartup, probe[0], probe[1]))
	}
	for _, cell := range cells {
		seconds := (p.Startup + p.Cost(1)) * p.Slowdown(float64(cell.Parallelism), float64(cell.Concurrency))
		result.Samples = append(result.Samples, v1alpha1.Sample{Parallelism: cell.Parallelism, Concurrency: cell.Concurrency, MeanSeconds: v1alpha1.Positive(seconds), Repetitions: 3})
	}
	return result
}

// Whole returns a profile of whole requests at some levels of parallelism, with the times of their slices.
func (p Program) Whole(levels ...int32) v1alpha1.EmulationResult {
	result := v1alpha1.EmulationResult{Tasks: &v1alpha1.TaskProfile{Items: p.Items}}
	for _, slices := range levels {
		sample := v1alpha1.Sample{Parallelism: slices, Concurrency: 1, Repetitions: 3}
		for i := range slices {
			first := i * p.Items / slices
			task := p.Task(v1alpha1.PurposeSlice, first+1, (i+1)*p.Items/slices-first)
			task.Slices, sample.MeanSeconds = slices, max(sample.MeanSeconds, task.Seconds)
			result.Tasks.Times = append(result.Tasks.Times, task)
		}
		result.Samples = append(result.Samples, sample)
	}
	return result
}
