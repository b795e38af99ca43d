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
	// slotShare is one over slots.
	slotShare float64
	// slowdowns is by key, and wideSlowdowns goes on where that would take too much memory.
	slowdowns     []*slowdownTable
	wideSlowdowns map[int]*slowdownTable
	// aloneSeconds is what workOf has looked up, by parallelism.
	aloneSeconds map[int]float64
	fixesWork    bool
	// abort is told when its table fails.
	abort func(error)
	boot  random.Law
	noise random.Factors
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
	// Of those, booting are not ready yet.
	booting  int
	boots    int
	bootTime float64
	// soonest ranks the members by when they could start another task, and lightest by their load.
	soonest, lightest index.Ranking
	// fit is empty unless the fleet is packed.
	fit index.Fit
}

func newVMType(number int, t Type, config *Config) vmType {
	k := vmType{
		Type: t, index: int32(number), slots: config.SlotsOf(t), fixesWork: config.FixWorkAtArrival,
		wideSlowdowns: map[int]*slowdownTable{}, aloneSeconds: map[int]float64{},
		boot: random.Constant(0), meanLife: kernel.FromDuration(t.MeanTimeToInterruption.Value()),
	}
	k.Weight, k.slotShare = max(k.Weight, 1), 1/float64(k.slots)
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
	k.usage, k.members, k.booting, k.boots, k.bootTime = usage, 0, 0, 0, 0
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
