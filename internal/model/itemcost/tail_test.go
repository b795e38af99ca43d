package itemcost

import (
	"math"
	"slices"
	"testing"

	"emusim.io/emusim/internal/testkit"
)

func TestTailsRecoverAnExponentialScale(t *testing.T) {
	// The expected j-th spacing of an exponential law is its scale over j.
	longest := []float64{100}
	for j := 1.0; j <= 9; j++ {
		longest = append(longest, longest[len(longest)-1]-10/j)
	}
	all := fitTails(longest, scatter{share: 1}, tuning{factor: 1})
	testkit.Near(t, "scale", all.likely.scale, 0.1, 1e-9)
	testkit.Near(t, "spread", all.scaleSpread, math.Hypot(1.0/3, scaleDoubt), 1e-9) // one over the root of 9 spacings
}

func TestASecondKindOfItemIsNoTailButOneOutlierIs(t *testing.T) {
	kinds := fitTails([]float64{10.2, 10.1, 10, 1.03, 1.02, 1.01, 1}, scatter{share: 1}, tuned).likely.scale
	outlier := fitTails([]float64{10, 1.05, 1.04, 1.03, 1.02, 1.01, 1}, scatter{share: 1}, tuned).likely.scale
	if outlier < 2*kinds {
		t.Errorf("two kinds give %v, and an outlier %v", kinds, outlier)
	}
}

func TestATailHasTheMomentsOfItsLaw(t *testing.T) {
	// The generalised Pareto law has the mean σ/(1-ξ), and the second moment 2σ²/((1-ξ)(1-2ξ)).
	whole := tail{scale: 2, shape: 0.25}.integrals(1)
	testkit.Near(t, "mean", whole.first, 8.0/3, 1e-12)
	testkit.Near(t, "second moment", whole.second, 64.0/3, 1e-12)
	testkit.Near(t, "exponential median", tail{scale: 2}.excess(0.5), 2*math.Ln2, 1e-12)
}

func TestOnlyALogNormalSampleGetsALogNormalTail(t *testing.T) {
	for _, n := range []int{30, 300} {
		chanceOf := func(k kind) (mean float64) {
			for seed := range int64(100) {
				costs := slices.Sorted(slices.Values(k.bag(n, seed)))
				slices.Reverse(costs)
				_, chance := fitLogNormal(costs, scatter{share: 1})
				mean += chance / 100
			}
			return mean
		}
		if yes, no := chanceOf(lognormal), chanceOf(oneRun); yes < 0.8 || no > 0.01 {
			t.Errorf("of %d costs, log-normal ones get a chance of %g, and two kinds of item %g", n, yes, no)
		}
	}
}
