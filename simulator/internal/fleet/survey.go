package fleet

import (
	"cmp"
	"math/bits"
	"slices"

	"emusim.io/emusim/simulator/internal/kernel"
)

// Survey takes requests as a fleet does, but only adds up about what they ask of it.
type Survey struct {
	common common
	// Widest is the most VMs that one request takes at once.
	Widest   int
	Requests int64
}

// NewSurvey returns one that has seen no request.
func NewSurvey(config Config) *Survey {
	s := &Survey{common: common{shape: *newShape(config)}}
	s.common.tally.Sources = make([]Source, len(s.common.rules))
	for i := range s.common.types {
		s.common.types[i].abort = func(error) {} // a round will report it
	}
	return s
}

// Submit counts a request. One that comes only once brings tasks, but no load.
func (s *Survey) Submit(arrived *Request) error {
	c, r := &s.common, request{Request: *arrived}
	r.Parallelism = cmp.Or(r.Parallelism, r.Tasks)
	s.Requests, c.tally.Tasks = s.Requests+1, c.tally.Tasks+int64(r.Tasks)
	fits := bits.TrailingZeros16(uint16(c.typesFor(&r)))
	if fits < len(c.types) && !r.Once {
		k := &c.types[fits]
		s.Widest = max(s.Widest, divideUp(slotsNeeded(&r, int32(r.Tasks)), perVM(k, &r)))
		c.noteDemand(&r, k.slowdownsOf(&r), (float64(r.Tasks)*c.workOf(&r)+c.otherStagesWork(&r))/k.Speed)
	}
	return nil
}

// Tasks returns the number so far.
func (s *Survey) Tasks() int64 { return s.common.tally.Tasks }

// VMSeconds returns the least time of whole VMs that the load so far takes.
func (s *Survey) VMSeconds() float64 {
	var total Demand
	for i := range s.common.tally.Sources {
		for resource, time := range s.common.tally.Sources[i].Demand {
			total[resource] += time
		}
	}
	return slices.Max(total[:]) / float64(kernel.Second)
}
