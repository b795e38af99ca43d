package fleet

import "slices"

// A long line is mostly of entries that are no easier to backfill than one before them. Those need not be tried.

// mostRefusals bounds the work of comparing.
const mostRefusals = 16

// refusal is an entry that had no room, or else would have delayed the head.
type refusal struct {
	queueEntry
	noRoom bool
}

func (b *backfiller) refuse(t *queueEntry, noRoom bool) {
	latest := refusal{*t, noRoom}
	b.refusals = slices.DeleteFunc(b.refusals, func(earlier refusal) bool { return !earlier.noRoom && b.rulesOut(&latest, &earlier.queueEntry) })
	if len(b.refusals) < cap(b.refusals) {
		b.refusals = append(b.refusals, latest)
	}
}

func (b *backfiller) wasRefused(t *queueEntry) bool {
	for i := range b.refusals {
		if b.rulesOut(&b.refusals[i], t) {
			return true
		}
	}
	return false
}

// rulesOut reports whether an entry would take all the room that a refused one would have, and for as long.
func (b *backfiller) rulesOut(refused *refusal, t *queueEntry) bool {
	before, r := &b.requests[refused.request], &b.requests[t.request]
	if r.Dispatch != before.Dispatch || r.Needs != before.Needs || slotsNeeded(r, t.tasks) < slotsNeeded(before, refused.tasks) {
		return false
	}
	switch {
	case refused.noRoom:
		return true
	case r.Requested > 0 || before.Requested > 0:
		return before.Requested > 0 && r.Requested >= before.Requested
	}
	// Only a table makes a task's time depend on the size of its request.
	sameTable := !b.hasTables || r.FromTable == before.FromTable && r.Parallelism == before.Parallelism && t.tasks == refused.tasks
	return sameTable && t.own && r.Lengths == nil && before.Lengths == nil && !before.hasData() && r.Work >= before.Work
}
