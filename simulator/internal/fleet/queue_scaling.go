package fleet

import (
	"slices"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/data/trace"
	"emusim.io/emusim/simulator/internal/kernel"
)

const minute = 60 * kernel.Second

// queueScaler launches VMs for what waits, and lets them go when they are idle.
type queueScaler struct {
	keeper
	v1alpha1.QueueScaling
	shares *shares
	room   *room
	engine *engine

	losesVMs bool
	period   kernel.Time
	timer    kernel.Timer
	forecast forecast
	// launches holds the instants of those in the last minute, where they are limited.
	launches []kernel.Time
	// marks is by VM, and overdue holds those that were idle for long enough, and had to stay.
	marks   []idleMarks
	overdue []int32
	// spares counts the members of each type that have no task. unclaimed is, for one look, how many of them nothing waits for.
	spares    [maxTypes]int
	unclaimed [maxTypes]float64
	leftovers leftovers
}

// idleMarks has spare set while a VM is a member without a task, overdue once it has been for long enough to go,
// and listed while the scaler's list has it.
type idleMarks struct{ spare, overdue, listed bool }

func (s *queueScaler) begin() {
	s.period, s.timer = kernel.FromDuration(s.Period.Value()), s.kernel.NewTimer(kernel.Review, s.followQueue, 0)
	s.launches, s.marks, s.overdue, s.spares = s.launches[:0], s.marks[:0], s.overdue[:0], [maxTypes]int{}
	s.line.watcher, s.losesVMs = s.lookSoon, s.config.CanLoseVMs()
	s.beginWith(s.floor)
	for s.machines.members < min(int(s.StandbyVMs), s.ceiling) {
		s.machines.launch(s.typeToAdd(^s.onlyForGPUs), Initial)
	}
}

func (s *queueScaler) review(index int32, work int) {
	s.setSpare(index, work == 0 && !s.vms[index].draining)
	s.keeper.review(index, work)
}

func (s *queueScaler) delisted(index int32) { s.setSpare(index, false) }

func (s *queueScaler) setSpare(index int32, spare bool) {
	for int(index) >= len(s.marks) {
		s.marks = append(s.marks, idleMarks{})
	}
	switch m := &s.marks[index]; {
	case spare && !m.spare:
		m.spare = true
		s.spares[s.vms[index].vmType.index]++
	case !spare && m.spare:
		m.spare, m.overdue = false, false
		s.spares[s.vms[index].vmType.index]--
	}
}

func (s *queueScaler) release(index int32) {
	if s.vms[index].draining {
		s.keeper.release(index)
	} else {
		s.releaseOrKeep(index)
	}
}

// lookSoon has the scaler look at the queue, at its next turn.
func (s *queueScaler) lookSoon() {
	if !s.kernel.Pending(s.timer) && (s.period > 0 || s.mayAct()) {
		s.lookAfter(0)
	}
}

// mayAct reports false where a look would plainly find no VM to launch, and none to stop.
func (s *queueScaler) mayAct() bool {
	wants := s.line.entries > 0 || s.StandbyVMs > 0 || s.TasksPerVM > 0 || s.losesVMs
	return wants && s.machines.leased < s.ceiling || len(s.overdue) > 0
}

func (s *queueScaler) lookAfter(delay kernel.Time) {
	if s.period > 0 {
		delay += (s.period - (s.kernel.Now()+delay)%s.period) % s.period
	}
	s.kernel.Set(s.timer, delay)
}

// wanted returns how many of a lane's tasks would start if there were room, which its source's cap may keep below all.
func (s *queueScaler) wanted(l *lane) int64 {
	q, _ := l.next()
	if q == nil || s.scheduled && s.shares.allowed(q.front()) == 0 {
		return 0
	}
	if source := s.requests[q.front().request].Source; s.rules[source].Cap > 0 {
		return min(l.tasks, int64(s.shares.belowCap(source)))
	}
	return l.tasks
}

// targetSize is the size that a target of tasks for each VM calls for, or zero without one.
func (s *queueScaler) targetSize() int {
	tasks := int64(s.engine.running)
	if s.TasksPerVM == 0 {
		return 0
	}
	for i := range s.line.lanes {
		tasks += s.wanted(&s.line.lanes[i])
	}
	return int(min((tasks+int64(s.TasksPerVM)-1)/int64(s.TasksPerVM), int64(s.ceiling))) + int(s.StandbyVMs)
}

func (s *queueScaler) followQueue(int32) {
	s.limits.countControlEvent()
	if s.machines.leased < s.ceiling {
		s.launchWhatIsMissing()
	}
	s.releaseOverdue()
}

func (s *queueScaler) launchWhatIsMissing() {
	s.machines.restoreCounts()
	for l, _ := s.starved(); l != nil; l, _ = s.starved() {
		if s.grow(l.types) == nil {
			break
		}
	}
	if s.TasksPerVM == 0 {
		s.coverSpread()
		s.coverQueue()
		for spares := s.wholeSpares(); spares < int(s.StandbyVMs) && s.grow(^s.onlyForGPUs) != nil; {
			spares++
		}
	}
	for size, among := s.targetSize(), s.wantedTypes(); s.machines.members < size; {
		if s.grow(among) == nil && s.grow(^s.onlyForGPUs) == nil {
			break
		}
	}
}

// wantedTypes returns those on which some task waits to start.
func (s *queueScaler) wantedTypes() (set typeSet) {
	for i := range s.line.lanes {
		if l := &s.line.lanes[i]; s.wanted(l) > 0 {
			set |= l.types
		}
	}
	return set
}

func (s *queueScaler) wholeSpares() (count int) {
	for _, spares := range s.unclaimed[:len(s.types)] {
		count += int(spares + rounding)
	}
	return count
}

const rounding = 1e-9

// coverSpread launches VMs until the first request of each lane, if it is spread, would have a different one for each task.
func (s *queueScaler) coverSpread() {
	for t := range s.line.fronts {
		r := &s.requests[t.request]
		if !r.spreads() || t.tasks == 1 || s.mostSlots == 1 || s.scheduled && s.shares.allowed(t) == 0 {
			continue
		}
		s.forecast.begin(s.common, r, r.types)
		room := s.forecast.room
		for i := range s.types {
			if k := &s.types[i]; r.types.has(k) {
				room += k.booting
			}
		}
		for room < int(t.tasks) && s.grow(r.types) != nil {
			room++
		}
	}
}

// coverQueue launches VMs until those that are idle or boot would hold all that waits.
func (s *queueScaler) coverQueue() {
	partlyFree := 0
	for i := range s.types {
		k := &s.types[i]
		s.unclaimed[i], partlyFree = float64(s.spares[i]), partlyFree-(s.spares[i]-k.booting)*k.slots
	}
	// Free slots on busy VMs count too, unless tasks ask for more than a slot.
	partlyFree += s.room.freeSlots
	if s.config.Needs {
		partlyFree = 0
	}
	s.leftovers = s.leftovers[:0]
	for i := range s.line.lanes {
		l := &s.line.lanes[i]
		tasks := s.wanted(l)
		placed := min(tasks, int64(partlyFree))
		partlyFree -= int(placed)
		if tasks == placed {
			continue
		}
		// left is a share of the lane's tasks.
		left := float64(tasks-placed) / float64(l.tasks)
		q, _ := l.next()
		front := &s.requests[q.front().request]
		if s.config.Needs {
			left -= s.leftovers.fill(l, front, left)
		}
		claim := func(k *vmType) {
			taken := min(s.unclaimed[k.index], left*l.vms[k.index])
			s.unclaimed[k.index], left = s.unclaimed[k.index]-taken, left-taken/l.vms[k.index]
			if s.config.Needs && taken > 0 && l.isAllLike(front, k) {
				s.leftovers = append(s.leftovers, leftover{k, taken, k.whole, k.slots}.after(front))
			}
		}
		for j := range s.types {
			if k := &s.types[j]; l.types.has(k) {
				claim(k)
			}
		}
		for left > rounding {
			k := s.grow(l.types)
			if k == nil {
				break
			}
			s.unclaimed[k.index]++
			claim(k)
		}
	}
}

// grow launches a VM of one of some types, and returns the type that it got, or nil if it may not or cannot.
func (s *queueScaler) grow(among typeSet) *vmType {
	now := s.kernel.Now()
	k := s.growthType(among)
	if k == nil || s.machines.leased >= s.ceiling || s.err != nil {
		return nil
	}
	if s.MaxLaunchesPerMinute > 0 {
		for len(s.launches) > 0 && s.launches[0] <= now-minute {
			s.launches = s.launches[1:]
		}
		if len(s.launches) == int(s.MaxLaunchesPerMinute) {
			s.lookAfter(s.launches[0] + minute - now)
			return nil
		}
		s.launches = append(s.launches, now)
	}
	return s.vms[s.machines.launch(k, ScaleOut)].vmType
}

// hasSurplus reports whether the fleet could do with one VM fewer.
func (s *queueScaler) hasSurplus() bool {
	spares := 0
	for i := range s.types {
		spares += s.spares[i]
	}
	return s.machines.members > s.floor && spares > int(s.StandbyVMs) && s.machines.members > s.targetSize()
}

// starved returns the first lane whose front even the idle fleet could not start, and that a launch could help, or nil.
// It also returns the types that this lane and those before it wait for.
func (s *queueScaler) starved() (_ *lane, awaited typeSet) {
	defer s.line.unblock()
	for q, l := s.line.first(); q != nil; q, l = s.line.first() {
		l.blocked = true
		if s.wanted(l) == 0 {
			continue
		}
		r := &s.requests[q.front().request]
		awaited |= l.types
		if s.slotsFor(r) < slotsNeeded(r, q.front().tasks) && s.growthType(l.types) != nil {
			return l, awaited
		}
	}
	return nil, anyType
}

// crowdedOut returns the types that must make way in a fleet at its cap, since something would else wait for ever.
func (s *queueScaler) crowdedOut() typeSet {
	if s.machines.leased < s.ceiling {
		return 0
	}
	_, awaited := s.starved()
	return ^awaited
}

// growthType returns the type to launch among some, or nil if none of them can be had.
func (s *queueScaler) growthType(among typeSet) *vmType {
	for i := range s.types {
		if s.types[i].obtainable() == nil {
			among &^= 1 << i
		}
	}
	return s.typeToAdd(among)
}

// releaseOrKeep stops a VM that has been idle for long enough, unless it is on standby or something waits for it.
func (s *queueScaler) releaseOrKeep(index int32) {
	if m, k := &s.marks[index], s.vms[index].vmType; s.hasSurplus() && !s.wantedTypes().has(k) || s.crowdedOut().has(k) {
		s.machines.stop(index, ScaleIn)
		s.line.offerRoom()
	} else if !m.overdue {
		m.overdue = true
		if !m.listed {
			m.listed, s.overdue = true, append(s.overdue, index)
		}
	}
}

func (s *queueScaler) releaseOverdue() {
	if len(s.overdue) > 0 && (s.hasSurplus() || s.crowdedOut() != 0) {
		s.overdue = slices.DeleteFunc(s.overdue, func(index int32) bool {
			m := &s.marks[index]
			if m.overdue {
				s.releaseOrKeep(index)
			}
			m.listed = m.overdue
			return !m.listed
		})
	}
}

// vmsFor returns the VMs of a type that one task of a request takes.
func vmsFor(k *vmType, r *request) float64 {
	if r.Needs == (trace.Needs{}) {
		return k.slotShare
	}
	return 1 / float64(max(k.whole.Times(r.need(), k.slots), 1))
}
