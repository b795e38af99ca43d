package extrapolate

import "math"

// shape gives the logarithm of the time at a parallelism.
type shape func(level float64) float64

// law is one way to continue a curve. fit takes at least two samples, by ascending level.
type law struct {
	prior float64
	fit   func(samples []sample) shape
}

// speedUpLaws never rise and never beat ideal speed-up, so they are safe at any distance.
var speedUpLaws = []law{
	{prior: 1, fit: localAmdahl},
	{prior: 0.25, fit: recentAmdahl},
	{prior: 0.125, fit: powerLaw},
	{prior: 0.5, fit: saturation},
}

// overheadLaw can rise without limit, so an ensemble admits it only on evidence.
var overheadLaw = law{prior: 0.5, fit: universalScalability}

// window is how many of the largest levels a regression sees. Small levels often belong to
// another regime, such as data that do not yet fit in memory.
const window = 4

func recent(samples []sample) []sample { return samples[max(len(samples)-window, 0):] }

func lastTwo(samples []sample) (before, last sample) {
	return samples[len(samples)-2], samples[len(samples)-1]
}

// localAmdahl is the line in 1/p through the last two samples.
func localAmdahl(samples []sample) shape {
	before, last := lastTwo(samples)
	return floorAndDecay(last, before, 1)
}

// saturation levels off sooner than Amdahl's law, as when a shared disk or link fills up.
func saturation(samples []sample) shape {
	before, last := lastTwo(samples)
	return floorAndDecay(last, before, 2)
}

// floorAndDecay is a + b/p^order through the anchor, and through the other sample as nearly as
// it can while it stays between flat and ideal speed-up.
func floorAndDecay(anchor, other sample, order float64) shape {
	decaying := (growth(anchor.log, other.log) - 1) / (math.Pow(anchor.level/other.level, order) - 1)
	decaying = clamp(decaying, 0, 1/order)
	return func(level float64) float64 {
		return anchor.log + math.Log(1-decaying+decaying*math.Pow(anchor.level/level, order))
	}
}

// powerLaw is b/p^k through the last sample, with the mean exponent of the recent ones.
func powerLaw(samples []sample) shape {
	first, last := recent(samples)[0], samples[len(samples)-1]
	exponent := clamp((first.log-last.log)/math.Log(last.level/first.level), 0, 1)
	return func(level float64) float64 { return last.log - exponent*math.Log(level/last.level) }
}

// recentAmdahl is a + b/p by regression, which averages out noise.
func recentAmdahl(samples []sample) shape {
	return regress(recent(samples), amdahlTerms).at
}

// universalScalability is a + b/p + kp: Gunther's law, written as a time.
func universalScalability(samples []sample) shape {
	return regress(recent(samples), universalTerms).at
}
