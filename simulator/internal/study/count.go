package study

import (
	"context"
	"errors"
	"math"
	"slices"

	"emusim.io/emusim/simulator/internal/fleet"
	"emusim.io/emusim/simulator/internal/scenario"
)

func choosesCount(d *scenario.Design) bool {
	return slices.ContainsFunc(d.Types, func(t fleet.Type) bool { return t.ChoosesCount })
}

// cheapestCount returns how many VMs to keep of the type that has chooseCount, for a fleet with its other settings chosen.
// The n-th is worth its price if it would be busy for long enough, and each is less busy than the one before.
// So the cost falls and then rises, and the lowest point is found by the sign of the slope.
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
		trial.MaxRounds, trial.Tuning.ChosenCount = tuningRounds, &count
		outcome, err := s.runner.Run(ctx, trial)
		if costs[count] = expenseOf(outcome); errors.Is(err, fleet.ErrOverwhelmed) {
			costs[count], err = math.Inf(1), nil
		}
		return costs[count], err
	}
	low, high := int32(0), max(most, 0)
	for low < high {
		// Counts that lie well apart show the slope through the noise of failures.
		stride := max((high-low)/8, 1)
		left := (low + high - stride + 1) / 2
		below, err := cost(left)
		above, aboveErr := cost(left + stride)
		if err := errors.Join(err, aboveErr); err != nil {
			return 0, err
		}
		if above < below {
			low = left + 1
		} else {
			high = left + stride - 1
		}
	}
	return s.countThatMeets(ctx, c, low, most)
}

// countThatMeets goes above the cheapest count where only VMs that are always there meet the objectives.
func (s *Study) countThatMeets(ctx context.Context, c scenario.Case, cheapest, most int32) (int32, error) {
	meets := func(count int32) (bool, error) {
		if c.Tuning.ChosenCount = &count; len(s.runner.Profiles) > 0 {
			c.Bound = scenario.Slower
		}
		outcome, err := s.runner.Run(ctx, c)
		if errors.Is(err, fleet.ErrOverwhelmed) {
			return false, nil
		}
		return err == nil && s.objectives.metBy(outcome), err
	}
	if len(s.objectives) == 0 || cheapest >= most {
		return cheapest, nil
	}
	if met, err := meets(cheapest); met || err != nil {
		return cheapest, err
	}
	if met, err := meets(most); !met {
		return cheapest, err
	}
	more, err := firstTrue(1, most-cheapest, func(more int32) (bool, error) { return meets(cheapest + more) })
	return cheapest + more, err
}
