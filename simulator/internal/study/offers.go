package study

import (
	"cmp"
	"slices"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/simulator/internal/judge"
)

// offersOf lists the best fleet of each type: those that pass first, and the cheapest of them first.
func offersOf(bests []judge.Candidate, entries []entry, inputs answer) (all []v1alpha1.Offer) {
	bests = slices.DeleteFunc(slices.Clone(bests), func(c judge.Candidate) bool { return c.Design.Mixed() })
	slices.SortStableFunc(bests, func(a, b judge.Candidate) int {
		return cmp.Or(order(a.Verdict.Met())-order(b.Verdict.Met()), cmp.Compare(judge.Expense(a.Outcome), judge.Expense(b.Outcome)))
	})
	for _, c := range bests {
		o := v1alpha1.Offer{Scenario: c.Name, PricedVM: pricedVM(c, c.Design.Types[0], inputs.Machines[c.VMType])}
		if time, carried := entryOf(entries, c).TaskTimes[o.TasksPerVM]; carried {
			o.TaskTime = &time
		}
		all = append(all, o)
	}
	return all
}

func entryOf(entries []entry, c judge.Candidate) entry {
	return entries[slices.IndexFunc(entries, func(e entry) bool { return e.Index == c.DesignIndex })]
}

// those returns the candidates whose entries pass a test.
func those(candidates []judge.Candidate, entries []entry, test func(entry) bool) []judge.Candidate {
	return slices.DeleteFunc(slices.Clone(candidates), func(c judge.Candidate) bool { return !test(entryOf(entries, c)) })
}
