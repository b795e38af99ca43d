package v1alpha1

// InfrastructureResult is what the hardware did in a scenario.
type InfrastructureResult struct {
	// concurrency is the number of clients of the stream that is swept.
	// +optional
	Concurrency int32 `json:"concurrency,omitempty"`

	// seconds is the length of a round, over which energy is counted.
	Seconds Estimate `json:"seconds"`

	// bottleneck is the busiest of the resources at which work waited.
	// +optional
	Bottleneck *ResourceUsage `json:"bottleneck,omitempty"`

	// meanHostsOn is the number of hosts that were powered, over time.
	MeanHostsOn Estimate `json:"meanHostsOn"`

	// unmetCPURatio is the share of the CPU time that VMs wanted and did not get.
	// +optional
	UnmetCPURatio *Estimate `json:"unmetCPURatio,omitempty"`

	// migrations counts those that were completed.
	Migrations Estimate `json:"migrations"`

	// unplacedVMs counts the times that a VM had to wait for a host with room.
	UnplacedVMs Estimate `json:"unplacedVMs"`

	// lostVMs counts those whose host was forced off.
	LostVMs Estimate `json:"lostVMs"`

	// +optional
	Energy *EnergyUsage `json:"energy,omitempty"`

	// +listType=atomic
	// +optional
	Workflows []WorkflowResult `json:"workflows,omitempty"`

	// resources come busiest first.
	// +listType=atomic
	// +optional
	Resources []ResourceUsage `json:"resources,omitempty"`

	// +listType=atomic
	// +optional
	Events []EventResult `json:"events,omitempty"`

	// omittedRows counts what the lists leave out, to bound the status.
	// +optional
	OmittedRows int32 `json:"omittedRows,omitempty"`
}

// EnergyUsage splits and prices a scenario's energy. Its three parts add up to energyKWh.
type EnergyUsage struct {
	IdleKWh      Estimate `json:"idleKWh"`
	VMsKWh       Estimate `json:"vmsKWh"`
	WorkflowsKWh Estimate `json:"workflowsKWh"`
	// +optional
	Cost *Estimate `json:"cost,omitempty"`
	// +optional
	CarbonKg *Estimate `json:"carbonKg,omitempty"`
	// +listType=atomic
	// +optional
	ByHost []EnergyShare `json:"byHost,omitempty"`
	// byVM holds what each added to its hosts' idle power, largest first.
	// +listType=atomic
	// +optional
	ByVM []EnergyShare `json:"byVM,omitempty"`
}

// EnergyShare is the energy of one host or VM, or of all its copies.
type EnergyShare struct {
	Name string   `json:"name"`
	KWh  Estimate `json:"kWh"`
}

// WorkflowResult counts a workflow's runs, whether a stream, a boot or a call began them.
type WorkflowResult struct {
	Name      Name     `json:"name"`
	Completed Estimate `json:"completed"`
	// aborted counts the runs whose VM was stopped or whose host was forced off.
	// +optional
	Aborted             *Estimate `json:"aborted,omitempty"`
	ThroughputPerSecond Estimate  `json:"throughputPerSecond"`
	// +optional
	MeanResponseSeconds *Estimate `json:"meanResponseSeconds,omitempty"`
	// +optional
	P95ResponseSeconds *Estimate `json:"p95ResponseSeconds,omitempty"`
}

// ResourceUsage is one resource, or the mean of its copies.
type ResourceUsage struct {
	// name is component/part, such as node/cpu.
	Name        string   `json:"name"`
	Utilization Estimate `json:"utilization"`
	// peakUtilization is that of the busiest copy.
	// +optional
	PeakUtilization *Estimate `json:"peakUtilization,omitempty"`
	// queueLength is the mean number that wait, or that exceed what it can serve in full.
	QueueLength Estimate `json:"queueLength"`
}

// EventResult is when an event began and was complete, in the rounds in which it did.
type EventResult struct {
	Name Name `json:"name"`
	// +optional
	StartSeconds *Estimate `json:"startSeconds,omitempty"`
	// +optional
	EndSeconds *Estimate `json:"endSeconds,omitempty"`
}

// Calibration is how a workflow's times were scaled to its measured ones.
type Calibration struct {
	Workflow Name `json:"workflow"`
	// factor multiplies compute and delay times outside critical sections.
	Factor float64 `json:"factor"`
	// criticalFactor multiplies those inside.
	CriticalFactor float64 `json:"criticalFactor"`
	// error is the largest relative one that remains.
	Error float64 `json:"error"`
}

// PowerFit is the line that was fitted to a host's measured power.
type PowerFit struct {
	Host      Name    `json:"host"`
	IdleWatts float64 `json:"idleWatts"`
	MaxWatts  float64 `json:"maxWatts"`
	// errorWatts is the root mean square of what the line misses.
	ErrorWatts float64 `json:"errorWatts"`
}
