package fleet

import (
	"cmp"
	"errors"

	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/base/text"
)

const (
	// maxRequests bounds the requests that have arrived and not ended, unless the Config has a bound of its own.
	maxRequests = 1_000_000
	// maxTasks bounds those that run, and apart from them those that wait for a certain VM.
	maxTasks = 5_000_000
	// A round may take maxControlEvents scaling decisions and launches, and controlEventsPerTask more for each
	// task, so that a fleet that does nothing but churn is refused.
	maxControlEvents      = 20_000_000
	controlEventsPerTask  = 10
	controlEventsPerCheck = 1 << 16
)

// ErrOverwhelmed marks the errors that a larger fleet may not have.
var ErrOverwhelmed = errors.New("it cannot keep up")

// checkMemory stops a round before it takes more than about a gigabyte.
func (f *Fleet) checkMemory() {
	switch limit := cmp.Or(f.config.MaxRequests, maxRequests); {
	case f.unstarted > limit:
		f.abort(fault.Invalidf("more than %d requests wait for a fleet of %s: %w; try larger fleets", limit, text.Several(f.ceiling, "VM"), ErrOverwhelmed))
	case f.bound > maxTasks:
		f.abort(fault.Invalidf("more than %d tasks wait for a fleet of %s: %w; try larger fleets", maxTasks, text.Several(f.ceiling, "VM"), ErrOverwhelmed))
	case f.running > maxTasks:
		f.abort(fault.Invalidf("more than %d tasks run at once; simulate a part of the load on a part of the fleet", maxTasks))
	case len(f.requests)-len(f.freeRequests) > 3*limit:
		f.abort(fault.Invalidf("more than %d requests are under way at once; simulate a part of the load on a part of the fleet", 3*limit))
	}
}

// countPulled looks for an interruption now and then, since one request may be all of a round.
func (f *Fleet) countPulled(tasks int) {
	f.pulled += int64(tasks)
	if f.pulled >= controlEventsPerCheck && f.round.Interrupted != nil {
		f.pulled = 0
		f.abort(f.round.Interrupted())
	}
	if f.running > maxTasks {
		f.checkMemory()
	}
}

func (f *Fleet) countControlEvent() {
	f.controlEvents++
	if f.controlEvents%controlEventsPerCheck == 0 && f.round.Interrupted != nil {
		f.abort(f.round.Interrupted())
	}
	if f.controlEvents <= maxControlEvents+controlEventsPerTask*f.tasks || f.err != nil {
		return
	}
	const advice = "lengthen the scaling period, the steps of the schedule or the time to a failure, or shorten the run"
	if f.finishing {
		f.abort(fault.Invalidf("a fleet of %s took over %d scaling decisions and launches, and %w; try larger fleets, or %s", text.Several(f.ceiling, "VM"), maxControlEvents, ErrOverwhelmed, advice))
	}
	f.abort(fault.Invalidf("a round takes over %d scaling decisions and launches; %s", maxControlEvents, advice))
}
