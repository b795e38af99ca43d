package fleet

import (
	"emusim.io/emusim/internal/base/stats"
	"emusim.io/emusim/simulator/internal/billing"
	"emusim.io/emusim/simulator/internal/datacentre"
	"emusim.io/emusim/simulator/internal/kernel"
)

// Tally is what happened in one round. Times are in nanoseconds, but for Response.
type Tally struct {
	Submitted, Rejected, Oversized, Failed, Queued int64
	// Unfit counts the oversized requests whose tasks ask for more than any type has.
	Unfit int64
	// RejectedPulls counts the pulled bags that were rejected and not oversized.
	RejectedPulls int64
	// Widest is the most tasks that a request without a dispatch had.
	Widest                        int
	DeadlinesMet, DeadlinesMissed int64
	// Response holds the seconds of each completed request.
	Response stats.Histogram
	// TaskSeconds holds, in the first round, the time alone of each task that is pulled or has a length of its own.
	TaskSeconds stats.Histogram
	// ExtrapolatedFleetTime is the task time during which more VMs were busy than were measured.
	ExtrapolatedFleetTime          float64
	TaskTime, ExtrapolatedTaskTime float64
	PeakLoad, PeakVMs              int
	// LastStart leaves out the requests that start before their deadline, since they may wait by design.
	LastStart, End        kernel.Time
	TaskFailures, Retries int64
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

// Usage is one type's part of a round.
type Usage struct {
	billing.Account
	CoreTime float64
}

// Sample is the state at one instant. Completed, DeadlinesMissed and Cost are totals so far.
type Sample struct {
	VMs, RunningTasks, WaitingRequests, Completed, DeadlinesMissed, Cost float64
	Hosts                                                                datacentre.Sample
}

// sample scans the fleet, which a few hundred samples in a round can afford.
func (f *Fleet) sample(int32) {
	now := f.kernel.Now()
	s := f.totals(now)
	s.RunningTasks = float64(f.tasksInCohorts())
	for i := range f.vms {
		if v := &f.vms[i]; v.vmType != nil {
			s.VMs++
			s.RunningTasks += float64(len(v.tasks))
			if account := v.vmType.usage; !account.Reserved {
				s.Cost += account.BilledHours(now-f.leases[i].start) * account.PricePerHour
			}
		}
	}
	if f.tally.Samples = append(f.tally.Samples, s); len(f.tally.Samples) < f.round.Samples {
		f.kernel.Set(f.sampleTimer, f.round.SampleInterval)
	}
}

// totals leaves out the VMs that still run, unless they are reserved.
func (f *Fleet) totals(now kernel.Time) Sample {
	data := f.tally.Data // a copy, so that looking does not change the rounding of the sums
	data.Store(now, 0)
	storage, transfer := data.Cost(f.prices)
	s := Sample{
		WaitingRequests: float64(f.unstarted), Completed: float64(f.tally.Response.Count()),
		DeadlinesMissed: float64(f.tally.DeadlinesMissed), Cost: storage + transfer,
	}
	if f.hosts != nil {
		s.Hosts = f.hosts.Sample()
	}
	for i := range f.tally.Types {
		if account := &f.tally.Types[i]; account.Reserved {
			s.Cost += account.ReservedHours(now) * account.PricePerHour
		} else {
			s.Cost += account.Cost
		}
	}
	return s
}
