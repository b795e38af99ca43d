package random

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/stat"
	"sigs.k8s.io/yaml"

	"emusim.io/emusim/api/v1alpha1"
)

func TestDrawsHaveTheTextbookMoments(t *testing.T) {
	tests := []struct {
		spec         string
		of           func(v1alpha1.Distribution) Law
		mean, stdDev float64
	}{
		{"constant: 3", Of, 3, 0},
		{"uniform: {min: 2, max: 8}", Of, 5, math.Sqrt(3)},
		{"exponential: {mean: 4}", Of, 4, 4},
		{"normal: {mean: 10, stdDev: 2}", Of, 10, 2},
		{"normal: {mean: 1e-9, stdDev: 1}", Of, math.Sqrt(2 / math.Pi), math.Sqrt(1 - 2/math.Pi)},
		{"logNormal: {mean: 10, stdDev: 5}", Of, 10, 5},
		{"gamma: {shape: 4, scale: 3}", Of, 12, 6},
		{"weibull: {shape: 2, scale: 2}", Of, math.Sqrt(math.Pi), math.Sqrt(4 - math.Pi)},
		{"pareto: {shape: 10, scale: 9}", Of, 10, math.Sqrt(1.25)},
		{"empirical: {values: [1, 5]}", Of, 3, 2},
		{"uniform: {min: 1, max: 6}", OfCount, 3.5, math.Sqrt(35.0 / 12)},
		{"constant: 0.2", OfCount, 1, 0},
		{"constant: 2.6", OfCount, 3, 0},
	}
	for _, test := range tests {
		t.Run(test.spec, func(t *testing.T) {
			var d v1alpha1.Distribution
			if err := yaml.UnmarshalStrict([]byte(test.spec), &d); err != nil {
				t.Fatal(err)
			}
			law, stream := test.of(d), Stream(1, 0)
			values := make([]float64, 200_000)
			for i := range values {
				values[i] = law.Draw(stream)
			}
			mean, stdDev := stat.MeanStdDev(values, nil)
			if math.Abs(mean-test.mean) > 0.01*test.mean || math.Abs(stdDev-test.stdDev) > 0.02*test.stdDev {
				t.Errorf("mean %v and deviation %v, want %v and %v", mean, stdDev, test.mean, test.stdDev)
			}
			if allocs := testing.AllocsPerRun(100, func() { law.Draw(stream) }); allocs > 0 {
				t.Errorf("a draw allocates %v times", allocs)
			}
		})
	}
}

func TestEachPartOfItsNamePicksAnotherStream(t *testing.T) {
	first := Stream(1, 0, "a", "b").Uint64()
	if again := Stream(1, 0, "a", "b").Uint64(); again != first {
		t.Error("one name gave two streams")
	}
	for i, other := range []uint64{Stream(2, 0, "a", "b").Uint64(), Stream(1, 1, "a", "b").Uint64(), Stream(1, 0, "ab").Uint64()} {
		if other == first {
			t.Errorf("name %d shares the stream", i)
		}
	}
}
