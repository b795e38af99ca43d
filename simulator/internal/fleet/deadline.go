package fleet

import (
	"math"
	"slices"

	"emusim.io/emusim/api/v1alpha1"
)

// lookAhead is how many tasks of a VM's queue weigh in the choice of its type, so that a long queue
// does not slow every completion.
const lookAhead = 64

// chooseByDeadline places a task as PICS does, given the VM that would finish it soonest. It is
// hopeless when the fleet is at its cap and the task would be late or, having no deadline, would wait.
func (b *binder) chooseByDeadline(r *request, number int32, soonest choice, mayLaunch, mayWait bool) (c choice, hopeless bool) {
	due := float64(r.due() + deadlineGrace)
	timeOn := func(k *vmType) float64 { return b.timeAmongOthers(k, r, number) }
	if r.HasDeadline {
		if c := b.soonestOf(r, number, b.chooseType(r, due, false, timeOn).vmType, mayWait); c.finish <= due {
			return c, false
		}
		if soonest.finish <= due {
			return soonest, false
		}
	}
	if !mayLaunch {
		return soonest, r.HasDeadline || soonest.vmType == nil || !b.hasRoom(soonest.vm, r)
	}
	if fresh := b.chooseType(r, due, true, timeOn); fresh.finish < soonest.finish && mayWait {
		return fresh, false
	}
	return soonest, false
}

// chooseType returns a new VM of the best type that would be in time, or else of the one that would finish first.
func (b *binder) chooseType(r *request, due float64, countBoot bool, timeOn func(*vmType) float64) choice {
	best, fastest, bestScore := noChoice, noChoice, math.Inf(1)
	for i := range b.types {
		k := &b.types[i]
		if countBoot && (k.Fixed() || k.Fallback) || !r.types.has(k) {
			continue
		}
		runtime := timeOn(k)
		c := choice{noVM, k, float64(b.kernel.Now()) + runtime}
		if countBoot {
			c.finish += k.expectedBoot()
		}
		if fastest.vmType == nil || c.finish < fastest.finish {
			fastest = c
		}
		if score := b.score(k, runtime, b.sharers(k, r)); c.finish <= due && score < bestScore {
			best, bestScore = c, score
		}
	}
	if best.vmType == nil {
		return fastest
	}
	return best
}

// sharers returns how many tasks would share a VM of a type, and its price: as many as it has cores for, and as there are.
func (b *binder) sharers(k *vmType, r *request) int {
	tasks := b.engine.running + b.line.bound + int(b.line.tasks) + r.Tasks
	if r.spreads() {
		tasks /= r.Tasks
	}
	return max(min(k.whole.Times(r.need(), k.lanes()), tasks), 1)
}

// score is lower for a better type.
func (b *binder) score(k *vmType, runtime float64, sharers int) float64 {
	price := k.usage.PricePerHour / float64(sharers)
	switch b.byDeadline.VMChoice {
	case v1alpha1.VMChoiceSpeed:
		return runtime
	case v1alpha1.VMChoiceBalance:
		return runtime * price
	default:
		return price
	}
}

// scaleVertically swaps a VM that is between tasks for a type that misses fewer of its queue's
// deadlines, or that misses none either and scores better. It reports whether it did.
func (b *binder) scaleVertically(index int32) bool {
	current, l := b.vms[index].vmType, &b.leases[index]
	if b.byDeadline == nil || !b.byDeadline.Vertical || b.machines.leased < b.ceiling || current.Fixed() ||
		len(b.vms[index].tasks) > 0 || l.bound.len() == 0 {
		return false
	}
	b.ahead = l.bound.peek(b.ahead, lookAhead)
	now := b.foresee(current, 0)
	best := now
	for i := range b.types {
		k := &b.types[i]
		if k == current || k.Fixed() || k.Fallback || !b.suits(k, &l.bound) {
			continue
		}
		other := b.foresee(k, k.expectedBoot())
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
	inherited := b.line.takeBound(index)
	b.machines.stop(index, cause)
	successor := b.machines.launch(best.vmType, cause)
	for _, t := range inherited {
		b.bindTo(successor, t)
	}
	return true
}

// suits reports whether a type has what every task of a queue needs.
func (b *binder) suits(k *vmType, q *queue) bool {
	return !b.config.Needs || !slices.ContainsFunc(q.items[q.head:], func(t queueEntry) bool { return !b.requests[t.request].types.has(k) })
}

// outlook is how a type would do on the tasks ahead.
type outlook struct {
	vmType      *vmType
	late        int
	busy, score float64
}

func (b *binder) foresee(k *vmType, delay float64) outlook {
	o := outlook{vmType: k}
	for _, t := range b.ahead {
		runtime := k.timeOf(&b.requests[t.request], t.first)
		if float64(b.kernel.Now())+delay+o.busy+runtime > float64(b.requests[t.request].due()+deadlineGrace) {
			o.late++
		}
		o.busy += runtime / float64(k.lanes())
	}
	// Its time is that of the whole VM already.
	o.score = b.score(k, o.busy, 1)
	if b.byDeadline.VMChoice == v1alpha1.VMChoiceCost {
		o.score /= float64(min(k.lanes(), len(b.ahead)))
	}
	return o
}
