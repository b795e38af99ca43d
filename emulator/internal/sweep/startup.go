package sweep

import (
	"cmp"
	"context"
	"slices"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/model/profile"
)

const (
	// A group is so many neighbouring units, which are run singly, in pairs and as one: groupCost units in all.
	groupUnits, groupCost = 4, 12
	// The least that gives a start-up is a pair and its halves: three tasks, of four units in all.
	leastProbes, leastProbeCost = 3, 4
	usualGroups                 = 2
	// probeShare is the part of a tight budget that is set aside for the groups.
	probeShare = 0.25
	// blockGroupShare is the largest part of the bag that a group of blocks may cost.
	blockGroupShare = 1.0 / 8
	// blockGrowth is the factor from one length of block to the next, and sampleShare the largest part of the bag in a sample of blocks.
	blockGrowth, sampleShare = 4, 0.25
)

// itemGroups returns how many to run. An adaptive sweep has one for each sample that could be trusted by itself.
func (s *Sweep) itemGroups() int {
	const most = 4
	if s.Spec.Adaptive {
		return min(max(int(s.Spec.SampleItems)/trustedSample, 1), most)
	}
	return usualGroups
}

// probeSeconds returns the time to set aside for the start-up, if a sampled task takes so long.
func (s *Sweep) probeSeconds(taskSeconds float64) float64 {
	if len(withPurpose(s.tasks.Times, v1alpha1.PurposeStartup)) > 0 || s.settled() {
		return 0
	}
	seconds := float64(s.itemGroups()) * groupCost * taskSeconds
	if s.Spec.Budget != "" {
		seconds = min(seconds, max(probeShare*s.Spec.Budget.Value().Seconds(), leastProbeCost*taskSeconds))
	}
	return seconds
}

// probes returns the tasks of so many groups, in units of a length. They lie where the sample is cheapest,
// since the start-up stands out most there.
func (s *Sweep) probes(unit, groups int) (chunks []chunk) {
	span := groupUnits * unit
	if s.Deployer.Items() <= span {
		span = 2 * unit // four would be the whole bag
	}
	available := s.Deployer.Items() / span
	var places []int
	add := func(item int) {
		if place := min(item/span, available-1); place >= 0 && len(places) < groups && !slices.Contains(places, place) {
			places = append(places, place)
		}
	}
	// A group begins with a pair, which tells a later driver where it lies.
	for _, t := range withPurpose(s.tasks.Times, v1alpha1.PurposeStartup) {
		if int(t.Items) == 2*unit {
			add(int(t.FirstItem - 1))
		}
	}
	// Large items among the neighbours would be run three times.
	cost := func(t v1alpha1.TaskTime) float64 {
		if !s.sized() || available == 0 {
			return float64(t.Seconds)
		}
		return s.sizeOf(chunk{span, min(int(t.FirstItem-1)/span, available-1)})
	}
	sample := slices.SortedStableFunc(slices.Values(s.sample()), func(a, b v1alpha1.TaskTime) int { return cmp.Compare(cost(a), cost(b)) })
	for _, t := range sample {
		add(int(t.FirstItem - 1))
	}
	for _, place := range places {
		first := place * span / unit
		chunks = append(chunks, chunk{2 * unit, first / 2}, chunk{unit, first}, chunk{unit, first + 1})
		if span == groupUnits*unit {
			// The whole runs midway between its parts, so that a steady drift cancels.
			chunks = append(chunks, chunk{span, place}, chunk{unit, first + 2}, chunk{unit, first + 3}, chunk{2 * unit, first/2 + 1})
		}
	}
	return chunks
}

// probing returns a series that leaves time for one repetition of each cell.
func (s *Sweep) probing(name string, chunks []chunk, least int) series {
	block := float64(s.block())
	startup := 0.0
	if least == 0 {
		startup, _ = profile.Startup(s.tasks.Times)
	}
	return series{
		name: name, purpose: v1alpha1.PurposeStartup, chunks: chunks, least: least,
		cost: func(c chunk, sample []v1alpha1.TaskTime) float64 {
			return startup + (s.usualSeconds(sample)-startup)*float64(c.size)/block
		},
		after: func([]v1alpha1.TaskTime) float64 { return s.cellSeconds(1) },
	}
}

func (s *Sweep) probe(ctx context.Context, chunks []chunk, least int) error {
	if len(s.tasks.Times)+len(chunks) > maxTimes {
		return nil
	}
	whole, err := s.run(ctx, s.probing("the start-up", chunks, least))
	if err == nil && !whole {
		s.Workers.Warn("sweep.budget left too little time to measure the start-up, so tasks of many items are less well predicted")
	}
	return err
}

func (s *Sweep) probeItems(ctx context.Context) error {
	samplesMore := s.Spec.Adaptive && s.Extends != nil && len(s.sample()) > len(withPurpose(s.Extends.Times, v1alpha1.PurposeSample))
	if s.settled() && !samplesMore || s.block() > 1 {
		return nil
	}
	return s.probe(ctx, s.probes(1, s.itemGroups()), leastProbes)
}

func (s *Sweep) probeBlocks(ctx context.Context) error {
	block := s.block()
	if s.settled() || block == 1 || float64(groupCost*block) > blockGroupShare*float64(s.Deployer.Items()) {
		return nil
	}
	return s.probe(ctx, s.probes(block, 1), 0)
}

// worthLonger reports whether to sample in blocks of a length, if the start-up is some share of the present ones.
// The whole sweep keeps to sampleShare of the bag, unless it would then say little of the items. The sample always does.
func (s *Sweep) worthLonger(block int, share float64) bool {
	tasks := int(s.Spec.SampleItems)
	if share <= drownedShare {
		// The singles have been run by now, and count too.
		tasks += groupCost + (tasks+s.itemGroups()*groupCost)/block
		for _, cell := range s.cells {
			tasks += int(cell.Parallelism * cell.Concurrency * s.Spec.Repetitions * (leadIn + referenceCount))
		}
	}
	return share > 0.5 && float64(block)*float64(tasks) <= sampleShare*float64(s.Deployer.Items())
}

// growBlocks takes the sample again in blocks, if single items drown in the noise of their start-up.
func (s *Sweep) growBlocks(ctx context.Context) error {
	startup, _ := profile.Startup(s.tasks.Times)
	singles := s.sample()
	if s.settled() || s.block() > 1 {
		return nil
	}
	block, seconds, typical := 1, s.usualSeconds(singles), int(s.typicalFirst(singles)[0].FirstItem-1)
	for s.worthLonger(block*blockGrowth, startup/seconds) {
		size := block * blockGrowth
		trial := chunk{size, min(typical/size, s.Deployer.Items()/size-1)}
		if _, err := s.run(ctx, s.probing("choosing the number of items per task", []chunk{trial}, 0)); err != nil {
			return err
		}
		// A few blocks would say less of the bag than the singles do.
		took, found := s.timeOf(s.tasks.Times, v1alpha1.PurposeStartup, trial)
		if next := float64(took.Seconds); !found || !s.affords(next*float64(max(len(singles)/2, leastSample))+s.cellSecondsAt(1, next)) {
			s.Workers.Warn("sweep.budget left no time to sample longer tasks, so the time of the items is hard to tell from the start-up")
			break
		}
		block, seconds = size, float64(took.Seconds)
	}
	if block == 1 {
		return nil
	}
	// The singles stay until there are blocks enough to stand for the bag, and to show a later driver their length.
	first := s.sampling(block, leastSample, 1)
	first.cost = func(chunk, []v1alpha1.TaskTime) float64 { return seconds }
	var blocks []v1alpha1.TaskTime
	first.keep = func(times []v1alpha1.TaskTime) {
		if blocks = append(blocks, times...); len(blocks) == len(first.chunks) {
			s.tasks.Times = slices.Concat(blocks, withPurpose(s.tasks.Times, v1alpha1.PurposeStartup))
		}
	}
	if _, err := s.run(ctx, first); err != nil {
		return err
	}
	return s.drawSample(ctx)
}
