package workload

import (
	"container/heap"
	"math"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/fault"
)

// schedule is arrivals at given times, in seconds.
type schedule struct {
	at []float64
	// every is zero for a schedule that does not repeat.
	every float64
	count int
}

func scheduleOf(spec v1alpha1.ArrivalSchedule, duration float64) (*schedule, error) {
	s := &schedule{every: spec.Every.Value().Seconds(), count: max(int(spec.Count), 1)}
	for _, at := range spec.At {
		if seconds := at.Value().Seconds(); seconds >= min(duration, MaxSeconds) {
			return nil, fault.Invalidf("schedule.at has %s, but arrivals have stopped by then; lengthen duration", at)
		}
		s.at = append(s.at, at.Value().Seconds())
	}
	if s.every > 0 && duration/s.every*float64(len(s.at)*s.count) > maxRequests {
		return nil, fault.Invalidf("the schedule makes more than %.0f requests in a round; lengthen schedule.every or shorten duration", maxRequests)
	}
	return s, nil
}

func (s *schedule) rate() float64 { return float64(len(s.at)*s.count) / s.every }

// arrivals returns the times of one round, and then infinity. Under a load factor each time has so many more requests,
// rounded up. Outside the round, which from marks unless it is nil, the times have repeated for ever.
func (s *schedule) arrivals(factor float64, from *float64) func(float64) float64 {
	due := make(dueTimes, len(s.at))
	for i, at := range s.at {
		if due[i] = (dueTime{first: at, next: at}); from != nil {
			due[i].repeats = math.Ceil((*from - at) / s.every)
			due[i].next = at + due[i].repeats*s.every
		}
	}
	heap.Init(&due)
	perTime := factor * float64(s.count)
	var now, owed float64
	return func(float64) float64 {
		for ; owed < rounding; owed += perTime {
			d := &due[0]
			now, d.next = d.next, math.Inf(1)
			if d.repeats++; s.every > 0 {
				d.next = d.first + d.repeats*s.every // a sum would gather rounding errors
			}
			heap.Fix(&due, 0)
		}
		owed--
		return now
	}
}

type dueTime struct{ first, next, repeats float64 }

// dueTimes is a heap that keeps its size.
type dueTimes []dueTime

func (d dueTimes) Len() int           { return len(d) }
func (d dueTimes) Less(i, j int) bool { return d[i].next < d[j].next }
func (d dueTimes) Swap(i, j int)      { d[i], d[j] = d[j], d[i] }
func (dueTimes) Push(any)             { panic("workload: a schedule never grows") }
func (dueTimes) Pop() any             { panic("workload: a schedule never shrinks") }
