package fleet

import (
	"emusim.io/emusim/internal/base/fault"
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
	if arrived.Tasks > f.ceiling {
		f.tally.Oversized++
		f.end(id, Rejected)
		return nil
	}
	f.tasks += int64(arrived.Tasks)
	if !f.admit(queueEntry{request: id, tasks: int32(arrived.Tasks)}) {
		f.end(id, Rejected)
	} else if f.requests[id].start < 0 {
		f.tally.Queued++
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
	f.unstarted++
	if r.Input.Bytes > 0 {
		f.tally.Data.Store(r.Arrival, r.Input.Bytes)
	}
	return id
}

// admit starts or queues a new request, and reports false if it is turned away.
func (f *Fleet) admit(t queueEntry) bool {
	limit := int(f.config.Policy.MaxQueueLength)
	mayWait := limit == 0 || f.unstarted <= limit // unstarted counts this one too
	first := f.waiting.len() == 0 && f.moved.len() == 0
	fits := first && int(t.tasks) <= f.open.Open()
	switch {
	case f.scaler.byDeadline != nil:
		return f.bind(t, terms{avoid: noVM, mayWait: mayWait, mayBeLate: f.config.Queue})
	case !fits && (!f.config.Queue || !mayWait):
		return false
	case f.greedy && first && int(t.tasks) <= f.members:
		return f.bind(t, terms{avoid: noVM, mayWait: mayWait, mayBeLate: true})
	case fits:
		f.startOnOpen(t)
	default:
		f.enqueue(&f.waiting, t)
		if f.waiting.ordered {
			f.admitWaiting(0)
		}
	}
	return true
}

func (f *Fleet) enqueue(q *queue, t queueEntry) {
	t.due = f.requests[t.request].due()
	q.push(t)
}

// nextInLine returns the queue whose front goes next, or nil when nothing waits.
func (f *Fleet) nextInLine() *queue {
	switch {
	case f.moved.len() > 0:
		return &f.moved
	case f.waiting.len() > 0:
		return &f.waiting
	}
	return nil
}

// offerRoom lets what waits start, once all that ends at this instant has ended.
func (f *Fleet) offerRoom() {
	if f.waiting.len()+f.moved.len() > 0 {
		f.kernel.Set(f.admitTimer, 0)
	}
}

func (f *Fleet) admitWaiting(int32) {
	for q := f.nextInLine(); q != nil; q = f.nextInLine() {
		switch tasks := int(q.front().tasks); {
		case f.greedy && tasks <= f.members:
			f.bind(q.pop(), anyVM)
		case tasks <= f.open.Open():
			f.startOnOpen(q.pop())
		default:
			return
		}
	}
}

func (f *Fleet) startOnOpen(t queueEntry) {
	var idle int
	if f.chosen, idle = f.open.Pick(f.chosen, int(t.tasks)); f.cohorts != nil {
		f.startWithCohort(t, f.chosen, idle)
		return
	}
	for _, vm := range f.chosen {
		f.startTask(vm, t)
	}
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
