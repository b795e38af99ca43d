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
	// passed is true when at least one check beyond the replay could be made, and none was off by more than maxError.
	Passed bool `json:"passed"`

	// error is the largest relative error of any check.
	Error float64 `json:"error"`

	// maxError is the limit that was applied.
	MaxError float64 `json:"maxError"`

	// message says what was worst.
	Message string `json:"message"`

	// rounds counts the times that an Experiment measured and validated.
	// +optional
	Rounds int32 `json:"rounds,omitempty"`

	// checks are the single comparisons.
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

	// comparisons are the worst 64, worst first.
	// +listType=atomic
	Comparisons []Comparison `json:"comparisons"`
}

// Comparison is a measured figure beside its prediction.
type Comparison struct {
	// figure names what is compared.
	Figure string `json:"figure"`

	// parallelism of the cell, if the figure is a cell's.
	// +optional
	Parallelism int32 `json:"parallelism,omitempty"`

	// concurrency of the cell, if the figure is a cell's.
	// +optional
	Concurrency int32 `json:"concurrency,omitempty"`

	// measured value.
	Measured float64 `json:"measured"`

	// predicted value.
	Predicted float64 `json:"predicted"`

	// error is their distance over the measured value. For Range it is the distance from the plausible.
	Error float64 `json:"error"`
}
