package simulator_test

import (
	"fmt"
	"math"
	"os"
	"slices"
	"testing"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/testkit"
	"emusim.io/emusim/simulator"
)

func odds(t *testing.T, edit func(*v1alpha1.SimulationRunSpec)) simulator.Result {
	t.Helper()
	spec := specsIn(t, "test/contract/odds.yaml")[0]
	noAnalysis(&spec)
	edit(&spec)
	result, err := attempt(t, spec, simulator.Options{})
	testkit.Must(t, err)
	return result
}

func finding(t *testing.T, result simulator.Result, code string) string {
	t.Helper()
	return entry(t, result.Findings, code, func(f v1alpha1.Finding) string { return f.Code }).Message
}

func sizesOf(certainty []v1alpha1.Certainty) (sizes []int32) {
	for _, c := range certainty {
		sizes = append(sizes, c.VMs)
	}
	return sizes
}

func TestTheOddsContract(t *testing.T) {
	result := odds(t, func(*v1alpha1.SimulationRunSpec) {})
	for vms, want := range map[int]float64{5: 0.467, 6: 0.745, 7: 0.877, 8: 0.934, 9: 0.958} {
		if got := *scenarioOf(t, result, fmt.Sprint(vms, "-vms")).Chance; math.Abs(got-want) > 0.03 {
			t.Errorf("%d VMs have a chance of %g, want %g", vms, got, want)
		}
	}
	if r := result.Recommendation; r.VMs != 8 || *r.Confidence != 0.9 || !slices.Equal(sizesOf(r.Certainty)[:2], []int32{6, 8}) {
		t.Errorf("got %+v", r)
	}
	testkit.Contains(t, result.Recommendation.Message, "chance of being done within 15 min")
	testkit.Contains(t, finding(t, result, "Margin"), "even odds take 6 VMs", "luck of a single run")

	if r := odds(t, func(spec *v1alpha1.SimulationRunSpec) { spec.Objectives.Confidence = new(0.7) }).Recommendation; r.VMs != 6 {
		t.Errorf("at 0.7, got %+v", r)
	}
	byMeans := odds(t, func(spec *v1alpha1.SimulationRunSpec) { spec.Objectives.Confidence = nil })
	if r := byMeans.Recommendation; r.VMs != 6 || r.Confidence != nil {
		t.Errorf("without a confidence, got %+v", r)
	}
	testkit.Contains(t, byMeans.Recommendation.Message, "one such bag in four is late")
	testkit.Contains(t, finding(t, byMeans, "NoConfidence"), "objectives.confidence", "8 VMs")
}

func TestTheOCRContract(t *testing.T) {
	spec := specsIn(t, "test/contract/ocr.yaml")[0]
	noAnalysis(&spec)
	result, err := attempt(t, spec, simulator.Options{Files: os.DirFS(testkit.Root("test/contract"))})
	testkit.Must(t, err)
	if r := result.Recommendation; r.VMs < 11 || r.VMs > 14 || r.Cost.Mean < 1.8 || r.Cost.Mean > 2.8 || r.Certainty[0].VMs != 11 {
		t.Errorf("got %+v", r)
	}
	testkit.Contains(t, finding(t, result, "SharedHost"), "2 workers", "15%")
}

func TestFixedRoundsAreNotAddedTo(t *testing.T) {
	result := odds(t, func(spec *v1alpha1.SimulationRunSpec) { spec.Rounds = 20 })
	for _, s := range result.Scenarios {
		if passed := 20 * *s.Chance; math.Abs(passed-math.Round(passed)) > exact {
			t.Errorf("%s has a chance of %g", s.Name, *s.Chance)
		}
	}
	warns(t, result.Warnings, "only 20 runs")
}

func TestObjectivesMustHoldTogether(t *testing.T) {
	// Each of two tasks is in time with a chance of 1 - e^-2 = 0.865, and both are with 0.748.
	const source = "{name: %s, schedule: {at: [0s]}, taskRuntime: {exponential: {mean: 100}}, objectives: {maxMeanResponse: 200s}}"
	result := simulate(t, fmt.Sprintf("workload: ["+source+", "+source+"]\nfleet: {sizes: [2]}\nobjectives: {minAcceptanceRatio: 1, confidence: 0.8}", "a", "b"))
	testkit.Near(t, "chance", *result.Scenarios[0].Chance, 0.748, 0.03)
	if r := result.Recommendation; r.VMs != 0 || !slices.Equal(r.MissedObjectives, []string{"maxMeanResponse for a", "maxMeanResponse for b"}) {
		t.Errorf("got %+v", r)
	}
}

func TestWhereNoFleetIsSureEnoughTheSmallestGoodOneIsNamed(t *testing.T) {
	// Even on 40 VMs, all of 40 tasks end within 7 minutes with a chance of only (1 - e^-4.2)^40 = 0.546.
	result := odds(t, func(spec *v1alpha1.SimulationRunSpec) { spec.Objectives.MaxMeanResponse = "7m" })
	r := result.Recommendation
	closest := scenarioOf(t, result, r.Closest)
	testkit.Near(t, "chance", *closest.Chance, 0.546, 0.07)
	if largest := result.Scenarios[len(result.Scenarios)-1]; r.VMs != 0 || closest.VMs >= 40 || largest.VMs >= 80 {
		t.Errorf("got %+v, and fleets up to %s", r, largest.Name)
	}
	if sizes := sizesOf(r.Certainty); sizes[0] == 0 || sizes[1] != 0 || sizes[2] != 0 {
		t.Errorf("certainty takes %v", sizes)
	}
	testkit.Contains(t, r.Message, "no fleet has a 90% chance of being done within 7 min", "single tasks take too long")
}

func TestAStreamsChanceIsThatOfItsWorld(t *testing.T) {
	// The profile's 90% interval reaches 10 + 2 * 1.699 / 2.045 = 11.66 s, so 11 s is the 85th percentile of a log-normal law.
	result := simulate(t, `
profile: {samples: [{parallelism: 1, concurrency: 1, meanSeconds: 10, ci95Seconds: 2, repetitions: 30}]}
workload: [{name: a, interarrival: {constant: 1}}]
fleet: {sizes: [9, 10, 11, 14]}
duration: 1h
analysis: {skip: true}
objectives: {minAcceptanceRatio: 1}`)
	for i, want := range []float64{0.15, 0.5, 0.85, 0.99} {
		if got := *result.Scenarios[i].Chance; math.Abs(got-want) > 0.05 {
			t.Errorf("%s has a chance of %g, want %g", result.Scenarios[i].Name, got, want)
		}
	}
}

func TestALargerFleetHasNoWorseAChance(t *testing.T) {
	rough := testkit.Program{Items: 700, Startup: 0.05, Slowdown: evenProgram.Slowdown, Cost: func(item int32) float64 { return math.Exp(math.Sin(float64(item * item))) }}
	result := simulate(t, fmt.Sprintf(oneBag, "")+"fleet: {sizes: [78, 81, 84, 87, 90, 93, 96, 99], shareNothing: true}\n"+
		"objectives: {maxMeanResponse: 15s}\nanalysis: {skip: true}\n"+inline(t, rough.Sampled(30, axes...)))
	first, last := result.Scenarios[0], result.Scenarios[len(result.Scenarios)-1]
	if *first.MeetsObjectives || !*last.MeetsObjectives {
		t.Fatalf("the chances go from %g to %g, and so decide nothing", *first.Chance, *last.Chance)
	}
	for i, s := range result.Scenarios[1:] {
		if smaller := result.Scenarios[i]; *s.Chance < *smaller.Chance {
			t.Errorf("%s has a chance of %g, and %s of %g", smaller.Name, *smaller.Chance, s.Name, *s.Chance)
		}
	}
}

func TestTheMarginNamesItsDoubt(t *testing.T) {
	uneven, contended := evenProgram, evenProgram
	uneven.Cost = func(item int32) float64 { return 0.2 * math.Exp(math.Sin(float64(item*item))) }
	contended.Slowdown = func(workers, _ float64) float64 { return 1 + 0.005*(workers-1) }
	for doubt, c := range map[v1alpha1.DoubtName]struct {
		program testkit.Program
		advice  string
	}{v1alpha1.DoubtItems: {computing(uneven), "sweep.sampleItems"}, v1alpha1.DoubtContention: {contended, "more workers"}} {
		result := simulate(t, fmt.Sprintf(oneBag, "itemsPerTask: 5")+"fleet: {}\nrounds: 100\nobjectives: {maxMeanResponse: 20s}\nanalysis: {loadFactors: [1]}\n"+
			inline(t, c.program.Sampled(16, axes...)))
		if r := result.Recommendation; len(r.Doubts) == 0 || r.Doubts[0].Name != doubt || r.Doubts[0].VMsIfResolved >= r.VMs {
			t.Errorf("%s: got %+v", doubt, r)
		}
		testkit.Contains(t, finding(t, result, "Margin"), c.advice)
	}
}

func TestAChanceThatRestsOnTheLongestItemSaysSo(t *testing.T) {
	rough := testkit.Program{Items: 200, Slowdown: evenProgram.Slowdown, Cost: func(item int32) float64 { return math.Exp(math.Sin(float64(item * item))) }}
	for _, c := range []struct {
		vms, sampled int32
		want         bool
	}{{100, 30, true}, {10, 30, false}, {100, 200, false}} {
		result := simulate(t, fmt.Sprintf(oneBag+"fleet: {sizes: [%d]}\n", "itemsPerTask: 1", c.vms)+"rounds: 20\nobjectives: {maxMeanResponse: 1h}\n"+
			"analysis: {skip: true}\n"+inline(t, rough.Sampled(c.sampled, axes...)))
		if got := slices.ContainsFunc(result.Findings, func(f v1alpha1.Finding) bool { return f.Code == "LongestItem" }); got != c.want {
			t.Errorf("%+v: got %v", c, result.Findings)
		}
	}
}

func TestAFleetThatOnlyJustFitsItsHourIsNotTheCheapest(t *testing.T) {
	// The work is 10.8 hours, give or take 2%. Eleven VMs often run into a second hour, and three never into a fifth.
	p := computing(slowedBy(0))
	p.Cost = func(int32) float64 { return 19.5 }
	result := simulate(t, fmt.Sprintf(oneBag, "itemsPerTask: 1")+"fleet: {sizes: [3, 11], billing: {increment: 1h}, vmTypes: [{name: a, pricePerHour: 1}]}\n"+
		"rounds: 100\nobjectives: {maxMeanResponse: 5h}\nanalysis: {skip: true}\n"+inline(t, p.Sampled(16, axes...)))
	if r := result.Recommendation; r.VMs != 3 || r.Cost.Mean != 12 || result.Scenarios[1].Cost.Mean != 11 {
		t.Errorf("got %+v", r)
	}
	testkit.Contains(t, finding(t, result, "BillMayJump"), "11-a looks cheaper")
}

func TestALargeBagIsJudgedByItsWorldAlone(t *testing.T) {
	// Only the speed on the day is in doubt, by 2%. The 1000 s of 200 VMs are one standard deviation short of the limit.
	result := simulate(t, fmt.Sprintf(oneBag, "items: 10000, itemsPerTask: 1")+"fleet: {sizes: [200], shareNothing: true}\n"+
		"objectives: {maxMeanResponse: 1020s}\nanalysis: {skip: true}\n"+inline(t, computing(slowedBy(0)).Sampled(16, axes...)))
	testkit.Near(t, "chance", *result.Scenarios[0].Chance, 0.84, 0.04)
}

func TestEveryTableGivesAFleetTheSameChance(t *testing.T) {
	for _, rounds := range []int32{1, 30} {
		result := odds(t, func(spec *v1alpha1.SimulationRunSpec) { spec.Rounds = rounds })
		for _, c := range result.Recommendation.Certainty {
			for _, s := range result.Scenarios {
				if s.VMs == c.VMs && *s.Chance != *c.Chance || s.VMs < c.VMs && *s.Chance >= c.Confidence {
					t.Errorf("%d rounds: %s has a chance of %g, beside %+v", rounds, s.Name, *s.Chance, c)
				}
			}
		}
	}
}

func TestTheObstacleIsNamed(t *testing.T) {
	capped := odds(t, func(spec *v1alpha1.SimulationRunSpec) { spec.Workload[0].MaxRunningTasks = 6 }).Recommendation
	testkit.Contains(t, capped.Message, "the closest is 6 VMs", "maxRunningTasks")
	booting := simulate(t, fmt.Sprintf(oneBag, "tasks: {constant: 4}, runtime: {constant: 60}")+
		"fleet: {coldStart: true, whenFull: Queue, vmTypes: [{name: a, bootTime: {constant: 900}}]}\nobjectives: {maxMeanResponse: 10m}").Recommendation
	testkit.Contains(t, booting.Message, "the closest is 4 a VMs", "15 min goes on booting")
}

func TestAMeanIsNotTakenForTheDeadlineOfEachNight(t *testing.T) {
	result := odds(t, func(spec *v1alpha1.SimulationRunSpec) {
		spec.Workload[0].Schedule.Every, spec.Duration, spec.Fleet.Sizes = "1d", "10d", []int32{6}
	})
	testkit.Contains(t, finding(t, result, "MeanOnly"), "maxP95Response")
}
