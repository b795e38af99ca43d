package study

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"emusim.io/emusim/internal/model/slo"
	"emusim.io/emusim/simulator/internal/scenario"
	"emusim.io/emusim/simulator/internal/search"
)

const (
	// A round of guidedTasks takes long enough, and has smooth enough figures, for a search to aim by them.
	guidedTasks = 500
	// A size that only a few long rounds speak for is no surer than roughSize of it.
	roughSize = 0.015
)

// firstThatMeets returns a size that meets the objectives where the one below does not, or zero.
func (p *prober) firstThatMeets(limit int32) (int32, error) {
	guess := min(max(p.guess, p.floor), limit)
	c, err := p.sized(guess)
	if err != nil {
		return 0, err
	}
	if p.judge.CountsRuns(c.Design) {
		return p.firstByRuns(guess, limit)
	}
	survey, err := p.runner.Survey(p.ctx, c)
	if err != nil {
		return 0, err
	}
	if !worthGuiding(survey) {
		return search.First(guess, limit, p.meets)
	}
	glances, err := p.judge.Glances(p.ctx, c)
	if err != nil {
		return 0, err
	}
	guide := search.Guide{Slope: -1, Tolerance: roughSize}
	if c.Config().Queue {
		guide.Origin = (1 - roughSize) * survey.VMs
	}
	if p.guess == 0 {
		// A queue takes spare capacity in proportion to the root of its load.
		guess = max(guess, int32(min(math.Ceil(max(survey.VMs, float64(survey.Widest))+math.Sqrt(survey.VMs)), float64(limit))))
		for _, coarse := range p.coarser(survey, glances) {
			near, err := guide.First(limit, coarse.gauge, guess)
			if err != nil {
				return 0, err
			}
			guess = cmp.Or(near, limit)
		}
	}
	if !glances || !p.judge.IsHasty() {
		guide.Tolerance = 0
	}
	return guide.First(limit, p.gauge, append(slices.DeleteFunc(slices.Sorted(maps.Keys(p.tried)), func(vms int32) bool { return vms > limit }), guess)...)
}

func worthGuiding(survey scenario.Survey) bool {
	return survey.Costly() || survey.VMs > 0 && survey.Tasks >= guidedTasks
}

// coarser returns the probers that find the place for this one, the cheapest first.
func (p *prober) coarser(survey scenario.Survey, glances bool) []*prober {
	if !survey.Costly() {
		return nil
	}
	if glances && !p.judge.IsHasty() {
		return []*prober{p.rough(), p.before(p.judge.Hasty())}
	}
	return []*prober{p.rough()}
}

func (p *prober) gauge(vms int32) (search.Reading, error) {
	met, err := p.meets(vms)
	if verdict, tried := p.tried[vms]; tried {
		return search.Reading{Passes: met, Miss: verdict.Margin}, err
	}
	return search.Reading{Miss: math.NaN()}, err
}

// firstByRuns begins at the size that a single bag's time calls for.
func (p *prober) firstByRuns(guess, limit int32) (int32, error) {
	if p.guess > 0 {
		return search.First(guess, limit, p.meets)
	}
	outcome, err := p.rough().expected(guess)
	if err != nil {
		return 0, err
	}
	factor := 1.0
	for _, o := range p.judge.Objectives {
		if figure := o.In(outcome.Scenario); figure != nil && !o.Figure.IsRatio() && outcome.Submitted.Mean == 1 {
			factor = max(factor, math.Ceil(figure.Mean/o.Limit))
		}
	}
	return search.First(int32(min(float64(guess)*factor, float64(limit))), limit, p.meets)
}

// firstTooMuch returns the fewest percent of more load with which the prober's own fleet fails, or zero.
func (p *prober) firstTooMuch() (int32, error) {
	const limit = 100 * slo.MaxHeadroom
	survey, err := p.runner.Survey(p.ctx, p.base)
	if err != nil {
		return 0, err
	}
	guided := worthGuiding(survey) && !p.judge.CountsRuns(p.base.Design)
	guide, guess := search.Guide{Origin: -100, Slope: -1}, int32(16)
	// Waits go about as one over the spare capacity, and the answer is seldom far from its limit.
	if spare := 1 - survey.Ratio; guided && survey.Ratio > 0 && spare > 0 {
		guide.Slope, guess = -1/spare, int32(min(math.Ceil(10*spare), limit))
	}
	return guide.First(limit, func(percent int32) (search.Reading, error) {
		c := p.base
		c.LoadFactor = 1 + float64(percent)/100
		reading, err := p.newProber(p.ctx, p.judge, c).gauge(c.VMs)
		if !guided {
			reading.Miss = math.NaN()
		}
		return search.Reading{Passes: !reading.Passes, Miss: -reading.Miss}, err
	}, guess)
}
