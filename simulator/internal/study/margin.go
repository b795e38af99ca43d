package study

import (
	"cmp"
	"context"
	"math"
	"slices"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/model/slo"
	"emusim.io/emusim/simulator/internal/fleet"
	"emusim.io/emusim/simulator/internal/scenario"
)

// certainty finds the size of c's design that a confidence takes.
func (s *Study) certainty(ctx context.Context, c scenario.Case, confidence float64) (v1alpha1.Certainty, error) {
	j, none := s.judge.At(confidence), v1alpha1.Certainty{Confidence: confidence}
	largest := c
	largest.VMs = slices.Max(append([]int32{c.Design.LargestSize()}, c.Design.Fleet.Sizes...))
	if j.OutOfReach(largest) {
		return none, nil
	}
	near, err := s.newProber(ctx, j.Hasty(), c).smallestAllowed()
	if err != nil || near == 0 {
		return none, err
	}
	p := s.newProber(ctx, j, c)
	p.guess = near
	vms, err := p.smallestAllowed()
	if err != nil || vms == 0 {
		return none, err
	}
	outcome, err := p.assess(vms)
	return v1alpha1.Certainty{Confidence: confidence, VMs: vms, Chance: outcome.Chance, Cost: slo.Expense(outcome.Scenario)}, err
}

// doubts returns the size that c's design would need if the predictions were exact, or zero, and what each doubt adds to that.
func (s *Study) doubts(ctx context.Context, c scenario.Case) (exact int32, all []v1alpha1.Doubt, err error) {
	resolved := func(doubt v1alpha1.DoubtName) *prober {
		c.Outlook.Resolved = doubt
		return s.newProber(ctx, s.judge.Hasty(), c)
	}
	if exact, err = resolved(v1alpha1.DoubtRuntimes).smallestAllowed(); err != nil || exact == 0 || s.spec.Analysis != nil && s.spec.Analysis.Skip {
		return exact, nil, err
	}
	own, err := s.judge.Decide(ctx, scenario.Case{VMs: c.VMs, Design: c.Design, Tuning: c.Tuning, Billed: c.Billed})
	if err != nil || own.Met() && exact >= c.VMs {
		return exact, nil, err
	}
	if s.runner.Profiles.First().Sampled() == nil && s.runner.Carries(c.Design) {
		return exact, []v1alpha1.Doubt{{Name: v1alpha1.DoubtType, VMsIfResolved: exact}}, nil
	} else if s.runner.Profiles.First().Sampled() == nil {
		return exact, []v1alpha1.Doubt{{Name: v1alpha1.DoubtRuntimes, VMsIfResolved: exact}}, nil
	}
	// Whole VMs are too coarse to tell doubts apart, and the chance of a fleet that is too small is not.
	chances := map[v1alpha1.DoubtName]float64{}
	for _, name := range s.openDoubts(c) {
		p := resolved(name)
		vms, err := p.smallestAllowed()
		if err != nil {
			return 0, nil, err
		}
		if own.Met() {
			vms = min(cmp.Or(vms, c.VMs), c.VMs)
		}
		if vms > 0 {
			vms = max(vms, exact)
		}
		verdict, err := p.weigh(exact)
		if err != nil {
			return 0, nil, err
		}
		all, chances[name] = append(all, v1alpha1.Doubt{Name: name, VMsIfResolved: vms}), verdict.Chance
	}
	slices.SortStableFunc(all, func(a, b v1alpha1.Doubt) int {
		bySize := cmp.Compare(cmp.Or(a.VMsIfResolved, math.MaxInt32), cmp.Or(b.VMsIfResolved, math.MaxInt32))
		return cmp.Or(bySize, cmp.Compare(chances[b.Name], chances[a.Name]))
	})
	return exact, all, nil
}

// openDoubts lists those of a sampled profile that bear on a fleet.
func (s *Study) openDoubts(c scenario.Case) (names []v1alpha1.DoubtName) {
	if s.runner.DrawsItems() {
		names = append(names, v1alpha1.DoubtItems)
	}
	if !c.Design.Fleet.ShareNothing {
		names = append(names, v1alpha1.DoubtContention)
	}
	config := s.runner.Configure(c)
	if s.runner.Carries(c.Design) {
		names = append(names, v1alpha1.DoubtType)
	}
	if c.Design.AnyType(func(t fleet.Type) bool { return config.SlotsOf(t) > 1 && s.runner.Machines.Carried(t.Name) == nil }) {
		names = append(names, v1alpha1.DoubtConcurrency)
	}
	return append(names, v1alpha1.DoubtSpeed, v1alpha1.DoubtStartup)
}
