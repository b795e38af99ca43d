// Package tasktimes reads the recorded times of the tasks of one bag.
package tasktimes

import (
	"bytes"
	"errors"
	"io/fs"
	"strings"
	"time"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/data/delimited"
)

const (
	maxRows    = 10_000_000
	maxSeconds = 1e9
)

// Read returns the seconds of each task, in the order of the file. There is at least one, and none is negative.
func Read(files fs.FS, spec v1alpha1.TaskTimes) (seconds []float64, err error) {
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
	firstBag                []byte
}

func read(files fs.FS, spec v1alpha1.TaskTimes, limit int) (_ []float64, err error) {
	r := reader{spec: spec}
	if r.file, err = delimited.Inspect(files, string(spec.Path)); err != nil {
		return nil, err
	}
	if err := r.findLayout(); err != nil {
		return nil, err
	}
	if r.rows, err = r.file.Open(r.layout, delimited.Notation{DecimalMark: spec.DecimalMark}); err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, r.rows.Close()) }()

	if err := r.findColumns(); err != nil {
		return nil, err
	}
	return r.readAll(limit)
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
		return r.rows.CellErrorf(r.bag, "follows %.60q, but taskTimes gives one bag; set filter to the rows that belong to it", r.firstBag)
	}
	if bytes.ContainsRune(r.rows.Cell(r.job), '.') {
		return r.rows.CellErrorf(r.job, "is a step, whose time is also in the row of its job; export with sacct -X")
	}
	return nil
}
