package extrapolate

import (
	"encoding/csv"
	"math"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
)

// realCurve is a published scaling curve, of which the first points are for fitting.
type realCurve struct {
	name     string
	points   []Point
	fitCount int
}

// family is the application that a curve was measured on.
func (c realCurve) family() string { return strings.TrimRight(c.name, "-0123456789") }

func readRealCurves(tb testing.TB) []realCurve {
	tb.Helper()
	folder := os.Getenv("EMUSIM_TEST_DATA")
	if folder == "" {
		tb.Skip("EMUSIM_TEST_DATA is not set")
	}
	content, err := os.ReadFile(filepath.Join(folder, "scaling-curves.csv"))
	if err != nil {
		tb.Fatal(err)
	}
	rows, err := csv.NewReader(strings.NewReader(string(content))).ReadAll()
	if err != nil || len(rows) < 2 {
		tb.Fatalf("scaling-curves.csv has %d rows: %v", len(rows), err)
	}
	var curves []realCurve
	for _, row := range rows[1:] {
		parallelism, err := strconv.Atoi(row[2])
		if err != nil {
			tb.Fatal(err)
		}
		seconds, err := strconv.ParseFloat(row[3], 64)
		if err != nil {
			tb.Fatal(err)
		}
		if len(curves) == 0 || curves[len(curves)-1].name != row[0] {
			curves = append(curves, realCurve{name: row[0]})
		}
		c := &curves[len(curves)-1]
		c.points = append(c.points, Point{Parallelism: parallelism, Concurrency: 1, Seconds: seconds})
		if row[1] == "fit" {
			c.fitCount++
		}
	}
	return curves
}

// method fits points, and predicts at a parallelism.
type method func(tb testing.TB, fit []Point) func(parallelism int) Prediction

func auto(tb testing.TB, fit []Point) func(int) Prediction {
	surface := mustFit(tb, fit)
	return func(p int) Prediction { return surface.Predict(p, 1) }
}

// straightLine passes through the last two points.
func straightLine(_ testing.TB, fit []Point) func(int) Prediction {
	a, b := fit[len(fit)-2], fit[len(fit)-1]
	slope := (b.Seconds - a.Seconds) / float64(b.Parallelism-a.Parallelism)
	return func(p int) Prediction { return Prediction{Seconds: b.Seconds + slope*float64(p-b.Parallelism)} }
}

// inverseLine is the line in 1/p through the last two points, kept between flat and ideal speed-up.
func inverseLine(_ testing.TB, fit []Point) func(int) Prediction {
	a, b := fit[len(fit)-2], fit[len(fit)-1]
	parallel := (a.Seconds - b.Seconds) / (float64(b.Parallelism)/float64(a.Parallelism) - 1)
	parallel = max(0, min(parallel, b.Seconds))
	return func(p int) Prediction {
		return Prediction{Seconds: b.Seconds - parallel + parallel*float64(b.Parallelism)/float64(p)}
	}
}

// split divides a curve into points to fit and points to predict.
type split func(realCurve) (fit, check []Point)

func published(c realCurve) (fit, check []Point) { return c.points[:c.fitCount], c.points[c.fitCount:] }

func shifted(skip, extra int) split {
	return func(c realCurve) (fit, check []Point) {
		return c.points[skip : c.fitCount+extra], c.points[c.fitCount+extra:]
	}
}

func onlyFamily(name string) split {
	return func(c realCurve) (fit, check []Point) {
		if c.family() != name {
			return nil, nil
		}
		return published(c)
	}
}

type score struct {
	errorPercent, coveragePercent float64
	nonPositive                   int
}

func evaluate(tb testing.TB, curves []realCurve, divide split, m method) score {
	var s score
	count := 0.0
	for _, c := range curves {
		fit, check := divide(c)
		if len(check) == 0 {
			continue
		}
		predict := m(tb, fit)
		for _, point := range check {
			got := predict(point.Parallelism)
			count++
			s.errorPercent += 100 * math.Abs(got.Seconds/point.Seconds-1)
			if holds(got, point.Seconds) {
				s.coveragePercent += 100
			}
			if got.Seconds <= 0 {
				s.nonPositive++
			}
		}
	}
	s.errorPercent /= count
	s.coveragePercent /= count
	return s
}

func TestScalingCurves(t *testing.T) {
	got := evaluate(t, readRealCurves(t), published, auto)
	if !(got.errorPercent <= 5) || got.nonPositive > 0 || got.coveragePercent < 85 || got.coveragePercent > 95 {
		t.Errorf("got %+v, want an error of at most 5%%, nothing non-positive and a coverage of 85 to 95%%", got)
	}
}

func BenchmarkScalingCurves(b *testing.B) {
	curves := readRealCurves(b)
	for _, bench := range []struct {
		name   string
		divide split
	}{
		{"published", published},
		{"one-level-fewer", shifted(0, -1)},
		{"one-level-more", shifted(0, 1)},
		{"two-levels-more", shifted(0, 2)},
		{"one-level-later", shifted(1, 1)},
		{"c3o-grep", onlyFamily("c3o-grep")},
		{"c3o-sort", onlyFamily("c3o-sort")},
		{"bell-sgd", onlyFamily("bell-sgd.spark")},
		{"bell-wordcount", onlyFamily("bell-wordcount.flink")},
		{"raytracer", onlyFamily("raytracer")},
	} {
		b.Run(bench.name, func(b *testing.B) {
			var got score
			for b.Loop() {
				got = evaluate(b, curves, bench.divide, auto)
			}
			b.ReportMetric(got.errorPercent, "error-%")
			b.ReportMetric(float64(got.nonPositive), "non-positive")
			b.ReportMetric(got.coveragePercent, "coverage-%")
			b.ReportMetric(evaluate(b, curves, bench.divide, straightLine).errorPercent, "straight-line-error-%")
			b.ReportMetric(evaluate(b, curves, bench.divide, inverseLine).errorPercent, "1/p-line-error-%")
		})
	}
}
