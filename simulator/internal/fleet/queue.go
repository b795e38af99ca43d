package fleet

import "emusim.io/emusim/simulator/internal/kernel"

// queueEntry stands for tasks of one request that are to start.
type queueEntry struct {
	// An ordered queue goes by priority, then by share, due and serial. Those that the fleet does not order by are zero.
	due            kernel.Time
	serial         int64
	priority       int32
	share          float32
	request, tasks int32
	// first is the number of the first of them within the request, from 0.
	first int32
	// failures counts the earlier attempts, and again is set after one that was preempted.
	failures uint8
	again    bool
	// Only a scheduler sets these. A request's own entry has its tasks that have never begun.
	own, pulled bool
}

func (t *queueEntry) before(other *queueEntry) bool {
	if t.priority != other.priority || t.share != other.share {
		return t.priority > other.priority || t.priority == other.priority && t.share < other.share
	}
	return t.due < other.due || t.due == other.due && t.serial < other.serial
}

// queue is first in, first out, or when ordered a heap. Its memory follows the number of entries that wait.
type queue struct {
	items   []queueEntry
	head    int
	ordered bool
	// places is nil, or has for each request where its own entry is.
	places *[]int32
}

const nowhere = -1

func (q *queue) reset(ordered bool) { *q = queue{items: q.items[:0], ordered: ordered} }

func (q *queue) len() int { return len(q.items) - q.head }

func (q *queue) front() *queueEntry { return &q.items[q.head] }

func (q *queue) push(t queueEntry) {
	if len(q.items) == cap(q.items) && q.head >= len(q.items)/2 {
		q.items = q.items[:copy(q.items, q.items[q.head:])]
		q.head = 0
	}
	q.insert(t)
}

func (q *queue) insert(t queueEntry) {
	q.items = append(q.items, t)
	if q.ordered {
		q.sift(len(q.items)-1, t)
	}
}

func (q *queue) pop() queueEntry {
	first := q.items[q.head]
	if q.ordered {
		q.remove(0)
	} else {
		q.head++
	}
	return first
}

// remove takes an entry out of an ordered queue.
func (q *queue) remove(i int) {
	q.note(&q.items[i], nowhere)
	last := q.items[len(q.items)-1]
	q.items = q.items[:len(q.items)-1]
	if i < len(q.items) {
		q.sift(i, last)
	}
}

// sift moves the hole at i to where an entry belongs.
func (q *queue) sift(i int, t queueEntry) {
	for ; i > 0 && t.before(&q.items[(i-1)/2]); i = (i - 1) / 2 {
		q.put(i, &q.items[(i-1)/2])
	}
	for child := 2*i + 1; child < len(q.items); i, child = child, 2*child+1 {
		if child+1 < len(q.items) && q.items[child+1].before(&q.items[child]) {
			child++
		}
		if !q.items[child].before(&t) {
			break
		}
		q.put(i, &q.items[child])
	}
	q.put(i, &t)
}

func (q *queue) put(i int, t *queueEntry) {
	q.items[i] = *t
	q.note(t, int32(i))
}

func (q *queue) note(t *queueEntry, place int32) {
	if q.places != nil && t.own {
		(*q.places)[t.request] = place
	}
}

// peek returns the first entries in order, up to limit of them, and leaves them in.
func (q *queue) peek(buffer []queueEntry, limit int) []queueEntry {
	first, count := buffer[:0], min(limit, q.len())
	if !q.ordered {
		return append(first, q.items[q.head:q.head+count]...)
	}
	for range count {
		first = append(first, q.pop())
	}
	for _, t := range first {
		q.insert(t)
	}
	return first
}
