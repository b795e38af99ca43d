package churn

import (
	"fmt"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/data/eventlog"
)

// Resume puts a new player where an earlier one's snapshot was taken. The scenario's clock goes on
// from there, so that the time without a driver does not come back as a burst.
func (p *Player) Resume(record eventlog.Record, result v1alpha1.ChurnResult) error {
	p.restarts, p.clock.offset = result.Restarts+1, result.ScenarioSeconds
	p.performance.restore(result.Performance)
	for n := range record.Events {
		e := &record.Events[n]
		if application := p.applications[e.Application]; e.Kind == eventlog.Arrive &&
			(application == nil || len(e.VMs) > 0 && len(e.VMs) != len(application.VMs) || p.script == nil && p.streams[e.Source] == nil) ||
			e.Kind != eventlog.Arrive && e.Instance != "" && p.live[e.Instance] == nil {
			return fmt.Errorf("event %d of the run's record does not fit its spec", n+1)
		}
		if i := p.begin(p.Scenario, e); i != nil {
			p.settle(i, e)
		}
		if e.Reason != "" {
			p.causes++
		}
	}
	p.performance.advance(p.clock.offset, 0)
	return nil
}

// takeOver does again what was under way, finds the instances that live, and fills the future event list.
func (p *Player) takeOver() {
	unsettled, asleep := map[string][]*eventlog.Event{}, map[string]bool{}
	for _, e := range p.events {
		switch {
		case e.Outcome == "":
			unsettled[e.Instance] = append(unsettled[e.Instance], e)
		case e.Kind == eventlog.Pause || e.Kind == eventlog.Resume:
			asleep[e.Instance] = e.Kind == eventlog.Pause
		}
	}
	for name, i := range p.live {
		// One that is paused, or about to be, cannot answer. Its resumption revives it.
		if len(unsettled[name]) == 0 && !asleep[name] && !i.leaving && !i.wrecked {
			p.queue(i, func() {
				if err := (&operation{instance: i}).revive(p.ctx); err != nil {
					p.mutex.Lock()
					defer p.mutex.Unlock()
					i.wrecked = true
					p.cleanUp(i, err.Error(), false)
				}
			})
		}
		for _, e := range unsettled[name] {
			e.Untimed = true
			p.launch(i, e)
		}
		if p.script == nil {
			p.planLife(i)
		}
	}
	for _, from := range p.streams {
		p.planArrival(from)
	}
	p.repeatNext(p.replayed)
}
