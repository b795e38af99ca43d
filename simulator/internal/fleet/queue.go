package fleet

import "emusim.io/emusim/simulator/internal/kernel"

// queueEntry stands for tasks of one request that are to start.
type queueEntry struct {
	// due and serial order a queue by deadline.
	due            kernel.Time
	serial         int64
	request, tasks int32
	// first is the number of the first of them within the request, from 0.
	first int32
	// failures counts the earlier attempts.
	failures uint8
}

func (t *queueEntry) before(other *queueEntry) bool {
	return t.due < other.due || t.due == other.due && t.serial < other.serial
}

func (t *queueEntry) goesBefore(other *queueEntry, byDeadline bool) bool {
	return byDeadline && t.before(other) || !byDeadline && t.serial < other.serial
}

func (f *Fleet) enqueue(q *queue, t queueEntry) {
	f.serial++
	t.due, t.serial = f.requests[t.request].due(), f.serial
	q.push(t)
}

// queue is first in, first out, or when ordered a heap by deadline. Its memory follows the number
// of entries that wait.
type queue struct {
	items   []queueEntry
	head    int
	ordered bool
}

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
	for i := len(q.items) - 1; q.ordered && i > 0 && q.items[i].before(&q.items[(i-1)/2]); i = (i - 1) / 2 {
		q.items[i], q.items[(i-1)/2] = q.items[(i-1)/2], q.items[i]
	}
}

func (q *queue) pop() queueEntry {
	first := q.items[q.head]
	if !q.ordered {
		q.head++
		return first
	}
	last := len(q.items) - 1
	q.items[0], q.items = q.items[last], q.items[:last]
	for i, child := 0, 1; child < last; i, child = child, 2*child+1 {
		if child+1 < last && q.items[child+1].before(&q.items[child]) {
			child++
		}
		if !q.items[child].before(&q.items[i]) {
			break
		}
		q.items[i], q.items[child] = q.items[child], q.items[i]
	}
	return first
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
