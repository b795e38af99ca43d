package autoscale

import (
	"cmp"
	"slices"

	"gonum.org/v1/gonum/stat"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/simulator/internal/kernel"
)

const defaultAlpha = 0.5

// Gaps predicts the next gap between arrivals.
type Gaps struct {
	spec              v1alpha1.GapPrediction
	shortest, longest kernel.Time
	// seconds ends with the window. It holds up to two, so that it is seldom moved.
	seconds []float64
	// last is the latest arrival, and predicted the answer since. Both are negative while there is none.
	last, predicted kernel.Time
}

// NewGaps returns a predictor that has seen no arrival.
func NewGaps(spec v1alpha1.GapPrediction) *Gaps {
	spec.Window, spec.Order, spec.Alpha = max(spec.Window, 1), max(spec.Order, 1), cmp.Or(spec.Alpha, defaultAlpha)
	return &Gaps{
		spec: spec, seconds: make([]float64, 0, 2*spec.Window), last: -1, predicted: -1,
		shortest: kernel.FromDuration(spec.Min.Value()), longest: cmp.Or(kernel.FromDuration(spec.Max.Value()), kernel.Horizon),
	}
}

// Arrive notes an arrival.
func (g *Gaps) Arrive(now kernel.Time) {
	if len(g.seconds) == cap(g.seconds) {
		g.seconds = g.seconds[:copy(g.seconds, g.seconds[g.spec.Window:])]
	}
	if g.last >= 0 {
		g.seconds = append(g.seconds, (now - g.last).Seconds())
	}
	g.last, g.predicted = now, -1
}

// Next returns the predicted gap within its limits. Before any gap it is the shortest.
func (g *Gaps) Next() kernel.Time {
	if g.predicted < 0 {
		window := g.seconds[max(len(g.seconds)-int(g.spec.Window), 0):]
		g.predicted = min(max(kernel.FromSeconds(max(g.predict(window), 0)), g.shortest), g.longest)
	}
	return g.predicted
}

func (g *Gaps) predict(gaps []float64) float64 {
	if len(gaps) == 0 {
		return 0
	}
	switch g.spec.Method {
	case v1alpha1.PredictionMax:
		return slices.Max(gaps)
	case v1alpha1.PredictionRegression:
		return regress(gaps, int(g.spec.Order))
	case v1alpha1.PredictionAutoregression:
		return autoregress(gaps, int(g.spec.Order))
	case v1alpha1.PredictionExponentialSmoothing:
		return smooth(gaps, g.spec.Alpha, g.spec.Beta)
	default:
		return stat.Mean(gaps, nil)
	}
}

// smooth is Holt's method, which with a beta of zero is simple exponential smoothing.
func smooth(gaps []float64, alpha, beta float64) float64 {
	level, trend := gaps[0], 0.0
	for _, gap := range gaps[1:] {
		next := alpha*gap + (1-alpha)*(level+trend)
		level, trend = next, beta*(next-level)+(1-beta)*trend
	}
	return level + trend
}

// regress fits a polynomial of the index. The next gap has the index zero, so it is the constant term.
func regress(gaps []float64, degree int) float64 {
	fit := leastSquares{terms: degree + 1}
	for i, gap := range gaps {
		x := float64(i-len(gaps)) / float64(len(gaps))
		fit.add(vector{1, x, x * x, x * x * x}, gap)
	}
	return fit.solve()[0]
}

// autoregress fits each gap to the ones before it. With too few to fit, it returns their mean.
func autoregress(gaps []float64, lags int) float64 {
	mean := stat.Mean(gaps, nil)
	if len(gaps) <= 2*lags {
		return mean
	}
	before := func(i int) vector {
		row := vector{1}
		for lag := 1; lag <= lags; lag++ {
			row[lag] = gaps[i-lag] - mean
		}
		return row
	}
	fit := leastSquares{terms: lags + 1}
	for i := lags; i < len(gaps); i++ {
		fit.add(before(i), gaps[i])
	}
	return fit.solve().dot(before(len(gaps)))
}
