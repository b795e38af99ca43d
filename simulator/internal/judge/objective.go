package judge

import (
	"math"
	"slices"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/model/slo"
	"emusim.io/emusim/simulator/internal/scenario"
)

// leastForEach goes with the acceptance that a search implies, so that it does not settle for a fleet that shuts a source out.
const leastForEach = 0.5

// Objective is one limit on one figure: the least for a ratio, and the most for a time in seconds.
type Objective struct {
	Figure scenario.Figure `json:"figure"`
	Limit  float64         `json:"limit"`
	// Source is empty for an objective on all requests. Otherwise SourceIndex is its place in the workload.
	Source      v1alpha1.Name `json:"source,omitempty"`
	SourceIndex int           `json:"sourceIndex,omitempty"`
	// Implied is set for one that is not the user's own.
	Implied bool `json:"implied,omitempty"`
}

func objectivesOf(spec v1alpha1.Simulation) []Objective {
	inForce := slo.InForce(spec)
	all := limitsOf(inForce, Objective{})
	guarded := inForce.MinAcceptanceRatio != nil && (spec.Objectives == nil || spec.Objectives.MinAcceptanceRatio == nil)
	for i, source := range spec.Workload {
		about := Objective{Source: source.Name, SourceIndex: i}
		if len(spec.Workload) == 1 {
			about = Objective{}
		}
		if source.Objectives != nil {
			all = append(all, limitsOf(*source.Objectives, about)...)
		}
		if guarded && about.Source != "" && (source.Objectives == nil || source.Objectives.MinAcceptanceRatio == nil) {
			about.Figure, about.Limit, about.Implied = scenario.AcceptanceRatio, leastForEach, true
			all = append(all, about)
		}
	}
	return all
}

func limitsOf(spec v1alpha1.Objectives, about Objective) (all []Objective) {
	seconds := func(limit v1alpha1.Duration) *float64 {
		if limit == "" {
			return nil
		}
		return new(limit.Value().Seconds())
	}
	for figure, limit := range [...]*float64{
		scenario.AcceptanceRatio: spec.MinAcceptanceRatio, scenario.DeadlineRatio: spec.MinDeadlineRatio,
		scenario.MeanResponse: seconds(spec.MaxMeanResponse), scenario.P95Response: seconds(spec.MaxP95Response), scenario.P99Response: seconds(spec.MaxP99Response),
	} {
		if limit != nil {
			about.Figure, about.Limit = scenario.Figure(figure), *limit
			all = append(all, about)
		}
	}
	return all
}

// In returns the figure that the objective is about, or nil if the scenario has none.
func (o Objective) In(s v1alpha1.Scenario) *v1alpha1.Estimate {
	if o.Source == "" {
		return o.Figure.Of(s.Service)
	}
	if i := slices.IndexFunc(s.BySource, func(r v1alpha1.SourceResult) bool { return r.Name == o.Source }); i >= 0 {
		return o.Figure.Of(s.BySource[i].Service)
	}
	return nil
}

// Allows reports whether a value is within the limit. NaN stands for a figure with nothing under it.
func (o Objective) Allows(value float64) bool {
	// A limit that is met on the dot is not missed by the rounding of the clock.
	const rounding = 1e-12
	switch {
	case math.IsNaN(value):
		return o.Implied
	case o.Figure.IsRatio():
		return value >= o.Limit-rounding
	}
	return value <= o.Limit*(1+rounding)
}

// MayBeLost reports whether failures could lose a noticeable part of the requests that a ratio may lack, by the outcome of some rounds.
func (o Objective) MayBeLost(outcome scenario.Outcome, d *scenario.Design, rounds int32) bool {
	const negligible = 0.1
	if !o.Figure.IsRatio() || o.Limit == 1 || outcome.Failures == nil || outcome.Submitted.Mean == 0 {
		return false
	}
	config, attempts, tasks := d.Config(outcome.VMs), 1.0, outcome.Submitted.Mean
	if config.Retries() {
		attempts = float64(config.Policy.Recovery.MaxAttempts)
	}
	if outcome.TaskSeconds != nil {
		tasks = max(float64(outcome.TaskSeconds.Count), tasks)
	}
	// The longest tasks fail far more often than the usual one.
	retries := outcome.Failures.Retries.Mean + 1/float64(max(rounds, 1))
	return tasks/outcome.Submitted.Mean*math.Pow(retries/(tasks+retries), attempts/2) > negligible*(1-o.Limit)
}

// margin is the logarithm of a time over its limit, or of what a ratio lacks over what it may.
func (o Objective) margin(value float64) float64 {
	switch {
	case math.IsNaN(value) && o.Implied, o.Figure.IsRatio() && value == 1:
		return math.Inf(-1)
	case o.Figure.IsRatio():
		return math.Log((1 - value) / (1 - o.Limit))
	}
	return math.Log(value / o.Limit)
}

// worse is the sign of a change for the worse.
func (o Objective) worse() float64 {
	if o.Figure.IsRatio() {
		return -1
	}
	return 1
}

func (o Objective) inRun(run scenario.Run) float64 {
	if o.Source == "" {
		return run.All[o.Figure]
	}
	return run.BySource[o.SourceIndex][o.Figure]
}
