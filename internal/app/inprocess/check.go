package inprocess

import (
	"errors"
	"fmt"
	"io/fs"
	"slices"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/emulator"
	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/control/kinds"
	"emusim.io/emusim/internal/control/pipeline"
	"emusim.io/emusim/simulator"
)

// needs is what an object of any kind asks for.
type needs struct {
	emulations []v1alpha1.EmulationRunSpec
	simulation *v1alpha1.Simulation
	references []v1alpha1.ObjectName
}

func needsOf(object kinds.Object) needs {
	var n needs
	switch o := object.(type) {
	case *v1alpha1.EmulationRun:
		n.emulations = []v1alpha1.EmulationRunSpec{o.Spec}
	case *v1alpha1.SimulationRun:
		n.simulation = &o.Spec.Simulation
	case *v1alpha1.Experiment:
		n.simulation = pipeline.WithShapes(o.Spec.Simulation, o.Spec.Emulation)
		if emulation := o.Spec.Emulation; emulation != nil {
			for _, shape := range pipeline.Shapes(*emulation) {
				n.emulations = append(n.emulations, v1alpha1.EmulationRunSpec{Emulation: shape.Emulation})
			}
		}
		if live := o.Spec.Validation.Live; live != nil {
			n.emulations = append(n.emulations, v1alpha1.EmulationRunSpec{Emulation: n.emulations[0].Emulation, Load: live})
		}
		if baseline := o.Spec.Regression.Baseline; baseline != "" {
			n.references = append(n.references, baseline)
		}
	}
	n.references = append(n.references, pipeline.References(n.simulation)...)
	return n
}

// CheckFiles reads everything that an object names, and reports what would stop it anywhere.
func CheckFiles(object kinds.Object, files fs.FS) error {
	if experiment, ok := object.(*v1alpha1.Experiment); ok {
		if err := pipeline.Check(experiment.Spec); err != nil {
			return err
		}
	}
	n := needsOf(object)
	for _, spec := range n.emulations {
		if err := emulator.Check(spec, files); err != nil {
			return err
		}
	}
	var err error
	switch {
	case n.simulation == nil:
	case len(n.emulations) > 0 || awaitsProfile(n.simulation):
		_, err = simulator.New(v1alpha1.SimulationRunSpec{Simulation: *n.simulation}, simulator.Options{Files: files, Model: unmeasured{}})
	default:
		_, err = simulator.New(v1alpha1.SimulationRunSpec{Simulation: *n.simulation}, simulator.Options{Files: files})
	}
	return err
}

// awaitsProfile reports whether a simulation takes a profile from an EmulationRun.
func awaitsProfile(simulation *v1alpha1.Simulation) bool {
	return simulation.Profile != nil && simulation.Profile.EmulationRun != "" ||
		simulation.Fleet != nil && slices.ContainsFunc(simulation.Fleet.VMTypes, func(t v1alpha1.VMType) bool { return t.Profile != nil && t.Profile.EmulationRun != "" })
}

// unmeasured stands for a profile that is yet to be measured, so that all else can be checked.
type unmeasured struct{}

func (unmeasured) Predict(int, int) (simulator.Prediction, error) {
	return simulator.Prediction{}, errors.New("the profile is yet to be measured")
}

// Check reports what would stop any of the objects on this machine, before the first is started.
func (r *Runner) Check(objects []kinds.Object) error {
	earlier := map[string]bool{}
	for i, object := range objects {
		var problems []error
		// A SimulationRun reads its files before it starts anything, and a large trace is best read once.
		if _, simulation := object.(*v1alpha1.SimulationRun); i > 0 || !simulation {
			problems = append(problems, CheckFiles(object, r.Files))
		}
		n := needsOf(object)
		if kinds.OptionsOf(object).Suspend {
			problems = append(problems, fault.Invalidf("spec.suspend is set, so there is nothing to run"))
		}
		// From the last, since a live load has the most workers.
		for _, spec := range slices.Backward(n.emulations) {
			if err := emulator.CheckLocal(spec); err != nil {
				problems = append(problems, err)
				break
			}
		}
		for _, name := range n.references {
			if !earlier[string(name)] && r.emulations[string(name)] == nil {
				problems = append(problems, fault.Invalidf("EmulationRun %s is unknown; put it earlier in the file, or pass its saved result with --with", name))
			}
		}
		if err := errors.Join(problems...); err != nil {
			return fmt.Errorf("%s: %w", kinds.Describe(object), err)
		}
		if _, emulation := object.(*v1alpha1.EmulationRun); emulation {
			earlier[object.GetName()] = true
		}
	}
	return nil
}
