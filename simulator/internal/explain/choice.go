package explain

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/text"
	"emusim.io/emusim/internal/model/slo"
	"emusim.io/emusim/simulator/internal/fleet"
	"emusim.io/emusim/simulator/internal/judge"
	"emusim.io/emusim/simulator/internal/scenario"
)

// AboutChoice says why the recommended fleet may not be the one to take.
func AboutChoice(spec v1alpha1.Simulation, rule judge.Rule, chosen judge.Candidate, candidates []judge.Candidate) (all Findings) {
	all.aboutRareLosses(rule, chosen)
	all.aboutTheBill(chosen, candidates)
	all.aboutNoise(chosen, candidates)
	all.aboutReservations(spec.Duration, chosen, candidates)
	all.aboutSlowSources(rule, chosen)
	all.add(chosen.VMs < chosen.Design.KeptVMs(), input, "%s has fewer VMs than the %d that the mix's counts or scaling keep, and leaves the others off the bill; "+
		"allow a size of at least that", chosen.Name, chosen.Design.KeptVMs())
	// A share of so few runs has a standard error of over 3 points, even at a confidence of 90%.
	const fewRuns = 100
	all.add(rule.FixedRounds && chosen.Verdict.Unsure && chosen.Verdict.Rounds < fewRuns, fewRounds,
		"the chance rests on only %d runs, which cannot tell it from objectives.confidence; leave rounds out, so that as many are run as it takes", chosen.Verdict.Rounds)
	const decisive = 0.5
	all.add(isSingleBag(chosen) && chosen.UnseenSeconds > decisive*meanOf(chosen.MeanResponseSeconds), longestItem,
		"the bag's longest item, of about %s, largely decides its time, and a sample says little about the longest; "+
			"on real bags of this kind the chance was some ten points too high, so raise sweep.sampleItems as far as you can", text.Span(chosen.UnseenSeconds))
	served := meanOf(chosen.AcceptanceRatio)
	all.add(!rule.GuardsAcceptance() && served < slo.SearchAcceptance, rejectedRequests,
		"%s serves only %.4g%% of the requests, and its response times leave out the rest; set minAcceptanceRatio", chosen.Name, 100*served)
	for _, rival := range candidates {
		if rival.DesignIndex != chosen.DesignIndex && rival.Verdict.Met() && tooClose(chosen, rival) {
			all.add(true, nearlyEqualCosts, "the costs of %s and %s are too close to tell apart, so either may be the cheaper", chosen.Name, rival.Name)
			break
		}
	}
	return all
}

// aboutTheBill says where the table's cost, which is that of the expected world, is not what a fleet costs on average.
func (all *Findings) aboutTheBill(chosen judge.Candidate, candidates []judge.Candidate) {
	all.add(judge.BillMayJump(chosen.Outcome), billMayJump, "the bill is %s if the work takes its expected time, but %s on average, since it may take longer",
		money(chosen, meanOf(chosen.Cost)), money(chosen, chosen.MeanCost))
	for _, c := range candidates {
		if c.Verdict.Met() && judge.BillMayJump(c.Outcome) && c.Cost.Mean < (1-judge.LeastSaving(c.Outcome))*meanOf(chosen.Cost) {
			all.add(true, billMayJump, "%s looks cheaper, but may take longer than expected: on average it costs %s, and this fleet %s",
				c.Name, money(chosen, c.MeanCost), money(chosen, cmp.Or(chosen.MeanCost, meanOf(chosen.Cost))))
			return
		}
	}
}

// aboutSlowSources names a source of so few requests that a limit on all of them lets it be far too slow.
func (all *Findings) aboutSlowSources(rule judge.Rule, c judge.Candidate) {
	const farTooSlow = 2
	for _, source := range c.BySource {
		limit, hasOwn := 0.0, false
		for _, o := range rule.Objectives {
			hasOwn = hasOwn || o.Source == source.Name && !o.Implied
			if o.Source == "" && !o.Figure.IsRatio() {
				limit = max(limit, o.Limit)
			}
		}
		seconds := meanOf(source.MeanResponseSeconds)
		all.add(!hasOwn && limit > 0 && seconds > farTooSlow*limit, slowSource,
			"the requests of %s take %s, but are too few to count against the limit of %s on all requests; give that source objectives of its own",
			source.Name, text.Span(seconds), text.Span(limit))
	}
}

// aboutReservations says that a reservation is not over when the batch is.
func (all *Findings) aboutReservations(duration v1alpha1.Duration, c judge.Candidate, candidates []judge.Candidate) {
	seconds, cost := cmp.Or(c.PeriodSeconds, c.Seconds), 0.0
	endsWithABatch := c.Whole > 0 || c.PeriodSeconds == 0 && seconds > duration.Value().Seconds()
	sizedForABatch := c.BatchBeside && c.Design.AnyType(func(t fleet.Type) bool { return t.Plan == v1alpha1.PlanReserved && !t.Fixed() })
	all.aboutCommitments(c, candidates)
	if !endsWithABatch && !sizedForABatch || seconds >= scenario.ShortestTerm || c.CostByResource == nil {
		return
	}
	for _, t := range c.Design.Types {
		i := slices.IndexFunc(c.ByType, func(usage v1alpha1.TypeUsage) bool { return usage.VMType == t.Name })
		switch {
		case t.Plan != v1alpha1.PlanReserved:
		case i >= 0:
			cost += meanOf(c.ByType[i].Cost)
		default:
			cost += c.CostByResource.Compute.Mean
		}
	}
	const day = 24 * 3600
	rented, instead := slices.DeleteFunc(slices.Clone(candidates), func(other judge.Candidate) bool {
		return !other.Verdict.Met() || other.Design.AnyType(func(t fleet.Type) bool { return t.Plan == v1alpha1.PlanReserved })
	}), ""
	if len(rented) > 0 {
		best := judge.Pick(rented)
		instead = fmt.Sprintf("; unless you have them already, take %s, at a cost of %s", describe(best), money(c, best.Cost.Mean))
	}
	all.add(cost > 0 && !endsWithABatch, reservation, "the reserved VMs must also do a batch that comes only once, but they cost %s for every day "+
		"of their term; to reserve only those that pay off, give their type chooseCount in a mix that scales", money(c, cost/seconds*day))
	all.add(cost > 0 && endsWithABatch, reservation, "the reserved VMs are billed here only for the %s until the batch is done, "+
		"but they cost %s for every day of their term%s", text.Span(seconds), money(c, cost/seconds*day), instead)
	if t := c.Design.ChosenType(); cost == 0 && duration == "" && c.PeriodSeconds == 0 && t != nil && t.Plan == v1alpha1.PlanReserved {
		all.add(true, aboutTheLoad, "a reservation lasts at least %s, and the load ends after %s, so none of %s is kept; "+
			"if you have those VMs already, give them a count", text.Span(scenario.ShortestTerm), text.Span(seconds), t.Name)
	}
}

// aboutCommitments says why a fleet that looks cheaper in the table was passed over.
func (all *Findings) aboutCommitments(chosen judge.Candidate, candidates []judge.Candidate) {
	for _, c := range judge.BestOfEachDesign(candidates) {
		if c.Verdict.Met() && c.Commitment > chosen.Commitment && meanOf(c.Cost) < meanOf(chosen.Cost) {
			all.add(true, reservation, "%s looks cheaper, but a reservation outlasts the batch, and its shortest term of %s costs %s; "+
				"if you have those VMs already, give their number as a count or in fleet.sizes",
				c.Name, text.Span(scenario.ShortestTerm), money(c, c.Cost.Mean+c.Commitment))
			return
		}
	}
}

// AboutRepeatedBags warns of a limit on the mean that is likely to be read as a deadline for each bag.
func AboutRepeatedBags(spec v1alpha1.Simulation, rule judge.Rule, c judge.Candidate) (all Findings) {
	repeats := areScheduledBags(spec.Workload)
	guarded := slices.ContainsFunc(rule.Objectives, func(o judge.Objective) bool {
		return o.Figure != scenario.MeanResponse && o.Figure != scenario.AcceptanceRatio
	})
	for _, o := range rule.Objectives {
		slow := meanOf(c.P95ResponseSeconds)
		all.add(repeats && !guarded && c.Verdict.Met() && !isSingleBag(c) && o.Figure == scenario.MeanResponse && o.Source == "" && slow > o.Limit, meanOnly,
			"maxMeanResponse holds only for the mean of all bags, and one in twenty takes over %s; if each must be done within %s, set maxP95Response or maxP99Response",
			text.Span(slow), text.Span(o.Limit))
	}
	return all
}

// aboutNoise names a much cheaper size that misses the objectives only because its intervals are wide.
func (all *Findings) aboutNoise(chosen judge.Candidate, candidates []judge.Candidate) {
	const muchCheaper = 0.9
	unproven := slices.DeleteFunc(slices.Clone(candidates), func(c judge.Candidate) bool {
		return c.DesignIndex != chosen.DesignIndex || c.VMs >= chosen.VMs-1 || judge.Expense(c.Outcome) > muchCheaper*judge.Expense(chosen.Outcome) ||
			c.Verdict.Met() || !c.Verdict.Unsure || c.Verdict.Counted
	})
	if len(unproven) > 0 {
		all.add(true, fewRounds, "a fleet of %s meets the objectives on average, but its results vary too much between rounds to be sure; "+
			"raise rounds or duration, and the answer may become much cheaper", text.Several(slices.MinFunc(unproven, judge.BySize).VMs, "VM"))
	}
}

// aboutRareLosses applies the rule of three: n requests without a loss leave room for a chance of 3 in n.
func (all *Findings) aboutRareLosses(rule judge.Rule, c judge.Candidate) {
	// Where runs are counted, the chance already says how often one loses a request.
	if c.Verdict.Counted {
		return
	}
	requests := c.Submitted.Mean * float64(max(c.Verdict.Rounds, c.Verdict.Runs))
	for _, o := range rule.Objectives {
		needed := math.Ceil(3/(1-o.Limit) - 1e-6)
		if o.MayBeLost(c.Outcome, c.Design, c.Verdict.Rounds) && meanOf(o.In(c.Scenario)) == 1 && requests < needed {
			all.add(true, fewRounds, "%s lost none of %.0f requests to failures, but that is too few requests to confirm a %s of %s; raise rounds to %.0f",
				c.Name, requests, Title(o), format(o, o.Limit), math.Ceil(needed/c.Submitted.Mean))
			return
		}
	}
}

// tooClose reports whether the intervals of the expenses of the cheapest fleet and of a rival overlap.
func tooClose(cheapest, rival judge.Candidate) bool {
	lower, higher := slo.Expense(cheapest.Scenario), slo.Expense(rival.Scenario)
	if lower == nil || lower.CI95 == nil || higher.CI95 == nil {
		return false
	}
	return judge.Expense(cheapest.Outcome)+*lower.CI95 >= (1-judge.Clearly)*judge.Expense(rival.Outcome)-*higher.CI95
}
