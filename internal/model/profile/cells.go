package profile

import (
	"cmp"
	"slices"

	"emusim.io/emusim/api/v1alpha1"
)

// Cells returns a sweep's cells in the order of measurement, in which workers are only ever added.
func Cells(sweep v1alpha1.Sweep) []v1alpha1.Cell {
	cells, levels := slices.Clone(sweep.Cells), sweep.Parallelism
	if largest := sweep.MaxParallelism; largest > 0 {
		levels = []int32{1, (1 + largest) / 2, largest}
	}
	for _, parallelism := range levels {
		for concurrency := int32(1); concurrency <= sweep.MaxConcurrency; concurrency++ {
			cells = append(cells, v1alpha1.Cell{Parallelism: parallelism, Concurrency: concurrency})
		}
	}
	slices.SortFunc(cells, func(a, b v1alpha1.Cell) int {
		return cmp.Or(cmp.Compare(a.Parallelism, b.Parallelism), cmp.Compare(a.Concurrency, b.Concurrency))
	})
	return slices.Compact(cells)
}
