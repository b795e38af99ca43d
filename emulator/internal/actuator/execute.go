package actuator

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"sync"
	"time"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/emulator/internal/deployer"
	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/base/wait"
	"emusim.io/emusim/internal/worker/agent"
	"emusim.io/emusim/internal/worker/provider"
)

// Execute implements churn.Instance.
func (i *instance) Execute(_ context.Context, index int) error {
	ctx, cancel := context.WithCancel(i.lifetime)
	session, member := i.vms[index].session, i.member(index, agent.StepRun)
	var ended sync.WaitGroup
	for _, work := range []func() error{
		func() error { return i.repeat(ctx, index, session, member) },
		func() error { return i.watch(ctx, index, session) },
	} {
		ended.Add(1)
		i.commands.Go(func() {
			defer ended.Done()
			if err := work(); ctx.Err() == nil {
				i.order.Broke(i.blame(index, err))
			}
		})
	}
	i.vms[index].stop = func() {
		cancel()
		ended.Wait()
	}
	return nil
}

// repeat runs a VM's command until it fails or the context ends.
func (i *instance) repeat(ctx context.Context, index int, session *deployer.Worker, member agent.Member) error {
	role := i.order.Application.VMs[index]
	interval := time.Duration(float64(role.Interval.Value()) / i.settings.Spec.Churn.TimeScale)
	for {
		before, err := i.pauses.awaitRunning(ctx)
		if err != nil {
			return err
		}
		member.Load = i.order.Level()
		count := i.order.Time(role.Name, member.Load)
		took, err := i.settings.Deployer.Perform(ctx, session, member, i.placeInRole(index))
		switch after, _ := i.pauses.state(); {
		case err != nil && fault.Reason(err) != v1alpha1.ReasonTaskFailed:
			return fmt.Errorf("worker %s was lost: %w", session.Info.Name, cmp.Or(session.Lost(), err))
		case role.Service && err == nil:
			return errors.New("its service ended")
		case after != before && !role.Service:
			// The pause is in its time, and may be what made it overrun its timeout.
			continue
		case err != nil:
			return err
		}
		count(took)
		wait.For(ctx, interval-took)
	}
}

// watch returns what the pool or the session says is wrong with a VM, also while no command runs there.
func (i *instance) watch(ctx context.Context, index int, session *deployer.Worker) error {
	for {
		worker, _, next := i.broker.look(i.slot(index))
		if worker.FailureReason != "" {
			return trouble(worker, nil)
		}
		select {
		case <-next:
		case <-session.Ended():
			return fmt.Errorf("worker %s was lost: %w", session.Info.Name, session.Lost())
		case <-ctx.Done():
			return ctx.Err()
		}
	}
}

// SetPaused implements churn.Instance.
func (i *instance) SetPaused(ctx context.Context, index int, paused bool) error {
	verb := "resume"
	if paused {
		verb = "pause"
		i.pauses.begin(index)
	}
	ctx, cancel := i.withDeadline(ctx, verb)
	defer cancel()
	var err error
	switch session := i.vms[index].session; {
	case i.settings.PausesVMs:
		err = i.pauseVM(ctx, index, paused)
	case session != nil: // without one, the commands ended with an earlier driver
		err = session.Freeze(ctx, paused)
	}
	if err == nil && !paused {
		i.pauses.end(index)
	}
	return i.blame(index, err)
}

func (i *instance) pauseVM(ctx context.Context, index int, paused bool) error {
	session := i.vms[index].session
	if session != nil && paused {
		session.ExcuseSilence(true)
	}
	i.broker.amend(i.slot(index), func(r *provider.Request) { r.Paused = paused })
	worker, err := i.broker.await(ctx, i.slot(index), func(w provider.Worker) bool { return w.Name != "" && w.Paused == paused || w.FailureReason != "" })
	if session != nil && !paused {
		session.ExcuseSilence(false)
	}
	return trouble(worker, err)
}
