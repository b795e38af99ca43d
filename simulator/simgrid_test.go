package simulator_test

import (
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"emusim.io/emusim/internal/testkit"
)

func TestSimGridAgrees(t *testing.T) {
	if _, err := os.Stat("/usr/include/simgrid/s4u.hpp"); err != nil {
		testkit.Missing(t, "SimGrid is not installed (Debian: libsimgrid-dev and libboost-dev)")
	}
	peer, tracePath := filepath.Join(t.TempDir(), "simgrid_fleet"), filepath.Join(t.TempDir(), "trace.csv")
	build := exec.Command(testkit.Tool(t, "g++"), "-std=c++17", testkit.Root("hack/simgrid/simgrid_fleet.cpp"), "-lsimgrid", "-o", peer)
	if output, err := build.CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, output)
	}
	trace, err := exec.Command(testkit.Tool(t, "python3"), testkit.Root("hack/simgrid/make_trace.py"), "2").Output()
	testkit.Must(t, err)
	testkit.Must(t, os.WriteFile(tracePath, trace, 0o644))

	result := simulate(t, "workload: [{name: a, trace: {path: t.csv}}]\nfleet: {sizes: [20, 70, 150], maxTasksPerVM: 5}", "t.csv", string(trace))
	for _, s := range result.Scenarios {
		output, err := exec.Command(peer, tracePath, fmt.Sprint(s.VMs), "5").Output()
		testkit.Must(t, err)
		var want struct{ Submitted, Completed, Rejected, MeanResponseSeconds float64 }
		testkit.Must(t, json.Unmarshal(output, &want))
		testkit.Near(t, s.Name+" submitted", s.Submitted.Mean, want.Submitted, 0)
		testkit.Near(t, s.Name+" completed", s.Completed.Mean, want.Completed, 0)
		testkit.Near(t, s.Name+" rejected", s.Rejected.Mean, want.Rejected, 0)
		testkit.Near(t, s.Name+" mean response", s.MeanResponseSeconds.Mean, want.MeanResponseSeconds, 1e-6)
		t.Logf("%s: mean response %.7f against %.6f", s.Name, s.MeanResponseSeconds.Mean, want.MeanResponseSeconds)
	}
}
