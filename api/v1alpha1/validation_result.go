package v1alpha1

// CheckName is a kind of validation.
type CheckName string

// The kinds of validation.
const (
	CheckReplay             CheckName = "Replay"
	CheckHoldOutParallelism CheckName = "HoldOutParallelism"
	CheckHoldOutConcurrency CheckName = "HoldOutConcurrency"
	CheckHoldOutItems       CheckName = "HoldOutItems"
	CheckRange              CheckName = "Range"
	CheckLive               CheckName = "Live"
)

// ValidationResult compares predictions with measurements.
type ValidationResult struct {
	// passed is true when at least one check other than Replay could be made, and no check's error exceeded maxError.
	Passed bool `json:"passed"`

	// error is the largest relative error of any check.
	Error float64 `json:"error"`

	// maxError is the limit that was applied.
	MaxError float64 `json:"maxError"`

	// message describes the worst result.
	Message string `json:"message"`

	// rounds counts the times that an Experiment measured and validated.
	// +optional
	Rounds int32 `json:"rounds,omitempty"`

	// checks holds the result of each kind of check.
	// +listType=atomic
	// +optional
	Checks []Check `json:"checks,omitempty"`
}

// Check is one kind of validation.
type Check struct {
	// name is Replay, HoldOutParallelism, HoldOutConcurrency, HoldOutItems, Range or Live.
	Name CheckName `json:"name"`

	// error is the largest relative error among the comparisons.
	Error float64 `json:"error"`

	// comparisons lists up to 64 comparisons, largest error first.
	// +listType=atomic
	Comparisons []Comparison `json:"comparisons"`
}

// Comparison is a measured figure beside its prediction.
type Comparison struct {
	// figure names what is compared.
	Figure string `json:"figure"`

	// parallelism of the profile cell that is compared, if any.
	// +optional
	Parallelism int32 `json:"parallelism,omitempty"`

	// concurrency of the profile cell that is compared, if any.
	// +optional
	Concurrency int32 `json:"concurrency,omitempty"`

	// measured value.
	Measured float64 `json:"measured"`

	// predicted value.
	Predicted float64 `json:"predicted"`

	// error is the difference between predicted and measured, relative to measured. For Range, it is how far measured lies
	// outside the plausible range.
	Error float64 `json:"error"`
}
