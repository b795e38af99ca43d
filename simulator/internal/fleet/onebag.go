package fleet

import (
	"cmp"
	"slices"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/simulator/internal/billing"
	"emusim.io/emusim/simulator/internal/kernel"
)

// The common question is one pulled bag on a fixed fleet. While tasks wait, every VM is full and all run at one pace, so a heap
// of the slots' ends is all the state that there is. Only the last tasks speed up, as their VMs and then the fleet empty.
// The functions here give the tally that events would, without any.

// oneBag is the memory that they work in.
type oneBag struct {
	// waiting is set from the beginning of such a round until its request comes, and played from then on.
	waiting, played bool
	ends            slotEnds
	steps           []tailStep
}

// tailStep is the end of one of the last tasks, on the clock of work, and how its VM was running until then.
type tailStep struct {
	at                  kernel.Time
	cores, extrapolated int32
	last                bool
}

// allowsOneBag reports whether the fleet is that simple.
func (c *Config) allowsOneBag() bool {
	t := c.Types[0]
	even := c.SlotsOf(t) == 1 || (c.Policy.Placement == "" || c.Policy.Placement == v1alpha1.PlacementLeastLoaded) && !c.FixWorkAtArrival
	ready := !c.ColdStart || c.Queue && (t.BootTime == nil || t.BootTime.Constant != nil)
	return even && ready && len(c.Types) == 1 && c.Policy.Scaling == nil && c.Hosts == nil && !c.CanFail() && !c.Needs &&
		!c.Binds() && !c.schedules() && !c.checkpoints()
}

// playOneBag reports false, and leaves the round to events, if the request is not for it.
func (f *Fleet) playOneBag(arrived *Request) bool {
	k, slots := &f.types[0], f.ceiling*f.types[0].slots
	if arrived.Lengths == nil || arrived.hasData() || min(arrived.Tasks, slots) > maxTasks {
		return false
	}
	k.begin(f.round, billing.TariffOf(f.prices), &f.tally.Types[0])
	r, start := &request{Request: *arrived, number: 1}, arrived.Arrival
	r.Parallelism = cmp.Or(r.Parallelism, r.Tasks)
	if f.config.ColdStart {
		start = max(start, kernel.FromSeconds(k.boot.Mean))
	}
	table := f.slowdownsOf(k, r)
	lastStart, work := f.pullAll(r, table)
	f.emptyVMs(table, lastStart)
	end := float64(start) + f.runDown(table)
	if end >= float64(kernel.Horizon)/2 || f.err != nil {
		return false
	}
	f.noteDemand(r, table, work)
	t := &f.tally
	t.Work, t.Tasks, t.PeakLoad = work*k.Speed, int64(r.Tasks), min(divideUp(r.Tasks, f.ceiling), k.slots)
	if r.Tasks > slots || start > r.Arrival {
		t.Queued = 1
	}
	if !r.HasDeadline || start > r.Deadline {
		t.LastStart = start
	}
	t.LastEnd = kernel.FromNanoseconds(end)
	t.count(r, Completed, t.LastEnd, r.HasDeadline && t.LastEnd <= r.Deadline+deadlineGrace)
	f.billOneBag()
	return true
}

// pullAll starts every task. It returns when the last one did, on the clock of work, and the nanoseconds of all alone.
func (f *Fleet) pullAll(r *request, table *slowdownTable) (lastStart kernel.Time, work float64) {
	k, usual := table.vmType, computeTime(r, table)
	slots := min(f.ceiling*k.slots, r.Tasks)
	// Slots are numbered across the VMs, as the least loaded one is filled first.
	load, fuller := slots/f.ceiling, slots%f.ceiling
	ends, stretch := f.oneBag.ends[:0], 1.0
	for number := range r.Tasks {
		alone := usual * r.Lengths.Of(&r.Request, number, 0)
		work += alone
		if f.round.Number == 0 {
			f.tally.TaskSeconds.Add(alone / float64(kernel.Second))
		}
		if k.Noise > 0 {
			alone *= k.noise.Next()
		}
		if number >= slots {
			lastStart = ends[0].at
			ends.replaceFirst(min(lastStart+kernel.FromNanoseconds(alone*stretch), kernel.Horizon))
		} else {
			stretch = f.stepAt(table, load+min(max(fuller-number%f.ceiling, 0), 1)).stretch
			ends = append(ends, slotEnd{kernel.FromNanoseconds(alone * stretch), int32(number)})
		}
		if number == slots-1 && slots < r.Tasks {
			ends.order()
		}
		if number%controlEventsPerCheck == controlEventsPerCheck-1 && f.round.Interrupted != nil {
			f.abort(f.round.Interrupted())
		}
		if f.err != nil {
			break
		}
	}
	f.oneBag.ends = ends
	return lastStart, work
}

// emptyVMs lists the ends of the tasks that run after the last start, in order. Each one speeds up the others on its VM.
func (f *Fleet) emptyVMs(table *slowdownTable, lastStart kernel.Time) {
	ends, steps, vms, cores := f.oneBag.ends, f.oneBag.steps[:0], int32(f.ceiling), int(table.vmType.Cores)
	if len(ends) > f.ceiling {
		slices.SortFunc(ends, func(a, b slotEnd) int { return cmp.Or(cmp.Compare(a.slot%vms, b.slot%vms), cmp.Compare(a.at, b.at)) })
	}
	extrapolated := func(load int) int32 {
		if load > 0 && f.stepAt(table, load).extrapolated {
			return int32(load)
		}
		return 0
	}
	for len(ends) > 0 {
		load := 1
		for load < len(ends) && ends[load].slot%vms == ends[0].slot%vms {
			load++
		}
		full, at, planned := f.stepAt(table, load).stretch, lastStart, lastStart
		for _, end := range ends[:load] {
			at, planned = at+kernel.FromNanoseconds(float64(end.at-planned)*f.stepAt(table, load).stretch/full), end.at
			steps = append(steps, tailStep{at, int32(min(load, cores) - min(load-1, cores)), extrapolated(load) - extrapolated(load-1), load == 1})
			load, ends = load-1, ends[1:]
		}
	}
	slices.SortFunc(steps, func(a, b tailStep) int { return cmp.Compare(a.at, b.at) })
	f.oneBag.steps = steps
}

// runDown turns the clock of work into the fleet's, adds up the VMs' use, and returns the nanoseconds from the first start to the last end.
func (f *Fleet) runDown(table *slowdownTable) (nanos float64) {
	var cores, extrapolated, busy int32
	for _, step := range f.oneBag.steps {
		cores, extrapolated = cores+step.cores, extrapolated+step.extrapolated
		if step.last {
			busy++
		}
	}
	t, usage, before := &f.tally, table.vmType.usage, kernel.Time(0)
	for i, step := range f.oneBag.steps {
		level, tasks := slowdownLevel{factor: 1}, float64(len(f.oneBag.steps)-i)
		if f.workClock != nil {
			level = f.levelAt(int(busy))
		}
		elapsed := float64(step.at-before) * level.factor
		nanos, before = nanos+elapsed, step.at
		t.TaskTime += elapsed * tasks
		t.ExtrapolatedTaskTime += elapsed * float64(extrapolated)
		if level.extrapolated {
			t.ExtrapolatedFleetTime += elapsed * tasks
		}
		usage.CoreTime += elapsed * float64(cores)
		usage.BusyTime += elapsed * float64(busy)
		cores, extrapolated = cores-step.cores, extrapolated-step.extrapolated
		if step.last {
			busy--
		}
	}
	return nanos
}

func (f *Fleet) billOneBag() {
	t, k, vms := &f.tally, &f.types[0], int64(f.ceiling)
	t.End, t.PeriodTaskTime, t.PeakVMs = max(t.LastEnd, f.round.Duration), t.TaskTime, f.ceiling
	t.Started[Initial], t.Stopped[EndOfRun] = vms, vms
	k.usage.Lease(vms, t.End)
	t.Data.StoredGBHours = float64(vms) * float64(k.DiskGB) * t.End.Hours()
	t.StorageCost, t.TransferCost = t.Data.Cost(f.prices)
}

type slotEnd struct {
	at   kernel.Time
	slot int32
}

func (a slotEnd) before(b slotEnd) bool { return a.at < b.at || a.at == b.at && a.slot < b.slot }

// slotEnds is a heap with the first end on top.
type slotEnds []slotEnd

func (h slotEnds) order() {
	for i := len(h)/2 - 1; i >= 0; i-- {
		h.sink(i, h[i])
	}
}

func (h slotEnds) replaceFirst(at kernel.Time) { h.sink(0, slotEnd{at, h[0].slot}) }

func (h slotEnds) sink(i int, end slotEnd) {
	for child := 2*i + 1; child < len(h); child = 2*i + 1 {
		if child+1 < len(h) && h[child+1].before(h[child]) {
			child++
		}
		if !h[child].before(end) {
			break
		}
		h[i], i = h[child], child
	}
	h[i] = end
}
