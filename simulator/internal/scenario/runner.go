// Package scenario runs the seeded rounds of one fleet under a workload, and summarises them.
package scenario

import (
	"context"
	"errors"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/profile"
	"emusim.io/emusim/internal/random"
	"emusim.io/emusim/internal/workload"
	"emusim.io/emusim/simulator/internal/fleet"
	"emusim.io/emusim/simulator/internal/kernel"
)

// cancelCheckInterval is the number of arrivals between looks at the context.
const cancelCheckInterval = 4096

// Model predicts response times.
type Model func(parallelism, concurrency int) (profile.Prediction, error)

// Bound picks a point of the model's interval.
type Bound int

// The points of the interval.
const (
	Expected Bound = iota
	Faster
	Slower
)

// Case is one fleet, and what is changed about the workload for it. Factors of zero change nothing.
type Case struct {
	VMs           int32
	VMType        v1alpha1.VMType
	Bound         Bound
	LoadFactor    float64
	RuntimeFactor float64
}

// Runner evaluates cases. It is safe for concurrent use.
type Runner struct {
	Spec     v1alpha1.Simulation
	Workload *workload.Workload
	// Model is nil when there is no profile.
	Model Model
	// Spread is the relative standard deviation of the noise on each request.
	Spread float64
	// Threads holds a token for each round that is running.
	Threads chan struct{}
}

// Random reports whether rounds can differ.
func (r *Runner) Random() bool { return r.Workload.Random() || r.Spread > 0 }

// Run evaluates a case. Each round depends on its number alone, so threads do not change the result.
func (r *Runner) Run(ctx context.Context, c Case) (Outcome, error) {
	rounds := make([]round, 1)
	if r.Random() {
		rounds = make([]round, r.Spec.Rounds)
	}
	var next atomic.Int64
	group, ctx := errgroup.WithContext(ctx)
	for range min(cap(r.Threads), len(rounds)) {
		group.Go(func() (err error) {
			r.Threads <- struct{}{}
			defer func() { <-r.Threads }()
			var f *fleet.Fleet
			for i := int(next.Add(1) - 1); i < len(rounds) && err == nil; i = int(next.Add(1) - 1) {
				if f == nil {
					f = fleet.New(r.configure(c))
				}
				rounds[i], err = r.play(ctx, f, c, i)
			}
			return err
		})
	}
	if err := group.Wait(); err != nil {
		return Outcome{}, err
	}
	return r.summarise(c, rounds), nil
}

func (r *Runner) configure(c Case) fleet.Config {
	config := fleet.Config{
		VMs:   int(c.VMs),
		Slots: int(r.Spec.Fleet.MaxTasksPerVM),
		Queue: r.Spec.Fleet.WhenFull == v1alpha1.WhenFullQueue,
		Cores: r.cores(c),
	}
	if r.Model != nil {
		config.Table = TableOf(r.Model, c.Bound, c.VMType.Speed)
		config.FixWorkAtArrival = r.Spec.Profile != nil && r.Spec.Profile.Work == v1alpha1.WorkFixedAtArrival
	}
	return config
}

func (r *Runner) cores(c Case) int {
	if r.Model != nil {
		return 1
	}
	return int(c.VMType.Cores)
}

// TableOf reads a model at one bound, for VMs whose cores have some speed.
func TableOf(model Model, bound Bound, speed float64) fleet.Table {
	return func(parallelism, concurrency int) (float64, bool, error) {
		p, err := model(parallelism, concurrency)
		seconds := p.TransferSeconds + (p.Seconds-p.TransferSeconds)/speed
		switch bound {
		case Faster:
			seconds *= p.Low / p.Seconds
		case Slower:
			seconds *= p.High / p.Seconds
		case Expected:
		}
		return seconds, p.Extrapolated, err
	}
}

func (r *Runner) play(ctx context.Context, f *fleet.Fleet, c Case, number int) (round, error) {
	f.Begin()
	stream := r.Workload.Stream(*r.Spec.Seed, number, orOne(c.LoadFactor))
	if err := errors.Join(r.submitAll(ctx, f, c, number, stream), stream.Close()); err != nil {
		return round{}, err
	}
	tally, err := f.Finish()
	if err != nil {
		return round{}, err
	}
	return r.measure(c, tally), nil
}

func (r *Runner) submitAll(ctx context.Context, f *fleet.Fleet, c Case, number int, stream *workload.Stream) error {
	noise, noiseRNG := random.LogNormal(1, r.Spread), random.Stream(*r.Spec.Seed, number, "noise")
	runtimeFactor := orOne(c.RuntimeFactor)
	for count := 0; ; count++ {
		if count%cancelCheckInterval == 0 && ctx.Err() != nil {
			return context.Cause(ctx)
		}
		next := stream.Next()
		if next == nil {
			return nil
		}
		request := fleet.Request{Arrival: kernel.FromSeconds(next.Arrival), Tasks: int(next.Tasks), Work: runtimeFactor}
		if request.FromTable = next.Runtime < 0; !request.FromTable {
			request.Work *= next.Runtime / c.VMType.Speed
		} else if r.Spread > 0 {
			request.Work *= noise.Draw(noiseRNG)
		}
		if err := f.Submit(request); err != nil {
			return err
		}
	}
}

func orOne(factor float64) float64 {
	if factor == 0 {
		return 1
	}
	return factor
}
