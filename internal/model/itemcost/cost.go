package itemcost

import (
	"math"

	"gonum.org/v1/gonum/stat/distuv"
)

// exactBlocks is the length of the longest range that is added up block by block.
const exactBlocks = 256

// Cost returns the seconds of count consecutive items from first, in the bag that key names. For the same
// key and items, Faster is at most Expected, which is at most Slower.
//
// A short range costs the sum of its items. A long one is a single draw with the mean and variance of
// that sum. An item outside the bag costs the bag's mean.
func (m *Model) Cost(bound Bound, key uint64, first, count int) float64 {
	from, end := max(first, 0), min(first+count, m.items)
	seconds := 0.0
	if outside := count - max(end-from, 0); outside > 0 {
		seconds = float64(outside) * m.meanItem(bound)
	}
	if from >= end {
		return seconds
	}
	key = scramble(key)
	w := m.windowOf(key)
	exact := end-from <= exactBlocks*m.block
	var bulk, expected moments
	for i, at := find(m.segments, from), from; at < end; i++ {
		s := &m.segments[i]
		next := min(s.end, end)
		switch {
		case s.observation != nil:
			seconds += s.observation.Seconds * (float64(next-at) / float64(s.observation.Count))
		case exact || s.moved:
			seconds += m.drawBlocks(bound, key, w, s, at, next)
		default:
			bulk.add(w.moments[bound][s.before], next-at, m.block)
			expected.add(w.moments[Expected][s.before], next-at, m.block)
		}
		at = next
	}
	if exact {
		return seconds
	}
	z := distuv.UnitNormal.Quantile(uniform(scramble(key^uint64(end)), from))
	// Two log-normal laws of unequal spread cross somewhere.
	if bound == Faster {
		return seconds + min(bulk.logNormal(z), expected.logNormal(z))
	}
	return seconds + max(bulk.logNormal(z), expected.logNormal(z))
}

func (m *Model) meanItem(bound Bound) float64 {
	low, expected, high := m.Total()
	return [...]float64{Expected: expected, Faster: low, Slower: high}[bound] / float64(m.items)
}

// windowOf gives a whole bag one window. Mixing them item by item would sprinkle a few heavy items over
// every light stretch, and one is enough to change a makespan.
func (m *Model) windowOf(key uint64) *window {
	i := 0
	for u := uniform(key, -1); i < len(m.windows)-1 && u >= m.windows[i].chance; i++ {
		u -= m.windows[i].chance
	}
	return &m.windows[i]
}

// drawBlocks adds up the items of an unmeasured segment that lie in [at, end).
func (m *Model) drawBlocks(bound Bound, key uint64, w *window, s *segment, at, end int) (seconds float64) {
	l, n := &m.laws[bound], len(m.cellOf)
	for block := (at - s.first) / m.block; at < end; block++ {
		left, next := s.left-block, min(s.first+(block+1)*m.block, end)
		// One draw picks both an observation and a point within its cell.
		u := uniform(key, left) * float64(2*w.reach)
		i := min(int(u), 2*w.reach-1)
		rank := l.rank((float64(m.cellOf[w.member(i, s.before, n)]) + (u - float64(i))) / float64(n))
		if s.moved {
			rank = m.ending.move(bound, rank, left)
		}
		seconds += l.cost(rank) * float64(next-at)
		at = next
	}
	return seconds
}

// add takes in so many items, of which those in a block vary together.
func (sum *moments) add(item moments, items, block int) {
	sum.mean += item.mean * float64(items)
	sum.variance += item.variance * float64(items) * float64(min(block, items))
}

// logNormal returns the value at the normal score z of the log-normal law with these moments.
func (sum *moments) logNormal(z float64) float64 {
	if sum.mean == 0 {
		return 0
	}
	sigma := math.Sqrt(math.Log1p(max(sum.variance, 0) / sum.mean / sum.mean))
	return sum.mean * math.Exp(sigma*(z-sigma/2))
}

// uniform returns the i-th number of the SplitMix64 stream of a key, strictly between 0 and 1.
func uniform(key uint64, i int) float64 {
	return (float64(int64(scramble(key+uint64(i)*goldenGamma)>>12)) + 0.5) / (1 << 52)
}

const goldenGamma = 0x9e3779b97f4a7c15

func scramble(h uint64) uint64 {
	h += goldenGamma
	h = (h ^ h>>30) * 0xbf58476d1ce4e5b9
	h = (h ^ h>>27) * 0x94d049bb133111eb
	return h ^ h>>31
}
