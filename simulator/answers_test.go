package simulator_test

import (
	"math"
	"os"
	"strings"
	"testing"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/testkit"
	"emusim.io/emusim/simulator"
)

// answer runs one of the manifests in test/answers, whose first line says what is right.
func answer(t *testing.T, name string, edits ...func(*v1alpha1.SimulationRunSpec)) simulator.Result {
	t.Helper()
	spec := specsIn(t, "test/answers", name+".yaml")[0]
	for _, edit := range edits {
		edit(&spec)
	}
	result, err := attempt(t, spec, simulator.Options{Files: os.DirFS(testkit.Root("test/answers"))})
	testkit.Must(t, err)
	return result
}

func noAnalysis(spec *v1alpha1.SimulationRunSpec) { spec.Analysis = &v1alpha1.Analysis{Skip: true} }

func scenarioOf(t *testing.T, result simulator.Result, name string) v1alpha1.Scenario {
	t.Helper()
	return entry(t, result.Scenarios, name, func(s v1alpha1.Scenario) string { return s.Name })
}

func TestTheRecommendedFleetKeepsUp(t *testing.T) {
	// A queue that is fed at random needs more than its load, and Erlang B for 288 erlangs gives 312.
	for name, vms := range map[string][2]int32{
		"overload-9pc": {100, 100}, "trace-no-duration": {20, 20}, "deadline-hides-overload": {21, 21}, "sharing-hides-overload": {21, 21},
		"short-run-reject": {312, 320}, "mix-nonmonotone-search": {6, 6}, "oversized-dropped": {64, 64},
	} {
		if r := answer(t, name, noAnalysis).Recommendation; r.VMs < vms[0] || r.VMs > vms[1] {
			t.Errorf("%s: got %+v, want from %d to %d VMs", name, r, vms[0], vms[1])
		}
	}
	testkit.Contains(t, answer(t, "overload-9pc", noAnalysis).Recommendation.LimitedBy, "a fleet of 99 VMs falls behind", "101%")
	ends := answer(t, "trace-no-duration", noAnalysis, func(spec *v1alpha1.SimulationRunSpec) { spec.Workload[0].Ends = new(true) })
	testkit.Contains(t, ends.Recommendation.Message, "1 VM", "p95 response 18 d 1 h")
	warns(t, ends.Warnings, "a batch with no time limit")
}

func TestMoreLoadIsMoreWork(t *testing.T) {
	for name, twice := range map[string]int32{"batch-headroom": 200, "trace-headroom": 40} {
		result := answer(t, name)
		if double := result.LoadSweep[len(result.LoadSweep)-1]; *result.Recommendation.Headroom != 0 || double.VMsNeeded != twice || double.Submitted.Mean != 2*result.Scenarios[0].Submitted.Mean {
			t.Errorf("%s: got a headroom of %g, and %+v", name, *result.Recommendation.Headroom, double)
		}
	}
}

func TestBusyCoresFollowTheTasksUnderAProfile(t *testing.T) {
	s := answer(t, "hosts-8core-profile").Scenarios[0]
	testkit.Near(t, "p95", s.P95ResponseSeconds.Mean, 600, exact)
	testkit.Near(t, "kWh", s.EnergyKWh.Mean, 24*(100+200*3.0/8)/1000, exact)
	testkit.Near(t, "cost", scenarioOf(t, answer(t, "hpa-8core-profile"), "hpa/200-c8").Cost.Mean, 102, 0.02)

	_, err := attempt(t, specsIn(t, "test/answers/profile-two-sizes-hosts.yaml")[0], simulator.Options{Files: os.DirFS(testkit.Root("test/answers"))})
	if err == nil || !strings.Contains(err.Error(), "cannot be used for VM types of different sizes") {
		t.Errorf("got %v", err)
	}
	for larger, validated := range map[int32]bool{8: true, 16: false} {
		result := answer(t, "profile-two-sizes-hosts", func(spec *v1alpha1.SimulationRunSpec) { spec.Fleet.VMTypes[0].Cores = larger })
		if r := result.Recommendation; r.Validated != validated || r.UnmeasuredType == validated {
			t.Errorf("with %d cores: got %+v", larger, r)
		}
	}
}

func TestFleetsAreComparedOverTheSamePeriodAndWithTheirEnergy(t *testing.T) {
	testkit.Near(t, "a month", answer(t, "daily-increment").Scenarios[0].Cost.Mean, 1440, exact)
	testkit.Contains(t, answer(t, "drain-bill-24h").Recommendation.Message, "variant static", "cost 57.60 for 24 h")
	testkit.Contains(t, answer(t, "dc-energy-variants").Recommendation.Message, "variant packed", "cost 4.80 for 24 h")
	warns(t, answer(t, "cores-default-slots").Warnings, "set the maxTasksPerVM of c8 to 8")
	slots := answer(t, "cores-default-slots", func(spec *v1alpha1.SimulationRunSpec) { spec.Fleet.VMTypes[1].MaxTasksPerVM = 8 })
	if r := slots.Recommendation; r.VMType != "c8" || r.VMs < 8 || r.VMs > 9 {
		t.Errorf("got %+v", r)
	}
}

func TestNobodyIsStarvedUnseen(t *testing.T) {
	result := answer(t, "deadline-guard", noAnalysis)
	warns(t, result.Warnings, "set minAcceptanceRatio", "only 0% of the requests of big")
	testkit.Contains(t, result.Recommendation.Message, "only 0% of the requests of big served")
	testkit.Near(t, "rejected work", result.Scenarios[0].RejectedWorkRatio.Mean, 8.0/9, exact)

	own := answer(t, "deadline-guard", noAnalysis, func(spec *v1alpha1.SimulationRunSpec) {
		spec.Workload[1].Objectives = &v1alpha1.Objectives{MaxP95Response: "2m"}
	})
	if r := own.Recommendation; r.VMs != 10 || !strings.Contains(r.LimitedBy, "maxP95Response for big") {
		t.Errorf("got %+v", r)
	}
}

func TestPercentilesArePooledOverTheRounds(t *testing.T) {
	result := answer(t, "p99-few-24h")
	if p99 := result.Scenarios[0].P99ResponseSeconds; math.Abs(p99.Mean-1000*math.Log(100)) > *p99.CI95 || *p99.CI95 > 400 || result.Recommendation.VMs != 0 {
		t.Errorf("got %g ± %g s, and %+v", p99.Mean, *p99.CI95, result.Recommendation)
	}
}

func TestIfFasterAndIfSlowerAreTheEnds(t *testing.T) {
	result := answer(t, "ifslower-faster")
	s := result.Scenarios[0]
	if fast, slow := s.IfFaster.P95ResponseSeconds.Mean, s.IfSlower.P95ResponseSeconds.Mean; fast >= s.P95ResponseSeconds.Mean || slow < 420 || result.Recommendation.VMs != 0 {
		t.Errorf("got %g, %g and %g s", fast, s.P95ResponseSeconds.Mean, slow)
	}
}

func TestTracesCanShareAClock(t *testing.T) {
	from := func(start string) func(*v1alpha1.SimulationRunSpec) {
		return func(spec *v1alpha1.SimulationRunSpec) { spec.StartTime = start }
	}
	warns(t, answer(t, "trace-schedule").Warnings, `set startTime: "2024-03-04T00:00:00Z"`)
	testkit.Near(t, "served", answer(t, "trace-schedule", from("2024-03-04T00:00:00Z")).Scenarios[0].AcceptanceRatio.Mean, 1, exact)
	warns(t, answer(t, "trace-split", noAnalysis).Warnings, `set startTime: "2024-03-04T08:00:00Z"`)
	if result := answer(t, "trace-split", noAnalysis, from("2024-03-04T09:00:00+01:00")); result.Recommendation.VMs != 10 || len(result.Warnings) > 0 {
		t.Errorf("got %+v with %q", result.Recommendation, result.Warnings)
	}
}

func TestTheModelsAgreeWithEachOther(t *testing.T) {
	testkit.Near(t, "deadlines", answer(t, "deadline-scaling-slots4").Scenarios[0].DeadlineRatio.Mean, 1, 0.001)
	both := answer(t, "hpa-greedy").Scenarios
	testkit.Near(t, "Greedy", both[1].MeanResponseSeconds.Mean, both[0].MeanResponseSeconds.Mean, 0.01)
	testkit.Contains(t, answer(t, "fleet-data-ignores-nic").Recommendation.Message, "no fleet", "falls behind", "node/nic-in, which is 100% busy")
}
