package itemcost

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

const (
	// Sizes are dropped where the chance that they say nothing is above surelyFlat.
	surelyFlat = 0.75
	// Sizes below tinyShare of the median count as that.
	tinyShare = 0.05
	// mostListed is how many of the heaviest blocks are drawn one by one, in a long range too.
	mostListed = 1024
)

// sized models a block's time, with its start-up, as a curve of its size and its own luck. The luck is a bag like any other, with a
// mean of about 1, and each unit above that adds the block's lever to its time.
type sized struct {
	startup float64
	luck    *Model
	// The knots begin at the logarithm lowest, and are spacing apart.
	lowest, spacing float64
	likely          curve
	// factors are what each possible curve makes of the likely times. They leave out the level, whose doubt is that of the luck.
	factors []curve
	places  []float32
	// seconds and levers add up the likely times, and the levers, of the blocks before each.
	seconds, levers []float64
	// measured holds the times that are known. listed has their blocks and the heaviest, in order.
	measured map[int]float64
	listed   []int
	// heaviest has unmeasured blocks at the ranks 1, 2, 4 and so on.
	heaviest []int
	// within has each item's share of its block, added to those before it there. It is nil where a block is one item.
	within []float32
	// atKnots spreads the likely time of all unmeasured blocks over the knots.
	atKnots curve
}

// FitSized is Fit for a bag whose items have sizes, which may be nil, and whose observations had a start-up besides.
// If the sizes turn out to say nothing, it returns what Fit does.
func FitSized(sizes []float64, items int, sample []Observation, startup float64) (*Model, error) {
	m, err := Fit(items, sample)
	if err != nil || sizes == nil {
		return m, err
	}
	blocks := BlockSizes(sizes, m.block)
	s := &sized{startup: startup, measured: map[int]float64{}}
	var fitted []int
	for _, o := range sample {
		block := o.First / m.block
		if o.First%m.block != 0 || o.Count != min(m.block, items-o.First) {
			return m, nil // no sweep measures so
		}
		if _, seen := s.measured[block]; !seen && o.Count == m.block {
			fitted = append(fitted, block)
		}
		s.measured[block] = startup + o.Seconds*float64(m.block)/float64(o.Count)
		if o.Size > 0 {
			blocks[block] = o.Size * float64(m.block) / float64(o.Count)
		}
	}
	if len(fitted) == 0 || !s.place(blocks) {
		return m, nil
	}
	r := s.regressionOf(blocks, fitted)
	all, scatter := r.fitScattered()
	if all.flat > surelyFlat {
		return m, nil
	}
	if err := s.split(r, fitted, all, scatter); err != nil {
		return nil, err
	}
	s.rank()
	s.divide(sizes, m.block)
	m.sized = s
	return m, nil
}

// BlockSizes adds up the sizes of so many items each. That of a short last block is as if it were whole.
func BlockSizes(sizes []float64, block int) (sums []float64) {
	for items := range slices.Chunk(sizes, block) {
		sums = append(sums, floats.Sum(items)*float64(block)/float64(len(items)))
	}
	return sums
}

// place lays the knots over the sizes, and reports whether those differ.
func (s *sized) place(sizes []float64) bool {
	sorted := slices.DeleteFunc(slices.Sorted(slices.Values(sizes)), func(size float64) bool { return size == 0 })
	if len(sorted) == 0 {
		return false
	}
	least := max(slices.Min(sizes), tinyShare*sorted[len(sorted)/2])
	s.lowest, s.spacing = math.Log(least), math.Log(sorted[len(sorted)-1]/least)/(knots-1)
	s.places = make([]float32, len(sizes))
	for block, size := range sizes {
		s.places[block] = float32(min(math.Log(max(size/least, 1))/s.spacing, knots-1))
	}
	return s.spacing > 0
}

func (s *sized) sizeAt(knot int) float64 { return math.Exp(s.lowest + float64(knot)*s.spacing) }

func (s *sized) regressionOf(sizes []float64, fitted []int) regression {
	const instant = 1e-6
	r, cost, size := regression{spacing: s.spacing}, instant, 0.0
	for _, block := range fitted {
		r.places, r.logs = append(r.places, float64(s.places[block])), append(r.logs, math.Log(max(s.measured[block], instant)))
		cost, size = cost+max(s.measured[block]-s.startup, 0), size+max(sizes[block], s.sizeAt(0))
	}
	for knot := range knots {
		r.proportional[knot] = math.Log(s.startup + cost/size*s.sizeAt(knot))
	}
	return r
}

// split parts the sample into the curve and the luck.
func (s *sized) split(r regression, fitted []int, all curves, scatter curve) (err error) {
	weights, noise := make([]float64, len(fitted)), 0.0
	for i, place := range r.places {
		weights[i] = math.Exp(-2 * scatter.at(place))
	}
	floats.Scale(1/floats.Sum(weights), weights)
	for _, drawn := range all.drawn {
		level := 0.0
		for i, place := range r.places {
			level += weights[i] * (drawn.at(place) - all.mean.at(place))
		}
		floats.AddConst(-level, drawn[:])
		noise += math.Pow(r.noiseOf(&drawn, &scatter), 2) / curveCount
		for knot := range drawn {
			drawn[knot] = math.Exp(drawn[knot] - all.mean[knot])
		}
		s.factors = append(s.factors, drawn)
	}
	noise = math.Sqrt(noise)
	// Where the scatter is wider, the mean lies further above the median.
	for knot := range knots {
		s.likely[knot] = all.mean[knot] + math.Pow(min(noise*math.Exp(scatter[knot]), 1), 2)/2
	}
	var luck []Observation
	for i, place := range r.places {
		ratio := math.Exp(r.logs[i] - s.likely.at(place))
		luck = append(luck, Observation{First: fitted[i], Count: 1, Seconds: 1 + (ratio-1)/math.Exp(scatter.at(place))})
	}
	// The sample lies closer to its own curve than other blocks will.
	const mostWidening = 3
	widen(luck, min(noise/max(r.noiseOf(&all.mean, &scatter), math.SmallestNonzeroFloat32), mostWidening))
	s.addUp(&scatter)
	s.luck, err = Fit(len(s.places), luck)
	return err
}

// widen spreads observations out, and keeps their mean.
func widen(sample []Observation, factor float64) {
	mean := 0.0
	for _, o := range sample {
		mean += o.Seconds / float64(len(sample))
	}
	for i, o := range sample {
		sample[i].Seconds = mean + factor*(o.Seconds-mean)
	}
}

func (s *sized) addUp(scatter *curve) {
	s.seconds, s.levers = make([]float64, len(s.places)+1), make([]float64, len(s.places)+1)
	for block, place := range s.places {
		at := float64(place)
		seconds := math.Exp(s.likely.at(at))
		s.seconds[block+1], s.levers[block+1] = s.seconds[block]+seconds, s.levers[block]+seconds*math.Exp(scatter.at(at))
		if _, known := s.measured[block]; !known {
			knot := min(int(at), knots-2)
			s.atKnots[knot] += seconds * (float64(knot+1) - at)
			s.atKnots[knot+1] += seconds * (at - float64(knot))
		}
	}
}

func (s *sized) rank() {
	var open []int
	for block := range s.places {
		if _, known := s.measured[block]; known {
			s.listed = append(s.listed, block)
		} else {
			open = append(open, block)
		}
	}
	slices.SortFunc(open, func(a, b int) int { return cmp.Compare(s.seconds[b+1]-s.seconds[b], s.seconds[a+1]-s.seconds[a]) })
	for rank := 1; rank <= len(open); rank *= 2 {
		s.heaviest = append(s.heaviest, open[rank-1])
	}
	s.listed = append(s.listed, open[:min(len(open), mostListed)]...)
	slices.Sort(s.listed)
}

// divide gives each item of a block the share that the curve would, if the whole block were of such items.
func (s *sized) divide(sizes []float64, block int) {
	if block == 1 {
		return
	}
	// The largest items make a block like none that was measured, so the curve goes on as it does over its upper half.
	slope := min(max((s.likely[knots-1]-s.likely[knots/2])/float64(knots-1-knots/2), 0), 2*s.spacing)
	s.within = make([]float32, 0, len(sizes))
	for items := range slices.Chunk(sizes, block) {
		shares := make([]float64, len(items))
		for i, size := range items {
			place := max((math.Log(size*float64(block))-s.lowest)/s.spacing, 0)
			seconds := math.Exp(s.likely.at(min(place, knots-1)) + slope*max(place-(knots-1), 0))
			shares[i] = max(seconds-s.startup, math.SmallestNonzeroFloat32)
		}
		floats.CumSum(shares, shares)
		for _, share := range shares {
			s.within = append(s.within, float32(share/shares[len(items)-1]*float64(len(items))/float64(block)))
		}
	}
}

// shareBefore returns the part of a block's cost that lies before an item, which may be the first of the next block.
func (s *sized) shareBefore(item, block, length int) float64 {
	switch {
	case item <= block*length:
		return 0
	case s.within == nil:
		return 1
	}
	return float64(s.within[min(item, (block+1)*length)-1])
}

// Point is the likely cost of a block of some size.
type Point struct{ Size, Seconds float64 }

// Curve returns how the cost of an item follows its size, from the smallest to the largest. It is nil where sizes are not used.
func (m *Model) Curve() (points []Point) {
	for knot := 0; m.sized != nil && knot < knots; knot++ {
		seconds := max(math.Exp(m.sized.likely[knot])-m.sized.startup, 0)
		points = append(points, Point{m.sized.sizeAt(knot) / float64(m.block), seconds / float64(m.block)})
	}
	return points
}

// Likely returns the cost that the sizes alone foretell for the items before one. The model must have a curve.
func (m *Model) Likely(item int) float64 {
	s, block := m.sized, min(item/m.block, len(m.sized.places)-1)
	own := s.seconds[block+1] - s.seconds[block] - s.startup
	return s.seconds[block] - float64(block)*s.startup + s.shareBefore(item, block, m.block)*own
}
