package controllers_test

import (
	"os"
	"path/filepath"
	"strings"
	"sync"

	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/app/jobs"
	"emusim.io/emusim/internal/control/exchange"
	"emusim.io/emusim/internal/model/profile"
	"emusim.io/emusim/internal/testkit"
)

// What a node and the Job controller would do. The end-to-end tests have the real ones.

func (s *space) activeJobs(role string) (active []batchv1.Job) {
	var list batchv1.JobList
	s.list(&list, role)
	for _, job := range list.Items {
		if len(job.Status.Conditions) == 0 {
			active = append(active, job)
		}
	}
	return active
}

func (s *space) awaitJob(role string) batchv1.Job {
	s.Helper()
	var active []batchv1.Job
	testkit.Eventually(s, patience, "a Job", func() (bool, any) {
		active = s.activeJobs(role)
		return len(active) > 0, nil
	})
	return active[0]
}

func flagValues(job batchv1.Job, name string) (values []string) {
	for _, arg := range job.Spec.Template.Spec.Containers[0].Args {
		if value, ok := strings.CutPrefix(arg, "--"+name+"="); ok {
			values = append(values, value)
		}
	}
	return values
}

// mount writes out the ConfigMap behind a Job's volume.
func (s *space) mount(job batchv1.Job, volume string) (folder string, found bool) {
	folder = s.TempDir()
	for _, v := range job.Spec.Template.Spec.Volumes {
		if v.Name != volume {
			continue
		}
		var configMap corev1.ConfigMap
		if s.get(v.ConfigMap.Name, &configMap) != nil {
			return "", false
		}
		for key, text := range configMap.Data {
			testkit.Must(s, os.WriteFile(filepath.Join(folder, key), []byte(text), 0o644))
		}
		for key, content := range configMap.BinaryData {
			testkit.Must(s, os.WriteFile(filepath.Join(folder, key), content, 0o644))
		}
	}
	return folder, true
}

// runShards runs the real shards of every simulation Job.
func (s *space) runShards() {
	for _, job := range s.activeJobs("sim") {
		var shards sync.WaitGroup
		for index := range int(*job.Spec.Completions) {
			shards.Go(func() { s.runShard(job, index) })
		}
		shards.Wait()
		s.endJob(job, batchv1.JobReasonCompletionsReached, batchv1.JobSuccessCriteriaMet, batchv1.JobComplete)
	}
}

func (s *space) runShard(job batchv1.Job, index int) {
	input, hasInput := s.mount(job, "input")
	data, hasData := s.mount(job, "data")
	if !hasInput || !hasData {
		return // the run has ended meanwhile
	}
	shard := jobs.Shard{Parts: flagValues(job, "part"), Answers: flagValues(job, "answers"), Index: index}
	configMaps, err := jobs.NewConfigMaps(adminConfig, s.name)
	if err != nil {
		s.Error(err)
	} else if err := shard.Run(s.Context(), jobs.Environment{ConfigMaps: configMaps, InputFolder: input, DataFolder: data}); err != nil {
		s.Error(err)
	}
}

func (s *space) endJob(job batchv1.Job, reason string, conditions ...batchv1.JobConditionType) {
	now := metav1.Now()
	job.Status.StartTime = &now
	for _, kind := range conditions {
		job.Status.Conditions = append(job.Status.Conditions, batchv1.JobCondition{Type: kind, Status: corev1.ConditionTrue, Reason: reason, Message: reason})
		if kind == batchv1.JobComplete {
			job.Status.CompletionTime = &now
		}
	}
	testkit.Must(s, client.IgnoreNotFound(admin.Status().Update(s.Context(), &job)))
}

// startDriver gives a driver Job a running pod, which has written a record.
func (s *space) startDriver(job batchv1.Job, record exchange.Record) {
	s.startPod(job)
	s.writeRecord(job, record)
}

// startPod returns the pod as the API server has admitted it.
func (s *space) startPod(job batchv1.Job) *corev1.Pod {
	pod := &corev1.Pod{ObjectMeta: job.Spec.Template.ObjectMeta, Spec: job.Spec.Template.Spec}
	pod.Namespace, pod.Name = s.name, job.Name+"-pod"
	pod.OwnerReferences = []metav1.OwnerReference{*metav1.NewControllerRef(&job, batchv1.SchemeGroupVersion.WithKind("Job"))}
	testkit.Must(s, admin.Create(s.Context(), pod))
	pod.Status = corev1.PodStatus{Phase: corev1.PodRunning, PodIP: "127.0.0.1"}
	testkit.Must(s, admin.Status().Update(s.Context(), pod))
	return pod
}

func (s *space) writeRecord(job batchv1.Job, record exchange.Record) {
	record.Driver = job.Name + "-pod"
	text, err := exchange.Encode(record)
	testkit.Must(s, err)
	stored := &corev1.ConfigMap{}
	testkit.Must(s, s.get(flagValues(job, "record")[0], stored))
	if stored.Data[exchange.RecordKey] != text {
		stored.Data[exchange.RecordKey] = text
		testkit.Must(s, admin.Update(s.Context(), stored))
	}
}

// runDrivers finishes every driver Job with the profile c x (2 + 100/p).
func (s *space) runDrivers() {
	for _, job := range s.activeJobs("driver") {
		var run v1alpha1.EmulationRun
		if s.get(job.OwnerReferences[0].Name, &run) != nil {
			continue
		}
		record := exchange.Record{Finished: true}
		for _, cell := range profile.Cells(*run.Spec.Sweep) {
			mean := (1 + s.slowdown) * v1alpha1.Positive(cell.Concurrency) * (2 + 100/v1alpha1.Positive(cell.Parallelism))
			record.Result.Samples = append(record.Result.Samples, v1alpha1.Sample{Parallelism: cell.Parallelism, Concurrency: cell.Concurrency, MeanSeconds: mean})
		}
		s.writeRecord(job, record)
	}
}

func (s *space) runJobs() {
	s.runDrivers()
	s.runShards()
}
