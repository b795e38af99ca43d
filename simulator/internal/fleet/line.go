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
	// places has, where bags share the fleet, the place of each request's own entry in its queue.
	places []int32
}

// claim is what an entry waits for.
type claim struct {
	types typeSet
	gpus  bool
}

type lane struct {
	claim
	// source is the same for all lanes, unless sources have caps or share the fleet.
	source int
	queues [places]queue
	// Scaling by the queue counts the tasks here, and the VMs of each type that they would fill.
	tasks int64
	vms   [maxTypes]float64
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

func (l *line) reset(ordered bool) {
	*l = line{lanes: l.lanes[:0], ordered: ordered, places: l.places[:0]}
}

func (l *line) add(f *Fleet, t queueEntry, at place) {
	lane := l.laneOf(f, &f.requests[t.request])
	f.enqueue(&lane.queues[at], t)
	l.entries++
	l.count(f, lane, t.request, t.tasks)
}

func (l *line) laneOf(f *Fleet, r *request) *lane {
	source := 0
	if f.lanesBySource {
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
		if f.config.sharesBags() {
			added.queues[at].places = &l.places
		}
	}
	return added
}

func (l *line) count(f *Fleet, in *lane, id, tasks int32) {
	r := &f.requests[id]
	l.tasks += int64(tasks)
	if l.tasks == 0 {
		l.work = 0 // and with it the rounding errors
	} else {
		l.work += float64(tasks) * r.meanTime
	}
	if f.scaler.byQueue == nil {
		return
	}
	for i := range f.types {
		in.vms[i] += float64(tasks) * vmsFor(&f.types[i], r)
	}
	in.tasks += int64(tasks)
	if in.tasks == 0 {
		in.vms = [maxTypes]float64{}
	}
}

// reshare moves a request's own entry after a change to its running tasks.
func (l *line) reshare(f *Fleet, id int32) {
	if i := l.places[id]; i != nowhere {
		q := &l.laneOf(f, &f.requests[id]).queues[behind]
		q.sift(int(i), f.withShare(q.items[i]))
	}
}

// replace puts what is left of an entry, which had so many tasks, in its place.
func (l *line) replace(f *Fleet, in *lane, at place, left queueEntry, had int32) {
	q := &in.queues[at]
	i := slices.IndexFunc(q.items, func(t queueEntry) bool { return t.serial == left.serial })
	l.count(f, in, left.request, left.tasks-had)
	if left.tasks > 0 {
		q.sift(i, f.withShare(left))
		return
	}
	q.remove(i)
	l.entries--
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
	early, late := &l.queues[ahead], &l.queues[behind]
	switch {
	case early.len() > 0 && (late.len() == 0 || early.front().priority >= late.front().priority):
		return early, ahead
	case late.len() > 0:
		return late, behind
	}
	return nil, places
}

// goesBefore orders entries of different queues: by priority, by their part of the line, by their sources' shares, and as a queue does.
func (l *line) goesBefore(f *Fleet, t *queueEntry, at place, other *queueEntry, otherAt place) bool {
	if t.priority == other.priority && at != otherAt {
		return at < otherAt
	} else if t.priority == other.priority && f.config.sharesSources() {
		if share, otherShare := f.sources[f.requests[t.request].Source].share(), f.sources[f.requests[other.request].Source].share(); share != otherShare {
			return share < otherShare
		}
	}
	return t.before(other)
}

// first returns the queue whose front goes first among the lanes that are not blocked, or nil.
func (l *line) first(f *Fleet) (first *queue, of *lane) {
	firstAt := places
	for i := range l.lanes {
		q, at := l.lanes[i].next()
		if q != nil && !l.lanes[i].blocked && (first == nil || l.goesBefore(f, q.front(), at, first.front(), firstAt)) {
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
		if t.priority >= r.Priority && (!f.scheduled || f.allowed(t) > 0) {
			held.add(f, &f.requests[t.request])
		}
	}
	return held.leave(r.claim())
}

// offerRoom lets what waits start, once all that ends at this instant has ended.
func (f *Fleet) offerRoom() {
	if f.line.entries > 0 {
		f.kernel.Follow(f.admitTimer)
	} else if f.scaler.byQueue != nil {
		f.reviewQueue()
	}
}

func (f *Fleet) admitWaiting(int32) {
	l, held := &f.line, holds{}
	for q, lane := l.first(f); q != nil; q, lane = l.first(f) {
		t := q.front()
		r, before := &f.requests[t.request], t.tasks
		f.dispatcher.start(t, held.leave(lane.claim))
		l.count(f, lane, t.request, t.tasks-before)
		if t.tasks == 0 {
			q.pop()
			l.entries--
		} else {
			lane.blocked = true
			held.add(f, r)
		}
	}
	l.unblock()
	f.reviewQueue()
}

func (l *line) unblock() {
	for i := range l.lanes {
		l.lanes[i].blocked = false
	}
}
