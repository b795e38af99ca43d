package fleet

import (
	"math"
	"unsafe"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/simulator/internal/kernel"
)

// finishedBelow is the time left, in nanoseconds, under which a task is done: the clock cannot tell less.
const finishedBelow = 1

type vm struct {
	tasks []task
	// vmType is nil while the index is vacant.
	vmType *vmType
	// settled is when the tasks' remaining work was last brought up to date.
	settled kernel.Time
	// speed is the share of its full speed that its host leaves it.
	speed float64
	timer kernel.Timer
	// A VM takes new tasks once it is ready, and until it drains.
	ready, draining bool
	// lost is set for the moment between the end of its host and its own.
	lost bool
	// extraCores is how many cores its tasks keep busy beyond one each. Under a table it stays zero.
	extraCores int32
	// room is where tasks start out, so that one fetch from memory brings a VM and its usual load.
	room [2]task
}

func (v *vm) serving() bool { return v.ready && !v.draining }

// load is what slows its tasks.
func (v *vm) load() int { return len(v.tasks) + int(v.extraCores) }

func (v *vm) busyCores() int { return min(v.load(), int(v.vmType.Cores)) }

type task struct {
	// remaining is in nanoseconds of running alone.
	remaining float64
	// misjudged is how much more a scheduler expects to remain, since it foresees neither noise nor failure.
	misjudged float64
	step      *step
	// number is its place in the request.
	request, number int32
	// staged is zero, unless its data goes through a network.
	staged   int32
	failures uint8
	// doomed is set when the task fails at the end of what remains.
	doomed bool
	// writes saves a look at the request, for the many tasks that have no output.
	writes bool
}

// settle credits the tasks with their progress. It must precede any change to the VM's set of tasks or their speed.
func (f *Fleet) settle(index int32, v *vm) {
	elapsed := float64(f.kernel.Now() - v.settled)
	worked := elapsed
	if f.workClock != nil {
		l, now := &f.leases[index], f.workNow()
		worked, l.settledWork = float64(now-l.settledWork), now
	}
	v.settled = f.kernel.Now()
	if len(v.tasks) == 0 {
		return
	}
	served := worked * v.speed
	for i := range v.tasks {
		t := &v.tasks[i]
		t.remaining -= served * t.step.rate
		if t.step.extrapolated {
			f.tally.ExtrapolatedTaskTime += elapsed
		}
	}
	f.tally.TaskTime += elapsed * float64(len(v.tasks))
	v.vmType.usage.CoreTime += elapsed * float64(v.busyCores())
	v.vmType.usage.BusyTime += elapsed
}

// reschedule gives the tasks the slowdown of the VM's new load, and sets its timer to the first that will finish.
func (f *Fleet) reschedule(v *vm) {
	soonest := math.Inf(1)
	for i := range v.tasks {
		t := &v.tasks[i]
		t.step = f.stepAt(t.step.slowdownTable, v.load())
		if left := t.remaining * t.step.stretch; left < soonest {
			soonest = left
		}
	}
	if soonest < 0 {
		soonest = 0
	} else if v.speed < 1 {
		soonest /= v.speed
	}
	f.taskKernel.Set(v.timer, kernel.FromNanoseconds(soonest))
}

// computeTime is the nanoseconds that a task of a request computes for, alone on a type.
func computeTime(r *request, p *slowdownTable) float64 {
	if r.FromTable {
		return r.Work * float64(kernel.Second) * p.alone
	}
	return r.Work * p.nanosPerSecond
}

// transferTime is the nanoseconds in which a task moves its part of a request's bytes.
func transferTime(r *request, k *vmType, bytes float64) float64 {
	return bytes / float64(r.Tasks) * k.nanosPerByte
}

// timeOn is the nanoseconds that a task takes alone on a type, if all goes well.
func (f *Fleet) timeOn(k *vmType, r *request, number int32) float64 {
	return computeTime(r, f.slowdownsOf(k, r))*r.length(number, k) + transferTime(r, k, r.Input.Bytes+r.Output.Bytes)
}

func (r *request) length(number int32, k *vmType) float64 {
	if r.Lengths == nil {
		return 1
	}
	return r.Lengths.Of(&r.Request, int(number), int(k.index))
}

// startTask starts the first task of an entry.
func (f *Fleet) startTask(index int32, from *queueEntry) {
	v, r := &f.vms[index], &f.requests[from.request]
	f.settle(index, v)
	f.noteStart(r)
	before, busyBefore, p := len(v.tasks), v.busyCores(), f.slowdownsOf(v.vmType, r)
	if f.config.Needs {
		f.reserve(index, r, 1)
	}
	// Filled in place: copying a struct that was just built field by field stalls the processor.
	v.tasks = append(v.tasks, task{})
	t := &v.tasks[before]
	t.step, t.request, t.number, t.failures = f.stepAt(p, v.load()), from.request, from.first, from.failures
	alone := computeTime(r, p) * r.length(t.number, v.vmType)
	attempt, noise := alone, 1.0
	if f.attempts != nil {
		attempt = f.workLeft(from, r, alone)
	}
	t.remaining = attempt * t.step.fixedWork
	if v.vmType.Noise > 0 {
		noise = v.vmType.noise.Next()
	}
	if r.hasData() || f.faults.taskProbability > 0 {
		attempt = f.addTransfersAndFailure(index, t, r, noise) / max(t.step.fixedWork, 1)
	} else {
		t.remaining, t.misjudged = t.remaining*noise, t.remaining-t.remaining*noise
	}
	if f.attempts != nil {
		f.noteAttempt(t, r, v.vmType, alone, noise)
	}
	if f.scheduled {
		f.countRunning(t.request, 1)
	}
	if !r.Uncounted {
		f.noteDemand(r, p, attempt)
	}
	if !r.Uncounted && t.failures == 0 && !from.again {
		f.tally.Work += alone * v.vmType.Speed
		if f.round.Number == 0 && (r.Lengths != nil || r.Dispatch == v1alpha1.DispatchPull) {
			f.tally.TaskSeconds.Add(alone / float64(kernel.Second))
		}
	}
	f.tally.PeakLoad = max(f.tally.PeakLoad, before+1)
	f.reschedule(v)
	f.loadChanged(index, v, before, busyBefore)
}

// addTransfersAndFailure turns a task's expected compute into what this attempt really takes, and returns that before noise.
func (f *Fleet) addTransfersAndFailure(index int32, t *task, r *request, noise float64) (attempt float64) {
	k := f.vms[index].vmType
	input, compute, output := transferTime(r, k, r.Input.Bytes), t.remaining, transferTime(r, k, r.Output.Bytes)
	expected := input + compute + output
	if !r.Uncounted {
		f.tally.Data.Read(r.Input, r.Tasks)
		t.writes = r.Output.Bytes > 0
	}
	if f.faults.taskProbability > 0 && f.faults.taskRNG.Float64() < f.faults.taskProbability {
		compute, output, t.doomed = compute*f.faults.taskRNG.Float64(), 0, true
	}
	attempt = input + compute + output
	t.remaining, t.misjudged = attempt*noise, expected-attempt*noise
	if f.hosts != nil && r.hasData() && f.hosts.Networked(index) {
		f.stageTask(index, t, [stages]float64{input * noise, compute * noise, output * noise})
	}
	return attempt
}

func (f *Fleet) finishTasks(index int32) {
	v := &f.vms[index]
	f.settle(index, v)
	before, busyBefore, kept := len(v.tasks), v.busyCores(), 0
	for i := range v.tasks {
		if t := &v.tasks[i]; t.remaining*t.step.stretch < finishedBelow && (t.staged == 0 || f.endStage(t)) {
			f.finishTask(index, t)
			continue
		} else if kept != i {
			v.tasks[kept] = *t
		}
		kept++
	}
	v.tasks = v.tasks[:kept]
	if kept > 0 {
		f.reschedule(v)
	}
	f.loadChanged(index, v, before, busyBefore)
	if len(f.faults.retries)+len(f.faults.broken) > 0 {
		f.recoverOn(index)
	}
	f.dispatcher.vacated(index)
	f.offerRoom()
}

func (f *Fleet) finishTask(index int32, t *task) {
	if f.config.Needs {
		f.reserve(index, &f.requests[t.request], -1)
	}
	if f.scheduled {
		f.countRunning(t.request, -1)
	}
	if f.attempts != nil && t.doomed {
		f.keepProgress(t, unwarned)
	} else if f.attempts != nil {
		delete(f.attempts, taskID{t.request, t.number})
	}
	if t.doomed {
		if !f.requests[t.request].Uncounted {
			f.tally.TaskFailures++
		}
		f.cutOff(t)
		return
	}
	if t.writes {
		f.tally.Data.Write(f.requests[t.request].Output, f.requests[t.request].Tasks)
	}
	f.tasksOver(t.request, 1)
}

// loadChanged brings the indexes up to date with a VM that has just been settled.
func (f *Fleet) loadChanged(index int32, v *vm, before, busyBefore int) {
	if v.serving() {
		f.moveInRoom(index, v, before)
	}
	f.running += len(v.tasks) - before
	f.busyVMs += min(len(v.tasks), 1) - min(before, 1)
	if f.workClock != nil {
		f.retime(len(v.tasks) - before)
	}
	if f.hosts != nil {
		f.tellHosts(index, v)
	}
	if !f.managed {
		return
	}
	if v.serving() {
		f.meter(v.busyCores()-busyBefore, 0)
	}
	f.review(index)
}

// prefetch takes a timer's argument for a VM and for a cohort. To fetch the wrong one does no harm.
func (f *Fleet) prefetch(argument int32) {
	if int(argument) < len(f.vms) {
		kernel.Prefetch(unsafe.Pointer(&f.vms[argument]))
		kernel.Prefetch(unsafe.Pointer(&f.vms[argument].room))
	}
	if s := f.cohorts; s != nil && int(argument) < len(s.all) {
		kernel.Prefetch(unsafe.Pointer(&s.all[argument]))
		kernel.Prefetch(unsafe.Pointer(&s.all[argument].groups[maxGroups-1]))
	}
}
