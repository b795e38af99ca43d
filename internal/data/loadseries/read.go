package loadseries

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"path"
	"slices"
	"time"

	"gonum.org/v1/gonum/floats"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/base/text"
	"emusim.io/emusim/internal/data/delimited"
)

const (
	maxSamples = 10_000_000
	// planetLabInterval is the time between the lines of a file of bare percentages.
	planetLabInterval = 5 * time.Minute
	// Monitors count the hypervisor's time too, so loads up to maxOvershoot are cut to 1. More is a mistake of unit.
	maxOvershoot = 1.25
	// A gap of more than holeFactor times the usual one means that samples are missing.
	holeFactor = 3
	// fewestGaps are needed to tell which is usual.
	fewestGaps = 8
	// latestSecond since 1970 is in the year 5138.
	latestSecond = 1e11
	// A spreadsheet counts days from 1900, so these are 1954 and 2119.
	firstSerialDay, lastSerialDay = 20_000, 80_000
)

type reader struct {
	rows       *delimited.Reader
	time, load delimited.Column
	unit       time.Duration
	isTime     func(heading string) bool
	// anyOrder is set for JSON, whose points CloudWatch does not sort.
	anyOrder bool
	// full is the value of a cell at full load.
	full float64
	// stated is set where the spec gives that, and assumed where nothing does.
	stated, assumed bool
	interval        float64
	first           delimited.Decimal
	// times are seconds from the first sample.
	times, loads []float64
	blanks       delimited.Tally
}

// Read reads a recorded series. Each sample holds until the next, and the last for the usual gap.
func Read(files fs.FS, spec v1alpha1.LoadSeries) (_ *Series, err error) {
	file, err := delimited.Inspect(files, path.Clean(string(spec.Path)))
	if err != nil {
		return nil, err
	}
	layout, isTimes, bare, err := findLayout(file, spec)
	if err != nil {
		return nil, err
	}
	r := &reader{isTime: isTimes, anyOrder: file.HoldsRecords(), time: delimited.Absent, full: 1, interval: spec.Interval.Value().Seconds()}
	if r.rows, err = file.Open(layout, delimited.Notation{DecimalMark: spec.DecimalMark, DateOrder: spec.DateOrder}); err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, r.rows.Close()) }()
	if bare && spec.Interval == "" {
		r.interval = planetLabInterval.Seconds()
	}
	if err := r.findColumns(file, layout, spec, bare); err != nil {
		return nil, err
	}
	for {
		more, err := r.rows.Next()
		if err != nil {
			return nil, err
		} else if !more {
			return r.series(spec.Path, bare)
		}
		if err := r.readRow(); err != nil {
			return nil, err
		}
	}
}

func (r *reader) findColumns(file *delimited.File, layout delimited.Layout, spec v1alpha1.LoadSeries, bare bool) (err error) {
	if r.load, err = r.rows.ColumnFunc(loadColumn(spec)); err != nil {
		return err
	}
	if r.time, err = r.rows.ColumnFunc(r.isTime); err != nil {
		return err
	}
	switch timed := r.time != delimited.Absent; {
	case r.load == delimited.Absent:
		return fault.Advise(file.Errorf(layout, "no column is named %q; name the one with the CPU load under column", cmp.Or(spec.Column, "load")), fault.Set("column", r.rows.Unused()...))
	case timed && spec.Interval != "":
		return file.Errorf(layout, "the file has times of its own; leave interval out")
	case !timed && r.interval == 0:
		return file.Errorf(layout, "no column is named time; add one, or set an interval above zero")
	case timed:
		r.unit = unitOf(layout, r.rows.Heading(r.time))
	}
	heading := r.rows.Heading(r.load)
	if slices.Contains(file.FirstCells(layout, "Unit", 1), "Percent") {
		heading += " in Percent"
	}
	switch r.stated = spec.Unit != ""; {
	case spec.Unit == "Share" && !bare && isPercent(heading):
		return file.Errorf(layout, "the heading %.60q says percent, but unit says Share; change one", heading)
	case spec.Unit == "Percent", !r.stated && (bare || isPercent(heading)):
		r.full = 100
	default:
		r.assumed = !r.stated && !delimited.Matches(heading, "load", "cpuLoad")
	}
	return nil
}

func (r *reader) readRow() error {
	load, percent, ok, err := r.rows.FloatOrPercent(r.load)
	if percent && !r.stated && len(r.loads) == 0 {
		r.full, r.assumed = 100, false
	}
	switch {
	case err != nil:
		return err
	case percent && r.full == 1:
		return r.rows.CellErrorf(r.load, "is a percentage, among loads that are shares; write all in one way")
	case !ok && r.time != delimited.Absent:
		r.blanks.Add(r.rows.Line())
		return nil
	case !ok:
		return r.rows.CellErrorf(r.load, "is blank, in a file without times")
	case load < 0 || load > maxOvershoot*r.full:
		return fault.Advise(r.rows.CellErrorf(r.load, "is not from 0 to %g; a load is a share of all the VM's cores, and for percentages set unit: Percent", r.full),
			fault.Set("unit", "Percent"))
	case len(r.loads) == maxSamples:
		return r.rows.Errorf("a series may have up to %d samples", maxSamples)
	}
	at, err := r.readTime()
	r.times, r.loads = append(r.times, at), append(r.loads, min(load/r.full, 1))
	return err
}

func (r *reader) readTime() (float64, error) {
	if r.time == delimited.Absent {
		return float64(len(r.times)) * r.interval, nil
	}
	instant, ok, err := r.rows.Instant(r.time, r.unit)
	switch {
	case err != nil:
		return 0, err
	case !ok:
		return 0, r.rows.CellErrorf(r.time, "is blank")
	case len(r.times) == 0 && instant.Float() > latestSecond:
		// As seconds, it would be after the year 5000. Grafana writes milliseconds, as do some files of Bitbrains.
		if r.unit == time.Second {
			r.unit = time.Millisecond
			return r.readTime()
		}
		return 0, r.rows.CellErrorf(r.time, "is too large for seconds or milliseconds")
	case len(r.times) == 0:
		r.first = instant
		return 0, nil
	}
	at := instant.Sub(r.first).Float()
	if at <= r.times[len(r.times)-1] && !r.anyOrder {
		return 0, r.rows.CellErrorf(r.time, "is not after the row before; a file must hold one VM, in order of time")
	}
	return at, nil
}

// sort puts the samples in order, from time zero, and reports whether their times all differ.
func (r *reader) sort() bool {
	order, loads := make([]int, len(r.times)), slices.Clone(r.loads)
	floats.ArgsortStable(r.times, order)
	floats.AddConst(-r.times[0], r.times)
	for i, row := range order {
		r.loads[i] = loads[row]
	}
	return len(slices.Compact(slices.Clone(r.times))) == len(r.times)
}

func (r *reader) series(name v1alpha1.Path, bare bool) (*Series, error) {
	if len(r.times) == 0 || len(r.times) == 1 && r.interval == 0 {
		return nil, fault.Invalidf("%s: too few samples to tell the interval between them", name)
	}
	if r.anyOrder && !r.sort() {
		return nil, fault.Invalidf("%s: two samples have the same time; a file must hold only one VM", name)
	}
	s := &Series{Rows: len(r.times), InPercent: r.full == 100}
	if !bare {
		s.Column = r.rows.Heading(r.load)
	}
	gaps := make([]float64, len(r.times)-1)
	for i := range gaps {
		gaps[i] = r.times[i+1] - r.times[i]
		s.add(r.times[i+1], r.loads[i])
	}
	usual := r.interval
	if slices.Sort(gaps); usual == 0 {
		usual = gaps[(len(gaps)-1)/2]
	}
	if first := r.first.Float(); r.rows.TimesAreNumbers() && usual < 1 && first > firstSerialDay && first < lastSerialDay {
		return nil, fault.Invalidf("%s: its times look like a spreadsheet's count of days; save them as timestamps, or as seconds from zero", name)
	}
	s.add(r.times[len(gaps)]+usual, r.loads[len(gaps)])

	warn := func(format string, args ...any) {
		s.Warnings = append(s.Warnings, string(name)+" "+fmt.Sprintf(format, args...))
	}
	if r.blanks.Count > 0 {
		warn("has %s without a load (from line %d), where the previous load is used", text.Several(r.blanks.Count, "row"), r.blanks.FirstLine)
	} else if len(gaps) >= fewestGaps && gaps[len(gaps)-1] > holeFactor*usual {
		warn("has gaps of up to %g s between samples that are mostly %g s apart; the previous load is used in the gaps", gaps[len(gaps)-1], usual)
	}
	if r.assumed {
		warn("does not give the unit of its loads, which are taken as shares from 0 to 1; set unit to Share, or to Percent")
	}
	if peak := slices.Max(r.loads); bare && !r.stated && peak > 0 && peak <= 0.01 {
		warn("has no header and so is read as percentages, none above 1%%; set unit to Share if they are shares")
	}
	return s, nil
}
