package extrapolate

import (
	"maps"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"
)

// outcome is a prediction of a point that the fit did not see.
type outcome struct {
	program string
	Prediction
	actual float64
}

type outcomes []outcome

// split divides a curve into points to fit and points to predict. It may leave either empty.
type split func(realCurve) (fit, check []Point)

func published(c realCurve) (fit, check []Point) {
	return c.points[:c.published], c.points[c.published:]
}

// stretch fits so many levels after skipping some, and predicts all the larger ones.
func stretch(skip, count int) split {
	return func(c realCurve) (fit, check []Point) {
		end := min(skip+count, len(c.points))
		return c.points[skip:end], c.points[end:]
	}
}

// stretches is every stretch with a number of levels in a range.
func stretches(skip, least, most int) []split {
	var splits []split
	for count := least; count <= most; count++ {
		splits = append(splits, stretch(skip, count))
	}
	return splits
}

// everyOther fits the first, third and later odd levels, and predicts those between them.
func everyOther(c realCurve) (fit, check []Point) {
	for i, point := range c.points {
		if i%2 == 0 || i == len(c.points)-1 {
			fit = append(fit, point)
		} else {
			check = append(check, point)
		}
	}
	return fit, check
}

// method fits some points of a curve.
type method func(tb testing.TB, c realCurve, fit []Point) func(p, c int) Prediction

func auto(tb testing.TB, _ realCurve, fit []Point) func(p, c int) Prediction {
	return mustFit(tb, fit).Predict
}

// withCores knows the worker's vCPUs, and that each copy has one thread.
func withCores(tb testing.TB, c realCurve, fit []Point) func(p, c int) Prediction {
	return mustFitOn(tb, Worker{Cores: c.vCPUs, TaskCores: 1}, fit).Predict
}

func predictAll(tb testing.TB, curves []realCurve, m method, splits ...split) outcomes {
	var all outcomes
	for _, c := range curves {
		for _, divide := range splits {
			fit, check := divide(c)
			if len(check) == 0 {
				continue
			}
			predict := m(tb, c, fit)
			for _, point := range check {
				all = append(all, outcome{c.program, predict(point.Parallelism, point.Concurrency), point.Seconds})
			}
		}
	}
	return all
}

func (all outcomes) programs() []string {
	return slices.Sorted(maps.Keys(all.counts()))
}

func (all outcomes) counts() map[string]float64 {
	counts := map[string]float64{}
	for _, o := range all {
		counts[o.program]++
	}
	return counts
}

func (all outcomes) of(program string) outcomes {
	return slices.DeleteFunc(slices.Clone(all), func(o outcome) bool { return o.program != program })
}

func (all outcomes) without(program string) outcomes {
	return slices.DeleteFunc(slices.Clone(all), func(o outcome) bool { return o.program == program })
}

func (all outcomes) values(of func(outcome) float64) []float64 {
	values := make([]float64, len(all))
	for i, o := range all {
		values[i] = of(o)
	}
	return values
}

func (all outcomes) errorPercent() float64 {
	return stat.Mean(all.values(func(o outcome) float64 { return 100 * math.Abs(o.Seconds/o.actual-1) }), nil)
}

func (all outcomes) coveragePercent() float64 {
	missed := slices.DeleteFunc(slices.Clone(all), func(o outcome) bool { return holds(o.Prediction, o.actual) })
	return 100 - 100*float64(len(missed))/float64(len(all))
}

// width is the geometric mean of High over Low.
func (all outcomes) width() float64 {
	return stat.GeometricMean(all.values(func(o outcome) float64 { return width(o.Prediction) }), nil)
}

// neededScale is by how much the interval must be stretched, in logarithms, to just hold.
func (o outcome) neededScale() float64 {
	miss := math.Log(o.actual / o.Seconds)
	return max(miss/math.Log(o.High/o.Seconds), -miss/math.Log(o.Seconds/o.Low))
}

// calibration is the scale at which 90% of the intervals hold, with every program counting equally.
func (all outcomes) calibration() float64 {
	counts := all.counts()
	scales, weights := all.values(outcome.neededScale), all.values(func(o outcome) float64 { return 1 / counts[o.program] })
	stat.SortWeighted(scales, weights)
	return stat.Quantile(0.9, stat.Empirical, scales, weights)
}

// heldOut scales each program's intervals as the other programs of a reference set ask.
func (all outcomes) heldOut(reference outcomes) outcomes {
	var scaled outcomes
	for _, program := range all.programs() {
		scale := reference.without(program).calibration()
		for _, o := range all.of(program) {
			o.Low, o.High = o.Seconds*math.Pow(o.Low/o.Seconds, scale), o.Seconds*math.Pow(o.High/o.Seconds, scale)
			scaled = append(scaled, o)
		}
	}
	return scaled
}
