package simulator_test

import (
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"testing"

	"emusim.io/emusim/internal/testkit"
)

func TestSimGridAgrees(t *testing.T) {
	peer, tracePath := testkit.SimGrid(t), testkit.DayTrace(t, 2, 1)
	trace, err := os.ReadFile(tracePath)
	testkit.Must(t, err)

	spread := simulate(t, "workload: [{name: a, trace: {path: t.csv}}]\nfleet: {sizes: [20, 70, 150], maxTasksPerVM: 5}", "t.csv", string(trace))
	pulled := simulate(t, "workload: [{name: a, dispatch: Pull, ends: true, trace: {path: t.csv}}]\nfleet: {sizes: [30, 70], whenFull: Queue}", "t.csv", string(trace))
	for i, s := range append(spread.Scenarios, pulled.Scenarios...) {
		args := []string{tracePath, fmt.Sprint(s.VMs), "5"}
		if i >= len(spread.Scenarios) {
			args = []string{tracePath, fmt.Sprint(s.VMs), "1", "pull"}
		}
		output, err := exec.Command(peer, args...).Output()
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
