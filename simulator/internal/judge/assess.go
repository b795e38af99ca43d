package judge

import (
	"context"
	"math"

	"gonum.org/v1/gonum/stat/distuv"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/simulator/internal/scenario"
)

// Assess returns a fleet's figures in the expected world, with their ends over all worlds, and the verdict.
func (j Judge) Assess(ctx context.Context, c scenario.Case) (outcome scenario.Outcome, _ Verdict, _ error) {
	v, e, err := j.weigh(ctx, c)
	if err != nil {
		return outcome, v, err
	}
	predicts := j.runner.Predicts(c.Design)
	if outcome, err = j.figures(ctx, c, v, e); err != nil {
		return outcome, v, err
	}
	if len(j.Objectives) > 0 {
		outcome.MeetsObjectives, outcome.Chance = new(v.Met()), new(v.Chance)
	}
	if predicts || v.Counted {
		err = j.addEnds(ctx, e, &outcome)
	}
	if err == nil && j.AveragesBill(c.Design) && outcome.Cost != nil {
		outcome.MeanCost, err = e.meanCost(ctx)
	}
	return outcome, v, err
}

// figures returns those of the expected world, from rounds that agree with the verdict.
func (j Judge) figures(ctx context.Context, c scenario.Case, v Verdict, e evidence) (scenario.Outcome, error) {
	switch {
	case e.levels != nil && e.levels.c.Rounds == 1 && !j.FixedRounds:
		c.Rounds = luckFreeRounds // one would give no interval
	case e.levels != nil:
		return e.levels.expected, nil
	case !j.runner.Predicts(c.Design) && c.Design.Site == nil:
		c.Rounds = v.Rounds // with only one world, these are the very runs that the chance counts
	default:
		return j.byLuck(ctx, c)
	}
	return j.runner.Run(ctx, c)
}

func (e evidence) meanCost(ctx context.Context) (mean float64, _ error) {
	for _, run := range e.runs {
		mean += run.Cost / float64(len(e.runs))
	}
	if e.runs != nil {
		return mean, nil
	}
	return e.levels.meanCost(ctx)
}

// meanCost averages a bag's bill over the levels. Its time runs smoothly between the expected world and each end, but its bill goes in steps.
func (l *levels) meanCost(ctx context.Context) (mean float64, _ error) {
	const points = 64
	billed := func(seconds float64) float64 { return l.runner.BilledSeconds(l.c, seconds) }
	centre := l.expected
	for _, level := range []float64{fastEnd, slowEnd} {
		end, err := l.world(ctx, level)
		if err != nil {
			return 0, err
		}
		for i := range points {
			reach := distuv.UnitNormal.Quantile(0.5+(float64(i)+0.5)/(2*points)) / distuv.UnitNormal.Quantile(slowEnd)
			seconds, share := centre.Seconds*math.Pow(end.Seconds/centre.Seconds, reach), min(reach, 1)
			rate := (1-share)*centre.Cost.Mean/billed(centre.Seconds) + share*end.Cost.Mean/billed(end.Seconds)
			mean += rate * billed(seconds) / (2 * points)
		}
	}
	return mean, nil
}

func (j Judge) addEnds(ctx context.Context, e evidence, outcome *scenario.Outcome) error {
	end := func(level float64) (v1alpha1.Scenario, error) {
		if e.runs != nil {
			return quantiles(e.runs, level), nil
		}
		world, err := e.levels.world(ctx, level)
		return world.Scenario, err
	}
	faster, err := end(fastEnd)
	if err != nil {
		return err
	}
	slower, err := end(slowEnd)
	if err != nil {
		return err
	}
	outcome.IfFaster, outcome.IfSlower = scenario.Ends(faster.Service, outcome.Service, slower.Service)
	for i := range outcome.BySource {
		source := &outcome.BySource[i]
		_, worst := scenario.Ends(faster.BySource[i].Service, source.Service, slower.BySource[i].Service)
		if j.runner.Spec.Workload[i].Objectives != nil {
			source.IfSlower = worst
		} else if len(j.Objectives) > 0 {
			source.IfSlower = &v1alpha1.Service{AcceptanceRatio: worst.AcceptanceRatio}
		}
	}
	return nil
}
