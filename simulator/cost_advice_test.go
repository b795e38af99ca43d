package simulator_test

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/testkit"
	"emusim.io/emusim/simulator"
)

// withWaitingTasks runs a spec on the profile of a program that mostly waits, and whose items take 28.6 ms.
func withWaitingTasks(t *testing.T, spec string) simulator.Result {
	t.Helper()
	spec = "profile: {path: million-items-profile.csv, tasksPath: million-items-tasks.csv}\nanalysis: {skip: true}" + spec
	result, err := attempt(t, specOf(t, spec), simulator.Options{Files: os.DirFS(testkit.Root("test/answers"))})
	testkit.Must(t, err)
	return result
}

func TestALargeBagThatOnlyJustFitsItsLastHourIsPricedWithTheNext(t *testing.T) {
	// The bag is 53 hours of a VM. On 27 VMs it takes just under two hours, and so is billed for 54 or 81 about equally often.
	result := withWaitingTasks(t, `
workload: [{name: b, dispatch: Pull, schedule: {at: [0s]}, items: 20000000, itemsPerTask: 2000}]
fleet: {sizes: [21, 27], shareNothing: true, maxTasksPerVM: 3, billing: {increment: 1h}, vmTypes: [{name: m, pricePerHour: 1}]}
objectives: {maxMeanResponse: 3h}`)
	if r := result.Recommendation; r.VMs != 21 || r.Cost.Mean != 21*3 {
		t.Errorf("got %s", r.Message)
	}
}

func TestAFleetThatWinsOnCostIsNotSaidToPayForLuck(t *testing.T) {
	// The bag is 32 hours of work, so 15 VMs are mostly billed for 45, and 19 for 38.
	result := withWaitingTasks(t, `
workload: [{name: b, dispatch: Pull, schedule: {at: [0s]}, items: 4000000, itemsPerTask: 2000}]
fleet: {sizes: [15, 19], shareNothing: true, billing: {increment: 1h}, vmTypes: [{name: m, pricePerHour: 1}]}
objectives: {maxMeanResponse: 5h}`)
	isMargin := func(f v1alpha1.Finding) bool { return f.Code == "Margin" }
	if r := result.Recommendation; r.VMs != 19 || slices.ContainsFunc(result.Findings, isMargin) {
		t.Errorf("got %s, with %v", r.Message, result.Findings)
	}
}

func TestMoreSlotsAreSuggestedForTasksThatMostlyWait(t *testing.T) {
	result := withWaitingTasks(t, `
workload: [{name: b, dispatch: Pull, schedule: {at: [0s]}, items: 200000, itemsPerTask: 500}]
fleet: {shareNothing: true, vmTypes: [{name: m, pricePerHour: 1}]}
objectives: {maxMeanResponse: 10m}`)
	testkit.Contains(t, finding(t, result, "WastefulSetting"), "running more tasks on each VM", "maxTasksPerVM of m to 3")
}

func TestAReservedTypeIsSuggestedOnlyForALoadThatGoesOn(t *testing.T) {
	const spec = `
workload: [{name: a, interarrival: {constant: 60}, runtime: {constant: 600}}]
duration: 1d
fleet: {whenFull: Queue, mix: [{vmType: rented}], vmTypes: [{name: rented, pricePerHour: 1}, {name: kept, plan: Reserved, pricePerHour: 0.6}]}
objectives: {maxP95Response: 20m}
analysis: {skip: true}`
	testkit.Contains(t, finding(t, simulate(t, spec), "Saving"), "10 kept VMs", "144.00 instead of 240.00")
	batch := simulate(t, strings.Replace(spec, "name: a,", "name: a, ends: true,", 1))
	if slices.ContainsFunc(batch.Findings, func(f v1alpha1.Finding) bool { return f.Code == "Saving" }) {
		t.Errorf("got %v", batch.Findings)
	}
}

func TestAMissIsNotBlamedOnSlowVMsThatAreFastEnough(t *testing.T) {
	for spec, want := range map[string]string{
		`
workload: [{name: a, dispatch: Pull, schedule: {at: [0s]}, tasks: {constant: 100}, runtime: {constant: 1500}}]
fleet: {coldStart: true, vmTypes: [{name: m, bootTime: {constant: 600}}]}
objectives: {maxMeanResponse: 3h}`: "while the VMs boot are turned away; set fleet.whenFull to Queue",
		`
workload: [{name: a, dispatch: Pull, schedule: {at: [0s]}, tasks: {constant: 10}, runtime: {constant: 3600}}]
fleet: {whenFull: Queue, coldStart: true, vmTypes: [{name: m, bootTime: {constant: 300}}]}
objectives: {maxMeanResponse: 62m}`: "5 min goes on booting the VMs",
		`
workload: [{name: a, schedule: {at: [0s], count: 100}, runtime: {constant: 1000}}]
fleet: {whenFull: Queue}
objectives: {minDeadlineRatio: 1, maxMeanResponse: 1001s}`: "though a larger fleet would meet that",
	} {
		got := simulate(t, spec).Recommendation.Message
		if !strings.Contains(got, want) || strings.Contains(got, "faster") {
			t.Errorf("got %s", got)
		}
	}
}

func TestKeptGPUVMsAreLeftToTheTasksThatNeedThem(t *testing.T) {
	// Six CPU tasks and two GPU tasks are always running.
	const spec = `
workload:
	- {name: cpu, interarrival: {constant: 600}, runtime: {constant: 3600}}
	- {name: gpu, interarrival: {constant: 1800}, runtime: {constant: 3600}, resources: {gpus: 1}, objectives: {maxP95Response: 70m}}
duration: 1d
fleet:
	scaling: {queue: {}}
	mix: [{vmType: kept, count: 2}, {vmType: rented}]
	vmTypes: [{name: rented, pricePerHour: 1}, {name: kept, plan: Reserved, gpus: 1, pricePerHour: 1.8}]
objectives: {maxP95Response: 70m}
analysis: {skip: true}`
	// A target that the kept VMs alone would meet must not leave the other tasks waiting for ever.
	loose := simulate(t, strings.NewReplacer("queue: {}}", "queue: {tasksPerVM: 100}}\n\tsizes: [8]", "cpu, ", "cpu, ends: true, ").Replace(spec))
	if served := loose.Scenarios[0].AcceptanceRatio.Mean; served != 1 {
		t.Errorf("a share of %g is served", served)
	}
	result := simulate(t, spec)
	if r := result.Recommendation; r.VMs != 8 {
		t.Fatalf("got %s", r.Message)
	}
	testkit.Near(t, "cost", result.Recommendation.Cost.Mean, 24*(2*1.8+6), exact)
}

func TestReservingForABatchBesideASteadyLoadIsFlagged(t *testing.T) {
	// The steady load takes 2 VMs, and 50 hours of batch in 10 take 5 more.
	result := simulate(t, `
workload:
	- {name: s, interarrival: {constant: 300}, runtime: {constant: 600}, priority: 1, objectives: {maxMeanResponse: 30m}}
	- {name: b, dispatch: Pull, schedule: {at: [0s]}, tasks: {constant: 300}, runtime: {constant: 600}, objectives: {maxMeanResponse: 10h20m}}
fleet: {whenFull: Queue, vmTypes: [{name: kept, plan: Reserved, pricePerHour: 0.6}]}
duration: 1d
analysis: {skip: true}`)
	testkit.Contains(t, finding(t, result, "Reservation"), "100.80 for every day", "chooseCount")
}

func TestACountThatIsTooLowIsNamed(t *testing.T) {
	// Eight hours of GPU work in four take two GPUs.
	result := simulate(t, `
workload: [{name: g, dispatch: Pull, schedule: {at: [2h], every: 1d}, tasks: {constant: 8}, runtime: {constant: 3600}, resources: {gpus: 1}}]
fleet:
	scaling: {queue: {}}
	mix: [{vmType: g, count: 1}, {vmType: c}]
	vmTypes: [{name: c, pricePerHour: 1}, {name: g, gpus: 1, pricePerHour: 3}]
objectives: {maxMeanResponse: 4h10m}
duration: 1d`)
	testkit.Contains(t, result.Recommendation.Message, "raise the count of g")
	warns(t, result.Warnings, "would help", "144.00")
}

func TestNoTypeIsReservedForOneBatchUnlessItsNumberIsGiven(t *testing.T) {
	// A hundred hours of work in ten take 10 VMs.
	const spec = `
workload: [{name: a, dispatch: Pull, schedule: {at: [0s]}, tasks: {constant: 100}, runtime: {constant: 3600}}]
fleet: {whenFull: Queue, vmTypes: [{name: kept, plan: Reserved, pricePerHour: 0.6}, {name: rented, pricePerHour: 1}]}
objectives: {maxMeanResponse: 10h}
analysis: {skip: true}`
	result := simulate(t, spec)
	if r := result.Recommendation; r.Scenario != "10-rented" {
		t.Errorf("got %s", r.Message)
	}
	testkit.Contains(t, finding(t, result, "Reservation"), "10-kept looks cheaper", "4320.00")
	if len(result.Warnings) != 1 {
		t.Errorf("got %q", result.Warnings)
	}
	if r := simulate(t, strings.Replace(spec, "whenFull:", "sizes: [10], whenFull:", 1)).Recommendation; r.Scenario != "10-kept" {
		t.Errorf("got %s", r.Message)
	}
}

func TestRentingAKeptTypeOnlyWhileTasksNeedItIsSuggested(t *testing.T) {
	// The GPUs work for 4 hours of a day, and one CPU for all of it.
	result := simulate(t, `
workload:
	- {name: cpu, interarrival: {constant: 3600}, runtime: {constant: 3600}}
	- {name: gpu, dispatch: Pull, schedule: {at: [2h], every: 1d}, tasks: {constant: 4}, runtime: {constant: 3600}, resources: {gpus: 1}}
fleet:
	scaling: {queue: {}}
	mix: [{vmType: g, count: 2}, {vmType: c}]
	vmTypes: [{name: c, pricePerHour: 1}, {name: g, gpus: 1, pricePerHour: 3}]
objectives: {maxP99Response: 130m}
duration: 1d
analysis: {skip: true}`)
	testkit.Contains(t, finding(t, result, "Saving"), "only while tasks need them", "36.00 instead of 168.00")
}

func TestAFleetThatStartsTooLateIsToldWhatKeepingItRunningCosts(t *testing.T) {
	result := simulate(t, `
workload: [{name: a, dispatch: Pull, schedule: {at: [2h], every: 1d}, tasks: {constant: 12}, runtime: {constant: 60}}]
fleet: {scaling: {queue: {}}, vmTypes: [{name: b, pricePerHour: 2, bootTime: {constant: 290}}, {name: c, pricePerHour: 1, bootTime: {constant: 300}}]}
objectives: {maxMeanResponse: 3m}
duration: 1d`)
	testkit.Contains(t, finding(t, result, "WastefulSetting"), "keeping the VMs running", "4 c VMs", "cost 96.00")
}

func TestServingTheUrgentSourceFirstIsSuggested(t *testing.T) {
	// Sixty hours of work in twelve take 5 VMs, and the previews one more. Behind the bag, they need it done in minutes.
	result := simulate(t, `
workload:
	- {name: previews, interarrival: {constant: 600}, runtime: {constant: 600}, objectives: {maxP99Response: 30m}}
	- {name: night, dispatch: Pull, schedule: {at: [10h], every: 1d}, tasks: {constant: 360}, runtime: {constant: 600}, objectives: {maxMeanResponse: 13h}}
duration: 1d`+pricedQueue)
	testkit.Contains(t, finding(t, result, "WastefulSetting"), "serving previews first", "144.00 instead", "the priority of previews to 1")
}

func TestIdleCoresInAMixArePriced(t *testing.T) {
	// Sixty-four hours of work in four take 16 cores.
	result := simulate(t, `
workload: [{name: a, dispatch: Pull, schedule: {at: [0s]}, tasks: {constant: 64}, runtime: {constant: 3600}}]
fleet:
	whenFull: Queue
	mix: [{vmType: a}, {vmType: b}]
	vmTypes: [{name: a, cores: 8, pricePerHour: 1}, {name: b, cores: 8, pricePerHour: 1}]
objectives: {maxMeanResponse: 4h}
analysis: {skip: true}`)
	testkit.Contains(t, result.Recommendation.Message, "8 a and 8 b")
	testkit.Contains(t, finding(t, result, "WastefulSetting"), "8.00 instead of 64.00", "maxTasksPerVM of b to 8")
}

func TestATraceOfWorkingWeeksIsBilledWithItsLastWeekend(t *testing.T) {
	for _, c := range []struct {
		days, workingDays int
		duration          string
		want              float64
	}{{14, 5, "", 14}, {14, 5, "duration: 14d", 14}, {7, 5, "duration: 7d", 7}, {12, 7, "duration: 12d", 12}, {5, 5, "duration: 10d", 10}} {
		rows, jobs := "arrival,runtime\n", 0.0
		for hour := range 24 * c.days {
			if hour/24%7 < c.workingDays && hour%24 < 8 {
				rows, jobs = rows+fmt.Sprintf("%d,3600\n", 3600*hour), jobs+1
			}
		}
		result := simulate(t, `
workload: [{name: a, trace: {path: jobs.csv}}]
fleet: {scaling: {queue: {}}, vmTypes: [{name: a, pricePerHour: 1}]}
objectives: {maxP95Response: 2h}
analysis: {skip: true}
`+c.duration, "jobs.csv", rows)
		s := scenarioOf(t, result, result.Recommendation.Scenario)
		testkit.Near(t, "days", s.PeriodSeconds/86400, c.want, exact)
		testkit.Near(t, "cost", s.Cost.Mean, jobs*max(c.want/float64(c.days), 1), exact)
	}
}

const baseAndBag = `
workload:
  - {name: steady, interarrival: {constant: 600}, runtime: {constant: 3600}, priority: 5, objectives: {maxP95Response: 2h}}
  - {name: bag, dispatch: Pull, schedule: %s, tasks: {constant: 300}, taskRuntime: {constant: 3600}, objectives: {maxP95Response: 20h}}
duration: 7d
fleet: {scaling: {queue: {}}, vmTypes: [{name: kept, plan: Reserved, pricePerHour: 0.4}, {name: rented, pricePerHour: 1}]}
analysis: {skip: true}`

// Six VMs are always busy. A week of them is 6 × 168 × 0.4, and the bag is 300 hours more.
func TestReservingTheBaseAndRentingThePeaksIsSuggested(t *testing.T) {
	result := simulate(t, fmt.Sprintf(baseAndBag, "{at: [120h], every: 7d}"))
	testkit.Contains(t, finding(t, result, "Saving"), "reserving type kept", "703.20 instead of 1308.00", `{vmType: "kept", chooseCount: true}`)
}

// The 21 VMs that the bag needs would cost 21 × 720 × 0.4 for their term, and renting costs 6 × 720 + 300.
func TestATypeIsNotReservedForABagThatComesOnce(t *testing.T) {
	r := simulate(t, strings.Replace(fmt.Sprintf(baseAndBag, "{at: [2h]}"), "7d", "1d", 1)).Recommendation
	if testkit.Near(t, "the cost", r.Cost.Mean, 4620, 1); r.VMType != "rented" {
		t.Errorf("got %s", r.Message)
	}
}

// A task of half an hour is interrupted three times running with a chance of (1 - exp(-1/16))³, so 400 of them end
// in 91.5% of the runs, on any number of spot VMs.
func TestNoFleetPassesForLosingNoBagByLuck(t *testing.T) {
	for seed := range 3 {
		result := simulate(t, fmt.Sprintf(`
workload: [{name: f, dispatch: Pull, schedule: {at: [0s]}, tasks: {constant: 400}, runtime: {constant: 1800}}]
fleet:
  recovery: {policy: Move}
  vmTypes: [{name: rented, pricePerHour: 1}, {name: spot, plan: Spot, pricePerHour: 0.3, meanTimeToInterruption: 8h}]
objectives: {maxMeanResponse: 10h}
analysis: {skip: true}
seed: %d`, seed+1))
		if r := result.Recommendation; r.VMType != "rented" || r.VMs != 20 {
			t.Errorf("got %s", r.Message)
		}
		testkit.Contains(t, finding(t, result, "WastefulSetting"), "more attempts")
	}
}

// Four VMs are always busy, and no more pay off over 30 days, whether the batch is in time or not.
func TestAFleetThatIsTooSmallIsShownWithItsCheapestCount(t *testing.T) {
	result := simulate(t, `
workload:
  - {name: s, interarrival: {constant: 300}, runtime: {constant: 1200}, priority: 5, objectives: {maxP95Response: 1h}}
  - {name: f, dispatch: Pull, schedule: {at: [0s]}, tasks: {constant: 1440}, runtime: {constant: 1200}, objectives: {maxMeanResponse: 49h}}
duration: 1d
fleet:
  sizes: [13]
  scaling: {queue: {}}
  mix: [{vmType: kept, chooseCount: true}, {vmType: rented}]
  vmTypes: [{name: kept, plan: Reserved, pricePerHour: 0.4}, {name: rented, pricePerHour: 1, bootTime: {constant: 60}}]`)
	if count := *result.Scenarios[0].ChosenCount; count != 4 {
		t.Errorf("it keeps %d", count)
	}
}

// 30 VMs do 240 frames in eight waves, and are paid for 24 hours. Those that boot for 25 minutes have time for only three.
func TestKeepingVMsRunningIsSuggestedWhereTheirBootsCostMore(t *testing.T) {
	result := simulate(t, `
workload: [{name: f, dispatch: Pull, schedule: {at: [0s], every: 1h}, tasks: {constant: 240}, runtime: {constant: 300}}]
duration: 1d
fleet: {scaling: {queue: {}}, vmTypes: [{name: rented, pricePerHour: 1, bootTime: {constant: 1500}}]}
objectives: {maxP95Response: 40m}
analysis: {skip: true}`)
	testkit.Contains(t, finding(t, result, "WastefulSetting"), "keeping the VMs running", "720.00 instead of 1280.00")
}
