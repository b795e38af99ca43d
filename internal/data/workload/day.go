package workload

import (
	"math"
	"math/rand/v2"

	"emusim.io/emusim/internal/base/random"
)

// The bag-of-tasks day as the EMUSIM paper uses it (Calheiros et al. 2013, section 5.1).
const (
	secondsPerDay      = 24 * 3600
	peakStart, peakEnd = 8 * 3600, 17 * 3600
	offPeakPeriod      = 1800
	largestSizeClass   = 9
	requestsPerDay     = 5156
)

// WidestOfTheDay is the most tasks that a request of the day has.
const WidestOfTheDay = 1 << largestSizeClass

var (
	peakGap      = random.Weibull(4.25, 7.86)
	offPeakCount = random.Weibull(1.79, 24.16)
	sizeClass    = random.Weibull(1.76, 2.11)
	bagSize      = random.Law{Draw: drawBagSize}
)

// drawBagSize picks a class (1-2, 3-4, 5-8, ...) and a size within it. The paper does not say how
// a draw becomes a class; rounding up would lose more requests to size alone than it reports in all.
func drawBagSize(rng *rand.Rand) float64 {
	class := min(max(int(math.Round(sizeClass.Draw(rng))), 1), largestSizeClass)
	if class == 1 {
		return float64(1 + rng.IntN(2))
	}
	half := 1 << (class - 1)
	return float64(half + 1 + rng.IntN(half))
}

// dayGaps returns the gaps of one round. Off peak, they are even, and drawn anew every half hour.
func dayGaps(rng *rand.Rand) func(now float64) float64 {
	redrawAt, evenGap := math.Inf(-1), 0.0
	return func(now float64) float64 {
		if clock := now - secondsPerDay*math.Floor(now/secondsPerDay); clock >= peakStart && clock < peakEnd {
			return peakGap.Draw(rng)
		}
		if now >= redrawAt {
			evenGap = offPeakPeriod / max(offPeakCount.Draw(rng), 1)
			redrawAt = now + offPeakPeriod
		}
		return evenGap
	}
}
