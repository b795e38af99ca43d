package simulator_test

import (
	"encoding/json"
	"fmt"
	"math"
	"strings"
	"testing"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/model/profile"
	"emusim.io/emusim/internal/testkit"
	"emusim.io/emusim/simulator"
)

const oneBag = "workload: [{name: a, dispatch: Pull, schedule: {at: [0s]}, %s}]\n"

// evenProgram has 2000 items of 0.2 s, a start-up of 0.1 s, and a worker with two cores.
var evenProgram = testkit.Program{
	Items: 2000, Startup: 0.1, Cost: func(int32) float64 { return 0.2 },
	Slowdown: func(_, tasks float64) float64 { return max(tasks/2, 1) },
}

var axes = profile.Cells(v1alpha1.Sweep{Parallelism: []int32{1, 2, 4}, MaxConcurrency: 4, SampleItems: 1})

// inline returns a profile as it stands in a spec.
func inline(t *testing.T, measured v1alpha1.EmulationResult) string {
	t.Helper()
	text, err := json.Marshal(v1alpha1.TypeProfile{Samples: measured.Samples, Tasks: measured.Tasks})
	testkit.Must(t, err)
	return "profile: " + string(text)
}

func TestASampledBagByHand(t *testing.T) {
	for name, c := range map[string]struct {
		source, fleet string
		seconds       float64
	}{
		"four waves of ten items":           {"itemsPerTask: 10", "sizes: [50]", 4 * 2.1},
		"forty waves of one":                {"itemsPerTask: 1", "sizes: [50]", 40 * 0.3},
		"a short last task":                 {"itemsPerTask: 1999", "sizes: [1]", 400.2},
		"a number of tasks splits the bag":  {"tasks: {constant: 100}", "sizes: [50]", 2 * 4.1},
		"both make a bag of another size":   {"tasks: {constant: 100}, itemsPerTask: 5", "sizes: [50]", 2 * 1.1},
		"two tasks have a core each":        {"itemsPerTask: 10", "sizes: [50], maxTasksPerVM: 2", 2 * 2.1},
		"four share them":                   {"itemsPerTask: 10", "sizes: [25], maxTasksPerVM: 4", 2 * 4.2},
		"a faster type shortens every task": {"itemsPerTask: 10", "sizes: [50], vmTypes: [{name: f, speed: 2}]", 2 * 2.1},
	} {
		result := simulate(t, fmt.Sprintf(oneBag, c.source)+"fleet: {"+c.fleet+"}\nrounds: 2\n"+inline(t, evenProgram.Sampled(16, axes...)))
		testkit.Near(t, name, result.Scenarios[0].MeanResponseSeconds.Mean, c.seconds, 1e-6)
		testkit.Near(t, "work", result.Bags[0].WorkSeconds, 400, 1e-6)
		testkit.Near(t, "start-up", result.Bags[0].StartupSeconds, 0.1, 1e-6)
	}
}

func TestBusyVMsSlowEachOther(t *testing.T) {
	shared := evenProgram
	shared.Slowdown = func(workers, _ float64) float64 { return (workers + 1) / 2 }
	// Four tasks of 100.1 s run 2.5 times as slowly as one would. Of five, the last runs alone.
	for tasks, want := range map[int]float64{4: 2.5 * 100.1, 5: 2.5*80.1 + 80.1} {
		result := simulate(t, fmt.Sprintf(oneBag, fmt.Sprintf("tasks: {constant: %d}", tasks))+"fleet: {sizes: [4]}\nrounds: 2\n"+inline(t, shared.Sampled(16, axes...)))
		testkit.Near(t, fmt.Sprint(tasks, " tasks"), result.Scenarios[0].MeanResponseSeconds.Mean, want, 1e-6)
	}
	// Beyond the measured range the same line goes on: storage that is full stays full.
	large := simulate(t, fmt.Sprintf(oneBag, "tasks: {constant: 40}")+"fleet: {sizes: [40]}\nrounds: 2\n"+inline(t, shared.Sampled(16, axes...))).Scenarios[0]
	testkit.Near(t, "forty VMs", large.MeanResponseSeconds.Mean, 20.5*10.1, 0.05)
	testkit.Near(t, "extrapolated", large.ExtrapolatedRatio.Mean, 1, 1e-6)
}

func TestOpenSettingsAreChosen(t *testing.T) {
	// Equal items with a long start-up want one wave, and two cores want two tasks.
	slowToStart := evenProgram
	slowToStart.Startup = 1
	result := simulate(t, fmt.Sprintf(oneBag, "")+"fleet: {sizes: [10], chooseTasksPerVM: true}\nrounds: 2\nobjectives: {maxMeanResponse: 1m}\n"+inline(t, slowToStart.Sampled(16, axes...)))
	if want := (v1alpha1.Tuning{ItemsPerTask: 100, TasksPerVM: 2}); result.Recommendation.Tuning != want {
		t.Errorf("got %+v, want %+v", result.Recommendation.Tuning, want)
	}
	testkit.Near(t, "makespan", result.Scenarios[0].MeanResponseSeconds.Mean, 21, 1e-6)

	// Where the first tenth of the bag is ten times as heavy, one wave would take 100 s. Small tasks come close to 190 s over ten VMs.
	uneven := testkit.Program{Items: 100, Startup: 0.01, Slowdown: evenProgram.Slowdown, Cost: func(item int32) float64 {
		return map[bool]float64{true: 10, false: 1}[item <= 10]
	}}
	small := simulate(t, fmt.Sprintf(oneBag, "")+"fleet: {sizes: [10]}\n"+inline(t, uneven.Sampled(100, axes...))).Scenarios[0]
	if testkit.Near(t, "makespan", small.MeanResponseSeconds.Mean, 19.1, 1e-6); small.ItemsPerTask != 1 {
		t.Errorf("got %+v", small.Tuning)
	}
}

func TestASmallSampleCostsVMs(t *testing.T) {
	rough := testkit.Program{Items: 1000, Slowdown: evenProgram.Slowdown, Cost: func(item int32) float64 { return math.Exp(math.Sin(float64(item * item))) }}
	margin := func(items int32) (float64, int32) {
		result := simulate(t, fmt.Sprintf(oneBag, "itemsPerTask: 1")+"fleet: {}\nrounds: 50\nobjectives: {maxMeanResponse: 40s}\nanalysis: {skip: true}\n"+inline(t, rough.Sampled(items, axes...)))
		s := entry(t, result.Scenarios, result.Recommendation.Scenario, func(s v1alpha1.Scenario) string { return s.Name })
		if fast, slow := s.IfFaster.MeanResponseSeconds.Mean, s.IfSlower.MeanResponseSeconds.Mean; fast > s.MeanResponseSeconds.Mean || s.MeanResponseSeconds.Mean >= slow || *s.Chance < 0.9 {
			t.Errorf("%d items: %g s lies outside %g to %g s, or that misses the objective", items, s.MeanResponseSeconds.Mean, fast, slow)
		}
		return s.IfSlower.MeanResponseSeconds.Mean / s.MeanResponseSeconds.Mean, result.Recommendation.VMs - result.Recommendation.VMsIfModelExact
	}
	wide, many := margin(16)
	if narrow, few := margin(500); narrow >= wide || few >= many {
		t.Errorf("16 items give a margin of %g and %d VMs, and 500 give %g and %d", wide, many, narrow, few)
	}
}

func TestEachTypeRunsByItsOwnProfile(t *testing.T) {
	slow := evenProgram
	slow.Cost = func(int32) float64 { return 0.6 }
	types := fmt.Sprintf("vmTypes: [{name: fast, pricePerHour: 2, %s}, {name: slow, pricePerHour: 1, %s}]", inline(t, evenProgram.Sampled(8, axes...)), inline(t, slow.Sampled(8, axes...)))
	// In 85 s a fast VM does 40 tasks of 2.1 s, and a slow one 13 of 6.1 s.
	result := simulate(t, fmt.Sprintf(oneBag, "itemsPerTask: 10")+"rounds: 2\nobjectives: {maxMeanResponse: 85s}\nfleet: {sizes: [6, 17], "+types+"}")
	if r := result.Recommendation; r.Scenario != "6-fast" || len(result.Bags) != 2 || result.Bags[1].VMType != "slow" {
		t.Errorf("got %+v, from %+v", r, result.Bags)
	}
	// One of each: the slow VM ends its 51st task at 311.1 s, and the fast one its 149th at 312.9 s.
	mixed := simulate(t, fmt.Sprintf(oneBag, "itemsPerTask: 10")+"rounds: 2\nfleet: {sizes: [2], mix: [{vmType: fast}, {vmType: slow}], "+types+"}")
	testkit.Near(t, "mixed", mixed.Scenarios[0].MeanResponseSeconds.Mean, 312.9, 1e-6)
}

// The last quarter of the bag is ten times as heavy.
var heavyEnd = testkit.Program{Items: 96, Startup: 1, Cost: func(item int32) float64 { return map[bool]float64{true: 10, false: 1}[item > 72] }}

func TestSlicesFollowFromWhereTheHeavyItemsLie(t *testing.T) {
	for tasks, want := range map[int]float64{3: 249, 8: 121, 32: 31, 96: 11} {
		result := simulate(t, fmt.Sprintf("workload: [{name: a, schedule: {at: [0s]}, tasks: {constant: %d}}]\nfleet: {sizes: [%[1]d]}\n", tasks)+inline(t, heavyEnd.Whole(1, 2, 4)))
		s := result.Scenarios[0]
		testkit.Near(t, fmt.Sprint(tasks, " slices"), s.MeanResponseSeconds.Mean, want, 0.02)
		// The VMs are busy for the bag's 312 s and a start-up each.
		testkit.Near(t, "utilization", s.Utilization.Mean, (312+float64(tasks))/(float64(tasks)*want), 0.001)
	}
}

func TestTheLastTaskOfAWholeRequestMayBeShort(t *testing.T) {
	// Ninety items hold 72 light and 18 heavy ones. The other six take 61 s.
	s := simulate(t, fmt.Sprintf(oneBag, "itemsPerTask: 90")+"fleet: {sizes: [2]}\n"+inline(t, heavyEnd.Whole(1, 2, 4))).Scenarios[0]
	testkit.Near(t, "makespan", s.MeanResponseSeconds.Mean, 253, 1e-6)
	testkit.Near(t, "utilization", s.Utilization.Mean, (253+61)/(2*253.0), 1e-6)
}

func TestSampledProfilesAreValidated(t *testing.T) {
	errorsOf := func(measured v1alpha1.EmulationResult) map[v1alpha1.CheckName]float64 {
		return errorsByCheck(simulate(t, "validation: {}\n"+inline(t, measured)).Validation)
	}
	oneCore := evenProgram
	oneCore.Slowdown = func(_, tasks float64) float64 { return tasks }
	good := errorsOf(oneCore.Sampled(8, axes...))
	for _, name := range []v1alpha1.CheckName{v1alpha1.CheckReplay, v1alpha1.CheckHoldOutItems, v1alpha1.CheckHoldOutParallelism, v1alpha1.CheckHoldOutConcurrency} {
		if miss, made := good[name]; !made || miss > 0.01 {
			t.Errorf("%s: got %v", name, good)
		}
	}
	cliff := oneCore
	cliff.Slowdown = func(workers, tasks float64) float64 { return tasks * max(workers/2, 1) }
	testkit.Near(t, "storage that fills at two workers", errorsOf(cliff.Sampled(8, axes...))[v1alpha1.CheckHoldOutParallelism], 0.5, 0.01)

	// A task of four items that takes twice the 0.9 s of its parts is no start-up and then items.
	quadratic := oneCore.Sampled(8, axes...)
	quadratic.Tasks.Times[len(quadratic.Tasks.Times)-1].Seconds = 1.8
	testkit.Near(t, "items that slow each other", errorsOf(quadratic)[v1alpha1.CheckHoldOutItems], 0.5, 1e-6)
}

func TestProfilesThatDoNotGoTogetherAreRefused(t *testing.T) {
	sampled, whole := inline(t, evenProgram.Sampled(8, axes...)), inline(t, heavyEnd.Whole(1, 2))
	for types, want := range map[string]string{
		"{name: a, " + sampled + "}, {name: b}":                "VM type b has no profile",
		"{name: a, " + sampled + "}, {name: b, " + whole + "}": "either all or none must be sampled",
		"{name: a, shape: large}":                              "needs an Experiment",
	} {
		_, err := attempt(t, specOf(t, fmt.Sprintf(oneBag, "")+"fleet: {sizes: [1], vmTypes: ["+types+"]}"), simulator.Options{})
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestNoiseIsNotTakenForASlowdownOfTheFleet(t *testing.T) {
	// Four workers are 4% slower than one, and repetitions differ by as much. Taken for a trend, that would be a factor of 1.6 on fifty.
	measured := slowedBy(0.04/3).Sampled(16, axes...)
	for i := range measured.Samples {
		measured.Samples[i].CI95Seconds = v1alpha1.Amount(measured.Samples[i].MeanSeconds * 0.04 * 4.303 / 1.732)
	}
	s := simulate(t, fmt.Sprintf(oneBag, "itemsPerTask: 10")+"fleet: {sizes: [50]}\nrounds: 100\n"+inline(t, measured)).Scenarios[0]
	testkit.Near(t, "makespan", s.MeanResponseSeconds.Mean, 800, 1e-6)
	if slow := s.IfSlower.MeanResponseSeconds.Mean; slow < 1.2*800 {
		t.Errorf("the slow end of %g s leaves no room for a real slowdown", slow)
	}
}

func TestMoreTasksThanItemsMakeALargerBag(t *testing.T) {
	result := simulate(t, fmt.Sprintf(oneBag, "tasks: {constant: 4000}")+"fleet: {sizes: [50]}\nrounds: 2\n"+inline(t, evenProgram.Sampled(16, axes...)))
	testkit.Near(t, "80 waves", result.Scenarios[0].MeanResponseSeconds.Mean, 80*0.3, 1e-6)
	warns(t, result.Warnings, "more tasks than the bag's 2000 items is treated as a larger bag")
}

func TestALargeItemCountsOnceAndStandsForNoOther(t *testing.T) {
	measured := evenProgram.Sampled(16, axes...)
	measured.Tasks.Times = append(measured.Tasks.Times, v1alpha1.TaskTime{Purpose: v1alpha1.PurposeLarge, FirstItem: 50, Items: 1, Seconds: 100.1})
	result := simulate(t, fmt.Sprintf(oneBag, "itemsPerTask: 1")+"fleet: {sizes: [50]}\nrounds: 2\n"+inline(t, measured))
	testkit.Near(t, "work", result.Bags[0].WorkSeconds, 1999*0.2+100, 1e-6)
	testkit.Near(t, "the bag", result.Scenarios[0].MeanResponseSeconds.Mean, 100.1, 1e-6)
}

func TestAnAnswerInFractionsOfACoreSaysSo(t *testing.T) {
	for cores, want := range map[v1alpha1.Positive]bool{0.375: true, 2: false} {
		measured := evenProgram.Sampled(16, axes...)
		measured.Tasks.Worker = &v1alpha1.WorkerShape{Cores: cores}
		result := simulate(t, fmt.Sprintf(oneBag, "itemsPerTask: 10")+"fleet: {sizes: [50]}\nrounds: 2\nobjectives: {maxMeanResponse: 1h}\nanalysis: {skip: true}\n"+inline(t, measured))
		if text := strings.Join(result.Assumptions, "\n"); strings.Contains(text, fmt.Sprintf("which had %g of a core", cores)) != want {
			t.Errorf("workers of %g cores: got %q", cores, text)
		}
	}
}

// 200 equal tasks fill 50 or 200 VMs exactly. They take two waves on 101, which wastes 1%, and five on 41, which wastes 2.5%.
func TestALargerFleetMustSaveMoreThanAProfileCanShow(t *testing.T) {
	for sizes, want := range map[string]int32{"101, 200": 101, "41, 50": 50} {
		result := simulate(t, fmt.Sprintf(oneBag, "itemsPerTask: 10")+"fleet: {sizes: ["+sizes+"], billing: {increment: 1ms}, vmTypes: [{name: a, pricePerHour: 1}]}\n"+
			"rounds: 2\nobjectives: {maxMeanResponse: 1h}\nanalysis: {skip: true}\n"+inline(t, evenProgram.Sampled(16, axes...)))
		if result.Recommendation.VMs != want {
			t.Errorf("of %s, got %s", sizes, result.Recommendation.Message)
		}
	}
}

func TestASampleSaysWhatItMayHaveMissed(t *testing.T) {
	run := func(program testkit.Program, items int32) simulator.Result {
		return simulate(t, fmt.Sprintf(oneBag, "itemsPerTask: 1")+"fleet: {maxSize: 3}\nrounds: 2\nobjectives: {maxMeanResponse: 1s}\n"+inline(t, program.Sampled(items, axes...)))
	}
	// 30 draws all miss a share of 7.4% with a chance of 0.926^30, which is a tenth.
	even := run(evenProgram, 30)
	warns(t, even.Assumptions, "of the same kind as the 30 that were sampled", "7% of the bag or less")
	testkit.Contains(t, even.Recommendation.Message, "the largest that was tried is 3 VMs")

	small, uneven := evenProgram, evenProgram
	small.Items = 30
	uneven.Cost = func(item int32) float64 { return map[bool]float64{true: 30, false: 0.2}[item == 1001] }
	if said := fmt.Sprint(run(small, 30).Assumptions, even.Warnings); strings.Contains(said, "sample") {
		t.Errorf("got %s", said)
	}
	warns(t, run(uneven, 30).Warnings, "set sweep.sampleError")
}
