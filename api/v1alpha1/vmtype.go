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

	// cores are shared fairly among the VM's tasks. With a profile, the profile determines how
	// tasks slow each other instead.
	// +kubebuilder:default=1
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=10000
	// +optional
	Cores int32 `json:"cores,omitempty"`

	// memory is what the VM's tasks can reserve, what the VM occupies on a host, and what a migration transfers. When left
	// out, the VM occupies 1Gi on a host.
	// +optional
	Memory MemorySize `json:"memory,omitempty"`

	// gpus is the number of GPUs that the VM's tasks can reserve.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=1000
	// +optional
	GPUs int32 `json:"gpus,omitempty"`

	// maxTasksPerVM is the number of slots of this type. It overrides the fleet's and any variant's.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=10000
	// +optional
	MaxTasksPerVM int32 `json:"maxTasksPerVM,omitempty"`

	// shape names the entry of an Experiment's workers.shapes whose profile this type uses. Defaults to the type's name.
	// +optional
	Shape Name `json:"shape,omitempty"`

	// profile is a profile measured on this type. It replaces the simulation's profile for the type.
	// +optional
	Profile *TypeProfile `json:"profile,omitempty"`

	// speed is the speed of a core, where 1 is that of the profiled workers. It divides compute
	// time, but not transfer time.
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

	// bootTime is the time from requesting a VM until it accepts work, in seconds. This time is billed.
	// +optional
	BootTime *Distribution `json:"bootTime,omitempty"`

	// bootTimeFrom draws bootTime from measured boots.
	// +optional
	BootTimeFrom *BootTimeSource `json:"bootTimeFrom,omitempty"`

	// pricePerHour of one VM, in any currency.
	// +optional
	PricePerHour *Amount `json:"pricePerHour,omitempty"`

	// plan is OnDemand, Spot or Reserved. Reserved pays throughout the run for the most VMs held at once.
	// +kubebuilder:default=OnDemand
	// +optional
	Plan PricePlan `json:"plan,omitempty"`

	// meanTimeToInterruption is how long a Spot VM runs, on average, until the provider reclaims it.
	// +optional
	MeanTimeToInterruption Duration `json:"meanTimeToInterruption,omitempty"`

	// spot says how a Spot type's VMs are interrupted. Without it, they are interrupted one at a time, without
	// notice, and can always be replaced.
	// +optional
	Spot *SpotMarket `json:"spot,omitempty"`
}

// BootTimeSource is where boot times were measured.
type BootTimeSource struct {
	// emulationRun names an EmulationRun with churn. The simulation waits for it to finish.
	EmulationRun ObjectName `json:"emulationRun"`
}

// Billing sets how a VM's time is rounded, and the prices of storage and transfers. A GB is 10^9 bytes.
type Billing struct {
	// increment is the billing period. A VM's time is rounded up to a multiple of it.
	// +kubebuilder:default="1s"
	// +optional
	Increment Duration `json:"increment,omitempty"`

	// minimum is the shortest time that a VM is charged for.
	// +optional
	Minimum Duration `json:"minimum,omitempty"`

	// storagePerGBMonth is the price of disks and of the requests' data, per GB (10^9 bytes) and month of 730 hours.
	// +optional
	StoragePerGBMonth Amount `json:"storagePerGBMonth,omitempty"`

	// inboundPerGB is the price of input from outside the cloud.
	// +optional
	InboundPerGB Amount `json:"inboundPerGB,omitempty"`

	// outboundPerGB is the price of output that leaves the cloud.
	// +optional
	OutboundPerGB Amount `json:"outboundPerGB,omitempty"`

	// internalPerGB is the price of transfers within the cloud.
	// +optional
	InternalPerGB Amount `json:"internalPerGB,omitempty"`
}
