package itemcost

import (
	"testing"

	"emusim.io/emusim/internal/testkit"
)

func TestTailsRecoverAnExponentialScale(t *testing.T) {
	// The expected j-th spacing of an exponential law is its scale over j.
	longest := []float64{100}
	for j := 1.0; j <= 9; j++ {
		longest = append(longest, longest[len(longest)-1]-10/j)
	}
	likely, high := tails(longest, scatter{share: 1}, 0.1)
	testkit.Near(t, "likely", likely, 0.1, 1e-9)
	testkit.Near(t, "high", high, 0.1*1.3956, 1e-4) // e to the 1/sqrt(9)
}

func TestASecondKindOfItemIsNoTailButOneOutlierIs(t *testing.T) {
	_, kinds := tails([]float64{10.2, 10.1, 10, 1.03, 1.02, 1.01, 1}, scatter{share: 1}, 0.2)
	_, outlier := tails([]float64{10, 1.05, 1.04, 1.03, 1.02, 1.01, 1}, scatter{share: 1}, 0.2)
	if outlier < 2*kinds {
		t.Errorf("two kinds give %v, and an outlier %v", kinds, outlier)
	}
}
