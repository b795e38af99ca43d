package pipeline

import (
	"encoding/json"
	"fmt"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/control/conditions"
	"emusim.io/emusim/internal/control/kinds"
	"emusim.io/emusim/internal/control/names"
	"emusim.io/emusim/internal/worker/provider"
)

// identify names a run. The spec has no RunOptions yet, since they change no result. A field that
// is added to a spec must leave this JSON as it is when unset, or an upgrade would look like an edit.
func (p *planner) identify(kind, role string, spec any, identity ...string) (metav1.TypeMeta, metav1.ObjectMeta) {
	content, err := json.Marshal(spec)
	if err != nil {
		panic(fmt.Sprintf("a spec that was read from JSON cannot be written: %v", err))
	}
	identity = append(identity, string(content), string(p.experiment.UID), p.experiment.Annotations[v1alpha1.RerunAnnotation])
	return metav1.TypeMeta{APIVersion: v1alpha1.GroupVersion.String(), Kind: kind},
		metav1.ObjectMeta{Namespace: p.experiment.Namespace, Name: names.Derive(p.experiment.Name, role, identity...)}
}

// awaitEmulation returns the run if it exists, finished or not. The label begins each of its warnings.
func (p *planner) awaitEmulation(role, label string, stage v1alpha1.Stage, spec v1alpha1.EmulationRunSpec, round int32) (*v1alpha1.EmulationRun, bool) {
	wanted := &v1alpha1.EmulationRun{Spec: spec}
	wanted.TypeMeta, wanted.ObjectMeta = p.identify("EmulationRun", role, spec, p.digests.Application, fmt.Sprint(round))
	wanted.Spec.RunOptions = p.spec.RunOptions
	run := p.runs.Emulation(wanted.Name)
	if run == nil {
		return nil, p.follow(wanted, stage, v1alpha1.RunStatus{})
	}
	p.Status.Workers = append(p.Status.Workers, run.Status.Workers...)
	p.Status.Workers = p.Status.Workers[:min(len(p.Status.Workers), provider.MaxDescribed)]
	p.Status.DiscardedRepetitions += run.Status.DiscardedRepetitions
	for _, warning := range run.Status.Warnings {
		p.warn(label + warning)
	}
	return run, p.follow(wanted, stage, run.Status.RunStatus)
}

func (p *planner) awaitSimulation(role string, spec v1alpha1.SimulationRunSpec, digest string) (*v1alpha1.SimulationRun, bool) {
	wanted := &v1alpha1.SimulationRun{Spec: spec}
	// A run that is made anew under the same name is an edit, as a changed file is.
	for _, name := range References(&spec.Simulation) {
		if source := p.runs.Emulation(string(name)); source != nil {
			digest += string(source.UID)
		}
	}
	wanted.TypeMeta, wanted.ObjectMeta = p.identify("SimulationRun", role, spec, digest)
	wanted.Spec.RunOptions = p.spec.RunOptions
	run := p.runs.Simulation(wanted.Name)
	if run == nil {
		return nil, p.follow(wanted, conditions.StageOf(spec), v1alpha1.RunStatus{})
	}
	return run, p.follow(wanted, conditions.StageOf(spec), run.Status.RunStatus)
}

// follow takes a run's status as the Experiment's, and reports whether the run has completed.
func (p *planner) follow(wanted kinds.Object, stage v1alpha1.Stage, status v1alpha1.RunStatus) bool {
	kind := kinds.KindOf(wanted)
	p.Status.Runs = append(p.Status.Runs, v1alpha1.RunReference{Kind: kind, Name: wanted.GetName()})
	p.Status.Stage, p.Status.Progress = stage, status.Progress
	if p.Status.StartTime == nil {
		p.Status.StartTime = status.StartTime
	}
	if end := status.CompletionTime; end == nil || p.Status.CompletionTime == nil || p.Status.CompletionTime.Before(end) {
		p.Status.CompletionTime = end
	}
	// Each run builds on those before it, so the last one made the result.
	p.Status.Version = status.Version
	p.State = conditions.Of(status)
	if p.State.Completed() {
		return true
	}
	if p.State.Condition == v1alpha1.ConditionSuspended {
		p.State = conditions.Working(v1alpha1.ReasonRunning, "resuming")
	}
	p.State.Message = fmt.Sprintf("%s %s: %s", kind, wanted.GetName(), p.State.Message)
	p.Current = wanted
	return false
}
