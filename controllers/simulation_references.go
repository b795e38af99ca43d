package controllers

import (
	"context"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/controllers/internal/build"
	"emusim.io/emusim/internal/control/exchange"
	"emusim.io/emusim/internal/control/pipeline"
)

// emulationsOf finds the runs in a namespace. The cache fails only for want of an object.
func (r simulations) emulationsOf(ctx context.Context, namespace string) func(string) *v1alpha1.EmulationRun {
	return func(name string) *v1alpha1.EmulationRun {
		run, _ := find[v1alpha1.EmulationRun](ctx, r, namespace, name)
		return run
	}
}

// simulatedSpec returns the spec that a run's answers are to be read by. Where boot times were
// resolved, that is the one that its Jobs were given, whatever has become of their source since.
func (r simulations) simulatedSpec(ctx context.Context, run *v1alpha1.SimulationRun, b build.Run) (v1alpha1.SimulationRunSpec, error) {
	if len(pipeline.References(&run.Spec.Simulation)) == 0 {
		return run.Spec, nil
	}
	input, err := r.configMap(ctx, b, build.Input)
	if input == nil {
		// There are no answers yet, or those of a restored run that has finished.
		spec := *run.Spec.DeepCopy()
		pipeline.Resolve(&spec.Simulation, r.emulationsOf(ctx, run.Namespace))
		return spec, err
	}
	return exchange.Decode[v1alpha1.SimulationRunSpec](input.Data[exchange.SpecKey])
}
