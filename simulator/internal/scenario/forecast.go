package scenario

import (
	"cmp"
	"math"

	"emusim.io/emusim/internal/base/random"
	"emusim.io/emusim/internal/model/profile"
	"emusim.io/emusim/simulator/internal/fleet"
	"emusim.io/emusim/simulator/internal/kernel"
)

// A sampled bag that fills a fixed fleet several times takes about its work over the fleet's capacity, and then part of a task.

const (
	// A bag of under forecastTasks costs little to play, and one of under forecastWaves is mostly luck.
	forecastTasks, forecastWaves = 1000, 2
	// A forecast allows for the longest item of rareBags.
	rareBags = 100
	// An item that takes decisiveShare of a bag's time matters to its end.
	decisiveShare = 0.03
)

// Forecast is what arithmetic says of the seconds of one run. Least allows for a fleet that speeds up as it empties,
// and Most for an item that is unusually long.
type Forecast struct{ Least, Likely, Most float64 }

// plainBag returns the profile of a case that is one sampled bag on a fixed fleet of one type, or else nil.
func (r *Runner) plainBag(c Case) *Profile {
	d := c.Design
	if !IsOneBag(r.Spec.Workload) || !d.HasFleet() || len(d.Types) > 1 || d.Fleet.Scaling != nil || d.Site != nil || r.Compared {
		return nil
	}
	source, p := r.Spec.Workload[0], r.Profiles.Of(d.Types[0].Name)
	plain := source.Stages == nil && source.Deadline == nil && source.MaxRunningTasks == 0 && source.Checkpoint == nil && !r.Workload.HasNeeds()
	if !plain || p.Sampled() == nil || !r.Workload.NeedsProfile(0) || !r.Workload.LeavesTasksOpen(0) || c.Config().CanFail() {
		return nil
	}
	return p
}

// pace is how a case's fleet runs a bag in one world.
type pace struct {
	bag    *profile.Bag
	config *fleet.Config
	// scale turns the table's seconds into a multiple of the bag's own.
	scale float64
}

func (r *Runner) paceIn(w *world, c Case, p *Profile) pace {
	config := c.Config()
	w.apply(r.Profiles, r.Machines, config, c.Design.Fleet.ShareNothing)
	reference, _ := profile.Find(p.Fitted.Samples(), 1, 1)
	return pace{w.bags[bagKey{p, r.ItemsOf(0)}], config, orOne(c.RuntimeFactor) / float64(reference.MeanSeconds)}
}

// stretch is the factor on a task's time from so many on its VM. A model that fails here fails the run too, with a better message.
func (p pace) stretch(tasks int) float64 {
	seconds, _, _ := p.config.Types[0].Table(1, tasks)
	return seconds * p.scale
}

func (p pace) slowdown(busyVMs int) float64 {
	if p.config.Slowdown == nil {
		return 1
	}
	factor, _ := p.config.Slowdown(busyVMs)
	return factor
}

// Forecasts returns one for each of some runs that SomeRuns would play, or nil if the case is not that simple.
func (r *Runner) Forecasts(c Case, from, to int) []Forecast {
	p := r.plainBag(c)
	if p == nil {
		return nil
	}
	t, items := c.Design.Types[0], float64(r.ItemsOf(0))
	slots, parts := c.Config().SlotsOf(t), math.Ceil(items/float64(cmp.Or(r.Spec.Workload[0].ItemsPerTask, c.Tuning.ItemsPerTask, 1)))
	tasks := parts * orOne(c.LoadFactor)
	waves, boot := tasks/float64(slots)/float64(c.VMs), 0.0
	if tasks < forecastTasks || waves < forecastWaves {
		return nil
	}
	// Where known items decide how a bag ends, their places do, which no mean shows.
	if bag := r.expected().bags[bagKey{p, r.ItemsOf(0)}]; bag.FollowsSizes() && bag.LongestItem() > decisiveShare*waves*bag.MeanSeconds(items/parts) {
		return nil
	}
	if c.Design.Fleet.ColdStart && t.BootTime != nil {
		boot = max(random.Of(*t.BootTime).Mean-r.Spec.Workload[0].Schedule.At[0].Value().Seconds(), 0)
	}
	var forecasts []Forecast
	for run, worldOf := from, r.spreadWorlds(c, 0); run < to; run++ {
		in := r.paceIn(worldOf(run), c, p)
		alone, stretch, slowdown := in.bag.MeanSeconds(items/parts), in.stretch(slots), in.slowdown(int(c.VMs))
		likely := boot + (waves+0.5)*alone*stretch*slowdown
		gain := alone * stretch * max(slowdown-1, 0)
		forecasts = append(forecasts, Forecast{likely - gain, likely, likely + in.bag.LongestItemIn(rareBags)*stretch*slowdown})
	}
	return forecasts
}

// LeastSeconds returns for each world a time that no fleet like a case's beats, whatever its cut and its size up to the case's.
// It is nil if the case is not that simple.
func (r *Runner) LeastSeconds(c Case) (seconds []float64) {
	// A bag may have less work than the mean of its world, and the best size may lie between those that are looked at.
	const allowance = 0.85
	p := r.plainBag(c)
	for run, worldOf := 0, r.spreadWorlds(c, 0); p != nil && run < WorldCount; run++ {
		in := r.paceIn(worldOf(run), c, p)
		work := orOne(c.LoadFactor) * in.bag.MeanSeconds(float64(in.bag.Count()))
		seconds = append(seconds, allowance*work*leastEach(in.config.SlotsOf(in.config.Types[0]), in.stretch)*leastEach(int(c.VMs), in.slowdown))
	}
	return seconds
}

// leastEach returns the least time for each of up to so many that work together, and slow each other by some factor.
func leastEach(most int, factor func(int) float64) float64 {
	least := math.Inf(1)
	for count := most; count > 0; count -= 1 + count/12 {
		least = min(least, factor(count)/float64(count))
	}
	return least
}

// Retimed returns what a run of a case that has forecasts would be if its bag took so many seconds.
func (r *Runner) Retimed(c Case, run Run, seconds float64) Run {
	end := max(run.End-kernel.FromSeconds(run.All[MeanResponse]), 0) + kernel.FromSeconds(seconds)
	run.Cost, run.End = run.Cost*r.BilledSeconds(c, end.Seconds())/r.BilledSeconds(c, run.End.Seconds()), end
	run.All[MeanResponse], run.All[P95Response], run.All[P99Response] = seconds, seconds, seconds
	return run
}
