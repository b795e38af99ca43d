package study

import (
	"cmp"
	"context"
	"math"
	"slices"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/simulator/internal/judge"
	"emusim.io/emusim/simulator/internal/scenario"
	"emusim.io/emusim/simulator/internal/search"
)

// A choice tries every value of a setting if that takes about choosingTasks of simulation, and otherwise a grid of at least leastPoints.
const choosingTasks, leastPoints, mostPoints = 2_000_000, 7, 256

const noStart = -1

// chooser finds the cheapest fleet of one design that its judge passes, over all that the spec leaves open:
// the size, the slots or the kept VMs, and the items in each task. It does so line by line. It lasts for one part.
type chooser struct {
	*Study
	ctx   context.Context
	judge judge.Judge
	// base has a size only if that is given.
	base    scenario.Case
	near    found
	options []option
	// floor is a size below which no line passes.
	floor int32
	// probers holds that of each line whose size was searched.
	probers map[line]*prober
	// walking is the tasks of simulation that each line may spend on trying sizes one by one.
	walking int64
}

// choose returns the best fleet like a case, which may fail. The case's own settings, if it has any, are one of those tried.
func (s *Study) choose(ctx context.Context, j judge.Judge, c scenario.Case, near found) (best option, _ *chooser, err error) {
	ch := &chooser{Study: s, ctx: ctx, judge: j, base: c, near: near, probers: map[line]*prober{}, walking: walkingTasks}
	ch.base.Tuning = v1alpha1.Tuning{}
	switch d := c.Design; {
	case d.ChoosesSlots():
		err = ch.varySlots()
	case d.ChoosesCount():
		err = ch.varyCount()
	default:
		_, err = ch.try(line{})
	}
	if err == nil {
		err = ch.varyWaves()
	}
	// They come last, so that they count only if they do better.
	if err == nil && c.Tuning != (v1alpha1.Tuning{}) && !slices.ContainsFunc(ch.options, func(o option) bool { return o.Is(c) }) {
		_, err = ch.tryFleet(c, lineOf(c.Tuning))
	}
	if err == nil {
		best, err = prefer(ctx, j, ch.options)
	}
	return best, ch, err
}

func (ch *chooser) varySlots() error {
	d := ch.base.Design
	if m := ch.runner.Machines.Carried(d.VMType()); m != nil {
		for _, slots := range m.Slots {
			if _, err := ch.try(line{slots: slots}); err != nil {
				return err
			}
		}
		return nil
	}
	most, start := ch.mostSlots(d), ch.near.Tuning.TasksPerVM
	// Without a profile, tasks that each have a core do not slow each other.
	if ch.runner.Profiles.Of(d.Types[0].Name) == nil {
		start = most
	}
	return ch.vary(1, most, cmp.Or(start, noStart), func(slots int32) (option, error) { return ch.try(line{slots: slots}) })
}

// vary tries every value of a setting if that is cheap. Otherwise it goes downhill from a start, or without one tries a grid.
func (ch *chooser) vary(low, high, start int32, try func(int32) (option, error)) error {
	first, err := try(high)
	if err != nil || low >= high {
		return err
	}
	each, err := ch.effortOf(ch.ctx, first.Case)
	if err != nil {
		return err
	}
	// A search takes about so many fleets for each line, and a table has about as many sizes.
	const fleetsEach = 12
	points := int32(min(max(choosingTasks/(fleetsEach*each), leastPoints), mostPoints))
	ch.walking = min(ch.walking, choosingTasks/int64(min(points, high-low+1)))
	once := func(n int32) (option, error) {
		if n == high {
			return first, nil
		}
		return try(n)
	}
	exactly, clearly := compareOptions, compareClearly
	if first.shortfall > 0 && first.Design.ChoosesCount() && ch.base.VMs > 0 {
		exactly, clearly = compareNearMisses, compareNearMisses
	}
	if start != noStart && int64(high-low+1)*fleetsEach*each > choosingTasks/2 {
		return search.Descend(min(start, high), low, high, once, clearly)
	}
	_, err = search.Minimum(low, high, points, once, exactly)
	return err
}

// varyWaves tries fewer and larger tasks on a fleet that scales, which pays for each start-up and not for the wait at the end.
// With several sources it tries both ways, since the quickest cut for all may be too slow for one.
func (ch *chooser) varyWaves() error {
	several := len(ch.spec.Workload) > 1
	if ch.itemsToCut() == 0 || ch.base.Design.Fleet.Scaling == nil && !several {
		return nil
	}
	start := slices.MinFunc(ch.options, compareOptions)
	quickest := float64(ch.itemsToCut()) / float64(start.Tuning.ItemsPerTask) / float64(start.Config().CeilingSlots())
	steps := []func(float64) float64{fewerWaves}
	if several {
		steps = append(steps, moreWaves)
	}
	for _, step := range steps {
		l, best, items := start.line, start, start.Tuning.ItemsPerTask
		l.waves = max(math.Round(quickest), quickest)
		for misses := 0; misses < patience; {
			l.waves = step(l.waves)
			next := ch.cut(start.Case, l.waves)
			if next == items && (next == 1 && l.waves > quickest || int(next) == ch.largestCut()) {
				break
			} else if next == items {
				continue
			}
			o, err := ch.try(l)
			if err != nil {
				return err
			}
			items, misses = next, misses+1
			if compareOptions(o, best) < 0 && !best.rivals(o) {
				best, misses = o, 0
			}
		}
	}
	return nil
}

// try returns the best fleet on a line.
func (ch *chooser) try(l line) (option, error) {
	if ch.base.VMs == 0 && ch.base.Design.HasFleet() {
		return ch.searchLine(l)
	}
	c, err := ch.onLine(ch.ctx, ch.base, l)
	if err != nil {
		return option{}, err
	}
	return ch.tryFleet(c, l)
}

func (ch *chooser) tryFleet(c scenario.Case, l line) (option, error) {
	// Without settings to choose there is nothing to compare.
	if c.Tuning == (v1alpha1.Tuning{}) {
		ch.options = append(ch.options, option{Case: c})
		return option{Case: c}, nil
	}
	p := ch.newProber(ch.ctx, ch.judge, c)
	p.line = l
	o, err := p.appraise(ch.options)
	ch.options = append(ch.options, o)
	return o, err
}

func (ch *chooser) searchLine(l line) (option, error) {
	d := ch.base.Design
	p := ch.newProber(ch.ctx, ch.judge, ch.base)
	p.line, p.walking, ch.probers[l] = l, ch.walking, p
	p.floor, p.guess = max(p.floor, ch.floor), ch.near.VMs
	if l.count != keepAll {
		p.floor = min(max(p.floor, d.FixedVMs()+l.count), p.limit)
	}
	if best := bestOf(ch.options); best != nil {
		p.guess = best.smallest
		if worth, err := p.mayRival(*best); !worth || err != nil {
			return option{Case: best.Case, line: l, expense: math.Inf(1), unjudged: true}, err
		}
	}
	smallest, err := p.smallest()
	if err == nil && smallest > 0 {
		smallest, err = p.luckiest(smallest)
	}
	if err != nil {
		return option{}, err
	}
	found, err := p.cheapest(smallest)
	if err != nil {
		return option{}, err
	}
	ch.options = append(ch.options, found...)
	return slices.MinFunc(found, compareOptions), nil
}
