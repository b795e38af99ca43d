package itemcost

import (
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/stat/distuv"
)

// A range of up to exactBlocks is added up block by block. In a bag of up to smallBag blocks, so is one four times as long.
const exactBlocks, smallBag = 8, 16384

// World is one law that the unmeasured items may follow. It is safe for concurrent use.
type World struct {
	model *Model
	law   law
	// running adds up the cells of the first so many usable observations, in the order of the bag.
	running []sums
	// exactItems is the length of the longest range that is added up.
	exactItems int
	extremes   extremes
	// sized is set in place of all these where the model has sizes.
	sized *sizedWorld
}

// Expected returns the world in which the sample is just like the rest of the bag.
func (m *Model) Expected() *World {
	if m.sized != nil {
		return m.sized.world(m, nil)
	}
	return m.worldOf(m.laws.expected())
}

// Draw returns one of the worlds that the sample leaves possible.
func (m *Model) Draw(rng *rand.Rand) *World {
	if m.sized != nil {
		return m.sized.world(m, rng)
	}
	return m.worldOf(m.laws.draw(rng))
}

func (m *Model) worldOf(l law) *World {
	w, cells := &World{model: m, law: l.withGuide(), running: make([]sums, len(m.cellOf)+1)}, l.cells()
	for i, cell := range m.cellOf {
		w.running[i+1] = sums{w.running[i].first + cells[cell].first, w.running[i].second + cells[cell].second}
	}
	w.exactItems, w.extremes = exactBlocks*m.block, m.extremesOf(&l)
	if m.items <= smallBag*m.block {
		w.exactItems *= 4
	}
	return w
}

// Cost returns the seconds of count consecutive items from first, in the bag that key names.
//
// A short range costs the sum of its items. A long one is a single draw with the mean and variance of
// that sum, but for its extremes, which are drawn one by one. An item outside the bag costs the bag's mean.
func (w *World) Cost(key uint64, first, count int) float64 {
	m := w.model
	from, end := max(first, 0), min(first+count, m.items)
	seconds := 0.0
	if outside := count - max(end-from, 0); outside > 0 {
		seconds = float64(outside) * w.Work() / float64(m.items)
	}
	if from >= end {
		return seconds
	}
	if w.sized != nil {
		return seconds + w.sized.cost(key, from, end)
	}
	key = scramble(key)
	near := m.windowOf(key)
	var bulk moments
	extremes := 0.0
	for i, at := find(m.segments, from), from; at < end; i++ {
		s := &m.segments[i]
		next := min(s.end, end)
		switch {
		case s.observation != nil:
			seconds += s.observation.Seconds * (float64(next-at) / float64(s.observation.Count))
		case end-from <= w.exactItems:
			seconds += w.drawBlocks(key, near, s, at, next)
		default:
			usual, chance := w.withoutExtremes(near, s.before)
			bulk.add(usual, next-at, m.block)
			extremes += chance * float64(next-at)
		}
		at = next
	}
	if bulk.mean == 0 && extremes == 0 {
		return seconds
	}
	key = scramble(key ^ uint64(end))
	if bulk.mean > 0 {
		seconds += bulk.logNormal(distuv.UnitNormal.Quantile(uniform(key, from)))
	}
	return seconds + w.drawExtremes(scramble(key^uint64(from)), extremes/float64(m.block))
}

// Work returns the mean seconds of the whole bag.
func (w *World) Work() (seconds float64) {
	if w.sized != nil {
		return w.sized.work()
	}
	for _, s := range w.model.segments {
		if s.observation != nil {
			seconds += s.observation.Seconds
			continue
		}
		for _, near := range w.model.windows {
			seconds += near.chance * w.momentsAt(near, s.before).mean * float64(s.end-s.first)
		}
	}
	return seconds
}

// Longest returns about the cost of the longest of so many blocks.
func (w *World) Longest(blocks int) float64 {
	if w.sized != nil {
		return w.sized.longest(blocks)
	}
	if w.model.fixed {
		return w.law.knots[0] * float64(w.model.block)
	}
	return w.law.cost(1/float64(blocks+1)) * float64(w.model.block)
}

// drawBlocks adds up the items of an unmeasured segment that lie in [at, end).
func (w *World) drawBlocks(key uint64, near window, s *segment, at, end int) (seconds float64) {
	m := w.model
	first := at - (at-s.first)%m.block
	for block := first / m.block; at < end; block++ {
		first += m.block
		next := min(first, end)
		seconds += w.rate(uniform(key, block), near, s.before) * float64(next-at)
		at = next
	}
	return seconds
}

// rate turns one uniform draw into the cost of an item. The draw picks both an observation and a point within its cell.
func (w *World) rate(u float64, near window, before int) float64 {
	m, n := w.model, len(w.model.cellOf)
	if rare := m.outliers; u < rare.share {
		return rare.rates[min(int(u/rare.share*float64(len(rare.rates))), len(rare.rates)-1)]
	}
	u = (u - m.outliers.share) / (1 - m.outliers.share) * float64(2*near.reach)
	i := min(int(u), 2*near.reach-1)
	const margin = 1e-15
	share := (float64(m.cellOf[near.member(i, before, n)]) + (u - float64(i))) / float64(n)
	if share < margin || share > 1-margin {
		share = min(max(share, margin), 1-margin)
	}
	return w.law.cost(share)
}

type moments struct{ mean, variance float64 }

// momentsAt describes an item that has so many usable observations before it.
func (w *World) momentsAt(near window, before int) moments {
	s, _ := w.sumsAt(near, before)
	return w.momentsOf(s, near)
}

// sumsAt adds up the cells of a window, and counts how often it has the longest. It mirrors at the ends, as a window does.
func (w *World) sumsAt(near window, before int) (s sums, longest float64) {
	n, from, to := len(w.running)-1, before-near.reach, before+near.reach
	add := func(from, to int) {
		s.first += w.running[to].first - w.running[from].first
		s.second += w.running[to].second - w.running[from].second
		if from <= w.extremes.observation && w.extremes.observation < to {
			longest++
		}
	}
	add(max(from, 0), min(to, n))
	add(0, max(-from, 0))
	add(n-max(to-n, 0), n)
	return s, longest
}

func (w *World) momentsOf(s sums, near window) moments {
	mean := s.first / float64(2*near.reach)
	return w.model.outliers.mixInto(moments{w.law.least() + mean, max(s.second/float64(2*near.reach)-mean*mean, 0)})
}

// add takes in so many items, of which those in a block vary together.
func (sum *moments) add(item moments, items, block int) {
	sum.mean += item.mean * float64(items)
	sum.variance += item.variance * float64(items) * float64(min(block, items))
}

// logNormal returns the value at the normal score z of the log-normal law with these moments.
func (sum *moments) logNormal(z float64) float64 {
	sigma := math.Sqrt(math.Log1p(sum.variance / sum.mean / sum.mean))
	return sum.mean * math.Exp(sigma*(z-sigma/2))
}
