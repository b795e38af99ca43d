// Package extrapolate predicts the response time T(p, c) of a request of p tasks, on workers that
// each hold c tasks, from a small measured grid. docs/model.md describes the method.
package extrapolate

import "math"

// Point is one measured cell.
type Point struct {
	Parallelism, Concurrency int
	Seconds                  float64
	// StdErr is the standard error of Seconds, or 0 if it is unknown.
	StdErr float64
}

// Prediction is a response time. Low..High is its 90% interval.
type Prediction struct {
	Seconds, Low, High float64
}

// Surface is a fitted T(p, c). It is immutable, and so safe for concurrent use.
type Surface struct {
	measured map[cell]Point
	columns  []curve // one along p for each measured c
	crowding crowding
}

// Fit builds a Surface. It fails on no points, a repeated cell, a level below 1, a time that is
// not positive and finite, or a standard error that is negative or not finite.
func Fit(points []Point) (*Surface, error) { return FitOn(Worker{}, points) }

// FitOn is Fit for points that were measured on a known worker, whose cores say where T bends along c.
func FitOn(worker Worker, points []Point) (*Surface, error) {
	g, err := newGrid(points)
	if err != nil {
		return nil, err
	}
	cellNoise := g.noise()
	table := g.complete(cellNoise, worker.knee())
	return &Surface{
		measured: g.measured,
		columns:  fitColumns(table, cellNoise),
		crowding: fitCrowding(table.typicalRow(), cellNoise, worker.knee()),
	}, nil
}

// Predict returns T(parallelism, concurrency). Arguments below 1 count as 1.
func (s *Surface) Predict(parallelism, concurrency int) Prediction {
	parallelism, concurrency = max(parallelism, 1), max(concurrency, 1)
	if point, ok := s.measured[cell{parallelism, concurrency}]; ok {
		return measurement(point).around(point.Seconds)
	}
	logP := math.Log(float64(parallelism))
	e := s.crowding.at(float64(concurrency), func(column int) estimate {
		return s.columns[column].at(logP)
	})
	return e.around(representable(math.Exp(e.log)))
}
