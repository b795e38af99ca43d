package workerset

import (
	"context"
	"sync"
	"time"

	"emusim.io/emusim/emulator/internal/deployer"
	"emusim.io/emusim/internal/base/wait"
	"emusim.io/emusim/internal/worker/provider"
)

// assemble returns once count workers answer. The pool ends the run if one takes too long to start.
func (c *Set) assemble(ctx context.Context, count int) ([]*deployer.Worker, error) {
	for slot := len(c.members); slot < count; slot++ {
		c.members = append(c.members, &member{request: provider.Request{ID: provider.ID{Slot: slot}}, requestedAt: time.Now()})
	}
	before := make([]int, count)
	for slot := range before {
		before[slot] = c.members[slot].request.Attempt
	}
	for attempt := 0; ; attempt++ {
		if attempt > 0 && !wait.For(ctx, pollInterval) {
			return nil, context.Cause(ctx)
		}
		statuses, err := c.sync(ctx)
		if err != nil {
			return nil, err
		}
		if cause := c.replaceBroken(statuses, count); cause != "" {
			// Counted for each slot, since draining one node takes many workers one after another.
			worst := 0
			for slot := range before {
				worst = max(worst, c.members[slot].request.Attempt-before[slot])
			}
			if err := c.noteDisturbance(worst, cause); err != nil {
				return nil, err
			}
			continue
		}
		workers, changed := c.connect(ctx, statuses, count)
		if len(workers) == count {
			if changed {
				_, err = c.sync(ctx)
			}
			return workers, err
		}
	}
}

// connect tries each of the first count members that has an address and no session.
func (c *Set) connect(ctx context.Context, statuses provider.WorkerStatuses, count int) (connected []*deployer.Worker, changed bool) {
	ctx, cancel := context.WithTimeout(ctx, connectTimeout)
	defer cancel()
	var attempts sync.WaitGroup
	for _, m := range c.members[:count] {
		state, _ := statuses.Find(m.request.ID)
		if m.worker != nil {
			continue
		}
		changed = true
		attempts.Go(func() { c.connectOne(ctx, m, state) })
	}
	attempts.Wait()
	for _, m := range c.members[:count] {
		if m.worker != nil {
			connected = append(connected, m.worker)
		}
	}
	return connected, changed
}

func (c *Set) connectOne(ctx context.Context, m *member, state provider.Worker) {
	if state.Address != "" {
		m.worker, m.request.Dial = deployer.Connect(ctx, state, c.pool.TLS(), c.sites)
	}
	if m.worker == nil {
		if m.request.Answered && state.Name != "" {
			// It ran before and no longer answers, so no deadline covers it: treat it as lost.
			m.replace()
		}
		return
	}
	info := m.worker.Info
	if !m.request.Answered && !m.requestedAt.IsZero() {
		info.BootSeconds = time.Since(m.requestedAt).Seconds()
	}
	m.request.Answered = true
	c.findings.add(info)
}
