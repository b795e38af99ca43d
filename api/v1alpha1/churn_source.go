package v1alpha1

// ChurnGenerator is a stream of instances of one application. They are named after it and numbered from 1.
type ChurnGenerator struct {
	// name of the generator.
	Name Name `json:"name"`

	// application names one of the applications.
	Application Name `json:"application"`

	// interarrival is the seconds before each arrival, the first included.
	Interarrival Distribution `json:"interarrival"`

	// lifetime is the seconds from an instance's planned arrival to its departure.
	Lifetime Distribution `json:"lifetime"`

	// load is the level that an instance's commands are told. When left out, it is 1.
	// +optional
	Load *ChurnLoad `json:"load,omitempty"`

	// pause freezes instances for a while, once each.
	// +optional
	Pause *ChurnPause `json:"pause,omitempty"`

	// start is when the generator starts. When left out, that is at once.
	// +optional
	Start Duration `json:"start,omitempty"`

	// stop is when its arrivals stop. Its instances live on.
	// +optional
	Stop Duration `json:"stop,omitempty"`

	// startWhen holds the generator back, from start on, until a condition is first met.
	// +optional
	StartWhen *ChurnCondition `json:"startWhen,omitempty"`

	// stopWhen stops a generator that has started, for good, when a condition is first met.
	// +optional
	StopWhen *ChurnCondition `json:"stopWhen,omitempty"`

	// maxArrivals stops it after so many, dropped ones included.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=10000
	// +optional
	MaxArrivals int32 `json:"maxArrivals,omitempty"`
}

// ChurnLoad is a level that varies over an instance's life. What it means is up to the command.
type ChurnLoad struct {
	// level is drawn as a whole number from 1 up, and given as EMUSIM_LOAD_LEVEL to each run that starts.
	Level Distribution `json:"level"`

	// duration is the seconds until the level is drawn again. When left out, an instance keeps its first.
	// +optional
	Duration *Distribution `json:"duration,omitempty"`
}

// ChurnPause is one pause in an instance's life, which does not lengthen it. VMs are paused by
// KubeVirt. In Pods and local workers, the application's processes are stopped.
type ChurnPause struct {
	// after is the seconds from the arrival to the pause.
	After Distribution `json:"after"`

	// duration is the seconds from the pause to the resumption.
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

// The figures. All but the first count instances, as the status does.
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
	// figure is ActiveVMs, or the instances Created, Destroyed, Dropped or Failed so far.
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

// ChurnTrace is a file of arrivals. Unlike those of a replay, they are admitted and placed anew.
type ChurnTrace struct {
	// name of the trace, which its instances are named after.
	Name Name `json:"name"`

	// path is the event record of a run, or a table with the columns arrival, application and lifetime,
	// and optionally load, pauseAfter and pauseDuration. Times are seconds, and arrivals count from the scenario's start.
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
	// path is its event record. In a cluster that is events.jsonl.gz in the ConfigMap that its status.churn.record names.
	Path Path `json:"path"`

	// at is the time to repeat each event at: Planned or Actual.
	// +kubebuilder:default=Planned
	// +optional
	At ReplayTime `json:"at,omitempty"`
}
