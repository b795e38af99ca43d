package index

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestNextAgreesWithAScan(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for _, capacity := range []int{1, 64, 65, 256, 257, 4096, 9000, 20000} {
		set, members := NewSet(capacity), make([]bool, capacity)
		for range 30 {
			i := rng.IntN(capacity)
			if members[i] = !members[i]; members[i] {
				set.Add(int32(i))
			} else {
				set.Remove(int32(i))
			}
			for _, from := range []int{0, i, i + 1, rng.IntN(capacity), capacity} {
				want := slices.Index(members[from:], true)
				if want >= 0 {
					want += from
				}
				if got := set.Next(int32(from)); int(got) != want {
					t.Fatalf("of %d, from %d: got %d, want %d", capacity, from, got, want)
				}
			}
		}
	}
}

func TestTheRankingAgreesWithAScan(t *testing.T) {
	const absent = 99
	var ranking Ranking
	rng, keys := rand.New(rand.NewPCG(1, 2)), slices.Repeat([]float64{absent}, 40)
	for range 5000 {
		vm := rng.IntN(len(keys))
		if keys[vm] = float64(rng.IntN(20)); rng.IntN(3) > 0 {
			ranking.Set(int32(vm), keys[vm])
		} else {
			keys[vm] = absent
			ranking.Remove(int32(vm))
		}
		least := slices.Min(keys)
		if first, key, ok := ranking.First(); ok != (least != absent) || ok && (key != least || int(first) != slices.Index(keys, least)) {
			t.Fatalf("got VM %d with %v among %v", first, key, keys)
		}
	}
}
