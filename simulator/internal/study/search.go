package study

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"emusim.io/emusim/internal/model/slo"
	"emusim.io/emusim/simulator/internal/fleet"
	"emusim.io/emusim/simulator/internal/scenario"
)

// firstTrue returns a number from 1 to limit that passes the test where the one below does not, or
// zero if even limit fails. It strides out from guess and then bisects.
func firstTrue(guess, limit int32, test func(int32) (bool, error)) (int32, error) {
	return strideOut(guess, max(guess/8, 1), limit, test)
}

// screened is firstTrue for a costly test. A rough one finds the place, so that the test itself need only confirm it.
func screened(guess, limit int32, rough, test func(int32) (bool, error)) (int32, error) {
	near, err := firstTrue(guess, limit, rough)
	if err != nil {
		return 0, err
	}
	near = cmp.Or(near, limit)
	return strideOut(near, max(near/64, 1), limit, test)
}

func strideOut(guess, stride, limit int32, test func(int32) (bool, error)) (int32, error) {
	failing, passing, probe := int32(0), limit+1, min(guess, limit)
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

// prober tries sizes of one fleet, and remembers them.
type prober struct {
	*Study
	base scenario.Case
	// trustModel leaves out the ends of the model's interval.
	trustModel bool
	tried      map[int32]trial
}

// trial is a size that was tried. Its outcome is the one that missed the objectives, or else the expected one.
type trial struct {
	outcome          scenario.Outcome
	met, overwhelmed bool
}

func (s *Study) newProber(c scenario.Case, trustModel bool) *prober {
	return &prober{s, c, trustModel, map[int32]trial{}}
}

// meets reports whether a size meets the objectives with the expected runtimes and, unless the model is trusted, at both ends.
func (p *prober) meets(ctx context.Context, vms int32) (bool, error) {
	if t, known := p.tried[vms]; known {
		return t.met, nil
	}
	c, bounds := p.base, []scenario.Bound{scenario.Slower, scenario.Expected, scenario.Faster}
	if c.VMs = vms; p.trustModel || len(p.runner.Profiles) == 0 {
		bounds = bounds[1:2]
	}
	if err := p.tune(ctx, &c); err != nil {
		return false, err
	}
	var t trial
	for _, c.Bound = range bounds {
		outcome, err := p.runner.Run(ctx, c)
		if c.Bound != scenario.Faster {
			t.outcome = outcome
		}
		if t.overwhelmed = errors.Is(err, fleet.ErrOverwhelmed); err != nil && !t.overwhelmed {
			return false, err
		}
		if t.met = err == nil && p.objectives.metBy(outcome); !t.met {
			break
		}
	}
	p.tried[vms] = t
	return t.met, nil
}

// smallest returns the smallest size that meets the objectives, or zero. It starts from the case's size, if that has one.
func (p *prober) smallest(ctx context.Context) (int32, error) {
	d := p.base.Design
	limit, meets := max(d.LargestSize(), p.base.VMs), func(vms int32) (bool, error) { return p.meets(ctx, vms) }
	found, err := p.firstThatMeets(ctx, limit)
	// Only with slower types, shared hosts or shared storage can more VMs do worse. A chosen count can keep the faster ones.
	if err != nil || (!d.Mixed() || choosesCount(d)) && d.Site == nil && p.runner.Profiles.First().Sampled() == nil {
		return found, err
	}
	if found > 0 {
		limit = found - 1
	}
	below := int32(0)
	for _, vms := range p.ladder(limit) {
		if met, err := meets(vms); err != nil {
			return 0, err
		} else if met {
			more, err := firstTrue(vms-below, vms-below, func(more int32) (bool, error) { return meets(below + more) })
			return below + more, err
		}
		below = vms
	}
	return found, nil
}

// glance runs a case roughly, and reports whether it is costly, as one that is too large to simulate is too.
func (s *Study) glance(ctx context.Context, c scenario.Case) (_ scenario.Outcome, costly bool, _ error) {
	if err := s.tune(ctx, &c); err != nil {
		return scenario.Outcome{}, false, err
	}
	outcome, err := s.runner.Run(ctx, roughly(c))
	if errors.Is(err, fleet.ErrOverwhelmed) {
		return outcome, true, nil
	}
	return outcome, outcome.Costly(), err
}

func roughly(c scenario.Case) scenario.Case {
	c.Rough = true
	return c
}

func (p *prober) firstThatMeets(ctx context.Context, limit int32) (int32, error) {
	c, meets := p.base, func(vms int32) (bool, error) { return p.meets(ctx, vms) }
	c.VMs = max(c.VMs, 1)
	first, costly, err := p.glance(ctx, c)
	if err != nil {
		return 0, err
	} else if !costly {
		return firstTrue(c.VMs, limit, meets)
	}
	guess, screen := c.VMs, p.newProber(roughly(c), p.trustModel)
	if first.LoadRatio > 0 && first.Scaling == nil {
		guess = int32(min(math.Ceil(first.LoadRatio*float64(c.VMs)), float64(limit))) // the fleet that the load would just fill
	}
	return screened(guess, limit, func(vms int32) (bool, error) { return screen.meets(ctx, vms) }, meets)
}

// ladder lists sizes up to a limit. They lie closest just above the largest that was seen to fall behind, and take in the mix's fixed counts.
func (p *prober) ladder(limit int32) (sizes []int32) {
	behind, fixed := int32(0), int32(0)
	for vms, t := range p.tried {
		if t.outcome.FallsBehind && t.outcome.LoadRatio >= 1 && vms <= limit && vms > behind {
			behind = vms
		}
	}
	for _, t := range p.base.Design.Types {
		if fixed += int32(t.Count); t.Count > 0 && fixed <= limit {
			sizes = append(sizes, fixed)
		}
	}
	for vms := behind + 1; vms <= limit; vms += max(min((vms-behind)/3, vms/6), 1) {
		sizes = append(sizes, vms)
	}
	slices.Sort(sizes)
	return slices.Compact(sizes)
}

// headroom returns how much more load c can take, to the whole percent.
func (s *Study) headroom(ctx context.Context, c scenario.Case) (float64, error) {
	misses := func(c scenario.Case) func(int32) (bool, error) {
		return func(percent int32) (bool, error) {
			c.LoadFactor = 1 + float64(percent)/100
			ok, err := s.newProber(c, false).meets(ctx, c.VMs)
			return !ok, err
		}
	}
	const guess, limit = 16, 100 * slo.MaxHeadroom
	var tooMuch int32
	_, costly, err := s.glance(ctx, c)
	if err == nil && costly {
		tooMuch, err = screened(guess, limit, misses(roughly(c)), misses(c))
	} else if err == nil {
		tooMuch, err = firstTrue(guess, limit, misses(c))
	}
	if tooMuch == 0 {
		return slo.MaxHeadroom, err
	}
	return float64(tooMuch-1) / 100, err
}
