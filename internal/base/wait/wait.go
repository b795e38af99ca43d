// Package wait sleeps in a way that a context can cut short.
package wait

import (
	"context"
	"time"
)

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
