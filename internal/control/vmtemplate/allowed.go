package vmtemplate

import (
	"slices"

	corev1 "k8s.io/api/core/v1"
	kubevirtv1 "kubevirt.io/api/core/v1"
)

// Allowed returns the parts of the spec that a worker may have. It lists what is kept, and not what is dropped,
// since a stored template can be written by anyone in its namespace. So a worker never gets a service account,
// a host path or a priority, and never the identity or the lasting state of its pattern.
func (t Template) Allowed() kubevirtv1.VirtualMachineInstanceSpec {
	from := t.Spec.DeepCopy()
	spec := kubevirtv1.VirtualMachineInstanceSpec{
		Architecture: from.Architecture, NodeSelector: from.NodeSelector, Tolerations: from.Tolerations, SchedulerName: from.SchedulerName,
		DNSPolicy: from.DNSPolicy, DNSConfig: from.DNSConfig,
		Domain: kubevirtv1.DomainSpec{
			CPU: from.Domain.CPU, Memory: from.Domain.Memory, Resources: from.Domain.Resources, Machine: from.Domain.Machine,
			Clock: from.Domain.Clock, Features: from.Domain.Features, LaunchSecurity: from.Domain.LaunchSecurity,
			IOThreadsPolicy: from.Domain.IOThreadsPolicy, IOThreads: from.Domain.IOThreads,
			Firmware: allowedFirmware(from.Domain.Firmware), Devices: allowedDevices(from.Domain.Devices),
		},
	}
	if from.Affinity != nil && from.Affinity.NodeAffinity != nil {
		spec.Affinity = &corev1.Affinity{NodeAffinity: from.Affinity.NodeAffinity}
	}
	for _, volume := range from.Volumes {
		if _, isCopy := t.Copies[volume.Name]; isCopy {
			volume.VolumeSource = copied()
		} else if volume.PersistentVolumeClaim != nil {
			volume.VolumeSource = readOnly(volume.PersistentVolumeClaim.ClaimName)
		} else if !isAllowed(volume) {
			continue
		}
		spec.Volumes = append(spec.Volumes, volume)
	}
	spec.Domain.Devices.Disks = disksOf(from.Domain.Devices.Disks, spec.Volumes)

	var networks []string
	for _, network := range from.Networks {
		if network.Multus != nil {
			networks = append(networks, network.Multus.NetworkName)
		}
	}
	rebuilt := Template{Spec: *from}
	rebuilt.setInterfaces(networks)
	spec.Networks, spec.Domain.Devices.Interfaces = rebuilt.Spec.Networks, rebuilt.Spec.Domain.Devices.Interfaces
	return spec
}

// isAllowed reports whether a volume has no source but those that reach nothing outside the namespace, and change nothing in it.
func isAllowed(volume kubevirtv1.Volume) bool {
	harmless := kubevirtv1.VolumeSource{
		ContainerDisk: volume.ContainerDisk, Ephemeral: volume.Ephemeral, EmptyDisk: volume.EmptyDisk, ConfigMap: volume.ConfigMap, Secret: volume.Secret,
	}
	return volume.VolumeSource == harmless
}

// disksOf returns the disks that have one of some volumes. A LUN would let a guest send its storage any command.
func disksOf(disks []kubevirtv1.Disk, volumes []kubevirtv1.Volume) []kubevirtv1.Disk {
	return slices.DeleteFunc(disks, func(disk kubevirtv1.Disk) bool {
		return disk.LUN != nil || disk.Name != SeedDisk && !slices.ContainsFunc(volumes, func(volume kubevirtv1.Volume) bool { return volume.Name == disk.Name })
	})
}

func allowedFirmware(from *kubevirtv1.Firmware) *kubevirtv1.Firmware {
	if from == nil {
		return nil
	}
	if from.Bootloader != nil && from.Bootloader.EFI != nil {
		from.Bootloader.EFI.Persistent = nil
	}
	return &kubevirtv1.Firmware{Bootloader: from.Bootloader, KernelBoot: from.KernelBoot}
}

func allowedDevices(from kubevirtv1.Devices) kubevirtv1.Devices {
	devices := kubevirtv1.Devices{
		GPUs: from.GPUs, HostDevices: from.HostDevices, UseVirtioTransitional: from.UseVirtioTransitional,
		BlockMultiQueue: from.BlockMultiQueue, NetworkInterfaceMultiQueue: from.NetworkInterfaceMultiQueue,
		AutoattachGraphicsDevice: from.AutoattachGraphicsDevice, AutoattachMemBalloon: from.AutoattachMemBalloon,
	}
	if from.TPM != nil {
		devices.TPM = &kubevirtv1.TPMDevice{Enabled: from.TPM.Enabled}
	}
	return devices
}
