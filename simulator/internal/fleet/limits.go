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

// limits ends a round that takes too much memory or time, or that the caller has interrupted.
type limits struct {
	*common
	ledger *ledger
	line   *line
	engine *engine

	controlEvents, pulled int64
	// finishing is set once no more requests come.
	finishing bool
}

func (lm *limits) begin() { lm.controlEvents = 0 }

// MostWaiting returns the number of requests that may wait at once.
func (c *Config) MostWaiting() int { return cmp.Or(c.MaxRequests, maxRequests) }

// checkMemory stops a round before it takes more than about a gigabyte.
func (lm *limits) checkMemory() {
	switch limit := lm.config.MostWaiting(); {
	case lm.ledger.unstarted > limit:
		lm.abort(fault.Invalidf("more than %d requests wait for a fleet of %s: %w; try larger fleets", limit, text.Several(lm.ceiling, "VM"), ErrOverwhelmed))
	case lm.line.bound > maxTasks:
		lm.abort(fault.Invalidf("more than %d tasks wait for a fleet of %s: %w; try larger fleets", maxTasks, text.Several(lm.ceiling, "VM"), ErrOverwhelmed))
	case lm.engine.running > maxTasks:
		lm.abort(fault.Invalidf("more than %d tasks run at once; simulate a part of the load on a part of the fleet", maxTasks))
	case lm.ledger.underWay() > 3*limit:
		lm.abort(fault.Invalidf("more than %d requests are under way at once; simulate a part of the load on a part of the fleet", 3*limit))
	}
}

// countPulled looks for an interruption now and then, since one request may be all of a round.
func (lm *limits) countPulled(tasks int) {
	lm.pulled += int64(tasks)
	if lm.pulled >= controlEventsPerCheck && lm.round.Interrupted != nil {
		lm.pulled = 0
		lm.abort(lm.round.Interrupted())
	}
	if lm.engine.running > maxTasks {
		lm.checkMemory()
	}
}

func (lm *limits) countControlEvent() {
	lm.controlEvents++
	if lm.controlEvents%controlEventsPerCheck == 0 && lm.round.Interrupted != nil {
		lm.abort(lm.round.Interrupted())
	}
	if lm.controlEvents <= maxControlEvents+controlEventsPerTask*lm.tally.Tasks || lm.err != nil {
		return
	}
	const advice = "lengthen the scaling period, the steps of the schedule or the time to a failure, or shorten the run"
	if lm.finishing {
		lm.abort(fault.Invalidf("a fleet of %s took over %d scaling decisions and launches, and %w; try larger fleets, or %s",
			text.Several(lm.ceiling, "VM"), maxControlEvents, ErrOverwhelmed, advice))
	}
	lm.abort(fault.Invalidf("a round takes over %d scaling decisions and launches; %s", maxControlEvents, advice))
}
