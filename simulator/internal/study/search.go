package study

import (
	"context"
	"errors"

	"emusim.io/emusim/internal/model/slo"
	"emusim.io/emusim/simulator/internal/fleet"
	"emusim.io/emusim/simulator/internal/scenario"
)

// firstTrue returns a number from 1 to limit that passes the test where the one below does not, or
// zero if even limit fails. It strides out from guess and then bisects.
func firstTrue(guess, limit int32, test func(int32) (bool, error)) (int32, error) {
	failing, passing := int32(0), limit+1
	probe, stride := min(guess, limit), max(guess/8, 1)
	for passing-failing > 1 {
		ok, err := test(probe)
		if err != nil {
			return 0, err
		}
		if ok {
			passing = probe
		} else {
			failing = probe
		}
		switch {
		case passing > limit:
			probe = min(failing+stride, limit)
		case failing == 0 && passing-stride > 0:
			probe = passing - stride
		default:
			probe = (failing + passing) / 2
		}
		stride = min(2*stride, limit)
	}
	if passing > limit {
		return 0, nil
	}
	return passing, nil
}

// meets reports whether a case meets the objectives with the expected runtimes and, unless the
// model is trusted, the slower ones.
func (s *Study) meets(ctx context.Context, c scenario.Case, trustModel bool) (bool, error) {
	bounds := []scenario.Bound{scenario.Slower, scenario.Expected}
	if trustModel || len(s.runner.Profiles) == 0 {
		bounds = bounds[1:]
	}
	if err := s.tune(ctx, &c); err != nil {
		return false, err
	}
	for _, c.Bound = range bounds {
		outcome, err := s.runner.Run(ctx, c)
		if errors.Is(err, fleet.ErrOverwhelmed) {
			return false, nil
		}
		if err != nil || !s.objectives.metBy(outcome.Scenario) {
			return false, err
		}
	}
	return true, nil
}

// smallestFleet searches from c's size, if it has one.
func (s *Study) smallestFleet(ctx context.Context, c scenario.Case, trustModel bool) (int32, error) {
	return firstTrue(max(c.VMs, 1), max(c.Design.LargestSize(), c.VMs), func(vms int32) (bool, error) {
		c.VMs = vms
		return s.meets(ctx, c, trustModel)
	})
}

// headroom returns how much more load c can take, to the whole percent.
func (s *Study) headroom(ctx context.Context, c scenario.Case) (float64, error) {
	tooMuch, err := firstTrue(16, 100*slo.MaxHeadroom, func(percent int32) (bool, error) {
		c.LoadFactor = 1 + float64(percent)/100
		ok, err := s.meets(ctx, c, false)
		return !ok, err
	})
	if tooMuch == 0 {
		return slo.MaxHeadroom, err
	}
	return float64(tooMuch-1) / 100, err
}
