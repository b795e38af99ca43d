// Package provider is how an emulation asks for workers, whether they are VMs, Pods or local processes.
package provider

import (
	"context"
	"crypto/tls"
	"maps"
	"path"
	"slices"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/model/profile"
	"emusim.io/emusim/internal/worker/agent"
	"emusim.io/emusim/internal/worker/credentials"
)

// MaxDescribed is the most workers that a status describes, however many were replaced or measured on.
const MaxDescribed = 300

// Silent is said of a worker whose agent has not been reached.
const Silent = "runs, but its agent has not answered"

// Pool provides workers that run the agent.
type Pool interface {
	// Sync states which workers are wanted, and reports on those that exist so far. Others are removed.
	Sync(ctx context.Context, wanted []Request) (WorkerStatuses, error)
	// Inherited returns what an earlier driver of the same run last wanted.
	Inherited() []Request
	// TLS returns the driver's credentials.
	TLS() *tls.Config
}

// ID names a worker within its run. A replacement has the same slot and the next attempt.
type ID struct {
	Slot    int `json:"slot"`
	Attempt int `json:"attempt"`
}

// Request asks for a worker.
type Request struct {
	ID `json:",inline"`
	// Answered is set once its agent has been reached, which ends the deadline for its start.
	Answered bool `json:"answered,omitempty"`
	// Dial is how the latest attempt to reach its agent failed.
	Dial DialFailure `json:"dial,omitempty"`

	// The rest is for churn, where the driver keeps the deadlines and no slot is used twice.
	Place `json:",inline"`
	// Paused asks for a VM to be paused. Other workers are paused by their agent.
	Paused bool `json:"paused,omitempty"`
	// Released asks for the worker to go, and to be told when it has.
	Released bool `json:"released,omitempty"`
	// Late asks why its agent does not answer, since its deadline is near.
	Late bool `json:"late,omitempty"`
}

// DialFailure is how far a driver got towards an agent.
type DialFailure string

// The ways in which a connection fails.
const (
	DialNoReply   DialFailure = "NoReply"
	DialNoRoute   DialFailure = "NoRoute"
	DialRefused   DialFailure = "Refused"
	DialHandshake DialFailure = "Handshake"
)

// WorkerStatuses is the state of a pool.
type WorkerStatuses struct {
	Workers []Worker `json:"workers,omitempty"`
	// Warning is a reason to doubt what was measured since the previous Sync.
	Warning string `json:"warning,omitempty"`
	// OperatorEpoch changes when whoever provides the workers restarts, which delays every step that was under way.
	OperatorEpoch string `json:"keeper,omitempty"`
}

// Worker is the state of one worker.
type Worker struct {
	ID   `json:",inline"`
	Name string `json:"name"`
	Node string `json:"node,omitempty"`
	// Address is the agent's host and port, or empty while there is none.
	Address string `json:"address,omitempty"`
	// FailureReason says why the worker's timings can no longer be trusted, such as a pause or a crash.
	FailureReason string `json:"spoiled,omitempty"`

	// The rest is for churn. WaitingReason says what holds up the worker's start, pause or resumption, if that is known.
	WaitingReason string `json:"obstacle,omitempty"`
	Paused        bool   `json:"paused,omitempty"`
	// Gone answers Released.
	Gone bool `json:"gone,omitempty"`
}

// Find returns a worker's state.
func (r WorkerStatuses) Find(id ID) (Worker, bool) {
	if i := slices.IndexFunc(r.Workers, func(w Worker) bool { return w.ID == id }); i >= 0 {
		return r.Workers[i], true
	}
	return Worker{}, false
}

// AgentConfig returns what every worker of a run is set up with. The application's env overrides secretEnv.
func AgentConfig(spec v1alpha1.EmulationRunSpec, identity credentials.Identity, secretEnv map[string]string) agent.Config {
	application := spec.Application
	config := agent.Config{
		Identity: identity, Command: application.Command, Env: map[string]string{},
		Items: int(application.Items), Timeout: application.Timeout.Value(), Roles: rolesOf(spec.Churn),
	}
	maps.Copy(config.Env, secretEnv)
	for _, variable := range application.Env {
		config.Env[variable.Name] = variable.Value
	}
	for _, output := range application.Outputs {
		config.Outputs = append(config.Outputs, string(output))
	}
	for _, input := range application.SharedInputs {
		config.SharedInputs = append(config.SharedInputs, path.Clean(string(input)))
	}
	return config
}

// Size returns the most workers that a run needs at once.
func Size(spec v1alpha1.EmulationRunSpec) int {
	size := int32(0)
	if spec.Load != nil {
		size = spec.Load.Workers
	}
	if spec.Churn != nil {
		size = spec.Churn.MaxVMs
	}
	if spec.Sweep != nil {
		for _, cell := range profile.Cells(*spec.Sweep) {
			size = max(size, cell.Parallelism)
		}
	}
	return int(size)
}

// Shape returns the size that each worker is given.
func Shape(workers v1alpha1.Workers) v1alpha1.WorkerShape {
	shape := v1alpha1.WorkerShape{Cores: v1alpha1.Positive(workers.CPU.MilliValue()) / 1000}
	shape.GPUs = int32(len(workers.GPUs))
	if workers.VM != nil {
		shape.GPUs += int32(len(workers.VM.GPUs))
	}
	if workers.Memory != nil {
		shape.MemoryMiB = v1alpha1.Amount(workers.Memory.Value()) / (1 << 20)
	}
	return shape
}

// SizedByCluster reports whether the workers' CPUs and memory are known only to a cluster.
func SizedByCluster(workers v1alpha1.Workers) bool {
	return workers.VM != nil && (workers.VM.Instancetype != nil || workers.VM.Pattern != "")
}
