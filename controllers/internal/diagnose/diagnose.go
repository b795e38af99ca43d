// Package diagnose reads, from the status of a Pod or a VMI, where to reach it and what is wrong with it.
package diagnose

import (
	"cmp"
	"fmt"
	"net"
	"net/netip"
	"slices"
	"strings"

	corev1 "k8s.io/api/core/v1"
	kubevirtv1 "kubevirt.io/api/core/v1"

	"emusim.io/emusim/controllers/internal/build"
	"emusim.io/emusim/internal/worker/agent"
)

// guestNetwork is what a guest sees behind masquerade. qemu-guest-agent can leak it into the status.
var guestNetwork = netip.MustParsePrefix("10.0.2.0/24")

// WasPaused is the failure reason of a VM that has nothing else wrong with it.
const WasPaused = "was paused"

// Finding is the state of a worker or of a Job's pod. Its texts read on from the object's name.
type Finding struct {
	Node string
	// IP is set once there may be something to dial.
	IP string
	// WaitingReason says what holds up the start, if that is known.
	WaitingReason string
	// FailureReason says why it will not run, or can no longer be trusted to keep time.
	FailureReason string
}

// AgentAddress is empty while there is nothing to dial.
func (f Finding) AgentAddress() string {
	if f.IP == "" {
		return ""
	}
	return net.JoinHostPort(f.IP, fmt.Sprint(agent.Port))
}

// Pod examines a pod.
func Pod(pod *corev1.Pod) Finding {
	f := Finding{Node: pod.Spec.NodeName}
	if pod.Status.Phase == corev1.PodRunning {
		f.IP = pod.Status.PodIP
	}
	for _, condition := range pod.Status.Conditions {
		if condition.Type == corev1.PodScheduled && condition.Status == corev1.ConditionFalse {
			f.WaitingReason = "cannot be scheduled: " + condition.Message
		}
	}
	for _, container := range slices.Concat(pod.Status.ContainerStatuses, pod.Status.InitContainerStatuses) {
		if waiting := container.State.Waiting; waiting != nil && waiting.Message != "" {
			f.WaitingReason = fmt.Sprintf("cannot start container %s: %s: %s", container.Name, waiting.Reason, waiting.Message)
		}
		if ended := container.State.Terminated; ended != nil && ended.ExitCode != 0 {
			f.FailureReason = sentence(fmt.Sprintf("ended: container %s exited with code %d (%s)", container.Name, ended.ExitCode, ended.Reason), ended.Message)
		}
	}
	switch {
	case pod.DeletionTimestamp != nil:
		f.FailureReason = "was deleted"
	case pod.Status.Reason != "":
		f.FailureReason = sentence("ended: "+pod.Status.Reason, pod.Status.Message)
	case pod.Status.Phase == corev1.PodFailed || pod.Status.Phase == corev1.PodSucceeded:
		f.FailureReason = cmp.Or(f.FailureReason, "ended")
	}
	return f
}

// VMI examines a VM and its launcher pod, which may be nil. answered says whether its agent has been reached.
func VMI(vmi *kubevirtv1.VirtualMachineInstance, launcher *corev1.Pod, answered bool) Finding {
	var pod Finding
	if launcher != nil {
		pod = Pod(launcher)
	}
	f := Finding{Node: vmi.Status.NodeName, WaitingReason: cmp.Or(pod.WaitingReason, pod.FailureReason)}
	if vmi.Status.Phase == kubevirtv1.Running {
		f.IP = cmp.Or(interfaceIP(vmi), pod.IP)
	}
	for _, condition := range vmi.Status.Conditions {
		isFalse := condition.Status == corev1.ConditionFalse
		switch {
		case condition.Type == kubevirtv1.VirtualMachineInstanceConditionType(corev1.PodScheduled) && isFalse:
			f.WaitingReason = "cannot be scheduled: " + condition.Message
		case condition.Type == kubevirtv1.VirtualMachineInstanceSynchronized && isFalse:
			f.WaitingReason = sentence("cannot start: "+condition.Reason, condition.Message)
		case condition.Type == kubevirtv1.VirtualMachineInstancePaused && condition.Status == corev1.ConditionTrue:
			f.FailureReason = WasPaused
		case condition.Type == kubevirtv1.VirtualMachineInstanceReady && isFalse && answered:
			f.FailureReason = cmp.Or(f.FailureReason, sentence("is no longer ready", condition.Reason))
		}
	}
	switch {
	case vmi.DeletionTimestamp != nil:
		f.FailureReason = "was deleted"
	case vmi.IsFinal():
		f.FailureReason = sentence("is "+string(vmi.Status.Phase), cmp.Or(pod.FailureReason, f.WaitingReason))
	case vmi.Status.MigrationState != nil:
		f.FailureReason = "was migrated"
	}
	if f.WaitingReason == "" && f.IP == "" {
		f.WaitingReason = "is in phase " + cmp.Or(string(vmi.Status.Phase), "Pending")
	}
	return f
}

// Refusal says why a VM's launcher pod was refused, as by a quota, or nothing. KubeVirt itself would try for ever.
func Refusal(vmi *kubevirtv1.VirtualMachineInstance) string {
	for _, condition := range vmi.Status.Conditions {
		if condition.Type == kubevirtv1.VirtualMachineInstanceSynchronized && condition.Status == corev1.ConditionFalse &&
			condition.Reason == "FailedCreate" && strings.Contains(condition.Message, "forbidden") {
			return sentence("was refused", condition.Message)
		}
	}
	return ""
}

func interfaceIP(vmi *kubevirtv1.VirtualMachineInstance) string {
	for _, nic := range vmi.Status.Interfaces {
		if ip, err := netip.ParseAddr(nic.IP); nic.Name == build.Network && err == nil && !guestNetwork.Contains(ip) {
			return nic.IP
		}
	}
	return ""
}

func sentence(claim, detail string) string {
	if detail = strings.TrimSpace(detail); detail == "" {
		return claim
	}
	return claim + ": " + detail
}
