// Package live serves an open stream of requests, or a single one, on a real fleet. It follows the
// simulator's rules of placement, so that the two can be compared.
package live

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"time"

	"golang.org/x/sync/errgroup"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/emulator/internal/deployer"
	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/base/text"
	"emusim.io/emusim/internal/base/wait"
	"emusim.io/emusim/internal/data/workload"
)

const reportInterval = time.Second

// Load is a live load and the application that serves it.
type Load struct {
	Spec     v1alpha1.LiveLoad
	Deployer deployer.Deployer
	// Progress counts the seconds of a stream, and the tasks of a single bag.
	Progress func(done, total int, activity string)
}

func spreads(spec v1alpha1.LiveLoad) bool {
	return spec.Dispatch != v1alpha1.DispatchPull && spec.Dispatch != v1alpha1.DispatchGang
}

// SplitsByWorker reports whether a request's size is a number of workers, which the application splits as in a sweep.
func SplitsByWorker(spec v1alpha1.LiveLoad) bool { return spreads(spec) && spec.ItemsPerTask == 0 }

// widest returns the most tasks that a request can have and still be served, or zero for any number.
func widest(spec v1alpha1.LiveLoad) int {
	switch {
	case spreads(spec):
		return int(spec.Workers)
	case spec.Dispatch == v1alpha1.DispatchGang:
		return int(spec.Workers * spec.MaxTasksPerVM)
	}
	return 0
}

// requests calls next with each request of the workload's first round, which is the one that the simulator replays.
func (l Load) requests(next func(after time.Duration, tasks int) error) error {
	load, err := workload.Load(workload.OfLive(l.Spec), l.Spec.Duration.Value(), nil)
	if err != nil {
		return err
	}
	stream := load.Stream(*l.Spec.Seed, 0, 1)
	for request := stream.Next(); request != nil && err == nil; request = stream.Next() {
		tasks := int(request.Tasks)
		if chunk := l.chunk(); chunk > 0 {
			tasks = l.Deployer.Chunks(chunk).Tasks
		}
		err = next(time.Duration(request.Arrival*float64(time.Second)), tasks)
	}
	return errors.Join(err, stream.Close())
}

// chunk returns the number of items in a task, or zero where the bag is split evenly.
func (l Load) chunk() int { return int(workload.OfLive(l.Spec)[0].ItemsPerTask) }

// Check refuses a load whose requests cannot be cut from the application's bag as the simulator cuts them.
func Check(spec v1alpha1.LiveLoad, d deployer.Deployer) error {
	l, limit := Load{Spec: spec, Deployer: d}, widest(spec)
	if l.chunk() > 0 && d.Items() == 0 {
		return fault.Invalidf("the live load needs the number of items to split the bag into tasks; set application.items or itemFiles, or give the load a number of tasks")
	}
	return l.requests(func(_ time.Duration, tasks int) error {
		switch tooWide := limit > 0 && tasks > limit; {
		case tooWide && (spec.Duration == "" || l.chunk() > 0):
			return fault.Invalidf("the live load's bag has %d tasks, but with dispatch %s its workers can start only %d at once; use dispatch: Pull, or fewer tasks",
				tasks, cmp.Or(spec.Dispatch, v1alpha1.DispatchSpread), limit)
		case !tooWide && d.Items() > 0 && tasks > d.Items():
			return fault.Invalidf("the live load has a request of %d tasks, and the bag has only %d items; lower its tasks", tasks, d.Items())
		}
		return nil
	})
}

// WarmUp sends a whole request before a stream of such. For any other load that could double the cost, so each new worker does one item.
func (l Load) WarmUp(ctx context.Context, all, fresh []*deployer.Worker, outputFolder string) error {
	if l.Deployer.Items() > 0 && (l.Spec.Duration == "" || !SplitsByWorker(l.Spec)) {
		return l.Deployer.DoOnEach(ctx, fresh, l.Deployer.Chunks(1), 0, outputFolder)
	}
	_, err := l.Deployer.Serve(ctx, deployer.Request{Workers: all, OutputFolder: outputFolder})
	return err
}

// Run plays the load in real time, and waits for the admitted work to drain.
func (l Load) Run(ctx context.Context, workers []*deployer.Worker) (v1alpha1.LoadResult, error) {
	f := newFleet(l, workers)
	f.running, ctx = errgroup.WithContext(ctx)
	start := time.Now()
	// Arrivals are a member of the group, so that a request can join it for as long as any is left.
	f.running.Go(func() error {
		return l.requests(func(after time.Duration, tasks int) error {
			if arrival := start.Add(after); wait.For(ctx, time.Until(arrival)) {
				f.submit(ctx, &request{arrival: arrival, tasks: tasks})
			}
			return ctx.Err()
		})
	})
	total := l.steps()
	err := wait.Ticking(reportInterval, f.running.Wait, func() {
		done := int(time.Since(start).Seconds())
		if l.Spec.Duration == "" {
			done = int(f.tasksDone.Load())
		}
		l.Progress(min(done, total), total, l.activity())
	})
	if err != nil {
		return v1alpha1.LoadResult{}, err
	}
	l.Progress(total, total, "")
	return f.summarise(start), nil
}

// ReportStart says what is to come, while the workers start.
func (l Load) ReportStart() { l.Progress(0, l.steps(), l.activity()) }

func (l Load) steps() int {
	steps := max(int(l.Spec.Duration.Value().Seconds()), 1)
	if l.Spec.Duration == "" {
		_ = l.requests(func(_ time.Duration, tasks int) error { // Check has seen any error
			steps = tasks
			return nil
		})
	}
	return steps
}

func (l Load) activity() string {
	if l.Spec.Duration == "" {
		return fmt.Sprintf("one bag on %s", text.Several(l.Spec.Workers, "worker"))
	}
	return fmt.Sprintf("open load on %s", text.Several(l.Spec.Workers, "worker"))
}
