// Package profile holds the table of measured response times, and predicts the cells that it lacks.
package profile

import (
	"cmp"
	"math"
	"slices"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/stats"
)

// Merge returns one sample for each cell, in order. Samples of the same cell are pooled.
func Merge(lists ...[]v1alpha1.Sample) []v1alpha1.Sample {
	all := slices.Concat(lists...)
	slices.SortStableFunc(all, compareCells)
	var merged []v1alpha1.Sample
	for len(all) > 0 {
		n := 1
		for n < len(all) && compareCells(all[0], all[n]) == 0 {
			n++
		}
		merged = append(merged, pool(all[:n]))
		all = all[n:]
	}
	return merged
}

// MergeRuns is Merge for two runs of a sampled sweep, between which the machine's speed may have drifted. Each cell is
// compared with the first cell of its own run. The drift stays in the scatter of that one, and so reaches the odds.
func MergeRuns(earlier, later []v1alpha1.Sample) []v1alpha1.Sample {
	before, hadFirst := Find(earlier, 1, 1)
	after, hasFirst := Find(later, 1, 1)
	if !hadFirst || !hasFirst {
		return Merge(earlier, later)
	}
	first := pool([]v1alpha1.Sample{before, after})
	rescaled := func(samples []v1alpha1.Sample, own v1alpha1.Sample) (others []v1alpha1.Sample) {
		factor := v1alpha1.Amount(first.MeanSeconds / own.MeanSeconds)
		for _, s := range samples {
			s.MeanSeconds, s.TransferSeconds, s.ComputeSeconds = s.MeanSeconds*v1alpha1.Positive(factor), s.TransferSeconds*factor, s.ComputeSeconds*factor
			s.StdDevSeconds, s.CI95Seconds = s.StdDevSeconds*factor, s.CI95Seconds*factor
			if compareCells(s, own) != 0 {
				others = append(others, s)
			}
		}
		return others
	}
	return Merge([]v1alpha1.Sample{first}, rescaled(earlier, before), rescaled(later, after))
}

// Find returns the sample of a cell.
func Find(samples []v1alpha1.Sample, parallelism, concurrency int32) (v1alpha1.Sample, bool) {
	for _, sample := range samples {
		if sample.Parallelism == parallelism && sample.Concurrency == concurrency {
			return sample, true
		}
	}
	return v1alpha1.Sample{}, false
}

// Levels returns the distinct parallelisms and concurrencies of samples, each in order.
func Levels(samples []v1alpha1.Sample) (parallelism, concurrency []int32) {
	for _, sample := range samples {
		parallelism, concurrency = append(parallelism, sample.Parallelism), append(concurrency, sample.Concurrency)
	}
	slices.Sort(parallelism)
	slices.Sort(concurrency)
	return slices.Compact(parallelism), slices.Compact(concurrency)
}

// StdErr returns the standard error of a sample's mean, or zero when it is unknown.
func StdErr(sample v1alpha1.Sample) float64 {
	return float64(sample.CI95Seconds) / stats.Student95(int(sample.Repetitions))
}

func compareCells(a, b v1alpha1.Sample) int {
	return cmp.Or(cmp.Compare(a.Parallelism, b.Parallelism), cmp.Compare(a.Concurrency, b.Concurrency))
}

// pool combines samples as if their repetitions had been one series.
func pool(samples []v1alpha1.Sample) v1alpha1.Sample {
	if len(samples) == 1 {
		return samples[0]
	}
	var count, mean, transfer float64
	for _, s := range samples {
		n := float64(max(s.Repetitions, 1))
		count += n
		mean += n * float64(s.MeanSeconds)
		transfer += n * float64(s.TransferSeconds)
	}
	mean, transfer = mean/count, transfer/count

	concurrency := float64(samples[0].Concurrency)
	var repetitionSquares, requestSquares float64
	for _, s := range samples {
		n := float64(max(s.Repetitions, 1))
		shift := math.Pow(float64(s.MeanSeconds)-mean, 2)
		repetitionSquares += (n-1)*n*math.Pow(StdErr(s), 2) + n*shift
		requestSquares += (n*concurrency-1)*math.Pow(float64(s.StdDevSeconds), 2) + n*concurrency*shift
	}
	return v1alpha1.Sample{
		Parallelism:     samples[0].Parallelism,
		Concurrency:     samples[0].Concurrency,
		MeanSeconds:     v1alpha1.Positive(mean),
		TransferSeconds: v1alpha1.Amount(transfer),
		ComputeSeconds:  v1alpha1.Amount(mean - transfer),
		StdDevSeconds:   v1alpha1.Amount(math.Sqrt(requestSquares / (count*concurrency - 1))),
		CI95Seconds:     v1alpha1.Amount(stats.Student95(int(count)) * math.Sqrt(repetitionSquares/(count-1)/count)),
		Repetitions:     int32(min(count, 1e9)),
	}
}
