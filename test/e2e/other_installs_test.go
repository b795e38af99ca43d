//go:build e2e

package e2e

import (
	"os/exec"
	"slices"
	"strings"
	"testing"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/testkit"
)

const tinySimulation = "workload: [{name: a, interarrival: {constant: 1}, runtime: {constant: 1}}]\nfleet: {sizes: [1]}\nduration: 1m"

func TestBuiltInRolesCoverTheKinds(t *testing.T) {
	s := newSpace(t)
	for _, role := range []string{"view", "edit", "admin"} {
		s.kubectl("create", "rolebinding", role, "--clusterrole", role, "--user", role)
	}
	for question, want := range map[string]string{
		"view list experiments.emusim.io": "yes", "view create experiments.emusim.io": "no", "edit create simulationruns": "yes",
		"admin delete emulationruns": "yes", "edit update emulationruns --subresource=status": "no",
	} {
		words := strings.Fields(question)
		answer, _ := exec.Command("kubectl", slices.Concat([]string{"auth", "can-i", "-n", s.name, "--as"}, words)...).Output() // "no" is an error
		if strings.TrimSpace(string(answer)) != want {
			t.Errorf("%s: %s", question, answer)
		}
	}
}

// TestOtherInstallations takes the chart's operator away for a while.
func TestOtherInstallations(t *testing.T) {
	inside, outside := newSpace(t), newSpace(t)
	kept := outside.apply("SimulationRun", "kept", tinySimulation)
	kept.ends(v1alpha1.ReasonSucceeded)
	run(t, "", "helm", "uninstall", "emusim", "--namespace", operatorNamespace, "--wait", "--cascade", "foreground")
	kept.ends(v1alpha1.ReasonSucceeded)

	run(t, "", "helm", "install", "emusim", testkit.Root("charts/emusim"), "--namespace", inside.name, "--wait",
		"--set", "singleNamespace=true,crds.install=false,metrics.enabled=false,rbac.aggregate=false")
	if wide := inside.kubectl("get", "clusterroles,clusterrolebindings", "-l", "app.kubernetes.io/name=emusim", "-o", "name"); wide != "" {
		t.Errorf("a single-namespace release has %s", wide)
	}
	ignored := outside.apply("SimulationRun", "ignored", tinySimulation)
	inside.apply("Experiment", "served", "emulation:"+indent(sleeper("", "parallelism: [1, 2], repetitions: 1, warmup: 0"))+threeStages).ends(v1alpha1.ReasonSucceeded)
	testkit.Contains(t, outside.kubectl("get", "simrun", "ignored", "-o", "jsonpath={.status}"), `{"observedGeneration":-1}`)
	run(t, "", "helm", "uninstall", "emusim", "--namespace", inside.name, "--wait")

	run(t, "", "kubectl", "apply", "-f", testkit.Root("bin/install.yaml"))
	ignored.ends(v1alpha1.ReasonSucceeded)

	run(t, "", "kubectl", "delete", "deployment", "emusim", "-n", operatorNamespace, "--cascade=foreground")
	run(t, "", slices.Concat([]string{"helm", "install"}, release, []string{"--take-ownership", "--force-conflicts"})...)
}
