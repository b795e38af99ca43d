package v1alpha1

// EmulationResult is what an emulation measured.
type EmulationResult struct {
	// samples is the measured profile, with an entry for each finished cell (a pair of parallelism and concurrency).
	// +listType=atomic
	// +optional
	Samples []Sample `json:"samples,omitempty"`

	// tasks holds the measured times of individual tasks.
	// +optional
	Tasks *TaskProfile `json:"tasks,omitempty"`

	// spentSeconds is how much of sweep.budget has been used.
	// +optional
	SpentSeconds float64 `json:"spentSeconds,omitempty"`

	// workerSeconds is what the measuring cost: the time for which it kept each worker busy, added up.
	// +optional
	WorkerSeconds float64 `json:"workerSeconds,omitempty"`

	// load is how the real fleet served the live load.
	// +optional
	Load *LoadResult `json:"load,omitempty"`

	// workers describes the machines that were measured.
	// +listType=atomic
	// +optional
	Workers []WorkerInfo `json:"workers,omitempty"`

	// discardedRepetitions counts measurements that were thrown away because a worker was disturbed.
	// +optional
	DiscardedRepetitions int32 `json:"discardedRepetitions,omitempty"`
}

// Sample is the response time of a request at one parallelism and concurrency. In a sampled profile it is the time of
// one task, while parallelism workers each run concurrency tasks.
// +kubebuilder:validation:XValidation:rule="!has(self.transferSeconds) || self.transferSeconds < self.meanSeconds",message="transferSeconds is a part of meanSeconds, and must be less"
type Sample struct {
	// parallelism is the number of workers that the request was spread over.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=1000000
	Parallelism int32 `json:"parallelism"`

	// concurrency is the number of requests that shared those workers.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=1000000
	Concurrency int32 `json:"concurrency"`

	// meanSeconds is the mean response time.
	MeanSeconds Positive `json:"meanSeconds"`

	// transferSeconds is the part of meanSeconds spent sending inputs and collecting outputs.
	// +optional
	TransferSeconds Amount `json:"transferSeconds,omitempty"`

	// computeSeconds is the rest of meanSeconds. It is only reported, and is ignored as input.
	// +optional
	ComputeSeconds Amount `json:"computeSeconds,omitempty"`

	// stdDevSeconds is the standard deviation between individual requests.
	// +optional
	StdDevSeconds Amount `json:"stdDevSeconds,omitempty"`

	// ci95Seconds is the half-width of the mean's 95% confidence interval, across repetitions.
	// +optional
	CI95Seconds Amount `json:"ci95Seconds,omitempty"`

	// repetitions is how many times the cell was measured.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1000000000
	// +optional
	Repetitions int32 `json:"repetitions,omitempty"`
}

// LoadResult is how a real fleet served a live load.
type LoadResult struct {
	// submitted counts the requests that arrived.
	Submitted int32 `json:"submitted"`
	// completed counts the requests that were served.
	Completed int32 `json:"completed"`
	// rejected counts the requests that were turned away.
	Rejected int32 `json:"rejected"`

	Measured `json:",inline"`
}

// Measured holds figures of a real fleet.
type Measured struct {
	// acceptanceRatio is the share of requests that were served.
	// +optional
	AcceptanceRatio *Amount `json:"acceptanceRatio,omitempty"`

	// meanResponseSeconds is the mean time from arrival to completion.
	// +optional
	MeanResponseSeconds *Amount `json:"meanResponseSeconds,omitempty"`

	// p95ResponseSeconds is the response time that 95% of served requests stayed within.
	// +optional
	P95ResponseSeconds *Amount `json:"p95ResponseSeconds,omitempty"`

	// utilization is the share of worker time with at least one task.
	// +optional
	Utilization *Amount `json:"utilization,omitempty"`
}

// WorkerInfo describes a machine that was measured.
type WorkerInfo struct {
	// name of the VM, Pod or process.
	Name string `json:"name"`

	// node is the node that the worker ran on.
	// +optional
	Node string `json:"node,omitempty"`

	// site is the entry of workers.sites that the worker belonged to.
	// +optional
	Site string `json:"site,omitempty"`

	// cpuModel is the CPU model that the worker saw.
	// +optional
	CPUModel string `json:"cpuModel,omitempty"`

	// processor is the kind of that CPU, if emusim knows it.
	// +optional
	Processor string `json:"processor,omitempty"`

	// cpuMHz is the clock rate that a VM saw. It distinguishes hosts that show their guests the same CPU model.
	// +optional
	CPUMHz int32 `json:"cpuMHz,omitempty"`

	// bootSeconds is the time from requesting the worker until emusim's agent in it answered.
	// +optional
	BootSeconds float64 `json:"bootSeconds,omitempty"`

	// sharedInputSeconds is how long the shared inputs took to reach the worker.
	// +optional
	SharedInputSeconds float64 `json:"sharedInputSeconds,omitempty"`

	// softwareEmulation is set when the worker's CPU was emulated, which makes its timings meaningless.
	// +optional
	SoftwareEmulation bool `json:"softwareEmulation,omitempty"`

	// stolenCPURatio is the share of the CPU time that the worker wanted but its hypervisor gave to others.
	// +optional
	StolenCPURatio float64 `json:"stolenCPURatio,omitempty"`
}
