package profile

import (
	"cmp"
	"slices"
)

// line is Algorithm 3 of the EMUSIM paper: a straight line through the two closest concurrencies at
// each of the two closest parallelisms, and then one through those two results.
func (m *Model) line(parallelism, concurrency int32) float64 {
	return throughClosest(m.parallelism, parallelism, func(p int32) float64 {
		var measured []int32
		for _, sample := range m.samples {
			if sample.Parallelism == p {
				measured = append(measured, sample.Concurrency)
			}
		}
		return throughClosest(measured, concurrency, func(c int32) float64 {
			sample, _ := Find(m.samples, p, c)
			return float64(sample.MeanSeconds)
		})
	})
}

// throughClosest evaluates at x the line through the two levels closest to it. One level gives a flat line.
func throughClosest(levels []int32, x int32, valueAt func(int32) float64) float64 {
	distance := func(level int32) int32 { return max(level-x, x-level) }
	closest := slices.SortedStableFunc(slices.Values(levels), func(a, b int32) int { return cmp.Compare(distance(a), distance(b)) })
	first := valueAt(closest[0])
	if len(closest) == 1 {
		return first
	}
	return first + float64(x-closest[0])*(valueAt(closest[1])-first)/float64(closest[1]-closest[0])
}
