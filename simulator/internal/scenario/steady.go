package scenario

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"emusim.io/emusim/simulator/internal/fleet"
	"emusim.io/emusim/simulator/internal/kernel"
)

// A fleet is in its steady state once it no longer matters how long ago it started. So the load is played up to time zero
// from further and further back, on the same requests, until the backlog at time zero stops growing. It stops only
// if the fleet can keep up (Loynes, 1962).
const (
	// Each warm-up is deepening times as long as the one before. The first is at least firstShare of the period.
	deepening, firstShare = 4, 1.0 / 32
	// pilotRounds is the fewest rounds of a random load that the backlog is averaged over.
	pilotRounds = 5
	// A backlog has stopped growing if it gains less than this share, beyond its noise.
	settledGain = 0.02
	// Waits grow by deepening at each step under an overload, and by its square root on a fleet that is exactly full.
	// A wait that has other causes too shows less of that at first.
	overloadGain, suspectGain = 2.5, 1.05
	// negligible is the share of a period's work below which a backlog needs no warm-up.
	negligible = 0.001
	// A warm-up of up to cheapTasks costs little, and none goes on beyond mostTasks or mostSeconds.
	cheapTasks, mostTasks, mostSeconds = 100_000, 5_000_000, 20 * 365 * 24 * 3600
	// A backlog grows by whole tasks, so a slight overload shows only after tellingTasks. A sparse load gets mostPeriods.
	tellingTasks, mostPeriods = 1000, 256
	// After fewTasks, even a fleet that is slightly overloaded may still run out of work by luck.
	fewTasks = 200
	// A recommendation holds for a run of promisedPeriods.
	promisedPeriods = 30
	// A replay that still starts requests, or still ends them, so long after its period would leave a backlog for the next.
	lateStart, lateEnd = 0.02, 0.1
)

// backlog is the fleet's at time zero after one length of warm-up, in each round of the pilot.
type backlog struct {
	warmUp         float64
	work           []float64
	waits          [][]float64
	done, tasks    float64
	stuck, resized bool
	// sinceEmpty is the most seconds since a round last ran out of requests.
	sinceEmpty float64
}

func (b backlog) mean() float64 { return stat.Mean(b.work, nil) }

// share is the backlog over the work of a period.
func (b backlog) share(period float64) float64 {
	if b.mean() == 0 {
		return 0
	}
	return b.mean() / (b.done / b.warmUp * period)
}

// settled reports whether a longer warm-up has added nothing to a backlog.
func settled(short, long backlog) bool {
	gains := make([]float64, len(long.work))
	for i := range gains {
		gains[i] = long.work[i] - short.work[i]
	}
	// Rounds that lose show the noise of failures and scaling, which no seed holds still.
	noise := max(-slices.Min(gains), 0) / math.Sqrt(float64(len(gains)))
	return stat.Mean(gains, nil) <= settledGain*short.mean()+noise
}

// waitsGrow reports whether some source's mean wait has grown by some factor, in every round.
// That shows a slight overload long before the backlog does, which grows by whole requests and may be mostly another source's.
func waitsGrow(short, long backlog, gain float64) bool {
	for source := range long.waits[0] {
		grows := true
		for round := range long.waits {
			grows = grows && long.waits[round][source] > gain*short.waits[round][source]
		}
		if grows {
			return true
		}
	}
	return false
}

// warmUpStep is the shortest warm-up, of which all others are multiples. One under a timeline must reach the last event.
func (r *Runner) warmUpStep(c Case) float64 {
	share := firstShare
	if len(r.Spec.Timeline) > 0 {
		share = 1
	}
	config := c.Design.Config(c.VMs)
	step := max(r.Workload.Cycle(), config.Cycle().Seconds(), share*r.Workload.Period())
	// A spot market starts with capacity, and takes a few spells without any to forget that.
	const spells = 4
	return step * max(math.Ceil(spells*config.LongestShortage()/step), 1)
}

func (r *Runner) pilot(ctx context.Context, c Case, warmUp float64) (backlog, error) {
	c.WarmUp, c.Rounds = warmUp, 0
	key := r.keyOf(c)
	if known, ok := r.pilots.Load(key); ok {
		b, _ := known.(backlog)
		return b, nil
	}
	rounds := 1
	if r.Random(c.Design) {
		rounds = pilotRounds
	}
	all := make([]fleet.Backlog, rounds)
	err := batch[fleet.Backlog]{
		c: c, numbers: firstNumbers(rounds), brief: true, worldOf: r.worldsOf(c), use: func(number int, backlog *fleet.Backlog) { all[number] = *backlog },
		play: func(ctx context.Context, f stage, settings fleet.Round) (*fleet.Backlog, error) {
			f.Begin(r.roundOf(ctx, c, settings))
			f.countsAll = true
			if err := r.feedWarmUp(ctx, f, c, settings.Number); err != nil {
				return nil, err
			}
			backlog, err := f.Pause()
			return &backlog, err
		},
	}.run(ctx, r)
	b := backlog{warmUp: warmUp}
	for _, x := range all {
		b.work, b.done, b.tasks = append(b.work, x.Work), b.done+x.Done/float64(rounds), b.tasks+float64(x.Tasks)/float64(rounds)
		b.waits, b.sinceEmpty = append(b.waits, x.Waits), max(b.sinceEmpty, x.SinceEmpty.Seconds())
		b.stuck, b.resized = b.stuck || x.Stuck, b.resized || x.Resized
	}
	if err == nil {
		r.pilots.Store(key, b)
	}
	return b, err
}

// steadying takes one case to its steady state.
type steadying struct {
	*Runner
	c      Case
	period float64
	// fromEmpty is nil until the case has been run without a warm-up.
	fromEmpty *Outcome
}

// evaluate is Run without its memory.
func (r *Runner) evaluate(ctx context.Context, c Case) (Outcome, error) {
	if !r.Workload.GoesOn() || c.Rough || c.fromEmpty || c.Part != nil || r.isTooLongToWarmUp(c) {
		return r.runAsIs(ctx, c)
	}
	s := steadying{Runner: r, c: c, period: r.Workload.Period()}
	if r.Workload.OnlyTracesGoOn() {
		// A replay is what the user knows, so it stands unless it leaves a backlog.
		if overloaded, err := s.overloaded(ctx); err != nil || overloaded {
			return *s.fromEmpty, err
		}
		if !s.fromEmpty.late {
			return s.replay(ctx)
		}
	}
	// Random pilots take several rounds each, which a fleet that is too small is spared.
	if s.queuesAll() && r.Random(c.Design) {
		if overloaded, err := s.overloadedAbove(ctx, 1); overloaded || err != nil {
			return *cmp.Or(s.fromEmpty, &Outcome{}), err
		}
	}
	found, keepsUp, err := s.findWarmUp(ctx)
	if errors.Is(err, fleet.ErrOverwhelmed) {
		keepsUp, err = false, nil
	}
	switch {
	case err != nil:
		return Outcome{}, err
	case !keepsUp || found.warmUp == 0:
		_, err = s.overloaded(ctx)
		s.fromEmpty.FallsBehind = s.fromEmpty.FallsBehind || !keepsUp
		return *s.fromEmpty, err
	case c.Design.Fleet.ColdStart || r.hasEvents(c.Design):
		return s.story(ctx, found)
	}
	warmUp, err := s.throughShortages(ctx, found)
	if err != nil {
		return Outcome{}, err
	}
	return s.runAfter(ctx, warmUp)
}

func (r *Runner) isTooLongToWarmUp(c Case) bool {
	return r.warmUpStep(c) > mostSeconds/deepening || r.Workload.Period() > 4*mostSeconds
}

// BeforeTheBacklog returns a case's outcome from empty if its backlog is still growing after two warm-ups, and otherwise nil.
// The steady state is then worse still, and takes far longer to reach.
func (r *Runner) BeforeTheBacklog(ctx context.Context, c Case) (*Outcome, error) {
	if !queuesAll(c.Config()) || r.isTooLongToWarmUp(c) || r.Workload.OnlyTracesGoOn() || r.Workload.AnyEnds() {
		return nil, nil
	}
	short, err := r.pilot(ctx, c, r.warmUpStep(c))
	if err != nil {
		return nil, err
	}
	long, err := r.pilot(ctx, c, deepening*short.warmUp)
	if err != nil || !long.stuck || settled(short, long) {
		return nil, err
	}
	c.fromEmpty = true
	outcome, err := r.Run(ctx, c)
	if err != nil {
		return nil, err
	}
	return &outcome, nil
}

// hasEvents reports whether the user has described what a design's hosts go through from time zero.
func (r *Runner) hasEvents(d *Design) bool {
	return d.Site != nil && len(r.Spec.Timeline)+len(d.Site.Spec.Streams) > 0
}

// overloaded runs the case from empty, once, and reports whether its work is more than the fleet could ever do.
func (s *steadying) overloaded(ctx context.Context) (_ bool, err error) {
	if s.fromEmpty == nil {
		c := s.c
		s.fromEmpty, c.fromEmpty = new(Outcome), true
		*s.fromEmpty, err = s.Run(ctx, c)
	}
	return s.fromEmpty.FallsBehind, err
}

// overloadedAbove is overloaded, but runs a random case only if arithmetic puts its load ratio above some value.
func (s *steadying) overloadedAbove(ctx context.Context, ratio float64) (bool, error) {
	if s.Random(s.c.Design) {
		if survey, err := s.Survey(ctx, s.c); err != nil || survey.Ratio < ratio {
			return false, err
		}
	}
	return s.overloaded(ctx)
}

// suspectRatio is the load ratio from which a queue is worth a run from empty. That is any, once a pilot costs as much.
func suspectRatio(pilot backlog, period float64) float64 {
	if pilot.warmUp > 2*period {
		return 0
	}
	return NearlyFull
}

// findWarmUp returns the backlog of the warm-up to use, which is zero where none is needed.
func (s *steadying) findWarmUp(ctx context.Context) (found backlog, keepsUp bool, err error) {
	short, err := s.pilot(ctx, s.c, s.warmUpStep(s.c))
	needless := func(b backlog) bool { return b.share(s.period) < negligible && !b.resized }
	if err != nil || needless(short) && !short.stuck && 2*short.warmUp >= s.period {
		return backlog{}, true, err
	}
	config := s.Configure(s.c)
	wary := queuesAll(config) && !config.CanUseAllCapacity()
	var first *backlog // to use, from the first of the latest steps that have all settled
	for step := 0; ; step++ {
		long, err := s.pilot(ctx, s.c, deepening*short.warmUp)
		if err != nil {
			return backlog{}, false, err
		}
		growing := wary && waitsGrow(short, long, overloadGain)
		// A fleet that runs out of work has forgotten all that came before.
		forgets := long.sinceEmpty < short.warmUp && long.tasks >= fewTasks
		switch {
		case growing || !settled(short, long):
			first = nil
		case first != nil:
		case step == 0 && needless(long):
			first = &backlog{}
		case (long.tasks > cheapTasks || forgets) && long.warmUp > s.period/2:
			first = new(short)
		case s.Random(s.c.Design) && config.LongestShortage() == 0 && short.tasks >= tellingTasks && 2*short.warmUp >= s.period:
			first = new(short)
		default:
			first = &long
		}
		telling := forgets || long.tasks > cheapTasks || long.tasks >= tellingTasks && !waitsGrow(short, long, suspectGain)
		if first != nil && (!wary || telling || long.warmUp >= mostPeriods*s.period || deepening*long.warmUp > mostSeconds) {
			return *first, true, nil
		}
		if long.stuck && s.queuesAll() {
			if overloaded, err := s.overloadedAbove(ctx, suspectRatio(long, s.period)); overloaded || errors.Is(err, fleet.ErrOverwhelmed) {
				return backlog{}, false, s.fatal(err)
			} else if err != nil || short.stuck && long.warmUp >= 2*s.period && long.mean() > 0.85*deepening*short.mean() {
				return backlog{}, false, err // it grows in proportion to the time
			}
		}
		if long.tasks > cheapTasks && long.warmUp >= 16*s.period || long.tasks > mostTasks && long.warmUp >= s.period || deepening*long.warmUp > mostSeconds {
			return long, !long.stuck && !growing, nil
		}
		short = long
	}
}

// throughShortages lengthens a warm-up for a fleet that has little to spare after its shortages. Those are so rare that the
// pilot may see none, and their backlog takes about 2σ²/(1-ρ)² to reach its steady state, as in any queue in heavy traffic.
func (s *steadying) throughShortages(ctx context.Context, found backlog) (warmUp float64, err error) {
	variance := s.c.Design.Config(s.c.VMs).ShortageVariance()
	if variance == 0 || !s.queuesAll() {
		return found.warmUp, nil
	}
	if overloaded, err := s.overloaded(ctx); overloaded || err != nil {
		return found.warmUp, err
	}
	spare, step := 1-s.fromEmpty.LoadRatio, s.warmUpStep(s.c)
	affordable := min(promisedPeriods*s.period, cheapTasks*found.warmUp/max(found.tasks, 1), mostSeconds)
	return max(found.warmUp, step*math.Floor(min(2*variance/(spare*spare), affordable)/step)), nil
}

// fatal makes sure that the error of the run from empty, which has no figures to fall back on, reaches the caller.
func (s *steadying) fatal(err error) error {
	if err != nil {
		s.fromEmpty = nil
	}
	return err
}

// queuesAll reports whether nothing bounds the backlog.
func (s *steadying) queuesAll() bool { return queuesAll(s.c.Design.Config(s.c.VMs)) }

func queuesAll(config *fleet.Config) bool { return config.Queue && config.Policy.MaxQueueLength == 0 }

// loadRatio returns the admitted work that goes on, over the most that the fleet could do, or that the cap of a source lets it.
func (r *Runner) loadRatio(c Case, config *fleet.Config, rounds []round) float64 {
	var total fleet.Demand
	capped := 0.0
	for source := range r.Spec.Workload {
		var sum fleet.Demand
		var requests, taskTime float64
		for i := range rounds {
			requests, taskTime = requests+rounds[i].sources[source].submitted, taskTime+rounds[i].sources[source].taskTime
			for resource, time := range rounds[i].sources[source].demand {
				sum[resource] += time
			}
		}
		rate := r.Workload.Rate(source, orOne(c.LoadFactor), requests/float64(len(rounds)))
		if c.Part != nil && rate > 0 {
			rate = requests / float64(len(rounds)) / (c.Part.Until - c.Part.From)
		}
		if limit := config.Rules[source].Cap; limit > 0 {
			capped = max(capped, rate*taskTime/max(requests, 1)/float64(kernel.Second)/float64(limit))
		}
		for resource, time := range sum {
			total[resource] += rate * time / max(requests, 1) / float64(kernel.Second)
		}
	}
	return max(slices.Max(total[:])/config.Capacity(), capped)
}

// waitNoise is √2 times the noise of the load over the spare capacity, as in any queue in heavy traffic (Whitt, 1989).
// Rounds that have met none of such a queue's rare long backlogs agree with each other, so their own interval cannot show it.
func (r *Runner) waitNoise(ratio float64, config *fleet.Config, rounds []round) float64 {
	if !queuesAll(config) || ratio >= 1 || len(rounds) < 2 {
		return 0
	}
	work := make([]float64, len(rounds))
	for i := range rounds {
		for source := range r.Spec.Workload {
			work[i] += slices.Max(rounds[i].sources[source].demand[:])
		}
	}
	mean, deviation := stat.MeanStdDev(work, nil)
	if mean == 0 {
		return 0
	}
	return math.Sqrt2 * ratio * stat.StdErr(deviation/mean, float64(len(work))) / (1 - ratio)
}

// isOverload judges a load ratio. A queue that is fed at random grows without end even when the fleet is exactly full.
func (r *Runner) isOverload(ratio float64, c Case, config *fleet.Config) bool {
	const rounding = 1e-7
	return queuesAll(config) && (ratio > 1+rounding || ratio > 1-rounding && r.Random(c.Design))
}
