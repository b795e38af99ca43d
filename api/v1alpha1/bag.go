package v1alpha1

// Dispatch is how the tasks of a request start.
// +kubebuilder:validation:Enum=Spread;Pull;Gang
type Dispatch string

// The dispatch modes.
const (
	DispatchSpread Dispatch = "Spread"
	DispatchPull   Dispatch = "Pull"
	DispatchGang   Dispatch = "Gang"
)

// TaskTimes is a file with a row for each task.
type TaskTimes struct {
	// path names a table, or a list with one time on each line. It may be gzipped.
	Path Path `json:"path"`

	// column names the column of times. Defaults to the one named seconds, runtime, duration or elapsed.
	// +optional
	Column ColumnName `json:"column,omitempty"`

	// unit of times written as plain numbers, if the heading gives none. Defaults to s.
	// +optional
	Unit TimeUnit `json:"unit,omitempty"`

	// decimalMark says how to read numbers such as 1,234 if the file is ambiguous.
	// +optional
	DecimalMark DecimalMark `json:"decimalMark,omitempty"`

	// filter keeps only the rows that have certain values in a column.
	// +optional
	Filter *TraceFilter `json:"filter,omitempty"`
}

// TaskResources are reserved on a VM for as long as a task runs.
// +kubebuilder:validation:MinProperties=1
type TaskResources struct {
	// cores is the number of cores that the task reserves and keeps busy. When left out, it reserves none but uses one.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=10000
	// +optional
	Cores int32 `json:"cores,omitempty"`

	// memory that the task needs.
	// +optional
	Memory MemorySize `json:"memory,omitempty"`

	// gpus is the number of GPUs that the task has to itself.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=1000
	// +optional
	GPUs int32 `json:"gpus,omitempty"`
}
