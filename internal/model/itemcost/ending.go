package itemcost

import (
	"math"
	"math/bits"
)

// lastBlocks is how many unmeasured blocks, at the end of the bag, Faster keeps short.
const lastBlocks = 256

// An ending carries the luck of the order. A long item delays a bag most when it starts last, and a mean over
// keys would average that away. So for any d, the longest of the last d unmeasured blocks is unusually
// short under Faster and unusually long under Slower, in every key.
type ending struct {
	// floors holds the lowest rank that Faster allows, by the blocks that are left.
	floors [lastBlocks + 1]float64
	// lifts holds Slower's factor on the rank where 1, 4, 16... blocks are left.
	lifts [32]float64
}

// newEnding returns the endings that have the chance luck, after n observations. Where position explains the
// costs there is little room for surprise: room is the standard deviation that it leaves, as a share.
func newEnding(n int, room, luck float64) (e ending) {
	for left := 1; left <= lastBlocks; left++ {
		// The r longest of n+d items are all measured ones with a chance near (n/(n+d))^r.
		e.floors[left] = min(-math.Log(luck)/math.Log1p(float64(left)/float64(n)), float64(n))
	}
	for i := range e.lifts {
		e.lifts[i] = math.Pow(luck/(1-luck)/math.Pow(4, float64(i)), room)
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
