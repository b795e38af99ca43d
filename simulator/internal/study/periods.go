package study

import (
	"context"
	"errors"
	"math"

	"emusim.io/emusim/api/v1alpha1"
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
	c.Rounds = min(periodRounds, s.spec.Rounds)
	for start := 0.0; recorded >= 2*length && start+length <= recorded; start += length {
		c.Part = &workload.Stretch{From: start, Until: start + length}
		outcome, err := s.runner.Run(ctx, c)
		if err != nil && !errors.Is(err, fleet.ErrOverwhelmed) {
			return nil, err
		} else if err == nil && outcome.Submitted.Mean == 0 {
			continue
		}
		p := s.newProber(ctx, s.judge.Hasty(), c)
		period := v1alpha1.Period{StartSeconds: start, Seconds: length, Submitted: outcome.Submitted.Mean}
		if period.MeetsObjectives, err = p.meets(c.VMs); err != nil {
			return nil, err
		}
		if period.VMsNeeded, err = p.smallest(); err != nil {
			return nil, err
		}
		all = append(all, period)
	}
	return all, nil
}
