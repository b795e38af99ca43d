// Package power says what a host draws at a CPU load.
package power

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/fault"
)

// Model is a curve of straight pieces. Its zero value draws nothing.
type Model struct {
	// watts are at even steps from idle to full load.
	watts    []float64
	OffWatts float64
	// Fit is nil unless the curve comes from readings.
	Fit *Fit
}

// Fit says how well a line stands for its readings.
type Fit struct {
	ErrorWatts, MeanWatts float64
	LowestLoad, PeakLoad  float64
}

// Of returns the model of a spec, which may be nil.
func Of(spec *v1alpha1.Power) (m Model, err error) {
	switch {
	case spec == nil:
		return m, nil
	case spec.IdleWatts != nil && spec.MaxWatts != nil:
		m.watts = []float64{float64(*spec.IdleWatts), float64(*spec.MaxWatts)}
	case len(spec.Table) > 1:
		for _, watts := range spec.Table {
			m.watts = append(m.watts, float64(watts))
		}
	default:
		if m, err = fit(spec.Measured); err != nil {
			return m, err
		}
	}
	if !slices.IsSorted(m.watts) {
		return m, fault.Invalidf("power falls as the load grows; give the watts from idle up to full load")
	}
	if m.OffWatts = float64(spec.OffWatts); m.OffWatts > m.watts[0] {
		return m, fault.Invalidf("offWatts is above the idle power of %.4g W", m.watts[0])
	}
	return m, nil
}

func fit(readings []v1alpha1.PowerReading) (Model, error) {
	var loads, watts []float64
	for _, reading := range readings {
		loads, watts = append(loads, float64(reading.Load)), append(watts, float64(reading.Watts))
	}
	const leastRange = 0.001
	if len(loads) == 0 || slices.Max(loads)-slices.Min(loads) < leastRange {
		return Model{}, fault.Invalidf("power.measured needs readings at two different loads")
	}
	idle, slope := stat.LinearRegression(loads, watts, nil, false)
	if idle < 0 || slope < 0 {
		return Model{}, fault.Invalidf("power.measured fits a line from %.4g W to %.4g W, which is not possible for a host; check the readings, or give a table", idle, idle+slope)
	}
	squares := 0.0
	for i := range loads {
		miss := idle + slope*loads[i] - watts[i]
		squares += miss * miss
	}
	return Model{
		watts: []float64{idle, idle + slope},
		Fit:   &Fit{math.Sqrt(squares / float64(len(loads))), stat.Mean(watts, nil), slices.Min(loads), slices.Max(loads)},
	}, nil
}

// Watts returns the draw at a load from 0 to 1.
func (m *Model) Watts(load float64) float64 {
	if m.watts == nil {
		return 0
	}
	position := load * float64(len(m.watts)-1)
	i := min(int(position), len(m.watts)-2)
	return m.watts[i] + (position-float64(i))*(m.watts[i+1]-m.watts[i])
}
