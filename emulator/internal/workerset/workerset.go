// Package workerset keeps a set of workers connected, and throws away any measurement during which one
// of them was disturbed.
package workerset

import (
	"context"
	"fmt"
	"time"

	"golang.org/x/sync/errgroup"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/emulator/internal/deployer"
	"emusim.io/emusim/emulator/internal/link"
	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/base/wait"
	"emusim.io/emusim/internal/worker/provider"
)

const (
	pollInterval   = 200 * time.Millisecond
	connectTimeout = 20 * time.Second
	// stallLimit is the longest silence during a measurement that is kept.
	stallLimit = 2 * time.Second
	// maxDisturbances is the number of disturbances in a row after which a run gives up.
	maxDisturbances = 5
)

// Set is the workers of one run. It is not safe for concurrent use.
type Set struct {
	// Supply, if set, runs for each new worker before the warm-up, and returns how long its shared inputs took.
	Supply func(context.Context, *deployer.Worker) (time.Duration, error)
	// WarmUp, if set, runs before a measurement whenever some of its workers are new.
	WarmUp func(ctx context.Context, all, fresh []*deployer.Worker) error
	// Log, if set, is told of each disturbance.
	Log func(string)

	pool     provider.Pool
	sites    link.Sites
	members  []*member
	findings findings
}

type member struct {
	request     provider.Request
	requestedAt time.Time
	worker      *deployer.Worker
	warm        bool
}

// New returns a set that takes over whatever workers the pool has, and adds to earlier findings.
func New(workers provider.Pool, sites []v1alpha1.Site, earlier v1alpha1.EmulationResult, warnings []string) *Set {
	c := &Set{pool: workers, sites: link.NewSites(sites), findings: newFindings(earlier, warnings)}
	for _, request := range workers.Inherited() {
		c.members = append(c.members, &member{request: request})
	}
	return c
}

// Close ends the sessions. The workers themselves are the pool's.
func (c *Set) Close() {
	for _, m := range c.members {
		m.disconnect()
	}
}

func (m *member) disconnect() {
	if m.worker != nil {
		m.worker.Close()
		m.worker = nil
	}
}

func (m *member) replace() {
	m.disconnect()
	*m = member{request: provider.Request{ID: provider.ID{Slot: m.request.Slot, Attempt: m.request.Attempt + 1}}, requestedAt: time.Now()}
}

// Measure calls measure with so many workers, again and again until none was disturbed meanwhile.
// So only the effects of the last call are to be kept.
func (c *Set) Measure(ctx context.Context, count int, measure func(context.Context, []*deployer.Worker) error) error {
	for tries := 1; ; tries++ {
		workers, err := c.assemble(ctx, count)
		if err != nil {
			return err
		}
		err = c.warmUp(ctx, workers)
		if err == nil {
			for _, worker := range workers {
				worker.LongestPause()
			}
			err = measure(ctx, workers)
		}
		if ctx.Err() != nil {
			return context.Cause(ctx)
		}
		if err != nil {
			// A worker that is going down takes its tasks with it. Give the news time to arrive before blaming one.
			wait.For(ctx, pollInterval)
		}
		disturbance, syncErr := c.inspect(ctx, count)
		switch {
		case syncErr != nil:
			return syncErr
		case disturbance == "" && err == nil:
			return nil
		case disturbance == "" && (fault.Reason(err) == v1alpha1.ReasonTaskFailed || fault.IsInvalid(err)):
			return err
		case disturbance == "":
			disturbance = err.Error()
		}
		// New sessions end what is left of the measurement's tasks.
		c.Close()
		c.findings.discarded++
		if err := c.noteDisturbance(tries, disturbance); err != nil {
			return err
		}
	}
}

func (c *Set) warmUp(ctx context.Context, workers []*deployer.Worker) error {
	var fresh []*deployer.Worker
	for _, m := range c.members[:len(workers)] {
		if !m.warm {
			fresh = append(fresh, m.worker)
		}
	}
	if err := c.supply(ctx, fresh); err != nil {
		return err
	}
	if len(fresh) > 0 && c.WarmUp != nil {
		if err := c.WarmUp(ctx, workers, fresh); err != nil {
			return err
		}
	}
	for _, m := range c.members[:len(workers)] {
		m.warm = true
	}
	return nil
}

func (c *Set) supply(ctx context.Context, fresh []*deployer.Worker) error {
	if c.Supply == nil {
		return nil
	}
	transfers, ctx := errgroup.WithContext(ctx)
	for _, worker := range fresh {
		transfers.Go(func() error {
			took, err := c.Supply(ctx, worker)
			if i := c.findings.index(worker.Info.Name); i >= 0 && err == nil && took > 0 {
				c.findings.workers[i].SharedInputSeconds = took.Seconds()
			}
			return err
		})
	}
	return transfers.Wait()
}

func (c *Set) noteDisturbance(inARow int, cause string) error {
	if inARow >= maxDisturbances {
		return fault.New(v1alpha1.ReasonWorkersUnavailable, "gave up after %d disturbances in a row; the last: %s", inARow, cause)
	}
	if c.Log != nil {
		c.Log("measuring again: " + cause)
	}
	return nil
}

func (c *Set) sync(ctx context.Context) (provider.WorkerStatuses, error) {
	wanted := make([]provider.Request, len(c.members))
	for i, m := range c.members {
		wanted[i] = m.request
	}
	return c.pool.Sync(ctx, wanted)
}

// inspect returns what disturbed the first count workers, if anything did.
func (c *Set) inspect(ctx context.Context, count int) (string, error) {
	var disturbance string
	for _, m := range c.members[:count] {
		if pause := m.worker.LongestPause(); pause > stallLimit {
			disturbance = fmt.Sprintf("worker %s stalled for %.1f s", m.worker.Info.Name, pause.Seconds())
		}
		c.findings.observe(m.worker)
	}
	statuses, err := c.sync(ctx)
	if err != nil {
		return "", err
	}
	if replaced := c.replaceBroken(statuses, count); replaced != "" {
		return replaced, nil
	}
	if disturbance == "" {
		c.findings.warn(statuses.Warning)
	}
	return disturbance, nil
}

// replaceBroken asks for a new worker in place of each of the first count that is lost or has failed, and says why.
func (c *Set) replaceBroken(statuses provider.WorkerStatuses, count int) (cause string) {
	for _, m := range c.members[:count] {
		state, _ := statuses.Find(m.request.ID)
		switch {
		case state.FailureReason != "":
			cause = fmt.Sprintf("worker %s %s", state.Name, state.FailureReason)
		case m.worker != nil && m.worker.Lost() != nil:
			cause = fmt.Sprintf("worker %s was lost: %v", m.worker.Info.Name, m.worker.Lost())
		default:
			continue
		}
		m.replace()
	}
	return cause
}
