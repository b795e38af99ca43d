package itemcost

import (
	"math"
	"math/bits"

	"gonum.org/v1/gonum/stat/distuv"
)

// lastBlocks is how many unmeasured blocks, at the end of the bag, Faster keeps short.
const lastBlocks = 512

// An ending carries the luck of the order. A long item delays a bag most when it starts last, and a mean over
// keys would average that away. So for any d, the longest of the last d unmeasured blocks is unusually
// short under Faster and unusually long under Slower, in every key.
type ending struct {
	// floors holds the lowest rank that Faster allows, by the blocks that are left.
	floors [lastBlocks + 1]float64
	// lifts holds Slower's factor on the rank where 1, 4, 16... blocks are left.
	lifts [32]float64
}

// newEnding returns the ending of a bag with n measured and some unseen blocks. Only the share of the
// costs' spread that position leaves unexplained can surprise.
func newEnding(n, unseen int, unexplained, overlap float64) (e ending) {
	// The last d blocks are the last of unseen/d waves, and the mean's error grows with the waves. The two
	// errors are independent, so luck only has to raise that margin to the root of their summed squares.
	chance := func(d float64) float64 {
		margin := overlap * float64(unseen) / d * math.Sqrt(1/float64(n)+1/float64(unseen))
		return distuv.UnitNormal.CDF(distuv.UnitNormal.Quantile(miss) / (math.Hypot(margin, 1) + margin))
	}
	for left := 1; left <= lastBlocks; left++ {
		// The r longest of n+d items are all measured ones with a chance near (n/(n+d))^r.
		d := float64(left)
		e.floors[left] = min(-math.Log(chance(d))/math.Log1p(d/float64(n)), float64(n))
	}
	for i := range e.lifts {
		d := math.Pow(4, float64(i))
		p := chance(d)
		e.lifts[i] = math.Pow(p/(1-p)/d, unexplained)
	}
	return e
}

// move returns the rank of a block from which so many unmeasured ones are left, itself included.
func (e *ending) move(bound Bound, rank float64, left int) float64 {
	switch {
	case bound == Faster && left <= lastBlocks:
		return max(rank, e.floors[left])
	case bound == Slower && lifted(left):
		return rank * e.lifts[bits.TrailingZeros(uint(left))/2]
	}
	return rank
}

func lifted(left int) bool { return left&(left-1) == 0 && bits.TrailingZeros(uint(left))%2 == 0 }

// stretch returns how many blocks in a row, from the one where so many are left, the ending either
// may move or leaves alone.
func stretch(left int) (blocks int, moved bool) {
	switch {
	case left <= lastBlocks:
		return left, true
	case lifted(left):
		return 1, true
	}
	nextLifted := 1 << ((bits.Len(uint(left)) - 1) &^ 1)
	return left - max(nextLifted, lastBlocks), false
}
