package fleet

import "emusim.io/emusim/simulator/internal/kernel"

// ledger lets requests in, and settles them.
type ledger struct {
	*common
	line   *line
	period *period

	freeRequests []int32
	// unfinished counts the tasks of each request. It is apart since every task touches it.
	unfinished []int32
	// unstarted counts the admitted requests of which no task has begun.
	unstarted int
	// counted is the number of requests here that count, and arrived of all such so far.
	counted int
	arrived int64
	// lastEmpty is when the last request under way most recently ended.
	lastEmpty kernel.Time
}

func (lg *ledger) begin() {
	*lg = ledger{common: lg.common, line: lg.line, period: lg.period, freeRequests: lg.freeRequests[:0], unfinished: lg.unfinished[:0]}
}

func (lg *ledger) underWay() int { return len(lg.requests) - len(lg.freeRequests) }

func (lg *ledger) enter(arrived *Request) (id int32) {
	if last := len(lg.freeRequests) - 1; last >= 0 {
		id, lg.freeRequests = lg.freeRequests[last], lg.freeRequests[:last]
	} else {
		// append grows a large slice by a quarter, and the arrays that it leaves behind add up to four times its size.
		if len(lg.requests) == cap(lg.requests) {
			lg.requests = append(make([]request, 0, max(2*len(lg.requests), 64)), lg.requests...)
		}
		id, lg.requests = int32(len(lg.requests)), append(lg.requests, request{})
		lg.unfinished = append(lg.unfinished[:id], 0)
	}
	r := &lg.requests[id]
	if !arrived.Uncounted {
		lg.counted, lg.arrived = lg.counted+1, lg.arrived+1
	}
	lg.period.enter(arrived)
	r.Request, r.number, r.start = *arrived, lg.arrived, -1
	lg.unfinished[id], r.retries, r.failed = int32(arrived.Tasks), 0, false
	r.types, r.meanTime = 1<<len(lg.types)-1, 0
	if lg.config.Needs {
		r.types = lg.typesFor(r)
	}
	if lg.scheduled {
		lg.line.enrol(id)
	}
	if r.Parallelism == 0 {
		r.Parallelism = r.Tasks
	}
	if r.Dispatch == "" && !r.Uncounted {
		lg.tally.Widest = max(lg.tally.Widest, r.Tasks)
	}
	lg.unstarted++
	if r.Input.Bytes > 0 {
		lg.tally.Data.Store(r.Arrival, r.Input.Bytes)
	}
	return id
}

// noteStart marks the beginning of a request's first task.
func (lg *ledger) noteStart(r *request) {
	if r.start >= 0 {
		return
	}
	r.start = lg.kernel.Now()
	lg.unstarted--
	if r.Uncounted {
		return
	}
	source := &lg.tally.Sources[r.Source]
	source.Began, source.Waited = source.Began+1, source.Waited+float64(r.start-r.Arrival)
	if !r.HasDeadline || r.start > r.Deadline {
		lg.tally.LastStart = r.start - lg.round.WarmUp
	}
}

// tasksOver ends the request with its last task, whether that was done or given up.
func (lg *ledger) tasksOver(id, count int32) {
	lg.unfinished[id] -= count
	if lg.unfinished[id] == 0 && (!lg.config.Chains || !lg.advance(id)) {
		lg.end(id, Completed)
	}
}

// end settles a request. One that has lost a task ends as Failed, whatever its last task did.
func (lg *ledger) end(id int32, state State) {
	r, now := &lg.requests[id], lg.kernel.Now()
	if state == Rejected && !r.Uncounted {
		lg.tally.RejectedWork += lg.otherStagesWork(r)
	}
	if r.chain.next > 0 {
		r.endChain()
	}
	if r.failed {
		state = Failed
	}
	if state == Rejected {
		lg.unstarted--
	}
	if r.hasData() {
		lg.tally.Data.Store(now, -r.Input.Bytes)
	}
	if !r.Uncounted {
		lg.book(r, state)
	}
	lg.period.leave(r)
	lg.unfinished[id], lg.freeRequests = 0, append(lg.freeRequests, id)
	if lg.underWay() == 0 {
		lg.lastEmpty = now
	}
}

func (lg *ledger) book(r *request, state State) {
	t, now := &lg.tally, lg.kernel.Now()
	met := r.HasDeadline && state == Completed && now <= r.Deadline+deadlineGrace
	lg.counted--
	t.count(r, state, now, met)
	if len(t.Sources) > 1 {
		t.Sources[r.Source].count(r, state, now, met)
	}
	t.LastEnd = now - lg.round.WarmUp
	if state == Rejected {
		t.RejectedWork += float64(r.Tasks) * lg.workOf(r)
	} else if state == Completed && r.Output.Bytes > 0 {
		t.Data.Store(now, r.Output.Bytes)
	}
	if lg.round.Recorder != nil {
		shown := r.Request
		shown.Arrival, shown.Deadline = lg.shown(r.Arrival), lg.shown(r.Deadline)
		lg.round.Recorder.Request(RequestRecord{shown, r.number, state, lg.shown(r.start), lg.shown(now), int(r.retries), met})
	}
}
