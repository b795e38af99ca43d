package itemcost

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
)

const (
	// priorSpacings is how many measured spacings the usual tail weighs as much as.
	priorSpacings = 8
	// heaviestTail stays well below 1, from where a tail has no mean.
	heaviestTail = 0.6
)

// tails estimates the exponent of the tail from the longest costs, in falling order. Under an exponential tail
// the j-th spacing, times j, has the same law for every j (Rényi's representation).
func tails(longest []float64, noise scatter, usual float64) (likely, high float64) {
	if longest[0] == 0 {
		return 0, 0
	}
	spacings := make([]float64, len(longest)-1)
	for j := range spacings {
		spacings[j] = float64(j+1) * (longest[j] - longest[j+1]) / longest[0]
	}
	top, last := spacings[0], len(spacings)-1
	slices.Sort(spacings)
	// One wide gap with several items above it parts two kinds of item, and is no sign of a tail.
	if last >= 2 && spacings[last] > top {
		spacings[last] = spacings[last-1]
	}
	k, mean := float64(len(spacings)), stat.Mean(spacings, nil)
	if mean == 0 {
		return 0, 0
	}
	// Spacings wider than the noise may come from a trend, which does not go on beyond the bag.
	discount := max(noise.share, min(1, math.Sqrt(noise.variance)/longest[0]/mean))
	likely = min(noise.share*min(stat.Quantile(0.5, stat.Empirical, spacings, nil), mean), heaviestTail/2)
	// A few spacings often look tamer than the bag is, so they are pooled with the usual tail and raised by a
	// standard error. Pooling logarithms leaves equal items without a tail.
	own := k / (k + priorSpacings)
	high = math.Pow(discount*mean, own) * math.Pow(usual, 1-own) * math.Exp(1/math.Sqrt(k))
	return likely, max(likely, min(high, heaviestTail))
}
