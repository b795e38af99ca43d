package study

import (
	"context"
	"math"

	"emusim.io/emusim/internal/model/slo"
	"emusim.io/emusim/simulator/internal/scenario"
)

const (
	// clearly is the saving for which a larger fleet replaces a smaller one.
	clearly = 0.005
	// A bill in whole hours at most halves where the work comes to fit into one hour fewer.
	deepestStep = 2.05
	// The search for a cheaper fleet goes up to furthest times the smallest, and at first by ones.
	furthest, byOnes = 8, 16
)

// expenseOf is what fleets are compared by: their cost with its energy or, without prices, the hours of one that scales.
func expenseOf(o scenario.Outcome) float64 {
	if expense := slo.Expense(o.Scenario); expense != nil {
		return expense.Mean
	}
	return o.VMHours.Mean
}

// cheapest looks above the smallest fleet that meets the objectives for one that costs less. A higher cap may spare
// dear VMs or long leases, and for a load that ends, more VMs may fill their last wave or their last hour better.
func (p *prober) cheapest(ctx context.Context, smallest int32) (int32, error) {
	d := p.base.Design
	scales := d.Fleet.Scaling != nil
	first := p.tried[smallest].outcome
	if !scales && (p.runner.Workload.GoesOn() || slo.Expense(first.Scenario) == nil) {
		return smallest, nil
	}
	best, step := smallest, 1.05
	if scales {
		step = 1.2
	}
	try := func(vms int32) (scenario.Outcome, error) {
		met, err := p.meets(ctx, vms)
		outcome := p.tried[vms].outcome
		if met && expenseOf(outcome) < (1-clearly)*expenseOf(p.tried[best].outcome) {
			best = vms
		}
		return outcome, err
	}
	// below is the size that was tried before the best.
	below, limit := smallest, d.LargestSize()
	for vms, last := smallest, first; vms < limit && (scales || vms < furthest*smallest+byOnes) && p.mayBeCheaper(last, p.tried[best].outcome); {
		previous := vms
		if vms++; scales || vms > smallest+byOnes {
			vms = min(int32(math.Ceil(step*float64(previous))), limit)
		}
		var err error
		if last, err = try(vms); err != nil {
			return 0, err
		} else if best == vms {
			below = previous
		}
	}
	for vms, stride := best, max((best-below)/byOnes, 1); !scales && vms-stride > below; vms -= stride {
		if _, err := try(vms - stride); err != nil {
			return 0, err
		}
	}
	return best, nil
}

// mayBeCheaper reports whether a fleet above the last one that was tried could beat the best.
func (p *prober) mayBeCheaper(last, best scenario.Outcome) bool {
	if last.Scaling != nil {
		return last.Capped
	}
	// No fleet of one type costs less than the time in which its cores work.
	if t := p.base.Design.Types; len(t) == 1 && slo.EnergyCost(best.Scenario) == nil &&
		(1-2*clearly)*expenseOf(best) <= float64(*t[0].PricePerHour)*best.VMHours.Mean*meanOf(best.Utilization) {
		return false
	}
	return last.Contended && expenseOf(last) < deepestStep*expenseOf(best)
}
