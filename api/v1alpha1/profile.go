package v1alpha1

// Model is a way to predict cells that were not measured.
// +kubebuilder:validation:Enum=Auto;Linear
type Model string

// The models.
const (
	ModelAuto   Model = "Auto"
	ModelLinear Model = "Linear"
)

// Work says when a task's share of the profile is looked up.
// +kubebuilder:validation:Enum=Continuous;FixedAtArrival
type Work string

// The forms of work.
const (
	WorkContinuous     Work = "Continuous"
	WorkFixedAtArrival Work = "FixedAtArrival"
)

// Noise says how simulated requests vary around the profile.
// +kubebuilder:validation:Enum=None;Measured
type Noise string

// The kinds of noise.
const (
	NoiseNone     Noise = "None"
	NoiseMeasured Noise = "Measured"
)

// Profile is a table of response times by parallelism and concurrency, and how to use it.
// +kubebuilder:validation:XValidation:rule="[has(self.path), has(self.emulationRun), has(self.samples)].filter(set, set).size() <= 1",message="set only one of path, emulationRun and samples"
// +kubebuilder:validation:XValidation:rule="!has(self.columns) || has(self.path)",message="columns goes with path"
type Profile struct {
	// path names a table with the columns parallelism and seconds, and perhaps concurrency, or an export of hyperfine.
	// +optional
	Path Path `json:"path,omitempty"`

	// columns says which column of that file holds what, where the headings are not the usual ones.
	// +optional
	Columns *ProfileColumns `json:"columns,omitempty"`

	// emulationRun names a run whose samples to use. The simulation waits for it to finish.
	// +optional
	EmulationRun ObjectName `json:"emulationRun,omitempty"`

	// samples is the table itself, in the form of an EmulationRun's status.
	// +kubebuilder:validation:MinItems=1
	// +kubebuilder:validation:MaxItems=1024
	// +listType=atomic
	// +optional
	Samples []Sample `json:"samples,omitempty"`

	// tasks are the times of single tasks that go with samples, in the form of an EmulationRun's status.
	// +optional
	Tasks *TaskProfile `json:"tasks,omitempty"`

	// tasksPath names the file tasks.csv that was exported with the file in path.
	// +optional
	TasksPath Path `json:"tasksPath,omitempty"`

	// model predicts the cells that were not measured. Auto weighs scaling laws by how well they
	// predict held-out cells. Linear is the straight line of the EMUSIM paper, and fails where it reaches zero.
	// +kubebuilder:default=Auto
	// +optional
	Model Model `json:"model,omitempty"`

	// work is Continuous when a task advances at the table's pace for the load that its VM has now.
	// FixedAtArrival is the paper's form: the table is read once, and the VM then shared equally.
	// +kubebuilder:default=Continuous
	// +optional
	Work Work `json:"work,omitempty"`

	// noise is Measured to vary each request as much as the measured ones did, or None.
	// +kubebuilder:default=None
	// +optional
	Noise Noise `json:"noise,omitempty"`
}

// ProfileColumns maps the parts of a profile to the headings of a file.
type ProfileColumns struct {
	// parallelism holds the number of tasks in a request.
	// +optional
	Parallelism ColumnName `json:"parallelism,omitempty"`

	// concurrency holds the number of tasks on each VM, which is 1 in a file without it.
	// +optional
	Concurrency ColumnName `json:"concurrency,omitempty"`

	// seconds holds the response time.
	// +optional
	Seconds ColumnName `json:"seconds,omitempty"`

	// unit of plain numbers in that column, where its heading gives none: s when left out.
	// +optional
	Unit TimeUnit `json:"unit,omitempty"`
}

// TypeProfile is the profile of one VM type. Its fields are those of the simulation's profile, whose model, work and noise apply.
// +kubebuilder:validation:XValidation:rule="[has(self.path), has(self.emulationRun), has(self.samples)].exists_one(set, set)",message="set exactly one of path, emulationRun and samples"
type TypeProfile struct {
	// +optional
	Path Path `json:"path,omitempty"`

	// +optional
	Columns *ProfileColumns `json:"columns,omitempty"`

	// +optional
	TasksPath Path `json:"tasksPath,omitempty"`

	// +optional
	EmulationRun ObjectName `json:"emulationRun,omitempty"`

	// +kubebuilder:validation:MinItems=1
	// +kubebuilder:validation:MaxItems=1024
	// +listType=atomic
	// +optional
	Samples []Sample `json:"samples,omitempty"`

	// +optional
	Tasks *TaskProfile `json:"tasks,omitempty"`
}
