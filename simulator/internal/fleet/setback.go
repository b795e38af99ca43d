package fleet

import "math"

// acceptedRisk is the chance, in a plan for a deadline, that some task has to start again more often than was allowed for.
const acceptedRisk = 0.002

// setback is what checkpoints and failures add to a task on a type, in nanoseconds.
type setback struct {
	// mean is for any task, and worst for the unluckiest of those that run last.
	mean, worst float64
}

// setbackOf estimates that of a task which takes some time if all goes well.
func (sh *shape) setbackOf(k *vmType, r *request, time float64) setback {
	rules, stretch, saving := &sh.rules[r.Source], time, 0.0
	if rules.CheckpointInterval > 0 && rules.CheckpointInterval < time {
		stretch = rules.CheckpointInterval + rules.CheckpointDuration
		saving = (math.Ceil(time/rules.CheckpointInterval) - 1) * rules.CheckpointDuration
	}
	hazard := 0.0
	for _, life := range []float64{float64(sh.risks.meanVMLife), float64(k.meanLife)} {
		if life > 0 {
			hazard += 1 / life
		}
	}
	// Each stretch between checkpoints is tried until it gets through. A try that fails is on average half done.
	const longest = 30
	losses := (time + saving) / max(stretch, 1) * math.Expm1(min(hazard*stretch, longest))
	failures := losses + sh.risks.taskProbability/max(1-sh.risks.taskProbability, acceptedRisk)
	retries := float64(sh.risks.maxAttempts - 1)
	if failures == 0 || retries == 0 {
		return setback{saving, saving}
	}
	each := stretch/2 + losses/failures*k.expectedBoot()
	// No count with that mean has a longer tail than the geometric one.
	last := float64(min(r.Tasks, sh.ceiling*k.slots))
	unluckiest := math.Floor(math.Log(acceptedRisk/last) / math.Log(failures/(1+failures)))
	return setback{saving + min(failures, retries)*each, saving + min(max(unluckiest, failures), retries)*each}
}
