package sweep

import (
	"context"
	"fmt"
	"slices"
	"time"

	"golang.org/x/sync/errgroup"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/emulator/internal/deployer"
)

// inRounds reports whether every cell gets one repetition before any gets another. A budget then cuts repetitions
// and not cells. And a machine that drifts changes all cells alike, so their ratios hold, which is all that a sampled profile takes from them.
func (s *Sweep) inRounds() bool { return s.sampled() || s.Spec.Budget != "" }

func (s *Sweep) measureCells(ctx context.Context) error {
	s.pendingSeconds = 0
	if s.inRounds() {
		return s.measureInRounds(ctx)
	}
	for _, cell := range s.cells {
		for !s.finished(cell) {
			if err := s.repeat(ctx, cell); err != nil {
				// Part of a cell is worth keeping when the user stops the run, and not when the application is at fault.
				if ctx.Err() == nil {
					s.forget(cell)
				}
				return err
			}
			if !s.finished(cell) && !s.CheapCheckpoints && time.Since(s.savedAt) < batchTime {
				continue
			}
			if err := s.save(); err != nil {
				return err
			}
		}
	}
	return nil
}

// measureInRounds adds the workers in the first round. Every other round runs backwards, so that a steady drift cancels.
func (s *Sweep) measureInRounds(ctx context.Context) error {
	order := slices.Clone(s.cells)
	for round := int32(0); slices.ContainsFunc(order, s.wants); round++ {
		for _, cell := range order {
			if cell.sample.Repetitions > round || !s.wants(cell) {
				continue
			}
			err := s.repeat(ctx, cell)
			if err == nil && (round == 0 || s.CheapCheckpoints || time.Since(s.savedAt) > batchTime) {
				err = s.save()
			}
			if err != nil {
				return err
			}
		}
		if slices.Reverse(order); !s.affords(s.cellSeconds(round + 2)) {
			// What is left of the budget goes first to the smallest cell, which all others are compared with.
			copy(order, s.cells)
		}
	}
	return s.save()
}

// wants reports whether a cell is to be repeated. Its first repetition is tried whatever the forecast.
func (s *Sweep) wants(cell *tally) bool {
	return !s.finished(cell) && (!cell.measured() || s.affords(s.forecast(0).repetition(cell)))
}

func (s *Sweep) finished(cell *tally) bool {
	sample, precision := cell.sample, s.Spec.Precision
	switch {
	case cell.earlier.MeanSeconds > 0 && cell.earlier.Repetitions == 0:
		return true
	case sample.Repetitions < s.Spec.Repetitions:
		return false
	case precision == nil:
		return true
	}
	spent := cell.spent + duration(float64(cell.earlier.MeanSeconds)*float64(cell.earlier.Repetitions)*float64(max(len(s.tasks.ReferenceItems), 1)))
	outOfBudget := sample.Repetitions >= precision.MaxRepetitions || precision.Budget != "" && spent >= precision.Budget.Value()
	return outOfBudget || precise(sample, *precision)
}

// precise reports whether a sample's interval is known, and tight enough.
func precise(sample v1alpha1.Sample, precision v1alpha1.Precision) bool {
	return sample.Repetitions > 1 && float64(sample.CI95Seconds) <= precision.RelativeError*float64(sample.MeanSeconds)
}

// repeat measures a cell once more.
func (s *Sweep) repeat(ctx context.Context, cell *tally) error {
	s.activity = fmt.Sprintf("parallelism %d, concurrency %d, %d measured", cell.Parallelism, cell.Concurrency, cell.sample.Repetitions)
	s.report(0)
	count, skip := int(cell.Parallelism), 0
	if s.sampled() {
		// Workers take turns at the small cells. Otherwise a first worker that is faster than the rest would look like a slowdown of the fleet.
		skip = int(cell.sample.Repetitions) % (s.largest() / count) * count
	}
	var measured repetition
	cut := s.cutOf(cell)
	err := s.Workers.Measure(ctx, skip+count, func(ctx context.Context, workers []*deployer.Worker) error {
		return s.spend(ctx, count, s.forecast(s.usualSeconds(s.sample())).repetition(cell), func(ctx context.Context) (err error) {
			start := time.Now()
			if s.sampled() {
				measured, err = s.runReferences(ctx, workers[skip:], int(cell.Concurrency))
			} else {
				measured, err = s.sendTogether(ctx, workers, int(cell.Concurrency), cut)
			}
			measured.took = time.Since(start)
			return err
		})
	})
	if err != nil {
		return fmt.Errorf("at parallelism %d and concurrency %d: %w", cell.Parallelism, cell.Concurrency, err)
	}
	cell.add(measured)
	s.recordSlices(cell, measured.slices)
	return nil
}

// sendTogether sends so many whole requests at once. With a cut above zero, it keeps the times of that many slices.
func (s *Sweep) sendTogether(ctx context.Context, workers []*deployer.Worker, count, cut int) (repetition, error) {
	timings, request := make([]deployer.Timing, count), deployer.Request{Workers: workers}
	measured := repetition{timings: [][]deployer.Timing{timings}}
	if cut > 0 {
		measured.slices, request.TaskDone = sliceRecorder(cut)
	}
	requests, ctx := errgroup.WithContext(ctx)
	for i := range timings {
		requests.Go(func() (err error) {
			timings[i], err = s.Deployer.Serve(ctx, request)
			return err
		})
	}
	return measured, requests.Wait()
}
