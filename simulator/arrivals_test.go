package simulator_test

import (
	"strings"
	"testing"

	"emusim.io/emusim/internal/testkit"
	"emusim.io/emusim/simulator"
)

func TestASchedulesArrivals(t *testing.T) {
	for schedule, want := range map[string]string{
		"{at: [20s, 5s]}":                      "5 20",
		"{at: [5s], count: 3}":                 "5 5 5",
		"{at: [0s, 10s], every: 25s}":          "0 10 25 35 50",
		"{at: [0s, 45s], every: 20s}":          "0 20 40 45",
		"{at: [30s], every: 15s, count: 2}":    "30 30 45 45",
		"{at: [59500ms], every: 1h, count: 1}": "59.5",
	} {
		if got := endsOf(t, "workload: [{name: a, runtime: {constant: 0}, schedule: "+schedule+"}]\nfleet: {sizes: [9]}\nduration: 1m"); got != want {
			t.Errorf("%s: arrivals at %s, want %s", schedule, got, want)
		}
	}
}

func TestARateVariesOverTheDay(t *testing.T) {
	got := record(t, specOf(t, `
workload: [{name: a, runtime: {constant: 0}, rate: {steps: [{perHour: 0, duration: 6h}, {perHour: 300, duration: 10h}, {perHour: 50, duration: 8h}]}}]
fleet: {sizes: [1]}
duration: 20d
rounds: 1`))
	var night, day, evening float64
	for _, request := range got.requests {
		switch hour := int(request.number("arrival")/3600) % 24; {
		case hour < 6:
			night++
		case hour < 16:
			day++
		default:
			evening++
		}
	}
	// The tolerances are three standard deviations of a Poisson count.
	testkit.Near(t, "night", night, 0, 0)
	testkit.Near(t, "day", day, 60000, 0.0123)
	testkit.Near(t, "evening", evening, 8000, 0.034)
}

func TestMoreLoadOnASingleBagIsALargerBag(t *testing.T) {
	// Ten VMs do 120 tasks in the 120 s.
	result := simulate(t, `
workload: [{name: a, dispatch: Pull, schedule: {at: [0s]}, tasks: {constant: 100}, runtime: {constant: 10}}]
fleet: {sizes: [10]}
objectives: {maxMeanResponse: 2m}`)
	testkit.Near(t, "headroom", *result.Recommendation.Headroom, 0.2, exact)
}

func TestSourcesThatCannotWorkSayWhy(t *testing.T) {
	for source, want := range map[string]string{
		"runtime: {constant: 1}, schedule: {at: [2h]}":                             "schedule.at has 2h",
		"runtime: {constant: 1}, schedule: {at: [0s], every: 1ms, count: 1000000}": "lengthen schedule.every",
		"runtime: {constant: 1}, rate: {steps: [{perHour: 0, duration: 1h}]}":      "no request would arrive",
		"schedule: {at: [0s]}, taskTimes: {path: none.csv}":                        "none.csv",
		"schedule: {at: [0s]}, itemsPerTask: 2":                                    "no runtime",
		"schedule: {at: [0s]}, runtime: {constant: 1}, resources: {memory: 1Gi}":   "give each of fleet.vmTypes its memory",
		"trace: {path: t.csv}, taskTimes: {path: t.csv}":                           "does not go with taskTimes",
		"trace: {path: t.csv}, itemsPerTask: 2":                                    "has its own runtime",
	} {
		_, err := attempt(t, specOf(t, "workload: [{name: a, "+source+"}]\nfleet: {sizes: [1]}\nduration: 1h"), simulator.Options{Files: folder("t.csv", "arrival,runtime\n0,1\n")})
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", source, err, want)
		}
	}
}

func TestASeriesOfCountsGivesSoManyRequests(t *testing.T) {
	spec := specOf(t, "workload: [{name: a, rate: {series: {path: rate.csv, unit: Count}}, runtime: {constant: 10}}]\nfleet: {sizes: [200]}\nduration: 3m\nrounds: 100")
	result, err := attempt(t, spec, simulator.Options{Files: folder("rate.csv", "timestamp,requests\n2025-03-03 08:00:00,120\n2025-03-03 08:01:00,300\n2025-03-03 08:02:00,240\n")})
	testkit.Must(t, err)
	// The mean of 100 Poisson counts of 660 has a standard deviation of 0.4%.
	testkit.Near(t, "requests", result.Scenarios[0].Submitted.Mean, 660, 0.015)
}
