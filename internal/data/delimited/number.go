package delimited

import (
	"bytes"
	"math"
	"slices"
	"strconv"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/fault"
)

var decimalMarks = map[v1alpha1.DecimalMark]byte{v1alpha1.DecimalMarkPoint: '.', v1alpha1.DecimalMarkComma: ','}

// Float reads a finite number, correctly rounded. ok is false for a blank cell.
func (r *Reader) Float(column Column) (value float64, ok bool, err error) {
	if n := r.plain(column); n != nil {
		if value, ok := n.float(); ok {
			return value, true, nil
		}
	}
	if r.Blank(column) {
		return 0, false, nil
	}
	number, err := r.canonical(column, "a number")
	if err != nil {
		return 0, false, err
	}
	if value, err = strconv.ParseFloat(string(number), 64); err != nil {
		return 0, false, r.CellErrorf(column, "is too large")
	}
	return value, true, nil
}

// Int reads a whole number, which may be written as 3.0. ok is false for a blank cell.
func (r *Reader) Int(column Column) (value int64, ok bool, err error) {
	if n := r.plain(column); n != nil && n.fraction == 0 {
		return n.whole, true, nil
	}
	number, ok, err := r.Float(column)
	switch {
	case err != nil:
		return 0, false, err
	case number != math.Trunc(number):
		return 0, false, r.CellErrorf(column, "is not a whole number")
	case math.Abs(number) > maxExactInteger:
		return 0, false, r.CellErrorf(column, "is too large")
	}
	return int64(number), ok, nil
}

// canonical rewrites a cell as strconv would read it. The first number with a point or a comma
// settles the decimal mark of the whole file.
func (r *Reader) canonical(column Column, expected string) ([]byte, error) {
	cell := r.Cell(column)
	if r.mark == 0 && bytes.ContainsAny(cell, ".,") {
		if err := r.settleMark(column); err != nil {
			return nil, err
		}
	}
	if r.readsAs(cell, r.mark) {
		return r.number, nil
	}
	if r.readsAs(cell, otherMark(r.mark)) {
		return nil, r.CellErrorf(column, "does not fit this file's decimal mark, which is %q", r.mark)
	}
	return nil, r.CellErrorf(column, "is not %s", expected)
}

func (r *Reader) settleMark(column Column) error {
	// Only numbers such as 1.234 and 1,234 read both ways.
	settles := func(cell []byte) bool {
		point, comma := r.readsAs(cell, '.'), r.readsAs(cell, ',')
		if point && !comma {
			r.mark = '.'
		} else if comma && !point {
			r.mark = ','
		}
		return r.mark != 0
	}
	cell := r.Cell(column)
	if settles(cell) || !r.readsAs(cell, '.') {
		return nil
	}
	// One who writes three decimals writes them for a small number too.
	sawSmallWhole := false
	err := r.survey(func(cell []byte) bool {
		_, digits := leadingDigits(cell)
		sawSmallWhole = sawSmallWhole || digits == len(cell) && digits > 0 && digits <= 3
		return settles(cell)
	})
	if err != nil || r.mark != 0 {
		return err
	}
	// Spreadsheets turn to semicolons exactly where the comma is the decimal mark.
	usual := byte('.')
	if r.delimiter == ';' {
		usual = ','
	}
	hasUsual := bytes.IndexByte(cell, usual) >= 0
	switch counts := slices.Contains(r.counts, column); {
	case counts && !hasUsual:
	case counts && usual == ',' && sawSmallWhole:
		usual = '.'
	case counts && usual == ',', !hasUsual:
		return fault.Advise(r.CellErrorf(column, "may have a decimal mark or a thousands separator, and no other number shows which; "+
			"write a fourth decimal or no separator, or set decimalMark in a trace, a series or taskTimes"), fault.Set("decimalMark", "Point", "Comma"))
	}
	r.mark = usual
	return nil
}

func otherMark(mark byte) byte {
	if mark == ',' {
		return '.'
	}
	return ','
}

// readsAs reports whether text is a number with this decimal mark, and leaves it in r.number.
func (r *Reader) readsAs(text []byte, mark byte) bool {
	r.number = r.number[:0]
	text = r.takeSign(text)
	text, digits := r.takeDigits(text)
	if digits > 0 && digits <= 3 && r.number[len(r.number)-digits] != '0' {
		text = r.takeThousands(text, otherMark(mark))
	}
	if len(text) > 0 && text[0] == mark {
		r.number = append(r.number, '.')
		var places int
		text, places = r.takeDigits(text[1:])
		digits += places
	}
	if len(text) > 0 && (text[0] == 'e' || text[0] == 'E') {
		r.number = append(r.number, 'e')
		var length int
		if text, length = r.takeDigits(r.takeSign(text[1:])); length == 0 || length > 3 {
			return false
		}
	}
	return digits > 0 && len(text) == 0
}

func (r *Reader) takeSign(text []byte) []byte {
	for _, minus := range [...]string{"-", "\u2212"} {
		if rest, ok := bytes.CutPrefix(text, []byte(minus)); ok {
			r.number = append(r.number, '-')
			return rest
		}
	}
	return bytes.TrimPrefix(text, []byte{'+'})
}

func (r *Reader) takeDigits(text []byte) (rest []byte, count int) {
	_, count = leadingDigits(text)
	r.number = append(r.number, text[:count]...)
	return text[count:], count
}

// takeThousands takes groups of three digits that all follow the same separator.
func (r *Reader) takeThousands(text []byte, punctuation byte) []byte {
	if len(text) < len(",000") {
		return text
	}
	for _, separator := range [...][]byte{{punctuation}, {' '}, {'\''}, []byte("\u00a0"), []byte("\u202f"), []byte("\u2019")} {
		if !bytes.HasPrefix(text, separator) {
			continue
		}
		for bytes.HasPrefix(text, separator) {
			if _, count := leadingDigits(text[len(separator):]); count != 3 {
				break
			}
			text, _ = r.takeDigits(text[len(separator):])
		}
		break
	}
	return text
}
