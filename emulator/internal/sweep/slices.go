package sweep

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/emulator/internal/deployer"
	"emusim.io/emusim/internal/base/stats"
	"emusim.io/emusim/internal/model/profile"
)

const (
	// The fine pass has at least so many slices for each worker, and at most so many in all.
	fineEach, maxFine = 4, 256
	// usualNoise is the share by which two runs differ, for a cell that was measured once.
	usualNoise = 0.05
	// startupShare is how much the start-ups of finer slices may add to the bag's cost.
	startupShare = 0.5
)

// cutsOf returns the times of slices, by how many their request had.
func cutsOf(times []v1alpha1.TaskTime) map[int][]v1alpha1.TaskTime {
	cuts := map[int][]v1alpha1.TaskTime{}
	for _, t := range withPurpose(times, v1alpha1.PurposeSlice) {
		cuts[int(t.Slices)] = append(cuts[int(t.Slices)], t)
	}
	return cuts
}

// cutOf returns the number of slices in a cell's request if their times are to be kept, or zero.
func (s *Sweep) cutOf(cell *tally) int {
	count := s.Deployer.Over(int(cell.Parallelism)).Tasks
	// With few items, several levels can have the same slices.
	first := slices.IndexFunc(s.cells, func(t *tally) bool { return t.Concurrency == 1 && s.Deployer.Over(int(t.Parallelism)).Tasks == count })
	switch known := cutsOf(s.tasks.Times)[count] != nil; {
	case s.sampled(), first < 0, s.cells[first] != cell, s.Extends != nil && cutsOf(s.Extends.Times)[count] != nil:
		return 0
	case !known && (cell.measured() || len(s.tasks.Times)+count > maxTimes-maxFine):
		return 0
	}
	return count
}

func sliceRecorder(count int) ([]v1alpha1.TaskTime, func(int, v1alpha1.TaskTime)) {
	times := make([]v1alpha1.TaskTime, count)
	return times, func(index int, took v1alpha1.TaskTime) {
		took.Purpose, took.Slices = v1alpha1.PurposeSlice, int32(count)
		times[index] = took
	}
}

// recordSlices takes a cell's latest repetition into the means of its slices.
func (s *Sweep) recordSlices(cell *tally, latest []v1alpha1.TaskTime) {
	weight := 1 / v1alpha1.Amount(cell.sample.Repetitions)
	for _, slice := range latest {
		i := slices.IndexFunc(s.tasks.Times, func(t v1alpha1.TaskTime) bool { return t.Slices == slice.Slices && t.FirstItem == slice.FirstItem })
		if i < 0 {
			s.tasks.Times = append(s.tasks.Times, slice)
			continue
		}
		mean := &s.tasks.Times[i]
		mean.Seconds += v1alpha1.Positive(weight) * (slice.Seconds - mean.Seconds)
		mean.TransferSeconds += weight * (slice.TransferSeconds - mean.TransferSeconds)
		mean.CPUSeconds += weight * (slice.CPUSeconds - mean.CPUSeconds)
		mean.FileMegabytes += weight * (slice.FileMegabytes - mean.FileMegabytes)
		mean.PeakMemoryMiB = max(mean.PeakMemoryMiB, slice.PeakMemoryMiB)
	}
}

// forget drops what was measured of a cell.
func (s *Sweep) forget(cell *tally) {
	if count := s.cutOf(cell); count > 0 {
		s.tasks.Times = slices.DeleteFunc(s.tasks.Times, func(t v1alpha1.TaskTime) bool { return int(t.Slices) == count })
	}
	*cell = tally{Cell: cell.Cell}
}

// measureFinely runs an uneven bag once more in finer slices, which show where its heavy items lie.
func (s *Sweep) measureFinely(ctx context.Context) error {
	count, seconds := s.planFinePass()
	if count == 0 {
		return nil
	}
	var times []v1alpha1.TaskTime
	err := errSpent
	if s.affords(seconds) {
		s.activity, s.pendingSeconds = fmt.Sprintf("the bag in %d slices", count), seconds
		s.report(0)
		err = s.Workers.Measure(ctx, s.largest(), func(ctx context.Context, workers []*deployer.Worker) error {
			return s.spend(ctx, len(workers), seconds, func(ctx context.Context) error {
				request := deployer.Request{Workers: workers, Split: s.Deployer.Even(count)}
				times, request.TaskDone = sliceRecorder(count)
				_, err := s.Deployer.Serve(ctx, request)
				return err
			})
		})
	}
	if errors.Is(err, errSpent) {
		s.Workers.Warn("the slices of a request are uneven, and sweep.budget left no time to find which items are slow")
	}
	if err != nil {
		return fmt.Errorf("running the bag in %d slices: %w", count, err)
	}
	s.tasks.Times, s.pendingSeconds = append(s.tasks.Times, times...), 0
	return s.save()
}

// planFinePass returns the number of slices and the time that they will take, or zero if there is no call for them.
func (s *Sweep) planFinePass() (count int, seconds float64) {
	if s.Deployer.Items() == 0 || s.Deployer.Application.TasksPerWorker > 1 || !profile.Uneven(s.tasks.Times) {
		return 0, 0
	}
	cuts := cutsOf(s.tasks.Times)
	if !slices.ContainsFunc(s.cells, func(cell *tally) bool { return beyondNoise(cell, secondsOf(cuts[int(cell.Parallelism)])) }) {
		return 0, 0
	}
	var counts, sums []float64
	for _, count := range slices.Sorted(maps.Keys(cuts)) {
		counts, sums = append(counts, float64(count)), append(sums, floats.Sum(secondsOf(cuts[count])))
	}
	// Each further slice adds one start-up to their sum. Noise can hide some of it, and so counts too.
	finest, work, startup, affordable := counts[len(counts)-1], sums[len(sums)-1], 0.0, 0.0
	if len(counts) > 1 {
		_, slope := stat.LinearRegression(counts, sums, nil, false)
		startup = min(max(slope, 0)+s.noise()*work/(finest-counts[0]), work/finest)
		work -= finest * startup
		affordable = startupShare * work / startup
	}
	count = min(int(min(max(affordable, float64(fineEach*s.largest())), maxFine)), s.Deployer.Items(), maxTimes-len(s.tasks.Times))
	if count <= s.largest() || int(finest) > s.largest() {
		return 0, 0
	}
	return count, (work + float64(count)*startup) / float64(s.largest())
}

// noise returns the largest standard error, as a share, of a request that ran alone.
func (s *Sweep) noise() (share float64) {
	for _, sample := range s.samples() {
		switch {
		case sample.Concurrency > 1:
		case sample.Repetitions < 2:
			share = max(share, usualNoise)
		default:
			share = max(share, profile.StdErr(sample)/float64(sample.MeanSeconds))
		}
	}
	return share
}

// beyondNoise reports whether a cell's slices differ by more than repeating them would explain.
func beyondNoise(cell *tally, seconds []float64) bool {
	if cell.Concurrency > 1 || !cell.measured() || len(seconds) < 2 {
		return false
	}
	repetitions := float64(max(cell.sample.Repetitions, 1))
	noise, freedom := usualNoise*stat.Mean(seconds, nil), 0.0
	if squares, own := scatter(cell.sliceSeconds); own > 0 {
		noise, freedom = math.Sqrt(squares/own), own
	} else if repetitions > 1 {
		// An earlier driver measured the slices, and left only the scatter of whole requests.
		noise, freedom = float64(cell.sample.StdDevSeconds), repetitions-1
	}
	// The range of equal slices grows with their number. This is a little over Tukey's bound for it.
	bound := stats.Student95(int(freedom)+1) * math.Sqrt(2*math.Log2(float64(len(seconds))))
	return slices.Max(seconds)-slices.Min(seconds) > bound*noise/math.Sqrt(repetitions)
}
