// Package pipeline decides what an Experiment does next. The decision is a pure function of its
// spec and of the runs that exist, so the command line and the controller cannot disagree.
//
// A run is named by a hash of all that its result depends on. So an edit reruns exactly the stages
// whose inputs changed, and a restart finds its work again by asking the same question.
package pipeline

import (
	"slices"
	"time"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/control/conditions"
	"emusim.io/emusim/internal/control/kinds"
	"emusim.io/emusim/internal/model/profile"
)

// Runs finds the runs of a namespace by name. Each returns nil when there is none.
type Runs struct {
	Emulation  func(name string) *v1alpha1.EmulationRun
	Simulation func(name string) *v1alpha1.SimulationRun
}

// Plan is where an Experiment stands.
type Plan struct {
	// Status is whole, but for the conditions that State gives.
	Status v1alpha1.ExperimentStatus
	State  conditions.State
	// Current is the run that the Experiment waits for or has failed at, as it should be created.
	// It is nil when there is none.
	Current kinds.Object
}

// Next plans an Experiment, which must have its defaults.
func Next(experiment *v1alpha1.Experiment, digests Digests, runs Runs, now time.Time) Plan {
	p := &planner{experiment: experiment, spec: experiment.Spec, digests: digests, runs: runs}
	previous := experiment.Status.DeepCopy()
	p.Status.Conditions, p.Status.Regression, p.Status.History = previous.Conditions, previous.Regression, previous.History
	if p.profileAndValidate() && p.simulate() {
		p.conclude()
	}
	if p.spec.Suspend && !p.State.Final {
		p.State = conditions.Suspended()
	}
	if p.State.Final {
		p.Status.History = record(p.Status, p.State, int(p.spec.HistoryLimit), now)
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
}

func (p *planner) profileAndValidate() bool {
	if p.spec.Emulation == nil {
		given := p.spec.Simulation.Profile
		return given == nil || p.validate(*given, nil, 1)
	}
	first, ok := p.measure(*p.spec.Emulation.Sweep, 1)
	if !ok || !p.judgeRegression(first) {
		return false
	}
	if live := p.spec.Validation.Live; live != nil && !p.serveLive(*live) {
		return false
	}
	// What to measure next is decided with the default model, so that no edit of the simulation starts a worker.
	round := int32(1)
	for ; ; round++ {
		if !p.validate(v1alpha1.Profile{Samples: p.Status.Samples}, p.Status.Load, round) {
			return false
		}
		if p.Status.Validation.Passed || round >= p.spec.Validation.MaxRounds {
			break
		}
		sweep := *p.spec.Emulation.Sweep
		sweep.Parallelism, sweep.MaxParallelism = nil, 0
		if sweep.Cells = mostUseful(*p.Status.Validation, p.Status.Samples, p.spec.Validation.Live); len(sweep.Cells) == 0 {
			break
		}
		if _, ok := p.measure(sweep, round+1); !ok {
			return false
		}
	}
	if used := p.usedProfile(); used.Model == v1alpha1.ModelLinear || used.Work == v1alpha1.WorkFixedAtArrival {
		return p.validate(*used, p.Status.Load, round)
	}
	return true
}

// usedProfile returns the profile of the scenarios, or nil.
func (p *planner) usedProfile() *v1alpha1.Profile {
	var used *v1alpha1.Profile
	if p.spec.Simulation != nil {
		used = p.spec.Simulation.Profile.DeepCopy()
	}
	if p.spec.Emulation != nil {
		if used == nil {
			used = &v1alpha1.Profile{}
		}
		used.Samples = p.Status.Samples
	}
	return used
}

func (p *planner) measure(sweep v1alpha1.Sweep, round int32) (*v1alpha1.EmulationRun, bool) {
	spec := v1alpha1.EmulationRunSpec{Emulation: *p.spec.Emulation}
	spec.Sweep = &sweep
	run, ok := p.awaitEmulation("profile", v1alpha1.StageEmulating, spec, round)
	if run != nil {
		p.Status.Samples = profile.Merge(p.Status.Samples, run.Status.Samples)
	}
	return run, ok
}

func (p *planner) serveLive(load v1alpha1.LiveLoad) bool {
	spec := v1alpha1.EmulationRunSpec{Emulation: *p.spec.Emulation, Load: &load}
	spec.Sweep = nil
	run, ok := p.awaitEmulation("live", v1alpha1.StageValidating, spec, 1)
	if ok {
		p.Status.Load = run.Status.Load
	}
	return ok
}

func (p *planner) validate(used v1alpha1.Profile, measured *v1alpha1.LoadResult, round int32) bool {
	used.Noise = ""
	spec := v1alpha1.SimulationRunSpec{Validation: &v1alpha1.ProfileValidation{MaxError: p.spec.Validation.MaxError}}
	if measured != nil {
		spec.Simulation, spec.Validation.Measured = simulationOf(*p.spec.Validation.Live), &measured.Measured
	}
	spec.Profile = &used
	run, ok := p.awaitSimulation("validate", spec, p.digests.Profile)
	if ok {
		p.Status.Validation = run.Status.Validation.DeepCopy()
		p.Status.Validation.Rounds = round
		// Its other warnings are about a simulation that the user did not ask for.
		p.Status.Warnings = slices.DeleteFunc(p.Status.Warnings, func(w string) bool { return w == profile.TwoLevelsWarning })
		if slices.Contains(run.Status.Warnings, profile.TwoLevelsWarning) {
			p.warn(profile.TwoLevelsWarning)
		}
	}
	return ok
}

func (p *planner) simulate() bool {
	if p.spec.Simulation == nil {
		return true
	}
	spec := v1alpha1.SimulationRunSpec{Simulation: *p.spec.Simulation}
	spec.Profile = p.usedProfile()
	run, ok := p.awaitSimulation("simulate", spec, p.digests.Simulation)
	if ok {
		validation := p.Status.Validation
		p.Status.SimulationResult = *run.Status.SimulationResult.DeepCopy()
		p.Status.Validation = validation
		p.warn(run.Status.Warnings...)
	}
	return ok
}

func (p *planner) conclude() {
	if recommendation := p.Status.Recommendation; recommendation != nil {
		recommendation.Validated = profile.ValidationCovers(p.Status.SimulationResult, *p.spec.Simulation)
	}
	var gate *v1alpha1.RegressionResult
	if regression := p.Status.Regression; regression != nil && p.spec.Emulation == nil {
		p.Status.Regression = nil
	} else if regression != nil && p.spec.Regression.Fail {
		gate = regression
	} else if regression != nil && regression.Regressed {
		p.warn(regression.Message)
	}
	p.State = conditions.OfResults(p.Status.SimulationResult, gate)
}

func (p *planner) warn(warnings ...string) {
	for _, warning := range warnings {
		if !slices.Contains(p.Status.Warnings, warning) {
			p.Status.Warnings = append(p.Status.Warnings, warning)
		}
	}
}
