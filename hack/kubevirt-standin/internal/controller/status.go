package controller

import (
	"time"

	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	virtv1 "kubevirt.io/api/core/v1"

	"emusim.io/emusim/hack/kubevirt-standin/internal/guest"
	"emusim.io/emusim/hack/kubevirt-standin/internal/launcher"
)

// startTimeout is how long virt-launcher waits for its guest to start.
const startTimeout = 240 * time.Second

// An observation is what one reconciliation found.
type observation struct {
	pod                         *corev1.Pod
	guest                       guest.State
	createFailure, startFailure error
	now                         metav1.Time
}

// updateStatus moves the VMI on by at most one phase, so that watchers see each of them.
func updateStatus(vmi *virtv1.VirtualMachineInstance, seen observation) {
	if phase := nextPhase(vmi, seen); phase != vmi.Status.Phase {
		vmi.Status.Phase = phase
		vmi.Status.PhaseTransitionTimestamps = append(vmi.Status.PhaseTransitionTimestamps,
			virtv1.VirtualMachineInstancePhaseTransitionTimestamp{Phase: phase, PhaseTransitionTimestamp: seen.now})
	}
	if vmi.IsScheduled() {
		vmi.Status.NodeName = seen.pod.Spec.NodeName
		metav1.SetMetaDataLabel(&vmi.ObjectMeta, virtv1.NodeNameLabel, seen.pod.Spec.NodeName)
	}
	if interfaces := vmi.Spec.Domain.Devices.Interfaces; vmi.IsRunning() && seen.pod != nil && len(interfaces) > 0 {
		ip := seen.pod.Status.PodIP
		vmi.Status.Interfaces = []virtv1.VirtualMachineInstanceNetworkInterface{{Name: interfaces[0].Name, IP: ip, IPs: []string{ip}}}
	}
	updateConditions(vmi, seen)
}

func nextPhase(vmi *virtv1.VirtualMachineInstance, seen observation) virtv1.VirtualMachineInstancePhase {
	switch {
	case vmi.IsFinal():
		return vmi.Status.Phase
	case seen.guest.IsAlive():
		return virtv1.Running
	case seen.guest == guest.PoweredOff:
		return virtv1.Succeeded
	case seen.guest == guest.Crashed || vmi.IsRunning() || vmi.DeletionTimestamp != nil:
		return virtv1.Failed
	case vmi.IsUnprocessed() && seen.pod == nil:
		return virtv1.Pending
	case vmi.IsUnprocessed():
		return virtv1.Scheduling
	case isEnding(seen.pod) || seen.startFailure != nil && timeInPhase(vmi, seen.now) > startTimeout:
		return virtv1.Failed
	case launcher.IsUp(seen.pod):
		return virtv1.Scheduled
	default:
		return vmi.Status.Phase
	}
}

func isEnding(pod *corev1.Pod) bool {
	return pod == nil || pod.DeletionTimestamp != nil || pod.Status.Phase == corev1.PodSucceeded || pod.Status.Phase == corev1.PodFailed
}

func timeInPhase(vmi *virtv1.VirtualMachineInstance, now metav1.Time) time.Duration {
	transitions := vmi.Status.PhaseTransitionTimestamps
	return now.Sub(transitions[len(transitions)-1].PhaseTransitionTimestamp.Time)
}
