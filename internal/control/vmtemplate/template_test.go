package vmtemplate

import (
	"fmt"
	"strings"
	"testing"

	corev1 "k8s.io/api/core/v1"
	kubevirtv1 "kubevirt.io/api/core/v1"
	"sigs.k8s.io/yaml"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/testkit"
)

func workersOf(t *testing.T, fields string) v1alpha1.Workers {
	const rest = "application: {command: [a]}\nsweep: {parallelism: [1]}\nworkers: {provider: KubeVirt, image: a, "
	return testkit.Parse[*v1alpha1.EmulationRun](t, "EmulationRun", "a", rest+fields+"}").Spec.Workers
}

func flow(t *testing.T, value any) string {
	text, err := yaml.Marshal(value)
	testkit.Must(t, err)
	return strings.Join(strings.Fields(string(text)), " ")
}

func TestHardwareReachesTheVMAndItsLauncher(t *testing.T) {
	workers := workersOf(t, `cpu: 8, memory: 16Gi, ephemeralStorage: 1G, vm: {scratch: 2G, cpuModel: EPYC-Milan, topology: {sockets: 2, threads: 2},
  hugepages: 1Gi, gpus: [nvidia.com/A100, nvidia.com/A100], firmware: SecureBoot, networks: [infra/storage]}`)
	template, err := Resolver{}.resolveVM(t.Context(), workers, *workers.VM)
	testkit.Must(t, err)
	testkit.Contains(t, flow(t, template.Spec), "cores: 2 model: EPYC-Milan sockets: 2 threads: 2", "pageSize: 1Gi", "secureBoot: true", "smm: enabled: true",
		"deviceName: nvidia.com/A100 name: gpu-2", "networkName: infra/storage", "capacity: 2G")
	// 228 for KubeVirt's processes, 32 for the page tables, 64 for the CPUs, 32 for the display and 1024 for passing devices through.
	if got, want := flow(t, template.LauncherRequests()), `cpu: "8" ephemeral-storage: 3050M hugepages-1Gi: 16Gi memory: 1380Mi nvidia.com/A100: "2"`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestAForgedTemplateGivesNoMoreThanTheSpecCould(t *testing.T) {
	var forged Template
	testkit.Must(t, yaml.UnmarshalStrict([]byte(`
spec:
  priorityClassName: system-node-critical
  accessCredentials: [{}]
  affinity: {podAffinity: {}}
  networks: [{name: a, multus: {networkName: vlan, default: true}}]
  domain:
    devices:
      downwardMetrics: {}
      filesystems: [{name: data, virtiofs: {}}]
      interfaces: [{name: a, binding: {name: plugin}}]
      disks: [{name: host}, {name: token}, {name: both}, {name: data}, {name: other}]
  volumes:
    - {name: host, hostDisk: {path: /etc/shadow, type: Disk}}
    - {name: token, serviceAccount: {serviceAccountName: admin}}
    - {name: both, emptyDisk: {capacity: 1G}, hostDisk: {path: /etc/shadow, type: Disk}}
    - {name: data, persistentVolumeClaim: {claimName: data}}
    - {name: other, dataVolume: {name: production}}`), &forged))
	const want = "domain: devices: disks: - name: data interfaces: - masquerade: {} name: default - bridge: {} name: network-1 resources: {} " +
		"networks: - name: default pod: {} - multus: networkName: vlan name: network-1 volumes: - ephemeral: persistentVolumeClaim: claimName: data readOnly: true name: data"
	if got := flow(t, forged.Allowed()); got != want {
		t.Errorf("got %s", got)
	}
}

func TestDefaultLimitsThatAreTooLowAreOverridden(t *testing.T) {
	// The launcher asks for 2 cores and 1024 + 278 MiB.
	for item, want := range map[string]string{
		"{default: {cpu: 8, memory: 8Gi}}":                                "{}",
		"{default: {cpu: 500m, memory: 512Mi}}":                           `cpu: "3" memory: 1280Mi`,
		"{default: {cpu: 2, memory: 1310Mi}}":                             `cpu: "3" memory: 1280Mi`,
		"{default: {cpu: 1, memory: 1Gi}, max: {cpu: 2, memory: 1402Mi}}": `cpu: "2" memory: 1124Mi`,
		"{default: {cpu: 1}, maxLimitRequestRatio: {cpu: 1}}":             `cpu: "2"`,
	} {
		limits := corev1.LimitRange{Spec: corev1.LimitRangeSpec{Limits: []corev1.LimitRangeItem{{Type: corev1.LimitTypeContainer}}}}
		testkit.Must(t, yaml.UnmarshalStrict([]byte(item), &limits.Spec.Limits[0]))
		template := Plain(workersOf(t, "cpu: 2"))
		if template.overrideDefaultLimits([]corev1.LimitRange{limits}); flow(t, template.Spec.Domain.Resources.Limits) != want {
			t.Errorf("%s: got %s, want %s", item, flow(t, template.Spec.Domain.Resources.Limits), want)
		}
	}
}

func patternOf(t *testing.T, disks, volumes, fields string) (Template, error) {
	var vm kubevirtv1.VirtualMachine
	testkit.Must(t, yaml.UnmarshalStrict([]byte("spec: {template: {spec: {domain: {devices: {disks: ["+disks+"]}}, volumes: ["+volumes+"]}}}"), &vm))
	workers := workersOf(t, "vm: {pattern: a}")
	testkit.Must(t, yaml.UnmarshalStrict([]byte(fields), &workers))
	return fromPattern(vm, workers)
}

func TestTheDiskThatAPatternBootsFromIsTheOneThatIsReplaced(t *testing.T) {
	const volumes = "{name: a, persistentVolumeClaim: {claimName: a}}, {name: b, persistentVolumeClaim: {claimName: b}}"
	for disks, want := range map[string]string{
		"{name: a, bootOrder: 1, cdrom: {}}, {name: b, bootOrder: 2}": "b", "{name: a}, {name: b, bootOrder: 1}": "b", "{name: a, lun: {}}, {name: b}": "a",
	} {
		template, err := patternOf(t, disks, volumes, "{}")
		if testkit.Must(t, err); template.setBootDisk(copied()) != want {
			t.Errorf("%s: got %+v", disks, template.Spec.Volumes)
		}
	}
	_, err := patternOf(t, "{name: a, lun: {}}, {name: b}", volumes, "image: ''")
	testkit.Contains(t, fmt.Sprint(err), "from which the pattern")
}

func TestAPatternsDisksKeepTheirPlacesAndItsUserDataGivesWay(t *testing.T) {
	const volumes = "{name: a, emptyDisk: {capacity: 1G}}, {name: seed, cloudInitNoCloud: {userData: '#!join'}}, {name: b, emptyDisk: {capacity: 1G}}"
	for fields, want := range map[string]string{"{}": "#!join", "cloudInit: {networkData: a}": ""} {
		template, err := patternOf(t, "{name: a}, {name: seed}, {name: b}", volumes, fields)
		testkit.Must(t, err)
		if disks := flow(t, template.Allowed().Domain.Devices.Disks); template.UserData != want || disks != "- name: a - name: emusim-cloudinit - name: b" {
			t.Errorf("%s: got %q and %s", fields, template.UserData, disks)
		}
	}
}

func TestARequestIsOfWholeHugepages(t *testing.T) {
	workers := workersOf(t, "memory: 4Gi, memoryOverhead: 256Mi, vm: {hugepages: 1Gi}")
	template, err := Resolver{}.resolveVM(t.Context(), workers, *workers.VM)
	if testkit.Must(t, err); template.Spec.Domain.Resources.Requests.Memory().String() != "5Gi" {
		t.Errorf("got %v", template.Spec.Domain.Resources)
	}
}
