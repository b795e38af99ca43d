// Package scenario runs the seeded rounds of one fleet under a workload, and summarises them.
package scenario

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"sync"
	"sync/atomic"

	"golang.org/x/sync/singleflight"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/random"
	"emusim.io/emusim/internal/data/workload"
	"emusim.io/emusim/simulator/internal/datacentre"
	"emusim.io/emusim/simulator/internal/fleet"
	"emusim.io/emusim/simulator/internal/kernel"
	"emusim.io/emusim/simulator/internal/topology"
)

// maxRecordedRequests may wait at once where there is a trace, which may be one batch of that many.
const maxRecordedRequests = 10_000_000

// SharedRows is shared by the infrastructure's lists in all scenarios, and keeps them within about 250 KB of the status.
const SharedRows = 1000

// Case is one fleet, and what is changed about the workload for it. Factors of zero change nothing.
type Case struct {
	VMs           int32
	Design        *Design
	Outlook       Outlook
	LoadFactor    float64
	RuntimeFactor float64
	Tuning        v1alpha1.Tuning
	// Rounds, if above zero, takes the place of the spec's.
	Rounds int32
	// Rough plays one round with no warm-up.
	Rough bool
	// fromEmpty plays all rounds with no warm-up.
	fromEmpty bool
	// WarmUp is in seconds. Run finds its own.
	WarmUp float64
	// Billed is the least seconds that are paid for, where a batch keeps the bill open beyond the period.
	Billed float64
	// Part, if set, plays only the requests of that stretch.
	Part *workload.Stretch
}

// Config is the design's, with the case's size and settings.
func (c Case) Config() *fleet.Config {
	config := c.Design.Config(c.VMs)
	config.Slots = cmp.Or(int(c.Tuning.TasksPerVM), config.Slots)
	for i := range config.Types {
		if t := &config.Types[i]; t.ChoosesCount && c.Tuning.ChosenCount != nil {
			t.Count = int(*c.Tuning.ChosenCount)
		}
	}
	return config
}

// Is reports whether two cases are the same.
func (c Case) Is(other Case) bool {
	return c.Design == other.Design && c.settings() == other.settings()
}

// settings tells the cases of one design apart.
func (c Case) settings() string {
	count := *cmp.Or(c.Tuning.ChosenCount, new(int32(-1)))
	part := *cmp.Or(c.Part, &workload.Stretch{})
	return fmt.Sprint([]any{
		c.VMs, c.Outlook, orOne(c.LoadFactor), orOne(c.RuntimeFactor), c.Tuning.ItemsPerTask, c.Tuning.TasksPerVM, count,
		c.Rounds, c.Rough, c.WarmUp, c.Billed, part, c.fromEmpty,
	})
}

// Runner evaluates cases. It is safe for concurrent use.
type Runner struct {
	Spec     v1alpha1.Simulation
	Workload *workload.Workload
	Profiles Profiles
	// Machines is empty without a catalogue.
	Machines Machines
	// Compared is set where a real run is to be compared with. SameArrivals then gives every round the requests of the first, so that only their tasks differ.
	Compared, SameArrivals bool
	// Judged is set where fleets are held to objectives.
	Judged bool
	// Spread is the relative standard deviation of the noise on each request.
	Spread float64
	// Topology is nil when there is no infrastructure. Factors calibrate its workflows, and MaxRows bounds its lists in an outcome.
	Topology *topology.Topology
	Factors  []datacentre.Factors
	MaxRows  int
	// Threads holds a token for each round that is running.
	Threads chan struct{}
	// Team is nil where this process plays every round. batches counts the batches of rounds that it has shared.
	Team    Team
	batches atomic.Int64
	// outcomes holds those that Run remembers, and running the cases that it works on. runs holds a *knownRuns for each case.
	outcomes, runs sync.Map
	// pilots holds a backlog for each case and warm-up, and surveys a *knownSurvey for each surveyKey.
	pilots, surveys sync.Map
	running         singleflight.Group
	worlds          worlds
	arrangements    arrangements
	lengths         knownLengths
}

// Random reports whether the rounds of a design can differ.
func (r *Runner) Random(d *Design) bool {
	return r.Workload.Random() || r.Spread > 0 || r.drawsTasks() || r.Configure(Case{VMs: 1, Design: d}).Random()
}

// drawsTasks reports whether single tasks take random times.
func (r *Runner) drawsTasks() bool {
	return r.DrawsItems() || slices.ContainsFunc(r.Spec.Workload, func(source v1alpha1.Source) bool {
		return source.TaskRuntime != nil && !random.Of(*source.TaskRuntime).Fixed || hasRandomStages(source)
	})
}

// runAsIs evaluates a case with the warm-up that it has.
func (r *Runner) runAsIs(ctx context.Context, c Case) (Outcome, error) {
	config, all, bySource := r.Configure(c), &pool{}, []pool(nil)
	if config.Sources > 1 {
		bySource = make([]pool, config.Sources)
	}
	rounds, err := playRounds(ctx, r, c, fleet.Round{}, func(number int, tally *fleet.Tally) round {
		all.add(number, &tally.Response)
		for i := range bySource {
			bySource[i].add(number, &tally.Sources[i].Response)
		}
		return measure(config, tally)
	})
	if err != nil {
		return Outcome{}, err
	}
	return r.summarise(c, config, rounds, all, bySource), nil
}

// Configure describes the fleet of a case, with the expected runtimes.
func (r *Runner) Configure(c Case) *fleet.Config { return r.configureIn(r.expected(), c) }

func (r *Runner) configureIn(w *world, c Case) *fleet.Config {
	config := c.Config()
	if config.Sources = len(r.Spec.Workload); r.Workload.HasTrace() {
		config.MaxRequests = maxRecordedRequests
	}
	config.Hosts, config.Needs, config.GPUs = r.hostsOf(c.Design.Site), r.Workload.HasNeeds(), r.Workload.HasGPUs()
	config.Shares = slices.ContainsFunc(r.Spec.Workload, func(s v1alpha1.Source) bool {
		return s.Dispatch == v1alpha1.DispatchPull || s.Dispatch == v1alpha1.DispatchGang
	})
	for i, source := range r.Spec.Workload {
		config.RequestedTimes = config.RequestedTimes || r.Workload.HasRequestedTimes(i)
		rules := fleet.Rules{Cap: int(source.MaxRunningTasks), Weight: float64(max(source.Weight, 1))}
		if point := source.Checkpoint; point != nil && !c.Design.NoCheckpoints {
			rules.CheckpointInterval, rules.CheckpointDuration = float64(point.Interval.Value()), float64(point.Duration.Value())
		}
		config.Rules, config.Chains = append(config.Rules, rules), config.Chains || source.Stages != nil
	}
	config.Priorities, config.Shares = r.Workload.HasPriorities() || c.Design.Favoured != "", config.Shares || config.Chains
	w.apply(r.Profiles, r.Machines, config, c.Design.Fleet.ShareNothing)
	config.FixWorkAtArrival = len(r.Profiles) > 0 && r.Spec.Profile != nil && r.Spec.Profile.Work == v1alpha1.WorkFixedAtArrival
	return config
}

// stage is a fleet, and the world that it was configured for.
type stage struct {
	*fleet.Fleet
	world *world
	// countsAll is set where the requests of the warm-up count too.
	countsAll bool
	tracker   *tracker
}

func (r *Runner) stageIn(w *world, c Case) stage {
	return stage{Fleet: fleet.New(*r.configureIn(w, c)), world: w}
}

func (r *Runner) roundOf(ctx context.Context, c Case, settings fleet.Round) fleet.Round {
	settings.Seed, settings.WarmUp, settings.Duration = *r.Spec.Seed, kernel.FromSeconds(c.WarmUp), kernel.FromDuration(r.Spec.Duration.Value())
	if settings.GoesOn = r.Workload.GoesOn(); c.Part != nil {
		settings.Duration = kernel.FromSeconds(c.Part.Until)
	} else if settings.GoesOn && r.Workload.Period() > r.Spec.Duration.Value().Seconds() {
		settings.Duration = kernel.FromSeconds(r.Workload.Period())
	}
	settings.Billed, settings.OneBag = kernel.FromSeconds(c.Billed), IsOneBag(r.Spec.Workload) && c.Part == nil
	settings.Interrupted = func() error { return context.Cause(ctx) }
	return settings
}

func (r *Runner) play(ctx context.Context, f stage, c Case, settings fleet.Round) (*fleet.Tally, error) {
	f.Begin(r.roundOf(ctx, c, settings))
	err := r.feedWarmUp(ctx, f, c, settings.Number)
	if err == nil {
		err = r.feed(ctx, f, c, settings.Number, nil, nil)
	}
	if err == nil {
		err = r.coolDown(ctx, f, c, settings.Number)
	}
	if err != nil {
		return nil, err
	}
	return f.Finish()
}

// feedWarmUp submits the requests before time zero. A longer warm-up only adds stretches before those of a shorter one.
func (r *Runner) feedWarmUp(ctx context.Context, f stage, c Case, round int) error {
	for length := c.WarmUp; length > 0; {
		stretch := workload.Stretch{From: -length}
		if length /= deepening; length < r.warmUpStep(c) {
			length = 0
		}
		stretch.Until -= length
		if err := r.feed(ctx, f, c, round, &stretch, nil); err != nil {
			return err
		}
	}
	return nil
}
