package random

import (
	"math"
	"testing"
)

func TestExpAgreesWithTheStandardLibrary(t *testing.T) {
	rng := Stream(1, 0)
	for _, scale := range []float64{1e-9, 0.01, 1, 30, 300} {
		for range 20_000 {
			x := scale * rng.NormFloat64()
			if got, want := exp(x), math.Exp(x); got != want && !(math.Abs(got/want-1) < 1e-15) {
				t.Fatalf("exp(%g) is %g, not %g", x, got, want)
			}
		}
	}
}
