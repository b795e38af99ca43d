package v1alpha1

import metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

// RerunAnnotation makes an Experiment run every stage again whenever it gets a new value.
const RerunAnnotation = "emusim.io/rerun"

// RetryAnnotation makes an object that could not run go on, with the cells that it has, whenever it gets another value.
const RetryAnnotation = "emusim.io/retry"

// Condition types. Ready is always present, with at most one of the others.
const (
	ConditionReady       = "Ready"
	ConditionReconciling = "Reconciling"
	ConditionStalled     = "Stalled"
	ConditionSuspended   = "Suspended"
)

// Reasons of an object that is on its way.
const (
	ReasonRunning           = "Running"
	ReasonQueued            = "Queued"
	ReasonWaitingForWorkers = "WaitingForWorkers"
	ReasonWaitingForJob     = "WaitingForJob"
	ReasonWaitingForInput   = "WaitingForInput"
	ReasonSuspended         = "Suspended"
)

// Reasons of an object that ran to its end. All but the first are verdicts against the application.
const (
	ReasonSucceeded        = "Succeeded"
	ReasonValidationFailed = "ValidationFailed"
	ReasonObjectiveMissed  = "ObjectiveMissed"
	ReasonRegressed        = "Regressed"
)

// Reasons of an object that could not run.
const (
	ReasonInvalidInput       = "InvalidInput"
	ReasonKubeVirtMissing    = "KubeVirtMissing"
	ReasonWorkersUnavailable = "WorkersUnavailable"
	ReasonTaskFailed         = "TaskFailed"
	ReasonFailed             = "Failed"
	ReasonInterrupted        = "Interrupted"
)

// Stage is the part of the work that is under way.
type Stage string

// The stages, in order.
const (
	StageEmulating  Stage = "Emulating"
	StageValidating Stage = "Validating"
	StageSimulating Stage = "Simulating"
	StageFinished   Stage = "Finished"
)

// RunStatus is the part of the status that all three kinds share.
type RunStatus struct {
	// observedGeneration is the generation that this status describes.
	// +optional
	ObservedGeneration int64 `json:"observedGeneration,omitempty"`

	// conditions follow kstatus: Ready, and one of Reconciling, Stalled and Suspended.
	// +listType=map
	// +listMapKey=type
	// +optional
	Conditions []metav1.Condition `json:"conditions,omitempty"`

	// stage is Emulating, Validating, Simulating or Finished.
	// +optional
	Stage Stage `json:"stage,omitempty"`

	// progress counts the steps of the current stage.
	// +optional
	Progress *Progress `json:"progress,omitempty"`

	// startTime is when the work began.
	// +optional
	StartTime *metav1.Time `json:"startTime,omitempty"`

	// completionTime is when the work ended, well or badly.
	// +optional
	CompletionTime *metav1.Time `json:"completionTime,omitempty"`

	// version is the release of emusim that ended the work. A later release leaves it as it is.
	// +optional
	Version string `json:"version,omitempty"`

	// handledRetry is the value of the emusim.io/retry annotation that a run last ran under.
	// +optional
	HandledRetry string `json:"handledRetry,omitempty"`

	// warnings are reasons to doubt the results.
	// +listType=atomic
	// +optional
	Warnings []string `json:"warnings,omitempty"`
}

// Progress counts cells of a sweep, or parts of a simulation.
type Progress struct {
	// done is the number of finished steps.
	Done int32 `json:"done"`
	// total is the number of steps known so far.
	Total int32 `json:"total"`
	// text is both numbers, for kubectl's table.
	Text string `json:"text"`
	// secondsLeft estimates how long a sweep will still take.
	// +optional
	SecondsLeft int64 `json:"secondsLeft,omitempty"`
}
