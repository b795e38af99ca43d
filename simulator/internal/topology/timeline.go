package topology

import (
	"cmp"
	"fmt"
	"io/fs"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/data/loadseries"
	"emusim.io/emusim/simulator/internal/kernel"
)

// AnyHost leaves the choice of a host to the placement.
const AnyHost = -1

// Action is what an event does.
type Action int

// The actions.
const (
	Start Action = iota
	Stop
	Migrate
	Pause
	Resume
	Drain
	CutPower
	PowerOn
)

// Event is one entry of the timeline.
type Event struct {
	Name   v1alpha1.Name
	Action Action
	// Delay counts from time zero, or if the event is Relative from the completion of one that it follows.
	Delay     kernel.Time
	Relative  bool
	Followers []int32
	// Targets are VMs or, for the actions on power, hosts.
	Targets Span
	// To is where a migration goes.
	To int32
}

// VM is the copies of one black box.
type VM struct {
	Copies
	Cores int32
	Bytes int64
	Host  int32
	Load  *loadseries.Series
	// Recorded is set for a load from a file, whose end may come as a surprise.
	Repeat, Recorded bool
}

// script is what is needed only while the timeline is resolved.
type script struct {
	*Topology
	hosts, vms, applications *directory
	library                  loadseries.Library
	duration, loadChanges    float64
	warnings                 []string
}

func (b *Topology) addTimeline(specs []v1alpha1.TimelineEvent, duration float64, files fs.FS) error {
	s := &script{
		Topology: b, hosts: newDirectory("host"), vms: newDirectory("VM"), applications: newDirectory("application"),
		library: loadseries.Library{Files: files}, duration: duration,
	}
	for _, g := range b.HostGroups {
		s.hosts.byName[g.Name] = g.Copies
	}
	b.Events = make([]Event, len(specs))
	// Starts go first, since an event may name a VM that a later entry starts.
	for _, resolve := range []func(*Event, v1alpha1.TimelineEvent) error{s.addStart, s.addAction} {
		for i, spec := range specs {
			if err := resolve(&b.Events[i], spec); err != nil {
				return fmt.Errorf("timeline event %s: %w", spec.Name, err)
			}
		}
	}
	const maxWarnings = 5
	for _, warning := range s.warnings[:min(len(s.warnings), maxWarnings)] {
		b.warn("%s", warning)
	}
	if len(s.warnings) > maxWarnings {
		b.warn("more warnings about the load series are not shown (%d)", len(s.warnings)-maxWarnings)
	}
	return cmp.Or(s.vms.checkClashes(), b.chainEvents(specs))
}

func (s *script) addStart(e *Event, spec v1alpha1.TimelineEvent) error {
	e.Name, e.Targets.First = spec.Name, s.Guests
	for _, vm := range loadseries.VMsOf(spec) {
		if err := s.addVM(vm); err != nil {
			return err
		}
	}
	e.Targets.Count = s.Guests - e.Targets.First
	if application := spec.StartApplication; application != nil {
		return s.applications.add(Copies{Name: string(application.Name), First: e.Targets.First, Count: e.Targets.Count})
	}
	return nil
}

func (s *script) addVM(spec v1alpha1.TimelineVM) (err error) {
	vm := &VM{Cores: max(spec.Cores, 1), Bytes: BytesOf(spec.Memory), Repeat: spec.CPULoad.Repeat, Recorded: spec.CPULoad.Series != nil}
	if vm.Copies, err = copiesOf("VM", spec.Component, 1, int(s.Guests), maxVMs); err != nil {
		return err
	}
	if vm.Host, err = s.hostOrAny(spec.Host); err != nil {
		return err
	}
	if vm.Load, err = s.library.Of(spec.CPULoad); err != nil {
		return fmt.Errorf("the load of VM %s: %w", vm.Name, err)
	}
	if vm.Repeat {
		s.loadChanges += float64(vm.Count) * float64(len(vm.Load.Steps)) * s.duration / vm.Load.Seconds()
	}
	if s.loadChanges > MaxEvents {
		return fault.Invalidf("with VM %s, loads change over %.0f times in a round; lengthen their steps or shorten duration", vm.Name, MaxEvents)
	}
	s.VMs, s.Guests, s.warnings = append(s.VMs, vm), s.Guests+vm.Count, union(s.warnings, vm.Load.Warnings...)
	return s.vms.add(vm.Copies)
}

func (s *script) hostOrAny(name v1alpha1.Name) (int32, error) {
	if name == "" {
		return AnyHost, nil
	}
	return s.hosts.findOne(name)
}

func (s *script) addAction(e *Event, spec v1alpha1.TimelineEvent) (err error) {
	on := func(action Action, d *directory, name v1alpha1.Name) {
		e.Action = action
		e.Targets, err = d.find(name)
	}
	switch {
	case spec.StopVM != nil:
		on(Stop, s.vms, spec.StopVM.Name)
	case spec.StopApplication != nil:
		application, ok := s.applications.byName[string(spec.StopApplication.Name)]
		if e.Action, e.Targets = Stop, (Span{application.First, application.Count}); !ok {
			err = fault.Invalidf("application %s is unknown", spec.StopApplication.Name)
		}
	case spec.MigrateVM != nil:
		if on(Migrate, s.vms, spec.MigrateVM.Name); err == nil {
			e.To, err = s.hostOrAny(spec.MigrateVM.To)
		}
	case spec.PauseVM != nil:
		on(Pause, s.vms, spec.PauseVM.Name)
	case spec.ResumeVM != nil:
		on(Resume, s.vms, spec.ResumeVM.Name)
	case spec.PowerOff != nil && spec.PowerOff.Force:
		on(CutPower, s.hosts, spec.PowerOff.Host)
	case spec.PowerOff != nil:
		on(Drain, s.hosts, spec.PowerOff.Host)
	case spec.PowerOn != nil:
		on(PowerOn, s.hosts, spec.PowerOn.Host)
	}
	return err
}

func (b *Topology) chainEvents(specs []v1alpha1.TimelineEvent) error {
	byName, all := map[v1alpha1.Name]int32{}, make([]int32, len(specs))
	for i, spec := range specs {
		byName[spec.Name], all[i] = int32(i), int32(i)
	}
	for i, spec := range specs {
		e := &b.Events[i]
		if e.Delay = kernel.FromDuration(spec.At.Value()); spec.After == nil {
			continue
		}
		earlier, ok := byName[spec.After.Event]
		if !ok {
			return fault.Invalidf("timeline event %s comes after %s, which is unknown", spec.Name, spec.After.Event)
		}
		e.Delay, e.Relative = kernel.FromDuration(spec.After.Delay.Value()), true
		b.Events[earlier].Followers = append(b.Events[earlier].Followers, int32(i))
	}
	if cycle := findCycle(all, func(i int32) []int32 { return b.Events[i].Followers }); cycle != nil {
		return fault.Invalidf("timeline events wait for each other in a cycle: %s", chain(cycle, func(i int32) string { return string(b.Events[i].Name) }))
	}
	return nil
}
