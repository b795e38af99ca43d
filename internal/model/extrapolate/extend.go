package extrapolate

import "math"

// predictor covers one stretch of levels that were not measured.
type predictor func(level float64) estimate

// idealSpeedUp is all that one level allows. The interval admits that there may be no speed-up at all.
func idealSpeedUp(only sample) predictor {
	return func(level float64) estimate {
		distance := math.Log(level / only.level)
		uncertainty := 2 * drift * math.Abs(distance)
		e := only.widen(uncertainty, uncertainty)
		e.log -= distance
		return e.admit(only.log)
	}
}

// extendBeyond predicts past the largest level.
func extendBeyond(samples []sample, laws ensemble) predictor {
	before, last := lastTwo(samples)
	// Each law starts at the last measurement, and returns to its own course from there.
	pin := func(s shape) shape {
		residual := last.log - s(last.level)
		return func(level float64) float64 { return s(level) + residual*fade(math.Log(level/last.level)) }
	}
	mixture := laws.fit(samples, pin)
	withOverhead := pin(overheadLaw.fit(samples))
	withoutOverhead, sustained := localAmdahl(samples), powerLaw(samples)
	serialReach := max(serialUncertainty, z90*math.Sqrt2*laws.scatter*leverage(before, last))
	// pace is 1 where the next doubling is to halve the time, and 0 where it is to bring nothing.
	pace := clamp((last.log-mixture.at(2*last.level).log)/math.Ln2, 0, 1)
	rose := last.log > before.log

	return func(level float64) estimate {
		distance := math.Log(level / last.level)
		e := mixture.at(level).widen(last.down, last.up)
		e = e.widen(laws.uncertainty(distance), laws.uncertainty(distance))
		e = e.widen(0, unseenBottleneck*distance*distance)
		// A curve that still falls fast has yet to meet its bottleneck, which the next doubling may bring.
		e = e.widen(0, stallShare*laws.misfit*pace*clamp(last.log-e.log, 0, pace*math.Ln2))

		// A small error in the serial share is a large one once the parallel part has melted away.
		ideal, remaining := last.level/level, growth(last.log, e.log)
		shift := serialReach * (1 - ideal)
		e = e.widen(math.Log(remaining/max(remaining-shift, min(ideal, remaining))), math.Log1p(shift/remaining))

		e = e.admit(lerp(e.log, max(withOverhead(level), e.log), laws.overhead))
		if len(samples) == 2 {
			// Two levels cannot show whether the speed-up is about to end or will last.
			e = e.admit(lerp(e.log, max(last.log, e.log), stallShare)).admit(sustained(level))
		}
		// The overhead may be an illusion, and a rise a single step or one bad measurement.
		lowest := min(withoutOverhead(level), e.log)
		if rose {
			lowest = min(lowest, lerp(before.log, last.log, fade(distance)))
		}
		e.down += e.log - lowest
		return e
	}
}

// leverage is how far the serial share that two samples imply moves with an error in their ratio.
func leverage(before, last sample) float64 {
	stride := last.level / before.level
	return clamp(growth(last.log, before.log), 1, stride) / (stride - 1)
}

// extendBelow predicts under the smallest level, by Amdahl's law through the first two.
func extendBelow(samples []sample, laws ensemble) predictor {
	first, second := samples[0], samples[1]
	amdahl := floorAndDecay(first, second, 1)
	exponent := clamp((first.log-second.log)/math.Log(second.level/first.level), -1, 2)
	return func(level float64) estimate {
		distance := math.Log(first.level / level)
		uncertainty := 2 * laws.uncertainty(distance)
		e := first.widen(uncertainty, uncertainty)
		e.log = amdahl(level)
		return e.admit(first.log + exponent*distance).admit(first.log + distance)
	}
}
