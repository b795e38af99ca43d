package simulator_test

import (
	"slices"
	"strings"
	"testing"

	"emusim.io/emusim/internal/testkit"
)

// Eight erlangs lose 1.7% on 14 servers, 0.91% on 15 and 0.45% on 16.
const eightErlangs = `
workload: [{name: a, interarrival: {exponential: {mean: 10}}, runtime: {exponential: {mean: 80}}}]
duration: 2d
rounds: 8
`

func serversFor(offered, loss float64) (servers int32) {
	for erlangB(int(servers), offered) > loss {
		servers++
	}
	return servers
}

func TestTheSearchAgreesWithErlangB(t *testing.T) {
	result := simulate(t, eightErlangs+"fleet: {}\nobjectives: {minAcceptanceRatio: 0.987}")
	if r := result.Recommendation; r.VMs != 15 || r.Scenario != "15-vms" || r.Validated {
		t.Fatalf("got %+v", r)
	}
	for _, s := range result.Scenarios {
		if *s.MeetsObjectives != (s.VMs >= 15) {
			t.Errorf("%s: meetsObjectives is %v", s.Name, *s.MeetsObjectives)
		}
	}
	// 15 servers lose 1.3% at 8.38 erlangs, which is 4.8% more. Confidence costs a little of that.
	if headroom := *result.Recommendation.Headroom; headroom < 0.02 || headroom > 0.06 {
		t.Errorf("headroom %v", headroom)
	}
	if len(result.LoadSweep) != 6 || len(result.Sensitivity) != 4 {
		t.Fatalf("%d loads and %d runtimes", len(result.LoadSweep), len(result.Sensitivity))
	}
	for _, w := range slices.Concat(result.LoadSweep, result.Sensitivity) {
		testkit.Near(t, "acceptance", w.AcceptanceRatio.Mean, 1-erlangB(15, 8*w.Factor), 0.005)
		if least := serversFor(8*w.Factor, 0.013); w.VMsNeeded < least || w.VMsNeeded > least+1 || *w.MeetsObjectives != (w.VMsNeeded <= 15) {
			t.Errorf("x%v: needs %d, where theory says %d; meets is %v", w.Factor, w.VMsNeeded, least, *w.MeetsObjectives)
		}
	}
}

func TestTheCheapestTypeWinsOverTheSmallestFleet(t *testing.T) {
	// Twice the speed halves the erlangs: 10 servers would do for 4, at 2.0 an hour against 1.5.
	r := simulate(t, eightErlangs+`
fleet: {vmTypes: [{name: fast, speed: 2, pricePerHour: 0.2}, {name: slow, pricePerHour: 0.1}]}
analysis: {skip: true}
objectives: {minAcceptanceRatio: 0.987}`).Recommendation
	if r.VMs != 15 || r.VMType != "slow" || r.Headroom != nil {
		t.Fatalf("got %+v", r)
	}
	testkit.Near(t, "cost", r.Cost.Mean, 48*1.5, 0.005)
}

func TestASearchDoesNotBuySpeedByRejecting(t *testing.T) {
	if r := simulate(t, eightErlangs+"fleet: {}\nanalysis: {skip: true}\nobjectives: {maxMeanResponse: 90s}").Recommendation; r.VMs < 15 {
		t.Errorf("got %+v", r)
	}
}

func TestTheModelsUncertaintyCostsVMs(t *testing.T) {
	// A request a second for 10 ± 2 s. Exactly 10 VMs do if the mean is right.
	r := simulate(t, `
profile: {samples: [{parallelism: 1, concurrency: 1, meanSeconds: 10, ci95Seconds: 2, repetitions: 30}]}
workload: [{name: a, interarrival: {constant: 1}}]
fleet: {}
duration: 1h
objectives: {minAcceptanceRatio: 1}`).Recommendation
	if r.VMs != 12 || r.VMsIfModelExact != 10 {
		t.Errorf("got %+v", r)
	}
}

func TestAnObjectiveThatCannotBeMetIsExplained(t *testing.T) {
	const steady = "workload: [{name: a, interarrival: {constant: 1}, tasks: {constant: 2}, runtime: {constant: 10}}]\nduration: 1h\n"
	tests := []struct{ spec, objective, why string }{
		{steady + "fleet: {}\nobjectives: {maxP95Response: 9s}", "maxP95Response", "more VMs cannot help"},
		{steady + "fleet: {maxSize: 12}\nobjectives: {minAcceptanceRatio: 0.9}", "minAcceptanceRatio", "raise fleet.maxSize"},
		{steady + "fleet: {sizes: [4, 12]}\nobjectives: {minAcceptanceRatio: 0.9}", "minAcceptanceRatio", "12 VMs. It misses minAcceptanceRatio (90%): the share of requests served is 60%"},
		{steady + "fleet: {sizes: [1]}\nobjectives: {minAcceptanceRatio: 0.9}", "minAcceptanceRatio", "100% of the requests have more tasks"},
		{`
profile: {samples: [{parallelism: 1, concurrency: 1, meanSeconds: 10, ci95Seconds: 2, repetitions: 30}]}
workload: [{name: a, interarrival: {constant: 60}}]
duration: 1h
fleet: {}
objectives: {maxMeanResponse: 11s}`, "maxMeanResponse", "doubt about the predicted runtimes"},
	}
	for _, test := range tests {
		r := simulate(t, test.spec).Recommendation
		if r.VMs != 0 || !slices.Equal(r.MissedObjectives, []string{test.objective}) {
			t.Errorf("got %+v", r)
		}
		testkit.Contains(t, r.Message, test.why)
	}
}

func TestAFleetThatFallsBehindIsFlagged(t *testing.T) {
	result := simulate(t, eightErlangs+"fleet: {sizes: [4, 12], whenFull: Queue}")
	if len(result.Warnings) != 1 {
		t.Fatalf("got %q", result.Warnings)
	}
	testkit.Contains(t, result.Warnings[0], "4-vms falls behind")
}

func TestAQueueDoesNotMakeEveryFleetGoodEnough(t *testing.T) {
	// Ten erlangs. Five VMs would end an hour of them in two.
	const load = "workload: [{name: a, interarrival: {constant: 1}, runtime: {constant: 10}}]\nduration: 1h\nanalysis: {skip: true}\n"
	if r := simulate(t, load+"fleet: {whenFull: Queue}\nobjectives: {minAcceptanceRatio: 0.99}").Recommendation; r.VMs != 10 || r.VMsIfModelExact != 10 {
		t.Errorf("got %+v", r)
	}
	testkit.Contains(t, simulate(t, load+"fleet: {whenFull: Queue, sizes: [5]}\nobjectives: {minAcceptanceRatio: 0.99}").Recommendation.Message, "no fleet", "falls behind")
	testkit.Contains(t, simulate(t, load+"fleet: {whenFull: Queue}\nobjectives: {maxP99Response: 1h}").Recommendation.Message, "10 VMs")
	ends := strings.Replace(load, "name: a", "name: a, ends: true", 1)
	testkit.Contains(t, simulate(t, ends+"fleet: {whenFull: Queue}\nobjectives: {maxP99Response: 1h}").Recommendation.Message, "5 VMs")
}

func TestAnAnswerIsValidatedOnlyAlongWhatWasTested(t *testing.T) {
	oneLevel := table([]int{1}, 3, func(_, c float64) float64 { return 10 * c })
	for _, test := range []struct {
		profile, tasks string
		want           bool
	}{{oneLevel, "1", true}, {oneLevel, "32", false}, {amdahl, "32", true}} {
		result := simulate(t, "profile: {path: p.csv}\nvalidation: {}\nworkload: [{name: a, interarrival: {constant: 600}, tasks: {constant: "+test.tasks+
			"}}]\nfleet: {sizes: [32]}\nduration: 1h\nobjectives: {minAcceptanceRatio: 1}\nanalysis: {skip: true}", "p.csv", test.profile)
		if !result.Validation.Passed || result.Recommendation.Validated != test.want {
			t.Errorf("%s tasks: got %+v after %+v", test.tasks, result.Recommendation, result.Validation)
		}
	}
}

// A round has over 100,000 tasks, so the search finds the place with single rounds and then confirms it.
// Erlang B for 8 erlangs gives a loss of 5.1% on 12 servers and 3.1% on 13.
func TestACostlySearchFindsErlangsSize(t *testing.T) {
	result := simulate(t, `workload: [{name: a, interarrival: {exponential: {mean: 0.5}}, runtime: {exponential: {mean: 4}}}]
fleet: {}
duration: 15h
rounds: 3
objectives: {minAcceptanceRatio: 0.96}
analysis: {skip: true}`)
	if result.Recommendation.VMs != 13 {
		t.Errorf("got %s", result.Recommendation.Message)
	}
}
