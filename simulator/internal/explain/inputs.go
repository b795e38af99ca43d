package explain

import (
	"cmp"
	"slices"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/random"
	"emusim.io/emusim/internal/base/text"
	"emusim.io/emusim/simulator/internal/fleet"
	"emusim.io/emusim/simulator/internal/judge"
	"emusim.io/emusim/simulator/internal/scenario"
)

// Inputs is a spec with all that it names, before any fleet is tried.
type Inputs struct {
	Spec    v1alpha1.SimulationRunSpec
	Runner  *scenario.Runner
	Designs []scenario.Design
	Rule    judge.Rule
	// Bags and Calibrations are what has been worked out from the profiles and the infrastructure.
	Bags         []v1alpha1.BagEstimate
	Calibrations []v1alpha1.Calibration
}

// Findings says where the inputs are not what the user may think, and what an answer has to assume of them.
func (in Inputs) Findings() (all Findings) {
	in.aboutProfiles(&all)
	if in.Runner.Topology != nil {
		in.aboutInfrastructure(&all)
	}
	all.add(in.Spec.Rounds == 1 && in.anyDesign(in.Runner.Random), fewRounds, "a single round gives no confidence interval; raise rounds")
	if in.Spec.Fleet == nil {
		return all
	}
	in.aboutTypes(&all)
	in.aboutSources(&all)
	in.aboutPolicies(&all)
	load, bySchedule := in.Runner.Workload, scenario.Fleets(in.Designs).Cycles != nil
	all.addEach(input, slices.Concat(load.Warnings(), load.PeriodWarnings(), []string{load.ClockWarning(bySchedule)})...)
	if len(in.Rule.Objectives) == 0 {
		return all
	}
	waits := in.anyDesign(func(d *scenario.Design) bool { return d.Fleet.WhenFull == v1alpha1.WhenFullQueue })
	all.add(waits && !load.GoesOn() && !in.Rule.LimitsTime(), noTimeLimit,
		"the load is a batch with no time limit, so any fleet finishes it eventually; set a limit with maxMeanResponse or a deadline")
	all.addEach(aboutTheLoad, load.Assumptions()...)
	in.aboutSample(&all)
	in.aboutWorkers(&all)
	return all
}

func (in Inputs) anyDesign(test func(*scenario.Design) bool) bool {
	for i := range in.Designs {
		if test(&in.Designs[i]) {
			return true
		}
	}
	return false
}

func (in Inputs) aboutSources(all *Findings) {
	for i, source := range in.Spec.Workload {
		d := cmp.Or(source.Runtime, source.TaskRuntime)
		all.add(d != nil && d.Pareto != nil && d.Pareto.Shape <= 2, heavyTail,
			"workload %s: with a pareto shape of 2 or less, longer and longer tasks appear as the run goes on, "+
				"so waits and their intervals are worse in a longer run; use a logNormal or an empirical distribution", source.Name)
		profiled := in.Runner.Workload.NeedsProfile(i)
		sampled, items := profiled && in.Runner.Profiles.First().Sampled() != nil, in.Runner.ItemsOf(i)
		all.add(sampled && source.ItemsPerTask == 0 && source.Tasks != nil && random.OfCount(*source.Tasks).Mean > float64(items), input,
			"workload %s: a request with more tasks than the bag's %d items is treated as a larger bag, with one item in each task; "+
				"set itemsPerTask to say what a task holds", source.Name, items)
		if source.Trace != nil || source.ItemsPerTask > 0 || !in.Runner.Workload.LeavesTasksOpen(i) {
			continue
		}
		pulled := source.Dispatch == v1alpha1.DispatchPull
		all.add(sampled && !pulled, dispatch, "workload %s: each request runs the whole bag as one task; set dispatch to Pull, or give it tasks", source.Name)
		all.add(pulled && profiled && !sampled, dispatch, "workload %s: each request runs the whole bag as one task; set tasks or itemsPerTask", source.Name)
	}
}

// aboutTypes says where the VM types are not used as their fields suggest.
func (in Inputs) aboutTypes(all *Findings) {
	hosted, needs := in.Spec.Infrastructure != nil, in.Runner.Workload.HasNeeds()
	// Where there is an answer to save on, more slots are tried on any fleet of one type.
	tried := in.Spec.Fleet.ChooseTasksPerVM && !in.anyDesign((*scenario.Design).Mixed) || in.Runner.Judged && !hosted
	for _, t := range in.Spec.Fleet.VMTypes {
		if in.Runner.Machines[t.Name] != nil {
			continue // its fields are not the user's
		}
		p, slots := in.Runner.Profiles.Of(t.Name), in.mostSlots(t)
		peak := int64(0)
		if p != nil && p.Fitted != nil {
			peak = p.Fitted.PeakBytes()
		}
		all.add(t.Memory != "" && !hosted && peak == 0 && !slices.ContainsFunc(in.Spec.Workload, scenario.AsksForMemory), unusedSetting,
			"memory has no effect without an infrastructure, or tasks that ask for it")
		all.add(t.GPUs > 0 && !needs, unusedSetting, "gpus has no effect, since no task asks for one; see the source's resources")
		bySize, fits := p.Sampled() != nil && p.Sampled().HasSizes(), t.Memory == "" || peak <= t.Memory.Bytes()
		all.add(bySize && !fits, outOfMemory, "the largest item needs about %d MiB, which does not fit the memory of VM type %s", peak>>20, t.Name)
		all.add(t.Memory != "" && int64(slots)*peak > t.Memory.Bytes() && (fits || !bySize), outOfMemory,
			"a measured task used up to %d MiB, and %d of them do not fit the memory of VM type %s", peak>>20, slots, t.Name)
		all.add(p == nil && slots == 1 && t.Cores > 1 && !needs && !tried, idleCores,
			"VM type %s has %d cores but runs only one task at a time; set maxTasksPerVM", t.Name, t.Cores)
		all.add(slots == 1 && needs && !tried && in.fitsTwice(t), idleCores,
			"VM type %s has the resources for several tasks but runs only one at a time; set maxTasksPerVM", t.Name)
	}
}

// mostSlots returns the most tasks that the spec puts on a VM of a type. A choice counts as 1, since it keeps within bounds itself.
func (in Inputs) mostSlots(t v1alpha1.VMType) (slots int32) {
	for i := range in.Designs {
		if d := &in.Designs[i]; d.ChoosesSlots() {
			slots = max(slots, 1)
		} else if d.AnyType(func(other fleet.Type) bool { return other.Name == t.Name }) {
			slots = max(slots, cmp.Or(t.MaxTasksPerVM, d.Fleet.MaxTasksPerVM))
		}
	}
	return slots
}

// fitsTwice reports whether a type has room for two tasks of some source.
func (in Inputs) fitsTwice(t v1alpha1.VMType) bool {
	return slices.ContainsFunc(in.Spec.Workload, func(source v1alpha1.Source) bool {
		r := cmp.Or(source.Resources, &v1alpha1.TaskResources{})
		return 2*max(r.Cores, 1) <= t.Cores && 2*r.GPUs <= t.GPUs && 2*r.Memory.Bytes() <= t.Memory.Bytes()
	})
}

func (in Inputs) aboutInfrastructure(all *Findings) {
	const tolerableMiss = 0.1
	b := in.Runner.Topology
	all.addEach(infrastructure, b.Warnings...)
	for _, c := range in.Calibrations {
		all.add(c.Error > tolerableMiss, infrastructure,
			"workflow %s still misses a measured time by %s after calibration; its phases or the hardware are not as they were measured", c.Workflow, text.Percent(c.Error, 3))
	}
	all.add(in.Spec.Fleet == nil && in.Spec.Profile != nil && in.Spec.Validation == nil, unusedSetting, "profile has no effect without a workload and a fleet")
	places := in.anyDesign(func(d *scenario.Design) bool {
		return d.Site.Policy.HostPlacement != "" || d.Site.Policy.VCPUsPerCore > 0
	})
	all.add(in.Spec.Fleet == nil && b.Guests == 0 && places, unusedSetting, "hostPlacement and vcpusPerCore have no effect, since no VM starts")
}
