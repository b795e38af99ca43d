package study

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/text"
	"emusim.io/emusim/internal/data/workload"
	"emusim.io/emusim/simulator/internal/fleet"
	"emusim.io/emusim/simulator/internal/scenario"
)

const (
	day, week = 24 * 3600, 7 * 24 * 3600
	// A trace is cut into days until it has leastWeeks, and never into more than mostPeriods.
	leastWeeks, mostPeriods = 4, 52
	periodRounds            = 8
)

// periods plays each whole day or week of a trace by itself, since one replay does not show how much they differ.
func (s *Study) periods(ctx context.Context, c scenario.Case) (all []v1alpha1.Period, err error) {
	// A trace seldom reaches the very end of its last day.
	recorded, length := s.runner.Workload.RecordedPeriod()+day/24, float64(day)
	if recorded >= leastWeeks*week {
		length = week * math.Ceil(recorded/week/mostPeriods)
	}
	c.MaxRounds = periodRounds
	for start := 0.0; recorded >= 2*length && start+length <= recorded; start += length {
		c.Part = &workload.Stretch{From: start, Until: start + length}
		p := s.newProber(c, false)
		met, err := p.meets(ctx, c.VMs)
		if err != nil && !errors.Is(err, fleet.ErrOverwhelmed) {
			return nil, err
		}
		if tried := p.tried[c.VMs]; tried.overwhelmed || tried.outcome.Submitted.Mean > 0 {
			period := v1alpha1.Period{StartSeconds: start, Seconds: length, Submitted: tried.outcome.Submitted.Mean, MeetsObjectives: met}
			if period.VMsNeeded, err = p.smallest(ctx); err != nil {
				return nil, err
			}
			all = append(all, period)
		}
	}
	return all, nil
}

// describePeriods says how far the answer rests on the one trace that there is.
func describePeriods(periods []v1alpha1.Period) string {
	name, needed, missed := "stretches of "+text.Span(periods[0].Seconds), []int32{}, 0
	switch periods[0].Seconds {
	case day:
		name = "days"
	case week:
		name = "weeks"
	}
	for _, p := range periods {
		if p.VMsNeeded > 0 {
			needed = append(needed, p.VMsNeeded)
		}
		if !p.MeetsObjectives {
			missed++
		}
	}
	sentence := fmt.Sprintf("future load is like the trace as a whole; when its %d %s are simulated separately, this fleet misses the objectives in %d of them", len(periods), name, missed)
	hopeless, each, they := len(periods)-len(needed), "each", "they"
	if hopeless > 0 {
		sentence += fmt.Sprintf("; no size is enough for %d", hopeless)
		each, they = "each of the others", "the others"
	}
	if len(needed) > 0 && slices.Min(needed) == slices.Max(needed) {
		sentence += fmt.Sprintf(", and %s needs %s", each, text.Several(needed[0], "VM"))
	} else if len(needed) > 0 {
		sentence += fmt.Sprintf(", and %s need from %d to %d VMs", they, slices.Min(needed), slices.Max(needed))
	}
	return sentence
}
