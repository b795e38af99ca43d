// Package fleet simulates VMs that boot, share their time among the tasks of requests, fail and stop.
package fleet

import (
	"errors"
	"math/rand/v2"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/base/random"
	"emusim.io/emusim/simulator/internal/billing"
	"emusim.io/emusim/simulator/internal/datacentre"
	"emusim.io/emusim/simulator/internal/index"
	"emusim.io/emusim/simulator/internal/kernel"
)

const (
	// maxWaiting bounds the memory of a queue that only grows.
	maxWaiting = 10_000_000
	// A round may take maxControlEvents scaling decisions and launches, and controlEventsPerTask more for each
	// task, so that a fleet that does nothing but churn is refused.
	maxControlEvents      = 20_000_000
	controlEventsPerTask  = 10
	controlEventsPerCheck = 1 << 16
)

// ErrOverwhelmed marks the errors that a larger fleet may not have.
var ErrOverwhelmed = errors.New("it cannot keep up")

var horizonYears = kernel.Horizon.Hours() / (365 * 24)

var errWorkLeft = fault.Invalidf("work is left after %.0f simulated years; check the runtimes and boot times", horizonYears)

// Fleet runs one round after another, and keeps its memory and its table lookups between them.
type Fleet struct {
	config         Config
	floor, ceiling int
	prices         v1alpha1.Billing
	types          []vmType
	// growth is the order in which a fleet of several types gets its VMs.
	growth []uint8

	round  Round
	kernel kernel.Kernel
	// workClock is nil where busy VMs do not slow each other. taskKernel, which holds the VMs' timers, is then the fleet's own.
	workClock  *workClock
	taskKernel *kernel.Kernel

	machines
	room
	ledger
	dispatcher dispatcher
	line       line
	scaler     scaler
	faults     faults
	// hosts is nil where VMs need no hardware, and cohorts where the Config allows none.
	hosts   *datacentre.DataCentre
	cohorts *cohorts

	admitTimer, sampleTimer          kernel.Timer
	onTasksDue, onLifeDue, onIdleDue kernel.Handler
	controlEvents, tasks, pulled     int64
	finishing                        bool
	tally                            Tally
	err                              error
}

// New returns a fleet. Each round on it is Begin, then Submit in order of arrival, then Finish.
func New(config Config) *Fleet {
	f := &Fleet{config: config, scaler: newScaler(config.Policy.Scaling), faults: newFaults(&config)}
	f.setUpTypes()
	f.vms, f.leases = make([]vm, 0, f.floor), make([]lease, 0, f.floor)
	if config.Policy.Billing != nil {
		f.prices = *config.Policy.Billing
	}
	f.tally.Types = make([]Usage, len(f.types))
	f.managed, f.packed = config.binds() || config.Policy.Scaling != nil, config.Needs || config.Shares && config.binds()
	f.onTasksDue, f.onLifeDue, f.onIdleDue = f.finishTasks, f.bootOrFail, f.releaseIdle
	if f.taskKernel = &f.kernel; config.Slowdown != nil {
		f.workClock = &workClock{}
		f.taskKernel = &f.workClock.kernel
	}
	f.taskKernel.Foresee = f.prefetch
	if config.allowsCohorts() {
		f.cohorts = &cohorts{of: make([]int32, f.ceiling), onDue: f.finishCohort}
	}
	return f
}

// Begin sets the clock to zero, and starts the first VMs.
func (f *Fleet) Begin(round Round) {
	f.kernel.Reset()
	f.round, f.controlEvents, f.tasks = round, 0, 0
	f.tally.Response.Reset()
	f.tally.TaskSeconds.Reset()
	f.tally = Tally{Response: f.tally.Response, TaskSeconds: f.tally.TaskSeconds, Types: f.tally.Types}
	for i := range f.types {
		f.types[i].begin(round, billing.TariffOf(f.prices), &f.tally.Types[i])
	}
	f.machines = machines{managed: f.managed, vms: f.vms[:0], leases: f.leases[:0], vacant: index.NewSet(f.ceiling), draining: index.NewSet(f.ceiling)}
	f.ledger = ledger{requests: f.requests[:0], freeRequests: f.freeRequests[:0], unfinished: f.unfinished[:0]}
	if s := f.cohorts; s != nil {
		s.all, s.free = s.all[:0], s.free[:0]
	}
	f.dispatcher = newDispatcher(f)
	f.line.reset(f.byDeadline())
	f.faults.taskRNG, f.faults.vmRNG = f.stream("task failure"), f.stream("vm failure")
	f.beginRoom()
	f.beginWorkClock()
	f.beginHosts()
	f.admitTimer = f.kernel.NewTimer(kernel.Acquire, f.admitWaiting, 0)
	f.beginScaling()
	if f.sampleTimer = f.kernel.NewTimer(kernel.Report, f.sample, 0); round.Samples > 0 {
		f.kernel.Set(f.sampleTimer, 0)
	}
}

func (f *Fleet) stream(label string) *rand.Rand {
	return random.Stream(f.round.Seed, f.round.Number, "fleet", label)
}

func (f *Fleet) byDeadline() bool {
	return f.config.Policy.QueueOrder == v1alpha1.QueueOrderEarliestDeadline
}

// Finish serves what was admitted, and closes the bill. The tally is valid until the next Begin.
func (f *Fleet) Finish() (*Tally, error) {
	f.finishing = true
	for len(f.requests) > len(f.freeRequests) && f.err == nil {
		stepped := f.kernel.Step()
		if f.hosts != nil {
			f.checkProgress(stepped)
		}
		if !stepped && f.line.entries > 0 && f.config.Shares {
			f.abort(fault.Invalidf("tasks still wait for a fleet of %d VMs after %.0f simulated years: %w; try larger ones, or check the runtimes", f.ceiling, horizonYears, ErrOverwhelmed))
		} else if !stepped {
			f.abort(errWorkLeft)
		}
	}
	f.finishing = false
	// What is due at the very end does not happen, or a VM would be started and billed for nothing.
	if f.kernel.Now() < f.round.Duration {
		f.kernel.RunUntil(f.round.Duration - 1)
	}
	if f.hosts != nil && f.err == nil {
		f.closeHosts()
	}
	if f.err != nil {
		return nil, f.err
	}
	f.closeBill(max(f.kernel.Now(), f.round.Duration))
	return &f.tally, nil
}

func (f *Fleet) closeBill(end kernel.Time) {
	f.tally.End = end
	for i := range f.vms {
		if f.vms[i].vmType != nil {
			f.charge(int32(i), end, EndOfRun)
		}
	}
	for i := range f.types {
		k := &f.types[i]
		if hours := k.usage.CloseReservations(end); hours > 0 && f.round.Recorder != nil {
			f.round.Recorder.Lease(LeaseRecord{
				VM: -1, Type: &k.VMType, Ready: -1, End: end, StartCause: UnusedReservation, EndCause: EndOfRun,
				BilledHours: hours, Cost: hours * k.usage.PricePerHour,
			})
		}
	}
	f.tally.Data.Store(end, 0)
	f.tally.StorageCost, f.tally.TransferCost = f.tally.Data.Cost(f.prices)
	for len(f.tally.Samples) < f.round.Samples {
		f.tally.Samples = append(f.tally.Samples, f.totals(end))
	}
}

// abort keeps the first failure for the caller of Submit or Finish, and lets the event finish.
func (f *Fleet) abort(err error) {
	if f.err == nil && err != nil {
		f.err = err
		f.kernel.Halt()
		f.taskKernel.Halt()
	}
}

// countPulled looks for an interruption now and then, since one request may be all of a round.
func (f *Fleet) countPulled() {
	if f.pulled++; f.pulled%controlEventsPerCheck == 0 && f.round.Interrupted != nil {
		f.abort(f.round.Interrupted())
	}
}

func (f *Fleet) countControlEvent() {
	if f.controlEvents++; f.controlEvents%controlEventsPerCheck == 0 && f.round.Interrupted != nil {
		f.abort(f.round.Interrupted())
	}
	if f.controlEvents <= maxControlEvents+controlEventsPerTask*f.tasks || f.err != nil {
		return
	}
	const advice = "lengthen the scaling period, the steps of the schedule or the time to a failure, or shorten the run"
	if f.finishing {
		f.abort(fault.Invalidf("a fleet of %d VMs took over %d scaling decisions and launches, and %w; try larger ones, or %s", f.ceiling, maxControlEvents, ErrOverwhelmed, advice))
	}
	f.abort(fault.Invalidf("a round takes over %d scaling decisions and launches; %s", maxControlEvents, advice))
}
