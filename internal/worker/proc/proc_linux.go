package proc

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"strconv"
	"strings"
	"syscall"
	"time"

	"golang.org/x/sys/unix"
)

// tick is the unit of CPU time in /proc, USER_HZ, which is 100 on every supported architecture.
const tick = 10 * time.Millisecond

// AdoptOrphans keeps the descendants of this process below it when their parents exit.
func AdoptOrphans() error { return unix.Prctl(unix.PR_SET_CHILD_SUBREAPER, 1, 0, 0, 0) }

// Dependent starts a process in a group of its own, and has it killed if this one dies.
func Dependent() *syscall.SysProcAttr {
	return &syscall.SysProcAttr{Setpgid: true, Pdeathsig: syscall.SIGKILL}
}

// ForgetPeak lowers this process's peak memory to what it holds now, since a child's peak starts from
// its parent's. Where the kernel refuses, that floor is merely higher.
func ForgetPeak() { _ = os.WriteFile("/proc/self/clear_refs", []byte("5"), 0) }

// OwnPeak returns the most memory that this process has held since ForgetPeak.
func OwnPeak() int64 { return peakOf(os.Getpid()) }

func peakOf(id int) int64 {
	status, _ := os.ReadFile(fmt.Sprintf("/proc/%d/status", id)) // one that has gone holds nothing
	_, rest, _ := strings.Cut(string(status), "\nVmHWM:")
	kibibytes, _, _ := strings.Cut(strings.TrimSpace(rest), " ")
	return int64(number(kibibytes)) << 10
}

// GlanceAt looks at a process and its descendants.
func GlanceAt(id int) (g Glance) {
	for pending := []int{id}; len(pending) > 0; pending = pending[1:] {
		g.PeakBytes = max(g.PeakBytes, peakOf(pending[0]))
		threads, _ := os.ReadDir(fmt.Sprintf("/proc/%d/task", pending[0]))
		for _, thread := range threads {
			stat, _ := os.ReadFile(fmt.Sprintf("/proc/%d/task/%s/stat", pending[0], thread.Name()))
			if bytes.HasPrefix(stat[bytes.LastIndexByte(stat, ')')+1:], []byte(" R")) {
				g.Runnable++
			}
		}
		pending = append(pending, childrenOf(pending[0])...)
	}
	return g
}

// CanList reports why Descendants would find nothing on this machine.
func CanList() error {
	if _, err := os.Stat(fmt.Sprintf("/proc/self/task/%d/children", os.Getpid())); err != nil {
		return fmt.Errorf("this kernel does not list a process's children (CONFIG_PROC_CHILDREN): %w", err)
	}
	return nil
}

// descendants passes over read errors: they mean that the process has just gone.
func descendants() []Process {
	// One call that reaps nothing spares a look into every thread, before and after each task.
	if errors.Is(unix.Waitid(unix.P_ALL, 0, &unix.Siginfo{}, unix.WEXITED|unix.WNOHANG|unix.WNOWAIT, nil), unix.ECHILD) {
		return nil
	}
	var found []Process
	for pending := childrenOf(os.Getpid()); len(pending) > 0; pending = pending[1:] {
		stat, _ := os.ReadFile(fmt.Sprintf("/proc/%d/stat", pending[0]))
		// The fields follow the command's name, which may hold anything. See proc_pid_stat(5).
		fields := strings.Fields(string(stat[bytes.LastIndexByte(stat, ')')+1:]))
		if len(fields) < 15 {
			continue
		}
		found = append(found, Process{
			ID: pending[0], Zombie: fields[0] == "Z", Stopped: fields[0] == "T", Parent: number(fields[1]), Group: number(fields[2]),
			CPU: ticks(fields[11:15]...),
		})
		pending = append(pending, childrenOf(pending[0])...)
	}
	return found
}

func childrenOf(id int) []int {
	var children []int
	threads, _ := os.ReadDir(fmt.Sprintf("/proc/%d/task", id))
	for _, thread := range threads {
		list, _ := os.ReadFile(fmt.Sprintf("/proc/%d/task/%s/children", id, thread.Name()))
		for child := range strings.FieldsSeq(string(list)) {
			children = append(children, number(child))
		}
	}
	return children
}

// Machine returns the whole machine's CPU time.
func Machine() MachineTime {
	stat, _ := os.ReadFile("/proc/stat")
	line, _, _ := strings.Cut(string(stat), "\n")
	f := strings.Fields(line) // cpu user nice system idle iowait irq softirq steal
	if len(f) < 9 {
		return MachineTime{}
	}
	return MachineTime{Busy: ticks(f[1], f[2], f[3], f[6], f[7]), Idle: ticks(f[4], f[5]), Stolen: ticks(f[8])}
}

func ticks(fields ...string) time.Duration {
	var sum time.Duration
	for _, field := range fields {
		sum += time.Duration(number(field)) * tick
	}
	return sum
}

func number(field string) int {
	n, _ := strconv.Atoi(field) // the kernel writes only numbers here
	return n
}
