package workload

import (
	"fmt"
	"math"
	"slices"
	"time"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/data/trace"
)

const secondsPerWeek = 7 * secondsPerDay

// settleEnd decides whether a source goes on after the simulated time.
func (s *source) settleEnd(spec v1alpha1.Source) error {
	once := s.schedule != nil && s.schedule.every == 0
	s.goesOn = !once && (s.trace == nil || isSample(s.trace))
	if s.guessed = s.trace != nil && spec.Ends == nil; spec.Ends == nil {
		return nil
	}
	if s.goesOn = !*spec.Ends; s.goesOn && once {
		return fault.Invalidf("ends is false, but the schedule does not repeat; set schedule.every")
	}
	return nil
}

// isSample tells a stretch of a load that goes on from a batch: its arrivals are spread over far longer than its tasks run.
func isSample(t *trace.Trace) bool {
	o, span := t.Outline(), t.Span()
	return o.Instants >= 20 && span >= 1800 && span >= 10*o.MeanRuntime || o.Instants >= 3 && span >= secondsPerDay && span >= 2*o.MeanRuntime
}

// place puts the traces on the run's clock, and finds the period after which each would begin again.
func (w *Workload) place(startTime string) error {
	start, err := time.Parse(time.RFC3339, startTime)
	if w.sharesClock = startTime != ""; w.sharesClock && err != nil {
		return fault.Invalidf("startTime: %w", err)
	}
	for i := range w.sources {
		s := &w.sources[i]
		if s.trace == nil {
			continue
		}
		o := s.trace.Outline()
		if w.sharesClock && o.Start > 0 {
			if s.offset = (o.Start - float64(start.Unix())) * s.timeScale; s.offset < 0 || s.offset >= min(w.duration, MaxSeconds) {
				return fault.Invalidf("workload %s: the trace begins at %s, which is outside the run; change startTime or duration, or give it a window", s.name, timestamp(o.Start))
			}
		}
		s.meanGap = s.trace.Span() / float64(max(o.Instants-1, 1))
		end := s.offset + s.trace.Span()
		wholeDays := max(math.Ceil(end/secondsPerDay)*secondsPerDay, end+s.meanGap)
		// The pause before a trace begins again is no longer than one within it, unless the duration says that it is.
		if s.period = min(end+o.LongestGap, wholeDays); !math.IsInf(w.duration, 1) {
			s.period = min(wholeDays, w.duration)
		}
		if weeks := math.Ceil(wholeDays/secondsPerWeek) * secondsPerWeek; w.leavesOutAWeekend(o, end, weeks) {
			s.period = min(weeks, w.duration)
		}
		if s.period == 0 && !math.IsInf(w.duration, 1) {
			s.period = w.duration
		}
		if s.goesOn && s.period == 0 {
			return fault.Invalidf("workload %s: ends is false, but all its requests arrive at once; set duration to the time after which they come again", s.name)
		}
	}
	if w.sharesClock {
		w.alignPeriods()
	}
	return nil
}

// leavesOutAWeekend reports whether a trace that is over after some seconds is one of whole working weeks.
// It then has as long a pause between its weeks, or it pauses at night and only the clock or the duration can tell.
func (w *Workload) leavesOutAWeekend(o trace.Outline, end, weeks float64) bool {
	const night, slack = 6 * 3600, 1.25
	pause := weeks - end
	if weeks > secondsPerWeek {
		return o.LongestGap > secondsPerDay && pause <= slack*o.LongestGap
	}
	monday := o.Start > 0 && time.Unix(int64(o.Start), 0).UTC().Weekday() == time.Monday
	return o.LongestGap >= night && pause >= 2*secondsPerDay && pause < 3*secondsPerDay && (monday || math.Mod(w.duration, secondsPerWeek) == 0)
}

// alignPeriods keeps the traces of one clock in step when they repeat.
func (w *Workload) alignPeriods() {
	longest := 0.0
	for _, s := range w.sources {
		longest = max(longest, s.period)
	}
	for i := range w.sources {
		if s := &w.sources[i]; s.trace != nil && s.trace.Outline().Start > 0 {
			s.period = longest
		}
	}
}

func timestamp(seconds float64) string {
	return time.Unix(int64(seconds), 0).UTC().Format(time.RFC3339)
}

// End takes every source to end with the run, as a real load does that a simulation is compared with.
func (w *Workload) End() {
	for i := range w.sources {
		w.sources[i].goesOn, w.sources[i].guessed = false, false
	}
}

// GoesOn reports whether any source goes on after the simulated time.
func (w *Workload) GoesOn() bool {
	return slices.ContainsFunc(w.sources, func(s source) bool { return s.goesOn })
}

// Ends reports whether the source at an index ends with the simulated time.
func (w *Workload) Ends(index int) bool { return !w.sources[index].goesOn }

// AnyEnds reports whether some source ends with the simulated time.
func (w *Workload) AnyEnds() bool {
	return slices.ContainsFunc(w.sources, func(s source) bool { return !s.goesOn })
}

// OnlyTracesGoOn reports whether all that goes on is recorded.
func (w *Workload) OnlyTracesGoOn() bool {
	return !slices.ContainsFunc(w.sources, func(s source) bool { return s.goesOn && s.trace == nil })
}

// HasTrace reports whether any source is recorded.
func (w *Workload) HasTrace() bool {
	return slices.ContainsFunc(w.sources, func(s source) bool { return s.trace != nil })
}

// Cycle returns the seconds in which every source that goes on has been through its pattern, or has had a request.
func (w *Workload) Cycle() (seconds float64) {
	for _, s := range w.sources {
		switch {
		case !s.goesOn:
		case s.gap != nil && !math.IsInf(s.gap.Mean, 1):
			seconds = max(seconds, s.gap.Mean)
		default:
			seconds = max(seconds, s.cycle())
		}
	}
	return seconds
}

// cycle is zero for a source whose gaps follow no pattern.
func (s *source) cycle() float64 {
	switch {
	case s.trace != nil:
		return s.period
	case s.gap != nil:
		return 0
	case s.schedule != nil:
		return s.schedule.every
	case s.rate != nil:
		return s.rate.period()
	}
	return secondsPerDay
}

// Rate returns the requests a second of the source at an index in the long run, under a load factor. It is zero for one that ends.
// A trace has so many requests in a round.
func (w *Workload) Rate(index int, factor, requests float64) float64 {
	switch s := &w.sources[index]; {
	case !s.goesOn:
		return 0
	case w.repeats(s) && s.offset+s.trace.Span() < s.period:
		return factor * float64(s.trace.Summary().Requests) / s.period // the round may end in the middle of a pass
	case w.repeats(s):
		return requests / w.Period()
	case s.trace != nil:
		return requests / s.period
	case s.grows():
		return s.schedule.rate()
	case s.schedule != nil:
		return factor * s.schedule.rate()
	case s.rate != nil:
		return factor / s.rate.meanGap()
	case s.gap != nil:
		return factor / s.gap.Mean
	}
	return factor * requestsPerDay / secondsPerDay
}

// ClockWarning says when traces with timestamps are out of step with each other, or with something that follows the time of day.
func (w *Workload) ClockWarning(scalesBySchedule bool) string {
	var starts []float64
	daily := scalesBySchedule
	for _, s := range w.sources {
		if s.trace == nil {
			daily = daily || s.gap == nil
		} else if start := s.trace.Outline().Start; start > 0 {
			starts = append(starts, start)
		}
	}
	if w.sharesClock || starts == nil {
		return ""
	}
	const noticeable = 60
	first := math.Floor(slices.Min(starts))
	if daily {
		first = math.Floor(first/secondsPerDay) * secondsPerDay
	}
	switch late := slices.Max(starts)-first > noticeable; {
	case late && daily:
		return fmt.Sprintf("a trace is shifted to begin at time zero, which is the start of the day for schedules and rates; to keep its time of day, set startTime: %q", timestamp(first))
	case late:
		return fmt.Sprintf("each trace is shifted to begin at time zero, though they were recorded at different times; to keep their offsets, set startTime: %q", timestamp(first))
	}
	return ""
}
