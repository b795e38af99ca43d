package scaling

import "math"

// These set the width of the interval along p. docs/model.md says how they were chosen.
var (
	// drift is the doubt that each unit of log distance adds, even to a perfect fit.
	drift = 0.05
	// serialDoubt is the least doubt about the serial share of the time at the largest level.
	serialDoubt = 0.05
	// missNoise is the share of the held-out error that counts as noise.
	missNoise = 0.15
	// disagreementReach scales the spread between the laws.
	disagreementReach = 1.0
	// untestedMiss stands in for the held-out error of two levels, which have none.
	untestedMiss = 0.2
	// cliffReach is the share of an unexplained step that the middle of its gap may be off by.
	cliffReach = 0.75
	// fadeRate is how fast a measurement's own error stops mattering, with log distance.
	fadeRate = 3.0
)

// predictor covers one stretch of levels that were not measured.
type predictor func(level float64) estimate

// fade falls from 1 to 0 with log distance from a measurement.
func fade(distance float64) float64 { return math.Exp(-fadeRate * distance) }

// idealSpeedUp is all that one level allows. The interval admits that there may be no speed-up at all.
func idealSpeedUp(only sample) predictor {
	return func(level float64) estimate {
		distance := math.Log(level / only.level)
		doubt := 2 * drift * math.Abs(distance)
		e := only.widen(doubt, doubt)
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
	serialReach := math.Hypot(serialDoubt, z90*math.Sqrt2*laws.scatter()/(last.level/recent(samples)[0].level-1)*last.level/recent(samples)[0].level)
	rose := last.log > before.log

	return func(level float64) estimate {
		distance := math.Log(level / last.level)
		e := mixture.at(level).widen(last.down, last.up)
		e = e.widen(laws.doubt(distance), laws.doubt(distance))

		// A small error in the serial share is a large one once the parallel part has melted away.
		ideal, remaining := last.level/level, growth(last.log, e.log)
		shift := serialReach * (1 - ideal)
		e = e.widen(math.Log(remaining/max(remaining-shift, min(ideal, remaining))), math.Log1p(shift/remaining))

		e = e.admit(lerp(e.log, max(withOverhead(level), e.log), laws.overhead))
		if rose {
			// The rise may have been a single step, or one bad measurement.
			e = e.admit(min(e.log, lerp(before.log, last.log, fade(distance))))
		}
		return e
	}
}

// extendBelow predicts under the smallest level, by Amdahl's law through the first two.
func extendBelow(samples []sample, laws ensemble) predictor {
	first, second := samples[0], samples[1]
	amdahl := floorAndDecay(first, second, 1)
	exponent := clamp((first.log-second.log)/math.Log(second.level/first.level), -1, 2)
	return func(level float64) estimate {
		distance := math.Log(first.level / level)
		doubt := 2 * laws.doubt(distance)
		e := first.widen(doubt, doubt)
		e.log = amdahl(level)
		return e.admit(first.log + exponent*distance).admit(first.log + distance)
	}
}

// bridge predicts between samples i and i+1.
func bridge(samples []sample, i int, laws ensemble) predictor {
	left, right := samples[i], samples[i+1]
	span := math.Log(right.level / left.level)
	shareAt := func(level float64) float64 { return clamp(math.Log(level/left.level)/span, 0, 1) }
	mixture := laws.fit(samples[:min(max(i+2, 3), len(samples))], func(s shape) shape {
		leftResidual, rightResidual := left.log-s(left.level), right.log-s(right.level)
		return func(level float64) float64 { return s(level) + lerp(leftResidual, rightResidual, shareAt(level)) }
	})
	reach := math.Hypot(laws.doubt(span/2), cliffReach*cliff(samples, i))
	return func(level float64) estimate {
		share := shareAt(level)
		ends := left.toward(right.estimate, share)
		return mixture.at(level).widen(ends.down, ends.up).widen(arch(share)*reach, arch(share)*reach)
	}
}

// cliff is the part of the step from sample i to the next that no neighbouring step foretells.
func cliff(samples []sample, i int) float64 {
	left, right := samples[i], samples[i+1]
	step := left.log - right.log
	if len(samples) == 2 {
		return math.Abs(step - clamp(step, 0, math.Log(right.level/left.level)))
	}
	surprise := math.Inf(1)
	if i > 0 {
		surprise = math.Abs(floorAndDecay(left, samples[i-1], 1)(right.level) - right.log)
	}
	if i+2 < len(samples) {
		surprise = min(surprise, math.Abs(floorAndDecay(right, samples[i+2], 1)(left.level)-left.log))
	}
	return surprise
}

// scatter is the standard deviation of a new measurement around the laws.
func (e ensemble) scatter() float64 {
	return math.Hypot(e.statedNoise, missNoise*e.miss)
}

// doubt is what scatter and drift add at a log distance from a measurement.
func (e ensemble) doubt(distance float64) float64 {
	return math.Hypot(drift*distance, z90*e.scatter()*math.Sqrt(1-fade(distance)))
}
