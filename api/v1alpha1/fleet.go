package v1alpha1

// WhenFull is what happens to a request that finds too few VMs with a free slot.
// +kubebuilder:validation:Enum=Reject;Queue
type WhenFull string

// The choices for a full fleet.
const (
	WhenFullReject WhenFull = "Reject"
	WhenFullQueue  WhenFull = "Queue"
)

// Fleet describes the simulated VMs.
// +kubebuilder:validation:XValidation:rule="!has(self.sizes) || !has(self.vmTypes) || has(self.mix) || size(self.sizes) * size(self.vmTypes) <= 128",message="sizes times vmTypes must not exceed 128 scenarios"
// +kubebuilder:validation:XValidation:rule="!has(self.mix) || has(self.vmTypes) && self.mix.all(part, self.vmTypes.exists(t, t.name == part.vmType))",message="mix names a type that vmTypes lacks"
// +kubebuilder:validation:XValidation:rule="!has(self.vmTypes) || has(self.catalogue) || self.vmTypes.all(t, has(t.pricePerHour)) || self.vmTypes.all(t, !has(t.pricePerHour))",message="give every type a pricePerHour, or none",fieldPath=".vmTypes"
type Fleet struct {
	// sizes lists the numbers of VMs to try; with scaling, each is a maximum size. Leave it out to search for the size
	// that meets the objectives.
	// +kubebuilder:validation:MinItems=1
	// +kubebuilder:validation:MaxItems=64
	// +kubebuilder:validation:items:Minimum=1
	// +kubebuilder:validation:items:Maximum=1000000
	// +listType=set
	// +optional
	Sizes []int32 `json:"sizes,omitempty"`

	// maxSize is the largest fleet that a search tries.
	// +kubebuilder:default=10000
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=1000000
	// +optional
	MaxSize int32 `json:"maxSize,omitempty"`

	// maxTasksPerVM is the number of slots of a VM: the tasks that it runs at once. With a catalogue it is an upper limit,
	// and 1 stands for none; to have just one task on each VM, set it in a variant.
	// +kubebuilder:default=1
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=10000
	// +optional
	MaxTasksPerVM int32 `json:"maxTasksPerVM,omitempty"`

	// chooseTasksPerVM finds the cheapest number of slots for a fleet of a single VM type, in place of maxTasksPerVM. It
	// tries up to the profile's highest concurrency, or without a profile up to the type's cores.
	// +optional
	ChooseTasksPerVM bool `json:"chooseTasksPerVM,omitempty"`

	// whenFull is what happens to a request that finds too few free slots: Reject or Queue. A request too large even for
	// the idle fleet is always rejected.
	// +kubebuilder:default=Reject
	// +optional
	WhenFull WhenFull `json:"whenFull,omitempty"`

	// vmTypes are the kinds of VM to choose from. Without a mix, each size is tried with each type.
	// When left out, VMs have one core, the speed of the profiled workers, and no price.
	// +kubebuilder:validation:MinItems=1
	// +kubebuilder:validation:MaxItems=8
	// +listType=map
	// +listMapKey=name
	// +optional
	VMTypes []VMType `json:"vmTypes,omitempty"`

	// catalogue chooses the type from a price list. An entry of vmTypes is then either one of the list's types, to give
	// it a profile or another price, or a machine of your own to compare them with.
	// +optional
	Catalogue *Catalogue `json:"catalogue,omitempty"`

	// currency is that of all prices, such as EUR. It defaults to the catalogue's. Nothing is converted.
	// +optional
	Currency Currency `json:"currency,omitempty"`

	// coldStart makes the initial VMs begin to boot at time zero. Without it, they are ready at time zero.
	// +optional
	ColdStart bool `json:"coldStart,omitempty"`

	// shareNothing says that the VMs share no storage, network, lock or host. With a sampled profile, busy VMs then
	// never slow each other, whatever the measured workers did.
	// +optional
	ShareNothing bool `json:"shareNothing,omitempty"`

	// failures makes tasks and VMs fail at random.
	// +optional
	Failures *Failures `json:"failures,omitempty"`

	FleetPolicy `json:",inline"`
}

// FleetPolicy is how a fleet is made up, run and paid for.
// +kubebuilder:validation:XValidation:rule="!self.?scaling.deadline.hasValue() || self.?placement.orValue('Greedy') == 'Greedy'",message="scaling.deadline places tasks itself; leave placement out"
type FleetPolicy struct {
	// mix builds one fleet from several vmTypes, or selects a single type.
	// +kubebuilder:validation:MinItems=1
	// +kubebuilder:validation:MaxItems=8
	// +kubebuilder:validation:XValidation:rule="self.exists(part, !has(part.count))",message="leave count out of one entry, which then makes up the fleet's size"
	// +listType=map
	// +listMapKey=vmType
	// +optional
	Mix []MixEntry `json:"mix,omitempty"`

	// placement picks a task's VM: LeastLoaded (the default), RoundRobin, Greedy for the earliest finish, or Pack to
	// fill one VM after another.
	// +optional
	Placement Placement `json:"placement,omitempty"`

	// queueOrder is the order in which waiting requests are served: Arrival (the default) or EarliestDeadline.
	// +optional
	QueueOrder QueueOrder `json:"queueOrder,omitempty"`

	// sharing divides the slots among work of equal priority, evenly or by the sources' weights. Bags divides them among
	// requests, Sources among sources, and SourcesAndBags among sources and then among each one's requests.
	// +optional
	Sharing FleetSharing `json:"sharing,omitempty"`

	// preemption lets a task take the slot of a lower-priority task. With Restart, the stopped task goes back to its last
	// checkpoint or its beginning; with Resume, it loses no work.
	// +optional
	Preemption Preemption `json:"preemption,omitempty"`

	// backfill lets later requests start while the first in the queue waits, if they are not expected to delay it.
	// +optional
	Backfill *bool `json:"backfill,omitempty"`

	// maxQueueLength is the most requests that may wait. Further requests are rejected.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=10000000
	// +optional
	MaxQueueLength int32 `json:"maxQueueLength,omitempty"`

	// scaling starts and stops VMs during the run. The fleet's size is then a maximum.
	// +optional
	Scaling *Scaling `json:"scaling,omitempty"`

	// recovery retries a task that failed or lost its VM. Without it, the request fails.
	// +optional
	Recovery *Recovery `json:"recovery,omitempty"`

	// billing sets how a VM's time is rounded, and the prices of storage and transfers.
	// +optional
	Billing *Billing `json:"billing,omitempty"`
}

// MixEntry is one type's part of a fleet.
// +kubebuilder:validation:XValidation:rule="!has(self.count) || !has(self.weight)",message="set count or weight, not both"
type MixEntry struct {
	// vmType names one of the fleet's vmTypes.
	VMType Name `json:"vmType"`

	// count is a fixed number of VMs, which start first and are never scaled in.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=1000000
	// +optional
	Count int32 `json:"count,omitempty"`

	// chooseCount finds the count that makes the fleet cheapest, which may be zero. It requires scaling.
	// +optional
	ChooseCount bool `json:"chooseCount,omitempty"`

	// weight is the type's relative share of the VMs that have no fixed count. Defaults to 1.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=1000000
	// +optional
	Weight int32 `json:"weight,omitempty"`
}

// Placement is a way to pick the VM for a task.
// +kubebuilder:validation:Enum=LeastLoaded;RoundRobin;Greedy;Pack
type Placement string

// The placements.
const (
	PlacementLeastLoaded Placement = "LeastLoaded"
	PlacementRoundRobin  Placement = "RoundRobin"
	PlacementGreedy      Placement = "Greedy"
	PlacementPack        Placement = "Pack"
)

// QueueOrder says which waiting request goes next.
// +kubebuilder:validation:Enum=Arrival;EarliestDeadline
type QueueOrder string

// The orders of a queue.
const (
	QueueOrderArrival          QueueOrder = "Arrival"
	QueueOrderEarliestDeadline QueueOrder = "EarliestDeadline"
)
