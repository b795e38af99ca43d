package itemcost

import (
	"fmt"
	"hash/crc32"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"emusim.io/emusim/internal/testkit"
)

type sizeLaw struct {
	name string
	size func(r *rand.Rand, item int) float64
}

type costLaw struct {
	name string
	cost func(size float64) float64
}

var (
	rareLarge = sizeLaw{"2% are 30 times as large", func(r *rand.Rand, _ int) float64 {
		return (0.8 + 0.4*r.Float64()) * map[bool]float64{false: 1, true: 30}[r.Float64() < 0.02]
	}}
	sizeLaws = []sizeLaw{
		rareLarge,
		{"log-normal", func(r *rand.Rand, _ int) float64 { return math.Exp(r.NormFloat64()) }},
		{"Pareto", func(r *rand.Rand, _ int) float64 { return math.Exp(r.ExpFloat64() / 1.5) }},
		{"rising", func(_ *rand.Rand, item int) float64 { return float64(item) / 200 }},
	}
	inProportion = costLaw{"in proportion", func(size float64) float64 { return size }}
	regardless   = costLaw{"not at all", func(float64) float64 { return 1 }}
	costLaws     = []costLaw{
		inProportion,
		{"power 1.5", func(size float64) float64 { return math.Pow(size, 1.5) }},
		{"fixed part", func(size float64) float64 { return 2 + size }},
		{"capped", func(size float64) float64 { return min(size, 4) }},
		{"falling", func(size float64) float64 { return 1 / math.Sqrt(size+0.1) }},
		regardless,
	}
)

const sizedStartup = 0.05

type sizedBag struct{ sizes, costs []float64 }

func newSizedBag(items int, sizes sizeLaw, costs costLaw, noise float64, seed int64) (b sizedBag) {
	// Bags of other laws have other noise too, so that their trials are independent.
	r := rand.New(rand.NewPCG(uint64(seed), uint64(crc32.ChecksumIEEE([]byte(sizes.name+costs.name)))))
	for item := range items {
		size := sizes.size(r, item)
		b.sizes, b.costs = append(b.sizes, size), append(b.costs, costs.cost(size)*math.Exp(noise*r.NormFloat64()))
	}
	return b
}

func (b sizedBag) fit(t testing.TB, block int, withSizes bool, seed int64) *Model {
	blocks := BlockSizes(b.sizes, block)
	picked, sizes := PickBySize(blocks, 30, 30, seed), b.sizes
	if !withSizes {
		picked, sizes = Pick(len(blocks), 30, 30, seed), nil
	}
	var sample []Observation
	for _, unit := range picked {
		first, end := unit*block, min((unit+1)*block, len(b.costs))
		sample = append(sample, Observation{First: first, Count: end - first, Seconds: floats.Sum(b.costs[first:end])})
	}
	m, err := FitSized(sizes, len(b.costs), sample, sizedStartup)
	testkit.Must(t, err)
	return m
}

// scoreWork returns the root mean square error of the work of some bags, and how often their 90% interval held it.
func scoreWork(t testing.TB, bags int, withSizes bool, bagOf func(seed int64) sizedBag) (rms, held float64) {
	for seed := range int64(bags) {
		b := bagOf(seed)
		m, truth := b.fit(t, 1, withSizes, seed), floats.Sum(b.costs)
		rng, below := rand.New(rand.NewPCG(1, 1)), 0
		const worlds = 200
		for range worlds {
			if m.Draw(rng).Work() < truth {
				below++
			}
		}
		rms += math.Pow(m.Expected().Work()/truth-1, 2) / float64(bags)
		if below >= worlds/20 && below <= worlds-worlds/20 {
			held += 1 / float64(bags)
		}
	}
	return math.Sqrt(rms), held
}

// With a noise of 20%, the mean of 30 items is off by 3.7%. The few large ones that carry most of the work make that up to twice as much.
func TestSizesGiveTheWorkUnderAnyLawOfCost(t *testing.T) {
	var helds []float64
	for _, sizes := range sizeLaws {
		for _, costs := range costLaws {
			rms, held := scoreWork(t, 10, true, func(seed int64) sizedBag { return newSizedBag(2000, sizes, costs, 0.2, seed) })
			if helds = append(helds, held); rms > 0.09 {
				t.Errorf("sizes %s, cost %s: the work is off by %.3f", sizes.name, costs.name, rms)
			}
		}
	}
	// Two standard errors of 240 trials.
	testkit.Near(t, "the share that the interval holds", stat.Mean(helds, nil), 0.9, 0.04/0.9)
}

func TestASizeThatSaysNothingDoesNoHarm(t *testing.T) {
	bagOf := func(seed int64) sizedBag { return newSizedBag(2000, rareLarge, regardless, 0.5, seed) }
	with, _ := scoreWork(t, 100, true, bagOf)
	// The mean of 30 log-normal costs is off by √((exp(σ²) - 1) / 30), and 100 bags measure that to 7%.
	if blind := math.Sqrt(math.Expm1(0.25) / 30); with > 1.2*blind {
		t.Errorf("the work is off by %.3f with sizes, and by %.3f in a blind sample", with, blind)
	}
}

func TestEachItemIsPredictedInItsPlace(t *testing.T) {
	for _, block := range []int{1, 7} {
		b := newSizedBag(40_003, rareLarge, inProportion, 0, 1)
		m := b.fit(t, block, true, 1)
		w := m.Expected()
		testkit.Near(t, "the work", w.Work()/floats.Sum(b.costs), 1, 0.01)
		for _, blocks := range []int{1, 5, 700} {
			for first := 0; first+blocks*block < len(b.costs); first += 97 * block {
				want, end := floats.Sum(b.costs[first:first+blocks*block]), first+blocks*block
				testkit.Near(t, fmt.Sprint(blocks, " blocks from ", first), w.Cost(1, first, end-first)/want, 1, 0.03)
				testkit.Near(t, "what their sizes foretell", (m.Likely(end)-m.Likely(first))/want, 1, 0.03)
			}
		}
		testkit.Near(t, "the longest", w.Longest(len(b.costs)/block)/slices.Max(BlockSizes(b.costs, block)), 1, 0.03)
	}
}

func TestALargeItemKeepsItsCostWithinABlock(t *testing.T) {
	b := newSizedBag(4000, rareLarge, inProportion, 0, 1)
	w := b.fit(t, 16, true, 1).Expected()
	for item, cost := range b.costs {
		testkit.Near(t, fmt.Sprint("item ", item), w.Cost(1, item, 1), cost, map[bool]float64{true: 0.1, false: 0.5}[cost > 2])
	}
}

func TestAGiantFarBeyondATinySampleCostsNoMoreThanASquareLawAllows(t *testing.T) {
	sizes := append(slices.Repeat([]float64{1, 1.1, 1.2}, 50), 100)
	m, err := FitSized(sizes, len(sizes), []Observation{{First: 0, Count: 1, Seconds: 1}, {First: 50, Count: 1, Seconds: 3}, {First: 100, Count: 1, Seconds: 1}}, 0)
	testkit.Must(t, err)
	for rng, i := rand.New(rand.NewPCG(1, 1)), 0; i < 1000; i++ {
		if giant := m.Draw(rng).Cost(1, 150, 1); giant > 1e6 {
			t.Fatalf("the giant takes %g s", giant)
		}
	}
}

func TestLargeItemsThatWereNotMeasuredAreADoubt(t *testing.T) {
	b := newSizedBag(2000, rareLarge, inProportion, 0.3, 1)
	var sample []Observation
	for item := 0; len(sample) < 10; item += 190 {
		if b.sizes[item] < 2 {
			sample = append(sample, Observation{First: item, Count: 1, Seconds: b.costs[item]})
		}
	}
	m, err := FitSized(b.sizes, len(b.costs), sample, sizedStartup)
	testkit.Must(t, err)
	if low, _, high := m.Total(); low > 2000 || high < floats.Sum(b.costs) {
		t.Errorf("the work is %.0f to %.0f, but may be 2000, and is %.0f", low, high, floats.Sum(b.costs))
	}
}

// The mean of 2,000 such items is itself 6% from that of all items like them.
func TestAnotherBagHasTheLargeItemsToo(t *testing.T) {
	b := newSizedBag(2000, rareLarge, inProportion, 0.05, 1)
	low, expected, high := b.fit(t, 1, true, 1).Resized(200_000).Total()
	testkit.Near(t, "the work", expected/100/floats.Sum(b.costs), 1, 0.02)
	testkit.Near(t, "half of its interval", (high-low)/2/expected, 1.645*stat.StdDev(b.costs, nil)/stat.Mean(b.costs, nil)/math.Sqrt(2000), 0.1)
}

// Large items are 2% of the items and 38% of their size, so they get a fifth of the picks.
func TestASampleReachesAcrossTheSizesAndTheBag(t *testing.T) {
	sizes := slices.Repeat(append(slices.Repeat([]float64{1}, 49), 30), 40)
	sizes[77] = 31
	for seed := range int64(20) {
		picked := PickBySize(sizes, 30, 30, seed)
		large := slices.DeleteFunc(slices.Clone(picked), func(unit int) bool { return sizes[unit] == 1 })
		if len(large) < 5 || len(large) > 8 || picked[2] != 77 || sizes[picked[0]]+sizes[picked[1]] != 2 {
			t.Errorf("the large ones among %v are %v", picked, large)
		}
		var sample []Observation
		for _, unit := range slices.Compact(slices.Sorted(slices.Values(picked))) {
			sample = append(sample, Observation{First: unit, Count: 1})
		}
		if len(sample) != 30 || !isSpread(len(sizes), sample) || !slices.Equal(picked[:9], PickBySize(sizes, 30, 9, seed)) {
			t.Errorf("picked %v", picked)
		}
	}
	if all := PickBySize([]float64{0, 0, 1e9, 1}, 4, 9, 1); len(all) != 4 {
		t.Errorf("picked %v", all)
	}
}

func BenchmarkSizes(b *testing.B) {
	for b.Loop() {
		fmt.Println("The error of the work, and how often its 90% interval holds, with sizes and without")
		var helds []float64
		for _, noise := range []float64{0.2, 0.7} {
			for _, sizes := range sizeLaws {
				for _, costs := range costLaws {
					bagOf := func(seed int64) sizedBag { return newSizedBag(2000, sizes, costs, noise, seed) }
					rms, held := scoreWork(b, 50, true, bagOf)
					blind, blindHeld := scoreWork(b, 50, false, bagOf)
					helds = append(helds, held)
					fmt.Printf("noise %.1f  %-25s %-14s %5.1f%% %3.0f%%   %5.1f%% %3.0f%%\n", noise, sizes.name, costs.name, 100*rms, 100*held, 100*blind, 100*blindHeld)
				}
			}
		}
		fmt.Printf("With sizes, the interval holds %.1f%% of the time\n", 100*stat.Mean(helds, nil))
	}
}
