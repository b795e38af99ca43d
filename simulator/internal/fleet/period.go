package fleet

import (
	"emusim.io/emusim/simulator/internal/kernel"
)

// period is the part of a round that is measured and paid for.
type period struct {
	// closed is set once that is over. The fleet may run on, to serve the requests that came in it.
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

func (p *period) heldOpen() bool { return p.once > 0 || p.delayed }

// beginPeriod must make the round's first timers, which then fire before all else at their instants.
func (f *Fleet) beginPeriod() {
	f.period = period{}
	if f.round.WarmUp > 0 {
		f.kernel.Set(f.kernel.NewTimer(kernel.Release, f.openPeriod, 0), f.round.WarmUp)
	}
	if f.round.GoesOn {
		f.period.lateTimer = f.kernel.NewTimer(kernel.Report, f.endPeriod, 0)
		f.kernel.Set(f.kernel.NewTimer(kernel.Release, f.endPeriod, 0), f.round.WarmUp+max(f.round.Duration, f.round.Billed))
	}
}

func (f *Fleet) endPeriod(int32) {
	f.period.overdue = f.period.heldOpen()
	if !f.period.overdue {
		f.closePeriod()
	}
}

// releaseBill closes an overdue bill with the last request that holds it open, after its VMs have been let go.
func (f *Fleet) releaseBill(ended *request) {
	if ended.Once {
		f.period.once--
	}
	f.period.delayed = f.Serving() && f.line.entries+f.bound > 0
	if f.period.overdue && !f.period.heldOpen() {
		f.kernel.Set(f.period.lateTimer, 0)
	}
}

// GiveUp notes that no more requests will come, though the load goes on. A batch that then ends would not have.
func (f *Fleet) GiveUp() { f.tally.Starved = f.period.once > 0 }

// Billing reports whether the bill is still open.
func (f *Fleet) Billing() bool { return !f.period.closed }

func (f *Fleet) openPeriod(int32) {
	inCohorts := f.settleAll()
	for i := range f.types {
		usage := f.types[i].usage
		usage.Restart()
		usage.CoreTime, usage.BusyTime = -inCohorts, -inCohorts
	}
	t := &f.tally
	f.period.earlierTaskTime = t.TaskTime + inCohorts
	t.Started, t.Stopped, t.PeakVMs, t.PeakLoad = [causes]int64{}, [causes]int64{}, f.leased, 0
	t.Data.Store(f.kernel.Now(), 0)
	t.Data.StoredGBHours = 0
}

// settleAll brings the VMs' use up to date, and returns the task time that cohorts have yet to book.
func (f *Fleet) settleAll() (inCohorts float64) {
	for i := range f.vms {
		if v := &f.vms[i]; v.vmType != nil && len(v.tasks) > 0 {
			f.settle(int32(i), v)
		}
	}
	for i := 0; f.cohorts != nil && i < len(f.cohorts.all); i++ {
		c := &f.cohorts.all[i]
		inCohorts += float64(f.kernel.Now()-c.start) * float64(c.size)
	}
	return inCohorts
}

// closePeriod makes out the bill. What the VMs do afterwards goes to accounts that nobody reads.
func (f *Fleet) closePeriod() {
	now, inCohorts := f.kernel.Now(), f.settleAll()
	f.tally.End, f.tally.PeriodTaskTime = now-f.round.WarmUp, f.tally.TaskTime+inCohorts-f.period.earlierTaskTime
	for i := range f.vms {
		if f.vms[i].vmType != nil {
			f.charge(int32(i), EndOfRun)
		}
	}
	for i := range f.types {
		k := &f.types[i]
		if hours := k.usage.CloseReservations(f.tally.End); hours > 0 && f.round.Recorder != nil {
			f.round.Recorder.Lease(LeaseRecord{
				VM: -1, Type: &k.VMType, Ready: -1, End: f.tally.End, StartCause: UnusedReservation, EndCause: EndOfRun,
				BilledHours: hours, Cost: hours * k.usage.PricePerHour,
			})
		}
		k.usage.CoreTime, k.usage.BusyTime = k.usage.CoreTime+inCohorts, k.usage.BusyTime+inCohorts
		k.usage = new(*k.usage)
	}
	f.tally.Data.Store(now, 0)
	f.period = period{closed: true, storedGBHours: f.tally.Data.StoredGBHours}
	if f.hosts != nil && f.round.GoesOn {
		f.hosts.CloseBill()
	}
}

// charge ends a lease on the bill. Under a load that goes on, the end of the period does not end the lease, and so rounds nothing up.
func (f *Fleet) charge(index int32, cause Cause) {
	k, l, now := f.vms[index].vmType, &f.leases[index], f.kernel.Now()
	f.tally.Data.Store(now, -1e9*float64(k.DiskGB))
	if f.period.closed {
		return
	}
	from, hours := max(l.start, min(f.round.WarmUp, now)), 0.0
	if cause == EndOfRun && f.round.GoesOn {
		hours = k.usage.Cut(now - from)
	} else {
		hours = k.usage.Close(now-l.start, from-l.start)
	}
	f.tally.Stopped[cause]++
	if f.round.Recorder != nil && now >= f.round.WarmUp {
		f.round.Recorder.Lease(LeaseRecord{index, &k.VMType, f.shown(from), f.shown(l.ready), f.shown(now), l.cause, cause, hours, hours * k.usage.PricePerHour})
	}
}

// shown turns an instant into the time since the warm-up. A negative one, which never came, stays so.
func (f *Fleet) shown(t kernel.Time) kernel.Time { return max(t-f.round.WarmUp, min(t, 0)) }
