package controllers_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/testkit"
)

const (
	emulation = `
application: {command: [render], env: []}
workers: {provider: Pod, image: render, cpu: 1000m}
sweep: {parallelism: [1, 5, 10], maxConcurrency: 2}`
	simulation = `
workload: [{name: a, interarrival: {constant: 60}, tasks: {constant: 10}, runtime: {constant: 12}}]
fleet: {sizes: [10, 20]}
duration: 1h`
)

func indent(text string) string { return strings.ReplaceAll(text, "\n", "\n  ") }

var experiment = "emulation:" + indent(emulation) + "\nsimulation:" + indent(simulation)

var withFiles = "data: {configMap: files}\n" + strings.NewReplacer("env: []", "inputs: [scene]",
	"interarrival: {constant: 60}", "trace: {path: load.csv}").Replace(experiment)

func (s *space) writeFiles(scene, load string) {
	testkit.Must(s, s.tryApply(fmt.Sprintf("{apiVersion: v1, kind: ConfigMap, metadata: {name: files}, data: {scene: %q, load.csv: %q}}", scene, load)))
}

func (s *space) runNames() (names []string) {
	var emulations v1alpha1.EmulationRunList
	var simulations v1alpha1.SimulationRunList
	s.list(&emulations)
	s.list(&simulations)
	for _, run := range emulations.Items {
		names = append(names, run.Name)
	}
	for _, run := range simulations.Items {
		names = append(names, run.Name)
	}
	return names
}

func TestAFinishedExperimentIsLeftAlone(t *testing.T) {
	s, x := newSpace(t), &v1alpha1.Experiment{}
	text := strings.Replace(testkit.Manifest("Experiment", "x", experiment), "metadata: {", "metadata: {labels: {app.kubernetes.io/instance: tracked}, ", 1)
	testkit.Must(t, s.tryApply(text))
	s.await("x", x, v1alpha1.ReasonSucceeded, s.runJobs)
	if x.Generation != 1 || len(x.Finalizers) > 0 || len(x.Status.Samples) != 6 || len(x.Status.Scenarios) != 2 || !x.Status.Validation.Passed {
		t.Errorf("got %+v", x)
	}
	writes := s.settle()
	testkit.Must(t, s.get("x", x))

	// The Jobs are gone, and neither applying again nor a restart brings them back.
	testkit.Must(t, s.tryApply(text))
	s.stop()
	s.startOperator()
	s.apply("SimulationRun", "sentinel", simulation+"\nsuspend: true")
	s.await("sentinel", &v1alpha1.SimulationRun{}, v1alpha1.ReasonSuspended)
	var jobs batchv1.JobList
	var secrets corev1.SecretList
	var tracked v1alpha1.EmulationRunList
	s.list(&jobs)
	s.list(&secrets)
	testkit.Must(t, admin.List(t.Context(), &tracked, client.HasLabels{"app.kubernetes.io/instance"}))
	after := &v1alpha1.Experiment{}
	testkit.Must(t, s.get("x", after))
	if more := s.settle() - writes - 1; more != 0 || after.ResourceVersion != x.ResourceVersion || len(jobs.Items)+len(secrets.Items)+len(tracked.Items) > 0 {
		t.Errorf("%d more writes; %d Jobs, %d Secrets and %d runs with the parent's labels", more, len(jobs.Items), len(secrets.Items), len(tracked.Items))
	}
}

func TestFilesAreWaitedForAndWatched(t *testing.T) {
	s, x := newSpace(t), &v1alpha1.Experiment{}
	s.apply("Experiment", "x", withFiles+"\nhistoryLimit: 2")
	if blocked := s.await("x", x, v1alpha1.ReasonInvalidInput); blocked.Condition != v1alpha1.ConditionStalled || blocked.Message != "ConfigMap files does not exist" {
		t.Errorf("got %+v", blocked)
	}
	finishWith := func(scene string, requests int) []v1alpha1.RunReference {
		before := x.Status.Runs
		s.writeFiles(scene, "arrival\n"+strings.Repeat("1\n", requests))
		testkit.Eventually(t, patience, "other runs", func() (bool, any) {
			s.await("x", x, v1alpha1.ReasonSucceeded, s.runJobs)
			return !slices.Equal(before, x.Status.Runs), nil
		})
		testkit.Near(t, "submitted", x.Status.Scenarios[0].Submitted.Mean, float64(requests), 0)
		return slices.Clone(x.Status.Runs)
	}
	first, second := finishWith("a", 1), finishWith("a", 2)
	if !slices.Equal(first[:2], second[:2]) {
		t.Errorf("a new trace gave %v after %v", second, first)
	}
	if third := finishWith("b", 2); third[0] == second[0] || x.Status.Regression.Baseline != first[0].Name {
		t.Errorf("a new scene gave %v after %v, and %+v", third, second, x.Status.Regression)
	}
	s.settle()
	if runs := s.runNames(); len(x.Status.History) != 2 || slices.Contains(runs, first[2].Name) || !slices.Contains(runs, first[0].Name) {
		t.Errorf("the history %+v keeps %v", x.Status.History, runs)
	}
}

func TestAnEditStopsTheRunThatItOvertakes(t *testing.T) {
	s, x := newSpace(t), &v1alpha1.Experiment{}
	s.apply("Experiment", "x", experiment)
	s.await("x", x, v1alpha1.ReasonWaitingForJob)
	first := x.Status.Runs[0].Name

	s.apply("Experiment", "x", strings.Replace(experiment, "[10, 20]", "[30]", 1)+"\nsuspend: true")
	s.await("x", x, v1alpha1.ReasonSuspended)
	s.await(first, &v1alpha1.EmulationRun{}, v1alpha1.ReasonSuspended)

	s.apply("Experiment", "x", strings.Replace(experiment, "image: render", "image: render:2", 1))
	s.await("x", x, v1alpha1.ReasonWaitingForJob)
	s.settle()
	if runs := s.runNames(); len(runs) != 1 || runs[0] == first {
		t.Errorf("got %v after %s", runs, first)
	}
}

func TestMendingTheJobsOptionsRestartsARunThatFailedForThem(t *testing.T) {
	s, x := newSpace(t), &v1alpha1.Experiment{}
	s.apply("Experiment", "x", experiment+"\njobs: {labels: {'not a label': a}}")
	testkit.Contains(t, s.await("x", x, v1alpha1.ReasonInvalidInput).Message, "not a label")
	s.apply("Experiment", "x", experiment+"\njobs: {labels: {team: a}}")
	s.await("x", x, v1alpha1.ReasonSucceeded, s.runJobs)
}

func TestAMissedObjectiveIsAVerdictAndNoFailure(t *testing.T) {
	s, x := newSpace(t), &v1alpha1.Experiment{}
	s.apply("Experiment", "x", experiment+"\n  objectives: {maxP95Response: 1s}")
	final := s.await("x", x, v1alpha1.ReasonObjectiveMissed, s.runJobs)
	if final.Condition != v1alpha1.ConditionStalled || !final.Completed() || len(x.Status.Scenarios) != 2 || len(x.Status.Runs) != 3 {
		t.Errorf("got %+v with %+v", final, x.Status)
	}
}

func TestARetryKeepsTheFinishedCells(t *testing.T) {
	s, x := newSpace(t), &v1alpha1.Experiment{}
	s.apply("Experiment", "x", experiment)
	s.failAfterFirstCell("x", x, v1alpha1.ReasonWorkersUnavailable)
	failed := x.Status.Runs[0]
	s.retry("Experiment", "x", experiment)
	s.startsFromFirstCell()
	if s.await("x", x, v1alpha1.ReasonSucceeded, s.runJobs); x.Status.Runs[0] != failed {
		t.Errorf("got %v after %v", x.Status.Runs, failed)
	}
}

func TestAReferencedRunThatIsMadeAnewIsAnEdit(t *testing.T) {
	s, x, source := newSpace(t), &v1alpha1.Experiment{}, &v1alpha1.EmulationRun{}
	s.apply("EmulationRun", "measured", emulation)
	s.apply("Experiment", "x", "simulation:"+indent(simulation+"\nprofile: {emulationRun: measured}"))
	s.await("x", x, v1alpha1.ReasonSucceeded, s.runJobs)
	before := slices.Clone(x.Status.Runs)

	testkit.Must(t, s.get("measured", source))
	testkit.Must(t, admin.Delete(t.Context(), source))
	s.await("x", x, v1alpha1.ReasonInvalidInput)
	s.apply("EmulationRun", "measured", emulation)
	if s.await("x", x, v1alpha1.ReasonSucceeded, s.runJobs); x.Status.Runs[0] == before[0] || x.Status.Runs[1] == before[1] {
		t.Errorf("got %v after %v", x.Status.Runs, before)
	}
}
