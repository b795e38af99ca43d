package study

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"emusim.io/emusim/api/v1alpha1"
)

// recommend picks the cheapest candidate that meets the objectives, or explains the one that comes closest.
func recommend(all objectives, fleet *v1alpha1.Fleet, candidates []candidate) (*v1alpha1.Recommendation, candidate, bool) {
	best := slices.MinFunc(candidates, func(a, b candidate) int {
		missedA, missedB := len(all.missedBy(a.Scenario)), len(all.missedBy(b.Scenario))
		if missedA > 0 || missedB > 0 {
			return cmp.Or(cmp.Compare(missedA, missedB), cmp.Compare(b.VMs, a.VMs),
				cmp.Compare(meanOf(a.MeanResponseSeconds), meanOf(b.MeanResponseSeconds)))
		}
		return cmp.Or(cmp.Compare(meanOf(a.Cost), meanOf(b.Cost)), cmp.Compare(a.VMs, b.VMs))
	})
	if missed := all.missedBy(best.Scenario); len(missed) > 0 {
		recommendation := &v1alpha1.Recommendation{}
		var causes []string
		for _, o := range missed {
			recommendation.MissedObjectives = append(recommendation.MissedObjectives, o.name)
			causes = append(causes, fmt.Sprintf("%s of %s: %s", o.name, o.format(o.limit), whyMissed(o, best, fleet)))
		}
		recommendation.Message = fmt.Sprintf("no fleet meets the objectives; the closest, %s, misses %s", describe(best), strings.Join(causes, "; and "))
		return recommendation, best, false
	}

	recommendation := &v1alpha1.Recommendation{
		Scenario: best.Name, VMs: best.VMs, VMType: best.VMType, Cost: best.Cost, VMsIfModelExact: best.VMs,
		Message: describe(best) + ": " + strings.Join(highlights(best), ", "),
	}
	for _, c := range candidates {
		if c.vmType == best.vmType && all.metBy(c.Service) {
			recommendation.VMsIfModelExact = min(recommendation.VMsIfModelExact, c.VMs)
		}
	}
	return recommendation, best, true
}

func whyMissed(o objective, c candidate, fleet *v1alpha1.Fleet) string {
	estimate := o.figure(c.Service)
	switch {
	case c.Submitted.Mean == 0:
		return "no request arrived"
	case estimate == nil:
		return "it served no request"
	case o.metBy(c.Service):
		slower := "nothing"
		if figure := o.figure(*c.IfSlower); figure != nil {
			slower = o.format(o.badEnd(figure))
		}
		return fmt.Sprintf("it gets %s if the model is exact, but %s at the slow end of the model's interval; profile more workers or more repetitions",
			o.format(estimate.Mean), slower)
	case o.allows(estimate.Mean):
		return fmt.Sprintf("it gets %s on average, but the 95%% interval reaches %s; simulate more rounds", o.format(estimate.Mean), o.format(o.badEnd(estimate)))
	}
	got := "it gets " + o.format(estimate.Mean)
	switch share := c.Oversized.Mean / c.Submitted.Mean; {
	case o.floor && !o.allows(1-share):
		return fmt.Sprintf("%s, since %.3g%% of the requests have more tasks than it has VMs", got, 100*share)
	case !c.Contended && !o.floor:
		return got + " with every task on a VM of its own, so more VMs cannot help; it takes faster VMs or a faster application"
	case len(fleet.Sizes) > 0:
		return got + "; list larger sizes, or leave fleet.sizes out to search"
	}
	return got + "; raise fleet.maxSize"
}

func describe(c candidate) string {
	words := []string{fmt.Sprint(c.VMs), string(c.VMType), "VMs"}
	if c.VMs == 1 {
		words[2] = "VM"
	}
	return strings.Join(slices.DeleteFunc(words, func(word string) bool { return word == "" }), " ")
}

func highlights(c candidate) []string {
	facts := []string{fmt.Sprintf("%.4g%% of requests served", 100*meanOf(c.AcceptanceRatio))}
	if c.P95ResponseSeconds != nil {
		facts = append(facts, fmt.Sprintf("p95 response %.4g s", c.P95ResponseSeconds.Mean))
	}
	if c.Cost != nil {
		facts = append(facts, fmt.Sprintf("cost %.2f", c.Cost.Mean))
	}
	if share := meanOf(c.ExtrapolatedRatio); share >= 0.005 {
		facts = append(facts, fmt.Sprintf("%.0f%% of the work outside the measured range", 100*share))
	}
	return facts
}

func meanOf(estimate *v1alpha1.Estimate) float64 {
	if estimate == nil {
		return 0
	}
	return estimate.Mean
}
