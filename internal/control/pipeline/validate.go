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
	label     string
	result    *v1alpha1.ValidationResult
	twoLevels bool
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
	// Its other warnings are about a simulation that the user did not ask for.
	latest := verdict{label, run.Status.Validation.DeepCopy(), slices.Contains(run.Status.Warnings, profile.TwoLevelsWarning)}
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
	p.Status.Warnings = slices.DeleteFunc(p.Status.Warnings, func(w string) bool { return w == profile.TwoLevelsWarning })
	if slices.ContainsFunc(p.verdicts, func(v verdict) bool { return v.twoLevels }) {
		p.warn(profile.TwoLevelsWarning)
	}
	return latest.result
}

// validated reports whether all profiles passed, and those of the recommended fleet were tested as it uses them.
func (p *planner) validated() bool {
	result := p.Status.SimulationResult
	if result.Validation == nil || !result.Validation.Passed {
		return false
	}
	relevant := p.verdicts
	for _, t := range typesOf(p.spec.Simulation) {
		label := ""
		if shape := p.shapeFor(t); shape != nil {
			label = shapeLabel(shape.Name)
		} else if t.Profile != nil {
			label = typeLabel(t)
		}
		if t.Name == result.Recommendation.VMType {
			relevant = slices.DeleteFunc(slices.Clone(relevant), func(v verdict) bool { return v.label != label })
		}
	}
	return !slices.ContainsFunc(relevant, func(v verdict) bool {
		result.Validation = v.result
		return !profile.ValidationCovers(result, *p.spec.Simulation)
	})
}

// simulationOf returns the simulation of the very requests that a live load sends, on the same fleet.
func simulationOf(live v1alpha1.LiveLoad) v1alpha1.Simulation {
	return v1alpha1.Simulation{
		Workload: workload.OfLive(live),
		Fleet:    &v1alpha1.Fleet{Sizes: []int32{live.Workers}, MaxTasksPerVM: live.MaxTasksPerVM, WhenFull: live.WhenFull},
		Duration: live.Duration, Rounds: 1, Seed: live.Seed,
	}
}
