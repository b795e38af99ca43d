package v1alpha1

import metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

// SimulationRun validates a profile, simulates a load on fleets, or both, once.
// +kubebuilder:object:root=true
// +kubebuilder:subresource:status
// +kubebuilder:resource:shortName=simrun,categories=emusim
// +kubebuilder:printcolumn:name="Progress",type=string,JSONPath=`.status.progress.text`
// +kubebuilder:printcolumn:name="VMs",type=integer,JSONPath=`.status.recommendation.vms`
// +kubebuilder:printcolumn:name="Validated",type=boolean,JSONPath=`.status['recommendation','validation']['validated','passed']`,description="Whether the recommendation is validated or, without one, whether the validation passed"
// +kubebuilder:printcolumn:name="Ready",type=string,JSONPath=`.status.conditions[?(@.type=="Ready")].status`
// +kubebuilder:printcolumn:name="Reason",type=string,JSONPath=`.status.conditions[?(@.type=="Ready")].reason`
// +kubebuilder:printcolumn:name="Age",type=date,JSONPath=`.metadata.creationTimestamp`
// +kubebuilder:printcolumn:name="Chance",type=number,priority=1,JSONPath=`.status.recommendation.chance`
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
// +kubebuilder:validation:XValidation:rule="has(self.workload) || has(self.validation) || has(self.infrastructure)",message="set workload and fleet, or validation, or infrastructure"
// +kubebuilder:validation:XValidation:rule="!has(self.profile) || has(self.profile.path) || has(self.profile.emulationRun) || has(self.profile.samples) || self.?fleet.vmTypes.hasValue() && self.fleet.vmTypes.all(t, has(t.profile))",message="profile needs one of path, emulationRun and samples"
// +kubebuilder:validation:XValidation:rule="!has(self.validation) || has(self.profile)",message="validation needs a profile"
// +kubebuilder:validation:XValidation:rule="!self.?validation.measured.hasValue() || self.?fleet.sizes.hasValue() && size(self.fleet.sizes) == 1 && !has(self.variants)",message="validation.measured needs a workload and exactly one fleet size to compare with"
type SimulationRunSpec struct {
	RunOptions `json:",inline"`
	Simulation `json:",inline"`

	// validation checks the profile: it simulates the load that the emulation measured, and predicts measurements that
	// were withheld from the model.
	// +optional
	Validation *ProfileValidation `json:"validation,omitempty"`
}

// Simulation is a load, the fleets to try it on, and what counts as good enough.
// +kubebuilder:validation:XValidation:rule="has(self.workload) == has(self.fleet)",message="workload and fleet go together"
// +kubebuilder:validation:XValidation:rule="!has(self.fleet) || has(self.fleet.sizes) || has(self.objectives) || has(self.variants) && self.variants.all(v, has(v.sizes)) || has(self.workload) && self.workload.exists(source, has(source.objectives))",message="list fleet.sizes, or give objectives to search for a size"
// +kubebuilder:validation:XValidation:rule="has(self.fleet) || !has(self.objectives)",message="objectives need a workload and a fleet"
// +kubebuilder:validation:XValidation:rule="!has(self.workload) || has(self.duration) || self.workload.all(source, has(source.trace) || has(source.schedule) && !has(source.schedule.every))",message="duration is required unless every source is a trace, or a schedule that does not repeat"
// +kubebuilder:validation:XValidation:rule="has(self.fleet) || has(self.infrastructure) || !has(self.variants) && !has(self.timeSeries)",message="variants and timeSeries need a workload and a fleet, or an infrastructure"
// +kubebuilder:validation:XValidation:rule="has(self.infrastructure) || !has(self.timeline)",message="timeline needs an infrastructure"
// +kubebuilder:validation:XValidation:rule="!has(self.infrastructure) || has(self.duration) || has(self.workload) && !has(self.infrastructure.streams)",message="duration is required for streams, and for an infrastructure without a workload"
// +kubebuilder:validation:XValidation:rule="has(self.infrastructure) || !has(self.variants) || self.variants.all(v, !has(v.hostPlacement) && !has(v.vcpusPerCore) && !has(v.consolidation) && !has(v.skipEvents))",message="a variant's hostPlacement, vcpusPerCore, consolidation and skipEvents need an infrastructure"
// +kubebuilder:validation:XValidation:rule="!has(self.variants) || !has(self.fleet) || self.variants.all(v, !has(v.mix) || has(self.fleet.vmTypes) && v.mix.all(part, self.fleet.vmTypes.exists(t, t.name == part.vmType)))",message="a variant's mix names a type that fleet.vmTypes lacks"
// +kubebuilder:validation:XValidation:rule="!has(self.variants) || !has(self.fleet) || self.variants.map(v, (has(v.sizes) ? size(v.sizes) : has(self.fleet.sizes) ? size(self.fleet.sizes) : 8) * (has(v.mix) || has(self.fleet.mix) || !has(self.fleet.vmTypes) ? 1 : size(self.fleet.vmTypes))).sum() <= 64",message="variants must not make more than 64 scenarios; a search makes 8, for each type unless there is a mix"
type Simulation struct {
	// profile holds measured times. It gives the runtime of requests that have none of their own, and the slowdown
	// of any task that shares a VM.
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

	// infrastructure is the hardware that the VMs of the fleet and of the timeline share.
	// +optional
	Infrastructure *Infrastructure `json:"infrastructure,omitempty"`

	// timeline starts, stops and moves VMs, and powers hosts off and on.
	// +kubebuilder:validation:MinItems=1
	// +kubebuilder:validation:MaxItems=4096
	// +listType=map
	// +listMapKey=name
	// +optional
	Timeline []TimelineEvent `json:"timeline,omitempty"`

	// variants are alternative settings for the fleet and hosts, compared on the same arrivals. When set, only
	// the variants are simulated.
	// +kubebuilder:validation:MinItems=1
	// +kubebuilder:validation:MaxItems=16
	// +listType=map
	// +listMapKey=name
	// +optional
	Variants []Variant `json:"variants,omitempty"`

	// timeSeries records the state of each variant's best fleet over time.
	// +optional
	TimeSeries *TimeSeriesOptions `json:"timeSeries,omitempty"`

	// duration is how long requests keep arriving. Admitted work then runs to completion. For traces and for schedules
	// that do not repeat, it defaults to their length.
	// +optional
	Duration Duration `json:"duration,omitempty"`

	// startTime is the date and time at which the run begins, such as 2024-03-04T00:00:00Z. Traces with timestamps are
	// aligned to it. Without it, each trace is shifted to begin at time zero.
	// +kubebuilder:validation:MaxLength=25
	// +kubebuilder:validation:Pattern=`^[0-9]{4}-[0-9]{2}-[0-9]{2}T[0-9]{2}:[0-9]{2}:[0-9]{2}(Z|[+-][0-9]{2}:[0-9]{2})$`
	// +optional
	StartTime string `json:"startTime,omitempty"`

	// rounds is how many times each scenario (a fleet to try) is simulated, with different random draws. With the default,
	// emusim adds as many as it takes to tell the fleets' chances apart. Any other number is kept to.
	// +kubebuilder:default=30
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=10000
	// +optional
	Rounds int32 `json:"rounds,omitempty"`

	// seed makes all random draws repeatable.
	// +kubebuilder:default=1
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=9007199254740991
	// +optional
	Seed *int64 `json:"seed,omitempty"`

	// objectives say what a fleet must achieve to be recommended. If no fleet meets them, the run is marked as failed.
	// +optional
	Objectives *Objectives `json:"objectives,omitempty"`

	// analysis configures the load sweep and the sensitivity check of the recommended fleet.
	// +optional
	Analysis *Analysis `json:"analysis,omitempty"`
}

// Variant overrides some fields of the fleet and the infrastructure. Each field is replaced as a whole.
type Variant struct {
	// name of the variant.
	Name Name `json:"name"`

	// sizes overrides fleet.sizes.
	// +kubebuilder:validation:MinItems=1
	// +kubebuilder:validation:MaxItems=64
	// +kubebuilder:validation:items:Minimum=1
	// +kubebuilder:validation:items:Maximum=1000000
	// +listType=set
	// +optional
	Sizes []int32 `json:"sizes,omitempty"`

	// maxTasksPerVM overrides fleet.maxTasksPerVM.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=10000
	// +optional
	MaxTasksPerVM int32 `json:"maxTasksPerVM,omitempty"`

	// whenFull overrides fleet.whenFull.
	// +optional
	WhenFull WhenFull `json:"whenFull,omitempty"`

	// skipEvents names timeline events to skip. Events that depend on them through after are skipped too.
	// +kubebuilder:validation:MaxItems=64
	// +listType=set
	// +optional
	SkipEvents []Name `json:"skipEvents,omitempty"`

	FleetPolicy `json:",inline"`
	HostPolicy  `json:",inline"`
}

// TimeSeriesOptions set the resolution of the time series.
type TimeSeriesOptions struct {
	// interval is the time between points. It is widened to keep each series within 200 points, and all
	// series together within 800.
	Interval Duration `json:"interval"`
}

// Objectives are limits that a fleet must keep to.
// +kubebuilder:validation:MinProperties=1
type Objectives struct {
	// minAcceptanceRatio is the minimum share of requests to serve. It defaults to 0.99 in a search for a size or a choice
	// among variants, since a fleet that rejects most requests answers the rest quickly.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1
	// +optional
	MinAcceptanceRatio *float64 `json:"minAcceptanceRatio,omitempty"`

	// minDeadlineRatio is the minimum share of deadlines to meet.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1
	// +optional
	MinDeadlineRatio *float64 `json:"minDeadlineRatio,omitempty"`

	// maxMeanResponse limits the mean response time.
	// +optional
	MaxMeanResponse Duration `json:"maxMeanResponse,omitempty"`

	// maxP95Response limits the 95th percentile of response time.
	// +optional
	MaxP95Response Duration `json:"maxP95Response,omitempty"`

	// maxP99Response limits the 99th percentile of response time.
	// +optional
	MaxP99Response Duration `json:"maxP99Response,omitempty"`

	// confidence is the chance with which a fleet must meet all objectives together, from 0.01 to 0.999. With a profile it
	// defaults to 0.9. Without either, each objective must hold for the mean result, at the unfavourable end of its 95% interval.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=100
	// +kubebuilder:validation:XValidation:rule="self >= 0.01 && self <= 0.999",message="must be from 0.01 to 0.999; for 90%, write 0.9"
	// +optional
	Confidence *float64 `json:"confidence,omitempty"`
}

// Analysis configures the what-if analyses of the recommended fleet.
type Analysis struct {
	// skip omits the load sweep, the headroom and the sensitivity check, which take most of a simulation's time.
	// +optional
	Skip bool `json:"skip,omitempty"`

	// loadFactors multiply the work that arrives in the same time, for the load sweep. Defaults to 0.5, 0.75, 1, 1.25, 1.5
	// and 2. If set without objectives, they are tried on the largest fleet.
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
	// maxError is the largest relative error to accept in any check: 0.1 is 10%.
	// +kubebuilder:default=0.1
	// +kubebuilder:validation:Minimum=0.001
	// +kubebuilder:validation:Maximum=100
	// +optional
	MaxError float64 `json:"maxError,omitempty"`

	// measured holds the results of a real fleet under this run's workload, to compare with the simulated results.
	// +optional
	Measured *Measured `json:"measured,omitempty"`
}

// SimulationRunStatus is the state of a SimulationRun.
type SimulationRunStatus struct {
	RunStatus        `json:",inline"`
	SimulationResult `json:",inline"`
}
