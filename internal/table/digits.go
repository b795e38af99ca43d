package table

import (
	"encoding/binary"
	"math/bits"
)

// plainNumber is the usual content of a cell: up to 18 digits, perhaps around a point or a comma.
// It is read while the line is split, so that each byte is looked at once.
type plainNumber struct {
	whole, fraction int64
	places          uint8
	mark            byte // 0 for a whole number
	ok              bool
}

// scan reads as much of a plain number as text starts with, and returns its length.
func (n *plainNumber) scan(text []byte, delimiter byte) (length int) {
	whole, digits := leadingDigits(text)
	n.whole, n.fraction, n.places, n.mark = whole, 0, 0, 0
	n.ok = digits > 0 && digits <= decimalPlaces
	if digits == len(text) || text[digits] == delimiter || text[digits] != '.' && text[digits] != ',' {
		return digits
	}
	fraction, places := leadingDigits(text[digits+1:])
	n.fraction, n.places, n.mark = fraction, uint8(places), text[digits]
	n.ok = n.ok && digits+places <= decimalPlaces
	return digits + 1 + places
}

// float reports false when the digits are too many for one division to round them correctly.
func (n *plainNumber) float() (float64, bool) {
	scale := powersOfTen[n.places]
	digits := n.whole*scale + n.fraction
	return float64(digits) / float64(scale), digits <= maxExactInteger
}

// leadingDigits returns the value of the digits that text starts with, and their count.
// The value is meaningless beyond 18 digits.
func leadingDigits(text []byte) (value int64, count int) {
	// Eight bytes at once spare the mispredicted branch that ends a loop. Bytes past the length
	// of text are read, but not counted.
	if cap(text) >= 8 {
		const ones = 0x0101010101010101
		word := binary.LittleEndian.Uint64(text[:8]) ^ '0'*ones
		notDigits := (word | (word + (0x80-10)*ones)) & (0x80 * ones)
		count = min(bits.TrailingZeros64(notDigits)/8, len(text))
		// With the digits at the top and zeros before them, join neighbours: pairs, fours, all eight.
		word <<= 64 - 8*uint(count)
		word = word * (10<<8 + 1) >> 8 & 0x00ff00ff00ff00ff
		word = word * (100<<16 + 1) >> 16 & 0x0000ffff0000ffff
		value = int64(word * (10000<<32 + 1) >> 32)
		if count < 8 {
			return value, count
		}
	}
	for ; count < len(text) && isDigit(text[count]); count++ {
		value = value*10 + int64(text[count]-'0')
	}
	return value, count
}

func isDigit(b byte) bool { return b-'0' < 10 }
