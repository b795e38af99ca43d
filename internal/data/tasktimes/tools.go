package tasktimes

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"slices"

	"emusim.io/emusim/internal/data/delimited"
	"emusim.io/emusim/internal/data/nextflow"
)

// toolLog is what GNU parallel's joblog and Nextflow's trace add to a table of times. Both list a task when it ends.
type toolLog struct {
	// number is the task's place in the bag. One of exit and status tells of a failure.
	number, exit, signal, status, process delimited.Column

	numbers      []int64
	failed       delimited.Tally
	firstProcess []byte
	mixed        bool
}

func (r *reader) findToolLog() (err error) {
	find := func(names ...string) delimited.Column {
		for _, name := range names {
			column, columnErr := r.rows.Column(name)
			if err = errors.Join(err, columnErr); column != delimited.Absent {
				r.rows.HoldsNames(column)
				return column
			}
		}
		return delimited.Absent
	}
	switch none := delimited.Absent; {
	case r.layout.Has("Seq") && r.layout.Has("JobRuntime"):
		r.log = &toolLog{number: find("Seq"), exit: find("Exitval"), signal: find("Signal"), status: none, process: none}
	case nextflow.IsTrace(r.layout):
		r.log = &toolLog{number: find("task_id"), exit: none, signal: none, status: find("status"), process: find("process", "name")}
	}
	return err
}

func (l *toolLog) add(rows *delimited.Reader) error {
	isSet := func(column delimited.Column) bool { return !rows.Blank(column) && !rows.Is(column, "0") }
	if isSet(l.exit) || isSet(l.signal) || rows.Is(l.status, "FAILED", "ABORTED") {
		l.failed.Add(rows.Line())
	}
	process, _, _ := bytes.Cut(rows.Cell(l.process), []byte(" (")) // a name is the process and a tag
	if l.numbers == nil {
		l.firstProcess = bytes.Clone(process)
	}
	l.mixed = l.mixed || !bytes.Equal(process, l.firstProcess)
	number, _, err := rows.Int(l.number)
	l.numbers = append(l.numbers, number)
	return err
}

// finish puts the times in the order in which the tasks were started, since a bag that ends on its long tasks takes longer.
func (l *toolLog) finish(times *Times) {
	order := make([]int32, len(l.numbers))
	for i := range order {
		order[i] = int32(i)
	}
	slices.SortStableFunc(order, func(a, b int32) int { return cmp.Compare(l.numbers[a], l.numbers[b]) })
	sorted := make([]float64, len(order))
	for i, row := range order {
		sorted[i] = times.Seconds[row]
	}
	if times.Seconds = sorted; l.failed.Count > 0 {
		times.Notes = append(times.Notes, fmt.Sprintf("%d of the tasks failed (from line %d), and count with the time that they took; set a filter to leave them out",
			l.failed.Count, l.failed.FirstLine))
	}
	if l.mixed {
		times.Notes = append(times.Notes, "the tasks are of several processes, and are taken as one bag in which none waits for another; "+
			"add process to Nextflow's trace.fields, and set a filter on it to keep one")
	}
}
