// Package inspect shows how a user's file is read, and finds the settings that it needs.
package inspect

import (
	"cmp"
	"errors"
	"io/fs"
	"slices"
	"strings"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/data/trace"
	"emusim.io/emusim/internal/data/workload"
	"emusim.io/emusim/internal/output/terminal"
)

// Use is the part that a file plays in a manifest.
type Use string

// The uses.
const (
	Trace     Use = "trace"
	Series    Use = "series"
	TaskTimes Use = "taskTimes"
	Profile   Use = "profile"
	Load      Use = "load"
)

// Uses lists them for a flag.
var Uses = []string{string(Trace), string(Series), string(TaskTimes), string(Profile), string(Load)}

// titles name them in a message.
var titles = map[Use]string{Trace: "a trace", Series: "a series", TaskTimes: "task times", Profile: "a profile", Load: "a CPU load"}

// maxTries bounds the rounds of advice, each of which reads the file again.
const maxTries = 6

// File reads a file under some settings. An empty use is told from the content. Where the file is
// refused for want of settings, the result is how it reads with the likeliest ones, beside the error.
func File(files fs.FS, path string, use Use, given string) ([]terminal.Reading, error) {
	s, err := parseSettings(given)
	if err != nil {
		return nil, err
	}
	s.set("path", path)
	var r result
	if use == "" && given == "" {
		r, err = detect(files, s)
	} else {
		use = cmp.Or(use, Trace)
		if r, err = try(files, use, s.clone()); isMisfit(err) {
			return nil, fault.Invalidf("--set does not fit %s: %w%s", titles[use], err, suggestUses(files, s))
		}
	}
	if r.Facts == nil {
		return nil, err
	}
	return []terminal.Reading{r.Reading}, err
}

func isMisfit(err error) bool {
	_, misfit := errors.AsType[misfitError](err)
	return misfit
}

// suggestUses names the uses under which the file can be read with the settings, or else those that have such settings.
func suggestUses(files fs.FS, s *settings) string {
	var readable, fitting []string
	for _, use := range Uses {
		if r, err := try(files, Use(use), s.clone()); r.Facts != nil {
			readable = append(readable, use)
		} else if !isMisfit(err) {
			fitting = append(fitting, use)
		}
	}
	if readable != nil {
		fitting = readable
	}
	if fitting == nil {
		return ""
	}
	return "; try --as " + strings.Join(fitting, " or --as ")
}

// result is a reading, with the signs that another use may fit the file better.
type result struct {
	terminal.Reading
	evenlySpaced, namesLoad bool
}

func newReading(path v1alpha1.Path, title string, warnings []string) result {
	return result{Reading: terminal.Reading{Path: string(path), Title: title, Warnings: warnings}}
}

// detect finds the use that a file fits as it is, or else with some settings, or whose error says most of it.
func detect(files fs.FS, s *settings) (result, error) {
	traceSettings, profileSettings := s.clone(), s.clone()
	asTrace, traceErr := try(files, Trace, traceSettings)
	_, counts := errors.AsType[trace.SeriesError](traceErr)
	if counts = counts || asTrace.evenlySpaced; !counts && !fault.IsUnrecognized(traceErr) {
		return asTrace, traceErr
	}
	// A column named time holds a profile's seconds more often than arrivals, where another counts nodes.
	asProfile, err := try(files, Profile, profileSettings)
	if !counts && !fault.IsUnrecognized(err) ||
		asProfile.Facts != nil && (asTrace.Facts == nil || traceSettings.values["columns.arrival"] == profileSettings.values["columns.seconds"]) {
		return asProfile, err
	}
	// Any column of small numbers can pass for a load, so that needs its usual heading until all else has failed.
	asLoad, loadErr := try(files, Load, s.clone())
	switch {
	case asLoad.namesLoad:
		return asLoad, loadErr
	case !counts && fault.Advice(traceErr) != nil:
		return asTrace, traceErr
	}
	if asTimes, err := try(files, TaskTimes, s.clone()); !counts && (asTimes.Facts != nil || !fault.IsUnrecognized(err)) {
		return asTimes, err
	}
	switch asSeries, err := try(files, Series, s.clone()); {
	case asSeries.Facts == nil && asLoad.Facts != nil && counts:
		return asLoad, loadErr
	case asSeries.Facts != nil, !fault.IsUnrecognized(err) && traceErr != nil:
		return asSeries, err
	}
	return asTrace, traceErr
}

// try follows the advice in each error until the file can be read. It returns the first error.
func try(files fs.FS, use Use, s *settings) (_ result, first error) {
	for range maxTries {
		reading, err := readers[use](files, s)
		if first == nil {
			first = err
		}
		if err == nil {
			reading.Settings = s.yaml(use)
			return reading, first
		}
		if _, counts := errors.AsType[trace.SeriesError](err); counts {
			return result{}, err
		}
		advice := slices.DeleteFunc(slices.Clone(fault.Advice(err)), func(a fault.Setting) bool { return len(a.Values) == 0 || s.has(a.Path) })
		if len(advice) == 0 && err != first { //nolint:errorlint // It asks whether this is the first try.
			return result{}, errors.Join(first, fault.Invalidf("With the most likely settings: %w", err))
		} else if len(advice) == 0 {
			break
		}
		for _, setting := range advice {
			s.guess(setting)
		}
	}
	return result{}, first
}

// Simulation reads each file that a simulation names, with its own settings.
func Simulation(files fs.FS, spec *v1alpha1.Simulation) (readings []terminal.Reading, err error) {
	add := func(reading result, readErr error) {
		if err = errors.Join(err, readErr); readErr == nil {
			readings = append(readings, reading.Reading)
		}
	}
	for _, source := range spec.Workload {
		if source.Trace != nil {
			add(readTrace(files, *source.Trace, trace.Options{Pulled: source.Dispatch == v1alpha1.DispatchPull, RequestedTimes: workload.Backfills(*spec)}))
		}
		if source.Rate != nil && source.Rate.Series != nil {
			add(readSeries(files, *source.Rate.Series))
		}
		if source.TaskTimes != nil {
			add(readTaskTimes(files, *source.TaskTimes))
		}
	}
	if spec.Profile != nil && spec.Profile.Path != "" {
		add(readProfile(files, *spec.Profile))
	}
	for i := 0; spec.Fleet != nil && i < len(spec.Fleet.VMTypes); i++ {
		if own := spec.Fleet.VMTypes[i].Profile; own != nil && own.Path != "" {
			add(readProfile(files, v1alpha1.Profile{Path: own.Path, Columns: own.Columns}))
		}
	}
	var loads []v1alpha1.LoadSeries
	for _, event := range spec.Timeline {
		if vm := event.StartVM; vm != nil && vm.CPULoad.Series != nil && !slices.Contains(loads, *vm.CPULoad.Series) {
			loads = append(loads, *vm.CPULoad.Series)
			add(readLoad(files, *vm.CPULoad.Series))
		}
	}
	return readings, err
}
