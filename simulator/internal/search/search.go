// Package search finds whole numbers by trying as few as it can. It knows them only through the function that it is given.
package search

import (
	"math"
	"slices"
)

// Test tries one number.
type Test func(int32) (bool, error)

// First returns a number from 1 to limit that passes the test where the one below does not, or
// zero if even limit fails. It strides out from guess and then bisects.
func First(guess, limit int32, test Test) (int32, error) {
	return new(Guide).First(limit, func(n int32) (Reading, error) {
		passes, err := test(n)
		return Reading{passes, math.NaN()}, err
	}, guess)
}

// Ladder lists numbers above one and up to another. They lie closest at the bottom, and at most a sixth apart.
func Ladder(above, limit int32) (rungs []int32) {
	for n := above + 1; n <= limit; n += max(min((n-above)/3, n/6), 1) {
		rungs = append(rungs, n)
	}
	return rungs
}

// Climb is First for a test that large numbers may fail again. It tries the rungs from the lowest, and then the gap below the first that passes.
func Climb(rungs []int32, test Test) (int32, error) {
	below := int32(0)
	for _, rung := range slices.Compact(slices.Sorted(slices.Values(rungs))) {
		passes, err := test(rung)
		if err != nil {
			return 0, err
		}
		if passes {
			more, err := First(rung-below, rung-below, func(more int32) (bool, error) { return test(below + more) })
			return below + more, err
		}
		below = rung
	}
	return 0, nil
}
