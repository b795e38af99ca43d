package v1alpha1

import metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

// RerunAnnotation makes an Experiment run every stage again whenever it gets a new value.
const RerunAnnotation = "emusim.io/rerun"

// RetryAnnotation resumes an object that failed to run, keeping its finished cells, whenever the
// annotation gets a new value.
const RetryAnnotation = "emusim.io/retry"

// Condition types. Ready is always present, with at most one of the others.
const (
	ConditionReady       = "Ready"
	ConditionReconciling = "Reconciling"
	ConditionStalled     = "Stalled"
	ConditionSuspended   = "Suspended"
)

// Reasons of an object that has not finished.
const (
	ReasonRunning           = "Running"
	ReasonQueued            = "Queued"
	ReasonWaitingForWorkers = "WaitingForWorkers"
	ReasonWaitingForJob     = "WaitingForJob"
	ReasonWaitingForInput   = "WaitingForInput"
	ReasonSuspended         = "Suspended"
)

// Reasons of an object that ran to completion. All except Succeeded mean that the results failed a check.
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

	// conditions follow the kstatus convention: Ready, and at most one of Reconciling, Stalled and Suspended.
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

	// completionTime is when the work ended, in success or failure.
	// +optional
	CompletionTime *metav1.Time `json:"completionTime,omitempty"`

	// version is the release of emusim that finished the work. A later release does not change it.
	// +optional
	Version string `json:"version,omitempty"`

	// handledRetry is the value that the emusim.io/retry annotation had when the run last ran.
	// +optional
	HandledRetry string `json:"handledRetry,omitempty"`

	// warnings describe problems that may make the results unreliable.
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
	// text shows done and total together, for kubectl get.
	Text string `json:"text"`
	// secondsLeft estimates the remaining time of a sweep.
	// +optional
	SecondsLeft int64 `json:"secondsLeft,omitempty"`
}
