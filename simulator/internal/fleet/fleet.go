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

var errWorkLeft = fault.Invalidf("work is left after %.0f simulated years; check the runtimes and boot times", kernel.Horizon.Hours()/(365*24))

// Fleet runs one round after another, and keeps its memory and its table lookups between them.
type Fleet struct {
	config         Config
	floor, ceiling int
	prices         v1alpha1.Billing
	types          []vmType
	// greedy is set when tasks are bound to a VM on arrival, and managed when loads matter beyond the open index.
	greedy, managed bool

	round  Round
	kernel kernel.Kernel
	// vms holds what every task touches, and leases the rest, under the same index.
	vms    []vm
	leases []lease
	// open holds the VMs that can start a task now.
	open             index.Load
	vacant, draining index.Set
	// members counts the VMs that boot or serve, and leased those that drain too.
	members, booting, leased int
	scaler                   scaler
	faults                   faults
	// hosts is nil where VMs need no hardware. Only with it are busyVMs and lastBusy kept.
	hosts    *datacentre.DataCentre
	busyVMs  int
	lastBusy kernel.Time

	// cohorts is nil where the Config allows none.
	cohorts *cohorts

	requests     []request
	freeRequests []int32
	// unfinished counts the tasks of each request. It is apart since every task touches it.
	unfinished []int32
	// unstarted counts the admitted requests of which no task has begun.
	unstarted int
	// moved holds tasks that were cut off. They go before those in waiting.
	waiting, moved queue
	chosen         []int32
	plan           []choice

	admitTimer, sampleTimer          kernel.Timer
	onTasksDue, onLifeDue, onIdleDue kernel.Handler
	controlEvents, tasks             int64
	finishing                        bool
	tally                            Tally
	err                              error
}

// New returns a fleet. Each round on it is Begin, then Submit in order of arrival, then Finish.
func New(config Config) *Fleet {
	f := &Fleet{config: config, scaler: newScaler(config.Policy.Scaling), faults: newFaults(&config)}
	f.floor, f.ceiling = config.bounds()
	f.vms, f.leases = make([]vm, 0, f.floor), make([]lease, 0, f.floor)
	if config.Policy.Billing != nil {
		f.prices = *config.Policy.Billing
	}
	for i, t := range config.Types {
		f.types = append(f.types, newVMType(i, t))
	}
	f.tally.Types = make([]Usage, len(f.types))
	f.greedy = config.Policy.Placement == v1alpha1.PlacementGreedy || f.scaler.byDeadline != nil
	f.managed = f.greedy || config.Policy.Scaling != nil
	f.onTasksDue, f.onLifeDue, f.onIdleDue = f.finishTasks, f.bootOrFail, f.releaseIdle
	f.kernel.Foresee = f.prefetch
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
	f.tally = Tally{Response: f.tally.Response, Types: f.tally.Types}
	for i := range f.types {
		f.types[i].begin(round, billing.TariffOf(f.prices), &f.tally.Types[i])
	}
	f.vms, f.leases, f.members, f.booting, f.leased = f.vms[:0], f.leases[:0], 0, 0, 0
	f.open = index.NewLoad(f.ceiling, f.config.Slots, f.config.Policy.Placement == v1alpha1.PlacementRoundRobin)
	f.vacant, f.draining = index.NewSet(f.ceiling), index.NewSet(f.ceiling)
	f.requests, f.freeRequests, f.unstarted = f.requests[:0], f.freeRequests[:0], 0
	if s := f.cohorts; s != nil {
		s.all, s.free = s.all[:0], s.free[:0]
	}
	f.waiting.reset(f.byDeadline())
	f.moved.reset(f.byDeadline())
	f.faults.taskRNG, f.faults.vmRNG = f.stream("task failure"), f.stream("vm failure")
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
		if !stepped {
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
