package profile

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/text"
)

// Compare judges a profile against a baseline, cell by cell. A cell has regressed when it is slower
// by more than tolerance, and by more than the two 95% intervals taken together.
// The caller fills in the names.
func Compare(samples, baseline []v1alpha1.Sample, tolerance float64) v1alpha1.RegressionResult {
	result := v1alpha1.RegressionResult{Message: "the profile has no cell in common with the baseline"}
	var reported float64
	for _, now := range samples {
		before, ok := Find(baseline, now.Parallelism, now.Concurrency)
		if !ok {
			continue
		}
		extra := float64(now.MeanSeconds - before.MeanSeconds)
		slowdown := extra / float64(before.MeanSeconds)
		if result.Slowdown == nil {
			result.Message = fmt.Sprintf("no cell is more than %s slower than the baseline, after allowing for measurement noise", text.Percent(tolerance, 3))
		}
		if result.Slowdown == nil || slowdown > *result.Slowdown {
			result.Slowdown = &slowdown
		}
		noise := math.Hypot(float64(now.CI95Seconds), float64(before.CI95Seconds))
		if slowdown > max(tolerance, reported) && extra > noise {
			result.Regressed, reported = true, slowdown
			result.Message = fmt.Sprintf("%.1f%% slower than the baseline at parallelism %d and concurrency %d (%.4g s against %.4g s); the tolerance is %s",
				100*slowdown, now.Parallelism, now.Concurrency, now.MeanSeconds, before.MeanSeconds, text.Percent(tolerance, 3))
		}
	}
	return result
}

// CompareResults is Compare for profiles that may be sampled. The cells of two such profiles need not have run
// the same items, so each is first scaled to a task that both have in common.
func CompareResults(now, baseline v1alpha1.EmulationResult, tolerance float64) v1alpha1.RegressionResult {
	if IsSampled(now.Tasks) != IsSampled(baseline.Tasks) {
		return v1alpha1.RegressionResult{Message: "only one of the profile and the baseline is sampled, so their times cannot be compared"}
	} else if !IsSampled(now.Tasks) {
		return Compare(now.Samples, baseline.Samples, tolerance)
	}
	var after, before, differences []float64
	earlier := withPurpose(baseline.Tasks.Times, v1alpha1.PurposeSample)
	for _, t := range withPurpose(now.Tasks.Times, v1alpha1.PurposeSample) {
		if i := slices.IndexFunc(earlier, func(e v1alpha1.TaskTime) bool { return e.FirstItem == t.FirstItem && e.Items == t.Items }); i >= 0 {
			after, before = append(after, float64(t.Seconds)), append(before, float64(earlier[i].Seconds))
			differences = append(differences, float64(t.Seconds-earlier[i].Seconds))
		}
	}
	if len(differences) < 2 {
		return v1alpha1.RegressionResult{Message: "the profile and the baseline sampled different items, so their times cannot be compared"}
	}
	count := float64(len(differences))
	noise := distuv.StudentsT{Sigma: 1, Nu: count - 1}.Quantile(0.975) * stat.StdDev(differences, nil) / math.Sqrt(count)
	return Compare(scaled(now.Samples, stat.Mean(after, nil), noise), scaled(baseline.Samples, stat.Mean(before, nil), 0), tolerance)
}

// scaled returns a sampled table for a task that takes some seconds alone, give or take some noise.
func scaled(samples []v1alpha1.Sample, seconds, noise float64) []v1alpha1.Sample {
	alone, ok := Find(samples, 1, 1)
	if !ok {
		return nil
	}
	samples = slices.Clone(samples)
	for i, s := range samples {
		slowdown, relative := float64(s.MeanSeconds/alone.MeanSeconds), noise/seconds
		if s != alone {
			relative = math.Hypot(relative, math.Hypot(float64(s.CI95Seconds)/float64(s.MeanSeconds), float64(alone.CI95Seconds)/float64(alone.MeanSeconds)))
		}
		samples[i].MeanSeconds, samples[i].CI95Seconds = v1alpha1.Positive(slowdown*seconds), v1alpha1.Amount(slowdown*seconds*relative)
	}
	return samples
}
