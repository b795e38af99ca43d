package sweep

import (
	"context"
	"fmt"
	"slices"
	"time"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/emulator/internal/deployer"
	"emusim.io/emusim/internal/base/fault"
)

// batchTime is how long single tasks run between two checkpoints. A disturbance costs that and one task, and nothing else loses any.
const batchTime = 5 * time.Second

// chunk is the index-th task of a bag that is cut into tasks of one size.
type chunk struct{ size, index int }

// series is tasks to run one at a time, on one worker.
type series struct {
	name    string
	purpose v1alpha1.TaskPurpose
	chunks  []chunk
	// least is how many of the first chunks run whatever the forecast.
	least int
	// skips is set where a chunk that the budget does not allow may be passed over for a cheaper one.
	skips bool
	// cost forecasts a chunk, and after what the budget must still cover when the series is over. Both are given the sample so far.
	cost  func(c chunk, sample []v1alpha1.TaskTime) float64
	after func(sample []v1alpha1.TaskTime) float64
	// keep, if set, takes the times in place of the profile, and every chunk is run.
	keep func([]v1alpha1.TaskTime)
}

// timeOf finds a chunk among times.
func (s *Sweep) timeOf(times []v1alpha1.TaskTime, purpose v1alpha1.TaskPurpose, c chunk) (v1alpha1.TaskTime, bool) {
	first := c.index * c.size
	for _, t := range times {
		if t.Purpose == purpose && int(t.FirstItem) == first+1 && int(t.Items) == min(c.size, s.Deployer.Items()-first) {
			return t, true
		}
	}
	return v1alpha1.TaskTime{}, false
}

// run measures those chunks that the profile lacks, and reports whether the budget allowed for all.
func (s *Sweep) run(ctx context.Context, plan series) (bool, error) {
	missing := func(chunks []chunk) []chunk {
		return slices.DeleteFunc(slices.Clone(chunks), func(c chunk) bool {
			_, found := s.timeOf(s.tasks.Times, plan.purpose, c)
			return found && plan.keep == nil
		})
	}
	b := &batch{series: plan, todo: missing(plan.chunks)}
	b.least = len(missing(plan.chunks[:min(plan.least, len(plan.chunks))]))
	for len(b.todo) > 0 {
		if s.next(b, s.sample()) < 0 {
			return false, nil
		}
		s.announce(b, s.sample())
		var ran batch
		err := s.Workers.Measure(ctx, 1, func(ctx context.Context, workers []*deployer.Worker) error {
			ran = batch{series: b.series, todo: slices.Clone(b.todo)}
			return s.runBatch(ctx, workers[0], &ran)
		})
		// Any other error may have disturbed the tasks before it.
		if err == nil || ctx.Err() != nil || fault.IsInvalid(err) || fault.Reason(err) == v1alpha1.ReasonTaskFailed {
			s.keep(plan, ran.times)
		}
		if err != nil {
			return false, fmt.Errorf("measuring %s: %w", plan.name, err)
		}
		b.series, b.todo = ran.series, ran.todo
		if err := s.save(); err != nil {
			return false, err
		}
	}
	return true, nil
}

// batch is what is left of a series, and the tasks that have ended since the last checkpoint.
type batch struct {
	series
	todo  []chunk
	times []v1alpha1.TaskTime
}

func (s *Sweep) keep(plan series, times []v1alpha1.TaskTime) {
	if plan.keep == nil {
		s.tasks.Times = append(s.tasks.Times, times...)
	} else if len(times) > 0 {
		plan.keep(times)
	}
}

// next returns the place of the chunk to run now, or -1 if the budget allows for none.
func (s *Sweep) next(b *batch, sample []v1alpha1.TaskTime) int {
	if b.least > 0 {
		return 0
	}
	candidates, after := b.todo, b.after(sample)
	if !b.skips {
		candidates = candidates[:1]
	}
	return slices.IndexFunc(candidates, func(c chunk) bool { return s.affords(b.cost(c, sample) + after) })
}

// announce reports how far a series is, and what is still to come.
func (s *Sweep) announce(b *batch, sample []v1alpha1.TaskTime) {
	s.pendingSeconds = max(b.after(sample)-s.cellSeconds(1), 0)
	for _, c := range b.todo {
		s.pendingSeconds += b.cost(c, sample)
	}
	s.activity = fmt.Sprintf("%s, %d of %d tasks measured", b.name, len(b.chunks)-len(b.todo), len(b.chunks))
	s.report(0)
}

// runBatch runs chunks until a checkpoint is due.
func (s *Sweep) runBatch(ctx context.Context, worker *deployer.Worker, b *batch) error {
	sample := s.sample()
	for start := time.Now(); len(b.todo) > 0 && time.Since(start) < batchTime; {
		i := s.next(b, sample)
		if i < 0 {
			break
		}
		s.announce(b, sample)
		var took v1alpha1.TaskTime
		c := b.todo[i]
		err := s.spend(ctx, 1, b.cost(c, sample), func(ctx context.Context) (err error) {
			took, err = s.Deployer.Do(ctx, worker, s.Deployer.Chunks(c.size), c.index, "")
			return err
		})
		if err != nil {
			return s.naming(c, err)
		}
		took.Purpose = b.purpose
		b.times, b.todo, b.least = append(b.times, took), slices.Delete(b.todo, i, i+1), b.least-1
		if b.purpose == v1alpha1.PurposeSample {
			sample = append(sample, took)
		}
		if s.CheapCheckpoints && b.keep == nil {
			_ = s.Checkpoint(s.result(b.times...)) // the one after this batch meets the same error
		}
	}
	s.announce(b, sample)
	return nil
}

// naming says so if a task that failed was a large one, since that may be the cause.
func (s *Sweep) naming(c chunk, err error) error {
	const large = 2
	if !s.sized() || fault.Reason(err) != v1alpha1.ReasonTaskFailed {
		return err
	}
	if times := s.sizeOf(c) / s.meanSize / float64(c.size); times > large {
		return fmt.Errorf("item %d is %.0f times the mean size, and may need more workers.memory or application.timeout; %w", c.index*c.size+1, times, err)
	}
	return err
}
