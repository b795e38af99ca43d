package controllers

import (
	"context"
	"errors"
	"fmt"
	"slices"

	corev1 "k8s.io/api/core/v1"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/controllers/internal/build"
	"emusim.io/emusim/internal/control/conditions"
	"emusim.io/emusim/internal/control/exchange"
	"emusim.io/emusim/internal/control/kinds"
)

func retryToken(run kinds.Object) string {
	return fmt.Sprintf("%.256s", run.GetAnnotations()[v1alpha1.RetryAnnotation])
}

// asksForRetry reports whether a run has failed and has a new token. Taking a token away, as Flux does, asks for nothing.
func asksForRetry(run kinds.Object) bool {
	status := kinds.RunStatusOf(run)
	return !conditions.Of(*status).Completed() && retryToken(run) != "" && retryToken(run) != status.HandledRetry
}

// retry gives a failed run a new start, once the cache shows nothing of the last attempt. A run that has finished some
// work goes on with its copy of the files, so that its results are all of one version. Any other takes them anew if it can.
func (c *cluster) retry(ctx context.Context, run kinds.Object, b build.Run, job build.Role, paths []string, hasWork bool) (conditions.State, error) {
	final := conditions.Of(*kinds.RunStatusOf(run))
	if jobs, err := c.jobs(ctx, b, job); err != nil || len(jobs) > 0 {
		return final, err
	}
	input, err := c.configMap(ctx, b, build.Input)
	if err != nil || input != nil && input.Annotations[idleAnnotation] != "true" {
		return final, err
	}
	if input != nil && !hasWork {
		if _, missing, err := c.readData(ctx, run.GetNamespace(), b.Options.Data, paths); err != nil {
			return final, err
		} else if missing == nil {
			return final, c.dropInput(ctx, b, false)
		}
	}
	if hasWork && !hasCopy(b, input, paths) {
		status := kinds.RunStatusOf(run)
		status.Warnings = append(status.Warnings, "a retry read the files again but kept the earlier measurements; if the files have changed, measure again")
	}
	c.decide(ctx, run, "Retried", "trying again and keeping the finished work, since the annotation %s has changed", v1alpha1.RetryAnnotation)
	return conditions.Working(v1alpha1.ReasonRunning, "trying again"), nil
}

// hasCopy reports whether a run that goes on will read the very files that it has read so far.
func hasCopy(b build.Run, input *corev1.ConfigMap, paths []string) bool {
	return len(paths) == 0 || input != nil && b.Options.Data.ConfigMap != ""
}

// dropFailures deletes the answers that tell of a failure, and all if the files may have changed.
// It reports whether there were none to delete, and whether any are kept.
func (r simulations) dropFailures(ctx context.Context, b build.Run, paths []string) (clean, answered bool, err error) {
	var stored corev1.ConfigMapList
	input, err := r.configMap(ctx, b, build.Input)
	if err = errors.Join(err, r.listOwned(ctx, b, build.Answers, &stored)); err != nil {
		return false, false, err
	}
	var changed []*corev1.ConfigMap
	for i := range stored.Items {
		for key, text := range stored.Items[i].Data {
			if answer, err := exchange.Decode[exchange.Answer](text); err == nil && answer.Failure == nil {
				answered = input != nil && hasCopy(b, input, paths)
				continue
			}
			if delete(stored.Items[i].Data, key); !slices.Contains(changed, &stored.Items[i]) {
				changed = append(changed, &stored.Items[i])
			}
		}
	}
	// Without answers they go altogether, since they name the files of the last attempt.
	for i := 0; !answered && i < len(stored.Items); i++ {
		err = errors.Join(err, r.remove(ctx, &stored.Items[i]))
	}
	for i := 0; answered && i < len(changed); i++ {
		err = errors.Join(err, r.Update(ctx, changed[i]))
	}
	return len(changed) == 0 && (answered || len(stored.Items) == 0), answered, err
}
