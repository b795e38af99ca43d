package controllers

import (
	"cmp"
	"context"

	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/controllers/internal/build"
	"emusim.io/emusim/internal/control/exchange"
	"emusim.io/emusim/internal/control/kinds"
	"emusim.io/emusim/internal/control/names"
	"emusim.io/emusim/internal/control/pipeline"
)

// A restore gives an Experiment a new UID, and commonly drops its status and the owners of its runs.

// adopt takes over a run that an earlier Experiment of this name has left.
func (r experiments) adopt(ctx context.Context, experiment *v1alpha1.Experiment, run kinds.Object) error {
	if metav1.IsControlledBy(run, experiment) {
		return nil
	}
	// The cache may not show a deletion that is meant to leave the runs behind.
	latest, err := find[v1alpha1.Experiment](ctx, r.live, experiment.Namespace, experiment.Name)
	if err != nil {
		return err
	} else if latest == nil || latest.UID != experiment.UID || latest.DeletionTimestamp != nil {
		return errStale
	}
	before, _ := run.DeepCopyObject().(client.Object)
	run.SetOwnerReferences(ownedBy(experiment))
	if err := r.Patch(ctx, run, client.MergeFrom(before)); err != nil {
		return client.IgnoreNotFound(err)
	}
	r.decide(ctx, experiment, "RunAdopted", "took over %s, which an earlier Experiment of this name has left", kinds.Describe(run))
	return nil
}

func stateName(experiment *v1alpha1.Experiment) string { return names.Derive(experiment.Name, "state") }

// recall gives an Experiment what an earlier one of its name has remembered, and returns that ConfigMap or nil.
func (r experiments) recall(ctx context.Context, experiment *v1alpha1.Experiment) (*corev1.ConfigMap, error) {
	status := &experiment.Status
	stored, err := find[corev1.ConfigMap](ctx, r.readerFor(experiment), experiment.Namespace, stateName(experiment))
	if stored == nil || metav1.IsControlledBy(stored, experiment) && len(status.Conditions) > 0 {
		return stored, err
	}
	state, err := exchange.Decode[exchange.State](stored.Data[exchange.StateKey])
	if err != nil {
		// Such a gate has lost its baseline, and must not take this for a first profile.
		state.Regression = &v1alpha1.RegressionResult{Profile: "(unknown)", Message: "ConfigMap " + stored.Name + " cannot be read: " + err.Error()}
	}
	// The Experiment may have come back before the backup did, and have begun anew.
	if status.Regression == nil || status.Regression.Baseline == "" {
		status.Regression, status.History = state.Regression, state.History
		status.LastScheduleTime = cmp.Or(status.LastScheduleTime, state.LastScheduleTime)
		if len(state.Reruns) > 0 {
			status.Reruns = state.Reruns
		}
	}
	return stored, nil
}

// readerFor passes over the cache for a new Experiment, since what was restored just before it may not be there yet.
func (r experiments) readerFor(experiment *v1alpha1.Experiment) client.Reader {
	if len(experiment.Status.Conditions) == 0 {
		return r.live
	}
	return r
}

// remember keeps, in a ConfigMap, the part of the status that cannot be worked out from the runs.
func (r experiments) remember(ctx context.Context, experiment *v1alpha1.Experiment, stored *corev1.ConfigMap) error {
	status := experiment.Status
	if status.Regression == nil && status.LastScheduleTime == nil && len(status.Reruns)+len(status.History) == 0 {
		return nil
	}
	text, err := exchange.Encode(exchange.State{Regression: status.Regression, History: status.History, Reruns: status.Reruns, LastScheduleTime: status.LastScheduleTime})
	if err != nil {
		return err
	}
	wanted := &corev1.ConfigMap{Data: map[string]string{exchange.StateKey: text}, ObjectMeta: metav1.ObjectMeta{
		Namespace: experiment.Namespace, Name: stateName(experiment), OwnerReferences: ownedBy(experiment),
		Labels:      map[string]string{build.ManagedByLabel: build.Manager, build.RoleLabel: "state"},
		Annotations: map[string]string{pipeline.ExperimentAnnotation: experiment.Name},
	}}
	switch {
	case stored == nil:
		return r.ensure(ctx, wanted)
	case stored.Data[exchange.StateKey] == text && metav1.IsControlledBy(stored, experiment):
		return nil
	default:
		wanted.ResourceVersion = stored.ResourceVersion
		return r.Update(ctx, wanted)
	}
}
