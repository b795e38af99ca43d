package cli_test

import (
	"encoding/json"
	"strings"
	"testing"

	"k8s.io/apimachinery/pkg/apis/meta/v1/unstructured"
	"k8s.io/apimachinery/pkg/types"
	kubevirtv1 "kubevirt.io/api/core/v1"
	cdiv1 "kubevirt.io/containerized-data-importer-api/pkg/apis/core/v1beta1"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/yaml"

	"emusim.io/emusim/internal/control/preflight"
	"emusim.io/emusim/internal/testkit"
)

func node(name, labels, spec, kvm string) string {
	return `{apiVersion: v1, kind: Node, metadata: {name: ` + name + `, labels: {kubevirt.io/schedulable: 'true', ` + labels + `}}, spec: {` + spec + `},
  status: {capacity: {cpu: '16', memory: 64Gi, pods: '110', ephemeral-storage: 100Gi, devices.kubevirt.io/kvm: '` + kvm + `'}}}`
}

func TestPreflight(t *testing.T) {
	s := newShell(t)
	admin := s.startCluster(append(testkit.SchemalessCRDs(kubevirtv1.GroupVersion, "KubeVirt", "VirtualMachine"), testkit.SchemalessCRDs(cdiv1.SchemeGroupVersion, "DataVolume")...)...)
	create := func(manifests ...string) {
		for _, text := range manifests {
			object := &unstructured.Unstructured{}
			testkit.Must(t, yaml.Unmarshal([]byte(text), object))
			if object.GetKind() != "Node" {
				object.SetNamespace("studio")
			}
			testkit.Must(t, admin.Create(t.Context(), object))
			if object.GetKind() == "Node" {
				// No controller lifts the taint that a new node gets.
				testkit.Must(t, yaml.Unmarshal([]byte(text), object))
				testkit.Must(t, admin.Update(t.Context(), object))
			}
		}
	}
	check := func(status int, workers string, fragments ...string) {
		t.Helper()
		s.write("x.yaml", testkit.Manifest("Experiment", "a", "emulation:\n  application: {command: [a]}\n  sweep: {parallelism: [1, 3]}\n  workers: {image: a, "+workers+"}"))
		output := s.run(status, "preflight", "x.yaml", "--context", "work")
		testkit.Contains(t, strings.Join(strings.Fields(output), " "), fragments...)
	}
	const vms = "provider: KubeVirt, cpu: 6, memory: 8Gi"
	check(3, vms, "no KubeVirt resource")
	create(`{apiVersion: kubevirt.io/v1, kind: KubeVirt, metadata: {name: a}, spec: {configuration: {developerConfiguration: {useEmulation: true}}},
  status: {observedKubeVirtVersion: v1.8.4, conditions: [{type: Available, status: 'True'}]}}`, node("soft", "kind: soft", "", "0"))
	check(3, vms, "emulates all VMs in software", "no known problem", "room for 2", "a worker asks for 6007m of cpu, and 16 is free")

	create(node("a", "kind: metal", "", "1k"), node("b", "kind: metal", "taints: [{key: gpu, effect: NoSchedule}]", "1k"),
		"{apiVersion: v1, kind: Pod, metadata: {name: a}, spec: {nodeName: a, containers: [{name: a, image: a, resources: {requests: {cpu: '5'}}}]}}")
	const metal = vms + ", nodeSelector: {kind: metal}"
	check(3, metal, "Problem KVM KubeVirt emulates all VMs in software, even on nodes that have KVM")
	kubeVirt := &unstructured.Unstructured{}
	testkit.Must(t, yaml.Unmarshal([]byte("{apiVersion: kubevirt.io/v1, kind: KubeVirt, metadata: {name: a, namespace: studio}}"), kubeVirt))
	testkit.Must(t, admin.Patch(t.Context(), kubeVirt, client.RawPatch(types.MergePatchType, []byte(`{"spec": {"configuration": null}}`))))
	check(3, vms+", nodeSelector: {kind: soft}", "a worker asks for 1 of devices.kubevirt.io/kvm, and 0 is free")
	check(3, metal, "KVM is on 2 of the 3 nodes", "The run needs 3 VMs of 6 CPU and 8Gi, and there is room for 1",
		"On a: a worker asks for 6007m of cpu, and 11 is free", "On b: the workers do not tolerate the taint gpu", "On soft: the node lacks the label kind=metal")
	const tolerant = metal + ", tolerations: [{key: gpu, operator: Exists}]"
	check(0, tolerant, "room for 3", "Problems: 0.")
	check(3, tolerant+", spread: Required", "room for 2", "one worker to a node")
	check(3, tolerant+", shapes: [{name: small, cpu: 1}, {name: large, memory: 60Gi}]", "OK Nodes Shape small:", "Problem Nodes Shape large:")
	check(3, tolerant+", dedicatedCPUs: true", "the kubelet's CPU manager")
	check(3, "provider: Pod, serviceAccountName: render", "ServiceAccount render does not exist")
	check(3, "provider: Local", "does not run in a cluster")

	const claim = "{apiVersion: v1, kind: PersistentVolumeClaim, metadata: {name: os}, spec: {accessModes: [ReadWriteOnce], resources: {requests: {storage: 9Gi}}}}"
	create(claim, "{apiVersion: v1, kind: Pod, metadata: {name: writer}, spec: {containers: [{name: a, image: a}], volumes: [{name: a, persistentVolumeClaim: {claimName: os}}]}}",
		`{apiVersion: kubevirt.io/v1, kind: VirtualMachine, metadata: {name: running}, spec: {template: {spec: {architecture: arm64,
  domain: {memory: {guest: 1Gi}, devices: {disks: [{name: boot}, {name: os}]}}, volumes: [{name: boot, containerDisk: {image: a}}, {name: os, persistentVolumeClaim: {claimName: os}}]}}}}`)
	check(3, "provider: KubeVirt, cloudInit: {secret: seed}, vm: {pattern: running, networks: [vlan]}", "while the pod writer can write to it",
		"lacks the label kubernetes.io/arch=arm64", "Secret seed, which does not exist", "network vlan, which does not exist")
	check(3, tolerant+", vm: {dataDisks: [{persistentVolumeClaim: os, mountPath: /a}]}", "Problem Workers All workers mount the claim os")
	check(3, "provider: KubeVirt, memory: 1500Mi, vm: {hugepages: 1Gi}", "not a whole number of hugepages")

	// Three Pods of 2 cores and the driver's 100m.
	create("{apiVersion: v1, kind: ResourceQuota, metadata: {name: team}, spec: {hard: {requests.cpu: '6', limits.cpu: '40'}}}",
		"{apiVersion: v1, kind: ResourceQuota, metadata: {name: batch}, spec: {scopes: [Terminating], hard: {pods: '0'}}}")
	check(3, "provider: Pod, cpu: 2", "needs 6100m of requests.cpu, and quota team allows 6", "Problems: 1.")
	create("{apiVersion: v1, kind: LimitRange, metadata: {name: bounds}, spec: {limits: [{type: Container, default: {cpu: '1'}, min: {memory: 16Mi}}]}}")
	check(0, "provider: Pod, cpu: 1", "They have room for 3 Pods")
	check(3, "provider: KubeVirt", "refuses the agent's disk container, which asks for 1M of memory where the minimum is 16Mi")

	output := s.run(3, "preflight", "-n", "nowhere", "-o", "json")
	var printed struct{ Findings []preflight.Finding }
	testkit.Must(t, json.Unmarshal([]byte(output), &printed))
	testkit.Contains(t, output, "The namespace nowhere does not exist")
	for _, finding := range printed.Findings {
		if (finding.Advice == "") != (finding.Level == preflight.OK) {
			t.Errorf("got %+v", finding)
		}
	}
	// Someone who may read nothing is told so, and is told of no problem that could not be seen.
	output = s.run(0, "preflight", "--context", "work", "--as", "nobody")
	testkit.Contains(t, output, "Ask an administrator", "Not checked: 7.")
}
