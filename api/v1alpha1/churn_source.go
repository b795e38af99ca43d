package v1alpha1

// ChurnGenerator is a stream of instances of one application. The instances are named after the
// generator and numbered from 1.
type ChurnGenerator struct {
	// name of the generator.
	Name Name `json:"name"`

	// application names an entry of churn.applications.
	Application Name `json:"application"`

	// interarrival is the gap before each arrival, including the first, in seconds.
	Interarrival Distribution `json:"interarrival"`

	// lifetime is the time from an instance's planned arrival to its departure, in seconds.
	Lifetime Distribution `json:"lifetime"`

	// load sets the load level that is passed to an instance's commands. When left out, the level is 1.
	// +optional
	Load *ChurnLoad `json:"load,omitempty"`

	// pause freezes instances for a while, at most once each.
	// +optional
	Pause *ChurnPause `json:"pause,omitempty"`

	// start is the scenario time at which the generator starts. When left out, it starts at once.
	// +optional
	Start Duration `json:"start,omitempty"`

	// stop is the scenario time at which arrivals stop. Existing instances keep running.
	// +optional
	Stop Duration `json:"stop,omitempty"`

	// startWhen delays the generator until a condition is first met, at or after start.
	// +optional
	StartWhen *ChurnCondition `json:"startWhen,omitempty"`

	// stopWhen permanently stops a generator that has started, when a condition is first met.
	// +optional
	StopWhen *ChurnCondition `json:"stopWhen,omitempty"`

	// maxArrivals stops the generator after this many arrivals, including dropped ones.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=10000
	// +optional
	MaxArrivals int32 `json:"maxArrivals,omitempty"`
}

// ChurnLoad is a level that varies over an instance's life. What it means is up to the command.
type ChurnLoad struct {
	// level is drawn as a whole number of at least 1, and passed as EMUSIM_LOAD_LEVEL to each new run of a command.
	Level Distribution `json:"level"`

	// duration is the time until the level is drawn again, in seconds. When left out, an instance keeps its first level.
	// +optional
	Duration *Distribution `json:"duration,omitempty"`
}

// ChurnPause is one pause of an instance. It does not extend the instance's lifetime. VMs are paused by KubeVirt. In
// Pods and local workers, the application's processes are stopped.
type ChurnPause struct {
	// after is the time from the instance's arrival to the pause, in seconds.
	After Distribution `json:"after"`

	// duration is the length of the pause, in seconds.
	Duration Distribution `json:"duration"`

	// probability is the share of instances that pause.
	// +kubebuilder:default=1
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:ExclusiveMinimum=true
	// +kubebuilder:validation:Maximum=1
	// +optional
	Probability float64 `json:"probability,omitempty"`
}

// ChurnFigure is a count over the whole run.
// +kubebuilder:validation:Enum=ActiveVMs;Created;Destroyed;Dropped;Failed
type ChurnFigure string

// The figures that a condition can test. All except ActiveVMs count instances, as the status does.
const (
	FigureActiveVMs ChurnFigure = "ActiveVMs"
	FigureCreated   ChurnFigure = "Created"
	FigureDestroyed ChurnFigure = "Destroyed"
	FigureDropped   ChurnFigure = "Dropped"
	FigureFailed    ChurnFigure = "Failed"
)

// ChurnCondition is met while a figure is within bounds.
// +kubebuilder:validation:XValidation:rule="has(self.atLeast) || has(self.atMost)",message="set atLeast, atMost or both"
// +kubebuilder:validation:XValidation:rule="!has(self.atLeast) || !has(self.atMost) || self.atLeast <= self.atMost",message="atLeast must not exceed atMost"
type ChurnCondition struct {
	// figure is the count to test: ActiveVMs, or the instances Created, Destroyed, Dropped or Failed so far.
	Figure ChurnFigure `json:"figure"`

	// atLeast is the lower bound.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=10000
	// +optional
	AtLeast int32 `json:"atLeast,omitempty"`

	// atMost is the upper bound.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=10000
	// +optional
	AtMost *int32 `json:"atMost,omitempty"`
}

// ChurnTrace is a file of arrivals. Unlike in a replay, each arrival is admitted and placed afresh.
type ChurnTrace struct {
	// name of the trace, which its instances are named after.
	Name Name `json:"name"`

	// path names the event record of a run, or a table with the columns arrival, application and lifetime, and optionally
	// load, pauseAfter and pauseDuration. Times are in seconds, and arrivals count from the scenario's start.
	Path Path `json:"path"`
}

// ReplayTime is one of the two times that each recorded event has.
// +kubebuilder:validation:Enum=Planned;Actual
type ReplayTime string

// The times of an event.
const (
	ReplayPlanned ReplayTime = "Planned"
	ReplayActual  ReplayTime = "Actual"
)

// ChurnReplay is an earlier run to repeat.
type ChurnReplay struct {
	// path names the earlier run's event record. In a cluster, that is events.jsonl.gz in the ConfigMap named by that
	// run's status.churn.record.
	Path Path `json:"path"`

	// at says which recorded time each event is repeated at: Planned or Actual.
	// +kubebuilder:default=Planned
	// +optional
	At ReplayTime `json:"at,omitempty"`
}
