package v1alpha1

import metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

// Experiment profiles an application on a few workers, validates the profile, and simulates a load on larger fleets. An
// edit reruns only the stages that it affects.
// +kubebuilder:object:root=true
// +kubebuilder:subresource:status
// +kubebuilder:resource:shortName=emx,categories=emusim
// +kubebuilder:printcolumn:name="Stage",type=string,JSONPath=`.status.stage`
// +kubebuilder:printcolumn:name="Progress",type=string,JSONPath=`.status.progress.text`
// +kubebuilder:printcolumn:name="VMs",type=integer,JSONPath=`.status.recommendation.vms`
// +kubebuilder:printcolumn:name="Validated",type=boolean,JSONPath=`.status['recommendation','validation']['validated','passed']`,description="Whether the recommendation is validated or, without one, whether the validation passed"
// +kubebuilder:printcolumn:name="Ready",type=string,JSONPath=`.status.conditions[?(@.type=="Ready")].status`
// +kubebuilder:printcolumn:name="Reason",type=string,JSONPath=`.status.conditions[?(@.type=="Ready")].reason`
// +kubebuilder:printcolumn:name="Age",type=date,JSONPath=`.metadata.creationTimestamp`
// +kubebuilder:printcolumn:name="Chance",type=number,priority=1,JSONPath=`.status.recommendation.chance`
// +kubebuilder:printcolumn:name="Message",type=string,priority=1,JSONPath=`.status.conditions[?(@.type=="Ready")].message`
type Experiment struct {
	metav1.TypeMeta   `json:",inline"`
	metav1.ObjectMeta `json:"metadata,omitzero"`

	// spec says what to measure and what to simulate.
	Spec ExperimentSpec `json:"spec"`

	// status holds the measured profile and the recommended fleet.
	// +kubebuilder:default={"observedGeneration":-1}
	// +optional
	Status ExperimentStatus `json:"status,omitzero"`
}

// ExperimentList is a list of Experiments.
// +kubebuilder:object:root=true
type ExperimentList struct {
	metav1.TypeMeta `json:",inline"`
	metav1.ListMeta `json:"metadata,omitzero"`
	Items           []Experiment `json:"items"`
}

// ExperimentSpec holds the stages of an Experiment.
// +kubebuilder:validation:XValidation:rule="has(self.emulation) || has(self.simulation)",message="set emulation, simulation or both"
// +kubebuilder:validation:XValidation:rule="!self.?simulation.profile.hasValue() || has(self.emulation) != (has(self.simulation.profile.path) || has(self.simulation.profile.emulationRun) || has(self.simulation.profile.samples))",message="the profile comes from exactly one of emulation and simulation.profile's path, emulationRun or samples"
// +kubebuilder:validation:XValidation:rule="has(self.emulation) || !self.?regression.baseline.hasValue() && !self.?regression.fail.orValue(false) && !self.?validation.live.hasValue()",message="regression and validation.live need an emulation"
// +kubebuilder:validation:XValidation:rule="!self.?validation.live.hasValue() || !self.?emulation.sweep.hasValue() || (has(self.emulation.sweep.parallelism) ? self.emulation.sweep.parallelism.all(p, p < self.validation.live.workers) : has(self.emulation.sweep.cells) ? self.emulation.sweep.cells.all(c, c.parallelism < self.validation.live.workers) : self.emulation.sweep.?maxParallelism.orValue(0) < self.validation.live.workers)",message="validation.live.workers must exceed the largest parallelism of the sweep"
// +kubebuilder:validation:XValidation:rule="!self.?validation.live.hasValue() || !self.?emulation.application.items.hasValue() || self.emulation.application.items >= self.validation.live.workers",message="application.items must be at least validation.live.workers"
type ExperimentSpec struct {
	RunOptions `json:",inline"`

	// emulation runs the real application to measure its profile: its times under different loads. Leave it out to
	// simulate with a profile that you already have.
	// +kubebuilder:validation:XValidation:rule="has(self.sweep)",message="sweep is required"
	// +optional
	Emulation *Emulation `json:"emulation,omitempty"`

	// validation says how accurate the profile's predictions must be. A profile is always validated.
	// +kubebuilder:default={}
	// +optional
	Validation *Validation `json:"validation,omitempty"`

	// regression configures the comparison of each new profile with an earlier one, which detects slowdowns.
	// +kubebuilder:default={}
	// +optional
	Regression *Regression `json:"regression,omitempty"`

	// simulation describes the load, the fleets to try and the objectives to meet. Editing it never starts a worker.
	// +kubebuilder:validation:XValidation:rule="has(self.workload) || has(self.infrastructure)",message="workload is required, or an infrastructure"
	// +optional
	Simulation *Simulation `json:"simulation,omitempty"`

	// rerun is any text. Changing it runs every stage again, so a Git commit can request a rerun.
	// +kubebuilder:validation:MaxLength=253
	// +optional
	Rerun string `json:"rerun,omitempty"`

	// schedule runs every stage again at the times of a cron expression, such as "0 3 * * 1". The command line ignores it.
	// +kubebuilder:validation:MaxLength=253
	// +optional
	Schedule string `json:"schedule,omitempty"`

	// timeZone is the time zone of the schedule, such as Europe/Paris. Defaults to UTC.
	// +kubebuilder:validation:MaxLength=63
	// +optional
	TimeZone string `json:"timeZone,omitempty"`

	// historyLimit is the number of finished executions (passes through the stages) whose runs are
	// kept, including the latest.
	// +kubebuilder:default=3
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=20
	// +optional
	HistoryLimit int32 `json:"historyLimit,omitempty"`
}

// Validation says how accurate a profile's predictions must be, and how many times to measure more when they are not.
type Validation struct {
	// maxError is the largest relative error to accept in any check: 0.1 is 10%.
	// +kubebuilder:default=0.1
	// +kubebuilder:validation:Minimum=0.001
	// +kubebuilder:validation:Maximum=100
	// +optional
	MaxError float64 `json:"maxError,omitempty"`

	// maxRounds is the most times to measure and validate, including the first. When validation fails, more is measured.
	// +kubebuilder:default=3
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=10
	// +optional
	MaxRounds int32 `json:"maxRounds,omitempty"`

	// live also sends real requests to a real fleet larger than any profiled, and compares the result with a
	// simulation of the same requests.
	// +optional
	Live *LiveLoad `json:"live,omitempty"`
}

// Regression tunes the comparison of a new profile with an earlier one.
type Regression struct {
	// baseline names the EmulationRun to compare with. Defaults to this Experiment's previous profile,
	// skipping any that failed this check.
	// +optional
	Baseline ObjectName `json:"baseline,omitempty"`

	// tolerance is the relative slowdown to accept in any cell of the profile: 0.1 is 10%.
	// +kubebuilder:default=0.1
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=100
	// +optional
	Tolerance *float64 `json:"tolerance,omitempty"`

	// fail marks the Experiment as failed when a cell's slowdown exceeds both the tolerance and the measurement noise.
	// +optional
	Fail bool `json:"fail,omitempty"`
}

// ExperimentStatus is the state of an Experiment.
type ExperimentStatus struct {
	RunStatus        `json:",inline"`
	SimulationResult `json:",inline"`
	EmulationResult  `json:",inline"`

	// shapes holds the profile of each worker shape. The fields samples, tasks and load then describe the first shape.
	// +listType=atomic
	// +optional
	Shapes []ShapeResult `json:"shapes,omitempty"`

	// settled is set once an adaptive sweep has measured all that it will.
	// +optional
	Settled *Settled `json:"settled,omitempty"`

	// regression compares the latest profile with an earlier one.
	// +optional
	Regression *RegressionResult `json:"regression,omitempty"`

	// runs are the EmulationRuns and SimulationRuns that produced this status, in order.
	// +listType=atomic
	// +optional
	Runs []RunReference `json:"runs,omitempty"`

	// history lists finished executions, the latest first.
	// +listType=atomic
	// +optional
	History []Execution `json:"history,omitempty"`

	// reruns lists the values that the annotation emusim.io/rerun has had. The first entry is in effect, even if the
	// annotation has since been reverted or removed.
	// +listType=atomic
	// +optional
	Reruns []string `json:"reruns,omitempty"`

	// lastScheduleTime is when the schedule last triggered an execution.
	// +optional
	LastScheduleTime *metav1.Time `json:"lastScheduleTime,omitempty"`

	// nextScheduleTime is when the schedule will next trigger an execution. It is set once an execution has ended.
	// +optional
	NextScheduleTime *metav1.Time `json:"nextScheduleTime,omitempty"`
}

// Settled says why an adaptive sweep has stopped.
type Settled struct {
	// profile names the last EmulationRun. While that stands, no edit of the simulation makes the Experiment measure more.
	Profile string `json:"profile"`
	// message is the reason in words.
	Message string `json:"message"`
}

// RunReference names a run that an Experiment owns.
type RunReference struct {
	// kind is EmulationRun or SimulationRun.
	Kind string `json:"kind"`
	// name of the run.
	Name string `json:"name"`
}

// Execution is one pass of an Experiment through its stages.
type Execution struct {
	// completionTime is when the execution ended.
	CompletionTime metav1.Time `json:"completionTime"`
	// reason is the reason that the Ready condition had.
	Reason string `json:"reason"`
	// message is the message that the Ready condition had.
	Message string `json:"message"`
	// runs are the runs that the execution used.
	// +listType=atomic
	Runs []RunReference `json:"runs"`
}

// RegressionResult compares two profiles.
type RegressionResult struct {
	// profile names the EmulationRun that was checked.
	Profile string `json:"profile"`

	// baseline names the EmulationRun that the profile was compared with. The first profile has no baseline.
	// +optional
	Baseline string `json:"baseline,omitempty"`

	// regressed is true when a cell's slowdown exceeds both the tolerance and the measurement noise.
	Regressed bool `json:"regressed"`

	// accepted is true once the profile has been allowed to pass. It then stays accepted, and becomes the next baseline.
	// +optional
	Accepted bool `json:"accepted,omitempty"`

	// digest identifies the measurements that were checked.
	// +optional
	Digest string `json:"digest,omitempty"`

	// baselineDigest identifies the baseline's measurements.
	// +optional
	BaselineDigest string `json:"baselineDigest,omitempty"`

	// slowdown is the largest relative slowdown of any cell. It is negative when all cells got faster.
	// +optional
	Slowdown *float64 `json:"slowdown,omitempty"`

	// message says what was found.
	Message string `json:"message"`
}
