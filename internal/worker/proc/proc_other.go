//go:build !linux

package proc

import (
	"fmt"
	"os"
	"os/exec"
	"syscall"
)

// AdoptOrphans does nothing here: a task's orphans are found by their process group alone.
func AdoptOrphans() error { return nil }

// Dependent starts a process in a group of its own.
func Dependent() *syscall.SysProcAttr { return &syscall.SysProcAttr{Setpgid: true} }

// ForgetPeak does nothing here.
func ForgetPeak() {}

// OwnPeak is not known here, where a child's peak does not start from its parent's.
func OwnPeak() int64 { return 0 }

// GlanceAt sees nothing here.
func GlanceAt(int) Glance { return Glance{} }

// CanList reports why Descendants would find nothing on this machine.
func CanList() error {
	if _, err := exec.LookPath("ps"); err != nil {
		return fmt.Errorf("listing processes needs ps: %w", err)
	}
	return nil
}

func descendants() []Process {
	ps := exec.Command("ps", "-A", "-S", "-o", psColumns)
	listing, err := ps.Output()
	if err != nil {
		return nil
	}
	return descendantsIn(string(listing), os.Getpid(), ps.Process.Pid)
}

// Machine is not known here.
func Machine() MachineTime { return MachineTime{} }
