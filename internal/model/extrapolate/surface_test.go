package extrapolate

import (
	"math"
	"testing"
)

func fourCores(p, c float64) float64      { return max(1, c/4) * (2 + 100/p) }
func withOverhead(p, c float64) float64   { return c * (2 + 100/p + 3*p) }
func fixedStartUp(p, c float64) float64   { return 5 + 100*c/p }
func risingTransfer(p, _ float64) float64 { return 1 + 0.2*p }
func flat(_, _ float64) float64           { return 3 }

var paperLevels = []int{1, 5, 10}

func TestFitRefusesBadPoints(t *testing.T) {
	for name, points := range map[string][]Point{
		"none":             nil,
		"repeated cell":    {{1, 1, 2, 0}, {1, 1, 3, 0}},
		"zero time":        {{1, 1, 0, 0}},
		"negative time":    {{1, 1, -1, 0}},
		"NaN time":         {{1, 1, math.NaN(), 0}},
		"infinite time":    {{1, 1, math.Inf(1), 0}},
		"zero parallelism": {{0, 1, 1, 0}},
		"zero concurrency": {{1, 0, 1, 0}},
		"negative error":   {{1, 1, 1, -1}},
		"NaN error":        {{1, 1, 1, math.NaN()}},
		"infinite error":   {{1, 1, 1, math.Inf(1)}},
	} {
		if _, err := Fit(points); err == nil {
			t.Errorf("%s: no error", name)
		}
	}
}

func TestExactLawsComeOutExact(t *testing.T) {
	for _, tc := range []struct {
		name                        string
		law                         truth
		parallelisms, concurrencies []int
	}{
		{"Amdahl", amdahl, paperLevels, oneToFive},
		{"Amdahl from close levels", amdahl, []int{1, 2, 3}, oneToFive},
		{"Amdahl from two levels", amdahl, []int{1, 2}, []int{1, 2}},
		{"Amdahl from above", amdahl, []int{4, 8, 16}, []int{2, 4}},
		{"ideal from one cell", func(p, c float64) float64 { return 100 * c / p }, []int{4}, []int{2}},
		{"power law", func(p, c float64) float64 { return c * math.Pow(p, -0.7) }, paperLevels, oneToFive},
		{"overhead that has turned the curve", withOverhead, paperLevels, oneToFive},
		{"overhead yet to turn the curve", func(p, c float64) float64 { return c * (2 + 100/p + p/2) }, []int{1, 2, 4, 8}, []int{1}},
		{"start-up that is not shared", fixedStartUp, paperLevels, oneToFive},
		{"four cores", fourCores, paperLevels, oneToFive},
		{"two cores and start-up", func(p, c float64) float64 { return (1 + max(1, c/2)) / p }, paperLevels, oneToFive},
		{"flat", flat, paperLevels, oneToFive},
		{"rising", risingTransfer, paperLevels, oneToFive},
		{"rising from two levels", risingTransfer, []int{1, 5}, []int{1, 2}},
	} {
		t.Run(tc.name, func(t *testing.T) {
			surface := mustFit(t, sweep(tc.law, tc.parallelisms, tc.concurrencies))
			for _, p := range []int{1, 3, 7, 11, 50, 512} {
				for _, c := range []int{1, 3, 8, 40} {
					got, want := surface.Predict(p, c), tc.law(float64(p), float64(c))
					if !(math.Abs(got.Seconds/want-1) <= 0.01) {
						t.Errorf("T(%d, %d) = %+v, want %g", p, c, got, want)
					}
				}
			}
		})
	}
}

func TestMissingCellsFollowTheRest(t *testing.T) {
	for name, keep := range map[string]func(p, c int) bool{
		"a hole":                   func(p, c int) bool { return p != 5 || c != 3 },
		"the far corner":           func(p, c int) bool { return p != 10 || c != 5 },
		"a level at one c":         func(p, c int) bool { return p != 10 || c == 1 },
		"one row and one column":   func(p, c int) bool { return p == 1 || c == 1 },
		"nothing but the diagonal": func(p, c int) bool { return c == 1+p/4 },
	} {
		var points []Point
		for _, point := range sweep(amdahl, paperLevels, oneToFive) {
			if keep(point.Parallelism, point.Concurrency) {
				points = append(points, point)
			}
		}
		surface := mustFit(t, points)
		for _, want := range sweep(amdahl, []int{1, 5, 10, 50}, []int{1, 3, 5, 8}) {
			got := surface.Predict(want.Parallelism, want.Concurrency)
			if !(math.Abs(got.Seconds/want.Seconds-1) <= 0.01) {
				t.Errorf("%s: got %+v, want %+v", name, got, want)
			}
			if !keep(want.Parallelism, want.Concurrency) && width(got) <= 1 {
				t.Errorf("%s: no doubt about %+v", name, want)
			}
		}
	}
}

func TestMeasuredCellHasItsOwnInterval(t *testing.T) {
	got := mustFit(t, []Point{{1, 1, 100, 1}, {2, 1, 60, 0}}).Predict(1, 1)
	if got.Seconds != 100 || math.Abs(got.Low-98.355) > 0.02 || math.Abs(got.High-101.645) > 0.02 {
		t.Errorf("got %+v, want 100 ± 1.645", got)
	}
}

func TestIntervalOfAnExactLawIsModest(t *testing.T) {
	got := mustFit(t, sweep(amdahl, paperLevels, oneToFive)).Predict(50, 1)
	if got.Low < 3.2 || got.Low > 3.9 || got.High < 4.1 || got.High > 5 {
		t.Errorf("got %+v, want a modest interval around 4", got)
	}
}

func TestOrdinaryNoiseDoesNotDoubleTheUpperBound(t *testing.T) {
	for seed := range uint64(20) {
		surface := mustFit(t, sweep(noisy(amdahl, 0.02, seed), paperLevels, oneToFive))
		for _, p := range []int{20, 40} {
			if got := surface.Predict(p, 1); !(got.High < 2*got.Seconds) {
				t.Errorf("seed %d: T(%d, 1) = %+v", seed, p, got)
			}
		}
	}
}

func TestIntervalAdmitsWhatTheDataCannotRuleOut(t *testing.T) {
	cliff := func(p, c float64) float64 {
		if p < 6 {
			return 4 * amdahl(p, c)
		}
		return amdahl(p, c)
	}
	for _, tc := range []struct {
		name                        string
		law                         truth
		parallelisms, concurrencies []int
		p, c                        int
	}{
		{"a knee just past the grid", fourCores, paperLevels, []int{1, 2, 3, 4}, 5, 32},
		{"a knee in a gap", fourCores, paperLevels, []int{1, 8}, 5, 4},
		{"a knee below the grid", fourCores, paperLevels, []int{6, 8}, 5, 1},
		{"no speed-up from one level", flat, []int{2}, oneToFive, 64, 1},
		{"no crowding from one level", flat, paperLevels, []int{1}, 5, 16},
		{"before a cliff", cliff, []int{1, 2, 4, 8, 16}, []int{1}, 5, 1},
		{"after a cliff", cliff, []int{1, 2, 4, 8, 16}, []int{1}, 6, 1},
		{"overhead that three levels hint at", withOverhead, []int{1, 2, 4}, oneToFive, 32, 1},
		{"a power law from two levels", func(p, _ float64) float64 { return 1 / math.Sqrt(p) }, []int{1, 5}, []int{1}, 50, 1},
		{"storage that fills up just past the grid", func(p, _ float64) float64 { return math.Hypot(100/p, 15) }, []int{1, 2, 4}, []int{1}, 8, 1},
		{"thrashing", func(p, c float64) float64 { return c * c / p }, paperLevels, oneToFive, 5, 20},
	} {
		got := mustFit(t, sweep(tc.law, tc.parallelisms, tc.concurrencies)).Predict(tc.p, tc.c)
		if want := tc.law(float64(tc.p), float64(tc.c)); !holds(got, want) {
			t.Errorf("%s: %+v does not hold %g", tc.name, got, want)
		}
	}
}

func TestIntervalWidensWithDistance(t *testing.T) {
	surface := mustFit(t, sweep(amdahl, []int{4, 8, 32}, []int{4, 5, 12}))
	for name, path := range map[string][]cell{
		"beyond p":   {{32, 4}, {33, 4}, {64, 4}, {512, 4}},
		"below p":    {{4, 4}, {3, 4}, {2, 4}, {1, 4}},
		"gap in p":   {{8, 4}, {9, 4}, {12, 4}, {16, 4}},
		"beyond c":   {{8, 12}, {8, 13}, {8, 24}, {8, 100}},
		"below c":    {{8, 4}, {8, 3}, {8, 2}, {8, 1}},
		"gap in c":   {{8, 5}, {8, 6}, {8, 8}},
		"diagonally": {{32, 12}, {64, 12}, {64, 24}},
	} {
		previous := 0.0
		for _, at := range path {
			got := width(surface.Predict(at.parallelism, at.concurrency))
			if !(got > previous) {
				t.Errorf("%s: High/Low is %g at %v, after %g", name, got, at, previous)
			}
			previous = got
		}
	}
}

func TestPredictionsJoinTheMeasurements(t *testing.T) {
	points := sweep(noisy(amdahl, 0.05, 1), []int{1000, 2000, 4000}, []int{1000, 2000, 3000})
	surface := mustFit(t, points)
	for _, point := range points {
		for _, step := range []cell{{1, 0}, {-1, 0}, {0, 1}, {0, -1}} {
			got := surface.Predict(point.Parallelism+step.parallelism, point.Concurrency+step.concurrency)
			if !(math.Abs(got.Seconds/point.Seconds-1) < 0.005) {
				t.Errorf("a step of %v from %+v gives %+v", step, point, got)
			}
		}
	}
}

func TestOneWildCellStaysLocal(t *testing.T) {
	for wild := range len(paperLevels) * len(oneToFive) {
		points := sweep(amdahl, paperLevels, oneToFive)
		points[wild].Seconds *= 1.5
		surface := mustFit(t, points)
		for _, want := range sweep(amdahl, []int{100}, []int{1, 3, 5, 20}) {
			if got := surface.Predict(want.Parallelism, want.Concurrency); !(math.Abs(got.Seconds/want.Seconds-1) < 0.05) {
				t.Errorf("with %+v: got %+v, want %+v", points[wild], got, want)
			}
		}
	}
}

func TestNoiseIsNotMagnified(t *testing.T) {
	const trials = 100
	for _, tc := range []struct {
		name                        string
		law                         truth
		parallelisms, concurrencies []int
		p, c                        int
		meanError, worstFactor      float64
	}{
		{"3 from 1 and 2", amdahl, []int{1, 2}, oneToFive, 3, 1, 0.04, 1.15},
		{"10 from 1 and 5", amdahl, []int{1, 5}, oneToFive, 10, 1, 0.04, 1.15},
		{"the next concurrency", amdahl, paperLevels, []int{1, 2, 3, 4}, 5, 5, 0.03, 1.15},
		{"far along c", amdahl, paperLevels, oneToFive, 10, 50, 0.03, 1.2},
		{"past a knee", fourCores, paperLevels, oneToFive, 10, 50, 0.05, 1.5},
		// The serial time is 2 T(10) - T(5), which 2% of noise moves by a third.
		{"far along p", amdahl, paperLevels, oneToFive, 512, 1, 0.33, 3},
		{"far along a flat curve", flat, paperLevels, oneToFive, 512, 1, 0.05, 1.5},
	} {
		t.Run(tc.name, func(t *testing.T) {
			want := tc.law(float64(tc.p), float64(tc.c))
			meanError, worstFactor, held := 0.0, 1.0, 0
			for seed := range uint64(trials) {
				got := mustFit(t, sweep(noisy(tc.law, 0.02, seed), tc.parallelisms, tc.concurrencies)).Predict(tc.p, tc.c)
				meanError += math.Abs(got.Seconds/want-1) / trials
				worstFactor = max(worstFactor, got.Seconds/want, want/got.Seconds)
				if holds(got, want) {
					held++
				}
			}
			t.Logf("mean error %.3f, worst factor %.2f, %d of %d intervals hold", meanError, worstFactor, held, trials)
			if !(meanError <= tc.meanError) || worstFactor > tc.worstFactor || held < 85 {
				t.Errorf("want a mean error within %g, a factor within %g, and 85 intervals that hold", tc.meanError, tc.worstFactor)
			}
		})
	}
}

func BenchmarkPredict(b *testing.B) {
	surface := mustFit(b, sweep(noisy(amdahl, 0.02, 1), paperLevels, oneToFive))
	for b.Loop() {
		surface.Predict(200, 20)
	}
}
