package emulator_test

import (
	"slices"
	"strings"
	"testing"
	"time"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/model/profile"
	"emusim.io/emusim/internal/testkit"
)

func TestABudgetCutsRepetitionsBeforeCells(t *testing.T) {
	r := newTrial(t, sleeper("400"), "", "sweep: {parallelism: [1], maxConcurrency: 2, repetitions: 20, warmup: 0, budget: 3s}")
	result := r.run()
	// 3 s hold seven repetitions at most.
	if s := result.Samples; len(s) != 2 || s[0].Repetitions < 2 || s[0].Repetitions+s[1].Repetitions > 7 || result.SpentSeconds < 1.5 || result.SpentSeconds > 3 {
		t.Errorf("measured %q in %g s", cellsOf(result), result.SpentSeconds)
	}
	testkit.Contains(t, strings.Join(result.Warnings, "\n"), "sweep.budget cut the repetitions of 2 of 2 cells", "of 20")
}

func TestABudgetCutsTheSampleAndStillGivesAProfile(t *testing.T) {
	result := newTrial(t, sleeper("150 * n"), "items: 1000", "sweep: {parallelism: [1, 2], sampleItems: 100, budget: 5s}").run()
	if size := len(timesFor(result.Tasks, v1alpha1.PurposeSample)); size < 2 || size > 25 || len(result.Samples) != 2 || result.SpentSeconds > 5 {
		t.Errorf("sampled %d tasks and measured %q in %g s", size, cellsOf(result), result.SpentSeconds)
	}
	testkit.Contains(t, strings.Join(result.Warnings, "\n"), "sweep.budget cut the sample to", "of 100 tasks")
	_, err := profile.FitWithTasks(result.Samples, result.Tasks, v1alpha1.ModelAuto)
	testkit.Must(t, err)
}

func TestABudgetStopsACellThatWouldOverrunIt(t *testing.T) {
	start := time.Now()
	result := newTrial(t, `[ "$EMUSIM_TASK_COUNT" = 1 ] || sleep 99`, "", "sweep: {parallelism: [1, 2], repetitions: 1, budget: 2s}").run()
	if !slices.Equal(cellsOf(result), []string{"1x1:1"}) || result.SpentSeconds != 2 || result.DiscardedRepetitions > 0 || time.Since(start) > time.Minute {
		t.Errorf("got %+v after %v", result, time.Since(start))
	}
	testkit.Contains(t, strings.Join(result.Warnings, "\n"), "1 of 2 cells unmeasured, starting at parallelism 2 and concurrency 1")
}

func TestABudgetThatHoldsNothingIsAnError(t *testing.T) {
	for sampling, want := range map[string]string{"": "raise it, or set sweep.sampleItems", ", sampleItems: 5": "before any item was measured"} {
		_, err := newTrial(t, "sleep 99", "items: 10", "sweep: {parallelism: [1], budget: 300ms"+sampling+"}").attempt(t.Context())
		if !fault.IsInvalid(err) {
			t.Fatalf("got %v", err)
		}
		testkit.Contains(t, err.Error(), "sweep.budget of 300ms ran out", want)
	}
}

func TestWhatAnEarlierDriverSpentStaysSpent(t *testing.T) {
	r := newTrial(t, sleeper("0"), "", "sweep: {parallelism: [1], repetitions: 5, warmup: 0, budget: 1h}")
	r.options.Resume.SpentSeconds = 3500
	r.options.Resume.Samples = []v1alpha1.Sample{{Parallelism: 1, Concurrency: 1, MeanSeconds: 1750, Repetitions: 2}}
	if result := r.run(); len(r.ranTasks()) > 0 || result.SpentSeconds != 3500 || !slices.Equal(cellsOf(result), []string{"1x1:2"}) {
		t.Errorf("%d tasks ran, and gave %+v", len(r.ranTasks()), result)
	}
}

func TestTheTimeLeftCountsDown(t *testing.T) {
	r := newTrial(t, sleeper("500"), "", "sweep: {parallelism: [1], repetitions: 4, warmup: 0}")
	var left []time.Duration
	r.options.TimeLeft = func(d time.Duration) { left = append(left, d) }
	r.run()
	// The first forecast comes after one repetition, with three to go.
	if len(left) < 4 || left[0] < 1500*time.Millisecond || left[0] > 4*time.Second || left[len(left)-2] >= left[0] || left[len(left)-1] != 0 {
		t.Errorf("got %v", left)
	}
}
