package v1alpha1

// PricePlan is a way to pay for a VM.
// +kubebuilder:validation:Enum=OnDemand;Reserved;Spot
type PricePlan string

// The price plans.
const (
	PlanOnDemand PricePlan = "OnDemand"
	PlanReserved PricePlan = "Reserved"
	PlanSpot     PricePlan = "Spot"
)

// VMType is a kind of VM, on one price plan.
// +kubebuilder:validation:XValidation:rule="has(self.meanTimeToInterruption) == (self.?plan.orValue('OnDemand') == 'Spot')",message="plan Spot and meanTimeToInterruption go together"
// +kubebuilder:validation:XValidation:rule="!has(self.bootTime) || !has(self.bootTimeFrom)",message="set bootTime or bootTimeFrom, not both"
type VMType struct {
	// name of the type.
	Name Name `json:"name"`

	// cores are shared fairly among the VM's tasks. With a profile, the table says how tasks slow each other instead.
	// +kubebuilder:default=1
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=10000
	// +optional
	Cores int32 `json:"cores,omitempty"`

	// memory is what its tasks can ask for, what it takes of a host, and what a migration sends. A host takes it as 1Gi when it is left out.
	// +optional
	Memory MemorySize `json:"memory,omitempty"`

	// gpus is how many its tasks can ask for.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=1000
	// +optional
	GPUs int32 `json:"gpus,omitempty"`

	// maxTasksPerVM is the type's own number of slots, in place of the fleet's or a variant's.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=10000
	// +optional
	MaxTasksPerVM int32 `json:"maxTasksPerVM,omitempty"`

	// shape names the one of an Experiment's shapes whose profile the type takes. When left out, it is the type's name.
	// +optional
	Shape Name `json:"shape,omitempty"`

	// profile was measured on this type, and replaces the simulation's.
	// +optional
	Profile *TypeProfile `json:"profile,omitempty"`

	// speed of a core, where the profiled workers have 1. It shortens compute, and not transfers.
	// +kubebuilder:default=1
	// +kubebuilder:validation:Minimum=0.001
	// +kubebuilder:validation:Maximum=1000
	// +optional
	Speed float64 `json:"speed,omitempty"`

	// noise is the relative standard deviation of each task's time on this type.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=10
	// +optional
	Noise float64 `json:"noise,omitempty"`

	// megabytesPerSecond is the bandwidth that a task gets. Without it, transfers take no time.
	// +kubebuilder:validation:Minimum=0.001
	// +kubebuilder:validation:Maximum=1000000000
	// +optional
	MegabytesPerSecond float64 `json:"megabytesPerSecond,omitempty"`

	// diskGB is storage that is paid for while the VM exists.
	// +optional
	DiskGB Amount `json:"diskGB,omitempty"`

	// bootTime is the seconds from asking for a VM until it takes work. They are paid for.
	// +optional
	BootTime *Distribution `json:"bootTime,omitempty"`

	// bootTimeFrom draws bootTime from measured boots.
	// +optional
	BootTimeFrom *BootTimeSource `json:"bootTimeFrom,omitempty"`

	// pricePerHour of one VM, in any currency.
	// +optional
	PricePerHour *Amount `json:"pricePerHour,omitempty"`

	// plan is OnDemand, Spot, or Reserved to pay all the time for the most VMs held at once.
	// +kubebuilder:default=OnDemand
	// +optional
	Plan PricePlan `json:"plan,omitempty"`

	// meanTimeToInterruption is how long a Spot VM runs, on average, until it is taken away.
	// +optional
	MeanTimeToInterruption Duration `json:"meanTimeToInterruption,omitempty"`

	// spot says how a Spot type's VMs are taken away. Without it they go one by one, with no notice, and can always be replaced.
	// +optional
	Spot *SpotMarket `json:"spot,omitempty"`
}

// BootTimeSource is where boot times were measured.
type BootTimeSource struct {
	// emulationRun names a run with churn, whose end is waited for.
	EmulationRun ObjectName `json:"emulationRun"`
}

// Billing rounds a VM's time, and prices data. A GB is 10^9 bytes.
type Billing struct {
	// increment is the period that is paid for in full once begun.
	// +kubebuilder:default="1s"
	// +optional
	Increment Duration `json:"increment,omitempty"`

	// minimum is the least time that a VM is charged for.
	// +optional
	Minimum Duration `json:"minimum,omitempty"`

	// storagePerGBMonth prices disks and the requests' data, for a month of 730 hours.
	// +optional
	StoragePerGBMonth Amount `json:"storagePerGBMonth,omitempty"`

	// inboundPerGB prices input from outside the cloud.
	// +optional
	InboundPerGB Amount `json:"inboundPerGB,omitempty"`

	// outboundPerGB prices output that leaves the cloud.
	// +optional
	OutboundPerGB Amount `json:"outboundPerGB,omitempty"`

	// internalPerGB prices data that stays inside.
	// +optional
	InternalPerGB Amount `json:"internalPerGB,omitempty"`
}
