package itemcost

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/stat"
)

// candidates is the number of random samples that a balanced one is chosen from.
const candidates = 256

// BalancedSeed returns a seed for Pick whose first strata units resemble the other units in size, by mean and by mean
// square. Where cost follows size, that removes most of the luck of a sample. Where it does not, the sample is as
// good as any. Units that are measured apart count on neither side.
func BalancedSeed(sizes []float64, apart []int, strata int, seed int64) int64 {
	var counted []float64
	for unit, size := range sizes {
		if !slices.Contains(apart, unit) {
			counted = append(counted, size)
		}
	}
	mean, deviation := stat.PopMeanStdDev(counted, nil)
	if len(counted) <= strata || deviation == 0 {
		return seed
	}
	best, least := seed, math.Inf(1)
	seeds := rand.New(rand.NewPCG(uint64(seed), 1))
	for range candidates {
		candidate := seeds.Int64()
		// Scores have a mean of 0 and a mean square of 1 over the bag.
		var scores []float64
		for _, unit := range Pick(len(sizes), strata, strata+len(apart), candidate) {
			if len(scores) < strata && !slices.Contains(apart, unit) {
				scores = append(scores, (sizes[unit]-mean)/deviation)
			}
		}
		// The mean decides the total work, so it weighs more.
		if imbalance := math.Hypot(4*stat.Mean(scores, nil), stat.MomentAbout(2, scores, 0, nil)-1); imbalance < least {
			best, least = candidate, imbalance
		}
	}
	return best
}
