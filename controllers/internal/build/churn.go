package build

import (
	"slices"

	corev1 "k8s.io/api/core/v1"
	networkingv1 "k8s.io/api/networking/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/labels"
	"k8s.io/apimachinery/pkg/util/intstr"
	kubevirtv1 "kubevirt.io/api/core/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/control/vmtemplate"
	"emusim.io/emusim/internal/worker/provider"
)

// ChurnWorker returns the Pod or VMI for a request that provider.CheckDesired has passed.
func (r Run) ChurnWorker(request provider.Request, spec v1alpha1.EmulationRunSpec, template vmtemplate.Template) client.Object {
	nodes, _ := provider.Locate(spec.Churn, request.Place)
	if spec.Workers.Provider != v1alpha1.ProviderKubeVirt {
		spec.Workers.NodeSelector = labels.Merge(spec.Workers.NodeSelector, nodes.NodeSelector)
		pod := r.WorkerPod(request.ID, spec.Workers)
		pod.Spec.Affinity = pinned(pod.Spec.Affinity, request.Node)
		return pod
	}
	vmi := r.WorkerVMI(request.ID, spec.Workers, template)
	vmi.Spec.NodeSelector, vmi.Spec.Affinity = labels.Merge(vmi.Spec.NodeSelector, nodes.NodeSelector), pinned(vmi.Spec.Affinity, request.Node)
	nic := &vmi.Spec.Domain.Devices.Interfaces[0]
	for _, port := range peerPorts(spec.Churn) {
		nic.Ports = append(nic.Ports, kubevirtv1.Port{Protocol: string(*port.Protocol), Port: port.Port.IntVal})
	}
	return vmi
}

// pinned goes through the scheduler, unlike a pod's nodeName, so a full node is reported as such.
// The node that a pool names takes the place of a pattern's node affinity.
func pinned(affinity *corev1.Affinity, node string) *corev1.Affinity {
	if node == "" {
		return affinity
	}
	if affinity == nil {
		affinity = &corev1.Affinity{}
	}
	byName := corev1.NodeSelectorRequirement{Key: metav1.ObjectNameField, Operator: corev1.NodeSelectorOpIn, Values: []string{node}}
	affinity.NodeAffinity = &corev1.NodeAffinity{RequiredDuringSchedulingIgnoredDuringExecution: &corev1.NodeSelector{
		NodeSelectorTerms: []corev1.NodeSelectorTerm{{MatchFields: []corev1.NodeSelectorRequirement{byName}}},
	}}
	return affinity
}

// peerPorts returns those of every role, since the operator does not know which role a worker will have.
func peerPorts(churn *v1alpha1.Churn) (ports []networkingv1.NetworkPolicyPort) {
	if churn == nil {
		return nil
	}
	var numbers []int32
	for _, application := range churn.Applications {
		for _, role := range application.Roles {
			numbers = append(numbers, role.Ports...)
		}
	}
	slices.Sort(numbers)
	for _, number := range slices.Compact(numbers) {
		for _, protocol := range []corev1.Protocol{corev1.ProtocolTCP, corev1.ProtocolUDP} {
			ports = append(ports, networkingv1.NetworkPolicyPort{Protocol: &protocol, Port: new(intstr.FromInt32(number))})
		}
	}
	return ports
}

// peerRules lets the workers of a churn run reach each other at their roles' ports.
func (r Run) peerRules() []networkingv1.NetworkPolicyIngressRule {
	run, ok := r.Object.(*v1alpha1.EmulationRun)
	if !ok || len(peerPorts(run.Spec.Churn)) == 0 {
		return nil
	}
	peers := networkingv1.NetworkPolicyPeer{PodSelector: &metav1.LabelSelector{MatchLabels: r.labels(Worker)}}
	return []networkingv1.NetworkPolicyIngressRule{{From: []networkingv1.NetworkPolicyPeer{peers}, Ports: append(peerPorts(run.Spec.Churn), tunnel)}}
}
