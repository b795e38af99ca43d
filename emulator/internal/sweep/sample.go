package sweep

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/text"
	"emusim.io/emusim/internal/model/profile"
)

const (
	// A sample has from leastSample to maxSample tasks.
	leastSample, maxSample = 2, 1000
	// A sample smaller than trustedSample can miss a whole kind of item, and still look certain.
	trustedSample = 30
	// drownedShare is the share of a sampled task beyond which its start-up leaves little to tell the items by.
	drownedShare = 0.8
)

func withPurpose(times []v1alpha1.TaskTime, purpose v1alpha1.TaskPurpose) []v1alpha1.TaskTime {
	return slices.DeleteFunc(slices.Clone(times), func(t v1alpha1.TaskTime) bool { return t.Purpose != purpose })
}

func secondsOf(times []v1alpha1.TaskTime) []float64 {
	seconds := make([]float64, len(times))
	for i, t := range times {
		seconds[i] = float64(t.Seconds)
	}
	return seconds
}

// meanSeconds is zero for no times.
func meanSeconds(times []v1alpha1.TaskTime) float64 {
	if len(times) == 0 {
		return 0
	}
	return stat.Mean(secondsOf(times), nil)
}

func cheapestFirst(times []v1alpha1.TaskTime) []v1alpha1.TaskTime {
	return slices.SortedStableFunc(slices.Values(times), func(a, b v1alpha1.TaskTime) int { return cmp.Compare(a.Seconds, b.Seconds) })
}

func (s *Sweep) sample() []v1alpha1.TaskTime {
	return withPurpose(s.tasks.Times, v1alpha1.PurposeSample)
}

func (s *Sweep) block() int { return blockOf(s.tasks.Times) }

// blockOf returns the number of items in each task of a sample.
func blockOf(times []v1alpha1.TaskTime) int {
	block := int32(1)
	for _, t := range times {
		if t.Purpose == v1alpha1.PurposeSample {
			block = max(block, t.Items)
		}
	}
	return int(block)
}

// settled reports whether the start-up and the length of a block are known for good.
func (s *Sweep) settled() bool { return len(s.tasks.ReferenceItems) > 0 }

// sampleSize returns how many blocks of a length sampleItems asks for. Blocks never make up more than half of the bag.
func (s *Sweep) sampleSize(block int) int {
	units := s.Deployer.Chunks(block).Tasks
	if block > 1 {
		units /= 2
	}
	return min(int(s.Spec.SampleItems), units)
}

// sampling returns the series that brings the sample to so many blocks, and leaves time for so many repetitions of each cell.
func (s *Sweep) sampling(block, count int, repetitions int32) series {
	plan := series{
		name: "the sample", purpose: v1alpha1.PurposeSample, least: leastSample, skips: s.sized(),
		cost: func(c chunk, sample []v1alpha1.TaskTime) float64 {
			if s.sized() && len(sample) > 0 {
				return s.secondsBySize(c, sample)
			}
			return cmp.Or(meanSeconds(sample), float64(s.warmed.MeanSeconds))
		},
		after: func(sample []v1alpha1.TaskTime) float64 {
			seconds := cmp.Or(s.usualSeconds(sample), float64(s.warmed.MeanSeconds))
			return s.probeSeconds(seconds) + s.cellSecondsAt(repetitions, seconds)
		},
	}
	// A sample that is extended may have been drawn from other ranges, so what it holds counts wherever it lies.
	if block == s.block() {
		for _, t := range s.sample() {
			plan.chunks = append(plan.chunks, chunk{block, int(t.FirstItem-1) / block})
		}
	}
	count = min(count, len(plan.chunks)+maxTimes-len(s.tasks.Times))
	// A profile of an earlier release may have set some apart.
	apart := withPurpose(s.tasks.Times, v1alpha1.PurposeLarge)
	for _, index := range s.pick(block, count+len(apart)) {
		c := chunk{block, index}
		if _, known := s.timeOf(apart, v1alpha1.PurposeLarge, c); !known && len(plan.chunks) < count && !slices.Contains(plan.chunks, c) {
			plan.chunks = append(plan.chunks, c)
		}
	}
	return plan
}

func (s *Sweep) drawSample(ctx context.Context) error {
	_, err := s.run(ctx, s.sampling(s.block(), s.sampleSize(s.block()), 1))
	return err
}

// relativeError returns the half-width of the 90% interval of the bag's work, over that work.
func (s *Sweep) relativeError() (float64, error) {
	bag, err := profile.EstimateBag(s.tasks)
	if err != nil || bag.HighWorkSeconds == bag.LowWorkSeconds {
		return 0, err
	}
	return (bag.HighWorkSeconds - bag.LowWorkSeconds) / 2 / bag.WorkSeconds, nil
}

func (s *Sweep) sampleLimit() int { return min(maxSample, s.Deployer.Items()/2/s.block()) }

// narrowSample samples on in large steps, since looking after every item would stop at the first lucky moment.
func (s *Sweep) narrowSample(ctx context.Context) error {
	for s.Spec.SampleError > 0 {
		reached, err := s.relativeError()
		size := len(s.sample())
		if err != nil || reached <= s.Spec.SampleError && size >= trustedSample || size >= s.sampleLimit() {
			return err
		}
		excess := reached / s.Spec.SampleError
		growth := min(max(excess*excess, 1.25), 2)
		count := min(max(int(math.Ceil(growth*float64(size))), trustedSample), s.sampleLimit())
		if whole, err := s.run(ctx, s.sampling(s.block(), count, s.Spec.Repetitions)); err != nil || !whole || len(s.sample()) == size {
			return err
		}
	}
	return nil
}

func (s *Sweep) sampleWarnings() (warnings []string) {
	sample := s.sample()
	if len(sample) == 0 {
		return nil
	}
	if startup, _ := profile.Startup(s.tasks.Times); startup > drownedShare*s.meanOf(sample) {
		warnings = append(warnings, fmt.Sprintf("the start-up is %.3g s of the %.3g s that a sampled task takes, so the cost of the items is poorly known; "+
			"check that a task does every item from EMUSIM_FIRST_ITEM to EMUSIM_LAST_ITEM, and then lower sweep.sampleItems to allow for longer tasks",
			startup, s.meanOf(sample)))
	}
	if profile.IgnoresRange(s.Deployer.Application.Command) {
		warnings = append(warnings, profile.IgnoredRange)
	}
	if s.Spec.SampleError == 0 {
		return warnings
	}
	if reached, err := s.relativeError(); err == nil && reached > s.Spec.SampleError {
		limit := "sweep.budget"
		if len(sample) >= maxSample || s.Spec.Budget == "" && len(sample) < s.sampleLimit() {
			limit = "its largest size"
		} else if len(sample) >= s.sampleLimit() {
			limit = "half of the bag"
		}
		warnings = append(warnings, fmt.Sprintf("the sample stopped at %s with %d tasks, and estimates the bag's work to within %s, but sweep.sampleError asks for %s",
			limit, len(sample), text.Percent(reached, 3), text.Percent(s.Spec.SampleError, 3)))
	}
	return warnings
}
