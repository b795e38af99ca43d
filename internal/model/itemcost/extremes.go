package itemcost

import (
	"math"
	"slices"
)

// mostExtremes is how many blocks of a bag count as extreme, on average.
const mostExtremes = 256

// extremes are the longest items of a bag. One of them can outlast all other tasks, which no law for their sum would show.
type extremes struct {
	// share is their part of all items. They lie in the cell of one observation, whose place in the bag's order is given.
	share       float64
	observation int
	// cell is their part of that cell's means.
	cell sums
}

func (m *Model) extremesOf(l *law) extremes {
	n := float64(len(m.cellOf))
	share := min(l.shares[0], 1/n, mostExtremes*float64(m.block)/float64(m.items))
	piece := l.piece(0, 0, share, l.least())
	return extremes{share, slices.Index(m.cellOf, 0), sums{n * piece.first, n * piece.second}}
}

// withoutExtremes is momentsAt, where an extreme item costs the least that any can. It also returns the chance of being one.
func (w *World) withoutExtremes(near window, before int) (usual moments, chance float64) {
	s, longest := w.sumsAt(near, before)
	s.first, s.second = max(s.first-longest*w.extremes.cell.first, 0), s.second-longest*w.extremes.cell.second
	chance = longest / float64(2*near.reach) * float64(len(w.model.cellOf)) * w.extremes.share
	return w.momentsOf(s, near), chance * (1 - w.model.outliers.share)
}

// drawExtremes returns what a Poisson number of extreme blocks, with some mean, cost beyond the least.
func (w *World) drawExtremes(key uint64, mean float64) (seconds float64) {
	u := uniform(key, 0)
	if u < 1-mean {
		return 0 // which spares most ranges the logarithm
	}
	for i, at := 1, -math.Log(u); at < mean; i += 2 {
		seconds += (w.law.cost(uniform(key, i)*w.extremes.share) - w.law.least()) * float64(w.model.block)
		at -= math.Log(uniform(key, i+1))
	}
	return seconds
}
