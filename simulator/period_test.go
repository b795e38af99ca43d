package simulator_test

import (
	"fmt"
	"strings"
	"testing"

	"emusim.io/emusim/internal/testkit"
)

const pricedQueue = "\nfleet: {whenFull: Queue, vmTypes: [{name: m, pricePerHour: 1}]}\nanalysis: {skip: true}\n"

func TestAPatternLongerThanTheDurationIsJudgedWhole(t *testing.T) {
	// The weekly bag's 40 tasks of an hour need 20 VMs to end in two.
	const load = `
workload:
	- {name: small, interarrival: {constant: 3600}, runtime: {constant: 1}}
	- {name: once, interarrival: {constant: 3600}, runtime: {constant: 1}, ends: true}
	- {name: weekly, dispatch: Pull, schedule: {at: [10m], every: 7d}, tasks: {constant: 40}, runtime: {constant: 3590}, objectives: {maxMeanResponse: 2h}}
duration: 1d`
	result := simulate(t, load+pricedQueue)
	if r := result.Recommendation; r.VMs != 20 || r.Cost.Mean != 20*168 {
		t.Errorf("got %+v", r)
	}
	// A source that ends still does so with the duration.
	if sources := result.Scenarios[0].BySource; sources[0].Submitted.Mean != 167 || sources[1].Submitted.Mean != 23 {
		t.Errorf("got %+v", sources)
	}
	warns(t, result.Assumptions, "only after 7 d, so the figures and the cost are for that long and not for 24 h")
}

func TestAQuietStartOfARateDoesNotSizeTheFleet(t *testing.T) {
	// The second half of the day is 10 VMs of work, and the first 1.
	const load = "workload: [{name: a, rate: {steps: [{perHour: 60, duration: 12h}, {perHour: 600, duration: 12h}]}, runtime: {constant: 60}}]\nduration: 6h\nrounds: 5"
	if r := simulate(t, load+pricedQueue+"objectives: {maxP95Response: 10m}").Recommendation; r.VMs != 11 {
		t.Errorf("got %+v", r)
	}
	// With nothing to recommend, the duration stands.
	plain := simulate(t, load+"\nfleet: {sizes: [9]}")
	testkit.Near(t, "requests", plain.Scenarios[0].Submitted.Mean, 360, 0.1)
	warns(t, simulate(t, strings.Replace(load, "12h", "400d", 1)+"\nfleet: {sizes: [9]}\nobjectives: {maxP95Response: 10m}\nanalysis: {skip: true}").Warnings,
		"only after 400 d 12 h, and the figures are those of the first 6 h; lengthen duration")
}

func TestAWeekendWithoutVMsIsSeen(t *testing.T) {
	result := simulate(t, `
workload: [{name: a, interarrival: {constant: 600}, runtime: {constant: 60}}]
fleet: {sizes: [1], scaling: {schedule: [{vms: 1, duration: 5d}, {vms: 0, duration: 2d}]}}
objectives: {minAcceptanceRatio: 0.5}
duration: 1d`)
	testkit.Near(t, "served", result.Scenarios[0].AcceptanceRatio.Mean, 5.0/7, 0.005)
}

// steadyDays has a job of ten minutes every five.
func steadyDays(days int) string {
	var rows strings.Builder
	rows.WriteString("arrival,runtime\n")
	for at := 0; at < days*86400; at += 300 {
		fmt.Fprintf(&rows, "%d,600\n", at)
	}
	return rows.String()
}

func TestATraceThatGoesOnFillsThePeriod(t *testing.T) {
	files := []string{"day.csv", steadyDays(1), "three.csv", steadyDays(3)}
	const limit = "objectives: {maxP95Response: 10m}\n"
	for spec, want := range map[string]struct{ requests, load float64 }{
		"workload: [{name: a, trace: {path: day.csv}}]\nduration: 60h":                       {720, 2},
		"workload: [{name: a, trace: {path: day.csv}}, {name: b, trace: {path: three.csv}}]": {6 * 288, 4},
	} {
		result := simulate(t, spec+pricedQueue+limit, files...)
		s := result.Scenarios[0]
		if s.Submitted.Mean != want.requests || float64(result.Recommendation.VMs) != want.load {
			t.Errorf("%s: %g requests, and %s", spec, s.Submitted.Mean, result.Recommendation.Message)
		}
		testkit.Near(t, "load", s.LoadRatio*float64(s.VMs), want.load, 1e-3)
		warns(t, result.Assumptions, "the trace of a repeats every 24 h")
	}

	const replay = "workload: [{name: a, trace: {path: day.csv}, %s}]\nfleet: {sizes: [2]}\nduration: 3d"
	once, again := simulate(t, fmt.Sprintf(replay, ""), files...), simulate(t, fmt.Sprintf(replay, "ends: false"), files...)
	if once.Scenarios[0].Submitted.Mean != 288 || again.Scenarios[0].Submitted.Mean != 3*288 || len(again.Warnings) > 0 {
		t.Errorf("got %+v and %+v", once, again)
	}
	warns(t, once.Warnings, "the trace is over after 24 h, but the fleet is paid for 3 d; set ends: false")
}

func TestALoadThatTheRunCannotShowGetsAWarning(t *testing.T) {
	for source, warning := range map[string]string{
		"trace: {path: t.csv}": "the trace spans 3 d, but only its first 24 h are simulated",
		"interarrival: {constant: 90000}, runtime: {constant: 1}":                   "its first request would come after 25 h",
		"interarrival: {constant: 600}, runtime: {pareto: {shape: 1.5, scale: 10}}": "with a pareto shape of 2 or less",
	} {
		warns(t, simulate(t, "workload: [{name: a, "+source+"}]\nfleet: {sizes: [2]}\nduration: 1d", "t.csv", steadyDays(3)).Warnings, warning)
	}
}

func TestFewRequestsWithoutALossProveLittle(t *testing.T) {
	const spec = `
workload: [{name: a, schedule: {at: [0s]}, runtime: {constant: 60}}]
fleet: {sizes: [1], vmTypes: [{name: m, bootTime: {constant: 9}}], failures: {meanTimeToVMFailure: 9999d}}
objectives: {minAcceptanceRatio: 0.99}
analysis: {skip: true}
rounds: `
	warns(t, simulate(t, spec+"20").Warnings, "lost none of 20 requests to failures, but that is too few requests to confirm a minAcceptanceRatio of 99%; raise rounds to 300")
	if enough := simulate(t, spec+"300"); len(enough.Warnings) > 0 {
		t.Errorf("got %q", enough.Warnings)
	}
}
