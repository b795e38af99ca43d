package fleet

import "emusim.io/emusim/simulator/internal/kernel"

// schedule is the sizes that a fleet goes through, again and again.
type schedule []scheduleStep

type scheduleStep struct {
	vms      int
	duration kernel.Time
}

func (c *Config) schedule() (steps schedule) {
	for _, step := range c.scaling().Schedule {
		steps = append(steps, scheduleStep{int(step.VMs), kernel.FromDuration(step.Duration.Value())})
	}
	return steps
}

func (s schedule) cycle() (length kernel.Time) {
	for _, step := range s {
		length = min(length+step.duration, kernel.Horizon)
	}
	return length
}

// scheduleScaler sizes a fleet by the clock.
type scheduleScaler struct {
	sizer
	steps schedule
	step  int
	timer kernel.Timer
}

// begin has the first step begin when the warm-up ends. A step takes effect before anything starts at its instant.
func (s *scheduleScaler) begin() {
	cycle := s.steps.cycle()
	into := (cycle - s.round.WarmUp%cycle) % cycle
	for s.step = 0; into >= s.steps[s.step].duration; s.step++ {
		into -= s.steps[s.step].duration
	}
	s.timer = s.kernel.NewTimer(kernel.Release, s.follow, 0)
	s.kernel.Set(s.timer, s.steps[s.step].duration-into)
	s.beginWith(s.steps[s.step].vms)
}

func (s *scheduleScaler) follow(int32) {
	s.limits.countControlEvent()
	s.step = (s.step + 1) % len(s.steps)
	s.resize(s.steps[s.step].vms, ScaleOut)
	s.kernel.Set(s.timer, s.steps[s.step].duration)
}
