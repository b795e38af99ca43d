package fleet

import (
	"emusim.io/emusim/simulator/internal/index"
	"emusim.io/emusim/simulator/internal/kernel"
)

// maxGroups fills two cache lines. A request whose VMs lie further apart has several cohorts.
const maxGroups = 4

const noCohort = -1

// cohort is tasks of one request that each have a VM to themselves. They begin together and
// advance alike, so one timer stands for them all and their VMs' own records stay untouched.
// A VM leaves with its task when it gets a second.
type cohort struct {
	// task is what each member held at start.
	task  task
	start kernel.Time
	timer kernel.Timer
	size  int32
	// groups holds the members from first up to end, in order.
	first, end uint8
	groups     [maxGroups]index.Group
}

// head is the member that leaves next, since all have the same load and the lowest index is picked first.
func (c *cohort) head() int32 { return c.groups[c.first].Lowest() }

type cohorts struct {
	all  []cohort
	free []int32
	// headedBy holds the cohort of each VM that is the head of one, and else noCohort.
	headedBy []int32
	onDue    kernel.Handler
}

func (s *cohorts) reset() {
	s.all, s.free = s.all[:0], s.free[:0]
	for i := range s.headedBy {
		s.headedBy[i] = noCohort
	}
}

// allowsCohorts reports whether the VMs of a plain fleet all run at one speed.
func (c *Config) allowsCohorts() bool { return c.isPlain() && c.Types[0].Noise == 0 }

// startCohorts starts the next tasks of an entry, which are equal and have no data, on idle VMs.
func (f *Fleet) startCohorts(from *queueEntry, idle []index.Group) {
	r := &f.requests[from.request]
	p := f.slowdownsOf(&f.types[0], r)
	alone, started := computeTime(r, p), int32(0)
	for len(idle) > 0 {
		id := f.takeCohort()
		c := &f.cohorts.all[id]
		c.task.remaining, c.task.step, c.task.request = alone, &p.byLoad[1], from.request
		c.start, c.size, c.first, c.end = f.kernel.Now(), 0, 0, uint8(min(len(idle), maxGroups))
		for i, group := range idle[:c.end] {
			c.groups[i], c.size = group, c.size+group.Size()
			f.open.MoveGroup(group, 0, 1)
		}
		f.cohorts.headedBy[c.head()] = id
		f.kernel.Set(c.timer, kernel.FromNanoseconds(alone))
		idle, started = idle[c.end:], started+c.size
	}
	f.noteStartsAlone(from, p, started, alone*float64(started))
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

// leaveCohort hands the head of a cohort its task.
func (f *Fleet) leaveCohort(head int32) {
	s := f.cohorts
	v, id := &f.vms[head], s.headedBy[head]
	c := &s.all[id]
	v.tasks, v.settled, s.headedBy[head] = append(v.tasks, c.task), c.start, noCohort
	f.running, f.busyVMs = f.running+1, f.busyVMs+1
	c.size--
	if c.size == 0 {
		f.kernel.Cancel(c.timer)
		s.free = append(s.free, id)
		return
	}
	group := &c.groups[c.first]
	*group = group.WithoutLowest()
	if group.Size() == 0 {
		c.first++
	}
	s.headedBy[c.head()] = id
}

func (f *Fleet) finishCohort(id int32) {
	c := &f.cohorts.all[id]
	f.cohorts.headedBy[c.head()] = noCohort
	for _, group := range c.groups[c.first:c.end] {
		f.open.MoveGroup(group, 1, 0)
	}
	taskTime := float64(f.kernel.Now()-c.start) * float64(c.size)
	f.tally.TaskTime += taskTime
	f.types[0].usage.CoreTime += taskTime
	f.types[0].usage.BusyTime += taskTime
	if c.task.step.extrapolated {
		f.tally.ExtrapolatedTaskTime += taskTime
	}
	f.noteEndsAlone(c.task.request, c.size)
	c.size, f.cohorts.free = 0, append(f.cohorts.free, id)
}

// tasksInCohorts counts the running tasks that no VM's own record holds.
func (f *Fleet) tasksInCohorts() (tasks int) {
	for i := 0; f.cohorts != nil && i < len(f.cohorts.all); i++ {
		tasks += int(f.cohorts.all[i].size)
	}
	return tasks
}
