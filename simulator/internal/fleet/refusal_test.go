package fleet

import (
	"math/rand/v2"
	"reflect"
	"testing"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/testkit"
	"emusim.io/emusim/simulator/internal/kernel"
)

func TestBackfillSkipsOnlyWhatItWouldRefuse(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	for range 120 {
		config := randomFleet(rng)
		config.VMs, config.Queue, config.Shares, config.Needs = 2+config.VMs%20, true, true, rng.IntN(2) == 0
		config.Policy.Backfill, config.Policy.Placement = new(true), []v1alpha1.Placement{"", v1alpha1.PlacementPack}[rng.IntN(2)]
		requests, asks := randomRequests(rng, config)[:120], rng.IntN(2) == 0
		for i := range requests {
			r := &requests[i]
			if asks && rng.IntN(4) > 0 {
				r.Requested = kernel.Time(1+rng.IntN(10)) * kernel.Second
			}
			if config.Needs && r.Chain == nil {
				r.Needs.Cores = 1 + rng.Int32N(config.Types[0].Cores)
			}
		}
		play := func(f *Fleet) requestsByNumber {
			ended := requestsByNumber{}
			f.Begin(Round{Recorder: ended})
			for i := range requests {
				testkit.Must(t, f.Submit(&requests[i]))
			}
			_, err := f.Finish()
			testkit.Must(t, err)
			return ended
		}
		thorough := New(config)
		s, _ := thorough.dispatcher.(*scheduler)
		s.backfiller.refusals = nil // which leaves it room for none
		if !reflect.DeepEqual(play(New(config)), play(thorough)) {
			t.Fatalf("the requests differ on %+v", config)
		}
	}
}
