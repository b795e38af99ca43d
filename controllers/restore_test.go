package controllers_test

import (
	"os"
	"slices"
	"strings"
	"testing"

	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/apis/meta/v1/unstructured"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/control/exchange"
	"emusim.io/emusim/internal/control/kinds"
	"emusim.io/emusim/internal/testkit"
)

// restore copies a namespace into a new one as Velero does by default: in its order, without UIDs, owners or statuses.
func (s *space) restore(t *testing.T) *space {
	s.settle()
	s.stop()
	restored := newSpace(t)
	for _, kind := range [][2]string{{"v1", "ConfigMap"}, {"emusim.io/v1alpha1", "EmulationRun"}, {"emusim.io/v1alpha1", "Experiment"}, {"emusim.io/v1alpha1", "SimulationRun"}} {
		list := &unstructured.UnstructuredList{Object: map[string]any{"apiVersion": kind[0], "kind": kind[1] + "List"}}
		s.list(list)
		for _, object := range list.Items {
			delete(object.Object, "status")
			labels, annotations, name := object.GetLabels(), object.GetAnnotations(), object.GetName()
			object.Object["metadata"] = map[string]any{"name": name, "namespace": restored.name}
			object.SetLabels(labels)
			object.SetAnnotations(annotations)
			testkit.Must(t, admin.Create(t.Context(), &object))
		}
	}
	return restored
}

// onlySimulate plays the nodes, and fails if anything is to be measured.
func (s *space) onlySimulate() {
	if jobs := s.activeJobs("driver"); len(jobs) > 0 {
		s.Fatalf("%s measures again", jobs[0].Name)
	}
	s.runShards()
}

func (s *space) awaitEvents(fragments ...string) {
	s.Helper()
	testkit.Eventually(s, patience, strings.Join(fragments, ", "), func() (bool, any) {
		var events corev1.EventList
		var text string
		s.list(&events)
		for _, event := range events.Items {
			text += event.Reason + ": " + event.Message + "\n"
		}
		return !slices.ContainsFunc(fragments, func(fragment string) bool { return !strings.Contains(text, fragment) }), text
	})
}

func TestARestoreMeasuresNothingAndKeepsTheGateShut(t *testing.T) {
	s, x := newSpace(t), &v1alpha1.Experiment{}
	gated := withFiles + "\nregression: {fail: true}"
	s.writeFiles("fast", "arrival\n1\n")
	s.apply("Experiment", "x", gated)
	s.await("x", x, v1alpha1.ReasonSucceeded, s.runJobs)
	s.slowdown = 0.5
	testkit.Must(t, admin.Patch(t.Context(), x, client.RawPatch("application/merge-patch+json", []byte(`{"metadata": {"annotations": {"emusim.io/rerun": "1"}}}`))))
	s.await("x", x, v1alpha1.ReasonRegressed, s.runJobs)
	testkit.Must(t, admin.Patch(t.Context(), x, client.RawPatch("application/merge-patch+json", []byte(`{"metadata": {"annotations": null}}`))))
	s.awaitEvents("RunCreated: created EmulationRun "+x.Status.Runs[0].Name+", since the annotation emusim.io/rerun has a new value", "Compared: ")

	restored, after := s.restore(t), &v1alpha1.Experiment{}
	restored.await("x", after, v1alpha1.ReasonRegressed, restored.onlySimulate)
	if after.Status.Runs[0] != x.Status.Runs[0] || after.Status.Regression.Baseline != x.Status.Regression.Baseline || !slices.Equal(after.Status.Samples, x.Status.Samples) {
		t.Errorf("got %+v after %+v", after.Status, x.Status)
	}
	restored.awaitEvents("RunAdopted", "Restored")
	restored.settle()
	var configMaps corev1.ConfigMapList
	restored.list(&configMaps)
	for _, configMap := range configMaps.Items {
		if configMap.Name != "files" && len(configMap.OwnerReferences) == 0 {
			t.Errorf("%s has no owner", configMap.Name)
		}
	}
}

var firstCell = []v1alpha1.Sample{{Parallelism: 1, Concurrency: 1, MeanSeconds: 102}}

// startsFromFirstCell holds that the next driver has the first cell, and returns its Job.
func (s *space) startsFromFirstCell() batchv1.Job {
	s.Helper()
	var stored corev1.ConfigMap
	job := s.awaitJob("driver")
	testkit.Must(s, s.get(flagValues(job, "record")[0], &stored))
	if record, err := exchange.Decode[exchange.Record](stored.Data[exchange.RecordKey]); err != nil || record.Finished || !slices.Equal(record.Result.Samples, firstCell) {
		s.Errorf("the new driver starts from %+v, %v", record, err)
	}
	return job
}

func (s *space) failAfterFirstCell(name string, object kinds.Object, reason string) {
	s.writeRecord(s.awaitJob("driver"), exchange.Record{
		Result: v1alpha1.EmulationResult{Samples: firstCell}, Finished: true, Failure: &exchange.Failure{Reason: reason, Message: "a quota"},
	})
	s.await(name, object, reason)
	s.settle()
}

func TestARestoreGoesOnFromTheLastCell(t *testing.T) {
	s := newSpace(t)
	s.apply("Experiment", "x", experiment)
	s.startDriver(s.awaitJob("driver"), exchange.Record{Result: v1alpha1.EmulationResult{Samples: firstCell}})
	restored := s.restore(t)
	restored.startsFromFirstCell()
	if restored.settle(); len(restored.runNames()) != 1 {
		t.Errorf("got %v", restored.runNames())
	}
}

func TestARecreatedExperimentTakesUpTheRunsThatRemain(t *testing.T) {
	s, x, again := newSpace(t), &v1alpha1.Experiment{}, &v1alpha1.Experiment{}
	s.apply("Experiment", "x", experiment)
	s.await("x", x, v1alpha1.ReasonSucceeded, s.runJobs)
	// As an earlier release has left it.
	run := &v1alpha1.EmulationRun{ObjectMeta: metav1.ObjectMeta{Namespace: s.name, Name: x.Status.Runs[0].Name}}
	testkit.Must(t, admin.Patch(t.Context(), run, client.RawPatch("application/merge-patch+json", []byte(`{"metadata": {"annotations": null}}`))))
	s.settle()
	testkit.Must(t, admin.Delete(t.Context(), x))
	s.apply("Experiment", "x", experiment)
	if s.await("x", again, v1alpha1.ReasonSucceeded, s.onlySimulate); again.UID == x.UID || !slices.Equal(again.Status.Runs, x.Status.Runs) {
		t.Errorf("got %v after %v", again.Status.Runs, x.Status.Runs)
	}
}

func TestMendingHowPodsStartKeepsTheFinishedCells(t *testing.T) {
	for reason, mended := range map[string]string{
		v1alpha1.ReasonWorkersUnavailable: strings.Replace(experiment, "cpu: 1000m", "cpu: 1000m, startTimeout: 1h, tolerations: [{operator: Exists}]", 1),
		v1alpha1.ReasonFailed:             experiment + "\njobs: {priorityClassName: high}",
	} {
		s, x := newSpace(t), &v1alpha1.Experiment{}
		s.apply("Experiment", "x", experiment)
		s.failAfterFirstCell("x", x, reason)
		s.apply("Experiment", "x", mended)
		s.startsFromFirstCell()
		s.await("x", x, v1alpha1.ReasonSucceeded, s.runJobs)
		s.awaitEvents("it keeps the measurements of x-profile-")
		s.stop()
	}
}

func TestARetryGoesOnWithTheFilesThatItBeganWith(t *testing.T) {
	s, run := newSpace(t), &v1alpha1.EmulationRun{}
	spec := "data: {configMap: files}" + strings.Replace(emulation, "env: []", "inputs: [scene]", 1)
	s.writeFiles("first", "")
	s.apply("EmulationRun", "a", spec)
	s.failAfterFirstCell("a", run, v1alpha1.ReasonWorkersUnavailable)
	s.writeFiles("second", "")
	s.retry("EmulationRun", "a", spec)
	folder, _ := s.mount(s.startsFromFirstCell(), "data")
	if scene, err := os.ReadFile(folder + "/scene"); string(scene) != "first" {
		t.Errorf("got %q, %v", scene, err)
	}

	// Flux takes the annotation away, which is no second retry.
	s.failAfterFirstCell("a", run, v1alpha1.ReasonTaskFailed)
	s.apply("EmulationRun", "a", spec)
	var secrets corev1.SecretList
	s.settle()
	if s.list(&secrets); len(s.activeJobs("driver"))+len(secrets.Items) > 0 {
		t.Errorf("got %v and %v", s.activeJobs("driver"), secrets.Items)
	}
}

func TestARetryWithNothingFinishedTakesTheMendedFiles(t *testing.T) {
	s, run := newSpace(t), &v1alpha1.SimulationRun{}
	const spec = "workload: [{name: a, trace: {path: load.csv}}]\nfleet: {sizes: [1]}\ndata: {configMap: files}"
	s.writeFiles("", "arrival\n1\n")
	s.apply("SimulationRun", "a", spec)
	s.await("a", run, v1alpha1.ReasonInvalidInput, s.runShards)
	s.writeFiles("", "arrival,runtime\n1,1\n")
	s.retry("SimulationRun", "a", spec)
	s.await("a", run, v1alpha1.ReasonSucceeded, s.runShards)
}

func TestARetriedSimulationKeepsItsAnswers(t *testing.T) {
	s, run := newSpace(t), &v1alpha1.SimulationRun{}
	s.apply("SimulationRun", "a", simulation)
	first := s.awaitJob("sim")
	s.runShard(first, 1)
	s.endJob(first, batchv1.JobReasonBackoffLimitExceeded, batchv1.JobFailureTarget, batchv1.JobFailed)
	s.await("a", run, v1alpha1.ReasonFailed)
	s.retry("SimulationRun", "a", simulation)
	if parts := flagValues(s.awaitJob("sim"), "part"); len(parts) != 2 || slices.Contains(parts, flagValues(first, "part")[1]) {
		t.Errorf("got %v after %v", parts, flagValues(first, "part"))
	}
	s.await("a", run, v1alpha1.ReasonSucceeded, s.runShards)
}

func TestAnExperimentRecurs(t *testing.T) {
	s, x := newSpace(t), &v1alpha1.Experiment{}
	s.apply("Experiment", "x", experiment+"\nschedule: '@every 2s'")
	testkit.Eventually(t, patience, "a second execution", func() (bool, any) {
		s.await("x", x, v1alpha1.ReasonSucceeded, s.runJobs)
		return len(x.Status.History) > 1, nil
	})
	if x.Status.Regression.Baseline != x.Status.History[1].Runs[0].Name || x.Generation != 1 {
		t.Errorf("got %+v", x.Status)
	}
	s.awaitEvents("since the schedule asks for an execution")
}

func TestAnEditThatHoldsUpThePlanLeavesAMeasurementAlone(t *testing.T) {
	s, x := newSpace(t), &v1alpha1.Experiment{}
	s.apply("Experiment", "x", experiment)
	job := s.awaitJob("driver")
	s.apply("Experiment", "x", experiment+"\nschedule: nightly")
	testkit.Contains(t, s.await("x", x, v1alpha1.ReasonInvalidInput).Message, "cron")
	if s.settle(); len(s.runNames()) != 1 || s.awaitJob("driver").UID != job.UID {
		t.Errorf("got %v", s.runNames())
	}
}
