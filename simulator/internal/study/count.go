package study

import (
	"cmp"
	"math"
	"slices"

	"emusim.io/emusim/simulator/internal/fleet"
)

// varyCount goes up to the count that needs no other VMs, or that would cost more than the best fleet by itself.
func (ch *chooser) varyCount() error {
	d := ch.base.Design
	most := cmp.Or(ch.base.VMs, d.LargestSize()) - d.FixedVMs()
	start := *cmp.Or(ch.near.Tuning.ChosenCount, new(int32(noStart)))
	switch {
	case ch.base.VMs == 0:
		all, err := ch.try(line{count: keepAll})
		if err == nil && !all.passes() {
			most, err = ch.affordableCount(most)
		}
		if err != nil {
			return err
		}
		if all.passes() {
			most = all.VMs - d.FixedVMs()
		}
		if all.passes() && ch.keptServeBest() {
			ch.floor = all.smallest
		}
	case start != noStart && ch.keptServeBest():
		if all, err := ch.try(line{count: most}); err != nil || all.shortfall > 0 {
			// No count passes then, and the answer's own shows best what a smaller fleet would do.
			ch.options = nil
			if err == nil {
				_, err = ch.try(line{count: start})
			}
			return err
		}
	}
	return ch.vary(0, max(most, 0), start, ch.tryCount)
}

// keptServeBest reports whether no fleet serves better than one of the same size whose VMs are all kept.
func (ch *chooser) keptServeBest() bool {
	return ch.differOnlyInPrice() && ch.base.Design.Config(1).ByDeadline() == nil
}

func (ch *chooser) affordableCount(most int32) (int32, error) {
	none, err := ch.try(line{})
	if err != nil || !none.passes() {
		return most, err
	}
	outcome, err := ch.judge.Expected(ch.ctx, none.Case)
	each := ch.base.Design.ChosenType().Price() * cmp.Or(outcome.PeriodSeconds, outcome.Seconds) / 3600
	return int32(min(math.Ceil(none.expense/max(each, math.SmallestNonzeroFloat64)), float64(most))), err
}

// tryCount is try, unless arithmetic shows that keeping so many VMs cannot win.
func (ch *chooser) tryCount(count int32) (option, error) {
	// A bill is for the work in its period, which is not quite the work that arrives in it.
	const allowance = 0.97
	d, l := ch.base.Design, line{count: count}
	best := bestOf(ch.options)
	if best == nil || !ch.differOnlyInPrice() {
		return ch.try(l)
	}
	outcome, err := ch.judge.Expected(ch.ctx, best.Case)
	if err != nil {
		return option{}, err
	}
	kept, cheapest := float64(count)*outcome.PeriodSeconds/3600, math.Inf(1)
	for i := range d.Types {
		if t := &d.Types[i]; !t.ChoosesCount {
			cheapest = min(cheapest, t.Price())
		}
	}
	least := kept*d.ChosenType().Price() + max(allowance*outcome.WorkHours-kept, 0)*cheapest
	if (1-best.tolerance)*least > best.expense {
		return option{Case: best.Case, line: l, expense: least, unjudged: true}, nil
	}
	return ch.try(l)
}

// differOnlyInPrice reports whether all types of the design do the same work equally fast, and every fleet does all of a steady load.
func (ch *chooser) differOnlyInPrice() bool {
	d, config := ch.base.Design, ch.base.Design.Config(1)
	kept := d.ChosenType()
	differs := func(t fleet.Type) bool {
		return t.Cores != kept.Cores || t.Speed != kept.Speed || t.Noise != kept.Noise || t.MaxTasksPerVM != kept.MaxTasksPerVM ||
			t.Memory != kept.Memory || t.GPUs != kept.GPUs || t.MegabytesPerSecond != kept.MegabytesPerSecond
	}
	steady := ch.runner.Workload.GoesOn() && !ch.runner.HasBatchBeside()
	servesAll := config.Queue && config.Policy.MaxQueueLength == 0 && !config.CanFail()
	return steady && servesAll && d.Priced() && d.Site == nil && len(ch.runner.Profiles) == 0 && !slices.ContainsFunc(d.Types, differs)
}
