package fleet

import (
	"math"

	"emusim.io/emusim/api/v1alpha1"
)

// scheduler is the central dispatcher of a fleet whose line is not simply served from its front: it has priorities, shares, caps,
// stages, preemption or backfill. Requests that arrive together all join the line before any of them starts.
type scheduler struct {
	central
	shares     *shares
	backfiller backfiller
	preempter  preempter
}

// planView is what backfill and preemption work with.
type planView struct {
	*common
	line     *line
	shares   *shares
	room     *room
	engine   *engine
	progress *progress
	limits   *limits
}

func (s *scheduler) admit(t queueEntry) bool {
	r := &s.requests[t.request]
	if !s.config.Queue || !s.mayWait() {
		s.serve(0) // those that came just before may not have to wait
	}
	if !s.config.Queue || !s.mayWait() {
		among := s.line.openTo(r)
		s.startAllowed(&t, among, t.tasks)
		if t.first == 0 && s.preempter.preemptFor(&t, among) {
			s.startAllowed(&t, among, t.tasks)
		}
		if t.first == 0 {
			s.tally.Sources[r.Source].AtCap = s.tally.Sources[r.Source].AtCap || s.shares.allowed(&t) == 0
			return false
		}
	}
	if t.tasks > 0 {
		s.line.add(t, behind)
	}
	s.line.offerRoom()
	return true
}

// startAllowed starts an entry that must start whole, or up to so many pulled tasks.
func (s *scheduler) startAllowed(t *queueEntry, among typeSet, most int32) {
	part, allowed := *t, s.shares.allowed(t)
	if s.requests[t.request].Dispatch == v1alpha1.DispatchPull {
		part.tasks = min(allowed, most)
	}
	if allowed > 0 {
		s.start(&part, among)
	}
	t.first, t.tasks = part.first, t.tasks-(part.first-t.first)
}

// serve starts what it can of the line. An entry that its cap holds back is passed over, and holds back no other.
func (s *scheduler) serve(int32) {
	l, held, head, capped := s.line, holds{}, queueEntry{}, false
	for q, lane := l.first(); q != nil && s.err == nil; q, lane = l.first() {
		if s.shares.allowed(q.front()) == 0 {
			lane.blocked, s.tally.Sources[lane.source].AtCap, capped = true, true, true
			continue
		}
		among := held.leave(lane.claim)
		most := int32(math.MaxInt32)
		if s.config.Policy.Sharing != "" && l.entries > 1 {
			most = 1
		}
		t, started := l.startFront(q, lane, func(t queueEntry) queueEntry {
			s.startAllowed(&t, among, most)
			return t
		})
		if t.tasks == 0 {
			continue
		} else if s.room.freeSlots == 0 && s.config.Policy.Preemption == "" {
			head = t
			break
		}
		// Preemption may add lanes, and so move this one.
		if started == 0 && !s.preempter.preemptFor(&t, among) {
			lane.blocked = true
			l.holdBack(&held, &s.requests[t.request])
			if head.tasks == 0 {
				head = t
			}
		}
	}
	if (head.tasks > 0 || capped) && s.config.Backfills() {
		s.backfiller.backfill(&head)
	}
	l.unblock()
	if head.tasks > 0 {
		s.tally.Queued++
	}
	s.line.reviewQueue()
}
