package fleet

import (
	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/fault"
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
	if f.kernel.RunUntil(arrived.Arrival); f.err != nil {
		return f.err
	}
	f.tally.Submitted++
	if f.scaler.gaps != nil {
		f.scaler.gaps.Arrive(arrived.Arrival)
	}
	id := f.enter(arrived)
	if r := &f.requests[id]; (f.config.Needs || r.Tasks > f.ceiling) && !f.canEverHold(r) {
		if f.tally.Oversized++; r.types == 0 {
			f.tally.Unfit++
		}
		f.end(id, Rejected)
		return nil
	}
	f.tasks += int64(arrived.Tasks)
	if !f.dispatcher.admit(queueEntry{request: id, tasks: int32(arrived.Tasks)}) {
		if arrived.Dispatch == v1alpha1.DispatchPull {
			f.tally.RejectedPulls++
		}
		f.end(id, Rejected)
	}
	if f.unstarted > maxWaiting {
		f.abort(fault.Invalidf("more than %d requests wait for a fleet of %d VMs: %w; try larger ones", maxWaiting, f.ceiling, ErrOverwhelmed))
	}
	return f.err
}

func (f *Fleet) enter(arrived *Request) (id int32) {
	if last := len(f.freeRequests) - 1; last >= 0 {
		id, f.freeRequests = f.freeRequests[last], f.freeRequests[:last]
	} else {
		id, f.requests = int32(len(f.requests)), append(f.requests, request{})
		f.unfinished = append(f.unfinished[:id], 0)
	}
	r := &f.requests[id]
	r.Request, r.number, r.start = *arrived, f.tally.Submitted, -1
	f.unfinished[id], r.retries, r.failed = int32(arrived.Tasks), 0, false
	if r.types, r.meanTime = 1<<len(f.types)-1, 0; f.config.Needs {
		r.types = f.typesFor(r)
	}
	if r.Parallelism == 0 {
		r.Parallelism = r.Tasks
	}
	if r.Dispatch == "" {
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
	if !r.HasDeadline || r.start > r.Deadline {
		f.tally.LastStart = r.start
	}
}

// tasksOver ends the request with its last task, whether that was done or given up.
func (f *Fleet) tasksOver(id, count int32) {
	if f.unfinished[id] -= count; f.unfinished[id] == 0 {
		f.end(id, Completed)
	}
}

// end settles a request. One that has lost a task ends as Failed, whatever its last task did.
func (f *Fleet) end(id int32, state State) {
	r, now := &f.requests[id], f.kernel.Now()
	if r.failed {
		state = Failed
	}
	kept := 0.0
	switch state {
	case Completed:
		f.tally.Response.Add((now - r.Arrival).Seconds())
		kept = r.Output.Bytes
	case Rejected:
		f.tally.Rejected++
		f.unstarted--
	case Failed:
		f.tally.Failed++
	}
	met := r.HasDeadline && state == Completed && now <= r.Deadline+deadlineGrace
	if met {
		f.tally.DeadlinesMet++
	} else if r.HasDeadline {
		f.tally.DeadlinesMissed++
	}
	if r.hasData() {
		f.tally.Data.Store(now, kept-r.Input.Bytes)
	}
	if f.round.Recorder != nil {
		f.round.Recorder.Request(RequestRecord{r.Request, r.number, state, r.start, now, int(r.retries), met})
	}
	f.freeRequests = append(f.freeRequests, id)
}

// deadlineGrace is a microsecond, so that rounding cannot make a request late that ends on the dot.
const deadlineGrace = kernel.Second / 1e6
