package study

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"
	"time"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/simulator/internal/fleet"
	"emusim.io/emusim/simulator/internal/scenario"
)

func choosesCount(d *scenario.Design) bool {
	return slices.ContainsFunc(d.Types, func(t fleet.Type) bool { return t.ChoosesCount })
}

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
		trial.MaxRounds, trial.Tuning.ChosenCount = tuningRounds, &count
		outcome, err := s.runner.Run(ctx, trial)
		if costs[count] = expenseOf(outcome); errors.Is(err, fleet.ErrOverwhelmed) {
			costs[count], err = math.Inf(1), nil
		}
		return costs[count], err
	}
	most = max(most, 0)
	cheapest, err := bottomOfValley(most, cost)
	if err == nil && hasJaggedCost(c.Design) {
		cheapest, err = bottomOfGrid(cheapest, most, cost)
	}
	if err != nil {
		return 0, err
	}
	return s.countThatMeets(ctx, c, cheapest, most)
}

// bottomOfValley finds the lowest cost by the sign of the slope. The n-th VM is worth its price if it would be busy
// for long enough, and each is less busy than the one before, so the cost falls and then rises.
func bottomOfValley(most int32, cost func(int32) (float64, error)) (int32, error) {
	low, high := int32(0), most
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
	return low, nil
}

// hasJaggedCost reports whether the cost can have several valleys. That happens where the count changes the steps in which
// the fleet grows, or where a rented VM is paid for long after its work.
func hasJaggedCost(d *scenario.Design) bool {
	billing := cmp.Or(d.Fleet.Billing, &v1alpha1.Billing{})
	return d.Fleet.Scaling.Queue == nil || max(billing.Increment.Value(), billing.Minimum.Value()) > 5*time.Minute
}

// bottomOfGrid tries evenly spaced counts, and then ever closer ones around the cheapest. It returns best unless one is cheaper.
func bottomOfGrid(best, most int32, cost func(int32) (float64, error)) (int32, error) {
	const points, closer = 32, 4
	least, err := cost(best)
	for low, high, stride := int32(0), most, most/points+1; err == nil; stride = (stride + closer - 1) / closer {
		for count := low; count <= high && err == nil; count += stride {
			var next float64
			if next, err = cost(count); next < least {
				best, least = count, next
			}
		}
		if stride == 1 {
			break
		}
		low, high = max(best-stride+1, 0), min(best+stride-1, most)
	}
	return best, err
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
