package fleet

import (
	"math"

	"emusim.io/emusim/api/v1alpha1"
)

// lookAhead is how many tasks of a VM's queue weigh in the choice of its type, so that a long queue
// does not slow every completion.
const lookAhead = 64

// chooseByDeadline places a task as PICS does, given the VM that would finish it soonest. It is
// hopeless when the fleet is at its cap and the task would be late or, having no deadline, would wait.
func (f *Fleet) chooseByDeadline(r *request, soonest choice, mayLaunch, mayWait bool) (c choice, hopeless bool) {
	due := float64(r.due() + deadlineGrace)
	if r.HasDeadline {
		if c := f.soonestOf(r, f.chooseType(r, due, false).vmType, mayWait); c.finish <= due {
			return c, false
		}
		if soonest.finish <= due {
			return soonest, false
		}
	}
	if !mayLaunch {
		return soonest, r.HasDeadline || soonest.vmType == nil || !f.hasRoom(soonest.vm)
	}
	if fresh := f.chooseType(r, due, true); fresh.finish < soonest.finish && mayWait {
		return fresh, false
	}
	return soonest, false
}

// chooseType returns a new VM of the best type that would be in time, or else of the one that would finish first.
func (f *Fleet) chooseType(r *request, due float64, countBoot bool) choice {
	best, fastest, bestScore := noChoice, noChoice, math.Inf(1)
	for i := range f.types {
		k := &f.types[i]
		if countBoot && k.Count > 0 {
			continue
		}
		runtime := f.expectedTime(r, k)
		c := choice{noVM, k, float64(f.kernel.Now()) + runtime}
		if countBoot {
			c.finish += k.expectedBoot()
		}
		if fastest.vmType == nil || c.finish < fastest.finish {
			fastest = c
		}
		if score := f.score(k, runtime); c.finish <= due && score < bestScore {
			best, bestScore = c, score
		}
	}
	if best.vmType == nil {
		return fastest
	}
	return best
}

// score is lower for a better type.
func (f *Fleet) score(k *vmType, runtime float64) float64 {
	switch f.scaler.byDeadline.VMChoice {
	case v1alpha1.VMChoiceSpeed:
		return runtime
	case v1alpha1.VMChoiceBalance:
		return runtime * k.usage.PricePerHour
	default:
		return k.usage.PricePerHour
	}
}

// scaleVertically swaps a VM that is between tasks for a type that misses fewer of its queue's
// deadlines, or that misses none either and scores better. It reports whether it did.
func (f *Fleet) scaleVertically(index int32) bool {
	s, current, l := &f.scaler, f.vms[index].vmType, &f.leases[index]
	if s.byDeadline == nil || !s.byDeadline.Vertical || f.leased < f.ceiling || current.Count > 0 ||
		len(f.vms[index].tasks) > 0 || l.bound.len() == 0 {
		return false
	}
	s.ahead = l.bound.peek(s.ahead, lookAhead)
	now := f.foresee(current, 0)
	best := now
	for i := range f.types {
		k := &f.types[i]
		if k == current || k.Count > 0 {
			continue
		}
		other := f.foresee(k, k.expectedBoot())
		worthIt := other.late < now.late || other.late == 0
		if worthIt && (other.late < best.late || other.late == best.late && other.score < best.score) {
			best = other
		}
	}
	if best.vmType == current {
		return false
	}
	cause := ScaleDown
	if best.busy < now.busy {
		cause = ScaleUp
	}
	inherited := f.takeBound(index)
	f.stop(index, cause)
	successor := f.launch(best.vmType, cause)
	for _, t := range inherited {
		f.bindTo(successor, t)
	}
	return true
}

// outlook is how a type would do on the tasks ahead.
type outlook struct {
	vmType      *vmType
	late        int
	busy, score float64
}

func (f *Fleet) foresee(k *vmType, delay float64) outlook {
	o := outlook{vmType: k}
	for _, t := range f.scaler.ahead {
		runtime := f.expectedTime(&f.requests[t.request], k)
		if float64(f.kernel.Now())+delay+o.busy+runtime > float64(t.due+deadlineGrace) {
			o.late++
		}
		o.busy += runtime / float64(f.lanes(k))
	}
	o.score = f.score(k, o.busy)
	return o
}

// takeBound empties a VM's queue, and returns its entries in order. They are valid until the next call.
func (f *Fleet) takeBound(index int32) []queueEntry {
	taken := f.scaler.ahead[:0]
	for bound := &f.leases[index].bound; bound.len() > 0; {
		taken = append(taken, bound.pop())
	}
	f.scaler.ahead = taken
	return taken
}
