// Package itemcost turns the measured costs of a few of a bag's items into plausible whole bags.
// docs/sampling-model.md explains the method and gives its accuracy.
package itemcost

import (
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
)

// tuning is what is assumed of a tail that follows no known law. Its scale is a factor of what the longest items
// suggest, and its shape has a normal prior.
type tuning struct{ factor, shape, shapeSpread float64 }

// Real bags mostly have a ceiling. docs/sampling-model.md says what a heavier tail would gain and cost.
var tuned = tuning{factor: 0.6, shape: -0.25, shapeSpread: 0.2}

// Model generates bags that agree with a sample. It is safe for concurrent use.
type Model struct {
	items int
	// block is the number of consecutive unmeasured items that share a draw, as the measured ones share a time.
	block    int
	segments []segment
	// cellOf gives the place of each usable observation among them all, from the longest down.
	cellOf   []int
	windows  []window
	laws     laws
	outliers outliers
	fixed    bool
	// sized is nil unless the items' costs follow their sizes. It then replaces the laws.
	sized *sized
}

// Fit models a bag of so many items from one or more observations. A negative time counts as zero.
// Observations of the same items are averaged, and any other overlap is an error.
func Fit(items int, sample []Observation) (*Model, error) { return fit(items, sample, tuned) }

func fit(items int, sample []Observation, t tuning) (*Model, error) {
	sample, err := tidy(items, sample)
	if err != nil {
		return nil, err
	}
	m := &Model{items: items, block: usualBlock(sample)}
	m.segments = tile(items, m.block, sample)
	m.fixed = len(m.segments) == len(sample)

	sample = slices.DeleteFunc(slices.Clone(sample), func(o Observation) bool { return !usable(o, m.block) })
	rates := make([]float64, len(sample))
	for i, o := range sample {
		rates[i] = o.rate()
	}
	m.cellOf = placesFromLongest(rates)
	m.windows = fitWindows(rates, isSpread(items, sample))
	m.laws = fitLaws(rates, scatterOf(rates, m.windows), t)
	return m, nil
}

func placesFromLongest(rates []float64) []int {
	order, places := make([]int, len(rates)), make([]int, len(rates))
	floats.ArgsortStable(slices.Clone(rates), order)
	for i, observation := range order {
		places[observation] = len(rates) - 1 - i
	}
	return places
}

// Total returns the whole bag's work, with its 90% interval.
func (m *Model) Total() (low, expected, high float64) {
	const worlds = 4000
	rng, totals := rand.New(rand.NewPCG(1, 1)), make([]float64, worlds)
	for i := range totals {
		totals[i] = m.Draw(rng).Cost(rng.Uint64(), 0, m.items)
	}
	slices.Sort(totals)
	expected = m.Expected().Work()
	low, high = stat.Quantile(0.05, stat.Empirical, totals, nil), stat.Quantile(0.95, stat.Empirical, totals, nil)
	return min(low, expected), expected, max(high, expected)
}

// Fixed reports whether the whole bag was measured, so that every world and key name the same bag.
func (m *Model) Fixed() bool { return m.fixed }
