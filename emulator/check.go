package emulator

import (
	"io"
	"io/fs"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/emulator/internal/deployer"
	"emusim.io/emusim/emulator/internal/live"
	"emusim.io/emusim/emulator/internal/sweep"
	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/base/text"
	"emusim.io/emusim/internal/data/files"
	"emusim.io/emusim/internal/worker/agent"
	"emusim.io/emusim/internal/worker/provider"
)

// prepare checks a spec and its files. The deployer that it returns lacks only its Inputs.
func prepare(spec v1alpha1.EmulationRunSpec, source fs.FS) (d deployer.Deployer, err error) {
	application := spec.Application
	if missing := missingFields(spec); len(missing) > 0 {
		return d, fault.Invalidf("the spec lacks its defaults, or has nothing to measure: set %s", strings.Join(missing, ", "))
	}
	if spec.Churn != nil {
		if _, err := loadChurn(spec, source); err != nil {
			return d, err
		}
	}
	if err := checkCommand(application); err != nil {
		return d, err
	}
	d.Application = application
	if d.Streamed, err = files.ListStreamed(source, application); err != nil {
		return d, err
	}
	if err := checkBag(spec, d); err != nil {
		return d, err
	}
	if spec.Sweep != nil && spec.Sweep.SampleItems > 0 {
		if err := d.LoadSizes(source); err != nil {
			return d, err
		}
	}
	return d, files.Walk(source, files.Inputs(application), func(string, fs.FileInfo, io.Reader) error { return nil })
}

func checkCommand(application v1alpha1.Application) error {
	if program := path.Clean(application.Command[0]); strings.Contains(application.Command[0], "/") && filepath.IsLocal(program) && !strings.Contains(program, "$(") &&
		!files.IsCommon(application, program) {
		return fault.Invalidf("application.command starts with %s, but a task's folder holds only its inputs; add it to application.inputs", application.Command[0])
	}
	if application.ItemFiles == nil {
		return nil
	}
	// A shell would take it for a command that prints nothing, and the task would be timed without its work.
	for i, argument := range application.Command {
		if unescaped := strings.ReplaceAll(argument, "$$(", ""); strings.Contains(unescaped, agent.ItemFilesArgument) && (i == 0 || argument != agent.ItemFilesArgument) {
			return fault.Invalidf(`application.command: %s must be an argument of its own; for a script, write [sh, -c, 'program "$@"', sh, '%[1]s']`, agent.ItemFilesArgument)
		}
	}
	return nil
}

func checkBag(spec v1alpha1.EmulationRunSpec, d deployer.Deployer) error {
	items, workers := d.Items(), provider.Size(spec)
	if items > 0 && items < workers && (spec.Load == nil || live.SplitsByWorker(*spec.Load)) {
		if spec.Application.ItemFiles != nil {
			return fault.Invalidf("application.itemFiles gives %s, too few for a request on %d workers", text.Several(items, "item"), workers)
		}
		return fault.Invalidf("application.items is %d, too few for a request on %d workers", items, workers)
	}
	switch {
	case spec.Load != nil:
		return live.Check(*spec.Load, d)
	case spec.Sweep != nil:
		return sweep.Check(*spec.Sweep, spec.Extends, d)
	}
	return nil
}

// missingFields names what an API server would have filled in or insisted on.
func missingFields(spec v1alpha1.EmulationRunSpec) (names []string) {
	for name, missing := range map[string]bool{
		"application.command":        len(spec.Application.Command) == 0,
		"application.tasksPerWorker": spec.Application.TasksPerWorker < 1,
		"application.timeout":        spec.Application.Timeout == "",
		"load.seed":                  spec.Load != nil && spec.Load.Seed == nil,
		"sweep or load":              spec.Workers.CPU != nil && provider.Size(spec) == 0,
		"sweep.repetitions":          spec.Sweep != nil && spec.Sweep.Repetitions < 1,
		"sweep.warmup":               spec.Sweep != nil && spec.Sweep.Warmup == nil,
		"workers.cpu":                spec.Workers.CPU == nil,
	} {
		if missing {
			names = append(names, name)
		}
	}
	slices.Sort(names)
	return names
}
