package profile

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/model/itemcost"
)

// sizeSummary describes the sizes of a bag's items.
type sizeSummary struct {
	mean, largest float64
	// sampled are the tasks that were measured across them.
	sampled []v1alpha1.TaskTime
}

func summarizeSizes(sizes []float64, tasks v1alpha1.TaskProfile) *sizeSummary {
	sampled := withPurpose(tasks.Times, v1alpha1.PurposeSample)
	if sizes == nil || len(sampled) == 0 {
		return nil
	}
	return &sizeSummary{mean: stat.Mean(sizes, nil), largest: slices.Max(sizes), sampled: sampled}
}

// line fits what the sampled tasks had of something to their sizes. It never falls with size.
func (s *sizeSummary) line(amount func(v1alpha1.TaskTime) float64) (base, slope, fit float64) {
	var sizes, amounts, weights []float64
	for _, t := range s.sampled {
		sizes, amounts, weights = append(sizes, t.Size), append(amounts, amount(t)), append(weights, itemcost.Weight(t.Size/float64(t.Items)/s.mean))
	}
	base, slope = stat.LinearRegression(sizes, amounts, weights, false)
	if math.IsNaN(slope) || math.IsInf(slope, 0) || slope <= 0 {
		return stat.Mean(amounts, weights), 0, 0
	}
	return base, slope, stat.RSquared(sizes, amounts, weights, base, slope)
}

// largestMiB returns the memory of the largest item if that plainly grows with size, and the item was not measured. Otherwise it is zero.
func (s *sizeSummary) largestMiB() float64 {
	const plainly, rounding = 0.8, 1.05
	if s == nil || slices.ContainsFunc(s.sampled, func(t v1alpha1.TaskTime) bool { return rounding*t.Size >= s.largest }) {
		return 0
	}
	base, slope, fit := s.line(func(t v1alpha1.TaskTime) float64 { return float64(t.PeakMemoryMiB) })
	if fit < plainly {
		return 0
	}
	return base + slope*s.largest
}

// HasSizes reports whether the size of each item is known.
func (m *Items) HasSizes() bool { return m.sizes != nil }

// FollowsSizes reports whether those say something of the items' costs.
func (m *Items) FollowsSizes() bool { return m.costs.Curve() != nil }

// Curve returns the likely cost of an item at some sizes, from the smallest to the largest, or nil.
func (m *Items) Curve() []itemcost.Point { return m.costs.Curve() }

// CostBefore returns what their sizes foretell of the items before one, which counts from 0. The costs must follow the sizes.
func (m *Items) CostBefore(item int) float64 { return m.costs.Likely(item) }

// sizeExponent goes by the sampled sizes, and by the large ones more, since they hold the work. It is nil if no power comes near them all.
func (m *Items) sizeExponent() *float64 {
	const nearFactor, slight = 2, 0.1
	if m.sizes == nil {
		return nil
	} else if !m.FollowsSizes() {
		return new(0.0)
	}
	var sizes, costs, weights []float64
	ofNothing := 0.0
	for _, t := range m.sizes.sampled {
		first := int(t.FirstItem - 1)
		cost := m.CostBefore(first+int(t.Items)) - m.CostBefore(first)
		if t.Size == 0 {
			ofNothing = max(ofNothing, cost)
		} else if cost > 0 {
			sizes, costs, weights = append(sizes, math.Log(t.Size)), append(costs, math.Log(cost)), append(weights, math.Sqrt(cost))
		}
	}
	if len(sizes) < 2 || slices.Min(sizes) == slices.Max(sizes) {
		return nil
	}
	base, slope := stat.LinearRegression(sizes, costs, weights, false)
	usual := math.Exp(stat.Mean(costs, nil))
	for i, size := range sizes {
		if cost := math.Exp(costs[i]); cost > slight*usual && math.Abs(base+slope*size-costs[i]) > math.Log(nearFactor) {
			return nil
		}
	}
	if slope > slight && ofNothing > usual/nearFactor {
		return nil
	}
	return new(math.Round(100*slope) / 100)
}
