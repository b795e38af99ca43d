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
}

func newFaults(config *Config) faults {
	f := faults{maxAttempts: 1}
	if spec := config.Failures; spec != nil {
		f.meanVMLife = kernel.FromDuration(spec.MeanTimeToVMFailure.Value())
		if spec.TaskProbability != nil {
			f.taskProbability = *spec.TaskProbability
		}
	}
	if recovery := config.Policy.Recovery; recovery != nil && recovery.Policy != v1alpha1.RecoveryDrop {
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
	draw(k.meanLife, k.interruptionRNG, Interruption)
	if life < kernel.Horizon {
		f.kernel.Set(l.lifeTimer, life)
	}
}

// cutOff notes a task for another attempt, or gives it up.
func (f *Fleet) cutOff(t *task) {
	r := &f.requests[t.request]
	if r.failed || int(t.failures)+1 >= f.faults.maxAttempts {
		r.failed = true
		f.tasksOver(t.request, 1)
		return
	}
	r.retries++
	f.tally.Retries++
	f.faults.retries = append(f.faults.retries, queueEntry{request: t.request, tasks: 1, failures: t.failures + 1})
}

// recoverOn retries the tasks that have failed on a VM that lives on.
func (f *Fleet) recoverOn(index int32) {
	for _, t := range f.faults.retries {
		switch policy := f.faults.policy; {
		case policy == v1alpha1.RecoveryRestart:
			f.startTask(index, t)
		case policy == v1alpha1.RecoveryRequeue && f.greedy:
			f.bindTo(index, t)
		case policy == v1alpha1.RecoveryRequeue:
			f.enqueue(&f.waiting, t)
		case !f.moveAway(index, t):
			f.rehome(t, &f.moved)
		}
	}
	f.faults.retries = f.faults.retries[:0]
}

// moveAway reports whether another VM has taken the task.
func (f *Fleet) moveAway(index int32, t queueEntry) bool {
	if f.greedy {
		return f.bind(t, terms{avoid: index, mayWait: true, mayBeLate: true})
	}
	f.delist(index)
	found := f.open.Open() > 0
	if found {
		f.startOnOpen(t)
	}
	f.enlist(index)
	return found
}

// rehome finds any VM for a task, or leaves it in a queue until there is one.
func (f *Fleet) rehome(t queueEntry, q *queue) {
	if !f.greedy || !f.bind(t, anyVM) {
		f.enqueue(q, t)
	}
}

// lose ends a VM with its tasks, and asks for another if the fleet is then below its target.
func (f *Fleet) lose(index int32) {
	v := &f.vms[index]
	f.settle(v)
	for i := range v.tasks {
		f.cutOff(&v.tasks[i])
	}
	k, unstarted := v.vmType, f.takeBound(index)
	f.stop(index, f.leases[index].fate)
	if k.Count > 0 {
		f.launch(k, Replacement)
	}
	f.replenish(Replacement)

	if f.faults.policy != v1alpha1.RecoveryRequeue {
		f.rehomeRetries(&f.moved)
	}
	for _, t := range unstarted {
		f.rehome(t, &f.moved)
	}
	f.rehomeRetries(&f.waiting)
	f.offerRoom()
}

func (f *Fleet) rehomeRetries(q *queue) {
	for _, t := range f.faults.retries {
		f.rehome(t, q)
	}
	f.faults.retries = f.faults.retries[:0]
}
