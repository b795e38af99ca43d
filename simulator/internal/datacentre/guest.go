package datacentre

import (
	"slices"

	"emusim.io/emusim/simulator/internal/index"
	"emusim.io/emusim/simulator/internal/kernel"
	"emusim.io/emusim/simulator/internal/topology"
)

type guestState uint8

const (
	unborn guestState = iota
	homeless
	booting
	running
	stopped
)

// guest is a VM, of the timeline or of the tenant.
type guest struct {
	// index counts among those of its owner, and account among the tally's.
	index, account int32
	state          guestState
	size           index.Room
	// target is where it is migrating to, and errand that migration or its boot.
	host, target *host
	errand       *run
	// life counts the launches under this index, so that a waiting list can tell them apart.
	life int64
	// since is when it came to be homeless, or to run.
	since kernel.Time

	// vcpus of it each want a part of a core, in units of wholeCore.
	vcpus int32
	each  int64
	// granted is the cores that it has had since its host's joulesPerCore was this.
	granted, joulesPerCore float64
	// speed is what the tenant was last told.
	speed float64
	usage

	// script is nil for a VM of the tenant.
	script *topology.VM
	playhead
}

func (g *guest) demand() int64 { return int64(g.vcpus) * g.each }

// moveIn puts a guest on a host where it has taken its room.
func (d *DataCentre) moveIn(g *guest, h *host) {
	g.host, g.granted, h.guests = h, 0, append(h.guests, g)
	d.stir(h)
}

// moveOut takes a guest off its host, and frees its room.
func (d *DataCentre) moveOut(g *guest) {
	d.setDemand(g, 0, 0)
	h := g.host
	g.host, h.guests = nil, without(h.guests, g)
	d.adjustRoom(h, g, +1)
	d.offerRoom()
}

func without(guests []*guest, g *guest) []*guest {
	i := slices.Index(guests, g)
	return slices.Delete(guests, i, i+1)
}

// boot starts a guest on a host with room. It reports true if that takes no time, and else calls booted later.
func (d *DataCentre) boot(g *guest, h *host, warm bool) bool {
	if g.state == homeless {
		d.endWait(g)
	}
	d.adjustRoom(h, g, -1)
	d.moveIn(g, h)
	if h.state == on && (warm || d.Boot == nil) {
		g.state, g.since = running, d.kernel.Now()
		return true
	}
	g.state = booting
	d.beginErrand(g, h, d.Boot)
	return false
}

func (d *DataCentre) booted(g *guest) {
	g.state, g.since = running, d.kernel.Now()
	if g.script == nil {
		d.round.Tenant.Booted(g.index)
		return
	}
	d.play(g)
	d.advanceEvent(g.startedBy)
}

// stop ends a guest in whatever state it is.
func (d *DataCentre) stop(g *guest) {
	if g.errand != nil {
		d.abort(g.errand)
	}
	if g.host != nil {
		d.moveOut(g)
	} else if g.state == homeless {
		d.endWait(g)
	}
	if g.state = stopped; g.script != nil {
		d.kernel.Cancel(g.timer)
	}
}

// reserve takes room for a guest on the host that it is to migrate to.
func (d *DataCentre) reserve(g *guest, to *host) {
	g.target, to.incoming = to, append(to.incoming, g)
	d.adjustRoom(to, g, -1)
}

func (d *DataCentre) unreserve(g *guest) {
	to := g.target
	g.target, to.incoming = nil, without(to.incoming, g)
	d.adjustRoom(to, g, +1)
}

func (g *guest) movable() bool { return g.state == running && g.target == nil }

// migrate sends a guest's memory to its target. It runs where it is until all has arrived.
func (d *DataCentre) migrate(g *guest) { d.beginErrand(g, g.target, nil) }

func (d *DataCentre) migrated(g *guest) {
	to, vcpus, each := g.target, g.vcpus, g.each
	d.moveOut(g)
	g.target, to.incoming = nil, without(to.incoming, g)
	d.moveIn(g, to)
	d.setDemand(g, vcpus, each)
	d.tally.Migrations++
}
