package trace

import (
	"fmt"
	"math/rand/v2"
	"testing"
	"testing/fstest"

	"emusim.io/emusim/api/v1alpha1"
)

// syntheticCSV returns a sorted trace with six decimals, about 5000 requests a day.
func syntheticCSV(rows int) []byte {
	random := rand.New(rand.NewPCG(1, 2))
	text, now := []byte("arrival,tasks,runtime\n"), 0.0
	for range rows {
		now += 17 * random.ExpFloat64()
		tasks := 1 + int(4*random.ExpFloat64())
		text = fmt.Appendf(text, "%.6f,%d,%.6f\n", now, tasks, 1+(360+80*random.Float64())/float64(tasks))
	}
	return text
}

func BenchmarkLoadMillionRows(b *testing.B) {
	text := syntheticCSV(1_000_000)
	files := fstest.MapFS{"t": {Data: text}}
	b.SetBytes(int64(len(text)))
	b.ReportAllocs()
	for b.Loop() {
		if _, err := Load(files, v1alpha1.Trace{Path: "t"}); err != nil {
			b.Fatal(err)
		}
	}
}
