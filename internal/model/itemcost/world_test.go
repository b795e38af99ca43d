package itemcost

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"
	"pgregory.net/rapid"

	"emusim.io/emusim/internal/testkit"
)

// drawSample returns any valid sample: spread or clumped, of single items or unequal blocks, with ties and zeros.
func drawSample(t *rapid.T) (items int, sample []Observation) {
	gap := rapid.IntRange(0, rapid.SampledFrom([]int{0, 3, 1000, 40_000_000}).Draw(t, "widest gap"))
	count := rapid.IntRange(1, rapid.SampledFrom([]int{1, 4, 1000}).Draw(t, "largest block"))
	seconds := rapid.OneOf(rapid.SampledFrom([]float64{-0.01, 0, 1, 10}), rapid.Float64Range(1e-6, 1e6))
	for range rapid.IntRange(1, 40).Draw(t, "observations") {
		o := seen(items+gap.Draw(t, "gap"), count.Draw(t, "count"), seconds.Draw(t, "seconds"))
		items, sample = o.end(), append(sample, o)
	}
	return items + gap.Draw(t, "last gap"), sample
}

func inOrder(low, expected, high float64) bool {
	return 0 <= low && low <= expected && expected <= high && high < math.Inf(1)
}

func TestCostsAreFiniteInEveryWorld(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		items, sample := drawSample(t)
		m, key := must(Fit(items, sample)), rapid.Uint64().Draw(t, "key")
		if !inOrder(m.Total()) {
			t.Fatal(m.Total())
		}
		all := someWorlds(m)
		check := func(first, count int) {
			for _, w := range all {
				if cost := w.Cost(key, first, count); !inOrder(0, cost, cost) {
					t.Fatalf("%d items from %d cost %v", count, first, cost)
				}
			}
		}
		for i := range min(items, 600) {
			check(i, 1)
			check(items-1-i, 1)
		}
		first := rapid.IntRange(0, items-1).Draw(t, "first")
		check(first, rapid.IntRange(0, items-first).Draw(t, "length"))
		check(first, items-first)
	})
}

func TestMeasuredItemsKeepTheirCost(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		items, sample := drawSample(t)
		m, key := must(Fit(items, sample)), rapid.Uint64().Draw(t, "key")
		for _, w := range someWorlds(m) {
			for _, o := range sample {
				if got := w.Cost(key, o.First, o.Count); got != max(o.Seconds, 0) {
					t.Fatalf("%+v costs %v", o, got)
				}
			}
		}
	})
}

func sumOfItems(w *World, key uint64, first, count int) (seconds float64) {
	for item := range count {
		seconds += w.Cost(key, first+item, 1)
	}
	return seconds
}

func TestAShortRangeIsTheSumOfItsItems(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		items, sample := drawSample(t)
		m, key := must(Fit(items, sample)), rapid.Uint64().Draw(t, "key")
		count := rapid.IntRange(1, min(items, 4*exactBlocks, m.Expected().exactItems)).Draw(t, "length")
		first := rapid.IntRange(0, items-count).Draw(t, "first")
		for _, w := range someWorlds(m) {
			if got, want := w.Cost(key, first, count), sumOfItems(w, key, first, count); math.Abs(got-want) > 1e-12*want {
				t.Fatalf("the range costs %v, and its items %v", got, want)
			}
		}
	})
}

func TestALongRangeIsDistributedAsTheSumOfItsItems(t *testing.T) {
	const items, count, keys = 5000, 600, 600
	for _, k := range []kind{lognormal, scattered, oneRun} {
		for i, w := range someWorlds(fitBag(k.bag(items, 1), 30)) {
			for _, first := range []int{500, items - count} {
				var ranges, sums []float64
				for key := range uint64(keys) {
					ranges, sums = append(ranges, w.Cost(key, first, count)), append(sums, sumOfItems(w, key, first, count))
				}
				slices.Sort(ranges)
				slices.Sort(sums)
				// Two samples of one law lie further apart once in ten thousand times.
				if distance := stat.KolmogorovSmirnov(ranges, nil, sums, nil); distance > 2.23*math.Sqrt(2.0/keys) {
					t.Errorf("%s in world %d from item %d: the laws are %v apart", k.name, i, first, distance)
				}
			}
		}
	}
}

func TestTheLongestOfManyLongRangesIsThatOfTheirItems(t *testing.T) {
	const items, count, keys = 20_000, 20, 150
	w := fitBag(lognormal.bag(items, 1), 30).Expected()
	l := w.law
	l.tail = tail{scale: 1, shape: heaviestShape}
	w = w.model.worldOf(l)
	var ranges, sums []float64
	for key := range uint64(keys) {
		ranges, sums = append(ranges, 0), append(sums, 0)
		for first := 0; first < items; first += count {
			ranges[key], sums[key] = max(ranges[key], w.Cost(key, first, count)), max(sums[key], sumOfItems(w, key, first, count))
		}
	}
	slices.Sort(ranges)
	slices.Sort(sums)
	if distance := stat.KolmogorovSmirnov(ranges, nil, sums, nil); distance > 2.23*math.Sqrt(2.0/keys) {
		t.Errorf("the laws are %v apart, with medians of %v and %v", distance, ranges[keys/2], sums[keys/2])
	}
}

func TestANewItemIsTheLongestOnceInNPlusOne(t *testing.T) {
	const items, n = 100_000, 30
	sample := observe(lognormal.bag(items, 1), n, 1)
	w, longest, above := must(Fit(items, sample)).Expected(), 0.0, 0.0
	for _, o := range sample {
		longest = max(longest, o.Seconds)
	}
	for item := range items {
		if w.Cost(uint64(item), item, 1) > longest {
			above++
		}
	}
	testkit.Near(t, "share above the longest", above/items, 1.0/(n+1), 0.1)
}

func TestPositionCountsOnlyWhereTheSampleShowsIt(t *testing.T) {
	meanOf := func(m *Model, first, count int) float64 {
		w, seconds := m.Expected(), 0.0
		for key := range uint64(300) {
			seconds += w.Cost(key, first, count)
		}
		return seconds / 300 / float64(count)
	}
	step, alternating := make([]Observation, 30), make([]Observation, 30)
	for i := range 30 {
		step[i], alternating[i] = seen(100*i+50, 1, float64(1+i/15*9)), seen(100*i+50, 1, float64(1+i%2*9))
	}
	testkit.Near(t, "light half", meanOf(must(Fit(3000, step)), 0, 1300), 1, 0.05)
	testkit.Near(t, "heavy half", meanOf(must(Fit(3000, step)), 1700, 1300), 10, 0.05)
	testkit.Near(t, "beside a light item", meanOf(must(Fit(3000, alternating)), 0, 50), 5.5, 0.05)
	testkit.Near(t, "far from a clumped sample", meanOf(must(Fit(30_000, step)), 20_000, 1000), 5.5, 0.05)
}

func TestCostDoesNotAllocate(t *testing.T) {
	w := someWorlds(fitBag(trend.bag(10_000, 1), 30))[1]
	if n := testing.AllocsPerRun(10, func() { w.Cost(1, 5, 1); w.Cost(1, 0, 10_000) }); n != 0 {
		t.Errorf("%v allocations", n)
	}
}
