package study

import (
	"fmt"
	"math"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/model/slo"
)

const (
	acceptanceObjective = "minAcceptanceRatio"
	deadlineObjective   = "minDeadlineRatio"
)

// objective is one limit on one figure.
type objective struct {
	name   string
	limit  float64
	figure func(v1alpha1.Service) *v1alpha1.Estimate
	// floor is set for a ratio that must be at least limit. The others are seconds that must be at most limit.
	floor bool
	// keepUp is set when nothing limits the wait. With a queue, any fleet serves every request some day.
	keepUp bool
}

type objectives []objective

func objectivesOf(spec v1alpha1.Simulation) objectives {
	if spec.Objectives == nil {
		return nil
	}
	var all objectives
	if acceptance := slo.InForce(spec).MinAcceptanceRatio; acceptance != nil {
		all = append(all, objective{acceptanceObjective, *acceptance, func(s v1alpha1.Service) *v1alpha1.Estimate { return s.AcceptanceRatio }, true, false})
	}
	if ratio := spec.Objectives.MinDeadlineRatio; ratio != nil {
		all = append(all, objective{deadlineObjective, *ratio, func(s v1alpha1.Service) *v1alpha1.Estimate { return s.DeadlineRatio }, true, false})
	}
	limit := func(name string, limit v1alpha1.Duration, figure func(v1alpha1.Service) *v1alpha1.Estimate) {
		if limit != "" {
			all = append(all, objective{name, limit.Value().Seconds(), figure, false, false})
		}
	}
	limit("maxMeanResponse", spec.Objectives.MaxMeanResponse, func(s v1alpha1.Service) *v1alpha1.Estimate { return s.MeanResponseSeconds })
	limit("maxP95Response", spec.Objectives.MaxP95Response, func(s v1alpha1.Service) *v1alpha1.Estimate { return s.P95ResponseSeconds })
	limit("maxP99Response", spec.Objectives.MaxP99Response, func(s v1alpha1.Service) *v1alpha1.Estimate { return s.P99ResponseSeconds })
	if len(all) == 1 && all[0].name == acceptanceObjective {
		all[0].keepUp = true
	}
	return all
}

func (o objective) allows(value float64) bool {
	if o.floor {
		return value >= o.limit
	}
	return value <= o.limit
}

// badEnd returns the end of an estimate's interval that is closer to missing the objective.
func (o objective) badEnd(estimate *v1alpha1.Estimate) float64 {
	switch {
	case estimate.CI95 == nil:
		return estimate.Mean
	case o.floor:
		return max(estimate.Mean-*estimate.CI95, 0)
	}
	return estimate.Mean + *estimate.CI95
}

func (o objective) metBy(service v1alpha1.Service) bool {
	estimate := o.figure(service)
	return estimate != nil && o.allows(o.badEnd(estimate))
}

func (o objective) format(value float64) string {
	if o.floor {
		return fmt.Sprintf("%.5g%%", 100*value)
	}
	return fmt.Sprintf("%.4g s", value)
}

// metBy ignores the model's uncertainty.
func (all objectives) metBy(s v1alpha1.Scenario) bool {
	s.IfSlower = nil
	return len(all.missedBy(s)) == 0
}

// missedBy returns the objectives that a scenario misses, with the expected runtimes or the slower ones.
func (all objectives) missedBy(s v1alpha1.Scenario) objectives {
	var missed objectives
	for _, o := range all {
		if !o.metBy(s.Service) || s.IfSlower != nil && !o.metBy(*s.IfSlower) || o.keepUp && s.FallsBehind {
			missed = append(missed, o)
		}
	}
	return missed
}

// shortfall adds up how far a scenario is from the objectives, each relative to its limit.
func (all objectives) shortfall(s v1alpha1.Scenario) (sum float64) {
	for _, o := range all {
		if estimate := o.figure(s.Service); estimate == nil {
			return math.Inf(1)
		} else if !o.allows(o.badEnd(estimate)) {
			sum += math.Abs(o.badEnd(estimate)-o.limit) / o.limit
		}
	}
	return sum
}
