package study

import (
	"math"

	"emusim.io/emusim/internal/model/slo"
	"emusim.io/emusim/simulator/internal/judge"
	"emusim.io/emusim/simulator/internal/scenario"
)

const (
	// A bill in whole hours at most halves where the work comes to fit into one hour fewer.
	deepestStep = 2.05
	// The search for a cheaper fleet goes up to furthest times the smallest, and at first by ones.
	furthest, byOnes = 8, 16
)

// cheapest looks above the smallest fleet that meets the objectives for one that costs less. A higher cap may spare
// dear VMs or long leases, and for a load that ends, more VMs may fill their last wave or their last hour better.
func (p *prober) cheapest(smallest int32) (int32, error) {
	d := p.base.Design
	scales := d.Fleet.Scaling != nil
	if !scales && p.runner.Workload.GoesOn() {
		return smallest, nil
	}
	first, err := p.expected(smallest)
	if err != nil || !scales && slo.Expense(first.Scenario) == nil {
		return smallest, err
	}
	// Only the worlds tell how often a bill runs into another hour.
	settle := func(outcome scenario.Outcome) (scenario.Outcome, error) {
		if p.judge.CountsRuns(d) && p.runner.Predicts(d) {
			return p.assess(outcome.VMs)
		}
		return outcome, nil
	}
	best, err := settle(first)
	if err != nil {
		return 0, err
	}
	step := 1.05
	if scales {
		step = 1.2
	}
	try := func(vms int32) (scenario.Outcome, error) {
		outcome, err := p.expected(vms)
		if err != nil || outcome.VMs == 0 || judge.Expense(outcome) >= (1-judge.Clearly)*toBeat(best) {
			return outcome, err
		}
		if met, err := p.meets(vms); !met {
			return outcome, err
		}
		settled, err := settle(outcome)
		if err == nil && judge.Expense(settled) < (1-judge.Clearly)*judge.Expense(best) {
			best = settled
		}
		return outcome, err
	}
	// below is the size that was tried before the best.
	below, limit := smallest, d.LargestSize()
	for vms, last := smallest, first; vms < limit && (scales || vms < furthest*smallest+byOnes) && p.mayBeCheaper(last, best); {
		previous := vms
		if vms++; scales || vms > smallest+byOnes {
			vms = min(int32(math.Ceil(step*float64(previous))), limit)
		}
		if last, err = try(vms); err != nil {
			return 0, err
		} else if best.VMs == vms {
			below = previous
		}
	}
	for vms, stride := best.VMs, max((best.VMs-below)/byOnes, 1); !scales && vms-stride > below; vms -= stride {
		if _, err := try(vms - stride); err != nil {
			return 0, err
		}
	}
	return best.VMs, nil
}

// toBeat is the expected bill below which another fleet is worth a look. Doubt adds a little to every fleet's mean bill,
// so only a jump counts.
func toBeat(o scenario.Outcome) float64 {
	if !judge.BillMayJump(o) {
		o.MeanCost = 0
	}
	return judge.Expense(o)
}

// mayBeCheaper reports whether a fleet above the last one that was tried could beat the best.
func (p *prober) mayBeCheaper(last, best scenario.Outcome) bool {
	if last.Scaling != nil {
		return last.Capped
	}
	// No fleet of one type costs less than the time in which its cores work.
	if t := p.base.Design.Types; len(t) == 1 && slo.EnergyCost(best.Scenario) == nil &&
		(1-judge.Clearly-judge.LeastSaving(best))*toBeat(best) <= float64(*t[0].PricePerHour)*best.VMHours.Mean*meanOf(best.Utilization) {
		return false
	}
	return last.Contended && judge.Expense(last) < deepestStep*judge.Expense(best)
}
