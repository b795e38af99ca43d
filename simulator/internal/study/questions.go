package study

import (
	"cmp"
	"context"
	"errors"
	"math"

	"emusim.io/emusim/internal/model/slo"
	"emusim.io/emusim/simulator/internal/fleet"
	"emusim.io/emusim/simulator/internal/scenario"
)

func (s *Study) search(ctx context.Context, c scenario.Case) (a answer, err error) {
	best, chooser, err := s.choose(ctx, s.judge, c, found{})
	if err != nil {
		return a, err
	}
	p := chooser.probers[best.line]
	if !best.passes() {
		a.Closest, a.Largest, err = p.closest()
		return a, err
	}
	smallest, err := p.sized(best.smallest)
	return answer{VMs: smallest.VMs, Tuning: smallest.Tuning, Cheapest: best.VMs, CheapestTuning: best.Tuning}, err
}

// scenario judges a fleet with the best settings for its size. The case's own are among those tried, so that it is
// no worse than the fleet that they come from.
func (s *Study) scenario(ctx context.Context, c scenario.Case, p part) (a answer, err error) {
	j := s.judge
	if p.Aside != nil {
		j = j.Aside(*p.Aside)
	}
	best, _, err := s.choose(ctx, j, c, p.Near)
	if err != nil {
		return a, err
	}
	a.Outcome, a.Verdict, err = j.Assess(ctx, best.Case)
	if errors.Is(err, fleet.ErrOverwhelmed) && len(c.Design.Fleet.Sizes) == 0 && c.VMs < c.Design.LargestSize() {
		return answer{Overwhelmed: true}, nil
	}
	return a, err
}

func (s *Study) whatIf(ctx context.Context, c scenario.Case) (a answer, err error) {
	j := s.judge.Hasty()
	if c.LoadFactor == 1 {
		j = s.judge // which must agree with the answer
	}
	p := s.newProber(ctx, j, c)
	a.Outcome, err = p.assess(c.VMs)
	a.Outcome.Infrastructure, a.Outcome.BySource = nil, nil // they would only swell the answer
	if len(j.Objectives) == 0 {
		return a, err
	}
	if errors.Is(err, fleet.ErrOverwhelmed) {
		a.Outcome, err = scenario.Outcome{}, nil
		a.Outcome.MeetsObjectives, a.Outcome.Chance = new(false), new(0.0)
	}
	// What is known of the answer's own size, and of the one below, bounds the search.
	if err == nil {
		_, err = p.meets(c.VMs)
	}
	if err == nil && c.LoadFactor == 1 {
		_, err = p.meets(c.VMs - 1)
	}
	if err == nil {
		// The size follows the work, more or less.
		p.guess = int32(min(math.Ceil(float64(c.VMs)*cmp.Or(c.LoadFactor, 1)*cmp.Or(c.RuntimeFactor, 1)), float64(p.limit)))
		a.VMs, err = p.smallest()
	}
	return a, err
}

// headroom returns how much more load c can take, to the whole percent.
func (s *Study) headroom(ctx context.Context, c scenario.Case) (float64, error) {
	tooMuch, err := s.newProber(ctx, s.judge.Hasty(), c).firstTooMuch()
	if tooMuch == 0 {
		return slo.MaxHeadroom, err
	}
	return float64(tooMuch-1) / 100, err
}
