package extrapolate

// table is a grid with no cell missing.
type table struct {
	parallelisms, concurrencies []int
	cells                       [][]estimate // by row, then column
}

func (t table) column(j int) []sample {
	column := make([]sample, len(t.parallelisms))
	for i, p := range t.parallelisms {
		column[i] = sample{float64(p), t.cells[i][j]}
	}
	return column
}

// typicalColumn is the shape along p that the columns share, up to a factor.
func (t table) typicalColumn() []sample {
	return typicalShape(t.parallelisms, len(t.concurrencies), func(i, j int) float64 { return t.cells[i][j].log })
}

// typicalRow is the shape along c that the rows share, up to a factor.
func (t table) typicalRow() []sample {
	return typicalShape(t.concurrencies, len(t.parallelisms), func(j, i int) float64 { return t.cells[i][j].log })
}

// typicalShape chains the typical step of several series, so that one wild cell cannot bend it.
func typicalShape(levels []int, seriesCount int, logAt func(level, series int) float64) []sample {
	shape := make([]sample, len(levels))
	steps := make([]float64, seriesCount)
	for i, level := range levels {
		shape[i].level = float64(level)
		if i == 0 {
			continue
		}
		for series := range steps {
			steps[series] = logAt(i, series) - logAt(i-1, series)
		}
		shape[i].log = shape[i-1].log + trimmedMean(steps)
	}
	return shape
}
