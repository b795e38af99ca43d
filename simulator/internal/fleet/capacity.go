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
func (sh *shape) typesFor(r *request) (set typeSet) {
	for i := range sh.types {
		if sh.types[i].whole.Holds(r.need()) {
			set |= 1 << i
		}
	}
	// Other tasks would keep such a VM from ever stopping, or from those that need it.
	tainted := sh.tainted
	if slotsNeeded(r, int32(r.Tasks)) > sh.ceiling-sh.kept {
		tainted = sh.onlyForGPUs // it might never start without the VMs that are kept
	}
	if others := set &^ tainted; r.Needs.GPUs == 0 && others&sh.addable != 0 {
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

// CeilingSlots returns the number of tasks that the fleet holds at its largest, if they ask for nothing else.
func (c *Config) CeilingSlots() int {
	return newShape(*c).slotsAtCeiling(&request{Request: Request{Dispatch: v1alpha1.DispatchPull}})
}

// canEverHold reports whether the fleet at its largest would have room for a request.
func (sh *shape) canEverHold(r *request) bool {
	for i := 0; r.Chain != nil && i < len(r.Chain.Bags); i++ {
		if i != r.Chain.Own && sh.slotsAtCeiling(&request{Request: r.Chain.Bags[i]}) == 0 {
			r.types = 0
			return false
		}
	}
	return sh.slotsAtCeiling(r) >= slotsNeeded(r, int32(r.Tasks)) && !sh.exceedsCap(r)
}

func (sh *shape) exceedsCap(r *request) bool {
	limit := sh.rules[r.Source].Cap
	return limit > 0 && slotsNeeded(r, int32(r.Tasks)) > limit
}

func (sh *shape) slotsAtCeiling(r *request) int {
	slots, undecided, least := 0, sh.ceiling, math.MaxInt32
	for i := range sh.types {
		k := &sh.types[i]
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

// sizeFor returns the smallest size at which the idle fleet has room for some tasks of a request.
func (sh *shape) sizeFor(r *request, tasks int32) int {
	missing := slotsNeeded(r, tasks)
	if len(sh.types) == 1 {
		return divideUp(missing, perVM(&sh.types[0], r))
	}
	return 1 + slices.IndexFunc(sh.growth, func(k uint8) bool {
		missing -= perVM(&sh.types[k], r)
		return missing <= 0
	})
}

// slotsFor returns how many tasks of a request the present members would take at once, were they ready and idle.
func (sh *shape) slotsFor(r *request) (slots int) {
	for i := range sh.types {
		if k := &sh.types[i]; r.types.has(k) {
			slots += k.members * perVM(k, r)
		}
	}
	return slots
}

func divideUp(a, b int) int { return (a + b - 1) / b }
