package actuator

import (
	"context"
	"maps"
	"slices"
	"sync"
	"time"

	"emusim.io/emusim/internal/pool"
)

const (
	// busyPoll is how finely a step is timed where the pool does not announce its changes.
	busyPoll = 100 * time.Millisecond
	idlePoll = 500 * time.Millisecond
)

// broker lets many operations share a pool, which takes all wishes at once and from one caller.
type broker struct {
	pool   pool.Pool
	wished chan struct{}

	mutex sync.Mutex
	// wishes and workers go by slot.
	wishes  map[int]pool.Request
	workers map[int]pool.Worker
	// updated is closed and replaced with each roster.
	updated  chan struct{}
	waiting  int
	keeper   string
	restarts int
	warnings []string
}

// newBroker goes on wishing for whatever an earlier driver did, so that no worker goes before it is taken over.
func newBroker(workers pool.Pool) *broker {
	b := &broker{pool: workers, wished: make(chan struct{}, 1), wishes: map[int]pool.Request{}, updated: make(chan struct{})}
	for _, request := range workers.Inherited() {
		b.wishes[request.Slot] = request
	}
	return b
}

// run keeps the pool in step until the context ends. It calls record between reading the wishes and
// stating them, so that no worker is ever asked for whose event has not been recorded.
func (b *broker) run(ctx context.Context, record func() error) error {
	var changes <-chan struct{}
	if notifier, ok := b.pool.(pool.Notifier); ok {
		changes = notifier.Changes()
	}
	for {
		b.mutex.Lock()
		wanted := slices.SortedFunc(maps.Values(b.wishes), func(a, b pool.Request) int { return a.Slot - b.Slot })
		b.mutex.Unlock()
		if err := record(); err != nil {
			return err
		}
		roster, err := b.pool.Sync(ctx, wanted)
		if err != nil {
			return err
		}
		poll := idlePoll
		if busy := b.publish(roster); busy {
			poll = busyPoll
		}
		select {
		case <-b.wished:
		case <-changes:
		case <-time.After(poll):
		case <-ctx.Done():
			return context.Cause(ctx)
		}
	}
}

// publish reports whether any operation is waiting for news.
func (b *broker) publish(roster pool.Roster) bool {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	b.workers = map[int]pool.Worker{}
	for _, worker := range roster.Workers {
		if wish, ok := b.wishes[worker.Slot]; ok && wish.ID == worker.ID {
			b.workers[worker.Slot] = worker
			if wish.Released && worker.Gone {
				delete(b.wishes, worker.Slot)
			}
		}
	}
	if roster.Keeper != "" {
		if b.keeper != "" && b.keeper != roster.Keeper {
			b.restarts++
		}
		b.keeper = roster.Keeper
	}
	if roster.Warning != "" && !slices.Contains(b.warnings, roster.Warning) {
		b.warnings = append(b.warnings, roster.Warning)
	}
	close(b.updated)
	b.updated = make(chan struct{})
	return b.waiting > 0
}

// ask adds a wish unless its slot has one, and reports whether it did.
func (b *broker) ask(request pool.Request) bool {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	_, inherited := b.wishes[request.Slot]
	if !inherited {
		b.set(request)
	}
	return !inherited
}

// amend changes a slot's wish, if it has one.
func (b *broker) amend(slot int, change func(*pool.Request)) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	if request, ok := b.wishes[slot]; ok {
		change(&request)
		b.set(request)
	}
}

func (b *broker) set(request pool.Request) {
	b.wishes[request.Slot] = request
	select {
	case b.wished <- struct{}{}:
	default:
	}
}

// look returns a slot's worker, whether it is still wished for, and a channel that is closed by the next roster.
func (b *broker) look(slot int) (worker pool.Worker, wished bool, next <-chan struct{}) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	_, wished = b.wishes[slot]
	return b.workers[slot], wished, b.updated
}

// await returns the state of a slot's worker once it passes a test or is gone, and otherwise as the context ends.
func (b *broker) await(ctx context.Context, slot int, test func(pool.Worker) bool) (pool.Worker, error) {
	count := func(change int) {
		b.mutex.Lock()
		defer b.mutex.Unlock()
		b.waiting += change
	}
	count(1)
	defer count(-1)
	for {
		worker, wished, next := b.look(slot)
		if !wished || test(worker) {
			return worker, nil
		}
		select {
		case <-next:
		case <-ctx.Done():
			return worker, context.Cause(ctx)
		}
	}
}
