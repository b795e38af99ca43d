package controller

import (
	"slices"

	corev1 "k8s.io/api/core/v1"
	virtv1 "kubevirt.io/api/core/v1"

	"emusim.io/emusim/hack/kubevirt-standin/internal/guest"
)

type condition = virtv1.VirtualMachineInstanceCondition

func updateConditions(vmi *virtv1.VirtualMachineInstance, seen observation) {
	var conditions []condition
	for _, current := range []*condition{ready(vmi, seen.pod), unscheduled(seen.pod), unsynchronized(seen), paused(seen.guest)} {
		if current == nil {
			continue
		}
		current.LastTransitionTime = seen.now
		// KubeVirt leaves the message alone while the reason stays the same.
		if i := slices.IndexFunc(vmi.Status.Conditions, func(old condition) bool {
			return old.Type == current.Type && old.Status == current.Status && old.Reason == current.Reason
		}); i >= 0 {
			current = &vmi.Status.Conditions[i]
		}
		conditions = append(conditions, *current)
	}
	vmi.Status.Conditions = conditions
}

func ready(vmi *virtv1.VirtualMachineInstance, pod *corev1.Pod) *condition {
	const kind = virtv1.VirtualMachineInstanceReady
	switch {
	case pod == nil:
		return falseCondition(kind, virtv1.PodNotExistsReason, "there is no launcher pod")
	case isEnding(pod):
		return falseCondition(kind, virtv1.PodTerminatingReason, "the launcher pod is ending")
	case !vmi.IsRunning():
		return falseCondition(kind, virtv1.GuestNotRunningReason, "the guest is not running")
	}
	if podReady := podCondition(pod, corev1.PodReady); podReady != nil {
		return &condition{Type: kind, Status: podReady.Status, Reason: podReady.Reason, Message: podReady.Message}
	}
	return falseCondition(kind, virtv1.PodConditionMissingReason, "the launcher pod has no Ready condition")
}

func unscheduled(pod *corev1.Pod) *condition {
	if scheduled := podCondition(pod, corev1.PodScheduled); scheduled != nil && scheduled.Status == corev1.ConditionFalse {
		return falseCondition(virtv1.VirtualMachineInstanceConditionType(corev1.PodScheduled), scheduled.Reason, scheduled.Message)
	}
	return nil
}

func unsynchronized(seen observation) *condition {
	const kind = virtv1.VirtualMachineInstanceSynchronized
	switch {
	case seen.createFailure != nil:
		return falseCondition(kind, "FailedCreate", seen.createFailure.Error())
	case seen.startFailure != nil:
		return falseCondition(kind, "Synchronizing with the Domain failed.", seen.startFailure.Error())
	case seen.pod == nil:
		return nil
	}
	for _, container := range slices.Concat(seen.pod.Status.InitContainerStatuses, seen.pod.Status.ContainerStatuses) {
		if waiting := container.State.Waiting; waiting != nil && (waiting.Reason == "ErrImagePull" || waiting.Reason == "ImagePullBackOff") {
			return falseCondition(kind, waiting.Reason, waiting.Message)
		}
	}
	return nil
}

func paused(state guest.State) *condition {
	if state != guest.Paused {
		return nil
	}
	return &condition{Type: virtv1.VirtualMachineInstancePaused, Status: corev1.ConditionTrue, Reason: "PausedByUser", Message: "paused on request"}
}

func falseCondition(kind virtv1.VirtualMachineInstanceConditionType, reason, message string) *condition {
	return &condition{Type: kind, Status: corev1.ConditionFalse, Reason: reason, Message: message}
}

func podCondition(pod *corev1.Pod, kind corev1.PodConditionType) *corev1.PodCondition {
	if pod == nil {
		return nil
	}
	for i := range pod.Status.Conditions {
		if pod.Status.Conditions[i].Type == kind {
			return &pod.Status.Conditions[i]
		}
	}
	return nil
}
