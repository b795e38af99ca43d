package scenario

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/simulator/internal/fleet"
)

// Outcome is a scenario, and what helps to explain it.
type Outcome struct {
	v1alpha1.Scenario
	// Contended is set when any request waited, shared a VM or found no room.
	Contended bool `json:"contended,omitempty"`
	// Capped is set when the fleet reached its size in any round, as a static one always does.
	Capped bool `json:"capped,omitempty"`
	// Seconds is the length of the longest round.
	Seconds float64 `json:"seconds,omitempty"`
	// Widest is the most tasks of a request that was spread for want of a dispatch.
	Widest int `json:"widest,omitempty"`
	// Unfit is set when the tasks of some request ask for more than any type has.
	Unfit bool `json:"unfit,omitempty"`
	// AtCap names a source whose maxRunningTasks held tasks back, and OverCap one for which that rejected requests as too wide.
	AtCap   v1alpha1.Name `json:"atCap,omitempty"`
	OverCap v1alpha1.Name `json:"overCap,omitempty"`
	// TurnedAway is set when a pulled bag was rejected for want of a free slot.
	TurnedAway bool `json:"turnedAway,omitempty"`
	// Slowdown is the factor by which the fleet's VMs lengthen each other's tasks while all are busy, or zero.
	Slowdown float64 `json:"slowdown,omitempty"`
	// BytesPerSecond is the rate at which they then read and write their files.
	BytesPerSecond float64 `json:"bytesPerSecond,omitempty"`
	// UnseenSeconds is about the time of the longest item, where items differ and not all were measured.
	UnseenSeconds float64 `json:"unseenSeconds,omitempty"`
	// MeanCost is the cost averaged over all worlds, or zero where the expected one stands for them.
	MeanCost float64 `json:"meanCost,omitempty"`
	// WorkHours is the least time of whole VMs that the work takes, at the best load on each.
	WorkHours float64 `json:"workHours,omitempty"`
	// Work is the same by each thing that a VM can run out of.
	Work fleet.Demand `json:"-"`
	// Carried is set where the speed of a type is an estimate.
	Carried bool `json:"carried,omitempty"`
	// Starves is set where the load that goes on leaves a batch no room.
	Starves bool `json:"starves,omitempty"`
	// Commitment is what the VMs that a search reserves for a batch would cost after it, in the shortest term.
	Commitment float64 `json:"commitment,omitempty"`
	// BatchBeside is set where a load that goes on shares the fleet with one that ends.
	BatchBeside bool `json:"batchBeside,omitempty"`
	// Whole is Seconds lengthened to whole repetitions, where a batch keeps the bill open beyond the period, and otherwise zero.
	Whole float64 `json:"whole,omitempty"`
	// Typical is the load that a task usually meets.
	Typical Load `json:"-"`
	// TooShort is set when a run that cannot be warmed up is too short to forget its start.
	TooShort bool `json:"tooShort,omitempty"`
	// Live holds the figures as one real run measures them.
	Live *Live `json:"live,omitempty"`
	// WaitNoise is the standard error that theory gives the waits of a busy queue, as a share of them.
	WaitNoise float64 `json:"-"`
	// Tasks is the number in the first round, which says how costly a round is.
	Tasks int64 `json:"-"`
	// late is set when the requests of a period reach well into the next.
	late bool
	// leftOver is the share of the tasks' time that lies after the bill, in a run from empty.
	leftOver float64
	// billWarmUp is that of the run that the bill is from, if that is another.
	billWarmUp float64
	// Warnings concern the infrastructure.
	Warnings []string `json:"doubts,omitempty"`
}

// Live is the mean of the rounds' own 95th percentiles, and the share of the VMs' time in which they had a task.
type Live struct {
	P95Seconds float64 `json:"p95Seconds"`
	Busy       float64 `json:"busy"`
}

func (r *Runner) summarise(c Case, config *fleet.Config, rounds []round, responses *pool, bySource []pool) Outcome {
	s := series[round]{rounds, r.Random(c.Design)}
	all, percentile := usageOf(s, c.Design, 0, len(c.Design.Types)), responses.percentiles(s)
	o := Outcome{Scenario: v1alpha1.Scenario{
		Name: c.Design.Name(c.VMs), Variant: c.Design.Variant, VMs: c.VMs, VMType: c.Design.VMType(), Tuning: c.Tuning,
		Submitted:         s.count(func(x *round) int64 { return x.Submitted }),
		Completed:         s.amount(func(x *round) float64 { return x.all.completed }),
		Rejected:          s.count(func(x *round) int64 { return x.Rejected }),
		Oversized:         s.count(func(x *round) int64 { return x.Oversized }),
		Service:           serviceOf(s, func(x *round) *served { return &x.all }, percentile),
		RejectedWorkRatio: s.ratio(func(x *round) (float64, float64) { return x.RejectedWork, x.RejectedWork + x.Work }),
		BySource:          r.bySource(s, bySource), WarmUpSeconds: c.WarmUp,
		P50ResponseSeconds:    percentile(50),
		StdDevResponseSeconds: s.optional(func(x *round) float64 { return x.stdDev }),
		Utilization:           all.Utilization, VMHours: all.VMHours, VMsCreated: all.VMsCreated,
		Data: dataOf(s), TaskSeconds: rounds[0].tasks,
	}, Tasks: rounds[0].Tasks}
	if r.Workload.GoesOn() {
		ratio := r.loadRatio(c, config, rounds)
		o.PeriodSeconds, o.LoadRatio, o.FallsBehind = r.Workload.Period(), shorten(v1alpha1.Estimate{Mean: ratio}).Mean, r.isOverload(ratio, c, config)
		o.WaitNoise = r.waitNoise(ratio, config, rounds)
	}
	if p95 := s.optional(func(x *round) float64 { return x.p95 }); p95 != nil && r.Compared {
		busy := s.amount(func(x *round) float64 {
			sum := x.usage(0, len(x.Types))
			return sum.busyHours / max(sum.hours, math.SmallestNonzeroFloat64)
		})
		o.Live = &Live{p95.Mean, busy.Mean}
	}
	if len(r.Profiles) > 0 {
		o.ExtrapolatedRatio = s.optional(func(x *round) float64 { return min(max(x.ExtrapolatedTaskTime, x.ExtrapolatedFleetTime)/x.TaskTime, 1) })
	}
	r.summariseLoad(&o, c.Design, config, rounds)
	o.UnseenSeconds, o.Carried = r.longestUnseen(c.Design), r.Carries(c.Design)
	if c.Design.Priced() {
		o.Cost = s.optional(func(x *round) float64 { return x.usage(0, len(x.Types)).cost + x.StorageCost + x.TransferCost })
		o.CostByResource = &v1alpha1.CostByResource{
			Compute:  *all.Cost,
			Storage:  s.amount(func(x *round) float64 { return x.StorageCost }),
			Transfer: s.amount(func(x *round) float64 { return x.TransferCost }),
		}
	}
	for from, to, types := 0, 1, c.Design.Types; len(types) > 1 && from < len(types); from, to = to, to+1 {
		if to < len(types) && types[to].Name == types[from].Name { // the same type as a fallback
			to++
		}
		o.ByType = append(o.ByType, usageOf(s, c.Design, from, to))
	}
	if config.Policy.Preemption != "" {
		o.Preemptions = new(s.count(func(x *round) int64 { return x.Preemptions }))
	}
	if c.Design.Fleet.Scaling != nil {
		o.Scaling = scalingOf(s)
	}
	if c.Design.Config(c.VMs).CanFail() {
		o.Failed, o.Failures = new(s.count(func(x *round) int64 { return x.Failed })), failuresOf(s)
	}
	if c.Design.Site != nil {
		r.summariseHosts(&o, c.Design, s)
	}
	period := r.Workload.Period()
	for i := range rounds {
		x := &rounds[i]
		o.late = o.late || x.LastStart.Seconds() > (1+lateStart)*period || x.LastEnd.Seconds() > (1+lateEnd)*period
		o.leftOver = max(o.leftOver, 1-x.PeriodTaskTime/max(x.TaskTime, 1))
		o.Starves, o.FallsBehind = o.Starves || x.Starved, o.FallsBehind || x.Starved
		work := x.workHours()
		floats.AddScaled(o.Work[:], 1/float64(len(rounds)), work[:])
		o.WorkHours += slices.Max(work[:]) / float64(len(rounds))
		o.Contended, o.Capped = o.Contended || x.contended, o.Capped || x.PeakVMs >= int(c.VMs)
		o.Seconds, o.Widest = max(o.Seconds, x.End.Seconds()), max(o.Widest, x.Widest)
		o.Unfit, o.TurnedAway = o.Unfit || x.Unfit > 0, o.TurnedAway || x.RejectedPulls > 0
		for j, source := range r.Spec.Workload {
			if x.sources[j].atCap {
				o.AtCap = source.Name
			}
			if x.sources[j].overCap {
				o.OverCap = source.Name
			}
		}
	}
	o.Commitment, o.BatchBeside = r.commitment(c.Design, s), r.HasBatchBeside()
	if o.BatchBeside && o.Seconds > period*(1+1e-9) {
		o.PeriodSeconds, o.Whole = s.amount(func(x *round) float64 { return x.End.Seconds() }).Mean, r.Workload.Whole(o.Seconds)
		o.CountedSeconds = period
	}
	return o
}

func usageOf(s series[round], d *Design, from, to int) v1alpha1.TypeUsage {
	u := v1alpha1.TypeUsage{
		VMType:      d.Types[from].Name,
		VMsCreated:  s.amount(func(x *round) float64 { return x.usage(from, to).leases }),
		VMHours:     s.amount(func(x *round) float64 { return x.usage(from, to).hours }),
		Utilization: s.optional(func(x *round) float64 { sum := x.usage(from, to); return sum.busyCoreHours / sum.coreHours }),
	}
	if d.Priced() {
		u.Cost = s.optional(func(x *round) float64 { return x.usage(from, to).cost })
	}
	return u
}

func dataOf(s series[round]) *v1alpha1.DataUsage {
	if !slices.ContainsFunc(s.rounds, func(x round) bool {
		return x.Data.InboundGB+x.Data.OutboundGB+x.Data.InternalGB+x.Data.StoredGBHours > 0
	}) {
		return nil
	}
	return &v1alpha1.DataUsage{
		InboundGB:     s.amount(func(x *round) float64 { return x.Data.InboundGB }),
		OutboundGB:    s.amount(func(x *round) float64 { return x.Data.OutboundGB }),
		InternalGB:    s.amount(func(x *round) float64 { return x.Data.InternalGB }),
		StoredGBHours: s.amount(func(x *round) float64 { return x.Data.StoredGBHours }),
	}
}

func scalingOf(s series[round]) *v1alpha1.ScalingActivity {
	return &v1alpha1.ScalingActivity{
		PeakVMs:    s.count(func(x *round) int64 { return int64(x.PeakVMs) }),
		ScaledOut:  s.count(func(x *round) int64 { return x.Started[fleet.ScaleOut] }),
		ScaledIn:   s.count(func(x *round) int64 { return x.Stopped[fleet.ScaleIn] }),
		ScaledUp:   s.count(func(x *round) int64 { return x.Started[fleet.ScaleUp] }),
		ScaledDown: s.count(func(x *round) int64 { return x.Started[fleet.ScaleDown] }),
	}
}

func failuresOf(s series[round]) *v1alpha1.FailureCounts {
	return &v1alpha1.FailureCounts{
		TaskFailures:  s.count(func(x *round) int64 { return x.TaskFailures }),
		VMFailures:    s.count(func(x *round) int64 { return x.Stopped[fleet.Failure] }),
		Interruptions: s.count(func(x *round) int64 { return x.Stopped[fleet.Interruption] }),
		Retries:       s.count(func(x *round) int64 { return x.Retries }),
	}
}
