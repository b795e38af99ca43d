package extrapolate

import (
	"math"
	"math/rand/v2"

	"pgregory.net/rapid"
)

// truth is a known T(p, c).
type truth func(p, c float64) float64

func amdahl(p, c float64) float64 { return c * (2 + 100/p) }

var oneToFive = []int{1, 2, 3, 4, 5}

func sweep(f truth, parallelisms, concurrencies []int) []Point {
	var points []Point
	for _, p := range parallelisms {
		for _, c := range concurrencies {
			points = append(points, Point{Parallelism: p, Concurrency: c, Seconds: f(float64(p), float64(c))})
		}
	}
	return points
}

func noisy(f truth, deviation float64, seed uint64) truth {
	random := rand.New(rand.NewPCG(seed, 0))
	return func(p, c float64) float64 { return f(p, c) * math.Exp(deviation*random.NormFloat64()) }
}

func mustFit(tb rapid.TB, points []Point) *Surface {
	tb.Helper()
	return mustFitOn(tb, Worker{}, points)
}

func mustFitOn(tb rapid.TB, worker Worker, points []Point) *Surface {
	tb.Helper()
	surface, err := FitOn(worker, points)
	if err != nil {
		tb.Fatal(err)
	}
	return surface
}

func holds(p Prediction, seconds float64) bool { return p.Low <= seconds && seconds <= p.High }

func width(p Prediction) float64 { return p.High / p.Low }
