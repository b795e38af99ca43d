package datacentre

import (
	"math"
	"math/rand/v2"
	"strconv"

	"emusim.io/emusim/internal/base/random"
	"emusim.io/emusim/simulator/internal/kernel"
	"emusim.io/emusim/simulator/internal/topology"
)

// source is a stream, or all boots.
type source struct {
	topology.Stream
	gapRNG *rand.Rand
	// phaseRNGs are by workflow and phase, and made when first drawn from.
	phaseRNGs [][]*rand.Rand
	// nextHost is where the search for a host in turn begins.
	nextHost int32
	// batchesLeft ends a stream before the duration does.
	batchesLeft int64
}

// client sends one batch after another. An open stream has one, which waits for no answer.
type client struct {
	*source
	timer      kernel.Timer
	unanswered int32
}

func (d *DataCentre) beginStreams() {
	d.sources = make([]source, len(d.Streams))
	onDue := kernel.Handler(d.sendBatch)
	for i, stream := range d.Streams {
		s := &d.sources[i]
		*s = source{Stream: stream, gapRNG: random.Stream(d.round.Seed, d.round.Number, "stream", stream.Name, "gap"), batchesLeft: math.MaxInt64}
		if s.Swept {
			s.Clients = d.Concurrency
		}
		for range max(s.Clients, 1) {
			id := int32(len(d.clients))
			d.clients = append(d.clients, client{source: s, timer: d.kernel.NewTimer(kernel.Acquire, onDue, id)})
			d.awaitGap(id)
		}
	}
}

func (d *DataCentre) draw(s *source, w *topology.Workflow, phase int32) float64 {
	law := &w.Phases[phase].Amount
	if law.Fixed {
		return law.Mean
	}
	if s.phaseRNGs == nil {
		s.phaseRNGs = make([][]*rand.Rand, len(d.Workflows))
	}
	if s.phaseRNGs[w.Index] == nil {
		for i := range w.Phases {
			rng := random.Stream(d.round.Seed, d.round.Number, "stream", s.Name, "workflow", string(w.Name), strconv.Itoa(i))
			s.phaseRNGs[w.Index] = append(s.phaseRNGs[w.Index], rng)
		}
	}
	return law.Draw(s.phaseRNGs[w.Index][phase])
}

func (d *DataCentre) awaitGap(id int32) {
	c := &d.clients[id]
	if gap := kernel.FromSeconds(c.Gap.Draw(c.gapRNG)); d.kernel.Now()+gap < d.round.Duration && c.batchesLeft > 0 {
		d.kernel.Set(c.timer, gap)
	}
}

func (d *DataCentre) sendBatch(id int32) {
	d.countEvent()
	c := &d.clients[id]
	c.unanswered = c.Batch
	c.batchesLeft--
	for range c.Batch {
		r := d.newRun(c.source)
		if c.Clients > 0 {
			r.client = id
		}
		d.enter(r, c.Workflow, frame{factors: Factors{1, 1}}, d.kernel.Now())
		if !d.dispatch(r) {
			d.parked = append(d.parked, r)
		}
	}
	if c.Clients == 0 {
		d.awaitGap(id)
	}
}

// dispatch gives a request to the next host that is on, and reports false if none is.
func (d *DataCentre) dispatch(r *run) bool {
	i := d.serving.Next(r.source.nextHost)
	if i < 0 {
		i = d.serving.Next(0)
	}
	if i < 0 {
		return false
	}
	r.host, r.source.nextHost = &d.hosts[i], i+1
	r.frames[0].machine = r.host.Machine
	r.host.requests++
	d.requests++
	d.advance(r)
	return true
}

func (d *DataCentre) unpark() {
	for _, r := range d.parked {
		d.dispatch(r)
	}
	d.parked = d.parked[:0]
}

func (d *DataCentre) answer(id int32) {
	if d.clients[id].unanswered--; d.clients[id].unanswered == 0 {
		d.awaitGap(id)
	}
}
