package extrapolate

import (
	"math"
	"slices"
)

// maxFolds is how many of the largest levels are held out, one at a time.
const maxFolds = 3

type weightedLaw struct {
	law
	weight float64
}

// ensemble is the laws, weighted by how well they predict one curve's held-out levels.
type ensemble struct {
	members []weightedLaw // weights sum to 1
	// scatter is the relative standard deviation of a new measurement around the laws.
	scatter float64
	// overhead is the suspicion, from 0 to 1, of a cost that grows with p. It only widens the
	// interval, so it takes less evidence than a weight does.
	overhead float64
	// misfit rises from 0 for an exact Amdahl program to 1 for one that the law misses by ordinary noise or more.
	misfit float64
}

// weighLaws takes at least two samples.
func weighLaws(samples []sample, cellNoise noise) ensemble {
	if len(samples) == 2 {
		// Nothing can be held out, so there is no ground to depart from Amdahl's law.
		e := ensemble{members: []weightedLaw{{speedUpLaws[0], 1}}, scatter: math.Hypot(cellNoise.deviation, assumedNoise)}
		return e.followRise(samples, cellNoise.deviation)
	}

	// Where there are enough samples, every fold keeps the three that the overhead law needs.
	folds := min(max(len(samples)-3, 1), maxFolds)
	overheadMiss := heldOutError(overheadLaw, samples, folds)
	misses := make([]float64, len(speedUpLaws))
	for i, l := range speedUpLaws {
		misses[i] = heldOutError(l, samples, folds)
	}
	tolerance := newTolerances(min(overheadMiss, slices.Min(misses)), cellNoise)
	evidence := overheadEvidence(samples)

	baselineMiss := heldOutError(speedUpLaws[0], samples, min(len(samples)-2, maxFolds))
	e := ensemble{
		scatter:  math.Hypot(cellNoise.deviation, roughness(samples)),
		misfit:   min(baselineMiss/assumedNoise, 1),
		overhead: belief(evidence, tolerance.suspicion),
	}
	// Heavy tails keep one fold from settling the matter, and misses within the noise tie.
	likelihood := func(miss float64) float64 { return math.Pow(math.Hypot(miss, tolerance.tie), -float64(folds+1)) }
	for i, l := range speedUpLaws {
		e.members = append(e.members, weightedLaw{l, l.prior * likelihood(misses[i])})
	}
	// Three samples that fall cannot test a law of three parameters.
	if before, last := lastTwo(samples); len(samples) > 3 || last.log > before.log {
		e.members = append(e.members, weightedLaw{overheadLaw, overheadLaw.prior * belief(evidence, tolerance.overhead) * likelihood(overheadMiss)})
	}
	e.normalise()
	return e.followRise(samples, tolerance.rise)
}

// overheadEvidence is how much of the misfit of Amdahl's law a cost that grows with p explains.
func overheadEvidence(samples []sample) float64 {
	without, with := regress(recent(samples), amdahlTerms), regress(recent(samples), universalTerms)
	return math.Sqrt(max(without.squaredError-with.squaredError, 0))
}

// followRise hands weight to the overhead law when the last step clearly rises, which no other law allows.
func (e ensemble) followRise(samples []sample, deviation float64) ensemble {
	before, last := lastTwo(samples)
	rise := belief(last.log-before.log, math.Sqrt2*max(deviation, leastRiseNoise))
	for i := range e.members {
		e.members[i].weight *= 1 - rise
	}
	e.members = append(e.members, weightedLaw{overheadLaw, rise})
	return e
}

func (e ensemble) normalise() {
	total := 0.0
	for _, m := range e.members {
		total += m.weight
	}
	for i := range e.members {
		e.members[i].weight /= total
	}
}

// uncertainty is what scatter and drift add at a log distance from a measurement.
func (e ensemble) uncertainty(distance float64) float64 {
	return math.Hypot(drift*distance, z90*e.scatter*math.Sqrt(2*(1-fade(distance))))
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

// roughness is the root mean square of how much faster than Amdahl's law the last samples turned out. Bottlenecks
// only ever slow a curve, so a miss on this side shows noise or steps, either of which can come again.
func roughness(samples []sample) float64 {
	folds, sum := min(len(samples)-2, maxFolds), 0.0
	for i := len(samples) - folds; i < len(samples); i++ {
		miss := max(localAmdahl(samples[:i])(samples[i].level)-samples[i].log, 0)
		sum += miss * miss
	}
	return math.Sqrt(sum / float64(folds))
}
