// Package slo says which limits a simulation is held to, for the simulator that judges a
// fleet by them and the report that draws them.
package slo

import (
	"cmp"
	"slices"

	"emusim.io/emusim/api/v1alpha1"
)

// SearchAcceptance keeps a search, or a choice among variants, from settling on a fleet that is quick because it turns most requests away.
const SearchAcceptance = 0.99

// DefaultConfidence is the chance that a fleet must have where runtimes are predicted.
const DefaultConfidence = 0.9

// MaxHeadroom ends the search for the largest load, at sixteen times the given one.
const MaxHeadroom = 15

// Asked reports whether a simulation or any of its sources has objectives.
func Asked(spec v1alpha1.Simulation) bool {
	return spec.Fleet != nil && (spec.Objectives != nil || slices.ContainsFunc(spec.Workload, func(s v1alpha1.Source) bool { return s.Objectives != nil }))
}

// InForce returns the objectives for all requests with the one that is implied, and none where the spec has none.
func InForce(spec v1alpha1.Simulation) (all v1alpha1.Objectives) {
	if !Asked(spec) {
		return all
	}
	if spec.Objectives != nil {
		all = *spec.Objectives
	}
	if all.MinAcceptanceRatio == nil && (len(spec.Fleet.Sizes) == 0 || len(spec.Variants) > 0) {
		all.MinAcceptanceRatio = new(SearchAcceptance)
	}
	return all
}

// LongestLimit returns the seconds of the longest limit on a time among some objectives, which may be nil.
func LongestLimit(o *v1alpha1.Objectives) float64 {
	if o == nil {
		return 0
	}
	return max(o.MaxMeanResponse.Value(), o.MaxP95Response.Value(), o.MaxP99Response.Value()).Seconds()
}

// IsSingleBag reports whether some fleets were each given one request and no more, whose response time is then the time for the bag.
func IsSingleBag(scenarios []v1alpha1.Scenario) bool {
	return len(scenarios) > 0 && !slices.ContainsFunc(scenarios, func(s v1alpha1.Scenario) bool {
		return s.PeriodSeconds > 0 || s.Submitted.Mean != 1 || s.Submitted.CI95 != nil && *s.Submitted.CI95 > 0
	})
}

// Period returns the seconds that the cost of some fleets is for, or zero for a load that ends. Those that take
// longer over a batch are paid for until it is done, and late says whether there are any.
func Period(scenarios []v1alpha1.Scenario) (seconds float64, late bool) {
	for i, s := range scenarios {
		late = late || i > 0 && s.PeriodSeconds != seconds
		if i == 0 || s.PeriodSeconds < seconds {
			seconds = s.PeriodSeconds
		}
	}
	return seconds, late
}

// Expense returns what a scenario costs, with the energy of its hosts where that has a price. It is nil without any price.
func Expense(s v1alpha1.Scenario) *v1alpha1.Estimate {
	power := EnergyCost(s)
	if s.Cost == nil || power == nil {
		return cmp.Or(s.Cost, power)
	}
	sum := &v1alpha1.Estimate{Mean: s.Cost.Mean + power.Mean}
	if s.Cost.CI95 != nil && power.CI95 != nil {
		sum.CI95 = new(*s.Cost.CI95 + *power.CI95)
	}
	return sum
}

// EnergyCost is nil where energy has no price.
func EnergyCost(s v1alpha1.Scenario) *v1alpha1.Estimate {
	if s.Infrastructure == nil || s.Infrastructure.Energy == nil {
		return nil
	}
	return s.Infrastructure.Energy.Cost
}

// Bottleneck returns the bottleneck if it is worth naming. Work can wait for a moment at a resource that is all but idle.
func Bottleneck(result *v1alpha1.InfrastructureResult) *v1alpha1.ResourceUsage {
	const idle = 0.005
	if result == nil || result.Bottleneck == nil {
		return nil
	}
	if b := result.Bottleneck; cmp.Or(b.PeakUtilization, &b.Utilization).Mean >= idle || b.QueueLength.Mean >= 1 {
		return b
	}
	return nil
}
