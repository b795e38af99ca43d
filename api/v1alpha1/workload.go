package v1alpha1

// Preset is a built-in source of requests.
// +kubebuilder:validation:Enum=BagOfTasksDay
type Preset string

// PresetBagOfTasksDay is the day of the EMUSIM paper: about 5156 requests, most from 8:00 to 17:00.
const PresetBagOfTasksDay Preset = "BagOfTasksDay"

// Source is one stream of requests.
// +kubebuilder:validation:XValidation:rule="[has(self.preset), has(self.interarrival), has(self.trace), has(self.schedule), has(self.rate)].exists_one(set, set)",message="set exactly one of preset, interarrival, trace, schedule and rate"
// +kubebuilder:validation:XValidation:rule="[has(self.runtime), has(self.taskRuntime), has(self.taskTimes)].filter(set, set).size() <= 1",message="set only one of runtime, taskRuntime and taskTimes"
// +kubebuilder:validation:XValidation:rule="!has(self.taskTimes) || !has(self.tasks)",message="taskTimes has a row for each task; leave tasks out"
// +kubebuilder:validation:XValidation:rule="!has(self.itemsPerTask) || !has(self.runtime) && !has(self.taskRuntime)",message="itemsPerTask groups the items of a profile or the rows of taskTimes, and does not go with runtime or taskRuntime"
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

	// schedule sends requests at given times.
	// +optional
	Schedule *ArrivalSchedule `json:"schedule,omitempty"`

	// rate sends requests at random, at a rate that varies over a day or a week.
	// +optional
	Rate *ArrivalRate `json:"rate,omitempty"`

	// ends says that no more such work comes after the simulated time, so that a fleet need not keep up with it.
	// When left out, it holds for a schedule that does not repeat, and for a trace that looks like a batch.
	// +optional
	Ends *bool `json:"ends,omitempty"`

	// objectives must hold for this source's requests by themselves, beside the simulation's for all.
	// +optional
	Objectives *Objectives `json:"objectives,omitempty"`

	// dispatch says how a request's tasks start. Pull starts them one by one, whenever a slot is free.
	// Gang starts all at once. Spread, which holds when it is left out, starts all at once and each on a different VM.
	// +optional
	Dispatch Dispatch `json:"dispatch,omitempty"`

	// tasks is the number of tasks in a request, rounded and at least 1. It replaces the sizes of a
	// preset, and serves rows of a trace that have none. Without it, the number follows from taskTimes
	// or itemsPerTask, and is otherwise 1.
	// +optional
	Tasks *Distribution `json:"tasks,omitempty"`

	// runtime is the seconds that each task takes with a VM to itself. It serves rows of a trace
	// that have none. Without it, such requests take their runtime from the profile.
	// +optional
	Runtime *Distribution `json:"runtime,omitempty"`

	// taskRuntime is like runtime, but is drawn for each task and not once for the request.
	// +optional
	TaskRuntime *Distribution `json:"taskRuntime,omitempty"`

	// taskTimes is a file with the recorded time of each task. Every request has these tasks, in this order.
	// +optional
	TaskTimes *TaskTimes `json:"taskTimes,omitempty"`

	// itemsPerTask is how many of the profile's items, or of the rows of taskTimes, make one task.
	// When a pulled bag with a sampled profile has neither this nor tasks, the best number is chosen for each fleet.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=2000000000
	// +optional
	ItemsPerTask int32 `json:"itemsPerTask,omitempty"`

	// resources are what each task takes of its VM, beside a slot.
	// +optional
	Resources *TaskResources `json:"resources,omitempty"`

	// stages make each request a chain of bags, each of which waits for the one before.
	// +kubebuilder:validation:MinItems=2
	// +kubebuilder:validation:MaxItems=8
	// +kubebuilder:validation:XValidation:rule="self.exists_one(stage, !has(stage.taskRuntime))",message="leave taskRuntime out of exactly one stage, which is the source's own bag"
	// +listType=map
	// +listMapKey=name
	// +optional
	Stages *[]RequestStage `json:"stages,omitempty"` // a pointer, so that sources can be compared with ==

	// priority puts the source's requests before those with a lower one: 0 when left out. It is added to a trace's own.
	// +kubebuilder:validation:Minimum=-1000000000
	// +kubebuilder:validation:Maximum=1000000000
	// +optional
	Priority int32 `json:"priority,omitempty"`

	// weight is the source's part of a fleet with sharing: 1 when left out.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=1000000
	// +optional
	Weight int32 `json:"weight,omitempty"`

	// maxRunningTasks is the most of the source's tasks that run at once, such as its number of licences.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=1000000000
	// +optional
	MaxRunningTasks int32 `json:"maxRunningTasks,omitempty"`

	// checkpoint lets a task that was cut off go on from where it last saved.
	// +optional
	Checkpoint *Checkpoint `json:"checkpoint,omitempty"`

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

// StageList returns the stages, or nil for a source of single bags.
func (s *Source) StageList() []RequestStage {
	if s.Stages == nil {
		return nil
	}
	return *s.Stages
}
