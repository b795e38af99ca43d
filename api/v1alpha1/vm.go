package v1alpha1

// VM makes the workers resemble production VMs. The command line ignores it.
type VM struct {
	// pattern names a VirtualMachine to use as a template. Each worker gets its hardware, placement and user
	// data, and copies of its disks. The VirtualMachine is never modified. The other vm fields and
	// workers.image override parts of it.
	// +optional
	Pattern ObjectName `json:"pattern,omitempty"`

	// instancetype gives the workers their CPUs and memory, in place of cpu and memory.
	// +optional
	Instancetype *Instancetype `json:"instancetype,omitempty"`

	// preference gives the workers their preferred firmware, devices and CPU topology.
	// +optional
	Preference *Preference `json:"preference,omitempty"`

	// bootVolume is what the workers boot from, in place of image. It is never written to.
	// +optional
	BootVolume *BootVolume `json:"bootVolume,omitempty"`

	// scratch is the size of an empty disk that is mounted at /scratch. Tasks then run in that folder.
	// +optional
	Scratch MemorySize `json:"scratch,omitempty"`

	// dataDisks are shared by all workers and mounted read-only, for inputs that are too large to send.
	// +kubebuilder:validation:MaxItems=8
	// +listType=map
	// +listMapKey=mountPath
	// +optional
	DataDisks []DataDisk `json:"dataDisks,omitempty"`

	// cpuModel is host-passthrough, host-model or a model that libvirt knows, such as EPYC-Milan.
	// +optional
	CPUModel Name `json:"cpuModel,omitempty"`

	// topology arranges the virtual CPUs into sockets and threads, without changing their number.
	// +optional
	Topology *CPUTopology `json:"topology,omitempty"`

	// hugepages is the size of the huge pages that back the guest's memory on the node.
	// +kubebuilder:validation:Enum="2Mi";"1Gi"
	// +optional
	Hugepages string `json:"hugepages,omitempty"`

	// gpus lists the resource name of each GPU of a worker, such as nvidia.com/GA100_A100.
	// +kubebuilder:validation:MaxItems=16
	// +kubebuilder:validation:items:MaxLength=253
	// +kubebuilder:validation:items:Pattern=`^[a-z0-9][-a-z0-9.]*/[A-Za-z0-9][-A-Za-z0-9_.]*$`
	// +listType=atomic
	// +optional
	GPUs []string `json:"gpus,omitempty"`

	// firmware is BIOS, EFI, or SecureBoot, which is EFI with secure boot.
	// +optional
	Firmware Firmware `json:"firmware,omitempty"`

	// networks names NetworkAttachmentDefinitions, as NAME or NAMESPACE/NAME. Each is bridged to an additional interface.
	// +kubebuilder:validation:MaxItems=8
	// +kubebuilder:validation:items:MaxLength=253
	// +kubebuilder:validation:items:Pattern=`^([a-z0-9][-a-z0-9]*/)?[a-z0-9][-a-z0-9.]*$`
	// +listType=atomic
	// +optional
	Networks []string `json:"networks,omitempty"`
}

// Instancetype names one of KubeVirt's instance types, as a VirtualMachine does.
type Instancetype struct {
	// name of the instance type, such as u1.large.
	Name ObjectName `json:"name"`

	// kind defaults to VirtualMachineClusterInstancetype.
	// +kubebuilder:validation:Enum=VirtualMachineClusterInstancetype;VirtualMachineInstancetype
	// +optional
	Kind string `json:"kind,omitempty"`
}

// Preference names one of KubeVirt's preferences, as a VirtualMachine does.
type Preference struct {
	// name of the preference, such as rhel.9.
	Name ObjectName `json:"name"`

	// kind defaults to VirtualMachineClusterPreference.
	// +kubebuilder:validation:Enum=VirtualMachineClusterPreference;VirtualMachinePreference
	// +optional
	Kind string `json:"kind,omitempty"`
}

// BootVolume is a disk in the cluster's storage. CDI makes a copy for each worker, and the copy
// is deleted with the worker.
// +kubebuilder:validation:XValidation:rule="[has(self.persistentVolumeClaim), has(self.dataVolume), has(self.dataSource)].exists_one(x, x)",message="set exactly one of persistentVolumeClaim, dataVolume and dataSource"
// +kubebuilder:validation:XValidation:rule="!(has(self.overlay) && self.overlay) || !has(self.size) && !has(self.storageClass)",message="size and storageClass are those of a copy, which overlay does not make"
type BootVolume struct {
	// persistentVolumeClaim holds the disk.
	// +optional
	PersistentVolumeClaim ObjectName `json:"persistentVolumeClaim,omitempty"`

	// dataVolume holds the disk.
	// +optional
	DataVolume ObjectName `json:"dataVolume,omitempty"`

	// dataSource points to the disk, as OpenShift's boot sources do.
	// +optional
	DataSource ObjectName `json:"dataSource,omitempty"`

	// namespace of the source volume, if not the run's own. The service account named default in the run's namespace must
	// be allowed to clone the volume.
	// +optional
	Namespace ObjectName `json:"namespace,omitempty"`

	// size of each worker's copy, to make it larger than the source.
	// +optional
	Size MemorySize `json:"size,omitempty"`

	// storageClass of each worker's copy. Defaults to the source's.
	// +optional
	StorageClass ObjectName `json:"storageClass,omitempty"`

	// overlay makes no copies and needs no Containerized Data Importer: the workers share the volume, and each writes its
	// changes to its node's disk.
	// +optional
	Overlay bool `json:"overlay,omitempty"`
}

// DataDisk is a volume that holds a disk image with a file system.
type DataDisk struct {
	// persistentVolumeClaim holds the disk. For workers on several nodes, it must be ReadOnlyMany or ReadWriteMany.
	PersistentVolumeClaim ObjectName `json:"persistentVolumeClaim"`

	// mountPath is where tasks find the disk's files.
	// +kubebuilder:validation:MaxLength=253
	// +kubebuilder:validation:Pattern=`^(/[A-Za-z0-9_][-A-Za-z0-9_.]*)+$`
	MountPath string `json:"mountPath"`
}

// CPUTopology arranges a worker's CPUs. The cores per socket follow from the total number of CPUs.
type CPUTopology struct {
	// sockets defaults to 1.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=512
	// +optional
	Sockets int32 `json:"sockets,omitempty"`

	// threads is the number of threads per core. Defaults to 1.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=8
	// +optional
	Threads int32 `json:"threads,omitempty"`
}

// Firmware is what boots a VM.
// +kubebuilder:validation:Enum=BIOS;EFI;SecureBoot
type Firmware string

// The kinds of firmware.
const (
	FirmwareBIOS       Firmware = "BIOS"
	FirmwareEFI        Firmware = "EFI"
	FirmwareSecureBoot Firmware = "SecureBoot"
)
