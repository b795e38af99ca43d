package study

import (
	"fmt"
	"slices"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/base/text"
	"emusim.io/emusim/internal/data/workload"
	"emusim.io/emusim/simulator/internal/fleet"
	"emusim.io/emusim/simulator/internal/scenario"
)

// checkPolicies refuses the settings that do not go together.
func (s *Study) checkPolicies() error {
	for i := 0; s.spec.Fleet != nil && i < len(s.designs); i++ {
		d := &s.designs[i]
		config, setting := s.runner.Configure(scenario.Case{VMs: 1, Design: d}), ""
		if setting = config.NeedsScheduler(); config.Policy.Scaling != nil && config.Policy.Scaling.Queue != nil {
			setting = "scaling.queue"
		}
		if config.Binds() && setting != "" {
			return fault.Invalidf("%s cannot be used with placement Greedy or scaling.deadline, which assign each task to a VM on arrival; use scaling.queue, or another placement", setting)
		}
		if err := checkMix(d); err != nil {
			return err
		}
		for _, t := range d.Types {
			if err := checkSpot(t, d.Fleet.VMTypes, config); err != nil {
				return fmt.Errorf("VM type %s: %w", t.Name, err)
			}
		}
	}
	return nil
}

func checkMix(d *scenario.Design) error {
	chosen := slices.DeleteFunc(slices.Clone(d.Fleet.Mix), func(entry v1alpha1.MixEntry) bool { return !entry.ChooseCount })
	switch {
	case len(chosen) == 0:
	case len(chosen) > 1 || chosen[0].Count > 0 || chosen[0].Weight > 0:
		return fault.Invalidf("set chooseCount on one entry of the mix, which then has no count and no weight")
	case d.Fleet.Scaling == nil || !d.Priced():
		return fault.Invalidf("chooseCount compares the cost of permanent VMs with that of autoscaled ones, so it needs scaling and prices")
	case !slices.ContainsFunc(d.Types, func(t fleet.Type) bool { return !t.Fixed() && !t.Fallback }):
		return fault.Invalidf("the mix needs an entry with neither count nor chooseCount, as the type that is added when the fleet grows")
	}
	return nil
}

func checkSpot(t fleet.Type, all []v1alpha1.VMType, config *fleet.Config) error {
	if t.Spot == nil {
		return nil
	}
	i := slices.IndexFunc(all, func(other v1alpha1.VMType) bool { return other.Name == t.Spot.Fallback })
	switch short, _ := t.Shortages(); {
	case t.Plan != v1alpha1.PlanSpot:
		return fault.Invalidf("spot needs plan: Spot")
	case short > mostShort:
		return fault.Invalidf("%s; shorten spot.shortage, or raise spot.share", describeShortages(t))
	case t.Spot.Fallback == "" && t.Spot.Shortage != "" && byDeadline(config) != nil:
		return fault.Invalidf("with scaling.deadline, spot.shortage needs spot.fallback")
	case t.Spot.Fallback == "":
	case i < 0 || all[i].Plan != v1alpha1.PlanOnDemand:
		return fault.Invalidf("spot.fallback is %s, and must name one of vmTypes with the plan OnDemand", t.Spot.Fallback)
	case all[i].Cores < t.Cores || all[i].GPUs < t.GPUs || all[i].Memory != "" && all[i].Memory.Bytes() < t.Memory.Bytes() ||
		config.SlotsOf(fleet.Type{VMType: all[i]}) < config.SlotsOf(t):
		return fault.Invalidf("its fallback %s has fewer cores, GPUs or slots, or less memory, and so cannot take its tasks", t.Spot.Fallback)
	}
	return nil
}

// A type that cannot be had for more than oftenShort of the time gets a warning. Beyond mostShort, a spell is too long to warm up for.
const oftenShort, mostShort = 0.25, 0.9

func describeShortages(t fleet.Type) string {
	short, _ := t.Shortages()
	return fmt.Sprintf("it is unavailable for %s of the time, since an interruption comes every %s (spot.share times meanTimeToInterruption) and each starts a shortage of %s",
		text.Percent(short, 3), text.Span(t.Spot.Share*t.MeanTimeToInterruption.Value().Seconds()), text.Span(t.Spot.Shortage.Value().Seconds()))
}

// warningsAboutPolicies names the settings of sources that no fleet has a use for, and the reverse.
func (s *Study) warningsAboutPolicies() (warnings []string) {
	some := func(test func(*fleet.Config) bool) bool {
		return slices.ContainsFunc(s.designs, func(d scenario.Design) bool { return test(s.runner.Configure(scenario.Case{VMs: 1, Design: &d})) })
	}
	anySource := func(test func(v1alpha1.Source) bool) bool { return slices.ContainsFunc(s.spec.Workload, test) }
	warn := func(applies bool, warning string) {
		if applies {
			warnings = append(warnings, warning)
		}
	}
	pulls := anySource(func(source v1alpha1.Source) bool { return source.Dispatch == v1alpha1.DispatchPull })
	warn(anySource(func(source v1alpha1.Source) bool { return source.Weight > 0 }) && !some(func(c *fleet.Config) bool { return c.Policy.Sharing != "" }),
		"the sources' weights have no effect without fleet.sharing")
	warn(some(func(c *fleet.Config) bool { return c.Policy.Preemption != "" && !c.Priorities }), "preemption has no effect, since all requests have the same priority")
	warn(some(func(c *fleet.Config) bool { return c.Priorities }) && !pulls && !some(func(c *fleet.Config) bool { return canWait(c) || c.Policy.Preemption != "" }),
		"priorities have no effect while nothing waits; set whenFull: Queue, or preemption")
	warn(some(func(c *fleet.Config) bool { return (c.Backfills() || c.Policy.Sharing != "") && !c.Queue }), "backfill and sharing apply only to waiting requests, but whenFull is Reject; set it to Queue")
	warn(anySource(func(source v1alpha1.Source) bool { return source.Checkpoint != nil }) && !some(func(c *fleet.Config) bool {
		return c.Policy.Preemption == v1alpha1.PreemptionRestart || c.CanFail() && c.Policy.Recovery != nil && c.Policy.Recovery.Policy != v1alpha1.RecoveryDrop
	}), "checkpoint has no effect, since no task ever restarts; it needs preemption: Restart, or failures with a recovery")
	warn(some(func(c *fleet.Config) bool {
		return c.Policy.Scaling != nil && c.Policy.Scaling.Queue != nil && c.Policy.Placement == "" && slices.ContainsFunc(c.Types, func(t fleet.Type) bool { return c.SlotsOf(t) > 1 })
	}), "each task goes to the emptiest VM, which keeps VMs from falling idle and uses up those on standby; set placement to Pack, or to LeastLoaded if your scheduler works that way")
	for _, d := range s.designs {
		for _, t := range d.Types {
			if short, _ := t.Shortages(); short > oftenShort {
				warning := fmt.Sprintf("VM type %s: %s", t.Name, describeShortages(t))
				warn(!slices.Contains(warnings, warning), warning)
			}
		}
	}
	return warnings
}

// warningsAboutBackfill says where backfill knows more than a real scheduler would.
func (s *Study) warningsAboutBackfill() (all []string) {
	for i := 0; workload.Backfills(s.spec.Simulation) && i < len(s.spec.Workload); i++ {
		if !s.runner.Workload.HasRequestedTimes(i) {
			all = append(all, fmt.Sprintf("workload %s: the requests have no requested time, so backfill uses their exact runtimes, which no real scheduler knows; "+
				"in a trace, set columns.requestedTime", s.spec.Workload[i].Name))
		}
	}
	return all
}
