package fleet

import (
	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/simulator/internal/autoscale"
	"emusim.io/emusim/simulator/internal/kernel"
)

// utilizationScaler sizes a fleet as a HorizontalPodAutoscaler would.
type utilizationScaler struct {
	sizer
	spec  v1alpha1.UtilizationScaling
	hpa   *autoscale.HPA
	timer kernel.Timer
}

func (s *utilizationScaler) begin() {
	s.hpa, s.timer = autoscale.NewHPA(s.spec, s.floor), s.kernel.NewTimer(kernel.Review, s.follow, 0)
	s.kernel.Set(s.timer, s.hpa.Period)
	s.beginWith(s.floor)
}

func (s *utilizationScaler) meter(busyCores, readyCores int) {
	s.hpa.Meter(s.kernel.Now(), busyCores, readyCores)
}

func (s *utilizationScaler) follow(int32) {
	s.limits.countControlEvent()
	now := s.kernel.Now()
	size := s.hpa.Decide(now, s.machines.members-s.machines.booting, s.machines.booting)
	// A request that is wider than the fleet would leave it idle, and so wait for ever.
	for t := range s.line.fronts {
		r := &s.requests[t.request]
		needed := s.sizeFor(r, t.tasks)
		if s.slotsFor(r) < slotsNeeded(r, t.tasks) {
			needed = max(needed, s.machines.members+1) // a shortage may have left another mix than was planned
		}
		if needed > size {
			size = needed
			s.hpa.Hold(now, size)
		}
	}
	before := s.target
	s.resize(size, ScaleOut)
	s.hpa.Resized(now, s.target-before)
	s.kernel.Set(s.timer, s.hpa.Period)
}
