package judge

import (
	"cmp"
	"math"
	"slices"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/model/slo"
	"emusim.io/emusim/simulator/internal/fleet"
	"emusim.io/emusim/simulator/internal/scenario"
)

// Candidate is a fleet that was tried.
type Candidate struct {
	scenario.Outcome
	Verdict Verdict
	Design  *scenario.Design
	// DesignIndex is the design's place among those of the spec.
	DesignIndex int
}

// AtTheLimit reports whether the fleet is as large as the spec allows.
func (c Candidate) AtTheLimit() bool {
	if sizes := c.Design.Fleet.Sizes; len(sizes) > 0 {
		return c.VMs == slices.Max(sizes)
	}
	return c.VMs >= c.Design.LargestSize()
}

// Clearly is the saving for which a larger fleet replaces a smaller one.
const Clearly = 0.005

// LeastSaving is Clearly for a fleet's own figures. No profile is precise enough to show so little.
func LeastSaving(o scenario.Outcome) float64 {
	const byAModel = 0.015
	if o.ExtrapolatedRatio != nil {
		return byAModel
	}
	return Clearly
}

// Expense is what fleets are compared by: their cost with its energy or, without prices, the hours of one that scales.
// A fleet that only just fits into its last paid hour is dearer than its expected bill.
func Expense(o scenario.Outcome) float64 {
	if o.MeanCost > 0 {
		return slo.Expense(o.Scenario).Mean + o.MeanCost - o.Cost.Mean + o.Commitment
	}
	if expense := slo.Expense(o.Scenario); expense != nil {
		return expense.Mean + o.Commitment
	}
	return o.VMHours.Mean
}

// LeastExpense is about the least that the work of an outcome could cost on a design, however it is run.
// It is zero where only the energy has a price.
func LeastExpense(d *scenario.Design, o scenario.Outcome) float64 {
	if !d.Priced() && slo.Expense(o.Scenario) != nil {
		return 0
	}
	cheapest := slices.MinFunc(d.Types, func(a, b fleet.Type) int { return cmp.Compare(a.Price(), b.Price()) })
	return o.WorkHours * cheapest.Price()
}

// BillJump is the factor from which a mean cost is well above the expected one.
const BillJump = 1.1

// BillMayJump reports whether a fleet's mean cost is well above its expected one.
func BillMayJump(o scenario.Outcome) bool {
	return o.MeanCost > 0 && o.MeanCost > BillJump*o.Cost.Mean
}

// BySize takes the concurrency of a sweep for the size of an infrastructure by itself.
func BySize(a, b Candidate) int {
	if a.VMs == b.VMs && a.Design.Site != nil {
		return cmp.Compare(a.Design.Site.Concurrency, b.Design.Site.Concurrency)
	}
	return cmp.Compare(a.VMs, b.VMs)
}

// byExpense orders fleets by their cost, with that of their energy. Without prices a fleet that scales is judged by its hours,
// since its cap says little. Size and then energy decide between fleets that are otherwise equal.
func byExpense(candidates []Candidate) func(a, b Candidate) int {
	anyScales := slices.ContainsFunc(candidates, func(c Candidate) bool { return c.Scaling != nil })
	energy := func(c Candidate) float64 { return cmp.Or(c.EnergyKWh, &v1alpha1.Estimate{}).Mean }
	return func(a, b Candidate) int {
		const rounding = 1e-9
		x, y := Expense(a.Outcome), Expense(b.Outcome)
		if slo.Expense(a.Scenario) == nil && !anyScales || math.Abs(x-y) <= rounding*x {
			x = y
		}
		return cmp.Or(cmp.Compare(x, y), BySize(a, b), cmp.Compare(energy(a), energy(b)))
	}
}

// Pick returns the cheapest candidate that passes, or else the smallest that does about as well as any.
func Pick(candidates []Candidate) Candidate {
	passing := slices.DeleteFunc(slices.Clone(candidates), func(c Candidate) bool {
		return !c.Verdict.Met() || c.Verdict.Glanced // the search found that one dearer, and its own cost is less sure
	})
	if len(passing) == 0 {
		return closest(candidates)
	}
	best := slices.MinFunc(passing, byExpense(candidates))
	least := Expense(best.Outcome)
	for _, c := range passing {
		if c.DesignIndex == best.DesignIndex && c.VMs < best.VMs && least > (1-LeastSaving(c.Outcome))*Expense(c.Outcome) {
			best = c
		}
	}
	return best
}

func closest(candidates []Candidate) Candidate {
	best := candidates[0]
	for _, c := range candidates[1:] {
		if c.Verdict.Closer(best.Verdict) || !best.Verdict.Closer(c.Verdict) && BySize(c, best) > 0 {
			best = c
		}
	}
	smallest := best
	for _, c := range candidates {
		if c.DesignIndex == best.DesignIndex && c.VMs < smallest.VMs && c.Verdict.Near(best.Verdict) {
			smallest = c
		}
	}
	// Where each VM up to the limit still helps, a few less are no better an answer.
	if best.AtTheLimit() && 2*smallest.VMs > best.VMs {
		return best
	}
	return smallest
}

// BestOfEachDesign picks from candidates in order of their designs.
func BestOfEachDesign(candidates []Candidate) (bests []Candidate) {
	for _, group := range groups(candidates, func(a, b Candidate) bool { return a.DesignIndex == b.DesignIndex }) {
		bests = append(bests, Pick(group))
	}
	return bests
}

// groups cuts candidates into runs of those that are alike.
func groups(candidates []Candidate, alike func(a, b Candidate) bool) (all [][]Candidate) {
	for i, c := range candidates {
		if i == 0 || !alike(candidates[i-1], c) {
			all = append(all, nil)
		}
		all[len(all)-1] = append(all[len(all)-1], c)
	}
	return all
}

// Finalists returns the best fleet of each variant, from candidates in order of their variants. With no objectives the best is the largest.
func (r Rule) Finalists(candidates []Candidate) (finalists []Candidate) {
	for _, group := range groups(candidates, func(a, b Candidate) bool { return a.Variant == b.Variant }) {
		if len(r.Objectives) == 0 {
			finalists = append(finalists, slices.MaxFunc(group, BySize))
		} else {
			finalists = append(finalists, Pick(group))
		}
	}
	return finalists
}
