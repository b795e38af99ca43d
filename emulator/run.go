package emulator

import (
	"context"
	"fmt"
	"slices"
	"time"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/emulator/internal/deployer"
	"emusim.io/emusim/emulator/internal/live"
	"emusim.io/emusim/emulator/internal/sweep"
	"emusim.io/emusim/emulator/internal/workerset"
	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/model/profile"
)

// run is one attempt at a spec.
type run struct {
	spec     v1alpha1.EmulationRunSpec
	options  Options
	deployer deployer.Deployer
	workers  *workerset.Set
	measured v1alpha1.EmulationResult
}

func (r *run) warmUp(ctx context.Context, workers []*deployer.Worker) error {
	requests := int32(1)
	if r.spec.Sweep != nil {
		requests = *r.spec.Sweep.Warmup
	}
	if r.options.OutputFolder != "" {
		requests = max(requests, 1)
	}
	for range requests {
		if _, err := r.deployer.Serve(ctx, deployer.Request{Workers: workers, OutputFolder: r.options.OutputFolder}); err != nil {
			return err
		}
		r.options.OutputFolder = ""
	}
	return nil
}

func (r *run) sweep(ctx context.Context) error {
	cells := profile.Cells(*r.spec.Sweep)
	for done, cell := range cells {
		if _, finished := profile.Find(r.measured.Samples, cell.Parallelism, cell.Concurrency); finished {
			continue
		}
		report := func(repetitions int) {
			r.options.Progress(done, len(cells), fmt.Sprintf("parallelism %d, concurrency %d, %d measured", cell.Parallelism, cell.Concurrency, repetitions))
		}
		report(0)
		sample, err := sweep.Sweep{Spec: *r.spec.Sweep, Workers: r.workers, Deployer: r.deployer, Repeated: report}.Measure(ctx, cell)
		// Part of a cell is worth keeping when the user stops the run, and not when the application is at fault.
		if err == nil || ctx.Err() != nil && sample.Repetitions > 0 {
			r.measured.Samples = append(r.measured.Samples, sample)
		}
		if err == nil {
			err = r.options.Checkpoint(r.checkpoint())
		}
		if err != nil {
			return err
		}
	}
	r.options.Progress(len(cells), len(cells), "")
	return nil
}

func (r *run) serveLoad(ctx context.Context) error {
	spec := *r.spec.Load
	requests, err := liveWorkload(spec)
	if err != nil {
		return err
	}
	total := max(int(spec.Duration.Value().Seconds()), 1)
	played := func(played time.Duration) {
		r.options.Progress(min(int(played.Seconds()), total), total, fmt.Sprintf("open load on %d workers", spec.Workers))
	}
	played(0)
	var result v1alpha1.LoadResult
	err = r.workers.Measure(ctx, int(spec.Workers), func(ctx context.Context, workers []*deployer.Worker) (err error) {
		result, err = live.Run(ctx, spec, requests, r.deployer, workers, played)
		return err
	})
	if err != nil {
		return err
	} else if result.Completed == 0 {
		return fault.Invalidf("the live load served none of its %d requests, so there is nothing to compare; lengthen its duration or lower its tasks", result.Submitted)
	}
	r.measured.Load = &result
	r.options.Progress(total, total, "")
	return nil
}

func (r *run) checkpoint() Result {
	result := Result{EmulationResult: *r.measured.DeepCopy()}
	result.Workers, result.DiscardedRepetitions, result.Warnings = r.workers.Findings()
	return result
}

// warnings are derived from the findings, so checkpoints leave them out.
func (r *run) warnings() []string {
	workers, _, _ := r.workers.Findings()
	warnings := workerset.Warnings(workers)
	if r.spec.Sweep != nil && r.spec.Sweep.Precision != nil {
		precision := *r.spec.Sweep.Precision
		vague := slices.DeleteFunc(slices.Clone(r.measured.Samples), func(s v1alpha1.Sample) bool { return sweep.Precise(s, precision) })
		if len(vague) > 0 {
			warnings = append(warnings, fmt.Sprintf("%d of %d cells spent their budget before reaching a relative error of %g",
				len(vague), len(r.measured.Samples), precision.RelativeError))
		}
	}
	return warnings
}
