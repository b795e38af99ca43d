package fleet

import (
	"cmp"
	"slices"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/simulator/internal/kernel"
)

// preempter stops tasks to make room for those of a higher priority.
type preempter struct {
	planView
	forecast forecast
	victims  []victim
	groups   [][]victim
	stopped  []queueEntry
}

// victim is a running task that could make room.
type victim struct {
	taskID
	vm, priority int32
	// began is that of a gang's first task, so that they lie together.
	began kernel.Time
}

// preemptFor stops tasks of a lower priority, the lowest and then the youngest first, and reports whether that made room
// for an entry. It stops none that the entry does not need to, and a gang whole.
func (pe *preempter) preemptFor(t *queueEntry, among typeSet) bool {
	r, wanted := &pe.requests[t.request], int(pe.shares.allowed(t))
	if len(pe.shares.priorities) == 0 || pe.shares.priorities[0].priority >= r.Priority || among == 0 || wanted == 0 {
		return false
	}
	p, victims := &pe.forecast, pe.findVictims(r)
	p.begin(pe.common, r, among)
	release := func(group []victim, tasks int) {
		for _, v := range group {
			p.place(v.vm, &pe.requests[v.request], -tasks)
		}
	}
	pe.groups = pe.groups[:0]
	for len(victims) > 0 && p.room < wanted {
		size := 1
		for pe.requests[victims[0].request].Dispatch == v1alpha1.DispatchGang && size < len(victims) && victims[size].request == victims[0].request {
			size++
		}
		pe.groups, victims = append(pe.groups, victims[:size]), victims[size:]
		release(pe.groups[len(pe.groups)-1], 1)
	}
	wanted = min(wanted, p.room)
	if wanted < slotsNeeded(r, t.tasks) {
		return false
	}
	stopped := false
	for _, group := range slices.Backward(pe.groups) {
		release(group, -1)
		if p.room < wanted {
			release(group, 1)
			pe.evict(group)
			stopped = true
		}
	}
	return stopped
}

func (pe *preempter) findVictims(r *request) []victim {
	pe.victims = pe.victims[:0]
	for i := range pe.vms {
		for j := range pe.vms[i].tasks {
			t := &pe.vms[i].tasks[j]
			if other, id := &pe.requests[t.request], (taskID{t.request, t.number}); other.Priority < r.Priority {
				pe.victims = append(pe.victims, victim{taskID: id, vm: int32(i), priority: other.Priority, began: pe.progress.attempts[id].began})
				if other.Dispatch == v1alpha1.DispatchGang {
					pe.victims[len(pe.victims)-1].began = other.start
				}
			}
		}
	}
	slices.SortFunc(pe.victims, func(a, b victim) int {
		if a.priority != b.priority || a.began != b.began {
			return cmp.Or(cmp.Compare(a.priority, b.priority), cmp.Compare(b.began, a.began))
		}
		return cmp.Or(cmp.Compare(pe.requests[b.request].serial, pe.requests[a.request].serial), cmp.Compare(b.number, a.number))
	})
	return pe.victims
}

// evict stops some tasks of one request, and puts them back in the line.
func (pe *preempter) evict(group []victim) {
	how, stopped := unwarned, pe.stopped[:0]
	if pe.config.Policy.Preemption == v1alpha1.PreemptionResume {
		how = suspended
	}
	for _, v := range slices.Backward(group) {
		stopped = append(stopped, queueEntry{request: v.request, first: v.number, tasks: 1, failures: pe.engine.removeTask(v.vm, v.taskID, how), again: true})
	}
	pe.stopped = stopped
	pe.line.lineUp(stopped, ahead)
	if !pe.requests[group[0].request].Uncounted {
		pe.tally.Preemptions += int64(len(group))
	}
}
