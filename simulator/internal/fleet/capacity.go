package fleet

import (
	"math"
	"slices"

	"emusim.io/emusim/api/v1alpha1"
)

// typeSet has a bit for each of a fleet's types.
type typeSet uint16

// maxTypes is those of a mix, and a fallback for each.
const maxTypes = 16

const anyType typeSet = math.MaxUint16

func (s typeSet) has(k *vmType) bool { return s>>k.index&1 != 0 }

// typesFor returns the types that have what a task of a request needs.
func (f *Fleet) typesFor(r *request) (set typeSet) {
	for i := range f.types {
		if f.types[i].whole.Holds(r.need()) {
			set |= 1 << i
		}
	}
	// Other tasks would keep such a VM from ever stopping.
	if others := set &^ f.onlyForGPUs; r.Needs.GPUs == 0 && others&f.addable != 0 {
		return others
	}
	return set
}

// perVM returns how many tasks of a request an idle VM of a type takes at once.
func perVM(k *vmType, r *request) int {
	most := k.slots
	if r.spreads() {
		most = 1
	}
	return k.whole.Times(r.need(), most)
}

// slotsNeeded returns how many of an entry's tasks must start together.
func slotsNeeded(r *request, tasks int32) int {
	if r.Dispatch == v1alpha1.DispatchPull {
		return 1
	}
	return int(tasks)
}

func (f *Fleet) setUpTypes() {
	f.floor, f.ceiling = f.config.bounds()
	f.indexes = f.ceiling
	for i, t := range f.config.Types {
		f.types = append(f.types, newVMType(i, t, f.config.SlotsOf(t)))
		f.mostSlots = max(f.mostSlots, f.types[i].slots)
		if !t.Fixed() && !t.Fallback {
			f.addable |= 1 << i
		}
	}
	f.onlyForGPUs = f.dearForTheirGPUs()
	f.planGrowth()
	f.gpuScarcity = max(f.config.MeanCeiling()/float64(max(f.mostWithGPUs(), 1)), 1)
}

// dearForTheirGPUs returns the types with GPUs that a scaler adds, and whose cores cost more than another's. Weights overrule that.
func (f *Fleet) dearForTheirGPUs() (set typeSet) {
	if !f.config.Needs || !f.scaler.picksTypes() || slices.ContainsFunc(f.config.Types, func(t Type) bool { return t.Weight > 0 }) {
		return 0
	}
	perCore := func(k *vmType) float64 { return k.Price() / float64(k.lanes()) / k.Speed }
	for i := range f.types {
		for j := range f.types {
			k, other := &f.types[i], &f.types[j]
			if k.GPUs > 0 && other.GPUs == 0 && f.addable.has(k) && f.addable.has(other) && (k.PricePerHour == nil || perCore(k) > perCore(other)) {
				set |= 1 << i
			}
		}
	}
	return set
}

// planGrowth notes the order in which a fleet of several types gets its VMs, and how many it has of each in the end.
// Scaling by deadline or by the queue picks the types itself, so there only the floor is known.
func (f *Fleet) planGrowth() {
	size := f.ceiling
	if f.scaler.picksTypes() {
		size = f.floor
	}
	if len(f.types) == 1 {
		f.types[0].atMost = f.ceiling
		return
	}
	for range size {
		k := f.typeToAdd(^f.onlyForGPUs)
		k.members++
		k.atMost++
		f.growth = append(f.growth, uint8(k.index))
	}
}

// CeilingSlots returns the number of tasks that the fleet holds at its largest, if they ask for nothing else.
func (c *Config) CeilingSlots() int {
	f := Fleet{config: *c, scaler: newScaler(c.Policy.Scaling)}
	f.setUpTypes()
	return f.slotsAtCeiling(&request{Request: Request{Dispatch: v1alpha1.DispatchPull}})
}

// canEverHold reports whether the fleet at its largest would have room for a request.
func (f *Fleet) canEverHold(r *request) bool {
	for i := 0; r.Chain != nil && i < len(r.Chain.Bags); i++ {
		if i != r.Chain.Own && f.slotsAtCeiling(&request{Request: r.Chain.Bags[i]}) == 0 {
			r.types = 0
			return false
		}
	}
	return f.slotsAtCeiling(r) >= slotsNeeded(r, int32(r.Tasks)) && !f.exceedsCap(r)
}

func (f *Fleet) exceedsCap(r *request) bool {
	limit := f.sources[r.Source].Cap
	return limit > 0 && slotsNeeded(r, int32(r.Tasks)) > limit
}

func (f *Fleet) slotsAtCeiling(r *request) int {
	slots, undecided, least := 0, f.ceiling, math.MaxInt32
	for i := range f.types {
		k := &f.types[i]
		each := perVM(k, r)
		slots, undecided = slots+k.atMost*each, undecided-k.atMost
		if !k.Fixed() && !k.Fallback && each > 0 {
			least = min(least, each)
		}
	}
	if least < math.MaxInt32 {
		slots += undecided * least
	}
	return slots
}

// sizeFor returns the smallest size at which the idle fleet has room for an entry.
func (f *Fleet) sizeFor(t *queueEntry) int {
	r := &f.requests[t.request]
	missing := slotsNeeded(r, t.tasks)
	if len(f.types) == 1 {
		return divideUp(missing, perVM(&f.types[0], r))
	}
	return 1 + slices.IndexFunc(f.growth, func(k uint8) bool {
		missing -= perVM(&f.types[k], r)
		return missing <= 0
	})
}

// slotsFor returns how many tasks of a request the present members would take at once, were they ready and idle.
func (f *Fleet) slotsFor(r *request) (slots int) {
	for i := range f.types {
		slots += f.types[i].members * perVM(&f.types[i], r)
	}
	return slots
}

func divideUp(a, b int) int { return (a + b - 1) / b }
