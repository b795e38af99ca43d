package churn

import (
	"container/heap"
	"context"
	"math"
	"sync"
	"time"

	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/data/eventlog"
)

// longestSleep keeps a far-off event within the range of a timer.
const longestSleep = time.Hour

// Player plays a scenario once.
type Player struct {
	*Scenario
	cloud Cloud
	// wake tells the loop that an event has settled.
	wake    chan struct{}
	working sync.WaitGroup

	// mutex guards the rest. Nothing waits for the cloud while it is held.
	mutex sync.Mutex
	// ctx is that of Play, for the events that are dispatched from a callback.
	ctx context.Context
	ledger
	future future
	clock  clock
	// underWay counts the events that have not settled.
	underWay int
	// horizon is the planned time up to which events go with the last that fell due.
	horizon     float64
	restarts    int32
	performance performance
	// cutShort is why the scenario is being wound up before its end.
	cutShort error
}

// clock gives the scenario's time from the monotonic clock. It stands still unless it has an origin.
type clock struct {
	origin        time.Time
	offset, scale float64
}

func (c clock) now() float64 {
	if c.origin.IsZero() {
		return c.offset
	}
	return rounded(c.offset + time.Since(c.origin).Seconds()*c.scale)
}

// NewPlayer returns a player at the scenario's start.
func NewPlayer(s *Scenario, cloud Cloud) *Player {
	return &Player{
		Scenario: s, cloud: cloud, wake: make(chan struct{}, 1), ledger: newLedger(s),
		clock: clock{scale: s.spec.TimeScale}, horizon: math.Inf(-1), performance: newPerformance(s),
	}
}

// Play returns when the last instance is gone, or when the context has ended and no operation is left.
func (p *Player) Play(ctx context.Context) error {
	p.mutex.Lock()
	p.ctx, p.clock.origin = ctx, time.Now()
	p.takeOver()
	p.mutex.Unlock()
	defer p.stopClock()

	timer := time.NewTimer(0)
	defer timer.Stop()
	for ctx.Err() == nil {
		p.mutex.Lock()
		sleep, finished := p.step()
		cutShort := p.cutShort
		p.mutex.Unlock()
		if finished {
			return cutShort
		}
		timer.Reset(sleep)
		select {
		case <-timer.C:
		case <-p.wake:
		case <-ctx.Done():
		}
	}
	return context.Cause(ctx)
}

func (p *Player) stopClock() {
	p.mutex.Lock()
	p.clock = clock{offset: p.clock.now(), scale: p.clock.scale}
	p.mutex.Unlock()
	p.working.Wait()
}

// step dispatches all that is due, and returns how long nothing else will be unless an event settles.
func (p *Player) step() (sleep time.Duration, finished bool) {
	for {
		now := p.clock.now()
		wakeAt := p.watchConditions(now)
		e := p.nextEvent()
		switch {
		case e == nil && p.underWay == 0 && (p.cutShort != nil || !p.awaitsStart(now)):
			return 0, true
		case e != nil && e.Planned > max(now, p.horizon):
			wakeAt = min(wakeAt, e.Planned)
		case e != nil && !p.mustWait(e):
			heap.Pop(&p.future)
			p.play(e)
			continue
		}
		if wakeAt <= now {
			return longestSleep, false
		}
		return max(time.Duration(math.Round(min((wakeAt-now)/p.clock.scale, longestSleep.Seconds())*float64(time.Second))), 1), false
	}
}

// mustWait holds an event at the cap. It also holds a replayed arrival until the departures before it have made room.
func (p *Player) mustWait(e *eventlog.Event) bool {
	limit := int(p.spec.MaxParallelEvents)
	return limit > 0 && p.underWay >= limit && e.Kind != eventlog.CleanUp || p.underWay > 0 && len(e.VMs) > 0 && !p.fits(p.held, e.VMs)
}

// play admits and dispatches an event from the list, and plans what follows from it.
func (p *Player) play(e *eventlog.Event) {
	if e.Planned > p.horizon {
		p.horizon = e.Planned + p.spec.Tolerance.Value().Seconds()
	}
	if e.Kind == eventlog.Arrive && e.Replays == 0 {
		e.VMs = p.place(p.held, p.applications[e.Application], e.Instance)
	} else if !p.fits(p.held, e.VMs) {
		e.VMs = nil // VMs that would not go have taken its room
	}
	if !p.hasRoomFor(e) {
		p.windUp()
		return
	}
	i := p.dispatch(e)
	if e.Replays > 0 {
		p.repeatNext(e.Replays)
		return
	}
	if e.Kind == eventlog.Arrive {
		p.planArrival(p.streams[e.Source])
	}
	if i != nil {
		p.planLife(i)
	}
}

// hasRoomFor keeps a place in the record for the end of every instance, and for each generator's start and stop.
func (p *Player) hasRoomFor(e *eventlog.Event) bool {
	needed := len(p.events) + 1 + min(len(e.VMs), 1)
	for _, from := range p.streams {
		if g := from.generator; g != nil && (g.StartWhen != nil || g.StopWhen != nil) {
			needed += 2
		}
	}
	return e.Ends() || e.Replays > 0 || needed+len(p.live) <= eventlog.MaxEvents && p.held.asked+len(e.VMs) <= eventlog.MaxVMs
}

// windUp has every instance depart now.
func (p *Player) windUp() {
	now := p.clock.now()
	p.cutShort = fault.Invalidf("the run was ended after %.0f of the scenario's %.0f s, since a run is limited to %d events and %d VMs; shorten churn.duration",
		now, p.end, eventlog.MaxEvents, eventlog.MaxVMs)
	p.future = nil
	for name := range p.live {
		p.future.add(&eventlog.Event{Kind: eventlog.Depart, Instance: name, Planned: now})
	}
}
