package fleet

import (
	"math"

	"emusim.io/emusim/simulator/internal/index"
)

// binder gives each task of a spread request its VM as it arrives, where it then starts or waits, as PICS does.
// Pulled bags and gangs still wait in the line, since they take whichever VM is free.
type binder struct {
	central
	choices []choice
	// ahead is the front of a VM's queue, while its type is judged.
	ahead    []queueEntry
	outlines []outline
	// kept holds the idle VMs that wait for a gang to have room.
	kept []int32
	// longest ranks the VMs that have a queue, the longest first, where others may take from it.
	longest index.Ranking
	steals  bool
}

// terms are the conditions under which tasks are bound.
type terms struct {
	// avoid is a VM to pass over, or noVM.
	avoid              int32
	mayWait, mayBeLate bool
}

var anyVM = terms{avoid: noVM, mayWait: true, mayBeLate: true}

// choice is where a task could run: on a VM, or with noVM on a new one of the type.
type choice struct {
	vm     int32
	vmType *vmType
	// finish is the expected instant of its end, in nanoseconds.
	finish float64
}

var noChoice = choice{vm: noVM, finish: math.Inf(1)}

func (b *binder) begin() {
	b.kept = b.kept[:0]
	b.longest.Reset()
}

func (b *binder) admit(t queueEntry) bool {
	r, byDeadline := &b.requests[t.request], b.byDeadline != nil
	switch {
	case !r.spreads() && byDeadline:
		return b.admitByDeadline(t)
	case !r.spreads():
		return b.central.admit(t)
	}
	terms := terms{avoid: noVM, mayWait: b.mayWait(), mayBeLate: b.config.Queue || !byDeadline}
	switch among := b.line.openTo(r); {
	case byDeadline:
	case (!b.config.Queue || !terms.mayWait) && !b.fits(r, among):
		return false
	case among == 0 || r.Tasks > b.slotsFor(r):
		b.join(t)
		return true
	}
	bound := b.bind(t, terms)
	if bound && r.start < 0 {
		b.tally.Queued++
	}
	return bound
}

// fits reports whether all tasks of a spread request could start now.
func (b *binder) fits(r *request, among typeSet) bool {
	if b.packed {
		return len(b.room.pickPacked(r, r.Tasks, among)) > 0
	}
	return among != 0 && r.Tasks <= b.room.open.Open()
}

func (b *binder) start(t *queueEntry, among typeSet) {
	if r := &b.requests[t.request]; !r.spreads() {
		b.central.start(t, among)
	} else if among != 0 && int(t.tasks) <= b.slotsFor(r) && b.bind(*t, anyVM) {
		t.tasks = 0
	}
	if t.tasks == 0 {
		b.reviewKept()
	} else if b.byDeadline != nil {
		b.makeRoomFor(t)
	}
}

func (b *binder) booted(index int32) {
	b.startBound(index)
	b.steal(index)
}

func (b *binder) vacated(index int32) {
	if !b.scaleVertically(index) {
		b.booted(index)
	}
}

// steal lets a VM with a core to spare take tasks from the longest queue, so that a VM that comes later relieves a backlog.
func (b *binder) steal(thief int32) {
	for v := &b.vms[thief]; b.steals && v.serving() && v.load() < v.vmType.lanes() && b.leases[thief].bound.len() == 0; {
		victim, _, ok := b.longest.First()
		if !ok {
			return
		} else if b.leases[victim].bound.len() == 0 {
			b.longest.Remove(victim) // it was lost
			continue
		}
		t := b.leases[victim].bound.front()
		r, now := &b.requests[t.request], float64(b.kernel.Now())
		if !b.hasRoom(thief, r) || now+v.vmType.timeOf(r, t.first) >= max(b.availableAt(victim), now) {
			return
		}
		stolen := b.line.unbind(victim)
		b.machines.review(victim)
		if b.packed {
			b.room.refit(victim)
		}
		b.engine.startTask(thief, &stolen)
	}
}

func (b *binder) review(index int32) {
	if v := &b.vms[index]; !v.draining && !v.lost {
		v.vmType.soonest.Set(index, b.availableAt(index))
	}
	if l := &b.leases[index]; b.steals && l.bound.len() > 0 {
		b.longest.Set(index, -l.boundTime)
	} else if b.steals {
		b.longest.Remove(index)
	}
}

func (b *binder) requeue(index int32, t queueEntry) {
	if b.requests[t.request].spreads() {
		b.bindTo(index, t)
	} else {
		b.central.requeue(index, t)
	}
}

func (b *binder) moveAway(index int32, t queueEntry) bool {
	if b.requests[t.request].spreads() {
		return b.bind(t, terms{avoid: index, mayWait: true, mayBeLate: true})
	}
	return b.central.moveAway(index, t)
}

func (b *binder) rehome(t queueEntry) bool {
	return b.requests[t.request].spreads() && b.bind(t, anyVM)
}

// bind gives each task of an entry to a different VM, where it starts or waits. It binds all or,
// if the terms cannot be kept, none.
func (b *binder) bind(t queueEntry, terms terms) bool {
	ok := b.choose(t, terms)
	if terms.avoid != noVM {
		b.machines.review(terms.avoid)
	}
	t.tasks = 1
	for _, c := range b.choices {
		if ok && c.vm == noVM {
			c.vm = b.machines.launch(c.vmType, ScaleOut)
		}
		if ok {
			b.bindTo(c.vm, t)
			b.startBound(c.vm)
			t.first++
		} else if c.vm != noVM {
			b.machines.review(c.vm)
		}
	}
	return ok
}

// choose takes the VMs that it picks out of their ranking, until they are next reviewed.
func (b *binder) choose(t queueEntry, terms terms) bool {
	b.choices = b.choices[:0]
	if terms.avoid != noVM {
		b.vms[terms.avoid].vmType.soonest.Remove(terms.avoid)
	}
	r, room := &b.requests[t.request], b.ceiling-b.machines.leased
	for i := range t.tasks {
		c, hopeless := b.soonest(r, t.first+i, terms.mayWait), false
		if b.byDeadline != nil {
			c, hopeless = b.chooseByDeadline(r, t.first+i, c, room > 0, terms.mayWait)
		}
		if c.vmType == nil || hopeless && !terms.mayBeLate {
			return false
		}
		b.choices = append(b.choices, c)
		if c.vm == noVM {
			room--
		} else {
			c.vmType.soonest.Remove(c.vm)
		}
	}
	return true
}

// soonest returns the VM that would finish a task first.
func (b *binder) soonest(r *request, number int32, mayWait bool) choice {
	best := noChoice
	for i := range b.types {
		if c := b.soonestOf(r, number, &b.types[i], mayWait); c.finish < best.finish {
			best = c
		}
	}
	return best
}

func (b *binder) soonestOf(r *request, number int32, k *vmType, mayWait bool) choice {
	index, available, ok := k.soonest.First()
	if !ok || !r.types.has(k) || !mayWait && !b.hasRoom(index, r) {
		return noChoice
	}
	return choice{index, k, max(available, float64(b.kernel.Now())) + b.timeAmongOthers(k, r, number)}
}

// timeAmongOthers is the nanoseconds of a task on a type whose cores are all in use.
func (b *binder) timeAmongOthers(k *vmType, r *request, number int32) float64 {
	if k.Table == nil || k.lanes() == 1 {
		return k.timeOf(r, number)
	}
	return k.timeOf(r, number) * k.slowdownsOf(r).at(k.lanes()).stretch
}

// lanes is the number of tasks that a type runs without slowing them.
func (k *vmType) lanes() int { return min(k.slots, int(k.Cores)) }

// availableAt estimates the instant from which a VM could give a core to another task. It is exact
// for one task at a time. A VM that has a core free ranks below every instant, by its load.
func (b *binder) availableAt(index int32) float64 {
	v, l := &b.vms[index], &b.leases[index]
	lanes, load := v.vmType.lanes(), v.load()+l.bound.len()
	from := float64(v.settled)
	if !v.ready {
		from = b.readyAt(index)
	}
	if load < lanes && v.ready {
		return float64(load - b.mostSlots)
	} else if load < lanes {
		return from
	}
	backlog := l.boundTime
	stretch := 1.0
	for i := range v.tasks {
		t := &v.tasks[i]
		backlog += max(t.remaining+t.misjudged, 0)
		if v.vmType.Table != nil && lanes > 1 {
			stretch = t.step.slowdownTable.at(lanes).stretch
		}
	}
	return from + stretch*backlog/float64(lanes)/v.speed
}

func (b *binder) bindTo(index int32, t queueEntry) {
	b.line.bind(index, t)
	b.machines.review(index)
	if b.packed {
		b.room.refit(index)
	}
}

// startBound fills a VM's free slots from its own queue.
func (b *binder) startBound(index int32) {
	for l := &b.leases[index]; l.bound.len() > 0 && b.hasRoom(index, &b.requests[l.bound.front().request]) && !b.wouldDelay(index); {
		t := b.line.unbind(index)
		b.engine.startTask(index, &t)
	}
}

// wouldDelay reports whether one more task would slow those that were placed to be in time. A fleet
// that is at its cap and may not queue has no choice.
func (b *binder) wouldDelay(index int32) bool {
	v := &b.vms[index]
	return b.byDeadline != nil && v.load() >= int(v.vmType.Cores) && (b.config.Queue || b.machines.leased < b.ceiling)
}
