// Package live serves an open stream of requests on a real fleet, by the simulator's rules of
// placement, so that the two can be compared.
package live

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"sync"
	"time"

	"golang.org/x/sync/errgroup"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/emulator/internal/deployer"
	"emusim.io/emusim/internal/base/stats"
	"emusim.io/emusim/internal/base/wait"
	"emusim.io/emusim/internal/data/workload"
)

type request struct {
	arrival time.Time
	tasks   int
}

type fleet struct {
	spec     v1alpha1.LiveLoad
	deployer deployer.Deployer
	workers  []*deployer.Worker
	requests *errgroup.Group

	mutex     sync.Mutex
	load      []int
	busySince []time.Time
	busy      time.Duration
	waiting   []request
	response  stats.Histogram
	result    v1alpha1.LoadResult
}

// Run plays the first round of the workload in real time, and waits for the admitted work to drain.
// It reports the time played after each arrival.
func Run(ctx context.Context, spec v1alpha1.LiveLoad, load *workload.Workload, d deployer.Deployer, workers []*deployer.Worker, played func(time.Duration)) (v1alpha1.LoadResult, error) {
	f := &fleet{spec: spec, deployer: d, workers: workers, load: make([]int, len(workers)), busySince: make([]time.Time, len(workers))}
	f.requests, ctx = errgroup.WithContext(ctx)
	start := time.Now()
	// Arrivals are a member of the group, so that a request can join it for as long as any is left.
	f.requests.Go(func() error {
		stream := load.Stream(*spec.Seed, 0, 1)
		for next := stream.Next(); next != nil; next = stream.Next() {
			arrival := start.Add(time.Duration(next.Arrival * float64(time.Second)))
			if !wait.For(ctx, time.Until(arrival)) {
				break
			}
			f.submit(ctx, request{arrival, int(next.Tasks)})
			played(time.Since(start))
		}
		return errors.Join(stream.Close(), ctx.Err())
	})
	if err := f.requests.Wait(); err != nil {
		return v1alpha1.LoadResult{}, err
	}
	return f.summarise(max(time.Since(start), spec.Duration.Value())), nil
}

func (f *fleet) submit(ctx context.Context, r request) {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	f.result.Submitted++
	switch {
	case len(f.waiting) == 0 && f.tryStart(ctx, r):
	case f.spec.WhenFull == v1alpha1.WhenFullQueue && r.tasks <= len(f.workers):
		f.waiting = append(f.waiting, r)
	default:
		f.result.Rejected++
	}
}

// tryStart gives each task to a different worker: the least loaded, lowest index first.
func (f *fleet) tryStart(ctx context.Context, r request) bool {
	var open []int
	for i, load := range f.load {
		if load < int(f.spec.MaxTasksPerVM) {
			open = append(open, i)
		}
	}
	if len(open) < r.tasks {
		return false
	}
	slices.SortStableFunc(open, func(a, b int) int { return cmp.Compare(f.load[a], f.load[b]) })
	chosen := open[:r.tasks]
	bag := deployer.Request{WorkerDone: func(i int) { f.release(ctx, chosen[i]) }}
	for _, i := range chosen {
		if f.load[i]++; f.load[i] == 1 {
			f.busySince[i] = time.Now()
		}
		bag.Workers = append(bag.Workers, f.workers[i])
	}
	f.requests.Go(func() error {
		if _, err := f.deployer.Serve(ctx, bag); err != nil {
			return err
		}
		f.mutex.Lock()
		defer f.mutex.Unlock()
		f.response.Add(time.Since(r.arrival).Seconds())
		return nil
	})
	return true
}

func (f *fleet) release(ctx context.Context, worker int) {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	if f.load[worker]--; f.load[worker] == 0 {
		f.busy += time.Since(f.busySince[worker])
	}
	for len(f.waiting) > 0 && f.tryStart(ctx, f.waiting[0]) {
		f.waiting = f.waiting[1:]
	}
}

func (f *fleet) summarise(length time.Duration) v1alpha1.LoadResult {
	result := f.result
	result.Completed = int32(f.response.Count())
	result.Utilization = new(v1alpha1.Amount(f.busy.Seconds() / length.Seconds() / float64(len(f.workers))))
	if result.Submitted > 0 {
		result.AcceptanceRatio = new(v1alpha1.Amount(result.Completed) / v1alpha1.Amount(result.Submitted))
	}
	if result.Completed > 0 {
		result.MeanResponseSeconds = new(v1alpha1.Amount(f.response.Mean()))
		result.P95ResponseSeconds = new(v1alpha1.Amount(f.response.Percentile(95)))
	}
	return result
}
