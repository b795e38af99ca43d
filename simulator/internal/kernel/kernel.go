// Package kernel is the event loop that every simulated model runs on.
//
// A model registers a timer for each thing that can have one event pending, such as a VM's next
// completion, and then moves it. So events cost no allocation, and none goes stale in the queue.
package kernel

import (
	"math"
	"time"
	"unsafe"
)

// Time is an instant in nanoseconds from the start. It is whole so that equal times compare equal.
type Time int64

const (
	// Second is the length of a second.
	Second Time = 1e9
	// Horizon is about 146 years. Later times are cut to it, so that sums cannot overflow.
	Horizon Time = math.MaxInt64/2 - 1
)

// FromSeconds rounds seconds to a Time.
func FromSeconds(seconds float64) Time { return FromNanoseconds(seconds * float64(Second)) }

// FromNanoseconds rounds nanoseconds from zero up to a Time.
func FromNanoseconds(nanoseconds float64) Time {
	if nanoseconds < float64(Horizon) {
		return Time(nanoseconds + 0.5)
	}
	return Horizon
}

// FromDuration cuts a duration to the Horizon.
func FromDuration(d time.Duration) Time { return min(Time(d), Horizon) }

// Hours converts t.
func (t Time) Hours() float64 { return t.Seconds() / 3600 }

// Seconds converts t.
func (t Time) Seconds() float64 { return float64(t) / float64(Second) }

// Phase orders the events of one instant. Within a phase, older timers come first.
type Phase uint32

// The phases, in order. A key has room for these four. Whatever RunUntil's caller does next comes after them all.
const (
	// Release is for events that free resources.
	Release Phase = iota
	// Acquire is for events that take resources, once everything of the instant is free.
	Acquire
	// Review is for events that judge the state, once all that can start has started.
	Review
	// Report is for events that only look.
	Report
)

// Timer is a handle to an event that may be pending. It holds its own argument, above its index and
// its phase, so that on a large fleet the processor fetches the VM without waiting for the handler.
type Timer uint64

// Handler receives the events of its timers, each with the argument that it was registered with.
type Handler func(argument int32)

// A timer holds its phase in its lowest bits, as does a key below its time.
const (
	phaseBits = 2
	phaseMask = 1<<phaseBits - 1
)

// cachedTimers is about as many as fit the cache of a core, with their VMs.
const cachedTimers = 4096

// Kernel holds the clock and the pending events. Its zero value is ready, at time zero.
type Kernel struct {
	// Foresee may be nil. Where timers are many, it is told the argument of one that is likely to
	// fire soon, so that it can Prefetch. It must change nothing.
	Foresee func(argument int32)

	now      Time
	queue    tournament
	handlers []Handler
	// fired is the timer whose handler runs, until that sets it again.
	fired  int
	halted bool
	// follower is the timer that the running handler has passed to Follow, if follows is set.
	follower        Timer
	firing, follows bool
}

// Reset drops all timers and returns to time zero. It keeps the memory.
func (k *Kernel) Reset() {
	k.queue.clear()
	*k = Kernel{Foresee: k.Foresee, queue: k.queue, handlers: k.handlers[:0]}
}

// Now returns the current time.
func (k *Kernel) Now() Time { return k.now }

// NewTimer registers a timer that is not yet set.
func (k *Kernel) NewTimer(phase Phase, handler Handler, argument int32) Timer {
	k.handlers = append(k.handlers, handler)
	k.queue.reserve(len(k.handlers))
	return Timer(uint32(argument))<<32 | Timer(len(k.handlers)-1)<<phaseBits | Timer(phase)
}

func (t Timer) index() int { return int(uint32(t) >> phaseBits) }

func (t Timer) argument() int32 { return int32(t >> 32) }

// Set makes the timer fire after delay, in place of any earlier setting.
func (k *Kernel) Set(timer Timer, delay Time) {
	if delay < 0 {
		panic("kernel: event in the past")
	}
	if timer.index() == k.fired {
		k.fired = -1
	}
	k.queue.set(timer, uint64(min(k.now+delay, Horizon))<<phaseBits|uint64(timer&phaseMask))
}

// Follow is Set with no delay, for a timer that is never set otherwise, cancelled or asked about.
// Where nothing else is due at the instant, it fires straight after the running handler, without passing through the queue.
func (k *Kernel) Follow(timer Timer) {
	if k.firing && (!k.follows || k.follower == timer) {
		k.follower, k.follows = timer, true
	} else {
		k.Set(timer, 0)
	}
}

// Cancel unsets the timer.
func (k *Kernel) Cancel(timer Timer) {
	if k.Pending(timer) {
		k.queue.set(timer, never)
	}
}

// Pending reports whether the timer is set.
func (k *Kernel) Pending(timer Timer) bool { return k.queue.leaf(timer).key != never }

// RunUntil fires every event up to and including limit, and leaves the clock there.
func (k *Kernel) RunUntil(limit Time) {
	for last := min(limit, Horizon); k.Next() <= last && !k.halted; {
		k.fireNext()
	}
	k.now = max(k.now, limit)
}

// Approach moves the clock towards an instant, but never past a pending event. It fires nothing.
func (k *Kernel) Approach(instant Time) { k.now = max(k.now, min(instant, k.Next())) }

// Step fires the next event. It reports false if there is none before the Horizon.
func (k *Kernel) Step() bool {
	if k.Next() >= Horizon || k.halted {
		return false
	}
	k.fireNext()
	return true
}

// Drain fires events until none is pending. It reports false if one lies at the Horizon.
func (k *Kernel) Drain() bool {
	for fired := true; fired; {
		fired = k.Step()
	}
	return k.queue.winner().key == never
}

// Halt fires no further event until Reset, for a model that cannot go on.
func (k *Kernel) Halt() { k.halted = true }

// Next returns the time of the next event, which is beyond the Horizon when none is pending.
func (k *Kernel) Next() Time { return Time(k.queue.winner().key >> phaseBits) }

// fireNext replays the timer's matches only after its handler, which most often sets it again and so does that anyway.
func (k *Kernel) fireNext() {
	timer := k.queue.winner().timer
	k.now, k.fired = k.Next(), timer.index()
	k.queue.leaf(timer).key = never
	k.firing = true
	k.handlers[timer.index()](timer.argument())
	if k.firing = false; k.follows {
		k.fireFollower(timer)
	}
	if k.fired == timer.index() {
		k.queue.set(timer, never)
	}
	if len(k.handlers) > cachedTimers {
		k.lookAhead(timer)
	}
}

func (k *Kernel) fireFollower(fired Timer) {
	k.follows = false
	if !k.Alone(fired) {
		k.Set(k.follower, 0)
	} else {
		k.handlers[k.follower.index()](k.follower.argument())
	}
}

// Alone reports whether nothing else is to fire at this instant, to the running handler of a timer.
func (k *Kernel) Alone(fired Timer) bool {
	return !k.halted && Time(k.queue.leastWith(fired)>>phaseBits) > k.now
}

// lookAhead fetches what the successor of a timer will need, while other events fire.
func (k *Kernel) lookAhead(fired Timer) {
	next := k.queue.successor(fired)
	if next.key == never {
		return
	}
	k.queue.prefetch(next.timer)
	Prefetch(unsafe.Pointer(&k.handlers[next.timer.index()]))
	if k.Foresee != nil {
		k.Foresee(next.timer.argument())
	}
}
