package pipeline

import (
	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/state"
)

// bootTimeSources lists the EmulationRuns that a simulation takes boot times from.
func bootTimeSources(simulation *v1alpha1.Simulation) (names []v1alpha1.ObjectName) {
	if simulation == nil || simulation.Fleet == nil {
		return nil
	}
	for _, vmType := range simulation.Fleet.VMTypes {
		if vmType.BootTimeFrom != nil {
			names = append(names, vmType.BootTimeFrom.EmulationRun)
		}
	}
	return names
}

// resolveBootTimes gives each VM type that refers to a churn run the boot times of that run, in place.
// It returns nil when all have theirs, and otherwise why one has none. find returns nil for an unknown name.
func resolveBootTimes(simulation *v1alpha1.Simulation, find func(name string) *v1alpha1.EmulationRun) *state.State {
	if simulation.Fleet == nil {
		return nil
	}
	for i := range simulation.Fleet.VMTypes {
		vmType := &simulation.Fleet.VMTypes[i]
		if vmType.BootTimeFrom == nil {
			continue
		}
		name := string(vmType.BootTimeFrom.EmulationRun)
		run := find(name)
		if run == nil {
			return new(state.Working(v1alpha1.ReasonWaitingForInput, "EmulationRun %s does not exist", name))
		}
		switch current := state.Of(run.Status.RunStatus); {
		case current.Completed() && run.Status.Churn != nil && len(run.Status.Churn.BootSeconds) > 0:
			vmType.BootTime = &v1alpha1.Distribution{Empirical: &v1alpha1.Empirical{Values: run.Status.Churn.BootSeconds}}
		case current.Completed() || run.Spec.Churn == nil:
			return new(state.Blocked(v1alpha1.ReasonInvalidInput, "EmulationRun %s has no boot times, which take a churn run that boots a VM", name))
		case current.Condition == v1alpha1.ConditionStalled:
			return new(state.Blocked(v1alpha1.ReasonInvalidInput, "EmulationRun %s has no boot times: %s", name, current.Message))
		default:
			return new(state.Working(v1alpha1.ReasonQueued, "waiting for EmulationRun %s to finish", name))
		}
	}
	return nil
}
