package v1alpha1

// Failures are faults that strike at random.
// +kubebuilder:validation:MinProperties=1
type Failures struct {
	// taskProbability is the chance that an attempt at a task fails, somewhere in its compute.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1
	// +optional
	TaskProbability *float64 `json:"taskProbability,omitempty"`

	// meanTimeToVMFailure is how long one VM runs, on average, until it is lost with its tasks.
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
	// policy is Drop, Restart on the same VM, Requeue at the back, or Move to another VM.
	Policy RecoveryPolicy `json:"policy"`

	// maxAttempts of one task, the first included. After them its request fails.
	// +kubebuilder:default=3
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=100
	// +optional
	MaxAttempts int32 `json:"maxAttempts,omitempty"`
}
