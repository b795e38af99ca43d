package extrapolate

import (
	"encoding/csv"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// realCurve is a published curve along either p or c.
type realCurve struct {
	program string
	points  []Point
	// published is how many of the first points its file marks for fitting.
	published int
	vCPUs     float64
}

// readCurves groups the rows of a file by their first column. add takes one row, by column name.
func readCurves(tb testing.TB, file string, add func(c *realCurve, text func(string) string, number func(string) float64)) []realCurve {
	tb.Helper()
	folder := os.Getenv("EMUSIM_TEST_DATA")
	if folder == "" {
		tb.Skip("EMUSIM_TEST_DATA is not set")
	}
	content, err := os.ReadFile(filepath.Join(folder, file))
	if err != nil {
		tb.Fatal(err)
	}
	rows, err := csv.NewReader(strings.NewReader(string(content))).ReadAll()
	if err != nil || len(rows) < 2 {
		tb.Fatalf("%s has %d rows: %v", file, len(rows), err)
	}
	var curves []realCurve
	for i, row := range rows[1:] {
		if row[0] != rows[i][0] {
			curves = append(curves, realCurve{})
		}
		text := func(column string) string { return row[slices.Index(rows[0], column)] }
		add(&curves[len(curves)-1], text, func(column string) float64 {
			value, err := strconv.ParseFloat(text(column), 64)
			if err != nil {
				tb.Fatal(err)
			}
			return value
		})
	}
	return curves
}

func scalingCurves(tb testing.TB) []realCurve {
	return readCurves(tb, "scaling-curves.csv", func(c *realCurve, text func(string) string, number func(string) float64) {
		c.program = strings.TrimRight(text("curve"), "-0123456789")
		c.points = append(c.points, Point{Parallelism: int(number("parallelism")), Concurrency: 1, Seconds: number("seconds")})
		if text("role") == "fit" {
			c.published++
		}
	})
}

func storageCurves(tb testing.TB) []realCurve {
	return readCurves(tb, "shared-storage-curves.csv", func(c *realCurve, _ func(string) string, number func(string) float64) {
		c.program = "fsl-bet"
		c.points = append(c.points, Point{Parallelism: int(number("parallelism")), Concurrency: 1, Seconds: number("seconds")})
	})
}

func concurrencyCurves(tb testing.TB) []realCurve {
	return readCurves(tb, "concurrency-curves.csv", func(c *realCurve, text func(string) string, number func(string) float64) {
		c.program, _, _ = strings.Cut(text("curve"), "/")
		c.program, _, _ = strings.Cut(c.program, "-h26") // the four codecs of ffmpeg are one program
		c.vCPUs = number("vcpus")
		c.points = append(c.points, Point{Parallelism: 1, Concurrency: int(number("copies")), Seconds: number("seconds")})
	})
}
