package controller

import (
	"context"
	"errors"

	apierrors "k8s.io/apimachinery/pkg/api/errors"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/types"
	virtv1 "kubevirt.io/api/core/v1"

	"emusim.io/emusim/hack/kubevirt-standin/internal/guest"
)

// SetPaused pauses or unpauses a VMI. As in KubeVirt, its conditions follow a moment later.
func (c *Controller) SetPaused(ctx context.Context, key types.NamespacedName, paused bool) error {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	vmi, err := c.client.VirtualMachineInstance(key.Namespace).Get(ctx, key.Name, metav1.GetOptions{})
	if err != nil {
		return err
	}
	kind, state := virtv1.Resource("virtualmachineinstance"), c.guests[key].State()
	switch {
	case !vmi.IsRunning() || !state.IsAlive():
		return apierrors.NewConflict(kind, key.Name, errors.New("VMI is not running"))
	case paused && vmi.Spec.LivenessProbe != nil:
		return apierrors.NewForbidden(kind, key.Name, errors.New("a VMI with a liveness probe cannot be paused"))
	case paused && state == guest.Paused:
		return apierrors.NewConflict(kind, key.Name, errors.New("VMI is already paused"))
	case !paused && state != guest.Paused:
		return apierrors.NewConflict(kind, key.Name, errors.New("VMI is not paused"))
	}
	defer c.queue.Add(key)
	return c.guests[key].SetPaused(paused)
}
