package files

import (
	"path"
	"slices"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/data/loadseries"
	"emusim.io/emusim/internal/data/workload"
)

// cleaned leaves out the paths that are not set.
func cleaned[P ~string](paths []P) (clean []string) {
	for _, name := range paths {
		if name != "" {
			clean = append(clean, path.Clean(string(name)))
		}
	}
	return clean
}

// Inputs lists the paths that are sent to every task.
func Inputs(application v1alpha1.Application) []string { return cleaned(application.Inputs) }

// Common lists the paths that every task finds in its folder.
func Common(application v1alpha1.Application) []string {
	return append(Inputs(application), cleaned(application.SharedInputs)...)
}

// IsCommon reports whether every task finds a clean path in its folder.
func IsCommon(application v1alpha1.Application, name string) bool {
	return slices.ContainsFunc(Common(application), func(input string) bool { return Holds(input, name) })
}

// OfApplication lists the paths that an application names. For the files that its list of items names in turn, see ItemPaths.
func OfApplication(application v1alpha1.Application) []string {
	paths := Common(application)
	if items := application.ItemFiles; items != nil {
		paths = append(paths, cleaned([]string{string(items.Folder), string(items.List)})...)
	}
	return append(paths, sizesFile(application)...)
}

func sizesFile(application v1alpha1.Application) []string {
	if application.ItemSizes == nil {
		return nil
	}
	return cleaned([]v1alpha1.Path{application.ItemSizes.Path})
}

// OfEmulation lists the paths that an emulation reads: its application's, and the traces or the record of its churn.
func OfEmulation(spec v1alpha1.EmulationRunSpec) []string {
	paths := OfApplication(spec.Application)
	if spec.Churn == nil {
		return paths
	}
	for _, trace := range spec.Churn.Traces {
		paths = append(paths, path.Clean(string(trace.Path)))
	}
	if replay := spec.Churn.Replay; replay != nil {
		paths = append(paths, path.Clean(string(replay.Path)))
	}
	return paths
}

// OfSimulation lists the paths that a simulation reads.
func OfSimulation(simulation v1alpha1.Simulation) []string {
	var paths []v1alpha1.Path
	if profile := simulation.Profile; profile != nil {
		paths = append(paths, profile.Path, profile.TasksPath)
	}
	if simulation.Fleet != nil {
		for _, vmType := range simulation.Fleet.VMTypes {
			if profile := vmType.Profile; profile != nil {
				paths = append(paths, profile.Path, profile.TasksPath)
			}
		}
	}
	if simulation.Fleet != nil && simulation.Fleet.Catalogue != nil {
		paths = append(paths, simulation.Fleet.Catalogue.Path)
	}
	paths = append(paths, workload.Files(simulation.Workload)...)
	return cleaned(append(paths, loadseries.Files(simulation.Timeline)...))
}
