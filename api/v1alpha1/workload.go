package v1alpha1

// Preset is a built-in source of requests.
// +kubebuilder:validation:Enum=BagOfTasksDay
type Preset string

// PresetBagOfTasksDay is the day of the EMUSIM paper: about 5156 requests, most from 8:00 to 17:00.
const PresetBagOfTasksDay Preset = "BagOfTasksDay"

// Source is one stream of requests.
// +kubebuilder:validation:XValidation:rule="[has(self.preset), has(self.interarrival), has(self.trace)].exists_one(set, set)",message="set exactly one of preset, interarrival and trace"
type Source struct {
	// name of the source. It picks the random stream, so other sources can come and go without changing this one.
	Name Name `json:"name"`

	// preset is BagOfTasksDay for the day of the EMUSIM paper.
	// +optional
	Preset Preset `json:"preset,omitempty"`

	// interarrival is the gap between requests, in seconds.
	// +optional
	Interarrival *Distribution `json:"interarrival,omitempty"`

	// trace replays recorded requests.
	// +optional
	Trace *Trace `json:"trace,omitempty"`

	// tasks is the number of tasks in a request, rounded and at least 1. It replaces the sizes of a
	// preset, and serves rows of a trace that have none. Without it, such requests have one task.
	// +optional
	Tasks *Distribution `json:"tasks,omitempty"`

	// runtime is the seconds that each task takes with a VM to itself. It serves rows of a trace
	// that have none. Without it, such requests take their runtime from the profile.
	// +optional
	Runtime *Distribution `json:"runtime,omitempty"`

	// deadline is the seconds from arrival in which a request should end. It serves rows of a trace that have none.
	// +optional
	Deadline *Distribution `json:"deadline,omitempty"`

	// deadlinePerRuntime adds so many times the request's own runtime to such a deadline.
	// +optional
	DeadlinePerRuntime Positive `json:"deadlinePerRuntime,omitempty"`

	// input is the data that a request reads, where a trace gives none.
	// +optional
	Input *Payload `json:"input,omitempty"`

	// output is the data that a request writes, where a trace gives none.
	// +optional
	Output *Payload `json:"output,omitempty"`
}

// Payload is data of a request, split evenly among its tasks.
type Payload struct {
	// megabytes of a million bytes.
	Megabytes Distribution `json:"megabytes"`

	// internal data stays inside the cloud.
	// +optional
	Internal bool `json:"internal,omitempty"`
}
