// Package tasktimes reads the recorded times of the tasks of one bag.
package tasktimes

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"strings"
	"time"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/data/delimited"
	"emusim.io/emusim/internal/data/trace"
)

const (
	maxRows    = 10_000_000
	maxSeconds = 1e9
)

// Times is what a file gives.
type Times struct {
	// Seconds has those of each task, in the order of the bag. There is at least one, and none is negative.
	Seconds []float64
	// Column says where they stood and in what unit, and Notes what had to be assumed.
	Column string
	Notes  []string
	// Cores is the mean that a log gives a task, or zero, and CoresColumn is where. Unequal is set if tasks differ.
	Cores       int32
	CoresColumn string
	Unequal     bool
	// Bare is set for a list without a header.
	Bare bool
}

// Read reads a whole file.
func Read(files fs.FS, spec v1alpha1.TaskTimes) (Times, error) {
	return read(files, spec, maxRows)
}

// reader takes the times from the rows of a table or a list.
type reader struct {
	spec   v1alpha1.TaskTimes
	file   *delimited.File
	layout delimited.Layout
	// bare is set for a list that has no header.
	bare bool

	rows                    *delimited.Reader
	times, filter, bag, job delimited.Column
	unit                    time.Duration
	unitName                string
	firstBag                []byte
}

func read(files fs.FS, spec v1alpha1.TaskTimes, limit int) (times Times, err error) {
	log, err := trace.ReadTasks(files, spec, limit)
	if err != nil {
		return times, err
	} else if log != nil {
		return Times{
			Seconds: log.Seconds, Column: log.Column, Notes: log.Notes,
			Cores: log.Cores, CoresColumn: log.CoresColumn, Unequal: log.Unequal,
		}, nil
	}
	r := reader{spec: spec}
	if r.file, err = delimited.Inspect(files, string(spec.Path)); err != nil {
		return times, err
	}
	if err := r.findLayout(); err != nil {
		return times, err
	}
	if r.rows, err = r.file.Open(r.layout, delimited.Notation{DecimalMark: spec.DecimalMark}); err != nil {
		return times, err
	}
	defer func() { err = errors.Join(err, r.rows.Close()) }()

	if err := r.findColumns(); err != nil {
		return times, err
	}
	if times.Seconds, err = r.readAll(limit); err != nil {
		return Times{}, err
	}
	times.Column, times.Bare, times.Notes = r.rows.Heading(r.times)+" in "+r.unitName, r.bare, r.noteWidth()
	if strings.HasPrefix(r.layout.List(), "workflow.") {
		times.Notes = append(times.Notes, "the tasks are those of a workflow, and are taken as one bag in which none waits for its parents")
	}
	return times, nil
}

// noteWidth names a column that seems to give some tasks several cores.
func (r *reader) noteWidth() []string {
	for _, heading := range r.rows.Unused() {
		if trace.IsWidth(heading) && slices.ContainsFunc(r.file.FirstCells(r.layout, heading, 1000), func(cell string) bool { return cell != "1" }) {
			return []string{fmt.Sprintf("the column %.60q is not read; if a task keeps several cores busy, set resources.cores", heading)}
		}
	}
	return nil
}

func (r *reader) readAll(limit int) ([]float64, error) {
	var all []float64
	for rows := 0; ; rows++ {
		ok, err := r.rows.Next()
		switch {
		case err != nil:
			return nil, err
		case !ok && rows == 0:
			return nil, r.file.Errorf(r.layout, "no rows follow the header")
		case !ok && all == nil:
			return nil, fault.Invalidf("%s: no row has %.200q in the column %s; check filter.values",
				r.spec.Path, strings.Join(r.spec.Filter.Values, " or "), r.spec.Filter.Column)
		case !ok:
			return all, nil
		}
		if r.filter != delimited.Absent {
			if ok, err := r.rows.Passes(r.filter, r.spec.Filter.Values); err != nil {
				return nil, err
			} else if !ok {
				continue
			}
		}
		if len(all) == limit {
			return nil, r.rows.Errorf("taskTimes may have at most %d rows", limit)
		}
		if err := r.checkIsTask(len(all) == 0); err != nil {
			return nil, err
		}
		seconds, err := r.readTime()
		if err != nil {
			return nil, err
		}
		all = append(all, seconds)
	}
}

// checkIsTask refuses a row that may be something other than one more task of this bag.
func (r *reader) checkIsTask(first bool) error {
	if first {
		r.firstBag = bytes.Clone(r.rows.Cell(r.bag))
	}
	if !bytes.Equal(r.rows.Cell(r.bag), r.firstBag) {
		return fault.Advise(r.rows.CellErrorf(r.bag, "follows %.60q, but taskTimes gives one bag; set filter to the rows that belong to it", r.firstBag),
			fault.Set("filter.column", r.rows.Heading(r.bag)), fault.Set("filter.values", string(r.firstBag), string(r.rows.Cell(r.bag))))
	}
	if bytes.ContainsRune(r.rows.Cell(r.job), '.') {
		return r.rows.CellErrorf(r.job, "is a step, whose time is also in the row of its job; export with sacct -X")
	}
	return nil
}
