package cli_test

import (
	"os"
	"strings"
	"testing"
	"unicode/utf8"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/app/manifest"
	"emusim.io/emusim/internal/control/kinds"
	"emusim.io/emusim/internal/testkit"
)

func (s *shell) churn(text string) *v1alpha1.ChurnResult {
	s.Helper()
	objects, err := manifest.Parse("the output", []byte(text))
	testkit.Must(s, err)
	return kinds.ChurnOf(objects[0])
}

// The example's first half hour stands for its ten hours.
func TestTheChurnExampleReplaysAndFeedsASimulation(t *testing.T) {
	s := newShell(t)
	testkit.Must(t, os.CopyFS(s.folder, os.DirFS(testkit.Root("examples/churn"))))
	s.write("churn.yaml", strings.Replace(s.read("churn.yaml"), "duration: 600m", "duration: 30m", 1))
	s.write("saved.json", s.run(0, "run", "churn.yaml", "--save-records", ".", "-o", "json"))
	first, again := s.churn(s.read("saved.json")), s.churn(s.run(0, "run", "replay.yaml", "-o", "json"))
	if first.Created == 0 || first.Dropped == 0 || first.Failed > 0 || first.Created != first.Destroyed || again.Sequence != first.Sequence || again.VMs != first.VMs {
		t.Errorf("got %+v\nand %+v", first, again)
	}
	summary := s.run(0, "show", "saved.json")
	testkit.Contains(t, summary, "fingerprint "+first.Sequence, "Boot (VM)", "Lateness", "local processes")
	for line := range strings.SplitSeq(summary, "\n") {
		if utf8.RuneCountInString(line) > 100 {
			t.Errorf("too wide: %s", line)
		}
	}

	// One request waits for one VM to boot, and then takes a second.
	s.write("simulation.yaml", testkit.Manifest("SimulationRun", "cold", `
workload: [{name: a, trace: {path: one.csv}}]
fleet: {sizes: [1], whenFull: Queue, coldStart: true, vmTypes: [{name: vm, bootTimeFrom: {emulationRun: cloudbench}}]}
rounds: 2000`))
	s.write("one.csv", "arrival,tasks,runtime\n0,1,1\n")
	s.run(2, "run", "simulation.yaml")
	testkit.Contains(t, s.stderr.String(), "EmulationRun cloudbench is unknown")
	var mean float64
	for _, boot := range first.BootSeconds {
		mean += float64(boot) / float64(len(first.BootSeconds))
	}
	simulated := s.status(s.run(0, "run", "simulation.yaml", "--with", "saved.json", "-o", "json"))
	testkit.Near(t, "the wait for the boot", simulated.Scenarios[0].MeanResponseSeconds.Mean-1, mean, 0.15)
	testkit.Contains(t, strings.Join(simulated.Warnings, "\n"), "uses EmulationRun cloudbench", "local processes")
}

func TestValidateFindsWhatChurnNamesInVain(t *testing.T) {
	s := newShell(t)
	testkit.Must(t, os.CopyFS(s.folder, os.DirFS(testkit.Root("examples/churn"))))
	for from, test := range map[string]struct{ to, want string }{
		"application: moderate": {"application: modest", "generator eg2 names the application modest"},
		"duration: 600m":        {"duration: 6000m", "a run holds at most 10000"},
		"    duration: 600m\n":  {"", "duration is required"},
		"  churn:":              {"  sweep: {parallelism: [1]}\n  churn:", "exactly one of sweep, load and churn"},
		"vms: 3,":               {"vms: 3, service: true,", "a service runs once"},
	} {
		s.write("bad.yaml", strings.Replace(s.read("churn.yaml"), from, test.to, 1))
		s.run(2, "validate", "bad.yaml")
		testkit.Contains(t, s.stderr.String(), test.want)
	}
}
