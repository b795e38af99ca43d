package v1alpha1

// Infrastructure is the hardware that the VMs run on, and the work that the hardware does for them.
// +kubebuilder:validation:XValidation:rule="self.hosts.all(h, has(h.power)) || self.hosts.all(h, !has(h.power))",message="give every host a power, or none"
// +kubebuilder:validation:XValidation:rule="!has(self.energy) || self.hosts.all(h, has(h.power))",message="energy needs hosts with a power"
type Infrastructure struct {
	// hosts run the VMs.
	// +kubebuilder:validation:MinItems=1
	// +kubebuilder:validation:MaxItems=64
	// +listType=map
	// +listMapKey=name
	Hosts []Host `json:"hosts"`

	// servers are machines that run no VMs, such as image stores, disk arrays and controllers.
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

	// dataCentres hold racks and machines. When left out, everything is in one data centre.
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

	// workflows describe the steps that the hardware performs for a stream's request or a VM's boot.
	// +kubebuilder:validation:MaxItems=32
	// +listType=map
	// +listMapKey=name
	// +optional
	Workflows []Workflow `json:"workflows,omitempty"`

	// bootWorkflow names the workflow that runs on the host of each VM that starts.
	// +optional
	BootWorkflow Name `json:"bootWorkflow,omitempty"`

	// streams generate requests that each run a workflow, and send them to the hosts in turn.
	// +kubebuilder:validation:MaxItems=16
	// +listType=map
	// +listMapKey=name
	// +optional
	Streams []Stream `json:"streams,omitempty"`

	// warmUp is an initial period that is excluded from the results for workflows and resources.
	// +optional
	WarmUp Duration `json:"warmUp,omitempty"`

	// energy gives the price and carbon intensity of the hosts' electricity.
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
	// name of the entry. Its copies are name-0, name-1 and so on.
	Name Name `json:"name"`

	// count is the number of copies, in each copy of the enclosing location if there is one.
	// +kubebuilder:default=1
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=100000
	// +optional
	Count int32 `json:"count,omitempty"`

	// detail says how results list the copies: Summary (together, the default), Each or None.
	// +optional
	Detail Detail `json:"detail,omitempty"`
}

// Machine is what hosts and servers have in common.
type Machine struct {
	Component `json:",inline"`

	// location names the machine's rack or data centre.
	// +optional
	Location Name `json:"location,omitempty"`

	// cpuSharing is how compute phases share the cores: FirstCome (in turn) or Fair (all at once).
	// +optional
	CPUSharing Sharing `json:"cpuSharing,omitempty"`

	// nic is the network interface, which limits transfers in each direction.
	// +optional
	NIC *Bandwidth `json:"nic,omitempty"`

	// disks serve the I/O phases of workflows.
	// +optional
	Disks *Disks `json:"disks,omitempty"`

	// pools hold tokens that workflows borrow, to model locks, slots or memory.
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

	// memory is the memory available to VMs. It is never overcommitted.
	Memory MemorySize `json:"memory"`

	// power is the electrical power that the host draws, as a function of CPU load.
	// +optional
	Power *Power `json:"power,omitempty"`

	// powerOnTime is the time from powering on until the host accepts VMs. It draws idle power meanwhile.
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

	// location names the rack's data centre.
	// +optional
	Location Name `json:"location,omitempty"`

	// switch limits the total traffic through the rack.
	// +optional
	Switch *Bandwidth `json:"switch,omitempty"`

	// uplink limits traffic to and from the rack, in each direction.
	// +optional
	Uplink *Bandwidth `json:"uplink,omitempty"`
}

// DataCentre is a switch with racks and machines behind it.
type DataCentre struct {
	Component `json:",inline"`

	// switch limits the total traffic through the data centre's core switch.
	// +optional
	Switch *Bandwidth `json:"switch,omitempty"`
}

// Link joins each copy of one data centre with each copy of another, or with the other copies of itself.
type Link struct {
	Name Name `json:"name"`

	// between names two data centres. Every pair of their copies gets a link.
	// +kubebuilder:validation:MinItems=2
	// +kubebuilder:validation:MaxItems=2
	// +listType=atomic
	Between []Name `json:"between"`

	// detail says how results list the copies: Summary (together, the default), Each or None.
	// +optional
	Detail Detail `json:"detail,omitempty"`

	Bandwidth `json:",inline"`
}

// Sharing is how a resource serves several users at once.
// +kubebuilder:validation:Enum=FirstCome;Fair
type Sharing string

// The ways of sharing.
const (
	SharingFirstCome Sharing = "FirstCome"
	SharingFair      Sharing = "Fair"
)

// Bandwidth is the speed and latency of something that moves data.
type Bandwidth struct {
	// +kubebuilder:validation:Minimum=0.001
	// +kubebuilder:validation:Maximum=1000000000
	MegabytesPerSecond float64 `json:"megabytesPerSecond"`

	// latency is added to each transfer or I/O.
	// +optional
	Latency Offset `json:"latency,omitempty"`

	// sharing is FirstCome (in turn, the default) or Fair (all at once).
	// +optional
	Sharing Sharing `json:"sharing,omitempty"`
}

// Disks are one disk or an array of identical disks.
type Disks struct {
	// count is the number of disks. An I/O occupies one disk, including during its latency.
	// +kubebuilder:default=1
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=10000
	// +optional
	Count int32 `json:"count,omitempty"`

	Bandwidth `json:",inline"`
}

// TokenPool is a set of tokens, lent in order of arrival.
type TokenPool struct {
	Name Name `json:"name"`

	// +kubebuilder:default=1
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=1000000000
	// +optional
	Tokens int32 `json:"tokens,omitempty"`
}
