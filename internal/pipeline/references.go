package pipeline

import (
	"fmt"
	"slices"
	"strings"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/state"
)

// maxQuoted bounds the warnings that one run repeats of another.
const maxQuoted = 1000

// References lists the EmulationRuns that a simulation takes its profile or boot times from.
func References(simulation *v1alpha1.Simulation) []v1alpha1.ObjectName {
	names := bootTimeSources(simulation)
	if simulation != nil && simulation.Profile != nil && simulation.Profile.EmulationRun != "" {
		names = append(names, simulation.Profile.EmulationRun)
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// Resolve fills in, in place, what a simulation takes from other runs. It returns nil when it has
// all, and otherwise why not. find returns nil for an unknown name.
func Resolve(simulation *v1alpha1.Simulation, find func(name string) *v1alpha1.EmulationRun) *state.State {
	if profile := simulation.Profile; profile != nil && profile.EmulationRun != "" {
		name := string(profile.EmulationRun)
		var why state.State
		if profile.Samples, why = ReferencedSamples(name, find(name)); profile.Samples == nil {
			return &why
		}
	}
	return resolveBootTimes(simulation, find)
}

// InheritedDoubts repeats the warnings of the runs that a simulation rests on.
func InheritedDoubts(simulation *v1alpha1.Simulation, find func(name string) *v1alpha1.EmulationRun) (doubts []string) {
	for _, name := range References(simulation) {
		if run := find(string(name)); run != nil && len(run.Status.Warnings) > 0 {
			doubts = append(doubts, fmt.Sprintf("this rests on EmulationRun %s, which warns: %s", name, state.Shorten(strings.Join(run.Status.Warnings, "; "), maxQuoted)))
		}
	}
	return doubts
}

// ReferencedSamples returns the samples of a run that a spec names, which is nil if it does not
// exist. When there are none yet, the state says why.
func ReferencedSamples(name string, run *v1alpha1.EmulationRun) ([]v1alpha1.Sample, state.State) {
	if run == nil {
		return nil, state.Working(v1alpha1.ReasonWaitingForInput, "EmulationRun %s does not exist", name)
	}
	switch current := state.Of(run.Status.RunStatus); {
	case current.Completed() && len(run.Status.Samples) > 0:
		return run.Status.Samples, current
	case current.Completed():
		return nil, state.Blocked(v1alpha1.ReasonInvalidInput, "EmulationRun %s measured no profile", name)
	case current.Condition == v1alpha1.ConditionStalled:
		return nil, state.Blocked(v1alpha1.ReasonInvalidInput, "EmulationRun %s has no profile: %s", name, current.Message)
	}
	return nil, state.Working(v1alpha1.ReasonQueued, "waiting for EmulationRun %s to finish", name)
}
