package sweep

import (
	"cmp"
	"math"

	"emusim.io/emusim/api/v1alpha1"
)

// report tells how far the sweep is, with so many seconds of the forecast done and not yet booked.
// Cells that are measured in rounds count by their share of the repetitions.
func (s *Sweep) report(underWay float64) {
	var repetitions int32
	for _, cell := range s.cells {
		if s.finished(cell) {
			repetitions += s.Spec.Repetitions
		} else {
			repetitions += min(cell.sample.Repetitions, s.Spec.Repetitions-1)
		}
	}
	if seconds := min(s.pendingSeconds+s.cellSeconds(s.Spec.Repetitions), s.secondsLeft()); seconds > 0 {
		s.TimeLeft(duration(max(seconds-underWay, 1)))
	}
	// The last step is done only when the sweep is.
	s.Progress(min(int(repetitions/s.Spec.Repetitions), len(s.cells)-1), len(s.cells), s.activity)
}

// cellSeconds forecasts the time until every cell has so many repetitions, warm-ups included. It is zero while nothing is known.
func (s *Sweep) cellSeconds(repetitions int32) float64 {
	return s.cellSecondsAt(repetitions, s.usualSeconds(s.sample()))
}

// cellSecondsAt is cellSeconds if the sample's tasks take so long.
func (s *Sweep) cellSecondsAt(repetitions int32, sampledSeconds float64) (seconds float64) {
	forecast, level := s.forecast(sampledSeconds), s.warmed.Parallelism
	for _, cell := range s.cells {
		if s.finished(cell) {
			continue
		}
		seconds += float64(max(repetitions-cell.sample.Repetitions, 0)) * forecast.repetition(cell)
		if cell.Parallelism > level && !cell.measured() {
			level = cell.Parallelism
			seconds += float64(min(*s.Spec.Warmup, repetitions)) * forecast.response(v1alpha1.Cell{Parallelism: level, Concurrency: 1})
		}
	}
	return seconds
}

// forecast guesses at cells from the last that was measured, by power laws. It serves to plan, and reaches no result.
type forecast struct {
	from v1alpha1.Sample
	// crowding and spreading are the exponents of concurrency and of parallelism.
	crowding, spreading float64
	// inARow is the number of responses, one after another, in a repetition.
	inARow float64
}

func (s *Sweep) forecast(sampledSeconds float64) forecast {
	f := forecast{from: s.warmed, crowding: 1, spreading: -1, inARow: 1}
	if s.sampled() {
		f.from = v1alpha1.Sample{Parallelism: 1, Concurrency: 1, MeanSeconds: cmp.Or(v1alpha1.Positive(sampledSeconds), s.warmed.MeanSeconds)}
		f.spreading, f.inARow = 0, float64(leadIn+cmp.Or(len(s.tasks.ReferenceItems), referenceCount))
	}
	samples := s.samples()
	for _, sample := range samples {
		first := samples[0]
		growth := math.Log(float64(sample.MeanSeconds / first.MeanSeconds))
		switch {
		case sample.Parallelism == first.Parallelism && sample.Concurrency > first.Concurrency:
			f.crowding = min(max(growth/math.Log(float64(sample.Concurrency)/float64(first.Concurrency)), 0), 1)
		case sample.Parallelism > first.Parallelism && sample.Concurrency == first.Concurrency:
			f.spreading = min(max(growth/math.Log(float64(sample.Parallelism)/float64(first.Parallelism)), -1), 1)
		}
		f.from = sample
	}
	return f
}

func (f forecast) response(cell v1alpha1.Cell) float64 {
	if f.from.MeanSeconds == 0 {
		return 0
	}
	return float64(f.from.MeanSeconds) * math.Pow(float64(cell.Concurrency)/float64(f.from.Concurrency), f.crowding) *
		math.Pow(float64(cell.Parallelism)/float64(f.from.Parallelism), f.spreading)
}

func (f forecast) repetition(cell *tally) float64 {
	if cell.measured() {
		return f.inARow * float64(cell.sample.MeanSeconds)
	}
	return f.inARow * f.response(cell.Cell)
}
