package trace

import (
	"errors"
	"fmt"
	"io/fs"
	"math"
	"strings"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/data/textfile"
)

// capacity bounds what is held in memory.
type capacity struct {
	// heldBytes is where a trace is dropped from memory. It is then spooled if it can be, and else read from its file for each replay.
	heldBytes uintptr
	spools    bool
	// Such a replay sorts by holding back heldBack rows. unsortedRows is the most that may come later than that.
	heldBack, unsortedRows int
	// joinedRows is the most rows of a trace with bags, and the most tasks that keep a time of their own.
	joinedRows int
	// nameBytes bounds the index of the bags' names.
	nameBytes int
}

var defaultCapacity = capacity{heldBytes: 64 << 20, spools: true, heldBack: 1 << 16, unsortedRows: 10_000_000, joinedRows: 10_000_000, nameBytes: 256 << 20}

// Load reads and checks the whole file.
func Load(files fs.FS, spec v1alpha1.Trace) (*Trace, error) {
	return load(files, spec, Options{}, defaultCapacity)
}

// Options say what a trace is read for.
type Options struct {
	// Pulled makes a bag of each of Slurm's array jobs.
	Pulled bool
	// RequestedTimes reads a format's usual column of them.
	RequestedTimes bool
	// oneBag takes each job as a task, so that its arrival matters only for the order.
	oneBag bool
}

// LoadWith is Load with options.
func LoadWith(files fs.FS, spec v1alpha1.Trace, options Options) (*Trace, error) {
	return load(files, spec, options, defaultCapacity)
}

func load(files fs.FS, spec v1alpha1.Trace, options Options, room capacity) (*Trace, error) {
	info, err := textfile.Stat(files, string(spec.Path))
	if err != nil {
		return nil, err
	}
	t := &Trace{files: files, size: info.Size(), modified: info.ModTime(), timeline: newTimeline(spec)}
	if t.source, err = detect(files, *spec.DeepCopy(), options); err != nil {
		return nil, err
	}
	// Only an unsorted file needs more than one pass: to find its start, and that of its window.
	const maxPasses = 4
	for range maxPasses {
		found, err := t.scan(room)
		if err != nil {
			return nil, err
		}
		if found.bags {
			if found, err = t.joinBags(room); err != nil {
				return nil, err
			}
			return t.finish(found)
		}
		// Only whole seconds can be shifted without rounding.
		shifts := (t.requests != nil || t.spool != nil) && !found.fractions && t.timeline.scale == 1
		wasWrong := t.timeline.zero.wasWrong()
		if t.timeline.restart() && t.timeline.windowed || wasWrong && !shifts {
			continue
		}
		t.shift(found.earliest)
		if t.summary.Reordered > 0 && t.requests == nil {
			if err := t.holdLateRows(room); err != nil {
				return nil, err
			}
		}
		return t.finish(found)
	}
	return nil, t.changed()
}

// shift moves the requests that were kept to the clock of the earliest, where that was not the first in the file.
func (t *Trace) shift(earliest float64) {
	t.span -= earliest
	if t.spool != nil {
		t.spool.shift = earliest
	}
	for i := 0; earliest < 0 && t.requests != nil && i < t.requests.count; i++ {
		t.requests.blocks[i/blockRows].arrival[i%blockRows] -= earliest
	}
}

// Each calls visit for every request, in order of arrival.
func (t *Trace) Each(visit func(*Request)) (err error) {
	r, err := t.Open()
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, r.Close()) }()
	var request Request
	for {
		if ok, err := r.Next(&request); !ok {
			return err
		}
		visit(&request)
	}
}

func (t *Trace) finish(found findings) (*Trace, error) {
	if t.summary.Reordered > 0 {
		if err := t.putInOrder(); err != nil {
			return nil, err
		}
	}
	if err := errors.Join(t.checkUnchanged(), t.checkExtent(found), t.checkIsNoSeries()); err != nil {
		return nil, err
	}
	t.notes = append(t.notes, t.source.audit()...)
	return t, nil
}

// findings are what a pass learns beside the summary.
type findings struct {
	lastArrivalLine int
	// earliest is the least arrival, which is negative unless the first row has it.
	earliest  float64
	fractions bool
	// bags ends the pass: such a trace cannot be read row by row.
	bags bool
}

// scan reads the file once, and keeps its requests if it can.
func (t *Trace) scan(room capacity) (found findings, err error) {
	p, err := t.source.open()
	if err != nil {
		return found, err
	}
	defer func() { err = errors.Join(err, p.rows.Close()) }()

	t.begin(p)
	var request Request
	for {
		ok, err := t.timeline.next(p, &request)
		if found.bags = p.sawBag; found.bags {
			return found, err
		}
		if !ok {
			t.summary.Skipped, t.notes = p.skipped.list(), append(t.notes, p.notes...)
			t.units, t.start = p.describeUnits(), t.timeline.zero.earliest.Float()
			t.spool = t.spool.finish()
			return found, err
		}
		t.count(&request, p.rows.Line(), &found)
		t.keep(&request, room)
	}
}

func (t *Trace) keep(request *Request, room capacity) {
	if t.spool != nil {
		t.spool.add(request)
	}
	if t.requests == nil {
		return
	}
	t.requests.add(request)
	if t.requests.bytes <= room.heldBytes {
		return
	}
	if room.spools {
		t.spool = newSpool(t.requests)
	}
	t.requests = nil
}

// begin forgets any earlier pass.
func (t *Trace) begin(p *parser) {
	t.requests, t.span, t.outline, t.hasNeeds, t.hasGPUs, t.notes = &store{}, 0, Outline{}, false, false, nil
	t.spool.drop()
	t.unread, t.evenGaps, t.spool = p.unread, evenGaps{}, nil
	if p.Pulled && p.slurm != nil && !p.readsBags {
		t.notes = []string{"array jobs are not joined into bags, since that needs the column JobID"}
	}
	t.summary = v1alpha1.TraceSummary{Format: p.formatName(), Columns: p.describeColumns()}
}

// count adds a request to the summary.
func (t *Trace) count(request *Request, line int, found *findings) {
	t.summary.Requests++
	found.fractions = found.fractions || request.Arrival != math.Trunc(request.Arrival)
	t.outline.add(request)
	t.evenGaps.add(request.Arrival)
	if request.Tasks == 0 {
		t.summary.WithoutTasks++
	}
	if request.Runtime < 0 {
		t.summary.WithoutRuntime++
	}
	if request.Arrival >= t.span {
		t.span, found.lastArrivalLine = request.Arrival, line
	} else {
		t.summary.Reordered, found.earliest = t.summary.Reordered+1, min(found.earliest, request.Arrival)
	}
	t.hasNeeds, t.hasGPUs = t.hasNeeds || request.Needs != Needs{}, t.hasGPUs || request.Needs.GPUs > 0
	t.hasPriorities, t.hasRequestedTimes = t.hasPriorities || request.Priority != 0, t.hasRequestedTimes || request.Requested > 0
}

func (t *Trace) checkExtent(found findings) error {
	path := string(t.source.spec.Path)
	if t.span > maxSeconds {
		return textfile.Errorf(path, found.lastArrivalLine,
			"this request arrives %.4g seconds after the first, above the limit of %.0f; look for a stray time, and check %s and timeScale",
			t.span, maxSeconds, instantSetting)
	}
	if t.summary.Requests > 0 {
		return nil
	}
	var skipped []string
	for _, s := range t.summary.Skipped {
		skipped = append(skipped, fmt.Sprintf("%d %s from line %d", s.Rows, s.Reason, s.FirstLine))
	}
	if skipped == nil {
		return t.source.file.Errorf(t.source.layout, "no rows follow the header")
	}
	return fault.Invalidf("%s: every row was skipped: %s", path, strings.Join(skipped, ", "))
}
