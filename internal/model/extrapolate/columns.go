package extrapolate

import (
	"math"
	"slices"
)

const (
	// dissentShare is how much of a column's departure from the shared shape its interval takes in.
	dissentShare = 0.75
	// interactionMargin allows for the noise being itself an estimate.
	interactionMargin = 1.25
)

// fitColumns fits a curve along p for each concurrency. Beyond the largest p the columns follow
// one shared shape unless they clearly scale differently: apart, each would magnify its own
// noise, and T would jump up and down along c.
func fitColumns(t table, cellNoise noise) []curve {
	if len(t.concurrencies) == 1 {
		return []curve{fitCurve(t.column(0), cellNoise)}
	}
	typical := t.typicalColumn()
	shared := fitCurve(typical, cellNoise)
	independence := belief(t.interaction(), interactionMargin*cellNoise.deviation)
	edge := math.Log(typical[len(typical)-1].level)

	curves := make([]curve, len(t.concurrencies))
	for j := range curves {
		column := t.column(j)
		offsets := make([]float64, len(column))
		for i := range column {
			offsets[i] = column[i].log - typical[i].log
		}
		usualOffset, edgeOffset := median(offsets), offsets[len(offsets)-1]
		edgeCell := column[len(column)-1]

		curves[j] = fitCurve(column, cellNoise)
		for k, own := range curves[j] {
			if own.logLevel <= edge {
				continue
			}
			pooled := shared[k].widen(edgeCell.down, edgeCell.up)
			pooled.log += lerp(usualOffset, edgeOffset, fade(own.logLevel-edge))
			// The column may be right after all, where it dissents.
			pooled = pooled.admit(lerp(pooled.log, own.log, dissentShare))
			curves[j][k].estimate = pooled.toward(own.estimate, independence)
		}
		curves[j].neverNarrowBeyond(edge)
	}
	return curves
}

// interaction is how strongly the overall speed-up trends with c, in units that compare with a cell's noise.
func (t table) interaction() float64 {
	first, last := t.cells[0], t.cells[len(t.cells)-1]
	speedUps := make([]sample, len(first))
	for j, c := range t.concurrencies {
		speedUps[j] = sample{float64(c), estimate{log: (first[j].log - last[j].log) / math.Sqrt2}}
	}
	strength := trend(speedUps)
	if len(speedUps) > 2 {
		// One wild cell is no trend, so half of it must remain without any one column.
		for j := range speedUps {
			strength = min(strength, 2*trend(slices.Concat(speedUps[:j], speedUps[j+1:])))
		}
	}
	return strength
}

// trend is the size of the least-squares slope against log level, scaled to the noise of one sample.
func trend(samples []sample) float64 {
	var mean, covariance, variance float64
	for _, s := range samples {
		mean += math.Log(s.level) / float64(len(samples))
	}
	for _, s := range samples {
		offset := math.Log(s.level) - mean
		covariance += offset * s.log
		variance += offset * offset
	}
	return math.Abs(covariance) / math.Sqrt(variance)
}
