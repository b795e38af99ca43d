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
}

// machines launches and stops VMs, and counts them by their state.
type machines struct {
	*common
	room       *room
	line       *line
	engine     *engine
	faults     *faults
	period     *period
	limits     *limits
	dispatcher dispatcher
	scaler     scaler

	onLifeDue, onIdleDue kernel.Handler
	vacant, draining     index.Set
	census
}

type census struct {
	// members counts the VMs that boot or serve, and leased those that drain too.
	members, booting, leased int
	// retiring counts those that have been replaced, which are in neither.
	retiring int
	// launches counts all VMs so far, and firstVMs those of the start.
	launches, firstVMs int
}

func (m *machines) begin() {
	m.onLifeDue, m.onIdleDue = m.bootOrFail, m.releaseIdle
	m.vacant, m.draining, m.census = index.NewSet(m.indexes), index.NewSet(m.indexes), census{}
}

// launch asks for a VM, and returns its index: the lowest that is vacant. The type, or else its fallback, must be obtainable.
func (m *machines) launch(k *vmType, cause Cause) int32 {
	m.limits.countControlEvent()
	index := m.takeIndex()
	v, l, now := &m.vms[index], &m.leases[index], m.kernel.Now()
	l.standsFor, l.retiring = nil, false
	if k.short {
		l.standsFor, k = k, k.fallback
	}
	warm := cause == Initial && !m.config.ColdStart
	up := m.askHosts(index, k, warm)
	v.vmType, v.settled, v.speed, v.ready, v.draining, v.lost = k, now, 1, warm && up, false, false
	l.start, l.ready, l.cause, l.boundTime = now, -1, cause, 0
	v.extraCores, l.free, l.turn = 0, k.whole, 0
	l.bound.reset(m.config.ordersQueues())
	k.usage.Open()
	m.leased++
	m.launches++
	if !m.period.closed {
		m.tally.Started[cause]++
		m.tally.PeakVMs = max(m.tally.PeakVMs, m.leased)
	}
	m.tally.Data.Store(now, 1e9*float64(k.DiskGB))
	if v.ready {
		l.ready = now
		m.faults.drawFate(index)
	} else if up {
		m.bootGuest(index)
	}
	m.enlist(index)
	return index
}

// bootGuest begins the part of a boot that takes nothing of the hosts.
func (m *machines) bootGuest(index int32) {
	k := m.vms[index].vmType
	m.kernel.Set(m.leases[index].lifeTimer, kernel.FromSeconds(k.boot.Draw(k.bootRNG)))
}

func (m *machines) takeIndex() int32 {
	if index := m.vacant.Next(0); index >= 0 {
		m.vacant.Remove(index)
		return index
	}
	// Growing by reslicing keeps the memory that the index had in earlier rounds.
	index := int32(len(m.vms))
	m.vms, m.leases = slices.Grow(m.vms, 1)[:index+1], slices.Grow(m.leases, 1)[:index+1]
	v, l := &m.vms[index], &m.leases[index]
	if v.tasks == nil {
		v.tasks = v.room[:]
	}
	v.tasks, v.timer = v.tasks[:0], m.taskKernel.NewTimer(kernel.Release, m.engine.onTasksDue, index)
	// Timers that a static fleet never sets would only spread its own over more memory.
	if m.managed || m.hosts != nil || m.config.Boots() {
		l.lifeTimer = m.kernel.NewTimer(kernel.Release, m.onLifeDue, index)
		l.idleTimer = m.kernel.NewTimer(kernel.Review, m.onIdleDue, index)
	}
	return index
}

func (m *machines) bootOrFail(index int32) {
	if m.vms[index].ready {
		m.faults.meetFate(index)
	} else {
		m.becomeReady(index)
	}
}

func (m *machines) becomeReady(index int32) {
	v, l := &m.vms[index], &m.leases[index]
	m.delist(index)
	v.ready, l.ready = true, m.kernel.Now()
	v.vmType.boots++
	v.vmType.bootTime += float64(l.ready - l.start)
	m.enlist(index)
	m.faults.drawFate(index)
	m.dispatcher.booted(index)
	m.line.offerRoom()
}

func (m *machines) setDraining(index int32, draining bool) {
	m.limits.countControlEvent()
	m.delist(index)
	m.vms[index].draining = draining
	m.enlist(index)
	if !draining {
		m.dispatcher.booted(index)
	}
}

// stop ends a lease. The caller has seen to the VM's tasks.
func (m *machines) stop(index int32, cause Cause) {
	v, l := &m.vms[index], &m.leases[index]
	m.delist(index)
	m.period.charge(index, cause)
	m.kernel.Cancel(l.lifeTimer)
	m.kernel.Cancel(l.idleTimer)
	m.engine.forget(v)
	if m.hosts != nil {
		m.hosts.Release(index)
	}
	v.vmType, v.tasks = nil, v.tasks[:0]
	m.vacant.Add(index)
	if l.retiring {
		m.retiring--
	} else {
		m.leased--
	}
}

// enlist files a VM under its state. Every change of state lies between a delist and an enlist.
func (m *machines) enlist(index int32) {
	v := &m.vms[index]
	m.count(index, 1)
	if v.draining && !m.leases[index].retiring {
		m.draining.Add(index)
	} else if v.serving() {
		m.room.add(index, v)
	}
	if m.managed {
		m.review(index)
	}
}

func (m *machines) delist(index int32) {
	v := &m.vms[index]
	m.count(index, -1)
	m.scaler.delisted(index)
	if v.draining {
		m.draining.Remove(index)
	} else if v.ready {
		m.room.remove(index, v)
	}
	v.vmType.soonest.Remove(index)
	v.vmType.lightest.Remove(index)
}

func (m *machines) count(index int32, change int) {
	v := &m.vms[index]
	if v.draining {
		return
	} else if k := m.leases[index].standsFor; k != nil {
		k.standIns += change
	}
	m.members += change
	v.vmType.members += change
	if v.ready {
		m.scaler.meter(change*v.busyCores(), change*int(v.vmType.Cores))
	} else {
		m.booting, v.vmType.booting = m.booting+change, v.vmType.booting+change
	}
}

// review tells the policies of a change to a VM's state or work.
func (m *machines) review(index int32) {
	m.dispatcher.review(index)
	m.scaler.review(index, len(m.vms[index].tasks)+m.leases[index].bound.len())
}

func (m *machines) releaseIdle(index int32) {
	if l := &m.leases[index]; l.retiring && l.standsFor == nil {
		m.stop(index, Interruption)
	} else {
		m.scaler.release(index)
	}
}

// mayRetire reports whether the fleet has an index for one more VM that is on its way out.
func (m *machines) mayRetire() bool {
	return m.leased+m.retiring != m.indexes && m.retiring != m.ceiling
}

// retire closes a VM to new tasks for good, and returns those that waited for it.
func (m *machines) retire(index int32) (unstarted []queueEntry) {
	m.delist(index)
	m.vms[index].draining, m.leases[index].retiring = true, true
	m.leased, m.retiring = m.leased-1, m.retiring+1
	unstarted = m.line.takeBound(index)
	m.enlist(index)
	return unstarted
}

// restoreCounts launches the VMs of a fixed count that a shortage kept away.
func (m *machines) restoreCounts() {
	for i := range m.types {
		for k := &m.types[i]; k.held() < k.Count && k.obtainable() != nil && m.leased < m.ceiling; {
			m.launch(k, Replacement)
		}
	}
}
