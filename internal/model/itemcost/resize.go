package itemcost

import "gonum.org/v1/gonum/stat"

// Resized returns the model of another bag, whose items are like this one's and take the same course from first to last.
// None of them was measured, so it is never certain, even if all of this bag was.
func (m *Model) Resized(items int) *Model {
	// An order that explains this bag's costs says nothing of how well they stand for others.
	weight := 1.0
	if m.sized != nil {
		m = m.standIn()
		weight = m.laws.weight
	}
	other := &Model{items: items, block: m.block, cellOf: m.cellOf, windows: m.windows, laws: m.laws}
	other.laws.weight = weight
	place := func(item int) int { return int(int64(item) * int64(items) / int64(m.items)) }
	at, before := 0, 0
	fill := func(end int) {
		if end > at {
			other.segments, at = append(other.segments, segment{first: at, end: end, before: before}), end
		}
	}
	rare := &other.outliers
	for _, s := range m.segments {
		switch o := s.observation; {
		case o == nil:
		case o.Atypical:
			rare.rates = append(rare.rates, o.rate())
			rare.share += float64(o.Count) / float64(m.items)
		case usable(*o, m.block):
			fill(place(o.First+o.Count/2) / m.block * m.block)
			before++
		}
	}
	fill(items)
	if rare.rates != nil {
		rare.mean, rare.variance = stat.PopMeanVariance(rare.rates, nil)
	}
	return other
}

// outliers are the items that were measured for being unlike the rest. Another bag has the same share of them, anywhere.
type outliers struct {
	rates []float64
	share float64
	moments
}

func (o *outliers) mixInto(usual moments) moments {
	gap := o.mean - usual.mean
	return moments{usual.mean + o.share*gap, usual.variance + o.share*(o.variance-usual.variance) + o.share*(1-o.share)*gap*gap}
}
