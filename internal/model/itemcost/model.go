// Package itemcost turns the measured costs of a few of a bag's items into plausible whole bags.
package itemcost

import (
	"errors"
	"fmt"
	"math"

	"gonum.org/v1/gonum/stat"
)

// Observation is the cost of Count consecutive items from First, without the task's start-up.
type Observation struct {
	First, Count int
	Seconds      float64
}

// Bound chooses between the prediction and the two ends of its 90% interval.
type Bound int

// The laws that a bag can be drawn from.
const (
	Expected Bound = iota
	Faster
	Slower
)

// Model generates bags that agree with a sample.
type Model struct {
	items  int
	sample []Observation
	rates  []float64
	scale  [3]float64
	fixed  bool
}

// Fit models a bag of so many items from one or more observations.
func Fit(items int, sample []Observation) (*Model, error) {
	if len(sample) == 0 {
		return nil, errors.New("no item was measured")
	}
	m := &Model{items: items, sample: append([]Observation(nil), sample...), scale: [3]float64{1, 1, 1}}
	measured := 0
	for _, o := range sample {
		if o.First < 0 || o.Count < 1 || o.Count > items-o.First || !(o.Seconds >= 0) {
			return nil, fmt.Errorf("%+v is no measurement of a bag of %d items", o, items)
		}
		m.rates = append(m.rates, o.Seconds/float64(o.Count))
		measured += o.Count
	}
	m.fixed = measured >= items
	if mean, deviation := stat.MeanStdDev(m.rates, nil); deviation > 0 {
		width := math.Exp(1.7 * deviation / mean / math.Sqrt(float64(len(sample))))
		m.scale[Faster], m.scale[Slower] = 1/width, width
	}
	return m, nil
}

// Cost returns the seconds of count consecutive items from first, in the bag that key names.
func (m *Model) Cost(bound Bound, key uint64, first, count int) float64 {
	if count > 1024 {
		return m.sum(bound, first, count)
	}
	seconds := 0.0
	for item := first; item < first+count; item++ {
		h := (key*0x9e3779b97f4a7c15 + uint64(item)) * 0xbf58476d1ce4e5b9
		h = (h ^ h>>31) * 0x94d049bb133111eb
		cost := m.rates[(h>>32)%uint64(len(m.rates))] * m.scale[bound]
		for i, o := range m.sample {
			if o.First <= item && item < o.First+o.Count {
				cost = m.rates[i]
			}
		}
		seconds += cost
	}
	return seconds
}

func (m *Model) sum(bound Bound, first, count int) float64 {
	seconds, rest := 0.0, count
	for i, o := range m.sample {
		shared := max(0, min(first+count, o.First+o.Count)-max(first, o.First))
		seconds += m.rates[i] * float64(shared)
		rest -= shared
	}
	return seconds + float64(max(0, rest))*stat.Mean(m.rates, nil)*m.scale[bound]
}

// Total returns the whole bag's work, with its 90% interval.
func (m *Model) Total() (low, expected, high float64) {
	return m.sum(Faster, 0, m.items), m.sum(Expected, 0, m.items), m.sum(Slower, 0, m.items)
}

// Fixed reports whether every key names the same bag.
func (m *Model) Fixed() bool { return m.fixed }
