package text

import (
	"fmt"
	"math"
	"strconv"
)

// Span writes seconds as people say them: 12.3 s, 4 min 10 s, 1 h 5 min or 18 d 1 h.
func Span(seconds float64) string {
	const minute, hour, day = 60, 3600, 86400
	if !(seconds >= 2*minute) {
		return Figure(seconds, 3) + " s"
	}
	large, small, names := float64(minute), 1.0, [2]string{"min", "s"}
	switch {
	case seconds >= 1e4*day:
		return fmt.Sprintf("%.3g years", seconds/(365*day))
	case seconds >= 2*day-minute/2:
		large, small, names = day, hour, [2]string{"d", "h"}
	case seconds >= hour-0.5:
		large, small, names = hour, minute, [2]string{"h", "min"}
	}
	rounded := math.Round(seconds/small) * small
	text := fmt.Sprintf("%.0f %s", math.Floor(rounded/large), names[0])
	if rest := math.Mod(rounded, large); rest > 0 {
		text += fmt.Sprintf(" %.0f %s", rest/small, names[1])
	}
	return text
}

// Percent writes a ratio to so many significant digits, and never with an exponent.
func Percent(ratio float64, digits int) string { return Figure(100*ratio, digits) + "%" }

// Figure writes a number to so many significant digits, and never with an exponent.
func Figure(value float64, digits int) string {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(value, 'g', digits, 64), 64) // it reads what it wrote
	return strconv.FormatFloat(math.Round(rounded*1e9)/1e9, 'f', -1, 64)
}

// Money writes cents, and more places only for a sum that would vanish in them.
func Money(sum float64) string {
	places := 2
	if sum > 0 {
		places = min(max(2-int(math.Floor(math.Log10(sum))), 2), 6)
	}
	return strconv.FormatFloat(sum, 'f', places, 64)
}

// Amount is Money in a currency such as EUR, which may be empty. In one, a sum has at most cents, and a large one none.
func Amount[T ~string](sum float64, currency T) string {
	const small, large = 0.1, 1000
	number := Money(sum)
	if currency != "" && math.Round(sum) >= large {
		number = strconv.FormatFloat(sum, 'f', 0, 64)
		for i := len(number) - 3; i > 0; i -= 3 {
			number = number[:i] + "," + number[i:]
		}
	} else if currency != "" && sum >= small {
		number = strconv.FormatFloat(sum, 'f', 2, 64)
	}
	return InCurrency(number, currency)
}

// InCurrency adds one, unless it is empty, to a number.
func InCurrency[T ~string](number string, currency T) string {
	switch currency {
	case "":
		return number
	case "USD":
		return "$" + number
	}
	return number + " " + string(currency)
}

// Several counts things whose plural takes an s.
func Several[T int | int32 | int64](n T, thing string) string {
	if n == 1 {
		return "1 " + thing
	}
	return fmt.Sprintf("%d %ss", n, thing)
}

// Interval writes the model's 90% interval, to follow a figure. It is empty if both ends read the same.
func Interval(low, high string) string {
	if low == high {
		return ""
	}
	return fmt.Sprintf(" (90%% interval %s to %s)", low, high)
}
