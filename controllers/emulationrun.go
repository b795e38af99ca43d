package controllers

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"
	"time"

	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	kubevirtclient "kubevirt.io/client-go/kubevirt/typed/core/v1"
	"sigs.k8s.io/controller-runtime/pkg/builder"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/controller-runtime/pkg/controller"
	"sigs.k8s.io/controller-runtime/pkg/manager"
	"sigs.k8s.io/controller-runtime/pkg/reconcile"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/controllers/internal/build"
	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/base/text"
	"emusim.io/emusim/internal/control/conditions"
	"emusim.io/emusim/internal/control/exchange"
	"emusim.io/emusim/internal/control/pipeline"
	"emusim.io/emusim/internal/data/files"
	"emusim.io/emusim/internal/model/profile"
	"emusim.io/emusim/internal/worker/provider"
)

// emulations starts a driver Job, and gives it the workers that its record asks for.
type emulations struct {
	*cluster
	kubeVirt *kubeVirtWatch
	gate     *gate
	// leaderSince starts a worker's deadline anew, since no agent can be found while there is no operator.
	leaderSince func() time.Time
}

func setUpEmulations(mgr manager.Manager, c *cluster) (err error) {
	r := emulations{cluster: c, kubeVirt: &kubeVirtWatch{manager: mgr}, gate: &gate{}, leaderSince: sync.OnceValue(c.now)}
	wake := toRun[client.Object]("EmulationRun")
	if r.kubeVirt.subresources, err = kubevirtclient.NewForConfigAndClient(mgr.GetConfig(), mgr.GetHTTPClient()); err != nil {
		return err
	}
	r.kubeVirt.controller, err = builder.ControllerManagedBy(mgr).For(&v1alpha1.EmulationRun{}).
		Watches(&batchv1.Job{}, wake).Watches(&corev1.Pod{}, wake).Watches(&corev1.ConfigMap{}, wake).
		WithOptions(controller.Options{MaxConcurrentReconciles: concurrentReconciles}).
		Build(quietly(reconcile.AsReconciler(c, r)))
	return err
}

func (r emulations) Reconcile(ctx context.Context, run *v1alpha1.EmulationRun) (reconcile.Result, error) {
	if run.DeletionTimestamp != nil {
		return reconcile.Result{}, nil
	}
	before, b := run.DeepCopy(), r.builder(run, run.Spec.RunOptions)
	inherited, err := r.inherit(ctx, run, b, func(former build.Run) error {
		_, err := r.release(ctx, run, former)
		return errors.Join(err, r.remove(ctx, accessOf(former)...))
	})
	if inherited || err != nil {
		return reconcile.Result{}, err // the deletions bring the next pass
	}
	var next conditions.State
	leftovers := false
	if conditions.Of(run.Status.RunStatus).Final {
		next, leftovers, err = r.cleanUp(ctx, run, b)
	} else {
		run.Status.HandledRetry = cmp.Or(retryToken(run), run.Status.HandledRetry)
		next, err = r.advance(ctx, run, b)
	}
	result, err := r.report(ctx, run, before, next, err)
	if leftovers && err == nil {
		result.RequeueAfter = stuckAfter
	}
	return result, err
}

func accessOf(b build.Run) []client.Object {
	return append(b.DriverAccess(), &corev1.Secret{ObjectMeta: b.Meta(build.Access)}, b.ConfigMap(build.WorkerStatuses, nil))
}

// cleanUp follows the end of a run, and reports whether any worker has yet to go. The result is in the status
// by now, so nothing that is deleted here can run again.
func (r emulations) cleanUp(ctx context.Context, run *v1alpha1.EmulationRun, b build.Run) (next conditions.State, leftovers bool, err error) {
	next = conditions.Of(run.Status.RunStatus)
	// A churn run is paced by the clock, and cannot take up where it stopped.
	resumable := !next.Completed() && run.Spec.Churn == nil
	if leftovers, err = r.release(ctx, run, b); err == nil {
		err = r.dropInput(ctx, b, resumable, accessOf(b)...)
	}
	if err != nil || leftovers || !resumable || !asksForRetry(run) {
		return next, leftovers, err
	}
	// The record tells of the failure. The cells live on in the status.
	if record, err := r.configMap(ctx, b, build.Record); err != nil {
		return next, false, err
	} else if record != nil {
		return next, false, r.remove(ctx, record)
	}
	next, err = r.retry(ctx, run, b, build.Driver, files.OfEmulation(run.Spec), len(run.Status.Samples) > 0 || run.Status.Tasks != nil)
	return next, false, err
}

// resume starts a run with the cells of the one that its Experiment has replaced by it.
func (r emulations) resume(ctx context.Context, run *v1alpha1.EmulationRun) error {
	name := run.Annotations[pipeline.ResumesAnnotation]
	if name == "" || run.Status.Progress != nil {
		return nil
	}
	earlier, err := find[v1alpha1.EmulationRun](ctx, r, run.Namespace, name)
	if earlier != nil && earlier.Annotations[pipeline.InputsAnnotation] == run.Annotations[pipeline.InputsAnnotation] {
		run.Status.EmulationResult, run.Status.Warnings, run.Status.Progress = earlier.Status.EmulationResult, earlier.Status.Warnings, earlier.Status.Progress
	}
	return err
}

func (r emulations) advance(ctx context.Context, run *v1alpha1.EmulationRun, b build.Run) (conditions.State, error) {
	run.Status.Stage = v1alpha1.StageEmulating
	stored, err := r.configMap(ctx, b, build.Record)
	if err = errors.Join(err, r.resume(ctx, run)); err != nil {
		return conditions.State{}, err
	}
	record, final := readRecord(run, stored)
	switch {
	case final != nil:
		return *final, nil
	case run.Spec.Suspend:
		return conditions.Suspended(), r.suspend(ctx, run, b, stored, record)
	case run.Spec.Workers.Provider == v1alpha1.ProviderLocal:
		return conditions.Failed(fault.Invalidf("the provider Local is for \"emusim run\"; in a cluster, use KubeVirt or Pod")), nil
	case run.Spec.Workers.Provider == v1alpha1.ProviderKubeVirt:
		if installed, err := r.kubeVirt.ensure(ctx); !installed {
			return conditions.Blocked(v1alpha1.ReasonKubeVirtMissing,
				"this cluster does not serve virtualmachineinstances.kubevirt.io; install KubeVirt, or use the provider Pod"), err
		}
	}

	jobs, err := r.jobs(ctx, b, build.Driver)
	if err != nil {
		return conditions.State{}, err
	}
	if len(jobs) == 0 || stored == nil {
		return r.start(ctx, run, b, len(jobs) > 0)
	}
	r.markStart(&run.Status.RunStatus) // the write that should have done so may have been lost
	var drivenSince time.Time
	noDriver, err := r.checkJob(ctx, run, b, &jobs[0], func(pod *corev1.Pod) bool {
		if pod.Name == record.Driver {
			drivenSince = runningSince(pod)
		}
		return pod.Name == record.Driver
	})
	if err != nil {
		return conditions.State{}, err
	}
	var noWorker *conditions.State
	if run.Spec.Churn != nil {
		noWorker, err = r.syncChurn(ctx, run, b, record.Wanted)
	} else {
		noWorker, err = r.syncSweep(ctx, run, b, record.Wanted, drivenSince)
	}
	switch {
	case noDriver != nil:
		return *noDriver, err
	case noWorker != nil:
		return *noWorker, err
	}
	return conditions.Working(v1alpha1.ReasonRunning, "measuring on %d of %s", len(record.Wanted), text.Several(provider.Size(run.Spec), "worker")), err
}

// readRecord puts what the driver has finished into the status, and returns the final state if that is all.
func readRecord(run *v1alpha1.EmulationRun, stored *corev1.ConfigMap) (record exchange.Record, final *conditions.State) {
	var err error
	if stored != nil {
		record, err = exchange.Decode[exchange.Record](stored.Data[exchange.RecordKey])
	}
	if err != nil {
		return record, new(conditions.Failed(fmt.Errorf("reading ConfigMap %s: %w", stored.Name, err)))
	}
	if run.Spec.Sweep != nil {
		record.Total = len(profile.Cells(*run.Spec.Sweep))
	}
	if stored != nil {
		run.Status.EmulationResult, run.Status.Warnings = record.Result, distinct(record.Warnings)
		run.Status.Progress = conditions.NewProgress(record.Done, record.Total)
		if !run.Spec.Suspend {
			run.Status.Progress.SecondsLeft = record.SecondsLeft
		}
	}
	if final := readChurn(run, stored, record); final != nil {
		return record, final
	}
	switch {
	case record.Failure != nil:
		return record, new(conditions.Failed(record.Failure.Err()))
	case !record.Finished:
		return record, nil
	case run.Spec.Sweep != nil && !hasEnoughCells(run.Spec, len(record.Result.Samples), record.Total), run.Spec.Load != nil && record.Result.Load == nil,
		run.Spec.Churn != nil && record.Churn == nil:
		return record, new(conditions.Failed(errors.New("the driver finished without a complete result")))
	}
	return record, new(conditions.OfEmulation(record.Result, record.Churn))
}

// distinct drops the warnings that a later attempt has repeated.
func distinct(all []string) (warnings []string) {
	for _, warning := range all {
		if !slices.Contains(warnings, warning) {
			warnings = append(warnings, warning)
		}
	}
	return warnings
}

// hasEnoughCells allows for those that a budget has cut. A sweep that extends another may be left with none.
func hasEnoughCells(spec v1alpha1.EmulationRunSpec, measured, total int) bool {
	return measured == total || spec.Sweep.Budget != "" && measured < total && (measured > 0 || spec.Extends != nil)
}

// suspend frees the workers, and forgets them, so that the next driver starts with none.
func (r emulations) suspend(ctx context.Context, run *v1alpha1.EmulationRun, b build.Run, stored *corev1.ConfigMap, record exchange.Record) error {
	if _, err := r.release(ctx, run, b); err != nil || record.Driver == "" {
		return err
	}
	if err := r.remove(ctx, b.ConfigMap(build.WorkerStatuses, nil)); err != nil {
		return err
	}
	// Without its name in the record, a driver that is still ending can write no more.
	record.Driver, record.Wanted = "", nil
	text, err := exchange.Encode(record)
	if err != nil {
		return err
	}
	stored.Data[exchange.RecordKey] = text
	return r.Update(ctx, stored)
}
