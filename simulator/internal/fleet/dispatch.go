package fleet

import (
	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/simulator/internal/index"
)

// dispatcher decides when and where tasks start.
type dispatcher interface {
	// begin forgets the round before.
	begin()
	// serve starts what it can of the line.
	serve(int32)
	// admit starts or queues a new request, and reports false if it is turned away.
	admit(t queueEntry) bool
	// start starts what it can of an entry that is next in line, on some types, and leaves the rest in it.
	start(t *queueEntry, among typeSet)
	// booted is told of a VM that has just begun to serve, and vacated of one that has just finished tasks.
	booted(index int32)
	vacated(index int32)
	// review is told of every change to a VM's state or work.
	review(index int32)
	// keeps reports whether an idle VM that could go is needed for what waits.
	keeps(index int32) bool
	// lost is told of a VM that is gone, once its tasks have been seen to.
	lost(k *vmType)

	// requeue puts a task that failed on a VM at the back of a queue.
	requeue(index int32, t queueEntry)
	// moveAway and rehome report whether a VM has taken a task: any but one, or any at all.
	moveAway(index int32, t queueEntry) bool
	rehome(t queueEntry) bool
}

// dispatchView is what a dispatcher works with.
type dispatchView struct {
	*common
	ledger   *ledger
	line     *line
	room     *room
	machines *machines
	engine   *engine
	limits   *limits
}

// central keeps all that waits in the fleet's line, and gives a task its VM only when it can start.
type central struct {
	dispatchView
	chosen []int32
	idle   []index.Group
}

func (c *central) serve(int32) { c.line.admitWaiting() }

func (c *central) admit(t queueEntry) bool {
	c.start(&t, c.line.openTo(&c.requests[t.request]))
	if t.tasks == 0 {
		return true
	}
	// A pulled bag that has begun is in, however many of its tasks have to wait.
	if t.first == 0 && (!c.config.Queue || !c.mayWait()) {
		return false
	}
	c.join(t)
	return true
}

// mayWait reports whether the queue has room for the request that has just arrived, which unstarted counts too.
func (c *central) mayWait() bool {
	limit := int(c.config.Policy.MaxQueueLength)
	return limit == 0 || c.ledger.unstarted <= limit
}

// join puts a new request in the line, where it may be the most urgent.
func (c *central) join(t queueEntry) {
	c.tally.Queued++
	c.line.add(t, behind)
	if c.line.ordered {
		c.line.admitWaiting()
	}
}

func (c *central) start(t *queueEntry, among typeSet) {
	switch r := &c.requests[t.request]; {
	case among == 0:
	case r.Dispatch == v1alpha1.DispatchPull:
		if c.engine.plain && !r.hasData() {
			c.pullOnIdle(t)
		}
		for t.tasks > 0 && c.err == nil {
			index := c.room.pickOne(r, among)
			if index == noVM {
				return
			}
			c.engine.startNext(index, t)
			c.limits.countPulled(1)
		}
	case c.packed:
		for _, index := range c.room.pickPacked(r, int(t.tasks), among) {
			c.engine.startNext(index, t)
		}
	case r.Dispatch == v1alpha1.DispatchGang:
		for fits := int(t.tasks) <= c.room.freeSlots; fits && t.tasks > 0; {
			c.engine.startNext(c.room.pickOne(r, among), t)
		}
	case int(t.tasks) <= c.room.open.Open():
		c.spread(t)
	}
}

func (c *central) pullOnIdle(t *queueEntry) {
	var count int32
	c.idle, count = c.room.open.PickIdle(c.idle, t.tasks)
	if count > 0 {
		c.engine.startOnIdle(t, c.idle)
		c.limits.countPulled(int(count))
	}
}

func (c *central) spread(t *queueEntry) {
	var idle int32
	if c.engine.plain && !c.requests[t.request].hasData() {
		c.idle, idle = c.room.open.PickIdle(c.idle, t.tasks)
	}
	// The others are picked first, or a VM that was idle could get two of the tasks.
	var others []int32
	if idle < t.tasks {
		c.chosen = c.room.open.Pick(c.chosen, int(t.tasks))
		others = c.chosen[idle:]
	}
	if idle > 0 {
		c.engine.startOnIdle(t, c.idle)
	}
	for _, index := range others {
		c.engine.startNext(index, t)
	}
}

func (*central) begin()                 {}
func (*central) booted(int32)           {}
func (*central) vacated(int32)          {}
func (*central) review(int32)           {}
func (*central) keeps(int32) bool       { return false }
func (*central) lost(*vmType)           {}
func (*central) rehome(queueEntry) bool { return false }

func (c *central) requeue(_ int32, t queueEntry) { c.line.add(t, behind) }

func (c *central) moveAway(index int32, t queueEntry) bool {
	c.machines.delist(index)
	c.start(&t, c.requests[t.request].types)
	c.machines.enlist(index)
	return t.tasks == 0
}
