package report

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/text"
)

// unit writes a value with as many places as its companion, such as the mean of an interval, calls for.
type unit struct {
	scale  float64
	suffix string
	places func(scaled float64) int
}

var (
	plain   = unit{1, "", significant}
	seconds = unit{1, "\u00a0s", significant}
	money   = unit{1, "", func(v float64) int { return max(significant(v), 2) }}
	counted = unit{1, "", func(v float64) int {
		if v == math.Round(v) {
			return 0
		}
		return significant(v)
	}}
	// share never rounds a rare miss up to all, nor a rare event down to none.
	share = unit{100, "%", func(v float64) int {
		if distance := min(math.Abs(v), math.Abs(100-v)); distance > 1e-9 {
			return max(significant(distance)-1, 1)
		}
		return 0
	}}
)

// significant gives three digits, and no more than nine places.
func significant(value float64) int {
	if value == 0 {
		return 0
	}
	return min(max(2-int(math.Floor(math.Log10(math.Abs(value)))), 0), 9)
}

// isLong reports whether a value is a time that reads better in minutes, hours or days.
func (u unit) isLong(value float64) bool { return u.suffix == seconds.suffix && value >= 600 }

func (u unit) of(value float64) string {
	if u.isLong(value) {
		return strings.ReplaceAll(text.Span(value), " ", "\u00a0")
	}
	return grouped(u.scale*value, u.places(u.scale*value)) + u.suffix
}

// exactly writes a limit as it was set.
func (u unit) exactly(value float64) string {
	if u.isLong(value) && math.Mod(value, 60) == 0 && (value < 2*86400 || math.Mod(value, 3600) == 0) {
		return u.of(value)
	}
	return strconv.FormatFloat(u.scale*value, 'g', 12, 64) + u.suffix
}

// estimate writes a mean, and its interval unless that is too narrow to change a digit. An absent one is empty.
func (u unit) estimate(e *v1alpha1.Estimate) string {
	if e == nil {
		return ""
	}
	mean, ci := u.scale*e.Mean, u.scale*orNone(e.CI95)
	if u.isLong(mean) && ci >= 0.005*mean {
		return u.of(mean) + "\u00a0±\u00a0" + u.of(ci)
	} else if u.isLong(mean) {
		return u.of(mean)
	}
	places := u.places(mean)
	if places < 2 && ci < math.Pow10(-places) {
		places++
	}
	if ci <= math.Pow10(-places)/2 {
		return u.of(e.Mean)
	}
	return grouped(mean, places) + "\u00a0±\u00a0" + grouped(ci, places) + u.suffix
}

func grouped(value float64, places int) string {
	if math.Abs(value) >= 1e15 {
		return strconv.FormatFloat(value, 'e', 2, 64)
	}
	digits := strconv.FormatFloat(value, 'f', places, 64)
	whole, _, _ := strings.Cut(digits, ".")
	for at := len(whole) - 3; at > strings.Count(whole, "-"); at -= 3 {
		digits = digits[:at] + "," + digits[at:]
	}
	return digits
}

func whole[T int | int32 | int64](n T) string { return grouped(float64(n), 0) }

// several counts things whose plural takes an s.
func several[T int | int32 | int64](n T, thing string) string {
	if n == 1 {
		return "1 " + thing
	}
	return whole(n) + " " + thing + "s"
}

// sentence closes a message of the status, and opens it with a capital unless it starts with a name.
func sentence(message string) string {
	first, _, _ := strings.Cut(message, " ")
	if letter, size := utf8.DecodeRuneInString(message); size > 0 && !strings.ContainsFunc(strings.TrimRight(first, ":,;"), func(r rune) bool { return !unicode.IsLower(r) }) {
		message = string(unicode.ToUpper(letter)) + message[size:]
	}
	return strings.TrimSuffix(message, ".") + "."
}

func yesNo(flag *bool) string {
	if flag == nil {
		return ""
	}
	return map[bool]string{true: "yes", false: "no"}[*flag]
}

// clock picks the unit of time in which a span reads best.
func clock(span float64) (name string, length float64) {
	switch {
	case span > 4*86400:
		return "days", 86400
	case span > 3*3600:
		return "hours", 3600
	case span > 5*60:
		return "minutes", 60
	}
	return "seconds", 1
}

func times(factor float64) string { return fmt.Sprintf("%g×", factor) }
