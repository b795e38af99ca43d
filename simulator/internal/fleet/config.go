package fleet

import (
	"cmp"
	"slices"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/data/trace"
	"emusim.io/emusim/simulator/internal/datacentre"
	"emusim.io/emusim/simulator/internal/kernel"
)

// Config describes a fleet.
type Config struct {
	// VMs is the size, or with scaling the cap.
	VMs int
	// Slots is the number of tasks that a VM holds, unless its type has its own.
	Slots int
	// Shares is set where requests may be pulled or ganged, Needs where tasks may ask for resources, and GPUs where those include GPUs.
	Shares, Needs, GPUs bool
	// Sources is the number that requests come from. MaxRequests, if above zero, is the most that may wait.
	Sources, MaxRequests int
	// Rules has those of each source, or is nil.
	Rules []Rules
	// Priorities is set where requests may differ in theirs, and Chains where they may have stages.
	Priorities, Chains bool
	// RequestedTimes is set where requests may say how long they will run.
	RequestedTimes bool
	// Slowdown is nil where busy VMs do not slow each other.
	Slowdown Slowdown
	// Types make up the fleet. At least one has no Count.
	Types []Type
	// Queue makes requests wait for room, where they would be rejected.
	Queue bool
	// FixWorkAtArrival reads the table once for each task, which then gets an equal share of its VM.
	FixWorkAtArrival bool
	ColdStart        bool
	Failures         *v1alpha1.Failures
	// Policy's mix is not read: it is in Types.
	Policy v1alpha1.FleetPolicy
	// Hosts is nil where VMs need no hardware. HostsCanFail is set when those can take VMs away.
	Hosts        *datacentre.Config
	HostsCanFail bool
}

// Rules say how the tasks of one source are treated.
type Rules struct {
	// Cap is the most that run at once, or zero. Weight is the source's part of a shared fleet.
	Cap    int
	Weight float64
	// These are in nanoseconds. Without an interval, tasks write no checkpoints.
	CheckpointInterval, CheckpointDuration float64
}

// Type is a kind of VM, and its part of the fleet.
type Type struct {
	v1alpha1.VMType
	// Table gives runtimes and slowdowns. Without one, tasks share the cores fairly.
	Table Table
	// Sharing, if set, takes its place for requests that have a runtime of their own.
	Sharing Table
	// Count VMs are always there. The types without one share the rest by Weight.
	Count, Weight int
	// ChoosesCount is set where a search gives the Count, which may then be zero.
	ChoosesCount bool
	// Fallback marks a type that is launched only in the place of a Spot type.
	Fallback bool
	// VCPUs is what a VM takes of a host. With a profile, Cores is the number of tasks that keep all of them busy.
	VCPUs int32
}

// Price returns that of an hour. It is 1 where there are no prices, since fleets are then compared by their hours.
func (t *Type) Price() float64 { return float64(*cmp.Or(t.PricePerHour, new(v1alpha1.Amount(1)))) }

// Fixed reports whether the type has its Count and no more.
func (t *Type) Fixed() bool { return t.Count > 0 || t.ChoosesCount }

// Round is what differs from one use of a fleet to the next.
type Round struct {
	// Seed and Number pick the random streams.
	Seed   int64
	Number int
	// WarmUp is when measuring begins, and Duration the least time that the fleet runs from then.
	WarmUp, Duration kernel.Time
	// GoesOn is set for a load that goes on. The bill is then for Duration, or for Billed if that is longer,
	// and stays open until all requests that come only once have ended.
	GoesOn bool
	Billed kernel.Time
	// OneBag promises that the round has a single request, which is pulled.
	OneBag bool
	// Samples of the state are taken, one each SampleInterval from WarmUp.
	Samples        int
	SampleInterval kernel.Time
	// Recorder may be nil.
	Recorder Recorder
	// Interrupted may be nil. It is asked now and then while the fleet scales, and an error ends the round.
	Interrupted func() error
}

// Request is a bag of tasks.
type Request struct {
	Arrival kernel.Time
	// Deadline is an instant, and counts only with HasDeadline.
	Deadline kernel.Time
	Tasks    int
	// Work is the seconds that each task takes alone at speed 1, or with FromTable a multiple of the table's time.
	Work                   float64
	FromTable, HasDeadline bool
	// Uncounted is set for a request that comes before the measured time or after it.
	Uncounted bool
	// Once is set for one whose source ends, beside a load that goes on. No later period would pay for its work.
	Once bool
	// Parallelism is where the table is read, if not at Tasks.
	Parallelism int
	Dispatch    v1alpha1.Dispatch
	Needs       trace.Needs
	// Lengths is nil where tasks are equal. Bag is for it alone.
	Lengths       Lengths
	Bag           Bag
	Input, Output trace.Transfer
	// Source is its place among the Config's.
	Source   int
	Priority int32
	// Requested is the time that each task asked for, or zero.
	Requested kernel.Time
	// Chain is nil for a request of one bag.
	Chain *Chain
}

// Chain is the bags of a request that has several, each of which waits for the one before.
type Chain struct {
	// The bag at Own is not read, since the request itself stands for it.
	Bags []Request
	Own  int
}

// Lengths tells the tasks of a request apart.
type Lengths interface {
	// Of returns a task's multiple of Work, on the type at an index. It is the same whenever it is asked.
	Of(r *Request, task, vmType int) float64
}

// Bag is what Lengths knows of one request, which is as little for a million tasks as for one.
type Bag struct {
	// Key picks its random draws.
	Key uint64
	// Parts is the number of tasks that the bag has under its usual load.
	Parts int
	// Seconds holds recorded times, and is shared.
	Seconds []float64
}

func (r *Request) hasData() bool { return r.Input.Bytes > 0 || r.Output.Bytes > 0 }

// SlotsOf returns the number of tasks that a VM of a type holds.
func (c *Config) SlotsOf(t Type) int { return cmp.Or(int(t.MaxTasksPerVM), c.Slots) }

// Binds reports whether a spread task gets its VM as it arrives, and then waits for that one.
func (c *Config) Binds() bool {
	return c.Policy.Placement == v1alpha1.PlacementGreedy || c.Policy.Scaling != nil && c.Policy.Scaling.Deadline != nil
}

// ByDeadline returns the fleet's scaling by deadlines, or nil.
func (c *Config) ByDeadline() *v1alpha1.DeadlineScaling { return c.scaling().Deadline }

// scaling is empty for a fixed fleet.
func (c *Config) scaling() v1alpha1.Scaling { return *cmp.Or(c.Policy.Scaling, &v1alpha1.Scaling{}) }

// setsSize reports whether scaling names a size, and so has to pick the VMs that go.
func (c *Config) setsSize() bool {
	return c.scaling().Utilization != nil || len(c.scaling().Schedule) > 0
}

// PicksTypes reports whether scaling launches VMs for certain tasks, and lets each go when it is idle.
func (c *Config) PicksTypes() bool { return c.scaling().Deadline != nil || c.scaling().Queue != nil }

func (c *Config) ordersByDeadline() bool {
	return c.Policy.QueueOrder == v1alpha1.QueueOrderEarliestDeadline
}

func (c *Config) ordersQueues() bool { return c.ordersByDeadline() || c.Priorities }

// Backfills reports whether later requests may use the room that the first one cannot.
func (c *Config) Backfills() bool { return c.Policy.Backfill != nil && *c.Policy.Backfill }

func (c *Config) sharesBags() bool {
	return c.Policy.Sharing == v1alpha1.SharingBags || c.Policy.Sharing == v1alpha1.SharingSourcesAndBags
}

func (c *Config) sharesSources() bool {
	return c.Policy.Sharing == v1alpha1.SharingSources || c.Policy.Sharing == v1alpha1.SharingSourcesAndBags
}

func (c *Config) hasCaps() bool {
	return slices.ContainsFunc(c.Rules, func(r Rules) bool { return r.Cap > 0 })
}

// NeedsScheduler names the first setting that takes one line for all that waits, or gives "".
func (c *Config) NeedsScheduler() string {
	switch {
	case c.Backfills():
		return "backfill"
	case c.Policy.Preemption != "":
		return "preemption"
	case c.Policy.Sharing != "":
		return "sharing"
	case c.hasCaps():
		return "maxRunningTasks"
	case c.Chains:
		return "stages"
	}
	return ""
}

func (c *Config) schedules() bool { return !c.Binds() && (c.Priorities || c.NeedsScheduler() != "") }

// plans reports whether the fleet asks what room it would have without some of its tasks.
func (c *Config) plans() bool { return c.Backfills() || c.Policy.Preemption != "" }

func (c *Config) checkpoints() bool {
	return slices.ContainsFunc(c.Rules, func(r Rules) bool { return r.CheckpointInterval > 0 })
}

// bounds returns the fewest and the most VMs that the fleet can have.
func (c *Config) bounds() (floor, ceiling int) {
	scaling := c.Policy.Scaling
	if scaling == nil {
		return c.VMs, c.VMs
	}
	for _, t := range c.Types {
		floor += t.Count
	}
	floor, ceiling = max(floor, int(scaling.MinVMs)), c.VMs
	if scaling.Utilization != nil {
		floor = max(floor, 1)
	}
	if len(scaling.Schedule) > 0 {
		ceiling = floor
		for _, step := range scaling.Schedule {
			ceiling = max(ceiling, int(step.VMs))
		}
	}
	return min(floor, c.VMs), min(ceiling, c.VMs)
}

// Ceiling returns the most VMs that the fleet can have, which a schedule may keep below the cap.
func (c *Config) Ceiling() int {
	_, ceiling := c.bounds()
	return ceiling
}

// CanFail reports whether a task can fail or lose its VM.
func (c *Config) CanFail() bool {
	return c.CanLoseVMs() || c.Failures != nil && c.Failures.TaskProbability != nil && *c.Failures.TaskProbability > 0
}

// Retries reports whether a task that fails gets another attempt.
func (c *Config) Retries() bool {
	return c.Policy.Recovery != nil && c.Policy.Recovery.Policy != v1alpha1.RecoveryDrop
}

// Restarts reports whether a task ever goes back to a checkpoint.
func (c *Config) Restarts() bool {
	return c.Policy.Preemption == v1alpha1.PreemptionRestart || c.CanFail() && c.Retries()
}

// CanLoseVMs reports whether a VM can fail or be interrupted.
func (c *Config) CanLoseVMs() bool {
	for _, t := range c.Types {
		if t.MeanTimeToInterruption != "" {
			return true
		}
	}
	return c.HostsCanFail || c.Failures != nil && c.Failures.MeanTimeToVMFailure != ""
}

// Boots reports whether a VM ever has to boot.
func (c *Config) Boots() bool { return c.ColdStart || c.Policy.Scaling != nil || c.CanLoseVMs() }

// Random reports whether the fleet itself makes rounds differ.
func (c *Config) Random() bool {
	for _, t := range c.Types {
		if t.Noise > 0 || t.BootTime != nil && t.BootTime.Constant == nil && (c.Boots() || c.Hosts != nil) {
			return true
		}
	}
	byChance := *c
	byChance.HostsCanFail = false
	return byChance.CanFail() || c.Hosts != nil && c.Hosts.Random()
}
