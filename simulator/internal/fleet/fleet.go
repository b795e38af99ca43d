// Package fleet simulates VMs that boot, share their time among the tasks of requests, fail and stop.
package fleet

import (
	"math/rand/v2"
	"slices"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/base/random"
	"emusim.io/emusim/internal/base/text"
	"emusim.io/emusim/simulator/internal/billing"
	"emusim.io/emusim/simulator/internal/datacentre"
	"emusim.io/emusim/simulator/internal/index"
	"emusim.io/emusim/simulator/internal/kernel"
)

var horizonYears = kernel.Horizon.Hours() / (365 * 24)

var errWorkLeft = fault.Invalidf("work is left after %.0f simulated years; check the runtimes and boot times", horizonYears)

// Fleet runs one round after another, and keeps its memory and its table lookups between them.
type Fleet struct {
	config         Config
	floor, ceiling int
	// indexes bounds those of the VMs.
	indexes int
	prices  v1alpha1.Billing
	types   []vmType
	// growth is the order in which a fleet of several types gets its VMs.
	growth []uint8
	// gpuScarcity is how many of its VMs there are to each that can have GPUs.
	gpuScarcity float64
	// addable are the types that scaling may add. Of those, onlyForGPUs take other tasks only if no other can, as if they were tainted.
	addable, onlyForGPUs typeSet

	round  Round
	kernel kernel.Kernel
	// workClock is nil where busy VMs do not slow each other. taskKernel, which holds the VMs' timers, is then the fleet's own.
	workClock  *workClock
	taskKernel *kernel.Kernel

	machines
	room
	ledger
	period     period
	network    network
	dispatcher dispatcher
	line       line
	scheduling
	scaler scaler
	faults faults
	// hosts is nil where VMs need no hardware, and cohorts where the Config allows none.
	hosts   *datacentre.DataCentre
	cohorts *cohorts
	plain   bool
	oneBag  oneBag

	admitTimer, sampleTimer          kernel.Timer
	onTasksDue, onLifeDue, onIdleDue kernel.Handler
	// aloneSeconds is what workOf has looked up, by parallelism.
	aloneSeconds                 map[int]float64
	controlEvents, tasks, pulled int64
	finishing                    bool
	tally                        Tally
	err                          error
}

// scheduling is what a fleet with a scheduler keeps track of, and the memory that it works in.
type scheduling struct {
	scheduled, lanesBySource bool
	sources                  []source
	// lastArrival is negative before the first.
	lastArrival kernel.Time
	// attempts is nil unless the fleet backfills or preempts, or its tasks write checkpoints.
	attempts   map[taskID]attempt
	priorities priorities
	forecast   forecast
	backfiller backfiller
	victims    []victim
	groups     [][]victim
	stopped    []queueEntry
}

// New returns a fleet. Each round on it is Begin, then Submit in order of arrival, then Finish.
func New(config Config) *Fleet {
	f := &Fleet{config: config, scaler: newScaler(config.Policy.Scaling), faults: newFaults(&config), aloneSeconds: map[int]float64{}}
	f.setUpTypes()
	if config.Policy.Billing != nil {
		f.prices = *config.Policy.Billing
	}
	f.tally.Types, f.tally.Sources = make([]Usage, len(f.types)), make([]Source, max(config.Sources, 1))
	f.managed = config.Binds() || config.Policy.Scaling != nil
	f.packed = config.Needs || config.Shares && config.Binds() || config.plans() || config.Policy.Placement == v1alpha1.PlacementPack
	f.scheduled, f.lanesBySource = config.schedules(), config.hasCaps() || config.sharesSources()
	f.sources = make([]source, max(config.Sources, 1))
	if config.plans() || config.checkpoints() {
		f.attempts = map[taskID]attempt{}
	}
	f.setUpMarkets()
	f.onTasksDue, f.onLifeDue, f.onIdleDue = f.finishTasks, f.bootOrFail, f.releaseIdle
	f.plain = config.isPlain()
	if f.plain {
		f.onTasksDue = f.finishAlone
	}
	f.taskKernel = &f.kernel
	if config.Slowdown != nil {
		f.workClock = &workClock{}
		f.taskKernel = &f.workClock.kernel
	}
	f.taskKernel.Foresee = f.prefetch
	if config.allowsCohorts() {
		f.cohorts = &cohorts{headedBy: make([]int32, f.ceiling), onDue: f.finishCohort}
	}
	return f
}

// Begin sets the clock to zero, and starts the first VMs.
func (f *Fleet) Begin(round Round) {
	f.round, f.controlEvents, f.tasks = round, 0, 0
	f.tally.reset()
	f.oneBag.played = false
	f.oneBag.waiting = round.OneBag && round.Recorder == nil && round.Samples == 0 && f.config.allowsOneBag()
	if !f.oneBag.waiting {
		f.beginEvents()
	}
}

func (f *Fleet) beginEvents() {
	round := f.round
	f.kernel.Reset()
	f.vms, f.leases = slices.Grow(f.vms[:0], f.floor), slices.Grow(f.leases[:0], f.floor)
	f.beginPeriod()
	f.network = network{staged: f.network.staged[:0], free: f.network.free[:0]}
	for i := range f.types {
		f.types[i].begin(round, billing.TariffOf(f.prices), &f.tally.Types[i])
	}
	f.machines = machines{managed: f.managed, vms: f.vms[:0], leases: f.leases[:0], vacant: index.NewSet(f.indexes), draining: index.NewSet(f.indexes)}
	f.ledger = ledger{requests: f.requests[:0], freeRequests: f.freeRequests[:0], unfinished: f.unfinished[:0]}
	if f.cohorts != nil {
		f.cohorts.reset()
	}
	f.dispatcher = newDispatcher(f)
	f.line.reset(f.ordersQueues() || f.scheduled)
	f.priorities, f.lastArrival = f.priorities[:0], -1
	clear(f.attempts)
	for i, rules := range f.config.Rules {
		f.sources[i] = source{Rules: rules}
	}
	if f.config.Failures != nil {
		f.faults.taskRNG, f.faults.vmRNG = f.stream("task failure"), f.stream("vm failure")
	}
	f.beginRoom()
	f.beginWorkClock()
	f.beginHosts()
	admit := f.admitWaiting
	if f.scheduled {
		admit = f.schedule
	}
	f.admitTimer = f.kernel.NewTimer(kernel.Acquire, admit, 0)
	f.beginMarkets()
	f.beginScaling()
	f.firstVMs = f.launches
	f.sampleTimer = f.kernel.NewTimer(kernel.Report, f.sample, 0)
	if round.Samples > 0 {
		f.kernel.Set(f.sampleTimer, round.WarmUp)
	}
}

func (f *Fleet) stream(label string) *rand.Rand {
	return random.Stream(f.round.Seed, f.round.Number, "fleet", label)
}

func (f *Fleet) byDeadline() bool {
	return f.config.Policy.QueueOrder == v1alpha1.QueueOrderEarliestDeadline
}

func (f *Fleet) ordersQueues() bool { return f.byDeadline() || f.config.Priorities }

// Serving reports whether a request that counts has yet to end.
func (f *Fleet) Serving() bool { return f.counted > 0 }

// Burden returns the requests that are under way, all that have counted, and all tasks that were let in.
func (f *Fleet) Burden() (underWay, counted, tasks int64) {
	return int64(len(f.requests) - len(f.freeRequests)), f.arrived, f.tasks
}

// Finish serves the requests that count, and closes the bill. The tally is valid until the next Begin.
func (f *Fleet) Finish() (*Tally, error) {
	if f.oneBag.played {
		return &f.tally, nil
	}
	f.finishing = true
	for f.Serving() && f.err == nil {
		stepped := f.kernel.Step()
		if f.hosts != nil {
			f.checkProgress(stepped)
		}
		if !stepped && f.line.entries > 0 && f.config.Shares {
			f.abort(fault.Invalidf("tasks still wait for a fleet of %s after %.0f simulated years: %w; try larger fleets, or check the runtimes", text.Several(f.ceiling, "VM"), horizonYears, ErrOverwhelmed))
		} else if !stepped {
			f.abort(errWorkLeft)
		}
	}
	f.finishing = false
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
		f.closePeriod()
	}
	f.closeTally()
	return &f.tally, nil
}

func (f *Fleet) closeTally() {
	t := &f.tally
	t.Tasks, t.Data.StoredGBHours = f.tasks, f.period.storedGBHours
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

// abort keeps the first failure for the caller of Submit or Finish, and lets the event finish.
func (f *Fleet) abort(err error) {
	if f.err == nil && err != nil {
		f.err = err
		f.kernel.Halt()
		f.taskKernel.Halt()
	}
}
