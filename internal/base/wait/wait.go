// Package wait waits for a time, which a context can cut short, or for work.
package wait

import (
	"context"
	"time"
)

// Ticking does work in another goroutine, and calls tick in this one at intervals until it is done.
func Ticking(interval time.Duration, work func() error, tick func()) error {
	done := make(chan error, 1)
	go func() { done <- work() }()
	ticker := time.NewTicker(interval)
	defer ticker.Stop()
	for {
		select {
		case err := <-done:
			return err
		case <-ticker.C:
			tick()
		}
	}
}

// For reports whether the duration passed before the context ended.
func For(ctx context.Context, duration time.Duration) bool {
	if duration > 0 {
		timer := time.NewTimer(duration)
		defer timer.Stop()
		select {
		case <-timer.C:
		case <-ctx.Done():
		}
	}
	return ctx.Err() == nil
}
