package fleet

import "slices"

// These functions take tasks off a VM before their end.

func (e *engine) removeTask(index int32, id taskID, how ending) (failures uint8) {
	v := &e.vms[index]
	e.settle(index, v)
	before, busyBefore := len(v.tasks), v.busyCores()
	i := slices.IndexFunc(v.tasks, func(t task) bool { return id == taskID{t.request, t.number} })
	failures = v.tasks[i].failures
	e.abandon(&v.tasks[i], how)
	if e.config.Needs {
		e.room.reserve(index, &e.requests[id.request], -1)
	}
	v.tasks = slices.Delete(v.tasks, i, i+1)
	if len(v.tasks) > 0 {
		e.reschedule(v)
	} else {
		e.taskKernel.Cancel(v.timer)
	}
	e.loadChanged(index, v, before, busyBefore)
	return failures
}

// abandon undoes the start of a task that will not run to its end. Its VM has been settled.
func (e *engine) abandon(t *task, how ending) {
	if e.progress.attempts != nil {
		e.progress.keepProgress(t, how)
	}
	if r := &e.requests[t.request]; t.staged != 0 {
		e.network.unstage(t)
	} else if !r.Uncounted {
		e.noteDemand(r, t.step.slowdownTable, -t.remaining) // it was booked whole
	}
	if e.countsShares {
		e.line.countRunning(t.request, -1)
	}
}

// forget no longer counts a VM that stops, or its tasks.
func (e *engine) forget(v *vm) {
	e.taskKernel.Cancel(v.timer)
	e.running, e.busyVMs = e.running-len(v.tasks), e.busyVMs-min(len(v.tasks), 1)
	if e.workClock != nil {
		e.workClock.retime(-len(v.tasks), e.busyVMs)
	}
}
