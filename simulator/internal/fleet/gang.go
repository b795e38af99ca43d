package fleet

import (
	"cmp"
	"slices"

	"emusim.io/emusim/api/v1alpha1"
)

// stopBrokenGangs stops the other tasks of each gang that has lost one, since a parallel job dies whole.
// The gang then waits to start again, or fails.
func (f *faults) stopBrokenGangs(how func(*request) ending) {
	for len(f.broken) > 0 {
		id, stopped := f.broken[0].request, f.stopped[:0]
		f.broken = slices.DeleteFunc(f.broken, func(t queueEntry) bool {
			if t.request == id {
				stopped = append(stopped, t)
			}
			return t.request == id
		})
		for i := range int32(len(f.vms)) {
			stopped = f.stopTasksOn(i, id, how(&f.requests[id]), stopped)
		}
		f.stopped = stopped
		f.retryGang(id, stopped)
	}
}

func (f *faults) stopTasksOn(index, id int32, how ending, stopped []queueEntry) []queueEntry {
	before := len(stopped)
	for j := len(f.vms[index].tasks) - 1; j >= 0; j-- {
		if t := f.vms[index].tasks[j]; t.request == id {
			stopped = append(stopped, queueEntry{request: id, first: t.number, tasks: 1, failures: f.engine.removeTask(index, taskID{id, t.number}, how)})
		}
	}
	if len(stopped) > before && !f.vms[index].lost {
		f.dispatcher.vacated(index)
	}
	return stopped
}

func (f *faults) retryGang(id int32, stopped []queueEntry) {
	r := &f.requests[id]
	for i := range stopped {
		stopped[i].failures++
		r.failed = r.failed || int(stopped[i].failures) >= f.risks.maxAttempts
	}
	if r.failed {
		for _, t := range stopped {
			f.progress.forget(taskID{id, t.first})
		}
		f.ledger.tasksOver(id, int32(len(stopped)))
		return
	}
	r.retries += int32(len(stopped))
	if !r.Uncounted {
		f.tally.Retries += int64(len(stopped))
	}
	at := ahead
	if f.risks.policy == v1alpha1.RecoveryRequeue {
		at = behind
	}
	slices.SortFunc(stopped, func(a, b queueEntry) int { return cmp.Compare(a.first, b.first) })
	f.line.lineUp(stopped, at)
}
