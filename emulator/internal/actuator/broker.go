package actuator

import (
	"context"
	"maps"
	"slices"
	"sync"
	"time"

	"emusim.io/emusim/internal/worker/provider"
)

const (
	// busyPoll is how finely a step is timed where the pool does not announce its changes.
	busyPoll = 100 * time.Millisecond
	idlePoll = 500 * time.Millisecond
)

// broker lets many operations share a pool, which takes all requests at once and from one caller.
type broker struct {
	pool   provider.Pool
	wanted chan struct{}

	mutex sync.Mutex
	// desired and workers go by slot.
	desired map[int]provider.Request
	workers map[int]provider.Worker
	// updated is closed and replaced with each roster.
	updated  chan struct{}
	waiting  int
	epoch    string
	restarts int
	warnings []string
}

// newBroker goes on asking for whatever an earlier driver did, so that no worker goes before it is taken over.
func newBroker(workers provider.Pool) *broker {
	b := &broker{pool: workers, wanted: make(chan struct{}, 1), desired: map[int]provider.Request{}, updated: make(chan struct{})}
	for _, request := range workers.Inherited() {
		b.desired[request.Slot] = request
	}
	return b
}

// run keeps the pool in step until the context ends. It calls record between reading the desired workers and
// stating them, so that no worker is ever asked for whose event has not been recorded.
func (b *broker) run(ctx context.Context, record func() error) error {
	var changes <-chan struct{}
	if notifier, ok := b.pool.(provider.Notifier); ok {
		changes = notifier.Changes()
	}
	for {
		b.mutex.Lock()
		wanted := slices.SortedFunc(maps.Values(b.desired), func(a, b provider.Request) int { return a.Slot - b.Slot })
		b.mutex.Unlock()
		if err := record(); err != nil {
			return err
		}
		statuses, err := b.pool.Sync(ctx, wanted)
		if err != nil {
			return err
		}
		poll := idlePoll
		if busy := b.publish(statuses); busy {
			poll = busyPoll
		}
		select {
		case <-b.wanted:
		case <-changes:
		case <-time.After(poll):
		case <-ctx.Done():
			return context.Cause(ctx)
		}
	}
}

// publish reports whether any operation is waiting for news.
func (b *broker) publish(statuses provider.WorkerStatuses) bool {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	b.workers = map[int]provider.Worker{}
	for _, worker := range statuses.Workers {
		if want, ok := b.desired[worker.Slot]; ok && want.ID == worker.ID {
			b.workers[worker.Slot] = worker
			if want.Released && worker.Gone {
				delete(b.desired, worker.Slot)
			}
		}
	}
	if statuses.OperatorEpoch != "" {
		if b.epoch != "" && b.epoch != statuses.OperatorEpoch {
			b.restarts++
		}
		b.epoch = statuses.OperatorEpoch
	}
	if statuses.Warning != "" && !slices.Contains(b.warnings, statuses.Warning) {
		b.warnings = append(b.warnings, statuses.Warning)
	}
	close(b.updated)
	b.updated = make(chan struct{})
	return b.waiting > 0
}

// ask adds a request unless its slot has one, and reports whether it did.
func (b *broker) ask(request provider.Request) bool {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	_, inherited := b.desired[request.Slot]
	if !inherited {
		b.set(request)
	}
	return !inherited
}

// amend changes a slot's request, if it has one.
func (b *broker) amend(slot int, change func(*provider.Request)) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	if request, ok := b.desired[slot]; ok {
		if change(&request); request != b.desired[slot] {
			b.set(request)
		}
	}
}

func (b *broker) set(request provider.Request) {
	b.desired[request.Slot] = request
	select {
	case b.wanted <- struct{}{}:
	default:
	}
}

// look returns a slot's worker, whether it is still desired, and a channel that is closed by the next statuses.
func (b *broker) look(slot int) (worker provider.Worker, wanted bool, next <-chan struct{}) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	_, wanted = b.desired[slot]
	return b.workers[slot], wanted, b.updated
}

// await returns the state of a slot's worker once it passes a test or is gone, and otherwise as the context ends.
func (b *broker) await(ctx context.Context, slot int, test func(provider.Worker) bool) (provider.Worker, error) {
	count := func(change int) {
		b.mutex.Lock()
		defer b.mutex.Unlock()
		b.waiting += change
	}
	count(1)
	defer count(-1)
	for {
		worker, wanted, next := b.look(slot)
		if !wanted || test(worker) {
			return worker, nil
		}
		select {
		case <-next:
		case <-ctx.Done():
			return worker, context.Cause(ctx)
		}
	}
}
