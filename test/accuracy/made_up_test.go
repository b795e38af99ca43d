package accuracy

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"emusim.io/emusim/api/v1alpha1"
)

// The programs here are made up, and none of their laws is one that the model fits.

func between(rng *rand.Rand, low, high float64) float64 { return low + (high-low)*rng.Float64() }

// speedOnTheDay is triangular, with a standard deviation of 2%.
func speedOnTheDay(rng *rand.Rand) float64 { return 1 + 0.049*(rng.Float64()-rng.Float64()) }

// madeUpCosts returns a law for the item at a position from 0 to 1.
func madeUpCosts(rng *rand.Rand) func(position float64) float64 {
	size, phase := between(rng, 0, 1), rng.Float64()
	return []func(float64) float64{
		func(float64) float64 { return distuv.Gamma{Alpha: 1.5 + 8*size, Beta: 1, Src: rng}.Rand() },
		func(float64) float64 { return math.Exp((0.1 + 0.6*size) * rng.NormFloat64()) },
		func(float64) float64 { return distuv.Weibull{K: 1.2 + 2*size, Lambda: 1, Src: rng}.Rand() },
		func(float64) float64 { return between(rng, 1, 1.2+4*size) },
		func(float64) float64 { return distuv.Pareto{Xm: 1, Alpha: 4 + 4*size, Src: rng}.Rand() },
		// Two kinds of item, and then a drift along the bag.
		func(float64) float64 { return between(rng, 0.8, 1.2) * (1 + 2*math.Floor(rng.Float64()+0.15+0.3*size)) },
		func(position float64) float64 {
			return (1.5 + math.Sin(2*math.Pi*(position*(0.3+size)+phase))) * between(rng, 0.7, 1.3)
		},
	}[rng.IntN(7)]
}

// madeUpBag computes in half of all cases. Otherwise it also waits, and mostly for something that its VMs share.
func madeUpBag(rng *rand.Rand, items int) truth {
	t, cost := truth{seconds: make([]float64, items), onCPU: 0.99}, madeUpCosts(rng)
	for i := range t.seconds {
		t.seconds[i] = cost(float64(i) / float64(items))
	}
	floats.Scale(60/stat.Mean(t.seconds, nil), t.seconds)
	if rng.IntN(2) == 0 {
		t.onCPU = between(rng, 0.4, 0.9)
		if rng.IntN(3) > 0 {
			t.contention, t.bend = (1-t.onCPU)*between(rng, 0.005, 0.12), between(rng, -0.1, 0.2)
		}
	}
	return t
}

// meanResponse is that of Poisson requests whose tasks wait in one queue, over so many requests.
func (t truth) meanResponse(rng *rand.Rand, vms int, gap float64, requests int, tasksOf func() []float64) float64 {
	type task struct {
		work    float64
		request int
	}
	var waiting, running []task
	arrivals, ends := make([]float64, 0, requests), make([]float64, requests)
	for now, next := 0.0, 0.0; len(arrivals) < requests || len(running) > 0; {
		first, slowdown, step := 0, t.slowdown(max(len(running), 1)), math.Inf(1)
		for i, r := range running {
			if r.work*slowdown < step {
				first, step = i, r.work*slowdown
			}
		}
		arrives := len(arrivals) < requests && next-now < step
		if arrives {
			step = next - now
		}
		for i := range running {
			running[i].work -= step / slowdown
		}
		if now += step; arrives {
			for _, work := range tasksOf() {
				waiting = append(waiting, task{work, len(arrivals)})
			}
			arrivals, next = append(arrivals, now), now+gap*rng.ExpFloat64()
		} else {
			ends[running[first].request] = now
			running = slices.Delete(running, first, first+1)
		}
		for len(running) < vms && len(waiting) > 0 {
			running, waiting = append(running, waiting[0]), waiting[1:]
		}
	}
	return stat.Mean(ends, nil) - stat.Mean(arrivals, nil)
}

// scaling is the time of a whole request on so many VMs.
type scaling func(vms float64) float64

func madeUpScaling(rng *rand.Rand) scaling {
	serial, power, chatter := between(rng, 0.005, 0.1), between(rng, 0.85, 1), between(rng, 0, 0.01)
	items, ceiling := between(rng, 50, 500), between(rng, 6, 40)
	return []scaling{
		func(p float64) float64 { return 600 * (serial + (1-serial)/math.Pow(p, power)) },
		func(p float64) float64 { return 600 * (serial + (1-serial)/p + chatter*math.Log2(p)) },
		// Items that do not come out even, and then something shared that fills up.
		func(p float64) float64 { return 600 * (serial + (1-serial)*math.Ceil(items/p)/math.Ceil(items)) },
		func(p float64) float64 {
			return 600 * (serial + (1-serial)*math.Cbrt(1/(p*p*p)+1/(ceiling*ceiling*ceiling)))
		},
	}[rng.IntN(4)]
}

// profile measures each level three times.
func (s scaling) profile(rng *rand.Rand, levels ...int32) (profile v1alpha1.Profile) {
	for _, vms := range levels {
		runs := make([]float64, cellRepetitions)
		for run := range runs {
			runs[run] = noisy(rng, s(float64(vms)))
		}
		profile.Samples = append(profile.Samples, sampleOf(runs, int(vms), 1))
	}
	return profile
}
