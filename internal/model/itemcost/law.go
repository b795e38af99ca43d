package itemcost

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/integrate/quad"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

const (
	// miss is the chance that the truth lies beyond one end of the interval.
	miss = 0.05
	// widestShift bounds the log of the odds, which in a sample of two or three would carry every item far into the tail.
	widestShift = 2.5
	// loneFactor is how far off a single observation is taken to be, since it shows no spread.
	loneFactor = 3
)

// A law gives the cost of an unmeasured item from its share: the part of all items that cost more.
//
// A new item is equally likely to fall into each of the n+1 spaces that n measured ones leave, whatever
// their distribution. So a share becomes a rank from 0 to n+1, in which the longest measured item is 1.
type law struct {
	// knots holds the costs at the ranks from 1 to n+1.
	knots []float64
	// odds multiplies the odds of exceeding any cost.
	odds float64
	// tail is the exponent of the Pareto tail below rank 1, which ends at the rank rarest.
	tail, rarest float64
}

// fitLaws returns the law of each bound, for so many unseen blocks.
func fitLaws(rates []float64, noise scatter, unseen int, usualTail float64) (laws [3]law) {
	costs := slices.Sorted(slices.Values(rates))
	slices.Reverse(costs)
	n := float64(len(costs))
	// The rank of the longest unseen block has the median n/unseen, and odds of r to 1 to be above 1/r of that.
	median := n / float64(unseen)
	farthest := min(1, median*miss/(1-miss))
	if len(costs) == 1 {
		for bound, factor := range [...]float64{Expected: 1, Faster: 1.0 / loneFactor, Slower: loneFactor} {
			laws[bound] = law{knots: []float64{factor * costs[0], factor * costs[0]}, odds: 1, rarest: farthest}
		}
		laws[Slower].tail = usualTail
		return laws
	}

	outer := min(int(math.Ceil(1.5*math.Sqrt(n))), len(costs)/2)
	likely, high := tails(costs[:outer+1], noise, usualTail)
	odds := math.Exp(min(shift(costs, noise.variance*(1/n+1/float64(unseen))), widestShift))
	shortest := costs[len(costs)-outer:]
	shortfall := costs[len(costs)-outer-1] - stat.Mean(shortest, nil)
	knots := slices.Concat(costs, []float64{max(shortest[outer-1]-max(shortfall, 0), 0)})

	laws[Expected] = law{knots: knots, odds: 1, tail: likely, rarest: min(1, median)}
	// Many real programs have a ceiling, and no sample rules out that it has been reached.
	laws[Faster] = law{knots: knots, odds: 1 / odds, rarest: 1}
	laws[Slower] = law{knots: knots, odds: odds, tail: high, rarest: farthest}
	return laws
}

// shift returns the change in log odds that moves the mean to the end of Student's interval, to first order.
// Unlike a factor on all costs it is skewed as the sample is: for two kinds of item it gives the
// logit interval of their proportion.
func shift(costs []float64, varianceOfMean float64) float64 {
	n := float64(len(costs))
	// The mean's derivative by the log odds is half of Gini's mean difference.
	slope := 0.0
	for j := 1; j < len(costs); j++ {
		slope += float64(j) * (n - float64(j)) / (n * (n - 1)) * (costs[j-1] - costs[j])
	}
	if slope == 0 {
		return 0
	}
	return distuv.StudentsT{Sigma: 1, Nu: n - 1}.Quantile(1-miss) * math.Sqrt(varianceOfMean) / slope
}

func (l *law) rank(share float64) float64 {
	return float64(len(l.knots)) * share / (share + (1-share)*l.odds)
}

func (l *law) cost(rank float64) float64 {
	if rank < 1 {
		return l.knots[0] * math.Exp(-l.tail*math.Log(max(rank, l.rarest)))
	}
	i := min(int(rank), len(l.knots)-1)
	above, below := l.knots[i-1], l.knots[i]
	return max(above+(rank-float64(i))*(below-above), below)
}

type moments struct{ mean, variance float64 }

// cells returns the moments of the cost within each of n equal ranges of shares.
func (l *law) cells() []moments {
	const nodes = 32
	var at, weights, costs [nodes]float64
	quad.Legendre{}.FixedLocations(at[:], weights[:], 0, 1)
	// Substituting a fifth power crowds the nodes where the tail is steep.
	var steepAt, steepWeights [nodes]float64
	for i, x := range at {
		steepAt[i], steepWeights[i] = math.Pow(x, 5), weights[i]*5*math.Pow(x, 4)
	}
	cells := make([]moments, len(l.knots)-1)
	for cell := range cells {
		at, weights := &at, &weights
		if cell == 0 {
			at, weights = &steepAt, &steepWeights
		}
		for i, x := range at {
			costs[i] = l.cost(l.rank((float64(cell) + x) / float64(len(cells))))
		}
		cells[cell].mean, cells[cell].variance = stat.PopMeanVariance(costs[:], weights[:])
	}
	return cells
}
