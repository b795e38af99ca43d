package v1alpha1

// InfrastructureResult is what the hardware did in a scenario.
type InfrastructureResult struct {
	// concurrency is the number of clients in this scenario, where a stream lists several.
	// +optional
	Concurrency int32 `json:"concurrency,omitempty"`

	// seconds is the simulated length of a round, over which energy is counted.
	Seconds Estimate `json:"seconds"`

	// bottleneck is the busiest of the resources at which work had to wait.
	// +optional
	Bottleneck *ResourceUsage `json:"bottleneck,omitempty"`

	// meanHostsOn is the number of hosts that were powered on, averaged over time.
	MeanHostsOn Estimate `json:"meanHostsOn"`

	// unmetCPURatio is the share of the CPU time that VMs wanted and did not get.
	// +optional
	UnmetCPURatio *Estimate `json:"unmetCPURatio,omitempty"`

	// migrations counts the completed VM migrations.
	Migrations Estimate `json:"migrations"`

	// unplacedVMs counts the times that a VM had to wait for a host with room.
	UnplacedVMs Estimate `json:"unplacedVMs"`

	// lostVMs counts the VMs whose host was forced off.
	LostVMs Estimate `json:"lostVMs"`

	// +optional
	Energy *EnergyUsage `json:"energy,omitempty"`

	// +listType=atomic
	// +optional
	Workflows []WorkflowResult `json:"workflows,omitempty"`

	// resources lists the use of each resource, busiest first.
	// +listType=atomic
	// +optional
	Resources []ResourceUsage `json:"resources,omitempty"`

	// +listType=atomic
	// +optional
	Events []EventResult `json:"events,omitempty"`

	// omittedRows counts the entries dropped from these lists to limit the size of the status.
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
	// byVM lists the energy that each VM added to its hosts' idle consumption, largest first.
	// +listType=atomic
	// +optional
	ByVM []EnergyShare `json:"byVM,omitempty"`
}

// EnergyShare is the energy of one host or VM, or of all its copies.
type EnergyShare struct {
	Name string   `json:"name"`
	KWh  Estimate `json:"kWh"`
}

// WorkflowResult counts a workflow's runs, whether started by a stream, a boot or another workflow.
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

// ResourceUsage is the use of one resource, or the mean over its copies.
type ResourceUsage struct {
	// name is component/part, such as node/cpu.
	Name        string   `json:"name"`
	Utilization Estimate `json:"utilization"`
	// peakUtilization is the utilization of the busiest copy.
	// +optional
	PeakUtilization *Estimate `json:"peakUtilization,omitempty"`
	// queueLength is the mean number of consumers that wait for the resource, or that exceed what
	// it can serve at full speed.
	QueueLength Estimate `json:"queueLength"`
}

// EventResult is when a timeline event began and completed, over the rounds in which it did so.
type EventResult struct {
	Name Name `json:"name"`
	// +optional
	StartSeconds *Estimate `json:"startSeconds,omitempty"`
	// +optional
	EndSeconds *Estimate `json:"endSeconds,omitempty"`
}

// Calibration is how a workflow's times were scaled to match its measured response times.
type Calibration struct {
	Workflow Name `json:"workflow"`
	// factor multiplies compute and delay times outside critical sections.
	Factor float64 `json:"factor"`
	// criticalFactor multiplies compute and delay times inside critical sections.
	CriticalFactor float64 `json:"criticalFactor"`
	// error is the largest relative error that remains after scaling.
	Error float64 `json:"error"`
}

// PowerFit is the line that was fitted to a host's measured power.
type PowerFit struct {
	Host      Name    `json:"host"`
	IdleWatts float64 `json:"idleWatts"`
	MaxWatts  float64 `json:"maxWatts"`
	// errorWatts is the root mean square difference between the line and the readings.
	ErrorWatts float64 `json:"errorWatts"`
}
