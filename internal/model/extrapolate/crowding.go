package extrapolate

import (
	"math"
	"slices"
)

const (
	// crowdingDrift is the uncertainty that each unit of log distance along c adds.
	crowdingDrift = 0.05
	// contentionDrift is what each unit of log distance adds to the upper bound while cores are still idle.
	contentionDrift = 0.1
	// flatElasticity is the growth below which a worker counts as having idle cores.
	flatElasticity = 0.15
)

// crowding predicts along c. It holds only the choices made from the data. The times come with
// each call, since their shape along c can change with p.
//
// Its laws are straight lines, each named by its elasticity: the relative growth of T for a
// relative growth of c. That is 0 while cores are idle, and 1 under fair sharing.
type crowding struct {
	levels       []float64
	straightFrom int  // the times lie on a line from this level on
	justBent     bool // flat up to the last step, and rising in it
	noise        float64
	knee         knee
	// contention is the belief, from 0 to 1, that tasks already slow each other, and steepening that they do so ever more.
	contention, steepening float64
}

func fitCrowding(row []sample, cellNoise noise, k knee) crowding {
	c := crowding{noise: cellNoise.deviation, knee: k, straightFrom: max(len(row)-2, 0)}
	if k.guessed && len(row) == 1 {
		// Nothing shows that a second task would find a core idle.
		c.knee = knee{}
	}
	for _, s := range row {
		c.levels = append(c.levels, s.level)
	}
	if last := len(row) - 1; last >= 2 && !isStraight(row, 2*c.noise) {
		c.justBent = elasticity(row[last-1], row[0]) < flatElasticity && elasticity(row[last], row[last-1]) > 2*flatElasticity
	}
	for !c.justBent && c.straightFrom > 0 && isStraight(row[c.straightFrom-1:], 4*c.noise) {
		c.straightFrom--
	}
	riseNoise := leastRiseNoise
	if cellNoise.known {
		riseNoise = max(riseNoise, math.Sqrt2*c.noise)
	}
	first, last := row[0], row[len(row)-1]
	c.contention = belief(last.log-first.log, riseNoise)
	if len(row) > 2 {
		earlier, before := lastTwo(row[:len(row)-1])
		foretold := before.log + math.Log1p(max(elasticity(before, earlier), 0)*(last.level/before.level-1))
		c.steepening = belief(last.log-foretold, riseNoise)
	}
	return c
}

// isStraight tells whether the line through the two ends predicts the samples between them.
func isStraight(row []sample, tolerance float64) bool {
	first, last := row[0], row[len(row)-1]
	return !slices.ContainsFunc(row[1:len(row)-1], func(s sample) bool {
		share := (s.level - first.level) / (last.level - first.level)
		return math.Abs(s.log-logLerp(first.log, last.log, share)) > tolerance
	})
}

// elasticity is that of the line through both samples, taken at the first.
func elasticity(at, other sample) float64 {
	return (growth(at.log, other.log) - 1) / (other.level/at.level - 1)
}

// at predicts from the times at the fitted levels, which timeAt gives by index.
func (c crowding) at(level float64, timeAt func(int) estimate) estimate {
	sampleAt := func(i int) sample { return sample{c.levels[i], timeAt(i)} }
	i, found := slices.BinarySearch(c.levels, level)
	switch {
	case found:
		return timeAt(i)
	case len(c.levels) == 1 && (i == 0 || !c.knee.ahead(c.levels[0])):
		return c.shareFairly(sampleAt(0), level)
	case i == 0:
		return c.below(sampleAt(0), sampleAt(1), level)
	case i == len(c.levels):
		return c.beyond(sampleAt(c.straightFrom), sampleAt(i-1), level)
	default:
		return c.between(sampleAt(i-1), sampleAt(i), level)
	}
}

// shareFairly assumes proportional growth above the knee, and admits that there may be none.
func (c crowding) shareFairly(only sample, level float64) estimate {
	distance := math.Log(level / only.level)
	drift := 2 * crowdingDrift * math.Abs(distance)
	e := only.widen(drift, drift)
	e.log += math.Log(max(level, c.knee.level) / max(only.level, c.knee.level))
	return e.admit(only.log).admit(only.log + distance)
}

func (c crowding) below(first, second sample, level float64) estimate {
	distance := math.Log(first.level / level)
	e := first.widen(c.uncertainty(distance), c.uncertainty(distance))
	// Under the knee a task has its cores to itself, and gets no faster.
	lowest := level
	if !c.knee.guessed {
		lowest = clamp(c.knee.level, level, first.level)
	}
	e.log += math.Log1p(clamp(elasticity(first, second), 0, 1) * (lowest/first.level - 1))
	// The knee may lie anywhere below the first level.
	return e.admit(first.log).admit(first.log - distance)
}

func (c crowding) between(left, right sample, level float64) estimate {
	share := (level - left.level) / (right.level - left.level)
	span, step := math.Log(right.level/left.level), right.log-left.log
	cliff := math.Abs(step - clamp(step, 0, span))
	uncertainty := arch(share) * math.Hypot(c.uncertainty(span/2), cliffReach*cliff)
	e := left.toward(right.estimate, share).widen(uncertainty, uncertainty)
	line := logLerp(left.log, right.log, share)
	e.log = line
	if c.knee.explains(left, right) {
		e.log = min(c.knee.across(left, right, level), line)
	}
	// A knee inside the gap would keep T flat for longer than the line does.
	kneed := max(left.log, right.log+math.Log(level/right.level))
	return e.admit(min(kneed, e.log)).admit(line)
}

func (c crowding) uncertainty(distance float64) float64 {
	return math.Hypot(crowdingDrift*distance, z90*c.noise*math.Sqrt(2*(1-fade(distance))))
}
