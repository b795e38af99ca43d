package v1alpha1

// FleetSharing says whether a fleet's slots are divided among requests, sources or both.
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

// RequestStage is one bag of tasks in a chain. The stage without a taskRuntime runs the tasks
// that the source itself describes.
// +kubebuilder:validation:XValidation:rule="has(self.taskRuntime) || !has(self.tasks) && !has(self.resources)",message="a stage without a taskRuntime is the source's own bag, and takes only a name"
type RequestStage struct {
	// name of the stage.
	Name Name `json:"name"`

	// tasks is the number of tasks, which start one by one as slots become free. Defaults to 1.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=1000000
	// +optional
	Tasks int32 `json:"tasks,omitempty"`

	// taskRuntime is the time that each task takes with a VM to itself, in seconds.
	// +optional
	TaskRuntime *Distribution `json:"taskRuntime,omitempty"`

	// resources are what each task reserves on its VM. The source's resources do not apply.
	// +optional
	Resources *TaskResources `json:"resources,omitempty"`
}

// Checkpoint is how a task saves its progress, so that it need not start again from its beginning.
type Checkpoint struct {
	// interval is how long a task works between two checkpoints.
	Interval Duration `json:"interval"`

	// duration is how long a task pauses to write a checkpoint.
	// +optional
	Duration Duration `json:"duration,omitempty"`
}

// SpotMarket is how a Spot type's VMs are interrupted.
// +kubebuilder:validation:XValidation:rule="!has(self.shortage) || has(self.share)",message="shortage follows an interruption of many VMs, and so needs share"
// +kubebuilder:validation:XValidation:rule="!has(self.fallback) || has(self.shortage)",message="fallback is for a shortage"
type SpotMarket struct {
	// notice is how long a VM keeps running after it is interrupted. It takes no new task, and its
	// replacement is requested at once.
	// +optional
	Notice Duration `json:"notice,omitempty"`

	// share makes interruptions hit many VMs at once: it is the chance that one interruption takes each VM of the type.
	// Their frequency is set so that meanTimeToInterruption still holds.
	// +kubebuilder:validation:Minimum=0.001
	// +kubebuilder:validation:Maximum=1
	// +kubebuilder:validation:XValidation:rule="self > 0.0",message="must be at least 0.001"
	// +optional
	Share float64 `json:"share,omitempty"`

	// shortage is how long no VM of the type can be launched after an interruption. It requires share.
	// +optional
	Shortage Duration `json:"shortage,omitempty"`

	// fallback names the VM type that is launched instead during a shortage.
	// +optional
	Fallback Name `json:"fallback,omitempty"`
}

// QueueScaling launches VMs for waiting tasks, and stops idle VMs.
type QueueScaling struct {
	// period is the time between checks of the queue. When left out, every change is seen at once.
	// +optional
	Period Duration `json:"period,omitempty"`

	// tasksPerVM requests one VM per this many waiting or running tasks, like KEDA's target. When left out, the fleet
	// grows until every task has a slot.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=1000000
	// +optional
	TasksPerVM int32 `json:"tasksPerVM,omitempty"`

	// standbyVMs is the number of idle VMs to keep beyond what the tasks need.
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
	// scaleUp by default has no stabilization window, and adds up to 4 VMs or 100% in 15 s, whichever is more.
	// +optional
	ScaleUp *ScalingRules `json:"scaleUp,omitempty"`

	// scaleDown by default uses stabilizationWindow, and may remove up to 100% of the VMs in 15 s.
	// +optional
	ScaleDown *ScalingRules `json:"scaleDown,omitempty"`
}

// ScalingRules limit the changes in one direction.
type ScalingRules struct {
	// stabilizationWindowSeconds is how long all recommendations must call for a change before it is made.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=3600
	// +optional
	StabilizationWindowSeconds *int32 `json:"stabilizationWindowSeconds,omitempty"`

	// selectPolicy picks the policy that allows the most change (Max, the default) or the least (Min).
	// Disabled allows no change.
	// +kubebuilder:validation:Enum=Max;Min;Disabled
	// +optional
	SelectPolicy string `json:"selectPolicy,omitempty"`

	// +kubebuilder:validation:MinItems=1
	// +kubebuilder:validation:MaxItems=8
	// +listType=atomic
	// +optional
	Policies []ScalingPolicy `json:"policies,omitempty"`
}

// ScalingPolicy limits the change in size within a period.
type ScalingPolicy struct {
	// type is the unit of value: Percent, or Pods for a number of VMs.
	// +kubebuilder:validation:Enum=Pods;Percent
	Type string `json:"type"`

	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=1000000
	Value int32 `json:"value"`

	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=1800
	PeriodSeconds int32 `json:"periodSeconds"`
}
