package itemcost

// A segment is a range of items that are all costed in one way. Segments tile the bag.
type segment struct {
	first, end int
	// observation is nil unless the segment was measured.
	observation *Observation
	// before counts the usable observations before the segment.
	before int
}

// usable reports whether an observation stands for unmeasured blocks. A stub, such as the last block
// of a bag, varies more than they do.
func usable(o Observation, block int) bool { return !o.Atypical && o.Count >= block-block/2 }

// tile cuts a bag into segments.
func tile(items, block int, sample []Observation) (segments []segment) {
	at, before := 0, 0
	fill := func(end int) {
		if at < end {
			segments = append(segments, segment{first: at, end: end, before: before})
		}
	}
	for i, o := range sample {
		fill(o.First)
		segments, at = append(segments, segment{first: o.First, end: o.end(), observation: &sample[i]}), o.end()
		if usable(o, block) {
			before++
		}
	}
	fill(items)
	return segments
}

// find returns the index of the segment that holds an item.
func find(segments []segment, item int) int {
	// This is on the path of every task, where the call through slices.BinarySearchFunc shows.
	low, high := 0, len(segments)-1
	for low < high {
		if middle := int(uint(low+high) / 2); segments[middle].end <= item {
			low = middle + 1
		} else {
			high = middle
		}
	}
	return low
}
