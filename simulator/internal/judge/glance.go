package judge

import (
	"cmp"
	"context"
	"math"

	"gonum.org/v1/gonum/stat/distuv"

	"emusim.io/emusim/simulator/internal/scenario"
)

// Where a round of a load that goes on takes long, a fleet first gets a few. Many fleets are then plainly too small.
const (
	glanceRounds = 5
	// A figure is plainly beyond its limit if it is so many half-widths of its 95% interval away.
	plainWidths = 2
	// The work of a few rounds may exceed that of the long run by plainOverload, or by loadNoise over the root of their requests.
	plainOverload, loadNoise = 1.05, 10
)

// Aside returns a judge for a fleet that is only shown beside the answer, and that the search expects to pass or to fail.
// A few rounds do if they agree.
func (j Judge) Aside(passes bool) Judge {
	j.expects = &passes
	return j
}

// survey is empty for a case that must have all its rounds.
func (j Judge) survey(ctx context.Context, c scenario.Case) (scenario.Survey, error) {
	open := !j.FixedRounds && c.Rounds == 0 && !c.Rough && c.Part == nil && c.Design.Site == nil
	if !open || len(j.Objectives) == 0 || !j.runner.Workload.GoesOn() || !j.runner.Random(c.Design) {
		return scenario.Survey{}, nil
	}
	return j.runner.Survey(ctx, c)
}

// Glances reports whether the rounds of a case are long enough to begin with a few.
func (j Judge) Glances(ctx context.Context, c scenario.Case) (bool, error) {
	survey, err := j.survey(ctx, c)
	return survey.Costly(), err
}

// glanceAt returns a case with a few rounds, if it begins with those.
func (j Judge) glanceAt(ctx context.Context, c scenario.Case) (scenario.Case, error) {
	glances, err := j.Glances(ctx, c)
	if glances {
		c.Rounds = glanceRounds
	}
	return c, err
}

// plainlyOverloaded returns the outcome of a few rounds if those show that a fleet is too small for the work, and otherwise nil.
func (j Judge) plainlyOverloaded(ctx context.Context, c scenario.Case) (*scenario.Outcome, error) {
	survey, err := j.survey(ctx, c)
	if err != nil || survey.Ratio <= plainOverload || !c.Config().Queue {
		return nil, err
	}
	c.Rounds, c.Outlook = glanceRounds, scenario.Outlook{}
	o, err := j.runner.Run(ctx, c)
	if err != nil || !o.FallsBehind || o.LoadRatio <= max(plainOverload, 1+loadNoise/math.Sqrt(glanceRounds*o.Submitted.Mean)) {
		return nil, err
	}
	return &o, nil
}

// failsEarly returns the verdict on a fleet that fails before it is in its steady state, and so would there too. Otherwise it returns nil.
func (j Judge) failsEarly(ctx context.Context, c scenario.Case) (*Verdict, error) {
	survey, err := j.survey(ctx, c)
	if err != nil || survey.Ratio < scenario.NearlyFull || cmp.Or(j.Confidence, byMeans) < 0.5 {
		return nil, err
	}
	if overloaded, err := j.plainlyOverloaded(ctx, c); err != nil {
		return nil, err
	} else if overloaded != nil {
		return new(j.behind(overloaded.LoadRatio)), nil
	}
	if c, err = j.glanceAt(ctx, c); err != nil {
		return nil, err
	}
	c.Outlook = scenario.Outlook{}
	early, err := j.runner.BeforeTheBacklog(ctx, c)
	if early == nil || early.FallsBehind {
		return nil, err
	}
	v := Verdict{Margin: math.NaN()}
	for _, o := range j.Objectives {
		// All rounds are the very ones that would decide. A few may have been unlucky.
		if there := o.In(early.Scenario); there != nil && there.CI95 != nil && !o.Figure.IsRatio() {
			if value := there.Mean - min(float64(c.Rounds), 1)**there.CI95; !o.Allows(value) {
				v.miss(o, there.Mean)
			}
		}
	}
	if v.Met() {
		return nil, nil
	}
	return &v, nil
}

// atAGlance returns no levels where a verdict takes all rounds. A hasty judge never does. It allows for as much noise
// as all rounds would leave, so that its fleets are no larger than those of the answer.
func (j Judge) atAGlance(ctx context.Context, c scenario.Case) (Verdict, *levels, error) {
	few, err := j.glanceAt(ctx, c)
	if err != nil || few.Rounds == c.Rounds {
		return Verdict{}, nil, err
	}
	if j.hasty {
		return j.withRounds(ctx, few, halfWidth(defaultRounds)/halfWidth(glanceRounds))
	}
	v, l, err := j.withRounds(ctx, few, 1)
	if err != nil {
		return v, nil, err
	}
	v.Glanced = j.expects != nil && *j.expects == v.Met()
	if !v.Glanced && !v.Met() {
		v.Glanced, err = l.plainlyFails(ctx, v)
	}
	if !v.Glanced {
		return Verdict{}, nil, err
	}
	return v, l, nil
}

// halfWidth is that of the 95% interval of a mean of some rounds, in standard deviations of one.
func halfWidth(rounds float64) float64 {
	return distuv.StudentsT{Sigma: 1, Nu: rounds - 1}.Quantile(byMeans) / math.Sqrt(rounds)
}

// plainlyFails reports whether more rounds could hardly turn a verdict that fails.
func (l *levels) plainlyFails(ctx context.Context, v Verdict) (bool, error) {
	if v.Behind {
		return !v.Overloaded || v.Shortfall > plainOverload*Hopeless, nil
	}
	level := cmp.Or(l.Confidence, byMeans)
	world, err := l.world(ctx, level)
	if err != nil {
		return false, err
	}
	for _, o := range l.Objectives {
		value, reach := o.at(distuv.UnitNormal.Quantile(level), l.expected, world, 0), 0.0
		if there := o.In(world.Scenario); there != nil && there.CI95 != nil {
			reach = o.worse() * plainWidths * *there.CI95
		}
		if !o.Allows(value - reach) {
			return true, nil
		}
	}
	return false, nil
}
