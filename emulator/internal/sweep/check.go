package sweep

import (
	"slices"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/emulator/internal/deployer"
	"emusim.io/emusim/internal/base/fault"
)

// Check refuses a sweep that does not suit its application, or the tasks that it extends, which may be nil.
func Check(spec v1alpha1.Sweep, extends *v1alpha1.TaskProfile, d deployer.Deployer) error {
	sampled, items := spec.SampleItems > 0, d.Items()
	switch {
	case sampled && items < leastSample:
		return fault.Invalidf("sweep.sampleItems needs a bag of at least %d items, and this one has %d", leastSample, items)
	case sampled && d.Application.TasksPerWorker > 1:
		return fault.Invalidf("sweep.sampleItems times single tasks, so it does not go with application.tasksPerWorker; leave that out, and simulate with dispatch: Pull")
	case extends == nil:
		return nil
	case int(extends.Items) != items:
		return fault.Invalidf("the profile in extends is for a bag of %d items, but this bag has %d", extends.Items, items)
	case !sampled && len(extends.ReferenceItems) > 0,
		slices.ContainsFunc(extends.Times, func(t v1alpha1.TaskTime) bool { return sampled == (t.Purpose == v1alpha1.PurposeSlice) }):
		return fault.Invalidf("a sweep with sampleItems can extend only a sampled profile, and a sweep without it only a profile of whole requests")
	}
	sample, block := withPurpose(extends.Times, v1alpha1.PurposeSample), blockOf(extends.Times)
	for _, t := range extends.Times {
		if last := int(t.FirstItem) + int(t.Items) - 1; items > 0 && last > items {
			return fault.Invalidf("the profile in extends has a task for item %d, but the bag has only %d", last, items)
		}
	}
	for _, first := range extends.ReferenceItems {
		if int(first-1)%block != 0 || !slices.ContainsFunc(sample, func(t v1alpha1.TaskTime) bool { return t.FirstItem == first }) {
			return fault.Invalidf("the profile in extends has the reference item %d, which does not begin a task of its sample", first)
		}
	}
	return nil
}
