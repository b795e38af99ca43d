package extrapolate

import (
	"errors"
	"fmt"
	"math"
	"slices"
)

type cell struct{ parallelism, concurrency int }

// grid holds the measurements. A row is one parallelism and a column one concurrency.
type grid struct {
	parallelisms, concurrencies []int // ascending
	measured                    map[cell]Point
}

// sample is a time at one level of either dimension.
type sample struct {
	level float64
	estimate
}

func newGrid(points []Point) (grid, error) {
	if len(points) == 0 {
		return grid{}, errors.New("no measured points")
	}
	g := grid{measured: make(map[cell]Point, len(points))}
	for _, point := range points {
		if err := g.add(point); err != nil {
			return grid{}, fmt.Errorf("parallelism %d, concurrency %d: %w", point.Parallelism, point.Concurrency, err)
		}
	}
	slices.Sort(g.parallelisms)
	slices.Sort(g.concurrencies)
	g.parallelisms, g.concurrencies = slices.Compact(g.parallelisms), slices.Compact(g.concurrencies)
	return g, nil
}

func (g *grid) add(point Point) error {
	key := cell{point.Parallelism, point.Concurrency}
	_, repeated := g.measured[key]
	switch {
	case point.Parallelism < 1 || point.Concurrency < 1:
		return errors.New("both must be at least 1")
	case !(point.Seconds > 0) || math.IsInf(point.Seconds, 0):
		return fmt.Errorf("seconds must be positive and finite, not %g", point.Seconds)
	case !(point.StdErr >= 0) || math.IsInf(point.StdErr, 0):
		return fmt.Errorf("the standard error must be finite and not negative, not %g", point.StdErr)
	case repeated:
		return errors.New("given more than once")
	}
	g.measured[key] = point
	g.parallelisms = append(g.parallelisms, point.Parallelism)
	g.concurrencies = append(g.concurrencies, point.Concurrency)
	return nil
}

// row returns what was measured at one parallelism, by ascending concurrency.
func (g grid) row(parallelism int) []sample {
	var row []sample
	for _, c := range g.concurrencies {
		if point, ok := g.measured[cell{parallelism, c}]; ok {
			row = append(row, sample{float64(c), measurement(point)})
		}
	}
	return row
}
