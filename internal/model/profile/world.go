package profile

import (
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/stat/distuv"

	"emusim.io/emusim/api/v1alpha1"
)

// At returns the time at a normal score. Each side of the interval is half of a law of its logarithm.
func (p Prediction) At(score float64) float64 {
	return p.Seconds * math.Exp(p.reaches(score)*p.reach(score))
}

// reaches turns a normal score into a multiple of the way to an end of the interval. Beyond the measurements,
// most real curves lie much closer than a normal law would have it, and a few much further away.
func (p Prediction) reaches(score float64) float64 {
	if !p.Extrapolated {
		return score / Z90
	}
	const furthest = 3
	law := distuv.StudentsT{Sigma: 1, Nu: 2}
	return math.Copysign(min(law.Quantile(distuv.UnitNormal.CDF(math.Abs(score)))/law.Quantile(0.95), furthest), score)
}

// reach is the logarithm of the factor to that end of the interval which lies on the side of a score.
func (p Prediction) reach(score float64) float64 {
	if score < 0 {
		return math.Log(p.Seconds / p.Low)
	}
	return math.Log(p.High / p.Seconds)
}

// OnTheDay is Predict for whole requests that are to be run at another time. Its interval adds the machine's speed to the model's doubt.
func (m *Model) OnTheDay(parallelism, concurrency int) (Prediction, error) {
	p, err := m.Predict(parallelism, concurrency)
	if err != nil {
		return p, err
	}
	widen := func(score float64) float64 {
		return math.Exp(score * math.Hypot(max(p.reach(score), m.leastReach), Z90*m.speedSpread))
	}
	p.Low, p.High = p.Seconds*widen(-1), p.Seconds*widen(1)
	return p, nil
}

// RunToRun returns the relative standard deviation between repetitions of a whole request.
func (m *Model) RunToRun() float64 { return m.noise.repetition }

// Slowdowns is what lengthens the tasks of a sampled profile in one world.
type Slowdowns struct {
	model *Model
	// Day is the factor by which the machine is slower than it was while the sample was taken.
	Day float64
	// crowding is the normal score of the slowdown from sharing a VM.
	crowding float64
	Contention
}

// Expected returns the median of each slowdown.
func (m *Model) Expected() Slowdowns {
	return Slowdowns{model: m, Day: 1, Contention: m.contention.median}
}

// Draw returns slowdowns that the measurements leave possible.
func (m *Model) Draw(rng *rand.Rand) Slowdowns {
	return Slowdowns{
		model: m, Day: math.Exp(m.speedSpread * rng.NormFloat64()), crowding: rng.NormFloat64(),
		Contention: m.contention.at(rng.Float64(), rng.Float64(), rng.Float64()),
	}
}

// Resolve returns the slowdowns with one doubt settled as expected.
func (s Slowdowns) Resolve(doubt v1alpha1.DoubtName) Slowdowns {
	switch expected := s.model.Expected(); doubt {
	case v1alpha1.DoubtSpeed:
		s.Day = expected.Day
	case v1alpha1.DoubtConcurrency:
		s.crowding = expected.crowding
	case v1alpha1.DoubtContention:
		s.Contention = expected.Contention
	}
	return s
}

// OnOneVM returns the time of the reference task on a VM that runs so many, with no interval.
func (s Slowdowns) OnOneVM(concurrency int) (Prediction, error) {
	m := s.model
	p, err := m.predictCell(1, concurrency)
	if err != nil {
		return p, err
	}
	seconds := p.Seconds
	if concurrency > 1 {
		// The slowdown is a ratio of two measurements, and has the errors of both.
		alone, _ := m.predictCell(1, 1) // it was measured
		reach := math.Hypot(max(p.reach(s.crowding), m.leastReach), max(alone.reach(-s.crowding), m.leastReach))
		// Whatever noise made it seem, tasks cannot use more CPU time than their VM has.
		seconds = max(seconds*math.Exp(p.reaches(s.crowding)*reach), alone.Seconds*float64(concurrency)*m.coreShare)
	}
	seconds *= s.Day
	return Prediction{seconds, seconds, seconds, p.TransferSeconds * seconds / p.Seconds, p.Extrapolated}, nil
}

// OnWorkers returns the slowdown of so many of the measured workers, which may share a host that a fleet would not.
func (m *Model) OnWorkers(busy int) (factor float64, extrapolated bool) {
	return m.contention.onWorkers(0.5, max(busy, 1))
}

// Computing returns the part of a task's time that no other VM can lengthen.
func (m *Model) Computing() float64 { return computingShare(m.tasks) }

// HostSlowdown returns the factor by which the most workers that were measured seem to have slowed each other's computing.
func (m *Model) HostSlowdown() (factor float64, workers int) {
	c := m.contention
	workers = int(c.largest())
	if c.median.host == 0 {
		return 1, workers
	}
	return c.ratios[len(c.ratios)-1] / c.median.resource.slowdown(c.largest()), workers
}
