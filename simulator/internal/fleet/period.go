package fleet

import "emusim.io/emusim/simulator/internal/kernel"

// period is the part of a round that is measured and paid for.
type period struct {
	*common
	ledger   *ledger
	line     *line
	machines *machines
	engine   *engine
	periodState
}

type periodState struct {
	// closed is set once it is over. The fleet may run on, to serve the requests that came in it.
	closed        bool
	storedGBHours float64
	// earlierTaskTime is that of the warm-up.
	earlierTaskTime float64
	// once counts the requests under way that come only once. delayed is set until the queue that they left is gone,
	// or has nothing in it that counts. overdue is set while only these two keep the bill open.
	once             int
	delayed, overdue bool
	lateTimer        kernel.Timer
}

func (pd *period) heldOpen() bool { return pd.once > 0 || pd.delayed }

// begin must make the round's first timers, which then fire before all else at their instants.
func (pd *period) begin() {
	pd.periodState = periodState{}
	if pd.round.WarmUp > 0 {
		pd.kernel.Set(pd.kernel.NewTimer(kernel.Release, pd.open, 0), pd.round.WarmUp)
	}
	if pd.round.GoesOn {
		pd.lateTimer = pd.kernel.NewTimer(kernel.Report, pd.end, 0)
		pd.kernel.Set(pd.kernel.NewTimer(kernel.Release, pd.end, 0), pd.round.WarmUp+max(pd.round.Duration, pd.round.Billed))
	}
}

func (pd *period) end(int32) {
	pd.overdue = pd.heldOpen()
	if !pd.overdue {
		pd.close()
	}
}

func (pd *period) enter(arrived *Request) {
	if arrived.Once {
		pd.once++
	}
}

func (pd *period) leave(ended *request) {
	if ended.Once || pd.delayed {
		pd.releaseBill(ended)
	}
}

// releaseBill closes an overdue bill with the last request that holds it open, after its VMs have been let go.
func (pd *period) releaseBill(ended *request) {
	if ended.Once {
		pd.once--
	}
	pd.delayed = pd.ledger.counted > 0 && pd.line.waits()
	if pd.overdue && !pd.heldOpen() {
		pd.kernel.Set(pd.lateTimer, 0)
	}
}

func (pd *period) open(int32) {
	inCohorts := pd.engine.settleAll()
	for i := range pd.types {
		usage := pd.types[i].usage
		usage.Restart()
		usage.CoreTime, usage.BusyTime = -inCohorts, -inCohorts
	}
	t := &pd.tally
	pd.earlierTaskTime = t.TaskTime + inCohorts
	t.Started, t.Stopped, t.PeakVMs, t.PeakLoad = [causes]int64{}, [causes]int64{}, pd.machines.leased, 0
	t.Data.Store(pd.kernel.Now(), 0)
	t.Data.StoredGBHours = 0
}

// close makes out the bill. What the VMs do afterwards goes to accounts that nobody reads.
func (pd *period) close() {
	now, inCohorts := pd.kernel.Now(), pd.engine.settleAll()
	pd.tally.End, pd.tally.PeriodTaskTime = now-pd.round.WarmUp, pd.tally.TaskTime+inCohorts-pd.earlierTaskTime
	for i := range pd.vms {
		if pd.vms[i].vmType != nil {
			pd.charge(int32(i), EndOfRun)
		}
	}
	for i := range pd.types {
		k := &pd.types[i]
		if hours := k.usage.CloseReservations(pd.tally.End); hours > 0 && pd.round.Recorder != nil {
			pd.round.Recorder.Lease(LeaseRecord{
				VM: -1, Type: &k.VMType, Ready: -1, End: pd.tally.End, StartCause: UnusedReservation, EndCause: EndOfRun,
				BilledHours: hours, Cost: hours * k.usage.PricePerHour,
			})
		}
		k.usage.CoreTime, k.usage.BusyTime = k.usage.CoreTime+inCohorts, k.usage.BusyTime+inCohorts
		k.usage = new(*k.usage)
	}
	pd.tally.Data.Store(now, 0)
	pd.periodState = periodState{closed: true, storedGBHours: pd.tally.Data.StoredGBHours}
	if pd.hosts != nil && pd.round.GoesOn {
		pd.hosts.CloseBill()
	}
}

// charge ends a lease on the bill. Under a load that goes on, the end of the period does not end the lease, and so rounds nothing up.
func (pd *period) charge(index int32, cause Cause) {
	k, l, now := pd.vms[index].vmType, &pd.leases[index], pd.kernel.Now()
	pd.tally.Data.Store(now, -1e9*float64(k.DiskGB))
	if pd.closed {
		return
	}
	from, hours := max(l.start, min(pd.round.WarmUp, now)), 0.0
	if cause == EndOfRun && pd.round.GoesOn {
		hours = k.usage.Cut(now - from)
	} else {
		hours = k.usage.Close(now-l.start, from-l.start)
	}
	pd.tally.Stopped[cause]++
	if pd.round.Recorder != nil && now >= pd.round.WarmUp {
		pd.round.Recorder.Lease(LeaseRecord{
			VM: index, Type: &k.VMType, Start: pd.shown(from), Ready: pd.shown(l.ready), End: pd.shown(now), StartCause: l.cause, EndCause: cause,
			BilledHours: hours, Cost: hours * k.usage.PricePerHour,
		})
	}
}
