package fleet

import (
	"math"

	"emusim.io/emusim/simulator/internal/kernel"
)

// The things that a VM can run out of.
const (
	slotsTaken = iota
	coresTaken
	memoryTaken
	gpusTaken
	resources
)

// Demand is the nanoseconds of whole VMs that some tasks take at the least, by each thing that a VM can run out of.
type Demand [resources]float64

// Scaled returns the most of the demands, after each has been multiplied.
func (d Demand) Scaled(slots, cores, memory, gpus float64) float64 {
	return max(d[slotsTaken]*slots, d[coresTaken]*cores, d[memoryTaken]*memory, d[gpusTaken]*gpus)
}

// noteDemand books some nanoseconds that a task of a request runs for, alone on a type.
func (c *common) noteDemand(r *request, p *slowdownTable, time float64) {
	demand := &c.tally.Sources[r.Source].Demand
	if c.lanesBySource {
		c.tally.Sources[r.Source].TaskTime += time
	}
	demand[slotsTaken] += time * p.leastShare
	if c.config.Needs {
		need, whole := r.need(), p.vmType.whole
		demand[coresTaken] += time * float64(need.VCPUs) / float64(whole.VCPUs)
		demand[memoryTaken] += time * float64(need.Bytes) / float64(whole.Bytes)
		demand[gpusTaken] += time * c.gpuScarcity * float64(need.GPUs) / float64(max(whole.GPUs, 1))
	}
}

// leastShare returns the VM time that a second of a task takes, at the load at which the type gets most done.
func leastShare(p *slowdownTable) float64 {
	k := p.vmType
	if p.table == nil {
		return 1 / float64(k.lanes())
	}
	share := 1.0
	for load := k.slots; load > 1; load -= 1 + load/32 {
		if seconds, _, err := p.table(p.parallelism, load); err == nil && seconds > 0 {
			share = min(share, seconds/p.alone/float64(load))
		}
	}
	return share
}

// MeanCeiling returns the most VMs that the fleet can have on average, which a schedule keeps below its ceiling.
func (c *Config) MeanCeiling() float64 {
	floor, ceiling := c.bounds()
	var vms, cycle float64
	for _, step := range c.schedule() {
		vms, cycle = vms+float64(min(max(step.vms, floor), ceiling))*float64(step.duration), cycle+float64(step.duration)
	}
	if cycle == 0 {
		return float64(ceiling)
	}
	return vms / cycle
}

// CanUseAllCapacity reports whether a long queue keeps every slot busy with work that is known on arrival.
// Demand then tells for certain whether the fleet keeps up.
func (c *Config) CanUseAllCapacity() bool {
	alike := len(c.Types) == 1 && (c.Types[0].Table == nil || c.SlotsOf(c.Types[0]) == 1)
	return alike && !c.Shares && !c.Needs && c.Hosts == nil && c.Slowdown == nil && c.Policy.Scaling == nil && !c.CanFail() &&
		!c.schedules() && !c.checkpoints()
}

// Cycle returns the time after which a schedule of scaling repeats, or zero.
func (c *Config) Cycle() kernel.Time { return c.schedule().cycle() }

// workOf estimates the nanoseconds of a task of a request at speed 1. It never fails, since the request may be one that never runs.
func (sh *shape) workOf(r *request) float64 {
	const inspected = 16
	k, length := &sh.types[0], 1.0
	if r.Lengths != nil {
		count := min(r.Tasks, inspected)
		length = 0
		for i := range count {
			length += r.length(int32(i*r.Tasks/count), k) / float64(count)
		}
	}
	if !r.FromTable {
		return r.Work * length * float64(kernel.Second)
	}
	alone, known := k.aloneSeconds[r.Parallelism]
	if !known {
		if seconds, _, err := k.Table(r.Parallelism, 1); err == nil && !math.IsNaN(seconds) {
			alone = max(seconds, 0) * k.Speed
		}
		k.aloneSeconds[r.Parallelism] = alone
	}
	return r.Work * length * alone * float64(kernel.Second)
}

// Backlog is what a fleet has on its hands at one instant.
type Backlog struct {
	// Work is in the tasks that have not ended, and Done in all that have begun. Both are nanoseconds at speed 1.
	Work, Done float64
	// Tasks counts all that have arrived.
	Tasks int64
	// SinceEmpty is the time since the fleet last ran out of requests, or since it began.
	SinceEmpty kernel.Time
	// Waits holds each source's mean wait for a start so far.
	Waits []float64
	// Stuck is set when tasks wait for want of VMs, and Resized when the fleet has scaled, or shortages may have changed it.
	Stuck, Resized bool
}

// Pause ends a round at the end of its warm-up, without serving what is left.
func (f *Fleet) Pause() (Backlog, error) {
	f.kernel.RunUntil(f.round.WarmUp)
	scaled := f.config.Policy.Scaling != nil && f.machines.launches > f.machines.firstVMs
	b := Backlog{Done: f.tally.Work, Tasks: f.tally.Tasks, Resized: scaled || f.config.LongestShortage() > 0}
	if f.ledger.underWay() > 0 {
		b.SinceEmpty = f.round.WarmUp - f.ledger.lastEmpty
	}
	// Under scaling by deadline, tasks wait by design for as long as there is room for more VMs.
	b.Stuck = f.line.waits() && (f.byDeadline == nil || f.machines.leased == f.ceiling)
	for i := range f.tally.Sources {
		source := &f.tally.Sources[i]
		b.Waits = append(b.Waits, source.Waited/float64(max(source.Began, 1)))
	}
	for id := range f.requests {
		if left := f.ledger.unfinished[id]; left > 0 {
			b.Work += float64(left)*f.workOf(&f.requests[id]) + f.laterWork(&f.requests[id])
		}
	}
	return b, f.err
}
