// Package judge decides whether a fleet meets the objectives, and with what chance. Nothing else does.
package judge

import (
	"cmp"
	"context"
	"errors"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/model/slo"
	"emusim.io/emusim/simulator/internal/fleet"
	"emusim.io/emusim/simulator/internal/scenario"
)

const (
	// defaultRounds cannot be told from a number that the user left open.
	defaultRounds = 30
	// The ends of a scenario's interval lie at these levels.
	fastEnd, slowEnd = 0.05, 0.95
)

// Rule is what a fleet is held to.
type Rule struct {
	Objectives []Objective `json:"objectives,omitempty"`
	// Confidence is the chance that a fleet must have. Where it is zero, the mean of each figure must be within its limit at the bad end of its 95% interval.
	Confidence float64 `json:"confidence,omitempty"`
	// FixedRounds is set where the user chose the number of rounds.
	FixedRounds bool `json:"fixedRounds,omitempty"`
}

// Judge holds fleets to a rule.
type Judge struct {
	Rule
	runner *scenario.Runner
	// hasty judges play fewer runs, for questions that the answer does not rest on.
	hasty bool
}

// New returns the judge of a runner's spec.
func New(runner *scenario.Runner) Judge {
	j := Judge{Rule: Rule{Objectives: objectivesOf(runner.Spec)}, runner: runner}
	j.FixedRounds = runner.Spec.Rounds != defaultRounds
	if asked := cmp.Or(runner.Spec.Objectives, &v1alpha1.Objectives{}).Confidence; asked != nil {
		j.Confidence = *asked
	} else if len(runner.Profiles) > 0 && len(j.Objectives) > 0 {
		j.Confidence = slo.DefaultConfidence
	}
	return j
}

// At returns a judge that asks for another confidence.
func (j Judge) At(confidence float64) Judge {
	j.Confidence = confidence
	return j
}

// Hasty returns a judge that spends a quarter as much.
func (j Judge) Hasty() Judge {
	j.hasty = true
	return j
}

// CountsRuns reports whether a design is judged by the share of its runs that meet the objectives.
func (j Judge) CountsRuns(d *scenario.Design) bool { return j.Confidence > 0 && j.runner.EndsByLuck(d) }

// Decide gives a verdict with as little simulation as that takes. A fleet that is too small to be simulated fails.
func (j Judge) Decide(ctx context.Context, c scenario.Case) (v Verdict, err error) {
	if j.CountsRuns(c.Design) {
		v, _, err = j.byRuns(ctx, c, false)
	} else {
		v, _, err = j.byLevel(ctx, c)
	}
	return j.unlessOverwhelmed(v, err)
}

// Weigh gives a verdict with its chance.
func (j Judge) Weigh(ctx context.Context, c scenario.Case) (Verdict, error) {
	v, _, err := j.weigh(ctx, c)
	return j.unlessOverwhelmed(v, err)
}

func (j Judge) unlessOverwhelmed(v Verdict, err error) (Verdict, error) {
	if errors.Is(err, fleet.ErrOverwhelmed) {
		return j.overwhelmed(), nil
	}
	return v, err
}

// evidence is what a verdict rests on: the runs of a load that ends by luck, or else the levels of one case.
type evidence struct {
	runs   []scenario.Run
	levels *levels
}

func (j Judge) weigh(ctx context.Context, c scenario.Case) (v Verdict, e evidence, err error) {
	if j.CountsRuns(c.Design) {
		v, e.runs, err = j.byRuns(ctx, c, true)
		return v, e, err
	}
	if v, e.levels, err = j.byLevel(ctx, c); err != nil {
		return v, e, err
	}
	switch {
	case !j.runner.EndsByLuck(c.Design) && len(j.Objectives) > 0:
		v.Chance, err = e.levels.chance(ctx, v.Met())
	case j.runner.EndsByLuck(c.Design) && (len(j.Objectives) > 0 || j.runner.Predicts(c.Design)):
		var counted Verdict
		counted, e.runs, err = j.byRuns(ctx, c, true)
		v.Chance = counted.Chance
	}
	return v, e, err
}

// Assess returns a fleet's figures in the expected world, with their ends over all worlds, and the verdict.
func (j Judge) Assess(ctx context.Context, c scenario.Case) (outcome scenario.Outcome, _ Verdict, _ error) {
	v, e, err := j.weigh(ctx, c)
	if err != nil {
		return outcome, v, err
	}
	if e.levels != nil {
		outcome = e.levels.expected
	} else if outcome, err = j.runner.Run(ctx, c); err != nil {
		return outcome, v, err
	}
	if len(j.Objectives) > 0 {
		outcome.MeetsObjectives, outcome.Chance = new(v.Met()), new(v.Chance)
	}
	if j.runner.Predicts(c.Design) || j.CountsRuns(c.Design) {
		err = j.addEnds(ctx, e, &outcome)
	}
	return outcome, v, err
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
