package study

import (
	"cmp"
	"fmt"
	"slices"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/random"
	"emusim.io/emusim/simulator/internal/scenario"
)

const (
	// A fleet is taken to be sized by the width of a request while it is at most twice as wide as one
	// of at least leastWidth tasks, and busy for less than nearlyIdle of its time.
	leastWidth = 4
	nearlyIdle = 0.3

	pullAdvice = "if the tasks can run one after another, set the source's dispatch to Pull"
)

// warningsAboutDispatch names the settings that a manifest plainly wants. A search always tries fleets that are too small, so only its answer counts.
func warningsAboutDispatch(chosen candidate, candidates []candidate) (warnings []string) {
	asked := slices.DeleteFunc(slices.Clone(candidates), func(c candidate) bool { return len(c.design.Fleet.Sizes) == 0 && c.Name != chosen.Name })
	narrow := slices.DeleteFunc(slices.Clone(asked), func(c candidate) bool { return c.Widest <= int(c.VMs) })
	switch busy := meanOf(chosen.Utilization); {
	case chosen.Widest >= leastWidth && int(chosen.VMs) <= 2*chosen.Widest && busy < nearlyIdle && chosen.Completed.Mean > 0:
		warnings = append(warnings, fmt.Sprintf("%s is only %.2g%% busy, since the tasks of a request, up to %d, all start at once and each on a VM of its own; %s",
			chosen.Name, 100*busy, chosen.Widest, pullAdvice))
	case len(narrow) > 0:
		c := slices.MaxFunc(narrow, bySize)
		warnings = append(warnings, fmt.Sprintf("%s rejects the requests that have more tasks than it has VMs, up to %d; %s", c.Name, c.Widest, pullAdvice))
	}
	// In a search, the fleets just below the answer show whether rejections are what decided it.
	if slices.ContainsFunc(candidates, func(c candidate) bool { return c.TurnedAway && c.design.Fleet.WhenFull != v1alpha1.WhenFullQueue }) {
		warnings = append(warnings, "a request with dispatch Pull is rejected entirely if no slot is free when it arrives; set fleet.whenFull to Queue to let them wait")
	}
	if i := slices.IndexFunc(asked, func(c candidate) bool { return c.Unfit }); i >= 0 {
		warnings = append(warnings, fmt.Sprintf("%s rejects the requests whose tasks ask for more cores, memory or GPUs than its VMs have; see fleet.vmTypes", asked[i].Name))
	}
	if chosen.OverCap != "" {
		warnings = append(warnings, fmt.Sprintf("workload %s: requests that must start more tasks at once than its maxRunningTasks are rejected; raise that, or set dispatch to Pull", chosen.OverCap))
	}
	return warnings
}

func (s *Study) warningsAboutSources() (warnings []string) {
	for i, source := range s.spec.Workload {
		if d := cmp.Or(source.Runtime, source.TaskRuntime); d != nil && d.Pareto != nil && d.Pareto.Shape <= 2 {
			warnings = append(warnings, fmt.Sprintf("workload %s: with a pareto shape of 2 or less, longer and longer tasks appear as the run goes on, "+
				"so waits and their intervals are worse in a longer run; use a logNormal or an empirical distribution", source.Name))
		}
		chosen := s.runner.Workload.NeedsProfile(i) && s.runner.Profiles.First().Sampled() != nil
		if items := s.runner.Profiles.First().Items(); chosen && source.ItemsPerTask == 0 && source.Tasks != nil && random.OfCount(*source.Tasks).Mean > float64(items) {
			warnings = append(warnings, fmt.Sprintf("workload %s: a request with more tasks than the %d items that were profiled is treated as a larger bag, "+
				"with one item in each task; set itemsPerTask to say what a task holds", source.Name, items))
		}
		if source.Trace != nil || source.ItemsPerTask > 0 || !s.runner.Workload.LeavesTasksOpen(i) {
			continue
		}
		switch pulled := source.Dispatch == v1alpha1.DispatchPull; {
		case chosen && !pulled:
			warnings = append(warnings, fmt.Sprintf("workload %s: each request runs the whole bag as one task; set dispatch to Pull, or give it tasks", source.Name))
		case pulled && !chosen && s.runner.Workload.NeedsProfile(i):
			warnings = append(warnings, fmt.Sprintf("workload %s: each request runs the whole bag as one task; set tasks or itemsPerTask", source.Name))
		}
	}
	return warnings
}

// warningsAboutTypes says where the VM types are not used as their fields suggest.
func (s *Study) warningsAboutTypes() (warnings []string) {
	warn := func(applies bool, format string, args ...any) {
		if warning := fmt.Sprintf(format, args...); applies && !slices.Contains(warnings, warning) {
			warnings = append(warnings, warning)
		}
	}
	hosted, needs := s.spec.Infrastructure != nil, s.runner.Workload.HasNeeds()
	for _, t := range s.spec.Fleet.VMTypes {
		p, slots := s.runner.Profiles.Of(t.Name), s.mostSlots(t)
		peak := int64(0)
		if p != nil && p.Fitted != nil {
			peak = p.Fitted.PeakBytes()
		}
		warn(t.Memory != "" && !hosted && peak == 0 && !slices.ContainsFunc(s.spec.Workload, asksForMemory), "memory has no effect without an infrastructure, or tasks that ask for it")
		warn(t.GPUs > 0 && !needs, "gpus has no effect, since no task asks for one; see the source's resources")
		warn(t.Memory != "" && int64(slots)*peak > t.Memory.Bytes(),
			"a measured task used up to %d MiB, and %d of them do not fit the memory of VM type %s", peak>>20, slots, t.Name)
		warn(p == nil && slots == 1 && t.Cores > 1 && !needs && !s.spec.Fleet.ChooseTasksPerVM,
			"VM type %s has %d cores but runs only one task at a time; set maxTasksPerVM", t.Name, t.Cores)
		warn(slots == 1 && needs && !s.spec.Fleet.ChooseTasksPerVM && s.fitsTwice(t),
			"VM type %s has the resources for several tasks but runs only one at a time; set maxTasksPerVM", t.Name)
	}
	return warnings
}

// mostSlots returns the most tasks that the spec puts on a VM of a type. A choice counts as 1, since it keeps within bounds itself.
func (s *Study) mostSlots(t v1alpha1.VMType) (slots int32) {
	for i := range s.designs {
		if d := &s.designs[i]; choosesSlots(d) {
			slots = max(slots, 1)
		} else if uses(d, t) {
			slots = max(slots, cmp.Or(t.MaxTasksPerVM, d.Fleet.MaxTasksPerVM))
		}
	}
	return slots
}

func uses(d *scenario.Design, t v1alpha1.VMType) bool {
	return anyTypeOf(d, func(other v1alpha1.VMType) bool { return other.Name == t.Name })
}

// fitsTwice reports whether a type has room for two tasks of some source.
func (s *Study) fitsTwice(t v1alpha1.VMType) bool {
	return slices.ContainsFunc(s.spec.Workload, func(source v1alpha1.Source) bool {
		r := cmp.Or(source.Resources, &v1alpha1.TaskResources{})
		return 2*max(r.Cores, 1) <= t.Cores && 2*r.GPUs <= t.GPUs && 2*r.Memory.Bytes() <= t.Memory.Bytes()
	})
}
