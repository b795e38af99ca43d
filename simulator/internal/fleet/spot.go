package fleet

import (
	"math"
	"slices"

	"emusim.io/emusim/simulator/internal/kernel"
)

// market is how the VMs of a Spot type are taken away.
type market struct {
	notice, shortage kernel.Time
	// share is the chance that one interruption takes each VM, and zero where they go one by one.
	share float64
	// fallback is nil where nothing stands in during a shortage.
	fallback *vmType

	// The rest belongs to one round. standIns counts the members that the fallback has in this type's place.
	burstTimer, shortageTimer kernel.Timer
	short                     bool
	standIns                  int
}

// Shortages returns the share of the time in which a type cannot be had, and the mean seconds of such a spell.
// Each burst starts the shortage anew, so a spell is the busy period of an M/D/∞ queue.
func (t Type) Shortages() (share, spell float64) {
	if t.Spot == nil || t.Spot.Share == 0 {
		return 0, 0
	}
	between := t.Spot.Share * t.MeanTimeToInterruption.Value().Seconds()
	bursts := t.Spot.Shortage.Value().Seconds() / between
	return -math.Expm1(-bursts), between * math.Expm1(bursts)
}

// LongestShortage returns the longest of its types' mean spells without capacity, in seconds.
func (c *Config) LongestShortage() (longest float64) {
	for _, t := range c.Types {
		_, spell := t.Shortages()
		longest = max(longest, spell)
	}
	return longest
}

func (sh *shape) setUpMarkets() {
	for i := range sh.types {
		k := &sh.types[i]
		if k.Spot == nil {
			continue
		}
		k.market = market{notice: kernel.FromDuration(k.Spot.Notice.Value()), shortage: kernel.FromDuration(k.Spot.Shortage.Value()), share: k.Spot.Share}
		if j := slices.IndexFunc(sh.types, func(other vmType) bool { return other.Fallback && other.Name == k.Spot.Fallback }); j >= 0 {
			k.fallback = &sh.types[j]
		}
		// A VM that is on its way out no longer counts towards the size, and still has an index.
		if k.notice > 0 || k.fallback != nil {
			sh.indexes, sh.managed = 2*sh.ceiling, true
		}
	}
}

func (f *faults) beginMarkets() {
	for i := range f.types {
		if k := &f.types[i]; k.share > 0 {
			k.burstTimer = f.kernel.NewTimer(kernel.Release, f.burst, k.index)
			k.shortageTimer = f.kernel.NewTimer(kernel.Release, f.endShortage, k.index)
			k.short, k.standIns = false, 0
			k.burstRNG = f.stream("bursts of " + string(k.Name))
			f.awaitBurst(k)
		}
	}
}

// awaitBurst has a stream of its own, so that fleets of all sizes meet the same bursts.
func (f *faults) awaitBurst(k *vmType) {
	f.kernel.Set(k.burstTimer, kernel.FromNanoseconds(k.share*float64(k.meanLife)*k.burstRNG.ExpFloat64()))
}

func (f *faults) burst(typeIndex int32) {
	f.limits.countControlEvent()
	k, struck := &f.types[typeIndex], f.struck[:0]
	f.awaitBurst(k)
	if k.shortage > 0 {
		k.short = true
		f.kernel.Set(k.shortageTimer, k.shortage)
	}
	for i := range f.vms {
		if v := &f.vms[i]; v.vmType == k && v.ready && !f.leases[i].retiring && k.interruptionRNG.Float64() < k.share {
			struck = append(struck, int32(i))
		}
	}
	f.struck = struck
	f.strike(struck, Interruption)
}

// strike ends several VMs at one instant.
func (f *faults) strike(indices []int32, fate Cause) {
	// Until its turn comes, a VM must not be given the tasks of the others.
	for _, index := range indices {
		f.vms[index].vmType.soonest.Remove(index)
		f.vms[index].lost = true
	}
	for _, index := range indices {
		f.leases[index].fate = fate
		f.meetFate(index)
	}
}

// meetFate loses a VM, or first gives it its notice.
func (f *faults) meetFate(index int32) {
	l, k := &f.leases[index], f.vms[index].vmType
	if l.fate != Interruption || l.retiring || k.notice == 0 || !f.retire(index) {
		f.lose(index)
		return
	}
	f.kernel.Set(l.lifeTimer, k.notice)
}

// retire closes a VM to new tasks for good, and replaces it. It reports false if too many are on their way out already.
func (f *faults) retire(index int32) bool {
	if !f.machines.mayRetire() {
		return false
	}
	k, unstarted := f.ordered(index), f.machines.retire(index)
	f.replace(k)
	for _, t := range unstarted {
		f.rehome(t, ahead)
	}
	f.dispatcher.lost(k)
	f.line.offerRoom()
	return true
}

// ordered returns the type that was asked for when a VM was launched.
func (c *common) ordered(index int32) *vmType {
	if k := c.leases[index].standsFor; k != nil {
		return k
	}
	return c.vms[index].vmType
}

// obtainable returns the type that a request for one gives now, or nil.
func (k *vmType) obtainable() *vmType {
	if k.short {
		return k.fallback
	}
	return k
}

// endShortage launches what was missing, and hands the work of the dearer stand-ins back as their tasks end.
func (f *faults) endShortage(typeIndex int32) {
	k := &f.types[typeIndex]
	k.short = false
	for i := 0; k.fallback != nil && i < len(f.vms); i++ {
		if f.vms[i].vmType != nil && f.leases[i].standsFor == k && !f.leases[i].retiring {
			f.retire(int32(i))
		}
	}
	f.machines.restoreCounts()
	f.scaler.replenish(Replacement)
	f.line.reviewQueue()
}
