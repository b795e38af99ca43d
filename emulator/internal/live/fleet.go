package live

import (
	"cmp"
	"context"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"golang.org/x/sync/errgroup"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/emulator/internal/deployer"
	"emusim.io/emusim/internal/base/stats"
)

type request struct {
	arrival                  time.Time
	tasks, started, finished int
}

// fleet places the tasks of requests on workers.
type fleet struct {
	spec     v1alpha1.LiveLoad
	deployer deployer.Deployer
	// chunk is zero where bags are split evenly.
	chunk     int
	workers   []*deployer.Worker
	running   *errgroup.Group
	tasksDone atomic.Int64

	mutex     sync.Mutex
	load      []int
	free      int
	busySince []time.Time
	busy      time.Duration
	lastEnd   time.Time
	waiting   []*request
	response  stats.Histogram
	result    v1alpha1.LoadResult
}

func newFleet(l Load, workers []*deployer.Worker) *fleet {
	return &fleet{
		spec: l.Spec, deployer: l.Deployer, chunk: l.chunk(), workers: workers,
		load: make([]int, len(workers)), free: len(workers) * int(l.Spec.MaxTasksPerVM), busySince: make([]time.Time, len(workers)),
	}
}

func (f *fleet) submit(ctx context.Context, r *request) {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	f.result.Submitted++
	switch limit := widest(f.spec); {
	case len(f.waiting) == 0 && f.start(ctx, r):
	// A pulled bag that has begun is in, however many of its tasks have to wait.
	case r.started > 0, f.spec.WhenFull == v1alpha1.WhenFullQueue && (limit == 0 || r.tasks <= limit):
		f.waiting = append(f.waiting, r)
	default:
		f.result.Rejected++
	}
}

// start starts what it can of a request, and reports whether that was all.
func (f *fleet) start(ctx context.Context, r *request) bool {
	if spreads(f.spec) {
		f.spread(ctx, r)
	} else if f.spec.Dispatch == v1alpha1.DispatchPull || r.tasks <= f.free {
		for r.started < r.tasks && f.free > 0 {
			f.startNext(ctx, r, slices.Index(f.load, slices.Min(f.load)))
		}
	}
	return r.started == r.tasks
}

// spread gives each task to a different worker: the least loaded, lowest index first.
func (f *fleet) spread(ctx context.Context, r *request) {
	var open []int
	for i, load := range f.load {
		if load < int(f.spec.MaxTasksPerVM) {
			open = append(open, i)
		}
	}
	if len(open) < r.tasks {
		return
	}
	slices.SortStableFunc(open, func(a, b int) int { return cmp.Compare(f.load[a], f.load[b]) })
	chosen := open[:r.tasks]
	if !SplitsByWorker(f.spec) {
		for _, worker := range chosen {
			f.startNext(ctx, r, worker)
		}
		return
	}
	bag := deployer.Request{WorkerDone: func(i int) { f.finish(ctx, r, chosen[i]) }}
	for _, worker := range chosen {
		f.occupy(r, worker)
		bag.Workers = append(bag.Workers, f.workers[worker])
	}
	f.running.Go(func() error {
		_, err := f.deployer.Serve(ctx, bag)
		return err
	})
}

func (f *fleet) startNext(ctx context.Context, r *request, worker int) {
	index, split := r.started, f.deployer.Even(r.tasks)
	if f.chunk > 0 {
		split = f.deployer.Chunks(f.chunk)
	}
	f.occupy(r, worker)
	f.running.Go(func() error {
		_, err := f.deployer.Do(ctx, f.workers[worker], split, index, "")
		if err == nil {
			f.finish(ctx, r, worker)
		}
		return err
	})
}

func (f *fleet) occupy(r *request, worker int) {
	r.started++
	f.free--
	if f.load[worker]++; f.load[worker] == 1 {
		f.busySince[worker] = time.Now()
	}
}

// finish frees a task's slot for whatever has waited longest.
func (f *fleet) finish(ctx context.Context, r *request, worker int) {
	f.tasksDone.Add(1)
	f.mutex.Lock()
	defer f.mutex.Unlock()
	f.lastEnd = time.Now()
	if r.finished++; r.finished == r.tasks {
		f.response.Add(f.lastEnd.Sub(r.arrival).Seconds())
	}
	f.free++
	if f.load[worker]--; f.load[worker] == 0 {
		f.busy += f.lastEnd.Sub(f.busySince[worker])
	}
	for len(f.waiting) > 0 && f.start(ctx, f.waiting[0]) {
		f.waiting = f.waiting[1:]
	}
}

func (f *fleet) summarise(start time.Time) v1alpha1.LoadResult {
	result, length := f.result, max(f.lastEnd.Sub(start), f.spec.Duration.Value())
	result.Completed = int32(f.response.Count())
	if result.Submitted > 0 {
		result.AcceptanceRatio = new(v1alpha1.Amount(result.Completed) / v1alpha1.Amount(result.Submitted))
	}
	if result.Completed > 0 {
		result.Utilization = new(v1alpha1.Amount(f.busy.Seconds() / length.Seconds() / float64(len(f.workers))))
		result.MeanResponseSeconds = new(v1alpha1.Amount(f.response.Mean()))
		result.P95ResponseSeconds = new(v1alpha1.Amount(f.response.Percentile(95)))
	}
	return result
}
