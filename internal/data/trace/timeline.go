package trace

import (
	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/data/delimited"
)

// anchor is the earliest of some arrivals. Until a whole pass has shown otherwise, that is taken
// to be the first one in the file, so a sorted file is read only once.
type anchor struct {
	assumed, earliest delimited.Decimal
	hasAssumed, seen  bool
}

// since returns the time from the anchor to an arrival.
func (a *anchor) since(at delimited.Decimal) delimited.Decimal {
	if !a.seen || at.Less(a.earliest) {
		a.earliest, a.seen = at, true
		if !a.hasAssumed {
			a.assumed, a.hasAssumed = at, true
		}
	}
	return at.Sub(a.assumed)
}

func (a *anchor) wasWrong() bool { return a.seen && a.assumed != a.earliest }

func (a *anchor) corrected() anchor { return anchor{assumed: a.earliest, hasAssumed: a.seen} }

// timeline maps the file's clock to that of the replay.
type timeline struct {
	windowed, bounded bool
	from, until       delimited.Decimal
	scale             float64
	// origin is the first usable request, from which the window is measured, and zero the first within it.
	origin, zero anchor
}

func newTimeline(spec v1alpha1.Trace) timeline {
	t := timeline{scale: 1}
	if spec.TimeScale != nil {
		t.scale = float64(*spec.TimeScale)
	}
	if window := spec.Window; window != nil {
		t.windowed, t.bounded = true, window.Duration != ""
		t.from = delimited.Seconds(window.Start.Value())
		t.until = t.from.Add(delimited.Seconds(window.Duration.Value()))
	}
	return t
}

// next reads the next request within the window, and gives it its arrival.
func (t *timeline) next(p *parser, into *Request) (bool, error) {
	for {
		if ok, err := p.next(into); !ok {
			return false, err
		}
		if t.windowed {
			if !t.admits(t.origin.since(p.at)) {
				p.skip(outsideWindow)
				continue
			}
		}
		into.Arrival = t.zero.since(p.at).Float() * t.scale
		return true, nil
	}
}

// admits reports whether the window holds an arrival, which is measured from the first usable one.
func (t *timeline) admits(offset delimited.Decimal) bool {
	return !offset.Less(t.from) && (!t.bounded || offset.Less(t.until))
}

// restart prepares another pass, and reports whether the last one rested on a wrong anchor.
func (t *timeline) restart() (wasWrong bool) {
	wasWrong = t.origin.wasWrong() || t.zero.wasWrong()
	if t.zero = t.zero.corrected(); t.origin.wasWrong() {
		t.zero = anchor{} // it was looked for in the wrong window
	}
	t.origin = t.origin.corrected()
	return wasWrong
}
