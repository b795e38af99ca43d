package itemcost

import (
	"math"
	"math/rand/v2"
)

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
