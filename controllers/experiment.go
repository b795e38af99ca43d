package controllers

import (
	"context"
	"errors"
	"fmt"

	"k8s.io/apimachinery/pkg/api/equality"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/types"
	"sigs.k8s.io/controller-runtime/pkg/builder"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/controller-runtime/pkg/controller"
	"sigs.k8s.io/controller-runtime/pkg/manager"
	"sigs.k8s.io/controller-runtime/pkg/reconcile"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/controllers/internal/build"
	"emusim.io/emusim/internal/control/conditions"
	"emusim.io/emusim/internal/control/kinds"
	"emusim.io/emusim/internal/control/pipeline"
)

const ownerIndex = "owner"

// experiments carries out what the pipeline plans.
type experiments struct{ *cluster }

func setUpExperiments(ctx context.Context, mgr manager.Manager, c *cluster) error {
	owner := func(run client.Object) []string {
		if owner := metav1.GetControllerOfNoCopy(run); owner != nil {
			return []string{string(owner.UID)}
		}
		return nil
	}
	edits, err := watchConfigMaps(mgr, c)
	err = errors.Join(err, indexByInputs(ctx, mgr),
		mgr.GetFieldIndexer().IndexField(ctx, &v1alpha1.EmulationRun{}, ownerIndex, owner),
		mgr.GetFieldIndexer().IndexField(ctx, &v1alpha1.SimulationRun{}, ownerIndex, owner))
	if err != nil {
		return err
	}
	return builder.ControllerManagedBy(mgr).For(&v1alpha1.Experiment{}).
		Owns(&v1alpha1.EmulationRun{}).Owns(&v1alpha1.SimulationRun{}).WatchesRawSource(edits).
		Watches(&v1alpha1.EmulationRun{}, toReaders[client.Object](c, runReferenceIndex)).
		WithOptions(controller.Options{MaxConcurrentReconciles: concurrentReconciles}).
		Complete(quietly(reconcile.AsReconciler(c, experiments{c})))
}

func (r experiments) Reconcile(ctx context.Context, experiment *v1alpha1.Experiment) (reconcile.Result, error) {
	if experiment.DeletionTimestamp != nil {
		return reconcile.Result{}, nil
	}
	before := experiment.DeepCopy()
	owned, err := r.ownedRuns(ctx, experiment)
	if err != nil {
		return reconcile.Result{}, err
	}
	for _, run := range owned {
		if err := r.passOnSuspend(ctx, run, experiment.Spec.Suspend); err != nil {
			return reconcile.Result{}, err
		}
	}
	digests, held, err := r.digestFiles(ctx, experiment)
	if held != nil || err != nil {
		return r.report(ctx, experiment, before, orZero(held), err)
	}

	plan := pipeline.Next(experiment, digests, pipeline.Runs{
		Emulation:  lookUp[v1alpha1.EmulationRun](ctx, r, experiment.Namespace, &err),
		Simulation: lookUp[v1alpha1.SimulationRun](ctx, r, experiment.Namespace, &err),
	}, r.now())
	experiment.Status = plan.Status
	if err == nil && plan.Current != nil {
		var restarted bool
		if restarted, err = r.startRun(ctx, experiment, plan.Current, owned[plan.Current.GetName()]); restarted {
			return reconcile.Result{}, err // its deletion brings the next pass
		}
	}
	result, err := r.report(ctx, experiment, before, plan.State, err)
	if err != nil {
		return result, err
	}
	return result, r.prune(ctx, experiment.Status, owned)
}

// lookUp returns a finder for the pipeline, which adds its failures to err.
func lookUp[T any, P interface {
	*T
	client.Object
}](ctx context.Context, reader client.Reader, namespace string, err *error) func(string) P {
	return func(name string) P {
		run, findErr := find[T, P](ctx, reader, namespace, name)
		*err = errors.Join(*err, findErr)
		return run
	}
}

func (r experiments) ownedRuns(ctx context.Context, experiment *v1alpha1.Experiment) (map[string]kinds.Object, error) {
	var emulations v1alpha1.EmulationRunList
	var simulations v1alpha1.SimulationRunList
	mine := []client.ListOption{client.InNamespace(experiment.Namespace), client.MatchingFields{ownerIndex: string(experiment.UID)}}
	err := errors.Join(r.List(ctx, &emulations, mine...), r.List(ctx, &simulations, mine...))
	owned := map[string]kinds.Object{}
	for _, run := range appendAll(appendAll(nil, emulations.Items), simulations.Items) {
		owned[run.GetName()] = run
	}
	return owned, err
}

func (r experiments) digestFiles(ctx context.Context, experiment *v1alpha1.Experiment) (pipeline.Digests, *conditions.State, error) {
	spec := experiment.Spec
	if spec.Emulation != nil {
		if _, held, err := r.readItems(ctx, experiment.Namespace, spec.Data, spec.Emulation.Application); held != nil || err != nil {
			return pipeline.Digests{}, held, err
		}
	}
	source, held, err := r.readData(ctx, experiment.Namespace, spec.Data, pipeline.Paths(spec))
	if held != nil || err != nil {
		return pipeline.Digests{}, held, err
	}
	if source == nil {
		return pipeline.DigestClaim(spec), nil, nil
	}
	digests, err := pipeline.DigestFiles(spec, source)
	return digests, nil, err
}

func (r experiments) passOnSuspend(ctx context.Context, run kinds.Object, suspend bool) error {
	if kinds.OptionsOf(run).Suspend == suspend || conditions.Of(*kinds.RunStatusOf(run)).Final {
		return nil
	}
	patch := client.RawPatch(types.MergePatchType, fmt.Appendf(nil, `{"spec":{"suspend":%t}}`, suspend))
	return client.IgnoreNotFound(r.Patch(ctx, run, patch))
}

// startRun creates the run that the Experiment waits for. Its data and jobs are no part of its
// name, so when a run is stuck or has failed and the user has mended those, it is made anew.
func (r experiments) startRun(ctx context.Context, experiment *v1alpha1.Experiment, wanted, existing kinds.Object) (restarted bool, err error) {
	if existing == nil {
		if experiment.Spec.Suspend {
			return false, nil
		}
		wanted.SetLabels(map[string]string{build.ManagedByLabel: build.Manager})
		wanted.SetOwnerReferences([]metav1.OwnerReference{*metav1.NewControllerRef(experiment, v1alpha1.GroupVersion.WithKind("Experiment"))})
		return false, r.ensure(ctx, wanted)
	}
	if token := experiment.Annotations[v1alpha1.RetryAnnotation]; token != existing.GetAnnotations()[v1alpha1.RetryAnnotation] {
		before, _ := existing.DeepCopyObject().(client.Object)
		existing.SetAnnotations(map[string]string{v1alpha1.RetryAnnotation: token})
		return false, client.IgnoreNotFound(r.Patch(ctx, existing, client.MergeFrom(before)))
	}
	has, wants, status := kinds.OptionsOf(existing), kinds.OptionsOf(wanted), kinds.StatusOf(existing)
	mendedData := !equality.Semantic.DeepEqual(has.Data, wants.Data) && status.StartTime == nil
	mendedJobs := !equality.Semantic.DeepEqual(has.Jobs, wants.Jobs) && len(status.Samples) == 0
	switch conditions.Of(status.RunStatus).Reason {
	case v1alpha1.ReasonWaitingForInput, v1alpha1.ReasonWaitingForJob, v1alpha1.ReasonInvalidInput, v1alpha1.ReasonFailed:
		if mendedData || mendedJobs {
			return true, r.remove(ctx, existing)
		}
	}
	return false, nil
}

// prune stops the runs that an edit has overtaken. Finished ones stay until the Experiment has
// finished too, since the next edit may bring them back.
func (r experiments) prune(ctx context.Context, status v1alpha1.ExperimentStatus, owned map[string]kinds.Object) error {
	kept := pipeline.Kept(status)
	for name, run := range owned {
		if !kept[name] && (conditions.Of(status.RunStatus).Final || !conditions.Of(*kinds.RunStatusOf(run)).Final) {
			if err := r.remove(ctx, run); err != nil {
				return err
			}
		}
	}
	return nil
}
