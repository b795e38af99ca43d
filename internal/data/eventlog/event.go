// Package eventlog is the event record of a churn run: what was planned, when it was dispatched, and
// how it went. A run's counts are derived from it, a new driver resumes from it, and a replay repeats it.
package eventlog

// What one run may hold, so that its record fits a ConfigMap.
const (
	MaxEvents = 10000
	// MaxVMs counts every VM that is asked for.
	MaxVMs = 10000
	// MaxReasons is the number of failures that keep their reason.
	MaxReasons = 50
	// MaxReason is the bytes of each.
	MaxReason = 1000
)

// Kind is what an event does.
type Kind string

// The kinds of event.
const (
	// Arrive creates an instance's VMs, defines its application and executes it.
	Arrive Kind = "Arrive"
	// Depart undefines the application and destroys the VMs.
	Depart Kind = "Depart"
	// CleanUp takes the place of the departure of an instance that has failed.
	CleanUp Kind = "CleanUp"
	Pause   Kind = "Pause"
	Resume  Kind = "Resume"
	// Load gives an instance another load level.
	Load Kind = "Load"
	// Start and Stop mark when a generator's condition was met.
	Start Kind = "Start"
	Stop  Kind = "Stop"
)

// Outcome is how an event went. It is empty while the event is under way.
type Outcome string

// The outcomes.
const (
	Done    Outcome = "Done"
	Dropped Outcome = "Dropped"
	Failed  Outcome = "Failed"
	// Skipped is that of an event which waited for one of the same instance that then failed.
	Skipped Outcome = "Skipped"
)

// Record is the events of one run, in the order of their dispatch.
type Record struct {
	// TimeScale is the scenario's seconds in a real one.
	TimeScale float64
	Events    []Event
}

// Event is one entry. Planned, Actual, Ended and the Plan are in the scenario's seconds, and all other times in real ones.
type Event struct {
	Kind     Kind   `json:"kind"`
	Instance string `json:"instance,omitempty"`
	// Source is the generator or trace of an arrival, and the generator that starts or stops.
	Source  string  `json:"source,omitempty"`
	Planned float64 `json:"planned"`
	Actual  float64 `json:"actual"`
	Ended   float64 `json:"ended,omitempty"`
	Outcome Outcome `json:"outcome,omitempty"`
	Reason  string  `json:"reason,omitempty"`

	Application string `json:"application,omitempty"`
	// Level is the load level from this event on.
	Level float64 `json:"load,omitempty"`
	Plan
	// VMs are those of an arrival that was admitted, role by role.
	VMs []VM `json:"vms,omitempty"`

	// Phases are the times of the event's sequence groups, by name.
	Phases map[string]float64 `json:"phases,omitempty"`
	// Untimed is set when a restart fell into the event, whose phases and boots are then left out.
	Untimed bool `json:"untimed,omitempty"`
	// Replays is the place, from 1, of the event that this one repeats in the other record.
	Replays int `json:"replays,omitempty"`
}

// Plan is what an arrival brings with it. The times count from its planned one.
type Plan struct {
	Lifetime   float64 `json:"lifetime,omitempty"`
	PauseAfter float64 `json:"pauseAfter,omitempty"`
	// PauseDuration is zero for an instance that does not pause.
	PauseDuration float64 `json:"pauseDuration,omitempty"`
}

// VM is where one VM was placed, and how it came up.
type VM struct {
	Pool string `json:"pool,omitempty"`
	// Node is empty where the scheduler chose.
	Node string `json:"node,omitempty"`
	Boot
}

// Boot holds the seconds from the request for a VM until each step was seen. They are zero for one that was not timed.
type Boot struct {
	Scheduled float64 `json:"scheduled,omitempty"`
	Launched  float64 `json:"launched,omitempty"`
	Answered  float64 `json:"answered,omitempty"`
}

// Ends reports whether the event is the last of its instance.
func (e *Event) Ends() bool { return e.Kind == Depart || e.Kind == CleanUp }
