package judge

import (
	"math"
	"slices"
)

// Hopeless is the shortfall of a fleet that serves nothing or falls behind. It is finite, so that it can be stored.
const Hopeless = 1e9

// Verdict is what the judge makes of one fleet.
type Verdict struct {
	// Chance is the probability of meeting all objectives. Decide leaves it out.
	Chance float64 `json:"chance,omitempty"`
	// Misses is empty for a fleet that passes.
	Misses []Miss `json:"misses,omitempty"`
	// Shortfall adds up how far the misses are from their limits, each relative to its limit.
	Shortfall float64 `json:"shortfall,omitempty"`
	// Noise is how far the luck of the rounds may have moved the shortfall of the ratios.
	Noise float64 `json:"noise,omitempty"`
	// Margin is the logarithm of the figure that decides over its limit, and so negative for a fleet that passes. It may be infinite.
	Margin float64 `json:"-"`
	// Behind is set where the fleet falls behind in the world that decides, and Overloaded where that is for sheer want of capacity.
	Behind     bool `json:"behind,omitempty"`
	Overloaded bool `json:"-"`
	// Unsure is set where more rounds might well turn the verdict.
	Unsure bool `json:"unsure,omitempty"`
	// Glanced is set where a few rounds were enough for the verdict, and so for the figures too.
	Glanced bool `json:"glanced,omitempty"`
	// Rounds is the number that the verdict rests on. Counted is set where each is a run that passed or failed.
	Counted bool  `json:"counted,omitempty"`
	Rounds  int32 `json:"rounds,omitempty"`
	// Runs is the number that the chance is counted from, if it is.
	Runs int32 `json:"runs,omitempty"`
}

// Miss is an objective that a fleet does not meet with confidence.
type Miss struct {
	Objective
	// Value is the figure that the fleet can be trusted to reach. It is nil where there is none.
	Value *float64 `json:"value,omitempty"`
}

// Met reports whether the fleet passes.
func (v Verdict) Met() bool { return len(v.Misses) == 0 }

func (v *Verdict) miss(o Objective, value float64) {
	switch {
	case math.IsNaN(value) && o.Figure.IsRatio():
		v.Misses, v.Shortfall = append(v.Misses, Miss{o, nil}), v.Shortfall+1
	case math.IsNaN(value):
		v.Misses, v.Shortfall = append(v.Misses, Miss{o, nil}), v.Shortfall+Hopeless
	default:
		excess := max(o.worse()*(value-o.Limit), 0)
		v.Misses, v.Shortfall = append(v.Misses, Miss{o, &value}), v.Shortfall+min(excess/max(o.Limit, 1/Hopeless), Hopeless)
	}
}

// behind is the verdict on a fleet that cannot keep up with so many times its capacity, and so will miss every objective in time.
func (j Judge) behind(loadRatio float64) Verdict {
	v := Verdict{Margin: math.Inf(1), Behind: true, Overloaded: loadRatio >= 1, Shortfall: Hopeless * max(loadRatio, 1)}
	for _, o := range j.Objectives {
		if !o.Implied {
			v.Misses = append(v.Misses, Miss{Objective: o})
		}
	}
	return v
}

// overwhelmed is the verdict on a fleet that is too small to be simulated.
func (j Judge) overwhelmed() Verdict {
	v := j.behind(Hopeless)
	v.Overloaded = false // its load is not known
	return v
}

// leastChance is the least by which it makes sense to tell failing fleets apart. Below it, their shortfalls do.
const leastChance = 0.05

// Closer reports whether a fleet that fails comes closer than another.
func (v Verdict) Closer(other Verdict) bool {
	if max(v.Chance, other.Chance) >= leastChance && v.Chance != other.Chance {
		return v.Chance > other.Chance
	}
	return v.Shortfall < other.Shortfall
}

// Near reports whether a fleet that fails does about as well as the closest.
func (v Verdict) Near(closest Verdict) bool {
	const tolerance, rounding = 0.05, 0.001
	missesMore := slices.ContainsFunc(v.Misses, func(own Miss) bool {
		return !slices.ContainsFunc(closest.Misses, func(other Miss) bool { return other.Objective == own.Objective })
	})
	if v.Noise > 0 && !missesMore && v.Shortfall <= closest.Shortfall+v.Noise+closest.Noise {
		return true
	}
	if closest.Chance >= leastChance {
		// A point of chance counts for more near certainty, where it is a large part of the chance of failing.
		return v.Chance >= closest.Chance-tolerance*math.Sqrt(closest.Chance*(1-closest.Chance))
	}
	return !v.Behind && v.Shortfall <= (1+tolerance)*closest.Shortfall+rounding
}
