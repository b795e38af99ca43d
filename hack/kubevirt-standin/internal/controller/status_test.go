package controller

import (
	"errors"
	"fmt"
	"slices"
	"testing"
	"time"

	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	virtv1 "kubevirt.io/api/core/v1"

	"emusim.io/emusim/hack/kubevirt-standin/internal/guest"
)

func TestUpdateStatus(t *testing.T) {
	start := metav1.Now()
	compute := func(state corev1.ContainerState) []corev1.ContainerStatus {
		return []corev1.ContainerStatus{{Name: "compute", ContainerID: "containerd://1", State: state}}
	}
	up := &corev1.Pod{Status: corev1.PodStatus{
		PodIP:             "10.244.0.2",
		ContainerStatuses: compute(corev1.ContainerState{Running: &corev1.ContainerStateRunning{}}),
		Conditions:        []corev1.PodCondition{{Type: corev1.PodReady, Status: corev1.ConditionTrue}},
	}}
	unschedulable := &corev1.Pod{Status: corev1.PodStatus{
		Conditions: []corev1.PodCondition{{Type: corev1.PodScheduled, Status: corev1.ConditionFalse, Reason: "Unschedulable"}},
	}}
	noImage := &corev1.Pod{Status: corev1.PodStatus{
		ContainerStatuses: compute(corev1.ContainerState{Waiting: &corev1.ContainerStateWaiting{Reason: "ErrImagePull"}}),
	}}
	failure, late := errors.New("refused"), metav1.NewTime(start.Add(time.Hour))

	for name, test := range map[string]struct {
		from, to  virtv1.VirtualMachineInstancePhase
		seen      observation
		condition string
	}{
		"pod refused":   {virtv1.Pending, virtv1.Pending, observation{createFailure: failure}, "Synchronized=False FailedCreate"},
		"no node fits":  {virtv1.Pending, virtv1.Scheduling, observation{pod: unschedulable}, "PodScheduled=False Unschedulable"},
		"image missing": {virtv1.Scheduling, virtv1.Scheduling, observation{pod: noImage}, "Synchronized=False ErrImagePull"},
		"pod up":        {virtv1.Scheduling, virtv1.Scheduled, observation{pod: up}, "Ready=False GuestNotRunning"},
		"bad disk":      {virtv1.Scheduled, virtv1.Scheduled, observation{pod: up, startFailure: failure, now: start}, "Ready=False GuestNotRunning"},
		"given up":      {virtv1.Scheduled, virtv1.Failed, observation{pod: up, startFailure: failure, now: late}, "Ready=False GuestNotRunning"},
		"started":       {virtv1.Scheduled, virtv1.Running, observation{pod: up, guest: guest.Running}, "Ready=True "},
		"paused":        {virtv1.Running, virtv1.Running, observation{pod: up, guest: guest.Paused}, "Paused=True PausedByUser"},
		"powered off":   {virtv1.Running, virtv1.Succeeded, observation{pod: up, guest: guest.PoweredOff}, "Ready=False GuestNotRunning"},
		"pod lost":      {virtv1.Running, virtv1.Failed, observation{guest: guest.Crashed}, "Ready=False PodNotExists"},
		"stays final":   {virtv1.Succeeded, virtv1.Succeeded, observation{}, "Ready=False PodNotExists"},
	} {
		t.Run(name, func(t *testing.T) {
			vmi := &virtv1.VirtualMachineInstance{Status: virtv1.VirtualMachineInstanceStatus{
				Phase:                     test.from,
				PhaseTransitionTimestamps: []virtv1.VirtualMachineInstancePhaseTransitionTimestamp{{Phase: test.from, PhaseTransitionTimestamp: start}},
			}}
			updateStatus(vmi, test.seen)
			var conditions []string
			for _, c := range vmi.Status.Conditions {
				conditions = append(conditions, fmt.Sprintf("%s=%s %s", c.Type, c.Status, c.Reason))
			}
			if vmi.Status.Phase != test.to || !slices.Contains(conditions, test.condition) {
				t.Errorf("got %s with %q, want %s with %q", vmi.Status.Phase, conditions, test.to, test.condition)
			}
		})
	}
}
