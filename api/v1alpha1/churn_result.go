package v1alpha1

// ChurnResult is how the cloud has performed under a churn scenario so far. Its times are real
// seconds unless stated otherwise.
type ChurnResult struct {
	// ChurnCounts here count instances.
	ChurnCounts `json:",inline"`

	// vms holds the same counts in VMs rather than instances.
	// +optional
	VMs ChurnCounts `json:"vms,omitzero"`

	// activeVMs is the number of VMs that have been requested and are not yet gone.
	// +optional
	ActiveVMs int32 `json:"activeVMs,omitempty"`

	// peakVMs is the most VMs that were active at once.
	// +optional
	PeakVMs int32 `json:"peakVMs,omitempty"`

	// events counts the entries of the event record.
	// +optional
	Events int32 `json:"events,omitempty"`

	// sequence is a fingerprint of the events' order, instances, placements, load levels and outcomes, but not their
	// times. A faithful replay has the same fingerprint.
	// +optional
	Sequence string `json:"sequence,omitempty"`

	// record names the ConfigMap that holds the event record, in a cluster.
	// +optional
	Record string `json:"record,omitempty"`

	// scenarioSeconds is the scenario time that has elapsed.
	// +optional
	ScenarioSeconds float64 `json:"scenarioSeconds,omitempty"`

	// restarts counts the times that a new driver (the process that runs the scenario) took over. The scenario's clock
	// stops while there is no driver.
	// +optional
	Restarts int32 `json:"restarts,omitempty"`

	// phases gives the durations of the lifecycle steps that took place, in the order of an instance's life.
	// +listType=atomic
	// +optional
	Phases []ChurnPhase `json:"phases,omitempty"`

	// lateness is how long after their planned times events were dispatched. An early event counts as zero.
	// +optional
	Lateness *Percentiles `json:"lateness,omitempty"`

	// bootSeconds is the distribution of the Boot phase, as equally likely values in ascending order. Up to 200 boots are
	// listed individually; more are reduced to the means of 200 equal-sized groups.
	// +listType=atomic
	// +optional
	BootSeconds []Amount `json:"bootSeconds,omitempty"`

	// timeline is the number of active VMs over at most 200 equal steps of the scenario.
	// +listType=atomic
	// +optional
	Timeline []ChurnStep `json:"timeline,omitempty"`

	// performance is how long each role's command took, grouped into at most 12 ranges of the number of active VMs.
	// +listType=atomic
	// +optional
	Performance []ChurnPerformance `json:"performance,omitempty"`
}

// ChurnCounts say what became of the arrivals.
type ChurnCounts struct {
	// arrived counts all arrivals.
	// +optional
	Arrived int32 `json:"arrived"`

	// created counts the arrivals whose VMs all came up and whose application was started.
	// +optional
	Created int32 `json:"created"`

	// destroyed counts the created arrivals whose VMs have since been removed.
	// +optional
	Destroyed int32 `json:"destroyed"`

	// dropped counts the arrivals that were turned away by a limit on active VMs.
	// +optional
	Dropped int32 `json:"dropped"`

	// failed counts the arrivals that were refused or did not start, and those that were created and failed later.
	// +optional
	Failed int32 `json:"failed"`
}

// PhaseName is a step in the life of a VM or an instance.
type PhaseName string

// The phases of each VM.
const (
	// PhaseSchedule lasts from the request until the VM has a node.
	PhaseSchedule PhaseName = "Schedule"
	// PhaseLaunch lasts from the end of Schedule until the VM runs and has an address.
	PhaseLaunch PhaseName = "Launch"
	// PhaseAgent lasts from the end of Launch until the VM's agent answers.
	PhaseAgent PhaseName = "Agent"
	// PhaseBoot is the sum of Schedule, Launch and Agent.
	PhaseBoot PhaseName = "Boot"
)

// The phases of each instance, which last until the slowest of its VMs is done.
const (
	PhaseCreate   PhaseName = "Create"
	PhaseDefine   PhaseName = "Define"
	PhasePause    PhaseName = "Pause"
	PhaseResume   PhaseName = "Resume"
	PhaseUndefine PhaseName = "Undefine"
	PhaseDestroy  PhaseName = "Destroy"
)

// ChurnPhase is how long a lifecycle step took, counting only the steps that succeeded and that no restart disturbed.
type ChurnPhase struct {
	// name is Schedule, Launch, Agent or their sum Boot for each VM, and Create, Define, Pause,
	// Resume, Undefine or Destroy for each instance.
	Name PhaseName `json:"name"`

	Percentiles `json:",inline"`
}

// Percentiles summarise measured times. Each percentile is one of the times, chosen by nearest rank.
type Percentiles struct {
	// count is the number of times summarised. With fewer than 100, p99Seconds is the maximum.
	Count       int32   `json:"count"`
	MeanSeconds float64 `json:"meanSeconds"`
	P50Seconds  float64 `json:"p50Seconds"`
	P95Seconds  float64 `json:"p95Seconds"`
	P99Seconds  float64 `json:"p99Seconds"`
	MaxSeconds  float64 `json:"maxSeconds"`
}

// ChurnStep is the number of active VMs during one step of the timeline.
type ChurnStep struct {
	// scenarioSeconds is when the step begins. The last step ends at status.churn.scenarioSeconds.
	ScenarioSeconds float64 `json:"scenarioSeconds"`
	// meanVMs is the mean number of active VMs during the step.
	MeanVMs float64 `json:"meanVMs"`
	// peakVMs is the most VMs that were active at once during the step.
	PeakVMs int32 `json:"peakVMs"`
}

// ChurnPerformance summarises the runs of one role's command during which the mean number of active VMs was within a
// range. A run that was interrupted by a pause or a departure is excluded.
type ChurnPerformance struct {
	Application string `json:"application"`
	Role        string `json:"role"`
	// minActiveVMs and maxActiveVMs are the inclusive bounds of the range.
	MinActiveVMs int32 `json:"minActiveVMs"`
	MaxActiveVMs int32 `json:"maxActiveVMs"`
	// runs is the number of runs of the command in this range.
	Runs int64 `json:"runs"`
	// meanSeconds is the mean time of a run, including the transfer of inputs and outputs.
	MeanSeconds float64 `json:"meanSeconds"`
	// stdDevSeconds is the standard deviation of the runs' times.
	// +optional
	StdDevSeconds float64 `json:"stdDevSeconds,omitempty"`
	// meanLoadLevel is the mean load level of the runs. Compare only ranges where it is similar.
	MeanLoadLevel float64 `json:"meanLoadLevel"`
}
