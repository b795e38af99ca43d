package scenario

import (
	"slices"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/random"
	"emusim.io/emusim/internal/data/workload"
	"emusim.io/emusim/simulator/internal/fleet"
)

// staging gives the requests of one source their further stages.
type staging struct {
	specs []v1alpha1.RequestStage
	laws  []*drawn
	chain fleet.Chain
}

// newStaging returns nil for a source without stages.
func newStaging(specs []v1alpha1.RequestStage) *staging {
	if specs == nil {
		return nil
	}
	s := &staging{specs: specs, laws: make([]*drawn, len(specs)), chain: fleet.Chain{Bags: make([]fleet.Request, len(specs))}}
	for i, spec := range specs {
		if spec.TaskRuntime == nil {
			s.chain.Own = i
		} else {
			s.laws[i] = newDrawn(random.Of(*spec.TaskRuntime))
		}
	}
	return s
}

// chainOf is valid until the next call. The request's data stays with its own bag.
func (s *staging) chainOf(r *fleet.Request, source *sourceFeed, runtimeFactor, growth float64) *fleet.Chain {
	for i, spec := range s.specs {
		if i == s.chain.Own {
			continue
		}
		tasks, bag := max(int(spec.Tasks), 1), &s.chain.Bags[i]
		*bag = fleet.Request{
			Arrival: r.Arrival, Deadline: r.Deadline, HasDeadline: r.HasDeadline, Uncounted: r.Uncounted, Source: r.Source, Priority: r.Priority,
			Tasks: tasks, Parallelism: 1, Dispatch: v1alpha1.DispatchPull, Needs: workload.NeedsOf(spec.Resources),
			Work: runtimeFactor, Lengths: s.laws[i], Bag: fleet.Bag{Key: source.stageKeys.Uint64(), Parts: tasks},
		}
		// A larger bag takes longer to split and to join.
		bag.Work *= growth
	}
	return &s.chain
}

func hasRandomStages(source v1alpha1.Source) bool {
	return slices.ContainsFunc(source.StageList(), func(stage v1alpha1.RequestStage) bool {
		return stage.TaskRuntime != nil && !random.Of(*stage.TaskRuntime).Fixed
	})
}
