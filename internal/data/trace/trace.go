package trace

import (
	"io/fs"
	"slices"
	"time"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/data/textfile"
)

// Trace is a file of at least one request that has been read and checked. It never changes, so
// goroutines may share it.
type Trace struct {
	summary v1alpha1.TraceSummary
	span    float64
	outline Outline
	// start is the first arrival as the file has it.
	start float64
	// These are set when some request has any.
	hasNeeds, hasGPUs, hasPriorities, hasRequestedTimes bool
	notes                                               []string
	units                                               string
	// unread and evenGaps tell a series of counts from a log.
	unread      []string
	evenGaps    evenGaps
	mayBeSeries bool
	// requests is nil for a trace that is too long to hold. The rest serves to read it again.
	requests *store
	spool    *spool
	// late is set for such a trace that is out of order. It has the rows that holding back so many cannot put in their place.
	late     *store
	heldBack int
	source   *source
	timeline timeline
	files    fs.FS
	size     int64
	modified time.Time
}

// Summary says what was read. Its Source is left to the caller.
func (t *Trace) Summary() v1alpha1.TraceSummary { return *t.summary.DeepCopy() }

// Span returns the arrival of the last request.
func (t *Trace) Span() float64 { return t.span }

// HasRuntimes reports whether every request has a runtime.
func (t *Trace) HasRuntimes() bool { return t.summary.WithoutRuntime == 0 }

// HasTasks reports whether some request gives its own number of tasks.
func (t *Trace) HasTasks() bool { return t.summary.WithoutTasks < t.summary.Requests }

// HasNeeds reports whether the tasks of some request ask for cores, GPUs or memory.
func (t *Trace) HasNeeds() bool { return t.hasNeeds }

// HasGPUs reports whether those of some request ask for GPUs.
func (t *Trace) HasGPUs() bool { return t.hasGPUs }

// HasPriorities reports whether some request has one other than zero.
func (t *Trace) HasPriorities() bool { return t.hasPriorities }

// HasRequestedTimes reports whether some request says how long it will run.
func (t *Trace) HasRequestedTimes() bool { return t.hasRequestedTimes }

// Notes lists, as clauses, what was assumed in reading the file.
func (t *Trace) Notes() []string { return slices.Clone(t.notes) }

// Title says what kind of file it is, as in "a PBS accounting log".
func (t *Trace) Title() string { return t.source.title() }

// Units says how the arrivals and the runtimes were written.
func (t *Trace) Units() string { return t.units }

// MayBeSeries reports whether the rows are evenly spaced, and have values that were not read.
func (t *Trace) MayBeSeries() bool { return t.mayBeSeries }

// Open starts a replay. Any number may run at once.
func (t *Trace) Open() (*Reader, error) {
	r := &Reader{trace: t, timeline: t.timeline}
	if t.requests != nil {
		return r, nil
	}
	if err := r.openRows(); err != nil {
		return nil, err
	}
	if t.late != nil {
		r.sorted = &reorderer{size: t.heldBack, onLate: func(*Request) error { return nil }, read: r.nextRow}
	}
	return r, nil
}

func (t *Trace) checkUnchanged() error {
	info, err := textfile.Stat(t.files, string(t.source.spec.Path))
	if err == nil && (info.Size() != t.size || !info.ModTime().Equal(t.modified)) {
		return t.changed()
	}
	return err
}

func (t *Trace) changed() error {
	return fault.Invalidf("%s: the file changed while it was in use", t.source.spec.Path)
}

// Reader replays a trace in order of arrival.
type Reader struct {
	trace *Trace
	done  int64

	// These serve a trace that is not in memory. nextRow reads it in the order of its file. parser is nil for one that is spooled.
	nextRow  func(*Request) (bool, error)
	parser   *parser
	timeline timeline
	latest   float64
	sorted   *reorderer
	lateDone int
}

func (r *Reader) openRows() (err error) {
	if r.trace.spool != nil {
		r.nextRow = r.trace.spool.open()
		return nil
	}
	if err := r.trace.checkUnchanged(); err != nil {
		return err
	}
	r.nextRow = func(into *Request) (bool, error) { return r.timeline.next(r.parser, into) }
	r.parser, err = r.trace.source.open()
	return err
}

// Next fills in the next request, and reports whether there was one. It does not allocate.
func (r *Reader) Next(into *Request) (ok bool, err error) {
	if r.done == r.trace.summary.Requests {
		return false, nil
	}
	r.done++
	if r.nextRow != nil {
		return r.parseNext(into)
	}
	r.trace.requests.get(int(r.done-1), into)
	return true, nil
}

func (r *Reader) parseNext(into *Request) (ok bool, err error) {
	if r.sorted != nil {
		ok, err = r.mergeNext(into)
	} else {
		ok, err = r.nextRow(into)
	}
	switch {
	case err != nil:
	case !ok || into.Arrival < r.latest || into.Arrival > r.trace.span:
		err = r.trace.changed()
	case r.done == r.trace.summary.Requests && r.parser != nil:
		err = r.trace.checkUnchanged()
	}
	r.latest = into.Arrival
	return err == nil, err
}

// Close ends the replay.
func (r *Reader) Close() error {
	if r.parser == nil {
		return nil
	}
	return r.parser.rows.Close()
}
