package scenario

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"sync"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/model/profile"
)

// Model predicts response times.
type Model func(parallelism, concurrency int) (profile.Prediction, error)

// Profile gives runtimes on one kind of VM.
type Profile struct {
	Predict Model
	// Fitted is nil for a model of the user's own.
	Fitted *profile.Model
	// lanes remembers Lanes by the cores of a type, since every run asks.
	lanes sync.Map
}

// Sampled returns the model of the bag's items, and nil unless the profile, which may be nil, is sampled.
func (p *Profile) Sampled() *profile.Items {
	if p == nil || p.Fitted == nil {
		return nil
	}
	return p.Fitted.Sampled()
}

// Items returns the size of the bag, or zero where it is not known.
func (p *Profile) Items() int {
	if p == nil || p.Fitted == nil {
		return 0
	}
	return int(p.Fitted.Tasks().Items)
}

// Profiles holds the profile of each type that has its own, and under the empty name that of the others. Where a catalogue's lack that, the first stands in.
// Either all types have one, or it is empty. All are of the same bag, and all or none are sampled.
type Profiles map[v1alpha1.Name]*Profile

// Of returns the profile of a type, or nil.
func (all Profiles) Of(name v1alpha1.Name) *Profile {
	if own := all[name]; own != nil {
		return own
	}
	return all.First()
}

// SharedWithOtherSizes reports whether a type has the same profile as one with other cores.
func (all Profiles) SharedWithOtherSizes(t v1alpha1.VMType, types []v1alpha1.VMType) bool {
	return slices.ContainsFunc(types, func(other v1alpha1.VMType) bool {
		return other.Cores != t.Cores && all.Of(other.Name) == all.Of(t.Name)
	})
}

// Names lists the keys in order.
func (all Profiles) Names() []v1alpha1.Name { return slices.Sorted(maps.Keys(all)) }

// First returns one that stands for what they have in common, or nil.
func (all Profiles) First() *Profile {
	if base := all[""]; base != nil || len(all) == 0 {
		return base
	}
	return all[all.Names()[0]]
}

// Worker returns the shape of the measured workers, whose cores are zero where that is not known.
func (p *Profile) Worker() v1alpha1.WorkerShape {
	if p == nil || p.Fitted == nil {
		return v1alpha1.WorkerShape{}
	}
	return *cmp.Or(p.Fitted.Tasks().Worker, &v1alpha1.WorkerShape{})
}

// Throughput returns how many times as much a worker was seen to get done with several tasks as with one, and the most tasks that it had.
// A model of the user's own is asked up to so many.
func (p *Profile) Throughput(upTo int32) (throughput float64, tasks int32) {
	parallelism, levels := 1, []int32{upTo}
	if p.Fitted != nil {
		var widths []int32
		widths, levels = profile.Levels(p.Fitted.Samples())
		parallelism = int(widths[0])
	}
	alone, _ := p.Predict(parallelism, 1)
	throughput = 1
	for _, level := range levels {
		if shared, err := p.Predict(parallelism, int(level)); err == nil && shared.Seconds > 0 {
			throughput = max(throughput, float64(level)*alone.Seconds/shared.Seconds)
		}
	}
	return throughput, slices.Max(levels)
}

// Lanes returns the number of tasks that keep all cores of a VM busy. A type of one core may just not have said how many it has.
func (p *Profile) Lanes(typeCores int32) int32 {
	known, ok := p.lanes.Load(typeCores)
	if !ok {
		known, _ = p.lanes.LoadOrStore(typeCores, p.countLanes(typeCores))
	}
	lanes, _ := known.(int32)
	return lanes
}

func (p *Profile) countLanes(typeCores int32) int32 {
	cores := math.Ceil(float64(p.Worker().Cores))
	if cores == 0 && typeCores > 1 {
		cores = float64(typeCores)
	}
	const stillFlat = 0.9
	lanes, tasks := p.Throughput(typeCores)
	// Where the worker was never full, a task's own use of the cores says when it would be.
	if each := p.coresOfATask(); lanes >= stillFlat*float64(tasks) && (each > 0 || tasks > 1) {
		lanes = max(lanes, cores/max(each, 1))
	}
	if cores > 0 {
		lanes = min(lanes, cores)
	}
	return int32(math.Round(lanes))
}

// coresOfATask is zero where it was not measured.
func (p *Profile) coresOfATask() float64 {
	if p.Fitted == nil {
		return 0
	}
	summary, _ := profile.Summarize(new(p.Fitted.Tasks()))
	return summary.Cores
}
