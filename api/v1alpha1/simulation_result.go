package v1alpha1

// SimulationResult is what a simulation found.
type SimulationResult struct {
	// recommendation is the cheapest fleet that meets the objectives, or the smallest if there are no prices. It is set
	// only when there are objectives.
	// +optional
	Recommendation *Recommendation `json:"recommendation,omitempty"`

	// currency is that of all costs. It is absent if the spec gives none.
	// +optional
	Currency Currency `json:"currency,omitempty"`

	// catalogue names the price list, and compares the best of its types.
	// +optional
	Catalogue *CatalogueResult `json:"catalogue,omitempty"`

	// validation says how well the profile predicts what was really measured.
	// +optional
	Validation *ValidationResult `json:"validation,omitempty"`

	// scenarios has the results of each fleet that was tried. Each figure has its mean across rounds, and ci95, the
	// half-width of that mean's 95% confidence interval.
	// +listType=atomic
	// +optional
	Scenarios []Scenario `json:"scenarios,omitempty"`

	// variants names the best scenario of each variant, or its largest if there are no objectives.
	// +listType=atomic
	// +optional
	Variants []VariantResult `json:"variants,omitempty"`

	// timeSeries shows the state of each variant's best scenario over time.
	// +listType=atomic
	// +optional
	TimeSeries []TimeSeries `json:"timeSeries,omitempty"`

	// loadSweep shows how the recommended fleet performs with the load multiplied by each of analysis.loadFactors.
	// +listType=atomic
	// +optional
	LoadSweep []WhatIf `json:"loadSweep,omitempty"`

	// sensitivity shows how the recommended fleet performs with runtimes 10% and 20% shorter and longer.
	// +listType=atomic
	// +optional
	Sensitivity []WhatIf `json:"sensitivity,omitempty"`

	// traces says what was read from each trace.
	// +listType=atomic
	// +optional
	Traces []TraceSummary `json:"traces,omitempty"`

	// bags estimates the work of a whole request from each sampled profile.
	// +listType=atomic
	// +optional
	Bags []BagEstimate `json:"bags,omitempty"`

	// findings lists what to know about the result, the most important first. It includes the simulation's warnings
	// and assumptions.
	// +listType=atomic
	// +optional
	Findings []Finding `json:"findings,omitempty"`

	// assumptions lists what the results depend on but could not be checked.
	// +listType=atomic
	// +optional
	Assumptions []string `json:"assumptions,omitempty"`

	// periods shows how the answer varies between the days or weeks of a trace.
	// +listType=atomic
	// +optional
	Periods []Period `json:"periods,omitempty"`

	// calibrations shows how each workflow with measured times was scaled to match them.
	// +listType=atomic
	// +optional
	Calibrations []Calibration `json:"calibrations,omitempty"`

	// powerFits shows the line fitted to each host's measured power.
	// +listType=atomic
	// +optional
	PowerFits []PowerFit `json:"powerFits,omitempty"`
}

// Estimate is a simulated figure over all rounds, and the half-width of its 95% confidence interval. The half-width is
// absent when a random simulation had only one round.
type Estimate struct {
	Mean float64  `json:"mean"`
	CI95 *float64 `json:"ci95,omitempty"`
}

// Service holds the figures that objectives can limit. A figure is omitted when its denominator is zero.
type Service struct {
	// acceptanceRatio is the share of requests that were served.
	// +optional
	AcceptanceRatio *Estimate `json:"acceptanceRatio,omitempty"`

	// deadlineRatio is the share of deadlines met. A rejected or failed request counts as a miss.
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

// Scenario is the result of one fleet under the workload. With no VMs, it is the result of an infrastructure alone.
type Scenario struct {
	// name identifies the scenario within its run.
	Name string `json:"name"`

	// variant that the fleet belongs to.
	// +optional
	Variant Name `json:"variant,omitempty"`

	// vms is the size of the fleet, or its maximum if it scales.
	VMs int32 `json:"vms"`

	// vmType is the type of the fleet's VMs. It is absent for a mix of types.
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

	// failed counts the requests that were admitted but then failed. It is set if tasks or VMs can fail.
	// +optional
	Failed *Estimate `json:"failed,omitempty"`

	Service `json:",inline"`

	// rejectedWorkRatio is the share of all task time that belonged to rejected requests.
	// +optional
	RejectedWorkRatio *Estimate `json:"rejectedWorkRatio,omitempty"`

	// bySource gives the results of each source, if there are several.
	// +listType=atomic
	// +optional
	BySource []SourceResult `json:"bySource,omitempty"`

	// loadRatio is the work admitted under a continuing load, divided by the most that the fleet could do.
	// +optional
	LoadRatio float64 `json:"loadRatio,omitempty"`

	// warmUpSeconds is how long the load ran before anything was counted.
	// +optional
	WarmUpSeconds float64 `json:"warmUpSeconds,omitempty"`

	// periodSeconds is the time that cost and vmHours cover under a continuing load. For a load that ends, they cover the
	// time until all work is done.
	// +optional
	PeriodSeconds float64 `json:"periodSeconds,omitempty"`

	// countedSeconds is the time in which the counted requests arrive, where a batch makes periodSeconds longer than that.
	// +optional
	CountedSeconds float64 `json:"countedSeconds,omitempty"`

	// p50ResponseSeconds is the median response time.
	// +optional
	P50ResponseSeconds *Estimate `json:"p50ResponseSeconds,omitempty"`

	// stdDevResponseSeconds is the standard deviation of response time between requests.
	// +optional
	StdDevResponseSeconds *Estimate `json:"stdDevResponseSeconds,omitempty"`

	// taskSeconds summarises the times of individual tasks in the first round, each as if it had a VM to itself. It is set
	// if tasks use Pull dispatch or differ in length.
	// +optional
	TaskSeconds *Percentiles `json:"taskSeconds,omitempty"`

	// utilization is the share of the cores' time that was in use.
	// +optional
	Utilization *Estimate `json:"utilization,omitempty"`

	// vmHours is the total time that the VMs ran.
	VMHours Estimate `json:"vmHours"`

	// vmsCreated counts the VMs that were launched.
	VMsCreated Estimate `json:"vmsCreated"`

	// cost is the whole bill: VMs, storage and transfers.
	// +optional
	Cost *Estimate `json:"cost,omitempty"`

	// costByResource splits the cost into compute, storage and transfer.
	// +optional
	CostByResource *CostByResource `json:"costByResource,omitempty"`

	// byType gives the results of each VM type in a mixed fleet.
	// +listType=atomic
	// +optional
	ByType []TypeUsage `json:"byType,omitempty"`

	// data is the amount of data that was transferred and stored, if any.
	// +optional
	Data *DataUsage `json:"data,omitempty"`

	// scaling gives the peak size of a fleet that scales, and counts the VMs added (out), removed (in) and replaced
	// by another type (up, down).
	// +optional
	Scaling *ScalingActivity `json:"scaling,omitempty"`

	// failures counts failures, interruptions and retries, if any can occur.
	// +optional
	Failures *FailureCounts `json:"failures,omitempty"`

	// preemptions counts the tasks that had to give up their slot, if preemption is on.
	// +optional
	Preemptions *Estimate `json:"preemptions,omitempty"`

	// energyKWh is the energy that the hosts used.
	// +optional
	EnergyKWh *Estimate `json:"energyKWh,omitempty"`

	// infrastructure holds the results for the hosts and other hardware.
	// +optional
	Infrastructure *InfrastructureResult `json:"infrastructure,omitempty"`

	// extrapolatedRatio is the share of task time at a parallelism or concurrency outside the measured range.
	// +optional
	ExtrapolatedRatio *Estimate `json:"extrapolatedRatio,omitempty"`

	// ifFaster is the favourable end of each figure's 90% interval across the simulated worlds.
	// +optional
	IfFaster *Service `json:"ifFaster,omitempty"`

	// ifSlower is the unfavourable end of each figure's 90% interval across the simulated worlds.
	// +optional
	IfSlower *Service `json:"ifSlower,omitempty"`

	// fallsBehind is set when the fleet cannot keep up with a continuing load. The figures then describe a run that starts
	// empty, since there is no steady state.
	// +optional
	FallsBehind bool `json:"fallsBehind,omitempty"`

	// chance is the probability that the fleet meets all objectives: in one run of a load that ends, or in the long run
	// of a load that goes on. It is set if there are objectives.
	// +optional
	Chance *float64 `json:"chance,omitempty"`

	// meetsObjectives says whether the fleet meets all objectives with the confidence that is asked for.
	// +optional
	MeetsObjectives *bool `json:"meetsObjectives,omitempty"`
}

// SourceResult holds the results for the requests of one source.
type SourceResult struct {
	Name      Name     `json:"name"`
	Submitted Estimate `json:"submitted"`
	Service   `json:",inline"`

	// ifSlower is as in the scenario, for this source's requests. It is set if the source has objectives.
	// +optional
	IfSlower *Service `json:"ifSlower,omitempty"`
}

// Period is a part of a trace, simulated by itself on the recommended fleet.
type Period struct {
	// startSeconds is when the period begins, counted from the start of the run.
	StartSeconds float64 `json:"startSeconds"`
	// seconds is the length of the period.
	Seconds float64 `json:"seconds"`
	// submitted counts the requests that arrived.
	Submitted float64 `json:"submitted"`
	// meetsObjectives says whether all objectives hold in this period.
	MeetsObjectives bool `json:"meetsObjectives"`

	// vmsNeeded is the smallest size (or scaling maximum) that would meet the objectives if every period were like this
	// one. It is absent if none would.
	// +optional
	VMsNeeded int32 `json:"vmsNeeded,omitempty"`
}

// Tuning holds the values that emusim chose for settings that the spec left open.
type Tuning struct {
	// itemsPerTask is the number of items per task that emusim found best.
	// +optional
	ItemsPerTask int32 `json:"itemsPerTask,omitempty"`

	// tasksPerVM is the number of slots per VM that emusim found best.
	// +optional
	TasksPerVM int32 `json:"tasksPerVM,omitempty"`

	// chosenCount is the cheapest number of VMs for the mix entry that has chooseCount.
	// +optional
	ChosenCount *int32 `json:"chosenCount,omitempty"`
}
