package scenario

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/model/itemcost"
	"emusim.io/emusim/internal/model/profile"
	"emusim.io/emusim/simulator/internal/fleet"
)

// Model predicts response times.
type Model func(parallelism, concurrency int) (profile.Prediction, error)

// Bound picks a point of the model's interval.
type Bound = itemcost.Bound

// The points of the interval.
const (
	Expected = itemcost.Expected
	Faster   = itemcost.Faster
	Slower   = itemcost.Slower
)

// Profile gives runtimes on one kind of VM.
type Profile struct {
	Predict Model
	// Fitted is nil for a model of the user's own.
	Fitted *profile.Model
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

// Profiles holds the profile of each type that has its own, and under the empty name that of the others.
// Either all types have one, or it is empty. All are of the same bag, and all or none are sampled.
type Profiles map[v1alpha1.Name]*Profile

// Of returns the profile of a type, or nil.
func (all Profiles) Of(name v1alpha1.Name) *Profile {
	if own := all[name]; own != nil {
		return own
	}
	return all[""]
}

// Names lists the keys in order.
func (all Profiles) Names() []v1alpha1.Name { return slices.Sorted(maps.Keys(all)) }

// First returns one that stands for what they have in common, or nil.
func (all Profiles) First() *Profile {
	if len(all) == 0 {
		return nil
	}
	return all[all.Names()[0]]
}

// Apply makes a fleet's types run by their profiles, at one bound.
func (all Profiles) Apply(config *fleet.Config, bound Bound) {
	var sampled []*profile.Model
	for i := range config.Types {
		t := &config.Types[i]
		p := all.Of(t.Name)
		if t.VCPUs = t.Cores; p != nil {
			if t.Table, t.Cores = tableOf(p.Predict, bound, t.Speed), p.Lanes(t.Cores); bound != Expected {
				t.Sharing = sharingOf(p.Predict, bound, t.Speed)
			}
		}
		if p.Sampled() != nil {
			sampled = append(sampled, p.Fitted)
		}
	}
	if sampled == nil {
		return
	}
	// The slowdown is one factor for all tasks, so a mix takes the worst of its types.
	config.Slowdown = func(busyVMs int) (factor float64, extrapolated bool) {
		for _, model := range sampled {
			p := model.FleetSlowdown(busyVMs)
			factor, extrapolated = max(factor, at(bound, p)), extrapolated || p.Extrapolated
		}
		return factor, extrapolated
	}
}

// tableOf reads a model at one bound, for VMs whose cores have some speed.
func tableOf(model Model, bound Bound, speed float64) fleet.Table {
	return func(parallelism, concurrency int) (float64, bool, error) {
		p, err := model(parallelism, concurrency)
		seconds := p.TransferSeconds + (p.Seconds-p.TransferSeconds)/speed
		return seconds * (at(bound, p) / p.Seconds), p.Extrapolated, err
	}
}

// sharingOf gives the slowdown of a task that has its own runtime, at one end of the interval. It is a ratio of two
// times, so its slow end need not be where both are slow.
func sharingOf(model Model, bound Bound, speed float64) fleet.Table {
	return func(parallelism, concurrency int) (float64, bool, error) {
		var slowdowns []float64
		extrapolated := false
		for _, each := range []Bound{Expected, Faster, Slower} {
			table := tableOf(model, each, speed)
			alone, _, failure := table(parallelism, 1)
			shared, outside, err := table(parallelism, concurrency)
			if err = cmp.Or(failure, err); err != nil {
				return 0, false, err
			}
			slowdowns, extrapolated = append(slowdowns, shared/alone), outside
		}
		if bound == Faster {
			return slices.Min(slowdowns), extrapolated, nil
		}
		return slices.Max(slowdowns), extrapolated, nil
	}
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

func at(bound Bound, p profile.Prediction) float64 {
	return [...]float64{Expected: p.Seconds, Faster: p.Low, Slower: p.High}[bound]
}
