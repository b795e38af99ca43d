package fleet

import "emusim.io/emusim/simulator/internal/kernel"

// Slowdown gives the factor by which so many busy VMs lengthen every task, and whether that lies outside the measured range.
type Slowdown func(busyVMs int) (factor float64, extrapolated bool)

// workClock is the time that tasks advance by where busy VMs slow each other. It runs slower than the
// fleet's own by one factor, and holds the VMs' timers, so a change of that factor moves one timer and not all.
type workClock struct {
	kernel kernel.Kernel
	// timer is on the fleet's kernel, and stands for the first of those here.
	timer  kernel.Timer
	firing bool
	// levels holds what is known of the slowdown, by the number of busy VMs.
	levels []slowdownLevel
	level  slowdownLevel
	// The two clocks were last brought together at these instants, when tasks were running.
	since, sinceWork kernel.Time
	tasks            int
}

type slowdownLevel struct {
	factor       float64
	extrapolated bool
}

func (f *Fleet) beginWorkClock() {
	if c := f.workClock; c != nil {
		c.kernel.Reset()
		c.timer, c.level = f.kernel.NewTimer(kernel.Release, f.fireWorkClock, 0), slowdownLevel{factor: 1}
		c.since, c.sinceWork, c.tasks = 0, 0, 0
	}
}

func (f *Fleet) levelAt(busyVMs int) slowdownLevel {
	c := f.workClock
	for len(c.levels) <= busyVMs {
		c.levels = append(c.levels, slowdownLevel{})
	}
	if l := &c.levels[busyVMs]; l.factor == 0 {
		l.factor, l.extrapolated = f.config.Slowdown(busyVMs)
	}
	return c.levels[busyVMs]
}

func (f *Fleet) slowdownAt(busyVMs int) float64 {
	if f.workClock == nil {
		return 1
	}
	return f.levelAt(busyVMs).factor
}

// workNow brings the work clock up to the fleet's, and returns its time.
func (f *Fleet) workNow() kernel.Time {
	c := f.workClock
	if elapsed := float64(f.kernel.Now() - c.since); elapsed > 0 {
		c.kernel.Approach(c.sinceWork + kernel.FromNanoseconds(elapsed/c.level.factor))
		if c.level.extrapolated {
			f.tally.ExtrapolatedFleetTime += elapsed * float64(c.tasks)
		}
		c.since, c.sinceWork = f.kernel.Now(), c.kernel.Now()
	}
	return c.sinceWork
}

// retime follows a change to the number of running tasks, or to a VM's timer.
func (f *Fleet) retime(moreTasks int) {
	c, now := f.workClock, f.workNow()
	c.tasks, c.level = c.tasks+moreTasks, f.levelAt(f.busyVMs)
	if c.firing {
		return
	}
	if next := c.kernel.Next(); next > kernel.Horizon {
		f.kernel.Cancel(c.timer)
	} else {
		f.kernel.Set(c.timer, kernel.FromNanoseconds(float64(next-now)*c.level.factor))
	}
}

func (f *Fleet) fireWorkClock(int32) {
	c := f.workClock
	f.workNow()
	c.sinceWork, c.firing = c.kernel.Next(), true
	c.kernel.RunUntil(c.sinceWork)
	c.firing = false
	f.retime(0)
}
