package fleet

import (
	"cmp"
	"math"
	"slices"

	"emusim.io/emusim/api/v1alpha1"
)

// backfillDepth bounds the entries of a queue that are looked at, so that a long one does not slow every completion.
const backfillDepth = 1024

// backfiller starts later entries in the room that the first one cannot use. Its state is that of one look at the line.
type backfiller struct {
	planView
	hasTables bool
	forecast  forecast
	// licences has an element for each source.
	licences   []reservation
	candidates []candidate
	releases   []release
	ends       []float64
	// refusals holds entries that could not start since the last one that did.
	refusals []refusal
	// shadow is when the entry at the head is expected to have room. It is negative until it is needed.
	shadow float64
}

func newBackfiller(view planView) backfiller {
	hasTables := slices.ContainsFunc(view.config.Types, func(t Type) bool { return t.Table != nil })
	return backfiller{planView: view, hasTables: hasTables, licences: make([]reservation, len(view.rules)), refusals: make([]refusal, 0, mostRefusals)}
}

type candidate struct {
	queueEntry
	lane int
	at   place
}

// release is the expected end of a task, or with noRequest that of a VM's boot.
type release struct {
	at          float64
	vm, request int32
}

const noRequest = -1

// reservation keeps, for the first waiting entry of a source with a cap, its part of that cap.
type reservation struct {
	known  bool
	serial int64
	// at is when the entry is expected to start, and spare is how many more tasks of the source may still run then.
	at    float64
	spare int
}

// backfill is EASY (Mu'alem and Feitelson, 2001). A later entry starts if it has room now, and does not delay the one at the head:
// it is expected to end before that one can start, or leaves it room enough.
func (b *backfiller) backfill(head *queueEntry) {
	if b.room.freeSlots == 0 || b.line.entries < 2 {
		return
	}
	b.candidates, b.refusals, b.shadow = b.candidates[:0], b.refusals[:0], -1
	if head.tasks == 0 {
		b.shadow = math.Inf(1) // only caps hold the line back
	}
	clear(b.licences)
	for i := range b.line.lanes {
		for at := range places {
			q := &b.line.lanes[i].queues[at]
			for j := range q.items[:min(len(q.items), backfillDepth)] {
				if t := &q.items[j]; t.serial != head.serial && (int(t.tasks) <= b.room.freeSlots || t.pulled) && b.shares.allowed(t) > 0 {
					b.candidates = append(b.candidates, candidate{*t, i, at})
				}
			}
		}
	}
	slices.SortFunc(b.candidates, func(x, y candidate) int {
		if b.line.goesBefore(&x.queueEntry, x.at, &y.queueEntry, y.at) {
			return -1
		}
		return 1
	})
	for i := 0; i < len(b.candidates) && b.room.freeSlots > 0 && b.err == nil; i++ {
		c := &b.candidates[i]
		before := c.tasks
		for c.tasks > 0 && b.shares.allowed(&c.queueEntry) > 0 && b.startInGap(&c.queueEntry, head) {
			b.limits.countPulled(1)
		}
		if c.tasks < before {
			b.line.replace(&b.line.lanes[c.lane], c.at, c.queueEntry, before)
		}
	}
}

// startInGap starts a whole entry, or one of its tasks if they are pulled, and reports whether it could.
func (b *backfiller) startInGap(t, head *queueEntry) bool {
	r := &b.requests[t.request]
	if b.wasRefused(t) {
		return false
	}
	if b.plainlyDelays(t, head) {
		b.refuse(t, false)
		return false
	}
	vms := b.room.pickPacked(r, slotsNeeded(r, t.tasks), r.types)
	if len(vms) == 0 {
		b.refuse(t, true)
		return false
	}
	if b.shadow < 0 {
		b.shadow = b.findShadow(head)
	}
	outlasts := func(i int, instant float64) bool {
		return float64(b.kernel.Now())+b.expectedTime(vms[i], t, t.first+int32(i), len(vms)) > instant+float64(deadlineGrace)
	}
	licences, kept := b.reserveLicences(r.Source, head), 0
	for i := 0; licences != nil && licences.serial != t.serial && i < len(vms); i++ {
		if outlasts(i, licences.at) {
			kept++
		}
	}
	if kept > 0 && kept > licences.spare {
		return false
	}
	// A task that outlasts the shadow must fit beside the head.
	hold := func(tasks int) {
		for i, vm := range vms {
			if outlasts(i, b.shadow) {
				b.forecast.place(vm, r, tasks)
			}
		}
	}
	hold(1)
	if !math.IsInf(b.shadow, 1) && b.forecast.room < slotsNeeded(b.forecast.r, head.tasks) {
		hold(-1)
		b.refuse(t, false)
		return false
	}
	if licences != nil {
		licences.spare -= kept
		licences.known = licences.serial != t.serial // the next in line takes the reservation over
	}
	for _, vm := range vms {
		b.engine.startNext(vm, t)
	}
	b.refusals = b.refusals[:0]
	return true
}

// plainlyDelays reports whether an entry would delay the head on whichever VMs it got. It can tell where a task needs nothing but a slot.
func (b *backfiller) plainlyDelays(t, head *queueEntry) bool {
	r, first := &b.requests[t.request], &b.requests[head.request]
	slots := slotsNeeded(r, t.tasks)
	if b.config.Needs || head.tasks == 0 || first.spreads() && b.mostSlots > 1 || slots > b.room.freeSlots {
		return false
	}
	least := float64(r.Requested)
	if least == 0 && t.own && r.Lengths == nil && !b.hasTables && b.workClock == nil {
		least = math.Inf(1)
		for i := range b.types {
			least = min(least, b.types[i].timeOf(r, 0))
		}
	}
	if b.shadow < 0 {
		b.shadow = b.findShadow(head)
	}
	return float64(b.kernel.Now())+least > b.shadow+float64(deadlineGrace) && b.forecast.room-slots < slotsNeeded(first, head.tasks)
}

// expectedTime is what a task asked for or else, as if that were exact, what it will take on a VM that gets up to so many more.
func (b *backfiller) expectedTime(vm int32, t *queueEntry, number int32, more int) float64 {
	r, v := &b.requests[t.request], &b.vms[vm]
	if r.Requested > 0 {
		return float64(r.Requested)
	}
	if r.Dispatch != v1alpha1.DispatchGang {
		more = 1
	}
	load := min(len(v.tasks)+more, v.vmType.slots) + int(v.extraCores)
	left := 1 - b.progress.attempts[taskID{t.request, number}].done
	return left * v.vmType.timeOf(r, number) * v.vmType.slowdownsOf(r).at(load).stretch * b.engine.slowdown()
}

// findShadow returns when the head is expected to have room, and leaves the forecast at that instant.
// It is infinite where the present VMs will never do.
func (b *backfiller) findShadow(head *queueEntry) float64 {
	r, now := &b.requests[head.request], float64(b.kernel.Now())
	b.forecast.begin(b.common, r, r.types)
	b.releases = b.releases[:0]
	for i := range b.vms {
		v := &b.vms[i]
		if v.vmType == nil || v.draining || !r.types.has(v.vmType) {
			continue
		} else if !v.ready {
			b.releases = append(b.releases, release{b.readyAt(int32(i)), int32(i), noRequest})
		}
		for j := range v.tasks {
			// One that overruns its request may end at any moment.
			b.releases = append(b.releases, release{max(b.expectedEnd(v, &v.tasks[j]), now), int32(i), v.tasks[j].request})
		}
	}
	slices.SortFunc(b.releases, func(x, y release) int { return cmp.Compare(x.at, y.at) })
	shadow := math.Inf(1)
	for _, next := range b.releases {
		if next.at > shadow+float64(deadlineGrace) {
			break
		}
		if next.request == noRequest {
			b.forecast.open(b.common, next.vm)
		} else {
			b.forecast.place(next.vm, &b.requests[next.request], -1)
		}
		if b.forecast.room >= slotsNeeded(r, head.tasks) {
			shadow = min(shadow, next.at)
		}
	}
	return shadow
}

// reserveLicences returns nil for a source without a cap.
func (b *backfiller) reserveLicences(source int, head *queueEntry) *reservation {
	if b.rules[source].Cap == 0 {
		return nil
	} else if b.licences[source].known {
		return &b.licences[source]
	}
	var first *queueEntry
	for t := range b.line.fronts {
		if b.requests[t.request].Source == source && (first == nil || t.before(first)) {
			first = t
		}
	}
	spare := b.shares.belowCap(source) - slotsNeeded(&b.requests[first.request], first.tasks)
	next := reservation{known: true, serial: first.serial, at: float64(b.kernel.Now()), spare: spare}
	if first.serial == head.serial && !math.IsInf(b.shadow, 1) {
		next.at = b.shadow
	}
	b.ends = b.ends[:0]
	for i := range b.vms {
		for j := range b.vms[i].tasks {
			if t := &b.vms[i].tasks[j]; b.requests[t.request].Source == source {
				b.ends = append(b.ends, b.expectedEnd(&b.vms[i], t))
			}
		}
	}
	slices.Sort(b.ends)
	for _, end := range b.ends {
		if next.spare < 0 || end <= next.at+float64(deadlineGrace) {
			next.spare, next.at = next.spare+1, max(next.at, end)
		}
	}
	b.licences[source] = next
	return &b.licences[source]
}

func (b *backfiller) expectedEnd(v *vm, t *task) float64 {
	if r := &b.requests[t.request]; r.Requested > 0 {
		return float64(b.progress.attempts[taskID{t.request, t.number}].began) + float64(r.Requested)
	}
	return float64(v.settled) + (t.remaining+t.misjudged)*t.step.stretch*b.engine.slowdown()/v.speed
}
