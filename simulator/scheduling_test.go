package simulator_test

import (
	"fmt"
	"strings"
	"testing"

	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/testkit"
	"emusim.io/emusim/simulator"
)

// bag is a source of one pulled request, unless more says otherwise.
func bag(at, tasks int, runtime float64, more string) string {
	if !strings.Contains(more, "dispatch") {
		more = "dispatch: Pull, " + more
	}
	return fmt.Sprintf("schedule: {at: [%ds]}, tasks: {constant: %d}, runtime: {constant: %g}, %s", at, tasks, runtime, more)
}

func sources(all ...string) (workload string) {
	for i, source := range all {
		workload += fmt.Sprintf("\n\t- {name: %c, %s}", 'a'+i, source)
	}
	return "workload:" + workload + "\n"
}

// farmCase is a schedule of several sources that was worked out on paper. Its ends and leases are as in a handCase.
type farmCase struct{ name, fleet, workload, ends, leases string }

func playFarms(t *testing.T, cases []farmCase) {
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			got := record(t, specOf(t, c.workload+"fleet: {"+c.fleet+"}"))
			if text := got.ends(); text != c.ends {
				t.Errorf("requests end at %s, want %s", text, c.ends)
			}
			if text := got.leaseTimes(); c.leases != "" && text != c.leases {
				t.Errorf("leases are %s, want %s", text, c.leases)
			}
		})
	}
}

const (
	one, two, four = "whenFull: Queue, sizes: [1], ", "whenFull: Queue, sizes: [2], ", "whenFull: Queue, sizes: [4], "
	urgent, gang   = "priority: 1", "dispatch: Gang, "
)

func TestPrioritiesByHand(t *testing.T) {
	interrupted := func(more string) string { return sources(bag(0, 1, 10, more), bag(4, 1, 3, urgent)) }
	playFarms(t, []farmCase{
		{"the higher goes first", one, sources(bag(0, 1, 10, ""), bag(1, 1, 10, ""), bag(2, 1, 10, urgent)), "10 30 20", ""},
		{"also among those that arrive together", one, sources(bag(0, 1, 10, ""), bag(0, 1, 10, urgent)), "20 10", ""},
		{"and before the rest of a bag", one, sources(bag(0, 3, 10, ""), bag(5, 1, 1, urgent)), "31 11", ""},
		{"and before a deadline", one + "queueOrder: EarliestDeadline", sources(bag(0, 1, 10, "deadline: {constant: 1}"), bag(0, 1, 10, urgent)), "20 10", ""},
		{"in a VM's own queue", one + "placement: Greedy", sources(bag(0, 1, 10, "dispatch: Spread"), bag(1, 1, 10, "dispatch: Spread"), bag(2, 1, 10, "dispatch: Spread, "+urgent)), "10 30 20", ""},
		{"a task resumes", one + "preemption: Resume", interrupted(""), "13 7", ""},
		{"or restarts", one + "preemption: Restart", interrupted(""), "17 7", ""},
		{"from its checkpoint", one + "preemption: Restart", interrupted("checkpoint: {interval: 3s}"), "14 7", ""},
		{"which takes time to write", one + "preemption: Restart", interrupted("checkpoint: {interval: 3s, duration: 1s}"), "16 7", ""},
		{"without a queue too", "sizes: [1], preemption: Resume", interrupted(""), "13 7", ""},
		{"the youngest goes", two + "preemption: Restart", sources(bag(0, 1, 10, ""), bag(2, 1, 10, ""), bag(4, 1, 1, urgent)), "10 15 5", ""},
		{"after the lowest", two + "preemption: Restart", sources(bag(0, 1, 10, "priority: -1"), bag(2, 1, 10, ""), bag(4, 1, 1, urgent)), "15 12 5", ""},
		{"a gang goes whole", two + "preemption: Resume", sources(bag(0, 2, 10, gang), bag(4, 1, 3, urgent)), "13 7", ""},
		{"none goes in vain", two + "preemption: Restart", sources(bag(0, 1, 10, urgent), bag(0, 1, 5, ""), bag(1, 2, 1, gang+urgent)), "10 5 11", ""},
		{
			"nor one that frees too little", two + "preemption: Restart, maxTasksPerVM: 2, placement: Pack, vmTypes: [{name: s, cores: 2}]",
			sources(bag(0, 1, 10, "resources: {cores: 2}"), bag(1, 1, 10, "resources: {cores: 1}, "+urgent), bag(2, 1, 10, "resources: {cores: 1}"), bag(3, 1, 1, "resources: {cores: 2}, "+urgent)),
			"14 11 12 4", "",
		},
	})
	got := record(t, specOf(t, "workload: [{name: a, trace: {path: t, columns: {priority: rank}}}]\nfleet: {"+one+"}"), "t", "arrival,runtime,rank\n0,10,0\n1,10,-3\n2,10,\n3,10,7\n")
	if got.ends() != "10 40 30 20" {
		t.Errorf("with the priorities of a trace, requests end at %s", got.ends())
	}
}

// Both classes have a mean service of 1 s. The formulas are those of Cobham (1954), and of White and Christie (1958).
func TestPrioritiesMatchTheory(t *testing.T) {
	const high, low = 0.3, 0.4
	for policy, want := range map[string][2]float64{
		"":                   {1 + (high+low)/(1-high), 1 + (high+low)/(1-high)/(1-high-low)},
		"preemption: Resume": {1 / (1 - high), 1 / (1 - high) / (1 - high - low)},
	} {
		const source = "interarrival: {exponential: {mean: %g}}, runtime: {exponential: {mean: 1}}, priority: %d"
		s := simulate(t, sources(fmt.Sprintf(source, 1/high, 1), fmt.Sprintf(source, 1/low, 0))+"duration: 20h\nrounds: 20\nfleet: {"+one+policy+"}").Scenarios[0]
		for i, class := range s.BySource {
			testkit.Near(t, policy+" "+string(class.Name), class.MeanResponseSeconds.Mean, want[i], 0.02)
		}
	}
}

func TestSharesAndCapsByHand(t *testing.T) {
	twoBags := sources(strings.Replace(bag(0, 2, 10, ""), "]}", "], count: 2}", 1), bag(0, 4, 10, ""))
	playFarms(t, []farmCase{
		{"without sharing", four, sources(bag(0, 8, 10, ""), bag(0, 4, 10, "")), "20 30", ""},
		{"bags share evenly", four + "sharing: Bags", sources(bag(0, 8, 10, ""), bag(0, 4, 10, "")), "30 20", ""},
		{"a later one as slots come free", four + "sharing: Bags", sources(bag(0, 12, 10, ""), bag(5, 2, 10, "")), "40 20", ""},
		{"or by weight", four + "sharing: Bags", sources(bag(0, 9, 10, "weight: 3"), bag(0, 3, 10, "")), "30 30", ""},
		{"below a priority", four + "sharing: Bags", sources(bag(0, 4, 10, ""), bag(0, 8, 10, urgent)), "30 20", ""},
		{"sources by weight", four + "sharing: Sources", sources(bag(0, 3, 10, ""), bag(0, 9, 10, "weight: 3")), "30 30", ""},
		{"each in its own order", four + "sharing: Sources", twoBags, "10 20 20", ""},
		{"or shared again", four + "sharing: SourcesAndBags", twoBags, "20 20 20", ""},
		{"a cap holds back no other source", four, sources(bag(0, 6, 10, "maxRunningTasks: 2"), bag(1, 2, 5, "")), "30 6", ""},
		{"a gang beyond its cap never runs", four, sources(bag(0, 3, 10, gang+"maxRunningTasks: 2")), "Rejected", ""},
		{"packed tasks share a VM", two + "maxTasksPerVM: 2, placement: Pack", sources(bag(0, 2, 10, "")), "20", ""},
	})
}

func TestTheBackfillContract(t *testing.T) {
	for i, want := range []float64{208.5, 171.5} {
		testkit.Near(t, "mean response", contract(t, "backfill.yaml").Scenarios[i].MeanResponseSeconds.Mean, want, exact)
	}
}

func TestBackfillByHand(t *testing.T) {
	const easy = four + "backfill: true"
	first, head := bag(0, 2, 100, gang), bag(1, 3, 10, gang)
	playFarms(t, []farmCase{
		{"one long job fits beside the head, and a second does not", easy, sources(first, head, bag(2, 1, 500, gang), bag(3, 1, 500, gang)), "100 110 502 610", ""},
		{"a job may end just as the head starts", easy, sources(first, head, bag(2, 2, 98, gang)), "100 110 100", ""},
		{"and no later", easy, sources(first, head, bag(2, 2, 99, gang)), "100 110 209", ""},
		{"only the head is protected", easy, sources(first, head, bag(2, 4, 10, gang), bag(3, 1, 500, gang)), "100 110 513 503", ""},
		{"pulled tasks fill the gap one by one", easy, sources(first, bag(1, 4, 10, gang), bag(2, 6, 40, "")), "100 110 150", ""},
	})
	for text, want := range map[string]string{
		// The third job would fit the gap, but asks for too long.
		"0,2,100,100\n1,3,10,10\n2,2,10,200\n": "100 110 120",
		// The first asks for far more than it takes, so the third seems to fit, and delays the second.
		"0,2,100,900\n1,3,10,10\n2,2,200,200\n": "100 212 202",
	} {
		got := record(t, specOf(t, "workload: [{name: a, dispatch: Gang, trace: {path: t}}]\nfleet: {"+easy+"}"), "t", "arrival,tasks,runtime,requestedTime\n"+text)
		if got.ends() != want || len(got.Warnings) > 0 {
			t.Errorf("requests end at %s with warnings %q, want %s", got.ends(), got.Warnings, want)
		}
	}
}

func TestBackfillKeepsLicencesForTheFirstInLine(t *testing.T) {
	const capped = "workload:\n\t- {name: a, dispatch: Gang, maxRunningTasks: 4, trace: {path: t}}\n"
	wide := "\t- {name: b, " + bag(1, 10, 10, gang) + "}\n\t- {name: c, " + bag(0, 4, 5000, gang) + "}\n"
	for _, c := range []struct{ name, others, jobs, ends string }{
		{"a job that ends in time may use them", "", "0,2,1000\n1,4,10\n2,2,900\n", "1000 1010 902"},
		{"one that does not must wait", "", "0,2,1000\n1,4,10\n2,2,999\n", "1000 1010 2009"},
		{"unless enough are left", "", "0,2,1000\n1,3,10\n2,1,5000\n3,1,5000\n", "1000 1010 5002 6010"},
		{"also behind another source's head", wide, "0,2,100\n0.5,4,10\n2,2,4000\n", "100 5000 110 5010 4110"},
	} {
		got := record(t, specOf(t, capped+c.others+"fleet: {sizes: [10], whenFull: Queue, backfill: true}"), "t", "arrival,tasks,runtime\n"+c.jobs)
		if got.ends() != c.ends {
			t.Errorf("%s: requests end at %s, want %s", c.name, got.ends(), c.ends)
		}
	}
}

func TestARejectedChainLosesTheWorkOfAllItsStages(t *testing.T) {
	const chain = "stages: [{name: own}, {name: more, tasks: 4, taskRuntime: {constant: 20}}], dispatch: Spread"
	// The second request finds the VM busy, and the third is too wide for it. Each has 90 s of work.
	s := simulate(t, sources(bag(0, 1, 10, chain), bag(1, 1, 10, chain), bag(500, 2, 5, chain))+"fleet: {sizes: [1]}").Scenarios[0]
	testkit.Near(t, "rejected work", s.RejectedWorkRatio.Mean, 2.0/3, 1e-5)
}

func TestStagesByHand(t *testing.T) {
	const split, join = "{name: split, taskRuntime: {constant: 5}}", "{name: join, taskRuntime: {constant: 2}}"
	playFarms(t, []farmCase{
		{"each waits for the one before", two, sources(bag(0, 3, 10, "stages: ["+split+", {name: encode}, "+join+"]")), "27", ""},
		{"a later stage keeps its request's place", one, sources(bag(0, 1, 10, "stages: [{name: encode}, "+join+"]"), bag(1, 1, 10, "")), "12 22", ""},
		{"another request uses the idle slots", two, sources(bag(0, 2, 10, gang+"stages: ["+split+", {name: encode}]"), bag(1, 1, 3, "")), "15 4", ""},
		{"a stage that no VM suits", two, sources(bag(0, 1, 10, "stages: [{name: a}, {name: b, taskRuntime: {constant: 1}, resources: {gpus: 1}}]")), "Rejected", ""},
	})
}

func TestScalingByTheQueueByHand(t *testing.T) {
	fleet := func(queue, more string) string {
		return "sizes: [9], vmTypes: [{name: s, cores: 2, bootTime: {constant: 10}}], scaling: {queue: {" + queue + "}, " + more + "}"
	}
	later := bag(1000, 1, 1, "")
	playFarms(t, []farmCase{
		{"from zero to what waits, and back", fleet("", "") + ", maxTasksPerVM: 2", sources(bag(0, 3, 20, ""), later), "30 1011", "s:0-30 s:0-30 s:1000-1011"},
		{"a VM that boots is not asked for twice", fleet("", "") + ", maxTasksPerVM: 2", sources(bag(0, 1, 20, ""), bag(5, 1, 20, "")), "30 30", "s:0-30"},
		{"an idle one stays for its timeout", fleet("", "scaleIn: {afterIdle: 1m}"), sources(bag(0, 1, 20, ""), bag(80, 1, 5, ""), later), "30 85 1011", "s:0-145 s:1000-1011"},
		{"one launch a minute", fleet("maxLaunchesPerMinute: 1", ""), sources(bag(0, 3, 200, "")), "330", "s:0-210 s:60-270 s:120-330"},
		{"one on standby", fleet("standbyVMs: 1", ""), sources(bag(5, 1, 20, ""), later), "25 1001", "s:5-25 s:0-1001 s:1000-1001"},
		{"a look every 30 s", fleet("period: 30s", ""), sources(bag(5, 1, 20, "")), "60", "s:30-60"},
		{"two tasks to a VM, as in KEDA", fleet("tasksPerVM: 2", ""), sources(bag(0, 4, 20, "")), "50", "s:0-50 s:0-50"},
		{"but room for a gang", fleet("tasksPerVM: 5", ""), sources(bag(0, 2, 20, gang)), "30", "s:0-30 s:0-30"},
		{"no more than the licences can use", fleet("", ""), sources(bag(0, 10, 20, "maxRunningTasks: 2")), "110", "s:0-110 s:0-110"},
		{
			"a VM for each task that is spread", fleet("", "") + ", maxTasksPerVM: 2", sources(bag(0, 4, 500, ""), bag(100, 2, 10, "dispatch: Spread")),
			"510 120", "s:100-120 s:100-120 s:0-510 s:0-510",
		},
		{"by the cores that tasks ask for", fleet("", "") + ", maxTasksPerVM: 8", sources(bag(0, 2, 20, "resources: {cores: 2}")), "30", "s:0-30 s:0-30"},
		{
			"of a type that suits them", "sizes: [9], vmTypes: [{name: s}, {name: g, gpus: 1}], mix: [{vmType: s}, {vmType: g}], scaling: {queue: {}}",
			sources(bag(0, 2, 20, "resources: {gpus: 1}")), "20", "g:0-20 g:0-20",
		},
		{
			"beyond the owned ones", "sizes: [9], vmTypes: [{name: own}, {name: s}], mix: [{vmType: own, count: 1}, {vmType: s}], scaling: {queue: {}}",
			sources(bag(0, 2, 20, ""), later), "20 1001", "s:0-20 own:0-1001",
		},
	})
}

// Four VMs are busy all day, and six more for a quarter of it. One is worth reserving if that share is above its price against 1 on demand.
func TestTheSearchChoosesHowManyToReserve(t *testing.T) {
	daily := func(tasks, seconds int) string {
		return fmt.Sprintf("dispatch: Pull, schedule: {at: [0s], every: 24h}, tasks: {constant: %d}, runtime: {constant: %d}", tasks, seconds)
	}
	for price, want := range map[float64]struct{ count, cost float64 }{0.2: {10, 10 * 24 * 0.2}, 0.5: {4, 4*24*0.5 + 6*6}, 1.1: {0, 4*24 + 6*6}} {
		result := simulate(t, sources(daily(4, 86400), daily(6, 21600))+fmt.Sprintf(`duration: 24h
objectives: {maxMeanResponse: 15h}
analysis: {skip: true}
fleet:
	vmTypes: [{name: reserved, plan: Reserved, pricePerHour: %g}, {name: rented, pricePerHour: 1}]
	mix: [{vmType: reserved, chooseCount: true}, {vmType: rented}]
	scaling: {queue: {}}`, price))
		testkit.Near(t, "count", float64(*result.Recommendation.ChosenCount), want.count, 0)
		testkit.Near(t, "cost", result.Recommendation.Cost.Mean, want.cost, 1e-6)
	}
}

// The autoscaler doubles the fleet, and each VM that it adds is billed for an hour, so the cost has several valleys.
func TestTheChosenCountIsTheCheapestOfAll(t *testing.T) {
	for _, size := range []int{28, 70} {
		cost := func(count string) float64 {
			return simulate(t, sources("dispatch: Pull, schedule: {at: [12m], every: 4h}, tasks: {constant: 19}, runtime: {constant: 600}")+fmt.Sprintf(`duration: 24h
fleet:
	sizes: [%d]
	whenFull: Queue
	billing: {increment: 1h}
	vmTypes: [{name: reserved, plan: Reserved, pricePerHour: 0.7}, {name: rented, pricePerHour: 1, bootTime: {constant: 60}}]
	mix: [{vmType: reserved, %s}, {vmType: rented}]
	scaling: {utilization: {target: 0.8}}`, size, count)).Scenarios[0].Cost.Mean
		}
		chosen := cost("chooseCount: true")
		for count := 1; count <= 20; count++ {
			if given := cost(fmt.Sprint("count: ", count)); given < chosen-1e-9 {
				t.Errorf("up to %d VMs: the choice costs %g, and a count of %d costs %g", size, chosen, count, given)
			}
		}
	}
}

// Twenty rented VMs do the day's bag in time for 4. Ten would too, but only if all are reserved, for 144.
func TestACapThatCostsMoreIsNotSaidToDo(t *testing.T) {
	answer := simulate(t, sources("dispatch: Pull, schedule: {at: [0s], every: 24h}, tasks: {constant: 20}, runtime: {constant: 600}")+`duration: 24h
objectives: {maxMeanResponse: 1250s}
analysis: {skip: true}
fleet:
	vmTypes: [{name: reserved, plan: Reserved, pricePerHour: 0.6}, {name: rented, pricePerHour: 1, bootTime: {constant: 120}}]
	mix: [{vmType: reserved, chooseCount: true}, {vmType: rented}]
	scaling: {queue: {}}`).Recommendation
	if answer.VMs != 20 || answer.VMsIfModelExact != 20 {
		t.Errorf("got %+v", answer)
	}
	testkit.Contains(t, answer.Message, "(0 of them reserved)")
}

func TestAdviceNamesTheCapOfASource(t *testing.T) {
	const rest = "objectives: {maxMeanResponse: 300s, minAcceptanceRatio: 1}\nduration: 1h\nfleet: {whenFull: Queue}"
	for source, want := range map[string]string{
		bag(0, 100, 60, "maxRunningTasks: 10"):                                      "tasks of a wait for its maxRunningTasks, so more VMs cannot help",
		"interarrival: {constant: 10}, runtime: {constant: 60}, maxRunningTasks: 3": "tasks of a wait for its maxRunningTasks, so more VMs cannot help",
		bag(0, 3, 60, gang+"maxRunningTasks: 2"):                                    "must start more tasks at once than its maxRunningTasks",
	} {
		testkit.Contains(t, simulate(t, sources(source)+rest).Recommendation.Message, want)
	}
}

func TestASourceThatItsCapCannotServeFallsBehind(t *testing.T) {
	s := simulate(t, sources("interarrival: {constant: 10}, runtime: {constant: 25}, maxRunningTasks: 2")+"duration: 1h\nfleet: {whenFull: Queue, sizes: [50]}").Scenarios[0]
	if testkit.Near(t, "load ratio", s.LoadRatio, 1.25, 1e-6); !s.FallsBehind {
		t.Error("it is said to keep up")
	}
}

func TestPoliciesThatCannotWork(t *testing.T) {
	const spot = "vmTypes: [{name: a, plan: Spot, meanTimeToInterruption: 1h, cores: 2, spot: {share: 1, shortage: 1m, fallback: %s}}, {name: b}]"
	for fleet, want := range map[string]string{
		"backfill: true, placement: Greedy":                           "backfill cannot be used with placement Greedy",
		"sharing: Bags, scaling: {deadline: {}}":                      "sharing cannot be used with",
		"vmTypes: [{name: a, spot: {notice: 1m}}]":                    "spot needs plan: Spot",
		strings.Replace(fmt.Sprintf(spot, "b"), "1m", "3h", 1):        "it is unavailable for 95% of the time",
		fmt.Sprintf(spot, "c"):                                        "must name one of vmTypes",
		fmt.Sprintf(spot, "b"):                                        "cannot take its tasks",
		"vmTypes: [{name: a}], mix: [{vmType: a, chooseCount: true}]": "it needs scaling and prices",
	} {
		if _, err := attempt(t, specOf(t, sources(bag(0, 1, 1, ""))+"fleet: {"+one+fleet+"}"), simulator.Options{}); !fault.IsInvalid(err) || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v", fleet, err)
		}
	}
	warnings := simulate(t, sources(bag(0, 1, 1, "weight: 2, checkpoint: {interval: 1s}"))+"fleet: {sizes: [1], preemption: Resume, backfill: true}").Warnings
	testkit.Contains(t, strings.Join(warnings, "\n"), "weights have no effect", "preemption has no effect", "whenFull is Reject", "checkpoint has no effect", "backfill uses their exact runtimes")
	warnings = simulate(t, sources(bag(0, 1, 1, ""))+"fleet: {sizes: [1], maxTasksPerVM: 2, scaling: {queue: {}}}").Warnings
	testkit.Contains(t, strings.Join(warnings, "\n"), "set placement to Pack")
	_, err := attempt(t, specOf(t, sources(bag(0, 1, 1, "deadlinePerRuntime: 3, stages: [{name: a}, {name: b, taskRuntime: {constant: 9}}]"))+"fleet: {sizes: [1]}"), simulator.Options{})
	testkit.Contains(t, fmt.Sprint(err), "would count only one of the stages")
}
