package fleet

import "slices"

// line holds all that waits for any VM. An entry holds back the later ones on the types that it could run on,
// so that a large task or a wide request is never starved. One that only lacks a GPU holds back only those that want one.
type line struct {
	// lanes has one element for each kind of claim that has had to wait, and so nearly always one.
	lanes   []lane
	ordered bool
	entries int
	// tasks counts the tasks of all entries, and work adds up their requests' meanTime.
	tasks int64
	work  float64
}

// claim is what an entry waits for.
type claim struct {
	types typeSet
	gpus  bool
}

type lane struct {
	claim
	queues [places]queue
	// blocked is set during one look at the line, once the lane's front has not started.
	blocked bool
}

// place is a part of the line. Tasks that were cut off may go ahead of the others.
type place int

const (
	ahead place = iota
	behind
	places
)

// holds is the types on which waiting entries hold back all later ones, and those that want GPUs.
type holds struct{ all, gpus typeSet }

func (h *holds) leave(c claim) typeSet {
	if c.gpus {
		return c.types &^ (h.all | h.gpus)
	}
	return c.types &^ h.all
}

func (h *holds) add(f *Fleet, r *request) {
	if r.Needs.GPUs > 0 && !f.hasFreeGPUs(r) {
		h.gpus |= r.types
	} else {
		h.all |= r.types
	}
}

func (l *line) reset(ordered bool) { *l = line{lanes: l.lanes[:0], ordered: ordered} }

func (l *line) add(f *Fleet, t queueEntry, at place) {
	r := &f.requests[t.request]
	i := slices.IndexFunc(l.lanes, func(other lane) bool { return other.claim == r.claim() })
	if i < 0 {
		// Growing by reslicing keeps the memory that the lane had in earlier rounds.
		i = len(l.lanes)
		l.lanes = slices.Grow(l.lanes, 1)[:i+1]
		l.lanes[i].claim = r.claim()
		l.lanes[i].queues[ahead].reset(l.ordered)
		l.lanes[i].queues[behind].reset(l.ordered)
	}
	f.enqueue(&l.lanes[i].queues[at], t)
	l.entries++
	l.count(r, t.tasks)
}

func (l *line) count(r *request, tasks int32) {
	if l.tasks += int64(tasks); l.tasks == 0 {
		l.work = 0 // and with it the rounding errors
	} else {
		l.work += float64(tasks) * r.meanTime
	}
}

// fronts yields the entry that goes next in each lane.
func (l *line) fronts(yield func(*queueEntry) bool) {
	for i := range l.lanes {
		if q, _ := l.lanes[i].next(); q != nil && !yield(q.front()) {
			return
		}
	}
}

func (l *lane) next() (*queue, place) {
	for at := range places {
		if l.queues[at].len() > 0 {
			return &l.queues[at], at
		}
	}
	return nil, places
}

// first returns the queue whose front goes first among the lanes that are not blocked, or nil.
func (l *line) first() (first *queue, of *lane) {
	firstAt := places
	for i := range l.lanes {
		q, at := l.lanes[i].next()
		if q != nil && !l.lanes[i].blocked && (at < firstAt || at == firstAt && q.front().goesBefore(first.front(), l.ordered)) {
			first, of, firstAt = q, &l.lanes[i], at
		}
	}
	return first, of
}

// openTo returns the types on which a new request may start at once.
func (l *line) openTo(f *Fleet, r *request) typeSet {
	if l.entries == 0 {
		return r.types
	}
	var held holds
	for t := range l.fronts {
		held.add(f, &f.requests[t.request])
	}
	return held.leave(r.claim())
}

// offerRoom lets what waits start, once all that ends at this instant has ended.
func (f *Fleet) offerRoom() {
	if f.line.entries > 0 {
		f.kernel.Set(f.admitTimer, 0)
	}
}

func (f *Fleet) admitWaiting(int32) {
	l, held := &f.line, holds{}
	for q, lane := l.first(); q != nil; q, lane = l.first() {
		t := q.front()
		r, before := &f.requests[t.request], t.tasks
		f.dispatcher.start(t, held.leave(lane.claim))
		if l.count(r, t.tasks-before); t.tasks == 0 {
			q.pop()
			l.entries--
		} else {
			lane.blocked = true
			held.add(f, r)
		}
	}
	for i := range l.lanes {
		l.lanes[i].blocked = false
	}
}
