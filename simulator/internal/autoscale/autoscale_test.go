package autoscale

import (
	"testing"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/testkit"
	"emusim.io/emusim/simulator/internal/kernel"
)

// The sizes are worked out from GetResourceReplicas and convertDesiredReplicasWithRules of Kubernetes 1.37.
func TestTheHPADecidesAsKubernetesDoes(t *testing.T) {
	for _, test := range []struct {
		name                    string
		target                  float64
		perMille                int
		ready, booting, desired int
	}{
		{"up by the ratio", 0.5, 800, 10, 0, 16},
		{"down by the ratio, rounded up", 0.5, 210, 10, 0, 5},
		{"at the upper end of the tolerance", 0.5, 550, 10, 0, 10},
		{"fractions of a percent are dropped", 0.5, 559, 10, 0, 10},
		{"beyond the tolerance", 0.5, 560, 10, 0, 12},
		{"at the lower end of the tolerance", 0.5, 450, 10, 0, 10},
		{"no more than double", 0.1, 1000, 10, 0, 20},
		{"or than four", 0.1, 1000, 1, 0, 4},
		{"booting VMs count as idle", 0.5, 1000, 6, 2, 12},
		{"and bring it within the tolerance", 0.5, 1000, 5, 5, 10},
		{"but do not turn growth into shrinking", 0.5, 600, 2, 8, 10},
		{"and are left out when it shrinks", 0.5, 250, 4, 4, 2},
		{"no ready VM, no metric", 0.5, 0, 0, 3, 3},
	} {
		h := NewHPA(v1alpha1.UtilizationScaling{Target: test.target, Tolerance: new(0.1), StabilizationWindow: "1s"}, test.ready+test.booting)
		h.Meter(0, test.perMille*test.ready, 1000*test.ready)
		if got := h.Decide(15*kernel.Second, test.ready, test.booting); got != test.desired {
			t.Errorf("%s: got %d, want %d", test.name, got, test.desired)
		}
	}
}

func TestTheWindowHoldsTheHighestRecommendation(t *testing.T) {
	h := NewHPA(v1alpha1.UtilizationScaling{Target: 0.5, StabilizationWindow: "30s"}, 8)
	h.Meter(0, 0, 8)
	// The busy cores call for 6, 2, 4, 2, 2 and 2 VMs, after the 8 of the start.
	changes, want := []int{3, -2, 1, -1, 0, 0}, []int{8, 8, 6, 4, 4, 2}
	for i, change := range changes {
		now := kernel.Time(i) * 15 * kernel.Second
		h.Meter(now, change, 0)
		if got := h.Decide(now+15*kernel.Second, 8, 0); got != want[i] {
			t.Errorf("decision %d: got %d, want %d", i+1, got, want[i])
		}
	}
}

func TestPredictedGaps(t *testing.T) {
	type spec = v1alpha1.GapPrediction
	for _, test := range []struct {
		name string
		spec spec
		gaps []float64
		want float64
	}{
		{"before any gap", spec{Method: v1alpha1.PredictionMean, Window: 9}, nil, 0},
		{"a window that has wrapped", spec{Method: v1alpha1.PredictionMean, Window: 2}, []float64{9, 9, 9, 9, 9, 1, 3}, 2},
		{"a line through scatter", spec{Method: v1alpha1.PredictionRegression, Window: 9}, []float64{1, 3, 2}, 3},
		{"a line below zero", spec{Method: v1alpha1.PredictionRegression, Window: 9}, []float64{9, 1}, 0},
		{"squares", spec{Method: v1alpha1.PredictionRegression, Order: 2, Window: 9}, []float64{1, 4, 9, 16}, 25},
		{"cubes", spec{Method: v1alpha1.PredictionRegression, Order: 3, Window: 9}, []float64{1, 8, 27, 64, 125}, 216},
		{"too few for the degree", spec{Method: v1alpha1.PredictionRegression, Order: 3, Window: 9}, []float64{2, 4}, 6},
		{"smoothing", spec{Method: v1alpha1.PredictionExponentialSmoothing, Window: 9}, []float64{8, 4, 10}, 8},
		// The level goes 2, 3, 4.75, and the trend 0, 0.5, 1.125.
		{"with a trend", spec{Method: v1alpha1.PredictionExponentialSmoothing, Beta: 0.5, Window: 9}, []float64{2, 4, 6}, 5.875},
		{"alternation", spec{Method: v1alpha1.PredictionAutoregression, Window: 9}, []float64{1, 9, 1, 9, 1}, 9},
		{"Fibonacci", spec{Method: v1alpha1.PredictionAutoregression, Order: 2, Window: 9}, []float64{1, 1, 2, 3, 5, 8}, 13},
		{"even gaps", spec{Method: v1alpha1.PredictionAutoregression, Order: 3, Window: 9}, []float64{.1, .1, .1, .1, .1, .1, .1}, .1},
	} {
		g, now := NewGaps(test.spec), kernel.Time(0)
		g.Arrive(now)
		for _, gap := range test.gaps {
			now += kernel.FromSeconds(gap)
			g.Arrive(now)
		}
		testkit.Near(t, test.name, g.Next().Seconds(), test.want, 1e-8)
	}
}
