package v1alpha1

// Infrastructure is the hardware under the VMs, and the work that it does for them.
// +kubebuilder:validation:XValidation:rule="self.hosts.all(h, has(h.power)) || self.hosts.all(h, !has(h.power))",message="give every host a power, or none"
// +kubebuilder:validation:XValidation:rule="!has(self.energy) || self.hosts.all(h, has(h.power))",message="energy needs hosts with a power"
type Infrastructure struct {
	// hosts run the VMs.
	// +kubebuilder:validation:MinItems=1
	// +kubebuilder:validation:MaxItems=64
	// +listType=map
	// +listMapKey=name
	Hosts []Host `json:"hosts"`

	// servers run no VMs: image stores, disk arrays, controllers.
	// +kubebuilder:validation:MaxItems=32
	// +listType=map
	// +listMapKey=name
	// +optional
	Servers []Server `json:"servers,omitempty"`

	// racks put machines behind a switch and an uplink.
	// +kubebuilder:validation:MaxItems=32
	// +listType=map
	// +listMapKey=name
	// +optional
	Racks []Rack `json:"racks,omitempty"`

	// dataCentres hold racks and machines. Without any, all are in one.
	// +kubebuilder:validation:MaxItems=16
	// +listType=map
	// +listMapKey=name
	// +optional
	DataCentres []DataCentre `json:"dataCentres,omitempty"`

	// links join data centres.
	// +kubebuilder:validation:MaxItems=32
	// +listType=map
	// +listMapKey=name
	// +optional
	Links []Link `json:"links,omitempty"`

	// workflows are what requests and boots do.
	// +kubebuilder:validation:MaxItems=32
	// +listType=map
	// +listMapKey=name
	// +optional
	Workflows []Workflow `json:"workflows,omitempty"`

	// bootWorkflow runs on the host of each VM that starts.
	// +optional
	BootWorkflow Name `json:"bootWorkflow,omitempty"`

	// streams send requests for workflows to the hosts in turn.
	// +kubebuilder:validation:MaxItems=16
	// +listType=map
	// +listMapKey=name
	// +optional
	Streams []Stream `json:"streams,omitempty"`

	// warmUp is left out of the figures of workflows and resources.
	// +optional
	WarmUp Duration `json:"warmUp,omitempty"`

	// energy prices what the hosts draw.
	// +optional
	Energy *EnergyRates `json:"energy,omitempty"`

	HostPolicy `json:",inline"`
}

// Detail is how much a result says of a component.
// +kubebuilder:validation:Enum=None;Summary;Each
type Detail string

// The levels of detail.
const (
	DetailNone    Detail = "None"
	DetailSummary Detail = "Summary"
	DetailEach    Detail = "Each"
)

// Component is something that is replicated by a count.
type Component struct {
	// name of it. Copies are name-0, name-1 and so on.
	Name Name `json:"name"`

	// count of copies, in each copy of what holds it.
	// +kubebuilder:default=1
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=100000
	// +optional
	Count int32 `json:"count,omitempty"`

	// detail in the result: Summary when left out.
	// +optional
	Detail Detail `json:"detail,omitempty"`
}

// Machine is what hosts and servers have in common.
type Machine struct {
	Component `json:",inline"`

	// location names its rack or data centre.
	// +optional
	Location Name `json:"location,omitempty"`

	// cpuSharing is how compute phases share the cores.
	// +optional
	CPUSharing Sharing `json:"cpuSharing,omitempty"`

	// nic limits transfers, in each direction.
	// +optional
	NIC *Bandwidth `json:"nic,omitempty"`

	// disks serve I/O phases.
	// +optional
	Disks *Disks `json:"disks,omitempty"`

	// pools of tokens: locks, slots or memory.
	// +kubebuilder:validation:MaxItems=8
	// +listType=map
	// +listMapKey=name
	// +optional
	Pools []TokenPool `json:"pools,omitempty"`
}

// Host is a machine that runs VMs.
type Host struct {
	Machine `json:",inline"`

	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=10000
	Cores int32 `json:"cores"`

	// memory for VMs. It is never overcommitted.
	Memory MemorySize `json:"memory"`

	// power is what it draws, by CPU load.
	// +optional
	Power *Power `json:"power,omitempty"`

	// powerOnTime passes, at idle power, before it takes VMs again.
	// +optional
	PowerOnTime Duration `json:"powerOnTime,omitempty"`
}

// Server is a machine that only workflows use.
type Server struct {
	Machine `json:",inline"`

	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=10000
	// +optional
	Cores int32 `json:"cores,omitempty"`
}

// Rack is a switch with machines behind it.
type Rack struct {
	Component `json:",inline"`

	// location names its data centre.
	// +optional
	Location Name `json:"location,omitempty"`

	// switch limits all traffic through the rack together.
	// +optional
	Switch *Bandwidth `json:"switch,omitempty"`

	// uplink limits traffic to and from the rack, in each direction.
	// +optional
	Uplink *Bandwidth `json:"uplink,omitempty"`
}

// DataCentre is a switch with racks and machines behind it.
type DataCentre struct {
	Component `json:",inline"`

	// switch limits all traffic through its core together.
	// +optional
	Switch *Bandwidth `json:"switch,omitempty"`
}

// Link joins each copy of one data centre with each copy of another, or of itself.
type Link struct {
	Name Name `json:"name"`

	// between names two data centres. Every pair of their copies gets a link.
	// +kubebuilder:validation:MinItems=2
	// +kubebuilder:validation:MaxItems=2
	// +listType=atomic
	Between []Name `json:"between"`

	// detail in the result: Summary when left out.
	// +optional
	Detail Detail `json:"detail,omitempty"`

	Bandwidth `json:",inline"`
}

// Sharing is how a resource serves several at once.
// +kubebuilder:validation:Enum=FirstCome;Fair
type Sharing string

// The ways of sharing.
const (
	SharingFirstCome Sharing = "FirstCome"
	SharingFair      Sharing = "Fair"
)

// Bandwidth moves data.
type Bandwidth struct {
	// +kubebuilder:validation:Minimum=0.001
	// +kubebuilder:validation:Maximum=1000000000
	MegabytesPerSecond float64 `json:"megabytesPerSecond"`

	// latency is added to each use.
	// +optional
	Latency Offset `json:"latency,omitempty"`

	// sharing is FirstCome when left out.
	// +optional
	Sharing Sharing `json:"sharing,omitempty"`
}

// Disks are one disk or an array of equal ones.
type Disks struct {
	// count of disks. An I/O takes one, for its latency too.
	// +kubebuilder:default=1
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=10000
	// +optional
	Count int32 `json:"count,omitempty"`

	Bandwidth `json:",inline"`
}

// TokenPool is a passive resource, handed out in order of arrival.
type TokenPool struct {
	Name Name `json:"name"`

	// +kubebuilder:default=1
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=1000000000
	// +optional
	Tokens int32 `json:"tokens,omitempty"`
}
