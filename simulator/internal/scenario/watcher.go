package scenario

import "context"

type watcherKey struct{}

// WithWatcher returns a context under which a function is told, from any goroutine, of each share of a batch of rounds that has been played.
func WithWatcher(ctx context.Context, played func(share float64)) context.Context {
	return context.WithValue(ctx, watcherKey{}, played)
}

// tracker tells the watcher of one round. A nil one tells nobody.
type tracker struct {
	played func(share float64)
	// weight is the round's share of its batch, and told how much of it has been reported.
	weight, told float64
}

func newTracker(ctx context.Context, weight float64) *tracker {
	played, _ := ctx.Value(watcherKey{}).(func(float64))
	return &tracker{played: played, weight: weight}
}

// reach notes that the round has come so far, from 0 to 1.
func (t *tracker) reach(share float64) {
	if t != nil && t.played != nil && share > t.told {
		t.played(t.weight * (share - t.told))
		t.told = share
	}
}
