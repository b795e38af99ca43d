package extrapolate

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

func clamp(x, low, high float64) float64 { return max(low, min(x, high)) }

func lerp(from, to, share float64) float64 { return from + (to-from)*share }

// median is 0 for no values.
func median(values []float64) float64 {
	if len(values) == 0 {
		return 0
	}
	sorted := slices.Sorted(slices.Values(values))
	return (sorted[(len(sorted)-1)/2] + sorted[len(sorted)/2]) / 2
}

// trimmedMean leaves out the smallest and the largest of three or more values.
func trimmedMean(values []float64) float64 {
	sorted := slices.Sorted(slices.Values(values))
	if len(sorted) > 2 {
		sorted = sorted[1 : len(sorted)-1]
	}
	return floats.Sum(sorted) / float64(len(sorted))
}

// belief is 0 for an effect within two standard deviations of nothing, and rises to 1 at four.
// Extrapolation multiplies whatever it is given, so noise must count for exactly nothing.
func belief(effect, deviation float64) float64 {
	return clamp(effect/deviation/2-1, 0, 1)
}

// logLerp interpolates between two times that are given as logarithms, without overflow.
func logLerp(from, to, share float64) float64 {
	top := max(from, to)
	return top + math.Log((1-share)*math.Exp(from-top)+share*math.Exp(to-top))
}

// growth is the ratio of two times that are given as logarithms, capped to stay finite.
func growth(from, to float64) float64 {
	return math.Exp(clamp(to-from, -50, 50))
}

// arch is 0 at both ends of a gap and 1 in its middle, like the spread of a Brownian bridge.
func arch(share float64) float64 { return 2 * math.Sqrt(share*(1-share)) }
