package study

import (
	"cmp"
	"context"
	"math"
	"slices"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/model/profile"
	"emusim.io/emusim/simulator/internal/scenario"
)

// keepAll is the count of a line whose VMs are all of the chosen type.
const keepAll = math.MaxInt32

// line is the fleets of one design that differ only in their size. A larger one seldom does worse, so a line can be bisected.
type line struct {
	// slots is zero where the spec sets them.
	slots int32
	// count is that of the type with chooseCount, as far as the size allows.
	count int32
	// waves is how many times a bag's tasks fill the fleet. Zero stands for the number that ends it soonest.
	waves float64
}

// lineOf returns the line through a fleet with some settings.
func lineOf(t v1alpha1.Tuning) line {
	return line{slots: t.TasksPerVM, count: *cmp.Or(t.ChosenCount, new(int32))}
}

// onLine returns a case with the settings of a line for its size. They are those for the usual load, except that a batch
// of another size is cut anew.
func (s *Study) onLine(ctx context.Context, c scenario.Case, l line) (_ scenario.Case, err error) {
	d := c.Design
	c.Tuning = v1alpha1.Tuning{TasksPerVM: l.slots}
	if d.ChoosesCount() {
		c.Tuning.ChosenCount = new(max(min(l.count, c.VMs-d.FixedVMs()), 0))
	}
	if s.itemsToCut() == 0 {
		return c, nil
	}
	usual := scenario.Case{VMs: c.VMs, Design: d, Tuning: c.Tuning, LoadFactor: s.growth(c)}
	if l.waves == 0 {
		l.waves, err = s.quickestWaves(ctx, usual)
	}
	if err == nil {
		c.Tuning.ItemsPerTask = s.cut(usual, l.waves)
	}
	return c, err
}

// growth is how many times its usual items the bag that is cut for a case has.
func (s *Study) growth(c scenario.Case) float64 {
	if s.itemsToCut() == 0 || s.runner.Workload.GoesOn() {
		return 1
	}
	return cmp.Or(c.LoadFactor, 1)
}

// mostSlots is the most that are worth trying: no more than were measured, nor than the type has the resources for.
func (s *Study) mostSlots(d *scenario.Design) int32 {
	t := d.Types[0]
	most := t.Cores
	if p := s.runner.Profiles.Of(t.Name); p != nil && p.Fitted != nil {
		_, concurrency := profile.Levels(p.Fitted.Samples())
		most = slices.Max(concurrency)
		if t.Memory != "" && p.Fitted.PeakBytes() > 0 {
			most = int32(min(int64(most), t.Memory.Bytes()/p.Fitted.PeakBytes()))
		}
	}
	if m := s.runner.Machines[t.Name]; m != nil {
		most = min(most, m.Fit(m.Type))
		if limit := d.Fleet.MaxTasksPerVM; limit > 1 {
			most = min(most, limit)
		}
	}
	return max(min(most, scenario.MostThatFit(s.spec.Workload, t.VMType)), 1)
}
