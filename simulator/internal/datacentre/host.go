package datacentre

import (
	"emusim.io/emusim/simulator/internal/index"
	"emusim.io/emusim/simulator/internal/kernel"
	"emusim.io/emusim/simulator/internal/resource"
	"emusim.io/emusim/simulator/internal/topology"
)

// wholeCore is the unit of demand. It is whole so that demands add up and cancel exactly.
const wholeCore = 1e9

type host struct {
	topology.Machine
	index int32
	powerState

	// guests run here, and incoming ones are on their way. Both have taken from free.
	guests, incoming []*guest
	// free.Load is what consolidation leaves to others.
	free  index.Room
	vcpus int64
	// vms counts those that have room here, and requests those of the streams.
	vms, requests int

	cpu   *resource.Station
	meter resource.Meter
	// demand is what the guests want, in units of wholeCore.
	demand int64
	// level is the most of a core that any vCPU or compute phase gets.
	level float64
	// used and computing are in cores: all that is in use, and the workflows' part.
	used, computing  float64
	watts, baseWatts float64

	settled kernel.Time
	joules  float64
	// joulesPerCore is what one core, in use all along, would have added to the base power.
	joulesPerCore float64
	// stirs counts the reviews that have yet to look at it.
	stirs int8
}

func (d *DataCentre) addHosts() {
	d.hosts = make([]host, d.Hosts)
	d.open, d.serving, d.draining = index.NewFit(len(d.hosts)), index.NewSet(len(d.hosts)), index.NewSet(len(d.hosts))
	if d.Policy.Consolidation != nil {
		d.asleep = index.NewFit(len(d.hosts))
	}
	onReady := kernel.Handler(d.finishPowerOn)
	for i := range d.hosts {
		m, h := d.Machines[i], &d.hosts[i]
		*h = host{Machine: m, index: int32(i), vcpus: m.VCPUs(d.Policy), cpu: &d.stations[m.CPU.First+m.Copy], level: 1}
		h.timer, d.cpuOf[m.CPU.First+m.Copy] = d.kernel.NewTimer(kernel.Release, onReady, h.index), h
		h.free = index.Room{VCPUs: h.vcpus, Bytes: m.Bytes, Load: d.loadLimit(h)}
		d.setState(h, on)
	}
}

// settle counts a host's time up to now. It must precede any change to its load or its power.
func (d *DataCentre) settle(h *host) {
	now := d.kernel.Now()
	if now == h.settled {
		return
	}
	seconds := (now - h.settled).Seconds()
	h.settled = now
	h.joules += h.watts * seconds
	d.tally.IdleJoules += h.baseWatts * seconds
	if h.state != off {
		d.tally.HostSeconds += seconds
	}
	if h.used == 0 {
		return
	}
	perCore, wanted := (h.watts-h.baseWatts)*seconds/h.used, float64(h.demand)/wholeCore
	h.joulesPerCore += perCore
	d.tally.WorkflowJoules += perCore * h.computing
	d.tally.WantedCoreSeconds += wanted * seconds
	if h.level < 1 {
		d.tally.UnmetCoreSeconds += max(wanted-(h.used-h.computing), 0) * seconds
	}
}

// rebalance shares out a host's cores, after a change to its demand or its power.
func (d *DataCentre) rebalance(h *host) {
	d.settle(h)
	cores, jobs, before := float64(h.Cores), float64(h.cpu.Serving()), h.level
	wanted := float64(h.demand)/wholeCore + jobs
	if h.level = 1; wanted > cores {
		h.level = h.fairLevel(jobs)
	}
	h.used, h.computing = min(wanted, cores), jobs*h.level
	if h.baseWatts, h.watts = h.Power.Watts(0), h.Power.Watts(h.used/cores); h.state == off {
		h.baseWatts, h.watts = h.Power.OffWatts, h.Power.OffWatts
	}
	h.meter.Set(h.settled, h.used/cores, wanted-h.used+float64(h.cpu.Waiting()))
	if h.level != before {
		h.cpu.SetSpeed(h.level)
		for _, g := range h.guests {
			d.grant(g)
		}
	}
}

// fairLevel shares the cores of an overcommitted host: vCPUs that want little get it, and the
// others divide the rest equally.
func (h *host) fairLevel(jobs float64) float64 {
	for level := 0.0; ; {
		left, hungry := float64(h.Cores), jobs
		for _, g := range h.guests {
			if each := float64(g.each) / wholeCore; each <= level {
				left -= each * float64(g.vcpus)
			} else {
				hungry += float64(g.vcpus)
			}
		}
		if hungry == 0 || left/hungry <= level {
			return level
		}
		level = left / hungry
	}
}

// grant charges a guest for the cores that it has had, and gives it those of its host's level.
func (d *DataCentre) grant(g *guest) {
	h := g.host
	d.tally.accounts[g.account] += g.granted * (h.joulesPerCore - g.joulesPerCore)
	g.joulesPerCore, g.granted = h.joulesPerCore, float64(g.vcpus)*min(float64(g.each)/wholeCore, h.level)
	if speed := min(h.level*(wholeCore/float64(g.each)), 1); g.script == nil && g.vcpus > 0 && g.speed != speed {
		g.speed = speed
		d.round.Tenant.Slowed(g.index, g.speed)
	}
}

// setDemand makes so many vCPUs of a guest each want a part of a core.
func (d *DataCentre) setDemand(g *guest, vcpus int32, each int64) {
	if vcpus == g.vcpus && each == g.each {
		return
	}
	h := g.host
	d.settle(h)
	d.noteDemand(g)
	h.demand += int64(vcpus)*each - g.demand()
	g.vcpus, g.each = vcpus, each
	d.rebalance(h)
	d.grant(g)
}
