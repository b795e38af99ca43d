// Package judge decides whether a fleet meets the objectives, and with what chance. Nothing else does.
package judge

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/model/slo"
	"emusim.io/emusim/simulator/internal/fleet"
	"emusim.io/emusim/simulator/internal/scenario"
)

const (
	// defaultRounds cannot be told from a number that the user left open.
	defaultRounds = 30
	// luckFreeRounds are enough for a bag whose rounds hardly differ.
	luckFreeRounds = 3
	// The ends of a scenario's interval lie at these levels.
	fastEnd, slowEnd = 0.05, 0.95
)

// Rule is what a fleet is held to.
type Rule struct {
	Objectives []Objective `json:"objectives,omitempty"`
	// Confidence is the chance that a fleet must have. Where it is zero, the mean of each figure must be within
	// its limit at the bad end of its 95% interval.
	Confidence float64 `json:"confidence,omitempty"`
	// FixedRounds is set where the user chose the number of rounds.
	FixedRounds bool `json:"fixedRounds,omitempty"`
}

// GuardsAcceptance reports whether a fleet must serve some share of all requests.
func (r Rule) GuardsAcceptance() bool {
	return slices.ContainsFunc(r.Objectives, func(o Objective) bool { return o.Figure == scenario.AcceptanceRatio && o.Source == "" })
}

// LimitsTime reports whether any objective does, by a response time or by deadlines.
func (r Rule) LimitsTime() bool {
	return slices.ContainsFunc(r.Objectives, func(o Objective) bool { return o.Figure != scenario.AcceptanceRatio })
}

// Judge holds fleets to a rule.
type Judge struct {
	Rule
	runner *scenario.Runner
	// hasty judges play fewer runs, for questions that the answer does not rest on.
	hasty bool
	// expects is nil, or the verdict that a search implies.
	expects *bool
	// fixedRuns is the number of runs where the rounds are fixed. It is the same at every confidence.
	fixedRuns int
}

// New returns the judge of a runner's spec.
func New(runner *scenario.Runner) Judge {
	j := Judge{Rule: Rule{Objectives: objectivesOf(runner.Spec)}, runner: runner}
	j.FixedRounds = runner.Spec.Rounds != defaultRounds
	if asked := cmp.Or(runner.Spec.Objectives, &v1alpha1.Objectives{}).Confidence; asked != nil {
		j.Confidence = *asked
	} else if (len(runner.Profiles) > 0 || runner.Machines.AnyCarried() != nil) && len(j.Objectives) > 0 {
		j.Confidence = slo.DefaultConfidence
	}
	j.fixedRuns = max(int(runner.Spec.Rounds), RunsFor(j.Confidence))
	return j
}

// At returns a judge that asks for another confidence.
func (j Judge) At(confidence float64) Judge {
	j.Confidence = confidence
	return j
}

// IsHasty reports whether the judge is one that Hasty returned.
func (j Judge) IsHasty() bool { return j.hasty }

// Hasty returns a judge that spends about a quarter as much.
func (j Judge) Hasty() Judge {
	j.hasty = true
	return j
}

// CountsRuns reports whether a design's chance is that of a single run, with its own luck.
func (j Judge) CountsRuns(d *scenario.Design) bool { return j.Confidence > 0 && j.runner.EndsByLuck(d) }

// AveragesBill reports whether a design's bill is that of one batch in an unknown world, and so may be well above the expected one.
func (j Judge) AveragesBill(d *scenario.Design) bool {
	return j.runner.Predicts(d) && j.CountsRuns(d) || j.runner.Carries(d) && !j.runner.Workload.GoesOn()
}

// method returns the case as it is played, and whether luck is left in the figures of one play.
func (j Judge) method(ctx context.Context, c scenario.Case) (_ scenario.Case, lucky bool, _ error) {
	// A bag of so many tasks, none of which takes over a share of its time, is all but decided by its world.
	const manyTasks, longestShare = 4000, 0.03
	d := c.Design
	if !j.runner.EndsByLuck(d) || j.FixedRounds || j.runner.Profiles.First().Sampled() == nil || d.Config(c.VMs).CanFail() || j.runner.Compared {
		return c, j.runner.EndsByLuck(d), nil
	}
	first := c
	first.Outlook, first.Rough = scenario.Outlook{}, true
	o, err := j.runner.Run(ctx, first)
	if err != nil || o.Tasks < manyTasks || o.Submitted.Mean != 1 || o.TaskSeconds == nil || o.TaskSeconds.MaxSeconds > longestShare*o.Seconds {
		return c, true, err
	}
	// The more tasks it has, the less a second round adds.
	c.Rounds = int32(min(max(5*manyTasks/o.Tasks, 1), luckFreeRounds))
	return c, false, nil
}

// byLuck returns the figures of a load that ends by luck. A few rounds may do for a bag that arithmetic can forecast.
func (j Judge) byLuck(ctx context.Context, c scenario.Case) (scenario.Outcome, error) {
	const closeEnough = 0.01
	if j.CountsRuns(c.Design) && !j.FixedRounds && !c.Rough && j.runner.Forecasts(c, 0, 1) != nil {
		few := c
		few.Rounds = probeRuns
		o, err := j.runner.Run(ctx, few)
		if time := o.MeanResponseSeconds; err != nil || time != nil && time.CI95 != nil && *time.CI95 <= closeEnough*time.Mean {
			return o, err
		}
	}
	return j.runner.Run(ctx, c)
}

// Expected returns a fleet's figures in the expected world.
func (j Judge) Expected(ctx context.Context, c scenario.Case) (scenario.Outcome, error) {
	c, lucky, err := j.method(ctx, c)
	if err != nil {
		return scenario.Outcome{}, err
	}
	c.Outlook = scenario.Outlook{}
	if lucky {
		return j.byLuck(ctx, c)
	}
	if overloaded, err := j.plainlyOverloaded(ctx, c); overloaded != nil || err != nil {
		return *cmp.Or(overloaded, &scenario.Outcome{}), err
	}
	if c, err = j.glanceAt(ctx, c); err != nil {
		return scenario.Outcome{}, err
	}
	return j.runner.Run(ctx, c)
}

// Decide gives a verdict with as little simulation as that takes. A fleet that is too small to be simulated fails.
func (j Judge) Decide(ctx context.Context, c scenario.Case) (v Verdict, _ error) {
	if early, err := j.failsEarly(ctx, c); early != nil || err != nil {
		return j.unlessOverwhelmed(*cmp.Or(early, &v), err)
	}
	c, lucky, err := j.method(ctx, c)
	switch {
	case err != nil:
	case lucky && j.Confidence > 0:
		v, _, err = j.byRuns(ctx, c, false)
	default:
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

func (j Judge) weigh(ctx context.Context, c scenario.Case) (v Verdict, e evidence, _ error) {
	c, lucky, err := j.method(ctx, c)
	if err != nil {
		return v, e, err
	}
	if lucky && j.Confidence > 0 {
		v, e.runs, err = j.byRuns(ctx, c, true)
		return v, e, err
	}
	if v, e.levels, err = j.byLevel(ctx, c); err != nil {
		return v, e, err
	}
	switch {
	case !lucky && len(j.Objectives) > 0:
		v.Chance, err = e.levels.chance(ctx, v.Met())
	case lucky && (len(j.Objectives) > 0 || j.runner.Predicts(c.Design)):
		var counted Verdict
		counted, e.runs, err = j.byRuns(ctx, c, true)
		v.Chance, v.Runs = counted.Chance, counted.Rounds
	}
	return v, e, err
}
