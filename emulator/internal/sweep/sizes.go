package sweep

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/text"
	"emusim.io/emusim/internal/model/itemcost"
)

// A sample of items that have sizes holds more than its share of large ones. So its plain mean says little of any other task.

func (s *Sweep) sized() bool { return s.Deployer.Sizes != nil }

func (s *Sweep) sizeOf(c chunk) float64 {
	first := c.index * c.size
	return s.Deployer.SizeOf(int32(first+1), int32(min(c.size, s.Deployer.Items()-first)))
}

// pick returns the first count blocks of a length in the order of sampling.
func (s *Sweep) pick(block, count int) []int {
	seed, units := *cmp.Or(s.Spec.Seed, new(int64(1))), s.Deployer.Chunks(block).Tasks
	strata := min(int(s.Spec.SampleItems), units)
	if s.sized() {
		return itemcost.PickBySize(itemcost.BlockSizes(s.Deployer.Sizes, block), strata, count, seed)
	}
	return itemcost.Pick(units, strata, count, seed)
}

// meanOf returns the mean time of the bag's tasks, as far as a sample shows it. It is zero for none.
func (s *Sweep) meanOf(sample []v1alpha1.TaskTime) float64 {
	if !s.sized() || len(sample) == 0 {
		return meanSeconds(sample)
	}
	weights := make([]float64, len(sample))
	for i, t := range sample {
		weights[i] = itemcost.Weight(t.Size / float64(t.Items) / s.meanSize)
	}
	return stat.Mean(secondsOf(sample), weights)
}

// typicalFirst orders a sample by its distance from the mean, with the bag's short last block at the end.
func (s *Sweep) typicalFirst(sample []v1alpha1.TaskTime) []v1alpha1.TaskTime {
	mean := s.meanOf(sample)
	return slices.SortedStableFunc(slices.Values(sample), func(a, b v1alpha1.TaskTime) int {
		return cmp.Or(cmp.Compare(b.Items, a.Items), cmp.Compare(math.Abs(float64(a.Seconds)-mean), math.Abs(float64(b.Seconds)-mean)))
	})
}

// usualSeconds returns the time of the tasks that the cells run.
func (s *Sweep) usualSeconds(sample []v1alpha1.TaskTime) float64 {
	if !s.sized() || len(sample) == 0 {
		return meanSeconds(sample)
	}
	return float64(s.typicalFirst(sample)[0].Seconds)
}

// secondsBySize forecasts a task from the sampled one that is nearest in size. A larger one is taken to cost more in proportion.
func (s *Sweep) secondsBySize(c chunk, sample []v1alpha1.TaskTime) float64 {
	size := s.sizeOf(c)
	nearest := slices.MinFunc(sample, func(a, b v1alpha1.TaskTime) int { return cmp.Compare(math.Abs(a.Size-size), math.Abs(b.Size-size)) })
	return float64(nearest.Seconds) * max(size/max(nearest.Size, cmp.Or(s.medianSize, s.meanSize)), 1)
}

func (s *Sweep) sizeWarnings() []string {
	const farLarger, noticeable = 2, 0.05
	sample := s.sample()
	if !s.sized() || len(sample) == 0 {
		return nil
	}
	largest := slices.MaxFunc(sample, func(a, b v1alpha1.TaskTime) int { return cmp.Compare(a.Size, b.Size) })
	sizes := itemcost.BlockSizes(s.Deployer.Sizes, s.block())
	total := floats.Sum(sizes)
	missed := floats.Sum(slices.DeleteFunc(sizes, func(size float64) bool { return size <= farLarger*largest.Size }))
	if missed <= noticeable*total {
		return nil
	}
	return []string{fmt.Sprintf("the items that are far larger than any that was measured make up %s of the bag's size, "+
		"so their time and their memory are a guess; raise sweep.sampleItems, and any sweep.budget", text.Percent(missed/total, 2))}
}
