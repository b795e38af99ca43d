package v1alpha1

// WhenFull is what happens to a request that finds too few VMs with a free slot.
// +kubebuilder:validation:Enum=Reject;Queue
type WhenFull string

// The choices for a full fleet.
const (
	WhenFullReject WhenFull = "Reject"
	WhenFullQueue  WhenFull = "Queue"
)

// Fleet describes the simulated VMs. Each task of a request goes to a different one.
// +kubebuilder:validation:XValidation:rule="!has(self.sizes) || !has(self.vmTypes) || size(self.sizes) * size(self.vmTypes) <= 128",message="sizes times vmTypes must not exceed 128 scenarios"
type Fleet struct {
	// sizes lists the numbers of VMs to try. Leave it out to search for the size that meets the objectives.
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

	// maxTasksPerVM is the number of tasks that a VM holds at once.
	// +kubebuilder:default=1
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=10000
	// +optional
	MaxTasksPerVM int32 `json:"maxTasksPerVM,omitempty"`

	// whenFull is Reject, or Queue to wait in order of arrival. A request with more tasks than the
	// fleet has VMs is rejected either way.
	// +kubebuilder:default=Reject
	// +optional
	WhenFull WhenFull `json:"whenFull,omitempty"`

	// vmTypes are the kinds of VM to choose from. Each size is tried with each type.
	// When left out, VMs have one core, the speed of the profiled workers, and no price.
	// +kubebuilder:validation:MinItems=1
	// +kubebuilder:validation:MaxItems=8
	// +kubebuilder:validation:XValidation:rule="self.all(t, has(t.pricePerHour)) || self.all(t, !has(t.pricePerHour))",message="give every type a pricePerHour, or none"
	// +listType=map
	// +listMapKey=name
	// +optional
	VMTypes []VMType `json:"vmTypes,omitempty"`

	// billing says how a VM's time is rounded for its price.
	// +optional
	Billing *Billing `json:"billing,omitempty"`
}

// VMType is a kind of VM.
type VMType struct {
	// name of the type.
	Name Name `json:"name"`

	// cores are shared fairly among the VM's tasks. With a profile, the table says how tasks slow each other instead.
	// +kubebuilder:default=1
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=10000
	// +optional
	Cores int32 `json:"cores,omitempty"`

	// speed of a core, where the profiled workers have 1. It shortens compute, and not transfers.
	// +kubebuilder:default=1
	// +kubebuilder:validation:Minimum=0.001
	// +kubebuilder:validation:Maximum=1000
	// +optional
	Speed float64 `json:"speed,omitempty"`

	// pricePerHour of one VM, in any currency.
	// +optional
	PricePerHour *Amount `json:"pricePerHour,omitempty"`
}

// Billing says how a VM's time is rounded for its price.
type Billing struct {
	// increment is the period that is paid for in full once begun.
	// +kubebuilder:default="1s"
	// +optional
	Increment Duration `json:"increment,omitempty"`
}
