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
func (f *Fleet) startOnIdle(from *queueEntry, idle []index.Group) {
	r, k, now := &f.requests[from.request], &f.types[0], f.kernel.Now()
	if f.cohorts != nil && r.Lengths == nil {
		f.startCohorts(from, idle)
		return
	}
	p := f.slowdownsOf(k, r)
	usual, total, step, number := computeTime(r, p), 0.0, &p.byLoad[1], from.first
	for _, group := range idle {
		f.open.MoveGroup(group, 0, 1)
		for ; group.Size() > 0; group, number = group.WithoutLowest(), number+1 {
			v, alone := &f.vms[group.Lowest()], usual
			if r.Lengths != nil {
				alone *= r.length(number, k)
				if !r.Uncounted && f.round.Number == 0 {
					f.tally.TaskSeconds.Add(alone / float64(kernel.Second))
				}
			}
			v.tasks, v.settled, total = v.tasks[:1], now, total+alone
			t := &v.tasks[0]
			*t = task{}
			t.step, t.request, t.number, t.remaining = step, from.request, number, alone
			if k.Noise > 0 {
				t.remaining *= k.noise.Next()
			}
			f.kernel.Set(v.timer, kernel.FromNanoseconds(t.remaining))
		}
	}
	started := number - from.first
	f.running, f.busyVMs = f.running+int(started), f.busyVMs+int(started)
	f.noteStartsAlone(from, p, started, total)
}

// noteStartsAlone does the bookkeeping for so many tasks of an entry, whose times alone add up to total.
func (f *Fleet) noteStartsAlone(from *queueEntry, p *slowdownTable, tasks int32, total float64) {
	r := &f.requests[from.request]
	f.noteStart(r)
	if !r.Uncounted {
		f.noteDemand(r, p, total)
		f.tally.Work += total * f.types[0].Speed
		if r.Lengths == nil && f.round.Number == 0 && r.Dispatch == v1alpha1.DispatchPull {
			f.tally.TaskSeconds.AddRepeated(computeTime(r, p)/float64(kernel.Second), int64(tasks))
		}
	}
	if f.scheduled {
		f.countRunning(from.request, int(tasks))
	}
	f.tally.PeakLoad, f.freeSlots = max(f.tally.PeakLoad, 1), f.freeSlots-int(tasks)
	from.first, from.tasks = from.first+tasks, from.tasks-tasks
}

// finishAlone is the timer's handler on a plain fleet.
func (f *Fleet) finishAlone(index int32) {
	v, now := &f.vms[index], f.kernel.Now()
	if len(v.tasks) != 1 || v.tasks[0].writes || now == kernel.Horizon {
		f.finishTasks(index)
		return
	}
	t, elapsed, usage := &v.tasks[0], float64(now-v.settled), v.vmType.usage
	if t.step.extrapolated {
		f.tally.ExtrapolatedTaskTime += elapsed
	}
	f.tally.TaskTime += elapsed
	usage.CoreTime += elapsed
	usage.BusyTime += elapsed
	v.tasks = v.tasks[:0]
	f.open.Move(index, 1, 0)
	f.running, f.busyVMs = f.running-1, f.busyVMs-1
	f.noteEndsAlone(t.request, 1)
}

func (f *Fleet) noteEndsAlone(request, tasks int32) {
	if f.scheduled {
		f.countRunning(request, -int(tasks))
	}
	f.freeSlots += int(tasks)
	f.tasksOver(request, tasks)
	f.offerRoom()
}
