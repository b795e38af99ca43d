package accuracy

import (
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
