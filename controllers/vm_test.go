package controllers_test

import (
	"encoding/json"
	"slices"
	"strings"
	"testing"

	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	kubevirtv1 "kubevirt.io/api/core/v1"
	cdiv1 "kubevirt.io/containerized-data-importer-api/pkg/apis/core/v1beta1"
	"sigs.k8s.io/controller-runtime/pkg/envtest"
	"sigs.k8s.io/yaml"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/control/conditions"
	"emusim.io/emusim/internal/control/exchange"
	"emusim.io/emusim/internal/testkit"
	"emusim.io/emusim/internal/worker/provider"
)

func newVMSpace(t *testing.T) *space {
	installVMIs(t)
	_, err := envtest.InstallCRDs(environment.Config, envtest.CRDInstallOptions{CRDs: testkit.SchemalessCRDs(cdiv1.SchemeGroupVersion, "DataVolume", "DataSource")})
	testkit.Must(t, err)
	return newSpace(t)
}

func onVMs(workers string) string {
	return "application: {command: [a]}\nsweep: {parallelism: [1, 2]}\nworkers: {provider: KubeVirt, " + workers + "}"
}

func (s *space) applyAll(manifests ...string) {
	s.Helper()
	for _, text := range manifests {
		testkit.Must(s, s.tryApply(text))
	}
}

func claim(name string) string {
	return "{apiVersion: v1, kind: PersistentVolumeClaim, metadata: {name: " + name +
		"}, spec: {accessModes: [ReadWriteMany], volumeMode: Block, storageClassName: ceph, resources: {requests: {storage: 30Gi}}}}"
}

// awaitMessage is for the EmulationRun named a.
func (s *space) awaitMessage(fragment string) {
	s.Helper()
	testkit.Eventually(s, patience, fragment, func() (bool, any) {
		var run v1alpha1.EmulationRun
		testkit.Must(s, s.get("a", &run))
		state := conditions.Of(run.Status.RunStatus)
		return strings.Contains(state.Message, fragment), state
	})
}

func (s *space) awaitVMI() kubevirtv1.VirtualMachineInstance {
	var vmis kubevirtv1.VirtualMachineInstanceList
	testkit.Eventually(s, patience, "a VMI", func() (bool, any) { s.list(&vmis); return len(vmis.Items) > 0, nil })
	return vmis.Items[0]
}

func (s *space) awaitCopies(count int) []cdiv1.DataVolume {
	var volumes cdiv1.DataVolumeList
	testkit.Eventually(s, patience, "the copies", func() (bool, any) { s.list(&volumes); return len(volumes.Items) == count, len(volumes.Items) })
	return volumes.Items
}

func asYAML(t *testing.T, value any) string {
	text, err := yaml.Marshal(value)
	testkit.Must(t, err)
	return string(text)
}

// The operator may create pods everywhere, and so CDI would let it clone any disk of the cluster.
func TestAnotherNamespacesDiskIsCopiedOnlyWhileItMayBe(t *testing.T) {
	s, images := newVMSpace(t), newNamespace(t)
	images.applyAll(claim("golden"))
	// A DataSource of the user's own is no way round.
	s.applyAll("{apiVersion: cdi.kubevirt.io/v1beta1, kind: DataSource, metadata: {name: os}, spec: {source: {pvc: {name: golden, namespace: " + images.name + "}}}}")
	s.apply("EmulationRun", "a", onVMs("vm: {bootVolume: {dataSource: os, size: 40Gi}}"))
	s.awaitMessage("may not clone disks from the namespace " + images.name)

	role := func(verb string) string {
		return "{apiVersion: rbac.authorization.k8s.io/v1, kind: Role, metadata: {name: clone}, rules: [{apiGroups: [cdi.kubevirt.io], resources: [datavolumes/source], verbs: [" + verb + "]}]}"
	}
	images.applyAll(role("create"), `{apiVersion: rbac.authorization.k8s.io/v1, kind: RoleBinding, metadata: {name: clone},
		roleRef: {apiGroup: rbac.authorization.k8s.io, kind: Role, name: clone}, subjects: [{kind: ServiceAccount, name: default, namespace: `+s.name+`}]}`)
	job := s.awaitJob("driver")
	s.startDriver(job, exchange.Record{Wanted: []provider.Request{{}}})
	vmi, volume := s.awaitVMI(), s.awaitCopies(1)[0]
	testkit.Contains(t, asYAML(t, volume.Spec), "name: golden", "namespace: "+images.name, "storage: 40Gi", "storageClassName: ceph", "volumeMode: Block", "- ReadWriteMany")
	if vmi.Spec.Volumes[0].DataVolume.Name != volume.Name || volume.OwnerReferences[0].UID != vmi.UID {
		t.Errorf("got %+v for %+v", volume.ObjectMeta, vmi.Spec.Volumes)
	}
	s.awaitMessage("waits for its copy of golden")

	images.applyAll(role("get"))
	s.settle()
	s.writeRecord(job, exchange.Record{Wanted: []provider.Request{{}, {ID: provider.ID{Slot: 1}}}})
	testkit.Contains(t, s.await("a", &v1alpha1.EmulationRun{}, v1alpha1.ReasonInvalidInput).Message, "cannot get its copy of golden", "may not clone")
	s.awaitCopies(1)
}

const production = `
apiVersion: kubevirt.io/v1
kind: VirtualMachine
metadata: {name: production}
spec:
  template:
    spec:
      priorityClassName: system-node-critical
      hostname: farm-7
      nodeSelector: {cpu: milan, disk: hdd}
      domain:
        cpu: {sockets: 2, cores: 3, threads: 2, model: host-passthrough}
        resources: {requests: {cpu: 1200m, memory: 24Gi}}
        firmware: {uuid: 5d307ca9-b3ef-428c-8861-06e72d69f223, bootloader: {efi: {persistent: true}}}
        devices:
          disks: [{name: data, disk: {readonly: true}}, {name: os, bootOrder: 1, cache: none, disk: {bus: scsi}}, {name: cache}, {name: san, lun: {}}, {name: host}]
          interfaces: [{name: pod, model: e1000e, bridge: {}, macAddress: '02:00:00:00:00:07'}, {name: vlan, bridge: {}}]
      networks: [{name: pod, pod: {}}, {name: vlan, multus: {networkName: vlan7}}]
      volumes:
        - {name: os, dataVolume: {name: os}}
        - {name: data, persistentVolumeClaim: {claimName: data}}
        - {name: cache, persistentVolumeClaim: {claimName: cache}}
        - {name: san, persistentVolumeClaim: {claimName: san}}
        - {name: host, hostDisk: {path: /etc/shadow, type: Disk}}
        - {name: seed, cloudInitConfigDrive: {secretRef: {name: seed}, networkData: 'version: 2'}}`

func TestWorkersAreLikeTheirPatternAndLeaveItAlone(t *testing.T) {
	s := newVMSpace(t)
	s.apply("EmulationRun", "a", onVMs("nodeSelector: {disk: ssd}, vm: {pattern: production}"))
	s.awaitMessage("VirtualMachine production does not exist")
	s.applyAll(production, claim("os"), claim("data"))
	s.awaitMessage("the pattern's volume cache: PersistentVolumeClaim cache does not exist")
	s.applyAll(claim("cache"), "{apiVersion: v1, kind: Secret, metadata: {name: seed}, stringData: {userData: '#!/bin/true'}}")
	job := s.awaitJob("driver")
	s.awaitMessage("Job")

	// What the run began with holds for all its workers.
	s.applyAll(strings.Replace(production, "cores: 3", "cores: 1", 1))
	var input, record corev1.ConfigMapList
	s.list(&input, "input")
	s.list(&record, "record")
	spec, err := exchange.Decode[v1alpha1.EmulationRunSpec](input.Items[0].Data[exchange.SpecKey])
	if testkit.Must(t, err); provider.Shape(spec.Workers) != (v1alpha1.WorkerShape{Cores: 12, MemoryMiB: 24 << 10}) {
		t.Errorf("the driver is told of %+v", spec.Workers)
	}
	testkit.Contains(t, record.Items[0].Data[exchange.RecordKey], "volume san (so the disks after it may have other device names), volume host, network data", "network vlan7")

	s.startDriver(job, exchange.Record{Wanted: []provider.Request{{}}})
	text := asYAML(t, s.awaitVMI().Spec)
	testkit.Contains(t, text, "cores: 3", `cpu: "12"`, "guest: 24Gi", "host-passthrough", "efi: {}", "bus: scsi", "cache: none", "model: e1000e", "masquerade",
		"cpu: milan", "disk: ssd", "claimName: data\n      readOnly: true")
	for _, foreign := range []string{"critical", "farm-7", "5d307ca9", "02:00", "vlan", "shadow", "san", "claimName: cache"} {
		if strings.Contains(text, foreign) {
			t.Errorf("the worker has %s:\n%s", foreign, text)
		}
	}
	if copies := s.awaitCopies(2); !slices.Contains([]string{"oscache", "cacheos"}, copies[0].Spec.Source.PVC.Name+copies[1].Spec.Source.PVC.Name) {
		t.Errorf("got %+v", copies)
	}
	var secret corev1.Secret
	testkit.Must(t, s.get(job.Spec.Template.Spec.ServiceAccountName, &secret))
	testkit.Contains(t, string(secret.Data["userdata"]), "IyEvYmluL3RydWU=")
}

func TestVMsThatCannotBeAreRefused(t *testing.T) {
	s := newVMSpace(t)
	s.applyAll(claim("os"))
	for workers, want := range map[string]string{
		"vm: {scratch: 1Gi}":                                                               "image is required",
		"image: a, vm: {bootVolume: {dataVolume: a}}":                                      "not both",
		"cpu: 2, vm: {pattern: a}":                                                         "leave out cpu and memory",
		"image: a, memory: 2Gi, vm: {instancetype: {name: a}}":                             "leave out cpu and memory",
		"vm: {bootVolume: {dataVolume: a, dataSource: a}}":                                 "exactly one",
		"vm: {bootVolume: {dataVolume: a, overlay: true, size: 1Gi}}":                      "overlay does not make",
		"image: a, cloudInit: {}":                                                          "exactly one",
		"image: a, vm: {dataDisks: [{persistentVolumeClaim: a, mountPath: '/a; reboot'}]}": "mountPath",
		"image: a, vm: {dataDisks: [{persistentVolumeClaim: a, mountPath: /a/../etc}]}":    "mountPath",
	} {
		if err := s.tryApply(testkit.Manifest("EmulationRun", "bad", onVMs(workers))); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", workers, err, want)
		}
	}
	for name, test := range map[string][2]string{
		"uneven":  {"image: a, cpu: 6, vm: {topology: {sockets: 2, threads: 2}}", "6 CPUs cannot be split"},
		"small":   {"vm: {bootVolume: {persistentVolumeClaim: os, size: 20Gi}}", "a copy cannot be smaller"},
		"foreign": {"vm: {bootVolume: {persistentVolumeClaim: os, namespace: other, overlay: true}}", "overlay needs a claim in the namespace"},
	} {
		s.apply("EmulationRun", name, onVMs(test[0]))
		if state := s.await(name, &v1alpha1.EmulationRun{}, v1alpha1.ReasonInvalidInput); !state.Final || !strings.Contains(state.Message, test[1]) {
			t.Errorf("%s: got %+v", name, state)
		}
	}
}

func TestTheColumnValidatedSaysWhatTheSummaryDoes(t *testing.T) {
	s := newNamespace(t)
	s.apply("SimulationRun", "a", simulation)
	passed := &v1alpha1.ValidationResult{Passed: true}
	for _, test := range []struct {
		result v1alpha1.SimulationResult
		want   any
	}{
		{v1alpha1.SimulationResult{}, nil},
		{v1alpha1.SimulationResult{Validation: passed}, true},
		{v1alpha1.SimulationResult{Validation: passed, Recommendation: &v1alpha1.Recommendation{}}, false},
		{v1alpha1.SimulationResult{Validation: passed, Recommendation: &v1alpha1.Recommendation{Validated: true}}, true},
	} {
		var run v1alpha1.SimulationRun
		testkit.Must(t, s.get("a", &run))
		run.Status.SimulationResult = test.result
		testkit.Must(t, admin.Status().Update(t.Context(), &run))
		text, err := clientset.Discovery().RESTClient().Get().AbsPath("/apis/emusim.io/v1alpha1/namespaces", s.name, "simulationruns").
			SetHeader("Accept", "application/json;as=Table;v=v1;g=meta.k8s.io").DoRaw(t.Context())
		testkit.Must(t, err)
		var table metav1.Table
		if testkit.Must(t, json.Unmarshal(text, &table)); table.ColumnDefinitions[3].Name != "Validated" || table.Rows[0].Cells[3] != test.want {
			t.Errorf("%+v: got %v", test.result, table.Rows[0].Cells)
		}
	}
}
