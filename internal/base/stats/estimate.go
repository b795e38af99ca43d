// Package stats summarises measurements. Real and simulated figures both go through it, so that
// they are comparable.
package stats

import (
	"math"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

// MeanCI95 returns the mean of independent values and the half-width of its 95% Student interval,
// which is zero for a single value.
func MeanCI95(values []float64) (mean, ci95 float64) {
	if len(values) == 1 {
		return values[0], 0
	}
	mean, stdDev := stat.MeanStdDev(values, nil)
	return mean, Student95(len(values)) * stdDev / math.Sqrt(float64(len(values)))
}

// Student95 is the number of standard errors in the half-width of a 95% interval over count values.
// With fewer than two, the count is taken as unknown and large.
func Student95(count int) float64 {
	if count < 2 {
		return distuv.UnitNormal.Quantile(0.975)
	}
	return distuv.StudentsT{Sigma: 1, Nu: float64(count - 1)}.Quantile(0.975)
}
