package churn

import (
	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/data/eventlog"
)

// ledger is the record, and all that follows from it. Each event passes begin and then settle,
// whether it is happening or is read back by a new driver.
type ledger struct {
	events []*eventlog.Event
	held   *occupancy
	// live holds the instances whose VMs are not gone.
	live           map[string]*instance
	streams        map[string]*stream
	instances, vms v1alpha1.ChurnCounts
	// replayed is how far a replay has come in its script, and causes counts the reasons that were kept.
	replayed, causes int
	// revision grows with each change to the record.
	revision int
}

// stream is how far a source has come.
type stream struct {
	*source
	arrivals int
	// previous is when its last arrival was planned, or its start.
	previous         float64
	started, stopped bool
}

// instance is one that was admitted.
type instance struct {
	arrival     *eventlog.Event
	application *Application
	firstSlot   int

	level, levelSince float64
	loadChanges       int
	// These say which events were dispatched.
	paused, resumed, leaving bool
	// wrecked is set when one of its events has failed, and failed also when it broke between events.
	created, wrecked, failed bool

	// The rest is not in the record. handle is only called by the instance's one event at work.
	handle Instance
	// idle is closed when the last event that was dispatched for it has settled.
	idle chan struct{}
	// executing is set once this driver has started its commands.
	executing bool
}

func newLedger(s *Scenario) ledger {
	l := ledger{held: newOccupancy(), live: map[string]*instance{}, streams: map[string]*stream{}}
	for _, source := range s.sources {
		l.streams[source.name] = &stream{source: source, previous: source.start, started: source.generator == nil || source.generator.StartWhen == nil}
	}
	return l
}

// begin books the dispatch of an event, and returns its instance if that was admitted.
func (l *ledger) begin(s *Scenario, e *eventlog.Event) *instance {
	l.events, l.replayed = append(l.events, e), max(l.replayed, e.Replays)
	l.revision++
	if from := l.streams[e.Source]; from != nil {
		from.previous, from.started, from.stopped = e.Planned, true, e.Kind == eventlog.Stop
		if e.Kind == eventlog.Arrive {
			from.arrivals++
		}
	}
	i := l.live[e.Instance]
	switch e.Kind {
	case eventlog.Arrive:
		application := s.applications[e.Application]
		l.count(application, func(c *v1alpha1.ChurnCounts) *int32 { return &c.Arrived })
		if len(e.VMs) == 0 {
			l.count(application, func(c *v1alpha1.ChurnCounts) *int32 { return &c.Dropped })
			return nil
		}
		i = &instance{arrival: e, application: application, firstSlot: l.held.asked, level: e.Level, levelSince: e.Planned}
		l.live[e.Instance] = i
		l.held.admit(application, e.VMs)
	case eventlog.Load:
		i.level, i.levelSince, i.loadChanges = e.Level, e.Planned, i.loadChanges+1
	case eventlog.Pause:
		i.paused = true
	case eventlog.Resume:
		i.resumed = true
	case eventlog.Depart:
		i.leaving = true
	case eventlog.CleanUp:
		i.leaving = true
		l.fail(i)
	case eventlog.Start, eventlog.Stop:
	}
	return i
}

// settle books the outcome of an event of an instance. VMs that would not go stay counted as active.
func (l *ledger) settle(i *instance, e *eventlog.Event) {
	l.revision++
	switch {
	case e.Outcome == eventlog.Failed:
		i.wrecked = true
		l.fail(i)
	case e.Outcome != eventlog.Done:
	case e.Kind == eventlog.Arrive:
		i.created = true
		l.count(i.application, func(c *v1alpha1.ChurnCounts) *int32 { return &c.Created })
	case e.Ends():
		if i.created {
			l.count(i.application, func(c *v1alpha1.ChurnCounts) *int32 { return &c.Destroyed })
		}
		l.held.release(i.arrival.VMs)
		delete(l.live, e.Instance)
	}
}

func (l *ledger) fail(i *instance) {
	if !i.failed {
		i.failed = true
		l.count(i.application, func(c *v1alpha1.ChurnCounts) *int32 { return &c.Failed })
	}
}

func (l *ledger) count(application *Application, field func(*v1alpha1.ChurnCounts) *int32) {
	*field(&l.instances)++
	*field(&l.vms) += int32(len(application.VMs))
}

func (l *ledger) meets(condition *v1alpha1.ChurnCondition) bool {
	if condition == nil {
		return false
	}
	value := int32(l.held.active)
	switch condition.Figure {
	case v1alpha1.FigureCreated:
		value = l.instances.Created
	case v1alpha1.FigureDestroyed:
		value = l.instances.Destroyed
	case v1alpha1.FigureDropped:
		value = l.instances.Dropped
	case v1alpha1.FigureFailed:
		value = l.instances.Failed
	case v1alpha1.FigureActiveVMs:
	}
	return value >= condition.AtLeast && (condition.AtMost == nil || value <= *condition.AtMost)
}
