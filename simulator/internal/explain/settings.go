package explain

import (
	"cmp"
	"slices"
	"strings"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/simulator/internal/fleet"
	"emusim.io/emusim/simulator/internal/judge"
	"emusim.io/emusim/simulator/internal/scenario"
)

// settingCheck finds a setting that does nothing in a scenario, or that lacks its counterpart.
type settingCheck struct {
	code    code
	warning string
	// shared is set for a setting that is in order as long as one scenario has a use for it.
	shared bool
	test   func(c judge.Candidate, config *fleet.Config) (isSet, hasEffect bool)
}

var settingChecks = []settingCheck{{
	unusedSetting, "maxQueueLength has no effect while whenFull is Reject", true,
	func(_ judge.Candidate, f *fleet.Config) (bool, bool) { return f.Policy.MaxQueueLength > 0, canWait(f) },
}, {
	unusedSetting, "queueOrder has no effect: it needs requests with deadlines, and whenFull: Queue", true,
	func(c judge.Candidate, f *fleet.Config) (bool, bool) {
		return f.Policy.QueueOrder == v1alpha1.QueueOrderEarliestDeadline, canWait(f) && c.DeadlineRatio != nil
	},
}, {
	unusedSetting, "placement has no effect, since scaling.deadline places tasks itself", true,
	func(_ judge.Candidate, f *fleet.Config) (bool, bool) {
		return f.Policy.Placement != "", f.ByDeadline() == nil || f.Policy.Placement == v1alpha1.PlacementGreedy
	},
}, {
	unusedSetting, "recovery has no effect, since nothing fails; set fleet.failures or use a Spot type", true,
	func(c judge.Candidate, f *fleet.Config) (bool, bool) {
		return f.Policy.Recovery != nil && !isRented(c), f.CanFail()
	},
}, {
	unusedSetting, "bootTime has no effect on a fleet that neither scales nor loses VMs; coldStart makes its VMs boot", true,
	func(c judge.Candidate, f *fleet.Config) (bool, bool) {
		return c.Design.AnyType(hasBootTime) && !isRented(c), f.Boots()
	},
}, {
	optimisticSetting, "VMs are ready the instant that they are asked for, since their type has no bootTime", false,
	func(c judge.Candidate, f *fleet.Config) (bool, bool) {
		hostsBoot := c.Design.Site != nil && c.Design.Site.Spec.BootWorkflow != ""
		return f.Boots() && !isRented(c), hostsBoot || !c.Design.AnyType(func(t fleet.Type) bool { return !hasBootTime(t) && !t.Fixed() })
	},
}, {
	unusedSetting, "billing has no effect and there is no cost, since the VM types have no pricePerHour", true,
	func(c judge.Candidate, f *fleet.Config) (bool, bool) {
		return f.Policy.Billing != nil, c.Design.Priced()
	},
}, {
	unusedSetting, "the prices of transfers have no effect, since no request has an input or an output", true,
	func(c judge.Candidate, f *fleet.Config) (bool, bool) {
		b := f.Policy.Billing
		return b != nil && b.InboundPerGB+b.OutboundPerGB+b.InternalPerGB > 0, movesData(c)
	},
}, {
	unusedSetting, "storagePerGBMonth has no effect, since there is neither a diskGB nor a request with data", true,
	func(c judge.Candidate, f *fleet.Config) (bool, bool) {
		return f.Policy.Billing != nil && f.Policy.Billing.StoragePerGBMonth > 0, c.Data != nil
	},
}, {
	unusedSetting, "megabytesPerSecond has no effect, since no request has an input or an output", true,
	func(c judge.Candidate, _ *fleet.Config) (bool, bool) {
		return c.Design.AnyType(hasBandwidth), movesData(c)
	},
}, {
	optimisticSetting, "the requests' data takes no time to move on a type without megabytesPerSecond", false,
	func(c judge.Candidate, _ *fleet.Config) (bool, bool) {
		return movesData(c), !c.Design.AnyType(func(t fleet.Type) bool { return !hasBandwidth(t) })
	},
}, {
	unusedSetting, "no request has a deadline, so scaling.deadline starts a VM whenever that would end a task sooner", false,
	func(c judge.Candidate, f *fleet.Config) (bool, bool) {
		return f.ByDeadline() != nil, c.DeadlineRatio != nil
	},
}, {
	unusedSetting, "scaling.deadline has no types to choose from; vertical and vmChoice need a mix with several types that have no count", true,
	func(c judge.Candidate, f *fleet.Config) (bool, bool) {
		d, choices := f.ByDeadline(), 0
		for _, t := range c.Design.Types {
			if !t.Fixed() && !t.Fallback {
				choices++
			}
		}
		return d != nil && (d.Vertical || d.VMChoice != v1alpha1.VMChoiceCost), choices > 1
	},
}, {
	unusedSetting, "vmChoice cannot compare prices, since the VM types have none; it takes the first type that meets the deadline", false,
	func(c judge.Candidate, f *fleet.Config) (bool, bool) {
		d := f.ByDeadline()
		return d != nil && d.VMChoice != v1alpha1.VMChoiceSpeed && c.Design.Mixed(), c.Design.Priced()
	},
}, {
	unusedSetting, "the mix's weights apply only to scaling.minVMs, since scaling.deadline chooses each further type", true,
	func(c judge.Candidate, f *fleet.Config) (bool, bool) {
		return c.Design.AnyType(func(t fleet.Type) bool { return t.Weight > 0 }), f.ByDeadline() == nil
	},
}, {
	unusedSetting, "every size is below scaling.minVMs, the mix's counts or a step of the schedule, so the fleet gets fewer VMs than those ask for", true,
	func(c judge.Candidate, f *fleet.Config) (bool, bool) {
		asked := c.Design.KeptVMs()
		for _, step := range cmp.Or(f.Policy.Scaling, &v1alpha1.Scaling{}).Schedule {
			asked = max(asked, step.VMs)
		}
		return asked > 0 && len(c.Design.Fleet.Sizes) > 0, asked <= c.VMs
	},
}, {
	unusedSetting, "the fleet cannot grow, since its VMs can never be busier than the target and its tolerance; lower the target, or raise maxTasksPerVM", false,
	func(c judge.Candidate, f *fleet.Config) (bool, bool) {
		if f.Policy.Scaling == nil || f.Policy.Scaling.Utilization == nil || f.Policy.Scaling.Utilization.Tolerance == nil {
			return false, false
		}
		u, profiled := f.Policy.Scaling.Utilization, c.ExtrapolatedRatio != nil
		return true, c.Design.AnyType(func(t fleet.Type) bool {
			return u.Target*(1+*u.Tolerance) < 1 && (profiled || u.Target*(1+*u.Tolerance) < float64(f.SlotsOf(t))/float64(t.Cores))
		})
	},
}, {
	unusedSetting, "chooseTasksPerVM has no effect on a mix, nor on a type with its own maxTasksPerVM", true,
	func(c judge.Candidate, _ *fleet.Config) (bool, bool) {
		return c.Design.Fleet.ChooseTasksPerVM && !isRented(c), c.Design.ChoosesSlots()
	},
}}

// isRented reports whether a fleet is a catalogue's, which has settings that the user did not write.
func isRented(c judge.Candidate) bool { return c.Design.Fleet.Catalogue != nil }

func hasBootTime(t fleet.Type) bool { return t.BootTime != nil }

func canWait(f *fleet.Config) bool {
	return f.Queue || f.ByDeadline() != nil || f.Policy.Placement == v1alpha1.PlacementGreedy
}

// aboutSettings names what the spec sets to no effect. Whether a request has a deadline or data
// shows only in the outcomes, since it may come from a trace.
func (all *Findings) aboutSettings(spec v1alpha1.Simulation, candidates []judge.Candidate) {
	for _, check := range settingChecks {
		var variants []string
		applies, used := false, false
		for _, c := range candidates {
			isSet, hasEffect := check.test(c, scenario.Case{VMs: c.VMs, Design: c.Design, Tuning: c.Tuning}.Config())
			applies, used = applies || isSet && !hasEffect, used || isSet && hasEffect
			if isSet && !hasEffect && c.Variant != "" {
				variants = append(variants, string(c.Variant))
			} else if isSet && !hasEffect && len(c.Design.Fleet.VMTypes) > 1 && c.VMType != "" {
				variants = append(variants, "the fleets of "+string(c.VMType))
			}
		}
		where := ""
		if len(variants) > 0 && !check.shared {
			where = "in " + strings.Join(slices.Compact(variants), ", ") + ": "
		}
		all.add(applies && (!used || !check.shared), check.code, "%s%s", where, check.warning)
	}
	all.add(spec.Profile != nil && slices.ContainsFunc(candidates, func(c judge.Candidate) bool { return movesData(c) && c.Design.AnyType(hasBandwidth) }), input,
		"the requests' data adds to their time, though the profile's times already include the transfers that were measured")
}

func hasBandwidth(t fleet.Type) bool { return t.MegabytesPerSecond > 0 }

func movesData(c judge.Candidate) bool {
	return c.Data != nil && c.Data.InboundGB.Mean+c.Data.OutboundGB.Mean+c.Data.InternalGB.Mean > 0
}
