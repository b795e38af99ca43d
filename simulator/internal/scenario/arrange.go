package scenario

import (
	"cmp"
	"sync"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/data/workload"
)

// Rearranged is a change to the arrangement of one source, or of none.
type Rearranged struct {
	Source v1alpha1.Name
	v1alpha1.Arrangement
}

// arrangements keeps the tasks of each bag that is not simply done in order, since every round has the same.
type arrangements struct{ tasks, seconds sync.Map }

type arrangementKey struct {
	source, perTask int
	how             v1alpha1.Arrangement
}

func once[T any](known *sync.Map, key arrangementKey, work func() T) T {
	entry, _ := known.LoadOrStore(key, sync.OnceValue(work))
	get, _ := entry.(func() T)
	return get()
}

// ArrangementOf returns that of the source at an index, in a design.
func (r *Runner) ArrangementOf(d *Design, source int) v1alpha1.Arrangement {
	own := r.Spec.Workload[source]
	if d.Rearranged.Source != own.Name {
		return own.Arrangement
	}
	return v1alpha1.Arrangement{Order: cmp.Or(d.Rearranged.Order, own.Order), Split: cmp.Or(d.Rearranged.Split, own.Split)}
}

// Foresight returns what is known of the items of the source at an index, and reports whether that tells them apart.
func (r *Runner) Foresight(source int) (workload.Foresight, bool) {
	if r.Workload.TimedItems(source) > 0 {
		return r.Workload.Recorded(source)
	}
	bag := r.Profiles.First().Sampled()
	if bag == nil || !r.Workload.NeedsProfile(source) || !r.Workload.LeavesTasksOpen(source) || r.ItemsOf(source) != bag.Count() || !bag.FollowsSizes() {
		return workload.Foresight{}, false
	}
	return workload.Foresight{Items: bag.Count(), CostBefore: bag.CostBefore, MaxTaskItems: bag.MaxTaskItems()}, true
}

// Tasks returns those of a source in the order in which they start, or nil if its bag is simply done in order.
func (r *Runner) Tasks(d *Design, source, perTask int) []workload.Task {
	how := r.ArrangementOf(d, source)
	if workload.IsPlain(how) || perTask == 0 {
		return nil
	}
	return once(&r.arrangements.tasks, arrangementKey{source, perTask, how}, func() []workload.Task {
		known, ok := r.Foresight(source)
		if !ok {
			return nil
		}
		return known.Arrange(how, perTask)
	})
}

// rearrangedTimes returns those of the tasks of a source with taskTimes, or nil unless the design changes them.
func (r *Runner) rearrangedTimes(d *Design, source int) []float64 {
	own := r.Spec.Workload[source]
	if d.Rearranged.Source != own.Name || own.TaskTimes == nil {
		return nil
	}
	key := arrangementKey{source, int(own.ItemsPerTask), r.ArrangementOf(d, source)}
	return once(&r.arrangements.seconds, key, func() []float64 { return r.Workload.Rearranged(source, key.how, key.perTask) })
}
