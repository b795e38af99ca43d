package judge

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/simulator/internal/fleet"
	"emusim.io/emusim/simulator/internal/scenario"
)

// A load that goes on is judged in the long run, where luck averages out and only the world is left. The worlds are put
// in order, so a fleet has a chance of 90% if it meets the objectives in the world at the level 0.9.
const (
	// byMeans is the level of the bad end of a 95% interval.
	byMeans = 0.975
	// While the noise of the simulation decides, the rounds grow by moreRounds, as far as refiningTasks pay for.
	moreRounds, refiningTasks, mostRounds = 4, 2_000_000, 2000
	// The interval of a wait is too narrow while its noise is above skewedNoise. A fleet that passes by less than
	// luckyNoises times that noise gets more rounds, as far as confirmingTasks pay for.
	skewedNoise, luckyNoises, confirmingTasks = 0.07, 3, 8_000_000
)

// levels tries one case in worlds that are ever harsher.
type levels struct {
	Judge
	c        scenario.Case
	expected scenario.Outcome
	// noise is the share of the simulation's own that counts as doubt.
	noise float64
}

func (j Judge) byLevel(ctx context.Context, c scenario.Case) (v Verdict, l *levels, err error) {
	if v, l, err = j.atAGlance(ctx, c); l != nil || err != nil {
		return v, l, err
	}
	for {
		v, l, err = j.withRounds(ctx, c, 1)
		more := moreRounds * v.Rounds
		adapts := !j.hasty && !j.FixedRounds && !c.Rough && c.Part == nil && c.Design.Site == nil
		if err != nil || !adapts || more > mostRounds || int64(more)*l.expected.Tasks > l.tasksToSettle(v) {
			return v, l, err
		}
		c.Rounds = more
	}
}

// tasksToSettle returns how many it is worth simulating for a surer verdict, which is negative where it is sure enough.
func (l *levels) tasksToSettle(v Verdict) int64 {
	switch noise := l.expected.WaitNoise; {
	case v.Unsure && l.Confidence > 0:
		return refiningTasks
	case v.Met() && len(l.Objectives) > 0 && noise > skewedNoise && v.Margin > -luckyNoises*noise:
		return confirmingTasks
	case v.Met() && l.mayHideLosses(v.Rounds):
		return confirmingTasks
	}
	return -1
}

// mayHideLosses reports whether so many rounds have too few requests to show that failures lose more than an objective allows.
// Some size of fleet is sure to lose none of 30 bags by luck, and a search would find it.
func (l *levels) mayHideLosses(rounds int32) bool {
	const leastLosses = 4
	return slices.ContainsFunc(l.Objectives, func(o Objective) bool {
		return o.MayBeLost(l.expected, l.c.Design, rounds) && float64(rounds)*l.expected.Submitted.Mean*(1-o.Limit) < leastLosses
	})
}

// withRounds judges a case by the rounds that it has.
func (j Judge) withRounds(ctx context.Context, c scenario.Case, noise float64) (v Verdict, l *levels, err error) {
	plain := c
	plain.Outlook = scenario.Outlook{}
	l = &levels{Judge: j, c: c, noise: noise}
	if l.expected, err = j.runner.Run(ctx, plain); err != nil || len(j.Objectives) == 0 {
		return v, l, err
	}
	v, err = l.at(ctx, cmp.Or(j.Confidence, byMeans))
	v.Rounds = cmp.Or(c.Rounds, j.runner.Spec.Rounds)
	return v, l, err
}

// world returns the outcome in the world at a level.
func (l *levels) world(ctx context.Context, level float64) (scenario.Outcome, error) {
	c := l.c
	if !l.runner.Predicts(c.Design) || c.Outlook.Resolved == v1alpha1.DoubtRuntimes {
		return l.expected, nil
	}
	c.Outlook.Level, c.Outlook.Load = level, l.expected.Typical
	return l.runner.Run(ctx, c)
}

func (l *levels) at(ctx context.Context, level float64) (v Verdict, _ error) {
	if l.expected.FallsBehind && level >= 0.5 {
		return l.behind(l.expected.LoadRatio), nil
	}
	world, err := l.world(ctx, level)
	switch {
	case errors.Is(err, fleet.ErrOverwhelmed):
		return l.overwhelmed(), nil
	case err != nil:
		return v, err
	case world.FallsBehind:
		return l.behind(world.LoadRatio), nil
	}
	score, onlyByNoise := distuv.UnitNormal.Quantile(level), true
	v.Margin = math.Inf(-1)
	for _, o := range l.Objectives {
		value := o.at(score, l.expected, world, l.noise)
		v.Margin = max(v.Margin, o.margin(value))
		if !o.Allows(value) {
			v.miss(o, value)
			if estimate := o.In(world.Scenario); o.Figure.IsRatio() && estimate != nil && estimate.CI95 != nil {
				v.Noise += *estimate.CI95 / max(o.Limit, 1/Hopeless)
			}
			onlyByNoise = onlyByNoise && o.Allows(o.at(score, l.expected, world, 0))
		}
	}
	v.Unsure = !v.Met() && onlyByNoise
	return v, nil
}

// at returns the figure at a normal score, given the world at that score. The doubt about the world and the noise of
// its simulation are independent, so they add as variances do.
func (o Objective) at(score float64, expected, world scenario.Outcome, noiseShare float64) float64 {
	there := o.In(world.Scenario)
	if there == nil {
		return math.NaN()
	}
	noise := 0.0
	if there.CI95 != nil && !o.Implied {
		noise = noiseShare * score * *there.CI95 / distuv.UnitNormal.Quantile(byMeans)
	}
	// A harsher world can improve a figure: a fleet that turns more requests away may answer the rest sooner.
	centre, toward := cmp.Or(o.In(expected.Scenario), there).Mean, math.Copysign(1, score)*o.worse()
	value := centre + toward*math.Hypot(max(toward*(there.Mean-centre), 0), noise)
	if o.Figure.IsRatio() {
		value = min(value, 1)
	}
	return max(value, 0)
}

// chance returns the highest level at which the fleet passes, to the percent. Met is its verdict at the rule's own level.
func (l *levels) chance(ctx context.Context, met bool) (float64, error) {
	const lowest, highest, certain = 0.01, 0.995, 0.9995
	passing, failing := 0.0, cmp.Or(l.Confidence, byMeans)
	if met {
		passing, failing = failing, 1
	}
	// The ends are simulated anyway, and most fleets lie beyond them.
	probes := []float64{slowEnd, fastEnd, highest, lowest}
	if !l.runner.Predicts(l.c.Design) {
		probes = append(probes, certain)
	}
	for {
		level := math.Round(50*(passing+failing)) / 100
		if len(probes) > 0 {
			level, probes = probes[0], probes[1:]
		} else if level <= passing || level >= failing {
			break
		}
		if level <= passing || level >= failing {
			continue
		}
		v, err := l.at(ctx, level)
		switch {
		case err != nil:
			return 0, err
		case v.Met():
			passing = level
		default:
			failing = level
		}
	}
	if passing == certain {
		return 1, nil
	}
	return passing, nil
}
