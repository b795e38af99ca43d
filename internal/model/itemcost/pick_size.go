package itemcost

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"sort"

	"gonum.org/v1/gonum/floats"
)

// PickBySize is Pick for units whose sizes are known, and not all zero. Half of the picks are spread evenly over the units, and half
// over their total size, which suits any cost from equal to proportional. Among units of like size, it follows Pick through the bag.
// The first two are small, so that they can be run on any budget, and the third is the largest of all.
func PickBySize(sizes []float64, strata, count int, seed int64) []int {
	places := Pick(len(sizes), strata, count, seed)
	rng := rand.New(rand.NewPCG(uint64(seed), 1))
	bySize := rng.Perm(len(sizes))
	slices.SortStableFunc(bySize, func(a, b int) int { return cmp.Compare(sizes[a], sizes[b]) })
	shares, total := make([]float64, len(sizes)), floats.Sum(sizes)
	for rank, unit := range bySize {
		shares[rank] = (1/float64(len(sizes)) + sizes[unit]/total) / 2
	}
	floats.CumSum(shares, shares)

	var picked []int
	taken := map[int]bool{}
	take := func(among []int) {
		best, place := -1, places[len(picked)]
		for _, unit := range among {
			if !taken[unit] && (best < 0 || abs(unit-place) < abs(best-place)) {
				best = unit
			}
		}
		if best >= 0 {
			picked, taken[best] = append(picked, best), true
		}
	}
	// Steps of the golden section leave every prefix evenly spread.
	const step, largestAt, triesEach = 2 - math.Phi, 2, 8
	share, reach := rng.Float64()*(0.5-step), 0.25/float64(max(strata, 1))
	for try := 0; len(picked) < len(places); try++ {
		switch {
		case try == largestAt:
			take(bySize[len(bySize)-1:])
		case try > triesEach*len(places):
			take(bySize)
		default:
			from, to := sort.SearchFloat64s(shares, share-reach), sort.SearchFloat64s(shares, share+reach)
			take(bySize[from:min(to+1, len(bySize))])
			_, share = math.Modf(share + step)
		}
	}
	return picked
}

func abs(n int) int { return max(n, -n) }

// Weight returns how much a unit that PickBySize has picked counts in a mean over the bag, from its size over the mean size.
func Weight(relativeSize float64) float64 { return 2 / (1 + relativeSize) }
