package fleet

import (
	"math/rand/v2"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/simulator/internal/kernel"
)

// risks is what can go wrong, and what is to be done about it.
type risks struct {
	taskProbability float64
	// meanVMLife is zero when VMs do not fail.
	meanVMLife  kernel.Time
	policy      v1alpha1.RecoveryPolicy
	maxAttempts int
}

func risksOf(config *Config) risks {
	r := risks{maxAttempts: 1}
	if spec := config.Failures; spec != nil {
		r.meanVMLife = kernel.FromDuration(spec.MeanTimeToVMFailure.Value())
		if spec.TaskProbability != nil {
			r.taskProbability = *spec.TaskProbability
		}
	}
	if recovery := config.Policy.Recovery; config.Retries() {
		r.policy, r.maxAttempts = recovery.Policy, int(recovery.MaxAttempts)
	}
	return r
}

// faults makes tasks and VMs fail, and recovers from that.
type faults struct {
	*common
	ledger     *ledger
	line       *line
	machines   *machines
	engine     *engine
	progress   *progress
	limits     *limits
	dispatcher dispatcher
	scaler     scaler

	taskRNG, vmRNG *rand.Rand
	// retries holds the tasks that the present event has cut off, until their VM is in order again.
	retries []queueEntry
	// broken holds those of gangs, whose other tasks must stop too.
	broken []queueEntry
	// stopped is the memory for those other tasks, and struck for the VMs of a burst.
	stopped []queueEntry
	struck  []int32
}

func (f *faults) begin() {
	if f.config.Failures != nil {
		f.taskRNG, f.vmRNG = f.stream("task failure"), f.stream("vm failure")
	}
	f.beginMarkets()
}

// drawFailure reports whether an attempt that starts now will fail, and after which share of its computing.
func (f *faults) drawFailure() (share float64, fails bool) {
	if f.risks.taskProbability > 0 && f.taskRNG.Float64() < f.risks.taskProbability {
		return f.taskRNG.Float64(), true
	}
	return 1, false
}

// pending reports whether tasks have been cut off, and not yet seen to.
func (f *faults) pending() bool { return len(f.retries)+len(f.broken) > 0 }

// drawFate sets when a VM that has just become ready will fail or be interrupted.
func (f *faults) drawFate(index int32) {
	k, l, life := f.vms[index].vmType, &f.leases[index], kernel.Horizon
	draw := func(mean kernel.Time, rng *rand.Rand, fate Cause) {
		if mean == 0 {
			return
		}
		if drawn := kernel.FromNanoseconds(float64(mean) * rng.ExpFloat64()); drawn < life {
			life, l.fate = drawn, fate
		}
	}
	draw(f.risks.meanVMLife, f.vmRNG, Failure)
	if k.share == 0 {
		draw(k.meanLife, k.interruptionRNG, Interruption)
	}
	if life < kernel.Horizon {
		f.kernel.Set(l.lifeTimer, life)
	}
}

// cutOff notes a task for another attempt, or gives it up.
func (f *faults) cutOff(t *task) {
	r := &f.requests[t.request]
	if r.Dispatch == v1alpha1.DispatchGang && r.Tasks > 1 {
		f.broken = append(f.broken, queueEntry{request: t.request, first: t.number, tasks: 1, failures: t.failures})
		return
	}
	if r.failed || int(t.failures)+1 >= f.risks.maxAttempts {
		r.failed = true
		f.progress.forget(taskID{t.request, t.number})
		f.ledger.tasksOver(t.request, 1)
		return
	}
	r.retries++
	if !r.Uncounted {
		f.tally.Retries++
	}
	f.retries = append(f.retries, queueEntry{request: t.request, first: t.number, tasks: 1, failures: t.failures + 1})
}

// recoverOn retries the tasks that have failed on a VM that lives on.
func (f *faults) recoverOn(index int32) {
	f.stopBrokenGangs(func(*request) ending { return unwarned })
	for _, t := range f.retries {
		switch policy := f.risks.policy; {
		case policy == v1alpha1.RecoveryRestart:
			f.engine.startTask(index, &t)
		case policy == v1alpha1.RecoveryRequeue:
			f.dispatcher.requeue(index, t)
		case !f.dispatcher.moveAway(index, t):
			f.rehome(t, ahead)
		}
	}
	f.retries = f.retries[:0]
}

// rehome finds any VM for a task, or leaves it in the line until there is one.
func (f *faults) rehome(t queueEntry, at place) {
	if !f.dispatcher.rehome(t) {
		f.line.add(t, at)
	}
}

// lose ends a VM with its tasks, and asks for another if the fleet is then below its target.
func (f *faults) lose(index int32) {
	v, fate, replaced := &f.vms[index], f.leases[index].fate, f.leases[index].retiring
	notice := float64(v.vmType.notice)
	how := func(r *request) ending {
		if replaced && fate == Interruption && f.rules[r.Source].CheckpointDuration <= notice {
			return warned
		}
		return unwarned
	}
	f.engine.settle(index, v)
	for i := range v.tasks {
		f.engine.abandon(&v.tasks[i], how(&f.requests[v.tasks[i].request]))
		f.cutOff(&v.tasks[i])
	}
	k, unstarted := f.ordered(index), f.line.takeBound(index)
	f.machines.stop(index, fate)
	if !replaced {
		f.replace(k)
	}
	f.stopBrokenGangs(how)

	if f.risks.policy != v1alpha1.RecoveryRequeue {
		f.rehomeRetries(ahead)
	}
	for _, t := range unstarted {
		f.rehome(t, ahead)
	}
	f.rehomeRetries(behind)
	if !replaced || f.machines.members == 0 {
		f.dispatcher.lost(k)
	}
	f.line.offerRoom()
}

// replace makes up for a VM of a type that is no longer a member.
func (f *faults) replace(k *vmType) {
	if k.Fixed() && k.obtainable() != nil {
		f.machines.launch(k, Replacement)
	}
	f.scaler.replenish(Replacement)
}

func (f *faults) rehomeRetries(at place) {
	for _, t := range f.retries {
		f.rehome(t, at)
	}
	f.retries = f.retries[:0]
}
