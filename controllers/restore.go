package controllers

import (
	"cmp"
	"context"
	"errors"
	"maps"
	"strconv"
	"strings"

	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/types"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/controllers/internal/build"
	"emusim.io/emusim/internal/control/conditions"
	"emusim.io/emusim/internal/control/kinds"
	"emusim.io/emusim/internal/control/pipeline"
)

// inherit gives a restored run what it had under its earlier UID, and reports whether there was anything. Only objects
// that have no owner count, so a run that is deleted in the usual way and made anew starts afresh.
// release deletes what the earlier run had besides ConfigMaps, Jobs and Pods.
func (c *cluster) inherit(ctx context.Context, run kinds.Object, b build.Run, release func(former build.Run) error) (bool, error) {
	var configMaps corev1.ConfigMapList
	var jobs batchv1.JobList
	var pods corev1.PodList
	for _, list := range []client.ObjectList{&configMaps, &jobs, &pods} {
		if err := c.List(ctx, list, client.InNamespace(run.GetNamespace()), client.MatchingFields{runIndex: b.Kind + "/" + run.GetName()}); err != nil {
			return false, err
		}
	}
	left := map[string][]client.Object{}
	for _, object := range appendAll(appendAll(appendAll(nil, jobs.Items), pods.Items), configMaps.Items) {
		_, isConfigMap := object.(*corev1.ConfigMap)
		uid := object.GetLabels()[build.RunLabel]
		if uid != string(run.GetUID()) && object.GetDeletionTimestamp() == nil && (!isConfigMap || object.GetAnnotations()[build.SpecAnnotation] == b.SpecDigest() || predatesDigests(run, object)) {
			left[uid] = append(left[uid], object)
		}
	}
	for uid, objects := range left {
		former := b
		former.Object, _ = run.DeepCopyObject().(kinds.Object)
		former.Object.SetUID(types.UID(uid))
		objects = append([]client.Object{former.ConfigMap(build.Outputs, nil)}, objects...)
		var err error
		for _, object := range objects {
			if _, isConfigMap := object.(*corev1.ConfigMap); isConfigMap && err == nil {
				err = c.copyConfigMap(ctx, run, object, former, b)
			}
		}
		if err == nil {
			err = errors.Join(release(former), c.remove(ctx, objects...))
		}
		if err != nil {
			return true, err
		}
		c.decide(ctx, run, "Restored", "took over what this run had finished before it was restored")
	}
	return len(left) > 0, nil
}

// predatesDigests passes the ConfigMaps of earlier releases for an Experiment's run, whose name stands for its spec.
func predatesDigests(run kinds.Object, configMap client.Object) bool {
	return configMap.GetAnnotations()[build.SpecAnnotation] == "" && run.GetLabels()[build.ManagedByLabel] == build.Manager
}

func (c *cluster) copyConfigMap(ctx context.Context, run kinds.Object, from client.Object, former, b build.Run) error {
	role := build.Role(from.GetLabels()[build.RoleLabel])
	stored, err := find[corev1.ConfigMap](ctx, c.live, from.GetNamespace(), from.GetName())
	if stored == nil || role == build.WorkerStatuses {
		return err
	}
	var numbers []int
	if number, err := strconv.Atoi(strings.TrimPrefix(stored.Name, former.Name(role)+"-")); err == nil {
		numbers = []int{number}
	}
	own := b.ConfigMap(role, stored.Data, numbers...)
	maps.Copy(own.Annotations, stored.Annotations)
	own.BinaryData, own.Immutable = stored.BinaryData, stored.Immutable
	// A run that came back before its ConfigMaps has begun anew. That start gives way, unless it has got somewhere.
	status := kinds.RunStatusOf(run)
	if status.StartTime != nil && !conditions.Of(*status).Final && cmp.Or(status.Progress, &v1alpha1.Progress{}).Done == 0 {
		if err := errors.Join(c.removeJobs(ctx, b, build.Driver), c.removeJobs(ctx, b, build.Simulator), c.remove(ctx, own)); err != nil {
			return err
		}
	}
	return c.ensure(ctx, own)
}

// awaitExperiment keeps a restored run from starting anything before its Experiment is back, which may no longer want it.
func awaitExperiment(run kinds.Object) *conditions.State {
	name := run.GetAnnotations()[pipeline.ExperimentAnnotation]
	if name == "" || metav1.GetControllerOfNoCopy(run) != nil || kinds.RunStatusOf(run).StartTime != nil {
		return nil
	}
	return new(conditions.Working(v1alpha1.ReasonWaitingForInput, "this run belongs to Experiment %s, which does not exist", name))
}
