// Package kernel is the event loop that every simulated model runs on.
//
// A model registers a timer for each thing that can have one event pending, such as a VM's next
// completion, and then moves it. So events cost no allocation, and none goes stale in the queue.
package kernel

import (
	"math"
	"time"
)

// Time is an instant in nanoseconds from the start. It is whole so that equal times compare equal.
type Time int64

const (
	// Second is the length of a second.
	Second Time = 1e9
	// Horizon is about 146 years. Later times are cut to it, so that sums cannot overflow.
	Horizon Time = math.MaxInt64 / 2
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

// The phases, in order. Whatever RunUntil's caller does next comes after them all.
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

// Timer is a handle to an event that may be pending.
type Timer uint32

// Handler receives the events of its timers, each with the argument that it was registered with.
type Handler func(argument int32)

const (
	timerBits = 28
	idle      = -1
)

type registration struct {
	handler  Handler
	argument int32
}

// Kernel holds the clock and the pending events. Its zero value is ready, at time zero.
type Kernel struct {
	now      Time
	queue    []entry
	position []int32
	timers   []registration
	halted   bool
}

// Reset drops all timers and returns to time zero. It keeps the memory.
func (k *Kernel) Reset() {
	*k = Kernel{queue: k.queue[:0], position: k.position[:0], timers: k.timers[:0]}
}

// Now returns the current time.
func (k *Kernel) Now() Time { return k.now }

// NewTimer registers a timer that is not yet set.
func (k *Kernel) NewTimer(phase Phase, handler Handler, argument int32) Timer {
	k.timers = append(k.timers, registration{handler, argument})
	k.position = append(k.position, idle)
	return Timer(uint32(phase)<<timerBits | uint32(len(k.timers)-1))
}

func (t Timer) index() uint32 { return uint32(t) & (1<<timerBits - 1) }

// Set makes the timer fire after delay, in place of any earlier setting.
func (k *Kernel) Set(timer Timer, delay Time) {
	if delay < 0 {
		panic("kernel: event in the past")
	}
	e := entry{min(k.now+delay, Horizon), timer}
	switch i := int(k.position[timer.index()]); {
	case i == idle:
		k.queue = append(k.queue, e)
		k.siftUp(len(k.queue)-1, e)
	case e.before(k.queue[i]):
		k.siftUp(i, e)
	default:
		k.siftDown(i, e)
	}
}

// Cancel unsets the timer.
func (k *Kernel) Cancel(timer Timer) {
	if i := k.position[timer.index()]; i != idle {
		k.remove(int(i))
	}
}

// Pending reports whether the timer is set.
func (k *Kernel) Pending(timer Timer) bool { return k.position[timer.index()] != idle }

// RunUntil fires every event up to and including limit, and leaves the clock there.
func (k *Kernel) RunUntil(limit Time) {
	for len(k.queue) > 0 && k.queue[0].at <= limit && !k.halted {
		k.fireNext()
	}
	k.now = max(k.now, limit)
}

// Step fires the next event. It reports false if there is none before the Horizon.
func (k *Kernel) Step() bool {
	if len(k.queue) == 0 || k.queue[0].at == Horizon || k.halted {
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
	return len(k.queue) == 0
}

// Halt fires no further event until Reset, for a model that cannot go on.
func (k *Kernel) Halt() { k.halted = true }

func (k *Kernel) fireNext() {
	next := k.queue[0]
	k.remove(0)
	k.now = next.at
	timer := k.timers[next.timer.index()]
	timer.handler(timer.argument)
}
