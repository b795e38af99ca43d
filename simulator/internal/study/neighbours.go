package study

import (
	"cmp"
	"math"
	"slices"

	"emusim.io/emusim/simulator/internal/scenario"
)

// neighbours returns the fleet that a search found, or the closest, and some around it.
// For a single bag, larger fleets take the place of those that coincide, to show what more speed would cost.
func neighbours(search answer, d *scenario.Design, singleBag, byChance bool) []int32 {
	centre, maxSize := cmp.Or(search.VMs, search.Closest), d.LargestSize()
	if search.VMs == 0 && centre == maxSize {
		return []int32{maxSize}
	}
	sizes, factors, round := []int32{centre - 1, centre}, []float64{0.5, 0.75, 0.9, 1.25, 1.5, 2}, math.Ceil
	// A bag's chance goes from none to near certainty within a few sizes.
	if singleBag && byChance {
		sizes, factors, round = append(sizes, centre+1), []float64{0.6, 0.8, 0.9, 1.25, 2}, math.Round
	}
	for _, factor := range factors {
		sizes = append(sizes, int32(round(factor*float64(centre))))
	}
	if search.Cheapest > centre && !slices.Contains(sizes, search.Cheapest) {
		sizes[len(sizes)-2] = search.Cheapest
	}
	for i := range sizes {
		sizes[i] = min(max(sizes[i], d.SmallestSize()), maxSize)
	}
	slices.Sort(sizes)
	most := len(sizes)
	for sizes = slices.Compact(sizes); singleBag && search.VMs > 0 && len(sizes) < most && 2*sizes[len(sizes)-1] <= maxSize; {
		sizes = append(sizes, 2*sizes[len(sizes)-1])
	}
	return sizes
}
