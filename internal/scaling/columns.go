package scaling

import (
	"math"
	"slices"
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
	independence := belief(t.speedUpRange(), 2*cellNoise.deviation)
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

// dissentShare is how much of a column's departure from the shared shape its interval takes in.
const dissentShare = 0.75

// speedUpRange is how much the columns differ in their overall log speed-up. Of three or more,
// the most extreme is left out.
func (t table) speedUpRange() float64 {
	first, last := t.cells[0], t.cells[len(t.cells)-1]
	speedUps := make([]float64, len(first))
	for j := range speedUps {
		speedUps[j] = first[j].log - last[j].log
	}
	slices.Sort(speedUps)
	n := len(speedUps)
	if n < 3 {
		return speedUps[n-1] - speedUps[0]
	}
	return min(speedUps[n-1]-speedUps[1], speedUps[n-2]-speedUps[0])
}
