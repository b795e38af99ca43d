package pipeline

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/text"
	"emusim.io/emusim/internal/control/conditions"
)

// maxQuoted bounds the warnings that one run repeats of another.
const maxQuoted = 1000

// References lists the EmulationRuns that a simulation takes its profile or boot times from.
func References(simulation *v1alpha1.Simulation) (names []v1alpha1.ObjectName) {
	if simulation == nil {
		return nil
	}
	if simulation.Profile != nil && simulation.Profile.EmulationRun != "" {
		names = append(names, simulation.Profile.EmulationRun)
	}
	for _, vmType := range typesOf(simulation) {
		if vmType.Profile != nil && vmType.Profile.EmulationRun != "" {
			names = append(names, vmType.Profile.EmulationRun)
		}
		if vmType.BootTimeFrom != nil {
			names = append(names, vmType.BootTimeFrom.EmulationRun)
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// Resolve fills in, in place, what a simulation takes from other runs. It returns nil when it has
// all, and otherwise why not. find returns nil for an unknown name.
func Resolve(simulation *v1alpha1.Simulation, find func(name string) *v1alpha1.EmulationRun) (why *conditions.State) {
	profileOf := func(name v1alpha1.ObjectName) ([]v1alpha1.Sample, *v1alpha1.TaskProfile) {
		run := find(string(name))
		samples, state := ReferencedSamples(string(name), run)
		if samples == nil {
			why = cmp.Or(why, &state)
			return nil, nil
		}
		return samples, run.Status.Tasks
	}
	if profile := simulation.Profile; profile != nil && profile.EmulationRun != "" {
		profile.Samples, profile.Tasks = profileOf(profile.EmulationRun)
	}
	types := typesOf(simulation)
	for i := range types {
		if profile := types[i].Profile; profile != nil && profile.EmulationRun != "" {
			profile.Samples, profile.Tasks = profileOf(profile.EmulationRun)
		}
		if types[i].BootTimeFrom != nil {
			why = cmp.Or(why, resolveBootTimes(&types[i], find))
		}
	}
	return why
}

func resolveBootTimes(vmType *v1alpha1.VMType, find func(name string) *v1alpha1.EmulationRun) *conditions.State {
	name := string(vmType.BootTimeFrom.EmulationRun)
	run := find(name)
	switch why := unfinished(name, run, "boot times"); {
	case run != nil && run.Spec.Churn == nil, why == nil && (run.Status.Churn == nil || len(run.Status.Churn.BootSeconds) == 0):
		return new(conditions.Blocked(v1alpha1.ReasonInvalidInput, "EmulationRun %s has no boot times; only a churn run that boots a VM measures them", name))
	case why != nil:
		return why
	}
	vmType.BootTime = &v1alpha1.Distribution{Empirical: &v1alpha1.Empirical{Values: run.Status.Churn.BootSeconds}}
	return nil
}

// InheritedWarnings repeats the warnings of the runs that a simulation rests on.
func InheritedWarnings(simulation *v1alpha1.Simulation, find func(name string) *v1alpha1.EmulationRun) (warnings []string) {
	for _, name := range References(simulation) {
		if run := find(string(name)); run != nil && len(run.Status.Warnings) > 0 {
			warnings = append(warnings, fmt.Sprintf("this result uses EmulationRun %s, which warns: %s", name, text.Shorten(strings.Join(run.Status.Warnings, "; "), maxQuoted)))
		}
	}
	return warnings
}

// ReferencedSamples returns the samples of a run that a spec names, which is nil if it does not
// exist. When there are none yet, the state says why.
func ReferencedSamples(name string, run *v1alpha1.EmulationRun) ([]v1alpha1.Sample, conditions.State) {
	if why := unfinished(name, run, "profile"); why != nil {
		return nil, *why
	}
	if len(run.Status.Samples) == 0 {
		return nil, conditions.Blocked(v1alpha1.ReasonInvalidInput, "EmulationRun %s measured no profile", name)
	}
	return run.Status.Samples, conditions.Of(run.Status.RunStatus)
}

// unfinished says why a run cannot give what is wanted of it, and is nil once it has completed.
func unfinished(name string, run *v1alpha1.EmulationRun, wanted string) *conditions.State {
	if run == nil {
		return new(conditions.Working(v1alpha1.ReasonWaitingForInput, "EmulationRun %s does not exist", name))
	}
	switch current := conditions.Of(run.Status.RunStatus); {
	case current.Completed():
		return nil
	case current.Condition == v1alpha1.ConditionStalled:
		return new(conditions.Blocked(v1alpha1.ReasonInvalidInput, "EmulationRun %s has no %s: %s", name, wanted, current.Message))
	}
	return new(conditions.Working(v1alpha1.ReasonQueued, "waiting for EmulationRun %s to finish", name))
}
