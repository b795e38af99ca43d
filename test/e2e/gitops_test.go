//go:build e2e

package e2e

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/testkit"
)

// TestGitOps follows the example through three commits, applied as Flux and Argo CD apply: server-side, with pruning.
func TestGitOps(t *testing.T) {
	s, repository := newSpace(t), t.TempDir()
	testkit.Must(t, os.CopyFS(repository, os.DirFS(testkit.Root("examples/gitops/benchmark"))))
	edit := func(file, from, to string) {
		text, err := os.ReadFile(filepath.Join(repository, file))
		testkit.Must(t, err)
		testkit.Contains(t, string(text), from)
		testkit.Must(t, os.WriteFile(filepath.Join(repository, file), []byte(strings.Replace(string(text), from, to, 1)), 0o644))
	}
	sync := func() {
		old := s.kubectl("get", "emx", "-o", "jsonpath={.items[*].spec.data.configMap}")
		s.kubectl("apply", "--server-side", "-k", repository)
		if old != "" {
			s.kubectl("delete", "configmap", old)
		}
	}
	// A machine that runs a cluster is too noisy to time a digest on.
	edit("checksum.sh", "head -c", `sleep "$((5 * (EMUSIM_LAST_ITEM - EMUSIM_FIRST_ITEM + 1)))e-2"; head -c`)
	edit("checksum.sh", "8000000", "8")
	edit("experiment.yaml", "maxConcurrency: 2", "maxConcurrency: 1")
	edit("experiment.yaml", "maxTasksPerVM: 2", "maxTasksPerVM: 2\n      vmTypes: [{name: small, pricePerHour: 1}]")
	edit("experiment.yaml", "maxError: 0.25", "maxError: 10")
	edit("experiment.yaml", "maxP95Response: 30s", "maxP95Response: 5m")
	edit("experiment.yaml", "sizes: [8]", "sizes: [16]")
	experiment := subject{s, "Experiment", "checksum"}

	sync()
	first := experiment.ends(v1alpha1.ReasonSucceeded)
	if changes := s.kubectl("diff", "--server-side", "-k", repository); changes != "" {
		t.Errorf("applying again would change:\n%s", changes)
	}

	edit("load.csv", "9,1\n", "9,1\n10,2\n")
	sync()
	second := experiment.ends(v1alpha1.ReasonSucceeded)
	if !slices.Equal(first.Samples, second.Samples) || second.Scenarios[0].Submitted.Mean != 9 || second.Runs[0] != first.Runs[0] {
		t.Errorf("after an edit of the trace: %+v", second)
	}

	edit("checksum.sh", "$((5 *", "$((20 *")
	sync()
	third := experiment.ends(v1alpha1.ReasonRegressed, "slower than the baseline")
	if third.Regression.Baseline != first.Runs[0].Name || len(third.History) != 3 {
		t.Errorf("after an edit of the script: %+v", third)
	}

	t.Run("monitoring", func(t *testing.T) { checkMonitoring(t, s.name, "checksum", third) })
}
