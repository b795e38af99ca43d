package pipeline

import (
	"cmp"
	"maps"
	"slices"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/data/workload"
	"emusim.io/emusim/internal/model/profile"
)

const (
	// liveLevels is the number of request sizes of a live load that one round adds.
	liveLevels = 2
	// maxNewCells is the most that a sweep can list, and maxCells the most that a profile can hold.
	maxNewCells, maxCells = 512, 1024
	maxSampleItems        = 1000
	usualRepetitions      = 3
)

// refine turns a sweep into the next one after a failed validation. It reports false if measuring more cannot help.
func refine(sweep *v1alpha1.Sweep, m *measurement, live *v1alpha1.LiveLoad) bool {
	sampled := profile.IsSampled(m.Tasks)
	sweep.Parallelism, sweep.MaxParallelism, sweep.Cells = nil, 0, mostUseful(*m.validation, m.Samples, live, sampled)
	if !sampled {
		return len(sweep.Cells) > 0
	}
	// A miss may be noise, which the single repetition of an adaptive sweep would not settle.
	if sweep.Adaptive {
		sweep.Repetitions = max(sweep.Repetitions, usualRepetitions)
	}
	// A sampled profile takes its two slowdowns from the axes of the table alone.
	sweep.Cells = slices.DeleteFunc(sweep.Cells, func(c v1alpha1.Cell) bool { return min(c.Parallelism, c.Concurrency) > 1 })
	missedLive := slices.ContainsFunc(m.validation.Checks, func(c v1alpha1.Check) bool {
		return c.Name == v1alpha1.CheckLive && c.Error > m.validation.MaxError
	})
	if sample, _ := profile.Summarize(m.Tasks); missedLive && sample.Items < m.Tasks.Items && len(sample.Times) < maxSampleItems {
		sweep.SampleItems = min(2*max(sweep.SampleItems, int32(len(sample.Times))), m.Tasks.Items, maxSampleItems)
		sweep.Cells = profile.Cells(*sweep) // a sweep needs a cell, and a sampled one always has the first
	}
	return len(sweep.Cells) > 0
}

// mostUseful returns the cells that are most likely to mend a failed validation, or none if
// measuring more cannot. It never asks for more workers or concurrency than the user has allowed.
func mostUseful(validation v1alpha1.ValidationResult, samples []v1alpha1.Sample, live *v1alpha1.LiveLoad, sampled bool) []v1alpha1.Cell {
	levels, concurrencies := profile.Levels(samples)
	var cells []v1alpha1.Cell
	for _, check := range validation.Checks {
		if check.Error <= validation.MaxError {
			continue
		}
		switch check.Name {
		case v1alpha1.CheckHoldOutParallelism:
			cells = append(cells, missingCells(samples, insideHighestGap(levels), slices.Max(concurrencies))...)
			cells = append(cells, noisyCells(check, validation.MaxError, samples, levels, concurrencies)...)
		case v1alpha1.CheckHoldOutConcurrency:
			cells = append(cells, noisyCells(check, validation.MaxError, samples, levels, concurrencies)...)
		case v1alpha1.CheckLive:
			wanted := append(commonUnmeasuredSizes(*live, levels), levels...)
			if sampled {
				wanted = []int32{1, live.Workers}
			}
			cells = append(cells, missingCells(samples, wanted, max(slices.Max(concurrencies), live.MaxTasksPerVM))...)
		case v1alpha1.CheckRange:
			for _, sample := range samples {
				cell := v1alpha1.Cell{Parallelism: sample.Parallelism, Concurrency: sample.Concurrency}
				if 2*relativeNoise(samples, cell) >= check.Error-validation.MaxError {
					cells = append(cells, cell)
				}
			}
		case v1alpha1.CheckReplay, v1alpha1.CheckHoldOutItems:
		}
	}
	cells = profile.Cells(v1alpha1.Sweep{Cells: cells})
	return cells[:min(len(cells), maxNewCells, max(maxCells-len(samples), 0))]
}

// insideHighestGap bisects towards the largest level. After a cliff, that gives the model levels on
// the side of it that extrapolation starts from.
func insideHighestGap(levels []int32) []int32 {
	for i := len(levels) - 1; i > 0; i-- {
		if levels[i]-levels[i-1] > 1 {
			return []int32{(levels[i] + levels[i-1] + 1) / 2}
		}
	}
	return nil
}

func missingCells(samples []v1alpha1.Sample, levels []int32, maxConcurrency int32) []v1alpha1.Cell {
	return slices.DeleteFunc(profile.Cells(v1alpha1.Sweep{Parallelism: levels, MaxConcurrency: maxConcurrency}), func(cell v1alpha1.Cell) bool {
		_, measured := profile.Find(samples, cell.Parallelism, cell.Concurrency)
		return measured
	})
}

// noisyCells returns each mispredicted cell and the one that it was mainly predicted from, where
// their noise could account for the miss.
func noisyCells(check v1alpha1.Check, maxError float64, samples []v1alpha1.Sample, levels, concurrencies []int32) []v1alpha1.Cell {
	var cells []v1alpha1.Cell
	for _, miss := range check.Comparisons {
		if miss.Error <= maxError {
			continue
		}
		held := v1alpha1.Cell{Parallelism: miss.Parallelism, Concurrency: miss.Concurrency}
		below := held
		if check.Name == v1alpha1.CheckHoldOutParallelism {
			below.Parallelism = levels[len(levels)-2]
		} else {
			below.Concurrency = concurrencies[len(concurrencies)-2]
		}
		if relativeNoise(samples, held)+relativeNoise(samples, below) >= miss.Error-maxError {
			cells = append(cells, held, below)
		}
	}
	return cells
}

// relativeNoise takes a cell with no interval to be as noisy as can be.
func relativeNoise(samples []v1alpha1.Sample, cell v1alpha1.Cell) float64 {
	sample, _ := profile.Find(samples, cell.Parallelism, cell.Concurrency)
	if sample.Repetitions < 2 {
		return 1
	}
	return float64(sample.CI95Seconds) / float64(sample.MeanSeconds)
}

// commonUnmeasuredSizes returns the request sizes that made up most of a live load's tasks, among those not yet measured.
func commonUnmeasuredSizes(live v1alpha1.LiveLoad, measured []int32) []int32 {
	load, err := workload.Load(workload.OfLive(live), live.Duration.Value(), nil)
	if err != nil {
		return nil // cannot happen: this load has been played
	}
	tasks := map[int32]int{}
	stream := load.Stream(*live.Seed, 0, 1)
	for request := stream.Next(); request != nil; request = stream.Next() {
		if request.Tasks <= live.Workers && !slices.Contains(measured, request.Tasks) {
			tasks[request.Tasks] += int(request.Tasks)
		}
	}
	sizes := slices.SortedFunc(maps.Keys(tasks), func(a, b int32) int { return cmp.Or(cmp.Compare(tasks[b], tasks[a]), cmp.Compare(b, a)) })
	return sizes[:min(len(sizes), liveLevels)]
}
