package extrapolate

import "math"

// z90 is the half-width of a normal 90% interval, in standard deviations.
const z90 = 1.645

// estimate is the logarithm of a time, with how far its interval reaches down and up.
// Logarithms make errors relative and keep every bound positive.
type estimate struct {
	log, down, up float64
}

func measurement(point Point) estimate {
	reach := z90 * relativeError(point)
	return estimate{log: math.Log(point.Seconds), down: reach, up: reach}
}

// relativeError is capped where the time says nothing anyway, so that its square stays finite.
func relativeError(point Point) float64 {
	return min(point.StdErr/point.Seconds, 100)
}

// widen adds an independent source of uncertainty.
func (e estimate) widen(down, up float64) estimate {
	return estimate{e.log, math.Hypot(e.down, down), math.Hypot(e.up, up)}
}

// admit widens the side on which another plausible answer lies.
func (e estimate) admit(log float64) estimate {
	return e.widen(max(e.log-log, 0), max(log-e.log, 0))
}

// toward moves the given share of the way to other.
func (e estimate) toward(other estimate, share float64) estimate {
	return estimate{lerp(e.log, other.log, share), lerp(e.down, other.down, share), lerp(e.up, other.up, share)}
}

// around lays the interval around a time in seconds.
func (e estimate) around(seconds float64) Prediction {
	return Prediction{
		Seconds: seconds,
		Low:     representable(seconds * math.Exp(-e.down)),
		High:    representable(seconds * math.Exp(e.up)),
	}
}

func representable(seconds float64) float64 {
	return clamp(seconds, math.SmallestNonzeroFloat64, math.MaxFloat64)
}
