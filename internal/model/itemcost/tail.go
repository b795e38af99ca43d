package itemcost

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

// A tail is the generalised Pareto law of the items that are longer than any in the sample, in multiples of that one.
// A shape of zero is the exponential law. Below zero there is a ceiling, and above it a power law.
type tail struct{ scale, shape float64 }

// heaviestShape stays below a half, from where a tail has no variance.
const heaviestShape = 0.45

// excess returns what a part of the tail's items exceed.
func (t tail) excess(part float64) float64 {
	const nearlyZero = 1e-9
	if math.Abs(t.shape) < nearlyZero {
		return -t.scale * math.Log(part)
	}
	return t.scale * math.Expm1(-t.shape*math.Log(part)) / t.shape
}

// integrals are those of the excess and its square, over the longest part of the tail.
func (t tail) integrals(part float64) sums {
	if part <= 0 {
		return sums{}
	}
	// Beyond any point, the tail has the same shape and this scale.
	start := t.excess(part)
	scale := t.scale + t.shape*start
	mean := scale / (1 - t.shape)
	return sums{part * (start + mean), part * (start*start + 2*start*mean + 2*mean*scale/(1-2*t.shape))}
}

// scaleDoubt is how far the logarithm of a scale may be off beyond its standard error.
const scaleDoubt = 0.3

// tails is what a sample says of the tail. The logarithm of the scale is normal, and the shape is normal too.
type tails struct {
	likely                   tail
	scaleSpread, shapeSpread float64
}

// fitTails takes the longest costs, in falling order. Under an exponential tail the j-th spacing, times j,
// has the same law for every j (Rényi's representation).
func fitTails(longest []float64, noise scatter, t tuning) tails {
	if longest[0] == 0 {
		return tails{}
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
	mean := stat.Mean(spacings, nil)
	if mean == 0 {
		return tails{}
	}
	// Spacings wider than the noise may come from a trend, which does not go on beyond the bag.
	discount := max(noise.share, min(1, math.Sqrt(noise.variance)/longest[0]/mean))
	return tails{
		likely:      tail{scale: t.factor * discount * mean, shape: t.shape},
		scaleSpread: math.Hypot(1/math.Sqrt(float64(len(spacings))), scaleDoubt), shapeSpread: t.shapeSpread,
	}
}

// fitLogNormal takes all costs, in falling order. It returns the tail that a log-normal law would give them, and the
// chance that they follow one, by how straight their probability plot is (Filliben, 1975).
func fitLogNormal(costs []float64, noise scatter) (_ tails, chance float64) {
	const fewest = 5
	n := len(costs)
	if n < fewest || costs[n-1] <= 0 || costs[0] == costs[n-1] {
		return tails{}, 0
	}
	logs, scores := make([]float64, n), make([]float64, n)
	for i, cost := range costs {
		logs[i], scores[i] = math.Log(cost), -distuv.UnitNormal.Quantile((float64(i)+0.625)/(float64(n)+0.25))
	}
	// A log-normal sample of any size is this crooked about one time in ten.
	crooked := (1 - stat.Correlation(logs, scores, nil)) / (0.5 * math.Pow(float64(n), -0.83))
	mean, deviation := stat.MeanStdDev(logs, nil)
	// The scale is the inverse of the hazard at the longest cost, and the shape is about the rate at which that changes.
	top, sigma := (logs[0]-mean)/deviation, deviation*noise.share
	likely := tail{scale: sigma / (top + 0.8/top), shape: min(sigma/top/2-0.1, heaviestShape)}
	return tails{likely: likely, scaleSpread: scaleDoubt}, 1 / (1 + math.Pow(crooked, 6))
}

func (all tails) draw(rng *rand.Rand) tail {
	return tail{
		scale: all.likely.scale * math.Exp(all.scaleSpread*rng.NormFloat64()),
		shape: min(all.likely.shape+all.shapeSpread*rng.NormFloat64(), heaviestShape),
	}
}
