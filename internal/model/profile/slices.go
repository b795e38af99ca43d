package profile

import (
	"maps"
	"math"
	"slices"
	"sync"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/interp"

	"emusim.io/emusim/api/v1alpha1"
)

const (
	// Slices count as equal while they differ by less than this share of their mean, or than these seconds.
	evenShare, evenSeconds = 0.03, 0.02
	// scanFactor is how many times finer than the finest measured cut a cut may be, and still be searched for its longest slice.
	scanFactor = 8
)

// cutsOf returns the slices' seconds in order, for each number of slices of which all were measured.
func cutsOf(times []v1alpha1.TaskTime) map[int][]float64 {
	all := withPurpose(times, v1alpha1.PurposeSlice)
	slices.SortStableFunc(all, func(a, b v1alpha1.TaskTime) int { return int(a.FirstItem - b.FirstItem) })
	cuts := map[int][]float64{}
	for _, t := range all {
		cuts[int(t.Slices)] = append(cuts[int(t.Slices)], float64(t.Seconds))
	}
	maps.DeleteFunc(cuts, func(count int, seconds []float64) bool { return len(seconds) != count })
	return cuts
}

// Uneven reports whether the slices of some request took different times.
func Uneven(times []v1alpha1.TaskTime) bool {
	return slices.ContainsFunc(slices.Collect(maps.Values(cutsOf(times))), uneven)
}

func uneven(seconds []float64) bool {
	return slices.Max(seconds)-slices.Min(seconds) > max(evenShare*floats.Sum(seconds)/float64(len(seconds)), evenSeconds)
}

// slicing says how the slices of a request compare, at any parallelism, from where the work lay in those that were measured.
type slicing struct {
	// items is zero for an application that has none.
	items  int
	uneven bool
	// measured is empty where all slices were equal.
	measured map[int][]float64
	finest   int
	startup  float64
	// work is the cost of the bag up to a position from 0 to 1, and densest its steepest slope.
	work    interp.PiecewiseLinear
	densest float64
	// cuts holds a *Cut for each parallelism that was asked for.
	cuts sync.Map
}

// Cut is the slices of a request of one parallelism.
type Cut struct {
	slicing       *slicing
	count         int
	measured      []float64
	longest, mean float64
}

// fitSlicing returns nil unless the slices are those of the table's requests, one for each worker.
func fitSlicing(tasks v1alpha1.TaskProfile, levels []int32) *slicing {
	cuts := cutsOf(tasks.Times)
	if cuts[int(levels[0])] == nil {
		return nil
	}
	counts := slices.Sorted(maps.Keys(cuts))
	s := &slicing{items: int(tasks.Items), uneven: Uneven(tasks.Times), finest: counts[len(counts)-1]}
	finest := cuts[s.finest]
	if len(counts) > 1 {
		// Each further slice adds one start-up to their sum.
		next := counts[len(counts)-2]
		s.startup = min(max((floats.Sum(finest)-floats.Sum(cuts[next]))/float64(s.finest-next), 0), slices.Min(finest))
	}
	edges, work := []float64{0}, []float64{0}
	for i, seconds := range finest {
		edges, work = append(edges, s.edge(i+1, s.finest)), append(work, work[i]+seconds-s.startup)
	}
	if s.uneven {
		s.measured = cuts
	} else {
		edges, work = []float64{0, 1}, []float64{0, work[s.finest]}
	}
	for i := range edges[1:] {
		s.densest = max(s.densest, (work[i+1]-work[i])/(edges[i+1]-edges[i]))
	}
	_ = s.work.Fit(edges, work) // it never fails
	return s
}

// edge returns the position at which a slice begins. Items are split as the agent splits them.
func (s *slicing) edge(slice, count int) float64 {
	if count > s.items {
		return float64(slice) / float64(count)
	}
	return float64(slice*s.items/count) / float64(s.items)
}

// cut returns nil where the slices are equal.
func (s *slicing) cut(count int) *Cut {
	if s == nil || count == 1 || !s.uneven && (count > s.items || s.items%count == 0 || float64(count) < evenShare*float64(s.items)) {
		return nil
	}
	if known, ok := s.cuts.Load(count); ok {
		c, _ := known.(*Cut)
		return c
	}
	c := &Cut{slicing: s, count: count, measured: s.measured[count], mean: s.startup + s.work.Predict(1)/float64(count)}
	switch {
	case c.measured != nil:
		c.longest, c.mean = slices.Max(c.measured), floats.Sum(c.measured)/float64(count)
	case count <= scanFactor*s.finest:
		for i := range count {
			c.longest = max(c.longest, c.seconds(i))
		}
	case count <= s.items:
		c.longest = s.startup + s.densest*math.Ceil(float64(s.items)/float64(count))/float64(s.items)
	default:
		c.longest = s.startup + s.densest/float64(count)
	}
	s.cuts.Store(count, c)
	return c
}

func (c *Cut) seconds(slice int) float64 {
	if c.measured != nil {
		return c.measured[slice]
	}
	s := c.slicing
	return s.startup + s.work.Predict(s.edge(slice+1, c.count)) - s.work.Predict(s.edge(slice, c.count))
}

// Share returns a slice's time over that of the longest, which is the request's.
func (c *Cut) Share(slice int) float64 { return c.seconds(slice) / c.longest }

// imbalance returns the longest slice over the mean one.
func (s *slicing) imbalance(count int) float64 {
	if c := s.cut(count); c != nil {
		return c.longest / c.mean
	}
	return 1
}

// unseen returns how much longer the longest slice could be than it seems. Work that gathered more with each
// finer cut that was measured may go on doing so in those that were not.
func (s *slicing) unseen(count int) float64 {
	if s != nil && s.items > 0 {
		count = min(count, s.items)
	}
	if s == nil || !s.uneven || count <= s.finest {
		return 1
	}
	perDoubling := min(max(s.imbalance(s.finest)/s.imbalance(max(s.finest/2, 1)), 1), 2)
	return math.Pow(perDoubling, math.Log2(float64(count)/float64(s.finest)))
}
