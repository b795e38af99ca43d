package datacentre

import (
	"slices"

	"emusim.io/emusim/simulator/internal/kernel"
	"emusim.io/emusim/simulator/internal/topology"
)

type hostState uint8

const (
	off hostState = iota
	on
	// A host that is starting takes nothing yet, but one that is waking takes the VMs that it was woken for.
	starting
	waking
	draining
)

type powerState struct {
	state hostState
	// dormant is set while it is off or draining at the will of consolidation, which may take that back.
	dormant bool
	timer   kernel.Timer
	readyAt kernel.Time
	// awaitedBy holds the events that are complete when it is off, if it drains, or else when it is on.
	awaitedBy []int32
}

func (h *host) open() bool { return h.state == on || h.state == waking }

func (d *DataCentre) setState(h *host, state hostState) {
	d.settle(h)
	if h.open() {
		d.openHosts--
	}
	if h.state == starting || h.state == waking {
		d.kernel.Cancel(h.timer)
		d.due--
	}
	d.serving.Remove(h.index)
	d.draining.Remove(h.index)
	switch h.state = state; state {
	case on:
		d.serving.Add(h.index)
	case draining:
		d.draining.Add(h.index)
	case starting, waking:
		d.kernel.Set(h.timer, h.readyAt-d.kernel.Now())
		d.due++
	case off:
	}
	if h.open() {
		d.openHosts++
	}
	d.file(h)
	d.setDormant(h, h.dormant && (state == off || state == draining))
	d.rebalance(h)
	d.stir(h)
	d.offerRoom()
}

func (d *DataCentre) setDormant(h *host, dormant bool) {
	if h.dormant = dormant; dormant && h.state == off {
		h.free.Load = d.loadLimit(h)
		d.asleep.Set(h.index, 0, h.free)
	} else if d.Policy.Consolidation != nil {
		d.asleep.Remove(h.index)
	}
}

// wake undoes what consolidation did to a host.
func (d *DataCentre) wake(h *host) { d.switchOn(h, waking) }

// switchOn calls off a drain, or starts a host that is off.
func (d *DataCentre) switchOn(h *host, through hostState) {
	if h.state == off {
		h.readyAt = min(d.kernel.Now()+h.PowerOnTime, kernel.Horizon)
	}
	if h.state == draining {
		h.awaitedBy = h.awaitedBy[:0]
	}
	switch {
	case h.readyAt <= d.kernel.Now():
		d.becomeReady(h)
	case h.state != waking:
		d.setState(h, through)
	}
}

func (d *DataCentre) finishPowerOn(i int32) {
	d.countEvent()
	d.becomeReady(&d.hosts[i])
}

func (d *DataCentre) becomeReady(h *host) {
	d.setState(h, on)
	d.releaseEvents(h)
	d.unpark()
}

func (d *DataCentre) releaseEvents(h *host) {
	for _, e := range h.awaitedBy {
		d.advanceEvent(e)
	}
	h.awaitedBy = h.awaitedBy[:0]
}

// drain closes a host, which goes off once it is empty.
func (d *DataCentre) drain(h *host, dormant bool) {
	if h.state != off && h.state != draining {
		h.awaitedBy = h.awaitedBy[:0] // it will not come on after all
		d.setState(h, draining)
	}
	d.setDormant(h, dormant)
}

// evacuate migrates those guests of a draining host that can go now.
func (d *DataCentre) evacuate(h *host) {
	for _, g := range h.guests {
		if !g.movable() {
			continue
		}
		if to := d.find(anyLoad(g.size), topology.AnyHost, h); to != nil {
			d.reserve(g, to)
			d.migrate(g)
		}
	}
	if len(h.guests)+len(h.incoming)+h.requests == 0 {
		d.setState(h, off)
		d.releaseEvents(h)
	}
}

// cutPower ends all that is on a host, or on its way there. It returns lost with the tenant's VMs added.
func (d *DataCentre) cutPower(h *host, lost []int32) []int32 {
	for len(h.incoming) > 0 {
		d.abort(h.incoming[0].errand)
	}
	for _, g := range slices.Clone(h.guests) {
		d.stop(g)
		if d.tally.Lost++; g.script == nil {
			lost = append(lost, g.index)
		}
	}
	for i := 0; h.requests > 0; i++ {
		if r := d.runs[i]; r.host == h && r.guest == nil {
			d.abort(r)
		}
	}
	d.setState(h, off)
	d.releaseEvents(h)
	return lost
}
