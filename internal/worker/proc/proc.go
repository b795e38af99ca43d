// Package proc reads how a machine's CPU is used, and by which processes.
package proc

import (
	"os"
	"runtime"
	"syscall"
	"time"
)

// Process is a running or unreaped process.
type Process struct {
	ID, Parent, Group int
	Zombie, Stopped   bool
	// CPU includes that of the children which it has reaped.
	CPU time.Duration
}

// MachineTime is CPU time since boot, summed over all cores. It is zero where it cannot be read.
type MachineTime struct {
	Busy   time.Duration `json:"busy"`
	Idle   time.Duration `json:"idle"`
	Stolen time.Duration `json:"stolen"`
}

// Descendants returns the processes below this one, and the CPU time of all there have ever been.
// Parents are read before their children, so one that is reaped meanwhile may be missed, but is never counted twice.
func Descendants() ([]Process, time.Duration) {
	total := usage(syscall.RUSAGE_CHILDREN)
	processes := descendants()
	for _, process := range processes {
		total += process.CPU
	}
	return processes, total
}

// OwnCPU returns the CPU time of this process alone.
func OwnCPU() time.Duration { return usage(syscall.RUSAGE_SELF) }

// Used returns the CPU time of a process that has ended and of the children that it waited for,
// and the most memory that one of them held.
func Used(state *os.ProcessState) (cpu time.Duration, peakBytes int64) {
	if state == nil {
		return 0, 0
	}
	if u, ok := state.SysUsage().(*syscall.Rusage); ok {
		peakBytes = u.Maxrss
	}
	if runtime.GOOS != "darwin" {
		peakBytes <<= 10 // only macOS counts in bytes
	}
	return state.UserTime() + state.SystemTime(), peakBytes
}

func usage(who int) time.Duration {
	var u syscall.Rusage
	_ = syscall.Getrusage(who, &u) // fails only for a bad argument
	return time.Duration(u.Utime.Nano() + u.Stime.Nano())
}

// Glance is what a process and those below it are doing at one moment. It is zero where that cannot be read.
type Glance struct {
	// Runnable counts the threads that have a core or wait for one.
	Runnable int
	// PeakBytes is the most that one of the processes has held since it last started a program.
	PeakBytes int64
}
