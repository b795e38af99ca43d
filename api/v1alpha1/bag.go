package v1alpha1

// Dispatch is how the tasks of a request start.
// +kubebuilder:validation:Enum=Spread;Pull;Gang
type Dispatch string

// The ways of dispatch.
const (
	DispatchSpread Dispatch = "Spread"
	DispatchPull   Dispatch = "Pull"
	DispatchGang   Dispatch = "Gang"
)

// TaskTimes is a file with a row for each task.
type TaskTimes struct {
	// path names a table, or a list with one time on each line. It may be gzipped.
	Path Path `json:"path"`

	// column holds the times. When left out, it is the one named seconds, runtime, duration or elapsed.
	// +optional
	Column ColumnName `json:"column,omitempty"`

	// unit of plain numbers, where the heading gives none: s when left out.
	// +optional
	Unit TimeUnit `json:"unit,omitempty"`

	// decimalMark settles numbers such as 1,234 where the file does not.
	// +optional
	DecimalMark DecimalMark `json:"decimalMark,omitempty"`

	// filter keeps only some rows.
	// +optional
	Filter *TraceFilter `json:"filter,omitempty"`
}

// TaskResources are reserved on a VM for as long as a task runs.
// +kubebuilder:validation:MinProperties=1
type TaskResources struct {
	// cores that the task keeps busy. Without it a task reserves none, and uses one.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=10000
	// +optional
	Cores int32 `json:"cores,omitempty"`

	// memory that the task needs.
	// +optional
	Memory MemorySize `json:"memory,omitempty"`

	// gpus that the task has to itself.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=1000
	// +optional
	GPUs int32 `json:"gpus,omitempty"`
}
