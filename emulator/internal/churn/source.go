package churn

import (
	"fmt"
	"math"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/random"
	"emusim.io/emusim/internal/data/eventlog"
)

// source is a generator or a trace. It has no state: each draw has a stream of its own, named by its
// number, so a new driver goes on from the record alone and draws what the first would have.
type source struct {
	name        string
	start, stop float64
	// generator is nil for a trace.
	generator *v1alpha1.ChurnGenerator
	seed      int64
	trace     []eventlog.Event
}

func (s *source) draw(law random.Law, number int, labels ...string) float64 {
	return rounded(min(law.Draw(random.Stream(s.seed, number, append(labels, "churn", s.name)...)), math.MaxInt32))
}

// arrival returns the one with a number from 1, given when the one before was planned. It is nil beyond the last.
func (s *source) arrival(number int, previous float64) *eventlog.Event {
	var event eventlog.Event
	switch g := s.generator; {
	case g == nil && number > len(s.trace), g != nil && g.MaxArrivals > 0 && number > int(g.MaxArrivals):
		return nil
	case g == nil:
		event = s.trace[number-1]
	default:
		event = eventlog.Event{Application: string(g.Application), Level: 1}
		event.Planned = rounded(previous + s.draw(random.Of(g.Interarrival), number, "gap"))
		event.Lifetime = s.draw(random.Of(g.Lifetime), number, "lifetime")
		if g.Load != nil {
			event.Level = s.draw(random.OfCount(g.Load.Level), number, "level")
		}
		if g.Pause != nil && random.Stream(s.seed, number, "pauses", "churn", s.name).Float64() < g.Pause.Probability {
			event.PauseAfter = s.draw(random.Of(g.Pause.After), number, "pause")
			event.PauseDuration = s.draw(random.Of(g.Pause.Duration), number, "resume")
		}
	}
	if event.Planned >= s.stop {
		return nil
	}
	event.Kind, event.Source, event.Instance = eventlog.Arrive, s.name, fmt.Sprintf("%s-%d", s.name, number)
	return &event
}

// loadChange returns an instance's change of load with a number from 1, or nil if its level stays.
func (s *source) loadChange(instance string, number int, previous float64) *eventlog.Event {
	if s.generator == nil || s.generator.Load == nil || s.generator.Load.Duration == nil {
		return nil
	}
	load := s.generator.Load
	return &eventlog.Event{
		Kind: eventlog.Load, Instance: instance,
		Planned: rounded(previous + s.draw(random.Of(*load.Duration), number, "hold", instance)),
		Level:   s.draw(random.OfCount(load.Level), number, "level", instance),
	}
}

func (s *source) addDemand(d *demand, applications map[string]*Application) {
	for _, arrival := range s.trace {
		if arrival.Planned < s.stop {
			d.add(1, applications[arrival.Application], min(arrival.Lifetime, s.stop-arrival.Planned), 1+2*math.Ceil(min(arrival.PauseDuration, 1)))
		}
	}
	g := s.generator
	if g == nil || g.StartWhen != nil || g.StopWhen != nil {
		return
	}
	arrivals := (s.stop - s.start) / random.Of(g.Interarrival).Mean
	if g.MaxArrivals > 0 {
		arrivals = min(arrivals, float64(g.MaxArrivals))
	}
	// The end cuts lives short, and an arrival has half of the time left on average.
	lifetime, laterEvents := min(random.Of(g.Lifetime).Mean, (s.stop-s.start)/2), 1.0
	if g.Pause != nil {
		laterEvents += 2 * g.Pause.Probability
	}
	if g.Load != nil && g.Load.Duration != nil {
		laterEvents += lifetime / random.Of(*g.Load.Duration).Mean
	}
	d.add(arrivals, applications[string(g.Application)], lifetime, laterEvents)
}

// rounded keeps microseconds, so that a time reads back from the record as it was and takes little room.
func rounded(seconds float64) float64 { return math.Round(seconds*1e6) / 1e6 }
