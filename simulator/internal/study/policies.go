package study

import (
	"fmt"
	"slices"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/simulator/internal/explain"
	"emusim.io/emusim/simulator/internal/fleet"
	"emusim.io/emusim/simulator/internal/scenario"
)

// checkPolicies refuses the settings that do not go together.
func (s *Study) checkPolicies() error {
	for i := 0; s.spec.Fleet != nil && i < len(s.designs); i++ {
		if err := s.checkDesign(&s.designs[i]); err != nil {
			return err
		}
	}
	return nil
}

func (s *Study) checkDesign(d *scenario.Design) error {
	config := s.runner.Configure(scenario.Case{VMs: 1, Design: d})
	setting := config.NeedsScheduler()
	if config.Policy.Scaling != nil && config.Policy.Scaling.Queue != nil {
		setting = "scaling.queue"
	}
	if config.Binds() && setting != "" {
		return fault.Invalidf("%s cannot be used with placement Greedy or scaling.deadline, which assign each task to a VM on arrival; "+
			"use scaling.queue, or another placement", setting)
	}
	if err := checkMix(d); err != nil {
		return err
	}
	for _, t := range d.Types {
		if err := checkSpot(t, d.Fleet.VMTypes, config); err != nil {
			return fmt.Errorf("VM type %s: %w", t.Name, err)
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
		return fault.Invalidf("%s; shorten spot.shortage, or raise spot.share", explain.Shortages(t))
	case t.Spot.Fallback == "" && t.Spot.Shortage != "" && config.ByDeadline() != nil:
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

// Beyond mostShort of the time, a spell without a type is too long to warm up for.
const mostShort = 0.9
