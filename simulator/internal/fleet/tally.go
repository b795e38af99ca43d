package fleet

import (
	"emusim.io/emusim/internal/base/stats"
	"emusim.io/emusim/simulator/internal/billing"
	"emusim.io/emusim/simulator/internal/datacentre"
	"emusim.io/emusim/simulator/internal/kernel"
)

// Tally is what happened in one round. Times are in nanoseconds, but for Response.
type Tally struct {
	Served
	// Sources splits it. With one source, its Served is left empty.
	Sources           []Source
	Oversized, Queued int64
	// Tasks counts all that were let in, those of the warm-up too.
	Tasks int64
	// Work is in the tasks that began, and RejectedWork in those that were turned away. Both are at speed 1.
	Work, RejectedWork float64
	// Unfit counts the oversized requests whose tasks ask for more than any type has.
	Unfit int64
	// RejectedPulls counts the pulled bags that were rejected and not oversized.
	RejectedPulls int64
	// Starved is set where a batch was done only because the load beside it was stopped.
	Starved bool
	// Widest is the most tasks that a request without a dispatch had.
	Widest int
	// TaskSeconds holds, in the first round, the time alone of each task that is pulled or has a length of its own.
	TaskSeconds stats.Histogram
	// ExtrapolatedFleetTime is the task time during which more VMs were busy than were measured.
	ExtrapolatedFleetTime          float64
	TaskTime, ExtrapolatedTaskTime float64
	// PeriodTaskTime is the part of TaskTime that lies in the period that is paid for.
	PeriodTaskTime    float64
	PeakLoad, PeakVMs int
	// LastStart and LastEnd are those of requests, and End that of the bill. All count from the end of the warm-up.
	// LastStart leaves out the requests that start before their deadline, since they may wait by design.
	LastStart, LastEnd, End            kernel.Time
	TaskFailures, Retries, Preemptions int64
	// Started and Stopped count leases by the cause of their beginning and their end.
	Started, Stopped [causes]int64
	// Types is in the order of the Config.
	Types                     []Usage
	Data                      billing.Data
	StorageCost, TransferCost float64
	Samples                   []Sample
	// Hosts is nil where there are none.
	Hosts *datacentre.Tally
}

// Served is what became of some requests.
type Served struct {
	Submitted, Rejected, Failed   int64
	DeadlinesMet, DeadlinesMissed int64
	// Response holds the seconds of each completed request.
	Response stats.Histogram
}

// Source is one source's part of a round.
type Source struct {
	Served
	Demand Demand
	// TaskTime is the least that its tasks run for, where it has a cap.
	TaskTime float64
	// AtCap is set once its cap has held a task back, and OverCap once a request had to start more at once than that.
	AtCap, OverCap bool
	// Began counts the requests of which a task has begun, and Waited adds up how long they had waited for that.
	Began  int64
	Waited float64
}

func (s *Served) count(r *request, state State, now kernel.Time, met bool) {
	s.Submitted++
	switch state {
	case Completed:
		s.Response.Add((now - r.Arrival).Seconds())
	case Rejected:
		s.Rejected++
	case Failed:
		s.Failed++
	}
	if met {
		s.DeadlinesMet++
	} else if r.HasDeadline {
		s.DeadlinesMissed++
	}
}

// reset keeps the memory.
func (t *Tally) reset() {
	for i := range t.Sources {
		t.Sources[i].Response.Reset()
		t.Sources[i] = Source{Served: Served{Response: t.Sources[i].Response}}
	}
	t.Response.Reset()
	t.TaskSeconds.Reset()
	*t = Tally{Served: Served{Response: t.Response}, Sources: t.Sources, TaskSeconds: t.TaskSeconds, Types: t.Types}
}

// Usage is one type's part of a round.
type Usage struct {
	billing.Account
	// BusyTime is that of VMs with any task.
	CoreTime, BusyTime float64
}

// Sample is the state at one instant. Completed, DeadlinesMissed and Cost are totals so far.
type Sample struct {
	VMs, RunningTasks, WaitingRequests, Completed, DeadlinesMissed, Cost float64
	Hosts                                                                datacentre.Sample
}

// sample scans the fleet, which a few hundred samples in a round can afford.
func (f *Fleet) sample(int32) {
	if f.period.closed {
		return
	}
	now := f.kernel.Now()
	s := f.totals(now)
	s.RunningTasks = float64(f.engine.tasksInCohorts())
	for i := range f.vms {
		if v := &f.vms[i]; v.vmType != nil {
			s.VMs++
			s.RunningTasks += float64(len(v.tasks))
			if account, start := v.vmType.usage, f.leases[i].start; !account.Reserved && f.round.GoesOn {
				s.Cost += (now - max(start, f.round.WarmUp)).Hours() * account.PricePerHour
			} else if !account.Reserved {
				s.Cost += account.BilledHours(now-start) * account.PricePerHour
			}
		}
	}
	f.tally.Samples = append(f.tally.Samples, s)
	if len(f.tally.Samples) < f.round.Samples {
		f.kernel.Set(f.sampleTimer, f.round.SampleInterval)
	}
}

// totals leaves out the VMs that still run, unless they are reserved.
func (f *Fleet) totals(now kernel.Time) Sample {
	data := f.tally.Data // a copy, so that looking does not change the rounding of the sums
	data.Store(now, 0)
	storage, transfer := data.Cost(f.prices)
	s := Sample{
		WaitingRequests: float64(f.ledger.unstarted), Completed: float64(f.tally.Response.Count()),
		DeadlinesMissed: float64(f.tally.DeadlinesMissed), Cost: storage + transfer,
	}
	if f.hosts != nil {
		s.Hosts = f.hosts.Sample()
	}
	for i := range f.tally.Types {
		if account := &f.tally.Types[i]; account.Reserved {
			s.Cost += account.ReservedHours(now-f.round.WarmUp) * account.PricePerHour
		} else {
			s.Cost += account.Cost
		}
	}
	return s
}
