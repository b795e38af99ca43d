package v1alpha1

// Model is a way to predict times that were not measured.
// +kubebuilder:validation:Enum=Auto;Linear
type Model string

// The models.
const (
	ModelAuto   Model = "Auto"
	ModelLinear Model = "Linear"
)

// Work says when a task's time is looked up in the profile.
// +kubebuilder:validation:Enum=Continuous;FixedAtArrival
type Work string

// The ways to look up a task's time.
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
	// path names a table with the columns parallelism, seconds and optionally concurrency, or a
	// file exported by hyperfine.
	// +optional
	Path Path `json:"path,omitempty"`

	// columns names the columns of the file in path, if its headings are not the usual ones.
	// +optional
	Columns *ProfileColumns `json:"columns,omitempty"`

	// emulationRun names a run whose samples to use. The simulation waits for it to finish.
	// +optional
	EmulationRun ObjectName `json:"emulationRun,omitempty"`

	// samples gives the profile inline, in the form of an EmulationRun's status.samples.
	// +kubebuilder:validation:MinItems=1
	// +kubebuilder:validation:MaxItems=1024
	// +listType=atomic
	// +optional
	Samples []Sample `json:"samples,omitempty"`

	// tasks gives the times of individual tasks that go with samples, in the form of an EmulationRun's status.tasks.
	// +optional
	Tasks *TaskProfile `json:"tasks,omitempty"`

	// tasksPath names the file tasks.csv that was exported with the file in path.
	// +optional
	TasksPath Path `json:"tasksPath,omitempty"`

	// model predicts the times that were not measured. Auto weights several scaling laws by how well they
	// predict measurements withheld from the fit. Linear is the straight line of the EMUSIM paper, and fails
	// where the line reaches zero.
	// +kubebuilder:default=Auto
	// +optional
	Model Model `json:"model,omitempty"`

	// work says when a task's time is looked up in the profile. With Continuous, a task's speed follows the
	// current load of its VM. With FixedAtArrival, as in the EMUSIM paper, the profile is read once and tasks
	// then share the VM equally.
	// +kubebuilder:default=Continuous
	// +optional
	Work Work `json:"work,omitempty"`

	// noise is Measured to vary each request's time as much as the measured requests varied, or None.
	// +kubebuilder:default=None
	// +optional
	Noise Noise `json:"noise,omitempty"`
}

// ProfileColumns maps the parts of a profile to the headings of a file.
type ProfileColumns struct {
	// parallelism is the column with the number of tasks in a request.
	// +optional
	Parallelism ColumnName `json:"parallelism,omitempty"`

	// concurrency is the column with the number of tasks on each VM. Without such a column, that number is 1.
	// +optional
	Concurrency ColumnName `json:"concurrency,omitempty"`

	// seconds is the column with the response time.
	// +optional
	Seconds ColumnName `json:"seconds,omitempty"`

	// unit of plain numbers in the seconds column, if its heading gives none. Defaults to s.
	// +optional
	Unit TimeUnit `json:"unit,omitempty"`
}

// TypeProfile is the profile of one VM type. Its fields are as in the simulation's profile, whose model,
// work and noise also apply here.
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
