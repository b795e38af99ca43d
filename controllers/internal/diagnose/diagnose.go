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
	"emusim.io/emusim/internal/control/preflight"
	"emusim.io/emusim/internal/control/vmtemplate"
	"emusim.io/emusim/internal/worker/agent"
)

// guestNetworks are what a guest sees behind masquerade. qemu-guest-agent can leak them into the status.
var guestNetworks = []netip.Prefix{netip.MustParsePrefix(build.GuestNetwork), netip.MustParsePrefix("fd10:0:2::/120")}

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
	// A VMI names its node only once its images are pulled.
	f := Finding{Node: cmp.Or(vmi.Status.NodeName, pod.Node), WaitingReason: cmp.Or(pod.WaitingReason, pod.FailureReason)}
	if vmi.Status.Phase == kubevirtv1.Running {
		f.IP = guestIP(vmi, launcher)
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

// Refusal says why a VM's launcher pod was refused, or nothing. KubeVirt itself would try for ever.
// A quota may have room later. Any other refusal lasts until someone changes a setting.
func Refusal(vmi *kubevirtv1.VirtualMachineInstance) (reason string, lasting bool) {
	for _, condition := range vmi.Status.Conditions {
		message := condition.Message
		says := func(words ...string) bool {
			return slices.ContainsFunc(words, func(word string) bool { return strings.Contains(message, word) })
		}
		if condition.Type != kubevirtv1.VirtualMachineInstanceSynchronized || condition.Status != corev1.ConditionFalse || condition.Reason != "FailedCreate" ||
			!says("forbidden", "is invalid", "denied the request", "violates PodSecurity") {
			continue
		}
		if says("violates PodSecurity") && says("seccompProfile") {
			message += "; " + preflight.SeccompAdvice
		}
		return sentence("was refused", message), says("is invalid", "violates PodSecurity", "usage per Container", "usage per Pod", "limit to request ratio")
	}
	return "", false
}

// Throttling returns a warning if a launcher's CPU limit leaves nothing for QEMU beside the guest.
func Throttling(vmi *kubevirtv1.VirtualMachineInstance, launcher *corev1.Pod) string {
	if launcher == nil || len(launcher.Spec.Containers) == 0 || vmi.IsCPUDedicated() {
		return ""
	}
	limit, cpus := launcher.Spec.Containers[0].Resources.Limits.Cpu(), vmtemplate.Template{Spec: vmi.Spec}.CPUs()
	if limit.IsZero() || limit.MilliValue() > 1000*cpus {
		return ""
	}
	return fmt.Sprintf("the VMs have a CPU limit of %s, which the guest shares with QEMU, so tasks may have been throttled; "+
		"it comes from a quota on limits.cpu, a LimitRange or the VM in vm.pattern", limit)
}

// guestIP trusts the launcher pod before the VMI. It prefers IPv4, which a guest gets with no setting of its own.
func guestIP(vmi *kubevirtv1.VirtualMachineInstance, launcher *corev1.Pod) (found string) {
	var candidates []string
	if launcher != nil {
		candidates = append(candidates, launcher.Status.PodIP)
		for _, ip := range launcher.Status.PodIPs {
			candidates = append(candidates, ip.IP)
		}
	}
	for _, nic := range vmi.Status.Interfaces {
		if nic.Name == vmtemplate.Network {
			candidates = append(append(candidates, nic.IP), nic.IPs...)
		}
	}
	for _, candidate := range candidates {
		ip, err := netip.ParseAddr(candidate)
		switch {
		case err != nil || slices.ContainsFunc(guestNetworks, func(p netip.Prefix) bool { return p.Contains(ip) }):
		case ip.Is4():
			return candidate
		default:
			found = cmp.Or(found, candidate)
		}
	}
	return found
}

func sentence(claim, detail string) string {
	if detail = strings.TrimSpace(detail); detail == "" {
		return claim
	}
	return claim + ": " + detail
}
