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

// ending is how an attempt is cut off, which decides how much of it is kept.
type ending uint8

const (
	// unwarned keeps what is in its last checkpoint, warned has time to write one more, and suspended keeps all.
	unwarned ending = iota
	warned
	suspended
)

// workLeft returns the nanoseconds that a task has to compute for, with the checkpoints that it will write.
func (f *Fleet) workLeft(from *queueEntry, r *request, alone float64) float64 {
	left, source := alone*(1-f.attempts[taskID{from.request, from.first}].done), &f.sources[r.Source]
	if source.CheckpointInterval == 0 {
		return left
	}
	return left + max(math.Ceil((left-finishedBelow)/source.CheckpointInterval)-1, 0)*source.CheckpointDuration
}

func (f *Fleet) noteAttempt(t *task, r *request, k *vmType, alone, noise float64) {
	id := taskID{t.request, t.number}
	f.attempts[id] = attempt{
		began: f.kernel.Now(), done: f.attempts[id].done, alone: alone,
		computeFrom: t.remaining - noise*transferTime(r, k, r.Input.Bytes), scale: noise * t.step.fixedWork,
	}
}

// computed returns the nanoseconds that a task has computed for in this attempt, as if alone and without noise.
func (f *Fleet) computed(t *task, a attempt) float64 {
	if t.staged == 0 {
		return max(a.computeFrom-t.remaining, 0) / a.scale
	}
	switch s := &f.network.staged[t.staged-1]; s.stage {
	case reading:
		return 0
	case computing:
		return (s.times[computing] - t.remaining) / a.scale
	default:
		return s.times[computing] / a.scale
	}
}

// keepProgress notes how far the next attempt at a task need not go back.
func (f *Fleet) keepProgress(t *task, how ending) {
	id := taskID{t.request, t.number}
	a, source := f.attempts[id], &f.sources[f.requests[t.request].Source]
	ran, interval, cycle := f.computed(t, a), source.CheckpointInterval, source.CheckpointInterval+source.CheckpointDuration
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
	f.attempts[id] = a
}

// abandon undoes the start of a task that will not run to its end. Its VM has been settled.
func (f *Fleet) abandon(t *task, how ending) {
	if f.attempts != nil {
		f.keepProgress(t, how)
	}
	if r := &f.requests[t.request]; t.staged != 0 {
		f.unstage(t)
	} else if !r.Uncounted {
		f.noteDemand(r, t.step.slowdownTable, -t.remaining) // it was booked whole
	}
	if f.scheduled {
		f.countRunning(t.request, -1)
	}
}
