package cli

import (
	"os"
	"path/filepath"
	"testing"

	"emusim.io/emusim/internal/testkit"
)

func TestRecordsAreSavedForARunAndForAnExperiment(t *testing.T) {
	const simulation = "workload: [{name: a, interarrival: {constant: 60}, runtime: {constant: 5}, ends: true}], duration: 90s, " +
		"fleet: {sizes: [1], vmTypes: [{name: s, pricePerHour: 2}], billing: {increment: 1h}}"
	folder := t.TempDir()
	file, records := filepath.Join(folder, "both.yaml"), filepath.Join(folder, "new", "records")
	both := testkit.Manifest("SimulationRun", "run", "{"+simulation+"}") + "---\n" + testkit.Manifest("Experiment", "whole", "simulation: {"+simulation+"}")
	testkit.Must(t, os.WriteFile(file, []byte(both), 0o644))

	if status := Main(t.Context(), []string{"emusim", "run", "-q", file, "--save-records", records}); status != exitDone {
		t.Fatalf("exit status %d", status)
	}
	for _, name := range []string{"run", "whole"} {
		for suffix, row := range map[string]string{
			"-requests.csv": "1-s,1,a,1,60,60,65,Completed,0,,\n", "-leases.csv": "1-s,0,s,OnDemand,0,0,90,Initial,EndOfRun,1,2\n",
		} {
			text, err := os.ReadFile(filepath.Join(records, name+suffix))
			testkit.Must(t, err)
			testkit.Contains(t, string(text), row)
		}
	}
	if status := Main(t.Context(), []string{"emusim", "run", "-q", file, "--save-records", file}); status != exitBadInput {
		t.Errorf("exit status %d for a folder that is a file", status)
	}
}
