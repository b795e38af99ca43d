package datacentre

import (
	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/simulator/internal/kernel"
	"emusim.io/emusim/simulator/internal/resource"
	"emusim.io/emusim/simulator/internal/topology"
)

const none = -1

// run is a request, a boot, a migration or a tenant's transfer that is under way.
type run struct {
	id    int32
	timer kernel.Timer
	// host is nil while the run is free or parked, and for a transfer.
	host *host
	// frames is the stack of workflows. A migration has none.
	frames []frame
	source *source
	// servers holds the copy that it uses of each server so far.
	servers []topology.Machine

	// jobs are those of the present phase, of which some are pending. The latency passes after them.
	jobs    []resource.Job
	pending int
	latency kernel.Time
	// cpu is the host whose cores it waits for or uses.
	cpu   *host
	claim resource.Job

	// A request may have a client. An errand has a guest, and may complete an event.
	client, event int32
	guest         *guest
	// sent is set once a migration's transfer has begun.
	sent bool
	// transfer is the tenant's ID for it, or none.
	transfer int32

	// The slices start out here, since on a large model each further object is another miss of the cache.
	firstJobs    [2]resource.Job
	firstServers [3]topology.Machine
	firstFrames  [2]frame
}

func (d *DataCentre) newRun(from *source) *run {
	var r *run
	if last := len(d.freeRuns) - 1; last >= 0 {
		r, d.freeRuns = d.freeRuns[last], d.freeRuns[:last]
	} else {
		r = &run{id: int32(len(d.runs))}
		r.jobs, r.servers, r.frames = r.firstJobs[:0], r.firstServers[:0], r.firstFrames[:0]
		r.timer, r.claim.Owner, d.runs = d.kernel.NewTimer(kernel.Release, d.onRunDue, r.id), r.id, append(d.runs, r)
	}
	if d.requests+len(d.parked) >= topology.MaxRequests {
		d.round.Abort(fault.Invalidf("more than %d requests are under way at once: the infrastructure cannot keep up with its streams", topology.MaxRequests))
	}
	r.source, r.servers, r.client, r.event, r.guest, r.sent, r.transfer = from, r.servers[:0], none, none, nil, false, none
	return r
}

// beginErrand starts a boot, or with a target a migration, as soon as a host is ready.
func (d *DataCentre) beginErrand(g *guest, h *host, w *topology.Workflow) {
	r, start := d.newRun(&d.boots), max(h.readyAt, d.kernel.Now())
	r.host, r.guest, g.errand = h, g, r
	if w != nil {
		d.enter(r, w, frame{machine: h.Machine, factors: Factors{1, 1}}, start)
	}
	d.errands++
	d.kernel.Set(r.timer, start-d.kernel.Now())
}

func (d *DataCentre) granted(id int32) { d.kernel.Set(d.runs[id].timer, 0) }

func (d *DataCentre) resume(id int32) {
	d.countEvent()
	d.proceed(d.runs[id])
}

func (d *DataCentre) proceed(r *run) {
	if id := r.transfer; id != none {
		d.retire(r)
		d.round.Tenant.Transferred(id)
		return
	}
	if g := r.guest; g != nil && g.target != nil && !r.sent {
		r.sent = true
		d.transfer(r, g.host.Machine, g.target.Machine, float64(g.size.Bytes)/1e6)
		return
	}
	if !d.advance(r) {
		return
	}
	g, event := r.guest, r.event
	switch d.retire(r); {
	case g == nil:
	case g.target == nil:
		d.booted(g)
	default:
		if d.migrated(g); event != none {
			d.advanceEvent(event)
		}
	}
}

// abort ends a run at once, and frees all that it holds.
func (d *DataCentre) abort(r *run) {
	d.kernel.Cancel(r.timer)
	for i := range r.jobs {
		r.jobs[i].Withdraw()
	}
	d.leaveCPU(r)
	for i := len(r.frames) - 1; i >= 0; i-- {
		d.releaseTokens(r, &r.frames[i])
		d.tally.Workflows[r.frames[i].workflow.Index].Aborted++
	}
	if g := r.guest; g != nil && g.target != nil {
		d.unreserve(g)
	}
	d.retire(r)
}

func (d *DataCentre) retire(r *run) {
	h := r.host
	r.host, r.frames, r.jobs, d.freeRuns = nil, r.frames[:0], r.jobs[:0], append(d.freeRuns, r)
	if r.transfer != none {
		return
	}
	if r.guest != nil {
		r.guest.errand = nil
		d.errands--
		d.offerRoom()
		return
	}
	d.requests--
	if h.requests--; h.state == draining {
		d.offerRoom()
	}
	if r.client != none {
		d.answer(r.client)
	}
}

// expect gives a run's jobs their places before any is queued, since a station points at them.
func (r *run) expect(jobs int, latency kernel.Time) {
	r.jobs, r.pending, r.latency = r.jobs[:0], jobs, latency
	for range jobs {
		r.jobs = append(r.jobs, resource.Job{Owner: r.id})
	}
}

// transfer puts the data on every hop at once. It has arrived when the slowest is through, and all latencies have passed.
func (d *DataCentre) transfer(r *run, from, to topology.Machine, megabytes float64) {
	d.route = d.Route(d.route[:0], from, to)
	if d.cross(r, megabytes); len(d.route) == 0 {
		d.tally.FreeTransfers = d.tally.FreeTransfers || from != to
		d.kernel.Set(r.timer, 0)
	}
}

func (d *DataCentre) cross(r *run, megabytes float64) {
	r.expect(len(d.route), 0)
	for i, hop := range d.route {
		r.latency = min(r.latency+hop.Latency, kernel.Horizon)
		d.stations[hop.First+hop.Copy].Add(&r.jobs[i], megabytes*hop.NanosPerMegabyte)
	}
}

func (d *DataCentre) use(r *run, station int32, nanoseconds float64) {
	r.expect(1, 0)
	d.stations[station].Add(&r.jobs[0], nanoseconds)
	if r.cpu = d.cpuOf[station]; r.cpu != nil {
		d.rebalance(r.cpu)
	}
}

func (d *DataCentre) leaveCPU(r *run) {
	if r.cpu != nil {
		d.rebalance(r.cpu)
		r.cpu = nil
	}
}

func (d *DataCentre) finishJob(station int32) {
	d.countEvent()
	r := d.runs[d.stations[station].Finish()]
	d.leaveCPU(r)
	switch r.pending--; {
	case r.pending > 0:
	case r.latency > 0:
		d.kernel.Set(r.timer, r.latency)
	default:
		d.proceed(r)
	}
}
