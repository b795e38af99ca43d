package extrapolate

import (
	"math"
	"slices"
)

const (
	// assumedNoise stands in where the data say nothing about their own noise.
	assumedNoise = 0.02
	// leastNoise keeps exact data from dividing by zero.
	leastNoise = 1e-4
	// scatterLuck is how many times smaller than the noise the scatter of a small grid can be by chance.
	scatterLuck = 3
	// medianToDeviation turns a median absolute error into a normal standard deviation.
	medianToDeviation = 1.4826
)

// noise is the relative standard deviation of one cell.
type noise struct {
	deviation float64
	known     bool
}

// noise takes the larger of the stated errors and the scatter, because repeats of a cell share
// some of their error, and so understate it.
func (g grid) noise() noise {
	var stated []float64
	for _, point := range g.measured {
		if point.StdErr > 0 {
			stated = append(stated, relativeError(point))
		}
	}
	scatter, scatterKnown := g.scatter()
	if len(stated) == 0 && !scatterKnown {
		return noise{deviation: assumedNoise}
	}
	return noise{deviation: max(median(stated), scatter, leastNoise), known: true}
}

// scatter is the roughness along c that neither a straight line nor the previous row explains.
func (g grid) scatter() (deviation float64, known bool) {
	var offLine, offPreviousRow []float64
	previous := map[[3]float64]float64{}
	for _, p := range g.parallelisms {
		row := g.row(p)
		for i := 2; i < len(row); i++ {
			left, middle, right := row[i-2], row[i-1], row[i]
			share := (middle.level - left.level) / (right.level - left.level)
			// Three cells each add their noise to the bend.
			bend := (middle.log - logLerp(left.log, right.log, share)) / math.Sqrt(1+share*share+(1-share)*(1-share))
			offLine = append(offLine, math.Abs(bend))
			levels := [3]float64{left.level, middle.level, right.level}
			if before, ok := previous[levels]; ok {
				offPreviousRow = append(offPreviousRow, math.Abs(bend-before)/math.Sqrt2)
			}
			previous[levels] = bend
		}
	}
	var candidates []float64
	for _, residuals := range [][]float64{offLine, offPreviousRow} {
		// A single bend may as well be the knee of a multi-core worker.
		if len(residuals) > 1 {
			candidates = append(candidates, medianToDeviation*median(residuals))
		}
	}
	if len(candidates) == 0 {
		return 0, false
	}
	// The smaller of two medians of a few values is often far too small, and noise taken for signal is costly.
	least := slices.Min(candidates)
	return max(least, min(scatterLuck*least, assumedNoise)), true
}
