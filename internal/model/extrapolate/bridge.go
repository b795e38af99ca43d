package extrapolate

import "math"

// bridge predicts between samples i and i+1.
func bridge(samples []sample, i int, laws ensemble) predictor {
	left, right := samples[i], samples[i+1]
	span := math.Log(right.level / left.level)
	shareAt := func(level float64) float64 { return clamp(math.Log(level/left.level)/span, 0, 1) }
	mixture := laws.fit(samples[:min(max(i+2, 3), len(samples))], func(s shape) shape {
		leftResidual, rightResidual := left.log-s(left.level), right.log-s(right.level)
		return func(level float64) float64 { return s(level) + lerp(leftResidual, rightResidual, shareAt(level)) }
	})
	reach := math.Hypot(laws.uncertainty(span/2), cliffReach*cliff(samples, i))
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
		// With no neighbour to ask, the step is suspect as far as a power law would take it otherwise.
		middle := math.Sqrt(left.level * right.level)
		return math.Abs(step-clamp(step, 0, math.Log(right.level/left.level))) + math.Abs(powerLaw(samples)(middle)-localAmdahl(samples)(middle))
	}
	surprise := math.Inf(1)
	if i > 0 {
		surprise = unforeseen(samples[i-1], left, right)
	}
	if i+2 < len(samples) {
		surprise = min(surprise, unforeseen(samples[i+2], right, left))
	}
	return surprise
}

// unforeseen is how far next lies from where two samples lead, by a line in 1/p or, if they rise, in p.
func unforeseen(far, near, next sample) float64 {
	miss := math.Abs(floorAndDecay(near, far, 1)(next.level) - next.log)
	if rising := elasticity(near, far); rising > 0 && rising <= 1 {
		miss = min(miss, math.Abs(near.log+math.Log1p(rising*(next.level/near.level-1))-next.log))
	}
	return miss
}
