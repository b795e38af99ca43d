// Package rateseries reads counts or rates of requests by interval, as Grafana and CloudWatch export them.
package rateseries

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"math"
	"regexp"
	"slices"
	"strings"
	"time"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/base/text"
	"emusim.io/emusim/internal/data/delimited"
	"emusim.io/emusim/internal/data/textfile"
)

const (
	maxRows, maxValue = 1_000_000, 1e15
	// latestSecond since 1970 is in the year 5138, so a larger time counts milliseconds, as Grafana's do.
	latestSecond = 1e11
	// earliestTimestamp is in 1973. A smaller time counts from some start.
	earliestTimestamp = 1e8
	// A gap of more than holeFactor times the usual one means that rows are missing.
	holeFactor = 1.5
	// fewestRising rows are needed to tell a running total from a load that grows.
	fewestRising = 20
)

var secondsPer = map[string]float64{"PerSecond": 1, "PerMinute": 60, "PerHour": 3600}

// Step is a length of time, and the requests that are expected in it.
type Step struct{ Seconds, Requests float64 }

type sample struct {
	at, value float64
	line      int
	blank     bool
	series    string
}

// Series is what a file gives.
type Series struct {
	// Steps are in order of time.
	Steps []Step
	Rows  int
	// BusiestLine is that of the largest value.
	BusiestLine int
	// Start is the first time in seconds since 1970, or zero without dates. Interval is the usual one between rows.
	Start, Interval float64
	// Columns says which were read, and Notes what had to be assumed.
	Columns string
	Notes   []string
}

// Read reads a whole file. Each row holds from its time until that of the next in its series, and several series are added up.
func Read(files fs.FS, spec v1alpha1.RateSeries) (*Series, error) {
	samples, columns, err := readSamples(files, spec)
	if err != nil {
		return nil, err
	}
	// CloudWatch lists its points in any order.
	slices.SortStableFunc(samples, func(a, b sample) int { return cmp.Compare(a.at, b.at) })
	byName := map[string][]sample{}
	for _, s := range samples {
		byName[s.series] = append(byName[s.series], s)
	}
	names := slices.Sorted(maps.Keys(byName))
	series := &Series{Rows: len(samples), Columns: columns}
	if series.Interval, err = commonInterval(names, byName, spec); err != nil {
		return nil, err
	}
	several := len(names) > 1
	if i := slices.IndexFunc(names, totalLabel.MatchString); several && i >= 0 {
		series.note(fmt.Sprintf("%s has %d series, and only %.80q is read, since it seems to hold the others", spec.Path, len(names), names[i]))
		names, samples = names[i:i+1], byName[names[i]]
	} else if several {
		series.note(fmt.Sprintf("%s has %d series, which are added up: %.200q", spec.Path, len(names), strings.Join(names, "; ")))
	}
	var all []placed
	for _, name := range names {
		all = append(all, placed{byName[name][0].at, series.stepsOf(byName[name], spec, len(names) > 1)})
	}
	series.Steps = sum(all)
	series.BusiestLine = slices.MaxFunc(samples, func(a, b sample) int { return cmp.Compare(a.value, b.value) }).line
	if samples[0].at >= earliestTimestamp {
		series.Start = samples[0].at
	}
	return series, nil
}

func (s *Series) note(text string) {
	const most = 8
	if len(s.Notes) < most && !slices.Contains(s.Notes, text) {
		s.Notes = append(s.Notes, text)
	}
}

var totalLabel = regexp.MustCompile(`(?i)^[^=]*=(total|all|sum)$`)

// commonInterval returns the shortest interval of any series, since one of rare events has rows only when they happen.
func commonInterval(names []string, byName map[string][]sample, spec v1alpha1.RateSeries) (float64, error) {
	usual := math.Inf(1)
	for _, name := range names {
		samples := byName[name]
		gaps := make([]float64, len(samples)-1)
		for i := range gaps {
			if gaps[i] = samples[i+1].at - samples[i].at; gaps[i] == 0 {
				return 0, textfile.Errorf(string(spec.Path), samples[i+1].line,
					"line %d has the same time; a file must hold one series or name each in a column series, with its times in UTC or with their zone",
					samples[i].line)
			}
		}
		if len(gaps) > 0 {
			usual = min(usual, interval(gaps))
		}
	}
	switch {
	case math.IsInf(usual, 1):
		return 0, fault.Invalidf("%s: too few rows to tell the interval between them", spec.Path)
	case usual < 1:
		return 0, fault.Invalidf("%s: its rows are under a second apart; if its times are a spreadsheet's count of days, save them as timestamps", spec.Path)
	}
	return usual, nil
}

// stepsOf takes the rows of one series, in order of time. One of several has no requests where it has no rows.
func (s *Series) stepsOf(samples []sample, spec v1alpha1.RateSeries, isPart bool) (steps []Step) {
	usual, holes := s.Interval, delimited.Tally{}
	per, isRate := secondsPer[spec.Unit]
	holdsRate := isRate && !isPart
	for i := range samples {
		gap := usual
		if i+1 < len(samples) {
			gap = samples[i+1].at - samples[i].at
		}
		if samples[i].blank && holdsRate && i > 0 {
			samples[i].value = samples[i-1].value
		}
		step := Step{gap, samples[i].value}
		isHole := gap > holeFactor*usual
		if isHole && !holdsRate {
			step.Seconds = usual
		}
		if isRate {
			step.Requests = step.Requests * step.Seconds / per
		}
		steps = append(steps, step)
		if step.Seconds < gap {
			steps = append(steps, Step{gap - usual, 0})
		}
		if isHole || samples[i].blank {
			holes.Add(samples[i].line)
		}
	}
	if holes.Count > 0 {
		s.note(fmt.Sprintf("%s has rows %g s apart, and lacks values in %s (from line %d), where %s", spec.Path, usual, text.Several(holes.Count, "place"),
			holes.FirstLine, map[bool]string{true: "the previous rate is used", false: "no request is taken to arrive"}[holdsRate]))
	}
	if len(samples) >= fewestRising && samples[0].value < samples[len(samples)-1].value &&
		slices.IsSortedFunc(samples, func(a, b sample) int { return cmp.Compare(a.value, b.value) }) {
		s.note(fmt.Sprintf("the values of %s never fall; if they are a running total, export its increase in each interval", spec.Path))
	}
	return steps
}

var number = regexp.MustCompile(`^[\d.]`)

// interval is the usual gap or, where most rows are left out, the shortest that the others are multiples of.
func interval(gaps []float64) float64 {
	const rareShare, slack = 50, 0.01
	sorted := slices.Sorted(slices.Values(gaps))
	shortest := sorted[len(sorted)/rareShare]
	if slices.ContainsFunc(sorted, func(gap float64) bool { return math.Abs(math.Remainder(gap/shortest, 1)) > slack }) {
		return sorted[(len(sorted)-1)/2]
	}
	return shortest
}

var unitKeys = []struct {
	unit string
	key  *regexp.Regexp
}{
	{"PerMinute", regexp.MustCompile(`(?i)per.?min|/ ?min|\brpm\b`)}, {"PerHour", regexp.MustCompile(`(?i)per.?hour|/ ?h\b`)},
	{"PerSecond", regexp.MustCompile(`(?i)per.?sec|/ ?s(ec)?\b|\b[rqt]ps\b|rate\([^*]*$`)},
}

// unitIn returns the unit that a heading spells out, or "".
func unitIn(heading string) string {
	for _, candidate := range unitKeys {
		if candidate.key.MatchString(heading) {
			return candidate.unit
		}
	}
	return ""
}

// checkUnit refuses a missing unit, or one that the heading of the values contradicts.
func checkUnit(spec v1alpha1.RateSeries, heading string) error {
	all, written := []string{"Count", "PerSecond", "PerMinute", "PerHour"}, unitIn(heading)
	switch {
	case written != "" && written != spec.Unit:
		return fault.Advise(fault.Invalidf("%s: the heading %.80q says that the values are %s; set unit to that, or rename the column", spec.Path, heading, written), fault.Set("unit", written))
	case !slices.Contains(all, spec.Unit):
		return fault.Advise(fault.Invalidf("%s: a series does not say whether its values are counts or rates; set unit to one of %s", spec.Path, strings.Join(all, ", ")), fault.Set("unit", all...))
	}
	return nil
}

func isTime(heading string) bool {
	return delimited.Matches(heading, "time", "timestamp", "datetime", "date", "time utc", "timestamp utc", "seconds")
}

func readSamples(files fs.FS, spec v1alpha1.RateSeries) (samples []sample, columns string, err error) {
	file, err := delimited.Inspect(files, string(spec.Path))
	if err != nil {
		return nil, "", err
	}
	layout, isTimes, ok := file.FindSeries(isTime, isTime)
	if !ok {
		return nil, "", file.Unrecognized("found no header with the column time or timestamp")
	}
	rows, err := file.Open(layout, delimited.Notation{DecimalMark: spec.DecimalMark, DateOrder: spec.DateOrder})
	if err != nil {
		return nil, "", err
	}
	defer func() { err = errors.Join(err, rows.Close()) }()
	times, err := rows.ColumnFunc(isTimes)
	if err != nil {
		return nil, "", err
	}
	name := string(spec.Column)
	labels, err := findLabels(rows, name)
	if err != nil {
		return nil, "", err
	}
	if others := rows.Unused(); name == "" && len(others) != 1 {
		err := file.Errorf(layout, "name the column with the requests under column; the file has %s", layout.ListHeadings())
		others = slices.DeleteFunc(others, func(heading string) bool {
			return !number.MatchString(strings.Join(file.FirstCells(layout, heading, 1), ""))
		})
		if i := slices.Index(others, "Sum"); i > 0 { // CloudWatch's count of requests
			others[0], others[i] = others[i], others[0]
		}
		return nil, "", fault.Advise(err, fault.Set("column", others...))
	} else if name == "" {
		name = others[0]
	}
	if units := file.FirstCells(layout, "Unit", 1); units != nil && !strings.HasPrefix(units[0], "Count") {
		return nil, "", file.Errorf(layout, "the values are in %.40q, and so are not requests", units[0])
	}
	values, err := rows.NamedColumn(name, "column")
	if err == nil {
		err = checkUnit(spec, rows.Heading(values))
	}
	if spec.Unit == "Count" {
		rows.HoldsCounts(values)
	}
	for err == nil {
		var more bool
		if more, err = rows.Next(); !more || err != nil {
			break
		} else if len(samples) == maxRows {
			return nil, "", rows.Errorf("a series may have up to %d rows", maxRows)
		}
		if samples, err = appendRow(samples, rows, times, values); err == nil {
			samples[len(samples)-1].series = seriesName(rows, labels)
		}
	}
	return samples, fmt.Sprintf("time=%s, values=%s", rows.Heading(times), name), err
}

// findLabels returns the columns that say which series a row belongs to.
func findLabels(rows *delimited.Reader, values string) (labels []delimited.Column, _ error) {
	for _, heading := range rows.Unused() {
		if delimited.Matches(heading, values) || len(rows.Unused()) == 1 ||
			!delimited.Matches(heading, "series", "metric", "name", "label", "instance", "host", "pod", "job", "service", "region", "queue") {
			continue
		}
		column, err := rows.NamedColumn(heading, "")
		if err != nil {
			return nil, err
		}
		rows.HoldsNames(column)
		labels, rows.KeepsTotals = append(labels, column), rows.KeepsTotals || column == 0
	}
	return labels, nil
}

func seriesName(rows *delimited.Reader, labels []delimited.Column) string {
	var parts []string
	for _, label := range labels {
		parts = append(parts, rows.Heading(label)+"="+string(rows.Cell(label)))
	}
	return strings.Join(parts, ", ")
}

func appendRow(samples []sample, rows *delimited.Reader, times, values delimited.Column) ([]sample, error) {
	at, hasTime, err := rows.Instant(times, time.Second)
	value, hasValue, valueErr := rows.Float(values)
	if valueErr != nil && number.Match(rows.Cell(values)) {
		valueErr = fault.Invalidf("%w; in Grafana, export with \"Formatted data\" off", valueErr)
	}
	switch err = cmp.Or(err, valueErr); {
	case err != nil:
		return nil, err
	case !hasTime:
		return nil, rows.CellErrorf(times, "is blank")
	case value < 0:
		return nil, rows.CellErrorf(values, "is negative")
	case value > maxValue:
		return nil, rows.CellErrorf(values, "is above the limit of %g", maxValue)
	case at.Float() > 1000*latestSecond:
		return nil, rows.CellErrorf(times, "is too large for seconds or milliseconds")
	case rows.TimesLackDates() && len(samples) > 0 && at.Float() < samples[len(samples)-1].at:
		return nil, rows.CellErrorf(times, "is before the row above, and may be on the next day; add dates")
	case at.Float() > latestSecond:
		return append(samples, sample{at: at.Float() / 1000, value: value, line: rows.Line(), blank: !hasValue}), nil
	}
	return append(samples, sample{at: at.Float(), value: value, line: rows.Line(), blank: !hasValue}), nil
}
