package simulator_test

import (
	"fmt"
	"slices"
	"testing"

	"emusim.io/emusim/internal/testkit"
	"emusim.io/emusim/simulator"
)

func TestAShortRunGivesTheSteadyStateOfAQueue(t *testing.T) {
	// M/M/1 at 90%: a mean of 10 runtimes. A run of 50 requests from empty would give about 4.5.
	s := simulate(t, `
workload: [{name: a, interarrival: {exponential: {mean: 10}}, runtime: {exponential: {mean: 9}}}]
fleet: {sizes: [1], whenFull: Queue}
duration: 500s
rounds: 1000`).Scenarios[0]
	testkit.Near(t, "response", s.MeanResponseSeconds.Mean, 90, 0.12)
	testkit.Near(t, "utilization", s.Utilization.Mean, 0.9, 0.02)
	testkit.Near(t, "load", s.LoadRatio, 0.9, 0.02)
}

func TestTheLastRequestsDoNotHaveTheFleetToThemselves(t *testing.T) {
	// Processor sharing at 75% stretches every task four times, though the run is shorter than one of them.
	s := simulate(t, `
workload: [{name: a, interarrival: {exponential: {mean: 400}}, runtime: {constant: 300}}]
fleet: {sizes: [1], maxTasksPerVM: 1000}
duration: 10m
rounds: 3000`).Scenarios[0]
	testkit.Near(t, "response", s.MeanResponseSeconds.Mean, 1200, 0.08)
}

func TestANightlyShotMeetsTheWorkOfTheDayBefore(t *testing.T) {
	// The shot of 22:00 runs until 06:00, so the job of 01:00 waits five hours for its half hour.
	got := record(t, specOf(t, `
workload:
	- {name: shot, schedule: {at: [22h], every: 1d}, runtime: {constant: 28800}}
	- {name: job, schedule: {at: [1h], every: 1d}, runtime: {constant: 1800}}
fleet: {sizes: [1], whenFull: Queue, vmTypes: [{name: m, pricePerHour: 1}]}
duration: 1d`))
	if s := got.Scenarios[0]; got.ends() != "23400 108000" || s.Cost.Mean != 24 || s.BySource[1].MeanResponseSeconds.Mean != 19800 {
		t.Errorf("requests end at %s, in %+v", got.ends(), s)
	}
	testkit.Near(t, "utilization", got.Scenarios[0].Utilization.Mean, 8.5/24, exact)
	warns(t, got.Assumptions, "steady state, after a warm-up of")
}

func TestEveryWayOfFallingBehindIsSeen(t *testing.T) {
	const everyMinute = "workload: [{name: a, interarrival: {constant: 60}, runtime: {constant: %d}, %s}]\nduration: 2h\nfleet: {whenFull: Queue, %s}"
	for name, c := range map[string]struct {
		source, fleet string
		// A runtime of fits seconds can be kept up with, and one of tooLong cannot.
		fits, tooLong int
	}{
		"gangs that leave a slot idle": {"dispatch: Gang, tasks: {constant: 2}", "sizes: [3]", 60, 70},
		"a schedule's average":         {"", "sizes: [9], scaling: {schedule: [{vms: 1, duration: 18h}, {vms: 9, duration: 6h}]}", 170, 190},
		"retries":                      {"", "sizes: [3], failures: {taskProbability: 0.5}, recovery: {policy: Restart, maxAttempts: 99}", 100, 130},
		"memory":                       {"resources: {memory: 3Gi}", "sizes: [1], maxTasksPerVM: 8, vmTypes: [{name: m, cores: 8, memory: 8Gi}]", 120, 130},
		"the one type with a GPU":      {"resources: {gpus: 1}", "sizes: [9], vmTypes: [{name: g, gpus: 1}, {name: c}], mix: [{vmType: g, count: 1}, {vmType: c}]", 60, 63},
	} {
		for runtime, want := range map[int]bool{c.fits: false, c.tooLong: true} {
			if s := simulate(t, fmt.Sprintf(everyMinute, runtime, c.source, c.fleet)+"\nrounds: 5").Scenarios[0]; s.FallsBehind != want {
				t.Errorf("%s, %d s: fallsBehind is %t at a load of %g", name, runtime, s.FallsBehind, s.LoadRatio)
			}
		}
	}
}

func TestARunThatCannotBeWarmedUpSaysWhenItIsTooShort(t *testing.T) {
	const cold = "workload: [{name: a, interarrival: {constant: 600}, runtime: {constant: 7200}}]\nfleet: {sizes: [20], coldStart: true, vmTypes: [{name: m, bootTime: {constant: 9}}]}\nduration: "
	warns(t, simulate(t, cold+"3h").Warnings, "too short to reach a steady state")
	if long := simulate(t, cold+"7d"); len(long.Warnings) > 0 || long.Scenarios[0].WarmUpSeconds != 0 {
		t.Errorf("got %q", long.Warnings)
	}
}

func TestALargerFleetCanBeTheCheapest(t *testing.T) {
	// 130 tasks of half an hour, billed by the hour. 44 VMs end them in 90 minutes and pay for 88 hours, and 65 in one hour.
	r := simulate(t, `
workload: [{name: a, dispatch: Pull, schedule: {at: [0s]}, tasks: {constant: 130}, runtime: {constant: 1800}}]
fleet: {vmTypes: [{name: m, pricePerHour: 1}], billing: {increment: 1h}}
objectives: {maxMeanResponse: 90m}
analysis: {skip: true}`).Recommendation
	if r.VMs != 65 || r.Cost.Mean != 65 {
		t.Errorf("got %+v", r)
	}
}

func TestALargerFleetMustSaveClearly(t *testing.T) {
	// 1000 tasks of a minute take 334 minutes on 3 VMs and 250 on 4, which is 0.2% cheaper.
	r := simulate(t, `
workload: [{name: a, dispatch: Pull, schedule: {at: [0s]}, tasks: {constant: 1000}, runtime: {constant: 60}}]
fleet: {sizes: [3, 4], vmTypes: [{name: m, pricePerHour: 60}]}
objectives: {maxMeanResponse: 6h}
analysis: {skip: true}`).Recommendation
	testkit.Contains(t, r.Message, "3 m VMs", "the bag takes 5 h 34 min, cost 1002.00")
}

func TestTheDaysOfATraceAreShownApart(t *testing.T) {
	// Jobs of ten minutes come every 5, 2 and 10 minutes on the three days, which need 2, 5 and 1 VMs.
	rows := "arrival,runtime\n"
	for day, gap := range []int{300, 120, 600} {
		for at := 0; at < 86400; at += gap {
			rows += fmt.Sprintf("%d,600\n", 86400*day+at)
		}
	}
	result := simulate(t, "workload: [{name: a, trace: {path: t.csv}}]\nfleet: {whenFull: Queue}\nobjectives: {minAcceptanceRatio: 1}", "t.csv", rows)
	var needed []int32
	for _, period := range result.Periods {
		needed = append(needed, period.VMsNeeded)
	}
	if fmt.Sprint(result.Recommendation.VMs, needed) != "3 [2 5 1]" {
		t.Errorf("got %d VMs, and %v for the days", result.Recommendation.VMs, needed)
	}
	warns(t, result.Assumptions, "when its 3 days are simulated separately, this fleet misses the objectives in 1 of them, and they need from 1 to 5 VMs")
}

func TestAFleetsDataSharesItsHostsNetwork(t *testing.T) {
	// Two tasks each read 500 MB and write 250 MB through 100 MB/s, around 10 s of compute. A VM's own 20 MB/s may be the tighter limit.
	const spec = `
workload:
	- {name: a, schedule: {at: [0s]}, tasks: {constant: 2}, runtime: {constant: 10}, input: {megabytes: {constant: 1000}}, output: {megabytes: {constant: 500}}}
fleet: {sizes: [2], vmTypes: [{name: m, %s}]}
infrastructure: {hosts: [{name: node, count: %d, cores: 2, memory: 8Gi, nic: {megabytesPerSecond: 100, sharing: Fair}}]}`
	for _, c := range []struct {
		own     string
		hosts   int
		seconds float64
	}{{"", 1, 10 + 10 + 5}, {"", 2, 5 + 10 + 2.5}, {"megabytesPerSecond: 20", 1, 25 + 10 + 12.5}} {
		testkit.Near(t, fmt.Sprint(c), simulate(t, fmt.Sprintf(spec, c.own, c.hosts)).Scenarios[0].MeanResponseSeconds.Mean, c.seconds, 1e-6)
	}
}

func TestProgressRisesThroughTheWholeRun(t *testing.T) {
	var shares []float64
	_, err := attempt(t, specOf(t, eightErlangs+"fleet: {}\nobjectives: {minAcceptanceRatio: 0.9}"), simulator.Options{
		Threads: 1, Progress: func(done, total int) { shares = append(shares, float64(done)/float64(total)) },
	})
	testkit.Must(t, err)
	// A report follows each fleet, and these take about equally long.
	halfway, last := shares[len(shares)/2], len(shares)-1
	if !slices.IsSorted(shares) || halfway < 0.3 || halfway > 0.7 || shares[last-1] == 1 || shares[last] != 1 {
		t.Errorf("got %.2f", shares)
	}
}

func TestALongRoundIsRepeatedOnlyWhereTheVerdictIsClose(t *testing.T) {
	// Erlang's loss formula serves 88.0% of 10 erlangs with 12 servers, and 91.6% with 13.
	const spec = `
workload: [{name: a, interarrival: {exponential: {mean: 1}}, runtime: {constant: 10}}]
duration: 36h
fleet: {}
objectives: {minAcceptanceRatio: 0.9}
analysis: {loadFactors: [2]}`
	result := simulate(t, spec)
	// Twice the load takes 23 servers, which serve 91.5%, where 22 serve 89.3%.
	if r := result.Recommendation; r.VMs != 13 || result.LoadSweep[0].VMsNeeded != 23 {
		t.Fatalf("got %s, and %d VMs for twice the load", r.Message, result.LoadSweep[0].VMsNeeded)
	}
	// The count of requests has a standard deviation of 360, so its interval is about ±134 from 30 rounds, and ±447 from 5.
	for _, s := range result.Scenarios {
		if all := *s.Submitted.CI95 < 190; all != (s.VMs == 13) {
			t.Errorf("%s has %g ±%g requests", s.Name, s.Submitted.Mean, *s.Submitted.CI95)
		}
	}
}

func TestASlightOverloadIsSeenWhereSlotsMustStayIdle(t *testing.T) {
	const gang = "workload: [{name: a, dispatch: Gang, interarrival: {constant: %d}, tasks: {constant: %d}, runtime: {constant: %d}}]\nfleet: {whenFull: Queue}"
	const gpus = `
workload:
	- {name: cpu, interarrival: {constant: 10}, runtime: {constant: 590}}
	- {name: gpu, interarrival: {constant: %d}, runtime: {constant: 3600}, resources: {gpus: 1}}
fleet: {whenFull: Queue, sizes: [99], vmTypes: [{name: g, gpus: 1}, {name: c}], mix: [{vmType: g, count: 2}, {vmType: c}]}`
	// The fleet must hold as many whole gangs as the runtime has gaps, rounded up.
	for spec, want := range map[string]int32{
		fmt.Sprintf(gang, 3600, 32, 7200): 64, fmt.Sprintf(gang, 3570, 32, 7200): 96, fmt.Sprintf(gang, 3599, 32, 7200): 96,
		fmt.Sprintf(gang, 601, 6, 3000): 30, fmt.Sprintf(gang, 599, 6, 3000): 36,
		fmt.Sprintf(gpus, 1790): 0, fmt.Sprintf(gpus, 1800): 99,
	} {
		if got := simulate(t, spec+"\nduration: 1d\nobjectives: {minAcceptanceRatio: 1}\nanalysis: {skip: true}").Recommendation; got.VMs != want {
			t.Errorf("%s\nwant %d VMs, got %s", spec, want, got.Message)
		}
	}
}

func TestNeighboursThatTheTimelineLeavesRunningCanOverloadAFleet(t *testing.T) {
	// The tasks are 3 cores of work. Beside a neighbour with 4 busy cores, the fleet's 4 get half of the host's 4.
	const spec = `
workload: [{name: a, interarrival: {constant: 100}, runtime: {constant: 300}}]
fleet: {sizes: [4], whenFull: Queue}
infrastructure: {hosts: [{name: node, cores: 4, memory: 64Gi}]}
duration: 1d
timeline:
	- {name: other, at: 23h, startVM: {name: other, cores: 4, cpuLoad: {constant: 1}}}
`
	if !simulate(t, spec).Scenarios[0].FallsBehind {
		t.Error("the fleet keeps up beside a neighbour that stays")
	}
	if simulate(t, spec+"\t- {name: gone, at: 23h30m, stopVM: {name: other}}").Scenarios[0].FallsBehind {
		t.Error("the fleet falls behind after the neighbour has gone")
	}
}

func TestADayThatNoSizeServesIsCounted(t *testing.T) {
	// Each hour has one job. Those of the second day take longer than the objective by themselves.
	rows := "arrival,runtime\n"
	for hour := range 72 {
		rows += fmt.Sprintf("%d,%d\n", 3600*hour, []int{60, 1200, 60}[hour/24])
	}
	result := simulate(t, "workload: [{name: a, trace: {path: t.csv}}]\nfleet: {whenFull: Queue}\nobjectives: {maxMeanResponse: 10m}", "t.csv", rows)
	warns(t, result.Assumptions, "in 1 of them; no size is enough for 1, and each of the others needs 1 VM")
}

func TestAQueueThatWouldOutgrowTheMemoryIsRefusedBeforeAnyRound(t *testing.T) {
	// A hundred million requests keep 1,000 VMs busy, so that half of them would be left waiting.
	const spec = "workload: [{name: a, interarrival: {exponential: {mean: 0.1}}, runtime: {constant: 100}}]\nduration: 116d\nfleet: {whenFull: Queue, sizes: [%d]}"
	_, err := simulator.New(specOf(t, fmt.Sprintf(spec, 500)), simulator.Options{})
	testkit.Contains(t, fmt.Sprint(err), "would wait for a fleet of 500 VMs", "about 1000 VMs busy")
	_, err = simulator.New(specOf(t, fmt.Sprintf(spec, 1001)), simulator.Options{})
	testkit.Must(t, err)
}

func TestOneLongRoundShowsItsProgress(t *testing.T) {
	var shares []float64
	_, err := attempt(t, specOf(t, `
workload: [{name: a, ends: true, interarrival: {constant: 1}, runtime: {constant: 10}}]
duration: 50d
fleet: {sizes: [2]}`), simulator.Options{Progress: func(done, total int) { shares = append(shares, float64(done)/float64(total)) }})
	testkit.Must(t, err)
	if !slices.ContainsFunc(shares, func(share float64) bool { return share > 0.4 && share < 0.6 }) {
		t.Errorf("got %.2f", shares)
	}
}

// Tasks take 400 s, so the mean response hardly falls with more VMs, and is never far from its limit.
// Erlang C gives 263 VMs for half the load.
func TestOtherLoadsAreSizedWhereTheRuntimeIsMostOfTheLimit(t *testing.T) {
	result := simulate(t, `
workload: [{name: a, interarrival: {exponential: {mean: 0.8}}, runtime: {exponential: {mean: 400}}}]
duration: 1d
fleet: {whenFull: Queue}
objectives: {maxMeanResponse: 410s}
analysis: {loadFactors: [0.5]}`)
	testkit.Near(t, "the fleet for half the load", float64(result.LoadSweep[0].VMsNeeded), 263, 0.015)
	for _, row := range result.Sensitivity {
		if (row.VMsNeeded == 0) != (row.Factor > 1) {
			t.Errorf("tasks of %g s need %d VMs", 400*row.Factor, row.VMsNeeded)
		}
	}
}

// Erlang C gives a p95 of 89 min on 4 servers. That queue takes days to forget, and 30 rounds of this seed show 53 min ±8%.
func TestANearlyFullFleetDoesNotPassByLuck(t *testing.T) {
	result := simulate(t, `
workload: [{name: j, interarrival: {exponential: {mean: 30}}, runtime: {exponential: {mean: 118}}}]
duration: 2d
fleet: {whenFull: Queue}
objectives: {maxP95Response: 75m}
analysis: {skip: true}`)
	if result.Recommendation.VMs != 5 {
		t.Errorf("got %s", result.Recommendation.Message)
	}
}
