package sweep

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/emulator/internal/deployer"
	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/base/wait"
)

const (
	// margin allows for work that takes longer than forecast.
	margin = 1.15
	// reportInterval is how often a measurement that is under way reports its progress.
	reportInterval = time.Second
	// saveInterval is how often it records what it has spent: the most that the budget can lose with a driver.
	saveInterval = 30 * time.Second
)

// errSpent blames the input, so that it is not taken for a disturbance.
var errSpent = fault.Invalidf("sweep.budget is spent")

// secondsLeft returns what remains of the budget, which is infinite where there is none.
func (s *Sweep) secondsLeft() float64 {
	if s.Spec.Budget == "" {
		return math.Inf(1)
	}
	return (s.Spec.Budget.Value() - s.spent).Seconds()
}

func (s *Sweep) affords(seconds float64) bool { return margin*seconds < s.secondsLeft() }

// spend does work at the budget's expense, and stops it when that runs out. It keeps so many workers busy, and expected is its part
// of the forecast, in seconds. The work has a goroutine of its own, so that no report can hold it up.
func (s *Sweep) spend(ctx context.Context, workers int, expected float64, work func(context.Context) error) error {
	if left := s.secondsLeft(); left <= 0 {
		return errSpent
	} else if s.Spec.Budget != "" {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeoutCause(ctx, duration(left), errSpent)
		defer cancel()
	}
	var took time.Duration
	start := time.Now()
	err := wait.Ticking(reportInterval, func() error {
		defer func() { took = time.Since(start) }()
		return work(ctx)
	}, func() {
		elapsed := time.Since(start)
		s.report(min(elapsed.Seconds(), expected))
		if s.Spec.Budget != "" && time.Since(s.savedAt) > saveInterval {
			result := s.result()
			result.SpentSeconds, s.savedAt = min(s.spent+elapsed, s.Spec.Budget.Value()).Seconds(), time.Now()
			_ = s.Checkpoint(result) // the one after this measurement meets the same error
		}
	})
	s.spent, s.workerSeconds = s.spent+took, s.workerSeconds+float64(workers)*took.Seconds()
	if err != nil && errors.Is(context.Cause(ctx), errSpent) {
		s.spent = max(s.spent, s.Spec.Budget.Value())
		return errSpent
	}
	return err
}

// makeUsable completes a sweep whose budget has left it no cell, or else fails it. One that extends another has that to fall back on.
func (s *Sweep) makeUsable(ctx context.Context) error {
	switch {
	case len(s.samples()) > 0 || s.Extends != nil:
		return nil
	case !s.sampled():
		return fault.Invalidf("sweep.budget of %s ran out before any cell was measured; raise it, or set sweep.sampleItems so that no request runs the whole bag", s.Spec.Budget)
	case len(s.sample()) == 0:
		return fault.Invalidf("sweep.budget of %s ran out before any item was measured; raise it", s.Spec.Budget)
	}
	if err := s.chooseReferences(ctx); err != nil {
		return err
	}
	// The sample ran alone on one worker, which is just what the first cell measures.
	var alone repetition
	for _, t := range s.sample() {
		if slices.Contains(s.tasks.ReferenceItems, t.FirstItem) {
			alone.timings = append(alone.timings, []deployer.Timing{timingOf(t)})
		}
	}
	s.cells[0].add(alone)
	return nil
}

func (s *Sweep) budgetWarnings() (warnings []string) {
	if s.Spec.Budget == "" {
		return nil
	}
	var missing []v1alpha1.Cell
	short, fewest := 0, s.Spec.Repetitions
	for _, cell := range s.cells {
		if !cell.measured() {
			missing = append(missing, cell.Cell)
		} else if cell.sample.Repetitions < s.Spec.Repetitions {
			short, fewest = short+1, min(fewest, cell.sample.Repetitions)
		}
	}
	if len(missing) > 0 {
		warnings = append(warnings, fmt.Sprintf("sweep.budget ran out with %d of %d cells unmeasured, starting at parallelism %d and concurrency %d",
			len(missing), len(s.cells), missing[0].Parallelism, missing[0].Concurrency))
	}
	if short > 0 {
		warnings = append(warnings, fmt.Sprintf("sweep.budget cut the repetitions of %d of %d cells, to as few as %d of %d", short, len(s.cells), fewest, s.Spec.Repetitions))
	}
	if got, wanted := len(s.sample()), s.sampleSize(s.block()); s.sampled() && got < wanted {
		warnings = append(warnings, fmt.Sprintf("sweep.budget cut the sample to %d of %d tasks", got, wanted))
	}
	return warnings
}
