package machine

import (
	"cmp"
	"encoding/csv"
	"maps"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/data/catalogue"
	"emusim.io/emusim/internal/model/profile"
	"emusim.io/emusim/internal/testkit"
)

// run is one program on one type: the seconds of a unit of work on one thread alone, and with all vCPUs at it.
type run struct {
	catalogue.Type
	alone, full float64
}

func (r run) cost() float64 { return r.Price * r.full }

// source is a profile of the whole VM, or else of one thread on it.
func (r run) source(whole bool) Source {
	s := Source{Task: Task{CPU: 1, Threads: 1}, On: r.Type}
	if whole {
		s.Whole, s.Tasks, s.Slowdown = true, int(r.VCPUs), r.full*float64(r.VCPUs)/r.alone
	}
	return s
}

func fullTime(e Estimate, score float64) float64 {
	return e.Time(int(e.Type.VCPUs), score) / float64(e.Type.VCPUs)
}

func readRows(t *testing.T, name string) [][]string {
	file, err := os.Open(testkit.PublicData(t, name))
	testkit.Must(t, err)
	defer func() { testkit.Must(t, file.Close()) }()
	rows, err := csv.NewReader(file).ReadAll()
	testkit.Must(t, err)
	return rows[1:]
}

func number(t *testing.T, cell string) float64 {
	value, err := strconv.ParseFloat(cell, 64)
	testkit.Must(t, err)
	return value
}

func awsType(t *testing.T, list *catalogue.List, name string) catalogue.Type {
	found, ok := list.Find(v1alpha1.Name(name))
	if !ok {
		t.Fatalf("%s is not in the list", name)
	}
	found.AllocatableMilliCPU = 1000 * int64(found.VCPUs) // the benchmarks had whole VMs
	return found
}

// realRuns returns those of five programs on 48 types, and of stress-ng on 16.
func realRuns(t *testing.T) (programs map[string][]run, stress []run) {
	list, err := catalogue.Load(nil, v1alpha1.Catalogue{Cloud: v1alpha1.CloudAWS}, "")
	testkit.Must(t, err)
	programs = map[string][]run{}
	for _, row := range readRows(t, "vm-types.csv") {
		programs[row[0]] = append(programs[row[0]], run{awsType(t, list, row[1]), number(t, row[6]), number(t, row[7])})
	}
	for _, row := range readRows(t, "concurrency-curves.csv") {
		if name, ok := strings.CutPrefix(row[0], "stress-ng/"); ok && row[1] == "1" {
			stress = append(stress, run{Type: awsType(t, list, name), alone: number(t, row[2])})
		} else if ok && row[1] == row[3] {
			stress[len(stress)-1].full = number(t, row[2]) / number(t, row[1])
		}
	}
	return programs, stress
}

// eachPair gives the estimate for every type from every other, in seconds, and the truth.
func eachPair(runs []run, whole bool, visit func(e Estimate, seconds float64)) {
	for _, from := range runs {
		for _, to := range runs {
			if from.Name != to.Name {
				visit(Best([]Source{from.source(whole)}, []float64{from.alone}, to.Type), to.full)
			}
		}
	}
}

func coverage(runs []run, whole bool) float64 {
	held, all := 0.0, 0.0
	eachPair(runs, whole, func(e Estimate, seconds float64) {
		if all++; fullTime(e, -profile.Z90) <= seconds && seconds <= fullTime(e, profile.Z90) {
			held++
		}
	})
	return held / all
}

// fitSpreads sets the two that these programs speak of to their most likely values.
func fitSpreads(programs [][]run) {
	// Variances add, so three settings tell each pair's at any other.
	var misses []float64
	var variances [3][]float64
	for i, setting := range [3][2]float64{{0, 0}, {1, 0}, {0, 1}} {
		spreads.processor, spreads.size, misses = setting[0], setting[1], nil
		for _, runs := range programs {
			eachPair(runs, true, func(e Estimate, seconds float64) {
				variances[i], misses = append(variances[i], e.Spread*e.Spread), append(misses, math.Log(seconds/fullTime(e, 0)))
			})
		}
	}
	least := math.Inf(1)
	for processor := 0.08; processor < 0.255; processor += 0.01 {
		for size := 0.08; size < 0.255; size += 0.01 {
			surprise := 0.0
			for i, rest := range variances[0] {
				variance := rest + processor*processor*(variances[1][i]-rest) + size*size*(variances[2][i]-rest)
				surprise += math.Log(variance) + misses[i]*misses[i]/variance
			}
			if surprise < least {
				spreads.processor, spreads.size, least = processor, size, surprise
			}
		}
	}
}

// excessCosts returns how much more than the best the pick costs, at the median and the 90th percentile, once three types are measured.
// Each trial starts from one thread on some type, with a catalogue of so many families.
func excessCosts(programs [][]run, families int) (median, ninetieth float64) {
	var excess []float64
	rng := rand.New(rand.NewPCG(1, 1))
	for trial := range 100 * len(programs) {
		runs := programs[trial%len(programs)]
		first, kept := runs[rng.IntN(len(runs))], map[string]bool{}
		for len(kept) < families {
			kept[runs[rng.IntN(len(runs))].Family] = true
		}
		runs = slices.DeleteFunc(slices.Clone(runs), func(r run) bool { return !kept[r.Family] })
		sources, scales, measured := []Source{first.source(false)}, []float64{first.alone}, []run(nil)
		expectedCost := func(r run) float64 {
			if slices.Contains(measured, r) {
				return r.cost()
			}
			e := Best(sources, scales, r.Type)
			return r.Price * fullTime(e, 0) * math.Exp(e.Spread*e.Spread/2)
		}
		byExpectation := func(a, b run) int { return cmp.Compare(expectedCost(a), expectedCost(b)) }
		measured = Unlike(slices.SortedStableFunc(slices.Values(runs), byExpectation), func(r run) catalogue.Type { return r.Type }, 3)
		for _, r := range measured {
			sources, scales = append(sources, r.source(true)), append(scales, r.alone)
		}
		best := slices.MinFunc(runs, func(a, b run) int { return cmp.Compare(a.cost(), b.cost()) })
		excess = append(excess, slices.MinFunc(runs, byExpectation).cost()/best.cost()-1)
	}
	slices.Sort(excess)
	return stat.Quantile(0.5, stat.Empirical, excess, nil), stat.Quantile(0.9, stat.Empirical, excess, nil)
}

func TestIntervalsHoldOnRealTypesForAProgramThatWasLeftOut(t *testing.T) {
	programs, stress := realRuns(t)
	names, shipped, mean := slices.Sorted(maps.Keys(programs)), spreads, 0.0
	defer func() { spreads = shipped }()
	var all [][]run
	for _, name := range names {
		all = append(all, programs[name])
	}
	for i, name := range names {
		fitSpreads(slices.Delete(slices.Clone(all), i, i+1))
		held := coverage(programs[name], true)
		t.Logf("%s: %.1f%%, and %.1f%% from one thread", name, 100*held, 100*coverage(programs[name], false))
		mean += held / float64(len(names))
	}
	fitSpreads(all)
	testkit.Near(t, "the spread between processors", shipped.processor, spreads.processor, 0.01)
	testkit.Near(t, "the spread between sizes", shipped.size, spreads.size, 0.01)
	t.Logf("all: %.1f%%; stress-ng: %.1f%%, and %.1f%% from one thread", 100*mean, 100*coverage(stress, true), 100*coverage(stress, false))
	if mean < 0.85 || mean > 0.95 {
		t.Errorf("the 90%% intervals hold %.1f%% of the time", 100*mean)
	}
}

func TestMeasuringThreeTypesFindsNearlyTheCheapest(t *testing.T) {
	programs, stress := realRuns(t)
	var all [][]run
	for _, name := range slices.Sorted(maps.Keys(programs)) {
		all = append(all, programs[name])
	}
	for _, families := range []int{8, 16} {
		median, ninetieth := excessCosts(all, families)
		stressMedian, stressNinetieth := excessCosts([][]run{stress}, families)
		t.Logf("%d families: %.1f%% and %.1f%%; stress-ng: %.1f%% and %.1f%%", families, 100*median, 100*ninetieth, 100*stressMedian, 100*stressNinetieth)
		if median > 0.05 || ninetieth > 0.2 {
			t.Errorf("with %d families, the pick costs %.1f%% more at the median, and %.1f%% at the 90th percentile", families, 100*median, 100*ninetieth)
		}
	}
}
