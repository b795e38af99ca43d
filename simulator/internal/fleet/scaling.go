package fleet

import (
	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/simulator/internal/autoscale"
	"emusim.io/emusim/simulator/internal/kernel"
)

// scaler is the state of scaling. A static fleet has only its target.
type scaler struct {
	byUtilization *v1alpha1.UtilizationScaling
	byDeadline    *v1alpha1.DeadlineScaling
	byQueue       *queueScaler
	schedule      []scheduleStep
	scaleIn       v1alpha1.ScaleIn
	afterIdle     kernel.Time

	// target is the number of members to keep. Scaling by deadline adds its own above it.
	target int
	timer  kernel.Timer
	step   int
	hpa    *autoscale.HPA
	gaps   *autoscale.Gaps
}

type scheduleStep struct {
	vms      int
	duration kernel.Time
}

func newScaler(spec *v1alpha1.Scaling) scaler {
	if spec == nil {
		return scaler{}
	}
	s := scaler{byUtilization: spec.Utilization, byDeadline: spec.Deadline}
	if spec.Queue != nil {
		s.byQueue = &queueScaler{QueueScaling: *spec.Queue, period: kernel.FromDuration(spec.Queue.Period.Value())}
	}
	for _, step := range spec.Schedule {
		s.schedule = append(s.schedule, scheduleStep{int(step.VMs), kernel.FromDuration(step.Duration.Value())})
	}
	if spec.ScaleIn != nil {
		s.scaleIn, s.afterIdle = *spec.ScaleIn, kernel.FromDuration(spec.ScaleIn.AfterIdle.Value())
	}
	return s
}

// cycle is zero without a schedule.
func (s *scaler) cycle() (length kernel.Time) {
	for _, step := range s.schedule {
		length = min(length+step.duration, kernel.Horizon)
	}
	return length
}

// setsSize reports whether scaling names a size, and so has to pick the VMs that go.
func (s *scaler) setsSize() bool { return s.byUtilization != nil || s.schedule != nil }

// picksTypes reports whether scaling launches VMs for certain tasks, and lets each go when it is idle.
func (s *scaler) picksTypes() bool { return s.byDeadline != nil || s.byQueue != nil }

func (f *Fleet) beginScaling() {
	s, size := &f.scaler, f.floor
	if spec := s.scaleIn.AfterPredictedGap; spec != nil {
		s.gaps = autoscale.NewGaps(*spec)
	}
	switch {
	case s.byUtilization != nil:
		s.hpa, s.timer = autoscale.NewHPA(*s.byUtilization, size), f.kernel.NewTimer(kernel.Review, f.followUtilization, 0)
		f.kernel.Set(s.timer, s.hpa.Period)
	case s.schedule != nil:
		// A step takes effect before anything starts at its instant.
		// The first step begins when the warm-up ends.
		into := (s.cycle() - f.round.WarmUp%s.cycle()) % s.cycle()
		for s.step = 0; into >= s.schedule[s.step].duration; s.step++ {
			into -= s.schedule[s.step].duration
		}
		s.timer, size = f.kernel.NewTimer(kernel.Release, f.followSchedule, 0), s.schedule[s.step].vms
		f.kernel.Set(s.timer, s.schedule[s.step].duration-into)
	}
	if q := s.byQueue; q != nil {
		q.timer, q.launches, q.overdue = f.kernel.NewTimer(kernel.Review, f.followQueue, 0), q.launches[:0], q.overdue[:0]
	}
	f.resize(size, Initial)
	for s.byQueue != nil && f.members < min(int(s.byQueue.StandbyVMs), f.ceiling) {
		f.launch(f.typeToAdd(^f.onlyForGPUs), Initial)
	}
}

func (f *Fleet) meter(busyCores, readyCores int) {
	if f.scaler.hpa != nil {
		f.scaler.hpa.Meter(f.kernel.Now(), busyCores, readyCores)
	}
}

func (f *Fleet) followUtilization(int32) {
	f.countControlEvent()
	s, now := &f.scaler, f.kernel.Now()
	size := s.hpa.Decide(now, f.members-f.booting, f.booting)
	// A request that is wider than the fleet would leave it idle, and so wait for ever.
	for t := range f.line.fronts {
		needed, r := f.sizeFor(t), &f.requests[t.request]
		if f.slotsFor(r) < slotsNeeded(r, t.tasks) {
			needed = max(needed, f.members+1) // a shortage may have left another mix than was planned
		}
		if needed > size {
			size = needed
			s.hpa.Hold(now, size)
		}
	}
	before := s.target
	f.resize(size, ScaleOut)
	s.hpa.Resized(now, s.target-before)
	f.kernel.Set(s.timer, s.hpa.Period)
}

func (f *Fleet) followSchedule(int32) {
	f.countControlEvent()
	s := &f.scaler
	s.step = (s.step + 1) % len(s.schedule)
	f.resize(s.schedule[s.step].vms, ScaleOut)
	f.kernel.Set(s.timer, s.schedule[s.step].duration)
}

func (f *Fleet) resize(size int, cause Cause) {
	f.scaler.target = min(max(size, f.floor), f.ceiling)
	f.replenish(cause)
	for f.members > f.scaler.target {
		lightest, _, _ := f.typeToRemove().lightest.First()
		f.setDraining(lightest, true)
	}
}

// replenish brings the fleet up to its target. VMs that drain are taken back before any is launched.
func (f *Fleet) replenish(cause Cause) {
	// A type that cannot be had keeps its part of the mix, so the others do not grow into it.
	var owed [maxTypes]int
	for missing := f.scaler.target - f.members; missing > 0; missing-- {
		k := f.typeToAdd(^f.onlyForGPUs)
		if index := f.drainingFor(k); index >= 0 {
			f.setDraining(index, false)
		} else if k.obtainable() != nil {
			f.launch(k, cause)
		} else {
			k.standIns++
			owed[k.index]++
		}
		f.offerRoom()
	}
	for i := range f.types {
		f.types[i].standIns -= owed[i]
	}
}

// drainingFor returns a VM to take back in place of launching one of a type, or -1. Where types differ in what
// they can run it must be of that type, or the mix would drift away from what waits, unless the fleet has no room for another.
func (f *Fleet) drainingFor(k *vmType) int32 {
	if k.Fixed() {
		return noVM
	}
	index := f.draining.Next(0)
	for other := index; other >= 0 && (f.config.Needs || f.config.Shares); other = f.draining.Next(other + 1) {
		if f.vms[other].vmType == k {
			return other
		} else if f.leased < f.ceiling {
			index = noVM
		}
	}
	return index
}

// watchIdle starts the wait of a VM that may go, and ends it when the VM gets work or is needed again.
func (f *Fleet) watchIdle(index int32, idle bool) {
	v, l, s := &f.vms[index], &f.leases[index], &f.scaler
	mayGo := v.draining || s.picksTypes() && v.ready && !v.vmType.Fixed()
	if !idle || !mayGo {
		f.kernel.Cancel(l.idleTimer)
		return
	}
	if f.kernel.Pending(l.idleTimer) {
		return
	}
	wait := s.afterIdle
	switch {
	case l.retiring:
		wait = 0 // it will never be taken back
	case s.scaleIn.AfterBootTime:
		wait = kernel.FromNanoseconds(v.vmType.expectedBoot())
	case s.gaps != nil:
		wait = s.gaps.Next()
	}
	if s.scaleIn.AtBillingBoundary {
		age := f.kernel.Now() - l.start
		wait = min(v.vmType.usage.Tariff.Billed(min(age+wait, kernel.Horizon))-age, kernel.Horizon)
	}
	f.kernel.Set(l.idleTimer, wait)
}

func (f *Fleet) releaseIdle(index int32) {
	switch v, l := &f.vms[index], &f.leases[index]; {
	case l.retiring && l.standsFor == nil:
		f.stop(index, Interruption)
	case !v.draining && f.scaler.byQueue != nil:
		f.releaseOrKeep(index)
	case v.draining || f.members > f.scaler.target && !f.dispatcher.keeps(index):
		f.stop(index, ScaleIn)
		f.offerRoom() // what waits may launch a VM that suits it better
	}
}
