package controllers

import (
	"context"
	"fmt"

	corev1 "k8s.io/api/core/v1"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/controllers/internal/build"
	"emusim.io/emusim/internal/control/conditions"
	"emusim.io/emusim/internal/control/kinds"
)

func retryToken(run kinds.Object) string {
	return fmt.Sprintf("%.256s", run.GetAnnotations()[v1alpha1.RetryAnnotation])
}

// retry returns the state of a run that has ended: the one that it has, or a new start if it could
// not run and the user asks. That start waits until the cache shows nothing of the last attempt,
// the ConfigMaps that tell of its failure included. An emulation's cells live on in its status.
func (c *cluster) retry(ctx context.Context, run kinds.Object, b build.Run, job, outcome build.Role) (conditions.State, error) {
	status := kinds.RunStatusOf(run)
	final := conditions.Of(*status)
	if final.Completed() || status.HandledRetry == retryToken(run) {
		return final, nil
	}
	var outcomes corev1.ConfigMapList
	err := c.listOwned(ctx, b, outcome, &outcomes)
	for i := 0; i < len(outcomes.Items) && err == nil; i++ {
		err = c.remove(ctx, &outcomes.Items[i])
	}
	if err != nil || len(outcomes.Items) > 0 {
		return final, err
	}
	if jobs, err := c.jobs(ctx, b, job); err != nil || len(jobs) > 0 {
		return final, err
	}
	if input, err := c.configMap(ctx, b, build.Input); err != nil || input != nil {
		return final, err
	}
	return conditions.Working(v1alpha1.ReasonRunning, "trying again"), nil
}
