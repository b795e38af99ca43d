// Package pipeline decides what an Experiment does next. The decision is a pure function of its
// spec and of the runs that exist, so the command line and the controller cannot disagree.
//
// A run is named by a hash of all that its result depends on. So an edit reruns exactly the stages
// whose inputs changed, and a restart finds its work again by asking the same question.
package pipeline

import (
	"errors"
	"slices"
	"time"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/control/conditions"
	"emusim.io/emusim/internal/control/kinds"
	"emusim.io/emusim/internal/data/workload"
	"emusim.io/emusim/internal/model/profile"
)

// Runs finds the runs of a namespace by name. Each returns nil when there is none.
type Runs struct {
	Emulation  func(name string) *v1alpha1.EmulationRun
	Simulation func(name string) *v1alpha1.SimulationRun
	// Own holds the Experiment's runs, among which one may stand in for a run of another name. It may be empty.
	Own []kinds.Object
}

// Plan is where an Experiment stands.
type Plan struct {
	// Status is whole, but for the conditions that State gives.
	Status v1alpha1.ExperimentStatus
	State  conditions.State
	// Current is the run that the Experiment waits for or has failed at, as it should be created.
	// It is nil when there is none.
	Current kinds.Object
	// Marks holds, by name, the annotations that runs of earlier releases lack.
	Marks map[string]map[string]string
	// Resumed names the run whose cells the current one has yet to take over, if there is one.
	Resumed string
	// MeasuresMore says why the current run measures beyond the first sweep, if it does.
	MeasuresMore string
}

// Next plans an Experiment, which must have its defaults.
func Next(experiment *v1alpha1.Experiment, digests Digests, runs Runs, now time.Time) Plan {
	p := &planner{experiment: experiment, spec: experiment.Spec, digests: digests, runs: runs}
	previous := experiment.Status.DeepCopy()
	p.Status.Conditions, p.Status.Regression, p.Status.History = previous.Conditions, previous.Regression, previous.History
	p.Status.Reruns, p.Status.LastScheduleTime = reruns(previous.Reruns, experiment.Annotations[v1alpha1.RerunAnnotation]), previous.LastScheduleTime
	p.Status.Settled = previous.Settled
	p.Marks = map[string]map[string]string{}
	profiled := p.profileAndValidate()
	answered := profiled && p.simulateUntilSettled()
	p.warnOfTwoLevels()
	if answered {
		p.conclude()
	}
	if p.spec.Suspend && !p.State.Final {
		p.State = conditions.Suspended()
	}
	if p.State.Final {
		p.Status.History = record(p.Status, p.State, int(p.spec.HistoryLimit), now)
		p.Status.NextScheduleTime = p.nextTime(previous, now)
	}
	return p.Plan
}

// planner's steps report false when the Experiment cannot get past them yet.
type planner struct {
	Plan
	experiment *v1alpha1.Experiment
	spec       v1alpha1.ExperimentSpec
	digests    Digests
	runs       Runs
	verdicts   []verdict
	// measurements has one for each shape that has been begun.
	measurements []*measurement
}

// Check refuses what the schema cannot.
func Check(spec v1alpha1.ExperimentSpec) error {
	_, err := scheduleOf(spec)
	return errors.Join(err, CheckShapes(spec), checkItems(spec), checkSizes(spec))
}

// checkItems refuses at once what the simulator could only refuse after all the measuring.
func checkItems(spec v1alpha1.ExperimentSpec) error {
	if spec.Emulation == nil || spec.Emulation.Sweep == nil || spec.Emulation.Sweep.SampleItems > 0 || spec.Simulation == nil {
		return nil
	}
	for _, source := range spec.Simulation.Workload {
		if source.Items > 0 {
			return fault.Invalidf("workload %s: items needs a profile of single tasks; set emulation.sweep.sampleItems", source.Name)
		}
	}
	return nil
}

// checkSizes does the same for an order or a split.
func checkSizes(spec v1alpha1.ExperimentSpec) error {
	if spec.Emulation == nil || spec.Emulation.Sweep == nil || spec.Simulation == nil {
		return nil
	}
	application := spec.Emulation.Application
	sized := spec.Emulation.Sweep.SampleItems > 0 && (application.ItemSizes != nil || application.ItemFiles != nil)
	for _, source := range spec.Simulation.Workload {
		if !workload.IsPlain(source.Arrangement) && source.TaskTimes == nil && !sized {
			return fault.Invalidf("workload %s: order and split need sweep.sampleItems, and application.itemSizes or itemFiles", source.Name)
		}
	}
	return nil
}

func (p *planner) profileAndValidate() bool {
	if err := Check(p.spec); err != nil {
		p.State = conditions.Blocked(v1alpha1.ReasonInvalidInput, "%v", err)
		return false
	}
	if p.spec.Emulation != nil {
		for place, shape := range Shapes(*p.spec.Emulation) {
			p.measurements = append(p.measurements, &measurement{Shape: shape, place: place})
			if !p.profileShape(p.measurements[place]) {
				return false
			}
		}
	}
	return p.validateGiven()
}

// settings returns the simulation's profile as the spec has it, which may be empty.
func (p *planner) settings() v1alpha1.Profile {
	if p.spec.Simulation == nil || p.spec.Simulation.Profile == nil {
		return v1alpha1.Profile{}
	}
	return *p.spec.Simulation.Profile.DeepCopy()
}

// simulateUntilSettled gives the status the last simulation's result. An adaptive sweep may measure more in between.
func (p *planner) simulateUntilSettled() bool {
	if p.spec.Simulation == nil {
		return true
	}
	for {
		// A step that was taken once is followed whatever the simulation now says.
		next := p.takenStep()
		if next == nil {
			run, ok := p.awaitSimulation("simulate", v1alpha1.SimulationRunSpec{Simulation: p.withProfiles()}, p.digests.Simulation)
			if !ok {
				return false
			}
			next = p.nextStep(run.Status.SimulationResult)
			if next == nil {
				p.adopt(run.Status)
				return true
			}
		}
		if !p.take(*next) {
			return false
		}
	}
}

func (p *planner) adopt(simulated v1alpha1.SimulationRunStatus) {
	validation := p.Status.Validation
	p.Status.SimulationResult = *simulated.SimulationResult.DeepCopy()
	p.Status.Validation = validation
	p.warn(simulated.Warnings...)
}

func (p *planner) conclude() {
	if recommendation := p.Status.Recommendation; recommendation != nil {
		profile.MarkValidated(p.Status.SimulationResult, *p.spec.Simulation, p.validationsOf(recommendation.VMType)...)
	}
	p.State = conditions.OfResults(p.Status.SimulationResult, p.gate())
}

func (p *planner) warn(warnings ...string) {
	for _, warning := range warnings {
		if !slices.Contains(p.Status.Warnings, warning) {
			p.Status.Warnings = append(p.Status.Warnings, warning)
		}
	}
}
