package profile

import (
	"math"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/model/extrapolate"
)

const (
	// Two runs of the same bag differ by leastRunToRun on a quiet machine, and usually by runToRun. A slowdown within that is not a trend.
	leastRunToRun, runToRun = 0.03, 0.05
	// Tasks that are dispatched together wait for each other in the driver, by up to so many seconds each and in all.
	dispatchEach, dispatchInAll = 0.01, 0.05
	// leastUnseen is the slowdown that the measured range may hide, however steady its times.
	leastUnseen = 0.01
	z90         = 1.645
)

// fleetSlowdown is how much longer a task takes while so many workers are busy, as when they share storage.
type fleetSlowdown struct {
	// curve is the time for a fixed amount of work, as in the table of a whole request. It is 1 on one worker.
	curve    *extrapolate.Surface
	measured map[int]bool
	largest  int
	// trust is how far the slowdown at the largest level stands out from noise, from 0 to 1. A law that is fitted
	// to noise would make much of it: 1% from one worker to four is a factor of 4 on a thousand.
	// The slow end of the interval asks for less proof, and goes by suspicion.
	trust, suspicion float64
	// unseen is the largest slowdown at that level which the measurements allow.
	unseen float64
}

// fitFleetSlowdown takes the cells with one task on each worker, in order and from a single worker up.
func fitFleetSlowdown(cells []v1alpha1.Sample) (*fleetSlowdown, error) {
	first, last := cells[0], cells[len(cells)-1]
	s := &fleetSlowdown{measured: map[int]bool{}, largest: int(last.Parallelism)}
	var points []extrapolate.Point
	for _, cell := range cells {
		unit := float64(first.MeanSeconds) * float64(cell.Parallelism)
		points = append(points, extrapolate.Point{Parallelism: int(cell.Parallelism), Concurrency: 1, Seconds: float64(cell.MeanSeconds) / unit, StdErr: StdErr(cell) / unit})
		s.measured[int(cell.Parallelism)] = true
	}
	excess := float64(last.MeanSeconds/first.MeanSeconds) - 1
	noise := math.Hypot(noiseOf(first), noiseOf(last)) / float64(first.MeanSeconds)
	dispatch := min(dispatchEach*float64(s.largest), dispatchInAll) / float64(first.MeanSeconds)
	beyond := func(floor float64) float64 { return 1 - math.Pow(floor/max(excess, floor), 2) }
	s.trust, s.suspicion = beyond(max(3*noise, runToRun, dispatch)), beyond(max(2*noise, leastRunToRun, dispatch))
	if s.unseen = 1 + max(excess+z90*noise, leastUnseen); len(cells) == 1 {
		s.unseen = 1 + leastRunToRun
	}
	var err error
	s.curve, err = extrapolate.Fit(points)
	return s, err
}

// noiseOf takes a cell that was measured once to be as noisy as runs are on a quiet machine.
func noiseOf(cell v1alpha1.Sample) float64 {
	if cell.Repetitions == 1 {
		return leastRunToRun * float64(cell.MeanSeconds)
	}
	return StdErr(cell)
}

func (s *fleetSlowdown) at(busy int) Prediction {
	if busy <= 1 {
		return Prediction{Seconds: 1, Low: 1, High: 1}
	}
	curve, workers := s.curve.Predict(busy, 1), float64(busy)
	p := Prediction{Seconds: workers * curve.Seconds, Low: workers * curve.Low, High: workers * curve.High, Extrapolated: busy > s.largest}
	if s.measured[busy] {
		return p
	}
	flat := math.Pow(s.unseen, math.Log(workers)/math.Log(float64(max(s.largest, 2))))
	p.Seconds, p.Low = 1+s.trust*max(p.Seconds-1, 0), 1+s.trust*max(p.Low-1, 0)
	p.High = max(flat+s.suspicion*max(p.High-flat, 0), p.Seconds)
	return p
}
