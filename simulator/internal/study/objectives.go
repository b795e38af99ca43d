package study

import (
	"fmt"
	"math"
	"slices"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/text"
	"emusim.io/emusim/internal/model/slo"
	"emusim.io/emusim/simulator/internal/scenario"
)

const (
	acceptanceObjective = "minAcceptanceRatio"
	deadlineObjective   = "minDeadlineRatio"
	// leastForEach goes with the acceptance that a search implies, so that it does not settle for a fleet that shuts a source out.
	leastForEach = 0.5
)

// objective is one limit on one figure.
type objective struct {
	name string
	// measure is what a message calls the figure.
	measure string
	limit   float64
	figure  func(v1alpha1.Service) *v1alpha1.Estimate
	// floor is set for a ratio that must be at least limit. The others are seconds that must be at most limit.
	floor bool
	// source is empty for an objective on all requests. An implied one is not the user's own.
	source  v1alpha1.Name
	implied bool
}

type objectives []objective

func objectivesOf(spec v1alpha1.Simulation) objectives {
	inForce := slo.InForce(spec)
	all := limitsOf(inForce, "")
	guarded := inForce.MinAcceptanceRatio != nil && (spec.Objectives == nil || spec.Objectives.MinAcceptanceRatio == nil)
	for _, source := range spec.Workload {
		name := source.Name
		if len(spec.Workload) == 1 {
			name = ""
		}
		if source.Objectives != nil {
			all = append(all, limitsOf(*source.Objectives, name)...)
		}
		if guarded && name != "" && (source.Objectives == nil || source.Objectives.MinAcceptanceRatio == nil) {
			all = append(all, limitsOf(v1alpha1.Objectives{MinAcceptanceRatio: new(leastForEach)}, name)...)
			all[len(all)-1].implied = true
		}
	}
	return all
}

func limitsOf(spec v1alpha1.Objectives, source v1alpha1.Name) (all objectives) {
	type service = v1alpha1.Service
	floor := func(name, measure string, limit *float64, figure func(service) *v1alpha1.Estimate) {
		if limit != nil {
			all = append(all, objective{name: name, measure: measure, limit: *limit, figure: figure, floor: true, source: source})
		}
	}
	ceiling := func(name, measure string, limit v1alpha1.Duration, figure func(service) *v1alpha1.Estimate) {
		if limit != "" {
			all = append(all, objective{name: name, measure: measure, limit: limit.Value().Seconds(), figure: figure, source: source})
		}
	}
	floor(acceptanceObjective, "the share of requests served", spec.MinAcceptanceRatio, func(s service) *v1alpha1.Estimate { return s.AcceptanceRatio })
	floor(deadlineObjective, "the share of deadlines met", spec.MinDeadlineRatio, func(s service) *v1alpha1.Estimate { return s.DeadlineRatio })
	ceiling("maxMeanResponse", "the mean response time", spec.MaxMeanResponse, func(s service) *v1alpha1.Estimate { return s.MeanResponseSeconds })
	ceiling("maxP95Response", "the p95 response time", spec.MaxP95Response, func(s service) *v1alpha1.Estimate { return s.P95ResponseSeconds })
	ceiling("maxP99Response", "the p99 response time", spec.MaxP99Response, func(s service) *v1alpha1.Estimate { return s.P99ResponseSeconds })
	return all
}

func (o objective) title() string {
	if o.source == "" {
		return o.name
	}
	return fmt.Sprintf("%s for %s", o.name, o.source)
}

// withLimit is the title and the limit, such as maxMeanResponse (1 h).
func (o objective) withLimit() string { return fmt.Sprintf("%s (%s)", o.title(), o.format(o.limit)) }

// is says what a fleet achieves.
func (o objective) is(value float64) string { return o.measure + " is " + o.format(value) }

// services returns what the objective is about, and the same at the slow end of the model, which may be nil.
func (o objective) services(s v1alpha1.Scenario) (expected v1alpha1.Service, slower *v1alpha1.Service) {
	if o.source == "" {
		return s.Service, s.IfSlower
	}
	if i := slices.IndexFunc(s.BySource, func(r v1alpha1.SourceResult) bool { return r.Name == o.source }); i >= 0 {
		return s.BySource[i].Service, s.BySource[i].IfSlower
	}
	return expected, nil
}

func (o objective) allows(value float64) bool {
	// A limit that is met on the dot is not missed by the rounding of the clock.
	const rounding = 1e-12
	if o.floor {
		return value >= o.limit-rounding
	}
	return value <= o.limit*(1+rounding)
}

// badEnd returns the end of an estimate's interval that is closer to missing the objective.
func (o objective) badEnd(estimate *v1alpha1.Estimate) float64 {
	switch {
	case estimate.CI95 == nil || o.implied:
		return estimate.Mean
	case o.floor:
		return max(estimate.Mean-*estimate.CI95, 0)
	}
	return estimate.Mean + *estimate.CI95
}

func (o objective) metBy(service v1alpha1.Service) bool {
	estimate := o.figure(service)
	return estimate == nil && o.implied || estimate != nil && o.allows(o.badEnd(estimate))
}

func (o objective) format(value float64) string {
	if o.floor {
		return fmt.Sprintf("%.5g%%", 100*value)
	}
	return text.Span(value)
}

// metBy ignores the model's uncertainty.
func (all objectives) metBy(outcome scenario.Outcome) bool {
	return !outcome.FallsBehind && !slices.ContainsFunc(all, func(o objective) bool {
		expected, _ := o.services(outcome.Scenario)
		return !o.metBy(expected)
	})
}

// missedBy returns the objectives that a fleet misses, with the expected runtimes or the slower ones. One that falls behind will miss all in time.
func (all objectives) missedBy(outcome scenario.Outcome) objectives {
	return slices.DeleteFunc(slices.Clone(all), func(o objective) bool {
		expected, slower := o.services(outcome.Scenario)
		behind := (outcome.FallsBehind || outcome.SlowFallsBehind) && !o.implied
		return !behind && o.metBy(expected) && (slower == nil || o.metBy(*slower))
	})
}

// metOnAverageBy ignores the intervals across rounds, and nothing else.
func (all objectives) metOnAverageBy(outcome scenario.Outcome) bool {
	return !outcome.FallsBehind && !outcome.SlowFallsBehind && !slices.ContainsFunc(all, func(o objective) bool {
		misses := func(service v1alpha1.Service) bool {
			return !o.metBy(service) && (o.figure(service) == nil || !o.allows(o.figure(service).Mean))
		}
		expected, slower := o.services(outcome.Scenario)
		return misses(expected) || slower != nil && misses(*slower)
	})
}

// shortfall adds up how far a scenario is from the objectives, each relative to its limit.
func (all objectives) shortfall(s v1alpha1.Scenario) (sum float64) {
	for _, o := range all {
		expected, _ := o.services(s)
		if estimate := o.figure(expected); estimate == nil && !o.implied {
			return math.Inf(1)
		} else if estimate != nil && !o.allows(o.badEnd(estimate)) {
			sum += math.Abs(o.badEnd(estimate)-o.limit) / o.limit
		}
	}
	return sum
}
