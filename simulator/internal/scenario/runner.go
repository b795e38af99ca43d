// Package scenario runs the seeded rounds of one fleet under a workload, and summarises them.
package scenario

import (
	"context"
	"errors"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/random"
	"emusim.io/emusim/internal/data/workload"
	"emusim.io/emusim/internal/model/profile"
	"emusim.io/emusim/simulator/internal/datacentre"
	"emusim.io/emusim/simulator/internal/fleet"
	"emusim.io/emusim/simulator/internal/kernel"
	"emusim.io/emusim/simulator/internal/topology"
)

const (
	// cancelCheckInterval is the number of arrivals between looks at the context.
	cancelCheckInterval = 4096
	// maxRuntime keeps a heavy tail finite. It is beyond the end of any run, on the fastest VM too.
	maxRuntime = 1e15
)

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
	Design        *Design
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
	// Topology is nil when there is no infrastructure. Factors calibrate its workflows, and MaxRows bounds its lists in an outcome.
	Topology *topology.Topology
	Factors  []datacentre.Factors
	MaxRows  int
	// Threads holds a token for each round that is running.
	Threads chan struct{}
}

// Random reports whether the rounds of a design can differ.
func (r *Runner) Random(d *Design) bool {
	return r.Workload.Random() || r.Spread > 0 || r.configure(Case{VMs: 1, Design: d}).Random()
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
		rounds = make([]T, r.Spec.Rounds)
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
	config.Hosts = r.hostsOf(c.Design.Site)
	for i := range config.Types {
		t := &config.Types[i]
		if t.VCPUs = t.Cores; r.Model != nil {
			t.Table, t.Cores = TableOf(r.Model, c.Bound, t.Speed), 1
		}
	}
	config.FixWorkAtArrival = r.Model != nil && r.Spec.Profile != nil && r.Spec.Profile.Work == v1alpha1.WorkFixedAtArrival
	return config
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

func (r *Runner) play(ctx context.Context, f *fleet.Fleet, c Case, settings fleet.Round) (*fleet.Tally, error) {
	settings.Seed, settings.Duration = *r.Spec.Seed, kernel.FromDuration(r.Spec.Duration.Value())
	settings.Interrupted = func() error { return context.Cause(ctx) }
	f.Begin(settings)
	stream := r.Workload.Stream(*r.Spec.Seed, settings.Number, orOne(c.LoadFactor))
	if err := errors.Join(r.submitAll(ctx, f, c, settings.Number, stream), stream.Close()); err != nil {
		return nil, err
	}
	return f.Finish()
}

func (r *Runner) submitAll(ctx context.Context, f *fleet.Fleet, c Case, number int, stream *workload.Stream) error {
	noise, noiseRNG := random.LogNormal(1, r.Spread), random.Stream(*r.Spec.Seed, number, "noise")
	runtimeFactor := orOne(c.RuntimeFactor)
	var request fleet.Request
	for count := 0; ; count++ {
		if count%cancelCheckInterval == 0 && ctx.Err() != nil {
			return context.Cause(ctx)
		}
		next := stream.Next()
		if next == nil {
			return nil
		}
		request.Arrival, request.Tasks, request.Work = kernel.FromSeconds(next.Arrival), int(next.Tasks), runtimeFactor
		request.Input, request.Output, request.Source = next.Input, next.Output, stream.Source()
		if request.FromTable = next.Runtime < 0; !request.FromTable {
			request.Work *= min(next.Runtime, maxRuntime)
		} else if r.Spread > 0 {
			request.Work *= noise.Draw(noiseRNG)
		}
		if request.HasDeadline = next.Deadline >= 0; request.HasDeadline {
			request.Deadline = min(request.Arrival+kernel.FromSeconds(next.Deadline), kernel.Horizon)
		}
		if err := f.Submit(&request); err != nil {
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
