// Package agent runs tasks on a worker, for a driver that holds the run's credentials.
//
// It speaks HTTP/2 over mutual TLS. It imports nothing of Kubernetes, to stay a small static binary.
package agent

import (
	"time"

	"emusim.io/emusim/internal/worker/credentials"
	"emusim.io/emusim/internal/worker/proc"
)

const (
	// Port is where the agent listens in a Pod or a VM.
	Port = 7878

	// SessionPath answers GET with an endless stream of Beats, one JSON object to a line.
	// A new session ends the previous one and its tasks, so a driver never meets another's leftovers.
	SessionPath = "/v1/session"
	// TasksPath answers POST. The GroupHeader says which tasks to run, and the body is a tar of the
	// inputs, which a tar of the item files may follow, under each task's index. The response is a tar
	// of the outputs, likewise under each task's index, and then ReportName.
	TasksPath = "/v1/tasks"
	// SharedPath answers PUT with a Report as JSON. The body is a tar of the shared inputs.
	SharedPath = "/v1/shared"
	// GroupHeader holds a Group as JSON.
	GroupHeader = "Emusim-Group"
	// ReportName is the last entry of a response. It holds a Report as JSON.
	ReportName = "report.json"

	// BeatInterval is the time between Beats.
	BeatInterval = 250 * time.Millisecond
	// Window is the bytes in flight on a connection, enough to fill a fast link with a long delay.
	Window = 32 << 20
)

// Config is all that an agent is set up with. A driver cannot change what it runs.
type Config struct {
	Listen   string               `json:"listen"`
	Identity credentials.Identity `json:"identity"`
	Command  []string             `json:"command"`
	Env      map[string]string    `json:"env,omitempty"`
	Outputs  []string             `json:"outputs,omitempty"`
	// SharedInputs are the paths at which a task finds what was sent to SharedPath.
	SharedInputs []string `json:"sharedInputs,omitempty"`
	// Items is zero when each task has one, or when the driver counts them.
	Items   int           `json:"items,omitempty"`
	Timeout time.Duration `json:"timeout"`
	// CPUShare is the cores that all tasks together may use. Zero leaves that to the Pod or the VM.
	CPUShare float64 `json:"cpuShare,omitempty"`
	// InGuest is set in a VM.
	InGuest bool `json:"inGuest,omitempty"`
	// Roles are those of a churn run, by application and by name.
	Roles map[string]map[string]Role `json:"roles,omitempty"`
}

// Beat shows that the worker is alive, and what it is.
type Beat struct {
	CPUModel          string           `json:"cpuModel,omitempty"`
	Processor         string           `json:"processor,omitempty"`
	CPUMHz            int32            `json:"cpuMHz,omitempty"`
	SoftwareEmulation bool             `json:"softwareEmulation,omitempty"`
	Machine           proc.MachineTime `json:"machine"`
	// HasShared is set if the shared inputs came in an earlier session.
	HasShared bool `json:"hasShared,omitempty"`
}

// Group is a run of tasks that a worker does one after another.
type Group struct {
	First int `json:"first"`
	Count int `json:"count"`
	// Of is the number of tasks in the whole request.
	Of int `json:"of"`
	// Items, if set, is the size of the bag in place of the Config's.
	Items int `json:"items,omitempty"`
	// Chunk, if set, is the number of items in each task but the last. Otherwise they are split evenly.
	Chunk int `json:"chunk,omitempty"`
	// Member is set in a churn run.
	Member *Member `json:"member,omitempty"`
}

// Range returns a task's items, from 1 and inclusive. In an even split the tasks' shares differ by one at most.
func (g Group) Range(index int) (first, last int) {
	switch {
	case g.Items == 0:
		return index + 1, index + 1
	case g.Chunk > 0:
		return index*g.Chunk + 1, min((index+1)*g.Chunk, g.Items)
	}
	return index*g.Items/g.Of + 1, (index + 1) * g.Items / g.Of
}

func (g Group) valid() bool {
	return min(g.First, g.Count, g.Items, g.Chunk) >= 0 && g.First <= g.Of-g.Count && (g.Chunk == 0 || g.Of == (g.Items+g.Chunk-1)/g.Chunk)
}

// Usage is what one task's command took.
type Usage struct {
	Compute time.Duration `json:"compute"`
	// CPU includes the children that the command waited for.
	CPU time.Duration `json:"cpu"`
	// PeakBytes is the most memory that one of those processes held. Below the agent's own it comes from glances, and may be too low.
	PeakBytes int64 `json:"peakBytes"`
	// Threads is the mean number that wanted a core, while any did. It is zero where that was not seen.
	Threads float64 `json:"threads,omitempty"`
}

// Report says how a Group went.
type Report struct {
	// Compute is the time that the commands ran.
	Compute time.Duration `json:"compute"`
	// Tasks has an entry for each task that ran.
	Tasks []Usage `json:"tasks,omitempty"`
	// Failure is empty, or says which task failed and how.
	Failure string `json:"failure,omitempty"`
	// Log is the end of that task's standard error, of which Failure quotes less.
	Log string `json:"log,omitempty"`
}
