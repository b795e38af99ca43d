package profile

import (
	"cmp"
	"slices"

	"emusim.io/emusim/api/v1alpha1"
)

// Cells returns a sweep's cells in the order of measurement, in which workers are only ever added. A sampled
// grid has only its axes, since the two slowdowns multiply. Both start from the cell (1, 1), which it always has.
func Cells(sweep v1alpha1.Sweep) []v1alpha1.Cell {
	cells, levels := slices.Clone(sweep.Cells), sweep.Parallelism
	if largest := sweep.MaxParallelism; largest > 0 {
		levels = []int32{1, (1 + largest) / 2, largest}
	}
	sampled := sweep.SampleItems > 0
	if sampled {
		cells = append(cells, v1alpha1.Cell{Parallelism: 1, Concurrency: 1})
	}
	if sampled && len(levels) > 0 {
		levels = append([]int32{1}, levels...)
	}
	for _, parallelism := range levels {
		for concurrency := int32(1); concurrency <= sweep.MaxConcurrency && (!sampled || min(parallelism, concurrency) == 1); concurrency++ {
			cells = append(cells, v1alpha1.Cell{Parallelism: parallelism, Concurrency: concurrency})
		}
	}
	slices.SortFunc(cells, func(a, b v1alpha1.Cell) int {
		return cmp.Or(cmp.Compare(a.Parallelism, b.Parallelism), cmp.Compare(a.Concurrency, b.Concurrency))
	})
	return slices.Compact(cells)
}
