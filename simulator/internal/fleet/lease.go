package fleet

import (
	"slices"

	"emusim.io/emusim/simulator/internal/index"
	"emusim.io/emusim/simulator/internal/kernel"
)

// lease is the life of a VM: launch, becomeReady, perhaps setDraining, and stop.
type lease struct {
	start, ready kernel.Time
	// cause is why it began, and fate how it ends if lifeTimer fires after the boot.
	cause, fate          Cause
	lifeTimer, idleTimer kernel.Timer
	// bound holds the tasks that wait for this very VM, and boundTime their expected nanoseconds.
	bound     queue
	boundTime float64
	// free is what its tasks leave. In a packed fleet, planned counts those that are about to start, and turn is when it was last picked.
	free    index.Room
	planned int
	turn    float64
	// settledWork is the VM's settled on the work clock.
	settledWork kernel.Time
	// standsFor is the Spot type that could not be had in its place, or nil. retiring is set once it has been replaced, and only runs out.
	standsFor *vmType
	retiring  bool
	// Under scaling by the queue, spare is set while it is a member without a task, overdue once it has been for long
	// enough to go, and listed while the scaler's list has it.
	spare, overdue, listed bool
}

// machines holds the VMs.
type machines struct {
	// managed is set when their loads matter beyond finding room.
	managed bool
	// vms holds what every task touches, and leases the rest, under the same index.
	vms              []vm
	leases           []lease
	vacant, draining index.Set
	// members counts the VMs that boot or serve, and leased those that drain too.
	members, booting, leased int
	// retiring counts those that have been replaced, which are in neither.
	retiring int
	// launches counts all VMs so far, and firstVMs those of the start.
	launches, firstVMs int
	// running counts the tasks that are not in cohorts, and bound those in the VMs' own queues.
	running, bound int
	// busyVMs leaves out those in cohorts. lastBusy is kept only with hosts.
	busyVMs  int
	lastBusy kernel.Time
}

// launch asks for a VM, and returns its index: the lowest that is vacant. The type, or else its fallback, must be obtainable.
func (f *Fleet) launch(k *vmType, cause Cause) int32 {
	f.countControlEvent()
	index := f.takeIndex()
	v, l, now := &f.vms[index], &f.leases[index], f.kernel.Now()
	l.standsFor, l.retiring = nil, false
	if k.short {
		l.standsFor, k = k, k.fallback
	}
	warm := cause == Initial && !f.config.ColdStart
	up := f.askHosts(index, k, warm)
	v.vmType, v.settled, v.speed, v.ready, v.draining, v.lost = k, now, 1, warm && up, false, false
	l.start, l.ready, l.cause, l.boundTime = now, -1, cause, 0
	v.extraCores, l.free, l.turn = 0, k.whole, 0
	l.bound.reset(f.ordersQueues())
	k.usage.Open()
	f.leased++
	f.launches++
	if !f.period.closed {
		f.tally.Started[cause]++
		f.tally.PeakVMs = max(f.tally.PeakVMs, f.leased)
	}
	f.tally.Data.Store(now, 1e9*float64(k.DiskGB))
	if v.ready {
		l.ready = now
		f.drawFate(index)
	} else if up {
		f.bootGuest(index)
	}
	f.enlist(index)
	return index
}

// bootGuest begins the part of a boot that takes nothing of the hosts.
func (f *Fleet) bootGuest(index int32) {
	k := f.vms[index].vmType
	f.kernel.Set(f.leases[index].lifeTimer, kernel.FromSeconds(k.boot.Draw(k.bootRNG)))
}

func (f *Fleet) takeIndex() int32 {
	if index := f.vacant.Next(0); index >= 0 {
		f.vacant.Remove(index)
		return index
	}
	// Growing by reslicing keeps the memory that the index had in earlier rounds.
	index := int32(len(f.vms))
	f.vms, f.leases = slices.Grow(f.vms, 1)[:index+1], slices.Grow(f.leases, 1)[:index+1]
	v, l := &f.vms[index], &f.leases[index]
	l.spare, l.overdue, l.listed = false, false, false
	if v.tasks == nil {
		v.tasks = v.room[:]
	}
	v.tasks, v.timer = v.tasks[:0], f.taskKernel.NewTimer(kernel.Release, f.onTasksDue, index)
	// Timers that a static fleet never sets would only spread its own over more memory.
	if f.managed || f.hosts != nil || f.config.Boots() {
		l.lifeTimer = f.kernel.NewTimer(kernel.Release, f.onLifeDue, index)
		l.idleTimer = f.kernel.NewTimer(kernel.Review, f.onIdleDue, index)
	}
	return index
}

func (f *Fleet) bootOrFail(index int32) {
	if f.vms[index].ready {
		f.meetFate(index)
	} else {
		f.becomeReady(index)
	}
}

func (f *Fleet) becomeReady(index int32) {
	v, l := &f.vms[index], &f.leases[index]
	f.delist(index)
	v.ready, l.ready = true, f.kernel.Now()
	v.vmType.boots++
	v.vmType.bootTime += float64(l.ready - l.start)
	f.enlist(index)
	f.drawFate(index)
	f.dispatcher.booted(index)
	f.offerRoom()
}

func (f *Fleet) setDraining(index int32, draining bool) {
	f.countControlEvent()
	f.delist(index)
	f.vms[index].draining = draining
	f.enlist(index)
	if !draining {
		f.dispatcher.booted(index)
	}
}

// stop ends a lease. The caller has seen to the VM's tasks.
func (f *Fleet) stop(index int32, cause Cause) {
	v, l := &f.vms[index], &f.leases[index]
	f.delist(index)
	f.charge(index, cause)
	f.taskKernel.Cancel(v.timer)
	f.kernel.Cancel(l.lifeTimer)
	f.kernel.Cancel(l.idleTimer)
	f.busyVMs -= min(len(v.tasks), 1)
	if f.workClock != nil {
		f.retime(-len(v.tasks))
	}
	if f.hosts != nil {
		f.hosts.Release(index)
	}
	f.running -= len(v.tasks)
	v.vmType, v.tasks = nil, v.tasks[:0]
	f.vacant.Add(index)
	if l.retiring {
		f.retiring--
	} else {
		f.leased--
	}
}

// enlist files a VM under its state. Every change of state lies between a delist and an enlist.
func (f *Fleet) enlist(index int32) {
	v := &f.vms[index]
	f.count(index, 1)
	if v.draining && !f.leases[index].retiring {
		f.draining.Add(index)
	} else if v.serving() {
		f.addToRoom(index, v)
	}
	if f.managed {
		f.review(index)
	}
}

func (f *Fleet) delist(index int32) {
	v := &f.vms[index]
	f.count(index, -1)
	f.setSpare(index, false)
	if v.draining {
		f.draining.Remove(index)
	} else if v.ready {
		f.removeFromRoom(index, v)
	}
	v.vmType.soonest.Remove(index)
	v.vmType.lightest.Remove(index)
}

func (f *Fleet) count(index int32, change int) {
	v := &f.vms[index]
	if v.draining {
		return
	} else if k := f.leases[index].standsFor; k != nil {
		k.standIns += change
	}
	f.members += change
	v.vmType.members += change
	if v.ready {
		f.meter(change*v.busyCores(), change*int(v.vmType.Cores))
	} else {
		f.booting, v.vmType.booting = f.booting+change, v.vmType.booting+change
	}
}

func (f *Fleet) setSpare(index int32, spare bool) {
	switch l := &f.leases[index]; {
	case spare && !l.spare:
		l.spare = true
		f.vms[index].vmType.spares++
	case !spare && l.spare:
		l.spare, l.overdue = false, false
		f.vms[index].vmType.spares--
	}
}

// review ranks a VM by its work, and starts or ends its wait as an idle one.
func (f *Fleet) review(index int32) {
	v := &f.vms[index]
	work := len(v.tasks) + f.leases[index].bound.len()
	f.dispatcher.review(index)
	if f.scaler.setsSize() && !v.draining {
		// Among equals, one that still boots goes first.
		rank := 2 * work
		if v.ready {
			rank++
		}
		v.vmType.lightest.Set(index, float64(rank))
	}
	if f.scaler.byQueue != nil {
		f.setSpare(index, work == 0 && !v.draining)
	}
	f.watchIdle(index, work == 0)
}
