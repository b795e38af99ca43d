package build

import (
	"cmp"
	"maps"
	"slices"

	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	kubevirtv1 "kubevirt.io/api/core/v1"
	cdiv1 "kubevirt.io/containerized-data-importer-api/pkg/apis/core/v1beta1"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/control/names"
	"emusim.io/emusim/internal/control/vmtemplate"
	"emusim.io/emusim/internal/worker/agent"
	"emusim.io/emusim/internal/worker/provider"
)

const (
	// GuestNetwork is what a guest sees behind masquerade. It is reserved for documentation, so no pod has an
	// address in it. KubeVirt's own 10.0.2.0/24 lies in Cilium's default pool, and cuts a guest off from pods there.
	GuestNetwork = "192.0.2.0/24"

	agentDiskSerial = "emusim-agent"
	agentDiskPath   = "/disk/agent.iso"
)

// WorkerVMI returns a bare VMI, which nothing restarts or migrates behind a measurement's back.
func (r Run) WorkerVMI(id provider.ID, workers v1alpha1.Workers, template vmtemplate.Template) *kubevirtv1.VirtualMachineInstance {
	vmi := &kubevirtv1.VirtualMachineInstance{ObjectMeta: decorate(r.Meta(Worker, id.Slot, id.Attempt), workers.PodOptions), Spec: template.Allowed()}
	spec, devices := &vmi.Spec, &vmi.Spec.Domain.Devices
	spec.EvictionStrategy, spec.TerminationGracePeriodSeconds = new(kubevirtv1.EvictionStrategyNone), new(int64(0))
	spec.PriorityClassName = string(workers.PriorityClassName)
	if apart := r.spread(workers.Spread); apart != nil {
		spec.Affinity = cmp.Or(spec.Affinity, apart)
		spec.Affinity.PodAntiAffinity = apart.PodAntiAffinity
	}
	spec.Networks[0].Pod.VMNetworkCIDR = GuestNetwork
	devices.Interfaces[0].Ports = []kubevirtv1.Port{{Name: "agent", Protocol: "TCP", Port: agent.Port}}
	devices.LogSerialConsole, devices.Rng = new(true), &kubevirtv1.Rng{}

	secret := &corev1.LocalObjectReference{Name: r.Name(Access)}
	seed := &kubevirtv1.CloudInitNoCloudSource{UserDataSecretRef: secret}
	if workers.CloudInit != nil && workers.CloudInit.NetworkData != "" {
		seed.NetworkDataSecretRef = secret
	}
	agentDisk := &kubevirtv1.ContainerDiskSource{Image: r.Image, ImagePullPolicy: r.PullPolicy, Path: agentDiskPath}
	devices.Disks = append(devices.Disks, vmtemplate.VirtioDisk(agentDiskSerial, agentDiskSerial))
	if !slices.ContainsFunc(devices.Disks, func(disk kubevirtv1.Disk) bool { return disk.Name == vmtemplate.SeedDisk }) {
		devices.Disks = append(devices.Disks, vmtemplate.VirtioDisk(vmtemplate.SeedDisk, ""))
	}
	spec.Volumes = append(spec.Volumes,
		kubevirtv1.Volume{Name: agentDiskSerial, VolumeSource: kubevirtv1.VolumeSource{ContainerDisk: agentDisk}},
		kubevirtv1.Volume{Name: vmtemplate.SeedDisk, VolumeSource: kubevirtv1.VolumeSource{CloudInitNoCloud: seed}})

	// Each containerDisk carries one pull secret, and the launcher pod gets them all.
	secrets := workers.ImagePullSecrets
	for _, volume := range spec.Volumes {
		if disk := volume.ContainerDisk; disk != nil && disk.ImagePullSecret == "" && len(secrets) > 0 {
			disk.ImagePullSecret, secrets = string(secrets[0]), secrets[1:]
		} else if volume.DataVolume != nil {
			volume.DataVolume.Name = copyName(vmi, volume.Name)
		}
	}
	return vmi
}

func copyName(vmi metav1.Object, volume string) string {
	return names.Derive(vmi.GetName(), "disk", volume)
}

// DiskCopy is a DataVolume that a worker needs, with what it is cloned from.
type DiskCopy struct {
	Source vmtemplate.Copy
	Volume *cdiv1.DataVolume
}

// DiskCopies returns the DataVolumes of a VMI that exists. It owns them, so they go with it even while there is no operator.
func (r Run) DiskCopies(vmi *kubevirtv1.VirtualMachineInstance, template vmtemplate.Template) (copies []DiskCopy) {
	for _, volume := range slices.Sorted(maps.Keys(template.Copies)) {
		meta, source := r.Meta(Disk), template.Copies[volume]
		apiVersion, kind := kubevirtv1.VirtualMachineInstanceGroupVersionKind.ToAPIVersionAndKind()
		meta.Name, meta.OwnerReferences = copyName(vmi, volume), []metav1.OwnerReference{{APIVersion: apiVersion, Kind: kind, Name: vmi.Name, UID: vmi.UID}}
		copies = append(copies, DiskCopy{source, &cdiv1.DataVolume{ObjectMeta: meta, Spec: source.Spec()}})
	}
	return copies
}
