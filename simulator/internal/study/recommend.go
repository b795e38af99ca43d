package study

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/model/slo"
)

// bySize takes the concurrency of a sweep for the size of an infrastructure by itself.
func bySize(a, b candidate) int {
	if a.VMs == b.VMs && a.design.Site != nil {
		return cmp.Compare(a.design.Site.Concurrency, b.design.Site.Concurrency)
	}
	return cmp.Compare(a.VMs, b.VMs)
}

func byEnergy(a, b candidate) int { return cmp.Compare(meanOf(a.EnergyKWh), meanOf(b.EnergyKWh)) }

// byExpense orders fleets by their cost, with that of their energy. Without prices a fleet that scales is judged by its hours,
// since its cap says little. Size and then energy decide between fleets that are otherwise equal.
func byExpense(candidates []candidate) func(a, b candidate) int {
	anyScales := slices.ContainsFunc(candidates, func(c candidate) bool { return c.Scaling != nil })
	return func(a, b candidate) int {
		const rounding = 1e-9
		x, y := expenseOf(a.Outcome), expenseOf(b.Outcome)
		if slo.Expense(a.Scenario) == nil && !anyScales || math.Abs(x-y) <= rounding*x {
			x = y
		}
		return cmp.Or(cmp.Compare(x, y), bySize(a, b), byEnergy(a, b))
	}
}

// clearlyByAModel takes the place of clearly where runtimes are predicted, since no profile is precise enough to show less.
const clearlyByAModel = 0.02

// pick returns the cheapest candidate that meets the objectives, or else the closest of those that miss the fewest.
func pick(all objectives, candidates []candidate, closer func(a, b candidate) int) candidate {
	cheaper := byExpense(candidates)
	best := slices.MinFunc(candidates, func(a, b candidate) int {
		missedA, missedB := len(all.missedBy(a.Outcome)), len(all.missedBy(b.Outcome))
		if missedA > 0 || missedB > 0 {
			return cmp.Or(cmp.Compare(missedA, missedB), closer(a, b))
		}
		return cheaper(a, b)
	})
	// More VMs of the same design have to save clearly, as in the search.
	least, saving := expenseOf(best.Outcome), clearly
	if best.IfSlower != nil {
		saving = clearlyByAModel
	}
	for _, c := range candidates {
		if c.designIndex == best.designIndex && c.VMs < best.VMs && len(all.missedBy(c.Outcome)) == 0 && least > (1-saving)*expenseOf(c.Outcome) {
			best = c
		}
	}
	return best
}

// bestOfEachVariant takes candidates in order of their variants. With no objectives the best is the largest.
func bestOfEachVariant(all objectives, candidates []candidate) (finalists []candidate) {
	larger := func(a, b candidate) int {
		return cmp.Or(bySize(b, a), cmp.Compare(meanOf(a.MeanResponseSeconds), meanOf(b.MeanResponseSeconds)))
	}
	for len(candidates) > 0 {
		count := 1
		for count < len(candidates) && candidates[count].Variant == candidates[0].Variant {
			count++
		}
		if len(all) == 0 {
			finalists = append(finalists, slices.MaxFunc(candidates[:count], bySize))
		} else {
			finalists = append(finalists, pick(all, candidates[:count], larger))
		}
		candidates = candidates[count:]
	}
	return finalists
}

// recommend picks the cheapest finalist that meets the objectives, or explains the one that comes closest.
func recommend(all objectives, finalists, candidates []candidate) (*v1alpha1.Recommendation, candidate, bool) {
	best := pick(all, finalists, func(a, b candidate) int { return cmp.Compare(all.shortfall(a.Scenario), all.shortfall(b.Scenario)) })
	if missed := all.missedBy(best.Outcome); len(missed) > 0 {
		recommendation := &v1alpha1.Recommendation{}
		for _, o := range missed {
			recommendation.MissedObjectives = append(recommendation.MissedObjectives, o.title())
		}
		which := "the closest"
		if best.VMs > 0 && len(best.design.Fleet.Sizes) == 0 && best.VMs == best.design.Fleet.MaxSize {
			which = "the largest that was tried"
		}
		recommendation.Message = fmt.Sprintf("no fleet meets the objectives; %s is %s. It %s", which, describe(best), explain(missed, best))
		return recommendation, best, false
	}

	recommendation := &v1alpha1.Recommendation{
		Scenario: best.Name, Variant: best.Variant, VMs: best.VMs, VMType: best.VMType, Tuning: best.Tuning, Cost: best.Cost,
		Message: describe(best) + ": " + strings.Join(highlights(best), ", "),
	}
	recommendation.LimitedBy = limitedBy(all, best, candidates)
	return recommendation, best, true
}

// sizeIfModelExact returns the size that the best fleet would need without the model's uncertainty. Searched is what a search
// that trusted the model found, or zero. A smaller fleet that lost on its cost says nothing of that uncertainty.
func sizeIfModelExact(all objectives, best candidate, candidates []candidate, searched int32) int32 {
	size := best.VMs
	for _, c := range candidates {
		if c.designIndex != best.designIndex || c.VMs >= best.VMs || !all.metBy(c.Outcome) {
			continue
		}
		if costsMore := expenseOf(best.Outcome) < (1-clearly)*expenseOf(c.Outcome); costsMore {
			searched = 0
		} else {
			size = min(size, c.VMs)
		}
	}
	return min(size, cmp.Or(searched, size))
}
