package sweep

import (
	"context"
	"fmt"
	"slices"
	"time"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/emulator/internal/deployer"
)

// batchTime is how long single tasks run between two checkpoints. A disturbance costs that and one task.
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
	todo, least := missing(plan.chunks), len(missing(plan.chunks[:min(plan.least, len(plan.chunks))]))
	for len(todo) > 0 {
		sample := s.sample()
		if least <= 0 && !s.affords(plan.cost(todo[0], sample)+plan.after(sample)) {
			return false, nil
		}
		expected := 0.0
		for _, c := range todo {
			expected += plan.cost(c, sample)
		}
		s.activity = fmt.Sprintf("%s, %d of %d tasks measured", plan.name, len(plan.chunks)-len(todo), len(plan.chunks))
		s.pendingSeconds = expected + max(plan.after(sample)-s.cellSeconds(1), 0)
		s.report(0)
		var times []v1alpha1.TaskTime
		err := s.Workers.Measure(ctx, 1, func(ctx context.Context, workers []*deployer.Worker) error {
			return s.spend(ctx, expected, func(ctx context.Context) (err error) {
				times, err = s.runBatch(ctx, workers[0], plan, todo, least)
				return err
			})
		})
		if err != nil {
			return false, fmt.Errorf("measuring %s: %w", plan.name, err)
		}
		if plan.keep != nil {
			plan.keep(times)
		} else {
			s.tasks.Times = append(s.tasks.Times, times...)
		}
		todo, least = todo[len(times):], least-len(times)
		s.pendingSeconds -= min(meanSeconds(times)*float64(len(times)), expected)
		if err := s.save(); err != nil {
			return false, err
		}
	}
	return true, nil
}

// runBatch runs the first chunk, and as many more as the time allows.
func (s *Sweep) runBatch(ctx context.Context, worker *deployer.Worker, plan series, todo []chunk, least int) (times []v1alpha1.TaskTime, err error) {
	sample, start := s.sample(), time.Now()
	for i, c := range todo {
		elapsed := time.Since(start)
		if i > 0 && (elapsed > batchTime || i >= least && !s.affords(elapsed.Seconds()+plan.cost(c, sample)+plan.after(sample))) {
			break
		}
		took, err := s.Deployer.Do(ctx, worker, s.Deployer.Chunks(c.size), c.index, "")
		if err != nil {
			return nil, err
		}
		took.Purpose = plan.purpose
		if times = append(times, took); plan.purpose == v1alpha1.PurposeSample {
			sample = append(sample, took)
		}
	}
	return times, nil
}
