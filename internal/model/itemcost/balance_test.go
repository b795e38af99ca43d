package itemcost

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/stat"
)

// Sizes with σ = 0.5 vary by 53% of their mean, so the mean of 30 at random is off by 53% / √30, about 10%.
func TestABalancedSampleHasTheMeanSizeOfItsBag(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	var plain, balanced []float64
	for seed := range int64(40) {
		sizes := make([]float64, 1000)
		for i := range sizes {
			sizes[i] = math.Exp(0.5 * random.NormFloat64())
		}
		mean := stat.Mean(sizes[1:], nil)
		sizes[0] = 1000
		errorOf := func(seed int64) float64 {
			var sample []float64
			for _, unit := range Pick(len(sizes), 30, 31, seed) {
				if unit != 0 && len(sample) < 30 {
					sample = append(sample, sizes[unit])
				}
			}
			return stat.Mean(sample, nil)/mean - 1
		}
		plain, balanced = append(plain, errorOf(seed)), append(balanced, errorOf(BalancedSeed(sizes, []int{0}, 30, seed)))
	}
	rms := func(errors []float64) float64 { return math.Sqrt(stat.MomentAbout(2, errors, 0, nil)) }
	if rms(plain) < 0.07 || rms(balanced) > 0.02 {
		t.Errorf("the mean size is off by %.3f at random, and by %.3f in balance", rms(plain), rms(balanced))
	}
}

func TestSizesThatSayNothingLeaveTheSeed(t *testing.T) {
	for _, sizes := range [][]float64{nil, {5, 5, 5, 5}, {1, 9}} {
		if got := BalancedSeed(sizes, nil, 2, 7); got != 7 {
			t.Errorf("got the seed %d for %v", got, sizes)
		}
	}
}
