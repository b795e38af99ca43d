package profile

import (
	"math"
	"slices"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/model/extrapolate"
)

// Tasks that are dispatched together wait for each other in the driver, by between so many seconds.
const leastJitter, mostJitter = 0.01, 0.05

// noiseOf takes a cell that was measured once to be as noisy as runs are on a quiet machine.
func noiseOf(cell v1alpha1.Sample) float64 {
	if cell.Repetitions == 1 {
		return runToRun * float64(cell.MeanSeconds)
	}
	return StdErr(cell)
}

// transferGrows reports whether the transfer of the largest request exceeds that of a smaller one by more than
// dispatching it varies. The cells are in order.
func transferGrows(cells []v1alpha1.Sample) bool {
	largest := cells[len(cells)-1].Parallelism
	last := cells[slices.IndexFunc(cells, func(c v1alpha1.Sample) bool { return c.Parallelism == largest })]
	// With no smaller request of the same concurrency, nothing speaks against the law.
	peers := slices.DeleteFunc(slices.Clone(cells), func(c v1alpha1.Sample) bool { return c.Concurrency != last.Concurrency || c.Parallelism == largest })
	return len(peers) == 0 || slices.ContainsFunc(peers, func(smaller v1alpha1.Sample) bool {
		noise := math.Hypot(noiseOf(smaller), noiseOf(last))
		jitter := min(max(3*noise, leastJitter), mostJitter, runToRun*float64(last.MeanSeconds))
		return float64(last.TransferSeconds-smaller.TransferSeconds) > jitter
	})
}

// predictTransfer leaves a rise within jitter to the slow end of the interval. A law would make much
// of it: 2 ms more on four workers than on two is 0.2 s on two hundred.
func (m *Model) predictTransfer(parallelism, concurrency int) extrapolate.Prediction {
	if m.transfer == nil {
		return extrapolate.Prediction{}
	}
	p := m.transfer.Predict(parallelism, concurrency)
	if largest := int(m.parallelism[len(m.parallelism)-1]); parallelism > largest && !m.transferGrows {
		last := m.transfer.Predict(largest, concurrency)
		p.Seconds, p.Low = min(p.Seconds, last.Seconds), min(p.Low, last.Low)
	}
	return p
}
