package search

import (
	"cmp"
	"errors"
	"maps"
	"math"
	"math/bits"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"emusim.io/emusim/internal/testkit"
)

func TestMain(m *testing.M) { testkit.RunSeeded(m) }

func TestFirstFindsTheStepInFewTries(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		limit := rapid.Int32Range(1, 1_000_000).Draw(t, "limit")
		step, guess := rapid.Int32Range(1, limit+1).Draw(t, "step"), rapid.Int32Range(1, 2*limit).Draw(t, "guess")
		tries := 0
		got, err := First(guess, limit, func(n int32) (bool, error) {
			if tries++; n < 1 || n > limit {
				t.Fatalf("it tried %d", n)
			}
			return n >= step, nil
		})
		if want := step % (limit + 1); err != nil || got != want || tries > 2*bits.Len32(uint32(limit))+2 {
			t.Fatalf("got %d after %d tries, want %d: %v", got, tries, want, err)
		}
	})
}

func TestAGuideFindsTheStepWhateverItsReadingsSay(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		limit := rapid.Int32Range(1, 1_000_000).Draw(t, "limit")
		step, guess := rapid.Int32Range(1, limit+1).Draw(t, "step"), rapid.Int32Range(1, 2*limit).Draw(t, "guess")
		guide, tries := Guide{Origin: rapid.Float64Range(-100, float64(limit)).Draw(t, "origin"), Slope: -1}, 0
		got, err := guide.First(limit, func(n int32) (Reading, error) {
			if tries++; n < 1 || n > limit {
				t.Fatalf("it tried %d", n)
			}
			return Reading{n >= step, rapid.Float64Range(-5, 5).Draw(t, "miss")}, nil
		}, guess)
		if want := step % (limit + 1); err != nil || got != want || tries > 4*bits.Len32(uint32(limit))+2 {
			t.Fatalf("got %d after %d tries, want %d: %v", got, tries, want, err)
		}
	})
}

func TestAGuideNeedsFourTriesWhereWaitsGoByAPowerOfTheSpareCapacity(t *testing.T) {
	for _, power := range []float64{0.5, 1, 3} {
		guide, tries := Guide{Origin: 1000, Slope: -1}, 0
		got, _ := guide.First(10_000, func(n int32) (Reading, error) {
			tries++
			miss := power * math.Log(199.5/float64(n-1000))
			return Reading{miss <= 0, miss}, nil
		}, 1100)
		if got != 1200 || tries > 4 {
			t.Errorf("with a power of %g, got %d after %d tries", power, got, tries)
		}
	}
}

func TestAGuideStaysWithinItsToleranceWhateverItsReadingsSay(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		const limit, tolerance = 100_000, 0.02
		step, guess := rapid.Int32Range(1, 2*limit).Draw(t, "step"), rapid.Int32Range(1, limit).Draw(t, "guess")
		guide := Guide{Slope: -1, Tolerance: tolerance}
		got, _ := guide.First(limit, func(n int32) (Reading, error) {
			return Reading{n >= step, rapid.Float64Range(-0.05, 0.05).Draw(t, "miss")}, nil
		}, guess)
		if step > limit && got != 0 || step <= limit && math.Abs(float64(got-step)) > tolerance*float64(max(got, step)) {
			t.Fatalf("got %d, want about %d", got, step)
		}
	})
}

func TestClimbFindsAWindowThatFirstStepsOver(t *testing.T) {
	window := func(n int32) (bool, error) { return 70 <= n && n <= 90, nil }
	stepped, _ := First(1, 1000, window)
	climbed, _ := Climb(Ladder(0, 1000), window)
	if stepped != 0 || climbed != 70 {
		t.Errorf("got %d and %d", stepped, climbed)
	}
}

// lowest returns the best number that Minimum has tried, and how many it tried.
func lowest(low, high, points int32, cost func(float64) float64) (best int32, trials int) {
	tried, _ := Minimum(low, high, points, func(n int32) (float64, error) { return cost(float64(n)), nil }, cmp.Compare[float64])
	return slices.MinFunc(slices.Sorted(maps.Keys(tried)), func(a, b int32) int { return cmp.Compare(tried[a], tried[b]) }), len(tried)
}

func TestMinimumFindsTheBottomOfAValleyInFewTrials(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		high := rapid.Int32Range(0, 100_000).Draw(t, "high")
		bottom := rapid.Int32Range(0, high).Draw(t, "bottom")
		// Seven points, and two for each of the 15 halvings of their distance.
		if got, trials := lowest(0, high, 7, func(n float64) float64 { return math.Abs(n - float64(bottom)) }); got != bottom || trials > 7+2*15 {
			t.Fatalf("got %d in %d trials", got, trials)
		}
	})
}

func TestMinimumLeavesAShallowValleyForANarrowDeepOne(t *testing.T) {
	if got, _ := lowest(0, 1000, 11, func(n float64) float64 { return min(50+math.Abs(n-100), 3*math.Abs(n-777)) }); got != 777 {
		t.Errorf("got %d", got)
	}
}

func TestMinimumFindsWhereALevelStretchBegins(t *testing.T) {
	if got, _ := lowest(1, 192, 7, func(n float64) float64 { return max(85-n, 0) }); got != 85 {
		t.Errorf("got %d", got)
	}
}

func TestMinimumTriesEveryNumberOfAShortRange(t *testing.T) {
	if got, trials := lowest(3, 12, 10, func(n float64) float64 { return math.Mod(7*n, 10) }); got != 10 || trials != 10 {
		t.Errorf("got %d in %d trials", got, trials)
	}
}

func TestAnErrorEndsASearch(t *testing.T) {
	broken := errors.New("broken")
	test, cost := func(int32) (bool, error) { return false, broken }, func(int32) (float64, error) { return 0, broken }
	_, first := First(1, 10, test)
	_, climb := Climb([]int32{1}, test)
	_, minimum := Minimum(1, 10, 7, cost, cmp.Compare[float64])
	for i, err := range []error{first, climb, minimum} {
		if !errors.Is(err, broken) {
			t.Errorf("search %d: got %v", i, err)
		}
	}
}

func TestDescendFindsTheBottomOfOneValley(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		high := rapid.Int32Range(0, 10_000).Draw(t, "high")
		start, bottom := rapid.Int32Range(0, high).Draw(t, "start"), rapid.Int32Range(0, high).Draw(t, "bottom")
		var tried []int32
		err := Descend(start, 0, high, func(n int32) (int32, error) {
			tried = append(tried, n)
			return max(n-bottom, 3*(bottom-n)), nil
		}, cmp.Compare[int32])
		if err != nil || !slices.Contains(tried, bottom) || len(tried) > 3+8*bits.Len32(uint32(max(start-bottom, bottom-start))) {
			t.Fatalf("it tried %v: %v", tried, err)
		}
	})
}

func TestDescendCrossesASlopeOnWhichNeighboursLookEqual(t *testing.T) {
	var tried []int32
	err := Descend(17, 0, 26, func(n int32) (int32, error) {
		tried = append(tried, n)
		return n, nil
	}, func(a, b int32) int { return int(a-b) / 5 })
	if err != nil || slices.Min(tried) > 4 {
		t.Errorf("it tried %v: %v", tried, err)
	}
}
