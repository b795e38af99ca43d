package scenario

import (
	"cmp"
	"math/bits"
	"slices"
	"sync"
	"sync/atomic"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/random"
	"emusim.io/emusim/internal/model/profile"
)

// WorldCount is the number of worlds. Every fleet meets the same ones, so that their chances can be compared.
const WorldCount = 1 << worldBits

const worldBits = 10

// Outlook picks the worlds of a case. Its zero value is the expected world.
type Outlook struct {
	// Level, if above zero, is the share of all worlds that are kinder than this one to a fleet under Load.
	Level float64
	Load  Load
	// Resolved names a doubt that turns out as expected in every world. DoubtRuntimes stands for all.
	Resolved v1alpha1.DoubtName
}

// worlds makes each world once. Those of sampled profiles are drawn, and the others are evenly spaced in their one score.
type worlds struct {
	expectedOnce, drawnOnce sync.Once
	expected                *world
	// drawn goes from the kindest to the harshest, for a fleet of moderate size.
	drawn  []*world
	latest atomic.Pointer[order]
	// items holds the bag of each size that a source has.
	items map[bagKey]*profile.Items
}

// ItemsOf returns the size of the bag of the source at an index, or zero where it is not known.
func (r *Runner) ItemsOf(source int) int {
	return cmp.Or(int(r.Spec.Workload[source].Items), r.Profiles.First().Items())
}

// BagOf returns what a sampled profile says of a bag of one of the sources' sizes.
func (r *Runner) BagOf(p *Profile, items int) *profile.Items {
	r.expected()
	return r.worlds.items[bagKey{p, items}]
}

// DrawsItems reports whether any request has items that were not measured.
func (r *Runner) DrawsItems() bool {
	for _, p := range r.Profiles {
		for i := 0; p.Sampled() != nil && i < len(r.Spec.Workload); i++ {
			if r.Workload.NeedsProfile(i) && !r.BagOf(p, r.ItemsOf(i)).Fixed() {
				return true
			}
		}
	}
	return false
}

func (r *Runner) longestUnseen(d *Design) (seconds float64) {
	const unequal = 1.2
	p := r.Profiles.Of(d.Types[0].Name)
	for i := 0; p.Sampled() != nil && i < len(r.Spec.Workload); i++ {
		bag := r.expected().bags[bagKey{p, r.ItemsOf(i)}]
		known := bag.MeanItem()
		// The largest item is then known, and was most likely measured.
		if bag.FollowsSizes() {
			summary, _ := profile.Summarize(new(p.Fitted.Tasks()))
			known = summary.Longest
		}
		if r.Workload.NeedsProfile(i) && !bag.Fixed() && bag.LongestItem() > unequal*known {
			seconds = max(seconds, bag.LongestItem()/d.Types[0].Speed)
		}
	}
	return seconds
}

func (r *Runner) expected() *world {
	all := &r.worlds
	all.expectedOnce.Do(func() {
		all.expected, all.items = &world{bags: map[bagKey]*profile.Bag{}}, map[bagKey]*profile.Items{}
		// A real run that is to be compared with took place on the measured workers.
		if !r.Compared {
			all.expected.slowdowns = map[*Profile]profile.Slowdowns{}
		}
		for _, p := range r.Profiles {
			for i := 0; p.Sampled() != nil && i < len(r.Spec.Workload); i++ {
				key := bagKey{p, r.ItemsOf(i)}
				all.items[key] = p.Sampled().Resized(key.items)
				all.expected.bags[key] = new(all.items[key].Expected())
				if !r.Compared {
					all.expected.slowdowns[p] = p.Fitted.Expected()
				}
			}
		}
	})
	return all.expected
}

func (r *Runner) drawn() []*world {
	r.worlds.drawnOnce.Do(func() {
		r.expected()
		all := make([]*world, WorldCount)
		for i := range all {
			all[i] = r.draw(i)
		}
		const moderateFleet = 16
		load := Load{VMs: moderateFleet, BusyVMs: moderateFleet, TasksOnVM: 1}
		r.worlds.drawn = r.ranked(all, ranking{profile: r.Profiles.First(), machine: r.Machines.AnyCarried(), load: load, shares: true})
	})
	return r.worlds.drawn
}

// draw gives every profile the same random numbers, since they are of the same program.
func (r *Runner) draw(number int) *world {
	w := &world{slowdowns: map[*Profile]profile.Slowdowns{}, bags: map[bagKey]*profile.Bag{}, drawn: true}
	if len(r.Machines) > 0 {
		// Evenly spaced, since this is often the largest doubt. The others are drawn, and so have nothing to do with it.
		w.typeScore = distuv.UnitNormal.Quantile((float64(number) + 0.5) / WorldCount)
	}
	for key, items := range r.worlds.items {
		w.slowdowns[key.profile] = key.profile.Fitted.Draw(random.Stream(*r.Spec.Seed, number, "world", "slowdowns"))
		w.bags[key] = new(items.Draw(random.Stream(*r.Spec.Seed, number, "world", "items")))
	}
	return w
}

// strain returns roughly how long a request takes in a world with no other in its way, and how long it keeps the whole fleet busy.
func (r *Runner) strain(w *world, by ranking) (alone, work float64) {
	load := by.load
	for source := range r.Spec.Workload {
		if bag := w.bags[bagKey{by.profile, r.ItemsOf(source)}]; r.Workload.NeedsProfile(source) {
			tasks := float64(cmp.Or(load.Tasks, bag.Count()))
			alone += bag.RoughSeconds(tasks, float64(load.BusyVMs*load.TasksOnVM))
			work += tasks * bag.MeanSeconds(float64(bag.Count())/tasks) / float64(load.VMs*load.TasksOnVM)
		}
	}
	slowdowns, ok := w.slowdowns[by.profile]
	if !ok {
		slowdowns = by.profile.Fitted.Expected()
	}
	if alone == 0 {
		alone, work = 1/slowdowns.Day, 1/slowdowns.Day // the tasks have runtimes of their own
	}
	// A model that fails here fails the round too, with a better message.
	crowded, _ := slowdowns.OnOneVM(load.TasksOnVM)
	if by.machine != nil {
		crowded, _ = slowdowns.OnOneVM(1)
		crowded.Seconds *= by.machine.Time(load.TasksOnVM, w.typeScore)
	}
	usual, full := 1.0, 1.0
	if by.shares {
		slowdown := slowdownOf(slowdowns.Contention, by.machine, load.TasksOnVM)
		usual, _ = slowdown(load.BusyVMs)
		full, _ = slowdown(load.VMs)
	}
	return alone * crowded.Seconds * usual, work * crowded.Seconds * full
}

// ranked orders worlds by roughly how long they make the requests take, with the wait of an M/D/1 queue.
func (r *Runner) ranked(all []*world, by ranking) []*world {
	const nearlyFull = 1e-6
	_, expectedWork := r.strain(r.expected(), by)
	seconds, order := make([]float64, len(all)), make([]int, len(all))
	for i, w := range all {
		alone, work := r.strain(w, by)
		ratio := by.load.Ratio * work / expectedWork
		seconds[i] = alone + work*ratio/2/max(1-ratio, nearlyFull)
	}
	floats.ArgsortStable(seconds, order)
	ranked := make([]*world, len(all))
	for rank, i := range order {
		ranked[rank] = all[i]
	}
	return ranked
}

// ranking is what the order of the worlds depends on.
type ranking struct {
	profile  *Profile
	machine  *Machine
	load     Load
	resolved v1alpha1.DoubtName
	shares   bool
}

// rankedFor remembers the latest order, since every level and every warm-up of one fleet asks for the same.
func (r *Runner) rankedFor(by ranking) []*world {
	if latest := r.worlds.latest.Load(); latest != nil && latest.by == by {
		return latest.worlds
	}
	all := slices.Clone(r.drawn())
	for i, w := range all {
		all[i] = w.resolve(by.resolved, r.expected())
	}
	all = r.ranked(all, by)
	r.worlds.latest.Store(&order{by, all})
	return all
}

type order struct {
	by     ranking
	worlds []*world
}

// worldsOf returns the world of each round of a case.
func (r *Runner) worldsOf(c Case) func(round int) *world {
	o, p := c.Outlook, r.Profiles.Of(c.Design.Types[0].Name)
	only := r.expected()
	switch {
	case o.Level == 0 || !r.Predicts(c.Design) || o.Resolved == v1alpha1.DoubtRuntimes:
	case p.Sampled() == nil:
		only = worldAt(o.Level, 0)
	default:
		all := r.rankedFor(ranking{p, r.Machines.Carried(c.Design.Types[0].Name), o.Load, o.Resolved, !c.Design.Fleet.ShareNothing})
		// Worlds of about the same rank take turns, so that the result does not rest on what else is odd about one.
		neighbours, rank := []int{0, 1, -1, 2, -2, 3, -3}, int(o.Level*WorldCount)
		neighbours = neighbours[:1+2*min(3, min(rank, WorldCount-1-rank)/8)]
		return func(round int) *world { return all[rank+neighbours[round%len(neighbours)]] }
	}
	return func(int) *world { return only }
}

// worldAt returns the one that is harsher than a share of all, where no profile is sampled.
func worldAt(level, runToRun float64) *world {
	score := distuv.UnitNormal.Quantile(level)
	return &world{score: score, typeScore: score, runToRun: runToRun, drawn: true}
}

// spreadWorlds returns the world of each run. A count above zero spaces so many evenly. Otherwise, any power of two of the first runs is evenly spaced.
func (r *Runner) spreadWorlds(c Case, count int) func(run int) *world {
	first, expected := r.Profiles.First(), r.expected()
	if first == nil && !r.Carries(c.Design) {
		return func(int) *world { return expected }
	}
	runToRun := r.RunToRun()
	return func(run int) *world {
		// Alternating bits keep each run off the edge of its range of worlds.
		const offCentre = WorldCount / 3
		level := (float64(bits.Reverse(uint(run))>>(bits.UintSize-worldBits)^offCentre) + 0.5) / WorldCount
		if count > 0 {
			level = (float64(run) + 0.5) / float64(count)
		}
		w := worldAt(level, runToRun)
		if first.Sampled() != nil {
			w = r.drawn()[int(level*WorldCount)]
		}
		return w.resolve(c.Outlook.Resolved, expected)
	}
}

// RunToRun returns how much a request varies between runs, where it takes its time from a profile of whole requests.
func (r *Runner) RunToRun() (spread float64) {
	for _, p := range r.Profiles {
		for i := 0; p.Fitted != nil && p.Sampled() == nil && i < len(r.Spec.Workload); i++ {
			if r.Workload.NeedsProfile(i) {
				spread = max(spread, p.Fitted.RunToRun())
			}
		}
	}
	return spread
}
