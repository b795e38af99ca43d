package fleet

import (
	"math"
	"unsafe"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/simulator/internal/kernel"
)

// engine runs tasks on VMs, from their start to their end.
type engine struct {
	*common
	ledger     *ledger
	line       *line
	room       *room
	machines   *machines
	progress   *progress
	network    *network
	faults     *faults
	limits     *limits
	dispatcher dispatcher
	scaler     scaler

	// handsOver is set where the front of a plain fleet's line is all that decides who gets a VM.
	plain, handsOver bool
	// cohorts is nil where the Config allows none.
	cohorts    *cohorts
	onTasksDue kernel.Handler
	// running and busyVMs leave out what is in cohorts. lastBusy is kept only with hosts.
	running, busyVMs int
	lastBusy         kernel.Time
}

func (e *engine) setUp() {
	e.plain, e.onTasksDue, e.taskKernel.Foresee = e.config.isPlain(), e.finishTasks, e.prefetch
	if e.plain {
		e.onTasksDue, e.handsOver = e.finishAlone, e.mostSlots == 1 && !e.countsShares
	}
	if e.config.allowsCohorts() {
		e.cohorts = &cohorts{headedBy: make([]int32, e.ceiling), onDue: e.finishCohort}
	}
}

func (e *engine) begin() {
	e.running, e.busyVMs, e.lastBusy = 0, 0, 0
	if e.cohorts != nil {
		e.cohorts.reset()
	}
}

// slowdown is the factor by which the VMs that are busy now, or else a single one, lengthen every task.
func (e *engine) slowdown() float64 { return e.workClock.factorAt(max(e.busyVMs, 1)) }

// startNext starts the first task that is left in an entry.
func (e *engine) startNext(index int32, t *queueEntry) {
	if e.cohorts != nil && e.cohorts.headedBy[index] != noCohort {
		e.leaveCohort(index)
	}
	e.startTask(index, t)
	t.first, t.tasks = t.first+1, t.tasks-1
}

// settle credits the tasks with their progress. It must precede any change to the VM's set of tasks or their speed.
func (e *engine) settle(index int32, v *vm) {
	elapsed := float64(e.kernel.Now() - v.settled)
	worked := elapsed
	if e.workClock != nil {
		l, now := &e.leases[index], e.workClock.now()
		worked, l.settledWork = float64(now-l.settledWork), now
	}
	v.settled = e.kernel.Now()
	if len(v.tasks) == 0 {
		return
	}
	served := worked * v.speed
	for i := range v.tasks {
		t := &v.tasks[i]
		t.remaining -= served * t.step.rate
		if t.step.extrapolated {
			e.tally.ExtrapolatedTaskTime += elapsed
		}
	}
	e.tally.TaskTime += elapsed * float64(len(v.tasks))
	v.vmType.usage.CoreTime += elapsed * float64(v.busyCores())
	v.vmType.usage.BusyTime += elapsed
}

// reschedule gives the tasks the slowdown of the VM's new load, and sets its timer to the first that will finish.
func (e *engine) reschedule(v *vm) {
	soonest := math.Inf(1)
	for i := range v.tasks {
		t := &v.tasks[i]
		t.step = t.step.slowdownTable.at(v.load())
		if left := t.remaining * t.step.stretch; left < soonest {
			soonest = left
		}
	}
	if soonest < 0 {
		soonest = 0
	} else if v.speed < 1 {
		soonest /= v.speed
	}
	e.taskKernel.Set(v.timer, kernel.FromNanoseconds(soonest))
}

// startTask starts the first task of an entry.
func (e *engine) startTask(index int32, from *queueEntry) {
	v, r := &e.vms[index], &e.requests[from.request]
	e.settle(index, v)
	e.ledger.noteStart(r)
	before, busyBefore, p := len(v.tasks), v.busyCores(), v.vmType.slowdownsOf(r)
	if e.config.Needs {
		e.room.reserve(index, r, 1)
	}
	// Filled in place: copying a struct that was just built field by field stalls the processor.
	v.tasks = append(v.tasks, task{})
	t := &v.tasks[before]
	t.step, t.request, t.number, t.failures = p.at(v.load()), from.request, from.first, from.failures
	alone := computeTime(r, p) * r.length(t.number, v.vmType)
	attempt, noise := alone, 1.0
	if e.progress.attempts != nil {
		attempt = e.progress.workLeft(from, r, alone)
	}
	t.remaining = attempt * t.step.fixedWork
	if v.vmType.Noise > 0 {
		noise = v.vmType.noise.Next()
	}
	if r.hasData() || e.risks.taskProbability > 0 {
		attempt = e.addTransfersAndFailure(index, t, r, noise) / max(t.step.fixedWork, 1)
	} else {
		t.remaining, t.misjudged = t.remaining*noise, t.remaining-t.remaining*noise
	}
	if e.progress.attempts != nil {
		e.progress.noteAttempt(t, r, v.vmType, alone, noise)
	}
	if e.countsShares {
		e.line.countRunning(t.request, 1)
	}
	if !r.Uncounted {
		e.noteDemand(r, p, attempt)
	}
	if !r.Uncounted && t.failures == 0 && !from.again {
		e.tally.Work += alone * v.vmType.Speed
		if e.round.Number == 0 && (r.Lengths != nil || r.Dispatch == v1alpha1.DispatchPull) {
			e.tally.TaskSeconds.Add(alone / float64(kernel.Second))
		}
	}
	e.tally.PeakLoad = max(e.tally.PeakLoad, before+1)
	e.reschedule(v)
	e.loadChanged(index, v, before, busyBefore)
}

// addTransfersAndFailure turns a task's expected compute into what this attempt really takes, and returns that before noise.
func (e *engine) addTransfersAndFailure(index int32, t *task, r *request, noise float64) (attempt float64) {
	k := e.vms[index].vmType
	input, compute, output := transferTime(r, k, r.Input.Bytes), t.remaining, transferTime(r, k, r.Output.Bytes)
	expected := input + compute + output
	if !r.Uncounted {
		e.tally.Data.Read(r.Input, r.Tasks)
		t.writes = r.Output.Bytes > 0
	}
	if share, fails := e.faults.drawFailure(); fails {
		compute, output, t.doomed = compute*share, 0, true
	}
	attempt = input + compute + output
	t.remaining, t.misjudged = attempt*noise, expected-attempt*noise
	if e.hosts != nil && r.hasData() && e.hosts.Networked(index) {
		e.network.stageTask(index, t, [stages]float64{input * noise, compute * noise, output * noise})
	}
	return attempt
}

func (e *engine) finishTasks(index int32) {
	v := &e.vms[index]
	e.settle(index, v)
	before, busyBefore, kept := len(v.tasks), v.busyCores(), 0
	for i := range v.tasks {
		if t := &v.tasks[i]; t.remaining*t.step.stretch < finishedBelow && (t.staged == 0 || e.network.endStage(t)) {
			e.finishTask(index, t)
			continue
		} else if kept != i {
			v.tasks[kept] = *t
		}
		kept++
	}
	v.tasks = v.tasks[:kept]
	if kept > 0 {
		e.reschedule(v)
	}
	e.loadChanged(index, v, before, busyBefore)
	if e.faults.pending() {
		e.faults.recoverOn(index)
	}
	e.dispatcher.vacated(index)
	e.line.offerRoom()
}

func (e *engine) finishTask(index int32, t *task) {
	if e.config.Needs {
		e.room.reserve(index, &e.requests[t.request], -1)
	}
	if e.countsShares {
		e.line.countRunning(t.request, -1)
	}
	if e.progress.attempts != nil && t.doomed {
		e.progress.keepProgress(t, unwarned)
	} else if e.progress.attempts != nil {
		e.progress.forget(taskID{t.request, t.number})
	}
	if t.doomed {
		if !e.requests[t.request].Uncounted {
			e.tally.TaskFailures++
		}
		e.faults.cutOff(t)
		return
	}
	if t.writes {
		e.tally.Data.Write(e.requests[t.request].Output, e.requests[t.request].Tasks)
	}
	e.ledger.tasksOver(t.request, 1)
}

// loadChanged brings the indexes up to date with a VM that has just been settled.
func (e *engine) loadChanged(index int32, v *vm, before, busyBefore int) {
	if v.serving() {
		e.room.move(index, v, before)
	}
	e.running += len(v.tasks) - before
	e.busyVMs += min(len(v.tasks), 1) - min(before, 1)
	if e.workClock != nil {
		e.workClock.retime(len(v.tasks)-before, e.busyVMs)
	}
	if e.hosts != nil {
		e.tellHosts(index, v)
	}
	if !e.managed {
		return
	}
	if v.serving() {
		e.scaler.meter(v.busyCores()-busyBefore, 0)
	}
	e.machines.review(index)
}

// prefetch takes a timer's argument for a VM and for a cohort. To fetch the wrong one does no harm.
func (e *engine) prefetch(argument int32) {
	if int(argument) < len(e.vms) {
		kernel.Prefetch(unsafe.Pointer(&e.vms[argument]))
		kernel.Prefetch(unsafe.Pointer(&e.vms[argument].room))
	}
	if s := e.cohorts; s != nil && int(argument) < len(s.all) {
		kernel.Prefetch(unsafe.Pointer(&s.all[argument]))
		kernel.Prefetch(unsafe.Pointer(&s.all[argument].groups[maxGroups-1]))
	}
}

// settleAll brings the VMs' use up to date, and returns the task time that cohorts have yet to book.
func (e *engine) settleAll() (inCohorts float64) {
	for i := range e.vms {
		if v := &e.vms[i]; v.vmType != nil && len(v.tasks) > 0 {
			e.settle(int32(i), v)
		}
	}
	for i := 0; e.cohorts != nil && i < len(e.cohorts.all); i++ {
		c := &e.cohorts.all[i]
		inCohorts += float64(e.kernel.Now()-c.start) * float64(c.size)
	}
	return inCohorts
}
