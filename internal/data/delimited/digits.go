package delimited

// plainNumber is the usual content of a cell: up to 18 digits, perhaps around a point or a comma.
// It is read while the line is split, so that each byte is looked at once.
type plainNumber struct {
	whole, fraction int64
	places          uint8
	mark            byte // 0 for a whole number
	ok              bool
}

// scan reads as much of a plain number as text has at start, and returns where it ends.
func (n *plainNumber) scan(text []byte, start int, delimiter byte) (end int) {
	n.whole, end = digitsAt(text, start)
	if uint(end) < uint(len(text)) {
		if mark := text[end]; mark != delimiter && (mark == '.' || mark == ',') {
			point := end
			n.fraction, end = digitsAt(text, point+1)
			n.places, n.mark, n.ok = uint8(end-point-1), mark, point > start && end-start-1 <= decimalPlaces
			return end
		}
	}
	n.fraction, n.places, n.mark, n.ok = 0, 0, 0, end > start && end-start <= decimalPlaces
	return end
}

// float reports false when the digits are too many for one division to round them correctly.
func (n *plainNumber) float() (float64, bool) {
	scale := powersOfTen[n.places]
	digits := n.whole*scale + n.fraction
	return float64(digits) / float64(scale), digits <= maxExactInteger
}

// digitsAt returns the value of the digits from start on, and where they end.
// The value is meaningless beyond 18 digits.
func digitsAt(text []byte, start int) (value int64, end int) {
	// Unsigned comparisons spare the bounds check in the hottest loop of a load.
	for end = start; uint(end) < uint(len(text)); end++ {
		digit := uint64(text[end]) - '0'
		if digit > 9 {
			break
		}
		value = value*10 + int64(digit)
	}
	return value, end
}

func leadingDigits(text []byte) (value int64, count int) { return digitsAt(text, 0) }

func isDigit(b byte) bool { return b-'0' < 10 }
