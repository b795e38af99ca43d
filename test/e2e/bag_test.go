//go:build e2e

package e2e

import (
	"fmt"
	"strings"
	"testing"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/testkit"
)

// A task takes 0.2 s to start and 0.4 s for each item.
const sampledSleeper = `
application:
  command: [sh, -c, 'test -f licence && sleep "$((4 * (EMUSIM_LAST_ITEM - EMUSIM_FIRST_ITEM + 1) + 2))e-1"']
  items: 80
  sharedInputs: [licence]
workers: {provider: Pod, image: 'debian:stable-slim', cpu: 200m, memory: 64Mi}
sweep: {parallelism: [1, 2], maxConcurrency: 1, sampleItems: 8, budget: 10m}`

func TestASampledPulledBag(t *testing.T) {
	s := newSpace(t)
	s.kubectl("create", "configmap", "files", "--from-literal", "licence=yes")
	const bag = "\nworkload: [{name: bag, dispatch: Pull, schedule: {at: [0s]}, itemsPerTask: 5}]\nfleet: {sizes: [4, 8], whenFull: Queue}\nobjectives: {maxMeanResponse: 7s}"
	status := s.apply("Experiment", "bag", "data: {configMap: files}\nemulation:"+indent(sampledSleeper)+`
validation:
  maxError: 0.25
  live: {workers: 4, maxTasksPerVM: 1, dispatch: Pull, itemsPerTask: 5}
simulation:`+indent(bag)).ends(v1alpha1.ReasonSucceeded)

	// Sixteen tasks of 2.2 s are four waves on four workers, and two on eight.
	testkit.Near(t, "the live bag", *status.Load.MeanResponseSeconds, 8.8, 0.1)
	testkit.Near(t, "the simulated bag", status.Scenarios[1].MeanResponseSeconds.Mean, 4.4, 0.15)
	if r := status.Recommendation; r.VMs != 8 || !r.Validated || status.Bags[0].SampledItems != 8 || status.SpentSeconds == 0 || status.Tasks.Worker.Cores != 0.2 {
		t.Errorf("got %+v from %+v", r, status.Bags)
	}

	// The profile is reusable by reference, and as the two files that outlive the pods.
	s.awaitNothingLeft()
	profile := status.Runs[0].Name
	var record string
	for name := range strings.FieldsSeq(s.kubectl("get", "configmap", "-l", "app.kubernetes.io/component=record", "-o", "jsonpath={.items[*].metadata.name}")) {
		if s.kubectl("get", "configmap", name, "-o", "jsonpath={.metadata.ownerReferences[0].name}") == profile {
			record = name
		}
	}
	for _, reuse := range []subject{
		s.apply("SimulationRun", "by-name", "profile: {emulationRun: "+profile+"}"+bag),
		s.apply("SimulationRun", "by-file", "data: {configMap: "+record+"}\nprofile: {path: profile.csv, tasksPath: tasks.csv}"+bag),
	} {
		testkit.Near(t, "again", reuse.ends(v1alpha1.ReasonSucceeded).Scenarios[1].MeanResponseSeconds.Mean, 4.4, 0.15)
	}

	// On 16 VMs each of two such bags is one wave, so the second cannot end within 3 s.
	const source = "{name: %s, dispatch: Pull, schedule: {at: [0s]}, itemsPerTask: 5, deadline: {constant: %d}}"
	s.apply("SimulationRun", "two", fmt.Sprintf("profile: {emulationRun: %s}\nfleet: {sizes: [16], whenFull: Queue}\nworkload: ["+source+", "+source+"]", profile, "first", 6, "second", 3)).
		ends(v1alpha1.ReasonSucceeded)
	ask, dashboards := startMonitoring(t, s.name, "two")
	checkDashboard(t, bagsDashboard, dashboards[bagsDashboard], strings.NewReplacer("$namespace", s.name, "$name", "two"), ask)
	testkit.Near(t, "the first bag on time", ask(`emusim_source_deadline_ratio{source="first"}`)[0].Value, 1, 0)
	testkit.Near(t, "the second", ask(`emusim_source_deadline_ratio{source="second"}`)[0].Value, 0, 0)
}
