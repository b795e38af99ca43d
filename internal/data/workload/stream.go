package workload

import (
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
	nextGap      func(now float64) float64
	simultaneous int
	tasksRNG     *rand.Rand
	runtimeRNG   *rand.Rand
	complete     func(*Request)
}

// Stream starts a round. rateFactor divides every gap, in traces too.
func (w *Workload) Stream(seed int64, round int, rateFactor float64) *Stream {
	s := &Stream{cursors: make([]cursor, len(w.sources))}
	for i := range w.sources {
		src, c := &w.sources[i], &s.cursors[i]
		*c = cursor{
			source: src, rateFactor: rateFactor, duration: w.duration,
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
			c.nextGap = func(float64) float64 { return src.gap.Draw(gapRNG) }
		default:
			c.nextGap = dayGaps(gapRNG)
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
	if c.next.Runtime < 0 {
		c.next.Runtime = c.runtime.Draw(c.runtimeRNG)
	}
	if c.complete != nil {
		c.complete(&c.next)
	}
	return nil
}

func (c *cursor) generate() error {
	now := c.next.Arrival
	c.next = Request{Arrival: now + c.nextGap(now)/c.rateFactor, Runtime: -1, Deadline: -1}
	if c.next.Arrival > now {
		c.simultaneous = 0
	} else if c.simultaneous++; c.simultaneous > maxSimultaneous {
		return fault.Invalidf("workload %s: %d arrivals in a row did not advance the clock; lengthen interarrival", c.name, maxSimultaneous)
	}
	return nil
}
