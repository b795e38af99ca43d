package testkit

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// Succeed runs a command that must succeed, and returns all that it printed.
func Succeed(t testing.TB, command ...string) string {
	t.Helper()
	output, err := exec.Command(command[0], command[1:]...).CombinedOutput()
	if err != nil {
		t.Fatalf("%v: %v\n%s", command, err, output)
	}
	return string(output)
}

// Build returns the path of one of the programs under cmd, freshly built.
func Build(t testing.TB, name string) string {
	t.Helper()
	binary := filepath.Join(t.TempDir(), name)
	Succeed(t, "go", "build", "-o", binary, Root("cmd", name))
	return binary
}

// PeakMebibytes returns the most memory that a process has held so far. It fails once the process has ended.
func PeakMebibytes(id int) (float64, error) {
	status, err := os.ReadFile(fmt.Sprintf("/proc/%d/status", id))
	if err != nil {
		return 0, err
	}
	_, figure, _ := strings.Cut(string(status), "VmHWM:")
	var kibibytes float64
	if _, err := fmt.Sscan(figure, &kibibytes); err != nil {
		return 0, fmt.Errorf("reading the peak memory of process %d: %w", id, err)
	}
	return kibibytes / 1024, nil
}

// SimGrid returns the path of the reference simulator, freshly built.
func SimGrid(t testing.TB) string {
	t.Helper()
	if _, err := os.Stat("/usr/include/simgrid/s4u.hpp"); err != nil {
		Missing(t, "SimGrid is not installed (Debian: libsimgrid-dev and libboost-dev)")
	}
	binary := filepath.Join(t.TempDir(), "simgrid_fleet")
	Succeed(t, Tool(t, "g++"), "-O2", "-std=c++17", Root("hack/simgrid/simgrid_fleet.cpp"), "-lsimgrid", "-o", binary)
	return binary
}

// DayTrace returns the path of a trace of the paper's day, at some times its rate.
func DayTrace(t testing.TB, days, rate int) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "trace.csv")
	trace := Succeed(t, Tool(t, "python3"), Root("hack/simgrid/make_trace.py"), fmt.Sprint(days), "1", fmt.Sprint(rate))
	Must(t, os.WriteFile(path, []byte(trace), 0o644))
	return path
}
