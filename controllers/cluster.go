package controllers

import (
	"context"
	"fmt"
	"regexp"
	"runtime"
	"strings"
	"time"

	corev1 "k8s.io/api/core/v1"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/types"
	corev1client "k8s.io/client-go/kubernetes/typed/core/v1"
	"k8s.io/client-go/tools/events"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/controller-runtime/pkg/handler"
	"sigs.k8s.io/controller-runtime/pkg/manager"
	"sigs.k8s.io/controller-runtime/pkg/reconcile"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/controllers/internal/build"
	"emusim.io/emusim/internal/control/kinds"
	"emusim.io/emusim/internal/control/kubeapi"
	"emusim.io/emusim/internal/control/names"
	"emusim.io/emusim/internal/control/policy"
)

const (
	// runIndex finds the objects of a run by its UID, and those without an owner by its kind and name too.
	runIndex = "run"
	// concurrentReconciles is for each kind.
	concurrentReconciles = 4
)

// cluster is what the reconcilers share.
type cluster struct {
	// Client reads from the cache, and live from the API server.
	client.Client
	live client.Reader
	pods corev1client.PodsGetter
	// api reaches what may not be installed.
	api     kubeapi.Client
	events  events.EventRecorder
	options Options
	now     func() time.Time
}

func (c *cluster) builder(run kinds.Object, options v1alpha1.RunOptions) build.Run {
	return build.Run{Kind: kinds.KindOf(run), Object: run, Options: options, Image: c.options.Image, PullPolicy: c.options.PullPolicy, Architecture: runtime.GOARCH}
}

// forPods adds to a builder what the namespace demands of pods, and how its data can be shared.
func (c *cluster) forPods(ctx context.Context, b build.Run) (_ build.Run, err error) {
	b.Claims = map[v1alpha1.ObjectName]policy.Sharing{}
	if b.Namespace, err = policy.Read(ctx, c.api, b.Object.GetNamespace()); err != nil || b.Options.Data == nil || b.Options.Data.PersistentVolumeClaim == "" {
		return b, err
	}
	name := b.Options.Data.PersistentVolumeClaim
	claim, err := find[corev1.PersistentVolumeClaim](ctx, c.live, b.Object.GetNamespace(), string(name))
	if claim != nil { // the scheduler tells of one that is missing
		b.Claims[name] = policy.SharingOf(*claim)
	}
	return b, err
}

func indexByRun(ctx context.Context, mgr manager.Manager, kind client.Object) error {
	return mgr.GetFieldIndexer().IndexField(ctx, kind, runIndex, func(object client.Object) []string {
		if len(object.GetOwnerReferences()) == 0 {
			return []string{object.GetLabels()[build.RunLabel], object.GetAnnotations()[build.RunAnnotation]}
		}
		return []string{object.GetLabels()[build.RunLabel]}
	})
}

// toRun wakes the run of some kind that an object belongs to, however many owners lie between them.
func toRun[T client.Object](kind string) handler.TypedEventHandler[T, reconcile.Request] {
	return handler.TypedEnqueueRequestsFromMapFunc(func(_ context.Context, object T) []reconcile.Request {
		name, ok := strings.CutPrefix(object.GetAnnotations()[build.RunAnnotation], kind+"/")
		if !ok {
			return nil
		}
		return []reconcile.Request{{NamespacedName: types.NamespacedName{Namespace: object.GetNamespace(), Name: name}}}
	})
}

// listOwned reads a run's objects of one role from the cache.
func (c *cluster) listOwned(ctx context.Context, run build.Run, role build.Role, list client.ObjectList) error {
	return c.List(ctx, list, client.InNamespace(run.Object.GetNamespace()),
		client.MatchingFields{runIndex: string(run.Object.GetUID())}, client.MatchingLabels{build.RoleLabel: string(role)})
}

// configMap returns a run's ConfigMap from the cache, or nil.
func (c *cluster) configMap(ctx context.Context, run build.Run, role build.Role) (*corev1.ConfigMap, error) {
	return find[corev1.ConfigMap](ctx, c, run.Object.GetNamespace(), run.Name(role))
}

// find returns nil for an object that does not exist.
func find[T any, P interface {
	*T
	client.Object
}](ctx context.Context, reader client.Reader, namespace, name string) (P, error) {
	object := P(new(T))
	if err := reader.Get(ctx, types.NamespacedName{Namespace: namespace, Name: name}, object); err != nil {
		return nil, client.IgnoreNotFound(err)
	}
	return object, nil
}

// ensure creates objects in order. Their names are fixed, so one that exists is the one that is meant.
func (c *cluster) ensure(ctx context.Context, objects ...client.Object) error {
	for _, object := range objects {
		if err := c.Create(ctx, object); client.IgnoreAlreadyExists(err) != nil {
			return refusal{fmt.Errorf("creating %s %s: %w", kinds.KindOf(object), object.GetName(), err)}
		}
	}
	return nil
}

// refusal is a failure to create something, which the user must hear of: a quota, a policy, a bad value.
type refusal struct{ error }

func (r refusal) Unwrap() error { return r.error }

// permanent reports whether the object itself is at fault, so that trying again is pointless.
func (r refusal) permanent() bool {
	return apierrors.IsInvalid(r.error) || kubeapi.IsTooLarge(r.error)
}

// annotate sets some annotations of an object, and leaves the others.
func (c *cluster) annotate(ctx context.Context, object client.Object, annotations map[string]string) error {
	patch := names.JSON(map[string]any{"metadata": map[string]any{"annotations": annotations}})
	return client.IgnoreNotFound(c.Patch(ctx, object, client.RawPatch(types.MergePatchType, []byte(patch))))
}

// remove deletes objects in order, with what they own.
func (c *cluster) remove(ctx context.Context, objects ...client.Object) error {
	for _, object := range objects {
		if object.GetDeletionTimestamp() != nil {
			continue
		}
		if err := c.Delete(ctx, object, client.PropagationPolicy(metav1.DeletePropagationBackground)); client.IgnoreNotFound(err) != nil {
			return fmt.Errorf("deleting %s %s: %w", kinds.KindOf(object), object.GetName(), err)
		}
	}
	return nil
}

// latestWarning returns what the cluster last complained of about an object, which for a Job that
// cannot create pods is told nowhere else. Evidence that cannot be had is left out.
func (c *cluster) latestWarning(ctx context.Context, object client.Object) string {
	var list corev1.EventList
	selector := client.MatchingFields{"involvedObject.uid": string(object.GetUID()), "type": corev1.EventTypeWarning}
	if err := c.live.List(ctx, &list, client.InNamespace(object.GetNamespace()), selector); err != nil || len(list.Items) == 0 {
		return ""
	}
	latest := list.Items[len(list.Items)-1] // their names end in their time
	for _, event := range list.Items {
		if !bareError.MatchString(event.Message) {
			latest = event
		}
	}
	return latest.Reason + ": " + latest.Message
}

// bareError matches what the kubelet adds after the event that has the cause, such as "Error: ErrImagePull".
var bareError = regexp.MustCompile(`^Error: \w+$`)
