package controllers

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"time"

	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/types"
	"sigs.k8s.io/controller-runtime/pkg/builder"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/controller-runtime/pkg/controller"
	"sigs.k8s.io/controller-runtime/pkg/handler"
	"sigs.k8s.io/controller-runtime/pkg/manager"
	"sigs.k8s.io/controller-runtime/pkg/reconcile"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/controllers/internal/build"
	"emusim.io/emusim/internal/control/conditions"
	"emusim.io/emusim/internal/control/kinds"
	"emusim.io/emusim/internal/control/pipeline"
)

// ownerIndex finds an Experiment's runs by its name, so also those of an earlier one with that name.
const ownerIndex = "owner"

// experiments carries out what the pipeline plans.
type experiments struct{ *cluster }

// ownerOf returns the name of the Experiment that an object belongs to, or belonged to, as an index takes it.
func ownerOf(object client.Object) []string {
	switch owner := metav1.GetControllerOfNoCopy(object); {
	case owner == nil:
		return []string{object.GetAnnotations()[pipeline.ExperimentAnnotation]}
	case owner.APIVersion == v1alpha1.GroupVersion.String() && owner.Kind == "Experiment":
		return []string{owner.Name}
	}
	return nil
}

func setUpExperiments(ctx context.Context, mgr manager.Manager, c *cluster) error {
	toExperiment := handler.EnqueueRequestsFromMapFunc(func(_ context.Context, object client.Object) (requests []reconcile.Request) {
		if name := ownerOf(object); len(name) > 0 && name[0] != "" {
			requests = append(requests, reconcile.Request{NamespacedName: types.NamespacedName{Namespace: object.GetNamespace(), Name: name[0]}})
		}
		return requests
	})
	edits, err := watchConfigMaps(mgr, c)
	err = errors.Join(err, indexByInputs(ctx, mgr),
		mgr.GetFieldIndexer().IndexField(ctx, &v1alpha1.EmulationRun{}, ownerIndex, ownerOf),
		mgr.GetFieldIndexer().IndexField(ctx, &v1alpha1.SimulationRun{}, ownerIndex, ownerOf))
	if err != nil {
		return err
	}
	return builder.ControllerManagedBy(mgr).For(&v1alpha1.Experiment{}).
		Watches(&v1alpha1.EmulationRun{}, toExperiment).Watches(&v1alpha1.SimulationRun{}, toExperiment).Watches(&corev1.ConfigMap{}, toExperiment).WatchesRawSource(edits).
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
		if err := errors.Join(r.adopt(ctx, experiment, run), r.passOnSuspend(ctx, run, experiment.Spec.Suspend)); err != nil {
			return reconcile.Result{}, err
		}
	}
	state, err := r.recall(ctx, experiment)
	if err != nil {
		return reconcile.Result{}, err
	}
	digests, held, err := r.digestFiles(ctx, experiment)
	if held != nil || err != nil {
		return r.report(ctx, experiment, before, orZero(held), err)
	}

	pipeline.Tick(experiment, r.now())
	plan := pipeline.Next(experiment, digests, pipeline.Runs{
		Emulation:  lookUp[v1alpha1.EmulationRun](ctx, r, experiment.Namespace, &err),
		Simulation: lookUp[v1alpha1.SimulationRun](ctx, r, experiment.Namespace, &err),
		Own:        slices.Collect(maps.Values(owned)),
	}, r.now())
	experiment.Status = plan.Status
	for name, marks := range plan.Marks {
		if run := owned[name]; run != nil {
			err = errors.Join(err, r.annotate(ctx, run, marks))
		}
	}
	if err == nil && plan.Current != nil {
		err = r.startRun(ctx, before, experiment, plan.Current, owned[plan.Current.GetName()])
	}
	result, err := r.report(ctx, experiment, before, plan.State, err)
	if err != nil {
		return result, err
	}
	r.explain(ctx, before, experiment, owned)
	if next := experiment.Status.NextScheduleTime; next != nil {
		result.RequeueAfter = max(next.Sub(r.now()), time.Millisecond)
	}
	return result, errors.Join(r.remember(ctx, experiment, state), r.prune(ctx, experiment, plan, owned))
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
	mine := []client.ListOption{client.InNamespace(experiment.Namespace), client.MatchingFields{ownerIndex: experiment.Name}}
	err := errors.Join(r.List(ctx, &emulations, mine...), r.List(ctx, &simulations, mine...))
	// The cache may not show the runs that were restored just before a new Experiment.
	if err == nil && len(emulations.Items) == 0 && len(experiment.Status.Conditions) == 0 {
		marks := &metav1.PartialObjectMetadataList{}
		marks.SetGroupVersionKind(v1alpha1.GroupVersion.WithKind("EmulationRunList"))
		err = r.live.List(ctx, marks, client.InNamespace(experiment.Namespace), client.MatchingLabels{build.ManagedByLabel: build.Manager})
		if slices.ContainsFunc(marks.Items, func(run metav1.PartialObjectMetadata) bool { return slices.Contains(ownerOf(&run), experiment.Name) }) {
			return nil, errStale
		}
	}
	owned := map[string]kinds.Object{}
	for _, run := range appendAll(appendAll(nil, emulations.Items), simulations.Items) {
		if run.GetDeletionTimestamp() == nil {
			owned[run.GetName()] = run
		}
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

// startRun creates the run that the Experiment waits for, or passes a retry on to it.
func (r experiments) startRun(ctx context.Context, before, experiment *v1alpha1.Experiment, wanted, existing kinds.Object) error {
	token := experiment.Annotations[v1alpha1.RetryAnnotation]
	if existing != nil && token != "" && token != existing.GetAnnotations()[v1alpha1.RetryAnnotation] {
		return r.annotate(ctx, existing, map[string]string{v1alpha1.RetryAnnotation: token})
	} else if existing != nil || experiment.Spec.Suspend {
		return nil
	}
	// A retry that was asked for before this run existed is not for it.
	if token != "" {
		wanted.GetAnnotations()[v1alpha1.RetryAnnotation] = token
	}
	wanted.SetLabels(map[string]string{build.ManagedByLabel: build.Manager})
	wanted.SetOwnerReferences(ownedBy(experiment))
	if err := r.ensure(ctx, wanted); err != nil || wanted.GetUID() == "" {
		return err
	}
	r.decide(ctx, experiment, "RunCreated", "created %s, since %s", kinds.Describe(wanted), causeOf(before, experiment, wanted))
	return nil
}

func ownedBy(experiment *v1alpha1.Experiment) []metav1.OwnerReference {
	return []metav1.OwnerReference{*metav1.NewControllerRef(experiment, v1alpha1.GroupVersion.WithKind("Experiment"))}
}

// prune stops the runs that an edit has overtaken. Finished ones stay until the Experiment has
// finished too, since the next edit may bring them back.
func (r experiments) prune(ctx context.Context, experiment *v1alpha1.Experiment, plan pipeline.Plan, owned map[string]kinds.Object) error {
	kept, finished := pipeline.Kept(experiment.Status), conditions.Of(experiment.Status.RunStatus).Final
	kept[plan.Resumed], kept[string(experiment.Spec.Regression.Baseline)] = true, true
	// A run that has no status yet may be restored, and about to find its results.
	isSettled := func(run kinds.Object) bool { return run == nil || len(kinds.RunStatusOf(run).Conditions) > 0 }
	// While the plan is held up at an earlier step, it may yet come to a measurement that is under way.
	current, measuresAnother := plan.Current.(*v1alpha1.EmulationRun)
	measuresAnother = measuresAnother && isSettled(owned[current.Name])
	for name, run := range owned {
		_, measures := run.(*v1alpha1.EmulationRun)
		ended, why := conditions.Of(*kinds.RunStatusOf(run)).Final, "it is beyond historyLimit"
		if kept[name] || !isSettled(run) || !finished && (ended || measures && !measuresAnother) {
			continue
		} else if !ended {
			why = "an edit of the spec has made it obsolete"
		}
		if err := r.remove(ctx, run); err != nil {
			return err
		}
		r.decide(ctx, experiment, "RunDeleted", "deleted %s, since %s", kinds.Describe(run), why)
	}
	return nil
}
