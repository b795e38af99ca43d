package extrapolate

import "math"

// borrowingUncertainty is the uncertainty in carrying a ratio from one row to another, for each unit of log distance.
const borrowingUncertainty = 0.08

// measuredRow predicts along c from one row alone.
type measuredRow struct {
	parallelism float64
	samples     []sample
	crowding    crowding
}

func (r measuredRow) at(concurrency float64) estimate {
	return r.crowding.at(concurrency, func(i int) estimate { return r.samples[i].estimate })
}

// complete fills in the cells that were not measured.
func (g grid) complete(cellNoise noise, k knee) table {
	rows := make([]measuredRow, len(g.parallelisms))
	for i, p := range g.parallelisms {
		samples := g.row(p)
		rows[i] = measuredRow{float64(p), samples, fitCrowding(samples, cellNoise, k)}
	}
	t := table{parallelisms: g.parallelisms, concurrencies: g.concurrencies, cells: make([][]estimate, len(rows))}
	for i, p := range g.parallelisms {
		for _, c := range g.concurrencies {
			if point, ok := g.measured[cell{p, c}]; ok {
				t.cells[i] = append(t.cells[i], measurement(point))
			} else {
				t.cells[i] = append(t.cells[i], impute(rows[i], rows, float64(c), cellNoise))
			}
		}
	}
	return t
}

// impute takes the least doubtful way to a missing cell: along its own row, or from a measured
// cell of its row by the ratio that another row shows between the same two concurrencies.
func impute(row measuredRow, donors []measuredRow, concurrency float64, cellNoise noise) estimate {
	best := row.at(concurrency)
	for _, donor := range donors {
		if donor.parallelism == row.parallelism {
			continue
		}
		to := donor.at(concurrency)
		rowDistance := math.Abs(math.Log(donor.parallelism / row.parallelism))
		for _, known := range row.samples {
			from := donor.at(known.level)
			distance := math.Sqrt(rowDistance * math.Abs(math.Log(concurrency/known.level)))
			uncertainty := math.Hypot(borrowingUncertainty*distance, z90*cellNoise.deviation)
			borrowed := known.widen(to.down, to.up).widen(from.up, from.down).widen(uncertainty, uncertainty)
			borrowed.log += to.log - from.log
			if borrowed.down+borrowed.up < best.down+best.up {
				best = borrowed
			}
		}
	}
	return best
}
