package fleet

import (
	"math"

	"emusim.io/emusim/simulator/internal/kernel"
)

// finishedBelow is the time left, in nanoseconds, under which a task is done: the clock cannot tell less.
const finishedBelow = 1

type vm struct {
	tasks []task
	// settled is when the tasks' remaining work was last brought up to date.
	settled kernel.Time
	timer   kernel.Timer
}

type task struct {
	// remaining is in nanoseconds of running alone.
	remaining float64
	pace      *pace
	step      *step
	request   int32
}

// settle credits the tasks with their progress. It must precede any change to the VM's set of tasks.
func (f *Fleet) settle(v *vm) {
	elapsed := float64(f.kernel.Now() - v.settled)
	v.settled = f.kernel.Now()
	for i := range v.tasks {
		t := &v.tasks[i]
		t.remaining -= elapsed * t.step.rate
		if t.step.extrapolated {
			f.tally.ExtrapolatedTaskTime += elapsed
		}
	}
	f.tally.TaskTime += elapsed * float64(len(v.tasks))
	f.tally.CoreTime += elapsed * float64(min(len(v.tasks), f.config.Cores))
}

// reschedule gives the tasks the pace of the VM's new load, and sets its timer to the first that will finish.
func (f *Fleet) reschedule(v *vm) {
	soonest := math.Inf(1)
	for i := range v.tasks {
		t := &v.tasks[i]
		t.step = f.stepAt(t.pace, len(v.tasks))
		if left := t.remaining * t.step.stretch; left < soonest {
			soonest = left
		}
	}
	if soonest < 0 {
		soonest = 0
	}
	f.kernel.Set(v.timer, kernel.FromNanoseconds(soonest))
}

func (f *Fleet) startTask(index int32, t task) {
	v := &f.vms[index]
	f.settle(v)
	load := len(v.tasks) + 1
	t.remaining *= f.stepAt(t.pace, load).fixedWork
	v.tasks = append(v.tasks, t)
	f.tally.PeakLoad = max(f.tally.PeakLoad, load)
	f.index.move(index, load-1, load)
	f.reschedule(v)
}

func (f *Fleet) finishTasks(index int32) {
	v := &f.vms[index]
	f.settle(v)
	before, kept := len(v.tasks), 0
	for i := range v.tasks {
		if t := &v.tasks[i]; t.remaining*t.step.stretch < finishedBelow {
			f.taskDone(t.request)
		} else {
			v.tasks[kept] = *t
			kept++
		}
	}
	v.tasks = v.tasks[:kept]
	f.index.move(index, before, kept)
	if kept > 0 {
		f.reschedule(v)
	}
	if f.waiting.len() > 0 {
		f.kernel.Set(f.admitTimer, 0)
	}
}
