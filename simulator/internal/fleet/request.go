package fleet

import (
	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/simulator/internal/index"
	"emusim.io/emusim/simulator/internal/kernel"
)

// request is a Request that has arrived and not ended.
type request struct {
	Request
	number int64
	// start is negative until a task begins.
	start   kernel.Time
	retries int32
	failed  bool
	// types are those that have what its tasks need.
	types typeSet
	// meanTime is the nanoseconds of a task on the first type. Only scaling by deadline sets it.
	meanTime float64
	// Only a scheduler uses these: the request's place among all that have arrived, its running tasks, and its stages.
	serial  int64
	running int32
	chain   chain
}

// ledger holds the requests that have arrived and not ended.
type ledger struct {
	requests     []request
	freeRequests []int32
	// unfinished counts the tasks of each request. It is apart since every task touches it.
	unfinished []int32
	// unstarted counts the admitted requests of which no task has begun, and serial the entries that have been queued.
	unstarted int
	serial    int64
	// counted is the number of requests here that count, and arrived of all such so far.
	counted int
	arrived int64
	// lastEmpty is when the last request under way most recently ended.
	lastEmpty kernel.Time
}

func (r *request) need() index.Room {
	return index.Room{VCPUs: int64(r.Needs.Cores), Bytes: r.Needs.Bytes, GPUs: int64(r.Needs.GPUs)}
}

func (r *request) claim() claim { return claim{r.types, r.Needs.GPUs > 0} }

// spreads reports whether each task is to have a different VM.
func (r *request) spreads() bool {
	return r.Dispatch != v1alpha1.DispatchPull && r.Dispatch != v1alpha1.DispatchGang
}

// due is the deadline, or for a request without one the end of time.
func (r *request) due() kernel.Time {
	if r.HasDeadline {
		return r.Deadline
	}
	return kernel.Horizon
}

// Submit advances to the request's arrival, and starts, queues or rejects it.
func (f *Fleet) Submit(arrived *Request) error {
	if f.oneBag.waiting {
		f.oneBag.waiting, f.oneBag.played = false, f.playOneBag(arrived)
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
	if f.scaler.gaps != nil {
		f.scaler.gaps.Arrive(arrived.Arrival)
	}
	id := f.enter(arrived)
	if r := &f.requests[id]; (f.config.Needs || r.Tasks > f.ceiling || f.scheduled) && !f.canEverHold(r) {
		if !r.Uncounted {
			f.tally.Oversized++
			if r.types == 0 {
				f.tally.Unfit++
			} else if f.exceedsCap(r) {
				f.tally.Sources[r.Source].OverCap = true
			}
		}
		f.end(id, Rejected)
		return nil
	}
	if arrived.Chain != nil {
		f.beginChain(id)
	}
	f.tasks += int64(f.unfinished[id])
	if !f.dispatcher.admit(queueEntry{request: id, tasks: f.unfinished[id]}) {
		if arrived.Dispatch == v1alpha1.DispatchPull && !arrived.Uncounted {
			f.tally.RejectedPulls++
		}
		f.end(id, Rejected)
	}
	f.reviewQueue()
	f.checkMemory()
	return f.err
}

func (f *Fleet) enter(arrived *Request) (id int32) {
	if last := len(f.freeRequests) - 1; last >= 0 {
		id, f.freeRequests = f.freeRequests[last], f.freeRequests[:last]
	} else {
		// append grows a large slice by a quarter, and the arrays that it leaves behind add up to four times its size.
		if len(f.requests) == cap(f.requests) {
			f.requests = append(make([]request, 0, max(2*len(f.requests), 64)), f.requests...)
		}
		id, f.requests = int32(len(f.requests)), append(f.requests, request{})
		f.unfinished = append(f.unfinished[:id], 0)
		if f.scheduled {
			f.line.places = append(f.line.places, nowhere)
		}
	}
	r := &f.requests[id]
	if !arrived.Uncounted {
		f.counted, f.arrived = f.counted+1, f.arrived+1
	}
	if arrived.Once {
		f.period.once++
	}
	r.Request, r.number, r.start = *arrived, f.arrived, -1
	f.unfinished[id], r.retries, r.failed = int32(arrived.Tasks), 0, false
	r.types, r.meanTime = 1<<len(f.types)-1, 0
	if f.config.Needs {
		r.types = f.typesFor(r)
	}
	if f.scheduled {
		f.serial++
		r.serial = f.serial
	}
	if r.Parallelism == 0 {
		r.Parallelism = r.Tasks
	}
	if r.Dispatch == "" && !r.Uncounted {
		f.tally.Widest = max(f.tally.Widest, r.Tasks)
	}
	f.unstarted++
	if r.Input.Bytes > 0 {
		f.tally.Data.Store(r.Arrival, r.Input.Bytes)
	}
	return id
}

// noteStart marks the beginning of a request's first task.
func (f *Fleet) noteStart(r *request) {
	if r.start >= 0 {
		return
	}
	r.start = f.kernel.Now()
	f.unstarted--
	if r.Uncounted {
		return
	}
	source := &f.tally.Sources[r.Source]
	source.Began, source.Waited = source.Began+1, source.Waited+float64(r.start-r.Arrival)
	if !r.HasDeadline || r.start > r.Deadline {
		f.tally.LastStart = r.start - f.round.WarmUp
	}
}

// tasksOver ends the request with its last task, whether that was done or given up.
func (f *Fleet) tasksOver(id, count int32) {
	f.unfinished[id] -= count
	if f.unfinished[id] == 0 && (!f.config.Chains || !f.advance(id)) {
		f.end(id, Completed)
	}
}

// end settles a request. One that has lost a task ends as Failed, whatever its last task did.
func (f *Fleet) end(id int32, state State) {
	r, now := &f.requests[id], f.kernel.Now()
	if state == Rejected && !r.Uncounted {
		f.tally.RejectedWork += f.otherStagesWork(r)
	}
	if r.chain.next > 0 {
		r.endChain()
	}
	if r.failed {
		state = Failed
	}
	if state == Rejected {
		f.unstarted--
	}
	if r.hasData() {
		f.tally.Data.Store(now, -r.Input.Bytes)
	}
	if !r.Uncounted {
		f.book(r, state)
	}
	if r.Once || f.period.delayed {
		f.releaseBill(r)
	}
	f.unfinished[id], f.freeRequests = 0, append(f.freeRequests, id)
	if len(f.freeRequests) == len(f.requests) {
		f.lastEmpty = now
	}
}

func (f *Fleet) book(r *request, state State) {
	t, now := &f.tally, f.kernel.Now()
	met := r.HasDeadline && state == Completed && now <= r.Deadline+deadlineGrace
	f.counted--
	t.count(r, state, now, met)
	if len(t.Sources) > 1 {
		t.Sources[r.Source].count(r, state, now, met)
	}
	t.LastEnd = now - f.round.WarmUp
	if state == Rejected {
		t.RejectedWork += float64(r.Tasks) * f.workOf(r)
	} else if state == Completed && r.Output.Bytes > 0 {
		t.Data.Store(now, r.Output.Bytes)
	}
	if f.round.Recorder != nil {
		shown := r.Request
		shown.Arrival, shown.Deadline = f.shown(r.Arrival), f.shown(r.Deadline)
		f.round.Recorder.Request(RequestRecord{shown, r.number, state, f.shown(r.start), f.shown(now), int(r.retries), met})
	}
}

// deadlineGrace is a microsecond, so that rounding cannot make a request late that ends on the dot.
const deadlineGrace = kernel.Second / 1e6
