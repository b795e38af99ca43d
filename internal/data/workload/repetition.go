package workload

import (
	"cmp"
	"math"
	"slices"
)

const (
	// A period is lengthened to longestCycle, or to longestSparseCycle if a round then has at most fewTasks.
	longestCycle, longestSparseCycle, fewTasks = 366 * secondsPerDay, 10 * 366 * secondsPerDay, 200_000
	// A pattern that comes round so often in a period meets the others in many ways, and its last turn counts for little.
	often = 100
	// A beat is followed only if that makes the period at most so many times as long.
	longestForABeat = 8
)

// Fleets is what the period must know of the fleets that are compared.
type Fleets struct {
	// Cycles are the seconds after which each schedule of scaling repeats.
	Cycles []float64
	// Scale is set if any fleet's bill follows the load.
	Scale bool
}

// Cover makes the period stand for all time to come: it holds a whole number of the stretches after which all patterns
// repeat together, and no trace that goes on stops within it.
func (w *Workload) Cover(fleets Fleets) {
	w.covers = true
	if !w.GoesOn() {
		return
	}
	asked := w.askedPeriod()
	patterns, beats := w.cycles(fleets)
	shortest := slices.Max(slices.Concat(patterns, []float64{asked})) / often
	period, common := asked, 0.0
	follow := func(cycle, limit float64) (followed bool) {
		next := commonMultiple(common, cycle)
		whole := next * math.Ceil(asked/next-rounding)
		if whole > limit {
			return false
		}
		period, common = whole, next
		return true
	}
	limit := max(longestCycle, 2*asked, min(fewTasks/w.tasksPerSecond(), longestSparseCycle))
	for _, cycle := range patterns {
		if cycle > shortest && !follow(cycle, min(limit, MaxSeconds)) {
			w.unreached = max(w.unreached, commonMultiple(common, cycle))
		}
	}
	for _, cycle := range beats {
		if cycle > shortest && (fleets.Scale || len(patterns)+len(beats) > 1) {
			follow(cycle, min(longestForABeat*period, max(2*period, fewTasks/w.tasksPerSecond()), MaxSeconds))
		}
	}
	if period > asked*(1+rounding) {
		w.lengthened = period
	}
	w.repetition = common
}

// Whole lengthens some seconds to a whole number of repetitions of the load.
func (w *Workload) Whole(seconds float64) float64 {
	if w.repetition == 0 {
		return seconds
	}
	return w.repetition * math.Ceil(seconds/w.repetition-rounding)
}

const rounding = 1e-9

// cycles returns the lengths of what repeats, the longest first. Patterns follow the clock. Beats are constant gaps and traces,
// whose lengths seldom have much in common with anything else.
func (w *Workload) cycles(fleets Fleets) (patterns, beats []float64) {
	patterns = slices.Clone(fleets.Cycles)
	for i := range w.sources {
		switch s := &w.sources[i]; {
		case !s.goesOn, s.gap != nil && !s.gap.Fixed, s.rate != nil && len(s.rate.seconds) <= 2:
		case s.gap != nil:
			beats = append(beats, s.gap.Mean)
		case s.trace != nil:
			beats = append(beats, s.period)
		default:
			patterns = append(patterns, s.cycle())
		}
	}
	longestFirst := func(a, b float64) int { return cmp.Compare(b, a) }
	slices.SortFunc(patterns, longestFirst)
	slices.SortFunc(beats, longestFirst)
	return patterns, beats
}

// commonMultiple returns the least of two times, to the millisecond. Zero stands for no time at all.
func commonMultiple(a, b float64) float64 {
	if a == 0 {
		return b
	}
	x, y := math.Round(1000*a), max(math.Round(1000*b), 1)
	divisor := x
	for rest := y; rest > 0; {
		divisor, rest = rest, math.Mod(divisor, rest)
	}
	return a * (y / divisor)
}

// tasksPerSecond estimates how many the sources that go on bring. A bag that leaves its tasks open counts as a large one.
func (w *Workload) tasksPerSecond() (tasks float64) {
	const openBag = 1000
	for i := range w.sources {
		s := &w.sources[i]
		each, requests := max(s.tasks.Mean, 1), 0.0
		if s.pulled && w.LeavesTasksOpen(i) {
			each = openBag
		}
		if s.trace != nil {
			requests = float64(s.trace.Summary().Requests)
		}
		tasks += each * w.Rate(i, 1, requests)
	}
	return tasks
}
