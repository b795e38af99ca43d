package fleet

import (
	"math"

	"emusim.io/emusim/api/v1alpha1"
)

// scheduler is the central dispatcher of a fleet whose line is not simply served from its front: it has priorities, shares, caps,
// stages, preemption or backfill. Requests that arrive together all join the line before any of them starts.
type scheduler struct{ central }

func (s scheduler) admit(t queueEntry) bool {
	r := &s.requests[t.request]
	if !s.config.Queue || !s.mayWait() {
		s.schedule(0) // those that came just before may not have to wait
	}
	if !s.config.Queue || !s.mayWait() {
		among := s.line.openTo(s.Fleet, r)
		s.startAllowed(&t, among, t.tasks)
		if t.first == 0 && s.preemptFor(&t, among) {
			s.startAllowed(&t, among, t.tasks)
		}
		if t.first == 0 {
			s.tally.Sources[r.Source].AtCap = s.tally.Sources[r.Source].AtCap || s.allowed(&t) == 0
			return false
		}
	}
	if t.tasks > 0 {
		s.line.add(s.Fleet, t, behind)
	}
	s.offerRoom()
	return true
}

// allowed returns how many of an entry's tasks its source's cap lets start now.
func (f *Fleet) allowed(t *queueEntry) int32 {
	r := &f.requests[t.request]
	source := &f.sources[r.Source]
	if source.Cap == 0 {
		return t.tasks
	}
	if room := source.Cap - source.running; room >= slotsNeeded(r, t.tasks) {
		return min(int32(room), t.tasks)
	}
	return 0
}

// startAllowed starts an entry that must start whole, or up to so many pulled tasks, and returns how many it started.
func (f *Fleet) startAllowed(t *queueEntry, among typeSet, most int32) int32 {
	part, allowed := *t, f.allowed(t)
	if f.requests[t.request].Dispatch == v1alpha1.DispatchPull {
		part.tasks = min(allowed, most)
	}
	if allowed > 0 {
		central{f}.start(&part, among)
	}
	started := part.first - t.first
	t.first, t.tasks = part.first, t.tasks-started
	return started
}

// schedule starts what it can of the line. An entry that its cap holds back is passed over, and holds back no other.
func (f *Fleet) schedule(int32) {
	l, held, head, capped := &f.line, holds{}, queueEntry{}, false
	for q, lane := l.first(f); q != nil && f.err == nil; q, lane = l.first(f) {
		if f.allowed(q.front()) == 0 {
			lane.blocked, f.tally.Sources[lane.source].AtCap, capped = true, true, true
			continue
		}
		among := held.leave(lane.claim)
		t, started := f.startFront(q, lane, among)
		if t.tasks == 0 {
			continue
		} else if f.freeSlots == 0 && f.config.Policy.Preemption == "" {
			head = t
			break
		}
		// Preemption may add lanes, and so move this one.
		if started == 0 && !f.preemptFor(&t, among) {
			lane.blocked = true
			held.add(f, &f.requests[t.request])
			if head.tasks == 0 {
				head = t
			}
		}
	}
	if (head.tasks > 0 || capped) && f.config.Backfills() {
		f.backfill(&head)
	}
	l.unblock()
	if head.tasks > 0 {
		f.tally.Queued++
	}
	f.reviewQueue()
}

// startFront starts what it may of a queue's first entry, and returns what is left of that and how many it started.
func (f *Fleet) startFront(q *queue, in *lane, among typeSet) (queueEntry, int32) {
	l, t, most := &f.line, *q.front(), int32(math.MaxInt32)
	if f.config.Policy.Sharing != "" && l.entries > 1 {
		most = 1
	}
	// Where bags share, the entry is out of its queue while it starts, since that changes its place there.
	moves := f.config.sharesBags()
	if moves {
		q.pop()
	}
	started := f.startAllowed(&t, among, most)
	l.count(f, in, t.request, -started)
	if t.tasks == 0 {
		l.entries--
	}
	switch {
	case moves && t.tasks > 0:
		q.insert(f.withShare(t))
	case moves:
	case t.tasks > 0:
		q.front().first, q.front().tasks = t.first, t.tasks
	default:
		q.pop()
	}
	return t, started
}

// source is a Source's rules in use.
type source struct {
	Rules
	running int
	// licences is for one look of backfill.
	licences reservation
}

// share is the part of the fleet that a source has, by its weight.
func (s *source) share() float64 { return float64(s.running) / s.Weight }

// countRunning follows the start or the end of a task.
func (f *Fleet) countRunning(id int32, change int) {
	r := &f.requests[id]
	f.sources[r.Source].running += change
	r.running += int32(change)
	if f.config.sharesBags() {
		f.line.reshare(f, id)
	}
	if f.config.Policy.Preemption != "" {
		f.priorities.add(r.Priority, change)
	}
}

// withShare notes in an entry what its bag has of the fleet, where bags share it.
func (f *Fleet) withShare(t queueEntry) queueEntry {
	if r := &f.requests[t.request]; f.config.Policy.Sharing == v1alpha1.SharingBags {
		t.share = float32(float64(r.running) / f.sources[r.Source].Weight)
	} else if f.config.sharesBags() {
		t.share = float32(r.running)
	}
	return t
}
