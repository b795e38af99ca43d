package study

import (
	"context"
	"slices"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/simulator/internal/change"
	"emusim.io/emusim/simulator/internal/explain"
	"emusim.io/emusim/simulator/internal/judge"
	"emusim.io/emusim/simulator/internal/scenario"
)

// savings tries the obvious changes to the user's settings, and returns what each comes to.
func savings(l *ledger, spec v1alpha1.Simulation, rule judge.Rule, chosen judge.Candidate, candidates []judge.Candidate) (all []explain.Saving) {
	for _, trial := range change.Trials(spec, rule, chosen, judge.BestOfEachDesign(candidates)) {
		a := l.get(part{Kind: partSaving, Design: trial.From.DesignIndex, Change: trial.Change, Near: near(trial)})
		design, edits := trial.Apply(spec, trial.From.Design)
		saving := explain.Saving{Trial: trial, Edits: edits}
		if a.Outcome.VMs > 0 {
			saving.Fleet = &judge.Candidate{Outcome: a.Outcome, Design: &design}
		}
		all = append(all, saving)
	}
	return all
}

// near returns the fleet that a trial's own is likely to be about as large as, if there is one.
func near(trial change.Trial) found {
	if !trial.From.Verdict.Met() || trial.Kind == change.Slots || trial.Kind == change.Priority {
		return found{}
	}
	return found{VMs: trial.From.VMs}
}

type changeKey struct {
	design int
	change change.Change
}

// designOf returns the design that a part is about. A changed one is kept, since the runner knows a design by its address.
func (s *Study) designOf(p part) *scenario.Design {
	if p.Change == (change.Change{}) {
		return &s.designs[p.Design]
	}
	changed, _ := p.Change.Apply(s.spec.Simulation, &s.designs[p.Design])
	kept, _ := s.changed.LoadOrStore(changeKey{p.Design, p.Change}, &changed)
	design, _ := kept.(*scenario.Design)
	return design
}

// saving returns the cheapest fleet of a changed design that passes, or nothing.
func (s *Study) saving(ctx context.Context, c scenario.Case, p part) (a answer, _ error) {
	if s.checkDesign(c.Design) != nil || p.Change.Kind == change.Slots && !s.hasRoomForMore(&s.designs[p.Design]) {
		return a, nil //nolint:nilerr // a change that does not go with the other settings is no saving
	}
	sizes := c.Design.Fleet.Sizes
	if len(sizes) == 0 {
		sizes = []int32{0}
	}
	j := s.judge
	if glances, err := j.Glances(ctx, scenario.Case{VMs: 1, Design: c.Design}); err != nil {
		return a, err
	} else if glances {
		j = j.Hasty()
	}
	var options []option
	for _, c.VMs = range slices.Sorted(slices.Values(sizes)) {
		o, _, err := s.choose(ctx, j, c, p.Near)
		if err == nil && c.VMs > 0 {
			o, err = s.newProber(ctx, j, o.Case).appraise(options)
		}
		if err != nil {
			return a, err
		}
		options = append(options, o)
	}
	best, err := prefer(ctx, j, options)
	if err != nil || !best.passes() {
		return a, err
	}
	a.Outcome, _, err = s.judge.Hasty().Assess(ctx, best.Case)
	a.Outcome.BySource = nil
	return a, err
}

// hasRoomForMore reports false where a profile shows that more tasks on a design's VMs would get no more done.
func (s *Study) hasRoomForMore(d *scenario.Design) bool {
	t := d.Types[0]
	p := s.runner.Profiles.Of(t.Name)
	if p == nil {
		return true
	}
	// Tasks that mostly wait get more done than there are cores.
	throughput, _ := p.Throughput(t.Cores)
	slots := float64(d.Config(1).SlotsOf(t))
	most := min(max(float64(p.Lanes(t.Cores)), throughput), float64(s.mostSlots(d)))
	return most >= min(slots+1, slots/(1-change.Worthwhile))
}
