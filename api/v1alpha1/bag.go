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

// TaskOrder is the order in which the tasks of a bag start.
// +kubebuilder:validation:Enum=AsListed;LargestFirst
type TaskOrder string

// The orders.
const (
	OrderAsListed     TaskOrder = "AsListed"
	OrderLargestFirst TaskOrder = "LargestFirst"
)

// TaskSplit is how a bag's items are divided among its tasks.
// +kubebuilder:validation:Enum=EqualCount;EqualWork
type TaskSplit string

// The splits.
const (
	SplitEqualCount TaskSplit = "EqualCount"
	SplitEqualWork  TaskSplit = "EqualWork"
)

// Arrangement is how a bag uses what is known of its items before they run: their sizes in a profile, or their taskTimes.
type Arrangement struct {
	// order is that in which the tasks start: AsListed, which is the default, or LargestFirst.
	// +optional
	Order TaskOrder `json:"order,omitempty"`

	// split is EqualCount, the default, or EqualWork. That makes as many tasks, but gives fewer items to those with heavy ones.
	// +optional
	Split TaskSplit `json:"split,omitempty"`
}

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
