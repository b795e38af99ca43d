package scenario

import (
	"sync"
	"sync/atomic"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/model/profile"
	"emusim.io/emusim/simulator/internal/fleet"
)

// mostKnownLengths is 64 MB of them.
const mostKnownLengths = 8 << 20

// knownLengths keeps the tasks of the bags that every size of fleet meets, since drawing one takes far longer than playing it.
type knownLengths struct {
	// byBag holds a []float64 for each lengthsKey.
	byBag sync.Map
	count atomic.Int64
}

type lengthsKey struct {
	bag     profile.Bag
	key     uint64
	perTask int
	how     v1alpha1.Arrangement
}

// of returns the lengths of a request's tasks on the first type, or nil if there is no room for them.
func (known *knownLengths) of(s *itemised, r *fleet.Request) []float64 {
	key := lengthsKey{*s.bags[0], r.Bag.Key, s.perTask, s.how}
	if found, ok := known.byBag.Load(key); ok {
		lengths, _ := found.([]float64)
		return lengths
	}
	if known.count.Add(int64(r.Tasks)) > mostKnownLengths {
		return nil
	}
	lengths, usual := make([]float64, r.Tasks), *r
	usual.Bag.Parts = r.Tasks
	for task := range lengths {
		lengths[task] = s.Of(&usual, task, 0)
	}
	known.byBag.Store(key, lengths)
	return lengths
}
