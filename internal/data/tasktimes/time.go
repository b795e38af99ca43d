package tasktimes

import (
	"bytes"
	"regexp"
	"time"

	"emusim.io/emusim/internal/data/delimited"
)

var (
	// compound matches a duration of several parts, such as 1h 30m or the 1m2.500s of a shell's time.
	compound = regexp.MustCompile(`^\d+[dhms] ?\d`)
	// spaced matches 1 500, which is one number with thousands or the two cells of a table.
	spaced = regexp.MustCompile(`\d +\d`)
)

func (r *reader) readTime() (float64, error) {
	if r.bare {
		if err := r.checkIsOneCell(); err != nil {
			return 0, err
		}
	}
	seconds, ok, err := r.readDuration()
	switch {
	case err != nil:
		return 0, err
	case !ok:
		return 0, r.rows.CellErrorf(r.times, "gives no time; fill it in, remove the row, or set a filter that leaves it out")
	case seconds < 0:
		return 0, r.rows.CellErrorf(r.times, "is negative")
	case seconds > maxSeconds:
		return 0, r.rows.CellErrorf(r.times, "is above the limit of %.0f seconds for a task; check column and unit", maxSeconds)
	}
	return max(seconds, 0), nil // max clears the sign of -0
}

// checkIsOneCell keeps a table that has lost its header from being read as a list.
func (r *reader) checkIsOneCell() error {
	cell := r.rows.Cell(r.times)
	switch {
	case r.spec.DecimalMark == "" && bytes.ContainsRune(cell, ','):
		return r.rows.CellErrorf(r.times, "may be one number or two columns; set decimalMark, or add a header")
	case bytes.ContainsRune(cell, ' ') && spaced.Match(cell):
		return r.rows.CellErrorf(r.times, "may be one number or two columns; remove the space, or add a header")
	}
	return nil
}

// readDuration lets a cell's own unit, as in 90s, go before that of the column.
func (r *reader) readDuration() (seconds float64, ok bool, err error) {
	suffix := r.rows.Suffix(r.times)
	if len(suffix) == 0 {
		return r.rows.Duration(r.times, r.unit)
	}
	if compound.Match(r.rows.Cell(r.times)) {
		if seconds, ok := r.rows.DurationWithUnits(r.times); ok {
			return seconds, true, nil
		}
	} else if unit, known := delimited.TimeUnit(delimited.UnitOf(string(suffix))); known {
		count, ok, err := r.rows.FloatBeforeSuffix(r.times)
		return count * float64(unit) / float64(time.Second), ok, err
	}
	return 0, false, r.rows.CellErrorf(r.times, "is not a number, or a duration such as 90s, 1h30m or 01:30:00")
}
