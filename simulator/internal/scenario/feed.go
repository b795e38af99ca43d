package scenario

import (
	"cmp"
	"context"
	"errors"
	"math"
	"math/rand/v2"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/random"
	"emusim.io/emusim/internal/data/workload"
	"emusim.io/emusim/internal/model/profile"
	"emusim.io/emusim/simulator/internal/fleet"
	"emusim.io/emusim/simulator/internal/kernel"
)

const (
	// cancelCheckInterval is the number of arrivals between looks at the context.
	cancelCheckInterval = 4096
	// progressInterval is that between reports on a long round.
	progressInterval = 1 << 20
	// maxRuntime keeps a heavy tail finite. It is beyond the end of any run, on the fastest VM too.
	maxRuntime = 1e15
)

// feed turns the requests of one round into those of a fleet.
type feed struct {
	// warmUp is the fleet's time at the stream's zero. Only the requests within part are submitted.
	warmUp kernel.Time
	part   workload.Stretch
	// goOn, unless it is nil, is asked before each request, and may end the stream early.
	goOn          func(seconds float64) bool
	uncounted     bool
	runtimeFactor float64
	// noise is nil where requests do not vary around the profile.
	noise    *random.Law
	noiseRNG *rand.Rand
	sampled  bool
	sliced   sliced
	sources  []sourceFeed
	// known is nil unless all sizes of the fleet meet the same tasks.
	known *knownLengths
	// tracker is told how much of the period has been submitted.
	tracker *tracker
	period  float64
}

// taker is a fleet, or a survey.
type taker interface{ Submit(*fleet.Request) error }

type sourceFeed struct {
	spec *v1alpha1.Source
	keys *rand.Rand
	// once is set for a source that ends, beside one that goes on.
	once     bool
	priority int32
	// items is the size of its bag, where that is known. itemsPerTask is zero where the source has none, and none was chosen.
	items, itemsPerTask int
	// drawn is nil without a taskRuntime. counted serves requests that have a number of tasks, and chunked the others.
	drawn            *drawn
	counted, chunked itemised
	// rearranged is nil unless it replaces the source's recorded times.
	rearranged []float64
	// ragged serves a profile of whole requests.
	ragged chunked
	// stages is nil for a source of single bags.
	stages    *staging
	stageKeys *rand.Rand
}

// feed submits the requests of a round, or of a stretch outside it.
func (r *Runner) feed(ctx context.Context, to stage, c Case, round int, stretch *workload.Stretch, goOn func(seconds float64) bool) error {
	arrivals, f := round, r.newFeed(to.world, c, round, stretch)
	if r.SameArrivals {
		arrivals = 0
	}
	var stream *workload.Stream
	if stretch == nil {
		stream, f.tracker, f.period = r.Workload.Stream(*r.Spec.Seed, arrivals, orOne(c.LoadFactor)), to.tracker, r.Workload.Period()
	} else {
		stream = r.Workload.Around(*r.Spec.Seed, arrivals, orOne(c.LoadFactor), *stretch)
	}
	f.uncounted, f.goOn = stretch != nil && !to.countsAll, goOn
	return errors.Join(f.submitAll(ctx, to.Fleet, stream), stream.Close())
}

func (r *Runner) newFeed(w *world, c Case, round int, stretch *workload.Stretch) *feed {
	first := r.Profiles.First()
	f := &feed{runtimeFactor: orOne(c.RuntimeFactor), sampled: first.Sampled() != nil}
	f.warmUp, f.part = kernel.FromSeconds(c.WarmUp), *cmp.Or(c.Part, &workload.Stretch{From: math.Inf(-1), Until: math.Inf(1)})
	if spread := max(r.Spread, w.runToRun); spread > 0 {
		f.noise, f.noiseRNG = new(random.LogNormal(1, spread)), random.Stream(*r.Spec.Seed, round, stretch.Label("noise"))
	}
	for _, t := range c.Design.Types {
		if p := r.Profiles.Of(t.Name); !f.sampled && p != nil && p.Fitted != nil {
			f.sliced.models, f.sliced.cuts = append(f.sliced.models, p.Fitted), append(f.sliced.cuts, nil)
		}
	}
	for i := range r.Spec.Workload {
		spec := &r.Spec.Workload[i]
		s := sourceFeed{spec: spec, keys: random.Stream(*r.Spec.Seed, round, "source", string(spec.Name), stretch.Label("bag")), itemsPerTask: int(spec.ItemsPerTask)}
		s.once, s.priority = r.Workload.Ends(i) && r.Workload.GoesOn(), spec.Priority
		if spec.Name == c.Design.Favoured {
			s.priority++
		}
		if spec.TaskRuntime != nil {
			s.drawn = newDrawn(random.Of(*spec.TaskRuntime))
		}
		if s.stages = newStaging(spec.StageList()); s.stages != nil {
			s.stageKeys = random.Stream(*r.Spec.Seed, round, "source", string(spec.Name), stretch.Label("stages"))
		}
		s.items = r.ItemsOf(i)
		if f.sampled {
			s.counted = r.itemise(w, c.Design, s.items)
		}
		s.chunked = s.counted
		s.counted.perTask = s.itemsPerTask
		if s.itemsPerTask == 0 && f.sampled && spec.Dispatch == v1alpha1.DispatchPull {
			s.itemsPerTask = max(int(c.Tuning.ItemsPerTask), 1)
		}
		s.chunked.perTask, s.chunked.chunks = s.itemsPerTask, s.itemsPerTask > 0
		s.rearranged = r.rearrangedTimes(c.Design, i)
		if f.sampled && spec.TaskTimes == nil {
			s.chunked.tasks, s.chunked.how = r.Tasks(c.Design, i, s.itemsPerTask), r.ArrangementOf(c.Design, i)
		}
		s.ragged = chunked{f.sliced.models, s.items, s.itemsPerTask}
		f.sources = append(f.sources, s)
		if IsOneBag(r.Spec.Workload) && len(c.Design.Types) == 1 && (spec.ItemsPerTask > 0 || s.itemsPerTask == 1) {
			f.known = &r.lengths
		}
	}
	return f
}

func (r *Runner) itemise(w *world, d *Design, items int) itemised {
	s := itemised{items: items}
	for _, t := range d.Types {
		p := r.Profiles.Of(t.Name)
		reference, _ := profile.Find(p.Fitted.Samples(), 1, 1)
		s.bags, s.references = append(s.bags, w.bags[bagKey{p, items}]), append(s.references, float64(reference.MeanSeconds))
	}
	return s
}

func (f *feed) submitAll(ctx context.Context, to taker, stream *workload.Stream) error {
	request := fleet.Request{Uncounted: f.uncounted}
	for count := 0; ; count++ {
		if count%cancelCheckInterval == 0 && ctx.Err() != nil {
			return context.Cause(ctx)
		}
		next := stream.Next()
		if next == nil || next.Arrival >= f.part.Until || f.goOn != nil && !f.goOn(next.Arrival) {
			return nil
		} else if next.Arrival < f.part.From {
			continue
		}
		if count%progressInterval == progressInterval-1 && f.period > 0 {
			f.tracker.reach(min(next.Arrival/f.period, 1))
		}
		source := &f.sources[stream.SourceIndex()]
		request.Arrival, request.Tasks, request.Dispatch, request.Needs = f.instant(next.Arrival), int(next.Tasks), source.spec.Dispatch, next.Needs
		request.Input, request.Output, request.Source, request.Once = next.Input, next.Output, stream.SourceIndex(), source.once
		if request.HasDeadline = next.Deadline >= 0; request.HasDeadline {
			request.Deadline = min(request.Arrival+kernel.FromSeconds(next.Deadline), kernel.Horizon)
		}
		f.setWork(&request, next, source, stream.TasksGiven())
		if request.Bag.Parts = request.Tasks; stream.Growth() != 1 {
			grow(&request, stream.Growth())
		}
		request.Priority, request.Requested, request.Chain = source.priority+next.Priority, kernel.FromSeconds(next.Requested), nil
		if source.stages != nil {
			request.Chain = source.stages.chainOf(&request, source, f.runtimeFactor, stream.Growth())
		}
		if err := to.Submit(&request); err != nil {
			return err
		}
	}
}

func (f *feed) instant(seconds float64) kernel.Time {
	if seconds < 0 {
		return max(f.warmUp-kernel.FromSeconds(-seconds), 0)
	}
	return min(f.warmUp+kernel.FromSeconds(seconds), kernel.Horizon)
}

// setWork says how long a request's tasks take and, where that follows from the profile, how many they are.
func (f *feed) setWork(r *fleet.Request, next *workload.Request, source *sourceFeed, tasksGiven bool) {
	r.Work, r.FromTable, r.Lengths, r.Bag.Seconds = f.runtimeFactor, false, nil, next.TaskSeconds
	// The table of a sampled profile is that of one VM, and pulled tasks do not know of each other.
	if r.Parallelism = r.Tasks; f.sampled || r.Dispatch == v1alpha1.DispatchPull {
		r.Parallelism = 1
	}
	switch {
	case source.rearranged != nil:
		r.Lengths, r.Bag.Seconds = recorded{}, source.rearranged
	case next.TaskSeconds != nil:
		r.Lengths = recorded{}
	case next.Runtime >= 0:
		r.Work *= min(next.Runtime, maxRuntime)
	case source.drawn != nil:
		r.Lengths, r.Bag.Key = source.drawn, source.keys.Uint64()
	default:
		f.setWorkFromProfile(r, source, tasksGiven)
	}
}

func (f *feed) setWorkFromProfile(r *fleet.Request, source *sourceFeed, tasksGiven bool) {
	chunks := 0
	if source.itemsPerTask > 0 {
		chunks = (source.items + source.itemsPerTask - 1) / source.itemsPerTask
	}
	if r.FromTable = true; !tasksGiven {
		r.Tasks = max(chunks, 1)
	}
	if f.sampled {
		r.Lengths, r.Bag.Key = &source.chunked, source.keys.Uint64()
		if tasksGiven {
			r.Lengths = &source.counted
		} else if f.known != nil {
			r.Bag.Seconds = f.known.of(&source.chunked, r)
		}
		if r.Bag.Seconds != nil {
			r.Lengths = recorded{}
		}
		return
	}
	if r.Parallelism = cmp.Or(chunks, r.Tasks); chunks > 0 && !tasksGiven && source.items%source.itemsPerTask != 0 {
		r.Lengths = &source.ragged
	} else if f.sliced.uneven(r.Parallelism) {
		r.Lengths = &f.sliced
	}
	if f.noise != nil {
		r.Work *= f.noise.Draw(f.noiseRNG)
	}
}

// grow gives a bag more tasks of the kind that it has, and with them more data.
func grow(r *fleet.Request, factor float64) {
	const rounding = 1e-9
	r.Tasks = int(min(max(math.Ceil(factor*float64(r.Tasks)-rounding), 1), math.MaxInt32))
	r.Input.Bytes, r.Output.Bytes = factor*r.Input.Bytes, factor*r.Output.Bytes
}

func orOne(factor float64) float64 {
	if factor == 0 {
		return 1
	}
	return factor
}
