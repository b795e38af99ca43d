package study

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"
	"sync"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/model/profile"
	"emusim.io/emusim/simulator/internal/fleet"
	"emusim.io/emusim/simulator/internal/scenario"
)

const (
	// tuningRounds are enough to compare settings, since all see the same requests and the same items.
	tuningRounds = 8
	// worthwhile is the gain in response time for which a setting replaces an earlier, plainer one.
	worthwhile = 0.005
	// patience is the number of settings in a row that may bring no gain before a direction is given up.
	patience = 3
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
}

// tune fills in the settings that the spec leaves open. They are chosen for the fleet under its usual
// load, and so stay the same in every what-if.
func (s *Study) tune(ctx context.Context, c *scenario.Case) error {
	if !s.choosesItems() && !choosesSlots(c.Design) && !choosesCount(c.Design) {
		return nil
	}
	entry, _ := s.tunings.LoadOrStore(fleetKey{c.Design, c.VMs}, &tuned{})
	t, _ := entry.(*tuned)
	t.once.Do(func() {
		search := tuner{Study: s, base: scenario.Case{VMs: c.VMs, Design: c.Design, MaxRounds: tuningRounds}, tried: map[v1alpha1.Tuning]score{}}
		if s.choosesItems() || choosesSlots(c.Design) {
			t.tuning, t.err = search.run(ctx)
		}
		if t.err == nil && choosesCount(c.Design) {
			var count int32
			count, t.err = s.cheapestCount(ctx, scenario.Case{VMs: c.VMs, Design: c.Design, Tuning: t.tuning})
			t.tuning.ChosenCount = &count
		}
	})
	if c.Tuning = t.tuning; t.err != nil {
		s.tunings.Delete(fleetKey{c.Design, c.VMs}) // it may only have been cancelled
	}
	return t.err
}

func (s *Study) choosesItems() bool {
	for i, source := range s.spec.Workload {
		if source.Dispatch == v1alpha1.DispatchPull && source.ItemsPerTask == 0 && s.runner.Workload.NeedsProfile(i) && s.runner.Workload.LeavesTasksOpen(i) {
			return s.runner.Profiles.First().Sampled() != nil
		}
	}
	return false
}

func choosesSlots(d *scenario.Design) bool {
	return d.Fleet.ChooseTasksPerVM && !d.Mixed() && d.Types[0].MaxTasksPerVM == 0
}

// score is how well a fleet serves under some settings.
type score struct{ served, seconds float64 }

// beats puts serving the requests before serving them quickly.
func (a score) beats(b score) bool {
	if math.Abs(a.served-b.served) > worthwhile {
		return a.served > b.served
	}
	return a.seconds < (1-worthwhile)*b.seconds
}

type tuner struct {
	*Study
	base  scenario.Case
	tried map[v1alpha1.Tuning]score
}

func (t *tuner) run(ctx context.Context) (best v1alpha1.Tuning, err error) {
	// With objectives, the slow end of the interval is what decides the size of the fleet.
	if len(t.objectives) > 0 {
		t.base.Bound = scenario.Slower
	}
	for i, slots := range t.slotChoices() {
		tuning, err := t.bestItems(ctx, slots)
		if err != nil {
			return best, err
		} else if i == 0 || t.tried[tuning].beats(t.tried[best]) {
			best = tuning
		}
	}
	return best, nil
}

// slotChoices never goes beyond what was measured, nor beyond the memory of the type. Zero stands for the spec's own.
func (t *tuner) slotChoices() (choices []int32) {
	if !choosesSlots(t.base.Design) {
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

// bestItems starts from the tasks that fill the fleet once. It goes on to more waves of smaller tasks, which even out
// their lengths, and then to fewer and larger tasks, which save start-ups.
func (t *tuner) bestItems(ctx context.Context, slots int32) (v1alpha1.Tuning, error) {
	best := v1alpha1.Tuning{TasksPerVM: slots}
	if !t.choosesItems() {
		return best, t.try(ctx, best)
	}
	config, items := t.base.Design.Config(t.base.VMs), t.runner.Profiles.First().Items()
	config.Slots = cmp.Or(int(slots), config.Slots)
	oneWave := float64(items) / float64(config.CeilingSlots())
	best.ItemsPerTask = int32(math.Ceil(oneWave))
	if err := t.try(ctx, best); err != nil {
		return best, err
	}
	for _, step := range []func(float64) float64{
		func(waves float64) float64 { return max(waves+1, math.Floor(1.5*waves)) },
		func(waves float64) float64 { return waves / 2 },
	} {
		for waves, misses := step(1), 0; misses < patience; waves = step(waves) {
			next := v1alpha1.Tuning{TasksPerVM: slots, ItemsPerTask: int32(min(math.Ceil(oneWave/waves), float64(items)))}
			if _, known := t.tried[next]; !known {
				if err := t.try(ctx, next); err != nil {
					return best, err
				} else if misses++; t.tried[next].beats(t.tried[best]) {
					best, misses = next, 0
				}
			}
			if waves > 1 && next.ItemsPerTask == 1 || waves < 1 && int(next.ItemsPerTask) == items {
				break
			}
		}
	}
	return best, nil
}

func (t *tuner) try(ctx context.Context, tuning v1alpha1.Tuning) error {
	c := t.base
	c.Tuning = tuning
	outcome, err := t.runner.Run(ctx, c)
	if t.tried[tuning] = (score{meanOf(outcome.AcceptanceRatio), meanOf(outcome.MeanResponseSeconds)}); errors.Is(err, fleet.ErrOverwhelmed) {
		return nil
	}
	return err
}
