package controller

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/api/equality"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/types"
	virtv1 "kubevirt.io/api/core/v1"

	"emusim.io/emusim/hack/kubevirt-standin/internal/guest"
	"emusim.io/emusim/hack/kubevirt-standin/internal/launcher"
)

func (c *Controller) reconcile(ctx context.Context, key types.NamespacedName) error {
	vmis := c.client.VirtualMachineInstance(key.Namespace)
	vmi, err := vmis.Get(ctx, key.Name, metav1.GetOptions{})
	if apierrors.IsNotFound(err) {
		c.dropGuest(key)
		return nil
	}
	if err != nil {
		return err
	}
	if c.guests[key].owner != vmi.UID {
		c.dropGuest(key)
	}
	pod, err := c.findPod(ctx, vmi)
	if err != nil {
		return err
	}

	seen := observation{pod: pod, now: metav1.Now()}
	switch {
	case vmi.DeletionTimestamp != nil || vmi.IsFinal():
	case vmi.IsUnprocessed() && pod == nil:
		seen.pod, seen.createFailure = c.createPod(ctx, vmi)
	case vmi.IsScheduled() && !isEnding(pod) && c.guests[key].Guest == nil:
		seen.startFailure = c.startGuest(key, vmi, pod)
	}
	stopIfDue(c.guests[key].Guest, vmi, pod)
	seen.guest = c.guests[key].State()

	updated := vmi.DeepCopy()
	updateStatus(updated, seen)
	if vmi.IsFinal() && pod == nil {
		updated.Finalizers = slices.DeleteFunc(updated.Finalizers, func(name string) bool { return name == virtv1.VirtualMachineInstanceFinalizer })
	}
	if !equality.Semantic.DeepEqual(vmi, updated) {
		_, err = vmis.Update(ctx, updated, metav1.UpdateOptions{})
	}
	return errors.Join(err, seen.createFailure, seen.startFailure, c.syncPod(ctx, vmi, seen))
}

func (c *Controller) findPod(ctx context.Context, vmi *virtv1.VirtualMachineInstance) (*corev1.Pod, error) {
	selector := virtv1.CreatedByLabel + "=" + string(vmi.UID)
	pods, err := c.client.CoreV1().Pods(vmi.Namespace).List(ctx, metav1.ListOptions{LabelSelector: selector})
	if err != nil || len(pods.Items) == 0 {
		return nil, err
	}
	return &pods.Items[0], nil
}

func (c *Controller) createPod(ctx context.Context, vmi *virtv1.VirtualMachineInstance) (*corev1.Pod, error) {
	pod, err := c.pods.Pod(vmi)
	if err == nil {
		pod, err = c.client.CoreV1().Pods(vmi.Namespace).Create(ctx, pod, metav1.CreateOptions{})
	}
	if err != nil {
		return nil, fmt.Errorf("failed to create the launcher pod: %w", err)
	}
	return pod, nil
}

// syncPod deletes the pod of a deleted VMI, and otherwise keeps its readiness gate in step with the guest.
func (c *Controller) syncPod(ctx context.Context, vmi *virtv1.VirtualMachineInstance, seen observation) error {
	pods, pod := c.client.CoreV1().Pods(vmi.Namespace), seen.pod
	if pod == nil || pod.DeletionTimestamp != nil {
		return nil
	}
	if vmi.DeletionTimestamp != nil {
		return pods.Delete(ctx, pod.Name, metav1.DeleteOptions{})
	}
	unpaused := corev1.ConditionTrue
	if seen.guest == guest.Paused {
		unpaused = corev1.ConditionFalse
	}
	if gate := podCondition(pod, virtv1.VirtualMachineUnpaused); gate != nil && gate.Status == unpaused {
		return nil
	}
	patch := fmt.Appendf(nil, `{"status":{"conditions":[{"type":%q,"status":%q}]}}`, virtv1.VirtualMachineUnpaused, unpaused)
	_, err := pods.Patch(ctx, pod.Name, types.StrategicMergePatchType, patch, metav1.PatchOptions{}, "status")
	return err
}

func (c *Controller) startGuest(key types.NamespacedName, vmi *virtv1.VirtualMachineInstance, pod *corev1.Pod) error {
	sandbox, err := launcher.FindSandbox(pod)
	if err != nil {
		return err
	}
	started, err := guest.Start(vmi, sandbox, func() { c.queue.Add(key) })
	if err != nil {
		return err
	}
	c.guests[key] = ownedGuest{started, vmi.UID}
	return nil
}

func stopIfDue(g *guest.Guest, vmi *virtv1.VirtualMachineInstance, pod *corev1.Pod) {
	switch {
	case !g.State().IsAlive():
	case pod == nil || !launcher.IsUp(pod):
		g.Kill()
	case vmi.DeletionTimestamp != nil || pod.DeletionTimestamp != nil:
		seconds := virtv1.DefaultGracePeriodSeconds
		if vmi.Spec.TerminationGracePeriodSeconds != nil {
			seconds = *vmi.Spec.TerminationGracePeriodSeconds
		}
		g.ShutDown(time.Duration(seconds) * time.Second)
	}
}
