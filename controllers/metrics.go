package controllers

import (
	"context"
	"errors"

	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/controller-runtime/pkg/manager"
	ctrlmetrics "sigs.k8s.io/controller-runtime/pkg/metrics"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/controllers/internal/metrics"
	"emusim.io/emusim/internal/control/kinds"
)

// setUpMetrics exports the objects' series from the leader alone, so that replicas do not double them.
func setUpMetrics(mgr manager.Manager) error {
	return mgr.Add(manager.RunnableFunc(func(ctx context.Context) error {
		collector := metrics.Collector(func() ([]kinds.Object, error) {
			var experiments v1alpha1.ExperimentList
			var emulations v1alpha1.EmulationRunList
			var simulations v1alpha1.SimulationRunList
			var err error
			for _, list := range []client.ObjectList{&experiments, &emulations, &simulations} {
				err = errors.Join(err, mgr.GetCache().List(ctx, list, client.UnsafeDisableDeepCopy))
			}
			return appendAll(appendAll(appendAll(nil, experiments.Items), emulations.Items), simulations.Items), err
		})
		if err := ctrlmetrics.Registry.Register(collector); err != nil {
			return err
		}
		<-ctx.Done()
		ctrlmetrics.Registry.Unregister(collector)
		return nil
	}))
}

// appendAll appends a pointer to each item of a list.
func appendAll[T any, P interface {
	*T
	kinds.Object
}](objects []kinds.Object, items []T) []kinds.Object {
	for i := range items {
		objects = append(objects, P(&items[i]))
	}
	return objects
}
