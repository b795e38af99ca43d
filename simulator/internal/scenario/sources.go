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
func MostThatFit(sources []v1alpha1.Source, t v1alpha1.VMType) (most int32) {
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
			return math.MaxInt32
		}
		most = max(most, fit(source.Resources))
		for _, stage := range source.StageList() {
			if stage.TaskRuntime != nil {
				most = max(most, fit(stage.Resources))
			}
		}
	}
	return most
}

// IsOneBag reports whether all that they bring is one pulled request.
func IsOneBag(sources []v1alpha1.Source) bool {
	if len(sources) != 1 || sources[0].Dispatch != v1alpha1.DispatchPull {
		return false
	}
	s := sources[0].Schedule
	return s != nil && len(s.At) == 1 && s.Every == "" && s.Count <= 1
}
