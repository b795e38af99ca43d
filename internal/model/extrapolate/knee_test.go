package extrapolate

import (
	"math"
	"testing"
)

// sharing is fair sharing of a worker that has room for so many tasks.
func sharing(room float64) truth {
	return func(p, c float64) float64 { return max(1, c/room) * (2 + 100/p) }
}

func TestAKnownWorkerGivesTheKnee(t *testing.T) {
	for _, tc := range []struct {
		name          string
		worker        Worker
		law           truth
		concurrencies []int
	}{
		{"far ahead", Worker{16, 1}, sharing(16), []int{1, 2, 3}},
		{"at the last level", Worker{4, 1}, sharing(4), []int{1, 2, 3, 4}},
		{"in a gap", Worker{4, 1}, sharing(4), []int{1, 8}},
		{"in the last step", Worker{4, 1}, sharing(4), []int{1, 2, 5}},
		{"below the grid", Worker{4, 1}, sharing(4), []int{6, 8}},
		{"from one level", Worker{4, 1}, sharing(4), []int{1}},
		{"from one level above it", Worker{4, 1}, sharing(4), []int{8}},
		{"tasks of three threads", Worker{8, 3}, sharing(8.0 / 3), []int{1, 2}},
		{"tasks that mostly wait", Worker{1, 0.1}, sharing(10), []int{1, 2}},
		{"a share of a core", Worker{0.25, 0.25}, amdahl, []int{1}},
		{"a share of a core and no CPU time", Worker{Cores: 0.25}, amdahl, []int{1, 2}},
		{"no CPU time", Worker{Cores: 4}, sharing(4), []int{1, 2}},
		{"no CPU time and one level", Worker{Cores: 4}, amdahl, []int{1}},
		{"a knee that did not come", Worker{2, 1}, flat, oneToFive},
		{"a limit other than the cores", Worker{64, 1}, amdahl, oneToFive},
		{"start-up that is not shared", Worker{1, 1}, fixedStartUp, oneToFive},
	} {
		t.Run(tc.name, func(t *testing.T) {
			surface := mustFitOn(t, tc.worker, sweep(tc.law, paperLevels, tc.concurrencies))
			for _, want := range sweep(tc.law, []int{5, 50}, []int{1, 2, 3, 4, 7, 12, 40, 200}) {
				if got := surface.Predict(want.Parallelism, want.Concurrency); !(math.Abs(got.Seconds/want.Seconds-1) <= 0.01) {
					t.Errorf("got %+v, want %+v", got, want)
				}
			}
		})
	}
}

func TestIntervalAdmitsWhatTheWorkerLeavesOpen(t *testing.T) {
	for _, tc := range []struct {
		name          string
		worker        Worker
		law           truth
		concurrencies []int
	}{
		{"hyperthreads that add nothing", Worker{16, 1}, sharing(8), []int{1, 2, 4}},
		{"a disk behind the waiting", Worker{4, 0.01}, amdahl, []int{1}},
		{"threads that nobody counted", Worker{Cores: 16}, sharing(2), []int{1, 2}},
		{"waiting that nobody counted", Worker{Cores: 4}, flat, []int{1, 2}},
	} {
		surface := mustFitOn(t, tc.worker, sweep(tc.law, paperLevels, tc.concurrencies))
		for _, want := range sweep(tc.law, []int{5}, []int{6, 12, 16, 64}) {
			if got := surface.Predict(want.Parallelism, want.Concurrency); !holds(got, want.Seconds) {
				t.Errorf("%s: %+v does not hold %+v", tc.name, got, want)
			}
		}
	}
}

func TestAKnownWorkerNarrowsTheInterval(t *testing.T) {
	points := sweep(sharing(16), paperLevels, oneToFive)
	// Without the cores, anything from flat to 32 times as slow is possible. With them, only hyperthreads are in doubt.
	blind, informed := mustFit(t, points).Predict(5, 160), mustFitOn(t, Worker{16, 1}, points).Predict(5, 160)
	if width(blind) < 32 || width(informed) < 2 || width(informed) > 3 {
		t.Errorf("got %+v without the worker and %+v with it", blind, informed)
	}
}

func TestNoiseDoesNotMoveAKnownKnee(t *testing.T) {
	const trials = 50
	meanError := 0.0
	for seed := range uint64(trials) {
		points := sweep(noisy(sharing(8), 0.02, seed), paperLevels, []int{1, 2, 3, 4})
		meanError += math.Abs(mustFitOn(t, Worker{8, 1}, points).Predict(5, 32).Seconds/sharing(8)(5, 32)-1) / trials
	}
	// The prediction starts from one cell, whose own noise makes for a mean error of 1.6%.
	if !(meanError <= 0.04) {
		t.Errorf("the mean error is %.3f", meanError)
	}
}
