package scenario

import (
	"cmp"
	"fmt"
	"reflect"
	"slices"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/data/workload"
	"emusim.io/emusim/simulator/internal/fleet"
)

// Design is all of a fleet but its size: one variant, with one type of VM or one mix.
type Design struct {
	Variant v1alpha1.Name
	// Fleet has the variant's fields in place.
	Fleet v1alpha1.Fleet
	Types []fleet.Type
	// Site is nil where there is no infrastructure.
	Site *Site
	// NoCheckpoints leaves out those of the sources.
	NoCheckpoints bool
	// Favoured names a source whose priority is one higher than the spec's, or none.
	Favoured   v1alpha1.Name
	Rearranged Rearranged
}

// Designs lists what a spec compares, variant by variant.
func Designs(spec v1alpha1.Simulation) []Design {
	variants := spec.Variants
	if len(variants) == 0 {
		variants = []v1alpha1.Variant{{}}
	}
	base := cmp.Or(spec.Fleet, &v1alpha1.Fleet{Sizes: []int32{0}, MaxTasksPerVM: 1})
	var designs []Design
	for _, variant := range variants {
		merged := merge(*base, variant)
		for _, types := range compositions(merged) {
			for _, site := range sitesOf(spec, variant) {
				designs = append(designs, Design{Variant: variant.Name, Fleet: merged, Types: withFallbacks(types, merged.VMTypes), Site: site})
			}
		}
	}
	return designs
}

func merge(f v1alpha1.Fleet, v v1alpha1.Variant) v1alpha1.Fleet {
	if len(v.Sizes) > 0 {
		f.Sizes = v.Sizes
	}
	if len(v.Mix) > 0 {
		f.Mix = v.Mix
	}
	f.ChooseTasksPerVM = f.ChooseTasksPerVM && v.MaxTasksPerVM == 0
	f.MaxTasksPerVM, f.WhenFull = cmp.Or(v.MaxTasksPerVM, f.MaxTasksPerVM), cmp.Or(v.WhenFull, f.WhenFull)
	f.Placement, f.QueueOrder = cmp.Or(v.Placement, f.Placement), cmp.Or(v.QueueOrder, f.QueueOrder)
	f.MaxQueueLength, f.Scaling = cmp.Or(v.MaxQueueLength, f.MaxQueueLength), cmp.Or(v.Scaling, f.Scaling)
	f.Recovery, f.Billing = cmp.Or(v.Recovery, f.Recovery), cmp.Or(v.Billing, f.Billing)
	f.Sharing, f.Preemption, f.Backfill = cmp.Or(v.Sharing, f.Sharing), cmp.Or(v.Preemption, f.Preemption), cmp.Or(v.Backfill, f.Backfill)
	if f.Scaling != nil && f.Scaling.Queue != nil {
		f.WhenFull = v1alpha1.WhenFullQueue
	}
	return f
}

// With returns the design with other settings. Without a mix, it keeps its type.
func (d *Design) With(f v1alpha1.Fleet) Design {
	f = merge(f, v1alpha1.Variant{})
	all := compositions(f)
	own := max(slices.IndexFunc(all, func(types []fleet.Type) bool { return types[0].Name == d.Types[0].Name }), 0)
	return Design{Variant: d.Variant, Fleet: f, Types: withFallbacks(all[own], f.VMTypes), Site: d.Site}
}

// FirstDesign returns that of a fleet's mix, or else of its first type. The fleet has its variant's fields in place.
func FirstDesign(variant v1alpha1.Name, f v1alpha1.Fleet) Design {
	return Design{Variant: variant, Fleet: f, Types: withFallbacks(compositions(f)[0], f.VMTypes)}
}

// Like reports whether two designs are the same but for their names.
func (d *Design) Like(other *Design) bool {
	return reflect.DeepEqual(d.Fleet, other.Fleet) && reflect.DeepEqual(d.Types, other.Types)
}

// compositions returns the mix, or else each type by itself.
func compositions(f v1alpha1.Fleet) (all [][]fleet.Type) {
	if len(f.VMTypes) == 0 {
		return [][]fleet.Type{{{VMType: v1alpha1.VMType{Cores: 1, Speed: 1}}}}
	}
	if len(f.Mix) == 0 {
		for _, t := range f.VMTypes {
			all = append(all, []fleet.Type{{VMType: t}})
		}
		return all
	}
	var mix []fleet.Type
	for _, entry := range f.Mix {
		if i := slices.IndexFunc(f.VMTypes, func(t v1alpha1.VMType) bool { return t.Name == entry.VMType }); i >= 0 {
			mix = append(mix, fleet.Type{VMType: f.VMTypes[i], Count: int(entry.Count), Weight: int(entry.Weight), ChoosesCount: entry.ChooseCount})
		}
	}
	return [][]fleet.Type{mix}
}

// withFallbacks adds the types that stand in for Spot ones, each after any of its own name.
func withFallbacks(types []fleet.Type, all []v1alpha1.VMType) []fleet.Type {
	if !slices.ContainsFunc(types, func(t fleet.Type) bool { return t.Spot != nil }) {
		return types
	}
	for _, t := range all {
		if !slices.ContainsFunc(types, func(spot fleet.Type) bool { return spot.Spot != nil && spot.Spot.Fallback == t.Name }) {
			continue
		}
		at := slices.IndexFunc(types, func(other fleet.Type) bool { return other.Name == t.Name }) + 1
		types = slices.Insert(types, cmp.Or(at, len(types)), fleet.Type{VMType: t, Fallback: true})
	}
	return types
}

// Mixed reports whether the fleet has several types, beside any fallback.
func (d *Design) Mixed() bool {
	return slices.ContainsFunc(d.Types[1:], func(t fleet.Type) bool { return !t.Fallback })
}

// AnyType reports whether one of the fleet's types passes a test.
func (d *Design) AnyType(test func(fleet.Type) bool) bool { return slices.ContainsFunc(d.Types, test) }

// ChoosesSlots reports whether the number of tasks on each VM is left open.
func (d *Design) ChoosesSlots() bool {
	return d.Fleet.ChooseTasksPerVM && !d.Mixed() && d.Types[0].MaxTasksPerVM == 0
}

// ChoosesCount reports whether the count of one type in the mix is left open.
func (d *Design) ChoosesCount() bool { return d.ChosenType() != nil }

// ChosenType returns the type whose count is left open, or nil.
func (d *Design) ChosenType() *fleet.Type {
	if i := slices.IndexFunc(d.Types, func(t fleet.Type) bool { return t.ChoosesCount }); i >= 0 {
		return &d.Types[i]
	}
	return nil
}

// WeighReservations reports whether a search decides how many VMs to reserve, where it could also do without.
func WeighReservations(designs []Design) bool {
	return slices.ContainsFunc(designs, func(d Design) bool {
		// A variant of its own may stand for machines that the user has.
		sized := len(d.Fleet.Mix) == 0 && len(d.Fleet.VMTypes) > 1 && len(d.Fleet.Sizes) == 0
		return d.AnyType(func(t fleet.Type) bool {
			return t.Plan == v1alpha1.PlanReserved && (t.ChoosesCount || sized && !t.Fixed())
		})
	})
}

// FixedVMs adds up the counts that the mix gives.
func (d *Design) FixedVMs() (vms int32) {
	for _, t := range d.Types {
		vms += int32(t.Count)
	}
	return vms
}

// KeptVMs returns the number that the spec says are always there.
func (d *Design) KeptVMs() int32 {
	s := cmp.Or(d.Fleet.Scaling, &v1alpha1.Scaling{})
	return max(d.FixedVMs(), s.MinVMs, cmp.Or(s.Queue, &v1alpha1.QueueScaling{}).StandbyVMs)
}

// SmallestSize returns the size below which a search would drop VMs that the spec keeps.
func (d *Design) SmallestSize() int32 { return max(min(d.KeptVMs(), d.LargestSize()), 1) }

// Priced reports whether the VMs have prices, which all or none do.
func (d *Design) Priced() bool { return d.Types[0].PricePerHour != nil }

// VMType names the one type of the fleet, if it has one.
func (d *Design) VMType() v1alpha1.Name {
	if d.Mixed() {
		return ""
	}
	return d.Types[0].Name
}

// Name returns the name of the scenario with so many VMs.
func (d *Design) Name(vms int32) string {
	name := fmt.Sprintf("%d-%s", vms, cmp.Or(d.VMType(), "vms"))
	switch {
	case d.Mixed():
		name = fmt.Sprintf("%d-mixed", vms)
	case d.HasFleet():
	case d.Site.Concurrency > 0:
		name = fmt.Sprintf("concurrency-%d", d.Site.Concurrency)
	default:
		return string(cmp.Or(d.Variant, "infrastructure"))
	}
	if d.Variant != "" {
		return string(d.Variant) + "/" + name
	}
	return name
}

// Config describes the fleet of a size, without a profile and without hosts.
func (d *Design) Config(vms int32) *fleet.Config {
	return &fleet.Config{
		VMs: int(vms), Slots: int(d.Fleet.MaxTasksPerVM), Types: slices.Clone(d.Types), Queue: d.Fleet.WhenFull == v1alpha1.WhenFullQueue,
		ColdStart: d.Fleet.ColdStart, Failures: d.Fleet.Failures, Policy: d.Fleet.FleetPolicy,
		HostsCanFail: d.Site != nil && d.Site.CutsPower && d.HasFleet(),
	}
}

// LargestSize returns the size beyond which a search has nothing to try.
func (d *Design) LargestSize() int32 {
	largest := int64(d.Config(d.Fleet.MaxSize).Ceiling())
	if d.Site != nil {
		largest = max(min(largest, d.Capacity()), 1)
	}
	return int32(largest)
}

// Fleets returns what the period must know of some designs.
func Fleets(designs []Design) (fleets workload.Fleets) {
	for i := range designs {
		if cycle := designs[i].Config(1).Cycle(); cycle > 0 {
			fleets.Cycles = append(fleets.Cycles, cycle.Seconds())
		}
		fleets.Scale = fleets.Scale || designs[i].Fleet.Scaling != nil
	}
	return fleets
}
