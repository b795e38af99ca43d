package itemcost

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
)

// A window is one guess at how far likeness reaches along the bag: an unmeasured item resembles one of the
// reach observations on either side of it. The last window holds all of them, and so ignores position.
type window struct {
	reach  int
	chance float64
}

// fitWindows weighs windows by how well they predict each of the rates, which are in item order, from
// the others. Where the sample is not spread over the bag, its neighbours say nothing of the rest.
func fitWindows(rates []float64, spread bool) []window {
	n := len(rates)
	var reaches []int
	for reach := 1; spread && reach <= n/4; reach *= 2 {
		reaches = append(reaches, reach)
	}
	if len(reaches) == 0 || slices.Min(rates) == slices.Max(rates) {
		return []window{{reach: n, chance: 1}}
	}
	reaches = append(reaches, n)

	// These are the logs of normal likelihoods. Beforehand, position is as likely to matter as not.
	weights := make([]float64, len(reaches))
	for i, reach := range reaches {
		weights[i] = -float64(n) / 2 * math.Log(max(leftOutError(rates, reach), math.SmallestNonzeroFloat64))
	}
	weights[len(reaches)-1] += math.Log(float64(len(reaches) - 1))
	total := floats.LogSumExp(weights)
	windows := make([]window, len(reaches))
	for i, reach := range reaches {
		windows[i] = window{reach: reach, chance: math.Exp(weights[i] - total)}
	}
	return windows
}

func leftOutError(rates []float64, reach int) (squares float64) {
	for i, rate := range rates {
		near := rates[max(i-reach, 0):min(i+reach+1, len(rates))]
		residual := rate - (floats.Sum(near)-rate)/float64(len(near)-1)
		squares += residual * residual
	}
	return squares
}

// scatter is the variation of the rates that position leaves unexplained.
type scatter struct {
	variance float64
	// share is its standard deviation over that of the rates, and at most 1.
	share float64
}

// scatterOf uses successive differences, the usual estimate for one draw from each stratum, as far as
// the windows say that position matters.
func scatterOf(rates []float64, windows []window) scatter {
	n := len(rates)
	if slices.Min(rates) == slices.Max(rates) {
		return scatter{share: 1}
	}
	distance := floats.Distance(rates[1:], rates[:n-1], 2)
	whole, local := stat.Variance(rates, nil), distance*distance/float64(2*(n-1))
	anywhere := windows[len(windows)-1].chance
	s := scatter{variance: anywhere*whole + (1-anywhere)*local, share: 1}
	if s.variance < whole {
		s.share = math.Sqrt(s.variance / whole)
	}
	return s
}

// member returns the i-th of the 2*reach observations around an item that has so many of the n before it.
// Mirroring at the ends of the bag gives all observations the same weight.
func (w window) member(i, before, n int) int {
	i += before - w.reach
	i = max(i, -1-i)
	return min(i, 2*n-1-i)
}

// windowOf gives a whole bag one window. Mixing them item by item would sprinkle a few heavy items over
// every light stretch, and one is enough to change a makespan.
func (m *Model) windowOf(key uint64) window {
	i := 0
	for u := uniform(key, -1); i < len(m.windows)-1 && u >= m.windows[i].chance; i++ {
		u -= m.windows[i].chance
	}
	return m.windows[i]
}
