package churn

import (
	"cmp"
	"container/heap"

	"emusim.io/emusim/internal/data/eventlog"
)

// future is the future event list. It holds only the next event of each source and of each instance.
type future []*eventlog.Event

func (f future) Len() int      { return len(f) }
func (f future) Swap(i, j int) { f[i], f[j] = f[j], f[i] }
func (f *future) Push(e any)   { *f = append(*f, e.(*eventlog.Event)) }

func (f *future) Pop() any {
	last := (*f)[len(*f)-1]
	*f = (*f)[:len(*f)-1]
	return last
}

// Less breaks ties by the events alone, so that a new driver has the same order. Departures go first, to make room.
func (f future) Less(i, j int) bool {
	rank := func(e *eventlog.Event) int {
		if e.Ends() {
			return 0
		}
		return 1
	}
	a, b := f[i], f[j]
	return cmp.Or(cmp.Compare(a.Planned, b.Planned), cmp.Compare(rank(a), rank(b)), cmp.Compare(a.Instance, b.Instance)) < 0
}

func (f *future) add(e *eventlog.Event) {
	if e != nil {
		heap.Push(f, e)
	}
}

// nextEvent returns the earliest that is still to happen, and leaves it in the list.
func (p *Player) nextEvent() *eventlog.Event {
	for len(p.future) > 0 {
		e := p.future[0]
		if !p.obsolete(e) {
			return e
		}
		heap.Pop(&p.future)
		p.repeatNext(e.Replays)
	}
	return nil
}

// obsolete reports whether a failure or a stop has overtaken an event.
func (p *Player) obsolete(e *eventlog.Event) bool {
	if e.Kind == eventlog.Arrive || e.Instance == "" {
		from := p.streams[e.Source]
		return from != nil && from.stopped
	}
	i := p.live[e.Instance]
	return i == nil || i.leaving
}

// repeatNext plans the event of a replay that follows so many.
func (p *Player) repeatNext(done int) {
	if done < len(p.script) {
		p.future.add(p.repeat(done))
	}
}

func (p *Player) planArrival(from *stream) {
	if from.started && !from.stopped {
		p.future.add(from.arrival(from.arrivals+1, from.previous))
	}
}

// planLife plans whatever an instance does next.
func (p *Player) planLife(i *instance) {
	if i.leaving {
		return
	}
	arrival := i.arrival
	next := &eventlog.Event{Kind: eventlog.Depart, Instance: arrival.Instance, Planned: min(rounded(arrival.Planned+arrival.Lifetime), p.end)}
	consider := func(e *eventlog.Event) {
		if e != nil && e.Planned < next.Planned {
			next = e
		}
	}
	switch pauseAt := arrival.Planned + arrival.PauseAfter; {
	case arrival.PauseDuration == 0 || i.resumed:
	case i.paused:
		consider(&eventlog.Event{Kind: eventlog.Resume, Instance: arrival.Instance, Planned: rounded(pauseAt + arrival.PauseDuration)})
	default:
		consider(&eventlog.Event{Kind: eventlog.Pause, Instance: arrival.Instance, Planned: rounded(pauseAt)})
	}
	consider(p.streams[arrival.Source].loadChange(arrival.Instance, i.loadChanges+1, i.levelSince))
	p.future.add(next)
}

// watchConditions starts and stops generators. It returns when the next one begins to watch, or else the end.
func (p *Player) watchConditions(now float64) (next float64) {
	next = p.end
	for _, source := range p.sources {
		from, g := p.streams[source.name], source.generator
		if g == nil || from.stopped || now >= from.stop || p.cutShort != nil {
			continue
		} else if now < from.start {
			next = min(next, from.start)
			continue
		}
		if !from.started && p.meets(g.StartWhen) {
			p.dispatch(&eventlog.Event{Kind: eventlog.Start, Source: from.name, Planned: now})
			p.planArrival(from)
		}
		if from.started && p.meets(g.StopWhen) {
			p.dispatch(&eventlog.Event{Kind: eventlog.Stop, Source: from.name, Planned: now})
		}
	}
	return next
}

// awaitsStart reports whether a generator has yet to reach the time from which its condition counts.
func (p *Player) awaitsStart(now float64) bool {
	for _, from := range p.streams {
		if !from.started && now < from.start {
			return true
		}
	}
	return false
}
