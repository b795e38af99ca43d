package kernel

import "math/bits"

// The queue is a heap that tracks each timer's position. Four children to a node make it half as
// deep as a binary one, and they fill one cache line.
const arity = 4

type entry struct {
	at    Time
	timer Timer
}

func (e entry) before(other entry) bool {
	return e.at < other.at || e.at == other.at && e.timer < other.timer
}

// oneIfBefore is before without a branch, for the comparisons that a processor cannot predict.
func (e entry) oneIfBefore(other entry) int {
	_, borrow := bits.Sub64(uint64(e.timer), uint64(other.timer), 0)
	_, borrow = bits.Sub64(uint64(e.at), uint64(other.at), borrow)
	return int(borrow)
}

// earliest returns the position of the first to fire among up to arity entries.
func earliest(entries []entry) (least int) {
	if len(entries) == arity {
		left, right := entries[1].oneIfBefore(entries[0]), 2+entries[3].oneIfBefore(entries[2])
		return left + (right-left)*entries[right].oneIfBefore(entries[left])
	}
	for i := 1; i < len(entries); i++ {
		least += (i - least) * entries[i].oneIfBefore(entries[least])
	}
	return least
}

func (k *Kernel) place(i int, e entry) {
	k.queue[i] = e
	k.position[e.timer.index()] = int32(i)
}

func (k *Kernel) siftUp(i int, e entry) {
	for i > 0 {
		parent := (i - 1) / arity
		if !e.before(k.queue[parent]) {
			break
		}
		k.place(i, k.queue[parent])
		i = parent
	}
	k.place(i, e)
}

func (k *Kernel) siftDown(i int, e entry) {
	for {
		first := i*arity + 1
		if first >= len(k.queue) {
			break
		}
		least := first + earliest(k.queue[first:min(first+arity, len(k.queue))])
		if !k.queue[least].before(e) {
			break
		}
		k.place(i, k.queue[least])
		i = least
	}
	k.place(i, e)
}

func (k *Kernel) remove(i int) {
	removed, last := k.queue[i], k.queue[len(k.queue)-1]
	k.queue = k.queue[:len(k.queue)-1]
	k.position[removed.timer.index()] = idle
	switch {
	case i == len(k.queue):
	case last.before(removed):
		k.siftUp(i, last)
	default:
		k.siftDown(i, last)
	}
}
