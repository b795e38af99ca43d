package emulator

import (
	"context"
	"slices"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/emulator/internal/deployer"
	"emusim.io/emusim/emulator/internal/live"
	"emusim.io/emusim/emulator/internal/local"
	"emusim.io/emusim/emulator/internal/sweep"
	"emusim.io/emusim/emulator/internal/workerset"
	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/worker/provider"
)

// run is one attempt at a spec.
type run struct {
	spec     v1alpha1.EmulationRunSpec
	options  Options
	deployer deployer.Deployer
	workers  *workerset.Set
}

func (r run) sweep(ctx context.Context) (Result, error) {
	s := &sweep.Sweep{
		Spec: *r.spec.Sweep, Extends: r.spec.Extends, Shape: provider.Shape(r.spec.Workers), Workers: r.workers, Deployer: r.deployer,
		OutputFolder: r.options.OutputFolder, Progress: r.options.Progress, TimeLeft: r.options.TimeLeft,
		Checkpoint: func(measured v1alpha1.EmulationResult) error { return r.options.Checkpoint(r.withFindings(measured)) },
	}
	_, s.CheapCheckpoints = r.options.Pool.(*local.Pool)
	measured, err := s.Run(ctx, r.options.Resume.EmulationResult)
	result := r.withFindings(measured)
	if err == nil {
		result.Warnings = append(result.Warnings, s.Warnings()...)
	}
	return result, err
}

func (r run) serveLoad(ctx context.Context) (Result, error) {
	load, folder := live.Load{Spec: *r.spec.Load, Deployer: r.deployer, Progress: r.options.Progress}, r.options.OutputFolder
	r.workers.WarmUp = func(ctx context.Context, all, fresh []*deployer.Worker) error {
		err := load.WarmUp(ctx, all, fresh, folder)
		if err == nil {
			folder = ""
		}
		return err
	}
	load.ReportStart()
	var served v1alpha1.LoadResult
	err := r.workers.Measure(ctx, int(load.Spec.Workers), func(ctx context.Context, workers []*deployer.Worker) (err error) {
		served, err = load.Run(ctx, workers)
		return err
	})
	if err == nil && served.Completed == 0 {
		err = fault.Invalidf("the live load served none of its %d requests, so there is nothing to compare; lengthen its duration or lower its tasks", served.Submitted)
	}
	if err != nil {
		return r.withFindings(v1alpha1.EmulationResult{}), err
	}
	return r.withFindings(v1alpha1.EmulationResult{Load: &served}), nil
}

func (r run) withFindings(measured v1alpha1.EmulationResult) Result {
	result := Result{EmulationResult: measured}
	result.Workers, result.DiscardedRepetitions, result.Warnings = r.workers.Findings()
	differs := func(w v1alpha1.WorkerInfo) bool { return w.Processor != result.Workers[0].Processor }
	if tasks := measured.Tasks; tasks != nil && tasks.Worker != nil && len(result.Workers) > 0 && !slices.ContainsFunc(result.Workers, differs) {
		result.Tasks = tasks.DeepCopy()
		result.Tasks.Worker.Processor = result.Workers[0].Processor
	}
	return result
}
