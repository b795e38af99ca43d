package fleet

import (
	"math"
	"unsafe"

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
	// room is where tasks start out, so that one fetch from memory brings a VM and its usual load.
	room [2]task
}

func (v *vm) serving() bool { return v.ready && !v.draining }

func (v *vm) busyCores(load int) int { return min(load, int(v.vmType.Cores)) }

type task struct {
	// remaining is in nanoseconds of running alone.
	remaining float64
	// misjudged is how much more a scheduler expects to remain, since it foresees neither noise nor failure.
	misjudged float64
	step      *step
	request   int32
	failures  uint8
	// doomed is set when the task fails at the end of what remains.
	doomed bool
	// writes saves a look at the request, for the many tasks that have no output.
	writes bool
}

// settle credits the tasks with their progress. It must precede any change to the VM's set of tasks or their speed.
func (f *Fleet) settle(v *vm) {
	elapsed := float64(f.kernel.Now() - v.settled)
	if v.settled = f.kernel.Now(); len(v.tasks) == 0 {
		return
	}
	served := elapsed * v.speed
	for i := range v.tasks {
		t := &v.tasks[i]
		t.remaining -= served * t.step.rate
		if t.step.extrapolated {
			f.tally.ExtrapolatedTaskTime += elapsed
		}
	}
	f.tally.TaskTime += elapsed * float64(len(v.tasks))
	v.vmType.usage.CoreTime += elapsed * float64(v.busyCores(len(v.tasks)))
}

// reschedule gives the tasks the slowdown of the VM's new load, and sets its timer to the first that will finish.
func (f *Fleet) reschedule(v *vm) {
	soonest := math.Inf(1)
	for i := range v.tasks {
		t := &v.tasks[i]
		t.step = f.stepAt(t.step.slowdownTable, len(v.tasks))
		if left := t.remaining * t.step.stretch; left < soonest {
			soonest = left
		}
	}
	if soonest < 0 {
		soonest = 0
	} else if v.speed < 1 {
		soonest /= v.speed
	}
	f.kernel.Set(v.timer, kernel.FromNanoseconds(soonest))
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

// expectedTime is the nanoseconds that a task of a request takes alone on a type, if all goes well.
func (f *Fleet) expectedTime(r *request, k *vmType) float64 {
	return computeTime(r, f.slowdownsOf(k, r.Tasks)) + transferTime(r, k, r.Input.Bytes+r.Output.Bytes)
}

func (f *Fleet) startTask(index int32, from queueEntry) {
	v, r := &f.vms[index], &f.requests[from.request]
	f.settle(v)
	f.noteStart(r)
	load, p := len(v.tasks)+1, f.slowdownsOf(v.vmType, r.Tasks)
	// Filled in place: copying a struct that was just built field by field stalls the processor.
	v.tasks = append(v.tasks, task{})
	t := &v.tasks[load-1]
	t.step, t.request, t.failures = f.stepAt(p, load), from.request, from.failures
	t.remaining = computeTime(r, p) * t.step.fixedWork
	if r.hasData() || v.vmType.Noise > 0 || f.faults.taskProbability > 0 {
		f.addTransfersAndChance(t, r, v.vmType)
	}
	f.tally.PeakLoad = max(f.tally.PeakLoad, load)
	f.reschedule(v)
	f.loadChanged(index, v, load-1)
}

// addTransfersAndChance turns a task's expected compute into what this attempt really takes.
func (f *Fleet) addTransfersAndChance(t *task, r *request, k *vmType) {
	input, compute, output := transferTime(r, k, r.Input.Bytes), t.remaining, transferTime(r, k, r.Output.Bytes)
	expected := input + compute + output
	f.tally.Data.Read(r.Input, r.Tasks)
	t.remaining, t.writes = expected, r.Output.Bytes > 0
	if f.faults.taskProbability > 0 && f.faults.taskRNG.Float64() < f.faults.taskProbability {
		t.remaining, t.doomed = input+compute*f.faults.taskRNG.Float64(), true
	}
	if k.Noise > 0 {
		t.remaining *= k.noise.Draw(k.noiseRNG)
	}
	t.misjudged = expected - t.remaining
}

func (f *Fleet) finishTasks(index int32) {
	v := &f.vms[index]
	f.settle(v)
	before, kept := len(v.tasks), 0
	for i := range v.tasks {
		switch t := &v.tasks[i]; {
		case t.remaining*t.step.stretch >= finishedBelow:
			if kept != i {
				v.tasks[kept] = *t
			}
			kept++
		case t.doomed:
			f.tally.TaskFailures++
			f.cutOff(t)
		default:
			if t.writes {
				f.tally.Data.Write(f.requests[t.request].Output, f.requests[t.request].Tasks)
			}
			f.tasksOver(t.request, 1)
		}
	}
	if v.tasks = v.tasks[:kept]; kept > 0 {
		f.reschedule(v)
	}
	f.loadChanged(index, v, before)
	if len(f.faults.retries) > 0 {
		f.recoverOn(index)
	}
	if f.greedy && !f.scaleVertically(index) {
		f.startBound(index)
	}
	f.offerRoom()
}

// loadChanged brings the indexes up to date with a VM that has just been settled.
func (f *Fleet) loadChanged(index int32, v *vm, before int) {
	if v.serving() {
		f.open.Move(index, before, len(v.tasks))
	}
	if f.hosts != nil {
		f.tellHosts(index, v, before)
	}
	if !f.managed {
		return
	}
	if v.serving() {
		f.meter(v.busyCores(len(v.tasks))-v.busyCores(before), 0)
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
		kernel.Prefetch(unsafe.Pointer(&s.all[argument].vms[maxCohort-1]))
	}
}
