package churn

import (
	"cmp"
	"errors"
	"io/fs"
	"slices"
	"time"

	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/data/delimited"
	"emusim.io/emusim/internal/data/eventlog"
)

// traceHeadings are the columns of a table of arrivals. The first three are required.
var traceHeadings = []string{"arrival", "application", "lifetime", "load", "pauseAfter", "pauseDuration"}

func readRecord(files fs.FS, path string) (eventlog.Record, error) {
	file, err := files.Open(path)
	if err != nil {
		return eventlog.Record{}, fault.Invalidf("file %s cannot be read: %w", path, err)
	}
	defer func() { _ = file.Close() }()
	return eventlog.Decode(path, file)
}

// readTrace returns the arrivals in a record or a table, in order of time.
func (s *Scenario) readTrace(files fs.FS, path string) ([]eventlog.Event, error) {
	var arrivals []eventlog.Event
	record, err := readRecord(files, path)
	if errors.Is(err, eventlog.ErrOtherFormat) {
		arrivals, err = s.readTable(files, path)
	}
	if err != nil {
		return nil, err
	}
	for _, e := range record.Events {
		if e.Kind != eventlog.Arrive {
			continue
		} else if s.applications[e.Application] == nil {
			return nil, fault.Invalidf("%s: instance %s is of the application %q, which churn.applications lacks", path, e.Instance, e.Application)
		}
		arrivals = append(arrivals, eventlog.Event{Planned: e.Planned, Application: e.Application, Level: e.Level, Plan: e.Plan})
	}
	slices.SortStableFunc(arrivals, func(a, b eventlog.Event) int { return cmp.Compare(a.Planned, b.Planned) })
	if len(arrivals) == 0 || arrivals[0].Planned >= s.end {
		return nil, fault.Invalidf("%s has no arrival within churn.duration; arrivals are seconds from the scenario's start", path)
	}
	return arrivals, nil
}

func (s *Scenario) readTable(files fs.FS, path string) (arrivals []eventlog.Event, err error) {
	file, err := delimited.Inspect(files, path)
	if err != nil {
		return nil, err
	}
	layout, ok := file.FindHeader(func(heading string) bool { return delimited.Matches(heading, traceHeadings...) })
	if !ok || slices.ContainsFunc(traceHeadings[:3], func(heading string) bool { return !layout.Has(heading) }) {
		return nil, file.Unrecognized("found neither an event record nor a header with the columns arrival, application and lifetime")
	}
	rows, err := file.Open(layout, delimited.Notation{})
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, rows.Close()) }()
	columns := map[string]delimited.Column{}
	for _, heading := range traceHeadings {
		if columns[heading], err = rows.Column(heading); err != nil {
			return nil, err
		}
	}
	for {
		if ok, err := rows.Next(); !ok || err != nil {
			return arrivals, err
		}
		arrival, err := s.readRow(rows, columns)
		if err != nil {
			return nil, err
		}
		arrivals = append(arrivals, arrival)
	}
}

func (s *Scenario) readRow(rows *delimited.Reader, columns map[string]delimited.Column) (eventlog.Event, error) {
	e := eventlog.Event{Application: string(rows.Cell(columns["application"])), Level: 1}
	if s.applications[e.Application] == nil {
		return e, rows.CellErrorf(columns["application"], "is not in churn.applications")
	}
	for i, field := range []*float64{&e.Planned, nil, &e.Lifetime, &e.Level, &e.PauseAfter, &e.PauseDuration} {
		if field == nil {
			continue
		}
		column := columns[traceHeadings[i]]
		value, given, err := rows.Duration(column, time.Second)
		switch {
		case err != nil:
			return e, err
		case !given && i < 3:
			return e, rows.Errorf("%s is blank", traceHeadings[i])
		case value < 0:
			return e, rows.CellErrorf(column, "is negative")
		case given:
			*field = rounded(value)
		}
	}
	return e, nil
}
