package fleet

import (
	"slices"

	"emusim.io/emusim/api/v1alpha1"
)

// shape is what follows from a Config: the types of VM, their numbers, and the features in use.
type shape struct {
	config Config
	// kept adds up the types' counts.
	floor, ceiling, kept int
	// indexes bounds those of the VMs.
	indexes, mostSlots int
	prices             v1alpha1.Billing
	types              []vmType
	// growth is the order in which a fleet of several types gets its VMs.
	growth []uint8
	// gpuScarcity is how many of its VMs there are to each that can have GPUs.
	gpuScarcity float64
	// addable are the types that scaling may add. The tainted ones take tasks without GPUs only if no other can, and onlyForGPUs are both.
	addable, tainted, onlyForGPUs typeSet
	// rules has an element for each source.
	rules      []Rules
	risks      risks
	byDeadline *v1alpha1.DeadlineScaling
	// managed is set when the VMs' loads matter beyond finding room, and packed where a free slot is not enough for a task.
	managed, packed          bool
	scheduled, lanesBySource bool
	// countsShares is set where it matters whose tasks are running.
	countsShares bool
}

func newShape(config Config) *shape {
	sh := &shape{
		config: config, rules: make([]Rules, max(config.Sources, 1)), risks: risksOf(&config), byDeadline: config.ByDeadline(),
		managed:   config.Binds() || config.Policy.Scaling != nil,
		packed:    config.Needs || config.Shares && config.Binds() || config.plans() || config.Policy.Placement == v1alpha1.PlacementPack,
		scheduled: config.schedules(), lanesBySource: config.hasCaps() || config.sharesSources(),
	}
	sh.countsShares = sh.scheduled && (config.hasCaps() || config.Policy.Sharing != "" || config.Policy.Preemption != "")
	copy(sh.rules, config.Rules)
	if config.Policy.Billing != nil {
		sh.prices = *config.Policy.Billing
	}
	sh.floor, sh.ceiling = config.bounds()
	sh.indexes = sh.ceiling
	for i, t := range config.Types {
		sh.types = append(sh.types, newVMType(i, t, &config))
		sh.mostSlots, sh.kept = max(sh.mostSlots, sh.types[i].slots), sh.kept+t.Count
		if !t.Fixed() && !t.Fallback {
			sh.addable |= 1 << i
		}
	}
	sh.tainted = sh.dearForTheirGPUs()
	sh.onlyForGPUs = sh.tainted & sh.addable
	sh.planGrowth()
	sh.gpuScarcity = max(config.MeanCeiling()/float64(max(sh.mostWithGPUs(), 1)), 1)
	sh.setUpMarkets()
	return sh
}

// dearForTheirGPUs returns the types with GPUs whose cores cost more than those of a type that a scaler adds. Weights overrule that.
// VMs that are kept are paid for anyway, so they count only where some task needs their GPUs.
func (sh *shape) dearForTheirGPUs() (set typeSet) {
	if !sh.config.Needs || !sh.config.PicksTypes() || slices.ContainsFunc(sh.config.Types, func(t Type) bool { return t.Weight > 0 }) {
		return 0
	}
	perCore := func(k *vmType) float64 { return k.Price() / float64(k.lanes()) / k.Speed }
	for i := range sh.types {
		for j := range sh.types {
			k, other := &sh.types[i], &sh.types[j]
			dearer := perCore(k) > perCore(other)
			counts := sh.addable.has(k) && (dearer || k.PricePerHour == nil) || k.Fixed() && dearer && sh.config.GPUs
			if k.GPUs > 0 && other.GPUs == 0 && sh.addable.has(other) && counts {
				set |= 1 << i
			}
		}
	}
	return set
}

// planGrowth notes the order in which a fleet of several types gets its VMs, and how many it has of each in the end.
// Scaling by deadline or by the queue picks the types itself, so there only the floor is known.
func (sh *shape) planGrowth() {
	size := sh.ceiling
	if sh.config.PicksTypes() {
		size = sh.floor
	}
	if len(sh.types) == 1 {
		sh.types[0].atMost = sh.ceiling
		return
	}
	for range size {
		k := sh.typeToAdd(^sh.onlyForGPUs)
		k.members++
		k.atMost++
		sh.growth = append(sh.growth, uint8(k.index))
	}
}

// mostWithGPUs returns the most VMs with GPUs that the fleet can have.
func (sh *shape) mostWithGPUs() (vms int) {
	undecided, open := sh.ceiling, false
	for i := range sh.types {
		k := &sh.types[i]
		undecided -= k.atMost
		if k.GPUs > 0 {
			vms, open = vms+k.atMost, open || !k.Fixed()
		}
	}
	if open {
		vms += undecided
	}
	return vms
}

// Split returns how many of each type a fixed fleet of some size has.
func (c *Config) Split(vms int) []int32 {
	sh, counts := newShape(*c), make([]int32, len(c.Types))
	for i := range sh.types {
		sh.types[i].members = 0
	}
	for range vms {
		if k := sh.typeToAdd(^sh.onlyForGPUs); k != nil {
			k.members++
			counts[k.index]++
		}
	}
	return counts
}

// typeToAdd returns the one of some types that is furthest below its part of the mix, or nil.
func (sh *shape) typeToAdd(among typeSet) *vmType {
	var best *vmType
	for i := range sh.types {
		switch k := &sh.types[i]; {
		case k.Fallback || !among.has(k):
		case k.held() < k.Count:
			return k
		case !k.Fixed() && (best == nil || (2*k.held()+1)*best.Weight < (2*best.held()+1)*k.Weight):
			best = k
		}
	}
	return best
}

// typeToRemove undoes typeToAdd. The fleet must be above its floor.
func (sh *shape) typeToRemove() *vmType {
	var best *vmType
	for i := range sh.types {
		k := &sh.types[i]
		if !k.Fixed() && !k.Fallback && k.held() > 0 && (best == nil || (2*k.held()-1)*best.Weight >= (2*best.held()-1)*k.Weight) {
			best = k
		}
	}
	if best.standIns > 0 {
		return best.fallback
	}
	return best
}
