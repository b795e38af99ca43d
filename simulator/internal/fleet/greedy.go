package fleet

import (
	"math"

	"emusim.io/emusim/simulator/internal/kernel"
)

const noVM = -1

// terms are the conditions under which tasks are bound.
type terms struct {
	// avoid is a VM to pass over, or noVM.
	avoid              int32
	mayWait, mayBeLate bool
}

var anyVM = terms{avoid: noVM, mayWait: true, mayBeLate: true}

// choice is where a task could run: on a VM, or with noVM on a new one of the kind.
type choice struct {
	vm     int32
	vmType *vmType
	// finish is the expected instant of its end, in nanoseconds.
	finish float64
}

var noChoice = choice{vm: noVM, finish: math.Inf(1)}

// bind gives each task of an entry to a different VM, where it starts or waits. It binds all or,
// if the terms cannot be kept, none.
func (f *Fleet) bind(t queueEntry, terms terms) bool {
	ok := f.makePlan(&f.requests[t.request], int(t.tasks), terms)
	if terms.avoid != noVM {
		f.review(terms.avoid)
	}
	t.tasks = 1
	for _, c := range f.plan {
		if ok && c.vm == noVM {
			c.vm = f.launch(c.vmType, ScaleOut)
		}
		if ok {
			f.bindTo(c.vm, t)
			f.startBound(c.vm)
		} else if c.vm != noVM {
			f.review(c.vm)
		}
	}
	return ok
}

// makePlan takes the VMs that it picks out of their ranking, until they are next reviewed.
func (f *Fleet) makePlan(r *request, tasks int, terms terms) bool {
	f.plan = f.plan[:0]
	if terms.avoid != noVM {
		f.vms[terms.avoid].vmType.soonest.Remove(terms.avoid)
	}
	room := f.ceiling - f.leased
	for range tasks {
		c, hopeless := f.soonest(r, terms.mayWait), false
		if f.scaler.byDeadline != nil {
			c, hopeless = f.chooseByDeadline(r, c, room > 0, terms.mayWait)
		}
		if c.vmType == nil || hopeless && !terms.mayBeLate {
			return false
		}
		if f.plan = append(f.plan, c); c.vm == noVM {
			room--
		} else {
			c.vmType.soonest.Remove(c.vm)
		}
	}
	return true
}

// soonest returns the VM that would finish a task first.
func (f *Fleet) soonest(r *request, mayWait bool) choice {
	best := noChoice
	for i := range f.types {
		if c := f.soonestOf(r, &f.types[i], mayWait); c.finish < best.finish {
			best = c
		}
	}
	return best
}

func (f *Fleet) soonestOf(r *request, k *vmType, mayWait bool) choice {
	index, available, ok := k.soonest.First()
	if !ok || !mayWait && !f.hasRoom(index) {
		return noChoice
	}
	return choice{index, k, max(available, float64(f.kernel.Now())) + f.expectedTime(r, k)}
}

func (f *Fleet) hasRoom(index int32) bool {
	return f.vms[index].ready && len(f.vms[index].tasks) < f.config.Slots
}

// lanes is the number of tasks that a type runs without slowing them.
func (f *Fleet) lanes(k *vmType) int { return min(f.config.Slots, int(k.Cores)) }

// availableAt estimates the instant from which a VM could give a core to another task. It is exact
// for one task at a time. A VM that has a core free ranks below every instant, by its load.
func (f *Fleet) availableAt(index int32) float64 {
	v, l := &f.vms[index], &f.leases[index]
	lanes, load := f.lanes(v.vmType), len(v.tasks)+l.bound.len()
	from := float64(v.settled)
	if !v.ready && f.hosts != nil && f.hosts.Homeless(index) {
		from = float64(kernel.Horizon)
	} else if !v.ready {
		from = max(float64(l.start)+v.vmType.expectedBoot(), float64(f.kernel.Now()))
	}
	if load < lanes && v.ready {
		return float64(load - f.config.Slots)
	} else if load < lanes {
		return from
	}
	backlog := l.boundTime
	for i := range v.tasks {
		backlog += max(v.tasks[i].remaining+v.tasks[i].misjudged, 0)
	}
	return from + backlog/float64(lanes)/v.speed
}

func (f *Fleet) bindTo(index int32, t queueEntry) {
	l := &f.leases[index]
	f.enqueue(&l.bound, t)
	l.boundTime += f.expectedTime(&f.requests[t.request], f.vms[index].vmType)
	f.review(index)
}

// startBound fills a VM's free slots from its own queue.
func (f *Fleet) startBound(index int32) {
	for l := &f.leases[index]; l.bound.len() > 0 && f.hasRoom(index); {
		t := l.bound.pop()
		if l.boundTime -= f.expectedTime(&f.requests[t.request], f.vms[index].vmType); l.bound.len() == 0 {
			l.boundTime = 0 // and with it the rounding errors
		}
		f.startTask(index, t)
	}
}
