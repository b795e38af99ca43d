package itemcost

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"emusim.io/emusim/internal/testkit"
)

// scorePrograms gives each program the same number of trials, and so the same weight.
func scorePrograms(programs map[string][][]float64, predict method, sampled, trials int, seed int64) (each []scores) {
	for _, name := range slices.Sorted(maps.Keys(programs)) {
		var s scores
		for trial := range trials {
			seed++
			s.try(predict, programs[name][trial%len(programs[name])], setting{sampled, 1}, seed)
		}
		each = append(each, s)
	}
	return each
}

func scoreKind(k kind, predict method, items int, with setting, trials int) (s scores) {
	for seed := range int64(trials) {
		s.try(predict, k.bag(items, seed), with, seed)
	}
	return s
}

func pooled(each []scores) (all scores) {
	for _, s := range each {
		all.add(s)
	}
	return all
}

// The tables go to standard output, because the testing package cuts a benchmark's log at ten lines.
func printHeading() {
	fmt.Printf("\nIn %%: median error, interval holds, median width, and how often chances of 50, 80 and 95%% come true\n%-38s", "")
	for _, w := range waves {
		fmt.Printf(" | %-24s", fmt.Sprint(w, " a slot"))
	}
	fmt.Println(" | total work")
}

func printRow(name string, all scores) {
	fmt.Printf("%-38s", name)
	for _, s := range all {
		fmt.Printf(" | %4.1f %3.0f %3.0f %3.0f %3.0f %3.0f", 100*quantile(0.5, s.errors), 100*s.coverage(), 100*quantile(0.5, s.widths),
			100*s.share(s.within[1]), 100*s.share(s.within[2]), 100*s.share(s.within[3]))
	}
	fmt.Println()
}

func BenchmarkSampledMakespan(b *testing.B) {
	simulate := simulated(Fit)
	b.Run("real", func(b *testing.B) {
		// The constants were chosen on other seeds.
		const seed = 1 << 20
		programs := testkit.RealBags(b)
		for b.Loop() {
			printHeading()
			each := scorePrograms(programs, simulate, 30, 330, seed)
			printRow("30 sampled", pooled(each))
			printRow("30 sampled, plain bootstrap", pooled(scorePrograms(programs, bootstrap, 30, 330, seed)))
			for i, name := range slices.Sorted(maps.Keys(programs)) {
				printRow("30 sampled, "+name, each[i])
			}
			for _, sampled := range []int{1, 2, 5, 10} {
				printRow(fmt.Sprint(sampled, " sampled"), pooled(scorePrograms(programs, simulate, sampled, 66, seed)))
			}
		}
	})
	for _, size := range []struct{ items, sampled, perTask, trials int }{
		{1000, 30, 1, 200},
		{1000, 5, 1, 100}, {1000, 10, 1, 100}, {1000, 100, 1, 100}, {1000, 300, 1, 100},
		{40, 30, 1, 200}, {10_000, 30, 1, 20}, {1_000_000, 30, 1000, 100},
	} {
		b.Run(fmt.Sprintf("%d-of-%d-in-tasks-of-%d", size.sampled, size.items, size.perTask), func(b *testing.B) {
			for b.Loop() {
				printHeading()
				with := setting{size.sampled, size.perTask}
				for _, k := range kinds {
					printRow(k.name, scoreKind(k, simulate, size.items, with, size.trials))
					if size.items == 1000 && size.sampled == 30 {
						printRow(k.name+", plain bootstrap", scoreKind(k, bootstrap, size.items, with, size.trials))
					}
				}
			}
		})
	}
}

// BenchmarkTails shows how the chances on real bags depend on what is assumed of the tail.
func BenchmarkTails(b *testing.B) {
	programs := testkit.RealBags(b)
	for b.Loop() {
		printHeading()
		for _, t := range []tuning{tuned, {factor: 1, shapeSpread: 0.2}, {factor: 2, shape: 0.1, shapeSpread: 0.25}} {
			withTuning := func(items int, sample []Observation) (*Model, error) { return fit(items, sample, t) }
			printRow(fmt.Sprint(t), pooled(scorePrograms(programs, simulated(withTuning), 30, 132, 0)))
		}
	}
}

func BenchmarkCost(b *testing.B) {
	const items = 2_000_000_000
	for _, sampled := range []int{30, 1000} {
		var sample []Observation
		costs := lognormal.bag(sampled, 1)
		for i, item := range Pick(items, sampled, sampled, 1) {
			sample = append(sample, Observation{First: item, Count: 1, Seconds: costs[i]})
		}
		w := must(Fit(items, sample)).Draw(rand.New(rand.NewPCG(1, 1)))
		for _, count := range []int{1, exactBlocks, 1_000_000, items} {
			b.Run(fmt.Sprintf("sampled-%d/items-%d", sampled, count), func(b *testing.B) {
				// "make bench" runs one iteration, which must be long enough to time.
				const calls = 10_000
				for b.Loop() {
					for call := range calls {
						w.Cost(1, call*((items-count)/calls), count)
					}
				}
				b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*calls), "ns/call")
			})
		}
	}
}
