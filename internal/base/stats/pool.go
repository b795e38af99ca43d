package stats

import "math"

// RatioCI95 returns the sum of some parts over the sum of their wholes, and the half-width of its 95% interval.
// The pairs are independent. Unlike a mean of ratios, it gives a small round no more weight than it has.
func RatioCI95(parts, wholes []float64) (ratio, ci95 float64) {
	var part, whole, squares float64
	for i := range parts {
		part, whole = part+parts[i], whole+wholes[i]
	}
	ratio, count := part/whole, float64(len(parts))
	if len(parts) == 1 {
		return ratio, 0
	}
	for i := range parts {
		residual := parts[i] - ratio*wholes[i]
		squares += residual * residual
	}
	return ratio, Student95(len(parts)) * math.Sqrt(squares*count/(count-1)) / whole
}

// PercentileCI95 returns the half-width of the 95% interval of a percentile of all, which is some independent groups
// merged. It is Woodruff's: the interval of the share of values below the percentile, read back as values.
func PercentileCI95(all *Histogram, groups []Histogram, percent int64) float64 {
	value, share := all.Percentile(percent), float64(percent)/100
	below, counts := make([]float64, len(groups)), make([]float64, len(groups))
	for i := range groups {
		below[i], counts[i] = float64(groups[i].countUpTo(value)), float64(groups[i].count)
	}
	_, width := RatioCI95(below, counts)
	if rank := (share + width) * float64(all.count); value < all.Percentile(100) && rank < float64(all.count) {
		return all.atRank(int64(math.Ceil(rank))) - value
	}
	// There are too few values to show what lies above, so the lower side stands in.
	width = max(width, Student95(len(groups))*math.Sqrt(share*(1-share)/float64(all.count)))
	return max(all.Percentile(100)-value, value-all.atRank(int64(math.Ceil((share-width)*float64(all.count)))))
}
