package extrapolate

import (
	"math"
	"slices"
)

const (
	// crowdingDrift is the uncertainty that each unit of log distance along c adds.
	crowdingDrift = 0.05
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
}

func fitCrowding(row []sample, cellNoise noise) crowding {
	c := crowding{noise: cellNoise.deviation, straightFrom: max(len(row)-2, 0)}
	for _, s := range row {
		c.levels = append(c.levels, s.level)
	}
	if last := len(row) - 1; last >= 2 && !isStraight(row, 2*c.noise) {
		c.justBent = elasticity(row[last-1], row[0]) < flatElasticity && elasticity(row[last], row[last-1]) > 2*flatElasticity
	}
	for !c.justBent && c.straightFrom > 0 && isStraight(row[c.straightFrom-1:], 4*c.noise) {
		c.straightFrom--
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
	case len(c.levels) == 1:
		return shareFairly(sampleAt(0), level)
	case i == 0:
		return c.below(sampleAt(0), sampleAt(1), level)
	case i == len(c.levels):
		return c.beyond(sampleAt(c.straightFrom), sampleAt(i-1), level)
	default:
		return c.between(sampleAt(i-1), sampleAt(i), level)
	}
}

// shareFairly assumes proportional growth, and admits that there may be none.
func shareFairly(only sample, level float64) estimate {
	distance := math.Log(level / only.level)
	drift := 2 * crowdingDrift * math.Abs(distance)
	e := only.widen(drift, drift)
	e.log += distance
	return e.admit(only.log)
}

func (c crowding) below(first, second sample, level float64) estimate {
	distance := math.Log(first.level / level)
	e := first.widen(c.uncertainty(distance), c.uncertainty(distance))
	e.log += math.Log1p(clamp(elasticity(first, second), 0, 1) * (level/first.level - 1))
	// The knee may lie anywhere below the first level.
	return e.admit(first.log).admit(first.log - distance)
}

func (c crowding) between(left, right sample, level float64) estimate {
	share := (level - left.level) / (right.level - left.level)
	span, step := math.Log(right.level/left.level), right.log-left.log
	cliff := math.Abs(step - clamp(step, 0, span))
	uncertainty := arch(share) * math.Hypot(c.uncertainty(span/2), cliffReach*cliff)
	e := left.toward(right.estimate, share).widen(uncertainty, uncertainty)
	e.log = logLerp(left.log, right.log, share)
	// A knee inside the gap would keep T flat for longer than the line does.
	kneed := max(left.log, right.log+math.Log(level/right.level))
	return e.admit(min(kneed, e.log))
}

func (c crowding) beyond(from, last sample, level float64) estimate {
	measured := max(elasticity(last, from), 0)
	deviation := math.Sqrt2 * c.noise * min(growth(last.log, from.log), 1) / (1 - from.level/last.level)
	// Fair sharing and idle cores are the rule, so noise may not tilt the line away from either.
	rule := min(math.Round(measured), 1)
	chosen := lerp(rule, measured, belief(math.Abs(measured-rule), deviation))
	if c.justBent {
		// The last step straddles the knee, and so understates the slope after it.
		chosen = max(chosen, 1)
	}
	line := func(elasticity float64) float64 { return last.log + math.Log1p(elasticity*(level/last.level-1)) }

	distance := math.Log(level / last.level)
	e := last.widen(c.uncertainty(distance), c.uncertainty(distance))
	e.log = line(chosen)
	e = e.admit(line(clamp(measured-z90*deviation, 0, min(chosen, 1))))
	// What grows slower than fair sharing must bend some time. What grows faster may compound.
	compounding := clamp((last.log-from.log)/math.Log(last.level/from.level), 1, 3)
	return e.admit(max(line(measured+z90*deviation), last.log+compounding*distance, e.log))
}

func (c crowding) uncertainty(distance float64) float64 {
	return math.Hypot(crowdingDrift*distance, z90*c.noise*math.Sqrt(2*(1-fade(distance))))
}
