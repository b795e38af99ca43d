package format

import (
	"fmt"
	"math"
)

// SizeLaw returns a space and a sentence on how an item's cost follows its size, or nothing where the items have no sizes.
func SizeLaw(exponent *float64) string {
	const about = 0.1
	switch {
	case exponent == nil:
		return ""
	case math.Abs(*exponent) < about:
		return " An item's size says little of its cost."
	case math.Abs(*exponent-1) < about:
		return " An item's cost is about in proportion to its size."
	}
	return fmt.Sprintf(" An item's cost goes with its size to the power of about %.1f.", *exponent)
}
