package study

import (
	"context"
	"errors"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/model/slo"
	"emusim.io/emusim/simulator/internal/fleet"
	"emusim.io/emusim/simulator/internal/scenario"
	"emusim.io/emusim/simulator/internal/search"
)

func (s *Study) search(ctx context.Context, c scenario.Case) (a answer, err error) {
	p := s.newProber(ctx, s.judge, c)
	if a.VMs, err = p.smallest(); err != nil {
		return a, err
	}
	if a.VMs == 0 {
		a.Closest, a.Largest, err = p.closest()
		return a, err
	}
	if c, err = p.sized(a.VMs); err != nil {
		return a, err
	}
	a.Tuning = c.Tuning
	a.Cheapest, err = p.cheapest(a.VMs)
	return a, err
}

// scenario judges a fleet with its own settings. If it fails, it gets the case's too, so that it is not worse than a smaller fleet by their luck.
func (s *Study) scenario(ctx context.Context, c scenario.Case) (a answer, err error) {
	own := c
	own.Tuning = v1alpha1.Tuning{}
	if err := s.tune(ctx, &own); err != nil {
		return a, err
	}
	a.Outcome, a.Verdict, err = s.judge.Assess(ctx, own)
	if errors.Is(err, fleet.ErrOverwhelmed) && len(c.Design.Fleet.Sizes) == 0 && c.VMs < c.Design.LargestSize() {
		return answer{Overwhelmed: true}, nil
	}
	if err != nil || a.Verdict.Met() || c.Tuning == (v1alpha1.Tuning{}) {
		return a, err
	}
	outcome, verdict, err := s.judge.Assess(ctx, c)
	if err == nil && (verdict.Met() || verdict.Closer(a.Verdict)) {
		a.Outcome, a.Verdict = outcome, verdict
	}
	return a, err
}

func (s *Study) whatIf(ctx context.Context, c scenario.Case) (a answer, err error) {
	j := s.judge.Hasty()
	if c.LoadFactor == 1 {
		j = s.judge // which must agree with the answer
	}
	if err := s.tune(ctx, &c); err != nil {
		return a, err
	}
	a.Outcome, _, err = j.Assess(ctx, c)
	a.Outcome.Infrastructure, a.Outcome.BySource = nil, nil // they would only swell the answer
	if len(j.Objectives) == 0 {
		return a, err
	}
	if errors.Is(err, fleet.ErrOverwhelmed) {
		a.Outcome, err = scenario.Outcome{}, nil
		a.Outcome.MeetsObjectives, a.Outcome.Chance = new(false), new(0.0)
	}
	if err == nil {
		a.VMs, err = s.newProber(ctx, j, c).smallest()
	}
	return a, err
}

// headroom returns how much more load c can take, to the whole percent.
func (s *Study) headroom(ctx context.Context, c scenario.Case) (float64, error) {
	misses := func(p *prober) search.Test {
		return func(percent int32) (bool, error) {
			c := p.base
			c.LoadFactor = 1 + float64(percent)/100
			if err := s.tune(ctx, &c); err != nil {
				return false, err
			}
			verdict, err := p.judge.Decide(ctx, c)
			return !verdict.Met(), err
		}
	}
	const guess, limit = 16, 100 * slo.MaxHeadroom
	var tooMuch int32
	p := s.newProber(ctx, s.judge.Hasty(), c)
	first, err := p.rough().expected(c.VMs)
	if err == nil && p.isCostly(first) {
		tooMuch, err = search.Screened(guess, limit, misses(p.rough()), misses(p))
	} else if err == nil {
		tooMuch, err = search.First(guess, limit, misses(p))
	}
	if tooMuch == 0 {
		return slo.MaxHeadroom, err
	}
	return float64(tooMuch-1) / 100, err
}
