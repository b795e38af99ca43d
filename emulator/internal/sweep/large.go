package sweep

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/floats"

	"emusim.io/emusim/api/v1alpha1"
)

// A random sample is likely to miss a few huge items. Where items are files, their sizes give them away, so they are
// measured apart and stand for no others, like the take-all stratum of a survey.
const (
	// A large task has over largeFactor times the bytes of the largest that a sample can expect to hold.
	largeFactor = 3
	// maxLarge of them are measured, and a warning comes when the others hold over missedShare of the bag's bytes.
	maxLarge, missedShare = 10, 0.05
)

// bytesOf returns the size of each task's item files, in a bag that is cut into tasks of so many. It is nil where items are not files.
func (s *Sweep) bytesOf(block int) (sizes []float64) {
	for items := range slices.Chunk(s.Deployer.Streamed.Items, block) {
		sum := 0.0
		for _, item := range items {
			sum += float64(item.Size())
		}
		sizes = append(sizes, sum)
	}
	return sizes
}

// largeChunks returns the large tasks, from the largest down.
func (s *Sweep) largeChunks(block int) (large []chunk) {
	sizes := s.bytesOf(block)
	if sizes == nil {
		return nil
	}
	usual := slices.Sorted(slices.Values(sizes))[len(sizes)-1-len(sizes)/(int(s.Spec.SampleItems)+1)]
	for index, size := range sizes {
		if size > largeFactor*usual {
			large = append(large, chunk{block, index})
		}
	}
	slices.SortStableFunc(large, func(a, b chunk) int { return cmp.Compare(sizes[b.index], sizes[a.index]) })
	return large
}

// setApart returns the tasks that the sample leaves to measureLarge. An earlier run may have had other ones.
func (s *Sweep) setApart(block int) (apart []chunk) {
	for _, t := range withPurpose(s.tasks.Times, v1alpha1.PurposeLarge) {
		apart = append(apart, chunk{block, int(t.FirstItem-1) / block})
	}
	large := s.largeChunks(block)
	for _, c := range large[:min(len(large), maxLarge)] {
		if _, sampled := s.timeOf(s.tasks.Times, v1alpha1.PurposeSample, c); !sampled && !slices.Contains(apart, c) {
			apart = append(apart, c)
		}
	}
	return apart
}

func (s *Sweep) measureLarge(ctx context.Context) error {
	sizes := s.bytesOf(s.block())
	_, err := s.run(ctx, series{
		name: "the largest files", purpose: v1alpha1.PurposeLarge, chunks: s.setApart(s.block()),
		cost: func(c chunk, sample []v1alpha1.TaskTime) float64 {
			sampledBytes := 1.0
			for _, t := range sample {
				sampledBytes += sizes[int(t.FirstItem-1)/c.size] / float64(len(sample))
			}
			return meanSeconds(sample) * sizes[c.index] / sampledBytes
		},
		after: func([]v1alpha1.TaskTime) float64 { return s.cellSeconds(1) },
	})
	return err
}

func (s *Sweep) largeWarnings() []string {
	if len(s.sample()) == 0 {
		return nil
	}
	sizes, missed := s.bytesOf(s.block()), 0.0
	for _, c := range s.largeChunks(s.block()) {
		_, sampled := s.timeOf(s.tasks.Times, v1alpha1.PurposeSample, c)
		if _, measured := s.timeOf(s.tasks.Times, v1alpha1.PurposeLarge, c); !sampled && !measured {
			missed += sizes[c.index]
		}
	}
	if total := floats.Sum(sizes); missed > missedShare*total {
		return []string{fmt.Sprintf("some files that are far larger than the rest were not measured, and hold %.0f%% of the bag's bytes, "+
			"so it may take much longer than predicted; raise sweep.sampleItems, and any sweep.budget", 100*missed/total)}
	}
	return nil
}
