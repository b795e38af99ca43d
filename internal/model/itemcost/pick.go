package itemcost

import (
	"math/bits"
	"math/rand/v2"
	"slices"
)

// Pick returns the first count units, out of units, of a seeded sampling order without repeats.
// The first strata of them are one at random from each of strata equal ranges, in an order whose
// every prefix is well spread over the bag. Later ones go on subdividing those ranges evenly.
// A smaller count gives a prefix of the same order. Both count and strata are cut to units.
func Pick(units, strata, count int, seed int64) []int {
	count = min(count, units)
	if count <= 0 {
		return nil
	}
	strata = max(1, min(strata, units))
	random := rand.New(rand.NewPCG(uint64(seed), 0))
	order := spread(strata, min(strata, count), random)

	picked := make([]int, 0, count)
	sorted := make([]int, 0, count)
	for turn := 0; len(picked) < count; turn++ {
		stratum := order[turn%len(order)]
		from, to := stratum*units/strata, (stratum+1)*units/strata
		if between(sorted, from, to) == to-from {
			continue
		}
		unit := emptiest(sorted, from, to, random)
		at, _ := slices.BinarySearch(sorted, unit)
		sorted = slices.Insert(sorted, at, unit)
		picked = append(picked, unit)
	}
	return picked
}

// spread returns count different strata. It follows the van der Corput sequence, in which each
// point halves a widest gap, turned by a random angle so that no stratum is favoured.
func spread(strata, count int, random *rand.Rand) []int {
	angle := random.Uint64()
	order := make([]int, 0, count)
	seen := make(map[uint64]bool, count)
	for i := uint64(0); len(order) < count; i++ {
		stratum, _ := bits.Mul64(bits.Reverse64(i)+angle, uint64(strata))
		if !seen[stratum] {
			seen[stratum] = true
			order = append(order, int(stratum))
		}
	}
	return order
}

// emptiest draws a free unit of [from, to), going each time into the half with fewer picks.
func emptiest(sorted []int, from, to int, random *rand.Rand) int {
	for between(sorted, from, to) > 0 {
		middle := from + (to-from)/2
		// The upper half is never the smaller, so it has room whenever the two are level.
		lower, upper := between(sorted, from, middle), between(sorted, middle, to)
		if lower < middle-from && (lower < upper || lower == upper && random.IntN(2) == 0) {
			to = middle
		} else {
			from = middle
		}
	}
	return from + random.IntN(to-from)
}

// between counts the sorted units that lie in [from, to).
func between(sorted []int, from, to int) int {
	first, _ := slices.BinarySearch(sorted, from)
	last, _ := slices.BinarySearch(sorted, to)
	return last - first
}
