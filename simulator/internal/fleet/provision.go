package fleet

import (
	"math"

	"emusim.io/emusim/api/v1alpha1"
)

const (
	// maxInspected is the most tasks of a bag whose times are looked at to judge all.
	maxInspected = 1024
	// sizingPasses bounds the rounds between a fleet's size and the slowdown that comes with it.
	sizingPasses = 4
)

// outline is how long the tasks of a request take on a type whose VMs are full of them, in nanoseconds.
type outline struct {
	mean, longest float64
	perVM         int
	together      bool
}

// tasksIn returns how many tasks one slot surely finishes in some time.
func (o outline) tasksIn(time float64) float64 {
	switch {
	case time < o.longest:
		return 0
	case o.together:
		return 1
	case o.longest > o.mean*(1+1e-9):
		// Any task may be the last to start, so the longest must still fit after the others.
		return max((time-o.longest)/o.mean, 1)
	}
	return math.Floor(time / max(o.mean, 1))
}

// inspect returns the mean and the longest time of a request's tasks, alone on a type.
func (b *binder) inspect(k *vmType, r *request) (mean, longest float64) {
	count := 1
	if r.Lengths != nil {
		count = min(r.Tasks, maxInspected)
	}
	for i := range count {
		time := k.timeOf(r, int32(i*r.Tasks/count))
		mean, longest = mean+time/float64(count), max(longest, time)
	}
	return mean, longest
}

// outlineOf allows for the usual failures or, if cautious, for the bad luck of the last tasks too.
func (b *binder) outlineOf(k *vmType, r *request, slowdown float64, cautious bool) outline {
	o := outline{perVM: perVM(k, r), together: r.Dispatch == v1alpha1.DispatchGang}
	if o.perVM > 0 {
		slowdown *= k.slowdownsOf(r).at(o.perVM).stretch
		o.mean, o.longest = b.inspect(k, r)
		o.mean, o.longest = o.mean*slowdown, o.longest*slowdown
		usual, worst := b.setbackOf(k, r, o.mean), b.setbackOf(k, r, o.longest)
		if cautious {
			worst.mean = worst.worst
		}
		o.mean, o.longest = o.mean+usual.mean, o.longest+worst.mean
	}
	return o
}

// admitByDeadline launches as many VMs as it takes to end a pulled bag or a gang in time, behind all that waits.
func (b *binder) admitByDeadline(t queueEntry) bool {
	r := &b.requests[t.request]
	r.meanTime, _ = b.inspect(&b.types[0], r)
	k := b.typeToLaunch(r)
	vms, room := b.sizeUp(r, k, false), b.ceiling-b.machines.leased
	if k == nil {
		room = 0
	}
	hopeless := vms > room
	if hopeless && r.HasDeadline && !b.config.Queue {
		return false
	}
	if b.risks.maxAttempts > 1 {
		vms = max(vms, b.sizeUp(r, k, true))
	}
	b.central.start(&t, b.line.openTo(r))
	if t.first == 0 && (!b.mayWait() || hopeless && room == 0 && !b.config.Queue) {
		return false
	}
	if t.tasks > 0 {
		for range min(vms, room) {
			b.machines.launch(k, ScaleOut)
		}
		b.makeRoomFor(&t)
		b.join(t)
	}
	return true
}

// sizeUp is missingVMs, with the slowdown that those VMs bring.
func (b *binder) sizeUp(r *request, k *vmType, cautious bool) (vms int) {
	for range sizingPasses {
		vms = b.missingVMs(r, k, b.workClock.factorAt(min(b.machines.members+vms, b.ceiling)), cautious)
		if b.workClock == nil {
			break
		}
	}
	return vms
}

// typeToLaunch returns nil where only types with a fixed count can run a request.
func (b *binder) typeToLaunch(r *request) *vmType {
	return b.chooseType(r, float64(r.due()+deadlineGrace), true, func(k *vmType) float64 { return b.outlineOf(k, r, 1, true).longest }).vmType
}

// missingVMs returns how many VMs of a type, which may be nil, the fleet lacks to end a new request in time.
// Without a deadline that can be met, in time is as soon as a new VM could end a task.
func (b *binder) missingVMs(r *request, k *vmType, slowdown float64, cautious bool) int {
	now := float64(b.kernel.Now())
	time, fresh, boot := 0.0, outline{}, 0.0
	if r.HasDeadline {
		time = float64(r.Deadline+deadlineGrace) - now
	}
	if k != nil {
		fresh, boot = b.outlineOf(k, r, slowdown, cautious), k.expectedBoot()
		time = max(time, boot+fresh.longest+float64(deadlineGrace))
	}
	// What waits is counted in tasks of this request.
	missing := float64(r.Tasks) + b.line.work/max(r.meanTime, 1)
	b.outlines = b.outlines[:0]
	for i := range b.types {
		b.outlines = append(b.outlines, b.outlineOf(&b.types[i], r, slowdown, cautious))
	}
	for i := 0; i < len(b.vms) && missing > 0; i++ {
		if v := &b.vms[i]; v.vmType != nil && r.types.has(v.vmType) {
			missing -= b.tasksBy(int32(i), b.outlines[v.vmType.index], time, slowdown)
		}
	}
	switch {
	case missing <= 0:
		return 0
	case k == nil:
		return 1
	}
	// No more VMs can help than give every task a slot.
	vms := math.Ceil(missing / (float64(fresh.perVM) * fresh.tasksIn(time-boot)))
	return int(min(vms, float64(divideUp(r.Tasks+int(b.line.tasks), fresh.perVM))))
}

// tasksBy returns how many tasks of an outline a VM would finish in some time, beside the work that it has.
func (b *binder) tasksBy(index int32, o outline, time, slowdown float64) (tasks float64) {
	v, l, now := &b.vms[index], &b.leases[index], b.kernel.Now()
	time -= l.boundTime / float64(o.perVM)
	if !v.ready {
		time -= max(b.readyAt(index)-float64(now), 0)
	}
	busy := min(len(v.tasks), o.perVM)
	for i := range v.tasks[:busy] {
		t := &v.tasks[i]
		left := (t.remaining+t.misjudged)*t.step.stretch*slowdown - float64(now-v.settled)
		tasks += o.tasksIn(time - max(left, 0))
	}
	return tasks + float64(o.perVM-busy)*o.tasksIn(time)
}

// makeRoomFor launches VMs until the fleet could hold an entry, which would otherwise wait for ever.
func (b *binder) makeRoomFor(t *queueEntry) {
	for r := &b.requests[t.request]; b.machines.leased < b.ceiling && b.slotsFor(r) < slotsNeeded(r, t.tasks); {
		k := b.typeToLaunch(r)
		if k == nil {
			return
		}
		b.machines.launch(k, ScaleOut)
	}
}

func (b *binder) keeps(index int32) bool {
	if b.byDeadline == nil {
		return false
	}
	first, _ := b.line.first()
	if first == nil || !b.requests[first.front().request].types.has(b.vms[index].vmType) {
		return false
	}
	b.kept = append(b.kept, index)
	return true
}

// reviewKept lets the VMs that were kept for an entry go, unless it has taken them.
func (b *binder) reviewKept() {
	for _, index := range b.kept {
		if b.vms[index].vmType != nil {
			b.machines.review(index)
		}
	}
	b.kept = b.kept[:0]
}

// lost replaces a VM that the tasks in the line were counting on.
func (b *binder) lost(k *vmType) {
	if b.byDeadline != nil && b.config.Shares && b.line.entries > 0 && !k.Fixed() && b.machines.leased < b.ceiling {
		b.machines.launch(k, Replacement)
	}
}
