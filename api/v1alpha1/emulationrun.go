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

	// load sends an open stream of requests to a fleet, in place of a sweep.
	// +optional
	Load *LiveLoad `json:"load,omitempty"`

	// extends holds the tasks that an earlier sweep of this application on such workers measured. They
	// are not measured again, and a sampled sweep compares its cells on the same reference items.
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

	// keepOutputs stores a sample of the tasks' outputs in a ConfigMap, for "emusim fetch".
	// +optional
	KeepOutputs bool `json:"keepOutputs,omitempty"`

	// suspend frees the workers and Jobs. Finished cells and scenarios are kept for when it is unset.
	// +optional
	Suspend bool `json:"suspend,omitempty"`
}

// Emulation is an application, the workers to run it on, and the cells to measure.
// +kubebuilder:validation:XValidation:rule="!has(self.application.items) || !has(self.sweep) || (has(self.sweep.parallelism) ? self.sweep.parallelism.all(p, p <= self.application.items) : has(self.sweep.cells) ? self.sweep.cells.all(c, c.parallelism <= self.application.items) : self.sweep.?maxParallelism.orValue(1) <= self.application.items)",message="application.items must be at least the largest parallelism, or some workers would get no work"
// +kubebuilder:validation:XValidation:rule="!self.?sweep.sampleItems.hasValue() || has(self.application.items) || has(self.application.itemFiles)",message="sweep.sampleItems needs application.items or application.itemFiles"
type Emulation struct {
	// application is the program to measure.
	Application Application `json:"application"`

	// workers are the machines to measure it on.
	Workers Workers `json:"workers"`

	// sweep is the grid of parallelism and concurrency to measure.
	// +optional
	Sweep *Sweep `json:"sweep,omitempty"`
}

// Sweep is a grid of cells. Workers are added level by level.
// +kubebuilder:validation:XValidation:rule="[has(self.parallelism), has(self.maxParallelism), has(self.cells)].exists_one(set, set)",message="set exactly one of parallelism, maxParallelism and cells"
// +kubebuilder:validation:XValidation:rule="!has(self.precision) || self.precision.maxRepetitions >= self.repetitions",message="precision.maxRepetitions must be at least repetitions"
// +kubebuilder:validation:XValidation:rule="!has(self.sampleError) || has(self.sampleItems)",message="sampleError goes with sampleItems"
type Sweep struct {
	// parallelism lists the numbers of workers that a request is spread over.
	// +kubebuilder:validation:MinItems=1
	// +kubebuilder:validation:MaxItems=16
	// +kubebuilder:validation:items:Minimum=1
	// +kubebuilder:validation:items:Maximum=256
	// +listType=set
	// +optional
	Parallelism []int32 `json:"parallelism,omitempty"`

	// maxParallelism stands for three levels: 1, the middle and this number.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=256
	// +optional
	MaxParallelism int32 `json:"maxParallelism,omitempty"`

	// maxConcurrency is the most requests sent at once. Every count from 1 up is measured at each level.
	// +kubebuilder:default=1
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=32
	// +optional
	MaxConcurrency int32 `json:"maxConcurrency,omitempty"`

	// cells lists single cells in place of a grid.
	// +kubebuilder:validation:MinItems=1
	// +kubebuilder:validation:MaxItems=512
	// +listType=map
	// +listMapKey=parallelism
	// +listMapKey=concurrency
	// +optional
	Cells []Cell `json:"cells,omitempty"`

	// sampleItems measures so many items, one from each equal range of the bag, and never runs the whole bag.
	// A grid then has only its two axes: each parallelism with one task on a worker, and each concurrency on one worker.
	// +kubebuilder:validation:Minimum=2
	// +kubebuilder:validation:Maximum=1000
	// +optional
	SampleItems int32 `json:"sampleItems,omitempty"`

	// sampleError samples more until the 90% interval of the bag's total work is within this share of it.
	// It stops at 1000 items, at half of the bag, or at the budget.
	// +kubebuilder:validation:Minimum=0.001
	// +kubebuilder:validation:Maximum=1
	// +optional
	SampleError float64 `json:"sampleError,omitempty"`

	// seed picks the sample: 1 when left out.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=9007199254740991
	// +optional
	Seed *int64 `json:"seed,omitempty"`

	// budget is the most time that measuring may take, with all rounds and shapes of an Experiment. To keep to it,
	// fewer items and repetitions are measured. The time that workers take to start does not count.
	// +optional
	Budget Duration `json:"budget,omitempty"`

	// warmup is the number of unmeasured requests sent whenever there is a new worker.
	// +kubebuilder:default=1
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=100
	// +optional
	Warmup *int32 `json:"warmup,omitempty"`

	// repetitions is how often each cell is measured.
	// +kubebuilder:default=3
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=1000
	// +optional
	Repetitions int32 `json:"repetitions,omitempty"`

	// precision repeats a cell beyond repetitions until its mean is known well enough.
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
	// relativeError is the widest 95% interval to accept: its half-width over the mean.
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

	// budget is the time after which a cell starts no extra repetition.
	// +optional
	Budget Duration `json:"budget,omitempty"`
}

// LiveLoad is a seeded open stream of requests or a single one, and the real fleet that serves it.
// +kubebuilder:validation:XValidation:rule="has(self.interarrival) == has(self.duration)",message="interarrival and duration go together; leave both out to time one bag"
// +kubebuilder:validation:XValidation:rule="!has(self.itemsPerTask) || !has(self.tasks)",message="set tasks or itemsPerTask, not both"
type LiveLoad struct {
	// workers is the size of the fleet.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=256
	Workers int32 `json:"workers"`

	// maxTasksPerVM is the number of tasks that a worker holds at once.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=32
	MaxTasksPerVM int32 `json:"maxTasksPerVM"`

	// whenFull is what happens to a request that finds too few free slots: Reject or Queue.
	// +kubebuilder:default=Reject
	// +optional
	WhenFull WhenFull `json:"whenFull,omitempty"`

	// dispatch is Pull, Gang, or Spread when left out, as in a source.
	// +optional
	Dispatch Dispatch `json:"dispatch,omitempty"`

	// itemsPerTask cuts the bag into tasks of so many items.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=2000000000
	// +optional
	ItemsPerTask int32 `json:"itemsPerTask,omitempty"`

	// interarrival is the gap between requests, in seconds. Without it, one request is sent.
	// +optional
	Interarrival Distribution `json:"interarrival,omitzero"`

	// tasks is the number of tasks that the bag is cut into. Without it and itemsPerTask, a pulled bag has a task
	// for each item. Otherwise a single request has one for each worker, and those of a stream from 1 to that many.
	// +optional
	Tasks *Distribution `json:"tasks,omitempty"`

	// duration is how long requests arrive, in real time.
	// +optional
	Duration Duration `json:"duration,omitempty"`

	// seed fixes the stream.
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

	// churn is how the cloud bore spec.churn.
	// +optional
	Churn *ChurnResult `json:"churn,omitempty"`
}
