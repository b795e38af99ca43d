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

// oneBag plays such a round.
type oneBag struct {
	*common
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

func (o *oneBag) begin() {
	o.waiting, o.played = o.round.OneBag && o.round.Recorder == nil && o.round.Samples == 0 && o.config.allowsOneBag(), false
}

// offer ends the wait with the round's request.
func (o *oneBag) offer(arrived *Request) { o.waiting, o.played = false, o.play(arrived) }

// play reports false, and leaves the round to events, if the request is not for it.
func (o *oneBag) play(arrived *Request) bool {
	k, slots := &o.types[0], o.ceiling*o.types[0].slots
	if arrived.Lengths == nil || arrived.hasData() || min(arrived.Tasks, slots) > maxTasks {
		return false
	}
	k.begin(o.round, billing.TariffOf(o.prices), &o.tally.Types[0])
	r, start := &request{Request: *arrived, number: 1}, arrived.Arrival
	r.Parallelism = cmp.Or(r.Parallelism, r.Tasks)
	if o.config.ColdStart {
		start = max(start, kernel.FromSeconds(k.boot.Mean))
	}
	table := k.slowdownsOf(r)
	lastStart, work := o.pullAll(r, table)
	o.emptyVMs(table, lastStart)
	end := float64(start) + o.runDown(table)
	if end >= float64(kernel.Horizon)/2 || o.err != nil {
		return false
	}
	o.noteDemand(r, table, work)
	t := &o.tally
	t.Work, t.Tasks, t.PeakLoad = work*k.Speed, int64(r.Tasks), min(divideUp(r.Tasks, o.ceiling), k.slots)
	if r.Tasks > slots || start > r.Arrival {
		t.Queued = 1
	}
	if !r.HasDeadline || start > r.Deadline {
		t.LastStart = start
	}
	t.LastEnd = kernel.FromNanoseconds(end)
	t.count(r, Completed, t.LastEnd, r.HasDeadline && t.LastEnd <= r.Deadline+deadlineGrace)
	o.bill()
	return true
}

// pullAll starts every task. It returns when the last one did, on the clock of work, and the nanoseconds of all alone.
func (o *oneBag) pullAll(r *request, table *slowdownTable) (lastStart kernel.Time, work float64) {
	k, usual := table.vmType, computeTime(r, table)
	slots := min(o.ceiling*k.slots, r.Tasks)
	// Slots are numbered across the VMs, as the least loaded one is filled first.
	load, fuller := slots/o.ceiling, slots%o.ceiling
	ends, stretch := o.ends[:0], 1.0
	for number := range r.Tasks {
		alone := usual * r.Lengths.Of(&r.Request, number, 0)
		work += alone
		if o.round.Number == 0 {
			o.tally.TaskSeconds.Add(alone / float64(kernel.Second))
		}
		if k.Noise > 0 {
			alone *= k.noise.Next()
		}
		if number >= slots {
			lastStart = ends[0].at
			ends.replaceFirst(min(lastStart+kernel.FromNanoseconds(alone*stretch), kernel.Horizon))
		} else {
			stretch = table.at(load + min(max(fuller-number%o.ceiling, 0), 1)).stretch
			ends = append(ends, slotEnd{kernel.FromNanoseconds(alone * stretch), int32(number)})
		}
		if number == slots-1 && slots < r.Tasks {
			ends.order()
		}
		if number%controlEventsPerCheck == controlEventsPerCheck-1 && o.round.Interrupted != nil {
			o.abort(o.round.Interrupted())
		}
		if o.err != nil {
			break
		}
	}
	o.ends = ends
	return lastStart, work
}

// emptyVMs lists the ends of the tasks that run after the last start, in order. Each one speeds up the others on its VM.
func (o *oneBag) emptyVMs(table *slowdownTable, lastStart kernel.Time) {
	ends, steps, vms, cores := o.ends, o.steps[:0], int32(o.ceiling), int(table.vmType.Cores)
	if len(ends) > o.ceiling {
		slices.SortFunc(ends, func(a, b slotEnd) int { return cmp.Or(cmp.Compare(a.slot%vms, b.slot%vms), cmp.Compare(a.at, b.at)) })
	}
	extrapolated := func(load int) int32 {
		if load > 0 && table.at(load).extrapolated {
			return int32(load)
		}
		return 0
	}
	for len(ends) > 0 {
		load := 1
		for load < len(ends) && ends[load].slot%vms == ends[0].slot%vms {
			load++
		}
		full, at, planned := table.at(load).stretch, lastStart, lastStart
		for _, end := range ends[:load] {
			at, planned = at+kernel.FromNanoseconds(float64(end.at-planned)*table.at(load).stretch/full), end.at
			steps = append(steps, tailStep{at, int32(min(load, cores) - min(load-1, cores)), extrapolated(load) - extrapolated(load-1), load == 1})
			load, ends = load-1, ends[1:]
		}
	}
	slices.SortFunc(steps, func(a, b tailStep) int { return cmp.Compare(a.at, b.at) })
	o.steps = steps
}

// runDown turns the clock of work into the fleet's, adds up the VMs' use, and returns the nanoseconds from the first start to the last end.
func (o *oneBag) runDown(table *slowdownTable) (nanos float64) {
	var cores, extrapolated, busy int32
	for _, step := range o.steps {
		cores, extrapolated = cores+step.cores, extrapolated+step.extrapolated
		if step.last {
			busy++
		}
	}
	t, usage, before := &o.tally, table.vmType.usage, kernel.Time(0)
	for i, step := range o.steps {
		level, tasks := slowdownLevel{factor: 1}, float64(len(o.steps)-i)
		if o.workClock != nil {
			level = o.workClock.levelAt(int(busy))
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

func (o *oneBag) bill() {
	t, k, vms := &o.tally, &o.types[0], int64(o.ceiling)
	t.End, t.PeriodTaskTime, t.PeakVMs = max(t.LastEnd, o.round.Duration), t.TaskTime, o.ceiling
	t.Started[Initial], t.Stopped[EndOfRun] = vms, vms
	k.usage.Lease(vms, t.End)
	t.Data.StoredGBHours = float64(vms) * float64(k.DiskGB) * t.End.Hours()
	t.StorageCost, t.TransferCost = t.Data.Cost(o.prices)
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
