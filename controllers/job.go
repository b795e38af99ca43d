package controllers

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"time"

	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/controllers/internal/build"
	"emusim.io/emusim/controllers/internal/diagnose"
	"emusim.io/emusim/internal/control/conditions"
)

func (c *cluster) jobs(ctx context.Context, run build.Run, role build.Role) ([]batchv1.Job, error) {
	var list batchv1.JobList
	err := c.listOwned(ctx, run, role, &list)
	return list.Items, err
}

func (c *cluster) removeJobs(ctx context.Context, run build.Run, role build.Role) error {
	jobs, err := c.jobs(ctx, run, role)
	for i := 0; i < len(jobs) && err == nil; i++ {
		err = c.remove(ctx, &jobs[i])
	}
	return err
}

// jobCondition returns a condition that is true, or nil.
func jobCondition(job *batchv1.Job, kind batchv1.JobConditionType) *batchv1.JobCondition {
	for i, condition := range job.Status.Conditions {
		if condition.Type == kind && condition.Status == corev1.ConditionTrue {
			return &job.Status.Conditions[i]
		}
	}
	return nil
}

// checkJob returns nil while the Job has a running pod that is at work, and otherwise why it has none.
func (c *cluster) checkJob(ctx context.Context, run build.Run, job *batchv1.Job, status v1alpha1.RunStatus, atWork func(*corev1.Pod) bool) (*conditions.State, error) {
	var pods corev1.PodList
	if err := c.listOwned(ctx, run, build.Role(job.Labels[build.RoleLabel]), &pods); err != nil {
		return nil, err
	}
	slices.SortFunc(pods.Items, func(a, b corev1.Pod) int {
		return cmp.Or(a.CreationTimestamp.Compare(b.CreationTimestamp.Time), cmp.Compare(a.Name, b.Name))
	})
	failed, waited := jobCondition(job, batchv1.JobFailed), c.waited(status, v1alpha1.ReasonWaitingForJob)
	waited = min(waited, c.now().Sub(job.CreationTimestamp.Time)) // the status may have been waiting for an earlier Job
	cause, latest := "", client.Object(job)
	for i := range pods.Items {
		pod := &pods.Items[i]
		if !metav1.IsControlledBy(pod, job) || pod.Status.Phase == corev1.PodSucceeded {
			continue
		}
		finding := diagnose.Pod(pod)
		if running := finding.IP != "" && finding.FailureReason == ""; running && failed == nil && atWork(pod) {
			return nil, nil
		} else if running {
			finding.WaitingReason = "runs, but has not reached the API server"
		}
		if cause, latest = cmp.Or(finding.FailureReason, finding.WaitingReason), pod; cause != "" {
			cause = fmt.Sprintf("pod %s %s", pod.Name, cause)
		}
	}
	if cause == "" && waited >= pollInterval {
		cause = c.latestWarning(ctx, latest)
	}
	if cause != "" {
		cause = ": " + cause
	}
	switch {
	case failed != nil:
		return new(conditions.Failed(fmt.Errorf("the Job %s failed (%s)%s", job.Name, failed.Message, cause))), nil
	case waited > c.options.JobStartTimeout:
		return new(conditions.Failed(fmt.Errorf("the Job %s had no pod at work for %v%s", job.Name, c.options.JobStartTimeout, cause))), nil
	}
	return new(conditions.Working(v1alpha1.ReasonWaitingForJob, "waiting for Job %s%s", job.Name, cause)), nil
}

func runningSince(pod *corev1.Pod) time.Time {
	for _, container := range pod.Status.ContainerStatuses {
		if running := container.State.Running; running != nil {
			return running.StartedAt.Time
		}
	}
	return pod.CreationTimestamp.Time
}
