package fleet

import (
	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/simulator/internal/autoscale"
	"emusim.io/emusim/simulator/internal/kernel"
)

// scaler decides how many VMs a fleet has.
type scaler interface {
	// begin launches the first VMs of a round.
	begin()
	// replenish makes up for VMs that are missing.
	replenish(cause Cause)
	// arrived is told of each request.
	arrived(at kernel.Time)
	// meter is told of each change to the cores that serve, and to those of them that are busy.
	meter(busyCores, readyCores int)
	// delisted is told of a VM whose state is about to change, and review of one whose state or number of tasks has.
	delisted(index int32)
	review(index int32, work int)
	// release is told of a VM that has been idle for long enough to go.
	release(index int32)
}

// scaleView is what a scaler works with.
type scaleView struct {
	*common
	machines   *machines
	line       *line
	limits     *limits
	dispatcher dispatcher
}

// keeper keeps a fleet at a size, and lets idle VMs above that go. It is all the scaler that a fixed fleet has,
// or one whose dispatcher launches VMs for deadlines. The other scalers build on it.
type keeper struct {
	scaleView
	scaleIn    v1alpha1.ScaleIn
	afterIdle  kernel.Time
	PicksTypes bool
	// target is the number of members to keep.
	target int
	gaps   *autoscale.Gaps
}

func newKeeper(view scaleView) keeper {
	s := keeper{scaleView: view, PicksTypes: view.config.PicksTypes()}
	if spec := view.config.scaling().ScaleIn; spec != nil {
		s.scaleIn, s.afterIdle = *spec, kernel.FromDuration(spec.AfterIdle.Value())
	}
	return s
}

func (s *keeper) begin() { s.beginWith(s.floor) }

func (s *keeper) beginWith(size int) {
	if spec := s.scaleIn.AfterPredictedGap; spec != nil {
		s.gaps = autoscale.NewGaps(*spec)
	}
	s.resize(size, Initial)
}

func (s *keeper) arrived(at kernel.Time) {
	if s.gaps != nil {
		s.gaps.Arrive(at)
	}
}

func (*keeper) meter(int, int) {}
func (*keeper) delisted(int32) {}

func (s *keeper) review(index int32, work int) { s.watchIdle(index, work == 0) }

func (s *keeper) release(index int32) {
	if s.vms[index].draining || s.machines.members > s.target && !s.dispatcher.keeps(index) {
		s.machines.stop(index, ScaleIn)
		s.line.offerRoom() // what waits may launch a VM that suits it better
	}
}

func (s *keeper) resize(size int, cause Cause) {
	s.target = min(max(size, s.floor), s.ceiling)
	s.replenish(cause)
	for s.machines.members > s.target {
		lightest, _, _ := s.typeToRemove().lightest.First()
		s.machines.setDraining(lightest, true)
	}
}

// replenish brings the fleet up to its target. VMs that drain are taken back before any is launched.
func (s *keeper) replenish(cause Cause) {
	// A type that cannot be had keeps its part of the mix, so the others do not grow into it.
	var owed [maxTypes]int
	for missing := s.target - s.machines.members; missing > 0; missing-- {
		k := s.typeToAdd(^s.onlyForGPUs)
		if index := s.drainingFor(k); index >= 0 {
			s.machines.setDraining(index, false)
		} else if k.obtainable() != nil {
			s.machines.launch(k, cause)
		} else {
			k.standIns++
			owed[k.index]++
		}
		s.line.offerRoom()
	}
	for i := range s.types {
		s.types[i].standIns -= owed[i]
	}
}

// drainingFor returns a VM to take back in place of launching one of a type, or -1. Where types differ in what
// they can run it must be of that type, or the mix would drift away from what waits, unless the fleet has no room for another.
func (s *keeper) drainingFor(k *vmType) int32 {
	if k.Fixed() {
		return noVM
	}
	index := s.machines.draining.Next(0)
	for other := index; other >= 0 && (s.config.Needs || s.config.Shares); other = s.machines.draining.Next(other + 1) {
		if s.vms[other].vmType == k {
			return other
		} else if s.machines.leased < s.ceiling {
			index = noVM
		}
	}
	return index
}

// watchIdle starts the wait of a VM that may go, and ends it when the VM gets work or is needed again.
func (s *keeper) watchIdle(index int32, idle bool) {
	v, l := &s.vms[index], &s.leases[index]
	mayGo := v.draining || s.PicksTypes && v.ready && !v.vmType.Fixed()
	if !idle || !mayGo {
		s.kernel.Cancel(l.idleTimer)
		return
	}
	if s.kernel.Pending(l.idleTimer) {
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
		age := s.kernel.Now() - l.start
		wait = min(v.vmType.usage.Tariff.Billed(min(age+wait, kernel.Horizon))-age, kernel.Horizon)
	}
	s.kernel.Set(l.idleTimer, wait)
}

// sizer is a keeper whose size changes, and which therefore ranks the VMs by which should go first.
type sizer struct{ keeper }

func (s *sizer) review(index int32, work int) {
	if v := &s.vms[index]; !v.draining {
		// Among equals, one that still boots goes first.
		rank := 2 * work
		if v.ready {
			rank++
		}
		v.vmType.lightest.Set(index, float64(rank))
	}
	s.keeper.review(index, work)
}
