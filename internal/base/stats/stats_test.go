package stats

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestMeanCI95MatchesTheStudentTable(t *testing.T) {
	// s = sqrt(2.5), and t(0.975, 4) = 2.776445.
	mean, ci95 := MeanCI95([]float64{1, 2, 3, 4, 5})
	if want := 2.776445 * math.Sqrt(2.5/5); mean != 3 || math.Abs(ci95-want) > 1e-6 {
		t.Errorf("got %v ± %v, want 3 ± %v", mean, ci95, want)
	}
}

func TestHistogramOfFewValuesIsExact(t *testing.T) {
	var h Histogram
	h.Add(99)
	h.Reset()
	for _, value := range []float64{14, 0, 8, 2} {
		h.Add(value)
	}
	got := []float64{h.Mean(), h.StdDev(), h.Percentile(25), h.Percentile(50), h.Percentile(51), h.Percentile(99)}
	if want := []float64{6, math.Sqrt(40), 0, 2, 8, 14}; !slices.EqualFunc(got, want, func(a, b float64) bool { return math.Abs(a-b) < 1e-12 }) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestPercentilesStayWithinTheirBoundOfASort(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	var h Histogram
	values := make([]float64, 100_000)
	for i := range values {
		values[i] = math.Exp(5 * rng.NormFloat64())
		h.Add(values[i])
	}
	slices.Sort(values)
	for percent := int64(1); percent <= 100; percent++ {
		exact := values[percent*1000-1]
		if got := h.Percentile(percent); got < exact || got > exact*1.002 {
			t.Errorf("p%d = %v, exact %v", percent, got, exact)
		}
	}
}
