package fleet

import "emusim.io/emusim/simulator/internal/kernel"

// maxCohort fills two cache lines. A wider request has several cohorts.
const maxCohort = 18

// cohort is tasks of one request that each have a VM to themselves. They begin together and
// advance alike, so one timer stands for them all and their VMs' own records stay untouched.
// A VM leaves with its task when it gets a second.
type cohort struct {
	// task is what each member held at start.
	task  task
	start kernel.Time
	timer kernel.Timer
	// vms holds the members from first up to end, in order.
	first, end int32
	vms        [maxCohort]int32
}

func (c *cohort) size() int32 { return c.end - c.first }

type cohorts struct {
	all  []cohort
	free []int32
	// of holds the cohort that each VM was last in.
	of    []int32
	onDue kernel.Handler
}

// allowsCohorts reports whether the VMs of a plain fleet all run at one speed, and nothing counts their free slots.
func (c *Config) allowsCohorts() bool { return c.isPlain() && c.Types[0].Noise == 0 && !c.Shares }

// startWithCohort starts an entry's tasks on VMs of which the first so many are idle.
func (f *Fleet) startWithCohort(t *queueEntry, vms []int32, idle int) {
	for _, index := range vms[idle:] {
		if len(f.vms[index].tasks) == 0 {
			f.leaveCohort(index)
		}
	}
	for r := &f.requests[t.request]; idle > 0 && !r.hasData() && r.Lengths == nil; idle -= maxCohort {
		size := min(idle, maxCohort)
		f.beginCohort(t.request, vms[:size])
		vms, t.first, t.tasks = vms[size:], t.first+int32(size), t.tasks-int32(size)
	}
	for _, index := range vms {
		f.startNext(index, t)
	}
}

func (f *Fleet) beginCohort(request int32, vms []int32) {
	id, r := f.takeCohort(), &f.requests[request]
	c, p := &f.cohorts.all[id], f.slowdownsOf(&f.types[0], r)
	c.task.remaining, c.task.step, c.task.request = computeTime(r, p), &p.byLoad[1], request
	c.start, c.first, c.end = f.kernel.Now(), 0, int32(len(vms))
	for i, index := range vms {
		c.vms[i], f.cohorts.of[index] = index, id
	}
	if f.noteStart(r); !r.Uncounted {
		time := c.task.remaining * float64(len(vms))
		f.noteDemand(r, p, time)
		f.tally.Work += time * f.types[0].Speed
	}
	f.tally.PeakLoad = max(f.tally.PeakLoad, 1)
	f.open.MoveAll(vms, 0, 1)
	f.kernel.Set(c.timer, kernel.FromNanoseconds(c.task.remaining))
}

func (f *Fleet) takeCohort() (id int32) {
	s := f.cohorts
	if last := len(s.free) - 1; last >= 0 {
		id, s.free = s.free[last], s.free[:last]
		return id
	}
	id = int32(len(s.all))
	s.all = append(s.all, cohort{timer: f.kernel.NewTimer(kernel.Release, s.onDue, id)})
	return id
}

// leaveCohort hands a VM its task. It is always the first member, since all have the same load and
// the lowest index is picked first.
func (f *Fleet) leaveCohort(index int32) {
	v, id := &f.vms[index], f.cohorts.of[index]
	c := &f.cohorts.all[id]
	v.tasks, v.settled = append(v.tasks, c.task), c.start
	f.running++
	if c.first++; c.first == c.end {
		f.kernel.Cancel(c.timer)
		f.cohorts.free = append(f.cohorts.free, id)
	}
}

func (f *Fleet) finishCohort(id int32) {
	c := &f.cohorts.all[id]
	f.open.MoveAll(c.vms[c.first:c.end], 1, 0)
	taskTime := float64(f.kernel.Now()-c.start) * float64(c.size())
	f.tally.TaskTime += taskTime
	f.types[0].usage.CoreTime += taskTime
	f.types[0].usage.BusyTime += taskTime
	if c.task.step.extrapolated {
		f.tally.ExtrapolatedTaskTime += taskTime
	}
	f.tasksOver(c.task.request, c.size())
	c.first, f.cohorts.free = c.end, append(f.cohorts.free, id)
	f.offerRoom()
}

// tasksInCohorts counts the running tasks that no VM's own record holds.
func (f *Fleet) tasksInCohorts() (tasks int) {
	for i := 0; f.cohorts != nil && i < len(f.cohorts.all); i++ {
		tasks += int(f.cohorts.all[i].size())
	}
	return tasks
}
