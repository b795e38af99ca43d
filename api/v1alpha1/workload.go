package v1alpha1

// Preset is a built-in source of requests.
// +kubebuilder:validation:Enum=BagOfTasksDay
type Preset string

// PresetBagOfTasksDay is the one-day workload of the EMUSIM paper: about 5156 requests, most from 8:00 to 17:00.
const PresetBagOfTasksDay Preset = "BagOfTasksDay"

// Source is one stream of requests.
// +kubebuilder:validation:XValidation:rule="[has(self.preset), has(self.interarrival), has(self.trace), has(self.schedule), has(self.rate)].exists_one(set, set)",message="set exactly one of preset, interarrival, trace, schedule and rate"
// +kubebuilder:validation:XValidation:rule="[has(self.runtime), has(self.taskRuntime), has(self.taskTimes)].filter(set, set).size() <= 1",message="set only one of runtime, taskRuntime and taskTimes"
// +kubebuilder:validation:XValidation:rule="!has(self.taskTimes) || !has(self.tasks)",message="taskTimes has a row for each task; leave tasks out"
// +kubebuilder:validation:XValidation:rule="!has(self.itemsPerTask) || !has(self.runtime) && !has(self.taskRuntime)",message="itemsPerTask groups the items of a profile or the rows of taskTimes, and does not go with runtime or taskRuntime"
// +kubebuilder:validation:XValidation:rule="!has(self.items) || !has(self.runtime) && !has(self.taskRuntime) && !has(self.taskTimes)",message="items are like those of a profile, and do not go with runtime, taskRuntime or taskTimes"
// +kubebuilder:validation:XValidation:rule="!has(self.items) || !has(self.tasks) || !has(self.itemsPerTask)",message="set at most two of items, tasks and itemsPerTask"
// +kubebuilder:validation:XValidation:rule="!self.?objectives.confidence.hasValue()",message="confidence is for all objectives together, so set it in the simulation's objectives"
type Source struct {
	// name of the source. It selects the source's random numbers, so adding or removing other sources does not
	// change this one's requests.
	Name Name `json:"name"`

	// preset is a built-in workload. BagOfTasksDay is the one-day workload of the EMUSIM paper.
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

	// ends is true if this load stops after the simulated time, so that a fleet need not sustain its rate, and false for a
	// continuing load. Defaults to true for a schedule that does not repeat and for a trace that looks like a batch.
	// +optional
	Ends *bool `json:"ends,omitempty"`

	// objectives must hold for this source's requests alone, in addition to the simulation's objectives for all requests.
	// +optional
	Objectives *Objectives `json:"objectives,omitempty"`

	// dispatch says how a request's tasks start. Pull starts them one by one, whenever a slot is free. Gang starts all at
	// once. Spread, the default, starts all at once, each on a different VM.
	// +optional
	Dispatch Dispatch `json:"dispatch,omitempty"`

	// tasks is the number of tasks in a request, rounded and at least 1. It overrides a preset's numbers, and applies to
	// trace rows that give none. When left out, the number follows from taskTimes or itemsPerTask, or else is 1.
	// +optional
	Tasks *Distribution `json:"tasks,omitempty"`

	// runtime is the time that each task takes with a VM to itself, in seconds. It also applies to trace rows that give
	// none. When left out, requests without a runtime take it from the profile.
	// +optional
	Runtime *Distribution `json:"runtime,omitempty"`

	// taskRuntime is like runtime, but is drawn for each task rather than once for the request.
	// +optional
	TaskRuntime *Distribution `json:"taskRuntime,omitempty"`

	// taskTimes is a file with the recorded time of each task. Every request has these tasks, in this order.
	// +optional
	TaskTimes *TaskTimes `json:"taskTimes,omitempty"`

	// items is the number of items in a request, where they are like those of a sampled profile but more or fewer.
	// Defaults to the number in the profiled bag.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=2000000000
	// +optional
	Items int32 `json:"items,omitempty"`

	// itemsPerTask is how many of the profile's items, or rows of taskTimes, make one task. With Pull dispatch, a sampled
	// profile and neither itemsPerTask nor tasks, emusim chooses the best number for each fleet.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=2000000000
	// +optional
	ItemsPerTask int32 `json:"itemsPerTask,omitempty"`

	Arrangement `json:",inline"`

	// resources are what each task reserves on its VM, in addition to a slot.
	// +optional
	Resources *TaskResources `json:"resources,omitempty"`

	// stages make each request a chain of groups of tasks. Each stage starts when the previous one has finished.
	// +kubebuilder:validation:MinItems=2
	// +kubebuilder:validation:MaxItems=8
	// +kubebuilder:validation:XValidation:rule="self.exists_one(stage, !has(stage.taskRuntime))",message="leave taskRuntime out of exactly one stage, which is the source's own bag"
	// +listType=map
	// +listMapKey=name
	// +optional
	Stages *[]RequestStage `json:"stages,omitempty"` // a pointer, so that sources can be compared with ==

	// priority puts the source's requests ahead of those with a lower priority. Defaults to 0. It is added to
	// any priorities in a trace.
	// +kubebuilder:validation:Minimum=-1000000000
	// +kubebuilder:validation:Maximum=1000000000
	// +optional
	Priority int32 `json:"priority,omitempty"`

	// weight is the source's relative share of the slots when fleet.sharing is set. Defaults to 1.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=1000000
	// +optional
	Weight int32 `json:"weight,omitempty"`

	// maxRunningTasks limits how many of the source's tasks run at once, for example to the number of software licences.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=1000000000
	// +optional
	MaxRunningTasks int32 `json:"maxRunningTasks,omitempty"`

	// checkpoint makes tasks save their progress, so that an interrupted task continues from its last save.
	// +optional
	Checkpoint *Checkpoint `json:"checkpoint,omitempty"`

	// deadline is the time from arrival within which a request should finish, in seconds. It also applies to
	// trace rows that give none.
	// +optional
	Deadline *Distribution `json:"deadline,omitempty"`

	// deadlinePerRuntime adds this multiple of the request's runtime to deadline. A deadline from a trace is not changed.
	// +optional
	DeadlinePerRuntime Positive `json:"deadlinePerRuntime,omitempty"`

	// input is the data that a request reads, unless a trace gives it.
	// +optional
	Input *Payload `json:"input,omitempty"`

	// output is the data that a request writes, unless a trace gives it.
	// +optional
	Output *Payload `json:"output,omitempty"`
}

// Payload is a request's input or output, split evenly among its tasks.
type Payload struct {
	// megabytes is the size of the data, in units of 10^6 bytes.
	Megabytes Distribution `json:"megabytes"`

	// internal marks data that stays inside the cloud, and is priced by billing.internalPerGB.
	// +optional
	Internal bool `json:"internal,omitempty"`
}

// StageList returns the stages, or nil for a source whose requests are single bags.
func (s *Source) StageList() []RequestStage {
	if s.Stages == nil {
		return nil
	}
	return *s.Stages
}
