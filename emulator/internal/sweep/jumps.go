package sweep

import (
	"cmp"
	"context"
	"math"
	"slices"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/model/itemcost"
)

const (
	// Two tasks that are next in size are a jump apart if their times differ by leastJump beyond what a square law explains,
	// and by jumpFactor times as much as is usual in the sample.
	leastJump, jumpFactor = 2, 8
	// A jump is followed up if the items in it may make up jumpShare of the work, with at most mostBisections more tasks.
	jumpShare, mostBisections = 0.02, 6
)

// bisectJumps measures between sizes at which the time jumps, as it does where a program runs out of cache or changes its method.
// No curve can tell on which side of the jump the items in between are.
func (s *Sweep) bisectJumps(ctx context.Context) error {
	for range mostBisections {
		if !s.sized() || s.settled() || len(s.sample()) >= maxSample {
			return nil
		}
		index, found := s.inWidestJump()
		if !found {
			return nil
		}
		plan := s.sampling(s.block(), 0, 1)
		plan.chunks, plan.least = append(plan.chunks, chunk{s.block(), index}), 0
		if whole, err := s.run(ctx, plan); err != nil || !whole {
			return err
		}
	}
	return nil
}

// inWidestJump returns the middle one of the blocks in the jump that leaves the most work in doubt.
func (s *Sweep) inWidestJump() (index int, found bool) {
	block := s.block()
	sizes := itemcost.BlockSizes(s.Deployer.Sizes, block)
	sample := slices.DeleteFunc(s.sample(), func(t v1alpha1.TaskTime) bool { return int(t.Items) < block })
	if len(sample) < leastSample {
		return 0, false
	}
	slices.SortFunc(sample, func(a, b v1alpha1.TaskTime) int { return cmp.Compare(a.Size, b.Size) })
	jumps := make([]float64, len(sample)-1)
	for i := range jumps {
		jumps[i] = math.Abs(math.Log(float64(sample[i+1].Seconds / sample[i].Seconds)))
	}
	least, most := max(math.Log(leastJump), jumpFactor*slices.Sorted(slices.Values(jumps))[len(jumps)/2]), jumpShare*s.meanOf(sample)*float64(len(sizes))
	for i, jump := range jumps {
		low, high := sample[i], sample[i+1]
		if low.Size == 0 || jump-2*math.Log(high.Size/low.Size) < least {
			continue
		}
		var between []int
		for unit, size := range sizes {
			if size > low.Size && size < high.Size {
				between = append(between, unit)
			}
		}
		if stake := float64(len(between)) * math.Abs(float64(high.Seconds-low.Seconds)); stake > most {
			slices.SortFunc(between, func(a, b int) int { return cmp.Compare(sizes[a], sizes[b]) })
			index, found, most = between[len(between)/2], true, stake
		}
	}
	return index, found
}
