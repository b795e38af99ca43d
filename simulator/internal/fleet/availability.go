package fleet

import "emusim.io/emusim/internal/base/random"

// Capacity returns the most VMs that can be at work on average. It is less than MeanCeiling where VMs are lost,
// since a replacement has to boot, and may have to wait for a shortage to end.
func (c *Config) Capacity() float64 {
	if !c.CanFail() {
		return c.MeanCeiling()
	}
	sh := newShape(*c)
	// A scaler that picks the types can give any place to the most available of those without a count.
	picked := 0.0
	for _, t := range c.Types {
		if c.PicksTypes() && !t.Fixed() && !t.Fallback {
			picked = max(picked, c.availability(t))
		}
	}
	vms, undecided := 0.0, sh.ceiling
	for i := range sh.types {
		k := &sh.types[i]
		vms, undecided = vms+float64(k.atMost)*max(c.availability(k.Type), picked), undecided-k.atMost
	}
	return (vms + float64(undecided)*picked) / float64(sh.ceiling) * c.MeanCeiling()
}

// availability bounds the share of the time in which a place of a type has a VM that can work.
// Each loss costs a boot. An interruption also costs the spell without capacity, and gains the notice.
func (c *Config) availability(t Type) float64 {
	var boot, notice, failures, interruptions float64
	if t.BootTime != nil {
		boot = random.Of(*t.BootTime).Mean
	}
	if c.Failures != nil && c.Failures.MeanTimeToVMFailure != "" {
		failures = 1 / c.Failures.MeanTimeToVMFailure.Value().Seconds()
	}
	if t.MeanTimeToInterruption != "" {
		interruptions = 1 / t.MeanTimeToInterruption.Value().Seconds()
	}
	if t.Spot != nil {
		if t.Spot.Fallback != "" {
			return 1
		}
		notice = t.Spot.Notice.Value().Seconds()
	}
	_, spell := t.Shortages()
	return min((1+interruptions*notice)/(1+failures*boot+interruptions*(boot+spell)), 1)
}

// ShortageVariance returns how fast the variance of the time that the fleet loses to shortages grows, in seconds.
// It is that of the worst type, as if the whole fleet were of it.
func (c *Config) ShortageVariance() (most float64) {
	for _, t := range c.Types {
		if _, spell := t.Shortages(); spell > 0 && t.Spot.Fallback == "" {
			// Bursts come every Share × the mean life, and each takes that share of the VMs for a spell.
			most = max(most, t.Spot.Share*spell*spell/t.MeanTimeToInterruption.Value().Seconds())
		}
	}
	return most
}
