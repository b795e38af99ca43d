package fleet

import (
	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/simulator/internal/index"
	"emusim.io/emusim/simulator/internal/kernel"
)

// Most tasks of a fleet that keeps up have a VM to themselves. On a plain fleet, the functions here do for
// such tasks what startTask and finishTasks would, with the bookkeeping done once for all that start together.

// isPlain reports whether the VMs are all alike, and nothing but a new task ever singles one out.
func (c *Config) isPlain() bool {
	leastLoaded := c.Policy.Placement == "" || c.Policy.Placement == v1alpha1.PlacementLeastLoaded
	return leastLoaded && len(c.Types) == 1 && c.Policy.Scaling == nil && c.Hosts == nil && !c.CanFail() &&
		!c.Needs && c.Slowdown == nil && !c.Binds() && !c.plans() && !c.checkpoints()
}

// startOnIdle starts the next tasks of an entry, which has no data, on idle VMs.
func (e *engine) startOnIdle(from *queueEntry, idle []index.Group) {
	r, k := &e.requests[from.request], &e.types[0]
	if e.cohorts != nil && r.Lengths == nil {
		e.startCohorts(from, idle)
		return
	}
	p := k.slowdownsOf(r)
	total, number := 0.0, from.first
	for _, group := range idle {
		e.room.occupy(group)
		for ; group.Size() > 0; group, number = group.WithoutLowest(), number+1 {
			total += e.startAlone(&e.vms[group.Lowest()], r, taskID{from.request, number}, p)
		}
	}
	started := number - from.first
	e.running, e.busyVMs = e.running+int(started), e.busyVMs+int(started)
	e.noteStartsAlone(from, p, started, total)
}

// startAlone puts a task on a VM that has none, and returns its time before noise.
func (e *engine) startAlone(v *vm, r *request, id taskID, p *slowdownTable) float64 {
	k, alone := p.vmType, computeTime(r, p)
	if r.Lengths != nil {
		alone *= r.Lengths.Of(&r.Request, int(id.number), 0)
		if e.round.Number == 0 && !r.Uncounted {
			e.tally.TaskSeconds.Add(alone / float64(kernel.Second))
		}
	}
	v.tasks, v.settled = v.tasks[:1], e.kernel.Now()
	t := &v.tasks[0]
	*t = task{}
	t.step, t.request, t.number, t.remaining = &p.byLoad[1], id.request, id.number, alone
	if k.Noise > 0 {
		t.remaining *= k.noise.Next()
	}
	e.kernel.Set(v.timer, kernel.FromNanoseconds(t.remaining))
	return alone
}

// noteStartsAlone does the bookkeeping for so many tasks of an entry, whose times alone add up to total.
func (e *engine) noteStartsAlone(from *queueEntry, p *slowdownTable, tasks int32, total float64) {
	r := &e.requests[from.request]
	e.ledger.noteStart(r)
	if !r.Uncounted {
		e.noteDemand(r, p, total)
		e.tally.Work += total * e.types[0].Speed
		if r.Lengths == nil && e.round.Number == 0 && r.Dispatch == v1alpha1.DispatchPull {
			e.tally.TaskSeconds.AddRepeated(computeTime(r, p)/float64(kernel.Second), int64(tasks))
		}
	}
	if e.countsShares {
		e.line.countRunning(from.request, int(tasks))
	}
	e.tally.PeakLoad = max(e.tally.PeakLoad, 1)
	from.first, from.tasks = from.first+tasks, from.tasks-tasks
}

// finishAlone is the timer's handler on a plain fleet.
func (e *engine) finishAlone(index int32) {
	v, now := &e.vms[index], e.kernel.Now()
	if len(v.tasks) != 1 || v.tasks[0].writes || now == kernel.Horizon {
		e.finishTasks(index)
		return
	}
	t, elapsed, usage := &v.tasks[0], float64(now-v.settled), v.vmType.usage
	if t.step.extrapolated {
		e.tally.ExtrapolatedTaskTime += elapsed
	}
	e.tally.TaskTime += elapsed
	usage.CoreTime += elapsed
	usage.BusyTime += elapsed
	v.tasks = v.tasks[:0]
	e.noteEndsAlone(t.request, 1)
	if next := e.successor(v); next != nil {
		e.handOver(v, next)
		return
	}
	e.room.vacateOne(index)
	e.running, e.busyVMs = e.running-1, e.busyVMs-1
	e.line.offerRoom()
}

func (e *engine) noteEndsAlone(request, tasks int32) {
	if e.countsShares {
		e.line.countRunning(request, -int(tasks))
	}
	e.ledger.tasksOver(request, tasks)
}

// successor returns the entry that a VM would go to once it has been offered to the line, where that is plain. Otherwise it returns nil.
func (e *engine) successor(v *vm) *queueEntry {
	if !e.handsOver || e.line.entries == 0 || e.room.freeSlots > 0 {
		return nil
	}
	t := e.line.lanes[0].queues[behind].front()
	if r := &e.requests[t.request]; slotsNeeded(r, t.tasks) > 1 || r.hasData() || !e.kernel.Alone(v.timer) {
		return nil
	}
	return t
}

// handOver starts the next task of the line's front on the VM that has just ended one.
func (e *engine) handOver(v *vm, front *queueEntry) {
	r := &e.requests[front.request]
	p := e.types[0].slowdownsOf(r)
	e.noteStartsAlone(front, p, 1, e.startAlone(v, r, taskID{front.request, front.first}, p))
	e.line.tookOneFrom(front)
	e.limits.countPulled(1)
}
