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
	scratch []float64
	// last is the latest arrival, and predicted the answer since. Both are negative while there is none.
	last, predicted kernel.Time
}

// NewGaps returns a predictor that has seen no arrival.
func NewGaps(spec v1alpha1.GapPrediction) *Gaps {
	spec.Window, spec.Order, spec.Alpha = max(spec.Window, 1), max(spec.Order, 1), cmp.Or(spec.Alpha, defaultAlpha)
	return &Gaps{
		spec: spec, seconds: make([]float64, 0, 2*spec.Window), scratch: make([]float64, 2*spec.Window), last: -1, predicted: -1,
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
	case v1alpha1.PredictionWeightedMean:
		return weightedMean(gaps)
	case v1alpha1.PredictionBrown:
		return smoothTwice(gaps, g.spec.Alpha)
	case v1alpha1.PredictionARMA:
		return arma(gaps, g.scratch, int(g.spec.Order))
	case v1alpha1.PredictionARIMA:
		return g.arima(gaps, int(g.spec.Order))
	default:
		return stat.Mean(gaps, nil)
	}
}

// weightedMean counts the first gap once, the second twice, and so on.
func weightedMean(gaps []float64) (mean float64) {
	for i, gap := range gaps {
		mean += float64(i+1) * gap
	}
	return mean / float64(len(gaps)*(len(gaps)+1)/2)
}

// smoothTwice is Brown's double exponential smoothing. Its trend, a/(1-a) times the gap between the two, is the last step of the second.
func smoothTwice(gaps []float64, alpha float64) float64 {
	once, twice, trend := gaps[0], gaps[0], 0.0
	for _, gap := range gaps[1:] {
		once += alpha * (gap - once)
		trend = alpha * (once - twice)
		twice += trend
	}
	return 2*once - twice + trend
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
	return fitLags(gaps, mean, lags).dot(lagged(gaps, mean, len(gaps), lags))
}

// lagged returns a constant, and the values before the one at i.
func lagged(values []float64, mean float64, i, lags int) vector {
	row := vector{1}
	for lag := 1; lag <= lags; lag++ {
		row[lag] = values[i-lag] - mean
	}
	return row
}

func fitLags(values []float64, mean float64, lags int) vector {
	fit := leastSquares{terms: lags + 1}
	for i := lags; i < len(values); i++ {
		fit.add(lagged(values, mean, i, lags), values[i])
	}
	return fit.solve()
}
