package delimited

import (
	"bytes"
	"regexp"
	"time"
)

// instantKind is a way to write a point in time. Different kinds count from different origins.
type instantKind uint8

const (
	countOfUnits instantKind = iota + 1
	timeOfDay
	localTimestamp
	zonedTimestamp
)

func (k instantKind) String() string {
	return [...]string{"", "a plain number", "a time without a date", "a timestamp without a zone", "a timestamp with a zone"}[k]
}

// Instant reads a point in time as seconds: a number of units, a timestamp or a time of day.
// All those of a file must be of one kind. ok is false for a blank cell.
func (r *Reader) Instant(column Column, unit time.Duration) (at Decimal, ok bool, err error) {
	kind := countOfUnits
	if n := r.plain(column); n != nil {
		if at = (Decimal{n.whole, n.fraction * powersOfTen[decimalPlaces-n.places]}); unit != time.Second {
			at = at.inSeconds(unit)
		}
	} else if r.Blank(column) {
		return Decimal{}, false, nil
	} else if at, kind, err = r.unusualInstant(column, unit); err != nil {
		return Decimal{}, false, err
	}
	if kind != r.instants {
		if r.instants != 0 {
			return Decimal{}, false, r.CellErrorf(column, "is %s, but an earlier time is %s", kind, r.instants)
		}
		r.instants = kind
	}
	return at, true, nil
}

// TimesLackDates reports whether the instants so far were times of day, which start again at midnight.
func (r *Reader) TimesLackDates() bool { return r.instants == timeOfDay }

// DescribeTimes says how the instants so far were written, given the unit of plain numbers.
func (r *Reader) DescribeTimes(unit string) string {
	return [...]string{"missing", "numbers in " + unit, "times of day", "timestamps without a zone, which are taken as UTC", "timestamps with a zone"}[r.instants]
}

// TimesAreNumbers reports whether the instants so far were plain numbers.
func (r *Reader) TimesAreNumbers() bool { return r.instants == countOfUnits }

func (r *Reader) unusualInstant(column Column, unit time.Duration) (Decimal, instantKind, error) {
	cell := r.Cell(column)
	if date, rest, ok := cutDate(cell); ok {
		return r.timestamp(column, date, rest)
	}
	if date, rest, ok := cutNamedDate(cell); ok {
		return r.timestamp(column, date, rest)
	}
	if at, ok := parseClockDuration(cell); ok {
		return at, timeOfDay, nil
	}
	number, err := r.canonical(column, "a number, or a timestamp such as 2024-01-31 08:00:00")
	if err != nil {
		return Decimal{}, 0, err
	}
	at, coarse := parseDecimal(number, unit)
	if coarse && at.whole >= 1e9 {
		return Decimal{}, 0, r.CellErrorf(column, "has lost its last digits, as spreadsheets shorten long numbers; export it in full")
	}
	return at, countOfUnits, nil
}

// Duration reads a length of time as seconds: a number of units, [days-]hours:minutes:seconds, or 1m 3s.
// ok is false for a blank cell.
func (r *Reader) Duration(column Column, unit time.Duration) (seconds float64, ok bool, err error) {
	if n := r.plain(column); n != nil && unit == time.Second {
		if seconds, ok := n.float(); ok {
			return seconds, true, nil
		}
	} else if n != nil {
		return Decimal{n.whole, n.fraction * powersOfTen[decimalPlaces-n.places]}.inSeconds(unit).Float(), true, nil
	}
	if r.Blank(column) {
		return 0, false, nil
	}
	if length, ok := parseClockDuration(r.Cell(column)); ok {
		return length.Float(), true, nil
	}
	if seconds, ok := r.DurationWithUnits(column); ok {
		return seconds, true, nil
	}
	number, err := r.canonical(column, "a number, or a duration such as 01:30:00")
	if err != nil {
		return 0, false, err
	}
	if unit == time.Second {
		return r.Float(column)
	}
	length, _ := parseDecimal(number, unit)
	return length.Float(), true, nil
}

var (
	durationPart  = regexp.MustCompile(`([0-9]+(?:\.[0-9]+)?)(ms|[dhms])`)
	durationParts = regexp.MustCompile(`^(` + durationPart.String() + ` ?)+$`)
)

// DurationWithUnits reads a cell such as 800ms, 1h30m or 1m 3s. It reports false for any other.
func (r *Reader) DurationWithUnits(column Column) (seconds float64, ok bool) {
	cell := r.Cell(column)
	// Where the comma is the decimal mark, 1.500s may be 1500.
	if r.mark == ',' && bytes.ContainsRune(cell, '.') || !durationParts.Match(cell) {
		return 0, false
	}
	var length Decimal
	for _, part := range durationPart.FindAllSubmatch(cell, -1) {
		unit, _ := TimeUnit(string(part[2]))
		amount, _ := parseDecimal(part[1], unit)
		if amount.whole > 1e12 {
			return 0, false
		}
		length = length.Add(amount)
	}
	return length.Float(), true
}

// parseClockDuration needs all three parts, since 10:30 may be hours or minutes.
func parseClockDuration(text []byte) (Decimal, bool) {
	s := scanner{rest: text}
	var days int64
	if bytes.IndexByte(text, '-') > 0 {
		days = s.number(1, 6)
		s.expect("-")
	} else if bytes.Contains(text, []byte(" day")) { // as pandas and Python write them
		days = s.number(1, 6)
		s.failed = !s.take(" days, ", " days ", " day, ", " day ", " days") || s.failed
		if len(s.rest) == 0 {
			return Decimal{whole: days * 24 * 3600}, !s.failed
		}
	}
	length, hasSeconds := s.clock(9)
	length.whole += days * 24 * 3600
	return length, hasSeconds && !s.failed && len(s.rest) == 0
}

// scanner takes the parts of a time from the front of a text, and remembers any failure.
type scanner struct {
	rest   []byte
	failed bool
}

func (s *scanner) number(minDigits, maxDigits int) int64 {
	value, count := leadingDigits(s.rest)
	s.rest = s.rest[count:]
	s.failed = s.failed || count < minDigits || count > maxDigits
	return value
}

// take passes over the first of the words that comes next, in any case.
func (s *scanner) take(words ...string) bool {
	for _, word := range words {
		if len(s.rest) >= len(word) && bytes.EqualFold(s.rest[:len(word)], []byte(word)) {
			s.rest = s.rest[len(word):]
			return true
		}
	}
	return false
}

func (s *scanner) expect(word string) { s.failed = !s.take(word) || s.failed }

// clock takes hours:minutes[:seconds[.fraction]].
func (s *scanner) clock(maxHourDigits int) (length Decimal, hasSeconds bool) {
	hours := s.number(1, maxHourDigits)
	s.expect(":")
	minutes := s.number(2, 2)
	var seconds int64
	if hasSeconds = s.take(":"); hasSeconds {
		seconds = s.number(2, 2)
		if s.take(".", ",") {
			_, places := leadingDigits(s.rest)
			length.fraction = s.number(1, decimalPlaces) * powersOfTen[max(0, decimalPlaces-places)]
		}
	}
	const leapSecond = 60
	s.failed = s.failed || minutes > 59 || seconds > leapSecond
	length.whole = hours*3600 + minutes*60 + seconds
	return length, hasSeconds
}
