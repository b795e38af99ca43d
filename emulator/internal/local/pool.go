// Package local provides workers that are processes on this machine, each held to its share of the CPU.
package local

import (
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"os/exec"
	"path"
	"slices"
	"strings"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/worker/agent"
	"emusim.io/emusim/internal/worker/credentials"
	"emusim.io/emusim/internal/worker/proc"
	"emusim.io/emusim/internal/worker/provider"
)

// Pool implements provider.Pool.
type Pool struct {
	command    []string
	config     agent.Config
	driver     *tls.Config
	processes  map[provider.ID]*process
	contention contentionMonitor
	// churning is set when Sync is not to wait for a worker to start or to go.
	churning bool
	changes  chan struct{}
}

// Check refuses a run that this machine cannot do properly.
func Check(spec v1alpha1.EmulationRunSpec) error {
	workers, share, cores := provider.Size(spec), spec.Workers.CPU.MilliValue(), proc.Capacity()
	if wanted := float64(int64(workers)*share) / 1000; wanted > cores {
		return fault.Invalidf("%d workers with %s CPU each need %g cores, but this machine has %g; set workers.cpu to %dm or less, or use fewer workers",
			workers, spec.Workers.CPU, wanted, cores, int(1000*cores)/workers)
	}
	problems := []error{findProgram("application.command", spec.Application.Command)}
	if spec.Churn != nil {
		for _, application := range spec.Churn.Applications {
			for _, role := range application.Roles {
				field := fmt.Sprintf("role %s of application %s", role.Name, application.Name)
				problems = append(problems, findProgram(field, role.Command), findProgram(field, role.Setup), findProgram(field, role.Teardown))
			}
		}
	}
	return errors.Join(problems...)
}

func findProgram(field string, command []string) error {
	if len(command) == 0 {
		return nil
	}
	program := command[0]
	if strings.Contains(program, "$(") || strings.Contains(program, "/") && !path.IsAbs(program) {
		return nil // it is found in the task's folder, or named by a variable
	}
	if _, err := exec.LookPath(program); err != nil {
		return fault.Invalidf("%s: %w", field, err)
	}
	return nil
}

// New returns an empty pool. Its workers run agentCommand, followed by the agent's arguments.
func New(spec v1alpha1.EmulationRunSpec, agentCommand []string) (*Pool, error) {
	driver, agents, err := credentials.Issue()
	if err != nil {
		return nil, err
	}
	p := &Pool{command: agentCommand, config: provider.AgentConfig(spec, agents, nil), processes: map[provider.ID]*process{}}
	p.churning, p.changes = spec.Churn != nil, make(chan struct{}, 1)
	p.config.Listen, p.config.CPUShare = "127.0.0.1:0", spec.Workers.CPU.AsApproximateFloat64()
	p.driver, err = driver.TLS()
	return p, err
}

// TLS implements provider.Pool.
func (p *Pool) TLS() *tls.Config { return p.driver }

// Inherited implements provider.Pool. Local workers end with their driver.
func (p *Pool) Inherited() []provider.Request { return nil }

// Changes implements provider.Notifier.
func (p *Pool) Changes() <-chan struct{} { return p.changes }

// Sync implements provider.Pool.
func (p *Pool) Sync(ctx context.Context, wanted []provider.Request) (provider.WorkerStatuses, error) {
	statuses := provider.WorkerStatuses{Warning: p.contention.look(float64(len(p.processes)) * p.config.CPUShare)}
	for id, running := range p.processes {
		if !slices.ContainsFunc(wanted, func(r provider.Request) bool { return r.ID == id }) {
			running.stop()
			delete(p.processes, id)
		}
	}
	for _, request := range wanted {
		running := p.processes[request.ID]
		switch {
		case running == nil && request.Released:
			statuses.Workers = append(statuses.Workers, provider.Worker{ID: request.ID, Gone: true})
			continue
		case running == nil:
			running = p.start(request.ID)
			p.processes[request.ID] = running
		case request.Released:
			running.dismiss()
		}
		if !p.churning {
			if err := running.awaitStart(ctx); err != nil {
				return statuses, fmt.Errorf("starting a local worker: %w", err)
			}
		}
		statuses.Workers = append(statuses.Workers, running.state(request.Released))
	}
	return statuses, nil
}

// Close returns once every worker and its tasks are gone.
func (p *Pool) Close() {
	for _, running := range p.processes {
		running.dismiss()
	}
	for _, running := range p.processes {
		running.stop()
	}
	clear(p.processes)
}
