package trace

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/data/delimited"
)

// note records an assumption that changes the answer.
func (p *parser) note(format string, args ...any) {
	text := format // many rows may say the same
	if args != nil {
		text = fmt.Sprintf(format, args...)
	}
	const most = 16
	if len(p.notes) < most && !slices.Contains(p.notes, text) {
		p.notes = append(p.notes, text)
	}
}

var (
	widthKey = regexp.MustCompile(`^(n|num|numberof|req|request|requested|alloc|allocated|total)?` +
		`(procs|v?cpus|cores|threads|slots|ranks|nodes)(req|requested|allocated|used)?$|^(v?cpu|core|thread|node)(count|request|milli)$|^width$`)
	summedTimeKey = regexp.MustCompile(`cputime|totalcpu|(cpu|core)(seconds|hours)`)
	countKey      = regexp.MustCompile(`^(value|sum|total|rate|rps|qps|hits|calls|jobs|events|n)$|count$|^(num|total)?(requests|invocations|arrivals)`)
)

// IsWidth reports whether a heading suggests the processors of a job.
func IsWidth(heading string) bool { return widthKey.MatchString(delimited.Key(heading)) }

// noteAssumptions says what the columns that were found leave open.
func (p *parser) noteAssumptions() {
	if others := p.layout.OtherLists; len(others) > 0 {
		p.note("only the list %.60q is read, and not %.200s; set list to choose", p.layout.List(), strings.Join(others, ", "))
	}
	if p.has(runtime) && p.has(tasks) && summedTimeKey.MatchString(delimited.Key(p.rows.Heading(p.fields[runtime].column))) {
		p.note("%.60q seems to add up the time of all a job's processors, and each of its tasks is given the whole; map the time that the job ran",
			p.rows.Heading(p.fields[runtime].column))
	}
	if p.format != csvFormat {
		return
	}
	// An empty mapping says that the other columns are left out on purpose.
	deliberate := p.spec.Columns != nil && *p.spec.Columns == v1alpha1.TraceColumns{}
	for _, heading := range p.rows.Unused() {
		switch key := delimited.Key(heading); {
		case deliberate:
		case !p.has(tasks) && !p.has(bag) && !p.has(cores) && (lookalikes[tasks].MatchString(key) || widthKey.MatchString(key)) && p.holdsNumbers(heading):
			p.note("the column %.60q is not read, so each row has the source's number of tasks, or 1 by default; if it counts a row's tasks, set columns.tasks", heading)
		case !p.has(runtime) && !p.has(end) && lookalikes[runtime].MatchString(key):
			p.note("the column %.60q is not read, so the rows have no runtime of their own; if it gives one, map it under columns", heading)
		}
	}
	if instant := p.fields[arrival].unitName; p.has(runtime) && p.fields[runtime].unitName == "" && instant != "" && instant != "s" && instant != "d" {
		p.note("the arrivals are in %s, and plain numbers in %.60q are taken as seconds; set units.duration to confirm or change that", instant, p.rows.Heading(p.fields[runtime].column))
	}
	if !deliberate && !p.has(tasks) && !p.has(runtime) && !p.has(end) {
		p.unread = p.rows.Unused()
	}
}

func (p *parser) holdsNumbers(heading string) bool {
	return slices.ContainsFunc(p.file.FirstCells(p.layout, heading, 20), isNumeric)
}

// SeriesError refuses a file whose rows look like the counts of intervals.
type SeriesError struct{ error }

func (e SeriesError) Unwrap() error { return e.error }

// checkIsNoSeries looks for a table of counts in intervals, whose rows would each pass for one request. It shows in times that lie on a grid.
func (t *Trace) checkIsNoSeries() error {
	const advice = "if each row counts the requests of an interval, name the file under rate.series and not under trace"
	// An export may leave out the minutes in which nothing came.
	gaps := t.outline.Instants - 1
	sparse := !t.evenGaps.offMinute && t.outline.Instants == t.summary.Requests && t.Outline().Start > 0
	if len(t.unread) == 0 || gaps < 2 || 5*t.evenGaps.count < 4*(gaps-1) && !sparse {
		return nil
	}
	if i := slices.IndexFunc(t.unread, func(heading string) bool { return countKey.MatchString(delimited.Key(heading)) }); i >= 0 {
		return SeriesError{t.source.file.Errorf(t.source.layout, "the times are evenly spaced or on whole minutes, and %.60q looks like a count; %s. If each is one request, "+
			"rename the time column to arrival and set columns: {}", t.unread[i], advice)}
	}
	t.mayBeSeries = true
	t.notes = append(t.notes, "the times are evenly spaced or on whole minutes, and each row is taken as one request; "+advice)
	return nil
}

// evenGaps counts the gaps between instants that are as long as the one before.
type evenGaps struct {
	count     int64
	last, gap float64
	// offMinute is set once an instant is not whole minutes after the first.
	offMinute bool
}

func (e *evenGaps) add(arrival float64) {
	if gap := arrival - e.last; gap > 0 {
		if gap > 0.99*e.gap && gap < 1.01*e.gap {
			e.count++
		}
		e.last, e.gap, e.offMinute = arrival, gap, e.offMinute || math.Mod(arrival, 60) != 0
	}
}
