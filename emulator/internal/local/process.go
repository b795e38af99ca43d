package local

import (
	"bufio"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"slices"
	"strings"
	"syscall"
	"time"

	"emusim.io/emusim/internal/worker/agent"
	"emusim.io/emusim/internal/worker/provider"
)

// exitGrace is how long an agent gets to end its tasks and remove its files.
const exitGrace = 10 * time.Second

// process is one agent. Its address may be read once started is closed, and its ending once exited is.
type process struct {
	id              provider.ID
	dismiss         context.CancelFunc
	started, exited chan struct{}
	address, ending string
}

// start returns at once, so that workers start side by side.
func (p *Pool) start(id provider.ID) *process {
	ctx, dismiss := context.WithCancel(context.Background())
	running := &process{id: id, dismiss: dismiss, started: make(chan struct{}), exited: make(chan struct{})}
	config := p.config
	if p.churning && runtime.GOOS == "linux" {
		// With a loopback address each, the services of many instances can all use one port.
		config.Listen = fmt.Sprintf("127.1.%d.%d:0", id.Slot/250, 1+id.Slot%250)
	}
	go func() {
		running.ending = running.run(ctx, p.command, config, p.notify)
		close(running.exited)
		p.notify()
	}()
	return running
}

func (p *Pool) notify() {
	select {
	case p.changes <- struct{}{}:
	default:
	}
}

// run returns how the agent ended, which the end of the context asks it to.
func (p *process) run(ctx context.Context, program []string, config agent.Config, announce func()) string {
	command := exec.CommandContext(ctx, program[0], slices.Concat(program[1:], []string{"serve", "-"})...)
	command.Stderr = os.Stderr
	// In a group of its own, it is spared the terminal's Ctrl-C, and is stopped in good order.
	command.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	stdin, inErr := command.StdinPipe()
	stdout, outErr := command.StdoutPipe()
	command.WaitDelay = exitGrace
	command.Cancel = func() error { return errors.Join(stdin.Close(), command.Process.Signal(syscall.SIGCONT)) }
	err := errors.Join(inErr, outErr)
	if err == nil {
		err = command.Start()
	}
	if err != nil {
		return err.Error()
	}
	var address string
	if err = json.NewEncoder(stdin).Encode(config); err == nil {
		address, err = bufio.NewReader(stdout).ReadString('\n')
	}
	if err == nil {
		p.address = strings.TrimSpace(address)
		close(p.started)
		announce()
	} else {
		p.dismiss()
	}
	_ = command.Wait() // the state says it all
	return command.ProcessState.String()
}

func (p *process) awaitStart(ctx context.Context) error {
	select {
	case <-p.started:
	case <-p.exited:
	case <-ctx.Done():
		return context.Cause(ctx)
	}
	if !closed(p.started) {
		return fmt.Errorf("the agent ended (%s)", p.ending)
	}
	return nil
}

func (p *process) state(released bool) provider.Worker {
	worker := provider.Worker{ID: p.id, Name: fmt.Sprintf("local-%d-%d", p.id.Slot, p.id.Attempt)}
	if closed(p.started) {
		worker.Address = p.address
	}
	if closed(p.exited) {
		worker.FailureReason, worker.Gone = fmt.Sprintf("ended (%s)", p.ending), released
	}
	return worker
}

func (p *process) stop() {
	p.dismiss()
	<-p.exited
}

func closed(signal <-chan struct{}) bool {
	select {
	case <-signal:
		return true
	default:
		return false
	}
}
