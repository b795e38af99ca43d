package v1alpha1

// TaskProfile is what single tasks took. It shows where in a bag the work lies.
type TaskProfile struct {
	// items is the number of items in the bag. It is absent for an application that has none.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=2000000000
	// +optional
	Items int32 `json:"items,omitempty"`

	// worker is the shape of the workers that were measured.
	// +optional
	Worker *WorkerShape `json:"worker,omitempty"`

	// referenceItems are set in a sampled profile. They are the first items of the tasks that every
	// cell ran, so each of the profile's samples is the mean time of one such task.
	// +kubebuilder:validation:MaxItems=8
	// +kubebuilder:validation:items:Minimum=1
	// +kubebuilder:validation:items:Maximum=2000000000
	// +listType=atomic
	// +optional
	ReferenceItems []int32 `json:"referenceItems,omitempty"`

	// times are the measured tasks.
	// +kubebuilder:validation:MinItems=1
	// +kubebuilder:validation:MaxItems=1280
	// +listType=atomic
	Times []TaskTime `json:"times"`
}

// WorkerShape is the size of a worker.
type WorkerShape struct {
	// cores may be a fraction.
	Cores Positive `json:"cores"`
	// memoryMiB is what it was given.
	// +optional
	MemoryMiB Amount `json:"memoryMiB,omitempty"`
}

// TaskPurpose is why a task was measured.
// +kubebuilder:validation:Enum=Slice;Sample;Startup;Large
type TaskPurpose string

// The purposes of a task.
const (
	PurposeSlice   TaskPurpose = "Slice"
	PurposeSample  TaskPurpose = "Sample"
	PurposeStartup TaskPurpose = "Startup"
	PurposeLarge   TaskPurpose = "Large"
)

// TaskTime is one task, measured with a worker to itself.
type TaskTime struct {
	// purpose is Slice for a part of a whole request, Sample for items that were drawn at random,
	// Startup for items that were run both apart and together to find a task's start-up time, and Large
	// for items whose files are far larger than the rest.
	Purpose TaskPurpose `json:"purpose"`

	// firstItem counts from 1. Where there are no items, it is the number of the slice.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=2000000000
	FirstItem int32 `json:"firstItem"`

	// items is how many the task did.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=2000000000
	Items int32 `json:"items"`

	// slices is how many slices the request had.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=1280
	// +optional
	Slices int32 `json:"slices,omitempty"`

	// seconds is its time from dispatch to its last output: for a slice, the mean across repetitions.
	Seconds Positive `json:"seconds"`

	// transferSeconds is the part of seconds in which the command did not run.
	// +optional
	TransferSeconds Amount `json:"transferSeconds,omitempty"`

	// cpuSeconds is the CPU time of the command and its children.
	// +optional
	CPUSeconds Amount `json:"cpuSeconds,omitempty"`

	// peakMemoryMiB is the most memory that one of its processes held.
	// +optional
	PeakMemoryMiB Amount `json:"peakMemoryMiB,omitempty"`
}

// BagEstimate is what a sampled profile says of the whole bag, on one of the profiled workers.
type BagEstimate struct {
	// vmType is set for the estimate from a type's own profile.
	// +optional
	VMType Name `json:"vmType,omitempty"`
	// items is the size of the bag, and sampledItems how many of them were in the sample.
	Items        int32 `json:"items"`
	SampledItems int32 `json:"sampledItems"`
	// startupSeconds is what each task takes before its first item.
	StartupSeconds float64 `json:"startupSeconds"`
	// workSeconds is the cost of all items, without start-ups.
	WorkSeconds float64 `json:"workSeconds"`
	// lowWorkSeconds and highWorkSeconds bound its 90% interval.
	LowWorkSeconds  float64 `json:"lowWorkSeconds"`
	HighWorkSeconds float64 `json:"highWorkSeconds"`
}
