package explain

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"emusim.io/emusim/internal/base/text"
	"emusim.io/emusim/internal/model/slo"
	"emusim.io/emusim/simulator/internal/judge"
)

// IsAGamble reports whether a fleet that was judged by its means has a single bag that may well be late.
func IsAGamble(rule judge.Rule, c judge.Candidate) bool {
	const allButSure = 0.99
	return rule.Confidence == 0 && c.Verdict.Met() && isSingleBag(c) && c.Verdict.Chance < allButSure
}

// Answer describes the recommended fleet.
func Answer(rule judge.Rule, c judge.Candidate) string {
	if rule.Confidence == 0 && !IsAGamble(rule, c) {
		return describe(c) + ": " + strings.Join(slices.Concat(service(c), bill(c), starving(c)), ", ")
	}
	odds := aChance(c.Verdict.Chance) + " of " + goal(rule, c)
	if rule.Confidence == 0 {
		odds += ", so " + howOftenLate(c.Verdict.Chance)
	}
	if costs := bill(c); costs != nil {
		odds = strings.Join(costs, ", ") + ", and " + odds
	}
	return describe(c) + ": " + odds + "; " + strings.Join(slices.Concat(service(c), starving(c)), ", ")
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
		facts = append(facts, "cost "+text.Money(c.Cost.Mean))
	} else if c.Cost != nil {
		facts = append(facts, fmt.Sprintf("cost %s for %s", text.Money(c.Cost.Mean), text.Span(cmp.Or(c.PeriodSeconds, c.Seconds))))
	}
	if power := slo.EnergyCost(c.Scenario); power != nil {
		facts = append(facts, fmt.Sprintf("%.4g kWh costing another %s", c.EnergyKWh.Mean, text.Money(power.Mean)))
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
