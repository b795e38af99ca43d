package churn

import (
	"cmp"
	"time"

	"emusim.io/emusim/internal/base/text"
	"emusim.io/emusim/internal/data/eventlog"
)

// dispatch records an event and sets it going. It returns the event's instance, if that was admitted.
func (p *Player) dispatch(e *eventlog.Event) *instance {
	e.Actual = p.clock.now()
	p.performance.advance(e.Actual, p.held.active)
	e.Reason = p.keepReason(e.Reason)
	i := p.begin(p.Scenario, e)
	switch {
	case e.Kind == eventlog.Arrive && i == nil:
		e.Outcome = eventlog.Dropped
	case i == nil || e.Kind == eventlog.Load:
		e.Outcome = eventlog.Done
	default:
		p.launch(i, e)
	}
	return i
}

// launch runs an event's operations, after those of the instance's earlier events.
func (p *Player) launch(i *instance, e *eventlog.Event) {
	op := &operation{instance: i, kind: e.Kind, recorded: p.recorded(e)}
	p.queue(i, func() {
		restarts := p.cloud.Restarts()
		outcome, err := op.perform(p.ctx)
		p.mutex.Lock()
		defer p.mutex.Unlock()
		if p.ctx.Err() != nil {
			return // it stays under way in the record, for the next driver
		}
		e.Outcome, e.Ended, e.Untimed = outcome, p.clock.now(), e.Untimed || restarts != p.cloud.Restarts()
		if err != nil {
			e.Reason = cmp.Or(e.Reason, p.keepReason(err.Error()))
		}
		if !e.Untimed {
			e.Phases = op.phases
			if op.vms != nil {
				e.VMs = op.vms
			}
		}
		p.performance.advance(e.Ended, p.held.active)
		p.settle(i, e)
		if outcome == eventlog.Failed {
			p.cleanUp(i, "", op.repeatsFailure())
		}
	})
}

// queue runs work for an instance when its earlier work is done, and counts it as under way until then.
func (p *Player) queue(i *instance, work func()) {
	if i.handle == nil {
		i.handle = p.cloud.Open(p.orderOf(i))
	}
	earlier, idle := i.idle, make(chan struct{})
	i.idle = idle
	p.underWay++
	p.working.Go(func() {
		if earlier != nil {
			<-earlier
		}
		if p.ctx.Err() == nil {
			work()
		}
		p.mutex.Lock()
		p.underWay--
		p.mutex.Unlock()
		close(idle)
		select {
		case p.wake <- struct{}{}:
		default:
		}
	})
}

func (p *Player) orderOf(i *instance) Order {
	return Order{
		Name: i.arrival.Instance, Application: i.application, VMs: i.arrival.VMs, FirstSlot: i.firstSlot,
		Level: func() float64 {
			p.mutex.Lock()
			defer p.mutex.Unlock()
			return i.level
		},
		Time: func(role string, level float64) func(time.Duration) {
			return p.timeRun(i.application.Name, role, level)
		},
		Broke: func(err error) {
			p.mutex.Lock()
			defer p.mutex.Unlock()
			p.cleanUp(i, err.Error(), p.breaksLater(i.arrival.Instance))
		},
	}
}

// cleanUp moves the end of an instance that has failed to now, unless a replay has it scripted.
func (p *Player) cleanUp(i *instance, reason string, scripted bool) {
	if !i.leaving && !scripted && p.ctx.Err() == nil {
		p.dispatch(&eventlog.Event{Kind: eventlog.CleanUp, Instance: i.arrival.Instance, Planned: p.clock.now(), Reason: reason})
	}
}

// keepReason bounds the text in the record.
func (p *Player) keepReason(reason string) string {
	if reason == "" || p.causes >= eventlog.MaxReasons {
		return ""
	}
	p.causes++
	return text.Shorten(reason, eventlog.MaxReason)
}
