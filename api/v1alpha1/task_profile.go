package v1alpha1

// TaskProfile holds the times of individual tasks, which show how the work is spread over a request's items.
type TaskProfile struct {
	// items is the number of items in a request. It is absent for an application without items.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=2000000000
	// +optional
	Items int32 `json:"items,omitempty"`

	// worker is the size of the workers that were measured.
	// +optional
	Worker *WorkerShape `json:"worker,omitempty"`

	// referenceItems is set in a sampled profile. Every cell ran the same reference tasks, and this lists the first item
	// of each. Each entry of samples is the mean time of one such task.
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

	// sizes holds the size of every item in packed form, if the items have sizes that differ.
	// +kubebuilder:validation:MaxLength=32000
	// +optional
	Sizes string `json:"sizes,omitempty"`

	// maxTaskItems is the most items whose paths fit on the command line of one task, if they are passed there.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=2000000000
	// +optional
	MaxTaskItems int32 `json:"maxTaskItems,omitempty"`
}

// WorkerShape is the size of a worker.
type WorkerShape struct {
	// cores is the worker's number of cores, which may be a fraction.
	Cores Positive `json:"cores"`
	// memoryMiB is the memory that the worker was given.
	// +optional
	MemoryMiB Amount `json:"memoryMiB,omitempty"`
	// gpus is the number that the worker was given.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=1000
	// +optional
	GPUs int32 `json:"gpus,omitempty"`
	// processor is its kind of CPU, such as AMD Genoa, or Desktop for that of a PC. It is absent if emusim does not know it.
	// +kubebuilder:validation:MaxLength=40
	// +optional
	Processor string `json:"processor,omitempty"`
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
	// purpose is why the task ran. Slice is one part of a whole request. Sample is items drawn at random.
	// Startup is items run both separately and together, to find a task's start-up time. Large is items that
	// were picked for their size, and stand for no others.
	Purpose TaskPurpose `json:"purpose"`

	// firstItem is the task's first item, counted from 1. For an application without items, it is the number of the slice.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=2000000000
	FirstItem int32 `json:"firstItem"`

	// items is the number of items that the task processed.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=2000000000
	Items int32 `json:"items"`

	// slices is the number of parts that the request was split into.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=1280
	// +optional
	Slices int32 `json:"slices,omitempty"`

	// seconds is the time from the task's dispatch to its last output. For a slice, it is the mean across repetitions.
	Seconds Positive `json:"seconds"`

	// transferSeconds is the part of seconds in which the command did not run.
	// +optional
	TransferSeconds Amount `json:"transferSeconds,omitempty"`

	// cpuSeconds is the CPU time of the command and its children.
	// +optional
	CPUSeconds Amount `json:"cpuSeconds,omitempty"`

	// peakMemoryMiB is the most memory that any one of the task's processes held.
	// +optional
	PeakMemoryMiB Amount `json:"peakMemoryMiB,omitempty"`

	// fileMegabytes is the size of the task's inputs, item files and outputs together, in units of 10^6 bytes.
	// +optional
	FileMegabytes Amount `json:"fileMegabytes,omitempty"`

	// size is that of the task's items together, in a profile that has sizes.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1e18
	// +optional
	Size float64 `json:"size,omitempty"`

	// threads is how many of the task's threads wanted a core at once, on average. It is absent where that was about one.
	// +optional
	Threads Amount `json:"threads,omitempty"`
}

// BagEstimate is the work of a whole request on one profiled worker, estimated from a sample.
type BagEstimate struct {
	// vmType is set if the estimate comes from that VM type's own profile.
	// +optional
	VMType Name `json:"vmType,omitempty"`
	// items is the number of items in a request, and sampledItems is how many of them were in the sample.
	Items        int32 `json:"items"`
	SampledItems int32 `json:"sampledItems"`
	// startupSeconds is the time that each task takes before its first item.
	StartupSeconds float64 `json:"startupSeconds"`
	// workSeconds is the total time of all items, excluding start-ups.
	WorkSeconds float64 `json:"workSeconds"`
	// lowWorkSeconds and highWorkSeconds bound the 90% interval of workSeconds.
	LowWorkSeconds  float64 `json:"lowWorkSeconds"`
	HighWorkSeconds float64 `json:"highWorkSeconds"`
	// sizeExponent is about the power of an item's size that its cost grows with: 1 is in proportion, and 0 not at all.
	// It is absent if the items have no sizes, or if their cost follows no such law.
	// +optional
	SizeExponent *float64 `json:"sizeExponent,omitempty"`
}
