package text

import "math"

// Chance writes a probability in whole percent. It rounds down, so that a near miss never reads as enough, and claims no certainty.
func Chance(probability float64) string {
	const rounding = 1e-9
	switch {
	case probability >= 0.995:
		return "over 99%"
	case probability < 0.01:
		return "under 1%"
	}
	return Figure(math.Floor(100*probability+rounding), 2) + "%"
}
