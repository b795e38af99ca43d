package scenario

import (
	"cmp"
	"slices"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/model/profile"
	"emusim.io/emusim/simulator/internal/fleet"
)

// world is one way that the program may really behave, given what was measured.
type world struct {
	// score places every prediction of whole requests within its interval, as a normal score. Their errors have
	// one cause, the wrong law, and so go together. runToRun is how much each such request varies besides.
	score, runToRun float64
	// typeScore places the speed of every type that was not measured. They are all slow or fast together, so that they can be compared.
	typeScore float64
	// slowdowns and bags are for sampled profiles. Without slowdowns, the fleet is the measured workers themselves.
	slowdowns map[*Profile]profile.Slowdowns
	bags      map[bagKey]*profile.Bag
	// drawn is set in all but the expected world.
	drawn bool
}

type bagKey struct {
	profile *Profile
	items   int
}

// resolve returns the world with one doubt settled as expected. DoubtRuntimes stands for all of them.
func (w *world) resolve(doubt v1alpha1.DoubtName, expected *world) *world {
	switch doubt {
	case "":
		return w
	case v1alpha1.DoubtRuntimes:
		return &world{runToRun: w.runToRun, slowdowns: expected.slowdowns, bags: expected.bags, drawn: true}
	}
	other := &world{slowdowns: map[*Profile]profile.Slowdowns{}, bags: map[bagKey]*profile.Bag{}, drawn: true}
	if doubt != v1alpha1.DoubtType {
		other.typeScore = w.typeScore
	}
	for p, slowdowns := range w.slowdowns {
		other.slowdowns[p] = slowdowns.Resolve(doubt)
	}
	for key, bag := range w.bags {
		other.bags[key] = new(bag.Resolve(doubt, *expected.bags[key]))
	}
	return other
}

// AsMeasured makes a fleet's types run as the profiled workers did.
func (all Profiles) AsMeasured(config *fleet.Config) { new(world).apply(all, nil, config, false) }

// apply makes a fleet's types run by their profiles.
func (w *world) apply(all Profiles, machines Machines, config *fleet.Config, shareNothing bool) {
	var slowdowns []fleet.Slowdown
	for i := range config.Types {
		t := &config.Types[i]
		t.VCPUs = t.Cores
		p, m := all.Of(t.Name), machines.Carried(t.Name)
		if m != nil {
			w.carry(t, m, p)
		} else if p != nil {
			t.Table, t.Cores = tableOf(w.modelOf(p), w.score, t.Speed), p.Lanes(t.Cores)
		}
		if m == nil && p != nil && w.score != 0 {
			t.Sharing = sharingOf(p.Predict, w.score, t.Speed)
		}
		switch drawn, isDrawn := w.slowdowns[p]; {
		case p.Sampled() == nil || shareNothing:
		case !isDrawn:
			slowdowns = append(slowdowns, p.Fitted.OnWorkers)
		// Without a slowdown the fleet takes its fast paths. The expected world keeps it, to count what is extrapolated.
		case !w.drawn || !drawn.None():
			slowdowns = append(slowdowns, slowdownOf(drawn.Contention, m, config.SlotsOf(*t)))
		}
	}
	if slowdowns == nil {
		return
	}
	// The slowdown is one factor for all tasks, so a mix takes the worst of its types.
	config.Slowdown = func(busyVMs int) (factor float64, extrapolated bool) {
		for _, slowdown := range slowdowns {
			own, outside := slowdown(busyVMs)
			factor, extrapolated = max(factor, own), extrapolated || outside
		}
		return factor, extrapolated
	}
}

func (w *world) modelOf(p *Profile) Model {
	if slowdowns, ok := w.slowdowns[p]; ok {
		return func(_, concurrency int) (profile.Prediction, error) { return slowdowns.OnOneVM(concurrency) }
	}
	if w.score != 0 && p.Fitted != nil {
		return p.Fitted.OnTheDay
	}
	return p.Predict
}

// tableOf reads a model at a normal score, for VMs whose cores have some speed.
func tableOf(model Model, score, speed float64) fleet.Table {
	return func(parallelism, concurrency int) (float64, bool, error) {
		p, err := model(parallelism, concurrency)
		seconds := p.TransferSeconds + (p.Seconds-p.TransferSeconds)/speed
		if score != 0 {
			seconds *= p.At(score) / p.Seconds
		}
		return seconds, p.Extrapolated, err
	}
}

// sharingOf gives the slowdown of a task that has its own runtime. It is a ratio of two times, so its slow end need not be where both are slow.
func sharingOf(model Model, score, speed float64) fleet.Table {
	return func(parallelism, concurrency int) (float64, bool, error) {
		var slowdowns []float64
		extrapolated := false
		for _, each := range []float64{0, -profile.Z90, profile.Z90} {
			table := tableOf(model, each, speed)
			alone, _, failure := table(parallelism, 1)
			shared, outside, err := table(parallelism, concurrency)
			if err = cmp.Or(failure, err); err != nil {
				return 0, false, err
			}
			slowdowns, extrapolated = append(slowdowns, shared/alone), outside
		}
		p := profile.Prediction{Seconds: slowdowns[0], Low: slices.Min(slowdowns), High: slices.Max(slowdowns), Extrapolated: extrapolated}
		return p.At(score), extrapolated, nil
	}
}
