package itemcost

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
)

// Observation is the cost of Count consecutive items from First, without the task's start-up.
type Observation struct {
	First, Count int
	Seconds      float64
	// Size is that of the items together, or zero where it is not known.
	Size float64
	// Atypical is set for items that were picked for being unlike the rest, and so say nothing of those.
	Atypical bool
}

func (o Observation) end() int { return o.First + o.Count }

func (o Observation) rate() float64 { return o.Seconds / float64(o.Count) }

// tidy returns a copy of the sample in item order, with repeats averaged and no negative cost.
func tidy(items int, sample []Observation) ([]Observation, error) {
	if !slices.ContainsFunc(sample, func(o Observation) bool { return !o.Atypical }) {
		return nil, errors.New("no item was measured")
	}
	sorted := slices.Clone(sample)
	slices.SortStableFunc(sorted, func(a, b Observation) int { return cmp.Compare(a.First, b.First) })
	var result []Observation
	repeats := 0.0
	for _, o := range sorted {
		if o.First < 0 || o.First >= items || o.Count < 1 || o.Count > items-o.First || math.IsNaN(o.Seconds) || math.IsInf(o.Seconds, 0) {
			return nil, fmt.Errorf("%+v is no measurement of a bag of %d items", o, items)
		}
		o.Seconds = max(o.Seconds, 0)
		if len(result) == 0 || result[len(result)-1].end() <= o.First {
			result, repeats = append(result, o), 1
			continue
		}
		last := &result[len(result)-1]
		if last.First != o.First || last.Count != o.Count {
			return nil, fmt.Errorf("the measurements %+v and %+v overlap", *last, o)
		}
		repeats++
		last.Seconds += (o.Seconds - last.Seconds) / repeats
	}
	return result, nil
}

// usualBlock returns the size of the block that holds the median measured item.
func usualBlock(sample []Observation) int {
	var counts []int
	measured := 0
	for _, o := range sample {
		if !o.Atypical {
			counts, measured = append(counts, o.Count), measured+o.Count
		}
	}
	slices.Sort(counts)
	i := 0
	for seen := counts[0]; seen < measured-seen; seen += counts[i] {
		i++
	}
	return counts[i]
}

// isSpread reports whether a sample reaches all over the bag. Pick leaves no gap as wide as six even ones.
func isSpread(items int, sample []Observation) bool {
	widest, at := 0, 0
	for _, o := range sample {
		widest, at = max(widest, o.First-at), o.end()
	}
	return max(widest, items-at)/6 <= items/len(sample)
}
