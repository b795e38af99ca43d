package profile

import (
	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/model/itemcost"
)

// Items gives the time of any task of a bag, from a sample of its items. It is safe for concurrent use.
type Items struct {
	costs          *itemcost.Model
	count, sampled int
	// block is the number of items in each sampled task.
	block int
	// startups holds the start-up time for each bound.
	startups [3]float64
}

func fitItems(tasks v1alpha1.TaskProfile) (*Items, error) {
	startup, halfWidth := Startup(tasks.Times)
	m := &Items{count: int(tasks.Items)}
	m.startups[itemcost.Expected], m.startups[itemcost.Faster], m.startups[itemcost.Slower] = startup, startup+halfWidth, max(startup-halfWidth, 0)
	var sample []itemcost.Observation
	for _, t := range withPurpose(tasks.Times, v1alpha1.PurposeSample) {
		sample = append(sample, itemcost.Observation{First: int(t.FirstItem - 1), Count: int(t.Items), Seconds: float64(t.Seconds) - startup})
		m.sampled, m.block = m.sampled+int(t.Items), max(m.block, int(t.Items))
	}
	if len(sample) == 0 || m.count == 0 {
		return nil, fault.Invalidf("profile: a sampled profile needs tasks.items, and tasks with the purpose Sample")
	}
	for _, t := range withPurpose(tasks.Times, v1alpha1.PurposeLarge) {
		sample = append(sample, itemcost.Observation{First: int(t.FirstItem - 1), Count: int(t.Items), Seconds: float64(t.Seconds) - startup, Atypical: true})
		m.sampled += int(t.Items)
	}
	var err error
	if m.costs, err = itemcost.Fit(m.count, sample); err != nil {
		return nil, fault.Invalidf("profile: %w", err)
	}
	return m, nil
}

// Seconds returns the time of a task that does count items from first, which counts from 0, with a worker
// to itself. The key picks one of the bags that the sample leaves possible.
func (m *Items) Seconds(bound itemcost.Bound, key uint64, first, count int) float64 {
	// What was measured is a start-up and a block together. So a start-up that is shorter than it seems
	// means items that cost more, which tells on a task of many blocks.
	startup := m.startups[itemcost.Expected]
	shift := (startup - m.startups[bound]) * max(float64(count)/float64(m.block)-1, 0)
	return startup + max(m.costs.Cost(bound, key, first, count)+shift, 0)
}

// Fixed reports whether every key gives the same bag.
func (m *Items) Fixed() bool { return m.costs.Fixed() }

// Estimate describes the whole bag.
func (m *Items) Estimate() v1alpha1.BagEstimate {
	low, expected, high := m.costs.Total()
	return v1alpha1.BagEstimate{
		Items: int32(m.count), SampledItems: int32(m.sampled), StartupSeconds: m.startups[itemcost.Expected],
		WorkSeconds: expected, LowWorkSeconds: low, HighWorkSeconds: high,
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
