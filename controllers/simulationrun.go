package controllers

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"slices"
	"time"

	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	"sigs.k8s.io/controller-runtime/pkg/builder"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/controller-runtime/pkg/controller"
	"sigs.k8s.io/controller-runtime/pkg/manager"
	"sigs.k8s.io/controller-runtime/pkg/reconcile"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/controllers/internal/build"
	"emusim.io/emusim/internal/control/conditions"
	"emusim.io/emusim/internal/control/exchange"
	"emusim.io/emusim/internal/control/pipeline"
	"emusim.io/emusim/internal/data/files"
	"emusim.io/emusim/simulator"
)

// simulations runs one Indexed Job after another, until the simulator asks for no more parts.
type simulations struct{ *cluster }

func setUpSimulations(mgr manager.Manager, c *cluster) error {
	wake := toRun[client.Object]("SimulationRun")
	return builder.ControllerManagedBy(mgr).For(&v1alpha1.SimulationRun{}).
		Watches(&batchv1.Job{}, wake).Watches(&corev1.Pod{}, wake).Watches(&corev1.ConfigMap{}, wake).
		WithOptions(controller.Options{MaxConcurrentReconciles: concurrentReconciles}).
		Complete(quietly(reconcile.AsReconciler(c, simulations{c})))
}

func (r simulations) Reconcile(ctx context.Context, run *v1alpha1.SimulationRun) (reconcile.Result, error) {
	if run.DeletionTimestamp != nil {
		return reconcile.Result{}, nil
	}
	before, b := run.DeepCopy(), r.builder(run, run.Spec.RunOptions)
	inherited, err := r.inherit(ctx, run, b, func(former build.Run) error { return r.remove(ctx, former.ShardAccess()...) })
	if inherited || err != nil {
		return reconcile.Result{}, err // the deletions bring the next pass
	}
	next := conditions.Of(run.Status.RunStatus)
	switch {
	case next.Final:
		next, err = r.cleanUp(ctx, run, b)
	case run.Spec.Suspend:
		next, err = conditions.Suspended(), r.removeJobs(ctx, b, build.Simulator)
	default:
		run.Status.Stage, run.Status.HandledRetry = conditions.StageOf(run.Spec), cmp.Or(retryToken(run), run.Status.HandledRetry)
		next, err = r.advance(ctx, run, b)
	}
	result, err := r.report(ctx, run, before, next, err)
	if next.Reason == v1alpha1.ReasonRunning && err == nil {
		result.RequeueAfter = r.options.SpreadRoundsAfter / 4
	}
	return result, err
}

// cleanUp follows the end of a run. The result is in the status by now, so nothing that is deleted here can run again.
func (r simulations) cleanUp(ctx context.Context, run *v1alpha1.SimulationRun, b build.Run) (conditions.State, error) {
	final := conditions.Of(run.Status.RunStatus)
	err := r.removeJobs(ctx, b, build.Simulator)
	if err == nil {
		err = r.dropInput(ctx, b, !final.Completed(), b.ShardAccess()...)
	}
	if err != nil || !asksForRetry(run) {
		return final, err
	}
	paths := files.OfSimulation(run.Spec.Simulation)
	clean, answered, err := r.dropFailures(ctx, b, paths)
	if err != nil || !clean {
		return final, err
	}
	return r.retry(ctx, run, b, build.Simulator, paths, answered)
}

func (r simulations) advance(ctx context.Context, run *v1alpha1.SimulationRun, b build.Run) (conditions.State, error) {
	jobs, err := r.jobs(ctx, b, build.Simulator)
	if err != nil {
		return conditions.State{}, err
	}
	var last *batchv1.Job
	if len(jobs) > 0 {
		last = new(slices.MaxFunc(jobs, func(a, b batchv1.Job) int { return sequenceOf(&a) - sequenceOf(&b) }))
	}
	needsJob := last == nil || jobCondition(last, batchv1.JobComplete) != nil || r.deservesMoreMemory(run, last)

	var stored corev1.ConfigMapList
	if needsJob && run.Status.StartTime != nil {
		// The cache may show a Job's end before its last answers.
		err = r.live.List(ctx, &stored, client.InNamespace(run.Namespace), client.MatchingLabels(b.Meta(build.Answers).Labels))
	} else {
		err = r.listOwned(ctx, b, build.Answers, &stored)
	}
	if err != nil {
		return conditions.State{}, err
	}
	spec, err := r.simulatedSpec(ctx, run, b)
	if err != nil {
		return conditions.State{}, err
	}
	missing, final := assemble(run, spec, stored.Items)
	if final != nil {
		run.Status.Warnings = append(run.Status.Warnings, pipeline.InheritedWarnings(&spec.Simulation, r.emulationsOf(ctx, run.Namespace))...)
		return *final, nil
	}
	if needsJob {
		return r.startJob(ctx, run, b, last, missing, last != nil && hasTeams(last))
	}
	for i := range jobs {
		// One that was overtaken by a Job with teams.
		if job := &jobs[i]; job.Name != last.Name && jobCondition(job, batchv1.JobComplete) == nil && jobCondition(job, batchv1.JobFailed) == nil {
			if err := r.remove(ctx, job); err != nil {
				return conditions.State{}, err
			}
		}
	}
	r.markStart(&run.Status.RunStatus) // the write that should have done so may have been lost
	var since time.Time
	if held, err := r.checkJob(ctx, run, b, last, func(pod *corev1.Pod) bool { since = runningSince(pod); return true }); held != nil || err != nil {
		return orZero(held), err
	}
	if r.deservesTeams(ctx, run, b, last, len(missing), r.now().Sub(since)) {
		r.decide(ctx, run, "RoundsSpread", "spreading the rounds over %d pods, since the parts that are left take over %v", r.options.MaxShards, r.options.SpreadRoundsAfter)
		return r.startJob(ctx, run, b, last, missing, true)
	}
	return conditions.Working(v1alpha1.ReasonRunning, "simulating in Job %s", last.Name), nil
}

// assemble puts the shards' answers into the status. It returns the parts that are missing, or the final state.
func assemble(run *v1alpha1.SimulationRun, spec v1alpha1.SimulationRunSpec, stored []corev1.ConfigMap) ([]string, *conditions.State) {
	answers := map[string]json.RawMessage{}
	for _, configMap := range stored {
		for key, text := range configMap.Data {
			answer, err := exchange.Decode[exchange.Answer](text)
			if err != nil {
				return nil, new(conditions.Failed(fmt.Errorf("reading %s in ConfigMap %s: %w", key, configMap.Name, err)))
			} else if answer.Failure != nil {
				return nil, new(conditions.Failed(answer.Failure.Err()))
			}
			answers[answer.Part] = answer.Answer
		}
	}
	result, missing, err := simulator.Assemble(spec, answers)
	if err != nil {
		return nil, new(conditions.Failed(err))
	}
	run.Status.Progress = conditions.NewProgress(len(answers), len(answers)+len(missing))
	if len(missing) > 0 {
		return missing, nil
	}
	run.Status.SimulationResult, run.Status.Warnings = result.SimulationResult, result.Warnings
	return nil, new(conditions.OfResults(result.SimulationResult, nil))
}
