package controllers_test

import (
	"testing"
	"time"

	batchv1 "k8s.io/api/batch/v1"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/controllers"
	"emusim.io/emusim/internal/testkit"
)

func TestMemoryDoublesUpToItsLimit(t *testing.T) {
	s := newSpace(t)
	s.apply("SimulationRun", "a", simulation)
	for _, want := range []string{"100Mi", "200Mi", "400Mi", "800Mi", "1600Mi"} {
		job := s.awaitJob("sim")
		if got := job.Spec.Template.Spec.Containers[0].Resources.Limits.Memory().String(); got != want {
			t.Fatalf("got %s, want %s", got, want)
		}
		s.endJob(job, batchv1.JobReasonPodFailurePolicy, batchv1.JobFailureTarget, batchv1.JobFailed)
	}
	testkit.Contains(t, s.await("a", &v1alpha1.SimulationRun{}, v1alpha1.ReasonFailed).Message, "PodFailurePolicy")
}

func TestAJobWithNoPodHasADeadline(t *testing.T) {
	s := newSpace(t, func(o *controllers.Options) { o.JobStartTimeout = time.Second })
	s.apply("SimulationRun", "a", simulation)
	testkit.Contains(t, s.await("a", &v1alpha1.SimulationRun{}, v1alpha1.ReasonFailed).Message, "no working pod for 1s")
}

func TestASimulationWaitsForTheProfileThatItNames(t *testing.T) {
	s, run := newSpace(t), &v1alpha1.SimulationRun{}
	s.apply("SimulationRun", "a", "profile: {emulationRun: measured}\nvalidation: {}")
	testkit.Contains(t, s.await("a", run, v1alpha1.ReasonInvalidInput).Message, "EmulationRun measured does not exist")
	s.apply("EmulationRun", "measured", emulation)
	s.await("a", run, v1alpha1.ReasonSucceeded, s.runJobs)
	if len(run.Status.Validation.Checks) != 3 {
		t.Errorf("got %+v", run.Status)
	}
}

func TestBadFilesAreReportedFromTheShard(t *testing.T) {
	s, run := newSpace(t), &v1alpha1.SimulationRun{}
	const spec = "workload: [{name: a, trace: {path: load.csv}}]\nfleet: {sizes: [1, 2]}"
	s.apply("SimulationRun", "nowhere", spec)
	testkit.Contains(t, s.await("nowhere", run, v1alpha1.ReasonInvalidInput).Message, "load.csv", "data.configMap")

	s.writeFiles("", "arrival\n1\n")
	s.apply("SimulationRun", "a", spec+"\ndata: {configMap: files}")
	s.awaitJob("sim")
	s.writeFiles("", "arrival,runtime\n1,1\n") // too late: the run has its snapshot
	testkit.Contains(t, s.await("a", run, v1alpha1.ReasonInvalidInput, s.runShards).Message, "have no runtime")
}

func TestARetriedSimulationGetsANewJob(t *testing.T) {
	const timeout = 4 * time.Second
	s, run := newSpace(t, func(o *controllers.Options) { o.JobStartTimeout = timeout }), &v1alpha1.SimulationRun{}
	s.apply("SimulationRun", "a", simulation)
	first := s.awaitJob("sim")
	s.await("a", run, v1alpha1.ReasonFailed)
	s.settle()

	s.retry("SimulationRun", "a", simulation)
	if s.await("a", run, v1alpha1.ReasonWaitingForJob); s.awaitJob("sim").UID == first.UID {
		t.Error("the Job that failed is still there")
	}
	if s.await("a", run, v1alpha1.ReasonSucceeded, s.runShards); len(run.Status.Scenarios) == 0 {
		t.Errorf("got %+v", run.Status)
	}
}
