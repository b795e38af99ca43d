package search

import (
	"errors"
	"math"
	"math/bits"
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

func TestARoughTestDoesNotDecide(t *testing.T) {
	from := func(step int32) Test { return func(n int32) (bool, error) { return n >= step, nil } }
	for _, rough := range []int32{1, 480, 500, 530, 2000} {
		if got, _ := Screened(10, 1000, from(rough), from(500)); got != 500 {
			t.Errorf("with a rough step at %d, got %d", rough, got)
		}
	}
}

func TestClimbFindsAWindowThatFirstStepsOver(t *testing.T) {
	window := func(n int32) (bool, error) { return 70 <= n && n <= 90, nil }
	stepped, _ := First(1, 1000, window)
	climbed, _ := Climb(Ladder(0, 1000), window)
	if stepped != 0 || climbed != 70 {
		t.Errorf("got %d and %d", stepped, climbed)
	}
}

func TestValleyFindsTheBottom(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		most := rapid.Int32Range(0, 100_000).Draw(t, "most")
		bottom := rapid.Int32Range(0, most).Draw(t, "bottom")
		if got, _ := Valley(most, func(n int32) (float64, error) { return math.Abs(float64(n - bottom)), nil }); got != bottom {
			t.Fatalf("got %d", got)
		}
	})
}

func TestGridLeavesAShallowValleyForADeepOne(t *testing.T) {
	cost := func(n int32) (float64, error) { return min(50+math.Abs(float64(n-100)), math.Abs(float64(n-777))), nil }
	if got, _ := Grid(100, 1000, cost); got != 777 {
		t.Errorf("got %d", got)
	}
}

func TestAnErrorEndsASearch(t *testing.T) {
	broken := errors.New("broken")
	test, cost := func(int32) (bool, error) { return false, broken }, func(int32) (float64, error) { return 0, broken }
	_, first := First(1, 10, test)
	_, climb := Climb([]int32{1}, test)
	_, valley := Valley(10, cost)
	_, grid := Grid(1, 10, cost)
	for i, err := range []error{first, climb, valley, grid} {
		if !errors.Is(err, broken) {
			t.Errorf("search %d: got %v", i, err)
		}
	}
}
