package diagnose

import (
	"testing"

	corev1 "k8s.io/api/core/v1"
	kubevirtv1 "kubevirt.io/api/core/v1"
	"sigs.k8s.io/yaml"

	"emusim.io/emusim/internal/testkit"
)

// The cases are faults that KubeVirt's users have reported.
func TestVMI(t *testing.T) {
	const running = "{phase: Running, podIP: 10.1.1.9}"
	tests := map[string]struct {
		vmi, launcher string
		want          Finding
	}{
		"no node has KVM": {"{phase: Scheduling, conditions: [{type: PodScheduled, status: 'False', message: Insufficient devices.kubevirt.io/kvm}]}", "{}",
			Finding{WaitingReason: "cannot be scheduled: Insufficient devices.kubevirt.io/kvm"}},
		"its status is never updated": {"{}", "{}", Finding{WaitingReason: "is in phase Pending"}},
		"its pod is refused": {"{phase: Pending, conditions: [{type: Synchronized, status: 'False', reason: FailedCreate, message: name too long}]}", "{}",
			Finding{WaitingReason: "cannot start: FailedCreate: name too long"}},
		"a disk's init container fails": {"{phase: Scheduling}", "{initContainerStatuses: [{name: volumeroot-init, state: {terminated: {exitCode: 1, reason: Error, message: empty}}}]}",
			Finding{WaitingReason: "ended: container volumeroot-init exited with code 1 (Error): empty"}},
		"the guest's own address leaks": {"{phase: Running, interfaces: [{name: default, ipAddress: 192.0.2.2}]}", running, Finding{IP: "10.1.1.9"}},
		"its address vanishes":          {"{phase: Running, interfaces: [{ipAddress: 172.17.0.1}, {name: default}]}", running, Finding{IP: "10.1.1.9"}},
		"it has an address":             {"{phase: Running, nodeName: a, interfaces: [{name: default, ipAddress: 10.0.2.7}]}", "{}", Finding{Node: "a", IP: "10.0.2.7"}},
		"IPv6 comes first":              {"{phase: Running}", "{podIP: 'fd00::7', podIPs: [{ip: 'fd00::7'}, {ip: 10.1.1.9}]}", Finding{IP: "10.1.1.9"}},
		"there is only IPv6":            {"{phase: Running, interfaces: [{name: default, ipAddresses: ['fd10:0:2::2', 'fd00::7']}]}", "{}", Finding{IP: "fd00::7"}},
		"its node is dead": {"{phase: Running, conditions: [{type: Ready, status: 'False', reason: PodTerminating}]}", running,
			Finding{IP: "10.1.1.9", FailureReason: "is no longer ready: PodTerminating"}},
		"it migrates": {"{phase: Running, migrationState: {targetNode: b}}", running, Finding{IP: "10.1.1.9", FailureReason: "was migrated"}},
		"its launcher runs out of memory": {"{phase: Failed}", "{containerStatuses: [{name: compute, state: {terminated: {exitCode: 137, reason: OOMKilled}}}]}",
			Finding{WaitingReason: "ended: container compute exited with code 137 (OOMKilled)", FailureReason: "is Failed: ended: container compute exited with code 137 (OOMKilled)"}},
		"its launcher is evicted": {"{phase: Failed}", "{phase: Failed, reason: Evicted, message: low on ephemeral-storage}",
			Finding{WaitingReason: "ended: Evicted: low on ephemeral-storage", FailureReason: "is Failed: ended: Evicted: low on ephemeral-storage"}},
		"the guest powers off": {"{phase: Succeeded}", "{}", Finding{WaitingReason: "is in phase Succeeded", FailureReason: "is Succeeded"}},
	}
	for name, test := range tests {
		var vmi kubevirtv1.VirtualMachineInstance
		var launcher corev1.Pod
		testkit.Must(t, yaml.UnmarshalStrict([]byte(test.vmi), &vmi.Status))
		testkit.Must(t, yaml.UnmarshalStrict([]byte(test.launcher), &launcher.Status))
		if got := VMI(&vmi, &launcher, true); got != test.want {
			t.Errorf("%s: got %+v, want %+v", name, got, test.want)
		}
	}
}

func TestAVMIsScheduledWhenItsLauncherIs(t *testing.T) {
	pulling := &corev1.Pod{Spec: corev1.PodSpec{NodeName: "a"}}
	if got := VMI(&kubevirtv1.VirtualMachineInstance{}, pulling, false); got.Node != "a" {
		t.Errorf("got %+v", got)
	}
}

func TestWhichRefusalsOfALauncherLast(t *testing.T) {
	for message, want := range map[string]struct{ refused, lasting bool }{
		`pods "virt-launcher-a" is forbidden: exceeded quota: vms`:                                                                                  {true, false},
		`admission webhook "policy" denied the request: not at night`:                                                                               {true, false},
		`Pod "virt-launcher-a" is invalid: spec.containers[0].resources.requests: Invalid value: "2": must be less than or equal to cpu limit of 1`: {true, true},
		"etcdserver: request timed out": {false, false},
	} {
		vmi := &kubevirtv1.VirtualMachineInstance{Status: kubevirtv1.VirtualMachineInstanceStatus{Conditions: []kubevirtv1.VirtualMachineInstanceCondition{
			{Type: kubevirtv1.VirtualMachineInstanceSynchronized, Status: "False", Reason: "FailedCreate", Message: message},
		}}}
		if got, lasting := Refusal(vmi); (got != "") != want.refused || lasting != want.lasting {
			t.Errorf("%s: got %q and %v", message, got, lasting)
		}
	}
}
