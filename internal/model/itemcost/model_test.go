package itemcost

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"emusim.io/emusim/internal/testkit"
)

var bounds = []Bound{Faster, Expected, Slower}

func fitBag(bag []float64, sampled int) *Model {
	return must(Fit(len(bag), observe(bag, sampled, 1)))
}

func TestFitRefusesWhatIsNoSample(t *testing.T) {
	for name, sample := range map[string][]Observation{
		"empty":          nil,
		"before the bag": {seen(-1, 1, 1)},
		"past the bag":   {seen(9, 2, 1)},
		"overflowing":    {seen(1, math.MaxInt, 1)},
		"no items":       {seen(0, 0, 1)},
		"not a number":   {seen(0, 1, math.NaN())},
		"infinite":       {seen(0, 1, math.Inf(1))},
		"overlapping":    {seen(0, 3, 1), seen(2, 3, 1)},
	} {
		if _, err := Fit(10, sample); err == nil {
			t.Errorf("%s: no error", name)
		}
	}
}

func TestAMeasuredBagIsFixed(t *testing.T) {
	m := must(Fit(6, []Observation{seen(4, 2, 5), seen(0, 3, 6), seen(3, 1, -0.01), seen(4, 2, 7)}))
	if low, expected, high := m.Total(); !m.Fixed() || low != 12 || expected != 12 || high != 12 {
		t.Errorf("fixed %v, total %v %v %v", m.Fixed(), low, expected, high)
	}
	for item, want := range []float64{2, 2, 2, 0, 3, 3} {
		for key, bound := range bounds {
			testkit.Near(t, "cost", m.Cost(bound, uint64(key), item, 1), want, 1e-15)
		}
	}
}

func TestEqualItemsStayEqual(t *testing.T) {
	const items = 2_000_000_000
	for _, seconds := range []float64{0, 0.1} {
		var sample []Observation
		for _, item := range Pick(items, 30, 30, 1) {
			sample = append(sample, seen(item, 1, seconds))
		}
		m := must(Fit(items, sample))
		for _, bound := range bounds {
			for _, count := range []int{0, 1, 100, 1e6, items, items + 5} {
				testkit.Near(t, "cost", m.Cost(bound, 1, items-count, count), seconds*float64(count), 1e-12)
			}
		}
	}
}

func TestOneObservationGivesNoCertainty(t *testing.T) {
	low, expected, high := must(Fit(1000, []Observation{seen(500, 1, 2)})).Total()
	if testkit.Near(t, "total", expected, 2000, 1e-12); low > 1000 || high < 4000 {
		t.Errorf("the interval is %v to %v", low, high)
	}
}

func TestAStubDoesNotStandForWholeBlocks(t *testing.T) {
	_, total, _ := must(Fit(1001, []Observation{seen(0, 100, 100), seen(500, 100, 100), seen(1000, 1, 50)})).Total()
	testkit.Near(t, "total", total, 1050, 1e-12)
}

func TestBlocksActAsLargeItems(t *testing.T) {
	const block = 7
	sample := observe(lognormal.bag(300, 1), 30, 1)
	blocks := slices.Clone(sample)
	for i := range blocks {
		blocks[i].First, blocks[i].Count = blocks[i].First*block, block
	}
	single, blocked := must(Fit(300, sample)), must(Fit(300*block, blocks))
	for item := range 300 {
		for _, bound := range bounds {
			testkit.Near(t, "cost", blocked.Cost(bound, 1, item*block, block), single.Cost(bound, 1, item, 1), 1e-9)
		}
	}
}

func TestTotalOfNormalItemsHasStudentsInterval(t *testing.T) {
	// The items lie together, so their order says nothing.
	const n = 200
	var sample []Observation
	for i := range n {
		sample = append(sample, seen(i, 1, distuv.Normal{Mu: 100, Sigma: 10}.Quantile((float64(i)+0.5)/n)))
	}
	for _, items := range []float64{1e6, 2000} {
		low, expected, high := must(Fit(int(items), sample)).Total()
		testkit.Near(t, "total", expected, 100*items, 0.001)
		halfWidth := 1.653 * 10 * items * math.Sqrt((1-n/items)/n)
		testkit.Near(t, "lower margin", expected-low, halfWidth, 0.05)
		// The unseen tail adds to this side.
		testkit.Near(t, "upper margin", high-expected, 1.1*halfWidth, 0.1)
	}
}

func TestTotalNarrowsToNothing(t *testing.T) {
	bag, last := lognormal.bag(1000, 1), math.Inf(1)
	for _, sampled := range []int{10, 100, 500, 900, 999, 1000} {
		low, _, high := fitBag(bag, sampled).Total()
		width := (high - low) / floats.Sum(bag)
		if width >= last || sampled == 999 && width > 0.005 || sampled == 1000 && width != 0 {
			t.Errorf("with %d items the width goes from %v to %v", sampled, last, width)
		}
		last = width
	}
}

func TestTotalIsTheMeanOfTheBags(t *testing.T) {
	const items = 100_000
	for _, k := range kinds {
		m := fitBag(k.bag(items, 1), 30)
		low, expected, high := m.Total()
		for i, want := range []float64{low, expected, high} {
			totals := make([]float64, 200)
			for key := range totals {
				totals[key] = m.Cost(bounds[i], uint64(key), 0, items)
			}
			testkit.Near(t, k.name, stat.Mean(totals, nil), want, 0.01)
		}
	}
}

func TestIntervalsHoldOnLogNormalBags(t *testing.T) {
	for i, s := range scoreKind(lognormal, simulated(Fit), 120, setting{30, 1}, 200) {
		if got := s.coverage(); got < 0.84 || got > 0.98 {
			t.Errorf("figure %d: the interval holds %v of the time", i, got)
		}
	}
}

func TestAccuracyOnRealBags(t *testing.T) {
	// The limits leave room for the chance in so few trials. BenchmarkSampledMakespan has the real figures.
	for i, s := range pooled(scorePrograms(realBags(t), simulated(Fit), 30, 30, 0)) {
		if err, holds := quantile(0.5, s.errors), s.coverage(); err > 0.08 || holds < 0.82 || holds > 0.98 {
			t.Errorf("figure %d: median error %v, and the interval holds %v of the time", i, err, holds)
		}
	}
}

func seen(first, count int, seconds float64) Observation {
	return Observation{First: first, Count: count, Seconds: seconds}
}
