package v1alpha1

// VariantResult names the scenario that represents a variant.
type VariantResult struct {
	Name     Name   `json:"name"`
	Scenario string `json:"scenario"`
}

// CostByResource is a bill in three parts.
type CostByResource struct {
	Compute  Estimate `json:"compute"`
	Storage  Estimate `json:"storage"`
	Transfer Estimate `json:"transfer"`
}

// TypeUsage is one VM type's part of a scenario. Its cost covers compute only.
type TypeUsage struct {
	VMType     Name     `json:"vmType"`
	VMsCreated Estimate `json:"vmsCreated"`
	VMHours    Estimate `json:"vmHours"`
	// +optional
	Utilization *Estimate `json:"utilization,omitempty"`
	// +optional
	Cost *Estimate `json:"cost,omitempty"`
}

// DataUsage is the data that a scenario moved and stored.
type DataUsage struct {
	InboundGB     Estimate `json:"inboundGB"`
	OutboundGB    Estimate `json:"outboundGB"`
	InternalGB    Estimate `json:"internalGB"`
	StoredGBHours Estimate `json:"storedGBHours"`
}

// ScalingActivity counts the VMs that scaling started, stopped, and swapped for faster or other types.
type ScalingActivity struct {
	PeakVMs    Estimate `json:"peakVMs"`
	ScaledOut  Estimate `json:"scaledOut"`
	ScaledIn   Estimate `json:"scaledIn"`
	ScaledUp   Estimate `json:"scaledUp"`
	ScaledDown Estimate `json:"scaledDown"`
}

// FailureCounts counts failures, and the retries of tasks that followed them.
type FailureCounts struct {
	TaskFailures  Estimate `json:"taskFailures"`
	VMFailures    Estimate `json:"vmFailures"`
	Interruptions Estimate `json:"interruptions"`
	Retries       Estimate `json:"retries"`
}

// TimeSeries is one scenario through time.
type TimeSeries struct {
	Scenario string `json:"scenario"`
	// +listType=atomic
	Points []TimePoint `json:"points"`
}

// TimePoint is the state at one time. Cost, completed and missedDeadlines are totals so far.
type TimePoint struct {
	Seconds         float64  `json:"seconds"`
	VMs             Estimate `json:"vms"`
	RunningTasks    Estimate `json:"runningTasks"`
	WaitingRequests Estimate `json:"waitingRequests"`
	Completed       Estimate `json:"completed"`
	// +optional
	MissedDeadlines *Estimate `json:"missedDeadlines,omitempty"`
	// +optional
	HostsOn *Estimate `json:"hostsOn,omitempty"`
	// +optional
	BusyHostCores *Estimate `json:"busyHostCores,omitempty"`
	// +optional
	Watts *Estimate `json:"watts,omitempty"`
	// +optional
	Cost *Estimate `json:"cost,omitempty"`
}
