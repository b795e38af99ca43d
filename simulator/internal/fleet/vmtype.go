package fleet

import (
	"cmp"
	"math"
	"math/rand/v2"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/random"
	"emusim.io/emusim/simulator/internal/billing"
	"emusim.io/emusim/simulator/internal/index"
	"emusim.io/emusim/simulator/internal/kernel"
)

// vmType is a Type in use.
type vmType struct {
	Type
	index int32
	// whole is what its tasks can ask for, and atMost how many VMs of it the largest fleet is sure to have.
	whole         index.Room
	slots, atMost int
	// slowdowns is by key, and wideSlowdowns goes on where that would take too much memory.
	slowdowns     []*slowdownTable
	wideSlowdowns map[int]*slowdownTable
	boot          random.Law
	noise         random.Factors
	// nanosPerByte is zero when transfers take no time.
	nanosPerByte float64
	// meanLife is the time to an interruption, and zero for a VM that has none.
	meanLife kernel.Time
	market

	// The rest belongs to one round.
	usage                              *Usage
	bootRNG, interruptionRNG, burstRNG *rand.Rand
	// members counts the VMs that boot or serve, and not those that drain.
	members int
	// Of those, booting are not ready yet, and spares have no task. Only scaling by the queue counts spares.
	booting, spares int
	boots           int
	bootTime        float64
	// soonest ranks the members by when they could start another task, and lightest by their load.
	soonest, lightest index.Ranking
	// fit is empty unless the fleet is packed.
	fit index.Fit
}

func newVMType(number int, t Type, slots int) vmType {
	k := vmType{Type: t, index: int32(number), slots: slots, boot: random.Constant(0), meanLife: kernel.FromDuration(t.MeanTimeToInterruption.Value())}
	k.Weight, k.wideSlowdowns = max(k.Weight, 1), map[int]*slowdownTable{}
	k.whole = index.Room{VCPUs: int64(max(t.VCPUs, t.Cores)), Bytes: cmp.Or(t.Memory.Bytes(), math.MaxInt64), GPUs: int64(t.GPUs)}
	if t.BootTime != nil {
		k.boot = random.Of(*t.BootTime)
	}
	if t.MegabytesPerSecond > 0 {
		k.nanosPerByte = float64(kernel.Second) / (1e6 * t.MegabytesPerSecond)
	}
	return k
}

func (k *vmType) begin(round Round, tariff billing.Tariff, usage *Usage) {
	*usage = Usage{Account: billing.Account{Tariff: tariff, Reserved: k.Plan == v1alpha1.PlanReserved}}
	if k.PricePerHour != nil {
		usage.PricePerHour = float64(*k.PricePerHour)
	}
	stream := func(label string) *rand.Rand {
		return random.Stream(round.Seed, round.Number, "vmType", string(k.Name), label)
	}
	// A stream takes longer to seed than a short round does to play.
	if k.BootTime != nil && k.BootTime.Constant == nil {
		k.bootRNG = stream("boot")
	}
	if k.Noise > 0 {
		k.noise = random.NewFactors(k.Noise, stream("noise"))
	}
	if k.meanLife > 0 {
		k.interruptionRNG = stream("interruption")
	}
	k.usage, k.members, k.boots, k.bootTime = usage, 0, 0, 0
	k.booting, k.spares = 0, 0
	k.soonest.Reset()
	k.lightest.Reset()
}

// expectedBoot is the mean of the boots so far, or before any the mean of their law, in nanoseconds.
func (k *vmType) expectedBoot() float64 {
	if k.boots == 0 {
		return float64(kernel.FromSeconds(k.boot.Mean))
	}
	return k.bootTime / float64(k.boots)
}

// held is the type's part of the fleet, with the VMs that stand in for it.
func (k *vmType) held() int { return k.members + k.standIns }

// typeToAdd returns the one of some types that is furthest below its part of the mix, or nil.
func (f *Fleet) typeToAdd(among typeSet) *vmType {
	var best *vmType
	for i := range f.types {
		switch k := &f.types[i]; {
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
func (f *Fleet) typeToRemove() *vmType {
	var best *vmType
	for i := range f.types {
		k := &f.types[i]
		if !k.Fixed() && !k.Fallback && k.held() > 0 && (best == nil || (2*k.held()-1)*best.Weight >= (2*best.held()-1)*k.Weight) {
			best = k
		}
	}
	if best.standIns > 0 {
		return best.fallback
	}
	return best
}
