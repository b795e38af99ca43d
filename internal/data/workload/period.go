package workload

import (
	"fmt"
	"math"

	"emusim.io/emusim/internal/base/text"
)

// A trace that covers this share of the period is taken to fill it.
const filled = 0.9

// Period returns the seconds that are asked about: the duration, or else the length of the traces that go on, unless Cover
// has lengthened that. It is zero where there is neither.
func (w *Workload) Period() float64 { return max(w.askedPeriod(), w.lengthened) }

func (w *Workload) askedPeriod() float64 {
	if !math.IsInf(w.duration, 1) {
		return w.duration
	}
	return w.RecordedPeriod()
}

// RecordedPeriod returns the length of the longest trace that goes on, or zero.
func (w *Workload) RecordedPeriod() (seconds float64) {
	for _, s := range w.sources {
		if s.goesOn && s.trace != nil {
			seconds = max(seconds, s.period)
		}
	}
	return seconds
}

// stopsShort reports whether a source is a trace that goes on, and is over well before the period is.
func (w *Workload) stopsShort(s *source) bool {
	return s.goesOn && s.trace != nil && s.period < filled*w.Period()
}

// repeats reports whether a trace begins again within a round. A plain replay does so only when the spec says that it goes on.
func (w *Workload) repeats(s *source) bool {
	return w.stopsShort(s) && (w.covers || !s.guessed) || s.goesOn && s.trace != nil && w.lengthened > 0
}

// until returns when the arrivals of a source stop, in a round.
func (w *Workload) until(s *source) float64 {
	if w.repeats(s) || s.goesOn && s.trace == nil && w.lengthened > 0 {
		return w.Period()
	}
	return w.duration
}

// Assumptions says what each trace was taken for, where the spec does not say, and how the period was filled.
func (w *Workload) Assumptions() (all []string) {
	for i := range w.sources {
		s := &w.sources[i]
		if s.guessed && s.goesOn {
			all = append(all, fmt.Sprintf("the trace of %s is a sample of a load that goes on, so a fleet must keep up with it; if no more work follows it, set ends: true on its source", s.name))
		} else if s.guessed {
			all = append(all, fmt.Sprintf("the trace of %s is a batch, after which no more work comes; if such a load goes on, set ends: false", s.name))
		}
		if w.repeats(s) {
			all = append(all, w.aboutRepeating(s))
		}
	}
	if w.lengthened > 0 {
		all = append(all, fmt.Sprintf("the load comes round to its start again only after %s, so the figures and the cost are for that long and not for %s",
			text.Span(w.lengthened), text.Span(w.askedPeriod())))
	}
	return all
}

func (w *Workload) aboutRepeating(s *source) string {
	words := fmt.Sprintf("the trace of %s repeats every %s, to fill the %s that the cost covers", s.name, text.Span(s.period), text.Span(w.Period()))
	// Five working days in a week are more likely to be all of it than a sample.
	if asked := w.askedPeriod(); w.stopsShort(s) && s.period < asked && 2*s.period > asked {
		words += fmt.Sprintf("; if no work comes in the last %s of the %s, set ends: true on its source", text.Span(asked-s.period), text.Span(asked))
	}
	return words
}

// PeriodWarnings says where the period shows only a part of the load.
func (w *Workload) PeriodWarnings() (all []string) {
	period := w.Period()
	if w.unreached > period {
		all = append(all, fmt.Sprintf("the rates and schedules come round to their start again only after %s, and the figures are those of the first %s; "+
			"lengthen duration, or give them lengths that are multiples of each other", text.Span(w.unreached), text.Span(period)))
	}
	for i := range w.sources {
		switch s := &w.sources[i]; {
		case s.trace != nil && filled*(s.offset+s.trace.Span()) > w.duration:
			all = append(all, fmt.Sprintf("workload %s: the trace spans %s, but only its first %s are simulated; leave duration out to simulate all of it",
				s.name, text.Span(s.trace.Span()), text.Span(w.duration-s.offset)))
		case w.stopsShort(s) && !w.repeats(s):
			all = append(all, fmt.Sprintf("workload %s: the trace is over after %s, but the fleet is paid for %s; set ends: false to repeat it",
				s.name, text.Span(s.period), text.Span(period)))
		case s.gap != nil && s.gap.Fixed && s.gap.Mean >= w.until(s):
			all = append(all, fmt.Sprintf("workload %s: its first request would come after %s, when the run is over; lengthen duration, or use a schedule", s.name, text.Span(s.gap.Mean)))
		}
	}
	return all
}
