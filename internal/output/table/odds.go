package table

import (
	"cmp"
	"slices"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/text"
	"emusim.io/emusim/internal/output/format"
)

// RestOnAModel reports whether runtimes are predicted from a profile.
func (s Simulation) RestOnAModel() bool {
	return slices.ContainsFunc(s.result.Scenarios, func(c v1alpha1.Scenario) bool { return c.ExtrapolatedRatio != nil })
}

// HasChances reports whether the fleets have chances, which they lack without objectives and in results of earlier releases.
func (s Simulation) HasChances() bool {
	return slices.ContainsFunc(s.result.Scenarios, func(c v1alpha1.Scenario) bool { return c.Chance != nil })
}

// JudgedAtSlowEnd reports whether the result is of an earlier release, which had no chances and held each fleet to its
// objectives at the slow end of the model's interval.
func (s Simulation) JudgedAtSlowEnd() bool {
	hasSlowEnd := slices.ContainsFunc(s.result.Scenarios, func(c v1alpha1.Scenario) bool { return c.IfSlower != nil })
	return hasSlowEnd && s.result.Recommendation != nil && !s.HasChances()
}

// InDoubt reports whether the chances say more than yes or no. They do not where nothing is random or predicted.
func (s Simulation) InDoubt() bool {
	return s.HasChances() && (s.RestOnAModel() || slices.ContainsFunc(s.result.Scenarios, varies))
}

// varies reports whether a fleet's rounds differ.
func varies(c v1alpha1.Scenario) bool {
	spread := func(e *v1alpha1.Estimate) bool { return e != nil && e.CI95 != nil && *e.CI95 > 0 }
	return isOpen(c.Chance) || spread(&c.Submitted) || spread(c.MeanResponseSeconds)
}

func isOpen(chance *float64) bool { return chance != nil && *chance > 0 && *chance < 1 }

// chanceCell is empty if every chance is 0 or 1, since the column would only repeat whether a fleet meets the objectives.
func (s Simulation) chanceCell(chance *float64, whatIfs ...v1alpha1.WhatIf) string {
	ofFleets := slices.ContainsFunc(s.result.Scenarios, func(c v1alpha1.Scenario) bool { return isOpen(c.Chance) })
	ofWhatIfs := slices.ContainsFunc(whatIfs, func(w v1alpha1.WhatIf) bool { return isOpen(w.Chance) })
	if !ofFleets && !ofWhatIfs {
		return ""
	}
	return s.Chance(chance)
}

// Chance writes a chance. It is empty for an absent one, and where nothing is in doubt.
func (s Simulation) Chance(chance *float64) string {
	if chance == nil || !s.InDoubt() {
		return ""
	}
	return text.Chance(*chance)
}

// Confidence writes the chance that a fleet had to reach. It is empty where that decided nothing.
func (s Simulation) Confidence() string {
	if confidence := s.recommendation().Confidence; confidence != nil && s.InDoubt() {
		return format.Share.Exactly(*confidence)
	}
	return ""
}

// Certainty has the fleet that each level of confidence takes. It has no rows where nothing is in doubt.
func (s Simulation) Certainty() *Table {
	t, r := New("What certainty costs", "Confidence", "VMs", "Cost", "Chance"), s.recommendation()
	if !s.InDoubt() {
		return t
	}
	for _, c := range r.Certainty {
		level := format.Share.Exactly(c.Confidence)
		if c.Confidence == 0.5 {
			level = "even odds"
		}
		row := t.Add(level, cmp.Or(format.WholeIfAny(c.VMs), "none of those tried"), format.Money.Mean(c.Cost), s.Chance(c.Chance))
		if r.Confidence != nil && c.Confidence == *r.Confidence && c.VMs > 0 && c.VMs == r.VMs {
			row.Mark = s.MarkOf(r.Scenario)
		}
	}
	return t
}

var doubtsInWords = map[v1alpha1.DoubtName]string{
	v1alpha1.DoubtItems:       "The cost of the items that were not sampled",
	v1alpha1.DoubtStartup:     "The start-up of a task",
	v1alpha1.DoubtConcurrency: "The slowdown from sharing a VM",
	v1alpha1.DoubtContention:  "The slowdown from other VMs",
	v1alpha1.DoubtSpeed:       "The machine's speed on the day",
	v1alpha1.DoubtType:        "The speed of a type that was not measured",
	v1alpha1.DoubtRuntimes:    "The predicted runtimes",
}

// Doubts has the size that would do without each doubt.
func (s Simulation) Doubts() *Table {
	t := New("If one doubt turns out as expected, and the others remain", "Doubt", "VMs needed")
	for _, doubt := range s.recommendation().Doubts {
		t.Add(cmp.Or(doubtsInWords[doubt.Name], string(doubt.Name)), cmp.Or(format.WholeIfAny(doubt.VMsIfResolved), noSize))
	}
	return t
}
