package itemcost

import (
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
)

// sizedWorld is one curve, and one law of the luck.
type sizedWorld struct {
	*sized
	items, block int
	lucky        *World
	factor       *curve
	// bulk is the mean factor of the unmeasured blocks.
	bulk float64
}

// world draws one, or without a source returns the expected one.
func (s *sized) world(m *Model, rng *rand.Rand) *World {
	w := &sizedWorld{sized: s, items: m.items, block: m.block, factor: &curve{}, bulk: 1}
	if rng == nil {
		w.lucky = s.luck.Expected()
		floats.AddConst(1, w.factor[:])
	} else {
		w.lucky, w.factor = s.luck.Draw(rng), &s.factors[rng.IntN(len(s.factors))]
	}
	if all := floats.Sum(s.atKnots[:]); all > 0 {
		w.bulk = floats.Dot(s.atKnots[:], w.factor[:]) / all
	}
	return &World{model: m, sized: w}
}

// likelyWith returns the time of the blocks from one to before another, if they have some luck on average.
func (s *sized) likelyWith(luck float64, from, end int) float64 {
	return max(s.seconds[end]-s.seconds[from]+(luck-1)*(s.levers[end]-s.levers[from]), 0)
}

func (w *sizedWorld) timeWith(luck float64, block int) float64 {
	return w.factor.at(float64(w.places[block])) * w.likelyWith(luck, block, block+1)
}

// timeOf returns that of one block.
func (w *sizedWorld) timeOf(key uint64, block int) float64 {
	if seconds, known := w.measured[block]; known {
		return seconds
	}
	return w.timeWith(w.lucky.Cost(key, block, 1), block)
}

// cost takes a range within the bag.
func (w *sizedWorld) cost(key uint64, from, end int) (seconds float64) {
	part := func(block int) float64 {
		return (w.shareBefore(end, block, w.block) - w.shareBefore(from, block, w.block)) * (w.timeOf(key, block) - w.startup)
	}
	first, last := from/w.block, (end-1)/w.block
	seconds = part(first)
	if last > first {
		seconds += w.between(key, first+1, last) - w.startup*float64(last-first-1) + part(last)
	}
	return max(seconds, 0)
}

// between adds up whole blocks. Those of a long range share one luck, unless they are listed.
func (w *sizedWorld) between(key uint64, from, end int) (seconds float64) {
	if end-from <= w.lucky.exactItems {
		for block := from; block < end; block++ {
			seconds += w.timeOf(key, block)
		}
		return seconds
	}
	luck := w.lucky.Cost(key, from, end-from) / float64(end-from)
	rest := w.likelyWith(luck, from, end)
	for i, _ := slices.BinarySearch(w.listed, from); i < len(w.listed) && w.listed[i] < end; i++ {
		seconds, rest = seconds+w.timeOf(key, w.listed[i]), rest-w.likelyWith(luck, w.listed[i], w.listed[i]+1)
	}
	return seconds + w.bulk*max(rest, 0)
}

func (w *sizedWorld) work() (seconds float64) {
	blocks := len(w.places)
	for _, s := range w.luck.segments {
		if s.observation != nil {
			seconds += w.measured[s.first]
			continue
		}
		luck := 0.0
		for _, near := range w.luck.windows {
			luck += near.chance * w.lucky.momentsAt(near, s.before).mean
		}
		// A short last block is never part of the luck, even if it was measured.
		end := s.end
		if last, known := w.measured[blocks-1]; known && end == blocks {
			seconds, end = seconds+last, end-1
		}
		seconds += w.bulk * w.likelyWith(luck, s.first, end)
	}
	missing := float64(blocks*w.block-w.items) / float64(w.block)
	last, known := w.measured[blocks-1]
	if !known {
		last = w.timeWith(1, blocks-1)
	}
	return max(seconds-missing*last-w.startup*float64(w.items)/float64(w.block), 0)
}

// longest takes, for each rank, the best luck of as many blocks as are at least that heavy.
func (w *sizedWorld) longest(blocks int) (seconds float64) {
	for _, known := range w.measured {
		seconds = max(seconds, known)
	}
	bags := max(blocks/len(w.places), 1)
	for i, block := range w.heaviest {
		seconds = max(seconds, w.timeWith(w.lucky.Longest(bags<<i), block))
	}
	return max(seconds-w.startup, 0)
}

// standIn returns a model without sizes, for other bags of items like these. Its sample is the expected bag in order of cost,
// and counts for as little as leaves it the doubt about this bag's work, beside the doubt that these items are typical.
func (m *Model) standIn() *Model {
	const mostGroups, worlds = 1000, 400
	w, blocks := m.Expected(), m.items/m.block
	costs, order := make([]float64, blocks), make([]int, blocks)
	for block := range costs {
		costs[block] = w.Cost(1, block*m.block, m.block)
	}
	if sum := floats.Sum(costs); sum > 0 {
		floats.Scale(w.Work()*float64(blocks*m.block)/float64(m.items)/sum, costs)
	}
	floats.ArgsortStable(costs, order)
	groups, rng := min(blocks, mostGroups), rand.New(rand.NewPCG(1, 1))
	var sample []Observation
	for group := range groups {
		from, end := group*blocks/groups, (group+1)*blocks/groups
		first := order[from+rng.IntN(end-from)] * m.block
		sample = append(sample, Observation{First: first, Count: m.block, Seconds: stat.Mean(costs[from:end], nil)})
	}
	plain, _ := Fit(m.items, sample) // the blocks differ, and lie in the bag
	means := make([]float64, worlds)
	for i := range means {
		means[i] = m.Draw(rng).Work() / float64(blocks)
	}
	plain.laws.weight = 1
	if spread := stat.PopVariance(costs, nil); spread > 0 {
		plain.laws.weight = spread / float64(groups) / (spread/float64(blocks) + stat.Variance(means, nil))
	}
	return plain
}
