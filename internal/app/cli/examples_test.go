package cli_test

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/app/manifest"
	"emusim.io/emusim/internal/control/kinds"
	"emusim.io/emusim/internal/testkit"
)

// The examples that measure a real application take minutes, so the summary's own tests stand for them.
func TestEverySimulatedExampleFitsATerminalAndHasAReport(t *testing.T) {
	t.Setenv("NO_COLOR", "1")
	paths, err := filepath.Glob(testkit.Root("examples/*/*.yaml"))
	testkit.Must(t, err)
	ran := 0
	for _, path := range paths {
		text, err := os.ReadFile(path)
		testkit.Must(t, err)
		objects, err := manifest.Parse(path, text)
		if err != nil || slices.ContainsFunc(objects, needsWorkers) {
			continue // the manual's tests check that ours are valid
		}
		s := newShell(t)
		for line := range strings.SplitSeq(s.run(0, "run", path, "--report", "r.html"), "\n") {
			if utf8.RuneCountInString(line) > 100 || strings.Contains(line, "\x1b") {
				t.Errorf("%s: %q", path, line)
			}
		}
		testkit.Contains(t, s.read("r.html"), "How far to trust it", "<tbody>", objects[0].GetName())
		ran++
	}
	if ran < 2 {
		t.Errorf("ran only %d examples", ran)
	}
}

func needsWorkers(object kinds.Object) bool {
	experiment, isExperiment := object.(*v1alpha1.Experiment)
	simulation := kinds.SimulationOf(object)
	return simulation == nil || isExperiment && experiment.Spec.Emulation != nil || simulation.Profile != nil && simulation.Profile.EmulationRun != ""
}
