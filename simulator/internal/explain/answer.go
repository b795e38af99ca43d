package explain

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/text"
	"emusim.io/emusim/internal/model/slo"
	"emusim.io/emusim/simulator/internal/fleet"
	"emusim.io/emusim/simulator/internal/judge"
)

// IsAGamble reports whether a fleet that was judged by its means has a single bag that may well be late.
func IsAGamble(rule judge.Rule, c judge.Candidate) bool {
	const allButSure = 0.99
	return rule.Confidence == 0 && c.Verdict.Met() && isSingleBag(c) && c.Verdict.Chance < allButSure
}

// Answer describes the recommended fleet.
func Answer(spec v1alpha1.Simulation, rule judge.Rule, c judge.Candidate) string {
	costs := bill(c)
	if perBag, perMonth := Rates(spec, c); perMonth != nil && c.Design.Fleet.Currency != "" {
		if perBag != nil {
			costs[0] = money(c, *perBag) + " a bag"
		}
		costs[0] += fmt.Sprintf(" (%s a month)", money(c, *perMonth))
	}
	if rule.Confidence == 0 && !IsAGamble(rule, c) {
		return describe(c) + ": " + strings.Join(slices.Concat(service(c), costs, starving(c)), ", ") + split(c)
	}
	odds := aChance(c.Verdict.Chance) + " of " + goal(rule, c)
	if rule.Confidence == 0 {
		odds += ", so " + howOftenLate(c.Verdict.Chance)
		if meanOf(c.Failed) > 0 {
			odds += " or lost"
		}
	}
	if costs != nil {
		odds = strings.Join(costs, ", ") + ", and " + odds
	}
	return describe(c) + ": " + odds + "; " + strings.Join(slices.Concat(service(c), starving(c)), ", ") + split(c)
}

// Rates returns what a fleet costs for each bag, if the load is all bags on a schedule, and for a month, if it goes on.
func Rates(spec v1alpha1.Simulation, c judge.Candidate) (perBag, perMonth *float64) {
	const month = 730 * 3600
	if c.Cost == nil || c.BatchBeside {
		return nil, nil
	}
	if areScheduledBags(spec.Workload) && len(spec.Workload) == 1 && c.Submitted.Mean > 0 {
		perBag = new(c.Cost.Mean / c.Submitted.Mean)
	}
	if c.PeriodSeconds > 0 {
		perMonth = new(c.Cost.Mean * month / c.PeriodSeconds)
	}
	return perBag, perMonth
}

func areScheduledBags(sources []v1alpha1.Source) bool {
	return !slices.ContainsFunc(sources, func(s v1alpha1.Source) bool { return s.Dispatch != v1alpha1.DispatchPull || s.Schedule == nil })
}

// split says how a mix divides among its types, where their counts do not.
func split(c judge.Candidate) string {
	open := slices.DeleteFunc(slices.Clone(c.Design.Types), func(t fleet.Type) bool { return t.Fixed() || t.Fallback })
	if len(open) < 2 || c.VMHours.Mean == 0 {
		return ""
	}
	var parts []string
	fixed := c.Scaling == nil && c.Failures == nil
	for _, t := range c.ByType {
		share := t.VMHours.Mean / c.VMHours.Mean
		if share > 0 && fixed {
			parts = append(parts, fmt.Sprintf("%.0f %s", share*float64(c.VMs), t.VMType))
		} else if share > 0 {
			parts = append(parts, fmt.Sprintf("%s %s", text.Percent(share, 2), t.VMType))
		}
	}
	if fixed {
		return "; the VMs are " + strings.Join(parts, " and ")
	}
	return "; the VM hours are " + strings.Join(parts, " and ")
}

func service(c judge.Candidate) []string {
	facts := []string{fmt.Sprintf("%.4g%% of requests served", 100*meanOf(c.AcceptanceRatio))}
	if lost := meanOf(c.RejectedWorkRatio); lost > 0.005 && lost > 2*(1-meanOf(c.AcceptanceRatio)) {
		facts[0] += fmt.Sprintf(" (%.3g%% of the work)", 100*(1-lost))
	}
	if isSingleBag(c) && meanOf(c.AcceptanceRatio) == 1 {
		return []string{timeOfBag(c)}
	}
	if c.DeadlineRatio != nil {
		facts = append(facts, fmt.Sprintf("%.4g%% of deadlines met", 100*c.DeadlineRatio.Mean))
	}
	if c.P95ResponseSeconds != nil {
		facts = append(facts, "p95 response "+text.Span(c.P95ResponseSeconds.Mean))
	}
	return facts
}

func timeOfBag(c judge.Candidate) string {
	words := "the bag takes " + text.Span(meanOf(c.MeanResponseSeconds))
	if c.IfFaster != nil && c.IfFaster.MeanResponseSeconds != nil && c.IfSlower.MeanResponseSeconds != nil {
		words += text.Interval(text.Span(c.IfFaster.MeanResponseSeconds.Mean), text.Span(c.IfSlower.MeanResponseSeconds.Mean))
	}
	return words
}

func bill(c judge.Candidate) (facts []string) {
	if c.Cost != nil && isSingleBag(c) {
		facts = append(facts, "cost "+money(c, c.Cost.Mean))
	} else if c.Cost != nil {
		facts = append(facts, fmt.Sprintf("cost %s for %s", money(c, c.Cost.Mean), text.Span(cmp.Or(c.PeriodSeconds, c.Seconds))))
	}
	if power := slo.EnergyCost(c.Scenario); power != nil {
		facts = append(facts, fmt.Sprintf("%.4g kWh costing another %s", c.EnergyKWh.Mean, money(c, power.Mean)))
	} else if c.EnergyKWh != nil {
		facts = append(facts, fmt.Sprintf("%.4g kWh", c.EnergyKWh.Mean))
	}
	return facts
}

func starving(c judge.Candidate) (facts []string) {
	for _, source := range starved(c) {
		facts = append(facts, fmt.Sprintf("but only %.3g%% of the requests of %s served", 100*source.AcceptanceRatio.Mean, source.Name))
	}
	return facts
}

// LimitedBy says what goes wrong on the largest of the smaller fleets of the same design.
func LimitedBy(rule judge.Rule, chosen judge.Candidate, candidates []judge.Candidate) string {
	smaller := slices.DeleteFunc(slices.Clone(candidates), func(c judge.Candidate) bool {
		return c.DesignIndex != chosen.DesignIndex || c.VMs >= chosen.VMs
	})
	if kept := chosen.Design.KeptVMs(); len(smaller) == 0 && kept == chosen.VMs && kept > 1 {
		return fmt.Sprintf("the mix's counts or scaling keep %d VMs whatever the load", kept)
	} else if len(smaller) == 0 {
		return ""
	}
	c := slices.MaxFunc(smaller, judge.BySize)
	switch {
	case c.Verdict.Met() && c.Commitment > chosen.Commitment:
		return fleetOf(c) + " meets the objectives only with reserved VMs, which cost more over their term"
	case c.Verdict.Met() && slo.Expense(c.Scenario) == nil:
		return fleetOf(c) + " meets the objectives too, but takes more VM hours"
	case c.Verdict.Met() && slo.Expense(c.Scenario).Mean <= slo.Expense(chosen.Scenario).Mean:
		return fleetOf(c) + " meets the objectives too, but costs more on average, since it may take longer than expected"
	case c.Verdict.Met():
		return fleetOf(c) + " meets the objectives too, but costs more"
	case c.FallsBehind:
		return fleetOf(c) + " " + howBehind(c)
	}
	miss := c.Verdict.Misses[0]
	o, got := miss.Objective, figureNames[miss.Figure].measure+" is unknown"
	switch estimate := o.In(c.Scenario); {
	case estimate == nil:
	case rule.Confidence > 0 && (c.Verdict.Chance >= 0.01 || o.Allows(estimate.Mean)):
		return fmt.Sprintf("%s has %s of %s", fleetOf(c), aChance(c.Verdict.Chance), goal(rule, c))
	case o.Allows(estimate.Mean):
		got = fmt.Sprintf("%s with a 95%% interval that %s", achieves(o, c, estimate.Mean), reach(miss))
	default:
		got = achieves(o, c, estimate.Mean)
	}
	return fmt.Sprintf("%s misses %s, since %s", fleetOf(c), withLimit(o, c), got)
}
