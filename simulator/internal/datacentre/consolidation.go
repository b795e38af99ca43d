package datacentre

import (
	"cmp"
	"slices"

	"emusim.io/emusim/simulator/internal/index"
	"emusim.io/emusim/simulator/internal/kernel"
	"emusim.io/emusim/simulator/internal/topology"
)

// loadSlack keeps rounding from deciding whether a load that is exactly at a mark is beyond it.
const loadSlack = 1e-9

// consolidator reviews the hosts whose load has changed, and those that are beyond a mark.
type consolidator struct {
	timer              kernel.Timer
	interval, reviewed kernel.Time
	stirred            []*host
	beyond             index.Set
	hosts              []*host
	guests             []*guest
}

// usage is what a guest has wanted.
type usage struct {
	// demandTime is its demand over the nanoseconds from the last review until noted.
	demandTime float64
	noted      kernel.Time
	// meanCores is its mean demand before that review.
	meanCores float64
}

func (d *DataCentre) beginConsolidation() {
	if spec, c := d.Policy.Consolidation, &d.consolidator; spec != nil {
		c.interval, c.beyond = kernel.FromDuration(spec.Interval.Value()), index.NewSet(len(d.hosts))
		c.timer = d.kernel.NewTimer(kernel.Review, d.consolidate, 0)
		d.kernel.Set(c.timer, c.interval)
	}
}

// loadLimit is the cores that consolidation lets a host's guests want.
func (d *DataCentre) loadLimit(h *host) float64 {
	if d.Policy.Consolidation == nil {
		return 0
	}
	return (d.Policy.Consolidation.HighLoad + loadSlack) * float64(h.Cores)
}

func (d *DataCentre) expectedLoad(h *host) float64 {
	return (d.loadLimit(h) - h.free.Load) / float64(h.Cores)
}

// stir has a host looked at twice, since only the second review sees a whole interval at its new load.
func (d *DataCentre) stir(h *host) {
	if d.Policy.Consolidation == nil {
		return
	}
	if h.stirs == 0 {
		d.consolidator.stirred = append(d.consolidator.stirred, h)
	}
	h.stirs = 2
}

// noteDemand must precede a change to a guest's demand.
func (d *DataCentre) noteDemand(g *guest) {
	if d.Policy.Consolidation != nil {
		d.addUpDemand(g)
		d.stir(g.host)
	}
}

func (d *DataCentre) addUpDemand(g *guest) {
	now := d.kernel.Now()
	g.demandTime += float64(g.demand()) * float64(now-max(g.noted, d.consolidator.reviewed))
	g.noted = now
}

func (d *DataCentre) consolidate(int32) {
	d.countEvent()
	c := &d.consolidator
	if len(c.stirred) > 0 {
		d.measureLoads()
		c.hosts = c.hosts[:0]
		for i := c.beyond.Next(0); i >= 0; i = c.beyond.Next(i + 1) {
			c.hosts = append(c.hosts, &d.hosts[i])
		}
		// Among equals, the last hosts go first, and those with no VM before all.
		slices.SortFunc(c.hosts, func(a, b *host) int {
			return cmp.Or(cmp.Compare(min(len(a.guests), 1), min(len(b.guests), 1)), cmp.Compare(d.expectedLoad(a), d.expectedLoad(b)), cmp.Compare(b.index, a.index))
		})
		for _, h := range slices.Backward(c.hosts) {
			d.relieve(h)
		}
		for _, h := range c.hosts {
			d.empty(h)
		}
	}
	c.reviewed = d.kernel.Now()
	d.kernel.Set(c.timer, c.interval)
}

func (d *DataCentre) measureLoads() {
	c, now := &d.consolidator, d.kernel.Now()
	for _, h := range c.stirred {
		for _, g := range h.guests {
			d.addUpDemand(g)
			if g.meanCores = float64(g.demand()) / wholeCore; max(g.since, c.reviewed) < now {
				g.meanCores = g.demandTime / wholeCore / float64(now-max(g.since, c.reviewed))
			}
			g.demandTime = 0
		}
	}
	still := c.stirred[:0]
	for _, h := range c.stirred {
		h.free.Load = d.loadLimit(h)
		for _, guests := range [...][]*guest{h.guests, h.incoming} {
			for _, g := range guests {
				h.free.Load -= g.meanCores
			}
		}
		if d.file(h); h.state == on && (h.free.Load < 0 || d.light(h)) {
			c.beyond.Add(h.index)
		} else {
			c.beyond.Remove(h.index)
		}
		if h.stirs--; h.stirs > 0 {
			still = append(still, h)
		}
	}
	c.stirred = still
}

func (d *DataCentre) light(h *host) bool {
	return d.expectedLoad(h) < d.Policy.Consolidation.LowLoad-loadSlack
}

func (g *guest) need() index.Room {
	return index.Room{VCPUs: g.size.VCPUs, Bytes: g.size.Bytes, Load: g.meanCores}
}

// busiestFirst returns a host's guests. They are valid until the next call.
func (c *consolidator) busiestFirst(h *host) []*guest {
	c.guests = append(c.guests[:0], h.guests...)
	slices.SortStableFunc(c.guests, func(a, b *guest) int { return cmp.Compare(b.meanCores, a.meanCores) })
	return c.guests
}

// relieve moves guests off a host until it would be below the high mark.
func (d *DataCentre) relieve(h *host) {
	excess := -h.free.Load
	for _, g := range h.guests {
		if g.target != nil {
			excess -= g.meanCores
		}
	}
	if excess <= 0 {
		return
	}
	for _, g := range d.consolidator.busiestFirst(h) {
		if excess <= 0 || !g.movable() || g.meanCores == 0 {
			continue
		}
		if to := d.find(g.need(), topology.AnyHost, h); to != nil {
			d.reserve(g, to)
			d.migrate(g)
			excess -= g.meanCores
		}
	}
}

// empty moves all guests off a light host and powers it off, or if any has nowhere to go moves none.
func (d *DataCentre) empty(h *host) {
	if d.openHosts == 1 || !d.light(h) || len(h.incoming) > 0 || slices.ContainsFunc(h.guests, func(g *guest) bool { return !g.movable() }) {
		return
	}
	guests := d.consolidator.busiestFirst(h)
	for i, g := range guests {
		to := d.findOpen(g.need(), h)
		if to == nil {
			for _, reserved := range guests[:i] {
				d.unreserve(reserved)
			}
			return
		}
		d.reserve(g, to)
	}
	for _, g := range guests {
		d.migrate(g)
	}
	d.drain(h, true)
}
