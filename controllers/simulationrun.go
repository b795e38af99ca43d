package controllers

import (
	"context"
	"encoding/json"
	"fmt"
	"slices"
	"strconv"

	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/api/resource"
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

const (
	// maxMemoryFactor is how far a simulation's memory grows, by doubling, when its pods run out.
	maxMemoryFactor = 16
	// maxSimulationJobs ends a run whose Jobs complete and yet leave no answers.
	maxSimulationJobs = 20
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
	next, err := conditions.Of(run.Status.RunStatus), error(nil)
	switch {
	case next.Final:
		// The result is in the status by now, so nothing that is deleted here can run again.
		if err = r.removeJobs(ctx, b, build.Simulator); err == nil {
			err = r.dropInput(ctx, b, b.ShardAccess()...)
		}
		if err == nil {
			next, err = r.retry(ctx, run, b, build.Simulator, build.Answers)
		}
	case run.Spec.Suspend:
		next, err = conditions.Suspended(), r.removeJobs(ctx, b, build.Simulator)
	default:
		run.Status.Stage, run.Status.HandledRetry = conditions.StageOf(run.Spec), retryToken(run)
		next, err = r.advance(ctx, run, b)
	}
	return r.report(ctx, run, before, next, err)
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
	needsJob := last == nil || jobCondition(last, batchv1.JobComplete) != nil || r.deservesMoreMemory(last)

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
		return r.startJob(ctx, run, b, last, missing)
	}
	if held, err := r.checkJob(ctx, b, last, run.Status.RunStatus, func(*corev1.Pod) bool { return true }); held != nil || err != nil {
		return orZero(held), err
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

func (r simulations) startJob(ctx context.Context, run *v1alpha1.SimulationRun, b build.Run, last *batchv1.Job, parts []string) (conditions.State, error) {
	sequence, memory := 0, r.options.JobMemory.DeepCopy()
	if last != nil {
		sequence, memory = sequenceOf(last)+1, memoryOf(last)
		if r.deservesMoreMemory(last) {
			memory.Mul(2)
		}
	}
	if sequence == maxSimulationJobs {
		return conditions.Failed(fmt.Errorf("%d Jobs have not finished the simulation", sequence)), nil
	}
	paths := files.OfSimulation(run.Spec.Simulation)
	objects, held, err := r.missingInput(ctx, run, b, paths)
	if held != nil || err != nil {
		return orZero(held), err
	}
	if last == nil {
		objects = append(objects, b.ShardAccess()...)
	}
	shards := min(len(parts), r.options.MaxShards)
	for shard := range shards {
		objects = append(objects, b.ConfigMap(build.Answers, nil, shard))
	}
	job := b.SimulationJob(sequence, shards, parts, memory, len(paths) > 0)
	if err := r.ensure(ctx, append(objects, job)...); err != nil {
		return conditions.State{}, err
	}
	r.markStart(&run.Status.RunStatus)
	return conditions.Working(v1alpha1.ReasonWaitingForJob, "waiting for Job %s", job.Name), nil
}

func (r simulations) missingInput(ctx context.Context, run *v1alpha1.SimulationRun, b build.Run, paths []string) ([]client.Object, *conditions.State, error) {
	if input, err := r.configMap(ctx, b, build.Input); input != nil || err != nil {
		return nil, nil, err
	}
	spec := run.Spec.DeepCopy()
	var err error
	if why := pipeline.Resolve(&spec.Simulation, lookUp[v1alpha1.EmulationRun](ctx, r, run.Namespace, &err)); why != nil {
		return nil, why, err
	}
	return r.inputOf(ctx, b, map[string]any{exchange.SpecKey: spec}, paths)
}

func (r simulations) deservesMoreMemory(job *batchv1.Job) bool {
	failed, memory := jobCondition(job, batchv1.JobFailed), memoryOf(job)
	return failed != nil && failed.Reason == batchv1.JobReasonPodFailurePolicy && memory.Value() < maxMemoryFactor*r.options.JobMemory.Value()
}

func memoryOf(job *batchv1.Job) resource.Quantity {
	return job.Spec.Template.Spec.Containers[0].Resources.Limits.Memory().DeepCopy()
}

func sequenceOf(job *batchv1.Job) int {
	sequence, _ := strconv.Atoi(job.Annotations[build.SequenceAnnotation]) // written by the operator
	return sequence
}
