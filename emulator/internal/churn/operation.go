package churn

import (
	"context"
	"errors"
	"slices"
	"time"

	"golang.org/x/sync/errgroup"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/wait"
	"emusim.io/emusim/internal/data/eventlog"
)

// operation is the work of one event: sequence groups, with a barrier after each.
type operation struct {
	*instance
	kind eventlog.Kind
	// recorded is the event that this one repeats, or nil.
	recorded *eventlog.Event

	phases map[string]float64
	// vms is set by an arrival.
	vms []eventlog.VM
}

// group does one thing to every VM at once, and times it unless phase is empty. The first failure ends the others.
func (o *operation) group(ctx context.Context, phase v1alpha1.PhaseName, do func(ctx context.Context, vm int) error) error {
	start := time.Now()
	all, ctx := errgroup.WithContext(ctx)
	for vm := range o.application.VMs {
		all.Go(func() error { return do(ctx, vm) })
	}
	err := all.Wait()
	if err == nil && phase != "" {
		if o.phases == nil {
			o.phases = map[string]float64{}
		}
		o.phases[string(phase)] = rounded(time.Since(start).Seconds())
	}
	return err
}

// perform may return an error beside Done, for a teardown that failed.
func (o *operation) perform(ctx context.Context) (eventlog.Outcome, error) {
	var err error
	switch {
	case o.kind == eventlog.Depart || o.kind == eventlog.CleanUp:
		return o.depart(ctx)
	case o.repeatsFailure():
		return eventlog.Failed, o.repeatFailure(ctx)
	case o.wrecked:
		return eventlog.Skipped, nil
	case o.kind == eventlog.Arrive:
		err = o.bringUp(ctx)
	case o.kind == eventlog.Pause:
		err = o.setPaused(ctx, v1alpha1.PhasePause, true)
	case o.executing:
		err = o.setPaused(ctx, v1alpha1.PhaseResume, false)
	default:
		// It was paused when this driver took over.
		if err = o.setPaused(ctx, "", false); err == nil {
			err = o.revive(ctx)
		}
	}
	if err != nil {
		return eventlog.Failed, err
	}
	return eventlog.Done, nil
}

func (o *operation) bringUp(ctx context.Context) error {
	o.vms = slices.Clone(o.arrival.VMs)
	err := o.group(ctx, v1alpha1.PhaseCreate, func(ctx context.Context, vm int) (err error) {
		o.vms[vm].Boot, err = o.handle.Create(ctx, vm)
		return err
	})
	if err == nil {
		err = o.group(ctx, v1alpha1.PhaseDefine, o.handle.Define)
	}
	if err == nil {
		err = o.group(ctx, "", o.handle.Execute)
	}
	o.executing = err == nil
	return err
}

// revive takes over an instance that an earlier driver created, and times nothing.
func (o *operation) revive(ctx context.Context) error {
	return (&operation{instance: o.instance}).bringUp(ctx)
}

func (o *operation) setPaused(ctx context.Context, phase v1alpha1.PhaseName, paused bool) error {
	return o.group(ctx, phase, func(ctx context.Context, vm int) error { return o.handle.SetPaused(ctx, vm, paused) })
}

func (o *operation) depart(ctx context.Context) (eventlog.Outcome, error) {
	orderly, phase := o.kind == eventlog.Depart && !o.wrecked, v1alpha1.PhaseName("")
	if orderly && o.executing {
		phase = v1alpha1.PhaseUndefine
	}
	// No VM's failure may spare another its turn, so these groups run in the event's own context.
	teardownErr := o.group(ctx, phase, func(_ context.Context, vm int) error { return o.handle.Undefine(ctx, vm, orderly) })
	if phase = ""; o.created {
		phase = v1alpha1.PhaseDestroy // a VM that never came up may go in no time
	}
	if err := o.group(ctx, phase, func(_ context.Context, vm int) error { return o.handle.Destroy(ctx, vm) }); err != nil {
		return eventlog.Failed, err
	}
	return eventlog.Done, teardownErr
}

func (o *operation) repeatsFailure() bool {
	return o.recorded != nil && o.recorded.Outcome == eventlog.Failed && !o.recorded.Ends()
}

// repeatFailure burdens the cloud as the recorded failure did: an arrival's VMs are asked for, and held for as long.
func (o *operation) repeatFailure(ctx context.Context) error {
	held, cancel := context.WithTimeout(ctx, time.Duration(min(o.recorded.Ended, longestSleep.Seconds())*float64(time.Second)))
	defer cancel()
	if o.kind == eventlog.Arrive {
		// Whatever becomes of them, the outcome is the recorded one.
		_ = o.group(held, "", func(ctx context.Context, vm int) error {
			_, err := o.handle.Create(ctx, vm)
			return err
		})
	}
	wait.For(held, longestSleep)
	return errors.New("as recorded: " + o.recorded.Reason)
}
