package study

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/text"
	"emusim.io/emusim/internal/model/profile"
	"emusim.io/emusim/simulator/internal/fleet"
	"emusim.io/emusim/simulator/internal/scenario"
)

const (
	maxComparisons = 64
	// maxReplayWork bounds the steps spent on replaying one cell, which grow with its concurrency squared.
	maxReplayWork = 1 << 24
)

// checkProfiles makes each check on every profile. A comparison of a type's own begins with the type's name.
func (s *Study) checkProfiles() (all []v1alpha1.Check, err error) {
	for _, name := range s.runner.Profiles.Names() {
		checks, err := checker{s.runner.Profiles[name], s.spec}.run()
		if err != nil {
			return nil, err
		}
		for _, check := range checks {
			for i := 0; name != "" && i < len(check.Comparisons); i++ {
				check.Comparisons[i].Figure = string(name) + " " + check.Comparisons[i].Figure
			}
			if i := slices.IndexFunc(all, func(c v1alpha1.Check) bool { return c.Name == check.Name }); i >= 0 {
				all[i] = newCheck(check.Name, slices.Concat(all[i].Comparisons, check.Comparisons))
			} else {
				all = append(all, check)
			}
		}
	}
	return all, nil
}

// checker validates one profile.
type checker struct {
	*scenario.Profile
	spec v1alpha1.SimulationRunSpec
}

func (s checker) run() ([]v1alpha1.Check, error) {
	replay, err := s.replay()
	if err != nil {
		return nil, err
	}
	checks := []v1alpha1.Check{replay}
	if measured, predicted, ok := s.Fitted.HoldOutItems(); ok {
		checks = append(checks, newCheck(v1alpha1.CheckHoldOutItems, []v1alpha1.Comparison{compare("the seconds of a task of several items", measured, predicted)}))
	}
	parallelism, concurrency := profile.Levels(s.Fitted.Samples())
	var ranges []v1alpha1.Comparison
	for _, axis := range []struct {
		name    v1alpha1.CheckName
		levels  []int32
		levelOf func(v1alpha1.Sample) int32
	}{
		{v1alpha1.CheckHoldOutParallelism, parallelism, func(x v1alpha1.Sample) int32 { return x.Parallelism }},
		{v1alpha1.CheckHoldOutConcurrency, concurrency, func(x v1alpha1.Sample) int32 { return x.Concurrency }},
	} {
		if len(axis.levels) < 2 {
			continue
		}
		comparisons, err := s.holdOut(func(x v1alpha1.Sample) bool { return axis.levelOf(x) == slices.Max(axis.levels) })
		if err != nil {
			return nil, fmt.Errorf("%s: %w", axis.name, err)
		}
		// From one level the model can only assume. If that fails and no level fits between the two,
		// it says nothing about the model that knows both.
		check := newCheck(axis.name, comparisons)
		if check.Error > s.spec.Validation.MaxError && len(axis.levels) == 2 && axis.levels[1] == axis.levels[0]+1 {
			ranges = append(ranges, s.withinRange(axis.name, axis.levels[0], check.Comparisons)...)
		} else {
			checks = append(checks, check)
		}
	}
	return append(checks, newCheck(v1alpha1.CheckRange, ranges)), nil
}

// withinRange counts as a held-out cell's error only how far it lies outside the range from no
// change against the level below, to ideal speed-up or fair sharing. A sampled task can only be slowed.
func (s checker) withinRange(axis v1alpha1.CheckName, level int32, held []v1alpha1.Comparison) []v1alpha1.Comparison {
	var comparisons []v1alpha1.Comparison
	for _, c := range held {
		below, measured := profile.Find(s.Fitted.Samples(), c.Parallelism, level)
		factor := float64(level+1) / float64(level)
		if axis == v1alpha1.CheckHoldOutParallelism {
			below, measured = profile.Find(s.Fitted.Samples(), level, c.Concurrency)
			if s.Sampled() == nil {
				factor = 1 / factor
			}
		}
		if unchanged := float64(below.MeanSeconds); measured {
			c.Error = compare(c.Figure, c.Measured, min(max(c.Measured, unchanged*min(factor, 1)), unchanged*max(factor, 1))).Error
		}
		comparisons = append(comparisons, c)
	}
	return comparisons
}

// replay is the paper's validation round: the emulation's load on a fleet of the emulation's size.
// It tests the simulator's use of the table, and cannot test extrapolation.
func (s checker) replay() (v1alpha1.Check, error) {
	var comparisons []v1alpha1.Comparison
	for _, sample := range s.Fitted.Samples() {
		p, c := int(sample.Parallelism), int(sample.Concurrency)
		if p*c*c > maxReplayWork {
			continue
		}
		config := fleet.Config{
			VMs: p, Slots: c, Types: []fleet.Type{{VMType: v1alpha1.VMType{Cores: 1, Speed: 1}}},
			FixWorkAtArrival: s.spec.Profile.Work == v1alpha1.WorkFixedAtArrival,
		}
		scenario.Profiles{"": s.Profile}.AsMeasured(&config)
		f, request := fleet.New(config), fleet.Request{Tasks: p, Work: 1, FromTable: true}
		if s.Sampled() != nil {
			request.Parallelism = 1
		}
		f.Begin(fleet.Round{})
		for range c {
			if err := f.Submit(&request); err != nil {
				return v1alpha1.Check{}, err
			}
		}
		tally, err := f.Finish()
		if err != nil {
			return v1alpha1.Check{}, err
		}
		comparisons = append(comparisons, compareCell(sample, tally.Response.Mean()))
	}
	return newCheck(v1alpha1.CheckReplay, comparisons), nil
}

func (s checker) holdOut(held func(v1alpha1.Sample) bool) ([]v1alpha1.Comparison, error) {
	model, err := s.Fitted.Without(held)
	if err != nil {
		return nil, err
	}
	var comparisons []v1alpha1.Comparison
	for _, sample := range s.Fitted.Samples() {
		if held(sample) {
			// A line that has reached zero counts as predicting zero, and so fails the check.
			prediction, _ := model.Predict(int(sample.Parallelism), int(sample.Concurrency))
			comparisons = append(comparisons, compareCell(sample, prediction.Seconds))
		}
	}
	return comparisons, nil
}

func liveCheck(measured v1alpha1.Measured, simulated scenario.Outcome) v1alpha1.Check {
	if live := simulated.Live; live != nil {
		simulated.P95ResponseSeconds, simulated.Utilization = &v1alpha1.Estimate{Mean: live.P95Seconds}, &v1alpha1.Estimate{Mean: live.Busy}
	}
	var comparisons []v1alpha1.Comparison
	add := func(figure string, measured *v1alpha1.Amount, simulated *v1alpha1.Estimate) {
		if measured != nil {
			comparisons = append(comparisons, compare(figure, float64(*measured), meanOf(simulated)))
		}
	}
	add("meanResponseSeconds", measured.MeanResponseSeconds, simulated.MeanResponseSeconds)
	add("p95ResponseSeconds", measured.P95ResponseSeconds, simulated.P95ResponseSeconds)
	add("acceptanceRatio", measured.AcceptanceRatio, simulated.AcceptanceRatio)
	add("utilization", measured.Utilization, simulated.Utilization)
	return newCheck(v1alpha1.CheckLive, comparisons)
}

func meanOf(estimate *v1alpha1.Estimate) float64 { return cmp.Or(estimate, &v1alpha1.Estimate{}).Mean }

func compareCell(sample v1alpha1.Sample, predicted float64) v1alpha1.Comparison {
	comparison := compare("meanSeconds", float64(sample.MeanSeconds), predicted)
	comparison.Parallelism, comparison.Concurrency = sample.Parallelism, sample.Concurrency
	return comparison
}

func compare(figure string, measured, predicted float64) v1alpha1.Comparison {
	comparison := v1alpha1.Comparison{Figure: figure, Measured: measured, Predicted: predicted}
	if measured > 0 {
		comparison.Error = math.Abs(predicted-measured) / measured
	} else if predicted > 0 {
		comparison.Error = 1
	}
	return comparison
}

func newCheck(name v1alpha1.CheckName, comparisons []v1alpha1.Comparison) v1alpha1.Check {
	slices.SortStableFunc(comparisons, func(a, b v1alpha1.Comparison) int { return cmp.Compare(b.Error, a.Error) })
	check := v1alpha1.Check{Name: name, Comparisons: comparisons[:min(len(comparisons), maxComparisons)]}
	if len(comparisons) > 0 {
		check.Error = comparisons[0].Error
	}
	return check
}

func verdict(checks []v1alpha1.Check, maxError float64) *v1alpha1.ValidationResult {
	checks = slices.DeleteFunc(checks, func(c v1alpha1.Check) bool { return len(c.Comparisons) == 0 })
	result := &v1alpha1.ValidationResult{MaxError: maxError, Checks: checks}
	if !slices.ContainsFunc(checks, func(c v1alpha1.Check) bool { return c.Name != v1alpha1.CheckReplay }) {
		result.Message = "the profile has only one cell, so there is no measurement to test a prediction on; measure more levels of parallelism or concurrency"
		return result
	}
	worst := slices.MaxFunc(checks, func(a, b v1alpha1.Check) int { return cmp.Compare(a.Error, b.Error) })
	result.Error, result.Passed = worst.Error, worst.Error <= maxError
	c := worst.Comparisons[0]
	what := c.Figure
	if c.Parallelism > 0 {
		what = fmt.Sprintf("parallelism %d, concurrency %d", c.Parallelism, c.Concurrency)
	}
	result.Message = fmt.Sprintf("largest error %.1f%% (limit %s) in %s at %s: predicted %.4g, measured %.4g",
		100*worst.Error, text.Percent(maxError, 3), worst.Name, what, c.Predicted, c.Measured)
	if profile.HasTwoLevels(checks) {
		result.Message += "; the check Range counts only the error outside the plausible range"
	}
	return result
}
