package fleet

import "emusim.io/emusim/simulator/internal/kernel"

// Slowdown gives the factor by which so many busy VMs lengthen every task, and whether that lies outside the measured range.
type Slowdown func(busyVMs int) (factor float64, extrapolated bool)

// workClock is the time that tasks advance by where busy VMs slow each other. It runs slower than the
// fleet's own by one factor, and holds the VMs' timers, so a change of that factor moves one timer and not all.
type workClock struct {
	fleetKernel *kernel.Kernel
	tally       *Tally
	slowdown    Slowdown

	kernel kernel.Kernel
	// timer is on the fleet's kernel, and stands for the first of those here.
	timer  kernel.Timer
	firing bool
	// levels holds what is known of the slowdown, by the number of busy VMs.
	levels []slowdownLevel
	level  slowdownLevel
	// The two clocks were last brought together at these instants, when tasks were running.
	since, sinceWork kernel.Time
	tasks, busyVMs   int
}

type slowdownLevel struct {
	factor       float64
	extrapolated bool
}

// begin and factorAt also take a nil clock.
func (c *workClock) begin() {
	if c == nil {
		return
	}
	c.kernel.Reset()
	c.timer, c.level = c.fleetKernel.NewTimer(kernel.Release, c.fire, 0), slowdownLevel{factor: 1}
	c.since, c.sinceWork, c.tasks, c.busyVMs = 0, 0, 0, 0
}

func (c *workClock) factorAt(busyVMs int) float64 {
	if c == nil {
		return 1
	}
	return c.levelAt(busyVMs).factor
}

func (c *workClock) levelAt(busyVMs int) slowdownLevel {
	for len(c.levels) <= busyVMs {
		c.levels = append(c.levels, slowdownLevel{})
	}
	if l := &c.levels[busyVMs]; l.factor == 0 {
		l.factor, l.extrapolated = c.slowdown(busyVMs)
	}
	return c.levels[busyVMs]
}

// now brings the clock up to the fleet's, and returns its time.
func (c *workClock) now() kernel.Time {
	if elapsed := float64(c.fleetKernel.Now() - c.since); elapsed > 0 {
		c.kernel.Approach(c.sinceWork + kernel.FromNanoseconds(elapsed/c.level.factor))
		if c.level.extrapolated {
			c.tally.ExtrapolatedFleetTime += elapsed * float64(c.tasks)
		}
		c.since, c.sinceWork = c.fleetKernel.Now(), c.kernel.Now()
	}
	return c.sinceWork
}

// retime follows a change to the number of running tasks, or to a VM's timer.
func (c *workClock) retime(moreTasks, busyVMs int) {
	now := c.now()
	c.tasks, c.busyVMs, c.level = c.tasks+moreTasks, busyVMs, c.levelAt(busyVMs)
	if c.firing {
		return
	}
	if next := c.kernel.Next(); next > kernel.Horizon {
		c.fleetKernel.Cancel(c.timer)
	} else {
		c.fleetKernel.Set(c.timer, kernel.FromNanoseconds(float64(next-now)*c.level.factor))
	}
}

func (c *workClock) fire(int32) {
	c.now()
	c.sinceWork, c.firing = c.kernel.Next(), true
	c.kernel.RunUntil(c.sinceWork)
	c.firing = false
	c.retime(0, c.busyVMs)
}
