package delimited

import (
	"bytes"
	"math"
	"math/bits"
	"strconv"
	"time"
)

const (
	decimalPlaces = 18
	decimalOne    = 1_000_000_000_000_000_000
	// maxExactInteger is the last of the run of integers that a float64 holds.
	maxExactInteger = 1 << 53
)

var powersOfTen = [decimalPlaces + 1]int64{1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18}

// Decimal is a number with 18 exact decimal places. Times are subtracted in this form: a float64
// would round a time since 1970 to a quarter of a microsecond, and so part events that coincide.
type Decimal struct {
	whole    int64 // rounded down
	fraction int64 // from 0 to below decimalOne
}

// Seconds returns a duration as a number of seconds.
func Seconds(d time.Duration) Decimal { return Decimal{whole: int64(d)}.inSeconds(time.Nanosecond) }

// Floor returns d rounded down.
func (d Decimal) Floor() int64 { return d.whole }

// Less reports whether d is below other.
func (d Decimal) Less(other Decimal) bool {
	return d.whole < other.whole || d.whole == other.whole && d.fraction < other.fraction
}

// Add returns d + other.
func (d Decimal) Add(other Decimal) Decimal { return d.Sub(Decimal{}.Sub(other)) }

// Sub returns d - other.
func (d Decimal) Sub(other Decimal) Decimal {
	fraction := d.fraction - other.fraction
	borrow := fraction >> 63
	return Decimal{d.whole - other.whole + borrow, fraction + borrow&decimalOne}
}

// Float returns the nearest float64.
func (d Decimal) Float() float64 {
	// The quotient of two exact floats is correctly rounded.
	if micros := d.fraction / 1e12; micros*1e12 == d.fraction && uint64(d.whole) < maxExactInteger/1_000_000 {
		return float64(d.whole*1e6+micros) / 1e6
	}
	if d.whole < 0 {
		return -Decimal{}.Sub(d).Float()
	}
	var buffer [40]byte
	text := strconv.AppendInt(buffer[:0], d.whole, 10)
	point := len(text)
	text = strconv.AppendInt(text, decimalOne+d.fraction, 10)
	text[point] = '.'
	value, err := strconv.ParseFloat(string(text), 64)
	if err != nil {
		panic(err) // digits around a point always parse
	}
	return value
}

// tooLarge stands for any number that does not fit. It is beyond every limit, and safe to subtract.
var tooLarge = Decimal{whole: math.MaxInt64 / 2}

// inSeconds converts a count of units, which is not negative.
func (d Decimal) inSeconds(unit time.Duration) Decimal {
	if unit < time.Second {
		parts := int64(time.Second / unit)
		return Decimal{d.whole / parts, d.whole%parts*(decimalOne/parts) + d.fraction/parts}
	}
	seconds := int64(unit / time.Second)
	if d.whole >= tooLarge.whole/seconds {
		return tooLarge
	}
	high, low := bits.Mul64(uint64(d.fraction), uint64(seconds))
	carry, fraction := bits.Div64(high, low, decimalOne)
	return Decimal{d.whole*seconds + int64(carry), int64(fraction)}
}

// parseDecimal reads a canonical number as a count of units, and returns seconds. The number is
// coarse when its exponent stands in for digits of its whole part.
func parseDecimal(number []byte, unit time.Duration) (d Decimal, coarse bool) {
	number, negative := bytes.CutPrefix(number, []byte{'-'})
	digits, exponent, _ := bytes.Cut(number, []byte{'e'})
	whole, fraction, _ := bytes.Cut(digits, []byte{'.'})
	exponent, shiftsRight := bytes.CutPrefix(exponent, []byte{'-'})
	shift, _ := leadingDigits(exponent)
	if shiftsRight {
		shift = -shift
	}
	wholeDigits := len(whole) + int(shift)
	for i := range max(wholeDigits, len(whole)+len(fraction)) {
		var digit int64
		if i < len(whole) {
			digit = int64(whole[i] - '0')
		} else if i-len(whole) < len(fraction) {
			digit = int64(fraction[i-len(whole)] - '0')
		}
		switch place := i - wholeDigits + 1; {
		case place <= 0 && d.whole >= math.MaxInt64/10:
			return tooLarge, false
		case place <= 0:
			d.whole = d.whole*10 + digit
		case place <= decimalPlaces:
			d.fraction += digit * powersOfTen[decimalPlaces-place]
		}
	}
	if d = d.inSeconds(unit); negative {
		d = Decimal{}.Sub(d)
	}
	return d, wholeDigits > len(whole)+len(fraction)
}
