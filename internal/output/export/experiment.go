package export

import (
	"cmp"
	"fmt"
	"slices"

	"sigs.k8s.io/yaml"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/control/kinds"
)

// leastLevels of concurrency are what validation needs.
const leastLevels = 3

// writeExperiment returns the same question, with whole machines of the promising types as its workers.
func writeExperiment(p *plan) (string, error) {
	old, _ := p.object.(*v1alpha1.Experiment)
	switch {
	case len(p.list.WorthMeasuring) == 0:
		return "", fault.Invalidf("%s names no types to measure, since it has no fleet.catalogue to choose from, or its type was measured", kinds.Describe(p.object))
	case old == nil || old.Spec.Emulation == nil:
		return "", fault.Invalidf("%s has no emulation that says how to run the application; export the Experiment that its profile is from", kinds.Describe(p.object))
	}
	spec := old.Spec.DeepCopy()
	if p.Command != nil {
		spec.Emulation.Application.Command = p.Command
	}
	if p.Claim != "" {
		spec.Data = &v1alpha1.DataSource{PersistentVolumeClaim: v1alpha1.ObjectName(p.Claim)}
	}
	p.note(spec.Data == nil && p.usesFiles(), "Put the application's files on a claim and give --claim, or name them in spec.data")
	p.setWorkers(&spec.Emulation.Workers)
	fleet := spec.Simulation.Fleet
	// The shapes that those types were measured on are gone.
	fleet.Catalogue.MeasuredOn, fleet.VMTypes = "", slices.DeleteFunc(fleet.VMTypes, func(t v1alpha1.VMType) bool { return t.Shape != "" })
	p.answer = "measuring the types that may be cheapest, after the answer " + p.answer
	text, err := yaml.Marshal(spec)
	if err != nil {
		return "", err
	}
	var plain fields
	if err := yaml.Unmarshal(text, &plain); err != nil {
		return "", err
	}
	return p.documents(p.newObject(v1alpha1.GroupVersion.String(), "Experiment", label(p.name, "types"), true, plain))
}

func (p *plan) setWorkers(workers *v1alpha1.Workers) {
	provider, what := v1alpha1.ProviderPod, "an image that holds your program"
	if p.list.Cloud == v1alpha1.CloudKubeVirt {
		provider, what = v1alpha1.ProviderKubeVirt, "a containerDisk that holds your program"
	}
	if workers.Provider != provider {
		*workers = v1alpha1.Workers{Provider: provider, StartTimeout: workers.StartTimeout}
	}
	if workers.VM == nil {
		workers.Image = p.image(provider, what)
	}
	workers.Shapes = nil
	for _, t := range p.list.WorthMeasuring {
		shape := v1alpha1.Shape{Name: cmp.Or(t.InstanceType, t.Name), MaxConcurrency: max(t.TasksPerVM, leastLevels)}
		if provider == v1alpha1.ProviderKubeVirt {
			shape.Instancetype = &v1alpha1.Instancetype{Name: v1alpha1.ObjectName(shape.Name)}
		} else {
			shape.CPU, shape.Memory = float64(t.UsableMilliCPU)/1000, v1alpha1.MemorySize(fmt.Sprintf("%dMi", min(t.UsableMiB, 999_999)))
			shape.NodeSelector = map[string]string{instanceTypeLabel: string(shape.Name)}
		}
		workers.Shapes = append(workers.Shapes, shape)
	}
	p.note(provider == v1alpha1.ProviderPod, "Each worker takes a whole node, so the cluster must have or start as many of each type as the sweep has workers")
}
