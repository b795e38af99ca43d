package churn_test

import (
	"fmt"
	"slices"
	"testing"
	"time"

	"emusim.io/emusim/internal/data/eventlog"
	"emusim.io/emusim/internal/testkit"
)

const (
	limits = "maxVMs: 8\nplacement: Random\npools: [{name: p, nodes: [n1, n2], maxVMs: 5}, {name: q}]\n"
	// busy has every kind of event.
	busy = limits + `duration: 200s
generators:
  - {name: g, application: two, interarrival: {exponential: {mean: 4}}, lifetime: {exponential: {mean: 15}},
     pause: {after: {uniform: {min: 0, max: 9}}, duration: {constant: 3}, probability: 0.5}}
  - {name: h, application: one, interarrival: {exponential: {mean: 5}}, lifetime: {constant: 20}, startWhen: {figure: Created, atLeast: 3},
     stopWhen: {figure: Dropped, atLeast: 15}, load: {level: {uniform: {min: 1, max: 9}}, duration: {exponential: {mean: 6}}}}
`
)

func troubled() *cloud {
	return &cloud{boot: time.Second, destroy: time.Second, refused: "g-1", breaks: map[string]time.Duration{"g-2": time.Millisecond}}
}

func TestAReplayRepeatsInstancesDropsAndFailures(t *testing.T) {
	for _, dispatch := range []string{"", "maxParallelEvents: 1", "tolerance: 2s"} {
		original := play(t, troubled(), busy+dispatch, nil)
		if original.Dropped == 0 || original.Failed != 2 {
			t.Fatalf("%s: the original is too plain: %+v", dispatch, original.ChurnCounts)
		}
		for _, at := range []string{"Planned", "Actual"} {
			// Neither another seed, nor the cloud's speed or health, nor a restart changes what happens.
			for name, c := range map[string]*cloud{"instant": {}, "slow": {boot: 3 * time.Second, destroy: 9 * time.Second}, "the same": troubled()} {
				again := play(t, c, limits+"seed: 9\nreplay: {path: events, at: "+at+"}", original.file(t), 77*time.Second)
				if again.Sequence != original.Sequence || again.ChurnCounts != original.ChurnCounts || again.PeakVMs > 8 {
					t.Errorf("%s, %s, %s: %+v, want %+v\n%s", dispatch, at, name, again.ChurnCounts, original.ChurnCounts, again.warnings)
				}
			}
		}
	}
}

func TestAReplayKeepsEitherTime(t *testing.T) {
	original := play(t, &cloud{boot: 4 * time.Second}, "duration: 99s\nmaxVMs: 9\nmaxParallelEvents: 1\ngenerators: ["+every("g", "one", 1, 20, "maxArrivals: 2")+"]", nil)
	for at, second := range map[string]string{"Planned": "2 Arrive g-2 Done", "Actual": "5 Arrive g-2 Done"} {
		same(t, play(t, &cloud{}, "maxVMs: 9\nreplay: {path: events, at: "+at+"}", original.file(t)).story(),
			"1 Arrive g-1 Done", second, "21 Depart g-1 Done", "22 Depart g-2 Done")
	}
}

func TestAReplayThatGoesAnotherWaySaysSo(t *testing.T) {
	original := play(t, &cloud{}, "duration: 99s\nmaxVMs: 9\ngenerators: ["+every("g", "one", 1, 20, "maxArrivals: 2")+"]", nil)
	again := play(t, &cloud{refused: "g-2"}, "maxVMs: 9\nreplay: {path: events}", original.file(t))
	same(t, again.story(), "1 Arrive g-1 Done", "2 Arrive g-2 Failed", "2 CleanUp g-2 Done", "21 Depart g-1 Done")
	testkit.Contains(t, again.warnings, "differs from its record at event 2: Arrive of g-2, Failed")
}

func TestARecordThatTheSpecCannotRepeatIsRefused(t *testing.T) {
	whole := play(t, troubled(), busy, nil)
	cut := whole
	cut.record.Events = whole.record.Events[:20]
	const pools = "pools: [{name: p, nodes: [n1, n2]}, {name: q}]\n"
	for _, test := range []struct {
		of         played
		spec, want string
	}{
		{whole, "maxVMs: 4\n" + pools, "leaves no room"},
		{whole, "maxVMs: 8\n", "has no pool"},
		{whole, "maxVMs: 8\npools: [{name: p, nodes: [n1]}, {name: q}]\n", `no node "n2"`},
		{whole, limits + "applications: [{name: one}]\n", `no application "two"`},
		{whole, limits + "applications: [{name: one}, {name: two}]\n", "it had 2 VMs"},
		{cut, limits, "did not finish"},
	} {
		_, err := load(t, test.spec+"replay: {path: events}", test.of.file(t))
		testkit.Contains(t, fmt.Sprint(err), test.want)
	}
}

func TestANewDriverGoesOnAsTheFirstWouldHave(t *testing.T) {
	// With an instant cloud nothing is under way at a restart, so even the drops must be the same.
	whole := play(t, &cloud{}, busy, nil)
	resumed := play(t, &cloud{}, busy, nil, slices.Repeat([]time.Duration{7300 * time.Millisecond}, 20)...)
	same(t, resumed.story(), whole.story()...)
	if resumed.Sequence != whole.Sequence || resumed.Restarts != 20 {
		t.Errorf("got %+v", resumed.ChurnResult)
	}
}

func TestNoRestartDoublesOrLeavesAVM(t *testing.T) {
	for life := 1100 * time.Millisecond; life < 4*time.Second; life += 970 * time.Millisecond {
		c := &cloud{boot: time.Second, define: 200 * time.Millisecond, destroy: time.Second}
		p := play(t, c, busy, nil, slices.Repeat([]time.Duration{life}, 40)...)
		for slot, times := range c.slots {
			if times != 1 {
				t.Errorf("VM %d was made %d times", slot, times)
			}
		}
		untimed := slices.ContainsFunc(p.record.Events, func(e eventlog.Event) bool { return e.Untimed })
		// A boot that a restart cut into would look shorter than any can be.
		if len(c.slots) != int(p.VMs.Created) || !untimed || p.Failed > 0 || len(p.BootSeconds) > 0 && p.BootSeconds[0] < 1 {
			t.Errorf("made %d VMs: %+v, boots %v", len(c.slots), p.VMs, p.BootSeconds)
		}
	}
}
