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
	"emusim.io/emusim/internal/control/kinds"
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
func (c *cluster) checkJob(ctx context.Context, owner kinds.Object, run build.Run, job *batchv1.Job, atWork func(*corev1.Pod) bool) (*conditions.State, error) {
	if job.Spec.Suspend != nil && *job.Spec.Suspend {
		return new(conditions.Working(v1alpha1.ReasonWaitingForJob, "waiting for Job %s: it is suspended, as it is until a queue such as Kueue admits it", job.Name)), nil
	}
	var pods corev1.PodList
	if err := c.listOwned(ctx, run, build.Role(job.Labels[build.RoleLabel]), &pods); err != nil {
		return nil, err
	}
	slices.SortFunc(pods.Items, func(a, b corev1.Pod) int {
		return cmp.Or(a.CreationTimestamp.Compare(b.CreationTimestamp.Time), cmp.Compare(a.Name, b.Name))
	})
	failed, waited := jobCondition(job, batchv1.JobFailed), c.waited(*kinds.RunStatusOf(owner), v1alpha1.ReasonWaitingForJob)
	// The status may have been waiting for an earlier Job, or for a queue.
	waitedInAll, disrupted := waited, job.Status.StartTime != nil
	waited = min(waited, c.now().Sub(cmp.Or(job.Status.StartTime, &job.CreationTimestamp).Time))
	cause, latest := "", client.Object(job)
	for i := range pods.Items {
		pod := &pods.Items[i]
		if !metav1.IsControlledBy(pod, job) || pod.Status.Phase == corev1.PodSucceeded {
			continue
		}
		disrupted = disrupted && wasDisrupted(pod)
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
	// A Job waits twice as long after each pod that it loses, even to a drain, and soon for longer than our timeout. A new one does not.
	if disrupted && failed == nil && waited > maxBackOff && waitedInAll < c.options.JobStartTimeout && c.latestWarning(ctx, job) == "" {
		c.decide(ctx, owner, "JobReplaced", "replacing Job %s, since it is backing off after its pods were evicted", job.Name)
		return new(conditions.Working(v1alpha1.ReasonWaitingForJob, "replacing Job %s", job.Name)), c.remove(ctx, job)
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
		return new(conditions.Failed(fmt.Errorf("the Job %s had no working pod for %v%s", job.Name, c.options.JobStartTimeout, cause))), nil
	}
	return new(conditions.Working(v1alpha1.ReasonWaitingForJob, "waiting for Job %s%s", job.Name, cause)), nil
}

// maxBackOff is a little more than a Job waits after the first pod that it loses.
const maxBackOff = 15 * time.Second

func wasDisrupted(pod *corev1.Pod) bool {
	return pod.Status.Phase == corev1.PodFailed && slices.ContainsFunc(pod.Status.Conditions, func(c corev1.PodCondition) bool {
		return c.Type == corev1.DisruptionTarget && c.Status == corev1.ConditionTrue
	})
}

func runningSince(pod *corev1.Pod) time.Time {
	for _, container := range pod.Status.ContainerStatuses {
		if running := container.State.Running; running != nil {
			return running.StartedAt.Time
		}
	}
	return pod.CreationTimestamp.Time
}
