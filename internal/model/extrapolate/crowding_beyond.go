package extrapolate

import "math"

// slope is the elasticity with which a curve leaves its last sample, and the ends of its interval.
type slope struct {
	chosen, least, most float64
}

// slope takes the ends of the straight stretch, which are one sample if there is no other.
func (c crowding) slope(from, last sample) slope {
	if from.level == last.level {
		// What a task waits for may be a disk that it has to share.
		return slope{most: c.knee.waiting}
	}
	measured := max(elasticity(last, from), 0)
	deviation := math.Sqrt2 * c.noise * min(growth(last.log, from.log), 1) / (1 - from.level/last.level)
	// Fair sharing and idle cores are the rule, so noise may not tilt the line away from either.
	rule := min(math.Round(measured), 1)
	chosen := lerp(rule, measured, belief(math.Abs(measured-rule), deviation))
	least := clamp(measured-z90*deviation, 0, min(chosen, 1))
	if c.justBent || c.knee.explains(from, last) {
		// The stretch straddles the knee, and so understates the slope after it.
		chosen = max(chosen, 1)
	}
	return slope{chosen, least, measured + z90*deviation}
}

// beyond predicts past the largest level. A knee that the measurements have passed adds nothing to them.
func (c crowding) beyond(from, last sample, level float64) estimate {
	// A curve that is already as steep as fair sharing has met some other limit.
	if !c.knee.ahead(last.level) || c.slope(from, last).chosen >= 1 {
		return c.alongLine(from, last, level)
	}
	e := c.overKnee(from, last, level)
	if c.knee.guessed {
		// A task may have many threads or mostly wait, so the guess rules nothing out.
		blind := c.alongLine(from, last, level)
		e.down, e.up = max(e.down, e.log-blind.log+blind.down), max(e.up, blind.log+blind.up-e.log)
	}
	return e
}

func (c crowding) alongLine(from, last sample, level float64) estimate {
	s := c.slope(from, last)
	line := func(elasticity float64) float64 { return last.log + math.Log1p(elasticity*(level/last.level-1)) }

	distance := math.Log(level / last.level)
	e := last.widen(c.uncertainty(distance), c.uncertainty(distance))
	// A curve that is getting steeper is on its way to fair sharing, at an unknown pace.
	e.log = line(max(s.chosen, lerp(s.chosen, 1, c.steepening/2)))
	e = e.admit(line(s.least))
	// What grows slower than fair sharing must bend some time. What grows faster may compound.
	compounding := clamp((last.log-from.log)/math.Log(last.level/from.level), 1, 3)
	return e.admit(max(line(s.most), last.log+compounding*distance, e.log))
}

func (c crowding) overKnee(from, last sample, level float64) estimate {
	s := c.slope(from, last)
	distance := math.Log(level / last.level)
	e := last.widen(c.uncertainty(distance), c.uncertainty(distance))
	// Caches and memory can fill before the cores do, which can only slow a task.
	e = e.widen(0, contentionDrift*math.Log(clamp(c.knee.level, last.level, level)/last.level))
	e.log = c.knee.continued(last, level, s.chosen, lerp(1, siblingSlowdown, c.contention))
	e = e.admit(c.knee.continued(last, level, s.least, 1))
	// At worst a second hyperthread adds nothing.
	highest := max(c.knee.continued(last, level, s.most, 2), e.log)
	// Tasks that already slow each other may be short of something other than cores.
	highest = max(highest, lerp(highest, last.log+distance, c.contention/2))
	return e.admit(highest)
}
