// Package scenario runs the seeded rounds of one fleet under a workload, and summarises them.
package scenario

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/random"
	"emusim.io/emusim/internal/data/workload"
	"emusim.io/emusim/simulator/internal/datacentre"
	"emusim.io/emusim/simulator/internal/fleet"
	"emusim.io/emusim/simulator/internal/kernel"
	"emusim.io/emusim/simulator/internal/topology"
)

// Case is one fleet, and what is changed about the workload for it. Factors of zero change nothing.
type Case struct {
	VMs           int32
	Design        *Design
	Bound         Bound
	LoadFactor    float64
	RuntimeFactor float64
	Tuning        v1alpha1.Tuning
	// MaxRounds, if above zero, cuts the spec's rounds short.
	MaxRounds int32
}

// Runner evaluates cases. It is safe for concurrent use.
type Runner struct {
	Spec     v1alpha1.Simulation
	Workload *workload.Workload
	Profiles Profiles
	// SameArrivals gives every round the requests of the first, so that only their tasks differ.
	SameArrivals bool
	// Spread is the relative standard deviation of the noise on each request.
	Spread float64
	// Topology is nil when there is no infrastructure. Factors calibrate its workflows, and MaxRows bounds its lists in an outcome.
	Topology *topology.Topology
	Factors  []datacentre.Factors
	MaxRows  int
	// Threads holds a token for each round that is running.
	Threads chan struct{}
}

// Random reports whether the rounds of a design can differ.
func (r *Runner) Random(d *Design) bool {
	return r.Workload.Random() || r.Spread > 0 || r.drawsTasks() || r.configure(Case{VMs: 1, Design: d}).Random()
}

// drawsTasks reports whether single tasks take random times.
func (r *Runner) drawsTasks() bool {
	unsure := slices.ContainsFunc(r.Profiles.Names(), func(name v1alpha1.Name) bool {
		items := r.Profiles[name].Sampled()
		return items != nil && !items.Fixed()
	})
	for i, source := range r.Spec.Workload {
		if source.TaskRuntime != nil && !random.Of(*source.TaskRuntime).Fixed || unsure && r.Workload.NeedsProfile(i) {
			return true
		}
	}
	return false
}

// Run evaluates a case.
func (r *Runner) Run(ctx context.Context, c Case) (Outcome, error) {
	config := r.configure(c)
	rounds, err := playRounds(ctx, r, c, fleet.Round{}, func(tally *fleet.Tally) round { return r.measure(config, tally) })
	if err != nil {
		return Outcome{}, err
	}
	return r.summarise(c, rounds), nil
}

// playRounds returns what measure makes of each round. Each depends on its number alone, so threads
// do not change the result.
func playRounds[T any](ctx context.Context, r *Runner, c Case, settings fleet.Round, measure func(*fleet.Tally) T) ([]T, error) {
	rounds := make([]T, 1)
	if r.Random(c.Design) {
		rounds = make([]T, min(r.Spec.Rounds, cmp.Or(c.MaxRounds, r.Spec.Rounds)))
	}
	var next atomic.Int64
	group, ctx := errgroup.WithContext(ctx)
	for range min(cap(r.Threads), len(rounds)) {
		group.Go(func() error {
			r.Threads <- struct{}{}
			defer func() { <-r.Threads }()
			var f *fleet.Fleet
			for i := int(next.Add(1) - 1); i < len(rounds); i = int(next.Add(1) - 1) {
				if f == nil {
					f = fleet.New(*r.configure(c))
				}
				settings := settings
				settings.Number = i
				tally, err := r.play(ctx, f, c, settings)
				if err != nil {
					return err
				}
				rounds[i] = measure(tally)
			}
			return nil
		})
	}
	return rounds, group.Wait()
}

func (r *Runner) configure(c Case) *fleet.Config {
	config := c.Design.Config(c.VMs)
	config.Slots = cmp.Or(int(c.Tuning.TasksPerVM), config.Slots)
	config.Hosts, config.Needs = r.hostsOf(c.Design.Site), r.Workload.HasNeeds()
	config.Shares = slices.ContainsFunc(r.Spec.Workload, func(s v1alpha1.Source) bool {
		return s.Dispatch == v1alpha1.DispatchPull || s.Dispatch == v1alpha1.DispatchGang
	})
	r.Profiles.Apply(config, c.Bound)
	config.FixWorkAtArrival = len(r.Profiles) > 0 && r.Spec.Profile != nil && r.Spec.Profile.Work == v1alpha1.WorkFixedAtArrival
	return config
}

func (r *Runner) play(ctx context.Context, f *fleet.Fleet, c Case, settings fleet.Round) (*fleet.Tally, error) {
	settings.Seed, settings.Duration = *r.Spec.Seed, kernel.FromDuration(r.Spec.Duration.Value())
	settings.Interrupted = func() error { return context.Cause(ctx) }
	f.Begin(settings)
	arrivals := settings.Number
	if r.SameArrivals {
		arrivals = 0
	}
	stream := r.Workload.Stream(*r.Spec.Seed, arrivals, orOne(c.LoadFactor))
	if err := errors.Join(r.newFeed(c, settings.Number).submitAll(ctx, f, stream), stream.Close()); err != nil {
		return nil, err
	}
	return f.Finish()
}
