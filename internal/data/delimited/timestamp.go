package delimited

import (
	"time"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/fault"
)

// date holds day and month in the order of the text.
type date struct {
	year, first, second int64
	// order is empty when the date alone does not tell.
	order    v1alpha1.DateOrder
	yearLast bool
}

// cutDate takes 2024-01-31, 31.01.2024, 1/31/2024 and the like from the front of a text.
func cutDate(text []byte) (d date, rest []byte, ok bool) {
	_, leading := leadingDigits(text)
	if leading == len(text) || text[leading] != '-' && text[leading] != '/' && text[leading] != '.' {
		return date{}, nil, false
	}
	separator := text[leading : leading+1]
	s := scanner{rest: text}
	part := func(minDigits, maxDigits int) int64 {
		s.expect(string(separator))
		return s.number(minDigits, maxDigits)
	}
	if leading == 4 {
		d = date{year: s.number(4, 4), first: part(1, 2), second: part(1, 2), order: v1alpha1.DateOrderMonthFirst}
		return d, s.rest, !s.failed
	}
	d = date{first: s.number(1, 2), second: part(1, 2), year: part(4, 4), yearLast: true}
	if d.first > 12 || separator[0] == '.' && d.second <= 12 {
		d.order = v1alpha1.DateOrderDayFirst
	} else if d.second > 12 {
		d.order = v1alpha1.DateOrderMonthFirst
	}
	return d, s.rest, !s.failed
}

// timestamp returns seconds since 1970. A time without a zone is taken as UTC.
func (r *Reader) timestamp(column Column, d date, rest []byte) (Decimal, instantKind, error) {
	order := d.order
	if d.yearLast {
		if err := r.settleDateOrder(column, d); err != nil {
			return Decimal{}, 0, err
		}
		order = r.dateOrder
	}
	month, day := time.Month(d.first), int(d.second)
	if order == v1alpha1.DateOrderDayFirst {
		month, day = time.Month(d.second), int(d.first)
	}
	midnight := time.Date(int(d.year), month, day, 0, 0, 0, 0, time.UTC)
	if _, m, d := midnight.Date(); m != month || d != day {
		return Decimal{}, 0, r.CellErrorf(column, "is not a date: month %d has no day %d", month, day)
	}
	at, kind, ok := parseTimeOfDay(rest)
	if !ok {
		return Decimal{}, 0, r.CellErrorf(column, "is not a timestamp such as 2024-01-31 08:00:00 or 2024-01-31T08:00:00+01:00")
	}
	at.whole += midnight.Unix()
	return at, kind, nil
}

func (r *Reader) settleDateOrder(column Column, d date) error {
	if r.dateOrder == "" {
		r.dateOrder = d.order
	}
	if r.dateOrder != "" {
		return nil
	}
	err := r.survey(func(cell []byte) bool {
		if other, _, ok := cutDate(cell); ok && other.yearLast {
			r.dateOrder = other.order
		}
		return r.dateOrder != ""
	})
	if err == nil && r.dateOrder == "" {
		return fault.Advise(r.CellErrorf(column, "may start with the day or the month, and no other date shows which; set dateOrder"), fault.Set("dateOrder", "DayFirst", "MonthFirst"))
	}
	return err
}

// parseTimeOfDay reads what follows a date, and returns the seconds from its midnight in UTC.
func parseTimeOfDay(text []byte) (at Decimal, kind instantKind, ok bool) {
	const noon = 12 * 3600
	if len(text) == 0 {
		return Decimal{}, localTimestamp, true
	}
	s := scanner{rest: text}
	s.failed = !s.take("T", "  ", " ", ", ")
	at, _ = s.clock(2)
	s.take(" ", "\u202f", "\u00a0")
	if afternoon := s.take("PM"); afternoon || s.take("AM") {
		s.failed = s.failed || at.whole < 3600 || at.whole >= noon+3600
		if at.whole %= noon; afternoon {
			at.whole += noon
		}
		s.take(" ")
	}
	s.failed = s.failed || at.whole > 2*noon
	kind = localTimestamp
	if s.take("Z", "UTC", "GMT") {
		kind = zonedTimestamp
	}
	if east := s.take("+"); east || s.take("-") {
		kind = zonedTimestamp
		if offset := s.zoneOffset(); east {
			at.whole -= offset
		} else {
			at.whole += offset
		}
		s.take(" UTC")
	}
	return at, kind, !s.failed && len(s.rest) == 0
}

// zoneOffset takes 01, 0100 or 01:00, and returns seconds.
func (s *scanner) zoneOffset() int64 {
	var hours, minutes int64
	if _, digits := leadingDigits(s.rest); digits == 4 {
		both := s.number(4, 4)
		hours, minutes = both/100, both%100
	} else if hours = s.number(1, 2); s.take(":") {
		minutes = s.number(2, 2)
	}
	s.failed = s.failed || hours > 14 || minutes > 59
	return hours*3600 + minutes*60
}
