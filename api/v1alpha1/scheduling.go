package v1alpha1

// FleetSharing says among what a fleet's slots are divided.
// +kubebuilder:validation:Enum=Bags;Sources;SourcesAndBags
type FleetSharing string

// The ways to share a fleet.
const (
	SharingBags           FleetSharing = "Bags"
	SharingSources        FleetSharing = "Sources"
	SharingSourcesAndBags FleetSharing = "SourcesAndBags"
)

// Preemption says what becomes of a task that has to give up its slot.
// +kubebuilder:validation:Enum=Restart;Resume
type Preemption string

// The kinds of preemption.
const (
	PreemptionRestart Preemption = "Restart"
	PreemptionResume  Preemption = "Resume"
)

// RequestStage is one bag in a chain. The one without a taskRuntime stands for the source's own bag.
// +kubebuilder:validation:XValidation:rule="has(self.taskRuntime) || !has(self.tasks) && !has(self.resources)",message="a stage without a taskRuntime is the source's own bag, and takes only a name"
type RequestStage struct {
	// name of the stage.
	Name Name `json:"name"`

	// tasks is the number of tasks, which are pulled: 1 when left out.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=1000000
	// +optional
	Tasks int32 `json:"tasks,omitempty"`

	// taskRuntime is the seconds of each task, with a VM to itself.
	// +optional
	TaskRuntime *Distribution `json:"taskRuntime,omitempty"`

	// resources are what each task takes of its VM. Those of the source do not apply.
	// +optional
	Resources *TaskResources `json:"resources,omitempty"`
}

// Checkpoint is how a task saves its progress, so that it need not start again from its beginning.
type Checkpoint struct {
	// interval is the work between two checkpoints.
	Interval Duration `json:"interval"`

	// duration is how long a task pauses to write one.
	// +optional
	Duration Duration `json:"duration,omitempty"`
}

// SpotMarket is how a Spot type's VMs are taken away.
// +kubebuilder:validation:XValidation:rule="!has(self.shortage) || has(self.share)",message="shortage follows an interruption of many VMs, and so needs share"
// +kubebuilder:validation:XValidation:rule="!has(self.fallback) || has(self.shortage)",message="fallback is for a shortage"
type SpotMarket struct {
	// notice is how long a VM runs on once it is interrupted. It takes no new task, and its replacement is asked for at once.
	// +optional
	Notice Duration `json:"notice,omitempty"`

	// share is the chance that one interruption takes each VM of the type. They come so often that meanTimeToInterruption still holds.
	// +kubebuilder:validation:Minimum=0.001
	// +kubebuilder:validation:Maximum=1
	// +kubebuilder:validation:XValidation:rule="self > 0.0",message="must be at least 0.001"
	// +optional
	Share float64 `json:"share,omitempty"`

	// shortage is how long no VM of the type can be had after such an interruption.
	// +optional
	Shortage Duration `json:"shortage,omitempty"`

	// fallback names the type that is launched in its place during a shortage.
	// +optional
	Fallback Name `json:"fallback,omitempty"`
}

// QueueScaling launches VMs for the tasks that wait, and lets idle ones go.
type QueueScaling struct {
	// period between looks at the queue. Without it, every change is seen at once.
	// +optional
	Period Duration `json:"period,omitempty"`

	// tasksPerVM asks for one VM to so many tasks that wait or run, as KEDA's target does. Without it, every task is to have a slot.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=1000000
	// +optional
	TasksPerVM int32 `json:"tasksPerVM,omitempty"`

	// standbyVMs are kept idle, beyond what the tasks need.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=1000000
	// +optional
	StandbyVMs int32 `json:"standbyVMs,omitempty"`

	// maxLaunchesPerMinute limits how fast the fleet grows.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=1000000
	// +optional
	MaxLaunchesPerMinute int32 `json:"maxLaunchesPerMinute,omitempty"`
}

// ScalingBehavior limits how fast a size changes, as the field of a HorizontalPodAutoscaler does.
type ScalingBehavior struct {
	// scaleUp has no window when left out, and adds the more of 4 VMs and 100% in 15 s.
	// +optional
	ScaleUp *ScalingRules `json:"scaleUp,omitempty"`

	// scaleDown has the stabilizationWindow when left out, and may remove all in 15 s.
	// +optional
	ScaleDown *ScalingRules `json:"scaleDown,omitempty"`
}

// ScalingRules limit the changes in one direction.
type ScalingRules struct {
	// stabilizationWindowSeconds is how long every recommendation must call for a change.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=3600
	// +optional
	StabilizationWindowSeconds *int32 `json:"stabilizationWindowSeconds,omitempty"`

	// selectPolicy takes the policy that allows the most change (Max, when left out), the least (Min), or none (Disabled).
	// +kubebuilder:validation:Enum=Max;Min;Disabled
	// +optional
	SelectPolicy string `json:"selectPolicy,omitempty"`

	// +kubebuilder:validation:MinItems=1
	// +kubebuilder:validation:MaxItems=8
	// +listType=atomic
	// +optional
	Policies []ScalingPolicy `json:"policies,omitempty"`
}

// ScalingPolicy allows so much change in a period.
type ScalingPolicy struct {
	// type is Percent, or Pods for a number of VMs.
	// +kubebuilder:validation:Enum=Pods;Percent
	Type string `json:"type"`

	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=1000000
	Value int32 `json:"value"`

	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=1800
	PeriodSeconds int32 `json:"periodSeconds"`
}
