package datacentre

import (
	"math"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/simulator/internal/index"
	"emusim.io/emusim/simulator/internal/kernel"
	"emusim.io/emusim/simulator/internal/topology"
)

// placer holds what waits for room.
type placer struct {
	timer kernel.Timer
	// lists has one entry for each size that waits, so that freed room is offered to a few and not to all.
	lists  []*waitingList
	bySize map[demand]*waitingList
	moves  []move
}

type demand struct {
	size index.Room
	host int32
}

type waitingList struct {
	demand
	guests []waiter
}

type waiter struct {
	*guest
	life int64
}

// move is a migration that the timeline has asked for.
type move struct {
	*guest
	event int32
}

// adjustRoom gives a guest's room to a host, or with a negative sign takes it.
func (d *DataCentre) adjustRoom(h *host, g *guest, sign int64) {
	h.vms -= int(sign)
	h.free.VCPUs += sign * g.size.VCPUs
	h.free.Bytes += sign * g.size.Bytes
	h.free.Load += float64(sign) * g.meanCores
	d.file(h)
	d.stir(h)
}

// file brings the index of open hosts up to date with one of them.
func (d *DataCentre) file(h *host) {
	if !h.open() || h.vms == topology.MaxVMsPerHost {
		d.open.Remove(h.index)
		return
	}
	rank := 0.0
	switch d.Policy.HostPlacement {
	case v1alpha1.HostPlacementFirstFit:
	case v1alpha1.HostPlacementBestFit:
		rank = float64(h.free.VCPUs)
	default:
		rank = float64(h.vcpus-h.free.VCPUs) / float64(h.vcpus)
	}
	d.open.Set(h.index, rank, h.free)
}

// anyLoad makes a size fit however busy a host is.
func anyLoad(size index.Room) index.Room {
	size.Load = math.Inf(-1)
	return size
}

// findOpen returns the open host that the policy picks, or nil. It passes over one, unless that is nil.
func (d *DataCentre) findOpen(need index.Room, except *host) *host {
	if except != nil && except.open() {
		d.open.Remove(except.index)
		defer d.file(except)
	}
	if i := d.open.First(need); i >= 0 {
		return &d.hosts[i]
	}
	return nil
}

// find returns the host that is named or that the policy picks, or nil. It wakes one if need be.
func (d *DataCentre) find(need index.Room, named int32, except *host) *host {
	if named != topology.AnyHost {
		h := &d.hosts[named]
		if !h.free.Holds(need) || h.vms == topology.MaxVMsPerHost || !h.open() && !h.dormant {
			return nil
		}
		if !h.open() {
			d.wake(h)
		}
		return h
	}
	if h := d.findOpen(need, except); h != nil || d.Policy.Consolidation == nil {
		return h
	}
	i := d.asleep.First(need)
	if i < 0 {
		return nil
	}
	d.wake(&d.hosts[i])
	return &d.hosts[i]
}

// place boots a guest, or makes it wait behind others of its size. It reports whether it is up at once.
func (d *DataCentre) place(g *guest, warm bool) bool {
	p, want := &d.placer, demand{anyLoad(g.size), topology.AnyHost}
	if g.script != nil {
		want.host = g.script.Host
	}
	list := p.bySize[want]
	if list == nil {
		if h := d.find(want.size, want.host, nil); h != nil {
			return d.boot(g, h, warm)
		}
		if p.bySize == nil {
			p.bySize = map[demand]*waitingList{}
		}
		list = &waitingList{demand: want}
		p.bySize[want], p.lists = list, append(p.lists, list)
	}
	g.state, g.since, list.guests = homeless, d.kernel.Now(), append(list.guests, waiter{g, g.life})
	d.offerRoom() // those ahead of it may be gone
	return false
}

func (d *DataCentre) endWait(g *guest) {
	if d.kernel.Now() > g.since {
		d.tally.Unplaced++
	}
}

// offerRoom lets what waits go ahead, once all that ends at this instant has ended.
func (d *DataCentre) offerRoom() {
	if p := &d.placer; len(p.lists)+len(p.moves) > 0 || d.draining.Next(0) >= 0 {
		d.kernel.Set(p.timer, 0)
	}
}

func (d *DataCentre) placeWaiting(int32) {
	d.countEvent()
	p := &d.placer
	for i := d.draining.Next(0); i >= 0; i = d.draining.Next(i + 1) {
		d.evacuate(&d.hosts[i])
	}
	moves := p.moves[:0]
	for _, m := range p.moves {
		if !d.tryMove(m) {
			moves = append(moves, m)
		}
	}
	p.moves = moves
	kept := 0
	for i := 0; i < len(p.lists); i++ {
		if list := p.lists[i]; d.serve(list) {
			delete(p.bySize, list.demand)
		} else {
			p.lists[kept] = list
			kept++
		}
	}
	p.lists = p.lists[:kept]
}

// serve reports whether a list is now empty.
func (d *DataCentre) serve(list *waitingList) bool {
	for ; len(list.guests) > 0; list.guests = list.guests[1:] {
		w := list.guests[0]
		if w.state != homeless || w.life != w.guest.life {
			continue
		}
		h := d.find(list.size, list.host, nil)
		if h == nil {
			return false
		}
		if d.boot(w.guest, h, false) {
			d.booted(w.guest)
		}
	}
	return true
}

// tryMove reports false if the move has to wait.
func (d *DataCentre) tryMove(m move) bool {
	to := d.Events[m.event].To
	switch {
	case m.state == stopped:
		return true
	case !m.movable():
		return false
	case m.host.index == to:
		d.advanceEvent(m.event)
		return true
	}
	h := d.find(anyLoad(m.size), to, m.host)
	if h != nil {
		d.reserve(m.guest, h)
		d.migrate(m.guest)
		m.errand.event = m.event
	}
	return h != nil
}
