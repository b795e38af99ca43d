// Package fleet simulates VMs that boot, share their time among the tasks of requests, fail and stop.
package fleet

import (
	"slices"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/base/text"
	"emusim.io/emusim/simulator/internal/billing"
	"emusim.io/emusim/simulator/internal/kernel"
)

var horizonYears = kernel.Horizon.Hours() / (365 * 24)

var errWorkLeft = fault.Invalidf("work is left after %.0f simulated years; check the runtimes and boot times", horizonYears)

// Fleet runs one round after another, and keeps its memory and its table lookups between them.
// It only connects its parts, and takes them through a round.
type Fleet struct {
	common
	ledger   ledger
	line     line
	shares   shares
	room     room
	machines machines
	engine   engine
	progress progress
	network  network
	faults   faults
	period   period
	limits   limits
	oneBag   oneBag

	dispatcher dispatcher
	scaler     scaler

	// lastArrival is negative before the first.
	lastArrival kernel.Time
	sampleTimer kernel.Timer
}

// New returns a fleet. Each round on it is Begin, then Submit in order of arrival, then Finish.
func New(config Config) *Fleet {
	f := &Fleet{common: common{shape: *newShape(config)}}
	c := &f.common
	c.tally.Types, c.tally.Sources = make([]Usage, len(c.types)), make([]Source, len(c.rules))
	for i := range c.types {
		c.types[i].abort = c.abort
	}
	c.taskKernel = &c.kernel
	if config.Slowdown != nil {
		c.workClock = &workClock{fleetKernel: &c.kernel, tally: &c.tally, slowdown: config.Slowdown}
		c.taskKernel = &c.workClock.kernel
	}
	f.dispatcher = f.newDispatcher()
	f.scaler = f.newScaler()
	f.ledger = ledger{common: c, line: &f.line, period: &f.period}
	f.line = line{common: c, shares: &f.shares, room: &f.room, dispatcher: f.dispatcher}
	f.shares, f.room, f.network = shares{common: c}, room{common: c}, network{common: c}
	f.machines = machines{
		common: c, room: &f.room, line: &f.line, engine: &f.engine, faults: &f.faults, period: &f.period, limits: &f.limits,
		dispatcher: f.dispatcher, scaler: f.scaler,
	}
	f.engine = engine{
		common: c, ledger: &f.ledger, line: &f.line, room: &f.room, machines: &f.machines, progress: &f.progress, network: &f.network,
		faults: &f.faults, limits: &f.limits, dispatcher: f.dispatcher, scaler: f.scaler,
	}
	f.progress = newProgress(c, &f.network)
	f.faults = faults{
		common: c, ledger: &f.ledger, line: &f.line, machines: &f.machines, engine: &f.engine, progress: &f.progress, limits: &f.limits,
		dispatcher: f.dispatcher, scaler: f.scaler,
	}
	f.period = period{common: c, ledger: &f.ledger, line: &f.line, machines: &f.machines, engine: &f.engine}
	f.limits = limits{common: c, ledger: &f.ledger, line: &f.line, engine: &f.engine}
	f.oneBag = oneBag{common: c}
	f.engine.setUp()
	return f
}

func (f *Fleet) newDispatcher() dispatcher {
	base := central{dispatchView: dispatchView{&f.common, &f.ledger, &f.line, &f.room, &f.machines, &f.engine, &f.limits}}
	switch {
	case f.config.Binds():
		return &binder{central: base, steals: f.config.setsSize()}
	case f.scheduled:
		view := planView{&f.common, &f.line, &f.shares, &f.room, &f.engine, &f.progress, &f.limits}
		return &scheduler{central: base, shares: &f.shares, backfiller: newBackfiller(view), preempter: preempter{planView: view}}
	}
	return &base
}

func (f *Fleet) newScaler() scaler {
	base := newKeeper(scaleView{&f.common, &f.machines, &f.line, &f.limits, f.dispatcher})
	switch spec := f.config.scaling(); {
	case spec.Utilization != nil:
		return &utilizationScaler{sizer: sizer{base}, spec: *spec.Utilization}
	case len(spec.Schedule) > 0:
		return &scheduleScaler{sizer: sizer{base}, steps: f.config.schedule()}
	case spec.Queue != nil:
		return &queueScaler{keeper: base, QueueScaling: *spec.Queue, shares: &f.shares, room: &f.room, engine: &f.engine}
	}
	return &base
}

// Begin sets the clock to zero, and starts the first VMs.
func (f *Fleet) Begin(round Round) {
	f.round = round
	f.tally.reset()
	f.oneBag.begin()
	if !f.oneBag.waiting {
		f.beginEvents()
	}
}

// beginEvents must keep its order, since timers that are due together fire in the order in which they were made.
func (f *Fleet) beginEvents() {
	f.kernel.Reset()
	f.requests, f.lastArrival = f.requests[:0], -1
	f.vms, f.leases = slices.Grow(f.vms[:0], f.floor), slices.Grow(f.leases[:0], f.floor)
	for i := range f.types {
		f.types[i].begin(f.round, billing.TariffOf(f.prices), &f.tally.Types[i])
	}
	f.limits.begin()
	f.period.begin()
	f.ledger.begin()
	f.shares.begin()
	f.room.begin()
	f.machines.begin()
	f.engine.begin()
	f.progress.begin()
	f.network.begin()
	f.workClock.begin()
	f.beginHosts()
	f.dispatcher.begin()
	f.line.begin()
	f.faults.begin()
	f.scaler.begin()
	f.machines.firstVMs = f.machines.launches
	f.sampleTimer = f.kernel.NewTimer(kernel.Report, f.sample, 0)
	if f.round.Samples > 0 {
		f.kernel.Set(f.sampleTimer, f.round.WarmUp)
	}
}

// Submit advances to the request's arrival, and starts, queues or rejects it.
func (f *Fleet) Submit(arrived *Request) error {
	if f.oneBag.waiting {
		f.oneBag.offer(arrived)
		if f.oneBag.played || f.err != nil {
			return f.err
		}
		f.tally.reset()
		f.beginEvents()
	}
	// A scheduler looks at the line once all that arrives at an instant is in it.
	if !f.scheduled || arrived.Arrival != f.lastArrival {
		f.kernel.RunUntil(arrived.Arrival)
	}
	f.lastArrival = arrived.Arrival
	if f.err != nil {
		return f.err
	}
	f.scaler.arrived(arrived.Arrival)
	id := f.ledger.enter(arrived)
	if r := &f.requests[id]; (f.config.Needs || r.Tasks > f.ceiling || f.scheduled) && !f.canEverHold(r) {
		if !r.Uncounted {
			f.tally.Oversized++
			if r.types == 0 {
				f.tally.Unfit++
			} else if f.exceedsCap(r) {
				f.tally.Sources[r.Source].OverCap = true
			}
		}
		f.ledger.end(id, Rejected)
		return nil
	}
	if arrived.Chain != nil {
		f.ledger.beginChain(id)
	}
	f.tally.Tasks += int64(f.ledger.unfinished[id])
	if !f.dispatcher.admit(queueEntry{request: id, tasks: f.ledger.unfinished[id]}) {
		if arrived.Dispatch == v1alpha1.DispatchPull && !arrived.Uncounted {
			f.tally.RejectedPulls++
		}
		f.ledger.end(id, Rejected)
	}
	f.line.reviewQueue()
	f.limits.checkMemory()
	return f.err
}

// Serving reports whether a request that counts has yet to end.
func (f *Fleet) Serving() bool { return f.ledger.counted > 0 }

// Burden returns the requests that are under way, all that have counted, and all tasks that were let in.
func (f *Fleet) Burden() (underWay, counted, tasks int64) {
	return int64(f.ledger.underWay()), f.ledger.arrived, f.tally.Tasks
}

// GiveUp notes that no more requests will come, though the load goes on. A batch that then ends would not have.
func (f *Fleet) GiveUp() { f.tally.Starved = f.period.once > 0 }

// Billing reports whether the bill is still open.
func (f *Fleet) Billing() bool { return !f.period.closed }

// Finish serves the requests that count, and closes the bill. The tally is valid until the next Begin.
func (f *Fleet) Finish() (*Tally, error) {
	if f.oneBag.played {
		return &f.tally, nil
	}
	f.limits.finishing = true
	for f.Serving() && f.err == nil {
		stepped := f.kernel.Step()
		if f.hosts != nil {
			f.checkProgress(stepped)
		}
		if !stepped && f.line.entries > 0 && f.config.Shares {
			f.abort(fault.Invalidf("tasks still wait for a fleet of %s after %.0f simulated years: %w; try larger fleets, or check the runtimes",
				text.Several(f.ceiling, "VM"), horizonYears, ErrOverwhelmed))
		} else if !stepped {
			f.abort(errWorkLeft)
		}
	}
	f.limits.finishing = false
	// What is due at the very end does not happen, or a VM would be started and billed for nothing.
	end := f.round.WarmUp + f.round.Duration
	if f.kernel.Now() < end {
		f.kernel.RunUntil(end - 1)
	}
	for f.round.GoesOn && !f.period.closed && f.err == nil {
		f.kernel.Step()
	}
	if f.hosts != nil && f.err == nil {
		f.closeHosts()
	}
	if f.err != nil {
		return nil, f.err
	}
	if !f.period.closed {
		f.kernel.Halt()
		f.kernel.RunUntil(end)
		f.period.close()
	}
	f.closeTally()
	return &f.tally, nil
}

func (f *Fleet) closeTally() {
	t := &f.tally
	t.Data.StoredGBHours = f.period.storedGBHours
	t.StorageCost, t.TransferCost = t.Data.Cost(f.prices)
	last := Sample{Completed: float64(t.Response.Count()), DeadlinesMissed: float64(t.DeadlinesMissed), Cost: t.StorageCost + t.TransferCost}
	for _, usage := range t.Types {
		last.Cost += usage.Cost
	}
	if f.hosts != nil {
		last.Hosts = f.hosts.Sample()
	}
	for len(t.Samples) < f.round.Samples {
		t.Samples = append(t.Samples, last)
	}
}
