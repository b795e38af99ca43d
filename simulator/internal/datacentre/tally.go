package datacentre

import (
	"math"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/stats"
	"emusim.io/emusim/simulator/internal/kernel"
	"emusim.io/emusim/simulator/internal/resource"
	"emusim.io/emusim/simulator/internal/topology"
)

// Tally is what happened in one round. Its size follows the detail that was asked for, and not
// the number of hosts. A figure with nothing under it is NaN.
type Tally struct {
	// Seconds is the length of the round, and Window the part in which workflows and resources were measured.
	Seconds, Window float64
	// Joules is added up by host, apart from the three shares that it must equal.
	Joules, IdleJoules, VMJoules, WorkflowJoules float64
	// ByHost and ByVM hold joules in the rows of the topology. ByVM ends with the tenant's types.
	ByHost, ByVM                        []float64
	HostSeconds                         float64
	WantedCoreSeconds, UnmetCoreSeconds float64
	Migrations, Unplaced, Lost, Events  int64

	Workflows []WorkflowTally
	Parts     []PartTally
	Timeline  []EventTimes
	// Outlived names the first VM that ran beyond the end of its recorded load.
	Outlived string
	// FreeTransfers is set when data crossed the network and met no limit.
	FreeTransfers bool

	// accounts holds the joules of each VM of the timeline, and then of each type of the tenant.
	accounts  []float64
	responses []stats.Histogram
}

// WorkflowTally is the runs of one workflow.
type WorkflowTally struct {
	// Completed and the response times are of those that began after the warm-up, and Throughput of those that ended in the window.
	Completed, Aborted int64
	Throughput         float64
	Mean, P50, P95     float64
	// Late counts those that ended after the window.
	Late int64
}

// Use is how busy a resource was, and its mean queue.
type Use struct{ Utilization, Queue float64 }

// PartTally is the copies of one resource.
type PartTally struct {
	Mean, Peak Use
	// Busiest is the copy that has the Peak.
	Busiest int32
	// Each is nil unless it was asked for.
	Each []Use
}

// EventTimes are in seconds.
type EventTimes struct{ Start, End float64 }

// Sample is the state at one instant.
type Sample struct{ HostsOn, BusyCores, Watts float64 }

func (d *DataCentre) beginTally() {
	d.tally = Tally{
		Workflows: make([]WorkflowTally, len(d.Workflows)), responses: make([]stats.Histogram, len(d.Workflows)),
		Timeline: make([]EventTimes, len(d.Events)), accounts: make([]float64, int(d.Guests)+d.round.Types),
	}
	for i := range d.tally.Timeline {
		d.tally.Timeline[i] = EventTimes{math.NaN(), math.NaN()}
	}
	if d.round.Start > 0 {
		d.kernel.Set(d.kernel.NewTimer(kernel.Release, d.restart, 0), d.round.Start)
	}
	if d.WarmUp > 0 {
		d.kernel.Set(d.kernel.NewTimer(kernel.Report, d.endWarmUp, 0), d.round.Start+d.WarmUp)
	}
	if d.round.Duration > 0 {
		d.kernel.Set(d.kernel.NewTimer(kernel.Report, func(int32) { d.closeWindow(d.round.Duration) }, 0), d.round.Duration)
	}
}

func (d *DataCentre) meterOf(part *topology.Part, i int32) *resource.Meter {
	switch i += part.First; {
	case part.Tokens > 0:
		return &d.pools[i].Meter
	case d.cpuOf[i] != nil:
		return &d.cpuOf[i].meter
	}
	return &d.stations[i].Meter
}

func (d *DataCentre) endWarmUp(int32) {
	for _, part := range d.Parts {
		for i := range part.Count {
			d.meterOf(part, i).Restart(d.kernel.Now())
		}
	}
}

// restart forgets all that came before the round's start.
func (d *DataCentre) restart(int32) {
	d.endWarmUp(0)
	d.settleAll()
	for i := range d.hosts {
		d.hosts[i].joules = 0
	}
	t := &d.tally
	clear(t.accounts)
	clear(t.Workflows)
	clear(t.responses)
	*t = Tally{Workflows: t.Workflows, Timeline: t.Timeline, Events: t.Events, accounts: t.accounts, responses: t.responses}
}

// CloseBill reads the energy and the hosts' time now, and not at the end of the round.
func (d *DataCentre) CloseBill() { d.bill = d.readEnergy() }

func (d *DataCentre) countWorkflow(w *topology.Workflow, start kernel.Time) {
	now, t := d.kernel.Now(), &d.tally.Workflows[w.Index]
	if start >= d.WarmUp {
		d.tally.responses[w.Index].Add((now - start).Seconds())
	}
	if d.windowIsClosed {
		t.Late++
	} else if now > d.WarmUp || d.WarmUp == 0 {
		t.Throughput++
	}
}

func (d *DataCentre) closeWindow(end kernel.Time) {
	window := float64(max(end-d.round.Start-d.WarmUp, 1))
	d.windowIsClosed, d.tally.Window = true, window/float64(kernel.Second)
	for _, part := range d.Parts {
		var t PartTally
		for i := range part.Count {
			reading := d.meterOf(part, i).Read(end)
			use := Use{reading.BusyTime / window, reading.QueueTime / window}
			t.Mean.Utilization += use.Utilization / float64(part.Count)
			t.Mean.Queue += use.Queue / float64(part.Count)
			if use.Utilization > t.Peak.Utilization {
				t.Peak, t.Busiest = use, i
			}
			if part.Detail == v1alpha1.DetailEach {
				t.Each = append(t.Each, use)
			}
		}
		d.tally.Parts = append(d.tally.Parts, t)
	}
}

// Sample scans the hosts, which a few hundred samples in a round can afford.
func (d *DataCentre) Sample() (s Sample) {
	for i := range d.hosts {
		h := &d.hosts[i]
		if s.BusyCores, s.Watts = s.BusyCores+h.used, s.Watts+h.watts; h.state != off {
			s.HostsOn++
		}
	}
	return s
}

// Close ends the round at the kernel's time.
func (d *DataCentre) Close() *Tally {
	t, end := &d.tally, d.kernel.Now()
	if !d.windowIsClosed {
		d.closeWindow(end)
	}
	for _, list := range d.placer.lists {
		for _, w := range list.guests {
			if w.state == homeless && w.life == w.guest.life {
				d.endWait(w.guest)
			}
		}
	}
	for _, r := range d.parked {
		t.Workflows[r.frames[0].workflow.Index].Aborted++
	}
	for i := range t.Workflows {
		w, response := &t.Workflows[i], &t.responses[i]
		w.Completed, w.Throughput, w.Mean, w.P50, w.P95 = response.Count(), w.Throughput/t.Window, math.NaN(), math.NaN(), math.NaN()
		if w.Completed > 0 {
			w.Mean, w.P50, w.P95 = response.Mean(), response.Percentile(50), response.Percentile(95)
		}
	}
	closed := d.bill
	if closed == nil {
		return d.readEnergy()
	}
	closed.Window, closed.Parts, closed.Unplaced, closed.Outlived, closed.FreeTransfers = t.Window, t.Parts, t.Unplaced, t.Outlived, t.FreeTransfers
	return closed
}

func (d *DataCentre) settleAll() {
	for i := range d.hosts {
		h := &d.hosts[i]
		d.settle(h)
		for _, g := range h.guests {
			d.grant(g)
		}
	}
}

// readEnergy returns a copy of the tally, which does not keep the whole round in memory.
func (d *DataCentre) readEnergy() *Tally {
	d.settleAll()
	t := new(d.tally)
	t.Seconds = (d.kernel.Now() - d.round.Start).Seconds()
	for i := range d.hosts {
		t.Joules += d.hosts[i].joules
	}
	for _, joules := range t.accounts {
		t.VMJoules += joules
	}
	for _, g := range d.HostGroups {
		t.ByHost = appendRows(t.ByHost, g.Copies, func(i int32) float64 { return d.hosts[i].joules })
	}
	for _, vm := range d.VMs {
		t.ByVM = appendRows(t.ByVM, vm.Copies, func(i int32) float64 { return t.accounts[i] })
	}
	t.ByVM = append(t.ByVM, t.accounts[d.Guests:]...)
	t.accounts, t.responses = nil, nil
	return t
}

// appendRows adds each copy's figure, or their sum, or nothing.
func appendRows(rows []float64, c topology.Copies, figure func(i int32) float64) []float64 {
	first, count := len(rows), c.Rows()
	rows = append(rows, make([]float64, count)...)
	for i := int32(0); count > 0 && i < c.Count; i++ {
		rows[first+int(i%count)] += figure(c.First + i)
	}
	return rows
}
