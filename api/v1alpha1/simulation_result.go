package v1alpha1

// SimulationResult is what a simulation found.
type SimulationResult struct {
	// recommendation is the fleet to pay for, when there are objectives.
	// +optional
	Recommendation *Recommendation `json:"recommendation,omitempty"`

	// validation says how well the profile predicts what was really measured.
	// +optional
	Validation *ValidationResult `json:"validation,omitempty"`

	// scenarios are the fleets that were tried: response time against fleet size. Each figure has its
	// mean across rounds, and as ci95 the half-width of that mean's 95% interval.
	// +listType=atomic
	// +optional
	Scenarios []Scenario `json:"scenarios,omitempty"`

	// variants names the best scenario of each variant, or with no objectives its largest.
	// +listType=atomic
	// +optional
	Variants []VariantResult `json:"variants,omitempty"`

	// timeSeries follows those scenarios through time.
	// +listType=atomic
	// +optional
	TimeSeries []TimeSeries `json:"timeSeries,omitempty"`

	// loadSweep is response time against the load, on the recommended fleet.
	// +listType=atomic
	// +optional
	LoadSweep []WhatIf `json:"loadSweep,omitempty"`

	// sensitivity is the recommended fleet with runtimes 10% and 20% shorter and longer.
	// +listType=atomic
	// +optional
	Sensitivity []WhatIf `json:"sensitivity,omitempty"`

	// traces says what was read from each trace.
	// +listType=atomic
	// +optional
	Traces []TraceSummary `json:"traces,omitempty"`

	// bags says what each sampled profile gives for the whole bag.
	// +listType=atomic
	// +optional
	Bags []BagEstimate `json:"bags,omitempty"`

	// assumptions are what the figures rest on, and could not be checked.
	// +listType=atomic
	// +optional
	Assumptions []string `json:"assumptions,omitempty"`

	// periods shows how the answer varies between the days or weeks of a trace.
	// +listType=atomic
	// +optional
	Periods []Period `json:"periods,omitempty"`

	// calibrations are those of the workflows with measured times.
	// +listType=atomic
	// +optional
	Calibrations []Calibration `json:"calibrations,omitempty"`

	// powerFits are those of the hosts with measured power.
	// +listType=atomic
	// +optional
	PowerFits []PowerFit `json:"powerFits,omitempty"`
}

// Estimate is a simulated figure over all rounds, and the half-width of its 95%
// interval, which is absent when one round of random draws leaves it unknown.
type Estimate struct {
	Mean float64  `json:"mean"`
	CI95 *float64 `json:"ci95,omitempty"`
}

// Service holds the figures that objectives can limit. One with nothing under it is left out.
type Service struct {
	// acceptanceRatio is the share of requests that were served.
	// +optional
	AcceptanceRatio *Estimate `json:"acceptanceRatio,omitempty"`

	// deadlineRatio is the share of deadlines met. A rejected or failed request misses its own.
	// +optional
	DeadlineRatio *Estimate `json:"deadlineRatio,omitempty"`

	// meanResponseSeconds is the mean time from arrival to completion.
	// +optional
	MeanResponseSeconds *Estimate `json:"meanResponseSeconds,omitempty"`

	// p95ResponseSeconds is the 95th percentile of response time.
	// +optional
	P95ResponseSeconds *Estimate `json:"p95ResponseSeconds,omitempty"`

	// p99ResponseSeconds is the 99th percentile of response time.
	// +optional
	P99ResponseSeconds *Estimate `json:"p99ResponseSeconds,omitempty"`
}

// Scenario is one fleet under the workload, or with no VMs an infrastructure by itself.
type Scenario struct {
	// name tells the scenario from the others of its run.
	Name string `json:"name"`

	// variant that the fleet belongs to.
	// +optional
	Variant Name `json:"variant,omitempty"`

	// vms is the size of the fleet, or its cap if it scales.
	VMs int32 `json:"vms"`

	// vmType is the type of its VMs, unless they are mixed.
	// +optional
	VMType Name `json:"vmType,omitempty"`

	Tuning `json:",inline"`

	// submitted counts the requests that arrived.
	Submitted Estimate `json:"submitted"`

	// completed counts the requests that were served.
	Completed Estimate `json:"completed"`

	// rejected counts the requests that were turned away.
	Rejected Estimate `json:"rejected"`

	// oversized counts the rejected requests that would not fit the fleet even when it is idle.
	Oversized Estimate `json:"oversized"`

	// failed counts the requests that were admitted and lost, where tasks or VMs can fail.
	// +optional
	Failed *Estimate `json:"failed,omitempty"`

	Service `json:",inline"`

	// rejectedWorkRatio is the share of the tasks' time that was in rejected requests.
	// +optional
	RejectedWorkRatio *Estimate `json:"rejectedWorkRatio,omitempty"`

	// bySource splits the service, where there are several sources.
	// +listType=atomic
	// +optional
	BySource []SourceResult `json:"bySource,omitempty"`

	// loadRatio is the admitted work of a load that goes on, over the most that the fleet could do.
	// +optional
	LoadRatio float64 `json:"loadRatio,omitempty"`

	// warmUpSeconds is how long the load ran before anything was counted.
	// +optional
	WarmUpSeconds float64 `json:"warmUpSeconds,omitempty"`

	// periodSeconds is the time that cost and vmHours cover under a load that goes on. Otherwise they run until all is done.
	// +optional
	PeriodSeconds float64 `json:"periodSeconds,omitempty"`

	// p50ResponseSeconds is the median response time.
	// +optional
	P50ResponseSeconds *Estimate `json:"p50ResponseSeconds,omitempty"`

	// stdDevResponseSeconds is the standard deviation of response time between requests.
	// +optional
	StdDevResponseSeconds *Estimate `json:"stdDevResponseSeconds,omitempty"`

	// taskSeconds is what the pulled or unequal tasks of the first round take, each with a VM to itself.
	// +optional
	TaskSeconds *Percentiles `json:"taskSeconds,omitempty"`

	// utilization is the share of the cores' time that was in use.
	// +optional
	Utilization *Estimate `json:"utilization,omitempty"`

	// vmHours is the time that the VMs ran.
	VMHours Estimate `json:"vmHours"`

	// vmsCreated counts the leases.
	VMsCreated Estimate `json:"vmsCreated"`

	// cost is the whole bill: VMs, storage and transfers.
	// +optional
	Cost *Estimate `json:"cost,omitempty"`

	// costByResource splits the bill.
	// +optional
	CostByResource *CostByResource `json:"costByResource,omitempty"`

	// byType splits the VMs of a mixed fleet.
	// +listType=atomic
	// +optional
	ByType []TypeUsage `json:"byType,omitempty"`

	// data is what was moved and stored, if anything.
	// +optional
	Data *DataUsage `json:"data,omitempty"`

	// scaling counts the decisions of a fleet that scales.
	// +optional
	Scaling *ScalingActivity `json:"scaling,omitempty"`

	// failures counts what went wrong, where something can.
	// +optional
	Failures *FailureCounts `json:"failures,omitempty"`

	// preemptions counts the tasks that had to give up their slot, where they can.
	// +optional
	Preemptions *Estimate `json:"preemptions,omitempty"`

	// energyKWh is what the hosts drew.
	// +optional
	EnergyKWh *Estimate `json:"energyKWh,omitempty"`

	// infrastructure is what the hardware did.
	// +optional
	Infrastructure *InfrastructureResult `json:"infrastructure,omitempty"`

	// extrapolatedRatio is the share of task time at a parallelism or concurrency outside the measured range.
	// +optional
	ExtrapolatedRatio *Estimate `json:"extrapolatedRatio,omitempty"`

	// ifFaster is the best of each figure within the model's 90% interval.
	// +optional
	IfFaster *Service `json:"ifFaster,omitempty"`

	// ifSlower is the worst of each figure within the model's 90% interval.
	// +optional
	IfSlower *Service `json:"ifSlower,omitempty"`

	// fallsBehind is set when the fleet cannot keep up with a load that goes on. Its figures are then those of a start from empty.
	// +optional
	FallsBehind bool `json:"fallsBehind,omitempty"`

	// meetsObjectives says whether all objectives hold with confidence.
	// +optional
	MeetsObjectives *bool `json:"meetsObjectives,omitempty"`
}

// SourceResult is the service that one source gets.
type SourceResult struct {
	Name      Name     `json:"name"`
	Submitted Estimate `json:"submitted"`
	Service   `json:",inline"`

	// ifSlower is set for a source that has objectives.
	// +optional
	IfSlower *Service `json:"ifSlower,omitempty"`
}

// Period is a part of a trace, played by itself on the recommended fleet.
type Period struct {
	// startSeconds counts from the start of the run.
	StartSeconds float64 `json:"startSeconds"`
	// seconds is its length.
	Seconds float64 `json:"seconds"`
	// submitted counts the requests that arrived.
	Submitted float64 `json:"submitted"`
	// meetsObjectives says whether all objectives hold in it.
	MeetsObjectives bool `json:"meetsObjectives"`

	// vmsNeeded is the smallest size or cap that would do if every period were like it, if there is one.
	// +optional
	VMsNeeded int32 `json:"vmsNeeded,omitempty"`
}

// Tuning holds the settings that were left open, as they were chosen.
type Tuning struct {
	// itemsPerTask is the number that gave the best service.
	// +optional
	ItemsPerTask int32 `json:"itemsPerTask,omitempty"`

	// tasksPerVM is the number of slots that gave the best service.
	// +optional
	TasksPerVM int32 `json:"tasksPerVM,omitempty"`

	// chosenCount is the cheapest count for the entry of the mix that has chooseCount.
	// +optional
	ChosenCount *int32 `json:"chosenCount,omitempty"`
}

// Recommendation is the cheapest fleet that meets the objectives with confidence, or the smallest
// where there are no prices.
type Recommendation struct {
	// message is the answer in words, or which objective cannot be met and why.
	Message string `json:"message"`

	// scenario names the fleet among the scenarios. It is absent when none meets the objectives.
	// +optional
	Scenario string `json:"scenario,omitempty"`

	// variant that the fleet belongs to.
	// +optional
	Variant Name `json:"variant,omitempty"`

	// vms is the size of the fleet, or its cap if it scales.
	// +optional
	VMs int32 `json:"vms,omitempty"`

	// vmType is the type of its VMs.
	// +optional
	VMType Name `json:"vmType,omitempty"`

	Tuning `json:",inline"`

	// cost of the fleet over the simulated time.
	// +optional
	Cost *Estimate `json:"cost,omitempty"`

	// limitedBy says what goes wrong on the next smaller fleet that was tried.
	// +optional
	LimitedBy string `json:"limitedBy,omitempty"`

	// vmsIfModelExact is the size that would do if the model had no doubt.
	// The difference from vms is what better measurements could save.
	// +optional
	VMsIfModelExact int32 `json:"vmsIfModelExact,omitempty"`

	// headroom is how much more work can arrive in the same time before an objective is missed: 0.25 is 25%.
	// The search stops at 15.
	// +optional
	Headroom *float64 `json:"headroom,omitempty"`

	// validated is true when the profile behind the answer passed validation, by checks that
	// tested each way in which the fleet leaves the measured range.
	Validated bool `json:"validated"`

	// unmeasuredType is set when the fleet has a VM type that is unlike the profiled workers. It is then never validated.
	// +optional
	UnmeasuredType bool `json:"unmeasuredType,omitempty"`

	// missedObjectives names the objectives that even the best fleet misses.
	// +listType=atomic
	// +optional
	MissedObjectives []string `json:"missedObjectives,omitempty"`
}

// WhatIf is a fleet with its load or its runtimes multiplied.
type WhatIf struct {
	// factor is the multiplier.
	Factor float64 `json:"factor"`

	// vms is the size of the fleet.
	VMs int32 `json:"vms"`

	// submitted counts the requests that arrived.
	Submitted Estimate `json:"submitted"`

	Service `json:",inline"`

	// cost is the whole bill.
	// +optional
	Cost *Estimate `json:"cost,omitempty"`

	// meetsObjectives says whether all objectives still hold with confidence.
	// +optional
	MeetsObjectives *bool `json:"meetsObjectives,omitempty"`

	// vmsNeeded is the smallest size or cap of the same fleet that meets them, if there is one.
	// +optional
	VMsNeeded int32 `json:"vmsNeeded,omitempty"`
}
