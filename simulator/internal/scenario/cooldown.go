package scenario

import (
	"context"

	"emusim.io/emusim/internal/base/random"
	"emusim.io/emusim/internal/data/workload"
	"emusim.io/emusim/internal/model/slo"
)

// coolDown submits what arrives after the period, so that the last requests that count do not have the fleet to themselves.
// That takes no longer than the warm-up, unless a batch shares the fleet. It may run, and be billed, for many periods.
func (r *Runner) coolDown(ctx context.Context, f stage, c Case, round int) error {
	period := r.Workload.Period()
	after := workload.Stretch{From: period, Until: period + c.WarmUp}
	goOn := func(float64) bool { return f.Serving() }
	switch {
	case r.HasBatchBeside() && c.Part == nil:
		after.Until, goOn = workload.MaxSeconds, r.besideABatch(f, c)
	case c.WarmUp == 0:
		return nil
	}
	return r.feed(ctx, f, c, round, &after, goOn)
}

// HasBatchBeside reports whether a load that goes on shares the fleet with one that ends.
func (r *Runner) HasBatchBeside() bool { return r.Workload.GoesOn() && r.Workload.AnyEnds() }

// besideABatch says whether the request at some time is still needed. A fleet may never get round to the batch,
// so it is left alone once the batch is overdue and the queue has run away, or long after that.
func (r *Runner) besideABatch(f stage, c Case) func(seconds float64) bool {
	const longQueue, endlessQueue = 1000, 200_000
	_, counted, tasksSoFar := f.Burden()
	period := r.Workload.Period()
	due := max(period+r.longestAllowed(), period+c.WarmUp, c.Billed)
	return func(seconds float64) bool {
		underWay, _, tasks := f.Burden()
		needed := f.Serving() || f.Billing() && seconds < c.Billed
		queue := underWay - counted - int64(c.VMs)
		hopeless := queue >= endlessQueue || seconds >= due && (queue >= longQueue || tasks >= max(promisedPeriods*tasksSoFar, cheapTasks))
		if hopeless {
			f.GiveUp()
		}
		return needed && !hopeless
	}
}

// longestAllowed returns the seconds of the longest limit on a response, or of the longest usual deadline.
func (r *Runner) longestAllowed() float64 {
	longest := slo.LongestLimit(r.Spec.Objectives)
	for _, source := range r.Spec.Workload {
		longest = max(longest, slo.LongestLimit(source.Objectives))
		if source.Deadline != nil {
			longest = max(longest, min(2*random.Of(*source.Deadline).Mean, workload.MaxSeconds))
		}
	}
	return longest
}
