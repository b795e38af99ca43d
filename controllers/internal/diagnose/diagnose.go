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
	"emusim.io/emusim/internal/agent"
)

// guestNetwork is what a guest sees behind masquerade. qemu-guest-agent can leak it into the status.
var guestNetwork = netip.MustParsePrefix("10.0.2.0/24")

// WasPaused is how a VM is spoiled that has nothing else wrong with it.
const WasPaused = "was paused"

// Finding is the state of a worker or of a Job's pod. Its texts read on from the object's name.
type Finding struct {
	Node string
	// IP is set once there may be something to dial.
	IP string
	// Obstacle says what holds up the start, if that is known.
	Obstacle string
	// Spoiled says why it will not run, or can no longer be trusted to keep time.
	Spoiled string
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
			f.Obstacle = "cannot be scheduled: " + condition.Message
		}
	}
	for _, container := range slices.Concat(pod.Status.ContainerStatuses, pod.Status.InitContainerStatuses) {
		if waiting := container.State.Waiting; waiting != nil && waiting.Message != "" {
			f.Obstacle = fmt.Sprintf("cannot start container %s: %s: %s", container.Name, waiting.Reason, waiting.Message)
		}
		if ended := container.State.Terminated; ended != nil && ended.ExitCode != 0 {
			f.Spoiled = sentence(fmt.Sprintf("ended: container %s exited with code %d (%s)", container.Name, ended.ExitCode, ended.Reason), ended.Message)
		}
	}
	switch {
	case pod.DeletionTimestamp != nil:
		f.Spoiled = "was deleted"
	case pod.Status.Reason != "":
		f.Spoiled = sentence("ended: "+pod.Status.Reason, pod.Status.Message)
	case pod.Status.Phase == corev1.PodFailed || pod.Status.Phase == corev1.PodSucceeded:
		f.Spoiled = cmp.Or(f.Spoiled, "ended")
	}
	return f
}

// VMI examines a VM and its launcher pod, which may be nil. answered says whether its agent has been reached.
func VMI(vmi *kubevirtv1.VirtualMachineInstance, launcher *corev1.Pod, answered bool) Finding {
	var pod Finding
	if launcher != nil {
		pod = Pod(launcher)
	}
	f := Finding{Node: vmi.Status.NodeName, Obstacle: cmp.Or(pod.Obstacle, pod.Spoiled)}
	if vmi.Status.Phase == kubevirtv1.Running {
		f.IP = cmp.Or(interfaceIP(vmi), pod.IP)
	}
	for _, condition := range vmi.Status.Conditions {
		isFalse := condition.Status == corev1.ConditionFalse
		switch {
		case condition.Type == kubevirtv1.VirtualMachineInstanceConditionType(corev1.PodScheduled) && isFalse:
			f.Obstacle = "cannot be scheduled: " + condition.Message
		case condition.Type == kubevirtv1.VirtualMachineInstanceSynchronized && isFalse:
			f.Obstacle = sentence("cannot start: "+condition.Reason, condition.Message)
		case condition.Type == kubevirtv1.VirtualMachineInstancePaused && condition.Status == corev1.ConditionTrue:
			f.Spoiled = WasPaused
		case condition.Type == kubevirtv1.VirtualMachineInstanceReady && isFalse && answered:
			f.Spoiled = cmp.Or(f.Spoiled, sentence("is no longer ready", condition.Reason))
		}
	}
	switch {
	case vmi.DeletionTimestamp != nil:
		f.Spoiled = "was deleted"
	case vmi.IsFinal():
		f.Spoiled = sentence("is "+string(vmi.Status.Phase), cmp.Or(pod.Spoiled, f.Obstacle))
	case vmi.Status.MigrationState != nil:
		f.Spoiled = "was migrated"
	}
	if f.Obstacle == "" && f.IP == "" {
		f.Obstacle = "is in phase " + cmp.Or(string(vmi.Status.Phase), "Pending")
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
