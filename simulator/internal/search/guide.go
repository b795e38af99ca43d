package search

import (
	"cmp"
	"math"
)

// Reading is what a trial of one number gave.
type Reading struct {
	Passes bool
	// Miss is the logarithm of a figure over its limit, and falls as the number grows. It says nothing where it is not finite.
	Miss float64
}

// Gauge tries one number.
type Gauge func(int32) (Reading, error)

// Guide finds what First does, and aims each trial by how far the others missed. It takes the miss for a straight line in the
// logarithm of the number less an origin, as a queue's waits are in its spare capacity. Where that is wrong, it falls back on bisection.
type Guide struct {
	Origin float64
	// Slope is that of the line, and negative. A search leaves the one that it found, for the next.
	Slope float64
	// Tolerance, if above zero, ends a search at a number that was not tried, once one that fails and one that passes are within such a share.
	Tolerance float64
}

type point struct{ x, miss float64 }

// First begins with those of some guesses that still tell anything. It needs at least one.
func (g *Guide) First(limit int32, gauge Gauge, guesses ...int32) (int32, error) {
	b := bracket{passing: limit + 1, limit: limit, stride: 1}
	var last *point
	for probe := min(guesses[0], limit); ; {
		reading, err := gauge(probe)
		if err != nil {
			return 0, err
		}
		b.narrow(probe, reading.Passes)
		if b.passing-b.failing <= 1 {
			return b.passing % (limit + 1), nil
		}
		aim, here := math.NaN(), point{math.Log(float64(probe) - g.Origin), reading.Miss}
		if sum := here.x + here.miss; !math.IsNaN(sum) && !math.IsInf(sum, 0) {
			aim, last = g.aim(last, here), &here
		}
		slack := int32(g.Tolerance * float64(probe))
		if b.closed() && b.passing-b.failing <= slack {
			return b.settle(aim), nil
		}
		for len(guesses) > 0 && !b.holds(guesses[0]) {
			guesses = guesses[1:]
		}
		if len(guesses) > 0 {
			probe = guesses[0]
		} else {
			probe = b.next(beyond(aim, probe, slack, reading.Passes))
		}
	}
}

// aim returns where the miss would be zero, or NaN if it does not fall.
func (g *Guide) aim(last *point, here point) float64 {
	if last != nil {
		slope := (here.miss - last.miss) / (here.x - last.x)
		if !(slope < 0) {
			return math.NaN()
		}
		g.Slope = slope
	}
	return g.Origin + math.Exp(here.x-here.miss/g.Slope)
}

// beyond moves an aim that is within some slack of the last trial to the end of that slack, where a trial is likeliest to end the search.
func beyond(aim float64, last, slack int32, passed bool) float64 {
	switch {
	case !(math.Abs(aim-float64(last)) < float64(slack)):
		return aim
	case passed:
		return float64(last - slack)
	}
	return float64(last + slack)
}

// bracket is the largest number that has failed, and the smallest that has passed.
type bracket struct {
	failing, passing, limit int32
	// stride is the least step while one side is open. slow counts the trials in a row that did not halve the bracket.
	stride, slow int32
}

func (b *bracket) holds(n int32) bool { return b.failing < n && n < b.passing }

func (b *bracket) closed() bool { return b.failing > 0 && b.passing <= b.limit }

func (b *bracket) narrow(n int32, passes bool) {
	width, wasClosed := b.passing-b.failing, b.closed()
	if passes {
		b.passing = n
	} else {
		b.failing = n
	}
	b.slow++
	if !wasClosed || b.passing-b.failing <= (width+1)/2 {
		b.slow = 0
	}
}

// settle returns the likeliest number in a closed bracket.
func (b *bracket) settle(aim float64) int32 {
	if math.IsNaN(aim) {
		return b.passing
	}
	return int32(min(max(math.Ceil(aim), float64(b.failing+1)), float64(b.passing)))
}

// next returns the number to try. It trusts an aim only while that makes progress.
func (b *bracket) next(aim float64) int32 {
	const patience = 2
	within := func(low, high int32) int32 { return int32(min(max(math.Ceil(aim), float64(low)), float64(high))) }
	stride := b.stride
	if math.IsNaN(aim) {
		stride = max(stride, cmp.Or(b.failing, b.passing)/8)
	}
	b.stride = min(2*stride, b.limit)
	switch {
	case b.closed() && (math.IsNaN(aim) || b.slow >= patience):
		return (b.failing + b.passing) / 2
	case b.closed():
		return within(b.failing+1, b.passing-1)
	case b.failing > 0 && math.IsNaN(aim):
		return min(b.failing+stride, b.limit)
	case b.failing > 0:
		return min(within(b.failing+stride, 2*b.failing+stride), b.limit)
	case math.IsNaN(aim) || stride > b.passing/2:
		return max(b.passing-stride, b.passing/2)
	}
	return within(b.passing/2, b.passing-stride)
}
