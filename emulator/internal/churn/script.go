package churn

import (
	"errors"
	"fmt"
	"io/fs"
	"slices"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/base/text"
	"emusim.io/emusim/internal/data/eventlog"
	"emusim.io/emusim/internal/worker/agent"
	"emusim.io/emusim/internal/worker/provider"
)

// loadScript reads the record to replay, and plays it on paper to see that this spec has room for it.
func (s *Scenario) loadScript(files fs.FS) error {
	path := string(s.spec.Replay.Path)
	record, err := readRecord(files, path)
	if err != nil {
		return err
	}
	if err := s.rehearse(record.Events); err != nil {
		return fault.Invalidf("%s cannot be replayed: %w", path, err)
	}
	s.script = record.Events
	for i := range slices.Backward(s.script) {
		e := &s.script[i]
		// From here on, Ended is how long the event took in real time.
		e.Ended, e.Replays = max(e.Ended-e.Actual, 0)/record.TimeScale, i+1
		if s.spec.Replay.At == v1alpha1.ReplayActual {
			e.Planned = e.Actual
		}
		// A clean-up went ahead of a backlog that was planned before it. The order holds, and none waits longer for that.
		if i+1 < len(s.script) {
			e.Planned = min(e.Planned, s.script[i+1].Planned)
		}
	}
	s.end = s.script[len(s.script)-1].Planned
	return nil
}

func (s *Scenario) rehearse(events []eventlog.Event) error {
	const unfinished = "the run that it records did not finish; you can still use its arrivals as a trace"
	if len(events) == 0 {
		return errors.New("it has no events")
	}
	held, seen, live := newOccupancy(), map[string]bool{}, map[string][]eventlog.VM{}
	for i, e := range events {
		var err error
		switch {
		case e.Outcome == "":
			err = errors.New("it has no outcome, so " + unfinished)
		case e.Instance == "":
		case e.Kind == eventlog.Arrive && seen[e.Instance]:
			err = errors.New("the instance has arrived before")
		case e.Kind == eventlog.Arrive:
			seen[e.Instance] = true
			if err = s.checkArrival(e, held); err == nil && e.Outcome != eventlog.Dropped {
				live[e.Instance] = e.VMs
				held.admit(s.applications[e.Application], e.VMs)
			}
		case live[e.Instance] == nil:
			err = errors.New("the instance has not arrived, or has already left")
		case e.Ends():
			held.release(live[e.Instance])
			delete(live, e.Instance)
		}
		if err != nil {
			return fmt.Errorf("event %d, %s of %s: %w", i+1, e.Kind, e.Instance, err)
		}
	}
	if len(live) > 0 {
		return fmt.Errorf("it has no departure for %s, so %s", text.Several(len(live), "instance"), unfinished)
	}
	return nil
}

func (s *Scenario) checkArrival(e eventlog.Event, held *occupancy) error {
	application := s.applications[e.Application]
	switch {
	case application == nil:
		return fmt.Errorf("churn.applications has no application %q", e.Application)
	case !agent.InstanceName.MatchString(e.Instance):
		return errors.New("that is not a valid name for an instance")
	case e.Outcome == eventlog.Dropped:
		return nil
	case len(e.VMs) != len(application.VMs):
		return fmt.Errorf("it had %s, but application %s now has %d", text.Several(len(e.VMs), "VM"), e.Application, len(application.VMs))
	case held.asked+len(e.VMs) > eventlog.MaxVMs:
		return fmt.Errorf("a run holds at most %d VMs", eventlog.MaxVMs)
	}
	for _, vm := range e.VMs {
		if _, err := provider.Locate(&s.spec, provider.Place{Pool: vm.Pool, Node: vm.Node}); err != nil {
			return err
		}
	}
	if !s.fits(held, e.VMs) {
		return fmt.Errorf("with %s active, churn.maxVMs or a pool's maxVMs leaves no room for its %d", text.Several(held.active, "VM"), len(e.VMs))
	}
	return nil
}

// recorded returns the event that one repeats, or nil.
func (s *Scenario) recorded(e *eventlog.Event) *eventlog.Event {
	if e.Replays < 1 || e.Replays > len(s.script) {
		return nil
	}
	return &s.script[e.Replays-1]
}

// repeat returns the event at an index of the script, as yet unplayed.
func (s *Scenario) repeat(index int) *eventlog.Event {
	was := s.script[index]
	e := &eventlog.Event{
		Kind: was.Kind, Instance: was.Instance, Source: was.Source, Planned: was.Planned,
		Application: was.Application, Level: was.Level, Plan: was.Plan, Replays: was.Replays,
	}
	if was.Kind == eventlog.CleanUp {
		e.Reason = was.Reason
	}
	if was.Kind == eventlog.Arrive && was.Outcome != eventlog.Dropped {
		for _, vm := range was.VMs {
			e.VMs = append(e.VMs, eventlog.VM{Pool: vm.Pool, Node: vm.Node})
		}
	}
	return e
}

// breaksLater reports whether the script has a clean-up in store for an instance.
func (s *Scenario) breaksLater(instance string) bool {
	return slices.ContainsFunc(s.script, func(e eventlog.Event) bool { return e.Kind == eventlog.CleanUp && e.Instance == instance })
}
