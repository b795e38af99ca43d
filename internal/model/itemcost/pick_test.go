package itemcost

import (
	"slices"
	"testing"

	"pgregory.net/rapid"
)

func TestPickIsSpreadAndExtensible(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		units, strata := rapid.IntRange(1, 1e6).Draw(t, "units"), rapid.IntRange(1, 60).Draw(t, "strata")
		count, seed := rapid.IntRange(strata, 200).Draw(t, "count"), rapid.Int64().Draw(t, "seed")
		picked := Pick(units, strata, count, seed)
		if prefix := Pick(units, strata, strata, seed); !slices.Equal(prefix, picked[:len(prefix)]) {
			t.Fatalf("%v does not begin with %v", picked, prefix)
		}
		var sample []Observation
		for _, unit := range slices.Compact(slices.Sorted(slices.Values(picked))) {
			sample = append(sample, seen(unit, 1, 1))
		}
		if len(sample) != min(count, units) || !isSpread(units, sample) {
			t.Fatalf("%v has repeats or a wide gap", picked)
		}
	})
}
