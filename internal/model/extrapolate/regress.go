package extrapolate

import (
	"math"

	"gonum.org/v1/gonum/mat"
)

// term is a power of p.
type term float64

const (
	parallelTerm term = -1
	serialTerm   term = 0
	overheadTerm term = 1
)

// Trying every subset of terms is how regress keeps coefficients from going negative.
// The simpler subsets come first, and win ties.
var (
	amdahlTerms    = [][]term{{serialTerm}, {parallelTerm}, {serialTerm, parallelTerm}}
	universalTerms = [][]term{
		{serialTerm}, {parallelTerm}, {serialTerm, parallelTerm},
		{overheadTerm}, {serialTerm, overheadTerm}, {parallelTerm, overheadTerm},
		{serialTerm, parallelTerm, overheadTerm},
	}
)

// regression is a sum of terms with positive coefficients, in units of its origin's level and time.
type regression struct {
	origin       sample
	terms        []term
	coefficients []float64
	squaredError float64
}

func (r regression) at(level float64) float64 {
	sum := 0.0
	for i, power := range r.terms {
		sum += r.coefficients[i] * math.Pow(level/r.origin.level, float64(power))
	}
	return r.origin.log + math.Log(sum)
}

// regress returns the subset of terms with the least squared relative error.
func regress(samples []sample, subsets [][]term) regression {
	const tie = 1e-12
	best := regression{origin: samples[len(samples)-1], terms: []term{serialTerm}, coefficients: []float64{1}, squaredError: math.MaxFloat64}
	for _, terms := range subsets {
		if r, ok := leastSquares(samples, terms); ok && r.squaredError < best.squaredError-tie {
			best = r
		}
	}
	return best
}

// leastSquares fails unless the samples determine the coefficients and all of them are positive.
func leastSquares(samples []sample, terms []term) (regression, bool) {
	if len(terms) > len(samples) {
		return regression{}, false
	}
	r := regression{origin: samples[len(samples)-1], terms: terms, coefficients: make([]float64, len(terms))}
	design, ones := mat.NewDense(len(samples), len(terms), nil), mat.NewVecDense(len(samples), nil)
	for i, s := range samples {
		ones.SetVec(i, 1)
		for j, power := range terms {
			design.Set(i, j, math.Pow(s.level/r.origin.level, float64(power))/growth(r.origin.log, s.log))
		}
	}
	if err := mat.NewVecDense(len(terms), r.coefficients).SolveVec(design, ones); err != nil {
		return regression{}, false
	}
	for _, coefficient := range r.coefficients {
		if !(coefficient > 0) {
			return regression{}, false
		}
	}
	for _, s := range samples {
		miss := r.at(s.level) - s.log
		r.squaredError += miss * miss
	}
	return r, true
}
