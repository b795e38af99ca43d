// Package itemcost turns the measured costs of a few of a bag's items into plausible whole bags.
// docs/sampling-model.md explains the method and gives its accuracy.
package itemcost

import (
	"slices"

	"gonum.org/v1/gonum/floats"
)

// Bound chooses between the prediction and the two ends of its 90% interval.
type Bound int

// The laws that a bag can be drawn from.
const (
	Expected Bound = iota
	Faster
	Slower
)

// tuning holds the constants that come from real bags. BenchmarkHeldOut chooses them.
type tuning struct {
	// usualTail is the tail's exponent before any item is seen.
	usualTail float64
	// overlap is how far the margin for the mean already covers the luck of the order.
	overlap float64
}

var tuned = tuning{usualTail: 0.2, overlap: 0.03}

// Model generates bags that agree with a sample. It is safe for concurrent use.
type Model struct {
	items int
	// block is the number of consecutive unmeasured items that share a draw, as the measured ones share a time.
	block    int
	segments []segment
	// cellOf gives the place of each usable observation among them all, from the longest down.
	cellOf  []int
	windows []window
	laws    [3]law
	ending  ending
	total   [3]float64
	fixed   bool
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
	var unseen int
	m.segments, unseen = tile(items, m.block, sample)
	m.fixed = unseen == 0

	sample = slices.DeleteFunc(slices.Clone(sample), func(o Observation) bool { return !usable(o, m.block) })
	rates := make([]float64, len(sample))
	for i, o := range sample {
		rates[i] = o.rate()
	}
	m.cellOf = placesFromLongest(rates)
	m.windows = fitWindows(rates, isSpread(items, sample))
	noise := scatterOf(rates, m.windows)
	m.laws = fitLaws(rates, noise, max(unseen, 1), t.usualTail)
	m.ending = newEnding(len(rates), max(unseen, 1), noise.share, t.overlap)

	for bound := range m.laws {
		cells := m.laws[bound].cells()
		for i := range m.windows {
			w := &m.windows[i]
			w.moments[bound] = w.pool(cells, m.cellOf)
		}
		m.total[bound] = m.meanWork(Bound(bound))
	}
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

// meanWork leaves out the ending, since the order of the items does not change their sum.
func (m *Model) meanWork(bound Bound) (seconds float64) {
	for _, s := range m.segments {
		if s.observation != nil {
			seconds += s.observation.Seconds
			continue
		}
		for _, w := range m.windows {
			seconds += w.chance * w.moments[bound][s.before].mean * float64(s.end-s.first)
		}
	}
	return seconds
}

// Total returns the whole bag's work, with its 90% interval.
func (m *Model) Total() (low, expected, high float64) {
	expected = m.total[Expected]
	return min(m.total[Faster], expected), expected, max(m.total[Slower], expected)
}

// Fixed reports whether the whole bag was measured, so that every key names the same bag.
func (m *Model) Fixed() bool { return m.fixed }
