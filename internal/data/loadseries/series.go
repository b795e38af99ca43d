// Package loadseries turns a CPU load, given inline or recorded in a file, into steps.
package loadseries

import (
	"io/fs"
	"math"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/fault"
)

// Step is a load that holds until a time. Nothing is interpolated, so a series keeps the mean that was recorded.
type Step struct {
	// Until is in seconds from the start of the series.
	Until float64
	// Load is the share of the VM's cores, from 0 to 1.
	Load float64
}

// Series is a load through time. It has at least one step.
type Series struct {
	Steps []Step
	// Warnings are what its file leaves to be assumed.
	Warnings []string
	// Column is the heading of its loads, if the file has any, and Rows the number of them.
	Column    string
	Rows      int
	InPercent bool
}

// Seconds returns the length, which is infinite for a constant.
func (s *Series) Seconds() float64 { return s.Steps[len(s.Steps)-1].Until }

// add merges equal loads, so that a flat stretch costs no events.
func (s *Series) add(until, load float64) {
	if last := len(s.Steps) - 1; last >= 0 && s.Steps[last].Load == load {
		s.Steps[last].Until = until
	} else {
		s.Steps = append(s.Steps, Step{until, load})
	}
}

// Library reads each file once, however many VMs follow it.
type Library struct {
	Files fs.FS
	read  map[v1alpha1.LoadSeries]*Series
}

// Of returns the steps of a load.
func (l *Library) Of(load v1alpha1.CPULoad) (*Series, error) {
	switch {
	case load.Constant != nil && load.Repeat:
		return nil, fault.Invalidf("repeat needs phases or a series")
	case load.Constant != nil:
		return &Series{Steps: []Step{{math.Inf(1), float64(*load.Constant)}}}, nil
	case load.Series == nil:
		return ofPhases(load.Phases)
	case l.read[*load.Series] != nil:
		return l.read[*load.Series], nil
	case l.read == nil:
		l.read = map[v1alpha1.LoadSeries]*Series{}
	}
	series, err := Read(l.Files, *load.Series)
	l.read[*load.Series] = series
	return series, err
}

func ofPhases(phases []v1alpha1.LoadPhase) (*Series, error) {
	series, until := &Series{}, 0.0
	for _, phase := range phases {
		until += phase.Duration.Value().Seconds()
		series.add(until, float64(phase.Load))
	}
	if until == 0 {
		return nil, fault.Invalidf("the phases take no time")
	}
	return series, nil
}

// VMsOf returns the VMs that an event starts.
func VMsOf(event v1alpha1.TimelineEvent) []v1alpha1.TimelineVM {
	switch {
	case event.StartVM != nil:
		return []v1alpha1.TimelineVM{*event.StartVM}
	case event.StartApplication != nil:
		return event.StartApplication.VMs
	}
	return nil
}

// Files lists the paths that a timeline reads, each once.
func Files(timeline []v1alpha1.TimelineEvent) (paths []v1alpha1.Path) {
	seen := map[v1alpha1.Path]bool{}
	for _, event := range timeline {
		for _, vm := range VMsOf(event) {
			if series := vm.CPULoad.Series; series != nil && !seen[series.Path] {
				seen[series.Path], paths = true, append(paths, series.Path)
			}
		}
	}
	return paths
}
