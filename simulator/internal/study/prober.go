package study

import (
	"cmp"
	"context"
	"errors"
	"maps"
	"slices"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/simulator/internal/fleet"
	"emusim.io/emusim/simulator/internal/judge"
	"emusim.io/emusim/simulator/internal/scenario"
	"emusim.io/emusim/simulator/internal/search"
)

// prober tries the sizes of one line before one judge, and remembers them. It lasts for one part.
type prober struct {
	*Study
	ctx   context.Context
	judge judge.Judge
	// base keeps its own settings at its own size.
	base scenario.Case
	line line
	// A search stays between floor and limit, and begins at guess unless that is zero.
	floor, limit, guess int32
	// walking is the tasks of simulation that it may spend on trying sizes one by one.
	walking int64
	tried   map[int32]judge.Verdict
	// ample is a size that fails though every task has a VM to itself, or zero. Larger ones are just the same.
	ample int32
}

func (s *Study) newProber(ctx context.Context, j judge.Judge, c scenario.Case) *prober {
	p := &prober{Study: s, ctx: ctx, judge: j, base: c, line: lineOf(c.Tuning), guess: c.VMs, tried: map[int32]judge.Verdict{}}
	p.floor, p.limit = c.Design.SmallestSize(), max(c.Design.LargestSize(), c.VMs)
	if c.VMs > 0 {
		p.floor = min(p.floor, c.VMs)
	}
	if sizes := c.Design.Fleet.Sizes; len(sizes) > 0 {
		p.floor = min(p.floor, slices.Min(sizes))
	}
	return p
}

// sized returns the case at a size, with the settings for that size.
func (p *prober) sized(vms int32) (scenario.Case, error) {
	c := p.base
	if vms == c.VMs && c.Tuning != (v1alpha1.Tuning{}) && p.growth(c) == 1 {
		return c, nil
	}
	c.VMs = vms
	return p.onLine(p.ctx, c, p.line)
}

func (p *prober) meets(vms int32) (bool, error) {
	if verdict, known := p.tried[vms]; known {
		return verdict.Met(), nil
	}
	if vms < p.floor || p.ample > 0 && vms > p.ample {
		return false, nil
	}
	c, err := p.sized(vms)
	if err != nil {
		return false, err
	}
	verdict, err := p.judge.Decide(p.ctx, c)
	if err != nil {
		return false, err
	}
	p.tried[vms] = verdict
	if verdict.Met() {
		return true, nil
	}
	return false, p.noteIfAmple(c)
}

func (p *prober) noteIfAmple(c scenario.Case) error {
	d := c.Design
	if !p.judge.CountsRuns(d) || d.Mixed() || d.Site != nil || d.Fleet.Scaling != nil || c.Tuning.ItemsPerTask > 1 || d.Config(c.VMs).CanFail() {
		return nil
	}
	outcome, err := p.rough().expected(c.VMs)
	if err == nil && outcome.VMs > 0 && outcome.Tasks <= int64(c.VMs) {
		outcome, err = p.expected(c.VMs)
	}
	if outcome.VMs > 0 && !outcome.Contended && outcome.Rejected.Mean == 0 && outcome.Tasks <= int64(c.VMs) {
		p.ample = c.VMs
	}
	return err
}

func (p *prober) weigh(vms int32) (judge.Verdict, error) {
	c, err := p.sized(vms)
	if err != nil {
		return judge.Verdict{}, err
	}
	return p.judge.Weigh(p.ctx, c)
}

// expected returns the outcome in the expected world, which is empty for a fleet that is too small to be simulated.
func (p *prober) expected(vms int32) (scenario.Outcome, error) {
	c, err := p.sized(vms)
	if err != nil {
		return scenario.Outcome{}, err
	}
	outcome, err := p.judge.Expected(p.ctx, c)
	if errors.Is(err, fleet.ErrOverwhelmed) {
		return scenario.Outcome{}, nil
	}
	return outcome, err
}

// assess is expected with all that the other worlds add.
func (p *prober) assess(vms int32) (scenario.Outcome, error) {
	c, err := p.sized(vms)
	if err != nil {
		return scenario.Outcome{}, err
	}
	outcome, _, err := p.judge.Assess(p.ctx, c)
	return outcome, err
}

// before returns a prober of the same line for another judge.
func (p *prober) before(j judge.Judge) *prober {
	other := *p
	other.judge, other.tried, other.ample = j, map[int32]judge.Verdict{}, 0
	return &other
}

// rough returns a prober that plays one round with no warm-up.
func (p *prober) rough() *prober {
	rough := p.before(p.judge)
	rough.base.Rough = true
	return rough
}

// smallest returns the smallest size that meets the objectives, or zero.
func (p *prober) smallest() (int32, error) {
	d, limit := p.base.Design, p.limit
	found, err := p.firstThatMeets(limit)
	// Only with slower types, shared hosts or shared storage can more VMs do worse.
	uneven, contends := d.Mixed() && !d.ChoosesCount() || d.Site != nil, p.runner.Profiles.First().Sampled() != nil
	if found > 0 {
		limit = found - 1
	}
	var rungs []int32
	switch {
	case err != nil:
		return 0, err
	case uneven || contends && p.runner.Workload.GoesOn() && !d.Fleet.ShareNothing:
		rungs = p.ladder(limit)
	case contends && found == 0:
		rungs = p.aroundTheBest()
	}
	lower, err := search.Climb(rungs, p.meets)
	if lower == 0 {
		return found, err
	}
	return lower, err
}

// smallestAllowed is smallest among the spec's sizes, where it lists any.
func (p *prober) smallestAllowed() (int32, error) {
	sizes := p.base.Design.Fleet.Sizes
	if len(sizes) == 0 {
		return p.smallest()
	}
	for _, vms := range slices.Sorted(slices.Values(sizes)) {
		if met, err := p.meets(vms); met || err != nil {
			return vms, err
		}
	}
	return 0, nil
}

// ladder lists sizes up to a limit. They lie closest just above the largest that was seen to fall behind, and take in the mix's fixed counts.
func (p *prober) ladder(limit int32) (sizes []int32) {
	behind, fixed := int32(0), int32(0)
	for vms, verdict := range p.tried {
		if verdict.Overloaded && vms <= limit {
			behind = max(behind, vms)
		}
	}
	for _, t := range p.base.Design.Types {
		if fixed += int32(t.Count); t.Count > 0 && fixed <= limit {
			sizes = append(sizes, fixed)
		}
	}
	return append(sizes, search.Ladder(behind, limit)...)
}

// leastShort returns the sizes that were tried, in order, and the index of the one that fell least short. Of equals it is the largest.
func (p *prober) leastShort() (sizes []int32, best int) {
	sizes = slices.Sorted(maps.Keys(p.tried))
	for i, vms := range sizes {
		if p.tried[vms].Shortfall <= p.tried[sizes[best]].Shortfall {
			best = i
		}
	}
	return sizes, best
}

// aroundTheBest lists the sizes that a search may have stepped over, where a bag first gains by more VMs and then loses.
func (p *prober) aroundTheBest() []int32 {
	sizes, best := p.leastShort()
	below := int32(0)
	if best > 0 {
		below = sizes[best-1]
	}
	above := sizes[min(best+1, len(sizes)-1)]
	return slices.DeleteFunc(search.Ladder(0, above), func(vms int32) bool { return vms <= below })
}

// closest returns the smallest and the largest size that do about as well as any, after a search that found none.
func (p *prober) closest() (smallest, largest int32, _ error) {
	sizes, i := p.leastShort()
	best, err := p.weigh(sizes[i])
	if err != nil || best.Behind && best.Chance == 0 {
		return sizes[i], sizes[i], err
	}
	near := func(vms int32) (bool, error) {
		verdict, err := p.weigh(vms)
		return err == nil && verdict.Near(best), err
	}
	if smallest, err = search.Climb(sizes[:i+1], near); err != nil {
		return 0, 0, err
	}
	smallest = cmp.Or(smallest, sizes[i])
	last := sizes[len(sizes)-1]
	if reaches, err := near(last); reaches || err != nil {
		return smallest, last, err
	}
	return smallest, sizes[i], nil
}
