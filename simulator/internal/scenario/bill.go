package scenario

import (
	"cmp"
	"context"
	"errors"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/simulator/internal/billing"
	"emusim.io/emusim/simulator/internal/fleet"
	"emusim.io/emusim/simulator/internal/kernel"
)

// ShortestTerm is the seconds for which a VM is reserved at the least.
const ShortestTerm = 30 * 24 * 3600

// commitment returns what the reserved VMs of a load that ends would cost for the rest of their term. A count or a list of
// sizes may be machines that the user has, and a duration is their word on how long the fleet is kept.
func (r *Runner) commitment(d *Design, s series[round]) (cost float64) {
	if r.Workload.GoesOn() || r.Spec.Duration != "" {
		return 0
	}
	for i, t := range d.Types {
		if t.Plan == v1alpha1.PlanReserved && (t.ChoosesCount || t.Count == 0 && len(d.Fleet.Sizes) == 0) {
			cost += s.amount(func(x *round) float64 { return x.Types[i].Cost * max(ShortestTerm/max(x.End.Seconds(), 1)-1, 0) }).Mean
		}
	}
	return cost
}

// A run that starts empty has no work from before it, and leaves some of its own for after it. Its bill would then cover
// less than the work that counts. In the steady state the two are equal, so such a run takes its bill from there.

// BilledSeconds returns the time that is paid for a VM of a case that is there from the start, and until the load ends.
func (r *Runner) BilledSeconds(c Case, end float64) float64 {
	tariff := billing.TariffOf(v1alpha1.Billing{})
	if prices := c.Design.Fleet.Billing; prices != nil && c.Design.Types[0].Plan != v1alpha1.PlanReserved {
		tariff = billing.TariffOf(*prices)
	}
	return tariff.Billed(max(kernel.FromSeconds(end), kernel.FromDuration(r.Spec.Duration.Value()), 1)).Seconds()
}

// billFrom replaces what a fleet that scales used and paid with those of its steady state.
func (o *Outcome) billFrom(steady Outcome) {
	if o.Scaling == nil || steady.FallsBehind {
		return
	}
	o.Cost, o.CostByResource, o.ByType, o.Data = steady.Cost, steady.CostByResource, steady.ByType, steady.Data
	o.VMHours, o.VMsCreated, o.Utilization, o.Scaling = steady.VMHours, steady.VMsCreated, steady.Utilization, steady.Scaling
	o.PeriodSeconds, o.CountedSeconds, o.billWarmUp = steady.PeriodSeconds, steady.CountedSeconds, steady.WarmUpSeconds
}

// billedAs returns the case that the bill of one is from.
func (r *Runner) billedAs(ctx context.Context, c Case) (Case, error) {
	if c.WarmUp > 0 || c.Design.Fleet.Scaling == nil || !r.Workload.GoesOn() {
		return c, nil
	}
	outcome, err := r.Run(ctx, c)
	c.WarmUp = outcome.billWarmUp
	return c, err
}

// replay returns a run of traces that leaves no backlog, with the bill for the tasks that still run at its end.
func (s *steadying) replay(ctx context.Context) (Outcome, error) {
	o := *s.fromEmpty
	if o.Scaling == nil || o.leftOver < negligible {
		return o, nil
	}
	steady, err := s.runAfter(ctx, s.warmUpStep(s.c))
	if err != nil {
		return o, UnlessOverwhelmed(err)
	}
	o.billFrom(steady)
	return o, nil
}

// story returns a run from the beginning that the user has described. A fleet is to be kept for good, though,
// so one that does clearly worse once it has forgotten its cold start is judged by that.
func (s *steadying) story(ctx context.Context, found backlog) (Outcome, error) {
	if overloaded, err := s.overloaded(ctx); overloaded || err != nil {
		return *s.fromEmpty, err
	}
	const noticeable = 0.05
	o, hosted := *s.fromEmpty, s.hasEvents(s.c.Design)
	if hosted || !s.Judged {
		o.TooShort = found.share(s.period) > noticeable
	}
	if (hosted || !s.Judged) && o.Scaling == nil {
		return o, nil
	}
	steady, err := s.runAfter(ctx, found.warmUp)
	if err != nil {
		return o, UnlessOverwhelmed(err)
	}
	if !hosted && s.Judged && isWorse(steady.Service, o.Service, noticeable) {
		return steady, nil
	}
	o.billFrom(steady)
	return o, nil
}

func (s *steadying) runAfter(ctx context.Context, warmUp float64) (Outcome, error) {
	c := s.c
	c.WarmUp = warmUp
	return s.runAsIs(ctx, c)
}

// UnlessOverwhelmed returns any error but that of a fleet that is too small to be simulated.
func UnlessOverwhelmed(err error) error {
	if errors.Is(err, fleet.ErrOverwhelmed) {
		return nil
	}
	return err
}

// isWorse reports whether any time is longer by some share, or any ratio lacks that much more of being whole.
func isWorse(a, b v1alpha1.Service, share float64) bool {
	for figure := range figureCount {
		x, y := figure.Of(a), cmp.Or(figure.Of(b), figure.Of(a))
		switch {
		case x == nil:
		case figure.IsRatio() && 1-x.Mean > (1+share)*(1-y.Mean):
			return true
		case !figure.IsRatio() && x.Mean > (1+share)*y.Mean:
			return true
		}
	}
	return false
}
