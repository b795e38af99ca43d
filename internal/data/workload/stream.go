package workload

import (
	"cmp"
	"errors"
	"fmt"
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
	next   Request
	factor float64
	// Its requests arrive from one time, and before another.
	from, until  float64
	replay       *replay
	nextArrival  func(now float64) float64
	index        int
	tasksGiven   bool
	simultaneous int
	tasksRNG     *rand.Rand
	runtimeRNG   *rand.Rand
	complete     func(*Request)
}

// Stream starts a round, with factor times the work in the same time. That is more requests or, see Growth, larger ones.
func (w *Workload) Stream(seed int64, round int, factor float64) *Stream {
	return w.open(seed, round, factor, nil)
}

// Stretch is a time before a round, or after it, in seconds from its start.
type Stretch struct{ From, Until float64 }

// Around starts the sources that go on, in a stretch of time outside a round. The same stretch always has the same requests.
func (w *Workload) Around(seed int64, round int, factor float64, stretch Stretch) *Stream {
	return w.open(seed, round, factor, &stretch)
}

// Label names a random stream of the stretch, which may be nil for the round itself.
func (s *Stretch) Label(name string) string {
	if s == nil {
		return name
	}
	return fmt.Sprint(name, " from ", s.From)
}

func (w *Workload) open(seed int64, round int, factor float64, stretch *Stretch) *Stream {
	s := &Stream{}
	for i := 0; i < len(w.sources) && s.err == nil; i++ {
		src := &w.sources[i]
		if stretch != nil && !src.goesOn {
			continue
		}
		rng := func(label string) *rand.Rand {
			return random.Stream(seed, round, "source", src.name, stretch.Label(label))
		}
		c := cursor{source: src, index: i, factor: factor, until: w.until(src), tasksRNG: rng("tasks"), runtimeRNG: rng("runtime")}
		if src.extras != nil {
			c.complete = src.extras.completer(rng)
		}
		if s.err = c.begin(rng("gap"), stretch, stretch != nil || w.repeats(src)); s.err == nil {
			s.err = c.advance()
		}
		s.cursors = append(s.cursors, c)
	}
	return s
}

// begin sets the cursor's clock, and how it moves on.
func (c *cursor) begin(rng *rand.Rand, stretch *Stretch, repeats bool) error {
	factor, start := c.factor, 0.0
	if c.grows() {
		factor = 1
	}
	var from *float64
	if stretch != nil {
		c.from, c.until, from, start = stretch.From, stretch.Until, &stretch.From, stretch.From
		if cycle := c.cycle(); cycle > 0 {
			start = math.Floor(start/cycle) * cycle
		}
	}
	switch gap := c.gap; {
	case c.trace != nil:
		c.replay = &replay{source: c.source, shift: start, repeats: repeats, factor: factor}
		return c.replay.open()
	case gap != nil && gap.Fixed && stretch != nil:
		// The beat goes on through time zero. The round begins with its first gap, so the request at zero comes before it.
		step := gap.Mean / factor
		beat := math.Ceil(c.from/step) - 1
		start, c.nextArrival = beat*step, func(float64) float64 { beat++; return beat * step }
		if c.until == 0 {
			c.until = math.SmallestNonzeroFloat64
		}
	case gap != nil:
		c.nextArrival = func(now float64) float64 { return now + gap.Draw(rng)/factor }
	case c.schedule != nil:
		c.nextArrival = c.schedule.arrivals(factor, from)
	case c.rate != nil:
		c.nextArrival = c.rate.arrivals(rng, factor, start)
	default:
		dayGap := dayGaps(rng)
		c.nextArrival = func(now float64) float64 { return now + dayGap(now)/factor }
	}
	c.next.Arrival = start
	return nil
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

// Growth is how many times its tasks that request is to have.
func (s *Stream) Growth() float64 {
	if c := s.consumed; c.factor != 1 && c.grows() {
		return c.factor
	}
	return 1
}

// grows reports whether more load means larger bags, as it does for pulled ones that come at set times or only once.
func (s *source) grows() bool { return s.pulled && (s.schedule != nil || s.trace != nil && !s.goesOn) }

// Close releases the files, and returns the error that ended the stream early, if one did.
func (s *Stream) Close() error {
	for i := range s.cursors {
		if r := s.cursors[i].replay; r != nil && r.reader != nil {
			s.err = errors.Join(s.err, r.reader.Close())
		}
	}
	return s.err
}

// advance loads the source's next request, whose arrival is infinite when there is none.
func (c *cursor) advance() error {
	for early := true; early; early = c.next.Arrival < c.from {
		if c.replay == nil {
			if err := c.generate(); err != nil {
				return err
			}
		} else if ok, err := c.replay.next(&c.next); !ok {
			c.next.Arrival = math.Inf(1)
			return err
		}
	}
	if c.next.Arrival >= c.until {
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
