package explain

import (
	"fmt"
	"slices"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/text"
	"emusim.io/emusim/internal/data/workload"
	"emusim.io/emusim/simulator/internal/fleet"
	"emusim.io/emusim/simulator/internal/scenario"
)

// Shortages says why a Spot type is often not to be had.
func Shortages(t fleet.Type) string {
	short, _ := t.Shortages()
	return fmt.Sprintf("it is unavailable for %s of the time, since an interruption comes every %s (spot.share times meanTimeToInterruption) and each starts a shortage of %s",
		text.Percent(short, 3), text.Span(t.Spot.Share*t.MeanTimeToInterruption.Value().Seconds()), text.Span(t.Spot.Shortage.Value().Seconds()))
}

// aboutPolicies names the settings of sources that no fleet has a use for, and the reverse.
func (in Inputs) aboutPolicies(all *Findings) {
	some := func(test func(*fleet.Config) bool) bool {
		return in.anyDesign(func(d *scenario.Design) bool { return test(in.Runner.Configure(scenario.Case{VMs: 1, Design: d})) })
	}
	anySource := func(test func(v1alpha1.Source) bool) bool { return slices.ContainsFunc(in.Spec.Workload, test) }
	pulls := anySource(func(source v1alpha1.Source) bool { return source.Dispatch == v1alpha1.DispatchPull })
	all.add(anySource(func(source v1alpha1.Source) bool { return source.Weight > 0 }) && !some(func(c *fleet.Config) bool { return c.Policy.Sharing != "" }),
		unusedSetting, "the sources' weights have no effect without fleet.sharing")
	all.add(some(func(c *fleet.Config) bool { return c.Policy.Preemption != "" && !c.Priorities }),
		unusedSetting, "preemption has no effect, since all requests have the same priority")
	all.add(some(func(c *fleet.Config) bool { return c.Priorities }) && !pulls && !some(func(c *fleet.Config) bool { return canWait(c) || c.Policy.Preemption != "" }),
		unusedSetting, "priorities have no effect while nothing waits; set whenFull: Queue, or preemption")
	all.add(some(func(c *fleet.Config) bool { return (c.Backfills() || c.Policy.Sharing != "") && !c.Queue }),
		unusedSetting, "backfill and sharing apply only to waiting requests, but whenFull is Reject; set it to Queue")
	all.add(!in.Runner.Judged && some(func(c *fleet.Config) bool {
		return c.Policy.Scaling != nil && c.Policy.Scaling.Queue != nil && c.Policy.Placement == "" &&
			slices.ContainsFunc(c.Types, func(t fleet.Type) bool { return c.SlotsOf(t) > 1 })
	}), idleCores, "each task goes to the emptiest VM, which keeps VMs from falling idle and uses up those on standby; "+
		"set placement to Pack, or to LeastLoaded if your scheduler works that way")
	const oftenShort = 0.25
	for _, d := range in.Designs {
		for _, t := range d.Types {
			if short, _ := t.Shortages(); short > oftenShort {
				all.add(true, input, "VM type %s: %s", t.Name, Shortages(t))
			}
		}
	}
	for i := 0; workload.Backfills(in.Spec.Simulation) && i < len(in.Spec.Workload); i++ {
		all.add(!in.Runner.Workload.HasRequestedTimes(i), optimisticSetting,
			"workload %s: the requests have no requested time, so backfill uses their exact runtimes, which no real scheduler knows; "+
				"in a trace, set columns.requestedTime", in.Spec.Workload[i].Name)
	}
}
