package itemcost

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"emusim.io/emusim/internal/testkit"
)

// someWorlds returns the expected world and two drawn ones.
func someWorlds(m *Model) []*World {
	rng := rand.New(rand.NewPCG(1, 2))
	return []*World{m.Expected(), m.Draw(rng), m.Draw(rng)}
}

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
		for key, w := range someWorlds(m) {
			testkit.Near(t, "cost", w.Cost(uint64(key), item, 1), want, 1e-15)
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
		for _, w := range someWorlds(m) {
			for _, count := range []int{0, 1, 100, 1e6, items, items + 5} {
				testkit.Near(t, "cost", w.Cost(1, items-count, count), seconds*float64(count), 1e-12)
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
	single, blocked := someWorlds(must(Fit(300, sample))), someWorlds(must(Fit(300*block, blocks)))
	for item := range 300 {
		for i := range single {
			testkit.Near(t, "cost", blocked[i].Cost(1, item*block, block), single[i].Cost(1, item, 1), 1e-9)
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
		testkit.Near(t, "width", high-low, 2*halfWidth, 0.05)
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

func TestWorkIsTheMeanOfAWorldsBags(t *testing.T) {
	const items = 100_000
	for _, k := range kinds {
		for _, w := range someWorlds(fitBag(k.bag(items, 1), 30)) {
			totals := make([]float64, 200)
			for key := range totals {
				totals[key] = w.Cost(uint64(key), 0, items)
			}
			testkit.Near(t, k.name, stat.Mean(totals, nil), w.Work(), 0.01)
		}
	}
}

func TestAResizedBagIsAsUnsureAsTheSamplesMean(t *testing.T) {
	// All of the small bag was measured, and it is still only a sample of the large one.
	const n, items = 200, 1_000_000
	bag := make([]float64, n)
	for i := range bag {
		bag[i] = distuv.Normal{Mu: 100, Sigma: 10}.Quantile((float64(i*77%n) + 0.5) / n)
	}
	m := fitBag(bag, n).Resized(items)
	low, expected, high := m.Total()
	testkit.Near(t, "total", expected, 100*items, 0.001)
	testkit.Near(t, "width", high-low, 2*1.653*10*items/math.Sqrt(n), 0.1)
	if m.Fixed() {
		t.Error("none of the large bag was measured, yet it is fixed")
	}
}

func TestAResizedBagKeepsItsShareOfOutliers(t *testing.T) {
	// One item in 100 was measured for being large. It adds 0.99 s to the mean of 1 s.
	sample := []Observation{{First: 99, Count: 1, Seconds: 100, Atypical: true}}
	for i := range 30 {
		sample = append(sample, seen(3*i, 1, 1))
	}
	_, total, _ := must(Fit(100, sample)).Resized(50_000).Total()
	testkit.Near(t, "total", total, 50_000*1.99, 1e-9)
}

// manyWaves are the figures that the bulk of the items decides. docs/sampling-model.md gives the others, where the longest item does.
var manyWaves = []int{len(waves) - 1, totalWork}

func TestChancesComeTrueOnLogNormalBags(t *testing.T) {
	all := scoreKind(lognormal, simulated(Fit), 480, setting{30, 1}, 300)
	for _, figure := range manyWaves {
		for i, level := range levels {
			if got := all[figure].share(all[figure].within[i]); math.Abs(got-level) > 0.07 {
				t.Errorf("figure %d: chances of %v come true %v of the time", figure, level, got)
			}
		}
	}
}

func TestAccuracyOnRealBags(t *testing.T) {
	// The limits leave room for the chance in so few trials. BenchmarkSampledMakespan has the real figures.
	all := pooled(scorePrograms(testkit.RealBags(t), simulated(Fit), 30, 30, 0))
	for _, figure := range manyWaves {
		if err, holds := quantile(0.5, all[figure].errors), all[figure].coverage(); err > 0.08 || holds < 0.82 || holds > 0.98 {
			t.Errorf("figure %d: median error %v, and the interval holds %v of the time", figure, err, holds)
		}
	}
}

func seen(first, count int, seconds float64) Observation {
	return Observation{First: first, Count: count, Seconds: seconds}
}
