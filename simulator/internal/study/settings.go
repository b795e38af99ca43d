package study

import (
	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/simulator/internal/fleet"
)

// settingCheck finds a setting that does nothing in a scenario, or that lacks its counterpart.
type settingCheck struct {
	warning string
	// shared is set for a setting that is in order as long as one scenario has a use for it.
	shared bool
	test   func(c candidate, config *fleet.Config) (isSet, hasEffect bool)
}

var settingChecks = []settingCheck{{
	"maxQueueLength has no effect while whenFull is Reject", true,
	func(_ candidate, f *fleet.Config) (bool, bool) { return f.Policy.MaxQueueLength > 0, canWait(f) },
}, {
	"queueOrder has no effect: it needs requests with deadlines, and whenFull: Queue", true,
	func(c candidate, f *fleet.Config) (bool, bool) {
		return f.Policy.QueueOrder == v1alpha1.QueueOrderEarliestDeadline, canWait(f) && c.DeadlineRatio != nil
	},
}, {
	"placement has no effect, since scaling.deadline places tasks itself", true,
	func(_ candidate, f *fleet.Config) (bool, bool) {
		return f.Policy.Placement != "", byDeadline(f) == nil || f.Policy.Placement == v1alpha1.PlacementGreedy
	},
}, {
	"recovery has no effect, since nothing fails; set fleet.failures or use a Spot type", true,
	func(_ candidate, f *fleet.Config) (bool, bool) { return f.Policy.Recovery != nil, f.CanFail() },
}, {
	"bootTime has no effect on a fleet that neither scales nor loses VMs; coldStart makes its VMs boot", true,
	func(c candidate, f *fleet.Config) (bool, bool) { return anyType(c, hasBootTime), f.Boots() },
}, {
	"VMs are ready the instant that they are asked for, since their type has no bootTime", false,
	func(c candidate, f *fleet.Config) (bool, bool) {
		hostsBoot := c.design.Site != nil && c.design.Site.Spec.BootWorkflow != ""
		return f.Boots(), hostsBoot || !anyType(c, func(t fleet.Type) bool { return !hasBootTime(t) && !t.Fixed() })
	},
}, {
	"billing has no effect and there is no cost, since the VM types have no pricePerHour", true,
	func(c candidate, f *fleet.Config) (bool, bool) { return f.Policy.Billing != nil, c.design.Priced() },
}, {
	"the prices of transfers have no effect, since no request has an input or an output", true,
	func(c candidate, f *fleet.Config) (bool, bool) {
		b := f.Policy.Billing
		return b != nil && b.InboundPerGB+b.OutboundPerGB+b.InternalPerGB > 0, movesData(c)
	},
}, {
	"storagePerGBMonth has no effect, since there is neither a diskGB nor a request with data", true,
	func(c candidate, f *fleet.Config) (bool, bool) {
		return f.Policy.Billing != nil && f.Policy.Billing.StoragePerGBMonth > 0, c.Data != nil
	},
}, {
	"megabytesPerSecond has no effect, since no request has an input or an output", true,
	func(c candidate, _ *fleet.Config) (bool, bool) { return anyType(c, hasBandwidth), movesData(c) },
}, {
	"the requests' data takes no time to move on a type without megabytesPerSecond", false,
	func(c candidate, _ *fleet.Config) (bool, bool) {
		return movesData(c), !anyType(c, func(t fleet.Type) bool { return !hasBandwidth(t) })
	},
}, {
	"no request has a deadline, so scaling.deadline starts a VM whenever that would end a task sooner", false,
	func(c candidate, f *fleet.Config) (bool, bool) { return byDeadline(f) != nil, c.DeadlineRatio != nil },
}, {
	"scaling.deadline has no types to choose from; vertical and vmChoice need a mix with several types that have no count", true,
	func(c candidate, f *fleet.Config) (bool, bool) {
		d, choices := byDeadline(f), 0
		for _, t := range c.design.Types {
			if !t.Fixed() && !t.Fallback {
				choices++
			}
		}
		return d != nil && (d.Vertical || d.VMChoice != v1alpha1.VMChoiceCost), choices > 1
	},
}, {
	"vmChoice cannot compare prices, since the VM types have none; it takes the first type that meets the deadline", false,
	func(c candidate, f *fleet.Config) (bool, bool) {
		d := byDeadline(f)
		return d != nil && d.VMChoice != v1alpha1.VMChoiceSpeed && c.design.Mixed(), c.design.Priced()
	},
}, {
	"the mix's weights apply only to scaling.minVMs, since scaling.deadline chooses each further type", true,
	func(c candidate, f *fleet.Config) (bool, bool) {
		return anyType(c, func(t fleet.Type) bool { return t.Weight > 0 }), byDeadline(f) == nil
	},
}, {
	"every size is below scaling.minVMs, the mix's counts or a step of the schedule, so the fleet gets fewer VMs than those ask for", true,
	func(c candidate, f *fleet.Config) (bool, bool) {
		counts, asked := 0, 0
		for _, t := range c.design.Types {
			counts += t.Count
		}
		if s := f.Policy.Scaling; s != nil {
			asked = int(s.MinVMs)
			for _, step := range s.Schedule {
				asked = max(asked, int(step.VMs))
			}
		}
		return max(counts, asked) > 0 && len(c.design.Fleet.Sizes) > 0, max(counts, asked) <= f.VMs
	},
}, {
	"the fleet cannot grow, since its VMs can never be busier than the target and its tolerance; lower the target, or raise maxTasksPerVM", false,
	func(c candidate, f *fleet.Config) (bool, bool) {
		if f.Policy.Scaling == nil || f.Policy.Scaling.Utilization == nil || f.Policy.Scaling.Utilization.Tolerance == nil {
			return false, false
		}
		u, profiled := f.Policy.Scaling.Utilization, c.ExtrapolatedRatio != nil
		return true, anyType(c, func(t fleet.Type) bool {
			return u.Target*(1+*u.Tolerance) < 1 && (profiled || u.Target*(1+*u.Tolerance) < float64(f.SlotsOf(t))/float64(t.Cores))
		})
	},
}, {
	"chooseTasksPerVM has no effect on a mix, nor on a type with its own maxTasksPerVM", true,
	func(c candidate, _ *fleet.Config) (bool, bool) {
		return c.design.Fleet.ChooseTasksPerVM, choosesSlots(c.design)
	},
}}

func hasBootTime(t fleet.Type) bool { return t.BootTime != nil }

func byDeadline(f *fleet.Config) *v1alpha1.DeadlineScaling {
	if f.Policy.Scaling == nil {
		return nil
	}
	return f.Policy.Scaling.Deadline
}

func canWait(f *fleet.Config) bool {
	return f.Queue || byDeadline(f) != nil || f.Policy.Placement == v1alpha1.PlacementGreedy
}
