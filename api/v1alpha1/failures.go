package v1alpha1

// Failures are faults that strike at random.
// +kubebuilder:validation:MinProperties=1
type Failures struct {
	// taskProbability is the chance that an attempt at a task fails, at a random point of its computation.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1
	// +optional
	TaskProbability *float64 `json:"taskProbability,omitempty"`

	// meanTimeToVMFailure is how long one VM runs, on average, until it fails and its tasks are lost.
	// +optional
	MeanTimeToVMFailure Duration `json:"meanTimeToVMFailure,omitempty"`
}

// RecoveryPolicy is what becomes of a task that failed.
// +kubebuilder:validation:Enum=Drop;Restart;Requeue;Move
type RecoveryPolicy string

// The recovery policies.
const (
	RecoveryDrop    RecoveryPolicy = "Drop"
	RecoveryRestart RecoveryPolicy = "Restart"
	RecoveryRequeue RecoveryPolicy = "Requeue"
	RecoveryMove    RecoveryPolicy = "Move"
)

// Recovery retries a task from its beginning, or from its last checkpoint.
type Recovery struct {
	// policy is Drop (no retry), Restart on the same VM, Requeue at the back of the queue, or Move to another VM.
	Policy RecoveryPolicy `json:"policy"`

	// maxAttempts is the most attempts at one task, including the first. If all fail, the request fails.
	// +kubebuilder:default=3
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=100
	// +optional
	MaxAttempts int32 `json:"maxAttempts,omitempty"`
}
