package extrapolate

import "math"

const (
	// kneeSlack is the factor by which a knee may be misplaced, since CPU time is itself measured.
	kneeSlack = 1.1
	// siblingSlowdown is how much longer a task usually takes while the other hyperthread of its core is busy.
	siblingSlowdown = 1.6
)

// Worker is what is known of the measured workers. A field that is not positive and finite is unknown.
type Worker struct {
	// Cores is how many the worker has. They may be hyperthreads, or a fraction.
	Cores float64
	// TaskCores is how many of them a task keeps busy when it runs alone.
	TaskCores float64
}

// knee is the concurrency at which a worker's cores are all busy. From there on T grows in proportion.
type knee struct {
	level float64 // 0 if unknown
	// guessed is set where a task is only assumed to keep one core busy.
	guessed bool
	// hyperthreads is set where the worker has enough cores for two of them to be siblings.
	hyperthreads bool
	// waiting is the share of its time in which a task alone does not compute.
	waiting float64
}

func (w Worker) knee() knee {
	known := func(cores float64) bool { return cores > 0 && !math.IsInf(cores, 0) }
	if !known(w.Cores) {
		return knee{}
	}
	k := knee{level: w.Cores, guessed: !known(w.TaskCores), hyperthreads: w.Cores >= 2}
	if !k.guessed {
		k.level /= w.TaskCores
		k.waiting = max(1-w.TaskCores/min(w.Cores, 1), 0)
	}
	k.level = clamp(k.level, 1, math.MaxInt32)
	return k
}

// ahead tells whether the knee is still to come at a level.
func (k knee) ahead(level float64) bool { return level <= k.level*kneeSlack }

// explains tells whether the knee lies between two samples, and they rise by at least half of what it asks.
func (k knee) explains(left, right sample) bool {
	return left.level*kneeSlack < k.level && k.level < right.level && right.log-left.log >= math.Log(right.level/k.level)/2
}

// continued is the log time at a level past the last sample: on a line up to the knee, and in proportion from there.
// Tasks slow each other by at least the factor siblings as the second half of the cores fills, unless that was measured.
func (k knee) continued(last sample, level, elasticity, siblings float64) float64 {
	full := max(k.level, last.level)
	until := min(level, full)
	line := func(level float64) float64 { return 1 + elasticity*(level/last.level-1) }
	slowdown := line(until)
	if half := max(full/2, last.level); k.hyperthreads && k.ahead(2*last.level) && until > half {
		slowdown = max(slowdown, line(half)*lerp(1, siblings, (until-half)/(full-half)))
	}
	return last.log + math.Log(slowdown*level/until)
}

// across is the log time at a level between two samples that the knee explains.
func (k knee) across(left, right sample, level float64) float64 {
	atKnee := max(left.log, right.log+math.Log(k.level/right.level))
	if level < k.level {
		return logLerp(left.log, atKnee, (level-left.level)/(k.level-left.level))
	}
	return logLerp(atKnee, right.log, (level-k.level)/(right.level-k.level))
}
