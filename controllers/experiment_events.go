package controllers

import (
	"context"
	"slices"
	"time"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/control/conditions"
	"emusim.io/emusim/internal/control/kinds"
	"emusim.io/emusim/internal/control/pipeline"
)

func rerunOf(status v1alpha1.ExperimentStatus) string {
	if len(status.Reruns) == 0 {
		return ""
	}
	return status.Reruns[0]
}

// causeOf says why a run is needed now, from how the Experiment has changed in this pass.
func causeOf(before, after *v1alpha1.Experiment, run kinds.Object) string {
	was, is := before.Status, after.Status
	switch resumed := run.GetAnnotations()[pipeline.ResumesAnnotation]; {
	case resumed != "":
		return "an edit has changed how its pods start; it keeps the measurements of " + resumed
	case len(was.Runs) == 0:
		return "the Experiment has no such run yet"
	case rerunOf(was) != rerunOf(is):
		return "the annotation " + v1alpha1.RerunAnnotation + " has a new value"
	case !was.LastScheduleTime.Equal(is.LastScheduleTime):
		return "the schedule asks for an execution at " + is.LastScheduleTime.UTC().Format(time.RFC3339)
	case was.ObservedGeneration != after.Generation:
		return "the spec was edited"
	case conditions.Of(was.RunStatus).Final || len(is.Runs) <= len(was.Runs):
		return "a file or a run that it depends on has changed, or it was deleted"
	case is.Stage == v1alpha1.StageEmulating && is.Validation != nil && !is.Validation.Passed:
		return "validation has failed, and more measurements may fix that: " + is.Validation.Message
	}
	return "the runs before it have finished"
}

// explain tells of the decisions of a pass that create and delete nothing.
func (r experiments) explain(ctx context.Context, before, after *v1alpha1.Experiment, owned map[string]kinds.Object) {
	was, is := before.Status, after.Status
	for _, reference := range is.Runs {
		run := owned[reference.Name]
		isNew := was.ObservedGeneration != after.Generation || !slices.Contains(was.Runs, reference)
		if reference.Kind == "EmulationRun" && run != nil && isNew && conditions.Of(*kinds.RunStatusOf(run)).Completed() {
			r.decide(ctx, after, "RunReused", "kept the measurements of %s, since nothing that they depend on has changed", kinds.Describe(run))
		}
	}
	if verdict := is.Regression; verdict != nil && verdict.Baseline != "" && (was.Regression == nil || was.Regression.Profile != verdict.Profile) {
		r.decide(ctx, after, "Compared", "compared %s with the baseline %s: %s", verdict.Profile, verdict.Baseline, verdict.Message)
	}
}
