// Package local provides workers that are processes on this machine, each held to its share of the CPU.
package local

import (
	"bufio"
	"context"
	"crypto/tls"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path"
	"slices"
	"strings"
	"syscall"
	"time"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/agent"
	"emusim.io/emusim/internal/credentials"
	"emusim.io/emusim/internal/fault"
	"emusim.io/emusim/internal/pool"
	"emusim.io/emusim/internal/proc"
)

// exitGrace is how long an agent gets to end its tasks and remove its files.
const exitGrace = 10 * time.Second

// Pool implements pool.Pool.
type Pool struct {
	command   []string
	config    agent.Config
	driver    *tls.Config
	processes map[pool.ID]*process
	rivals    rivalWatch
}

type process struct {
	worker  pool.Worker
	command *exec.Cmd
	stdin   io.Closer
	exited  chan struct{}
}

// Check refuses a run that this machine cannot do properly.
func Check(spec v1alpha1.EmulationRunSpec) error {
	workers, share, cores := pool.Size(spec), spec.Workers.CPU.MilliValue(), proc.Capacity()
	if wanted := float64(int64(workers)*share) / 1000; wanted > cores {
		return fault.Invalidf("%d workers with %s CPU each need %g cores, and this machine has %g; set workers.cpu to %dm or less, or use fewer workers",
			workers, spec.Workers.CPU, wanted, cores, int(1000*cores)/workers)
	}
	program := spec.Application.Command[0]
	if strings.Contains(program, "$(") || strings.Contains(program, "/") && !path.IsAbs(program) {
		return nil // it is found in the task's folder, or named by a variable
	}
	if _, err := exec.LookPath(program); err != nil {
		return fault.Invalidf("application.command: %w", err)
	}
	return nil
}

// New returns an empty pool. Its workers run agentCommand, followed by the agent's arguments.
func New(spec v1alpha1.EmulationRunSpec, agentCommand []string) (*Pool, error) {
	driver, agents, err := credentials.Issue()
	if err != nil {
		return nil, err
	}
	p := &Pool{command: agentCommand, config: pool.AgentConfig(spec.Application, agents, nil), processes: map[pool.ID]*process{}}
	p.config.Listen, p.config.CPUShare = "127.0.0.1:0", spec.Workers.CPU.AsApproximateFloat64()
	p.driver, err = driver.TLS()
	return p, err
}

// TLS implements pool.Pool.
func (p *Pool) TLS() *tls.Config { return p.driver }

// Inherited implements pool.Pool. Local workers end with their driver.
func (p *Pool) Inherited() []pool.Request { return nil }

// Sync implements pool.Pool.
func (p *Pool) Sync(ctx context.Context, wanted []pool.Request) (pool.Roster, error) {
	roster := pool.Roster{Warning: p.rivals.look(float64(len(p.processes)) * p.config.CPUShare)}
	for id, running := range p.processes {
		if !slices.ContainsFunc(wanted, func(r pool.Request) bool { return r.ID == id }) {
			running.stop()
			delete(p.processes, id)
		}
	}
	for _, request := range wanted {
		if p.processes[request.ID] == nil {
			started, err := p.start(ctx, request.ID)
			if err != nil {
				return roster, fmt.Errorf("starting a local worker: %w", err)
			}
			p.processes[request.ID] = started
		}
		running := p.processes[request.ID]
		select {
		case <-running.exited:
			running.worker.Spoiled = fmt.Sprintf("ended (%v)", running.command.ProcessState)
		default:
		}
		roster.Workers = append(roster.Workers, running.worker)
	}
	return roster, nil
}

// Close returns once every worker and its tasks are gone.
func (p *Pool) Close() {
	for _, running := range p.processes {
		running.stop()
	}
	clear(p.processes)
}

func (p *Pool) start(ctx context.Context, id pool.ID) (*process, error) {
	command := exec.Command(p.command[0], slices.Concat(p.command[1:], []string{"serve", "-"})...)
	command.Stderr = os.Stderr
	// In a group of its own, it is spared the terminal's Ctrl-C, and is stopped in good order.
	command.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	stdin, err := command.StdinPipe()
	if err != nil {
		return nil, err
	}
	stdout, err := command.StdoutPipe()
	if err != nil {
		return nil, err
	}
	if err := command.Start(); err != nil {
		return nil, err
	}
	started := &process{command: command, stdin: stdin, exited: make(chan struct{})}
	go func() {
		defer close(started.exited)
		_ = command.Wait() // Sync reports the state
	}()
	defer context.AfterFunc(ctx, started.stop)()

	var address string
	if err = json.NewEncoder(stdin).Encode(p.config); err == nil {
		address, err = bufio.NewReader(stdout).ReadString('\n')
	}
	if err != nil {
		started.stop()
		return nil, errors.Join(context.Cause(ctx), fmt.Errorf("the agent ended (%v): %w", command.ProcessState, err))
	}
	started.worker = pool.Worker{ID: id, Name: fmt.Sprintf("local-%d-%d", id.Slot, id.Attempt), Address: strings.TrimSpace(address)}
	return started, nil
}

// stop ignores errors, which mean that the process has ended already.
func (p *process) stop() {
	_ = p.stdin.Close()
	_ = p.command.Process.Signal(syscall.SIGCONT)
	select {
	case <-p.exited:
	case <-time.After(exitGrace):
		_ = p.command.Process.Kill()
		<-p.exited
	}
}
