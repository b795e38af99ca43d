package v1alpha1

import metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

// SimulationRun validates a profile, simulates a load on fleets, or both, once.
// +kubebuilder:object:root=true
// +kubebuilder:subresource:status
// +kubebuilder:resource:shortName=simrun,categories=emusim
// +kubebuilder:printcolumn:name="Progress",type=string,JSONPath=`.status.progress.text`
// +kubebuilder:printcolumn:name="VMs",type=integer,JSONPath=`.status.recommendation.vms`
// +kubebuilder:printcolumn:name="Validated",type=boolean,JSONPath=`.status.validation.passed`
// +kubebuilder:printcolumn:name="Ready",type=string,JSONPath=`.status.conditions[?(@.type=="Ready")].status`
// +kubebuilder:printcolumn:name="Reason",type=string,JSONPath=`.status.conditions[?(@.type=="Ready")].reason`
// +kubebuilder:printcolumn:name="Age",type=date,JSONPath=`.metadata.creationTimestamp`
// +kubebuilder:printcolumn:name="Message",type=string,priority=1,JSONPath=`.status.conditions[?(@.type=="Ready")].message`
type SimulationRun struct {
	metav1.TypeMeta   `json:",inline"`
	metav1.ObjectMeta `json:"metadata,omitzero"`

	// spec says what to simulate. Only suspend can change.
	Spec SimulationRunSpec `json:"spec"`

	// status holds the results.
	// +kubebuilder:default={"observedGeneration":-1}
	// +optional
	Status SimulationRunStatus `json:"status,omitzero"`
}

// SimulationRunList is a list of SimulationRuns.
// +kubebuilder:object:root=true
type SimulationRunList struct {
	metav1.TypeMeta `json:",inline"`
	metav1.ListMeta `json:"metadata,omitzero"`
	Items           []SimulationRun `json:"items"`
}

// SimulationRunSpec is a simulation and where its files are.
// The rules that freeze its fields are added by hack/gen.
// +kubebuilder:validation:XValidation:rule="has(self.workload) || has(self.validation)",message="set workload and fleet, or validation, or all three"
// +kubebuilder:validation:XValidation:rule="!has(self.profile) || has(self.profile.path) || has(self.profile.emulationRun) || has(self.profile.samples)",message="profile needs one of path, emulationRun and samples"
// +kubebuilder:validation:XValidation:rule="!has(self.validation) || has(self.profile)",message="validation needs a profile"
// +kubebuilder:validation:XValidation:rule="!self.?validation.measured.hasValue() || self.?fleet.sizes.hasValue() && size(self.fleet.sizes) == 1",message="validation.measured needs a workload and exactly one fleet size to compare with"
type SimulationRunSpec struct {
	RunOptions `json:",inline"`
	Simulation `json:",inline"`

	// validation checks the profile: it replays the emulation's load, and predicts held-out cells.
	// +optional
	Validation *ProfileValidation `json:"validation,omitempty"`
}

// Simulation is a load, the fleets to try it on, and what counts as good enough.
// +kubebuilder:validation:XValidation:rule="has(self.workload) == has(self.fleet)",message="workload and fleet go together"
// +kubebuilder:validation:XValidation:rule="!has(self.fleet) || has(self.fleet.sizes) || has(self.objectives)",message="list fleet.sizes, or give objectives to search for a size"
// +kubebuilder:validation:XValidation:rule="has(self.fleet) || !has(self.objectives)",message="objectives need a workload and a fleet"
// +kubebuilder:validation:XValidation:rule="!has(self.workload) || has(self.duration) || self.workload.all(source, has(source.trace))",message="duration is required unless every source is a trace"
type Simulation struct {
	// profile gives the runtime of requests that have none of their own, and how sharing a VM slows all.
	// +optional
	Profile *Profile `json:"profile,omitempty"`

	// workload lists the sources of requests. They all run at once.
	// +kubebuilder:validation:MinItems=1
	// +kubebuilder:validation:MaxItems=16
	// +listType=map
	// +listMapKey=name
	// +optional
	Workload []Source `json:"workload,omitempty"`

	// fleet describes the VMs that serve the requests.
	// +optional
	Fleet *Fleet `json:"fleet,omitempty"`

	// duration is how long requests arrive. Admitted work then drains. For traces it is by default their length.
	// +optional
	Duration Duration `json:"duration,omitempty"`

	// rounds is how often each scenario is repeated with other random draws.
	// +kubebuilder:default=30
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=10000
	// +optional
	Rounds int32 `json:"rounds,omitempty"`

	// seed fixes all random draws.
	// +kubebuilder:default=1
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=9007199254740991
	// +optional
	Seed *int64 `json:"seed,omitempty"`

	// objectives say what a fleet must achieve to be recommended. If none does, the run reads as failed.
	// +optional
	Objectives *Objectives `json:"objectives,omitempty"`

	// analysis tunes the load sweep and the sensitivity check of the recommended fleet.
	// +optional
	Analysis *Analysis `json:"analysis,omitempty"`
}

// Objectives are limits that must hold with confidence: at the bad end of the 95% interval across
// rounds, with runtimes at the slow end of the model's 90% interval.
// +kubebuilder:validation:MinProperties=1
type Objectives struct {
	// minAcceptanceRatio is the least share of requests to serve. A search for a size takes 0.99
	// when it is left out, since a fleet that turns most requests away answers the rest quickly.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1
	// +optional
	MinAcceptanceRatio *float64 `json:"minAcceptanceRatio,omitempty"`

	// maxMeanResponse limits the mean response time.
	// +optional
	MaxMeanResponse Duration `json:"maxMeanResponse,omitempty"`

	// maxP95Response limits the 95th percentile of response time.
	// +optional
	MaxP95Response Duration `json:"maxP95Response,omitempty"`

	// maxP99Response limits the 99th percentile of response time.
	// +optional
	MaxP99Response Duration `json:"maxP99Response,omitempty"`
}

// Analysis tunes what is asked about the recommended fleet.
type Analysis struct {
	// skip leaves out the load sweep, the headroom and the sensitivity check, which take most of the time.
	// +optional
	Skip bool `json:"skip,omitempty"`

	// loadFactors multiply the arrival rate: 0.5, 0.75, 1, 1.25, 1.5 and 2 when left out.
	// Given with no objectives, they are tried on the largest fleet.
	// +kubebuilder:validation:MinItems=1
	// +kubebuilder:validation:MaxItems=16
	// +kubebuilder:validation:items:Minimum=0.01
	// +kubebuilder:validation:items:Maximum=1000
	// +listType=set
	// +optional
	LoadFactors []float64 `json:"loadFactors,omitempty"`
}

// ProfileValidation says how far off a profile's predictions may be.
type ProfileValidation struct {
	// maxError is the largest relative error to accept in any check.
	// +kubebuilder:default=0.1
	// +kubebuilder:validation:Minimum=0.001
	// +kubebuilder:validation:Maximum=1
	// +optional
	MaxError float64 `json:"maxError,omitempty"`

	// measured holds figures of a real fleet under this run's workload, to compare the scenario with.
	// +optional
	Measured *Measured `json:"measured,omitempty"`
}

// SimulationRunStatus is the state of a SimulationRun.
type SimulationRunStatus struct {
	RunStatus        `json:",inline"`
	SimulationResult `json:",inline"`
}
