package extrapolate

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"emusim.io/emusim/internal/testkit"
)

// TestMain fixes the seed, so that a failure repeats. -rapid.seed overrides it.
func TestMain(m *testing.M) { testkit.RunSeeded(m) }

var anyLevel = rapid.OneOf(rapid.IntRange(1, 6), rapid.IntRange(1, 1_000_000))

var anyCores = rapid.OneOf(rapid.Float64Range(0, 64), rapid.SampledFrom([]float64{0, 0, 1, -1, 1e-300, 1e300, math.Inf(1), math.NaN()}))

// anyPoints draws sparse grids that follow no law, with times within the given powers of ten.
func anyPoints(decades float64) *rapid.Generator[[]Point] {
	point := rapid.Custom(func(t *rapid.T) Point {
		seconds := math.Pow(10, rapid.Float64Range(-decades, decades).Draw(t, "decade"))
		relativeError := rapid.SampledFrom([]float64{0, 0, 0.01, 5}).Draw(t, "relative error")
		return Point{anyLevel.Draw(t, "p"), anyLevel.Draw(t, "c"), seconds, seconds * relativeError}
	})
	return rapid.SliceOfNDistinct(point, 1, 12, func(p Point) cell { return cell{p.Parallelism, p.Concurrency} })
}

func TestAnyGridGivesSoundPredictions(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		points := rapid.OneOf(anyPoints(1), anyPoints(300)).Draw(t, "points")
		surface := mustFitOn(t, Worker{anyCores.Draw(t, "cores"), anyCores.Draw(t, "task cores")}, points)
		for _, point := range points {
			got := surface.Predict(point.Parallelism, point.Concurrency)
			if got.Seconds != point.Seconds || point.StdErr == 0 && got.Low != got.High {
				t.Fatalf("measured %+v, got %+v", point, got)
			}
		}
		for range 20 {
			got := surface.Predict(anyLevel.Draw(t, "p"), anyLevel.Draw(t, "c"))
			if !(got.Low > 0 && holds(got, got.Seconds)) || math.IsInf(got.High, 0) {
				t.Fatalf("got %+v", got)
			}
		}
	})
}

func TestOrderOfPointsDoesNotMatter(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		points := anyPoints(1).Draw(t, "points")
		p, c := anyLevel.Draw(t, "p"), anyLevel.Draw(t, "c")
		want := mustFit(t, points).Predict(p, c)
		slices.Reverse(points)
		if got := mustFit(t, points).Predict(p, c); got != want {
			t.Fatalf("got %+v, then %+v", want, got)
		}
	})
}

func TestAnyAmdahlProgramIsRecovered(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		serial := rapid.Float64Range(0.01, 1).Draw(t, "serial share")
		unit := rapid.Float64Range(1e-3, 1e5).Draw(t, "unit")
		law := func(p, c float64) float64 { return unit * c * (serial + (1-serial)/p) }
		levels := rapid.SliceOfNDistinct(rapid.IntRange(1, 10), 2, 5, rapid.ID).Draw(t, "levels")
		p, c := rapid.IntRange(1, 512).Draw(t, "p"), rapid.IntRange(1, 64).Draw(t, "c")
		got, want := mustFit(t, sweep(law, levels, oneToFive)).Predict(p, c), law(float64(p), float64(c))
		if !(math.Abs(got.Seconds/want-1) <= 0.01) {
			t.Fatalf("got %+v, want %g", got, want)
		}
	})
}
