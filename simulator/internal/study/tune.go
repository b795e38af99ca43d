package study

import (
	"cmp"
	"context"
	"math"
	"math/bits"
	"slices"
	"sync"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/model/profile"
	"emusim.io/emusim/simulator/internal/judge"
	"emusim.io/emusim/simulator/internal/scenario"
)

const (
	// patience is the number of settings in a row that may bring no gain before a direction is given up.
	patience = 3
	// A batch is cut into usualWaves unless another cut does clearly better, so that one slow VM does not hold up the end.
	usualWaves = 8
)

// choice is some settings, and the waves that their items per task make.
type choice struct {
	tuning v1alpha1.Tuning
	waves  float64
}

// tuned is the settings of one fleet, once they are chosen.
type tuned struct {
	once sync.Once
	choice
	err error
}

type fleetKey struct {
	design *scenario.Design
	vms    int32
	growth float64
}

// tune fills in the settings that the spec leaves open, unless the case has them. They are chosen for the fleet under
// its usual load, and so stay the same in every what-if, except that a bag of another size is cut anew.
func (s *Study) tune(ctx context.Context, c *scenario.Case) error {
	d, items, growth := c.Design, s.itemsToCut(), 1.0
	if factor := cmp.Or(c.LoadFactor, 1); items > 0 && factor != 1 && !s.runner.Workload.GoesOn() {
		c.Tuning, growth = v1alpha1.Tuning{}, factor
	}
	if c.Tuning != (v1alpha1.Tuning{}) || items == 0 && !d.ChoosesSlots() && !d.ChoosesCount() {
		return nil
	}
	like := c.VMs
	if !d.ChoosesCount() && !s.runner.Workload.GoesOn() {
		like = tunedLike(c.VMs)
	}
	key := fleetKey{d, like, growth}
	entry, _ := s.tunings.LoadOrStore(key, &tuned{})
	t, _ := entry.(*tuned)
	t.once.Do(func() {
		search := tuner{Study: s, base: scenario.Case{VMs: like, Design: d, LoadFactor: growth}, items: items}
		if items > 0 || d.ChoosesSlots() {
			t.choice, t.err = search.run(ctx)
		}
		if t.err == nil && d.ChoosesCount() {
			var count int32
			count, t.err = s.cheapestCount(ctx, scenario.Case{VMs: c.VMs, Design: d, LoadFactor: growth, Tuning: t.tuning})
			t.tuning.ChosenCount = &count
		}
	})
	if t.err != nil {
		s.tunings.Delete(key) // it may only have been cancelled
		return t.err
	}
	c.Tuning = t.tuning
	if like != c.VMs && t.waves > 0 {
		c.Tuning.ItemsPerTask = cut(scenario.Case{VMs: c.VMs, Design: d, LoadFactor: growth, Tuning: t.tuning}, items, t.waves)
	}
	return nil
}

// tunedLike returns the size whose settings a batch takes. Large fleets of about the same size want the same number of waves.
func tunedLike(vms int32) int32 {
	const apart = 16
	if vms <= apart {
		return vms
	}
	return 3 << (bits.Len32(uint32(vms-1)) - 2)
}

// cut returns the items in each task with which a bag fills a fleet so many times.
func cut(c scenario.Case, items int, waves float64) int32 {
	config := c.Design.Config(c.VMs)
	config.Slots = cmp.Or(int(c.Tuning.TasksPerVM), config.Slots)
	return int32(min(math.Ceil(cmp.Or(c.LoadFactor, 1)*float64(items)/float64(config.CeilingSlots())/waves), float64(items)))
}

// itemsToCut returns the size of the largest bag whose items per task are left open, or zero.
func (s *Study) itemsToCut() (items int) {
	for i, source := range s.spec.Workload {
		open := source.Dispatch == v1alpha1.DispatchPull && source.ItemsPerTask == 0 && s.runner.Workload.NeedsProfile(i) && s.runner.Workload.LeavesTasksOpen(i)
		if open && s.runner.Profiles.First().Sampled() != nil {
			items = max(items, s.runner.ItemsOf(i))
		}
	}
	return items
}

type tuner struct {
	*Study
	base  scenario.Case
	items int
}

func (t *tuner) run(ctx context.Context) (best choice, _ error) {
	choices, bestScore := t.slotChoices(), judge.Score{}
	for i, slots := range choices {
		next, err := t.bestItems(ctx, slots)
		if err != nil || len(choices) == 1 {
			return next, err
		}
		score, err := t.score(ctx, next.tuning, true)
		if err != nil {
			return best, err
		} else if i == 0 || score.Beats(bestScore) {
			best, bestScore = next, score
		}
	}
	return best, nil
}

// slotChoices never goes beyond what was measured, nor beyond the memory of the type. Zero stands for the spec's own.
func (t *tuner) slotChoices() (choices []int32) {
	if !t.base.Design.ChoosesSlots() {
		return []int32{0}
	}
	vmType := t.base.Design.Types[0]
	most := vmType.Cores
	if p := t.runner.Profiles.Of(vmType.Name); p != nil && p.Fitted != nil {
		_, concurrency := profile.Levels(p.Fitted.Samples())
		if most = slices.Max(concurrency); vmType.Memory != "" && p.Fitted.PeakBytes() > 0 {
			most = int32(max(min(int64(most), vmType.Memory.Bytes()/p.Fitted.PeakBytes()), 1))
		}
	}
	for slots := int32(1); slots < most; slots = max(slots+1, slots*3/2) {
		choices = append(choices, slots)
	}
	return append(choices, most)
}

// bestItems starts from the usual cut. It goes on to more waves of smaller tasks, which even out
// their lengths, and then to fewer and larger tasks, which save start-ups.
func (t *tuner) bestItems(ctx context.Context, slots int32) (choice, error) {
	c := t.base
	c.Tuning.TasksPerVM = slots
	if t.items == 0 {
		return choice{tuning: c.Tuning}, nil
	}
	in := func(waves float64) choice {
		return choice{v1alpha1.Tuning{TasksPerVM: slots, ItemsPerTask: cut(c, t.items, waves)}, waves}
	}
	first := float64(usualWaves)
	if t.runner.Workload.GoesOn() {
		first = 1 // other requests fill the gaps
	}
	best := in(first)
	bestScore, err := t.score(ctx, best.tuning, false)
	if err != nil {
		return best, err
	}
	tried := map[int32]bool{best.tuning.ItemsPerTask: true}
	for _, step := range []func(float64) float64{
		func(waves float64) float64 { return max(waves+1, math.Floor(1.5*waves)) },
		func(waves float64) float64 { return cmp.Or(math.Floor(waves/1.3), waves/2) },
	} {
		for waves, misses := step(first), 0; misses < patience; waves = step(waves) {
			next := in(waves)
			items := next.tuning.ItemsPerTask
			if !tried[items] {
				tried[items] = true
				score, err := t.score(ctx, next.tuning, false)
				if err != nil {
					return best, err
				}
				misses++
				if score.Beats(bestScore) {
					best, bestScore, misses = next, score, 0
				}
			}
			if waves > first && items == 1 || waves < first && int(items) == t.items {
				break
			}
		}
	}
	// One item in each task is as fine as a cut gets, on a smaller fleet too.
	if best.tuning.ItemsPerTask == 1 {
		best.waves = float64(t.items)
	}
	return best, nil
}

func (t *tuner) score(ctx context.Context, tuning v1alpha1.Tuning, thorough bool) (judge.Score, error) {
	c := t.base
	c.Tuning = tuning
	return t.judge.Score(ctx, c, thorough)
}
