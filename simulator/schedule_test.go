package simulator_test

import (
	"strings"
	"testing"

	"emusim.io/emusim/internal/testkit"
	"emusim.io/emusim/simulator"
)

func TestHandComputedSchedules(t *testing.T) {
	// Sharing costs a request of one task a factor of 1.5, and one of two tasks a factor of 4.
	const profile = "parallelism,concurrency,seconds\n1,1,10\n1,2,15\n2,1,6\n2,2,24\n"
	tests := []struct {
		name, spec, trace                    string
		completed, rejected, mean, p99, busy float64
	}{{
		// The first has 5 s left at 5 s, and shares one VM until 13 s.
		name: "sharing slows a task from the moment it begins", spec: "fleet: {sizes: [2], maxTasksPerVM: 2}",
		trace: "0,2,10\n5,1,4\n6,2,1", completed: 2, rejected: 1, mean: (14 + 8) / 2.0, p99: 14, busy: 24.0 / 28,
	}, {
		name: "a completion comes before an arrival at the same time", spec: "fleet: {sizes: [1]}",
		trace: "0,1,0.1\n0.1,1,0.2\n0.3,1,0.3", completed: 3, mean: 0.2, p99: 0.3, busy: 1,
	}, {
		// The small third request fits at once, but does not overtake the second.
		name: "a queue is served in order", spec: "fleet: {sizes: [2], whenFull: Queue}",
		trace: "0,1,10\n1,2,5\n2,1,1", completed: 3, mean: (10 + 14 + 14) / 3.0, p99: 14, busy: 21.0 / 32,
	}, {
		name: "a request larger than the fleet does not block the queue", spec: "fleet: {sizes: [2], whenFull: Queue}",
		trace: "0,3,10\n1,2,5", completed: 1, rejected: 1, mean: 5, p99: 5, busy: 10.0 / 12,
	}, {
		// The third goes to VM 0 with the first: they end at 3 s and 2 s.
		name: "the lowest index wins among the least loaded", spec: "fleet: {sizes: [2], maxTasksPerVM: 2}",
		trace: "0,1,2\n0,1,8\n0,1,1", completed: 3, mean: (3 + 8 + 2) / 3.0, p99: 8, busy: 11.0 / 16,
	}, {
		name: "three tasks share two fast cores", spec: "fleet: {sizes: [1], maxTasksPerVM: 3, vmTypes: [{name: a, cores: 2, speed: 2}]}",
		trace: "0,1,8\n0,1,8\n0,1,8", completed: 3, mean: 6, p99: 6, busy: 1,
	}, {
		name: "a request of no length is served", spec: "fleet: {sizes: [1]}",
		trace: "0,1,0\n0,1,4", completed: 2, mean: 2, p99: 4, busy: 1,
	}, {
		name: "arrivals stop at duration and work drains", spec: "fleet: {sizes: [1], maxTasksPerVM: 9}\nduration: 5s",
		trace: "100,1,8\n105,1,8", completed: 1, mean: 8, p99: 8, busy: 1,
	}, {
		// From 3 s both are on VM 0. The wide one has half of its 24 s left, so it ends at 15 s. The other
		// is then 12/15 done, and needs a fifth of 10 s more.
		name: "each task advances at its own row of the table", spec: "fleet: {sizes: [2], maxTasksPerVM: 2}\nprofile: {path: p.csv}",
		trace: "0,2,\n3,1,", completed: 2, mean: (15 + 14) / 2.0, p99: 15, busy: (17.0 + 6) / 34,
	}, {
		name: "a runtime of its own is slowed as the table says", spec: "fleet: {sizes: [1], maxTasksPerVM: 2}\nprofile: {path: p.csv}",
		trace: "0,1,2\n0,1,2", completed: 2, mean: 3, p99: 3, busy: 1,
	}, {
		// The paper's form: the works are 10 and 15/2. They share until 15 s, and 2.5 s is then left.
		name: "work fixed at arrival", spec: "fleet: {sizes: [1], maxTasksPerVM: 2}\nprofile: {path: p.csv, work: FixedAtArrival}",
		trace: "0,1,\n0,1,", completed: 2, mean: (17.5 + 15) / 2, p99: 17.5, busy: 1,
	}}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			trace := "arrival,tasks,runtime\n" + test.trace
			if strings.HasSuffix(trace, ",") {
				trace = "arrival,tasks\n" + strings.ReplaceAll(test.trace+"\n", ",\n", "\n")
			}
			s := simulate(t, "workload: [{name: a, trace: {path: t.csv}}]\n"+test.spec, "t.csv", trace, "p.csv", profile).Scenarios[0]
			testkit.Near(t, "completed", s.Completed.Mean, test.completed, 0)
			testkit.Near(t, "rejected", s.Rejected.Mean, test.rejected, 0)
			testkit.Near(t, "mean", s.MeanResponseSeconds.Mean, test.mean, exact)
			testkit.Near(t, "p99", s.P99ResponseSeconds.Mean, test.p99, exact)
			testkit.Near(t, "utilization", s.Utilization.Mean, test.busy, exact)
		})
	}
}

func TestWorkIsConservedWithAThousandTasksOnOneVM(t *testing.T) {
	s := simulate(t, `
workload: [{name: a, interarrival: {constant: 0.001}, runtime: {constant: 1}, ends: true}]
fleet: {sizes: [1], maxTasksPerVM: 1000}
duration: 1000.5ms`).Scenarios[0]
	testkit.Near(t, "completed", s.Completed.Mean, 1000, 0)
	testkit.Near(t, "seconds until the VM is free", s.VMHours.Mean*3600, 0.001+1000, exact)
}

func TestAFasterVMShortensComputeAlone(t *testing.T) {
	s := simulate(t, `
profile: {samples: [{parallelism: 1, concurrency: 1, meanSeconds: 10, transferSeconds: 4}]}
workload: [{name: a, interarrival: {constant: 60}}]
fleet: {sizes: [1], vmTypes: [{name: fast, speed: 3}]}
duration: 1h`).Scenarios[0]
	testkit.Near(t, "mean", s.MeanResponseSeconds.Mean, 4+6.0/3, exact)
}

func TestTheExtrapolatedShareIsWeighedByTaskTime(t *testing.T) {
	// Ten tasks for 12 s inside the measured range, and fifty for 4 s outside it.
	s := simulate(t, "profile: {path: p.csv}\nworkload: [{name: a, trace: {path: t.csv}}]\nfleet: {sizes: [60]}",
		"p.csv", amdahl, "t.csv", "arrival,tasks\n0,10\n0,50").Scenarios[0]
	testkit.Near(t, "extrapolated", s.ExtrapolatedRatio.Mean, 200.0/320, 0.01)
	if faster, slower := s.IfFaster.MeanResponseSeconds.Mean, s.IfSlower.MeanResponseSeconds.Mean; faster >= 8 || slower <= 8 {
		t.Errorf("the model's doubt gives %v to %v around 8", faster, slower)
	}
}

func TestRatiosWithNothingUnderThemAreLeftOut(t *testing.T) {
	s := simulate(t, `
workload: [{name: a, interarrival: {constant: 60}, runtime: {constant: 1}}]
fleet: {sizes: [1]}
duration: 1s`).Scenarios[0]
	if s.Submitted.Mean != 0 || s.AcceptanceRatio != nil || s.MeanResponseSeconds != nil || s.Cost != nil {
		t.Errorf("got %+v", s)
	}
}

type squareModel struct{}

func (squareModel) Predict(parallelism, concurrency int) (simulator.Prediction, error) {
	return simulator.Prediction{Seconds: float64(parallelism * parallelism * concurrency)}, nil
}

func TestARuntimeModelCanBePluggedIn(t *testing.T) {
	spec := specOf(t, "workload: [{name: a, interarrival: {constant: 60}, tasks: {constant: 3}}]\nfleet: {sizes: [3]}\nduration: 1h")
	result, err := attempt(t, spec, simulator.Options{Model: squareModel{}})
	testkit.Must(t, err)
	testkit.Near(t, "mean", result.Scenarios[0].MeanResponseSeconds.Mean, 9, exact)
	testkit.Near(t, "mean if slower", result.Scenarios[0].IfSlower.MeanResponseSeconds.Mean, 9, exact)
}

func TestRunsThatCannotWorkSayWhy(t *testing.T) {
	const rest = "\nfleet: {sizes: [70], maxTasksPerVM: 5}\nduration: 24h"
	for spec, want := range map[string]string{
		"profile: {path: p.csv, model: Linear}\nworkload: [{name: a, interarrival: {constant: 60}, tasks: {constant: 50}}]": "predicts -68 s at parallelism 50",
		"workload: [{name: a, preset: BagOfTasksDay}]":                                                    "workload a: its requests have no runtime",
		"workload: [{name: a, interarrival: {constant: 0}, runtime: {constant: 1}}]":                      "lengthen interarrival",
		"workload: [{name: a, interarrival: {gamma: {shape: 1e-9, scale: 1e9}}, runtime: {constant: 1}}]": "did not advance the clock",
		"workload: [{name: a, interarrival: {constant: 60}, runtime: {pareto: {shape: 0.01, scale: 1}}}]": "simulated years",
		"workload: [{name: a, trace: {path: gone.csv}}]":                                                  "gone.csv",
	} {
		_, err := attempt(t, specOf(t, spec+rest), simulator.Options{Files: folder("p.csv", amdahl)})
		if err == nil {
			t.Fatalf("%s: no error", spec)
		}
		testkit.Contains(t, err.Error(), want)
	}
}
