package extrapolate

import (
	"math"
	"sort"
)

const (
	// knotStep is the log distance between knots. It keeps the error of interpolation under 0.05%.
	knotStep = 0.1
	// knotsBeyond takes a curve past a million times its largest level.
	knotsBeyond = 140
	// knotsPerGap is the least number of pieces that a gap is cut into.
	knotsPerGap = 8
)

type knot struct {
	logLevel float64
	estimate
}

// curve is T along p, tabulated so that a prediction is a look-up. The knots depend on the levels alone.
type curve []knot

func fitCurve(samples []sample, cellNoise noise) curve {
	first, last := samples[0], samples[len(samples)-1]
	below, beyond := idealSpeedUp(first), idealSpeedUp(last)
	var laws ensemble
	if len(samples) > 1 {
		laws = weighLaws(samples, cellNoise)
		below, beyond = extendBelow(samples, laws), extendBeyond(samples, laws)
	}

	var c curve
	c = c.tabulate(1, first.level, below)
	for i, s := range samples {
		c = append(c, knot{math.Log(s.level), s.estimate})
		if i+1 < len(samples) {
			c = c.tabulate(s.level, samples[i+1].level, bridge(samples, i, laws))
		}
	}
	edge := math.Log(last.level)
	for i := 1; i <= knotsBeyond; i++ {
		logLevel := edge + float64(i)*knotStep
		c = append(c, knot{logLevel, beyond(math.Exp(logLevel))})
	}
	c.neverNarrowBeyond(edge)
	return c
}

// tabulate appends knots for the levels from one up to, but not including, another.
func (c curve) tabulate(from, to float64, predict predictor) curve {
	start, end := math.Log(from), math.Log(to)
	if start == end {
		return c
	}
	if len(c) == 0 {
		c = append(c, knot{start, predict(from)})
	}
	pieces := max(int(math.Ceil((end-start)/knotStep)), knotsPerGap)
	for i := 1; i < pieces; i++ {
		logLevel := lerp(start, end, float64(i)/float64(pieces))
		c = append(c, knot{logLevel, predict(math.Exp(logLevel))})
	}
	return c
}

// neverNarrowBeyond keeps laws that happen to cross from looking like certainty.
func (c curve) neverNarrowBeyond(edge float64) {
	for i := 1; i < len(c); i++ {
		if c[i].logLevel > edge {
			c[i].down, c[i].up = max(c[i].down, c[i-1].down), max(c[i].up, c[i-1].up)
		}
	}
}

func (c curve) at(logLevel float64) estimate {
	i := sort.Search(len(c), func(i int) bool { return c[i].logLevel > logLevel })
	if i == len(c) {
		return c[i-1].estimate
	}
	left, right := c[i-1], c[i]
	return left.toward(right.estimate, (logLevel-left.logLevel)/(right.logLevel-left.logLevel))
}
