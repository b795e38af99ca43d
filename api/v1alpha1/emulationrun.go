package v1alpha1

import metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

// EmulationRun runs a real application on real workers and measures it, once.
// +kubebuilder:object:root=true
// +kubebuilder:subresource:status
// +kubebuilder:resource:shortName=emrun,categories=emusim
// +kubebuilder:printcolumn:name="Provider",type=string,JSONPath=`.spec.workers.provider`
// +kubebuilder:printcolumn:name="Progress",type=string,JSONPath=`.status.progress.text`
// +kubebuilder:printcolumn:name="Ready",type=string,JSONPath=`.status.conditions[?(@.type=="Ready")].status`
// +kubebuilder:printcolumn:name="Reason",type=string,JSONPath=`.status.conditions[?(@.type=="Ready")].reason`
// +kubebuilder:printcolumn:name="Age",type=date,JSONPath=`.metadata.creationTimestamp`
// +kubebuilder:printcolumn:name="Message",type=string,priority=1,JSONPath=`.status.conditions[?(@.type=="Ready")].message`
type EmulationRun struct {
	metav1.TypeMeta   `json:",inline"`
	metav1.ObjectMeta `json:"metadata,omitzero"`

	// spec says what to measure. Only suspend can change.
	Spec EmulationRunSpec `json:"spec"`

	// status holds what was measured.
	// +kubebuilder:default={"observedGeneration":-1}
	// +optional
	Status EmulationRunStatus `json:"status,omitzero"`
}

// EmulationRunList is a list of EmulationRuns.
// +kubebuilder:object:root=true
type EmulationRunList struct {
	metav1.TypeMeta `json:",inline"`
	metav1.ListMeta `json:"metadata,omitzero"`
	Items           []EmulationRun `json:"items"`
}

// EmulationRunSpec is an emulation and where its files are.
// The rules that freeze its fields are added by hack/gen.
// +kubebuilder:validation:XValidation:rule="[has(self.sweep), has(self.load), has(self.churn)].exists_one(set, set)",message="set exactly one of sweep, load and churn"
// +kubebuilder:validation:XValidation:rule="!has(self.churn) || !has(self.application.itemFiles) && !has(self.application.sharedInputs)",message="churn takes neither itemFiles nor sharedInputs"
// +kubebuilder:validation:XValidation:rule="!has(self.extends) || has(self.sweep)",message="extends goes with a sweep"
// +kubebuilder:validation:XValidation:rule="!has(self.workers.shapes)",message="a run has one shape of worker; use an Experiment for several"
type EmulationRunSpec struct {
	RunOptions `json:",inline"`
	Emulation  `json:",inline"`

	// load sends real requests to a real fleet, as a stream or a single request, in place of a sweep.
	// +optional
	Load *LiveLoad `json:"load,omitempty"`

	// extends holds the status.tasks of an earlier sweep of this application on the same kind of workers. Those tasks are
	// not measured again, and a sampled sweep reuses their reference items.
	// +optional
	Extends *TaskProfile `json:"extends,omitempty"`

	// churn creates and destroys instances of applications to measure the cloud itself, in place of a sweep.
	// +optional
	Churn *Churn `json:"churn,omitempty"`
}

// RunOptions are the settings that all three kinds share. None of them changes a result.
type RunOptions struct {
	// data is where a cluster finds the files that the spec names.
	// +optional
	Data *DataSource `json:"data,omitempty"`

	// jobs apply to the pods that drive the emulation and run the simulation.
	// +optional
	Jobs *PodOptions `json:"jobs,omitempty"`

	// keepOutputs stores a sample of the tasks' outputs in a ConfigMap, for "emusim fetch" to download.
	// +optional
	KeepOutputs bool `json:"keepOutputs,omitempty"`

	// suspend deletes the workers and Jobs. Finished measurements and scenarios are kept, and work
	// resumes when it is unset.
	// +optional
	Suspend bool `json:"suspend,omitempty"`
}

// Emulation is an application, the workers to run it on, and the cells to measure.
// +kubebuilder:validation:XValidation:rule="!has(self.application.items) || !has(self.sweep) || (has(self.sweep.parallelism) ? self.sweep.parallelism.all(p, p <= self.application.items) : has(self.sweep.cells) ? self.sweep.cells.all(c, c.parallelism <= self.application.items) : self.sweep.?maxParallelism.orValue(1) <= self.application.items)",message="application.items must be at least the largest parallelism, or some workers would get no work"
// +kubebuilder:validation:XValidation:rule="!self.?sweep.sampleItems.hasValue() || has(self.application.items) || has(self.application.itemFiles)",message="sweep.sampleItems needs application.items or application.itemFiles"
// +kubebuilder:validation:XValidation:rule="!has(self.application.itemSizes) || !has(self.sweep) || has(self.sweep.sampleItems)",message="application.itemSizes needs sweep.sampleItems"
type Emulation struct {
	// application is the program to measure.
	Application Application `json:"application"`

	// workers are the machines to measure the application on.
	Workers Workers `json:"workers"`

	// sweep is the grid to measure. Each cell of the grid is a parallelism (the number of busy workers) and a concurrency
	// (the number of tasks on each).
	// +optional
	Sweep *Sweep `json:"sweep,omitempty"`
}

// Sweep is a grid of cells, each a pair of parallelism and concurrency. Workers are added as the parallelism rises.
// +kubebuilder:validation:XValidation:rule="[has(self.parallelism), has(self.maxParallelism), has(self.cells)].exists_one(set, set)",message="set exactly one of parallelism, maxParallelism and cells"
// +kubebuilder:validation:XValidation:rule="!has(self.precision) || self.precision.maxRepetitions >= self.repetitions",message="precision.maxRepetitions must be at least repetitions"
// +kubebuilder:validation:XValidation:rule="!has(self.sampleError) || has(self.sampleItems)",message="sampleError goes with sampleItems"
// +kubebuilder:validation:XValidation:rule="!has(self.adaptive) || !self.adaptive || has(self.sampleItems)",message="adaptive goes with sampleItems"
type Sweep struct {
	// parallelism lists the numbers of workers that a request is spread over.
	// +kubebuilder:validation:MinItems=1
	// +kubebuilder:validation:MaxItems=16
	// +kubebuilder:validation:items:Minimum=1
	// +kubebuilder:validation:items:Maximum=256
	// +listType=set
	// +optional
	Parallelism []int32 `json:"parallelism,omitempty"`

	// maxParallelism is shorthand for three levels of parallelism: 1, this number, and the level halfway between.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=256
	// +optional
	MaxParallelism int32 `json:"maxParallelism,omitempty"`

	// maxConcurrency is the most requests sent at once. Every concurrency from 1 to this is measured at each parallelism.
	// +kubebuilder:default=1
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=32
	// +optional
	MaxConcurrency int32 `json:"maxConcurrency,omitempty"`

	// cells lists individual cells to measure, in place of a grid.
	// +kubebuilder:validation:MinItems=1
	// +kubebuilder:validation:MaxItems=512
	// +listType=map
	// +listMapKey=parallelism
	// +listMapKey=concurrency
	// +optional
	Cells []Cell `json:"cells,omitempty"`

	// sampleItems measures only this many items, and never runs a whole request. The items are cut into this many equal
	// ranges, and one is drawn from each. Items that have sizes are also drawn across those. Only the grid's axes are then
	// measured: each parallelism with one task per worker, and each concurrency on one worker.
	// +kubebuilder:validation:Minimum=2
	// +kubebuilder:validation:Maximum=1000
	// +optional
	SampleItems int32 `json:"sampleItems,omitempty"`

	// sampleError samples more items until the 90% interval of a request's total work is within this fraction of the
	// estimate. Sampling stops at 1000 items, at half of the items, or when the budget is spent.
	// +kubebuilder:validation:Minimum=0.001
	// +kubebuilder:validation:Maximum=1
	// +optional
	SampleError float64 `json:"sampleError,omitempty"`

	// adaptive makes this the first sweep of an Experiment, on up to four workers. The Experiment then measures more items,
	// more repetitions, or more workers up to the largest parallelism, for as long as the smaller fleet would pay for that.
	// +optional
	Adaptive bool `json:"adaptive,omitempty"`

	// seed determines which items are sampled. Defaults to 1.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=9007199254740991
	// +optional
	Seed *int64 `json:"seed,omitempty"`

	// budget limits the total measuring time, across all validation rounds and shapes of an Experiment. Fewer items and
	// repetitions are measured to stay within it. The time that workers take to start does not count.
	// +optional
	Budget Duration `json:"budget,omitempty"`

	// warmup is the number of unmeasured requests sent whenever there is a new worker.
	// +kubebuilder:default=1
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=100
	// +optional
	Warmup *int32 `json:"warmup,omitempty"`

	// repetitions is how many times each cell is measured.
	// +kubebuilder:default=3
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=1000
	// +optional
	Repetitions int32 `json:"repetitions,omitempty"`

	// precision repeats a cell beyond repetitions until the confidence interval of its mean is narrow enough.
	// +optional
	Precision *Precision `json:"precision,omitempty"`
}

// Cell is one point of a sweep.
type Cell struct {
	// parallelism is the number of workers that each request is spread over.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=256
	Parallelism int32 `json:"parallelism"`

	// concurrency is the number of requests sent at once.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=32
	Concurrency int32 `json:"concurrency"`
}

// Precision is a target for each cell, and a budget for reaching it.
type Precision struct {
	// relativeError is the widest 95% interval to accept, as its half-width divided by the mean.
	// +kubebuilder:default=0.05
	// +kubebuilder:validation:Minimum=0.001
	// +kubebuilder:validation:Maximum=1
	// +optional
	RelativeError float64 `json:"relativeError,omitempty"`

	// maxRepetitions is the most repetitions of one cell.
	// +kubebuilder:default=20
	// +kubebuilder:validation:Minimum=2
	// +kubebuilder:validation:Maximum=1000
	// +optional
	MaxRepetitions int32 `json:"maxRepetitions,omitempty"`

	// budget is the time spent on a cell after which no extra repetition starts.
	// +optional
	Budget Duration `json:"budget,omitempty"`
}

// LiveLoad is a repeatable random stream of requests, or a single request, and the real fleet that serves it.
// +kubebuilder:validation:XValidation:rule="has(self.interarrival) == has(self.duration)",message="interarrival and duration go together; leave both out to time one bag"
// +kubebuilder:validation:XValidation:rule="!has(self.itemsPerTask) || !has(self.tasks)",message="set tasks or itemsPerTask, not both"
type LiveLoad struct {
	// workers is the number of workers in the fleet.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=256
	Workers int32 `json:"workers"`

	// maxTasksPerVM is the number of slots of a worker: the tasks that it runs at once.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=32
	MaxTasksPerVM int32 `json:"maxTasksPerVM"`

	// whenFull is what happens to a request that finds too few free slots: Reject or Queue.
	// +kubebuilder:default=Reject
	// +optional
	WhenFull WhenFull `json:"whenFull,omitempty"`

	// dispatch says how a request's tasks start, as in a simulation's workload: Pull, Gang or Spread. Defaults to Spread.
	// +optional
	Dispatch Dispatch `json:"dispatch,omitempty"`

	// itemsPerTask splits a request into tasks of this many items.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=2000000000
	// +optional
	ItemsPerTask int32 `json:"itemsPerTask,omitempty"`

	// interarrival is the gap between requests, in seconds. Without it, one request is sent.
	// +optional
	Interarrival Distribution `json:"interarrival,omitzero"`

	// tasks is the number of tasks that a request is split into. Without tasks or itemsPerTask, Pull makes a task for each
	// item. Gang and Spread make a task for each worker, or in a stream from 1 to that many tasks.
	// +optional
	Tasks *Distribution `json:"tasks,omitempty"`

	// duration is how long requests keep arriving, in real time.
	// +optional
	Duration Duration `json:"duration,omitempty"`

	// seed makes the random stream repeatable.
	// +kubebuilder:default=1
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=9007199254740991
	// +optional
	Seed *int64 `json:"seed,omitempty"`
}

// EmulationRunStatus is the state of an EmulationRun.
type EmulationRunStatus struct {
	RunStatus       `json:",inline"`
	EmulationResult `json:",inline"`

	// churn is how the cloud performed under spec.churn.
	// +optional
	Churn *ChurnResult `json:"churn,omitempty"`
}
