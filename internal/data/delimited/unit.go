package delimited

import (
	"bytes"
	"cmp"
	"regexp"
	"strings"
	"time"
	"unicode"

	"emusim.io/emusim/api/v1alpha1"
)

var timeUnits = map[v1alpha1.TimeUnit]time.Duration{
	"ns": time.Nanosecond, "us": time.Microsecond, "ms": time.Millisecond,
	"s": time.Second, "m": time.Minute, "h": time.Hour, "d": 24 * time.Hour,
}

var sizeUnits = map[v1alpha1.SizeUnit]float64{
	"B": 1, "kB": 1e3, "MB": 1e6, "GB": 1e9, "KiB": 1 << 10, "MiB": 1 << 20, "GiB": 1 << 30,
}

// unitWords maps the words that may end a heading to the API's units.
var unitWords = func() map[string]string {
	words := map[string]string{}
	for unit, spellings := range map[string]string{
		"ns": "ns nsec nanos nanoseconds", "us": "us µs μs usec micros microseconds", "ms": "ms msec msecs millis milliseconds",
		"s": "s sec secs second seconds", "m": "m min mins minute minutes", "h": "h hr hrs hour hours", "d": "d day days",
		"B": "b bytes", "kB": "kb kilobytes", "MB": "mb megabytes", "GB": "gb gigabytes", "KiB": "kib", "MiB": "mib", "GiB": "gib",
	} {
		for word := range strings.FieldsSeq(spellings) {
			words[word] = unit
		}
	}
	return words
}()

// lastWord splits "runtime (ms)", "runtime_ms" and "runtimeMs".
var lastWord = regexp.MustCompile(`^(?:(.+)\PL(\pL+)|(.*?\p{Ll})([KMG]iB|\p{Lu}+\p{Ll}*))\PL*$`)

// CutUnit takes a unit off the end of a heading, if it has one.
func CutUnit(heading string) (name, unit string) {
	if parts := lastWord.FindStringSubmatch(heading); parts != nil {
		if unit := UnitOf(parts[2] + parts[4]); unit != "" {
			return parts[1] + parts[3], unit
		}
	}
	return heading, ""
}

// UnitIn returns the unit that a heading ends in, or is nothing but, such as minutes.
func UnitIn(heading string) string {
	_, unit := CutUnit(heading)
	return cmp.Or(unit, UnitOf(Key(heading)))
}

// UnitOf returns the API's name for the unit that a word spells, or "".
func UnitOf(word string) string { return unitWords[strings.ToLower(word)] }

// TimeUnit returns the length of one of the API's units of time.
func TimeUnit(name string) (time.Duration, bool) {
	unit, ok := timeUnits[v1alpha1.TimeUnit(name)]
	return unit, ok
}

// SizeUnit returns the bytes in one of the API's units of size.
func SizeUnit(name string) (float64, bool) {
	unit, ok := sizeUnits[v1alpha1.SizeUnit(name)]
	return unit, ok
}

// Suffix returns the letters that follow the number in a cell such as 4Gi or 1.5 h, valid until the next row.
func (r *Reader) Suffix(column Column) []byte {
	text := r.Cell(column)
	if len(text) == 0 || !isDigit(text[0]) {
		return nil
	}
	return text[len(bytes.TrimRightFunc(text, unicode.IsLetter)):]
}

// FloatBeforeSuffix is Float for a cell that may end in a unit.
func (r *Reader) FloatBeforeSuffix(column Column) (value float64, ok bool, err error) {
	return r.floatBefore(column, len(r.Suffix(column)))
}

// FloatOrPercent is Float for a cell that may end in a percent sign. The value is the number as it is written.
func (r *Reader) FloatOrPercent(column Column) (value float64, percent, ok bool, err error) {
	suffix := 0
	if percent = len(r.Cell(column)) > 1 && bytes.HasSuffix(r.Cell(column), []byte{'%'}); percent {
		suffix = 1
	}
	value, ok, err = r.floatBefore(column, suffix)
	return value, percent, ok, err
}

func (r *Reader) floatBefore(column Column, suffix int) (value float64, ok bool, err error) {
	if suffix == 0 {
		return r.Float(column)
	}
	c := &r.cells[column]
	whole := c.text
	c.text = trim(whole[:len(whole)-suffix])
	value, ok, err = r.Float(column)
	c.text = whole
	return value, ok, err
}
