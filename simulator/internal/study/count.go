package study

import (
	"cmp"
	"context"
	"errors"
	"math"
	"time"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/simulator/internal/fleet"
	"emusim.io/emusim/simulator/internal/judge"
	"emusim.io/emusim/simulator/internal/scenario"
	"emusim.io/emusim/simulator/internal/search"
)

// cheapestCount returns how many VMs to keep of the type that has chooseCount, for a fleet with its other settings chosen.
func (s *Study) cheapestCount(ctx context.Context, c scenario.Case) (int32, error) {
	most := c.VMs
	for _, t := range c.Design.Types {
		most -= int32(t.Count)
	}
	costs := map[int32]float64{}
	cost := func(count int32) (float64, error) {
		if _, known := costs[count]; known {
			return costs[count], nil
		}
		trial := c
		trial.Rounds, trial.Tuning.ChosenCount = min(judge.ComparingRounds, s.spec.Rounds), &count
		outcome, err := s.runner.Run(ctx, trial)
		if costs[count] = judge.Expense(outcome); errors.Is(err, fleet.ErrOverwhelmed) {
			costs[count], err = math.Inf(1), nil
		}
		return costs[count], err
	}
	most = max(most, 0)
	// The n-th VM is worth its price if it would be busy for long enough, and each is less busy than the one before.
	cheapest, err := search.Valley(most, cost)
	if err == nil && hasJaggedCost(c.Design) {
		cheapest, err = search.Grid(cheapest, most, cost)
	}
	if err != nil {
		return 0, err
	}
	return s.countThatMeets(ctx, c, cheapest, most)
}

// hasJaggedCost reports whether the cost can have several valleys. That happens where the count changes the steps in which
// the fleet grows, or where a rented VM is paid for long after its work.
func hasJaggedCost(d *scenario.Design) bool {
	billing := cmp.Or(d.Fleet.Billing, &v1alpha1.Billing{})
	return d.Fleet.Scaling.Queue == nil || max(billing.Increment.Value(), billing.Minimum.Value()) > 5*time.Minute
}

// countThatMeets goes above the cheapest count where only VMs that are always there meet the objectives.
func (s *Study) countThatMeets(ctx context.Context, c scenario.Case, cheapest, most int32) (int32, error) {
	meets := func(count int32) (bool, error) {
		c.Tuning.ChosenCount = &count
		verdict, err := s.judge.Decide(ctx, c)
		return err == nil && verdict.Met(), err
	}
	if len(s.judge.Objectives) == 0 || cheapest >= most {
		return cheapest, nil
	}
	if met, err := meets(cheapest); met || err != nil {
		return cheapest, err
	}
	if met, err := meets(most); !met {
		return cheapest, err
	}
	more, err := search.First(1, most-cheapest, func(more int32) (bool, error) { return meets(cheapest + more) })
	return cheapest + more, err
}
