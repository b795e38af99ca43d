package scaling

import "math"

const (
	// maxFolds is how many of the largest levels are held out, one at a time.
	maxFolds = 3
	// leastRiseNoise is the noise allowed for in a rise, however well the repeats agree.
	leastRiseNoise = 0.01
)

type weightedLaw struct {
	law
	weight float64
}

// ensemble is the laws, weighted by how well they predict one curve's held-out levels.
type ensemble struct {
	members []weightedLaw // weights sum to 1
	// noise is the relative standard deviation of a sample.
	noise       float64
	statedNoise float64
	// miss is the best law's held-out error.
	miss float64
	// overhead is the belief, from 0 to 1, in a cost that grows with p.
	overhead float64
}

// weighLaws takes at least two samples.
func weighLaws(samples []sample, cellNoise noise) ensemble {
	before, last := lastTwo(samples)
	e := ensemble{noise: cellNoise.deviation, statedNoise: cellNoise.deviation}
	if len(samples) == 2 {
		// Nothing can be held out, and every law passes through both samples.
		e.members, e.miss = []weightedLaw{{speedUpLaws[0], 1}}, untestedMiss
	} else {
		e.weighByHoldOut(samples, cellNoise)
	}
	rise := belief(last.log-before.log, math.Sqrt2*max(e.noise, leastRiseNoise))
	for i := range e.members {
		e.members[i].weight *= 1 - rise
	}
	e.members = append(e.members, weightedLaw{overheadLaw, rise})
	return e
}

func (e *ensemble) weighByHoldOut(samples []sample, cellNoise noise) {
	// Where there are enough samples, every fold keeps the three that the overhead law needs.
	folds := min(max(len(samples)-3, 1), maxFolds)
	overheadMiss := heldOutError(overheadLaw, samples, folds)
	misses := make([]float64, len(speedUpLaws))
	e.miss = overheadMiss
	for i, l := range speedUpLaws {
		misses[i] = heldOutError(l, samples, folds)
		e.miss = min(e.miss, misses[i])
	}
	if !cellNoise.known {
		e.noise = max(e.miss, leastNoise)
	}
	explained := regress(recent(samples), amdahlTerms).squaredError - regress(recent(samples), universalTerms).squaredError
	e.overhead = belief(math.Sqrt(max(explained, 0)), e.noise)

	// This is the likelihood of normal errors of unknown size. Misses within the noise tie.
	likelihood := func(miss float64) float64 { return math.Pow(math.Hypot(miss, e.noise), -float64(folds+1)) }
	for i, l := range speedUpLaws {
		e.members = append(e.members, weightedLaw{l, l.prior * likelihood(misses[i])})
	}
	if before, last := lastTwo(samples); len(samples) > 3 || last.log > before.log {
		e.members = append(e.members, weightedLaw{overheadLaw, overheadLaw.prior * e.overhead * likelihood(overheadMiss)})
	}
	total := 0.0
	for _, m := range e.members {
		total += m.weight
	}
	for i := range e.members {
		e.members[i].weight /= total
	}
}

// heldOutError is the root mean square log error in predicting each of the last samples from those before it.
func heldOutError(l law, samples []sample, folds int) float64 {
	sum := 0.0
	for i := len(samples) - folds; i < len(samples); i++ {
		miss := l.fit(samples[:i])(samples[i].level) - samples[i].log
		sum += miss * miss
	}
	return math.Sqrt(sum / float64(folds))
}

// blend is an ensemble fitted to samples.
type blend []weightedShape

type weightedShape struct {
	at     shape
	weight float64
}

// fit fits every member, and has pin tie the result to the measurements.
func (e ensemble) fit(samples []sample, pin func(shape) shape) blend {
	var b blend
	for _, m := range e.members {
		if m.weight > 0 {
			b = append(b, weightedShape{pin(m.fit(samples)), m.weight})
		}
	}
	return b
}

// at is the weighted mean of the laws, with their disagreement on each side as its doubt.
func (b blend) at(level float64) estimate {
	var e estimate
	logs := make([]float64, len(b))
	for i, s := range b {
		logs[i] = s.at(level)
		e.log += s.weight * logs[i]
	}
	for i, s := range b {
		reach := disagreementReach * math.Sqrt(s.weight) * (logs[i] - e.log)
		e = e.widen(max(-reach, 0), max(reach, 0))
	}
	return e
}
