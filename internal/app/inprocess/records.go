package inprocess

import (
	"context"
	"io"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/control/kinds"
	"emusim.io/emusim/internal/control/pipeline"
	"emusim.io/emusim/simulator"
)

// SimulatesFleet reports whether an object has requests and leases to record.
func SimulatesFleet(object kinds.Object) bool {
	simulation := needsOf(object).simulation
	return simulation != nil && simulation.Fleet != nil
}

// WriteRecords writes the first round of each scenario of an object that this Runner has finished.
func (r *Runner) WriteRecords(ctx context.Context, object kinds.Object, requests, leases io.Writer) error {
	// An Experiment's scenarios are those of its last SimulationRun.
	name := object.GetName()
	for _, reference := range kinds.StatusOf(object).Runs {
		if reference.Kind == "SimulationRun" {
			name = reference.Name
		}
	}
	run := r.simulations[name]
	spec := v1alpha1.SimulationRunSpec{Simulation: *run.Spec.Simulation.DeepCopy()}
	pipeline.Resolve(&spec.Simulation, r.Emulation) // the run has found all that it names
	sim, err := simulator.New(spec, simulator.Options{Files: r.Files})
	if err != nil {
		return err
	}
	return sim.WriteRecords(ctx, run.Status.Scenarios, requests, leases)
}
