package pipeline

import (
	"cmp"
	"fmt"
	"slices"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/data/workload"
	"emusim.io/emusim/internal/model/profile"
)

// sampledRounds average the items of a live load that a sample has not seen.
const sampledRounds = 30

// verdict is the latest validation of one profile. Its label is empty for the simulation's own.
type verdict struct {
	label  string
	result *v1alpha1.ValidationResult
}

func typeLabel(t v1alpha1.VMType) string { return fmt.Sprintf("VM type %s: ", t.Name) }

// validateGiven validates the profiles that the spec brings along.
func (p *planner) validateGiven() bool {
	if p.spec.Emulation == nil && p.spec.Simulation.Profile != nil && p.validate("", p.settings(), nil, p.digests.Profile, 1) == nil {
		return false
	}
	for _, t := range typesOf(p.spec.Simulation) {
		if t.Profile != nil && p.validate(typeLabel(t), profile.OfType(*t.Profile, p.settings()), nil, p.digests.Simulation, 1) == nil {
			return false
		}
	}
	return true
}

// validate returns nil until the result is there. The status gets the worst of all profiles so far.
func (p *planner) validate(label string, used v1alpha1.Profile, measured *v1alpha1.LoadResult, digest string, round int32) *v1alpha1.ValidationResult {
	used.Noise = ""
	spec := v1alpha1.SimulationRunSpec{Validation: &v1alpha1.ProfileValidation{MaxError: p.spec.Validation.MaxError}}
	if measured != nil {
		spec.Simulation, spec.Validation.Measured = simulationOf(*p.spec.Validation.Live), &measured.Measured
		if profile.IsSampled(used.Tasks) {
			spec.Rounds = sampledRounds
		}
	}
	spec.Profile = &used
	run, ok := p.awaitSimulation("validate", spec, digest)
	if !ok {
		return nil
	}
	// The run's warnings are about a simulation that the user did not ask for.
	latest := verdict{label, run.Status.Validation.DeepCopy()}
	latest.result.Rounds = round
	p.verdicts = append(slices.DeleteFunc(p.verdicts, func(v verdict) bool { return v.label == label }), latest)

	worst := slices.MaxFunc(p.verdicts, func(a, b verdict) int {
		if a.result.Passed != b.result.Passed && a.result.Passed {
			return -1
		} else if a.result.Passed != b.result.Passed {
			return 1
		}
		return cmp.Compare(a.result.Error, b.result.Error)
	})
	p.Status.Validation = worst.result.DeepCopy()
	p.Status.Validation.Message = worst.label + worst.result.Message
	return latest.result
}

// warnOfTwoLevels goes by the latest validations alone, since a later round may have measured a third level.
func (p *planner) warnOfTwoLevels() {
	if slices.ContainsFunc(p.verdicts, func(v verdict) bool { return profile.HasTwoLevels(v.result.Checks) }) {
		p.warn(profile.TwoLevelsWarning)
	}
}

// validationsOf returns those of the profiles that a fleet of a type uses. A mix has no type, and uses all.
func (p *planner) validationsOf(vmType v1alpha1.Name) (relevant []*v1alpha1.ValidationResult) {
	types := typesOf(p.spec.Simulation)
	i, label := slices.IndexFunc(types, func(t v1alpha1.VMType) bool { return t.Name == vmType }), ""
	if i >= 0 {
		if shape := p.shapeFor(types[i]); shape != nil {
			label = shapeLabel(shape.Name)
		} else if types[i].Profile != nil {
			label = typeLabel(types[i])
		}
	}
	for _, v := range p.verdicts {
		if i < 0 || v.label == label {
			relevant = append(relevant, v.result)
		}
	}
	return relevant
}

// simulationOf returns the simulation of the very requests that a live load sends, on the same fleet.
func simulationOf(live v1alpha1.LiveLoad) v1alpha1.Simulation {
	return v1alpha1.Simulation{
		Workload: workload.OfLive(live),
		Fleet:    &v1alpha1.Fleet{Sizes: []int32{live.Workers}, MaxTasksPerVM: live.MaxTasksPerVM, WhenFull: live.WhenFull},
		Duration: live.Duration, Rounds: 1, Seed: live.Seed,
	}
}
