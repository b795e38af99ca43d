//go:build e2e

package e2e

import (
	"crypto/sha512"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	corev1 "k8s.io/api/core/v1"
	"sigs.k8s.io/yaml"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/control/conditions"
	"emusim.io/emusim/internal/testkit"
)

func checkOutExample(t *testing.T) (repository string, edit func(file, from, to string)) {
	repository = t.TempDir()
	testkit.Must(t, os.CopyFS(repository, os.DirFS(testkit.Root("examples/gitops/benchmark"))))
	return repository, func(file, from, to string) {
		text, err := os.ReadFile(filepath.Join(repository, file))
		testkit.Must(t, err)
		testkit.Contains(t, string(text), from)
		testkit.Must(t, os.WriteFile(filepath.Join(repository, file), []byte(strings.Replace(string(text), from, to, 1)), 0o644))
	}
}

// TestArgoHoldsBackARelease has Argo CD's engine sync the example, with a release in the wave after it.
func TestArgoHoldsBackARelease(t *testing.T) {
	s := newSpace(t)
	repository, edit := checkOutExample(t)
	var settings corev1.ConfigMap
	text, err := os.ReadFile(testkit.Root("config/argocd/argocd-cm.yaml"))
	testkit.Must(t, errors.Join(err, yaml.Unmarshal(text, &settings)))
	sync := func(version, released string, says ...string) {
		t.Helper()
		argo := exec.Command("argo", s.name, settings.Data["resource.customizations.health.emusim.io_Experiment"])
		argo.Stdin = strings.NewReader(run(t, "", "kubectl", "kustomize", repository) +
			"---\napiVersion: v1\nkind: ConfigMap\nmetadata: {name: release, annotations: {argocd.argoproj.io/sync-wave: '1'}}\ndata: {version: " + version + "}")
		output, err := argo.CombinedOutput()
		if testkit.Contains(t, string(output), says...); (err == nil) != (version == released) {
			t.Fatalf("got %v: %s", err, output)
		}
		testkit.Contains(t, s.kubectl("get", "configmap", "release", "-o", "jsonpath={.data.version}"), released)
	}
	sync("first", "first", "Succeeded: 8 small VMs")
	edit("load.csv", "9,1\n", strings.Repeat("9,4\n", 20))
	sync("second", "first", "ObjectiveMissed", "Pruned")
}

// TestGitOps has Flux's library apply the example as it is shipped, and then the commits that a team might make.
func TestGitOps(t *testing.T) {
	s, inventory := newSpace(t), filepath.Join(t.TempDir(), "inventory")
	repository, edit := checkOutExample(t)
	// sync holds that Flux, once it has waited, would let a release through or not.
	sync := func(passes bool, changes ...string) {
		t.Helper()
		flux := exec.Command("flux", s.name, inventory)
		flux.Stdin = strings.NewReader(run(t, "", "kubectl", "kustomize", repository))
		output, err := flux.CombinedOutput()
		if testkit.Contains(t, string(output), changes...); (err == nil) != passes {
			t.Fatalf("got %v: %s\n%s", err, output, s.kubectl("get", "emx", "-o", "wide"))
		}
	}
	experiment := subject{s, "Experiment", "checksum"}

	sync(true, "checksum created")
	first := experiment.ends(v1alpha1.ReasonSucceeded)
	sync(true, "checksum unchanged")

	edit("load.csv", "9,1\n", "9,1\n10,2\n")
	sync(true, "checksum configured", "deleted")
	second := experiment.ends(v1alpha1.ReasonSucceeded)
	if !slices.Equal(first.Samples, second.Samples) || second.Scenarios[0].Submitted.Mean != 9 || second.Runs[0] != first.Runs[0] {
		t.Errorf("after an edit of the trace: %+v", second)
	}
	t.Run("fetch", func(t *testing.T) { checkFetch(space{t, s.name}, second) })

	edit("checksum.sh", "$((EMUSIM_LAST_ITEM - EMUSIM_FIRST_ITEM + 1))e-1", "$((15 * (EMUSIM_LAST_ITEM - EMUSIM_FIRST_ITEM + 1)))e-2")
	edit("experiment.yaml", "maxConcurrency: 2", "maxConcurrency: 1")
	edit("experiment.yaml", "sizes: [8]", "sizes: [16]")
	sync(false, "Failed")
	third := experiment.ends(v1alpha1.ReasonRegressed, "slower than the baseline")
	if third.Regression.Baseline != first.Runs[0].Name || len(third.History) != 3 {
		t.Errorf("after an edit of the script: %+v", third)
	}

	// Flux takes the annotation back, and the rerun stands.
	s.kubectl("annotate", "emx", "checksum", "emusim.io/rerun=1")
	experiment.await("a rerun", func(status v1alpha1.ExperimentStatus, _ conditions.State) bool {
		return status.Runs[0] != third.Runs[0]
	})
	sync(false, "checksum configured")
	rerun := experiment.ends(v1alpha1.ReasonRegressed)
	if left := s.kubectl("get", "emx", "checksum", "-o", "jsonpath={.metadata.annotations}"); strings.Contains(left, "rerun") || rerun.Runs[0] == third.Runs[0] {
		t.Errorf("got %v with %s", rerun.Runs, left)
	}

	// Two commits accept the slowdown.
	edit("experiment.yaml", "fail: true", "fail: false")
	sync(true)
	edit("experiment.yaml", "fail: false", "fail: true")
	sync(true)
	testkit.Contains(t, s.kubectl("describe", "emx", "checksum"), "since the spec was edited", "kept the measurements of", "with the baseline "+first.Runs[0].Name)
	testkit.Contains(t, run(t, "", "kubectl", "logs", "-n", operatorNamespace, leader(t)), "since the annotation emusim.io/rerun has a new value")

	t.Run("monitoring", func(t *testing.T) { checkMonitoring(t, s.name, "checksum", rerun) })
}

func (s space) fetch(name string, flags ...string) func(file string) string {
	folder := s.TempDir()
	run(s.T, "", append([]string{commandLine, "fetch", name, folder, "-n", s.name}, flags...)...)
	return func(file string) string {
		text, err := os.ReadFile(filepath.Join(folder, file))
		testkit.Must(s.T, err)
		return string(text)
	}
}

func checkFetch(s space, status v1alpha1.ExperimentStatus) {
	read := s.fetch("checksum", "--records")
	var items strings.Builder
	for item := range 24 {
		fmt.Fprintln(&items, item+1)
	}
	testkit.Contains(s.T, read(status.Runs[0].Name+"/outputs/0/digest"), fmt.Sprintf("%x", sha512.Sum512([]byte(items.String()))))
	testkit.Contains(s.T, read(status.Runs[0].Name+"/profile.csv"), "parallelism")
	testkit.Contains(s.T, read("report.html"), "checksum")
	if requests := read("checksum-requests.csv"); strings.Count(requests, "\n") != 1+9 {
		s.Errorf("got %s", requests)
	}
}

func TestAFailedTasksLogOutlivesItsPod(t *testing.T) {
	s := newSpace(t).apply("EmulationRun", "a", strings.Replace(sleeper("", "parallelism: [1]"), "'sleep ", "'seq 3000 >&2; exit 3; ", 1))
	s.ends(v1alpha1.ReasonTaskFailed, "exit code 3", "2999\n3000")
	s.awaitNothingLeft()
	if log := s.fetch("a")("a/task.log"); !strings.HasPrefix(log, "1\n2\n") || !strings.HasSuffix(log, "\n3000") {
		t.Errorf("got %.100q", log)
	}
}
