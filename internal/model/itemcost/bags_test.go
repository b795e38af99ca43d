package itemcost

import (
	"encoding/csv"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strconv"
	"testing"

	"emusim.io/emusim/internal/testkit"
)

// realBags returns the recorded bags of each program.
func realBags(t testing.TB) map[string][][]float64 {
	t.Helper()
	folder := os.Getenv("EMUSIM_TEST_DATA")
	if folder == "" {
		t.Skip("EMUSIM_TEST_DATA is not set")
	}
	file, err := os.Open(filepath.Join(folder, "bags.csv"))
	testkit.Must(t, err)
	defer func() { _ = file.Close() }()
	rows, err := csv.NewReader(file).ReadAll()
	testkit.Must(t, err)

	programs := map[string][][]float64{}
	for i, row := range rows[1:] {
		program, bag := row[0], row[1]
		seconds, err := strconv.ParseFloat(row[3], 64)
		testkit.Must(t, err)
		if previous := rows[i]; program != previous[0] || bag != previous[1] {
			programs[program] = append(programs[program], nil)
		}
		last := &programs[program][len(programs[program])-1]
		*last = append(*last, seconds)
	}
	return programs
}

// A kind makes up bags. It gives the cost of the item at a position from 0 to 1. Phase is one
// uniform draw for the whole bag.
type kind struct {
	name string
	cost func(r *rand.Rand, position, phase float64) float64
}

var (
	lognormal = kind{"lognormal", func(r *rand.Rand, _, _ float64) float64 { return math.Exp(0.7 * r.NormFloat64()) }}
	pareto    = kind{"pareto", func(r *rand.Rand, _, _ float64) float64 { return math.Exp(r.ExpFloat64() / 2.5) }}
	scattered = kind{"heavy-scattered", func(r *rand.Rand, _, _ float64) float64 { return twoSizes(r, r.Float64() < 0.1) }}
	oneRun    = kind{"heavy-in-one-run", func(r *rand.Rand, position, phase float64) float64 {
		return twoSizes(r, 0.9*phase <= position && position < 0.9*phase+0.1)
	}}
	trend = kind{"smooth-trend", func(r *rand.Rand, position, phase float64) float64 {
		return (2 + math.Sin(2*math.Pi*(position/2+phase))) * noise(r)
	}}
	constant = kind{"constant", func(*rand.Rand, float64, float64) float64 { return 3 }}
	kinds    = []kind{lognormal, pareto, scattered, oneRun, trend, constant}
)

func noise(r *rand.Rand) float64 { return math.Exp(0.05 * r.NormFloat64()) }

func twoSizes(r *rand.Rand, heavy bool) float64 {
	if heavy {
		return 10 * noise(r)
	}
	return noise(r)
}

func (k kind) bag(items int, seed int64) []float64 {
	r := rand.New(rand.NewPCG(uint64(seed), 2))
	bag, phase := make([]float64, items), r.Float64()
	for item := range bag {
		bag[item] = k.cost(r, float64(item)/float64(items), phase)
	}
	return bag
}
