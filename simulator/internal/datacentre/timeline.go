package datacentre

import (
	"math"

	"emusim.io/emusim/simulator/internal/index"
	"emusim.io/emusim/simulator/internal/kernel"
	"emusim.io/emusim/simulator/internal/topology"
)

// event is complete when none of its targets is left. One that cannot be carried out never is.
type event struct {
	timer kernel.Timer
	left  int32
}

// playhead is where a VM of the timeline is in its load.
type playhead struct {
	timer     kernel.Timer
	startedBy int32
	step      int32
	paused    bool
	// origin is when the load began or last repeated, moved on by each pause. During one it is the time played.
	origin kernel.Time
}

func (d *DataCentre) beginTimeline() {
	d.scripted, d.events = make([]guest, d.Guests), make([]event, len(d.Events))
	onStep, onDue := kernel.Handler(d.nextStep), kernel.Handler(d.beginEvent)
	for _, vm := range d.VMs {
		for i := vm.First; i < vm.First+vm.Count; i++ {
			d.scripted[i] = guest{index: i, account: i, script: vm, size: index.Room{VCPUs: int64(vm.Cores), Bytes: vm.Bytes}}
			d.scripted[i].timer = d.kernel.NewTimer(kernel.Review, onStep, i)
		}
	}
	for i := range d.events {
		d.events[i] = event{d.kernel.NewTimer(kernel.Acquire, onDue, int32(i)), d.Events[i].Targets.Count}
		if !d.Events[i].Relative {
			d.schedule(int32(i))
		}
	}
}

func (d *DataCentre) schedule(e int32) {
	if d.Skipped == nil || !d.Skipped[e] {
		d.kernel.Set(d.events[e].timer, d.Events[e].Delay)
		d.due++
	}
}

// advanceEvent notes that an event is done with one of its targets.
func (d *DataCentre) advanceEvent(e int32) {
	if d.events[e].left--; d.events[e].left == 0 {
		d.tally.Timeline[e].End = d.kernel.Now().Seconds()
		for _, follower := range d.Events[e].Followers {
			d.schedule(follower)
		}
	}
}

func (d *DataCentre) beginEvent(e int32) {
	d.countEvent()
	d.due--
	d.tally.Timeline[e].Start = d.kernel.Now().Seconds()
	switch spec := &d.Events[e]; spec.Action {
	case topology.Drain, topology.CutPower, topology.PowerOn:
		d.switchHosts(e, d.hosts[spec.Targets.First:][:spec.Targets.Count])
	default:
		for i := range spec.Targets.Count {
			d.actOn(e, &d.scripted[spec.Targets.First+i])
		}
	}
}

func (d *DataCentre) switchHosts(e int32, hosts []host) {
	action := d.Events[e].Action
	var lost []int32
	for i := range hosts {
		h, wanted := &hosts[i], off
		if action == topology.PowerOn {
			d.switchOn(h, starting)
			wanted = on
		} else {
			d.drain(h, false)
		}
		if action == topology.CutPower {
			lost = d.cutPower(h, lost)
		}
		if h.state == wanted {
			d.advanceEvent(e)
		} else {
			h.awaitedBy = append(h.awaitedBy, e)
		}
	}
	// The tenant hears last, so that it replaces no VM on a host that is about to go too.
	if len(lost) > 0 {
		d.round.Tenant.Lost(lost)
	}
}

func (d *DataCentre) actOn(e int32, g *guest) {
	switch action := d.Events[e].Action; {
	case action == topology.Start:
		if g.startedBy = e; d.place(g, false) {
			d.booted(g)
		}
	case g.state == unborn, g.state == stopped && action != topology.Stop:
	case action == topology.Stop:
		d.stop(g)
		d.advanceEvent(e)
	case action == topology.Migrate:
		d.placer.moves = append(d.placer.moves, move{g, e})
		d.offerRoom()
	default:
		d.setPaused(g, action == topology.Pause)
		d.advanceEvent(e)
	}
}

// setPaused stops or restarts the clock of a VM's load. One that is paused before it runs comes up paused.
func (d *DataCentre) setPaused(g *guest, paused bool) {
	changed := paused != g.paused && g.state == running
	switch g.paused = paused; {
	case !changed:
	case paused:
		g.origin = d.kernel.Now() - g.origin
		d.kernel.Cancel(g.timer)
		d.setDemand(g, 0, 0)
	default:
		d.play(g)
	}
}

// play sets a VM's load going from the time that it has played, unless it is paused.
func (d *DataCentre) play(g *guest) {
	if !g.paused {
		g.origin = d.kernel.Now() - g.origin
		d.followLoad(g)
	}
}

func (d *DataCentre) nextStep(i int32) {
	d.countEvent()
	g := &d.scripted[i]
	if g.step++; int(g.step) == len(g.script.Load.Steps) && g.script.Repeat {
		g.step, g.origin = 0, d.kernel.Now()
	}
	d.followLoad(g)
}

func (d *DataCentre) followLoad(g *guest) {
	steps := g.script.Load.Steps
	if int(g.step) == len(steps) {
		if d.setDemand(g, 0, 0); g.script.Recorded && d.tally.Outlived == "" && d.kernel.Now() != d.round.Duration {
			d.tally.Outlived = g.script.Name
		}
		return
	}
	step := steps[g.step]
	d.setDemand(g, g.script.Cores, int64(math.Round(step.Load*wholeCore)))
	if until := kernel.FromSeconds(step.Until); until < kernel.Horizon {
		d.kernel.Set(g.timer, g.origin+until-d.kernel.Now())
	}
}
