package random

import "math/rand/v2"

// Factors gives the draws of LogNormal with a mean of 1. It makes them in batches, since the
// processor can work on several exponentials at once when nothing waits for them.
type Factors struct {
	mu, sigma float64
	rng       *rand.Rand
	left      []float64
	batch     *[64]float64
}

// NewFactors takes over a generator, which nothing else may then draw from.
func NewFactors(stdDev float64, rng *rand.Rand) Factors {
	mu, sigma := logMoments(1, stdDev)
	return Factors{mu: mu, sigma: sigma, rng: rng, batch: new([64]float64)}
}

// Next returns the next draw.
func (f *Factors) Next() float64 {
	if len(f.left) == 0 {
		f.refill()
	}
	next := f.left[0]
	f.left = f.left[1:]
	return next
}

func (f *Factors) refill() {
	f.left = f.batch[:]
	for i := range f.left {
		f.left[i] = f.mu + f.sigma*f.rng.NormFloat64()
	}
	for i, logarithm := range f.left {
		f.left[i] = exp(logarithm)
	}
}
