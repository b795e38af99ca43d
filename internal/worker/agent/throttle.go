package agent

import (
	"context"
	"slices"
	"sync"
	"syscall"
	"time"

	"emusim.io/emusim/internal/base/wait"
	"emusim.io/emusim/internal/worker/proc"
)

const (
	// quantum is how long tasks run between looks at their CPU time.
	quantum = 10 * time.Millisecond
	// idleQuantum is what that grows to while they use none. A look has its own cost, which adds up over many workers.
	idleQuantum = 50 * time.Millisecond
	// savingsPeriod is how much unused share a busy worker may make up for, after a wait or a turn of another worker.
	savingsPeriod = 200 * time.Millisecond
)

// throttle holds all tasks together to a share of the CPU, and needs no privileges. Like the kernel's
// quota, it lets them run, counts what they used, and stops them until the share has paid for it.
type throttle struct {
	share   float64
	freezer *freezer
	cancel  context.CancelFunc
	stopped chan struct{}

	mutex   sync.Mutex
	balance time.Duration
	used    time.Duration
	readAt  time.Time
}

func newThrottle(share float64, freezer *freezer) *throttle {
	return &throttle{share: share, freezer: freezer}
}

// start opens the account with nothing in it: idle time buys no speed.
func (t *throttle) start() {
	t.update()
	t.mutex.Lock()
	t.balance = 0
	t.mutex.Unlock()
	var ctx context.Context
	ctx, t.cancel = context.WithCancel(context.Background())
	t.stopped = make(chan struct{})
	go func() {
		defer close(t.stopped)
		for interval := quantum; wait.For(ctx, interval); {
			processes, burst, debt := t.update()
			if interval = min(2*interval, idleQuantum); burst > 0 || debt > 0 {
				interval = quantum
			}
			if debt > 0 {
				signalTasks(processes, syscall.SIGSTOP)
				wait.For(ctx, debt)
				t.freezer.wake(processes)
			} else {
				// A child whose fork spans both signals is born with the first, and never gets the second.
				t.freezer.wake(slices.DeleteFunc(processes, func(p proc.Process) bool { return !p.Stopped }))
			}
		}
	}()
}

func (t *throttle) stop() {
	t.cancel()
	<-t.stopped
}

// repay delays the end of a task by what its last burst overdrew, so its time is its CPU over the share.
func (t *throttle) repay(ctx context.Context) {
	_, _, debt := t.update()
	wait.For(ctx, debt)
}

// update books burst, the CPU used since the last call. debt is how long until the balance is back at zero.
func (t *throttle) update() (processes []proc.Process, burst, debt time.Duration) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	processes, used := proc.Descendants()
	burst = max(used-t.used, 0)
	now := time.Now()
	if !t.readAt.IsZero() {
		t.balance = min(t.balance+t.earnedIn(now.Sub(t.readAt))-burst, t.earnedIn(savingsPeriod))
	}
	t.used, t.readAt = t.used+burst, now
	return processes, burst, time.Duration(float64(-t.balance) / t.share)
}

func (t *throttle) earnedIn(elapsed time.Duration) time.Duration {
	return time.Duration(t.share * float64(elapsed))
}
