package study

import (
	"cmp"
	"context"
	"math"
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

// tuned is the settings of one fleet, once they are chosen.
type tuned struct {
	once   sync.Once
	tuning v1alpha1.Tuning
	err    error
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
	key := fleetKey{d, c.VMs, growth}
	entry, _ := s.tunings.LoadOrStore(key, &tuned{})
	t, _ := entry.(*tuned)
	t.once.Do(func() {
		search := tuner{Study: s, base: scenario.Case{VMs: c.VMs, Design: d, LoadFactor: growth}, items: items}
		if items > 0 || d.ChoosesSlots() {
			t.tuning, t.err = search.run(ctx)
		}
		if t.err == nil && d.ChoosesCount() {
			var count int32
			count, t.err = s.cheapestCount(ctx, scenario.Case{VMs: c.VMs, Design: d, LoadFactor: growth, Tuning: t.tuning})
			t.tuning.ChosenCount = &count
		}
	})
	if c.Tuning = t.tuning; t.err != nil {
		s.tunings.Delete(key) // it may only have been cancelled
	}
	return t.err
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

func (t *tuner) run(ctx context.Context) (best v1alpha1.Tuning, _ error) {
	choices, bestScore := t.slotChoices(), judge.Score{}
	for i, slots := range choices {
		tuning, err := t.bestItems(ctx, slots)
		if err != nil || len(choices) == 1 {
			return tuning, err
		}
		score, err := t.score(ctx, tuning, true)
		if err != nil {
			return best, err
		} else if i == 0 || score.Beats(bestScore) {
			best, bestScore = tuning, score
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
func (t *tuner) bestItems(ctx context.Context, slots int32) (v1alpha1.Tuning, error) {
	best := v1alpha1.Tuning{TasksPerVM: slots}
	if t.items == 0 {
		return best, nil
	}
	config := t.base.Design.Config(t.base.VMs)
	config.Slots = cmp.Or(int(slots), config.Slots)
	oneWave, first := t.base.LoadFactor*float64(t.items)/float64(config.CeilingSlots()), float64(usualWaves)
	if t.runner.Workload.GoesOn() {
		first = 1 // other requests fill the gaps
	}
	cut := func(waves float64) int32 { return int32(min(math.Ceil(oneWave/waves), float64(t.items))) }
	best.ItemsPerTask = cut(first)
	bestScore, err := t.score(ctx, best, false)
	if err != nil {
		return best, err
	}
	tried := map[int32]bool{best.ItemsPerTask: true}
	for _, step := range []func(float64) float64{
		func(waves float64) float64 { return max(waves+1, math.Floor(1.5*waves)) },
		func(waves float64) float64 { return cmp.Or(math.Floor(waves/1.3), waves/2) },
	} {
		for waves, misses := step(first), 0; misses < patience; waves = step(waves) {
			next := v1alpha1.Tuning{TasksPerVM: slots, ItemsPerTask: cut(waves)}
			if !tried[next.ItemsPerTask] {
				tried[next.ItemsPerTask] = true
				score, err := t.score(ctx, next, false)
				if err != nil {
					return best, err
				}
				if misses++; score.Beats(bestScore) {
					best, bestScore, misses = next, score, 0
				}
			}
			if waves > first && next.ItemsPerTask == 1 || waves < first && int(next.ItemsPerTask) == t.items {
				break
			}
		}
	}
	return best, nil
}

func (t *tuner) score(ctx context.Context, tuning v1alpha1.Tuning, thorough bool) (judge.Score, error) {
	c := t.base
	c.Tuning = tuning
	return t.judge.Score(ctx, c, thorough)
}
