package simulator_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/testkit"
	"emusim.io/emusim/simulator"
)

func bestOfVariant(t *testing.T, result simulator.Result, name string) v1alpha1.Scenario {
	t.Helper()
	return scenarioOf(t, result, entry(t, result.Variants, name, func(v v1alpha1.VariantResult) string { return string(v.Name) }).Scenario)
}

func TestTheCheapestFleetOfEachCase(t *testing.T) {
	type fleet struct {
		variant, vmType   v1alpha1.Name
		vms, slots, count int32
		cost              float64
	}
	const boot = 2.0 / 60
	for name, want := range map[string]fleet{
		"batch-left-off-the-bill":     {variant: "own", vmType: "reserved", vms: 21, cost: 21 * 0.3 * 66},
		"cold-start-cuts-the-bill":    {variant: "own", vmType: "reserved", vms: 15, cost: 15 * 0.2 * 24},
		"part-of-a-week-billed-whole": {variant: "cloud", vmType: "on-demand", vms: 20, cost: 5 * (480 + 20.0/60)},
		"schedules-meet-later":        {vmType: "node", vms: 20, cost: 20 * 210 * 24},
		"choose-count-dearer":         {vms: 23, count: 23, cost: 23 * 0.1 * 48},
		"choose-count-finds-nothing":  {vms: 12, count: 11, cost: 11*0.1*48 + 2*3*(8+boot)},
		"fixed-count-cut":             {vms: 20, cost: 20 * 0.3 * 48},
		"reserved-for-one-batch":      {vms: 112, cost: 1000 + 112*boot},
		"slots-beyond-memory":         {vmType: "c32", vms: 5, slots: 5, cost: 5 * 1.2 * 4},
		"slots-chosen-dearest":        {vmType: "c16", vms: 200, slots: 16, cost: 10 * (1 + boot)},
		"vm-choice-ignores-slots":     {vms: 2, cost: 2 * 0.8 * (5 + boot)},
		"gpu-vms-for-cpu-tasks":       {vms: 20, cost: 20*0.7*(5+boot/2) + 4*3*(0.5+boot/2)},
	} {
		r := answer(t, name, noAnalysis).Recommendation
		if r.Cost == nil {
			t.Fatalf("%s: %s", name, r.Message)
		}
		testkit.Near(t, name, r.Cost.Mean, want.cost, exact)
		got := fleet{r.Variant, r.VMType, r.VMs, r.TasksPerVM, 0, want.cost}
		if r.ChosenCount != nil {
			got.count = *r.ChosenCount
		}
		if got != want {
			t.Errorf("%s: got %+v, want %+v", name, got, want)
		}
	}
}

func TestABatchBesideASteadyLoadIsPaidForByAllFleetsOverTheSameTime(t *testing.T) {
	result := answer(t, "batch-left-off-the-bill", noAnalysis)
	// Beside the batch, 66 jobs of 10 minutes come in 66 hours.
	if cloud := bestOfVariant(t, result, "cloud"); cloud.Cost.Mean < 1000+11 || cloud.Cost.Mean > 1015 {
		t.Errorf("the cloud costs %g", cloud.Cost.Mean)
	}
	for _, s := range result.Scenarios {
		if *s.MeetsObjectives && (s.PeriodSeconds != 66*3600 || s.CountedSeconds != 24*3600) {
			t.Errorf("%s is paid for %g h", s.Name, s.PeriodSeconds/3600)
		}
	}
	testkit.Contains(t, finding(t, result, "Reservation"), "2 d 18 h", "151.20 for every day")
}

func TestASteadyLoadGoesOnWhileABatchWaits(t *testing.T) {
	// The stream fills 10 VMs for good, so 100 hours of batch in 25 take 4 more, however short the duration.
	result := simulate(t, `
workload:
	- {name: stream, interarrival: {constant: 60}, runtime: {constant: 600}}
	- {name: batch, dispatch: Pull, priority: -1, schedule: {at: [0s]}, tasks: {constant: 600}, runtime: {constant: 600}, objectives: {maxMeanResponse: 26h}}
duration: 1h`+pricedQueue)
	if r := result.Recommendation; r.VMs != 14 || r.Cost.Mean < 14*25 {
		t.Errorf("got %s", r.Message)
	}
}

func TestWorkThatABatchPushesPastThePeriodIsPaidFor(t *testing.T) {
	// The stream fills both VMs for good, so all of its jobs after the batch are 2 hours late.
	result := simulate(t, `
workload:
	- {name: stream, dispatch: Pull, interarrival: {constant: 1800}, runtime: {constant: 3600}}
	- {name: batch, dispatch: Pull, schedule: {at: [5h]}, tasks: {constant: 4}, runtime: {constant: 3600}}
fleet: {sizes: [2], whenFull: Queue, vmTypes: [{name: m, pricePerHour: 1}]}
duration: 12h`)
	if cost := result.Scenarios[0].Cost.Mean; cost < 24+4 || cost > 24+4+2 {
		t.Errorf("28 hours of work cost %g", cost)
	}
}

func TestWorkThatOutlastsARunFromEmptyIsPaidFor(t *testing.T) {
	testkit.Near(t, "a night", bestOfVariant(t, answer(t, "cold-start-cuts-the-bill", noAnalysis), "cloud").Cost.Mean, 150+16*2.0/60, exact)

	// The last job of the day has 90 of its 120 minutes after midnight.
	var day strings.Builder
	day.WriteString("arrival,runtime\n")
	for hour := range 23 {
		fmt.Fprintf(&day, "%d,60\n", 3600*hour)
	}
	day.WriteString("84600,7200\n")
	replay := simulate(t, `
workload: [{name: a, trace: {path: day.csv}}]
fleet: {sizes: [5], scaling: {queue: {}}, vmTypes: [{name: m, pricePerHour: 60}]}
duration: 1d`, "day.csv", day.String())
	testkit.Near(t, "a day", replay.Scenarios[0].Cost.Mean, 23+120, exact)
}

func TestAFleetThatStartsColdMustStillDoInTheLongRun(t *testing.T) {
	// Alone, the night's bag needs 10 VMs. From the second day on it still runs when the morning's comes, which then waits.
	const spec = `
workload:
	- {name: morning, dispatch: Pull, schedule: {at: [1h], every: 1d}, tasks: {constant: 10}, runtime: {constant: 3600}, objectives: {maxP95Response: 2h}}
	- {name: night, dispatch: Pull, schedule: {at: [23h], every: 1d}, tasks: {constant: 10}, runtime: {constant: 36000}, objectives: {maxP95Response: 11h}}
fleet: {whenFull: Queue, coldStart: true}
analysis: {skip: true}
duration: 1d`
	if r := simulate(t, spec).Recommendation; r.VMs != 15 {
		t.Errorf("got %s", r.Message)
	}
}

func TestSchedulesThatTakeTooLongToMeetGetAWarning(t *testing.T) {
	result := simulate(t, `
workload:
	- {name: a, schedule: {at: [0s], every: 97d}, runtime: {constant: 60}}
	- {name: b, schedule: {at: [1d], every: 89d}, runtime: {constant: 60}}
duration: 100d
objectives: {maxP95Response: 1h}`+pricedQueue)
	warns(t, result.Warnings, "only after 8633 d, and the figures are those of the first 194 d")
}

func TestFixedVMsLeaveRoomForMoreLoad(t *testing.T) {
	// The load is 5 VMs of 20.
	if r := answer(t, "fixed-count-cut").Recommendation; *r.Headroom != 3 {
		t.Errorf("got %g", *r.Headroom)
	}
	cut := answer(t, "fixed-count-cut", noAnalysis, func(spec *v1alpha1.SimulationRunSpec) { spec.Fleet.Sizes = []int32{5, 20} })
	warns(t, cut.Warnings, "5-mixed has fewer VMs than the 20")
}

func TestNoSmallerCapIsCalledTooSmallIfOtherCountsWouldDo(t *testing.T) {
	result := answer(t, "choose-count-finds-nothing", noAnalysis, func(spec *v1alpha1.SimulationRunSpec) { spec.Fleet.Sizes = nil })
	// Eleven waves of 640 tasks take 59 slots, which 15 small VMs have.
	testkit.Near(t, "cost", result.Recommendation.Cost.Mean, 15*0.1*48, exact)
	testkit.Contains(t, result.Recommendation.LimitedBy, "14 VMs meets the objectives too, but costs more")
}

func TestScalingByDeadlineAllowsForLostWork(t *testing.T) {
	// A task of an hour that is interrupted every 6 takes 6 (e^(1/6) - 1) hours, and a boot for each loss: 131.3 for 400 at 0.3.
	r := answer(t, "deadline-ignores-lost-work", noAnalysis).Recommendation
	if testkit.Near(t, "cost", r.Cost.Mean, 132, 0.015); r.VMType != "spot" || *r.Chance < 0.9 {
		t.Errorf("got %s", r.Message)
	}
}

func TestWastefulSettingsAreReportedWithTheirSaving(t *testing.T) {
	warns(t, answer(t, "paid-hours-thrown-away").Warnings, "up to 3 small VMs would meet the objectives, and cost 134.")
	warns(t, answer(t, "paid-hours-thrown-away").Warnings, "set scaling.scaleIn.atBillingBoundary to true")
	testkit.Contains(t, finding(t, answer(t, "spot-lost-to-attempts", noAnalysis), "WastefulSetting"), "spot VMs", "cost 26", "set recovery.maxAttempts to 100")

	checkpoints := answer(t, "checkpoint-has-an-effect")
	if warns(t, checkpoints.Warnings, "without them, 100 VMs would be enough"); checkpoints.Recommendation.VMs != 109 {
		t.Errorf("got %s", checkpoints.Recommendation.Message)
	}
}

func TestEachSavingIsWhatItsSettingGives(t *testing.T) {
	const spec = `
workload: [{name: night, dispatch: Pull, schedule: {at: [0s], every: 1d}, tasks: {constant: 96}, runtime: {constant: 1800}}]
fleet:
	whenFull: Queue
	%s
	vmTypes:
		- {name: small, cores: 1, pricePerHour: 1, bootTime: {constant: 120}}
		- {name: large, cores: 8, pricePerHour: %g, bootTime: {constant: 120}, %s}
objectives: {maxP95Response: 190m}
analysis: {skip: true}
rounds: 5
duration: 2d`
	const small, large, both = "mix: [{vmType: small}]\n\t", "mix: [{vmType: large}]\n\t", "mix: [{vmType: small}, {vmType: large}]\n\t"
	const scaled, eight, spot = "scaling: {queue: {}}\n\t", "maxTasksPerVM: 8", "plan: Spot, meanTimeToInterruption: 9h, maxTasksPerVM: 8"
	const packed = scaled + "placement: Pack\n\t"
	for _, c := range []struct{ before, after, setting string }{
		{fmt.Sprintf(spec, small, 9.0, eight), fmt.Sprintf(spec, small+scaled, 9.0, eight), "set scaling to {queue: {}}"},
		{fmt.Sprintf(spec, both+packed, 4.0, eight), fmt.Sprintf(spec, large+packed, 4.0, eight), `set mix to [{vmType: "large"}]`},
		{fmt.Sprintf(spec, large+packed, 8.0, ""), fmt.Sprintf(spec, large+packed, 8.0, eight), "set the maxTasksPerVM of large to 8"},
		{fmt.Sprintf(spec, small+packed, 4.0, ""), fmt.Sprintf(spec, large+packed, 4.0, eight), "set the maxTasksPerVM of large to 8, and mix to"},
		{
			fmt.Sprintf(spec, "mix: [{vmType: small, count: 16}, {vmType: large}]\n\t"+packed, 8.0, eight),
			fmt.Sprintf(spec, "mix: [{vmType: small, chooseCount: true}, {vmType: large}]\n\t"+packed, 8.0, eight), "set mix to [{vmType: \"small\", chooseCount: true}",
		},
		{
			fmt.Sprintf(spec, small+packed, 3.0, spot), fmt.Sprintf(spec, large+packed+"recovery: {policy: Move, maxAttempts: 100}", 3.0, spot),
			`set mix to [{vmType: "large"}], and recovery to {policy: Move, maxAttempts: 100}`,
		},
	} {
		before, after := simulate(t, c.before), simulate(t, c.after)
		var told []string
		for _, f := range before.Findings {
			told = append(told, f.Message)
		}
		warns(t, told, fmt.Sprintf("cost %.2f instead of %.2f; %s", after.Recommendation.Cost.Mean, before.Recommendation.Cost.Mean, c.setting))
		for _, f := range after.Findings {
			if f.Code == "Saving" || f.Code == "WastefulSetting" {
				t.Errorf("after %s: %s", c.setting, f.Message)
			}
		}
	}
}

const gpuOrCPU = `
fleet:
	placement: Pack
	scaling: {queue: {}}
	mix: [{vmType: gpu}, {vmType: cpu}]
	vmTypes:
		- {name: gpu, cores: 8, gpus: 1, maxTasksPerVM: 8, pricePerHour: 3}
		- {name: cpu, cores: 8, maxTasksPerVM: 8, pricePerHour: 0.4}
objectives: {maxP99Response: 2h}
analysis: {skip: true}
duration: 1d`

func TestOtherTasksDoNotKeepAGPUVMRunning(t *testing.T) {
	const gpu = "{name: g, dispatch: Pull, schedule: {at: [0s], %s}, tasks: {constant: 4}, runtime: {constant: 600}, resources: {gpus: 1}}"
	const cpu = "{name: c, interarrival: {constant: 120}, runtime: {constant: 3600}}"
	// Thirty tasks at a time keep four VMs. A fifth runs the four GPU tasks, which would else never get their turn.
	for _, load := range []string{fmt.Sprintf(gpu, "every: 1d") + ", " + cpu, cpu + ", " + fmt.Sprintf(gpu, "every: 1d"), fmt.Sprintf(gpu, "") + ", " + cpu} {
		r := simulate(t, "workload: ["+load+"]"+gpuOrCPU).Recommendation
		if testkit.Near(t, load, r.Cost.Mean, 4*24*0.4+4*3.0/6, 0.01); r.VMs != 5 {
			t.Errorf("got %s", r.Message)
		}
	}
}

func TestNoVMsAreReservedForABatchBesideASteadyLoad(t *testing.T) {
	result := simulate(t, `
workload:
	- {name: steady, interarrival: {constant: 3600}, runtime: {constant: 3600}, priority: 1}
	- {name: batch, dispatch: Pull, schedule: {at: [0s]}, tasks: {constant: 200}, runtime: {constant: 3600}, objectives: {maxMeanResponse: 20h}}
fleet:
	vmTypes: [{name: kept, plan: Reserved, pricePerHour: 0.6}, {name: rented, pricePerHour: 1}]
	mix: [{vmType: kept, chooseCount: true}, {vmType: rented}]
	scaling: {queue: {}}
analysis: {skip: true}
duration: 1d`)
	if r := result.Recommendation; *r.ChosenCount != 1 || math.Abs(r.Cost.Mean-(0.6*720+200)) > 1 {
		t.Errorf("got %s", r.Message)
	}
}

func TestASourceThatHidesAmongTheOthersIsNamed(t *testing.T) {
	warns(t, simulate(t, `
workload:
	- {name: jobs, interarrival: {constant: 60}, runtime: {constant: 30}}
	- {name: batch, dispatch: Pull, priority: -1, schedule: {at: [0s]}, tasks: {constant: 1200}, runtime: {constant: 30}}
objectives: {maxP95Response: 10m}
duration: 1d`+pricedQueue).Warnings, "the requests of batch take 19 h 59 min")
}

func TestANarrowMissDoesNotReadLikeItsLimit(t *testing.T) {
	result := simulate(t, `
workload: [{name: a, dispatch: Pull, schedule: {at: [0s], every: 7d}, tasks: {constant: 2}, runtime: {constant: 86700}}]
objectives: {maxP95Response: 2d}
duration: 14d`+pricedQueue)
	testkit.Contains(t, result.Recommendation.LimitedBy, "misses maxP95Response (2 d), since the p95 response time is 10 min longer")
}
