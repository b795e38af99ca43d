// Package datacentre plays one round of an infrastructure: its hosts, the VMs on them, its
// workflows and its timeline. It runs on the kernel of the fleet whose VMs it holds.
package datacentre

import (
	"math"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/simulator/internal/index"
	"emusim.io/emusim/simulator/internal/kernel"
	"emusim.io/emusim/simulator/internal/resource"
	"emusim.io/emusim/simulator/internal/topology"
)

const (
	eventsPerLook = 1 << 16
	// maxStandstill is the most events at one instant, which is well above what the largest batch takes.
	maxStandstill = 1 << 25
)

// Config is one way to run a topology.
type Config struct {
	*topology.Topology
	Policy v1alpha1.HostPolicy
	// Concurrency is that of the stream that is swept.
	Concurrency int32
	// Skipped marks the events that are left out, and Factors scale the workflows. Both may be nil.
	Skipped []bool
	Factors []Factors
}

// Factors multiply the compute and delay times of a workflow, outside and inside critical sections.
type Factors struct{ Free, Critical float64 }

// Round is what differs from one use of a Config to the next.
type Round struct {
	Seed   int64
	Number int
	// Start is when measuring begins. Streams and the timeline begin at zero all the same.
	Start kernel.Time
	// Duration is when streams stop, and workflows and resources are last measured. Zero is the end of the round.
	Duration kernel.Time
	// Interrupted may be nil. It is asked now and then, and an error ends the round.
	Interrupted func() error
	// Abort is told why the round cannot go on, and must halt the kernel.
	Abort func(error)
	// Tenant may be nil, if Launch is never called. Its VMs are of so many Types.
	Tenant Tenant
	Types  int
}

// DataCentre is the state of one round.
type DataCentre struct {
	Config
	round  Round
	kernel *kernel.Kernel

	stations []resource.Station
	pools    []resource.Pool
	// cpuOf holds the host of each station that is a host's CPU.
	cpuOf []*host
	hosts []host
	// scripted holds the VMs of the timeline, and leased those of the tenant.
	scripted []guest
	leased   []*guest

	// open ranks the hosts that take VMs, and asleep those that consolidation may wake.
	open, asleep index.Fit
	// serving holds the hosts that take requests, and draining those that are being emptied.
	serving, draining index.Set
	openHosts         int
	placer            placer
	consolidator      consolidator

	runs, freeRuns []*run
	route          []topology.Hop
	// turns holds, at the first of some servers, which of them is next.
	turns   []int32
	boots   source
	sources []source
	clients []client
	// parked holds the requests that found no host on.
	parked []*run
	// requests counts those that are under way on a host, and errands the boots and migrations.
	requests, errands int

	events []event
	// due counts the events and the hosts that will begin or be ready without further ado.
	due int

	onRunDue       kernel.Handler
	lastLook       kernel.Time
	standstill     int64
	windowIsClosed bool
	tally          Tally
	// bill is the tally when the energy was last read, if that was before the end.
	bill *Tally
}

// New sets up a round on a kernel that is at time zero.
func New(config Config, round Round, k *kernel.Kernel) *DataCentre {
	d := &DataCentre{Config: config, round: round, kernel: k}
	d.onRunDue = d.resume
	d.beginTally()
	d.addResources()
	d.addHosts()
	d.beginTimeline()
	d.placer.timer = k.NewTimer(kernel.Acquire, d.placeWaiting, 0)
	d.beginStreams()
	d.beginConsolidation()
	return d
}

func (d *DataCentre) addResources() {
	d.stations, d.pools = make([]resource.Station, d.Stations), make([]resource.Pool, d.Pools)
	d.cpuOf, d.turns = make([]*host, d.Stations), make([]int32, len(d.Machines)-int(d.Hosts))
	onDue, onGranted := kernel.Handler(d.finishJob), d.granted
	for _, part := range d.Parts {
		for i := part.First; i < part.First+part.Count; i++ {
			if part.Tokens > 0 {
				d.pools[i] = resource.NewPool(part.Tokens, onGranted)
			} else {
				d.stations[i] = resource.NewStation(d.kernel, d.kernel.NewTimer(kernel.Release, onDue, i), part.Servers, part.Fair)
			}
		}
	}
	// A host shares its own cores, among VMs too, so its station has only to let all jobs in.
	for _, g := range d.HostGroups {
		for i := g.CPU.First; g.CPU.Fair && i < g.CPU.First+g.Count; i++ {
			d.stations[i].SetServers(math.MaxInt32)
		}
	}
}

// Serving reports whether requests of the streams are still under way.
func (d *DataCentre) Serving() bool { return d.requests > 0 || len(d.parked) > 0 && d.due > 0 }

// Changing reports whether something is under way, or due, that could make room for a VM.
func (d *DataCentre) Changing() bool { return d.due+d.errands > 0 }

// countEvent keeps a round from running for ever.
func (d *DataCentre) countEvent() {
	if d.tally.Events++; d.tally.Events%eventsPerLook != 0 {
		return
	}
	if now := d.kernel.Now(); now > d.lastLook {
		d.lastLook, d.standstill = now, 0
	}
	switch d.standstill += eventsPerLook; {
	case d.standstill > maxStandstill:
		d.round.Abort(fault.Invalidf("%d events in a row did not advance the clock; give the workflows or the streams some time", maxStandstill))
	case d.tally.Events > topology.MaxEvents:
		d.round.Abort(fault.Invalidf("the infrastructure takes over %.0f events in a round; shorten duration, or lengthen the phases", topology.MaxEvents))
	case d.round.Interrupted != nil:
		if err := d.round.Interrupted(); err != nil {
			d.round.Abort(err)
		}
	}
}
