// Package fleet simulates VMs that share their time among the tasks of requests.
package fleet

import (
	"emusim.io/emusim/internal/fault"
	"emusim.io/emusim/internal/stats"
	"emusim.io/emusim/simulator/internal/kernel"
)

// maxWaiting bounds the memory of a queue that only grows.
const maxWaiting = 10_000_000

// Config describes a fleet.
type Config struct {
	VMs, Slots int
	// Queue makes requests wait for room, where they would be rejected.
	Queue bool
	// Table gives runtimes and slowdowns. Without one, tasks share Cores fairly.
	Table Table
	Cores int
	// FixWorkAtArrival reads the table once for each task, which then gets an equal share of its VM.
	FixWorkAtArrival bool
}

// Request is a bag of equal tasks.
type Request struct {
	Arrival kernel.Time
	Tasks   int
	// Work is the seconds that each task takes alone, or with FromTable a multiple of the table's time.
	Work      float64
	FromTable bool
}

// Tally is what happened in one round. Times are in nanoseconds, but for Response.
type Tally struct {
	Submitted, Rejected, Oversized, Queued int64
	// Response holds the seconds of each completed request.
	Response                                 stats.Histogram
	CoreTime, TaskTime, ExtrapolatedTaskTime float64
	PeakLoad                                 int
	LastStart, End                           kernel.Time
}

// Fleet runs one round after another, and keeps its memory and its table lookups between them.
type Fleet struct {
	config     Config
	kernel     kernel.Kernel
	vms        []vm
	index      loadIndex
	paces      []*pace
	active     []activeRequest
	freeActive []int32
	waiting    queue
	admitTimer kernel.Timer
	chosen     []int32
	tally      Tally
	err        error
}

type activeRequest struct {
	arrival    kernel.Time
	unfinished int
}

// New returns a fleet. Each round on it is Begin, then Submit in order of arrival, then Finish.
func New(config Config) *Fleet {
	return &Fleet{config: config, vms: make([]vm, config.VMs)}
}

// Begin empties the fleet and sets the clock to zero.
func (f *Fleet) Begin() {
	f.kernel.Reset()
	finishTasks := f.finishTasks
	for i := range f.vms {
		f.vms[i] = vm{tasks: f.vms[i].tasks[:0], timer: f.kernel.NewTimer(kernel.Release, finishTasks, int32(i))}
	}
	f.admitTimer = f.kernel.NewTimer(kernel.Acquire, f.admitWaiting, 0)
	f.index.reset(f.config.VMs, f.config.Slots)
	f.active, f.freeActive = f.active[:0], f.freeActive[:0]
	f.waiting = queue{items: f.waiting.items[:0]}
	f.tally.Response.Reset()
	f.tally = Tally{Response: f.tally.Response}
}

// Submit advances to the request's arrival, and starts, queues or rejects it.
func (f *Fleet) Submit(request Request) error {
	f.kernel.RunUntil(request.Arrival)
	f.tally.Submitted++
	switch {
	case request.Tasks > len(f.vms):
		f.tally.Rejected++
		f.tally.Oversized++
	case request.Tasks <= f.index.open && f.waiting.len() == 0:
		f.start(request)
	case !f.config.Queue:
		f.tally.Rejected++
	case f.waiting.len() == maxWaiting:
		return fault.Invalidf("more than %d requests wait for a fleet of %d VMs, which cannot keep up; try larger ones", maxWaiting, len(f.vms))
	default:
		f.tally.Queued++
		f.waiting.push(request)
	}
	return f.err
}

// Finish serves what was admitted. The tally is valid until the next Begin.
func (f *Fleet) Finish() (*Tally, error) {
	if drained := f.kernel.Drain(); !drained && f.err == nil {
		return nil, fault.Invalidf("work is left after %.0f simulated years; check the runtimes", kernel.Horizon.Seconds()/(365*24*3600))
	}
	f.tally.End = f.kernel.Now()
	return &f.tally, f.err
}

func (f *Fleet) admitWaiting(int32) {
	for f.waiting.len() > 0 && f.waiting.front().Tasks <= f.index.open {
		f.start(f.waiting.pop())
	}
}

func (f *Fleet) start(request Request) {
	t := task{pace: f.paceOf(request.Tasks), remaining: request.Work * float64(kernel.Second)}
	if request.FromTable {
		t.remaining *= t.pace.alone
	}
	if last := len(f.freeActive) - 1; last >= 0 {
		t.request, f.freeActive = f.freeActive[last], f.freeActive[:last]
	} else {
		t.request, f.active = int32(len(f.active)), append(f.active, activeRequest{})
	}
	f.active[t.request] = activeRequest{request.Arrival, request.Tasks}
	f.tally.LastStart = f.kernel.Now()
	f.chosen = f.index.leastLoaded(f.chosen, request.Tasks)
	for _, vm := range f.chosen {
		f.startTask(vm, t)
	}
}

func (f *Fleet) taskDone(id int32) {
	request := &f.active[id]
	if request.unfinished--; request.unfinished == 0 {
		f.tally.Response.Add((f.kernel.Now() - request.arrival).Seconds())
		f.freeActive = append(f.freeActive, id)
	}
}
