package study

import (
	"cmp"
	"slices"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/data/workload"
	"emusim.io/emusim/internal/model/slo"
	"emusim.io/emusim/simulator/internal/explain"
	"emusim.io/emusim/simulator/internal/fleet"
	"emusim.io/emusim/simulator/internal/judge"
)

// usualConfidences show what certainty costs.
var usualConfidences = []float64{0.5, slo.DefaultConfidence, 0.99}

// recommend describes the chosen fleet, which passes.
func recommend(l *ledger, spec v1alpha1.Simulation, inputs answer, chosen judge.Candidate, candidates []judge.Candidate, result *draft) {
	rule := inputs.Rule
	r := &v1alpha1.Recommendation{
		Scenario: chosen.Name, Variant: chosen.Variant, VMs: chosen.VMs, VMType: chosen.VMType, Tuning: chosen.Tuning, Cost: chosen.Cost, Chance: chosen.Chance,
		Message: explain.Answer(spec, rule, chosen), LimitedBy: explain.LimitedBy(rule, chosen, candidates),
		VMsIfModelExact: chosen.VMs, StorageBytesPerSecond: chosen.BytesPerSecond,
		Fleet: resolve(chosen, inputs), Currency: chosen.Design.Fleet.Currency,
		UnmeasuredType: chosen.Carried || chosen.Design.AnyType(func(t fleet.Type) bool { return slices.Contains(inputs.UnlikeWorkers, t.Name) }),
	}
	if job := r.Fleet.Job; job != nil && !workload.IsPlain(job.Arrangement) {
		arranged := cmp.Or(l.get(partOf(partFirstTasks, chosen)).Bag, &bag{})
		job.FirstTasks, job.CostBySize = arranged.FirstTasks, arranged.CostBySize
	}
	if rule.Confidence > 0 {
		r.Confidence = &rule.Confidence
	}
	if rule.Confidence > 0 || explain.IsAGamble(rule, chosen) {
		r.Certainty = certainties(l, rule, chosen, candidates)
	}
	// A smaller fleet that lost on its cost says nothing of the model's uncertainty.
	byCost := slices.ContainsFunc(candidates, func(c judge.Candidate) bool {
		return c.DesignIndex == chosen.DesignIndex && c.VMs < chosen.VMs && c.Verdict.Met()
	})
	r.CostPerBag, r.CostPerMonth = explain.Rates(spec, chosen)
	if (chosen.ExtrapolatedRatio != nil || chosen.Carried) && !byCost {
		a := l.get(partOf(partDoubts, chosen))
		r.VMsIfModelExact, r.Doubts = min(cmp.Or(a.VMs, chosen.VMs), chosen.VMs), a.Doubts
	}
	result.Recommendation = r
	result.note(explain.AboutChoice(spec, rule, chosen, candidates), explain.AboutMargin(rule, chosen, r, byCost))
}

// recommendNone describes the closest fleet, and what stands in its way.
func recommendNone(l *ledger, rule judge.Rule, closest, largest judge.Candidate, candidates []judge.Candidate) *v1alpha1.Recommendation {
	r := &v1alpha1.Recommendation{Closest: closest.Name}
	for _, miss := range closest.Verdict.Misses {
		r.MissedObjectives = append(r.MissedObjectives, explain.Title(miss.Objective))
	}
	if rule.Confidence > 0 {
		r.Confidence = &rule.Confidence
	}
	// A fleet with no chance at all is not held back by doubt.
	if rule.Confidence > 0 && closest.Verdict.Chance > 0 {
		r.Certainty = certainties(l, rule, closest, candidates)
		if closest.ExtrapolatedRatio != nil || closest.Carried {
			r.Doubts = l.get(partOf(partDoubts, closest)).Doubts
		}
	}
	r.Message = explain.Failure{Rule: rule, Closest: closest, Largest: largest, Doubts: r.Doubts}.Message()
	return r
}

func certaintyOf(c judge.Candidate, confidence float64) v1alpha1.Certainty {
	return v1alpha1.Certainty{Confidence: confidence, VMs: c.VMs, Chance: c.Chance, Cost: slo.Expense(c.Scenario)}
}

func certainties(l *ledger, rule judge.Rule, c judge.Candidate, candidates []judge.Candidate) (rows []v1alpha1.Certainty) {
	levels := slices.Clone(usualConfidences)
	if rule.Confidence > 0 {
		levels = append(levels, rule.Confidence)
	}
	for _, confidence := range slices.Compact(slices.Sorted(slices.Values(levels))) {
		if rule.FixedRounds && c.PeriodSeconds == 0 && confidence > rule.Confidence && judge.RunsFor(confidence) > int(c.Verdict.Rounds) {
			break // so few runs cannot show it
		}
		own := certaintyOf(c, confidence)
		reached, row := c.Verdict.Chance >= confidence, v1alpha1.Certainty{Confidence: confidence}
		switch {
		case rule.Confidence > 0 && confidence >= rule.Confidence && !c.Verdict.Met():
		case rule.Confidence > 0 && confidence >= rule.Confidence && (reached || confidence == rule.Confidence):
			row = own
		default:
			p := partOf(partCertainty, c)
			p.Confidence = confidence
			row = l.get(p).Certainty
		}
		// A fleet that is in the table keeps the figures that it has there.
		for _, listed := range candidates {
			cheaper := listed.Cost != nil && row.Cost != nil && judge.Expense(listed.Outcome) < (1-judge.LeastSaving(listed.Outcome))*row.Cost.Mean
			better := listed.VMs <= row.VMs || cheaper && confidence > rule.Confidence && listed.VMs > c.VMs
			if listed.DesignIndex == c.DesignIndex && better && confidence != rule.Confidence && listed.Verdict.Chance >= confidence {
				row = certaintyOf(listed, confidence)
			}
		}
		// The search looks for the smallest fleet, and this one may have been chosen because it is cheaper still.
		isDearer := own.Cost != nil && row.Cost != nil && own.Cost.Mean < (1-judge.LeastSaving(c.Outcome))*row.Cost.Mean
		if reached && c.Verdict.Met() && (row.VMs == 0 || row.VMs >= c.VMs || isDearer) {
			row = own
		}
		rows = append(rows, row)
	}
	return rows
}
