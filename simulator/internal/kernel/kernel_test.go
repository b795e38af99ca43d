package kernel

import (
	"cmp"
	"maps"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestEventsFireInTheOrderOfASortedList(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	var k Kernel
	var fired []int32
	timers := make([]Timer, 200)
	for i := range timers {
		timers[i] = k.NewTimer(Phase(i%2), func(id int32) { fired = append(fired, id) }, int32(i))
	}
	pending := map[int32]Time{}
	for range 500 {
		for range 40 {
			id := rng.Int32N(200)
			if rng.IntN(4) == 0 {
				k.Cancel(timers[id])
				delete(pending, id)
			} else {
				delay := Time(rng.IntN(50))
				k.Set(timers[id], delay)
				pending[id] = k.Now() + delay
			}
		}
		limit := k.Now() + Time(rng.IntN(10))
		want := slices.SortedFunc(maps.Keys(pending), func(a, b int32) int {
			return cmp.Or(cmp.Compare(pending[a], pending[b]), cmp.Compare(a%2, b%2), cmp.Compare(a, b))
		})
		want = slices.DeleteFunc(want, func(id int32) bool { return pending[id] > limit })
		fired = nil
		k.RunUntil(limit)
		if !slices.Equal(fired, want) || k.Now() != limit {
			t.Fatalf("until %d: fired %v, want %v; clock at %d", limit, fired, want, k.Now())
		}
		for _, id := range want {
			delete(pending, id)
		}
	}
}

func TestDrainReportsAnEventBeyondTheHorizon(t *testing.T) {
	var k Kernel
	k.RunUntil(Second)
	k.Set(k.NewTimer(Release, func(int32) { t.Error("fired") }, 0), FromSeconds(1e300))
	if k.Drain() {
		t.Error("Drain reported that nothing is left")
	}
}

func TestAHandlerMayCreateSetAndCancelTimers(t *testing.T) {
	var k Kernel
	var fired []int32
	note := func(id int32) { fired = append(fired, id) }
	var self Timer
	self = k.NewTimer(Release, func(int32) {
		if k.Pending(self) {
			t.Error("a timer is pending in its own handler")
		}
		for id := range int32(5) {
			k.Set(k.NewTimer(Release, note, id), Time(5-id))
		}
		k.Set(self, 1)
		k.Cancel(self)
	}, 0)
	k.Set(self, 1)
	if !k.Drain() || !slices.Equal(fired, []int32{4, 3, 2, 1, 0}) || k.Now() != 6 {
		t.Errorf("fired %v until %d", fired, k.Now())
	}
}

func TestAmongManyTimersMostAreForeseenShortlyBeforeTheyFire(t *testing.T) {
	const timers, soon = 3 * cachedTimers, 200
	rng, foreseenAt, fired, inTime := rand.New(rand.NewPCG(1, 1)), map[int32]int{}, 0, 0
	k := Kernel{Foresee: func(id int32) { foreseenAt[id] = fired }}
	var last Time
	for id := range int32(timers) {
		k.Set(k.NewTimer(Release, func(id int32) {
			if k.Now() < last {
				t.Fatalf("the clock went back from %d to %d", last, k.Now())
			}
			if at, ok := foreseenAt[id]; ok && fired-at < soon {
				inTime++
			}
			last, fired = k.Now(), fired+1
		}, id), Time(rng.Int64N(1e9)))
	}
	if k.Drain(); fired != timers || inTime < timers*95/100 {
		t.Errorf("%d of %d fired, and %d were foreseen in time", fired, timers, inTime)
	}
}
