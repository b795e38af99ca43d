package workload

import (
	"cmp"
	"errors"
	"math"
	"math/rand/v2"

	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/base/random"
	"emusim.io/emusim/internal/data/trace"
)

// maxSimultaneous bounds generated arrivals at one instant, for gaps that are too small to move the clock.
const maxSimultaneous = 1_000_000

// Stream is one round of a workload. It holds one request for each source, however long it is.
type Stream struct {
	cursors []cursor
	// consumed is the cursor whose request was handed out last.
	consumed *cursor
	err      error
}

type cursor struct {
	*source
	next         Request
	rateFactor   float64
	duration     float64
	reader       *trace.Reader
	nextArrival  func(now float64) float64
	index        int
	tasksGiven   bool
	simultaneous int
	tasksRNG     *rand.Rand
	runtimeRNG   *rand.Rand
	complete     func(*Request)
}

// Stream starts a round. rateFactor divides every gap, in traces too. For what it does to a schedule, see Growth.
func (w *Workload) Stream(seed int64, round int, rateFactor float64) *Stream {
	s := &Stream{cursors: make([]cursor, len(w.sources))}
	for i := range w.sources {
		src, c := &w.sources[i], &s.cursors[i]
		*c = cursor{
			source: src, index: i, rateFactor: rateFactor, duration: w.duration,
			tasksRNG:   random.Stream(seed, round, "source", src.name, "tasks"),
			runtimeRNG: random.Stream(seed, round, "source", src.name, "runtime"),
		}
		if src.extras != nil {
			c.complete = src.extras.completer(seed, round, src.name)
		}
		gapRNG := random.Stream(seed, round, "source", src.name, "gap")
		switch {
		case src.trace != nil:
			c.reader, s.err = src.trace.Open()
		case src.gap != nil:
			c.nextArrival = func(now float64) float64 { return now + src.gap.Draw(gapRNG)/rateFactor }
		case src.schedule != nil && src.pulled && src.schedule.every == 0:
			c.nextArrival = src.schedule.arrivals(1)
		case src.schedule != nil:
			c.nextArrival = src.schedule.arrivals(rateFactor)
		case src.rate != nil:
			c.nextArrival = src.rate.arrivals(gapRNG, rateFactor)
		default:
			gap := dayGaps(gapRNG)
			c.nextArrival = func(now float64) float64 { return now + gap(now)/rateFactor }
		}
		if s.err == nil {
			s.err = c.advance()
		}
		if s.err != nil {
			break
		}
	}
	return s
}

// Next returns the next request, which is valid until the next call, or nil at the end or on an
// error. At equal times, sources come in the order of their list.
func (s *Stream) Next() *Request {
	if s.consumed != nil && s.err == nil {
		s.err = s.consumed.advance()
	}
	s.consumed = nil
	if s.err != nil {
		return nil
	}
	earliest := math.Inf(1)
	for i := range s.cursors {
		if c := &s.cursors[i]; c.next.Arrival < earliest {
			s.consumed, earliest = c, c.next.Arrival
		}
	}
	if s.consumed == nil {
		return nil
	}
	return &s.consumed.next
}

// Source names the source of the request that Next returned last.
func (s *Stream) Source() string { return s.consumed.name }

// SourceIndex is that source's place in the list.
func (s *Stream) SourceIndex() int { return s.consumed.index }

// TasksGiven reports false when nothing said how many tasks that request has, so that it was given one.
func (s *Stream) TasksGiven() bool { return s.consumed.tasksGiven }

// Growth is how many times its tasks that request is to have. Pulled bags that come only once bear
// more load by being larger, since they cannot come more often.
func (s *Stream) Growth() float64 {
	if c := s.consumed; c.pulled && c.schedule != nil && c.schedule.every == 0 {
		return c.rateFactor
	}
	return 1
}

// Close releases the files, and returns the error that ended the stream early, if one did.
func (s *Stream) Close() error {
	for i := range s.cursors {
		if reader := s.cursors[i].reader; reader != nil {
			s.err = errors.Join(s.err, reader.Close())
		}
	}
	return s.err
}

// advance loads the source's next request, whose arrival is infinite when there is none.
func (c *cursor) advance() error {
	if c.reader != nil {
		ok, err := c.reader.Next(&c.next)
		if !ok {
			c.next.Arrival = math.Inf(1)
			return err
		}
		c.next.Arrival /= c.rateFactor
	} else if err := c.generate(); err != nil {
		return err
	}
	if c.next.Arrival >= c.duration {
		c.next.Arrival = math.Inf(1)
		return nil
	}
	if c.next.Tasks == 0 {
		c.next.Tasks = int32(c.tasks.Draw(c.tasksRNG))
	}
	c.tasksGiven, c.next.Tasks = c.next.Tasks > 0, max(c.next.Tasks, 1)
	if c.taskTimes != nil {
		c.next.TaskSeconds, c.next.Runtime = c.taskTimes, c.longestTask
	} else if c.next.Runtime < 0 {
		c.next.Runtime = c.runtime.Draw(c.runtimeRNG)
	}
	if own := &c.next.Needs; c.needs != (trace.Needs{}) {
		*own = trace.Needs{Cores: cmp.Or(own.Cores, c.needs.Cores), GPUs: cmp.Or(own.GPUs, c.needs.GPUs), Bytes: cmp.Or(own.Bytes, c.needs.Bytes)}
	}
	if c.complete != nil {
		c.complete(&c.next)
	}
	return nil
}

func (c *cursor) generate() error {
	now := c.next.Arrival
	c.next = Request{Arrival: c.nextArrival(now), Runtime: -1, Deadline: -1}
	if c.next.Arrival > now || c.schedule != nil {
		c.simultaneous = 0
	} else if c.simultaneous++; c.simultaneous > maxSimultaneous {
		return fault.Invalidf("workload %s: %d arrivals in a row did not advance the clock; lengthen interarrival", c.name, maxSimultaneous)
	}
	return nil
}
