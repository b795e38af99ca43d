package kernel

import (
	"math"
	"math/bits"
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
	timer uint64
}

func (t *tournament) leaves() int { return len(t.nodes) / 2 }

func (t *tournament) leaf(timer int) *node { return &t.nodes[t.leaves()+timer] }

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
	for timer, leaf := range old {
		if leaf.key != never {
			t.set(timer, leaf.key)
		}
	}
}

func (t *tournament) clear() {
	for i := range t.nodes {
		t.nodes[i] = node{key: never}
	}
}

// set changes a timer's key, and replays its matches.
func (t *tournament) set(timer int, key uint64) {
	nodes, best := t.nodes, uint64(timer)
	i := uint(len(nodes)/2 + timer)
	for ; i > 1; i /= 2 {
		nodes[i] = node{key, best}
		rival := nodes[i^1]
		// Coming from the right, a tie is lost.
		_, lost := bits.Sub64(rival.key, key, uint64(i&1))
		key = min(key, rival.key)
		best ^= (best ^ rival.timer) & -lost
	}
	nodes[1] = node{key, best}
}
