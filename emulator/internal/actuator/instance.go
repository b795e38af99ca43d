package actuator

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"net/netip"
	"slices"
	"time"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/emulator/internal/churn"
	"emusim.io/emusim/emulator/internal/deployer"
	"emusim.io/emusim/internal/base/wait"
	"emusim.io/emusim/internal/data/eventlog"
	"emusim.io/emusim/internal/worker/agent"
	"emusim.io/emusim/internal/worker/provider"
)

// connectTimeout bounds one attempt to reach an agent. A booting guest may swallow a connection and never answer it.
const connectTimeout = 5 * time.Second

// explanationTime is how long the pool gets to find out why an agent is silent.
const explanationTime = 15 * time.Second

// instance implements churn.Instance. Each operation touches its own VM alone, and reads the others' only after a barrier.
type instance struct {
	*Cloud
	order  churn.Order
	vms    []vm
	pauses pauses
}

type vm struct {
	address netip.Addr
	session *deployer.Worker
	// stop ends the command and waits for that. It is nil while there is none.
	stop func()
}

func (i *instance) slot(index int) int { return i.order.FirstSlot + index }

func (i *instance) placeInRole(index int) int {
	roles := i.order.Application.VMs
	return index - slices.IndexFunc(roles, func(role v1alpha1.ChurnRole) bool { return role.Name == roles[index].Name })
}

// withDeadline bounds a wait for the cloud. Its cause reads on from the worker's name.
func (i *instance) withDeadline(ctx context.Context, verb string) (context.Context, context.CancelFunc) {
	timeout := i.settings.Spec.Workers.StartTimeout.Value()
	return context.WithTimeoutCause(ctx, timeout, fmt.Errorf("did not %s within %v", verb, timeout))
}

// trouble says why a wait for a worker was in vain, and is nil if it was not.
func trouble(worker provider.Worker, err error) error {
	name := "worker " + cmp.Or(worker.Name, "(not yet named)")
	switch {
	case worker.FailureReason != "":
		return errors.New(name + " " + worker.FailureReason)
	case err != nil && worker.WaitingReason != "":
		return fmt.Errorf("%s %w: it %s", name, err, worker.WaitingReason)
	case err != nil:
		return fmt.Errorf("%s %w", name, err)
	}
	return nil
}

// Create implements churn.Instance.
func (i *instance) Create(ctx context.Context, index int) (eventlog.Boot, error) {
	ctx, cancel := i.withDeadline(ctx, "start")
	defer cancel()
	place := provider.Place{Pool: i.order.VMs[index].Pool, Node: i.order.VMs[index].Node}
	start, boot := time.Now(), eventlog.Boot{}
	fresh := i.broker.ask(provider.Request{ID: provider.ID{Slot: i.slot(index), Attempt: i.settings.Attempt}, Place: place})
	// The pool is asked for its explanation early enough to have given it by the deadline.
	timeout := i.settings.Spec.Workers.StartTimeout.Value()
	defer time.AfterFunc(timeout-min(timeout/5, explanationTime), func() {
		i.broker.amend(i.slot(index), func(r *provider.Request) { r.Late = true })
	}).Stop()
	mark := func(step *float64, reached bool) {
		if reached && fresh && *step == 0 {
			*step = math.Ceil(1e4*time.Since(start).Seconds()) / 1e4
		}
	}
	for v := &i.vms[index]; v.session == nil; {
		worker, err := i.broker.await(ctx, i.slot(index), func(w provider.Worker) bool {
			mark(&boot.Scheduled, w.Node != "" && boot.Launched == 0)
			mark(&boot.Launched, w.Address != "")
			return w.Address != "" || w.FailureReason != ""
		})
		if err == nil && worker.FailureReason == "" && !i.connect(ctx, index, worker) && !wait.For(ctx, busyPoll) {
			err, worker.WaitingReason = context.Cause(ctx), cmp.Or(worker.WaitingReason, provider.Silent)
		}
		if err := trouble(worker, err); err != nil {
			return eventlog.Boot{}, i.blame(index, err)
		}
	}
	mark(&boot.Answered, true)
	i.vms[index].session.Info.BootSeconds = boot.Answered
	i.broker.amend(i.slot(index), func(r *provider.Request) { r.Answered, r.Dial, r.Late = true, "", false })
	return boot, nil
}

func (i *instance) connect(ctx context.Context, index int, worker provider.Worker) bool {
	ctx, cancel := context.WithTimeout(ctx, connectTimeout)
	defer cancel()
	v := &i.vms[index]
	session, failure := deployer.Connect(ctx, worker, i.settings.Pool.TLS(), i.sites)
	if session == nil {
		i.broker.amend(worker.Slot, func(r *provider.Request) { r.Dial = failure })
		return false
	}
	v.session, v.address = session, hostOf(worker.Address)
	i.commands.Go(func() {
		select {
		case <-i.lifetime.Done():
			session.Close()
		case <-session.Ended():
		}
	})
	return true
}

func (i *instance) member(index int, step agent.Step) agent.Member {
	roles := i.order.Application.VMs
	m := agent.Member{
		Instance: i.order.Name, Application: i.order.Application.Name, Role: roles[index].Name,
		Step: step, Load: i.order.Level(), Peers: map[string][]netip.Addr{},
	}
	for peer, role := range roles {
		m.Peers[role.Name] = append(m.Peers[role.Name], i.vms[peer].address)
	}
	return m
}

func (i *instance) perform(ctx context.Context, index int, step agent.Step) error {
	if _, err := i.settings.Deployer.Perform(ctx, i.vms[index].session, i.member(index, step), i.placeInRole(index)); err != nil {
		return i.blame(index, fmt.Errorf("in its %s, %w", step, err))
	}
	return nil
}

// Define implements churn.Instance.
func (i *instance) Define(ctx context.Context, index int) error {
	return i.perform(ctx, index, agent.StepSetup)
}

// Undefine implements churn.Instance. An instance that departs while it is paused is not woken for a teardown.
func (i *instance) Undefine(ctx context.Context, index int, orderly bool) error {
	v := &i.vms[index]
	if v.stop == nil {
		return nil
	}
	v.stop()
	v.stop = nil
	if _, paused := i.pauses.state(); !orderly || paused || len(i.order.Application.VMs[index].Teardown) == 0 {
		return nil
	}
	return i.perform(ctx, index, agent.StepTeardown)
}

// Destroy implements churn.Instance.
func (i *instance) Destroy(ctx context.Context, index int) error {
	ctx, cancel := i.withDeadline(ctx, "go")
	defer cancel()
	if v := &i.vms[index]; v.session != nil {
		i.describe(v.session)
		v.session.Close()
	}
	i.broker.amend(i.slot(index), func(r *provider.Request) { r.Released = true })
	worker, err := i.broker.await(ctx, i.slot(index), func(provider.Worker) bool { return false })
	worker.FailureReason = ""
	return i.blame(index, trouble(worker, err))
}
