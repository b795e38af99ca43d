package study

import (
	"cmp"
	"context"
	"math"
	"slices"

	"emusim.io/emusim/simulator/internal/judge"
	"emusim.io/emusim/simulator/internal/scenario"
)

const (
	// Types are tried, the most promising first, until so many in a row have brought no gain, or so many have failed.
	typesPatience, mostFailures = 10, 30
	// A type is not tried unless it could cost less than this share of the best. Its least cost may be overstated by leastAllowance.
	worthTrying, leastAllowance = 0.98, 0.97
	// cautious is the normal score of the world that a fleet is usually sized for.
	cautious = 1.28
	// Types whose tasks differ by less than asQuick are as likely as each other to be in time.
	asQuick = 0.03
)

// offer is one type of a catalogue, and its best fleet once it has been tried.
type offer struct {
	index  int
	design *scenario.Design
	// machine is nil for one of the user's own that is taken as it is.
	machine *scenario.Machine
	slots   []int32

	tried, passes bool
	outcome       scenario.Outcome
}

func (o *offer) price() float64   { return o.design.Types[0].Price() }
func (o *offer) expense() float64 { return judge.Expense(o.outcome) }

// each is the least time of a whole VM that a task takes, and quickest the least time that it lasts.
func (o *offer) each(score float64) float64 {
	least := math.Inf(1)
	for _, tasks := range o.slots {
		least = min(least, o.machine.Stretch(int(tasks), score)/float64(tasks))
	}
	return least
}

func (o *offer) quickest() float64 { return o.machine.Stretch(int(slices.Min(o.slots)), cautious) }

// doubt is how much more than its expected bill a type costs on average.
func (o *offer) doubt() float64 { return math.Exp(o.machine.Spread * o.machine.Spread / 2) }

// workHours returns the least hours of its VMs that the load takes, from those of a type that passed.
func (o *offer) workHours(like *offer, score float64) float64 {
	own, other := o.machine, like.machine
	tasks := int(cmp.Or(like.outcome.TasksPerVM, like.slots[0]))
	longer := own.Stretch(1, score) / other.Stretch(1, score)
	share := func(has, wants int64) float64 { return longer * float64(has) / float64(max(wants, 1)) }
	return like.outcome.Work.Scaled(
		o.each(score)/(other.Stretch(tasks, score)/float64(tasks)), share(int64(other.Type.VCPUs), int64(own.Type.VCPUs)),
		share(other.Type.UsableMiB(), own.Type.UsableMiB()), share(int64(other.Type.GPUs), int64(own.Type.GPUs)),
	)
}

func (o *offer) hasNoMoreThan(other *offer) bool {
	a, b := o.machine.Type, other.machine.Type
	return a.VCPUs <= b.VCPUs && a.UsableMiB() <= b.UsableMiB() && a.GPUs <= b.GPUs
}

// ranking finds the cheapest of some offers, and simulates few of them.
type ranking struct {
	*Study
	ctx context.Context
	// open holds those that may still be worth trying. like is the cheapest machine that has passed, or nil.
	open []*offer
	like *offer
	// least is the lowest expense so far. failed is the latest offer that did not pass.
	least  float64
	failed *offer
}

// rank tries the offers that the spec lists, and then those of the others that may be cheaper.
func (s *Study) rank(ctx context.Context, listed, others []*offer) (*ranking, error) {
	r := &ranking{Study: s, ctx: ctx, open: slices.Clone(others), least: math.Inf(1)}
	for _, o := range listed {
		if err := r.try(o); err != nil {
			return nil, err
		}
	}
	for misses, failures := 0, 0; len(r.open) > 0 && misses < typesPatience && failures < mostFailures; {
		before, o := r.least, r.next()
		if err := r.try(o); err != nil {
			return nil, err
		}
		switch {
		case !o.passes:
			failures++
		case r.least < (1-judge.Clearly)*before:
			misses = 0
		default:
			misses++
		}
	}
	return r, nil
}

func (r *ranking) next() *offer {
	promise := r.likelyExpense
	// Where the cheapest has failed, the best in what it lacked shows soonest whether any will do.
	switch failed := r.failed; {
	case r.like != nil || failed == nil:
	case failed.outcome.Unfit:
		promise = func(o *offer) float64 { return -float64(o.machine.Type.UsableMiB()) * float64(o.machine.Type.VCPUs) }
	case failed.outcome.VMs >= failed.design.LargestSize():
		promise = func(o *offer) float64 { return o.each(cautious) }
	default:
		promise = func(o *offer) float64 { return math.Round(math.Log(o.quickest()) / asQuick) }
	}
	return slices.MinFunc(r.open, func(a, b *offer) int {
		return cmp.Or(cmp.Compare(promise(a), promise(b)), cmp.Compare(a.price(), b.price()))
	})
}

// try finds an offer's best fleet, and closes the offers that are then known to do no better.
func (r *ranking) try(o *offer) error {
	var near found
	if r.like != nil && o.machine != nil {
		near.VMs = r.likelySize(o)
	}
	best, _, err := r.choose(r.ctx, r.judge, scenario.Case{Design: o.design}, near)
	if err != nil {
		return err
	}
	o.tried, o.passes = true, best.passes()
	if o.passes {
		o.outcome, _, err = r.judge.Assess(r.ctx, best.Case)
		r.least = min(r.least, o.expense())
	} else {
		o.outcome, err = r.newProber(r.ctx, r.judge, best.Case).expected(best.VMs)
		o.outcome.VMs = best.VMs
	}
	// A fleet on another plan pays for other hours, or loses VMs, and so says nothing of the offers that are open.
	onOtherPlan := len(r.open) > 0 && r.open[0].design.Types[0].Plan != o.design.Types[0].Plan
	if o.machine == nil || onOtherPlan {
		return err
	}
	if !o.passes {
		r.failed = o
	} else if r.like == nil || o.expense() < r.like.expense() {
		r.like = o
	}
	r.open = slices.DeleteFunc(r.open, func(other *offer) bool {
		return other == o || r.isNoBetter(other, o) || r.like != nil && r.leastExpense(other) >= worthTrying*r.least
	})
	return err
}

// isNoBetter reports whether an offer can only do worse than one that was tried.
func (r *ranking) isNoBetter(o, tried *offer) bool {
	const rounding = 0.999
	slower := o.quickest() >= rounding*tried.quickest()
	weaker := o.each(0) >= rounding*tried.each(0) && o.each(cautious) >= rounding*tried.each(cautious)
	smaller := !r.runner.Workload.HasNeeds() || o.hasNoMoreThan(tried)
	switch {
	case tried.passes:
		return slices.Equal(o.slots, tried.slots) && o.price() >= tried.price() && slower && weaker && smaller
	case tried.outcome.Unfit:
		return smaller
	case tried.outcome.VMs >= tried.design.LargestSize():
		return slower && weaker && smaller
	}
	return o.quickest() >= (1-asQuick)*tried.quickest()
}

// staysOn reports whether each VM of an offer is paid for all of the time.
func (r *ranking) staysOn(o *offer) bool {
	return o.design.Fleet.Scaling == nil && r.runner.Workload.GoesOn()
}

func (r *ranking) leastExpense(o *offer) float64 {
	hours := leastAllowance * o.workHours(r.like, 0)
	if r.staysOn(o) {
		period := r.runner.Workload.Period() / 3600
		hours = max(hours, period)
	}
	return hours*o.price() + bootCost(o.design)
}

func (r *ranking) likelySize(o *offer) int32 {
	larger := o.workHours(r.like, cautious) / r.like.workHours(r.like, cautious)
	vms := math.Ceil((float64(r.like.outcome.VMs) - 0.5) * larger)
	if !(vms >= 1) {
		return 1
	}
	return int32(min(vms, float64(o.design.LargestSize())))
}

// likelyExpense orders the offers. Until one has passed, it is only in proportion to an expense.
func (r *ranking) likelyExpense(o *offer) float64 {
	like := r.like
	switch {
	case o.passes:
		return o.expense()
	case like == nil:
		return o.price() * o.each(0) * o.doubt()
	case r.staysOn(o):
		return like.expense() * o.price() / like.price() * float64(r.likelySize(o)) / float64(like.outcome.VMs)
	}
	work := func(o *offer) float64 { return o.price() * o.workHours(like, 0) * o.doubt() }
	// What is paid beyond the work grows with the size of a VM, as its root does in a queue.
	waste := max(like.expense()/work(like)-1, 0) * math.Sqrt(like.each(0)/o.each(0))
	return work(o) * (1 + waste)
}
