// Package resource holds what work queues for: stations, which serve it as cores and bandwidth
// do, and pools, which lend it tokens.
package resource

import "emusim.io/emusim/simulator/internal/kernel"

// Meter integrates how busy a resource is, and its queue, over nanoseconds.
type Meter struct {
	since       kernel.Time
	busy, queue float64
	Reading
}

// Reading is the integrals of a Meter.
type Reading struct{ BusyTime, QueueTime float64 }

// Set changes the share that is in use, and the number that wait, from now on.
func (m *Meter) Set(now kernel.Time, busy, queue float64) {
	m.Reading = m.Read(now)
	m.since, m.busy, m.queue = now, busy, queue
}

// Read returns the integrals up to now.
func (m *Meter) Read(now kernel.Time) Reading {
	elapsed := float64(now - m.since)
	return Reading{m.BusyTime + elapsed*m.busy, m.QueueTime + elapsed*m.queue}
}

// Restart forgets what came before now.
func (m *Meter) Restart(now kernel.Time) { m.since, m.Reading = now, Reading{} }
