package study

import (
	"context"
	"math"

	"emusim.io/emusim/internal/base/random"
	"emusim.io/emusim/internal/model/slo"
	"emusim.io/emusim/simulator/internal/judge"
	"emusim.io/emusim/simulator/internal/scenario"
)

const (
	// A bill in whole hours at most halves where the work comes to fit into one hour fewer.
	deepestStep = 2.05
	// The search for a cheaper size goes by ones for as long as walkingTasks of simulation last, and on a fixed fleet for at least byOnes.
	// Such a fleet is then tried up to furthest times the smallest.
	walkingTasks, byOnes, furthest = 400_000, 16, 8
)

// effortOf returns about how many tasks are simulated to judge a fleet.
func (s *Study) effortOf(ctx context.Context, c scenario.Case) (int64, error) {
	const overhead, warmUps, runs = 200, 3, 64
	survey, err := s.runner.Survey(ctx, c)
	tasks := survey.Tasks + int64(c.VMs) + overhead
	if s.runner.Workload.GoesOn() {
		tasks *= warmUps
	}
	if s.judge.CountsRuns(c.Design) {
		tasks *= runs
	} else if s.runner.Random(c.Design) {
		tasks *= int64(s.spec.Rounds)
	}
	return tasks, err
}

// steps returns how many sizes near one the search can afford to try one by one.
func (p *prober) steps(vms int32) (int32, error) {
	c, err := p.sized(vms)
	if err != nil {
		return 0, err
	}
	each, err := p.effortOf(p.ctx, c)
	return int32(p.walking / max(each, 1)), err
}

// scales reports whether the fleets of the line add and remove VMs.
func (p *prober) scales() bool { return p.base.Design.Fleet.Scaling != nil && p.line.count != keepAll }

// price returns a size with its expected expense, as if it passed.
func (p *prober) price(vms int32) (option, error) {
	c, err := p.sized(vms)
	if err != nil {
		return option{}, err
	}
	outcome, err := p.expected(vms)
	return p.optionOf(c, p.line, outcome), err
}

// judged adds the verdict to a priced option. Only the worlds tell how often a bill runs into another hour.
func (p *prober) judged(o option) (option, error) {
	met, err := p.meets(o.VMs)
	if err != nil || !met {
		return o.failing(p.tried[o.VMs]), err
	}
	if d := o.Design; !p.judge.AveragesBill(d) || !d.Priced() {
		return o, nil
	}
	outcome, err := p.assess(o.VMs)
	return p.optionOf(o.Case, o.line, outcome), err
}

// appraise prices the prober's own fleet, and judges it if it could rival some options.
func (p *prober) appraise(others []option) (option, error) {
	o, err := p.price(p.base.VMs)
	if err != nil || o.shortfall > 0 {
		return o, err
	}
	if best := bestOf(others); best != nil && compareOptions(o, *best) > 0 && !o.rivals(*best) {
		o.unjudged = true
		return o, nil
	}
	return p.judged(o)
}

// mayRival reports whether the line could have a fleet that is about as cheap as the best of other lines, and limits it to such sizes.
func (p *prober) mayRival(best option) (bool, error) {
	d := p.base.Design
	if d.Fleet.Scaling == nil && (p.runner.Workload.GoesOn() || !d.Priced()) && d.Site == nil {
		p.limit = best.VMs
		return p.meets(best.VMs)
	}
	if len(d.Types) > 1 {
		return true, nil
	}
	outcome, err := p.expected(best.VMs)
	return (1-best.tolerance)*judge.LeastExpense(d, outcome) <= best.expense, err
}

// luckiest looks below a size for one that passes though those between do not. Tasks that come and go by the clock can
// happen to fit a smaller fleet better. Runs that are counted for their chance have no such luck.
func (p *prober) luckiest(smallest int32) (int32, error) {
	const farOff = 1
	if p.judge.CountsRuns(p.base.Design) {
		return smallest, nil
	}
	steps, err := p.steps(smallest)
	for vms := smallest - 1; err == nil && vms >= p.floor && steps > 0; vms, steps = vms-1, steps-1 {
		var met bool
		met, err = p.meets(vms)
		if met {
			smallest = vms
		} else if verdict := p.tried[vms]; verdict.Behind || verdict.Shortfall > farOff {
			break
		}
	}
	return smallest, err
}

// cheapest returns the smallest size that passes, and each larger one that is clearly cheaper than those before it. A higher cap
// may spare dear VMs or long leases, and for a load that ends, more VMs may fill their last wave or their last hour better.
// If no size passes, which a smallest of zero says, it returns the one that fell least short.
func (p *prober) cheapest(smallest int32) ([]option, error) {
	if smallest == 0 {
		sizes, least := p.leastShort()
		c, err := p.sized(sizes[least])
		return []option{option{Case: c, line: p.line}.failing(p.tried[c.VMs])}, err
	}
	w := walk{prober: p, smallest: smallest, toBeat: math.Inf(1)}
	last, err := w.try(smallest)
	if err != nil || !p.scales() && (p.runner.Workload.GoesOn() || slo.Expense(last.Scenario) == nil) {
		return w.found, err
	}
	ones, err := p.steps(smallest)
	step, reach := 1.2, p.limit
	if !p.scales() {
		ones = max(ones, byOnes)
		step, reach = 1.05, min(furthest*smallest+ones, reach)
	}
	// gap is from the best size to the one that was tried before it.
	gap := int32(1)
	for vms := smallest; err == nil && vms < reach && w.mayBeCheaper(last); {
		previous := vms
		vms++
		if vms > smallest+ones {
			vms = min(int32(math.Ceil(step*float64(previous))), reach)
		}
		last, err = w.try(vms)
		if w.best.VMs == vms {
			gap = vms - previous
		}
	}
	top, stride := w.best.VMs, max(gap/byOnes, 1)
	for vms := top - stride; err == nil && !p.scales() && vms > top-gap; vms -= stride {
		_, err = w.try(vms)
	}
	return w.found, err
}

// walk is the state of a search for a cheaper size.
type walk struct {
	*prober
	smallest int32
	found    []option
	// best is the expected outcome of the last that was found, and toBeat the expected expense below which another is worth judging.
	best   scenario.Outcome
	toBeat float64
}

func (w *walk) try(vms int32) (scenario.Outcome, error) {
	outcome, err := w.expected(vms)
	if err != nil {
		return outcome, err
	}
	priced, err := w.price(vms)
	if err != nil || w.found != nil && (priced.shortfall > 0 || priced.expense >= (1-judge.Clearly)*w.toBeat) {
		return outcome, err
	}
	o, err := w.judged(priced)
	if err != nil || w.found != nil && (!o.passes() || o.expense >= (1-judge.Clearly)*w.found[len(w.found)-1].expense) {
		return outcome, err
	}
	o.smallest, o.shortfall = w.smallest, 0 // in a kinder world than the expected one, it may keep up
	w.found, w.best, w.toBeat = append(w.found, o), outcome, priced.expense
	// Doubt adds a little to every fleet's mean bill, so only a jump counts.
	if o.expense > judge.BillJump*priced.expense {
		w.toBeat = o.expense
	}
	return outcome, nil
}

// bootCost is what a VM of a design's first type costs before it can work, where the first ones must boot.
func bootCost(d *scenario.Design) float64 {
	if t := d.Types[0]; d.Fleet.ColdStart && t.BootTime != nil {
		return t.Price() * random.Of(*t.BootTime).Mean / 3600
	}
	return 0
}

// mayBeCheaper reports whether a fleet above the last one that was tried could beat the best.
func (w *walk) mayBeCheaper(last scenario.Outcome) bool {
	// No fleet of one type costs less than the time in which its cores work, and in which its VMs boot.
	if t := w.base.Design.Types; len(t) == 1 && slo.EnergyCost(w.best.Scenario) == nil {
		working := t[0].Price() * w.best.VMHours.Mean * meanOf(w.best.Utilization)
		if !w.scales() {
			working += float64(last.VMs+1) * bootCost(w.base.Design)
		}
		if (1-judge.LeastSaving(w.best))*w.toBeat <= working {
			return false
		}
	}
	grows := last.Contended
	if w.scales() {
		grows = last.Capped
	}
	return grows && judge.Expense(last) < deepestStep*w.toBeat
}
