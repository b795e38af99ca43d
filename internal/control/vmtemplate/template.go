// Package vmtemplate works out the VM that each worker of a run is, from the spec and from what it names in the cluster.
package vmtemplate

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"

	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/api/resource"
	kubevirtv1 "kubevirt.io/api/core/v1"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/fault"
)

const (
	// Network is the name of the interface through which the driver reaches the agent.
	Network = "default"
	// ScratchPath is where a guest mounts the scratch disk.
	ScratchPath = "/scratch"
	// ScratchSerial is the serial number by which a guest finds that disk. A virtio guest sees 20 characters at most.
	ScratchSerial = "emusim-scratch"

	// SeedDisk holds cloud-init's data. In a template it has no volume, and keeps the place of a pattern's, so that later disks keep their names.
	SeedDisk = "emusim-cloudinit"

	rootDisk = "root"
)

// Template is a worker before emusim adds its agent. It is stored with a run, so that a worker that is replaced
// is like the others even if an instance type or a pattern has changed since.
type Template struct {
	Spec kubevirtv1.VirtualMachineInstanceSpec `json:"spec"`
	// Copies has the source of each volume of which a worker gets its own copy, by the volume's name.
	Copies map[string]Copy `json:"copies,omitempty"`
	// UserData is that of a pattern, as text or in a Secret.
	UserData       string `json:"userData,omitempty"`
	UserDataSecret string `json:"userDataSecret,omitempty"`
	// Warnings name what a pattern has and the workers lack.
	Warnings []string `json:"warnings,omitempty"`
}

// DataSerial returns the serial number of a data disk.
func DataSerial(index int) string { return fmt.Sprintf("emusim-data-%d", index) }

// Plain returns the template of workers that name nothing in the cluster but their image.
func Plain(workers v1alpha1.Workers) Template {
	var t Template
	workers.VM = nil
	t.setSize(workers)
	t.setBootDisk(kubevirtv1.VolumeSource{ContainerDisk: &kubevirtv1.ContainerDiskSource{Image: workers.Image}})
	t.setInterfaces(nil)
	t.setRequests(workers)
	return t
}

// CPUs returns the number of virtual CPUs.
func (t Template) CPUs() int64 {
	domain := t.Spec.Domain
	if cpu := domain.CPU; cpu != nil && cpu.Sockets+cpu.Cores+cpu.Threads > 0 {
		return int64(max(cpu.Sockets, 1) * max(cpu.Cores, 1) * max(cpu.Threads, 1))
	}
	// KubeVirt's own order.
	return cmp.Or(domain.Resources.Limits.Cpu().Value(), domain.Resources.Requests.Cpu().Value(), 1)
}

// Memory returns what the guest sees.
func (t Template) Memory() resource.Quantity {
	domain := t.Spec.Domain
	switch {
	case domain.Memory != nil && domain.Memory.Guest != nil:
		return domain.Memory.Guest.DeepCopy()
	case !domain.Resources.Requests.Memory().IsZero():
		return domain.Resources.Requests.Memory().DeepCopy()
	}
	return domain.Resources.Limits.Memory().DeepCopy()
}

// Sized returns the workers with the CPUs and memory that they really get, which a profile records.
func (t Template) Sized(workers v1alpha1.Workers) v1alpha1.Workers {
	workers.CPU, workers.Memory = resource.NewQuantity(t.CPUs(), resource.DecimalSI), new(t.Memory())
	return workers
}

func (t *Template) setSize(workers v1alpha1.Workers) {
	t.Spec.Domain.CPU = &kubevirtv1.CPU{Sockets: 1, Cores: uint32(workers.CPU.Value()), Threads: 1}
	t.Spec.Domain.Memory = &kubevirtv1.Memory{Guest: new(WholeBytes(*workers.Memory))}
}

// WholeBytes rounds up a size such as 1.2Gi, which ends in a fraction of a byte.
func WholeBytes(size resource.Quantity) resource.Quantity {
	return *resource.NewQuantity(size.Value(), size.Format)
}

// VirtioDisk returns a disk that a guest can find by its serial number.
func VirtioDisk(name, serial string) kubevirtv1.Disk {
	return kubevirtv1.Disk{Name: name, Serial: serial, DiskDevice: kubevirtv1.DiskDevice{Disk: &kubevirtv1.DiskTarget{Bus: kubevirtv1.DiskBusVirtio}}}
}

func (t *Template) addDisk(disk kubevirtv1.Disk, source kubevirtv1.VolumeSource) {
	t.Spec.Domain.Devices.Disks = append(t.Spec.Domain.Devices.Disks, disk)
	t.Spec.Volumes = append(t.Spec.Volumes, kubevirtv1.Volume{Name: disk.Name, VolumeSource: source})
}

// bootDisk returns the disk that the firmware tries first, or nil. A CD-ROM counts only if there is nothing else,
// since it is often first in the order just to install from.
func (t *Template) bootDisk() *kubevirtv1.Disk {
	disks, first := t.Spec.Domain.Devices.Disks, -1
	order := func(disk kubevirtv1.Disk) uint { return *cmp.Or(disk.BootOrder, new(uint(math.MaxUint))) }
	for i, disk := range disks {
		if disk.Name == SeedDisk {
			continue
		}
		if first < 0 || disk.CDRom == nil && disks[first].CDRom != nil || (disk.CDRom == nil) == (disks[first].CDRom == nil) && order(disk) < order(disks[first]) {
			first = i
		}
	}
	if first < 0 {
		return nil
	}
	return &disks[first]
}

// setBootDisk returns the name of the volume. A pattern's disk keeps its bus and its cache mode.
func (t *Template) setBootDisk(source kubevirtv1.VolumeSource) string {
	disk := t.bootDisk()
	if disk == nil {
		root := VirtioDisk(rootDisk, "")
		root.BootOrder = new(uint(1))
		t.addDisk(root, source)
		return rootDisk
	}
	if disk.CDRom != nil {
		disk.DiskDevice = VirtioDisk("", "").DiskDevice
	}
	t.Spec.Volumes = slices.DeleteFunc(t.Spec.Volumes, func(v kubevirtv1.Volume) bool { return v.Name == disk.Name })
	t.Spec.Volumes = append(t.Spec.Volumes, kubevirtv1.Volume{Name: disk.Name, VolumeSource: source})
	return disk.Name
}

// setInterfaces keeps only the model of a pattern's pod interface, since its address must not be used twice.
func (t *Template) setInterfaces(networks []string) {
	devices, model := &t.Spec.Domain.Devices, ""
	for _, network := range t.Spec.Networks {
		if i := slices.IndexFunc(devices.Interfaces, func(nic kubevirtv1.Interface) bool { return nic.Name == network.Name }); i >= 0 && network.Pod != nil {
			model = devices.Interfaces[i].Model
		}
	}
	masquerade := kubevirtv1.InterfaceBindingMethod{Masquerade: &kubevirtv1.InterfaceMasquerade{}}
	devices.Interfaces = []kubevirtv1.Interface{{Name: Network, Model: model, InterfaceBindingMethod: masquerade}}
	t.Spec.Networks = []kubevirtv1.Network{{Name: Network, NetworkSource: kubevirtv1.NetworkSource{Pod: &kubevirtv1.PodNetwork{}}}}
	for i, network := range networks {
		name, bridge := fmt.Sprintf("network-%d", i+1), kubevirtv1.InterfaceBindingMethod{Bridge: &kubevirtv1.InterfaceBridge{}}
		devices.Interfaces = append(devices.Interfaces, kubevirtv1.Interface{Name: name, InterfaceBindingMethod: bridge})
		t.Spec.Networks = append(t.Spec.Networks, kubevirtv1.Network{Name: name, NetworkSource: kubevirtv1.NetworkSource{Multus: &kubevirtv1.MultusNetwork{NetworkName: network}}})
	}
}

// setHardware applies the fields that replace those of an instance type, a preference or a pattern.
func (t *Template) setHardware(vm v1alpha1.VM) error {
	domain, cpus := &t.Spec.Domain, uint32(t.CPUs())
	domain.CPU, domain.Memory = cmp.Or(domain.CPU, &kubevirtv1.CPU{}), cmp.Or(domain.Memory, &kubevirtv1.Memory{})
	if domain.Memory.Guest = new(t.Memory()); domain.Memory.Guest.IsZero() {
		return fault.Invalidf("the pattern %s does not set its memory", vm.Pattern)
	}
	cpu := domain.CPU
	cpu.Model = cmp.Or(string(vm.CPUModel), cpu.Model)
	if cpu.Sockets+cpu.Cores+cpu.Threads == 0 {
		cpu.Sockets, cpu.Cores, cpu.Threads = cpus, 1, 1
	}
	if vm.Topology != nil {
		cpu.Sockets, cpu.Threads, cpu.MaxSockets = uint32(max(vm.Topology.Sockets, 1)), uint32(max(vm.Topology.Threads, 1)), 0
		if cpu.Cores = cpus / (cpu.Sockets * cpu.Threads); t.CPUs() != int64(cpus) || cpu.Cores == 0 {
			return fault.Invalidf("vm.topology: %d CPUs cannot be split into %d sockets with %d threads to a core", cpus, cpu.Sockets, cpu.Threads)
		}
	}
	if vm.Hugepages != "" {
		domain.Memory.Hugepages = &kubevirtv1.Hugepages{PageSize: vm.Hugepages}
	}
	if pages := domain.Memory.Hugepages; pages != nil && domain.Memory.Guest.Value()%pageBytes(pages) != 0 {
		return fault.Invalidf("the memory of %s is not a whole number of hugepages of %s", domain.Memory.Guest, pages.PageSize)
	}
	if len(vm.GPUs) > 0 {
		domain.Devices.GPUs = nil
	}
	for i, device := range vm.GPUs {
		domain.Devices.GPUs = append(domain.Devices.GPUs, kubevirtv1.GPU{Name: fmt.Sprintf("gpu-%d", i+1), DeviceName: device})
	}
	if vm.Firmware != "" {
		t.setFirmware(vm.Firmware)
	}
	return nil
}

func pageBytes(pages *kubevirtv1.Hugepages) int64 {
	size, _ := resource.ParseQuantity(pages.PageSize) // KubeVirt refuses what is no size
	return max(size.Value(), 1)
}

func (t *Template) setFirmware(firmware v1alpha1.Firmware) {
	domain, secure := &t.Spec.Domain, firmware == v1alpha1.FirmwareSecureBoot
	domain.Firmware = cmp.Or(domain.Firmware, &kubevirtv1.Firmware{})
	// KubeVirt takes EFI for secure boot unless it is told otherwise.
	domain.Firmware.Bootloader = &kubevirtv1.Bootloader{EFI: &kubevirtv1.EFI{SecureBoot: &secure}}
	if firmware == v1alpha1.FirmwareBIOS {
		domain.Firmware.Bootloader = &kubevirtv1.Bootloader{BIOS: &kubevirtv1.BIOS{}}
	}
	if secure {
		domain.Features = cmp.Or(domain.Features, &kubevirtv1.Features{})
		domain.Features.SMM = &kubevirtv1.FeatureState{Enabled: new(true)}
	}
}

// setRequests reserves all that the guest sees, even where production overcommits, so that no neighbour is in
// the timings. Without a request, KubeVirt asks for a tenth of a core for each virtual one.
func (t *Template) setRequests(workers v1alpha1.Workers) {
	domain := &t.Spec.Domain
	domain.CPU.DedicatedCPUPlacement = domain.CPU.DedicatedCPUPlacement || workers.DedicatedCPUs
	cpus, memory := *resource.NewQuantity(t.CPUs(), resource.DecimalSI), t.Memory()
	if asked := domain.Resources.Requests.Memory(); asked.Cmp(memory) > 0 {
		memory = asked.DeepCopy()
	}
	if workers.MemoryOverhead != nil {
		memory.Add(WholeBytes(*workers.MemoryOverhead))
	}
	if pages := domain.Memory.Hugepages; pages != nil {
		// KubeVirt admits only a request of whole pages.
		size := pageBytes(pages)
		memory = *resource.NewQuantity((memory.Value()+size-1)/size*size, resource.BinarySI)
	}
	var storage resource.Quantity
	if workers.EphemeralStorage != nil {
		storage.Add(WholeBytes(*workers.EphemeralStorage))
	}
	for _, volume := range t.Spec.Volumes {
		if volume.EmptyDisk != nil {
			storage.Add(volume.EmptyDisk.Capacity)
		}
	}
	// A pattern's CPU limit slows production too, so it stays.
	limits := corev1.ResourceList{}
	if limit := domain.Resources.Limits.Cpu(); !limit.IsZero() && !domain.CPU.DedicatedCPUPlacement {
		if limits[corev1.ResourceCPU] = *limit; limit.Cmp(cpus) < 0 {
			cpus = *limit
		}
	}
	requests := corev1.ResourceList{corev1.ResourceCPU: cpus, corev1.ResourceMemory: memory, corev1.ResourceEphemeralStorage: storage}
	maps.DeleteFunc(requests, func(_ corev1.ResourceName, amount resource.Quantity) bool { return amount.IsZero() })
	domain.Resources = kubevirtv1.ResourceRequirements{Requests: requests, Limits: limits}

	if len(workers.NodeSelector) > 0 {
		selector := maps.Collect(maps.All(t.Spec.NodeSelector))
		maps.Copy(selector, workers.NodeSelector)
		t.Spec.NodeSelector = selector
	}
	t.Spec.Tolerations = append(t.Spec.Tolerations, Tolerations(workers.PodOptions)...)
}

// Tolerations returns those of some options in the form that a pod takes.
func Tolerations(options v1alpha1.PodOptions) []corev1.Toleration {
	var all []corev1.Toleration
	for _, t := range options.Tolerations {
		all = append(all, corev1.Toleration{
			Key: t.Key, Operator: corev1.TolerationOperator(t.Operator), Value: t.Value, Effect: corev1.TaintEffect(t.Effect),
		})
	}
	return all
}
