package study

import (
	"cmp"
	"context"
	"math"
	"math/bits"
	"slices"
	"sync"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/simulator/internal/judge"
	"emusim.io/emusim/simulator/internal/scenario"
)

const (
	// patience is the number of cuts in a row that may bring no gain before a direction is given up.
	patience = 3
	// A bag is cut into usualWaves unless another cut does clearly better, so that one slow VM does not hold up the end.
	usualWaves = 8
)

// knownCut is the quickest number of waves for a cutKey, once it has been found.
type knownCut struct {
	once  sync.Once
	waves float64
	err   error
}

type cutKey struct {
	design     *scenario.Design
	vms, slots int32
	growth     float64
}

// itemsToCut returns the size of the largest bag whose items per task are left open, or zero.
func (s *Study) itemsToCut() (items int) {
	load := s.runner.Workload
	for i, source := range s.spec.Workload {
		open := source.Dispatch == v1alpha1.DispatchPull && source.ItemsPerTask == 0 && load.NeedsProfile(i) && load.LeavesTasksOpen(i)
		if open && s.runner.Profiles.First().Sampled() != nil {
			items = max(items, s.runner.ItemsOf(i))
		}
	}
	return items
}

// cut returns the items in each task with which the bag fills a fleet so many times.
func (s *Study) cut(c scenario.Case, waves float64) int32 {
	items, slots := float64(s.itemsToCut()), float64(c.Config().CeilingSlots())
	return int32(min(math.Ceil(cmp.Or(c.LoadFactor, 1)*items/slots/waves), float64(s.largestCut())))
}

// largestCut returns the most items that a task can have.
func (s *Study) largestCut() int {
	return min(s.itemsToCut(), s.runner.Profiles.First().Sampled().MaxTaskItems())
}

// quickestWaves returns the number in which a fleet like that of a case ends the bag soonest.
func (s *Study) quickestWaves(ctx context.Context, c scenario.Case) (float64, error) {
	c.VMs, c.Tuning = max(cutLike(c.VMs), c.Design.SmallestSize()), v1alpha1.Tuning{TasksPerVM: c.Tuning.TasksPerVM}
	key := cutKey{c.Design, c.VMs, c.Tuning.TasksPerVM, c.LoadFactor}
	entry, _ := s.cuts.LoadOrStore(key, &knownCut{})
	known, _ := entry.(*knownCut)
	known.once.Do(func() { known.waves, known.err = s.compareCuts(ctx, c) })
	if known.err != nil {
		s.cuts.Delete(key) // it may only have been cancelled
	}
	return known.waves, known.err
}

// cutLike returns the size whose waves a fleet takes. Large fleets of about the same size want the same number.
func cutLike(vms int32) int32 {
	const apart = 16
	if vms <= apart {
		return vms
	}
	return 3 << (bits.Len32(uint32(vms-1)) - 2)
}

func moreWaves(waves float64) float64  { return max(waves+1, math.Floor(1.5*waves)) }
func fewerWaves(waves float64) float64 { return cmp.Or(math.Floor(waves/1.3), waves/2) }

// compareCuts starts from the usual cut. It goes on to more waves of smaller tasks, which even out
// their lengths, and then to fewer and larger tasks, which save start-ups.
func (s *Study) compareCuts(ctx context.Context, c scenario.Case) (best float64, _ error) {
	score := func(waves float64) (judge.Score, error) {
		trial := c
		trial.Tuning.ItemsPerTask = s.cut(c, waves)
		return s.judge.Score(ctx, trial, false)
	}
	first := float64(usualWaves)
	if !slices.ContainsFunc(s.spec.Workload, func(source v1alpha1.Source) bool { return source.Schedule != nil }) && s.runner.Workload.GoesOn() {
		first = 1 // in a stream, other requests fill the gaps
	}
	bestScore, err := score(first)
	if err != nil {
		return 0, err
	}
	best, tried := first, map[int32]bool{s.cut(c, first): true}
	for _, step := range []func(float64) float64{moreWaves, fewerWaves} {
		for waves, misses := step(first), 0; misses < patience; waves = step(waves) {
			items := s.cut(c, waves)
			if !tried[items] {
				tried[items] = true
				next, err := score(waves)
				if err != nil {
					return 0, err
				}
				misses++
				if next.Beats(bestScore) {
					best, bestScore, misses = waves, next, 0
				}
			}
			if waves > first && items == 1 || waves < first && int(items) == s.largestCut() {
				break
			}
		}
	}
	// One item in each task is as fine as a cut gets, on a smaller fleet too.
	if s.cut(c, best) == 1 {
		return cmp.Or(c.LoadFactor, 1) * float64(s.itemsToCut()), nil
	}
	return best, nil
}
