package itemcost

import (
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

// loneSpread is the standard deviation of the logarithm of a single observation, which shows no spread of its own.
// It makes the 90% interval a factor of three either way.
const loneSpread = 0.668

// A law gives the cost of an unmeasured item from its share: the part of all items that cost more.
//
// The n measured costs leave n+1 gaps. Whatever the true law is, the shares of the items that fall into those
// gaps are uniformly distributed, with a mean of 1/(n+1) each. One draw of them is a Bayesian bootstrap.
type law struct {
	// knots holds the measured costs from the longest down, and then the least that an item can cost.
	knots []float64
	// shares holds the share at each knot, and ends with 1.
	shares []float64
	tail   tail
	// guide holds, for evenly spaced shares, the first knot that lies beyond each.
	guide []int32
}

// laws is what a sample says of the law.
type laws struct {
	knots []float64
	// The tail is that of a log-normal law with some chance, and otherwise follows from the longest costs alone.
	tails, logNormal tails
	logNormalChance  float64
	// weight is how many random items each measured one is worth.
	weight float64
}

func fitLaws(rates []float64, noise scatter, t tuning) laws {
	costs := slices.Sorted(slices.Values(rates))
	slices.Reverse(costs)
	if len(costs) == 1 {
		return laws{knots: []float64{costs[0], costs[0]}, weight: 1}
	}
	outer := min(int(math.Ceil(1.5*math.Sqrt(float64(len(costs))))), len(costs)/2)
	shortest := costs[len(costs)-outer:]
	shortfall := costs[len(costs)-outer-1] - stat.Mean(shortest, nil)
	all := laws{
		knots:  slices.Concat(costs, []float64{max(shortest[outer-1]-max(shortfall, 0), 0)}),
		tails:  fitTails(costs[:outer+1], noise, t),
		weight: 1 / (noise.share * noise.share),
	}
	all.logNormal, all.logNormalChance = fitLogNormal(costs, noise)
	return all
}

// tailsAt picks between the two explanations by a uniform draw.
func (all laws) tailsAt(u float64) tails {
	if u < all.logNormalChance {
		return all.logNormal
	}
	return all.tails
}

func (all laws) expected() law {
	l := law{knots: all.knots, tail: all.tailsAt(0.5).likely}
	for i := range all.knots {
		l.shares = append(l.shares, float64(i+1)/float64(len(all.knots)))
	}
	return l
}

func (all laws) draw(rng *rand.Rand) law {
	l, n := all.expected(), float64(len(all.knots)-1)
	if n == 1 {
		cost := all.knots[0] * math.Exp(loneSpread*rng.NormFloat64())
		l.knots = []float64{cost, cost}
		return l
	}
	// The sample's spread is itself uncertain, which gives the mean Student's law and not the normal one.
	const leastWeight = 0.05
	weight := max(all.weight*distuv.ChiSquared{K: n - 1, Src: rng}.Rand()/(n+2), leastWeight)
	gaps, sum := distuv.Gamma{Alpha: weight, Beta: 1, Src: rng}, 0.0
	for i := range l.shares {
		sum += gaps.Rand() + math.SmallestNonzeroFloat32
		l.shares[i] = sum
	}
	for i := range l.shares {
		l.shares[i] /= sum
	}
	l.tail = all.tailsAt(rng.Float64()).draw(rng)
	return l
}

func (l *law) least() float64 { return l.knots[len(l.knots)-1] }

// cost takes a share strictly between 0 and 1.
func (l *law) cost(share float64) float64 {
	if share < l.shares[0] {
		return l.knots[0] * (1 + l.tail.excess(share/l.shares[0]))
	}
	i := int(l.guide[int(share*float64(len(l.guide)))])
	for l.shares[i] <= share {
		i++
	}
	above, below := l.knots[i-1], l.knots[i]
	if cost := above + (share-l.shares[i-1])/(l.shares[i]-l.shares[i-1])*(below-above); cost > below {
		return cost
	}
	return below
}

// withGuide spares nearly all draws the search for their knot (Chen and Asau, 1974).
func (l law) withGuide() law {
	const perKnot, most = 16, 2048
	// A power of two keeps the rounding of a share out of its place in the guide.
	l.guide = make([]int32, min(1<<bits.Len(uint(perKnot*len(l.shares))), most))
	knot := 0
	for i := range l.guide {
		for l.shares[knot] <= float64(i)/float64(len(l.guide)) {
			knot++
		}
		l.guide[i] = int32(knot)
	}
	return l
}

// sums holds the integrals of a cost and of its square, both counted from the least cost so that equal items stay equal.
type sums struct{ first, second float64 }

// cells returns the means within each of n equal ranges of shares.
func (l *law) cells() []sums {
	n, least := len(l.knots)-1, l.least()
	cells, from := make([]sums, n), 0.0
	for cell, knot := 0, 0; cell < n; {
		end := float64(cell+1) / float64(n)
		to := min(end, l.shares[knot])
		piece := l.piece(knot, from, to, least)
		cells[cell].first += piece.first * float64(n)
		cells[cell].second += piece.second * float64(n)
		if from = to; to == end {
			cell++
		} else {
			knot++
		}
	}
	return cells
}

// piece integrates over a range of shares that lies in the gap above a knot.
func (l *law) piece(knot int, from, to, least float64) sums {
	if to <= from {
		return sums{}
	}
	if knot == 0 {
		mass, top := l.shares[0], l.knots[0]
		upper, lower := l.tail.integrals(to/mass), l.tail.integrals(from/mass)
		first, second, base := top*mass*(upper.first-lower.first), top*top*mass*(upper.second-lower.second), top-least
		return sums{base*(to-from) + first, base*base*(to-from) + 2*base*first + second}
	}
	slope := (l.knots[knot] - l.knots[knot-1]) / (l.shares[knot] - l.shares[knot-1])
	at := func(share float64) float64 { return l.knots[knot-1] - least + slope*(share-l.shares[knot-1]) }
	a, b := at(from), at(to)
	return sums{(a + b) / 2 * (to - from), (a*a + a*b + b*b) / 3 * (to - from)}
}
