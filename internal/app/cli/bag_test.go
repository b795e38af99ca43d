package cli_test

import (
	"os"
	"strings"
	"testing"

	"emusim.io/emusim/internal/testkit"
)

func TestTheSampledContractAndTheReuseOfItsProfile(t *testing.T) {
	s := newShell(t)
	s.write("result.json", s.run(0, "run", contract("sampled.yaml"), "-o", "json", "--save-profile", "p.csv"))
	testkit.Contains(t, s.stderr.String(), "s left", "profile.tasksPath, are in sampled-tasks.csv")
	status := s.status(s.read("result.json"))
	testkit.Near(t, "ten items in a task", status.Scenarios[0].MeanResponseSeconds.Mean, 8.4, 0.1)
	testkit.Contains(t, s.run(0, "show", "result.json"), "Sampled 16 of 2000 items", "Fleets, for one bag", "90% INTERVAL")
	if s.run(0, "export", "result.json", "--table", "tasks") != s.read("sampled-tasks.csv") || s.run(0, "export", "result.json") != s.read("p.csv") {
		t.Error("the exported files differ from the saved ones")
	}

	const bag = "\nworkload: [{name: a, dispatch: Pull, schedule: {at: [0s]}, itemsPerTask: 1}]\nfleet: {sizes: [50]}"
	s.write("again.yaml", testkit.Manifest("SimulationRun", "again", "profile: {path: p.csv, tasksPath: sampled-tasks.csv}"+bag))
	testkit.Near(t, "one item in a task", s.status(s.run(0, "run", "again.yaml", "-o", "json", "--report", "r.html")).Scenarios[0].MeanResponseSeconds.Mean, 12, 0.1)
	testkit.Contains(t, s.read("r.html"), "Time against cost", "Task time across the bag", "Keeping more VMs busy")

	// The table alone would pass the time of one task for that of the bag.
	s.write("alone.yaml", testkit.Manifest("SimulationRun", "alone", "profile: {path: p.csv}"+bag))
	s.run(2, "run", "alone.yaml")
	testkit.Contains(t, s.stderr.String(), "name that file in tasksPath")
	s.run(2, "predict", "p.csv", "-p", "50")
	testkit.Contains(t, s.stderr.String(), "is a sampled profile")
}

func TestEachShapeHasItsOwnProfileToExport(t *testing.T) {
	s := newShell(t)
	saved, err := os.ReadFile(testkit.Root("internal/output/report/testdata/bag.yaml"))
	testkit.Must(t, err)
	s.write("result.yaml", string(saved))
	s.run(2, "export", "result.yaml")
	testkit.Contains(t, s.stderr.String(), "small, large; pick one with --shape")
	if tasks := s.run(0, "export", "result.yaml", "--table", "tasks", "--shape", "large"); !strings.Contains(tasks, "Sample,75,1,0,30,") || strings.Contains(tasks, ",120,") {
		t.Errorf("got %s", tasks)
	}
	testkit.Contains(t, s.run(0, "show", "result.yaml", "--details"),
		"Profile of shape small", "Profile of shape large", "1.10×", "41 min 40 s of work on large")
}
