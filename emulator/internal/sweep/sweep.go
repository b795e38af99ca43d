// Package sweep measures the cells of a profile: Algorithm 1 of the EMUSIM paper.
package sweep

import (
	"context"
	"fmt"
	"time"

	"golang.org/x/sync/errgroup"
	"gonum.org/v1/gonum/stat"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/emulator/internal/deployer"
	"emusim.io/emusim/emulator/internal/workerset"
	"emusim.io/emusim/internal/base/stats"
)

// Sweep measures cells on a set of workers.
type Sweep struct {
	Spec     v1alpha1.Sweep
	Workers  *workerset.Set
	Deployer deployer.Deployer
	// Repeated is called after each repetition that is kept.
	Repeated func(done int)
}

// Measure repeats a cell until it is done. If that is cut short, the sample holds the repetitions
// that were finished, which may be none.
func (s Sweep) Measure(ctx context.Context, cell v1alpha1.Cell) (v1alpha1.Sample, error) {
	var repetitions [][]deployer.Timing
	var spent time.Duration
	sample := v1alpha1.Sample{}
	for !s.enough(sample, spent) {
		var timings []deployer.Timing
		var took time.Duration
		err := s.Workers.Measure(ctx, int(cell.Parallelism), func(ctx context.Context, workers []*deployer.Worker) (err error) {
			start := time.Now()
			timings, err = s.sendTogether(ctx, workers, int(cell.Concurrency))
			took = time.Since(start)
			return err
		})
		if err != nil {
			return sample, fmt.Errorf("at parallelism %d and concurrency %d: %w", cell.Parallelism, cell.Concurrency, err)
		}
		repetitions, spent = append(repetitions, timings), spent+took
		sample = summarise(cell, repetitions)
		s.Repeated(len(repetitions))
	}
	return sample, nil
}

func (s Sweep) enough(sample v1alpha1.Sample, spent time.Duration) bool {
	precision := s.Spec.Precision
	switch {
	case sample.Repetitions < s.Spec.Repetitions:
		return false
	case precision == nil:
		return true
	}
	outOfBudget := sample.Repetitions >= precision.MaxRepetitions || precision.Budget != "" && spent >= precision.Budget.Value()
	return outOfBudget || Precise(sample, *precision)
}

// Precise reports whether a sample's interval is known, and tight enough.
func Precise(sample v1alpha1.Sample, precision v1alpha1.Precision) bool {
	return sample.Repetitions > 1 && float64(sample.CI95Seconds) <= precision.RelativeError*float64(sample.MeanSeconds)
}

func (s Sweep) sendTogether(ctx context.Context, workers []*deployer.Worker, count int) ([]deployer.Timing, error) {
	timings := make([]deployer.Timing, count)
	requests, ctx := errgroup.WithContext(ctx)
	for i := range timings {
		requests.Go(func() (err error) {
			timings[i], err = s.Deployer.Serve(ctx, deployer.Request{Workers: workers})
			return err
		})
	}
	return timings, requests.Wait()
}

// summarise takes the interval across repetitions, since the requests of one slow each other and are not independent.
func summarise(cell v1alpha1.Cell, repetitions [][]deployer.Timing) v1alpha1.Sample {
	var totals, transfers, means []float64
	for _, timings := range repetitions {
		for _, timing := range timings {
			totals, transfers = append(totals, timing.Total.Seconds()), append(transfers, timing.Transfer.Seconds())
		}
		means = append(means, stat.Mean(totals[len(totals)-len(timings):], nil))
	}
	mean, ci95 := stats.MeanCI95(means)
	transfer := stat.Mean(transfers, nil)
	sample := v1alpha1.Sample{
		Parallelism: cell.Parallelism, Concurrency: cell.Concurrency, Repetitions: int32(len(repetitions)),
		MeanSeconds: v1alpha1.Positive(mean), CI95Seconds: v1alpha1.Amount(ci95),
		TransferSeconds: v1alpha1.Amount(transfer), ComputeSeconds: v1alpha1.Amount(mean - transfer),
	}
	if len(totals) > 1 {
		sample.StdDevSeconds = v1alpha1.Amount(stat.StdDev(totals, nil))
	}
	return sample
}
