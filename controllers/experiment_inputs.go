package controllers

import (
	"context"
	"errors"

	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"sigs.k8s.io/controller-runtime/pkg/cache"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/controller-runtime/pkg/handler"
	"sigs.k8s.io/controller-runtime/pkg/log"
	"sigs.k8s.io/controller-runtime/pkg/manager"
	"sigs.k8s.io/controller-runtime/pkg/reconcile"
	"sigs.k8s.io/controller-runtime/pkg/source"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/control/pipeline"
)

// These find the Experiments that read an object, by its name.
const (
	configMapIndex    = "configMap"
	runReferenceIndex = "runReference"
)

func indexByInputs(ctx context.Context, mgr manager.Manager) error {
	index := func(name string, inputs func(v1alpha1.ExperimentSpec) []v1alpha1.ObjectName) error {
		return mgr.GetFieldIndexer().IndexField(ctx, &v1alpha1.Experiment{}, name, func(object client.Object) (names []string) {
			if experiment, ok := object.(*v1alpha1.Experiment); ok {
				for _, input := range inputs(experiment.Spec) {
					names = append(names, string(input))
				}
			}
			return names
		})
	}
	return errors.Join(
		index(configMapIndex, func(spec v1alpha1.ExperimentSpec) []v1alpha1.ObjectName {
			if spec.Data == nil {
				return nil
			}
			return []v1alpha1.ObjectName{spec.Data.ConfigMap}
		}),
		index(runReferenceIndex, func(spec v1alpha1.ExperimentSpec) []v1alpha1.ObjectName {
			return append(pipeline.References(spec.Simulation), spec.Regression.Baseline)
		}))
}

func toReaders[T client.Object](c *cluster, index string) handler.TypedEventHandler[T, reconcile.Request] {
	return handler.TypedEnqueueRequestsFromMapFunc(func(ctx context.Context, input T) (requests []reconcile.Request) {
		var list v1alpha1.ExperimentList
		if err := c.List(ctx, &list, client.InNamespace(input.GetNamespace()), client.MatchingFields{index: input.GetName()}, client.UnsafeDisableDeepCopy); err != nil {
			log.FromContext(ctx).Error(err, "finding the Experiments that read an object", "name", input.GetName())
		}
		for i := range list.Items {
			requests = append(requests, reconcile.Request{NamespacedName: client.ObjectKeyFromObject(&list.Items[i])})
		}
		return requests
	})
}

// watchConfigMaps wakes an Experiment when its files change. Users' ConfigMaps carry no label of
// ours, so they have a cache of their own, which keeps nothing of them but their names.
func watchConfigMaps(mgr manager.Manager, c *cluster) (source.Source, error) {
	names, err := cache.New(mgr.GetConfig(), cache.Options{
		HTTPClient: mgr.GetHTTPClient(), Scheme: mgr.GetScheme(), Mapper: mgr.GetRESTMapper(), DefaultNamespaces: c.options.namespaces(),
		DefaultTransform: func(object any) (any, error) {
			if full, ok := object.(*metav1.PartialObjectMetadata); ok {
				full.ObjectMeta = metav1.ObjectMeta{Namespace: full.Namespace, Name: full.Name, ResourceVersion: full.ResourceVersion}
			}
			return object, nil
		},
	})
	if err != nil {
		return nil, err
	}
	kind := &metav1.PartialObjectMetadata{}
	kind.SetGroupVersionKind(corev1.SchemeGroupVersion.WithKind("ConfigMap"))
	return source.Kind(names, kind, toReaders[*metav1.PartialObjectMetadata](c, configMapIndex)), mgr.Add(names)
}
