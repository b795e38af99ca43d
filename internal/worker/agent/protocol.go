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
	// inputs. The response is a tar of the outputs, under each task's index, and then ReportName.
	TasksPath = "/v1/tasks"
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
	// Items is zero when each task has one.
	Items   int           `json:"items,omitempty"`
	Timeout time.Duration `json:"timeout"`
	// CPUShare is the cores that all tasks together may use. Zero leaves that to the Pod or the VM.
	CPUShare float64 `json:"cpuShare,omitempty"`
	// Roles are those of a churn run, by application and by name.
	Roles map[string]map[string]Role `json:"roles,omitempty"`
}

// Beat shows that the worker is alive, and what it is.
type Beat struct {
	CPUModel          string           `json:"cpuModel,omitempty"`
	SoftwareEmulation bool             `json:"softwareEmulation,omitempty"`
	Machine           proc.MachineTime `json:"machine"`
}

// Group is a run of tasks that a worker does one after another.
type Group struct {
	First int `json:"first"`
	Count int `json:"count"`
	// Of is the number of tasks in the whole request.
	Of int `json:"of"`
	// Member is set in a churn run.
	Member *Member `json:"member,omitempty"`
}

// Report says how a Group went.
type Report struct {
	// Compute is the time that the commands ran.
	Compute time.Duration `json:"compute"`
	// Failure is empty, or says which task failed and how.
	Failure string `json:"failure,omitempty"`
}
