package scenario

import (
	"maps"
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
			t.Table, t.Cores = tableOf(p.Predict, bound, t.Speed), 1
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

func at(bound Bound, p profile.Prediction) float64 {
	return [...]float64{Expected: p.Seconds, Faster: p.Low, Slower: p.High}[bound]
}
