package v1alpha1

// ChurnResult is how the cloud bore a churn scenario, so far. Its times are real seconds unless they say otherwise.
type ChurnResult struct {
	// ChurnCounts are of instances.
	ChurnCounts `json:",inline"`

	// vms are the same counts, with each instance weighed by its VMs.
	// +optional
	VMs ChurnCounts `json:"vms,omitzero"`

	// activeVMs is the number of VMs that are asked for and not yet gone.
	// +optional
	ActiveVMs int32 `json:"activeVMs,omitempty"`

	// peakVMs is the most that were active at once.
	// +optional
	PeakVMs int32 `json:"peakVMs,omitempty"`

	// events counts the entries of the event record.
	// +optional
	Events int32 `json:"events,omitempty"`

	// sequence fingerprints the events' order, instances, placements, load levels and outcomes, and
	// not their times. A faithful replay has the same.
	// +optional
	Sequence string `json:"sequence,omitempty"`

	// record names the ConfigMap that holds the event record, in a cluster.
	// +optional
	Record string `json:"record,omitempty"`

	// scenarioSeconds is how far the scenario's clock has come.
	// +optional
	ScenarioSeconds float64 `json:"scenarioSeconds,omitempty"`

	// restarts counts the drivers that took over from another. The scenario's clock stands still in between.
	// +optional
	Restarts int32 `json:"restarts,omitempty"`

	// phases are the times of the steps that were taken, in the order of an instance's life.
	// +listType=atomic
	// +optional
	Phases []ChurnPhase `json:"phases,omitempty"`

	// lateness is how long after its planned time an event was dispatched. An early one counts as zero.
	// +optional
	Lateness *Percentiles `json:"lateness,omitempty"`

	// bootSeconds is the distribution of the phase Boot, as equally likely values in rising order: the
	// times themselves, or beyond 200 of them the means of 200 equal shares.
	// +listType=atomic
	// +optional
	BootSeconds []Amount `json:"bootSeconds,omitempty"`

	// timeline is the number of active VMs over at most 200 equal steps of the scenario.
	// +listType=atomic
	// +optional
	Timeline []ChurnStep `json:"timeline,omitempty"`

	// performance is how long each role's command took, over at most 12 ranges of the number of active VMs.
	// +listType=atomic
	// +optional
	Performance []ChurnPerformance `json:"performance,omitempty"`
}

// ChurnCounts say what became of the arrivals.
type ChurnCounts struct {
	// arrived counts them all.
	// +optional
	Arrived int32 `json:"arrived"`

	// created counts those whose VMs all came up and whose application was started.
	// +optional
	Created int32 `json:"created"`

	// destroyed counts the created ones whose VMs are gone again.
	// +optional
	Destroyed int32 `json:"destroyed"`

	// dropped counts those that an admission limit turned away.
	// +optional
	Dropped int32 `json:"dropped"`

	// failed counts those that were refused or did not start, and the created ones that broke later.
	// +optional
	Failed int32 `json:"failed"`
}

// PhaseName is a step in the life of a VM or an instance.
type PhaseName string

// The phases of each VM.
const (
	// PhaseSchedule lasts from the request until the VM has a node.
	PhaseSchedule PhaseName = "Schedule"
	// PhaseLaunch lasts from then until it runs and has an address.
	PhaseLaunch PhaseName = "Launch"
	// PhaseAgent lasts from then until its agent answers.
	PhaseAgent PhaseName = "Agent"
	// PhaseBoot is these three together.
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

// ChurnPhase is how long a step took, where it succeeded and no restart disturbed it.
type ChurnPhase struct {
	// name is Schedule, Launch, Agent or their sum Boot for each VM, and Create, Define, Pause,
	// Resume, Undefine or Destroy for each instance.
	Name PhaseName `json:"name"`

	Percentiles `json:",inline"`
}

// Percentiles summarise measured times. Each is one of the times, by nearest rank.
type Percentiles struct {
	// count is the number of times. Below 100, p99Seconds is the longest.
	Count       int32   `json:"count"`
	MeanSeconds float64 `json:"meanSeconds"`
	P50Seconds  float64 `json:"p50Seconds"`
	P95Seconds  float64 `json:"p95Seconds"`
	P99Seconds  float64 `json:"p99Seconds"`
	MaxSeconds  float64 `json:"maxSeconds"`
}

// ChurnStep is the number of active VMs during one step of the timeline.
type ChurnStep struct {
	// scenarioSeconds is when the step begins. The last ends at the result's own scenarioSeconds.
	ScenarioSeconds float64 `json:"scenarioSeconds"`
	// meanVMs is the mean over its time.
	MeanVMs float64 `json:"meanVMs"`
	// peakVMs is the most at once.
	PeakVMs int32 `json:"peakVMs"`
}

// ChurnPerformance is the runs of one role's command during which the mean number of active VMs was
// within a range. A run that a pause or a departure cut into is left out.
type ChurnPerformance struct {
	Application string `json:"application"`
	Role        string `json:"role"`
	// minActiveVMs and maxActiveVMs bound the range, and are part of it.
	MinActiveVMs int32 `json:"minActiveVMs"`
	MaxActiveVMs int32 `json:"maxActiveVMs"`
	// runs is their number.
	Runs int64 `json:"runs"`
	// meanSeconds is their mean time, with the transfer of inputs and outputs.
	MeanSeconds float64 `json:"meanSeconds"`
	// stdDevSeconds is the standard deviation between them.
	// +optional
	StdDevSeconds float64 `json:"stdDevSeconds,omitempty"`
	// meanLoadLevel is the mean of their load levels. Ranges compare fairly only where it is alike.
	MeanLoadLevel float64 `json:"meanLoadLevel"`
}
