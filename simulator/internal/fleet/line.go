package fleet

import "emusim.io/emusim/simulator/internal/kernel"

// line holds all that waits for any VM. An entry holds back the later ones on the types that it could run on,
// so that a large task or a wide request is never starved. One that only lacks a GPU holds back only those that want one.
type line struct {
	*common
	shares     *shares
	room       *room
	dispatcher dispatcher
	// watcher is nil, or is told when the line or the room for it has changed.
	watcher func()

	// lanes has one element for each kind of claim that has had to wait, and so nearly always one.
	lanes   []lane
	ordered bool
	entries int
	// tasks counts the tasks of all entries, and work adds up their requests' meanTime.
	tasks int64
	work  float64
	// places has, where bags share the fleet, the place of each request's own entry in its queue.
	places []int32
	// bound counts the tasks in the VMs' own queues, and serial the entries that have been queued anywhere.
	bound      int
	serial     int64
	admitTimer kernel.Timer
	taken      []queueEntry
}

func (l *line) begin() {
	*l = line{
		common: l.common, shares: l.shares, room: l.room, dispatcher: l.dispatcher,
		lanes: l.lanes[:0], ordered: l.config.ordersQueues() || l.scheduled, places: l.places[:0],
		admitTimer: l.kernel.NewTimer(kernel.Acquire, l.dispatcher.serve, 0),
	}
}

// waits reports whether any task does, here or for a certain VM.
func (l *line) waits() bool { return l.entries+l.bound > 0 }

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
func (l *line) goesBefore(t *queueEntry, at place, other *queueEntry, otherAt place) bool {
	if t.priority == other.priority && at != otherAt {
		return at < otherAt
	} else if t.priority == other.priority && l.config.sharesSources() {
		if share, otherShare := l.shares.ofSource(t), l.shares.ofSource(other); share != otherShare {
			return share < otherShare
		}
	}
	return t.before(other)
}

// first returns the queue whose front goes first among the lanes that are not blocked, or nil.
func (l *line) first() (first *queue, of *lane) {
	firstAt := places
	for i := range l.lanes {
		q, at := l.lanes[i].next()
		if q != nil && !l.lanes[i].blocked && (first == nil || l.goesBefore(q.front(), at, first.front(), firstAt)) {
			first, of, firstAt = q, &l.lanes[i], at
		}
	}
	return first, of
}

// openTo returns the types on which a new request may start at once.
func (l *line) openTo(r *request) typeSet {
	if l.entries == 0 {
		return r.types
	}
	var held holds
	for t := range l.fronts {
		if t.priority >= r.Priority && (!l.scheduled || l.shares.allowed(t) > 0) {
			l.holdBack(&held, &l.requests[t.request])
		}
	}
	return held.leave(r.claim())
}

// holdBack notes the types that a request keeps from later ones by waiting.
func (l *line) holdBack(h *holds, r *request) {
	if r.Needs.GPUs > 0 && !l.room.hasFreeGPUs(r) {
		h.gpus |= r.types
	} else {
		h.all |= r.types
	}
}

func (l *line) reviewQueue() {
	if l.watcher != nil {
		l.watcher()
	}
}

// offerRoom lets what waits start, once all that ends at this instant has ended.
func (l *line) offerRoom() {
	if l.entries > 0 {
		l.kernel.Follow(l.admitTimer)
	} else {
		l.reviewQueue()
	}
}

// admitWaiting serves the line from its front.
func (l *line) admitWaiting() {
	var held holds
	for q, lane := l.first(); q != nil; q, lane = l.first() {
		t := q.front()
		r, before := &l.requests[t.request], t.tasks
		l.dispatcher.start(t, held.leave(lane.claim))
		l.count(lane, t.request, t.tasks-before)
		if t.tasks == 0 {
			q.pop()
			l.entries--
		} else {
			lane.blocked = true
			l.holdBack(&held, r)
		}
	}
	l.unblock()
	l.reviewQueue()
}

func (l *line) unblock() {
	for i := range l.lanes {
		l.lanes[i].blocked = false
	}
}
