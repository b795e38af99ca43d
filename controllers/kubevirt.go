package controllers

import (
	"context"
	"sync"

	"k8s.io/apimachinery/pkg/api/meta"
	kubevirtv1 "kubevirt.io/api/core/v1"
	kubevirtclient "kubevirt.io/client-go/kubevirt/typed/core/v1"
	"sigs.k8s.io/controller-runtime/pkg/controller"
	"sigs.k8s.io/controller-runtime/pkg/manager"
	"sigs.k8s.io/controller-runtime/pkg/source"
)

// kubeVirtWatch starts watching VMIs when a run first needs them, so that the operator works
// without KubeVirt and picks it up when it appears.
type kubeVirtWatch struct {
	manager    manager.Manager
	controller controller.Controller
	// subresources pauses VMs, which is in an API group that the manager's client cannot reach.
	// Its package claims the flag -v, so klog's flags must not be registered beside it.
	subresources kubevirtclient.VirtualMachineInstancesGetter

	mutex             sync.Mutex
	indexed, watching bool
}

// ensure reports whether VMIs can be read from the cache.
func (k *kubeVirtWatch) ensure(ctx context.Context) (bool, error) {
	k.mutex.Lock()
	defer k.mutex.Unlock()
	if k.watching {
		return true, nil
	}
	kind := kubevirtv1.VirtualMachineInstanceGroupVersionKind
	if _, err := k.manager.GetRESTMapper().RESTMapping(kind.GroupKind(), kind.Version); meta.IsNoMatchError(err) {
		return false, nil
	} else if err != nil {
		return false, err
	}
	vmi := &kubevirtv1.VirtualMachineInstance{}
	if !k.indexed {
		if err := indexByRun(ctx, k.manager, vmi); err != nil {
			return false, err
		}
		k.indexed = true
	}
	err := k.controller.Watch(source.Kind(k.manager.GetCache(), vmi, toRun[*kubevirtv1.VirtualMachineInstance]("EmulationRun")))
	k.watching = err == nil
	return k.watching, err
}
