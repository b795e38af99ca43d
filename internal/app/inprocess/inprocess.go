// Package inprocess takes objects through their whole life in this process, as the controllers do in
// a cluster: workers are local processes, and shards are goroutines.
package inprocess

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"time"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/util/duration"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/emulator"
	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/control/conditions"
	"emusim.io/emusim/internal/control/kinds"
	"emusim.io/emusim/internal/control/pipeline"
	"emusim.io/emusim/simulator"
)

// Observer is told how the work goes.
type Observer interface {
	Progress(stage v1alpha1.Stage, done, total int, activity string)
	Log(message string)
}

// Runner runs objects one after another. A later one can refer to an earlier EmulationRun.
type Runner struct {
	Files        fs.FS
	AgentCommand []string
	OutputFolder string
	Threads      int
	Observer     Observer
	// SaveEvents, if set, is given the event record of a churn run as it grows.
	SaveEvents func(run *v1alpha1.EmulationRun, record []byte) error
	// Journal, if set, keeps what sweeps have measured, so that a run that did not end can go on.
	Journal *Journal

	emulations  map[string]*v1alpha1.EmulationRun
	simulations map[string]*v1alpha1.SimulationRun
}

// Remember makes a run known by its name.
func (r *Runner) Remember(object kinds.Object) {
	if r.emulations == nil {
		r.emulations, r.simulations = map[string]*v1alpha1.EmulationRun{}, map[string]*v1alpha1.SimulationRun{}
	}
	switch run := object.(type) {
	case *v1alpha1.EmulationRun:
		r.emulations[run.Name] = run
	case *v1alpha1.SimulationRun:
		r.simulations[run.Name] = run
	}
}

// Emulation returns the run of a name, or nil.
func (r *Runner) Emulation(name string) *v1alpha1.EmulationRun { return r.emulations[name] }

// Run replaces the object's status with that of a new run, and returns its final state.
func (r *Runner) Run(ctx context.Context, object kinds.Object) conditions.State {
	object.SetGeneration(max(object.GetGeneration(), 1))
	start := new(metav1.NewTime(time.Now().Truncate(time.Second)))
	status := kinds.RunStatusOf(object)
	var final conditions.State
	var err error
	switch o := object.(type) {
	case *v1alpha1.EmulationRun:
		o.Status = v1alpha1.EmulationRunStatus{}
		final, err = r.emulate(ctx, o)
	case *v1alpha1.SimulationRun:
		o.Status = v1alpha1.SimulationRunStatus{}
		final, err = r.simulate(ctx, o)
	case *v1alpha1.Experiment:
		o.Status = v1alpha1.ExperimentStatus{}
		final, err = r.experiment(ctx, o)
	}
	if err != nil && ctx.Err() != nil {
		err = fault.New(v1alpha1.ReasonInterrupted, "interrupted")
	}
	if err != nil {
		final = conditions.Failed(err)
	}
	status.StartTime = start
	final.Apply(status, object.GetGeneration(), time.Now())
	r.Remember(object)
	return final
}

func (r *Runner) track(status *v1alpha1.RunStatus, stage v1alpha1.Stage) func(done, total int, activity string) {
	status.Stage = stage
	return func(done, total int, activity string) {
		status.Progress = conditions.NewProgress(done, total)
		r.Observer.Progress(stage, done, total, activity)
	}
}

func (r *Runner) emulate(ctx context.Context, run *v1alpha1.EmulationRun) (conditions.State, error) {
	entry := r.Journal.open(run.Spec, r.Files, r.Observer.Log)
	save := func(result emulator.Result) error {
		entry.save(result)
		if r.SaveEvents == nil || result.EventRecord == nil {
			return nil
		}
		return r.SaveEvents(run, result.EventRecord)
	}
	progress, left := r.track(&run.Status.RunStatus, v1alpha1.StageEmulating), time.Duration(0)
	result, err := emulator.Run(ctx, run.Spec, emulator.Options{
		Files: r.Files, AgentCommand: r.AgentCommand, OutputFolder: r.OutputFolder, Checkpoint: save, Resume: entry.Result,
		Progress: func(done, total int, activity string) { progress(done, total, withTimeLeft(activity, left)) },
		TimeLeft: func(d time.Duration) { left = d }, Log: r.Observer.Log,
	})
	r.OutputFolder = "" // a later run would mix its tasks with this one's
	run.Status.EmulationResult, run.Status.Churn, run.Status.Warnings = result.EmulationResult, result.Churn, result.Warnings
	result.Warnings = entry.Warnings // those of the end follow from the rest, and would come twice
	return conditions.OfEmulation(result.EmulationResult, result.Churn), errors.Join(err, save(result))
}

func withTimeLeft(activity string, left time.Duration) string {
	if activity == "" || left == 0 {
		return activity
	}
	return fmt.Sprintf("%s; %s left", activity, duration.HumanDuration(left))
}

// timeLeft says nothing until there is a pace to go by.
func timeLeft(spent time.Duration, done, total int) string {
	if spent < 2*time.Second || 10*done < total || done == total {
		return ""
	}
	return fmt.Sprintf("about %s left", duration.HumanDuration(max(spent*time.Duration(total-done)/time.Duration(done), time.Second)))
}

func (r *Runner) simulate(ctx context.Context, run *v1alpha1.SimulationRun) (conditions.State, error) {
	spec := *run.Spec.DeepCopy()
	if why := pipeline.Resolve(&spec.Simulation, r.Emulation); why != nil {
		return *why, unresolved(*why)
	}
	progress := r.track(&run.Status.RunStatus, conditions.StageOf(spec))
	var start time.Time
	sim, err := simulator.New(spec, simulator.Options{
		Files: r.Files, Threads: r.Threads, Progress: func(done, total int) { progress(done, total, timeLeft(time.Since(start), done, total)) },
	})
	if err != nil {
		return conditions.State{}, err
	}
	start = time.Now()
	result, err := sim.Run(ctx)
	run.Status.SimulationResult, run.Status.Warnings = result.SimulationResult, slices.Concat(result.Warnings, pipeline.InheritedWarnings(&spec.Simulation, r.Emulation))
	return conditions.OfResults(result.SimulationResult, nil), err
}

func (r *Runner) experiment(ctx context.Context, experiment *v1alpha1.Experiment) (conditions.State, error) {
	digests, err := pipeline.DigestFiles(experiment.Spec, r.Files)
	if err != nil {
		return conditions.State{}, err
	}
	runs := pipeline.Runs{
		Emulation:  r.Emulation,
		Simulation: func(name string) *v1alpha1.SimulationRun { return r.simulations[name] },
	}
	for cause := ""; ; {
		plan := pipeline.Next(experiment, digests, runs, time.Now())
		experiment.Status = plan.Status
		switch {
		case plan.State.Final && !plan.State.Completed():
			plan.State.Message = cause // without the run's name, which means nothing here
			return plan.State, nil
		case plan.State.Final:
			return plan.State, nil
		case plan.Current == nil:
			return plan.State, unresolved(plan.State)
		}
		if plan.MeasuresMore != "" {
			r.Observer.Log("measuring more: " + plan.MeasuresMore)
		}
		cause = r.Run(ctx, plan.Current).Message
	}
}

func unresolved(why conditions.State) error {
	return fault.Invalidf("%s; put it earlier in the file, or pass its saved result with --with", why.Message)
}
