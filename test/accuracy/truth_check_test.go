package accuracy

import (
	"math/rand/v2"
	"testing"

	"emusim.io/emusim/internal/testkit"
)

func TestTheTrueMakespan(t *testing.T) {
	// One VM takes 4, and the other 1, 2 and 3.
	bag := truth{seconds: []float64{4, 1, 2, 3}}
	testkit.Near(t, "on two VMs", bag.makespan(2), 6, 0)
	// Both are busy for 4 s of work, which takes 6 s, and then one for 2 s.
	bag.contention = 0.5
	testkit.Near(t, "with contention", bag.makespan(2), 8, 0)
	// Four, three, two and one are busy for 1 s of work each. Idle VMs slow nobody.
	testkit.Near(t, "on more VMs than tasks", bag.makespan(9), 2.5+2+1.5+1, 0)
}

func TestTheTrueMeanResponse(t *testing.T) {
	// By Pollaczek and Khinchine, a task of 1 s waits for 0.5 s on a VM that is half busy.
	got := truth{}.meanResponse(rand.New(rand.NewPCG(1, 1)), 1, 2, 200_000, func() []float64 { return []float64{1} })
	testkit.Near(t, "M/D/1", got, 1.5, 0.01)
}
