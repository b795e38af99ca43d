package fleet

import (
	"slices"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/simulator/internal/kernel"
)

const minute = 60 * kernel.Second

// queueScaler is the state of scaling by the queue.
type queueScaler struct {
	v1alpha1.QueueScaling
	period kernel.Time
	timer  kernel.Timer
	// launches holds the instants of those in the last minute, where they are limited.
	launches []kernel.Time
	// overdue holds the VMs that were idle for long enough, and had to stay.
	overdue []int32
	// spares is, for one look, how many idle or booting VMs of each type nothing has claimed.
	spares [maxTypes]float64
}

// reviewQueue has the scaler look at the queue, at its next turn.
func (f *Fleet) reviewQueue() {
	if s := f.scaler.byQueue; s != nil && !f.kernel.Pending(s.timer) {
		f.lookAfter(0)
	}
}

func (f *Fleet) lookAfter(delay kernel.Time) {
	if s := f.scaler.byQueue; s.period > 0 {
		delay += (s.period - (f.kernel.Now()+delay)%s.period) % s.period
	}
	f.kernel.Set(f.scaler.byQueue.timer, delay)
}

// wanted returns how many of a lane's tasks would start if there were room, which its source's cap may keep below all.
func (f *Fleet) wanted(l *lane) int64 {
	q, _ := l.next()
	if q == nil || f.scheduled && f.allowed(q.front()) == 0 {
		return 0
	}
	if s := &f.sources[f.requests[q.front().request].Source]; s.Cap > 0 {
		return min(l.tasks, int64(s.Cap-s.running))
	}
	return l.tasks
}

// targetSize is the size that a target of tasks for each VM calls for, or zero without one.
func (f *Fleet) targetSize() int {
	s, tasks := f.scaler.byQueue, int64(f.running)
	if s.TasksPerVM == 0 {
		return 0
	}
	for i := range f.line.lanes {
		tasks += f.wanted(&f.line.lanes[i])
	}
	return int(min((tasks+int64(s.TasksPerVM)-1)/int64(s.TasksPerVM), int64(f.ceiling))) + int(s.StandbyVMs)
}

func (f *Fleet) followQueue(int32) {
	f.countControlEvent()
	s := f.scaler.byQueue
	f.restoreCounts()
	for l, _ := f.starved(); l != nil; l, _ = f.starved() {
		if f.grow(l.types) == nil {
			break
		}
	}
	if s.TasksPerVM == 0 {
		f.coverSpread()
		f.coverQueue()
		for spares := s.wholeSpares(); spares < int(s.StandbyVMs) && f.grow(^f.onlyForGPUs) != nil; {
			spares++
		}
	}
	for size, among := f.targetSize(), f.wantedTypes(); f.members < size; {
		if f.grow(among) == nil && f.grow(^f.onlyForGPUs) == nil {
			break
		}
	}
	f.releaseOverdue()
}

// wantedTypes returns those on which some task waits to start.
func (f *Fleet) wantedTypes() (set typeSet) {
	for i := range f.line.lanes {
		if l := &f.line.lanes[i]; f.wanted(l) > 0 {
			set |= l.types
		}
	}
	return set
}

func (s *queueScaler) wholeSpares() (count int) {
	for _, spares := range s.spares {
		count += int(spares + rounding)
	}
	return count
}

const rounding = 1e-9

// coverSpread launches VMs until the first request of each lane, if it is spread, would have a different one for each task.
func (f *Fleet) coverSpread() {
	for t := range f.line.fronts {
		r := &f.requests[t.request]
		if !r.spreads() || t.tasks == 1 || f.mostSlots == 1 || f.scheduled && f.allowed(t) == 0 {
			continue
		}
		f.forecast.begin(f, r, r.types)
		room := f.forecast.room
		for i := range f.types {
			if k := &f.types[i]; r.types.has(k) {
				room += k.booting
			}
		}
		for room < int(t.tasks) && f.grow(r.types) != nil {
			room++
		}
	}
}

// coverQueue launches VMs until those that are idle or boot would hold all that waits.
func (f *Fleet) coverQueue() {
	s, partlyFree := f.scaler.byQueue, 0
	for i := range f.types {
		k := &f.types[i]
		s.spares[i], partlyFree = float64(k.spares), partlyFree-(k.spares-k.booting)*k.slots
	}
	// Free slots on busy VMs count too, unless tasks ask for more than a slot.
	partlyFree += f.freeSlots
	if f.config.Needs {
		partlyFree = 0
	}
	for i := range f.line.lanes {
		l := &f.line.lanes[i]
		tasks := f.wanted(l)
		placed := min(tasks, int64(partlyFree))
		partlyFree -= int(placed)
		if tasks == placed {
			continue
		}
		// left is a share of the lane's tasks.
		left := float64(tasks-placed) / float64(l.tasks)
		claim := func(k *vmType) {
			taken := min(s.spares[k.index], left*l.vms[k.index])
			s.spares[k.index], left = s.spares[k.index]-taken, left-taken/l.vms[k.index]
		}
		for j := range f.types {
			if k := &f.types[j]; l.types.has(k) {
				claim(k)
			}
		}
		for left > rounding {
			k := f.grow(l.types)
			if k == nil {
				break
			}
			s.spares[k.index]++
			claim(k)
		}
	}
}

// grow launches a VM of one of some types, and returns the type that it got, or nil if it may not or cannot.
func (f *Fleet) grow(among typeSet) *vmType {
	s, now := f.scaler.byQueue, f.kernel.Now()
	k := f.growthType(among)
	if k == nil || f.leased >= f.ceiling || f.err != nil {
		return nil
	}
	if s.MaxLaunchesPerMinute > 0 {
		for len(s.launches) > 0 && s.launches[0] <= now-minute {
			s.launches = s.launches[1:]
		}
		if len(s.launches) == int(s.MaxLaunchesPerMinute) {
			f.lookAfter(s.launches[0] + minute - now)
			return nil
		}
		s.launches = append(s.launches, now)
	}
	return f.vms[f.launch(k, ScaleOut)].vmType
}

// hasSurplus reports whether the fleet could do with one VM fewer.
func (f *Fleet) hasSurplus() bool {
	spares := 0
	for i := range f.types {
		spares += f.types[i].spares
	}
	return f.members > f.floor && spares > int(f.scaler.byQueue.StandbyVMs) && f.members > f.targetSize()
}

// starved returns the first lane whose front even the idle fleet could not start, and that a launch could help, or nil.
// It also returns the types that this lane and those before it wait for.
func (f *Fleet) starved() (_ *lane, awaited typeSet) {
	defer f.line.unblock()
	for q, l := f.line.first(f); q != nil; q, l = f.line.first(f) {
		l.blocked = true
		if f.wanted(l) == 0 {
			continue
		}
		r := &f.requests[q.front().request]
		awaited |= l.types
		if f.slotsFor(r) < slotsNeeded(r, q.front().tasks) && f.growthType(l.types) != nil {
			return l, awaited
		}
	}
	return nil, anyType
}

// crowdedOut returns the types that must make way in a fleet at its cap, since something would else wait for ever.
func (f *Fleet) crowdedOut() typeSet {
	if f.leased < f.ceiling {
		return 0
	}
	_, awaited := f.starved()
	return ^awaited
}

// growthType returns the type to launch among some, or nil if none of them can be had.
func (f *Fleet) growthType(among typeSet) *vmType {
	for i := range f.types {
		if f.types[i].obtainable() == nil {
			among &^= 1 << i
		}
	}
	return f.typeToAdd(among)
}

// releaseOrKeep stops a VM that has been idle for long enough, unless it is on standby or something waits for it.
func (f *Fleet) releaseOrKeep(index int32) {
	if l, k := &f.leases[index], f.vms[index].vmType; f.hasSurplus() && !f.wantedTypes().has(k) || f.crowdedOut().has(k) {
		f.stop(index, ScaleIn)
		f.offerRoom()
	} else if s := f.scaler.byQueue; !l.overdue {
		l.overdue = true
		if !l.listed {
			l.listed, s.overdue = true, append(s.overdue, index)
		}
	}
}

func (f *Fleet) releaseOverdue() {
	if s := f.scaler.byQueue; len(s.overdue) > 0 && (f.hasSurplus() || f.crowdedOut() != 0) {
		s.overdue = slices.DeleteFunc(s.overdue, func(index int32) bool {
			l := &f.leases[index]
			if l.overdue {
				f.releaseOrKeep(index)
			}
			l.listed = l.overdue
			return !l.listed
		})
	}
}

// vmsFor returns the VMs of a type that one task of a request takes.
func vmsFor(k *vmType, r *request) float64 {
	return 1 / float64(max(k.whole.Times(r.need(), k.slots), 1))
}
