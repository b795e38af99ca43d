// Package format writes figures the same way for the terminal and the report.
package format

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/text"
)

// Unit is a kind of figure, and how it is written.
type Unit int

// The units. Share and Percent take a ratio and write a percentage. Share adds digits near 0% and 100%, where objectives lie.
const (
	Plain Unit = iota
	Count
	Seconds
	Money
	Share
	Percent
	Watts
	KilowattHours
)

// space keeps a figure on one line with its unit.
const space = "\u00a0"

// Scale is the factor between a value and the figure that is written.
func (u Unit) Scale() float64 {
	if u == Share || u == Percent {
		return 100
	}
	return 1
}

func (u Unit) suffix() string {
	return map[Unit]string{Seconds: space + "s", Share: "%", Percent: "%", Watts: space + "W", KilowattHours: space + "kWh"}[u]
}

func (u Unit) places(figure float64) int {
	switch distance := min(math.Abs(figure), math.Abs(100-figure)); {
	case u == Money:
		return max(significant(figure), 2)
	case u == Count && figure == math.Round(figure), (u == Share || u == Percent) && distance <= 1e-9:
		return 0
	case u == Percent:
		return 1
	case u == Share:
		// A rare miss is never rounded up to all, nor a rare event down to none.
		return max(significant(distance)-1, 1)
	}
	return significant(figure)
}

// significant gives the places of three digits, and no more than nine.
func significant(value float64) int {
	if value == 0 {
		return 0
	}
	const roundsUp = 1.0005 // 0.9996 is written as 1.00
	return min(max(2-int(math.Floor(math.Log10(roundsUp*math.Abs(value)))), 0), 9)
}

// isLong reports whether a value is a time that reads better in minutes, hours or days.
func (u Unit) isLong(value float64) bool { return u == Seconds && value >= 120 }

// Of writes a value.
func (u Unit) Of(value float64) string {
	if u.isLong(value) {
		return strings.ReplaceAll(text.Span(value), " ", space)
	}
	return grouped(u.Scale()*value, u.places(u.Scale()*value)) + u.suffix()
}

// Exactly writes a limit as it was set.
func (u Unit) Exactly(value float64) string {
	if u.isLong(value) && math.Mod(value, 60) == 0 && (value < 2*86400 || math.Mod(value, 3600) == 0) {
		return u.Of(value)
	}
	return strconv.FormatFloat(u.Scale()*value, 'g', 12, 64) + u.suffix()
}

// Mean writes an estimate without its interval. An absent one is empty.
func (u Unit) Mean(e *v1alpha1.Estimate) string {
	if e == nil {
		return ""
	}
	return u.Of(e.Mean)
}

// Estimate writes a mean, and its interval unless that is too narrow to change a digit. An absent one is empty.
func (u Unit) Estimate(e *v1alpha1.Estimate) string {
	if e == nil || e.CI95 == nil {
		return u.Mean(e)
	}
	const plusMinus = space + "±"
	mean, ci := u.Scale()*e.Mean, u.Scale()**e.CI95
	switch {
	case !u.isLong(mean):
	case ci <= 0.005*mean:
		return u.Of(mean)
	case ci > mean:
		return fmt.Sprintf("%s (up to %s)", u.Of(mean), u.Of(mean+ci))
	default:
		return fmt.Sprintf("%s%s%.0f%%", u.Of(mean), plusMinus, 100*ci/mean)
	}
	places := u.places(mean)
	if u == Money && ci >= 1 {
		places = significant(mean) // cents mean nothing beside such an interval
	}
	if places < 2 && ci < math.Pow10(-places) {
		places++
	}
	if ci <= math.Pow10(-places)/2 {
		return u.Of(e.Mean)
	}
	return grouped(mean, places) + plusMinus + grouped(ci, places) + u.suffix()
}

// Range writes the ends of an interval. It is empty if they read the same.
func (u Unit) Range(low, high float64) string {
	if u.Of(low) == u.Of(high) {
		return ""
	}
	return u.Of(low) + " to " + u.Of(high)
}

// IfAny writes an estimate unless it is zero, so that a table can drop a column of zeros.
func (u Unit) IfAny(e *v1alpha1.Estimate) string {
	if e == nil || e.Mean == 0 {
		return ""
	}
	return u.Estimate(e)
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

type integer interface{ int | int32 | int64 }

// Whole writes an integer.
func Whole[T integer](n T) string { return grouped(float64(n), 0) }

// WholeIfAny leaves a zero out.
func WholeIfAny[T integer](n T) string {
	if n == 0 {
		return ""
	}
	return Whole(n)
}

// Several counts things whose plural takes an s.
func Several[T integer](n T, thing string) string {
	if n == 1 {
		return "1 " + thing
	}
	return Whole(n) + " " + thing + "s"
}

// YesNo is empty for an absent flag.
func YesNo(flag *bool) string {
	switch {
	case flag == nil:
		return ""
	case *flag:
		return "yes"
	}
	return "no"
}

// Times writes a factor.
func Times(factor float64) string { return fmt.Sprintf("%g×", factor) }
