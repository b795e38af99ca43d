package vmtemplate

import (
	"cmp"
	"encoding/base64"
	"fmt"
	"slices"
	"strings"

	corev1 "k8s.io/api/core/v1"
	kubevirtv1 "kubevirt.io/api/core/v1"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/fault"
)

// fromPattern takes over a VirtualMachine's template, and says what of it a worker will lack.
func fromPattern(vm kubevirtv1.VirtualMachine, workers v1alpha1.Workers) (t Template, err error) {
	if vm.Spec.Template == nil {
		return t, fault.Invalidf("the pattern %s has no template", vm.Name)
	}
	t.Spec = *vm.Spec.Template.Spec.DeepCopy()
	if len(t.Spec.ResourceClaims) > 0 {
		return t, fault.Invalidf("the pattern %s gets devices through resource claims, which workers cannot; describe it with vm.bootVolume and vm.gpus", vm.Name)
	}
	own, devices := cmp.Or(workers.CloudInit, &v1alpha1.CloudInit{}), &t.Spec.Domain.Devices
	var lacking []string
	var kept []kubevirtv1.Volume
	boot, replacesBoot := cmp.Or(t.bootDisk(), &kubevirtv1.Disk{}), workers.Image != "" || workers.VM.BootVolume != nil
	for _, volume := range t.Spec.Volumes {
		i := slices.IndexFunc(devices.Disks, func(d kubevirtv1.Disk) bool { return d.Name == volume.Name })
		isShare := slices.ContainsFunc(devices.Filesystems, func(f kubevirtv1.Filesystem) bool { return f.Name == volume.Name })
		switch seed := seedOf(volume); {
		case seed != nil:
			if err := t.takeUserData(*seed, workers.CloudInit); err != nil {
				return t, fault.Invalidf("the user data of the pattern %s %w; give the workers their own with cloudInit", vm.Name, err)
			}
			if (seed.NetworkData+seed.NetworkDataBase64 != "" || seed.NetworkDataSecretRef != nil) && own.NetworkData == "" {
				lacking = append(lacking, "network data (set cloudInit.networkData)")
			}
			if i >= 0 {
				devices.Disks[i].Name = SeedDisk
			}
		case volume.Name == boot.Name && replacesBoot:
			if kept = append(kept, volume); boot.LUN != nil {
				boot.DiskDevice = kubevirtv1.DiskDevice{Disk: &kubevirtv1.DiskTarget{Bus: boot.LUN.Bus}}
			}
		case isShare || i >= 0 && devices.Disks[i].LUN != nil || claimOf(volume) == "" && !isAllowed(volume):
			if volume.Name == boot.Name {
				return t, fault.Invalidf("workers cannot have the volume %s, from which the pattern %s boots; set image or vm.bootVolume", volume.Name, vm.Name)
			}
			if lacking = append(lacking, "volume "+volume.Name); i >= 0 && i < len(devices.Disks)-1 {
				lacking[len(lacking)-1] += " (so the disks after it may have other device names)"
			}
		default:
			if kept = append(kept, volume); i < 0 {
				devices.Disks = append(devices.Disks, kubevirtv1.Disk{Name: volume.Name})
			}
		}
	}
	t.Spec.Volumes, devices.Filesystems = kept, nil
	devices.Disks = disksOf(devices.Disks, kept)
	for _, network := range t.Spec.Networks {
		if network.Multus != nil && !slices.Contains(workers.VM.Networks, network.Multus.NetworkName) {
			lacking = append(lacking, fmt.Sprintf("network %s (list it in vm.networks)", network.Multus.NetworkName))
		} else if network.Multus != nil && slices.ContainsFunc(devices.Interfaces, func(nic kubevirtv1.Interface) bool { return nic.Name == network.Name && nic.Bridge == nil }) {
			lacking = append(lacking, fmt.Sprintf("the binding of network %s, such as SR-IOV (they have a bridge)", network.Multus.NetworkName))
		}
	}
	if _, hooked := vm.Spec.Template.ObjectMeta.Annotations["hooks.kubevirt.io/hookSidecars"]; hooked {
		lacking = append(lacking, "hook sidecars")
	}
	if len(lacking) > 0 {
		t.Warnings = []string{fmt.Sprintf("the workers lack these parts of the pattern %s: %s", vm.Name, strings.Join(lacking, ", "))}
	}
	return t, nil
}

// seedOf returns the cloud-init data that a volume holds, in either of its forms, or nil.
func seedOf(volume kubevirtv1.Volume) *kubevirtv1.CloudInitNoCloudSource {
	return cmp.Or(volume.CloudInitNoCloud, (*kubevirtv1.CloudInitNoCloudSource)(volume.CloudInitConfigDrive))
}

func (t *Template) takeUserData(seed kubevirtv1.CloudInitNoCloudSource, own *v1alpha1.CloudInit) error {
	// Even for network data alone, since the pattern's user data may enrol a worker in production.
	if own != nil {
		return nil
	}
	decoded, err := base64.StdEncoding.DecodeString(seed.UserDataBase64)
	if err != nil {
		return fmt.Errorf("is not base64: %w", err)
	}
	t.UserData, t.UserDataSecret = cmp.Or(seed.UserData, string(decoded)), cmp.Or(seed.UserDataSecretRef, &corev1.LocalObjectReference{}).Name
	if t.UserData != "" && !strings.HasPrefix(t.UserData, "#") {
		return fmt.Errorf("begins with no cloud-init header, such as %s", "#cloud-config")
	}
	return nil
}

// claimOf returns the name of the claim behind a volume, if there is one. A DataVolume's has its name.
func claimOf(volume kubevirtv1.Volume) string {
	switch {
	case volume.PersistentVolumeClaim != nil:
		return volume.PersistentVolumeClaim.ClaimName
	case volume.DataVolume != nil:
		return volume.DataVolume.Name
	}
	return ""
}
