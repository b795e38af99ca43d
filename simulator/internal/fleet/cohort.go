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
func (e *engine) startCohorts(from *queueEntry, idle []index.Group) {
	r := &e.requests[from.request]
	p := e.types[0].slowdownsOf(r)
	alone, started := computeTime(r, p), int32(0)
	for len(idle) > 0 {
		id := e.takeCohort()
		c := &e.cohorts.all[id]
		c.task.remaining, c.task.step, c.task.request = alone, &p.byLoad[1], from.request
		c.start, c.size, c.first, c.end = e.kernel.Now(), 0, 0, uint8(min(len(idle), maxGroups))
		for i, group := range idle[:c.end] {
			c.groups[i], c.size = group, c.size+group.Size()
			e.room.occupy(group)
		}
		e.cohorts.headedBy[c.head()] = id
		e.kernel.Set(c.timer, kernel.FromNanoseconds(alone))
		idle, started = idle[c.end:], started+c.size
	}
	e.noteStartsAlone(from, p, started, alone*float64(started))
}

func (e *engine) takeCohort() (id int32) {
	s := e.cohorts
	if last := len(s.free) - 1; last >= 0 {
		id, s.free = s.free[last], s.free[:last]
		return id
	}
	id = int32(len(s.all))
	s.all = append(s.all, cohort{timer: e.kernel.NewTimer(kernel.Release, s.onDue, id)})
	return id
}

// leaveCohort hands the head of a cohort its task.
func (e *engine) leaveCohort(head int32) {
	s := e.cohorts
	v, id := &e.vms[head], s.headedBy[head]
	c := &s.all[id]
	v.tasks, v.settled, s.headedBy[head] = append(v.tasks, c.task), c.start, noCohort
	e.running, e.busyVMs = e.running+1, e.busyVMs+1
	c.size--
	if c.size == 0 {
		e.kernel.Cancel(c.timer)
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

func (e *engine) finishCohort(id int32) {
	c := &e.cohorts.all[id]
	e.cohorts.headedBy[c.head()] = noCohort
	for _, group := range c.groups[c.first:c.end] {
		e.room.vacate(group)
	}
	taskTime := float64(e.kernel.Now()-c.start) * float64(c.size)
	e.tally.TaskTime += taskTime
	e.types[0].usage.CoreTime += taskTime
	e.types[0].usage.BusyTime += taskTime
	if c.task.step.extrapolated {
		e.tally.ExtrapolatedTaskTime += taskTime
	}
	e.noteEndsAlone(c.task.request, c.size)
	e.line.offerRoom()
	c.size, e.cohorts.free = 0, append(e.cohorts.free, id)
}

// tasksInCohorts counts the running tasks that no VM's own record holds.
func (e *engine) tasksInCohorts() (tasks int) {
	for i := 0; e.cohorts != nil && i < len(e.cohorts.all); i++ {
		tasks += int(e.cohorts.all[i].size)
	}
	return tasks
}
