package fleet

import (
	"cmp"
	"slices"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/simulator/internal/kernel"
)

// priorities counts the running tasks of each priority, the lowest first.
type priorities []priorityCount

type priorityCount struct {
	priority int32
	tasks    int
}

func (p *priorities) add(priority int32, change int) {
	i, found := slices.BinarySearchFunc(*p, priority, func(c priorityCount, priority int32) int { return cmp.Compare(c.priority, priority) })
	if !found {
		*p = slices.Insert(*p, i, priorityCount{priority: priority})
	}
	(*p)[i].tasks += change
	if (*p)[i].tasks == 0 {
		*p = slices.Delete(*p, i, i+1)
	}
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
func (f *Fleet) preemptFor(t *queueEntry, among typeSet) bool {
	r, wanted := &f.requests[t.request], int(f.allowed(t))
	if len(f.priorities) == 0 || f.priorities[0].priority >= r.Priority || among == 0 || wanted == 0 {
		return false
	}
	p, victims := &f.forecast, f.findVictims(r)
	p.begin(f, r, among)
	release := func(group []victim, tasks int) {
		for _, v := range group {
			p.place(v.vm, &f.requests[v.request], -tasks)
		}
	}
	f.groups = f.groups[:0]
	for len(victims) > 0 && p.room < wanted {
		size := 1
		for f.requests[victims[0].request].Dispatch == v1alpha1.DispatchGang && size < len(victims) && victims[size].request == victims[0].request {
			size++
		}
		f.groups, victims = append(f.groups, victims[:size]), victims[size:]
		release(f.groups[len(f.groups)-1], 1)
	}
	wanted = min(wanted, p.room)
	if wanted < slotsNeeded(r, t.tasks) {
		return false
	}
	stopped := false
	for _, group := range slices.Backward(f.groups) {
		release(group, -1)
		if p.room < wanted {
			release(group, 1)
			f.evict(group)
			stopped = true
		}
	}
	return stopped
}

func (f *Fleet) findVictims(r *request) []victim {
	f.victims = f.victims[:0]
	for i := range f.vms {
		for j := range f.vms[i].tasks {
			t := &f.vms[i].tasks[j]
			if other, id := &f.requests[t.request], (taskID{t.request, t.number}); other.Priority < r.Priority {
				f.victims = append(f.victims, victim{taskID: id, vm: int32(i), priority: other.Priority, began: f.attempts[id].began})
				if other.Dispatch == v1alpha1.DispatchGang {
					f.victims[len(f.victims)-1].began = other.start
				}
			}
		}
	}
	slices.SortFunc(f.victims, func(a, b victim) int {
		if a.priority != b.priority || a.began != b.began {
			return cmp.Or(cmp.Compare(a.priority, b.priority), cmp.Compare(b.began, a.began))
		}
		return cmp.Or(cmp.Compare(f.requests[b.request].serial, f.requests[a.request].serial), cmp.Compare(b.number, a.number))
	})
	return f.victims
}

// evict stops some tasks of one request, and puts them back in the line.
func (f *Fleet) evict(group []victim) {
	how, stopped := unwarned, f.stopped[:0]
	if f.config.Policy.Preemption == v1alpha1.PreemptionResume {
		how = suspended
	}
	for _, v := range slices.Backward(group) {
		stopped = append(stopped, queueEntry{request: v.request, first: v.number, tasks: 1, failures: f.removeTask(v.vm, v.taskID, how), again: true})
	}
	f.stopped = stopped
	f.lineUp(stopped, ahead)
	if !f.requests[group[0].request].Uncounted {
		f.tally.Preemptions += int64(len(group))
	}
}

// lineUp puts single tasks of one request, in order of their numbers, in the line. Those in a row start again together.
func (f *Fleet) lineUp(tasks []queueEntry, at place) {
	entry := tasks[0]
	for _, t := range tasks[1:] {
		if t.first == entry.first+entry.tasks {
			entry.tasks, entry.failures = entry.tasks+1, max(entry.failures, t.failures)
			continue
		}
		f.line.add(f, entry, at)
		entry = t
	}
	f.line.add(f, entry, at)
}

func (f *Fleet) removeTask(index int32, id taskID, how ending) (failures uint8) {
	v := &f.vms[index]
	f.settle(index, v)
	before, busyBefore := len(v.tasks), v.busyCores()
	i := slices.IndexFunc(v.tasks, func(t task) bool { return id == taskID{t.request, t.number} })
	failures = v.tasks[i].failures
	f.abandon(&v.tasks[i], how)
	if f.config.Needs {
		f.reserve(index, &f.requests[id.request], -1)
	}
	v.tasks = slices.Delete(v.tasks, i, i+1)
	if len(v.tasks) > 0 {
		f.reschedule(v)
	} else {
		f.taskKernel.Cancel(v.timer)
	}
	f.loadChanged(index, v, before, busyBefore)
	return failures
}
