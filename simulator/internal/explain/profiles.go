package explain

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/text"
	"emusim.io/emusim/internal/data/workload"
	"emusim.io/emusim/internal/model/profile"
	"emusim.io/emusim/simulator/internal/fleet"
	"emusim.io/emusim/simulator/internal/scenario"
)

// AboutValidation says where a validation could test little.
func AboutValidation(result *v1alpha1.ValidationResult) (all Findings) {
	all.add(profile.HasTwoLevels(result.Checks), fewLevels, "%s", profile.TwoLevelsWarning)
	return all
}

// aboutProfiles says what the profiles leave to be assumed.
func (in Inputs) aboutProfiles(all *Findings) {
	first := in.Runner.Profiles.First()
	all.add(first.Sampled() == nil && in.anyDesign(func(d *scenario.Design) bool { return d.Fleet.ShareNothing }), unusedSetting,
		"fleet.shareNothing has no effect without a sampled profile, since only that tells the slowdown by other VMs from the rest of a task's time")
	if first == nil || first.Fitted == nil {
		return
	}
	for _, name := range in.Runner.Profiles.Names() {
		p := in.Runner.Profiles[name]
		all.addEach(input, p.Fitted.Notes()...)
		if needed, has := p.Fitted.PeakBytes()>>20, int64(p.Worker().MemoryMiB); p.Sampled() != nil && p.Sampled().HasSizes() && in.sizedLikeWorkers() {
			all.add(has > 0 && needed > has, outOfMemory, "the largest item needs about %d MiB, and a VM like the workers has only %d MiB", needed, has)
		}
		parallelism, concurrency := profile.Levels(p.Fitted.Samples())
		all.add(len(parallelism) == 1 && p.Sampled() == nil, fewLevels, "the profile has one level of parallelism, so the speed-up at any other is assumed")
		all.add(len(parallelism) == 1 && p.Sampled() != nil && !in.sharesNothing(), fewLevels,
			"the profile has one level of parallelism, so it does not show whether busy VMs slow each other")
		all.add(len(concurrency) == 1 && in.anyDesign(func(d *scenario.Design) bool { return in.sharesVMs(d, p) }), fewLevels,
			"the profile has one level of concurrency, so the slowdown from sharing a VM is assumed")
	}
	// A larger sample is worth asking for where the slow end of a bag's work is this far above the estimate.
	const wideWork = 1.5
	for _, bag := range in.Bags {
		all.add(bag.HighWorkSeconds > wideWork*bag.WorkSeconds, wideSample, "the sampled items differ so much that the bag's work may be %.2g times the estimate; "+
			"set sweep.sampleError to 0.1 to sample more of them", bag.HighWorkSeconds/bag.WorkSeconds)
	}
	for _, t := range cmp.Or(in.Spec.Fleet, &v1alpha1.Fleet{}).VMTypes {
		all.addEach(unmeasuredType, in.UnlikeWorkers(t))
	}
	measuredNoise := in.Spec.Profile != nil && in.Spec.Profile.Noise == v1alpha1.NoiseMeasured
	all.add(measuredNoise && first.Sampled() == nil && in.Runner.Spread == 0, unusedSetting, "profile.noise is Measured, but the profile has no variation between repetitions")
	for i, source := range in.Spec.Workload {
		all.add(!workload.IsPlain(source.Arrangement) && source.TaskTimes == nil && !first.Sampled().FollowsSizes(), unusedSetting,
			"workload %s: order and split have no effect, since the profile's items have no sizes that say anything of their cost", source.Name)
		all.add(source.Dispatch == v1alpha1.DispatchPull && in.Runner.Workload.NeedsProfile(i) && first.Sampled() == nil, input,
			"workload %s: the profile times whole requests, so with dispatch Pull each task's time is estimated from a request with one VM per task; "+
				"profile with sweep.sampleItems to measure single tasks", source.Name)
	}
}

// sizedLikeWorkers reports whether nothing says how much memory a VM has.
func (in Inputs) sizedLikeWorkers() bool {
	return in.anyDesign(func(d *scenario.Design) bool { return d.AnyType(func(t fleet.Type) bool { return t.Memory == "" }) })
}

func (in Inputs) sharesNothing() bool { return in.Spec.Fleet != nil && in.Spec.Fleet.ShareNothing }

// UnlikeWorkers says why a type's profile does not speak for it, or gives "". A type of one core may just not have said how many it has.
func (in Inputs) UnlikeWorkers(t v1alpha1.VMType) string {
	p := in.Runner.Profiles.Of(t.Name)
	if p == nil || p.Fitted == nil || in.Runner.Machines[t.Name] != nil {
		return ""
	}
	switch worker := float64(p.Worker().Cores); {
	case worker > 0 && t.Cores > 1 && worker != float64(t.Cores):
		return fmt.Sprintf("VM type %s has %s, but is simulated like the profiled workers, which had %g; profile on workers with that many cores", t.Name, text.Several(t.Cores, "core"), worker)
	case worker == 0 && in.Runner.Profiles.SharedWithOtherSizes(t, in.Spec.Fleet.VMTypes):
		return "the VM types differ in their cores, and all are simulated like the profiled workers; give each a profile of its own"
	case t.Speed != 1:
		return fmt.Sprintf("the speed of VM type %s is a guess that no measurement has checked; give it a profile of its own", t.Name)
	}
	return ""
}

// sharesVMs reports whether a design puts several tasks on a VM that runs by a profile.
func (in Inputs) sharesVMs(d *scenario.Design, p *scenario.Profile) bool {
	return d.AnyType(func(t fleet.Type) bool {
		return in.Runner.Profiles.Of(t.Name) == p && cmp.Or(t.MaxTasksPerVM, d.Fleet.MaxTasksPerVM) > 1 && !d.ChoosesSlots()
	})
}

// aboutSample gives the share of a bag that the smallest of the samples misses one time in ten.
func (in Inputs) aboutSample(all *Findings) {
	if len(in.Bags) == 0 {
		return
	}
	bag := slices.MinFunc(in.Bags, func(a, b v1alpha1.BagEstimate) int { return cmp.Compare(a.SampledItems, b.SampledItems) })
	if bag.SizeExponent != nil && *bag.SizeExponent != 0 {
		all.add(in.Runner.DrawsItems(), likeTheSample, "the other items are like the %d that were sampled, apart from their size; "+
			"a rare kind that is far slower without being larger is easily missed, so if yours may have one, raise sweep.sampleItems", bag.SampledItems)
		return
	}
	// Items that are measured in blocks were not drawn one by one, so the share is a lower bound.
	missable := 1 - math.Pow(0.1, 1/float64(bag.SampledItems))
	if int(bag.Items) == in.Runner.Profiles.First().Items() {
		missable = min(missable, 1-float64(bag.SampledItems)/float64(bag.Items))
	}
	all.add(missable > 0 && in.Runner.DrawsItems(), likeTheSample, "the other items are of the same kind as the %d that were sampled; "+
		"a far slower kind that makes up %s of the bag or less is easily missed, so if yours may have one, raise sweep.sampleItems", bag.SampledItems, text.Percent(missable, 1))
}

// aboutWorkers says how the measured workers differ from the VMs that the answer counts.
func (in Inputs) aboutWorkers(all *Findings) {
	var sizes []string
	for _, name := range in.Runner.Profiles.Names() {
		p, whose := in.Runner.Profiles[name], ""
		if name != "" {
			whose = " for " + string(name)
		}
		if cores := p.Worker().Cores; cores > 0 && cores < 1 {
			sizes = append(sizes, fmt.Sprintf("%g of a core%s", cores, whose))
		}
		if p.Sampled() == nil {
			continue
		}
		const noticeable = 1.05
		byHost, workers := p.Fitted.HostSlowdown()
		measured, _ := p.Fitted.OnWorkers(workers)
		all.add(in.sharesNothing() && measured >= noticeable, slowdownLeftOut,
			"the VMs do not slow each other, as fleet.shareNothing says, though a task%s took %s longer with %d workers busy than alone",
			whose, text.Percent(measured-1, 2), workers)
		all.add(!in.sharesNothing() && byHost >= noticeable && in.Runner.Machines == nil, sharedHost,
			"%d workers%s slowed each other's computing by %s, as on one host; that does not grow with the fleet. "+
				"The expected time leaves it out, and the chance allows for VMs that are packed as tightly",
			workers, whose, text.Percent(byHost-1, 2))
	}
	// Local workers often have a fraction of a core, and their count must not be read as one of real VMs.
	all.add(len(sizes) > 0 && in.Runner.Machines == nil, smallWorkers, "each VM is as small as a profiled worker, which had %s; to size larger VMs, profile on workers of their size",
		strings.Join(sizes, " and "))
}
