// Package guest runs a VMI in QEMU, within its launcher pod's network and cgroups.
package guest

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"log/slog"
	"os"
	"os/exec"
	"strconv"
	"sync"
	"sync/atomic"
	"time"

	virtv1 "kubevirt.io/api/core/v1"

	"emusim.io/emusim/hack/kubevirt-standin/internal/launcher"
)

// State is what a guest is doing.
type State int

// The states of a guest. Absent is that of a guest that was never started.
const (
	Absent State = iota
	Running
	Paused
	PoweredOff
	Crashed
)

// IsAlive reports whether QEMU is running.
func (s State) IsAlive() bool { return s == Running || s == Paused }

// Guest is one QEMU process.
type Guest struct {
	sandbox  launcher.Sandbox
	process  *os.Process
	paused   atomic.Bool
	shutdown sync.Once
	exited   chan struct{}
	failure  error // set before exited is closed
}

// Start boots the VMI and returns once QEMU answers. It calls onExit when QEMU ends after that.
func Start(vmi *virtv1.VirtualMachineInstance, sandbox launcher.Sandbox, onExit func()) (*Guest, error) {
	files, err := prepareVolumes(vmi, sandbox)
	if err != nil {
		return nil, err
	}
	user := strconv.Itoa(launcher.User)
	command := exec.Command("nsenter", "--net="+sandbox.NetworkNamespace(),
		"setpriv", "--reuid", user, "--regid", user, "--clear-groups", "--pdeathsig", "KILL", "qemu-system-x86_64")
	command.Args = append(command.Args, qemuArguments(vmi, sandbox, files)...)
	command.Env = append(os.Environ(), "TMPDIR="+sandbox.Scratch("")) // for the disks' overlays
	var complaints bytes.Buffer
	command.Stderr = &complaints
	if err := command.Start(); err != nil {
		return nil, err
	}

	g := &Guest{sandbox: sandbox, process: command.Process, exited: make(chan struct{})}
	g.paused.Store(vmi.ShouldStartPaused())
	go func() {
		if err := command.Wait(); err != nil {
			g.failure = fmt.Errorf("QEMU ended with %w: %s", err, bytes.TrimSpace(complaints.Bytes()))
		}
		close(g.exited)
	}()
	if err := errors.Join(sandbox.Adopt(g.process.Pid), g.awaitMonitor()); err != nil {
		g.Kill()
		return nil, errors.Join(err, os.RemoveAll(sandbox.Scratch(launcher.MonitorSocket)))
	}
	go func() {
		<-g.exited
		slog.Info("guest ended", "namespace", vmi.Namespace, "name", vmi.Name, "failure", g.failure)
		g.releasePod()
		onExit()
	}()
	return g, nil
}

func (g *Guest) awaitMonitor() error {
	deadline := time.Now().Add(monitorTimeout)
	for {
		err := g.execute("query-status")
		if err == nil || time.Now().After(deadline) {
			return err
		}
		select {
		case <-g.exited:
			return errors.Join(errors.New("the guest did not start"), g.failure)
		case <-time.After(50 * time.Millisecond):
		}
	}
}

func (g *Guest) releasePod() {
	if err := os.WriteFile(g.sandbox.Scratch(launcher.ExitMarker), nil, 0o644); err != nil && !errors.Is(err, fs.ErrNotExist) {
		slog.Error("ending the launcher pod", "error", err)
	}
}

// State returns the guest's state, which is Absent for a nil guest.
func (g *Guest) State() State {
	if g == nil {
		return Absent
	}
	select {
	case <-g.exited:
		if g.failure != nil {
			return Crashed
		}
		return PoweredOff
	default:
		if g.paused.Load() {
			return Paused
		}
		return Running
	}
}

// SetPaused stops or restarts the guest's CPUs.
func (g *Guest) SetPaused(paused bool) error {
	command := "cont"
	if paused {
		command = "stop"
	}
	if err := g.execute(command); err != nil {
		return err
	}
	g.paused.Store(paused)
	return nil
}

// ShutDown presses the power button, and kills the guest if it is still there after grace.
func (g *Guest) ShutDown(grace time.Duration) {
	g.shutdown.Do(func() {
		if err := g.execute("system_powerdown"); err != nil {
			slog.Error("pressing the power button", "error", err)
		}
		time.AfterFunc(grace, g.Kill)
	})
}

// Kill ends the guest and waits until it is gone.
func (g *Guest) Kill() {
	if err := g.process.Kill(); err != nil && !errors.Is(err, os.ErrProcessDone) {
		slog.Error("killing QEMU", "error", err)
		return
	}
	<-g.exited
}
