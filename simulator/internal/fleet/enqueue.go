package fleet

import (
	"slices"

	"emusim.io/emusim/api/v1alpha1"
)

// These functions change what is in the line and in the VMs' own queues.

// enrol gives a request that has just arrived its place in the order of a scheduler.
func (l *line) enrol(id int32) {
	if int(id) == len(l.places) {
		l.places = append(l.places, nowhere)
	}
	l.serial++
	l.requests[id].serial = l.serial
}

func (l *line) add(t queueEntry, at place) {
	lane := l.laneOf(&l.requests[t.request])
	l.enqueue(&lane.queues[at], t)
	l.entries++
	l.count(lane, t.request, t.tasks)
}

func (l *line) laneOf(r *request) *lane {
	source := 0
	if l.lanesBySource {
		source = r.Source
	}
	for i := range l.lanes {
		if l.lanes[i].claim == r.claim() && l.lanes[i].source == source {
			return &l.lanes[i]
		}
	}
	// Growing by reslicing keeps the memory that the lane had in earlier rounds.
	l.lanes = slices.Grow(l.lanes, 1)[:len(l.lanes)+1]
	added := &l.lanes[len(l.lanes)-1]
	*added = lane{claim: r.claim(), source: source, queues: added.queues}
	for at := range places {
		added.queues[at].reset(l.ordered)
		if l.config.sharesBags() {
			added.queues[at].places = &l.places
		}
	}
	return added
}

func (l *line) count(in *lane, id, tasks int32) {
	r := &l.requests[id]
	l.tasks += int64(tasks)
	if l.tasks == 0 {
		l.work = 0 // and with it the rounding errors
	} else {
		l.work += float64(tasks) * r.meanTime
	}
	if l.watcher == nil {
		return
	}
	for i := range l.types {
		in.vms[i] += float64(tasks) * vmsFor(&l.types[i], r)
	}
	in.tasks += int64(tasks)
	if in.tasks == 0 {
		in.vms = [maxTypes]float64{}
	}
}

// reshare moves a request's own entry after a change to its running tasks.
func (l *line) reshare(id int32) {
	if i := l.places[id]; i != nowhere {
		q := &l.laneOf(&l.requests[id]).queues[behind]
		q.sift(int(i), l.shares.withShare(q.items[i]))
	}
}

// replace puts what is left of an entry, which had so many tasks, in its place.
func (l *line) replace(in *lane, at place, left queueEntry, had int32) {
	q := &in.queues[at]
	i := slices.IndexFunc(q.items, func(t queueEntry) bool { return t.serial == left.serial })
	l.count(in, left.request, left.tasks-had)
	if left.tasks > 0 {
		q.sift(i, l.shares.withShare(left))
		return
	}
	q.remove(i)
	l.entries--
}

func (l *line) enqueue(q *queue, t queueEntry) {
	r := &l.requests[t.request]
	l.serial++
	t.serial, t.priority = l.serial, r.Priority
	if l.config.ordersByDeadline() {
		t.due = r.due()
	}
	if l.scheduled {
		t.own, t.pulled = t.failures == 0 && !t.again, r.Dispatch == v1alpha1.DispatchPull
		if t.own {
			t.serial = r.serial
		}
		t = l.shares.withShare(t)
	}
	q.push(t)
}

// lineUp puts single tasks of one request, in order of their numbers, in the line. Those in a row start again together.
func (l *line) lineUp(tasks []queueEntry, at place) {
	entry := tasks[0]
	for _, t := range tasks[1:] {
		if t.first == entry.first+entry.tasks {
			entry.tasks, entry.failures = entry.tasks+1, max(entry.failures, t.failures)
			continue
		}
		l.add(entry, at)
		entry = t
	}
	l.add(entry, at)
}

// countRunning follows the start or the end of a task.
func (l *line) countRunning(id int32, change int) {
	l.shares.count(&l.requests[id], change)
	if l.config.sharesBags() {
		l.reshare(id)
	}
}

// startFront lets start take tasks from a queue's first entry, and returns what is left of that and how many were taken.
func (l *line) startFront(q *queue, in *lane, start func(queueEntry) queueEntry) (left queueEntry, started int32) {
	t := *q.front()
	// Where bags share, the entry is out of its queue while it starts, since that changes its place there.
	moves := l.config.sharesBags()
	if moves {
		q.pop()
	}
	left = start(t)
	started = left.first - t.first
	l.count(in, t.request, -started)
	if left.tasks == 0 {
		l.entries--
	}
	switch {
	case moves && left.tasks > 0:
		q.insert(l.shares.withShare(left))
	case moves:
	case left.tasks > 0:
		q.front().first, q.front().tasks = left.first, left.tasks
	default:
		q.pop()
	}
	return left, started
}

// tookOneFrom follows the start of a task of the front of the only lane.
func (l *line) tookOneFrom(front *queueEntry) {
	l.count(&l.lanes[0], front.request, -1)
	if front.tasks == 0 {
		l.lanes[0].queues[behind].pop()
		l.entries--
	}
}

// bind has a task wait for one VM.
func (l *line) bind(index int32, t queueEntry) {
	to := &l.leases[index]
	l.enqueue(&to.bound, t)
	l.bound++
	to.boundTime += l.vms[index].vmType.timeOf(&l.requests[t.request], t.first)
}

// unbind takes the first task out of a VM's queue.
func (l *line) unbind(index int32) queueEntry {
	from := &l.leases[index]
	t := from.bound.pop()
	from.boundTime -= l.vms[index].vmType.timeOf(&l.requests[t.request], t.first)
	if from.bound.len() == 0 {
		from.boundTime = 0 // and with it the rounding errors
	}
	l.bound--
	return t
}

// takeBound empties a VM's queue, and returns its entries in order. They are valid until the next call.
func (l *line) takeBound(index int32) []queueEntry {
	l.taken = l.taken[:0]
	for bound := &l.leases[index].bound; bound.len() > 0; {
		l.taken = append(l.taken, bound.pop())
	}
	l.bound -= len(l.taken)
	return l.taken
}
