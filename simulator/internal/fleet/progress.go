package fleet

import (
	"math"

	"emusim.io/emusim/simulator/internal/kernel"
)

type taskID struct{ request, number int32 }

// attempt is what a fleet that backfills, preempts or checkpoints knows of a task beyond its place on a VM.
type attempt struct {
	began kernel.Time
	// done is the share of its work that earlier attempts have saved, and alone the nanoseconds of all of it on this VM.
	done, alone float64
	// computeFrom is what remains of it when its input has been read. scale is how much noise and load have stretched its work.
	computeFrom, scale float64
}

// progress keeps what attempts at tasks have saved.
type progress struct {
	*common
	network *network
	// attempts is nil unless the fleet backfills by requested times or preempts, or its tasks write checkpoints.
	attempts map[taskID]attempt
}

func newProgress(c *common, n *network) progress {
	pr := progress{common: c, network: n}
	if c.config.RequestedTimes && c.config.Backfills() || c.config.Policy.Preemption != "" || c.config.checkpoints() {
		pr.attempts = map[taskID]attempt{}
	}
	return pr
}

func (pr *progress) begin() { clear(pr.attempts) }

func (pr *progress) forget(id taskID) { delete(pr.attempts, id) }

// ending is how an attempt is cut off, which decides how much of it is kept.
type ending uint8

const (
	// unwarned keeps what is in its last checkpoint, warned has time to write one more, and suspended keeps all.
	unwarned ending = iota
	warned
	suspended
)

// workLeft returns the nanoseconds that a task has to compute for, with the checkpoints that it will write.
func (pr *progress) workLeft(from *queueEntry, r *request, alone float64) float64 {
	left, source := alone*(1-pr.attempts[taskID{from.request, from.first}].done), &pr.rules[r.Source]
	if source.CheckpointInterval == 0 {
		return left
	}
	return left + max(math.Ceil((left-finishedBelow)/source.CheckpointInterval)-1, 0)*source.CheckpointDuration
}

func (pr *progress) noteAttempt(t *task, r *request, k *vmType, alone, noise float64) {
	id := taskID{t.request, t.number}
	pr.attempts[id] = attempt{
		began: pr.kernel.Now(), done: pr.attempts[id].done, alone: alone,
		computeFrom: t.remaining - noise*transferTime(r, k, r.Input.Bytes), scale: noise * t.step.fixedWork,
	}
}

// computed returns the nanoseconds that a task has computed for in this attempt, as if alone and without noise.
func (pr *progress) computed(t *task, a attempt) float64 {
	if t.staged == 0 {
		return max(a.computeFrom-t.remaining, 0) / a.scale
	}
	switch s := &pr.network.staged[t.staged-1]; s.stage {
	case reading:
		return 0
	case computing:
		return (s.times[computing] - t.remaining) / a.scale
	default:
		return s.times[computing] / a.scale
	}
}

// keepProgress notes how far the next attempt at a task need not go back.
func (pr *progress) keepProgress(t *task, how ending) {
	id := taskID{t.request, t.number}
	a, source := pr.attempts[id], &pr.rules[pr.requests[t.request].Source]
	ran, interval, cycle := pr.computed(t, a), source.CheckpointInterval, source.CheckpointInterval+source.CheckpointDuration
	workIn := func(time float64) float64 {
		return math.Floor(time/cycle)*interval + min(math.Mod(time, cycle), interval)
	}
	saved := 0.0
	if interval > 0 {
		saved = math.Floor((ran+finishedBelow)/cycle) * interval
	}
	switch {
	case interval == 0 && how == suspended:
		saved = ran
	case interval == 0:
	case how == suspended:
		saved = workIn(ran)
	case how == warned:
		saved = max(saved, workIn(max(ran-source.CheckpointDuration, 0)))
	}
	if a.alone > 0 {
		a.done = min(a.done+saved/a.alone, 1)
	}
	pr.attempts[id] = a
}
