package study

import (
	"cmp"
	"context"
	"math"
	"slices"

	"emusim.io/emusim/internal/model/slo"
	"emusim.io/emusim/simulator/internal/judge"
	"emusim.io/emusim/simulator/internal/scenario"
)

// option is a fleet with all its settings, and what is known of it.
type option struct {
	scenario.Case
	line line
	// shortfall is zero for a fleet that passes. lost is how far it is below the share of requests that a search would ask for.
	shortfall, lost float64
	// expense is the size of a fleet that neither scales nor has a price. It is known only for one that passes, or that is unjudged.
	expense float64
	// tolerance is the saving below which a smaller or a quicker fleet is the better one.
	tolerance float64
	// unjudged marks a fleet that is too dear to be worth judging.
	unjudged bool
	// smallest is the smallest size on its line that passes.
	smallest int32
}

func (o option) passes() bool { return o.shortfall == 0 && !o.unjudged }

// optionOf describes a fleet by its outcome, as if it passed.
func (s *Study) optionOf(c scenario.Case, l line, outcome scenario.Outcome) option {
	o := option{Case: c, line: l, expense: judge.Expense(outcome), tolerance: judge.LeastSaving(outcome)}
	if slo.Expense(outcome.Scenario) == nil && outcome.Scaling == nil {
		o.expense, o.tolerance = float64(c.VMs), 0
	}
	// Without a limit on them, turning requests away would be the way to save.
	if !s.judge.GuardsAcceptance() {
		const step = 0.005
		o.lost = math.Ceil(max(slo.SearchAcceptance-meanOf(outcome.AcceptanceRatio), 0) / step)
	}
	if outcome.VMs == 0 {
		o.shortfall = math.Inf(1)
	} else if outcome.FallsBehind {
		o.shortfall = judge.Hopeless * max(outcome.LoadRatio, 1)
	}
	return o
}

func (o option) failing(v judge.Verdict) option {
	o.shortfall = max(v.Shortfall, math.SmallestNonzeroFloat64)
	return o
}

func compareOptions(a, b option) int {
	const rounding = 1e-9
	if math.Abs(a.expense-b.expense) <= rounding*a.expense {
		a.expense = b.expense
	}
	return cmp.Or(cmp.Compare(a.shortfall, b.shortfall), cmp.Compare(a.lost, b.lost), cmp.Compare(a.expense, b.expense), cmp.Compare(a.VMs, b.VMs))
}

// compareClearly takes options that pass for equal if their expenses differ by too little to matter.
func compareClearly(a, b option) int {
	if a.passes() && b.passes() && a.lost == b.lost && math.Abs(a.expense-b.expense) < judge.Clearly*b.expense {
		return 0
	}
	return compareOptions(a, b)
}

// compareNearMisses is compareOptions, but of two counts that fail about as badly it takes the cheaper.
func compareNearMisses(a, b option) int {
	if a.Design.ChoosesCount() && a.shortfall > 0 && b.shortfall > 0 && a.shortfall < judge.Hopeless && a.rivals(b) && b.rivals(a) {
		a.shortfall = b.shortfall
	}
	return compareOptions(a, b)
}

// bestOf returns the best of some options if it passes, and otherwise nil.
func bestOf(options []option) *option {
	if !slices.ContainsFunc(options, option.passes) {
		return nil
	}
	return new(slices.MinFunc(options, compareOptions))
}

// rivals reports whether an option is about as good as the best.
func (o option) rivals(best option) bool {
	const nearMiss, slightly = 1.05, 0.05
	if !best.passes() && o.Design.ChoosesCount() {
		// Keeping VMs spares their boots, which is not worth any price to a fleet that fails anyway.
		return o.shortfall <= nearMiss*best.shortfall+slightly
	} else if !best.passes() {
		return o.shortfall <= nearMiss*best.shortfall
	}
	return o.shortfall == 0 && o.lost == best.lost && best.expense >= (1-o.tolerance)*o.expense*(1-1e-9)
}

// prefer returns the cheapest option that passes, or else the closest. Of those that are about as good it takes the smallest,
// then the quickest, and then the one with the fewest slots, the usual cut or the fewest kept VMs.
func prefer(ctx context.Context, j judge.Judge, options []option) (option, error) {
	options = slices.DeleteFunc(slices.Clone(options), func(o option) bool { return o.unjudged })
	best := slices.MinFunc(options, compareOptions)
	options = slices.DeleteFunc(options, func(o option) bool { return !o.rivals(best) })
	slices.SortStableFunc(options, func(a, b option) int {
		plainer := cmp.Or(cmp.Compare(a.line.slots, b.line.slots), cmp.Compare(math.Ceil(min(a.line.waves, 1)), math.Ceil(min(b.line.waves, 1))))
		return cmp.Or(cmp.Compare(a.VMs, b.VMs), plainer, compareNearMisses(a, b), cmp.Compare(a.line.count, b.line.count))
	})
	options = slices.DeleteFunc(options, func(o option) bool { return o.VMs > options[0].VMs })
	if len(options) == 1 || options[0].Design.ChoosesCount() {
		return options[0], nil
	}
	var bestScore judge.Score
	for i, o := range options {
		score, err := j.Score(ctx, o.Case, true)
		if err != nil {
			return o, err
		}
		if i == 0 || score.Beats(bestScore) {
			best, bestScore = o, score
		}
	}
	return best, nil
}
