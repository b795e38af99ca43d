package kernel

import (
	"math"
	"math/bits"
	"unsafe"
)

// never is the key of a timer that is not set.
const never = math.MaxUint64

// tournament finds the timer with the least key, and among equals the oldest. Each timer is a leaf
// of a binary tree, and each node holds the winner below it.
//
// It beats a heap because a change walks a path that is known in advance, with no branch on the
// keys: the processor mispredicts nothing, and on a large fleet fetches all levels at once.
type tournament struct {
	// nodes has the root at 1, the children of i at 2i and 2i+1, and the leaves in its second half.
	nodes []node
}

type node struct {
	key   uint64
	timer Timer
}

func (t *tournament) leaves() int { return len(t.nodes) / 2 }

func (t *tournament) leaf(timer Timer) *node { return &t.nodes[t.leaves()+timer.index()] }

func (t *tournament) winner() node {
	if len(t.nodes) == 0 {
		return node{key: never}
	}
	return t.nodes[1]
}

// reserve makes room for so many timers.
func (t *tournament) reserve(timers int) {
	if timers <= t.leaves() {
		return
	}
	old := t.nodes[t.leaves():]
	t.nodes = make([]node, 2<<bits.Len(uint(timers-1)))
	t.clear()
	for _, leaf := range old {
		if leaf.key != never {
			t.set(leaf.timer, leaf.key)
		}
	}
}

func (t *tournament) clear() {
	for i := range t.nodes {
		t.nodes[i] = node{key: never}
	}
}

// set changes a timer's key, and replays its matches.
func (t *tournament) set(timer Timer, key uint64) {
	nodes, best := t.nodes, timer
	i := uint(len(nodes)/2 + timer.index())
	for ; i > 1; i /= 2 {
		nodes[i] = node{key, best}
		rival := nodes[i^1]
		// Coming from the right, a tie is lost.
		_, lost := bits.Sub64(rival.key, key, uint64(i&1))
		key = min(key, rival.key)
		best ^= (best ^ rival.timer) & -Timer(lost)
	}
	nodes[1] = node{key, best}
}

// leastWith returns the least key of all, while the matches of one timer have yet to be replayed.
func (t *tournament) leastWith(timer Timer) uint64 {
	i := uint(t.leaves() + timer.index())
	least := t.nodes[i].key
	for ; i > 1; i /= 2 {
		least = min(least, t.nodes[i^1].key)
	}
	return least
}

// successor returns the winner of a timer's own part of a large tree. The parts take turns, so it
// fires about as many events later as there are parts.
func (t *tournament) successor(timer Timer) node {
	const partBits = 5
	i := uint(t.leaves() + timer.index())
	return t.nodes[i>>(bits.Len(i)-partBits-1)]
}

// prefetch fetches the low nodes on a timer's path. The high ones are used too often to leave the cache.
func (t *tournament) prefetch(timer Timer) {
	for i := t.leaves() + timer.index(); i >= cachedTimers; i /= 2 {
		Prefetch(unsafe.Pointer(&t.nodes[i]))
	}
}
