package pipeline

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"time"

	"k8s.io/apimachinery/pkg/api/resource"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/worker/provider"
)

// Shape is the emulation of one kind of worker.
type Shape struct {
	// Name is empty where the Experiment lists no shapes.
	Name v1alpha1.Name
	v1alpha1.Emulation
}

// Shapes returns what an Experiment emulates, in order. Each shape gets an equal part of the budget.
func Shapes(emulation v1alpha1.Emulation) (shapes []Shape) {
	listed := emulation.Workers.Shapes
	if len(listed) == 0 {
		return []Shape{{Emulation: emulation}}
	}
	for _, shape := range listed {
		own := emulation.DeepCopy()
		workers, sweep := &own.Workers, own.Sweep
		if workers.Shapes = nil; shape.CPU > 0 {
			workers.CPU = resource.NewMilliQuantity(int64(math.Round(1000*shape.CPU)), resource.DecimalSI)
		}
		if shape.Memory != "" {
			workers.Memory = new(resource.MustParse(string(shape.Memory)))
		}
		if shape.Instancetype != nil {
			workers.VM = cmp.Or(workers.VM, &v1alpha1.VM{})
			// A run with an instance type is admitted only with the defaults here.
			workers.VM.Instancetype, workers.CPU, workers.Memory = shape.Instancetype, new(resource.MustParse("1")), new(resource.MustParse("1Gi"))
		}
		if shape.NodeSelector != nil {
			workers.NodeSelector = shape.NodeSelector
		}
		sweep.MaxConcurrency = cmp.Or(shape.MaxConcurrency, sweep.MaxConcurrency)
		if sweep.Budget != "" {
			sweep.Budget = budgetOf(sweep.Budget.Value() / time.Duration(len(listed)))
		}
		shapes = append(shapes, Shape{shape.Name, *own})
	}
	return shapes
}

// CheckShapes refuses an Experiment whose shapes cannot be run, or do not match its VM types.
func CheckShapes(spec v1alpha1.ExperimentSpec) error {
	if spec.Emulation == nil {
		return nil
	}
	workers := spec.Emulation.Workers
	var names []string
	for _, shape := range workers.Shapes {
		switch isVM := workers.Provider == v1alpha1.ProviderKubeVirt; {
		case (isVM || workers.DedicatedCPUs) && shape.CPU != math.Trunc(shape.CPU):
			return fault.Invalidf("shape %s: cpu must be a whole number for VMs and for dedicatedCPUs", shape.Name)
		case !isVM && shape.Instancetype != nil:
			return fault.Invalidf("shape %s: instancetype needs the provider KubeVirt", shape.Name)
		case (shape.Instancetype != nil || provider.SizedByCluster(workers)) && (shape.CPU > 0 || shape.Memory != ""):
			return fault.Invalidf("shape %s: an instancetype or a pattern gives the workers their size, so leave out cpu and memory", shape.Name)
		}
		names = append(names, string(shape.Name))
	}
	if spec.Simulation == nil || spec.Simulation.Fleet == nil {
		return nil
	}
	hasList := spec.Simulation.Fleet.Catalogue != nil
	if len(names) > 1 && len(spec.Simulation.Fleet.VMTypes) == 0 && !hasList {
		return fault.Invalidf("to compare the shapes, give each a VM type of its name in simulation.fleet.vmTypes: %s", strings.Join(names, ", "))
	}
	for _, t := range spec.Simulation.Fleet.VMTypes {
		switch known := slices.Contains(names, string(shapeOf(t))); {
		case t.Profile != nil && t.Shape != "":
			return fault.Invalidf("VM type %s has both a shape and a profile of its own; leave one out", t.Name)
		case t.Shape != "" && len(names) == 0:
			return fault.Invalidf("VM type %s has the shape %s, and emulation.workers has no shapes", t.Name, t.Shape)
		case !known && t.Profile == nil && len(names) > 0 && (!hasList || t.Shape != ""):
			return fault.Invalidf("VM type %s has no profile; set its shape to one of %s", t.Name, strings.Join(names, ", "))
		}
	}
	return nil
}

func shapeOf(t v1alpha1.VMType) v1alpha1.Name { return cmp.Or(t.Shape, t.Name) }

// WithShapes returns a copy of a simulation, in which each shape is the catalogue's type of its name. Both may be nil.
func WithShapes(simulation *v1alpha1.Simulation, emulation *v1alpha1.Emulation) *v1alpha1.Simulation {
	simulation = simulation.DeepCopy()
	if simulation == nil || emulation == nil || simulation.Fleet == nil || simulation.Fleet.Catalogue == nil {
		return simulation
	}
	for _, shape := range emulation.Workers.Shapes {
		if f := simulation.Fleet; !slices.ContainsFunc(f.VMTypes, func(t v1alpha1.VMType) bool { return shapeOf(t) == shape.Name }) {
			f.VMTypes = append(f.VMTypes, v1alpha1.VMType{Name: shape.Name, Cores: 1, Speed: 1, Plan: v1alpha1.PlanOnDemand})
		}
	}
	return simulation
}

// withProfiles returns the simulation as it is run, with what was measured in place.
func (p *planner) withProfiles() v1alpha1.Simulation {
	simulation := *WithShapes(p.spec.Simulation, p.spec.Emulation)
	types := typesOf(&simulation)
	if p.spec.Emulation != nil && (len(p.Status.Shapes) == 0 || len(types) == 0) {
		simulation.Profile = new(p.settings())
		simulation.Profile.Samples, simulation.Profile.Tasks = p.Status.Samples, p.Status.Tasks
	}
	for i := range types {
		if shape := p.shapeFor(types[i]); shape != nil {
			types[i].Profile = &v1alpha1.TypeProfile{Samples: shape.Samples, Tasks: shape.Tasks}
		}
	}
	return simulation
}

// shapeFor returns the shape whose profile a type takes, or nil.
func (p *planner) shapeFor(t v1alpha1.VMType) *v1alpha1.ShapeResult {
	i := slices.IndexFunc(p.Status.Shapes, func(s v1alpha1.ShapeResult) bool { return s.Name == shapeOf(t) })
	if i < 0 || t.Profile != nil {
		return nil
	}
	return &p.Status.Shapes[i]
}

// typesOf returns the very VM types of a simulation, which may be nil.
func typesOf(simulation *v1alpha1.Simulation) []v1alpha1.VMType {
	if simulation == nil || simulation.Fleet == nil {
		return nil
	}
	return simulation.Fleet.VMTypes
}
