package pipeline

import (
	"fmt"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/control/conditions"
	"emusim.io/emusim/internal/control/kinds"
	"emusim.io/emusim/internal/worker/provider"
)

// awaitEmulation returns the run if it exists, finished or not. The label begins each of its warnings.
func (p *planner) awaitEmulation(role, label string, stage v1alpha1.Stage, spec v1alpha1.EmulationRunSpec, round int32) (*v1alpha1.EmulationRun, bool) {
	wanted := &v1alpha1.EmulationRun{Spec: spec}
	wanted.Spec.RunOptions = p.spec.RunOptions
	run := p.findEmulation(wanted, role, spec, round)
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

func (p *planner) findEmulation(wanted *v1alpha1.EmulationRun, role string, spec v1alpha1.EmulationRunSpec, round int32) *v1alpha1.EmulationRun {
	run, _ := p.find(wanted, identity{role, spec, timingOf(spec), []string{p.digests.Application, fmt.Sprint(round)}}).(*v1alpha1.EmulationRun)
	return run
}

func (p *planner) awaitSimulation(role string, spec v1alpha1.SimulationRunSpec, digest string) (*v1alpha1.SimulationRun, bool) {
	wanted := &v1alpha1.SimulationRun{Spec: spec}
	// A run that is made anew under the same name is an edit, as a changed file is.
	for _, name := range References(&spec.Simulation) {
		if source := p.runs.Emulation(string(name)); source != nil {
			digest += string(source.UID)
		}
	}
	wanted.Spec.RunOptions = p.spec.RunOptions
	run, _ := p.find(wanted, identity{role, spec, spec, []string{digest}}).(*v1alpha1.SimulationRun)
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
