package scenario

import (
	"math"
	"slices"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/data/workload"
)

// These functions say what the spec alone tells of some sources.

// HasCheckpoints reports whether any writes them.
func HasCheckpoints(sources []v1alpha1.Source) bool {
	return slices.ContainsFunc(sources, func(s v1alpha1.Source) bool { return s.Checkpoint != nil })
}

// AreRecorded reports whether the runtimes of all are from files, and so from machines that had other work too.
func AreRecorded(sources []v1alpha1.Source) bool {
	return !slices.ContainsFunc(sources, func(s v1alpha1.Source) bool { return s.Trace == nil && s.TaskTimes == nil })
}

// HasNeeds reports whether any says that its tasks ask for resources.
func HasNeeds(sources []v1alpha1.Source) bool {
	return slices.ContainsFunc(sources, func(s v1alpha1.Source) bool {
		return s.Resources != nil || AsksForMemory(s) || slices.ContainsFunc(s.StageList(), func(stage v1alpha1.RequestStage) bool { return stage.Resources != nil })
	})
}

// AsksForMemory reports whether any task of a source does.
func AsksForMemory(s v1alpha1.Source) bool {
	staged := slices.ContainsFunc(s.StageList(), func(stage v1alpha1.RequestStage) bool { return stage.Resources != nil && stage.Resources.Memory != "" })
	return staged || s.Resources != nil && s.Resources.Memory != "" || s.Trace != nil && s.Trace.Columns != nil && s.Trace.Columns.Memory != ""
}

// MostThatFit returns how many of the smallest tasks of some sources a type has the resources for. A trace's may be of any size.
func MostThatFit(sources []v1alpha1.Source, t v1alpha1.VMType) int32 {
	return slices.Max(append(fits(sources, t), 0))
}

// AllFit reports whether a type has the resources for any one task of some sources, but for a trace's.
func AllFit(sources []v1alpha1.Source, t v1alpha1.VMType) bool {
	return !slices.Contains(fits(sources, t), 0)
}

// fits returns how many tasks of each kind do.
func fits(sources []v1alpha1.Source, t v1alpha1.VMType) (counts []int32) {
	fit := func(r *v1alpha1.TaskResources) int32 {
		needs, count := workload.NeedsOf(r), int64(math.MaxInt32)
		for _, pair := range [][2]int64{{int64(t.Cores), int64(needs.Cores)}, {int64(t.GPUs), int64(needs.GPUs)}, {t.Memory.Bytes(), needs.Bytes}} {
			if has, wants := pair[0], pair[1]; wants > 0 {
				count = min(count, has/wants)
			}
		}
		return int32(count)
	}
	for _, source := range sources {
		if source.Trace != nil {
			counts = append(counts, math.MaxInt32)
		}
		counts = append(counts, fit(source.Resources))
		for _, stage := range source.StageList() {
			if stage.TaskRuntime != nil {
				counts = append(counts, fit(stage.Resources))
			}
		}
	}
	return counts
}

// IsOneBag reports whether all that they bring is one pulled request.
func IsOneBag(sources []v1alpha1.Source) bool {
	if len(sources) != 1 || sources[0].Dispatch != v1alpha1.DispatchPull {
		return false
	}
	s := sources[0].Schedule
	return s != nil && len(s.At) == 1 && s.Every == "" && s.Count <= 1
}
