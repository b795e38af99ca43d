// Package slo says which limits a simulation is held to, for the simulator that judges a
// fleet by them and the report that draws them.
package slo

import (
	"slices"

	"emusim.io/emusim/api/v1alpha1"
)

// SearchAcceptance keeps a search, or a choice among variants, from settling on a fleet that is quick because it turns most requests away.
const SearchAcceptance = 0.99

// MaxHeadroom ends the search for the largest load, at sixteen times the given one.
const MaxHeadroom = 15

// InForce returns the objectives with the one that is implied, and none where the spec has none.
func InForce(spec v1alpha1.Simulation) v1alpha1.Objectives {
	if spec.Objectives == nil || spec.Fleet == nil {
		return v1alpha1.Objectives{}
	}
	all := *spec.Objectives
	if all.MinAcceptanceRatio == nil && (len(spec.Fleet.Sizes) == 0 || len(spec.Variants) > 0) {
		all.MinAcceptanceRatio = new(SearchAcceptance)
	}
	return all
}

// IsSingleBag reports whether some fleets were each given one request, whose response time is then the time for the bag.
func IsSingleBag(scenarios []v1alpha1.Scenario) bool {
	return len(scenarios) > 0 && !slices.ContainsFunc(scenarios, func(s v1alpha1.Scenario) bool {
		return s.Submitted.Mean != 1 || s.Submitted.CI95 != nil && *s.Submitted.CI95 > 0
	})
}
