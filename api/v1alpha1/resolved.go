package v1alpha1

// ResolvedFleet is the recommended fleet with all that it takes to set it up.
type ResolvedFleet struct {
	// types make up the fleet.
	// +listType=atomic
	Types []ResolvedType `json:"types"`

	// scales is set if VMs start and stop with the load.
	// +optional
	Scales bool `json:"scales,omitempty"`

	// job is set if the workload has a bag with dispatch Pull and a fixed number of tasks. Of several, it is the first.
	// +optional
	Job *ResolvedJob `json:"job,omitempty"`
}

// ResolvedVM is a type of VM, as tasks see it.
type ResolvedVM struct {
	Name Name `json:"name"`
	// instanceType is the name that a catalogue has for it. It is absent for a type of your own.
	// +optional
	InstanceType Name  `json:"instanceType,omitempty"`
	VCPUs        int32 `json:"vcpus"`
	// +optional
	MemoryMiB int64 `json:"memoryMiB,omitempty"`
	// +optional
	GPUs int32 `json:"gpus,omitempty"`
	// +optional
	Architecture Architecture `json:"architecture,omitempty"`

	// usableMilliCPU is what is left for tasks, beside the system and a cluster's daemons.
	UsableMilliCPU int64 `json:"usableMilliCPU"`
	// usableMiB is the same for memory. It is absent if the type's memory is not known.
	// +optional
	UsableMiB int64 `json:"usableMiB,omitempty"`

	// tasksPerVM is the number of tasks that run on one VM at once.
	TasksPerVM int32 `json:"tasksPerVM"`
}

// PricedVM is a type of VM on one plan.
type PricedVM struct {
	ResolvedVM `json:",inline"`
	// +optional
	Plan PricePlan `json:"plan,omitempty"`
	// +optional
	PricePerHour *Amount `json:"pricePerHour,omitempty"`
}

// ResolvedType is one type's part of a fleet.
type ResolvedType struct {
	PricedVM `json:",inline"`
	// minVMs are always there, and maxVMs is the most that there can be.
	MinVMs int32 `json:"minVMs"`
	MaxVMs int32 `json:"maxVMs"`
}

// ResolvedJob is one bag, as it is to be submitted.
type ResolvedJob struct {
	// source is the entry of workload that it comes from.
	Source Name `json:"source"`
	// items is the size of the bag, and itemsPerTask that of all its tasks but the last.
	Items        int32 `json:"items"`
	ItemsPerTask int32 `json:"itemsPerTask"`

	// maxRunningTasks is the source's limit, if it has one.
	// +optional
	MaxRunningTasks int32 `json:"maxRunningTasks,omitempty"`
	// peakMemoryMiB is the most that a task was seen to use, or that it asks for.
	// +optional
	PeakMemoryMiB int64 `json:"peakMemoryMiB,omitempty"`
	// diskMiB is the size of a task's files.
	// +optional
	DiskMiB int64 `json:"diskMiB,omitempty"`
	// gpus is the number that a task needs.
	// +optional
	GPUs int32 `json:"gpus,omitempty"`

	// timeLimitSeconds is far longer than any task should take, so that it only ends one that hangs.
	TimeLimitSeconds int64 `json:"timeLimitSeconds"`
	// attempts is how often a task may be tried.
	Attempts int32 `json:"attempts"`

	Arrangement `json:",inline"`
	// firstTasks lists the items of the tasks that start first, such as "41-50 7 1-6". It is set for a bag that is not simply
	// done in order. Any tasks that it has no room for follow in the order of their items.
	// +optional
	FirstTasks string `json:"firstTasks,omitempty"`
	// costBySize gives the likely time of an item at some sizes, from the smallest up, where firstTasks follows from them.
	// +listType=atomic
	// +optional
	CostBySize []SizeCost `json:"costBySize,omitempty"`
}

// SizeCost is the time that an item of some size takes.
type SizeCost struct {
	Size    float64 `json:"size"`
	Seconds float64 `json:"seconds"`
}
