package agent

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"strings"
	"sync"
	"syscall"
	"time"

	"emusim.io/emusim/internal/worker/proc"
)

const (
	stderrTailBytes = 32 << 10
	// stderrGrace is how long to wait for the rest of the standard error, which a stray child may hold open.
	stderrGrace = 100 * time.Millisecond
	// busyRetries covers the moment in which another task's fork still holds a freshly written program open.
	busyRetries = 100
)

type command struct {
	args, env []string
	folder    string
}

// supervisor runs commands, and sees to it that nothing they start outlives them.
type supervisor struct {
	// throttle is nil when the CPU is limited from outside.
	throttle *throttle
	freezer  freezer

	mutex   sync.Mutex
	running int
}

func newSupervisor(cpuShare float64) (*supervisor, error) {
	if err := proc.AdoptOrphans(); err != nil {
		return nil, err
	}
	if cpuShare == 0 {
		return &supervisor{}, nil
	}
	if err := proc.CanList(); err != nil {
		return nil, fmt.Errorf("cannot enforce a CPU share: %w", err)
	}
	s := &supervisor{}
	s.throttle = newThrottle(cpuShare, &s.freezer)
	return s, nil
}

// run returns the command's CPU time and memory, the end of its standard error, and an error that reads on from "the task".
func (s *supervisor) run(ctx context.Context, c command) (Usage, string, error) {
	s.enter()
	defer s.leave()
	reader, writer, err := os.Pipe()
	if err != nil {
		return Usage{}, "", err
	}
	defer func() { _ = reader.Close() }()
	proc.ForgetPeak()
	process, err := start(ctx, c, writer)
	_ = writer.Close() // the task has its own copy
	if err != nil {
		return Usage{}, "", fmt.Errorf("could not start: %w", err)
	}
	var stderr tail
	drained := make(chan struct{})
	go func() {
		defer close(drained)
		_, _ = io.Copy(&stderr, reader) // ends at the deadline, if not before
	}()

	release, complete := s.freezer.hold(process.Process.Pid), watch(process.Process.Pid)
	err = process.Wait()
	release()
	var usage Usage
	usage.CPU, usage.PeakBytes = proc.Used(process.ProcessState)
	complete(&usage)
	signalGroup(process.Process.Pid, syscall.SIGKILL)
	_ = reader.SetReadDeadline(time.Now().Add(stderrGrace))
	<-drained
	if err == nil && s.throttle != nil {
		s.throttle.repay(ctx)
	}
	return usage, stderr.String(), describeExit(err)
}

func start(ctx context.Context, c command, stderr *os.File) (*exec.Cmd, error) {
	for attempt := 0; ; attempt++ {
		process := exec.CommandContext(ctx, c.args[0], c.args[1:]...)
		process.Dir, process.Env, process.Stderr = c.folder, c.env, stderr
		process.SysProcAttr = proc.Dependent()
		if err := process.Start(); !errors.Is(err, syscall.ETXTBSY) || attempt == busyRetries {
			return process, err
		}
		time.Sleep(time.Millisecond)
	}
}

func describeExit(err error) error {
	exit, ok := errors.AsType[*exec.ExitError](err)
	if !ok {
		return err
	}
	status, _ := exit.Sys().(syscall.WaitStatus)
	switch {
	case status.Signal() == syscall.SIGKILL:
		return errors.New("was killed by signal 9, which is often for lack of memory")
	case status.Signaled():
		return fmt.Errorf("was killed by signal %d (%v)", status.Signal(), status.Signal())
	}
	return fmt.Errorf("failed with exit code %d", exit.ExitCode())
}

func (s *supervisor) enter() {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.running++; s.running == 1 && s.throttle != nil {
		s.throttle.start()
	}
}

// leave ends every stray once no task runs. One that left its process group cannot be told from
// another task's child before that.
func (s *supervisor) leave() {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.running--; s.running > 0 {
		return
	}
	if s.throttle != nil {
		s.throttle.stop()
	}
	for {
		// Without a child, which is the rule, there is no need to list processes.
		reaped, err := syscall.Wait4(-1, nil, syscall.WNOHANG, nil)
		if errors.Is(err, syscall.ECHILD) {
			return
		} else if reaped > 0 {
			continue
		}
		strays, _ := proc.Descendants()
		killed := 0
		for _, stray := range strays {
			if syscall.Kill(stray.ID, syscall.SIGKILL) == nil {
				killed++
			}
		}
		if killed == 0 {
			return
		}
		time.Sleep(time.Millisecond)
	}
}

// signalGroup ignores failure, which means that the group is empty.
func signalGroup(group int, signal syscall.Signal) { _ = syscall.Kill(-group, signal) }

// tail keeps the end of what is written to it.
type tail struct{ bytes []byte }

func (t *tail) Write(p []byte) (int, error) {
	t.bytes = append(t.bytes, p...)
	t.bytes = t.bytes[:copy(t.bytes, t.bytes[max(len(t.bytes)-stderrTailBytes, 0):])]
	return len(p), nil
}

func (t *tail) String() string { return strings.TrimSpace(strings.ToValidUTF8(string(t.bytes), "?")) }
