package chart

import (
	"math"
	"strconv"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
)

// largest keeps the arithmetic of an axis from overflowing.
const largest = 1e100

// Scale is the way that values are laid out along an axis. None has negative values.
type Scale int

// The scales.
const (
	// FromZero is linear, and shows values in proportion.
	FromZero Scale = iota
	// Fitted is linear, and spans only the values.
	Fitted
	// Percent is Fitted, and ends at 100.
	Percent
	// Log is logarithmic.
	Log
)

// Axis is one side of a chart.
type Axis struct {
	Label string
	Scale Scale
	// Whole puts ticks on whole numbers only.
	Whole bool
}

func (a Axis) admits(value float64) bool {
	return math.Abs(value) <= largest && (a.Scale != Log || value >= 1/largest)
}

func (a Axis) apply(axis *plot.Axis, values extent) {
	var ticks []float64
	if a.Scale == Log {
		margin := max(math.Pow(values.high/values.low, 0.04), 1.1)
		axis.Min, axis.Max, axis.Scale = values.low/margin, values.high*margin, plot.LogScale{}
		ticks = a.logTicks(axis.Min, axis.Max)
	} else {
		axis.Min, axis.Max = a.linearRange(values)
		ticks = a.linearTicks(axis.Min, axis.Max)
	}
	var marks plot.ConstantTicks
	for _, value := range ticks {
		if a.Scale != Percent || value <= 100 {
			marks = append(marks, plot.Tick{Value: value, Label: tickLabel(value)})
		}
	}
	sans := font.Font{Typeface: "Liberation", Variant: "Sans", Size: 10}
	axis.Label.Text, axis.Label.TextStyle.Font, axis.Label.TextStyle.Color, axis.Label.Padding = a.Label, sans, ink, 5
	axis.Tick.Marker, axis.Tick.Label.Font, axis.Tick.Label.Color, axis.Tick.Length = marks, sans, ink, 3
	axis.Color, axis.Tick.Color, axis.Padding = muted, muted, 0
}

func (a Axis) linearRange(values extent) (low, high float64) {
	low, high = max(values.low, 0), max(values.high, 0)
	if a.Scale == FromZero {
		low = 0
	}
	margin := 0.06 * (high - low)
	if margin <= 1e-7*high || margin < 1/largest {
		margin = max(0.01*high, 1)
	}
	low, high = max(low-margin, 0), high+margin
	if a.Scale == Percent && low < 100 {
		high = min(high, 100+0.06*(100-low))
	}
	return low, high
}

func (a Axis) linearTicks(low, high float64) (ticks []float64) {
	const mostSteps = 7
	decade := math.Pow(10, math.Floor(math.Log10((high-low)/mostSteps)))
	step := decade
	for _, multiple := range []float64{2, 5, 10} {
		if (high-low)/step > mostSteps {
			step = multiple * decade
		}
	}
	if a.Whole {
		step = max(step, 1)
	}
	for i := math.Ceil(low / step); i*step <= high; i++ {
		ticks = append(ticks, i*step)
	}
	return ticks
}

func (a Axis) logTicks(low, high float64) (ticks []float64) {
	decades, multiples := math.Log10(high/low), []float64{1, 2, 5}
	switch {
	case decades < 1.05:
		return a.linearTicks(low, high)
	case decades > 3.2:
		multiples = multiples[:1]
	}
	for exponent := math.Floor(math.Log10(low)); exponent <= math.Log10(high); exponent += math.Ceil(decades / 7) {
		for _, multiple := range multiples {
			if value := multiple * math.Pow(10, exponent); value >= low && value <= high && (value >= 1 || !a.Whole) {
				ticks = append(ticks, value)
			}
		}
	}
	return ticks
}

func tickLabel(value float64) string {
	suffix := ""
	if value >= 1e6 && value < 1e12 {
		value, suffix = value/1e6, "M"
	}
	// Ten digits tell any two ticks apart, and hide the rounding of their arithmetic.
	return strconv.FormatFloat(value, 'g', 10, 64) + suffix
}
