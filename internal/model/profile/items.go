package profile

import (
	"cmp"
	"math"
	"math/rand/v2"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/data/itemsizes"
	"emusim.io/emusim/internal/model/itemcost"
)

// Items is what a sample says of the tasks of a bag. It is safe for concurrent use.
type Items struct {
	costs          *itemcost.Model
	count, sampled int
	// block is the number of items in each sampled task.
	block int
	// A task's start-up is known to within halfWidth, and is shorter than any measured task.
	startup, halfWidth, shortest float64
	files                        fileSizes
	// sizes is nil unless the items have some.
	sizes *sizeSummary
	// maxTaskItems is zero where there is no limit.
	maxTaskItems int
}

func fitItems(tasks v1alpha1.TaskProfile) (*Items, error) {
	sizes, err := itemsizes.Unpack(tasks.Sizes, int(tasks.Items))
	if err != nil {
		return nil, fault.Invalidf("profile: %w", err)
	}
	m := &Items{count: int(tasks.Items), shortest: shortestOf(tasks.Times), sizes: summarizeSizes(sizes, tasks), maxTaskItems: int(tasks.MaxTaskItems)}
	m.files = fitFileSizes(tasks, m.sizes)
	m.startup, m.halfWidth = Startup(tasks.Times)
	observe := func(t v1alpha1.TaskTime) itemcost.Observation {
		m.sampled += int(t.Items)
		return itemcost.Observation{
			First: int(t.FirstItem - 1), Count: int(t.Items), Seconds: float64(t.Seconds) - m.startup,
			Size: t.Size, Atypical: t.Purpose == v1alpha1.PurposeLarge,
		}
	}
	var sample []itemcost.Observation
	for _, t := range withPurpose(tasks.Times, v1alpha1.PurposeSample) {
		sample, m.block = append(sample, observe(t)), max(m.block, int(t.Items))
	}
	if len(sample) == 0 || m.count == 0 {
		return nil, fault.Invalidf("profile: a sampled profile needs tasks.items, and tasks with the purpose Sample")
	}
	for _, t := range withPurpose(tasks.Times, v1alpha1.PurposeLarge) {
		sample = append(sample, observe(t))
	}
	if m.costs, err = itemcost.FitSized(sizes, m.count, sample, m.startup); err != nil {
		return nil, fault.Invalidf("profile: %w", err)
	}
	return m, nil
}

// Resized returns a bag of so many items like these. Zero, or their own number, stands for the profiled bag itself.
func (m *Items) Resized(count int) *Items {
	if count == 0 || count == m.count {
		return m
	}
	other := *m
	other.count, other.costs, other.sizes = count, m.costs.Resized(count), nil
	return &other
}

// Count returns the number of items in the bag.
func (m *Items) Count() int { return m.count }

// MaxTaskItems returns the most that one task can be given.
func (m *Items) MaxTaskItems() int { return cmp.Or(m.maxTaskItems, math.MaxInt32) }

// Fixed reports whether every item was measured.
func (m *Items) Fixed() bool { return m.costs.Fixed() }

// FileBytes returns the mean size of the files that a task of so many items reads and writes, or zero if that is not known.
func (m *Items) FileBytes(items float64) float64 { return m.files.perTask + items*m.files.perItem }

// Estimate describes the whole bag.
func (m *Items) Estimate() v1alpha1.BagEstimate {
	low, expected, high := m.costs.Total()
	return v1alpha1.BagEstimate{
		Items: int32(m.count), SampledItems: int32(m.sampled), StartupSeconds: m.startup,
		WorkSeconds: expected, LowWorkSeconds: low, HighWorkSeconds: high, SizeExponent: m.sizeExponent(),
	}
}

// EstimateBag describes the whole bag from the sample in a profile.
func EstimateBag(tasks v1alpha1.TaskProfile) (v1alpha1.BagEstimate, error) {
	items, err := fitItems(tasks)
	if err != nil {
		return v1alpha1.BagEstimate{}, err
	}
	return items.Estimate(), nil
}

// Bag gives the time of any task in one world.
type Bag struct {
	*Items
	world *itemcost.World
	// shift is how much shorter the start-up is than it seems, and work the mean cost of all items.
	shift, work float64
}

// Expected returns the bag whose other items are just like the sample.
func (m *Items) Expected() Bag { return m.bagOf(m.costs.Expected(), m.startup) }

// Draw returns one of the bags that the measurements leave possible.
func (m *Items) Draw(rng *rand.Rand) Bag {
	startup := min(max(m.startup+m.halfWidth/Z90*rng.NormFloat64(), 0), m.shortest)
	return m.bagOf(m.costs.Draw(rng), startup)
}

func (m *Items) bagOf(world *itemcost.World, startup float64) Bag {
	return Bag{Items: m, world: world, shift: m.startup - startup, work: world.Work()}
}

// Resolve returns the bag with one doubt settled as it is in another.
func (b Bag) Resolve(doubt v1alpha1.DoubtName, as Bag) Bag {
	if doubt == v1alpha1.DoubtItems {
		b.world, b.work = as.world, as.work
	}
	if doubt == v1alpha1.DoubtStartup {
		b.shift = as.shift
	}
	return b
}

// Seconds returns the time of a task that does count items from first, which counts from 0, with a worker to itself.
// The key picks the luck of one request.
func (b *Bag) Seconds(key uint64, first, count int) float64 {
	return b.taskOf(b.world.Cost(key, first, count), float64(count))
}

// What was measured is a start-up and a block together. So a start-up that is shorter than it seems
// means items that cost more, which tells on a task of many blocks.
func (b *Bag) taskOf(cost, items float64) float64 {
	return max(b.startup+cost+b.shift*(items/float64(b.block)-1), b.startup-b.shift)
}

// MeanSeconds returns the mean time of a task of so many items.
func (b *Bag) MeanSeconds(items float64) float64 {
	return b.taskOf(items*b.work/float64(b.count), items)
}

// RoughSeconds estimates the time of the whole bag, cut into some tasks on some slots. It serves to put worlds in order.
func (b *Bag) RoughSeconds(tasks, slots float64) float64 {
	return b.MeanSeconds(float64(b.count)/tasks)*max(tasks/slots, 1) + b.LongestItem()
}

// LongestItem returns about the cost of the bag's longest item, or block of items.
func (b *Bag) LongestItem() float64 { return b.LongestItemIn(1) }

// LongestItemIn is LongestItem for so many bags together.
func (b *Bag) LongestItemIn(bags int) float64 {
	return b.world.Longest(bags * int(math.Ceil(float64(b.count)/float64(b.block))))
}

// MeanItem returns the mean cost of an item, or block of items.
func (b *Bag) MeanItem() float64 { return b.work / float64(b.count) * float64(b.block) }
