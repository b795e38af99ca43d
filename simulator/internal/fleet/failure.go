package fleet

import (
	"math/rand/v2"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/simulator/internal/kernel"
)

// faults is what can go wrong, and what is done about it.
type faults struct {
	taskProbability float64
	// meanVMLife is zero when VMs do not fail.
	meanVMLife     kernel.Time
	policy         v1alpha1.RecoveryPolicy
	maxAttempts    int
	taskRNG, vmRNG *rand.Rand
	// retries holds the tasks that the present event has cut off, until their VM is in order again.
	retries []queueEntry
	// broken holds those of gangs, whose other tasks must stop too.
	broken []queueEntry
	// taken is the memory of takeBound, and struck that of a burst.
	taken  []queueEntry
	struck []int32
}

func newFaults(config *Config) faults {
	f := faults{maxAttempts: 1}
	if spec := config.Failures; spec != nil {
		f.meanVMLife = kernel.FromDuration(spec.MeanTimeToVMFailure.Value())
		if spec.TaskProbability != nil {
			f.taskProbability = *spec.TaskProbability
		}
	}
	if recovery := config.Policy.Recovery; config.Retries() {
		f.policy, f.maxAttempts = recovery.Policy, int(recovery.MaxAttempts)
	}
	return f
}

// drawFate sets when a VM that has just become ready will fail or be interrupted.
func (f *Fleet) drawFate(index int32) {
	k, l, life := f.vms[index].vmType, &f.leases[index], kernel.Horizon
	draw := func(mean kernel.Time, rng *rand.Rand, fate Cause) {
		if mean == 0 {
			return
		}
		if drawn := kernel.FromNanoseconds(float64(mean) * rng.ExpFloat64()); drawn < life {
			life, l.fate = drawn, fate
		}
	}
	draw(f.faults.meanVMLife, f.faults.vmRNG, Failure)
	if k.share == 0 {
		draw(k.meanLife, k.interruptionRNG, Interruption)
	}
	if life < kernel.Horizon {
		f.kernel.Set(l.lifeTimer, life)
	}
}

// cutOff notes a task for another attempt, or gives it up.
func (f *Fleet) cutOff(t *task) {
	r := &f.requests[t.request]
	if r.Dispatch == v1alpha1.DispatchGang && r.Tasks > 1 {
		f.faults.broken = append(f.faults.broken, queueEntry{request: t.request, first: t.number, tasks: 1, failures: t.failures})
		return
	}
	if r.failed || int(t.failures)+1 >= f.faults.maxAttempts {
		r.failed = true
		delete(f.attempts, taskID{t.request, t.number})
		f.tasksOver(t.request, 1)
		return
	}
	r.retries++
	if !r.Uncounted {
		f.tally.Retries++
	}
	f.faults.retries = append(f.faults.retries, queueEntry{request: t.request, first: t.number, tasks: 1, failures: t.failures + 1})
}

// recoverOn retries the tasks that have failed on a VM that lives on.
func (f *Fleet) recoverOn(index int32) {
	f.stopBrokenGangs(func(*request) ending { return unwarned })
	for _, t := range f.faults.retries {
		switch policy := f.faults.policy; {
		case policy == v1alpha1.RecoveryRestart:
			f.startTask(index, &t)
		case policy == v1alpha1.RecoveryRequeue:
			f.dispatcher.requeue(index, t)
		case !f.dispatcher.moveAway(index, t):
			f.rehome(t, ahead)
		}
	}
	f.faults.retries = f.faults.retries[:0]
}

// rehome finds any VM for a task, or leaves it in the line until there is one.
func (f *Fleet) rehome(t queueEntry, at place) {
	if !f.dispatcher.rehome(t) {
		f.line.add(f, t, at)
	}
}

// lose ends a VM with its tasks, and asks for another if the fleet is then below its target.
func (f *Fleet) lose(index int32) {
	v, fate, replaced := &f.vms[index], f.leases[index].fate, f.leases[index].retiring
	notice := float64(v.vmType.notice)
	how := func(r *request) ending {
		if replaced && fate == Interruption && f.sources[r.Source].CheckpointDuration <= notice {
			return warned
		}
		return unwarned
	}
	f.settle(index, v)
	for i := range v.tasks {
		f.abandon(&v.tasks[i], how(&f.requests[v.tasks[i].request]))
		f.cutOff(&v.tasks[i])
	}
	k, unstarted := f.ordered(index), f.takeBound(index)
	f.stop(index, fate)
	if !replaced {
		f.replace(k)
	}
	f.stopBrokenGangs(how)

	if f.faults.policy != v1alpha1.RecoveryRequeue {
		f.rehomeRetries(ahead)
	}
	for _, t := range unstarted {
		f.rehome(t, ahead)
	}
	f.rehomeRetries(behind)
	if !replaced || f.members == 0 {
		f.dispatcher.lost(k)
	}
	f.offerRoom()
}

// replace makes up for a VM of a type that is no longer a member.
func (f *Fleet) replace(k *vmType) {
	if k.Fixed() && k.obtainable() != nil {
		f.launch(k, Replacement)
	}
	f.replenish(Replacement)
}

func (f *Fleet) rehomeRetries(at place) {
	for _, t := range f.faults.retries {
		f.rehome(t, at)
	}
	f.faults.retries = f.faults.retries[:0]
}

// takeBound empties a VM's queue, and returns its entries in order. They are valid until the next call.
func (f *Fleet) takeBound(index int32) []queueEntry {
	taken := f.faults.taken[:0]
	for bound := &f.leases[index].bound; bound.len() > 0; {
		taken = append(taken, bound.pop())
	}
	f.faults.taken, f.bound = taken, f.bound-len(taken)
	return taken
}
