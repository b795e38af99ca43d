package trace

import (
	"bytes"
	"cmp"
	"errors"
	"io/fs"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/data/delimited"
)

// Tasks is a log whose jobs are taken as the tasks of one bag.
type Tasks struct {
	// Seconds are in the order in which the tasks were handed out, since a bag that ends on its long tasks takes longer.
	Seconds []float64
	// Cores are those of a task, on average over the time that the tasks ran, and CoresColumn says where they stood.
	Cores       int32
	CoresColumn string
	// Unequal is set if tasks differ in their cores.
	Unequal bool
	// Column says where the times stood.
	Column string
	Notes  []string
}

// ReadTasks reads up to limit tasks from the log of a known program. It returns nil for any other file.
func ReadTasks(files fs.FS, spec v1alpha1.TaskTimes, limit int) (_ *Tasks, err error) {
	s, err := detect(files, v1alpha1.Trace{Path: spec.Path, Filter: spec.Filter, DecimalMark: spec.DecimalMark}, Options{oneBag: true})
	if err != nil || !s.format.listsTasks() {
		return nil, nil // the reader of plain tables says what is wrong with it
	}
	if spec.Column != "" {
		s.spec.Columns = &v1alpha1.TraceColumns{Runtime: spec.Column}
	}
	if spec.Unit != "" {
		s.spec.Units = &v1alpha1.TraceUnits{Duration: spec.Unit}
	}
	p, err := s.open()
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, p.rows.Close()) }()
	log, err := p.openTaskLog()
	if err != nil {
		return nil, err
	}
	if err := log.readAll(limit); err != nil {
		return nil, err
	}
	return log.finish(), nil
}

// listsTasks is false for the formats whose rows may stand for many tasks each.
func (f *format) listsTasks() bool {
	return !slices.Contains([]*format{csvFormat, picsFormat, alibabaFormat, kubernetesFormat}, f)
}

type taskLog struct {
	*parser
	Tasks
	// number is the task's place in the bag. One of exit, signal and status tells of a failure.
	number, exit, signal, status, process delimited.Column

	places       []place
	failed       delimited.Tally
	firstProcess []byte
	mixed        bool
	coreSeconds  float64
}

// place orders the tasks: by the log's own numbers, or else by arrival and then by the index in an array.
type place struct {
	at      float64
	number  int64
	seconds float64
}

func (p *parser) openTaskLog() (_ *taskLog, err error) {
	find := func(names ...string) delimited.Column {
		column, columnErr := p.firstColumn(names)
		err = errors.Join(err, columnErr)
		p.rows.HoldsNames(column)
		return column
	}
	log := &taskLog{
		parser: p, number: find(p.format.number), exit: find("Exitval", "exit_status"), signal: find("Signal"),
		status: find("status", "State", "executionStatus"), process: find(p.format.stage),
	}
	if p.format == nextflowFormat {
		log.process = find("process", "name")
	}
	return log, err
}

func (l *taskLog) readAll(limit int) error {
	var request Request
	for {
		more, err := l.rows.Next()
		if err != nil {
			return err
		}
		if !more {
			break
		}
		outcome, err := l.parseRow(&request)
		switch {
		case err != nil:
			return err
		case outcome == used && len(l.places) == limit:
			return l.rows.Errorf("taskTimes may have at most %d rows", limit)
		case outcome == used && request.Runtime >= 0:
			err = l.add(&request)
		case outcome == used, outcome.mayBeTask() && outcome != filteredOut:
			err = l.rows.Errorf("this task did not run to its end, or gives no time; remove the row, or set a filter that leaves it out")
		}
		if err != nil {
			return err
		}
	}
	if l.places == nil {
		return fault.Invalidf("%s: no row is a task, or none passes the filter", l.spec.Path)
	}
	return nil
}

func (l *taskLog) add(request *Request) error {
	isSet := func(column delimited.Column) bool { return !l.rows.Blank(column) && !l.rows.Is(column, "0") }
	if isSet(l.exit) || isSet(l.signal) || l.rows.Is(l.status, "FAILED", "ABORTED", "TIMEOUT", "OUT_OF_MEMORY", "RetryableFailure") {
		l.failed.Add(l.rows.Line())
	}
	process, _, _ := bytes.Cut(l.rows.Cell(l.process), []byte(" (")) // a name is the process and a tag
	cores := max(request.Tasks, 1)
	if l.places == nil {
		l.firstProcess, l.Cores = bytes.Clone(process), cores
	}
	l.mixed = l.mixed || !bytes.Equal(process, l.firstProcess)
	l.Unequal, l.coreSeconds = l.Unequal || cores != l.Cores, l.coreSeconds+float64(cores)*request.Runtime
	number, numbered, err := l.rows.Int(l.number)
	next := place{number: number, seconds: request.Runtime}
	if !numbered {
		next.at = l.at.Float()
	}
	if l.slurm != nil {
		_, index, _ := l.slurm.element()
		next.number = int64(index)
	}
	l.places = append(l.places, next)
	return err
}

func (l *taskLog) finish() *Tasks {
	slices.SortStableFunc(l.places, func(a, b place) int { return cmp.Or(cmp.Compare(a.at, b.at), cmp.Compare(a.number, b.number)) })
	for _, task := range l.places {
		l.Seconds = append(l.Seconds, task.seconds)
	}
	if seconds := floats.Sum(l.Seconds); seconds > 0 {
		l.Cores = int32(math.Round(l.coreSeconds / seconds))
	}
	if l.failed.Count > 0 {
		l.note("%d of the tasks failed (from line %d), and count with the time that they took; set a filter to leave them out",
			l.failed.Count, l.failed.FirstLine)
	}
	if l.mixed && l.format != nextflowFormat {
		l.note("the tasks are of several stages, and are taken as one bag in which none waits for another; set a filter on %q to keep one", l.format.stage)
	} else if l.mixed {
		l.note("the tasks are of several processes, and are taken as one bag in which none waits for another; " +
			"add process to Nextflow's trace.fields, and set a filter on it to keep one")
	}
	l.CoresColumn = "the log's settings"
	if l.has(tasks) {
		l.CoresColumn = l.rows.Heading(l.fields[tasks].column)
	}
	if l.has(runtime) {
		l.Column = l.rows.Heading(l.fields[runtime].column) + " in " + cmp.Or(l.fields[runtime].unitName, "s")
	} else {
		l.Column = "from the start to " + l.rows.Heading(l.fields[end].column)
	}
	l.Column += l.runtimeRule
	l.Notes = slices.Concat(l.notes, l.audit())
	return &l.Tasks
}
