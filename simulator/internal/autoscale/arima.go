package autoscale

import "gonum.org/v1/gonum/stat"

// longLags is the order of the autoregression whose errors stand in for the unseen ones.
const longLags = maxTerms - 1

// arma fits each value to so many before it and to the last error, by the two regressions of Hannan and Rissanen (1982).
// errors is memory for as many as there are values. With too few to fit, it is an autoregression.
func arma(values, errors []float64, lags int) float64 {
	if len(values) <= 4*longLags {
		return autoregress(values, lags)
	}
	mean := stat.Mean(values, nil)
	long := fitLags(values, mean, longLags)
	for i := longLags; i < len(values); i++ {
		errors[i] = values[i] - long.dot(lagged(values, mean, i, longLags))
	}
	row := func(i int) vector {
		terms := lagged(values, mean, i, lags)
		terms[lags+1] = errors[i-1]
		return terms
	}
	fit := leastSquares{terms: lags + 2}
	for i := longLags + 1; i < len(values); i++ {
		fit.add(row(i), values[i])
	}
	return fit.solve().dot(row(len(values)))
}

// arima is arma on the changes from each gap to the next.
func (g *Gaps) arima(gaps []float64, lags int) float64 {
	last := gaps[len(gaps)-1]
	if len(gaps) < 2 {
		return last
	}
	changes := g.scratch[len(gaps):][:len(gaps)-1]
	for i := range changes {
		changes[i] = gaps[i+1] - gaps[i]
	}
	return last + arma(changes, g.scratch, lags)
}
