package extrapolate

import "math"

// These set the width of the interval. docs/model.md says how they were chosen.
const (
	// drift is the uncertainty that each unit of log distance adds, even to a perfect fit.
	drift = 0.05
	// unseenBottleneck raises the upper bound with the square of log distance, because a large
	// fleet meets limits that a small one gives no sign of.
	unseenBottleneck = 0.03
	// serialUncertainty is the least uncertainty about the serial share of the time at the largest level.
	serialUncertainty = 0.05
	// stallShare is how much of a predicted speed-up, in logarithms, may fail to come.
	stallShare = 0.8
	// cliffReach is the share of an unexplained step that the middle of its gap may be off by.
	cliffReach = 0.75
	// fadeRate is how fast a measurement's own error stops mattering, with log distance.
	fadeRate = 3.0
)

// fade falls from 1 to 0 with log distance from a measurement.
func fade(distance float64) float64 { return math.Exp(-fadeRate * distance) }
