package extrapolate

import (
	"slices"
	"testing"
)

// mostLevels is more than any curve has.
const mostLevels = 20

type namedSplit struct {
	name   string
	splits []split
}

var parallelismSplits = []namedSplit{
	{"published", []split{published}},
	{"first-2", stretches(0, 2, 2)},
	{"first-3", stretches(0, 3, 3)},
	{"first-4", stretches(0, 4, 4)},
	{"first-5", stretches(0, 5, 5)},
	{"first-6-or-more", stretches(0, 6, mostLevels)},
	{"later-2", stretches(1, 2, 2)},
	{"later-3", stretches(1, 3, 3)},
	{"later-4-or-more", stretches(1, 4, mostLevels)},
	{"between", []split{everyOther}},
}

var concurrencySplits = []namedSplit{
	{"first-1", stretches(0, 1, 1)},
	{"first-2", stretches(0, 2, 2)},
	{"first-3", stretches(0, 3, 3)},
	{"first-4-to-8", stretches(0, 4, 8)},
	{"first-9-or-more", stretches(0, 9, mostLevels)},
	{"between", []split{everyOther}},
}

// everyStretch has two levels or more, from the first level or the second.
var everyStretch = slices.Concat(stretches(0, 2, mostLevels), stretches(1, 2, mostLevels))

// straightLine passes through the last two points.
func straightLine(_ testing.TB, _ realCurve, fit []Point) func(p, c int) Prediction {
	a, b := fit[len(fit)-2], fit[len(fit)-1]
	slope := (b.Seconds - a.Seconds) / float64(b.Parallelism-a.Parallelism)
	return func(p, _ int) Prediction { return Prediction{Seconds: b.Seconds + slope*float64(p-b.Parallelism)} }
}

// inverseLine is the line in 1/p through the last two points, kept between flat and ideal speed-up.
func inverseLine(_ testing.TB, _ realCurve, fit []Point) func(p, c int) Prediction {
	a, b := fit[len(fit)-2], fit[len(fit)-1]
	parallel := (a.Seconds - b.Seconds) / (float64(b.Parallelism)/float64(a.Parallelism) - 1)
	parallel = max(0, min(parallel, b.Seconds))
	return func(p, _ int) Prediction {
		return Prediction{Seconds: b.Seconds - parallel + parallel*float64(b.Parallelism)/float64(p)}
	}
}

func wantCalibrated(t *testing.T, name string, got outcomes) {
	t.Helper()
	if coverage := got.coveragePercent(); !(coverage >= 85 && coverage <= 95) {
		t.Errorf("%s: %.1f%% of the intervals hold, want 85 to 95%%", name, coverage)
	}
}

func TestScalingCurves(t *testing.T) {
	curves := scalingCurves(t)
	got := predictAll(t, curves, auto, published)
	if !(got.errorPercent() <= 5) {
		t.Errorf("the error is %.1f%%, want at most 5%%", got.errorPercent())
	}
	wantCalibrated(t, "published", got)
	all := predictAll(t, slices.Concat(curves, storageCurves(t)), auto, everyStretch...)
	wantCalibrated(t, "every split", all)
	wantCalibrated(t, "every split, held out", all.heldOut(all))
}

func TestIntervalHoldsOnSharedStorage(t *testing.T) {
	if got := predictAll(t, storageCurves(t), auto, everyStretch...).coveragePercent(); !(got >= 85) {
		t.Errorf("%.1f%% of the intervals hold, want at least 85%%", got)
	}
}

func TestCoresHelpOnConcurrencyCurves(t *testing.T) {
	curves, splits := concurrencyCurves(t), stretches(0, 2, mostLevels)
	blind, informed := predictAll(t, curves, auto, splits...), predictAll(t, curves, withCores, splits...)
	for _, program := range blind.programs() {
		without, with := blind.of(program), informed.of(program)
		if !(with.errorPercent() < without.errorPercent() && with.width() < without.width()) {
			t.Errorf("%s: the cores take the error from %.1f%% to %.1f%%, and the width from %.2f to %.2f",
				program, without.errorPercent(), with.errorPercent(), without.width(), with.width())
		}
		if !(min(with.coveragePercent(), without.coveragePercent()) >= 85) {
			t.Errorf("%s: %.1f%% of the intervals hold with the cores and %.1f%% without", program, with.coveragePercent(), without.coveragePercent())
		}
	}
}
