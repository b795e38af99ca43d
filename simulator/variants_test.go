package simulator_test

import (
	"encoding/json"
	"fmt"
	"os"
	"reflect"
	"strings"
	"testing"

	"emusim.io/emusim/internal/app/manifest"
	"emusim.io/emusim/internal/testkit"
	"emusim.io/emusim/simulator"
)

// hourlyJob arrives every hour for ten, and takes a minute.
const hourlyJob = "workload: [{name: a, interarrival: {constant: 3600}, runtime: {constant: 60}, deadline: {constant: 100}}]\nduration: 10h\n"

func TestTheCheapestVariantThatMeetsTheObjectivesWins(t *testing.T) {
	const spec = hourlyJob + `
fleet: {sizes: [1], vmTypes: [{name: s, pricePerHour: 1, bootTime: {constant: %d}}]}
variants: [{name: static, sizes: [1, 2]}, {name: elastic, scaling: {deadline: {}}}]
objectives: {minDeadlineRatio: 1}`
	quick := simulate(t, fmt.Sprintf(spec, 30))
	if r := quick.Recommendation; r.Variant != "elastic" || r.Scenario != "elastic/1-s" || r.VMs != 1 || quick.Variants[0].Scenario != "static/1-s" {
		t.Errorf("got %+v among %+v", r, quick.Variants)
	}
	testkit.Near(t, "cost", quick.Recommendation.Cost.Mean, 10*90.0/3600, exact)
	// Runtimes 10% longer still end in 96 s, and 20% longer in 102 s, which no cap cures.
	if longer, longest := quick.Sensitivity[2], quick.Sensitivity[3]; !*longer.MeetsObjectives || *longest.MeetsObjectives || longest.VMsNeeded != 0 {
		t.Errorf("got %+v and %+v", longer, longest)
	}
	testkit.Near(t, "cost at twice the load", quick.LoadSweep[5].Cost.Mean, 20*90.0/3600, exact)

	if r := simulate(t, fmt.Sprintf(spec, 50)).Recommendation; r.Scenario != "static/1-s" || r.Cost.Mean != 10 {
		t.Errorf("with a slow boot: %+v", r)
	}
}

func TestWithoutPricesTheFewestHoursWin(t *testing.T) {
	r := simulate(t, hourlyJob+"fleet: {}\nvariants: [{name: static, sizes: [1]}, {name: elastic, sizes: [50], scaling: {deadline: {}}}]\n"+
		"objectives: {minDeadlineRatio: 1}\nanalysis: {skip: true}").Recommendation
	if r.Variant != "elastic" {
		t.Errorf("got %+v", r)
	}
}

func TestAVariantDoesNotWinByLosingRequests(t *testing.T) {
	r := simulate(t, hourlyJob+`
fleet: {sizes: [1], failures: {taskProbability: 0.3}}
variants: [{name: drop}, {name: retry, recovery: {policy: Restart, maxAttempts: 50}}]
objectives: {maxMeanResponse: 2m}
analysis: {skip: true}`).Recommendation
	if r.Variant != "retry" {
		t.Errorf("got %+v", r)
	}
}

func TestVariantsSeeTheSameRequests(t *testing.T) {
	got := record(t, specOf(t, `
workload: [{name: a, interarrival: {exponential: {mean: 30}}, runtime: {exponential: {mean: 50}}, deadline: {exponential: {mean: 99}}}]
duration: 1h
fleet: {sizes: [3], failures: {taskProbability: 0.1}, vmTypes: [{name: s, noise: 0.3, bootTime: {exponential: {mean: 9}}}]}
variants: [{name: a}, {name: b, whenFull: Queue, scaling: {deadline: {}}, recovery: {policy: Move}}]`))
	seen := map[string]map[string]string{"a/3-s": {}, "b/3-s": {}}
	for _, r := range got.requests {
		seen[r["scenario"]][r["request"]] = r["arrival"] + " " + r["due"]
	}
	if len(seen["a/3-s"]) < 50 || !reflect.DeepEqual(seen["a/3-s"], seen["b/3-s"]) {
		t.Errorf("got %v", seen)
	}
}

func TestWhatHoldsAFleetBackIsNamed(t *testing.T) {
	const onTime = "\nobjectives: {minDeadlineRatio: 0.9}"
	for spec, want := range map[string]string{
		hourlyJob + "fleet: {scaling: {deadline: {}}, vmTypes: [{name: s, bootTime: {constant: 50}}]}" + onTime: "a higher cap would not help",
		hourlyJob + "fleet: {sizes: [1], failures: {taskProbability: 1}}" + onTime:                              "100% of the requests fail",
		hourlyJob + "fleet: {sizes: [1], vmTypes: [{name: s, speed: 0.5}]}" + onTime:                            "more VMs cannot help",
		loneJobs + "fleet: {sizes: [1]}" + onTime:                                                               "no request has a deadline",
	} {
		testkit.Contains(t, simulate(t, spec).Recommendation.Message, want)
	}
}

func TestSettingsWithNoEffectAreWarnedAbout(t *testing.T) {
	for fleet, want := range map[string]string{
		"maxQueueLength: 5":                                                     "maxQueueLength has no effect",
		"queueOrder: EarliestDeadline":                                          "queueOrder has no effect",
		"recovery: {policy: Move}":                                              "recovery has no effect",
		"vmTypes: [{name: s, bootTime: {constant: 1}}]":                         "bootTime has no effect",
		"vmTypes: [{name: s, megabytesPerSecond: 1}]":                           "megabytesPerSecond has no effect",
		"billing: {increment: 1h}":                                              "billing has no effect",
		"billing: {outboundPerGB: 1}":                                           "prices of transfers have no effect",
		"scaling: {deadline: {vertical: true}}":                                 "no types to choose from",
		"scaling: {deadline: {}}":                                               "has no bootTime",
		"scaling: {minVMs: 3, deadline: {}}":                                    "every size is below scaling.minVMs",
		"scaling: {utilization: {target: 0.95}}":                                "the fleet cannot grow",
		"scaling: {utilization: {target: 0.5}}, vmTypes: [{name: s, cores: 4}]": "the fleet cannot grow",
		"failures: {taskProbability: 0.5}}\nobjectives: {maxMeanResponse: 1h":   "serves only",
	} {
		testkit.Contains(t, fmt.Sprint(simulate(t, hourlyJob+"fleet: {sizes: [2], "+fleet+"}").Warnings), want)
	}
}

func TestTheSchemaRefusesWhatMakesNoSense(t *testing.T) {
	for rest, want := range map[string]string{
		"mix: [{vmType: x}]}": "mix names a type",
		"vmTypes: [{name: s}]}\nvariants: [{name: v, mix: [{vmType: x}]}]":                "a variant's mix names a type",
		"vmTypes: [{name: s}], mix: [{vmType: s, count: 1}]}":                             "leave count out of one entry",
		"vmTypes: [{name: s, plan: Spot}]}":                                               "go together",
		"scaling: {}}":                                                                    "exactly one of utilization",
		"scaling: {schedule: [{vms: 0, duration: 1h}]}}":                                  "some step needs a VM",
		"scaling: {deadline: {}}, placement: RoundRobin}":                                 "leave placement out",
		"scaling: {deadline: {}, scaleIn: {afterIdle: 1s, afterBootTime: true}}}":         "only one of afterIdle",
		"scaling: {deadline: {}, scaleIn: {afterPredictedGap: {method: Max, order: 2}}}}": "order is for",
	} {
		_, err := manifest.Parse("test", []byte(testkit.Manifest("SimulationRun", "test", hourlyJob+"fleet: {sizes: [2], "+rest)))
		testkit.Contains(t, fmt.Sprint(err), want)
	}
}

func TestAFleetThatOnlyChurnsIsRefused(t *testing.T) {
	_, err := attempt(t, specOf(t, hourlyJob+"fleet: {sizes: [2], scaling: {utilization: {target: 0.5, period: 0.000000001ms}}}"), simulator.Options{})
	testkit.Contains(t, fmt.Sprint(err), "lengthen the scaling period")
}

func TestTheLargestResultFitsAStatus(t *testing.T) {
	long := strings.Repeat("x", 61)
	var types, mix, variants string
	for i := range 16 {
		variants += fmt.Sprintf("{name: %s%d, sizes: [8, 9, 10, 11]},", long, i)
	}
	for i := range 8 {
		types += fmt.Sprintf("{name: %s%d, pricePerHour: 0.07, diskGB: 1, plan: Spot, meanTimeToInterruption: 9m},", long, i)
		mix += fmt.Sprintf("{vmType: %s%d},", long, i)
	}
	result := simulate(t, `
profile: {path: p.csv}
workload: [{name: a, interarrival: {exponential: {mean: 15}}, deadline: {constant: 120}, input: {megabytes: {exponential: {mean: 7}}}}]
duration: 30m
rounds: 3
timeSeries: {interval: 1s}
fleet: {vmTypes: [`+types+`], mix: [`+mix+`], scaling: {utilization: {target: 0.3}}, failures: {taskProbability: 0.1}, billing: {storagePerGBMonth: 1, inboundPerGB: 1}}
variants: [`+variants+`]`, "p.csv", amdahl)
	encoded, err := json.Marshal(result)
	testkit.Must(t, err)
	if t.Log(len(encoded), "bytes"); len(encoded) > 650_000 || len(result.Scenarios) != 64 || len(result.TimeSeries) != 16 {
		t.Errorf("%d scenarios and %d series", len(result.Scenarios), len(result.TimeSeries))
	}
}

func TestTheAutoscalingExampleMakesAChoice(t *testing.T) {
	spec := specsIn(t, "examples/autoscaling/simulation.yaml")[0]
	spec.Rounds, spec.Analysis = 3, specOf(t, hourlyJob+"fleet: {sizes: [1]}\nanalysis: {skip: true}").Analysis
	result, err := attempt(t, spec, simulator.Options{Files: os.DirFS(testkit.Root("examples/autoscaling"))})
	testkit.Must(t, err)
	// Spot VMs cost a third as much, and a job of minutes seldom meets an interruption.
	if result.Recommendation.Variant != "hpa-spot" || len(result.Variants) != 3 || len(result.Warnings) > 0 {
		t.Errorf("got %+v with warnings %q", result.Recommendation, result.Warnings)
	}
}

func TestThePICSExampleHasTheJobsOfTableII(t *testing.T) {
	specs := specsIn(t, "examples/pics/workloads.yaml")
	if len(specs) != 16 {
		t.Fatalf("%d workloads", len(specs))
	}
	for i, spec := range specs {
		spec.Rounds = 10
		result, err := attempt(t, spec, simulator.Options{})
		testkit.Must(t, err)
		s, jobs, vertical := result.Scenarios[0], 200.0, i >= 12
		if vertical {
			jobs = 500
		}
		testkit.Near(t, fmt.Sprint("jobs of workload ", i+1), s.Completed.Mean, jobs, 0.06)
		if (s.Scaling.ScaledUp.Mean > 0) != vertical {
			t.Errorf("workload %d: %+v", i+1, s.Scaling)
		}
	}
}
