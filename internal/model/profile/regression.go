package profile

import (
	"fmt"
	"math"

	"emusim.io/emusim/api/v1alpha1"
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
			result.Message = fmt.Sprintf("no cell is more than %.3g%% slower than the baseline beyond the noise", 100*tolerance)
		}
		if result.Slowdown == nil || slowdown > *result.Slowdown {
			result.Slowdown = &slowdown
		}
		noise := math.Hypot(float64(now.CI95Seconds), float64(before.CI95Seconds))
		if slowdown > max(tolerance, reported) && extra > noise {
			result.Regressed, reported = true, slowdown
			result.Message = fmt.Sprintf("%.1f%% slower than the baseline at parallelism %d and concurrency %d (%.4g s against %.4g s); the tolerance is %.3g%%",
				100*slowdown, now.Parallelism, now.Concurrency, now.MeanSeconds, before.MeanSeconds, 100*tolerance)
		}
	}
	return result
}
