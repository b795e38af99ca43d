package index

import (
	"math/rand/v2"
	"testing"
)

func TestFitAgreesWithAScan(t *testing.T) {
	const hosts = 70
	r, fit := rand.New(rand.NewPCG(1, 2)), NewFit(hosts)
	anyRoom := func() Room { return Room{r.Int64N(8), r.Int64N(8), r.Int64N(3), r.Float64()} }
	rooms, ranks := map[int32]Room{}, map[int32]float64{}
	for range 20_000 {
		if host := r.Int32N(hosts); r.IntN(3) == 0 {
			fit.Remove(host)
			delete(rooms, host)
		} else {
			rooms[host], ranks[host] = anyRoom(), float64(r.IntN(4))
			fit.Set(host, ranks[host], rooms[host])
		}
		need, want := anyRoom(), int32(-1)
		for host := range int32(hosts) {
			if room, ok := rooms[host]; ok && room.Holds(need) && (want < 0 || ranks[host] < ranks[want]) {
				want = host
			}
		}
		if got := fit.First(need); got != want {
			t.Fatalf("got host %d for %+v, want %d", got, need, want)
		}
	}
}
