package judge

import (
	"cmp"
	"context"
	"math"

	"gonum.org/v1/gonum/stat/distuv"

	"emusim.io/emusim/simulator/internal/scenario"
)

// Where a round of a load that goes on takes long, a fleet first gets a few. Most fleets are then plainly too small or large enough.
const (
	glanceRounds = 5
	// A figure is plainly on one side of its limit if it is so many half-widths of its 95% interval away.
	plainWidths = 2
	// The work of a few rounds may exceed that of the long run by up to plainOverload.
	plainOverload = 1.05
)

// Aside returns a judge for fleets that are only shown beside the answer. It passes one on a few rounds if that is plain.
func (j Judge) Aside() Judge {
	j.aside = true
	return j
}

// glanceAt returns a case with a few rounds, and whether its rounds are long enough to begin with those.
func (j Judge) glanceAt(ctx context.Context, c scenario.Case) (few scenario.Case, costly bool, _ error) {
	open := !j.FixedRounds && c.Rounds == 0 && !c.Rough && c.Part == nil && c.Design.Site == nil
	if !open || len(j.Objectives) == 0 || !j.runner.Workload.GoesOn() || !j.runner.Random(c.Design) {
		return c, false, nil
	}
	first := c
	first.Outlook, first.Rough = scenario.Outlook{}, true
	outcome, err := j.runner.Run(ctx, first)
	if err != nil || !outcome.Costly() {
		return c, false, err
	}
	c.Rounds = glanceRounds
	return c, true, nil
}

// atAGlance returns no levels where a verdict takes all rounds. A hasty judge never does. It allows for as much noise
// as all rounds would leave, so that its fleets are no larger than those of the answer.
func (j Judge) atAGlance(ctx context.Context, c scenario.Case) (Verdict, *levels, error) {
	few, costly, err := j.glanceAt(ctx, c)
	if !costly {
		return Verdict{}, nil, err
	}
	if j.hasty {
		return j.withRounds(ctx, few, halfWidth(defaultRounds)/halfWidth(glanceRounds))
	}
	v, l, err := j.withRounds(ctx, few, 1)
	if err != nil {
		return v, nil, err
	}
	plain, err := l.isPlain(ctx, v)
	if !plain || v.Met() && !j.aside {
		return Verdict{}, nil, err
	}
	return v, l, nil
}

// halfWidth is that of the 95% interval of a mean of some rounds, in standard deviations of one.
func halfWidth(rounds float64) float64 {
	return distuv.StudentsT{Sigma: 1, Nu: rounds - 1}.Quantile(byMeans) / math.Sqrt(rounds)
}

// isPlain reports whether more rounds could hardly turn a verdict.
func (l *levels) isPlain(ctx context.Context, v Verdict) (bool, error) {
	if v.Behind {
		return !v.Overloaded || v.Shortfall > plainOverload*Hopeless, nil
	}
	level := cmp.Or(l.Confidence, byMeans)
	world, err := l.world(ctx, level)
	if err != nil {
		return false, err
	}
	allMet := true
	for _, o := range l.Objectives {
		value, reach := o.at(distuv.UnitNormal.Quantile(level), l.expected, world, 0), 0.0
		if there := o.In(world.Scenario); there != nil && there.CI95 != nil {
			reach = o.worse() * plainWidths * *there.CI95
		}
		if !o.Allows(value - reach) {
			return !v.Met(), nil
		}
		allMet = allMet && o.Allows(value+reach)
	}
	return allMet && v.Met(), nil
}
