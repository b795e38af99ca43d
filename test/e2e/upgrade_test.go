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

// TestUpgradeFromTheFirstRelease goes back to that release's own chart, CRDs and image, and then forward again.
func TestUpgradeFromTheFirstRelease(t *testing.T) {
	run(t, "", "kubectl", "delete", allKinds, "--all", "--all-namespaces")
	run(t, "", "helm", "upgrade", "emusim", filepath.Join(os.Getenv("E2E_RELEASED"), "chart"), "--namespace", operatorNamespace, "--wait", "--force-conflicts",
		"--reset-values", "--set-string", "image.tag=690f4d7")
	upgrade := func() {
		run(t, "", slices.Concat([]string{"helm", "upgrade"}, release, []string{"--force-conflicts", "--reset-values"})...)
	}
	upgraded := false
	t.Cleanup(func() {
		if !upgraded {
			upgrade()
		}
	})

	// Its run names hold a file, the annotation, and most of what a spec can have.
	s := newSpace(t)
	s.kubectl("create", "configmap", "files", "--from-literal", "scene=a")
	workers := "labels: {team: a}, tolerations: [{operator: Exists}], startTimeout: 5m, ephemeralStorage: 1.5Gi"
	spec := "data: {configMap: files}\nregression: {fail: true}\nemulation:" +
		indent(strings.Replace(sleeper(workers, "parallelism: [1, 2], repetitions: 1, warmup: 0"), "items: 20", "items: 20, inputs: [scene], env: [{name: A, value: b}]", 1)) + threeStages
	s.applyText(strings.Replace(testkit.Manifest("Experiment", "done", spec), "metadata: {", "metadata: {annotations: {emusim.io/rerun: a}, ", 1))
	finished := subject{s, "Experiment", "done"}.ends(v1alpha1.ReasonSucceeded)
	running := s.apply("Experiment", "running", "emulation:"+indent(sleeper("", "parallelism: [1, 2], maxConcurrency: 3, repetitions: 9, warmup: 0"))+threeStages)
	before := running.awaitCells()
	runs := strings.Fields(s.kubectl("get", "emrun,simrun", "-o", "jsonpath={.items[*].metadata.uid}"))

	upgrade()
	upgraded = true
	// The old driver goes on, and gets a worker with the new agent.
	s.kubectl("delete", "pod", s.runningPod("worker").Name)
	if driver := s.runningPod("driver").Spec.Containers[0].Image; !strings.HasSuffix(driver, ":690f4d7") {
		t.Errorf("the driver has %s", driver)
	}
	testkit.Eventually(t, patience, "a new agent", func() (bool, any) {
		images := s.kubectl("get", "pods", "-o", "jsonpath={.items[*].spec.initContainers[*].image}")
		return strings.Contains(images, ":dev"), images
	})
	after := running.ends(v1alpha1.ReasonSucceeded)
	if len(after.Samples) != 6 || !slices.Equal(before, after.Samples[:len(before)]) || after.Version != "dev" || len(after.Workers) < 3 {
		t.Errorf("got %+v after %+v", after, before)
	}
	kept := subject{s, "Experiment", "done"}.ends(v1alpha1.ReasonSucceeded)
	if !slices.Equal(kept.Runs, finished.Runs) || kept.Version != "690f4d7" || !kept.Regression.Accepted {
		t.Errorf("got %+v after %+v", kept, finished)
	}
	testkit.Contains(t, s.kubectl("get", "emrun,simrun", "-o", "jsonpath={.items[*].metadata.uid}"), runs...)
	if all := strings.Fields(s.kubectl("get", "emrun,simrun", "-o", "name")); len(all) != 6 {
		t.Errorf("got the runs %v", all)
	}
	s.awaitNothingLeft()
}
