package profile

import (
	"fmt"
	"io/fs"
	"slices"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/fault"
)

// OfType returns the profile of a VM type, with the settings of the simulation's.
func OfType(own v1alpha1.TypeProfile, settings v1alpha1.Profile) v1alpha1.Profile {
	settings.Path, settings.TasksPath, settings.EmulationRun, settings.Samples, settings.Tasks = own.Path, own.TasksPath, own.EmulationRun, own.Samples, own.Tasks
	settings.Columns = own.Columns
	return settings
}

// Load reads the files that a profile names, and fits its model.
func Load(spec v1alpha1.Profile, files fs.FS) (_ *Model, err error) {
	samples, tasks := spec.Samples, spec.Tasks
	if spec.TasksPath != "" && tasks != nil {
		return nil, fault.Invalidf("the profile has tasks of its own, so it does not go with tasksPath")
	} else if spec.TasksPath != "" {
		if tasks, err = ReadTasksCSV(files, string(spec.TasksPath)); err != nil {
			return nil, err
		}
	}
	if spec.Path == "" {
		return FitWithTasks(samples, tasks, spec.Model)
	}
	table, err := ReadFile(files, string(spec.Path), spec.Columns)
	switch sampled := table.Sampled; {
	case err != nil:
		return nil, err
	case sampled && !IsSampled(tasks):
		return nil, fault.Invalidf("%s is a sampled profile, which also needs the tasks.csv of the same run; name that file in tasksPath", spec.Path)
	case !sampled && IsSampled(tasks):
		return nil, fault.Invalidf("%s is a profile of whole requests, but its tasks are from a sampled profile; take both from the same run", spec.Path)
	}
	model, err := FitWithTasks(table.Samples, tasks, spec.Model)
	if err != nil {
		return nil, err
	}
	for _, note := range table.Notes {
		model.notes = append(model.notes, fmt.Sprintf("%s: %s", spec.Path, note))
	}
	return model, nil
}

// Notes says what had to be assumed in reading the profile's file.
func (m *Model) Notes() []string { return slices.Clone(m.notes) }
