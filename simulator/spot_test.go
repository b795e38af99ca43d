package simulator_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"emusim.io/emusim/internal/testkit"
)

func spotFleet(vms int, spot string) string {
	return fmt.Sprintf(`fleet:
	sizes: [%d]
	whenFull: Queue
	recovery: {policy: Requeue, maxAttempts: 100}
	mix: [{vmType: spot}]
	vmTypes: [{name: spot, plan: Spot, meanTimeToInterruption: 1000s, spot: {%s}}, {name: dear}]
`, vms, spot)
}

// instants returns those of the leases with a cause in a column, once each, and how many leases had each.
func (r recorded) instants(column, vmType, cause string) (times []float64, counts []int) {
	for _, lease := range r.leases {
		if lease["vmType"] == vmType && lease[column+"Cause"] == cause {
			i, found := slices.BinarySearch(times, lease.number(column))
			if !found {
				times, counts = slices.Insert(times, i, lease.number(column)), slices.Insert(counts, i, 0)
			}
			counts[i]++
		}
	}
	return times, counts
}

func TestABurstTakesItsShareAndKeepsTheMeanLife(t *testing.T) {
	got := record(t, specOf(t, sources(bag(0, 1, 1, ""))+spotFleet(200, "share: 0.25")+"duration: 1000000s\nrounds: 1"))
	times, counts := got.instants("end", "spot", "Interruption")
	// A burst comes every 250 s, so there are 4000 with a standard deviation of 1.6%.
	testkit.Near(t, "bursts", float64(len(times)), 4000, 0.05)
	testkit.Near(t, "VMs in a burst", got.Scenarios[0].Failures.Interruptions.Mean/float64(len(counts)), 50, 0.01)
}

func TestANoticeBringsTheReplacementForward(t *testing.T) {
	got := record(t, specOf(t, sources(bag(0, 1, 20_000, "checkpoint: {interval: 1000h}"))+spotFleet(1, "notice: 2s")+"rounds: 1"))
	lost, _ := got.instants("end", "spot", "Interruption")
	launched, _ := got.instants("start", "spot", "Replacement")
	if len(lost) < 5 {
		t.Fatalf("only %d interruptions", len(lost))
	}
	for i := range lost {
		testkit.Near(t, "the notice", lost[i]-launched[i], 2, 1e-6)
	}
	// The task saves on its notice, and goes on at once on a VM that is ready.
	testkit.Near(t, "response", got.Scenarios[0].MeanResponseSeconds.Mean, 20_000, 1e-9)
}

func TestAShortageIsWaitedOutOrBridged(t *testing.T) {
	const load = "duration: 20000s\nrounds: 1\n"
	work := sources("interarrival: {constant: 4}, runtime: {constant: 3}, ends: true")
	got := record(t, specOf(t, work+load+spotFleet(3, "share: 1, shortage: 5s")))
	lost, counts := got.instants("end", "spot", "Interruption")
	launched, _ := got.instants("start", "spot", "Replacement")
	if len(lost) < 5 || slices.Min(counts) != 3 {
		t.Fatalf("interruptions took %v", counts)
	}
	for i := range lost {
		testkit.Near(t, "the shortage", launched[i]-lost[i], 5, 1e-6)
	}

	got = record(t, specOf(t, work+load+spotFleet(3, "share: 1, shortage: 5s, fallback: dear")))
	if bridged, counts := got.instants("start", "dear", "Replacement"); !slices.Equal(bridged, lost) || slices.Min(counts) != 3 {
		t.Errorf("stand-ins began at %v, and the interruptions were at %v", bridged, lost)
	}
	for _, lease := range got.leases {
		if length := lease.number("end") - lease.number("start"); lease["vmType"] == "dear" && (length < 5-1e-6 || length > 5+3) {
			t.Errorf("%v should outlast the shortage by one task at most", lease)
		}
	}
	if s := got.Scenarios[0]; s.Name != "3-spot" || len(s.ByType) != 2 {
		t.Errorf("got %s with %+v", s.Name, s.ByType)
	}
}

// A stretch of t seconds that must run without a fault takes M(e^(t/M) - 1) on average, where M is the mean time to one (Daly, 2006).
func TestCheckpointsMatchTheory(t *testing.T) {
	stretch := func(seconds float64) float64 { return 1000 * math.Expm1(seconds/1000) }
	for checkpoint, want := range map[string]float64{"": stretch(1500), "checkpoint: {interval: 300s, duration: 40s}": 4*stretch(340) + stretch(300)} {
		s := simulate(t, sources(bag(0, 1, 1500, checkpoint))+spotFleet(1, "")+"rounds: 10000").Scenarios[0]
		testkit.Near(t, checkpoint, s.MeanResponseSeconds.Mean, want, 0.02)
	}
}

// A gang of four meets a fault four times as often as one task, and each stops all of it.
func TestAGangDiesWhole(t *testing.T) {
	stretch := func(seconds float64) float64 { return 250 * math.Expm1(seconds/250) }
	for checkpoint, want := range map[string]float64{"": stretch(400), "checkpoint: {interval: 200s, duration: 20s}": stretch(220) + stretch(200)} {
		s := simulate(t, sources(bag(0, 4, 400, gang+checkpoint))+spotFleet(4, "")+"rounds: 10000").Scenarios[0]
		testkit.Near(t, checkpoint, s.MeanResponseSeconds.Mean, want, 0.03)
	}
	got := record(t, specOf(t, sources(bag(0, 4, 1e6, gang))+"rounds: 1\nfleet: {sizes: [4], vmTypes: [{name: spot, plan: Spot, meanTimeToInterruption: 1000s}]}"))
	lost, _ := got.instants("end", "spot", "Interruption")
	testkit.Near(t, "the end of a gang without a recovery", got.requests[0].number("end"), lost[0], 1e-9)
}

// Every burst takes all VMs, so stand-ins run whenever the last one was under 1500 s ago, which is 1 - e^-1.5 of the time.
func TestAShortRunSeesTheMarketInItsSteadyState(t *testing.T) {
	result := simulate(t, sources("interarrival: {constant: 10}, runtime: {constant: 1}")+`duration: 200s
rounds: 1000
fleet:
	sizes: [1]
	whenFull: Queue
	recovery: {policy: Requeue, maxAttempts: 100}
	mix: [{vmType: spot}]
	vmTypes:
	- {name: spot, plan: Spot, pricePerHour: 18, meanTimeToInterruption: 1000s, spot: {share: 1, shortage: 1500s, fallback: dear}}
	- {name: dear, pricePerHour: 54}`)
	testkit.Near(t, "cost", result.Scenarios[0].Cost.Mean, 1+2*(1-math.Exp(-1.5)), 0.03)
	testkit.Contains(t, strings.Join(result.Warnings, "\n"), "it is unavailable for 77.7% of the time")
}

// A VM lives for 1000 s, waits 1000(e^0.5 - 1) s for the shortage to end, and boots for 100 s. So it works 57.2% of the time.
func TestShortagesAndBootsCountAgainstCapacity(t *testing.T) {
	const fleet = `fleet:
	sizes: [8, 10]
	whenFull: Queue
	recovery: {policy: Requeue, maxAttempts: 100}
	vmTypes: [{name: spot, plan: Spot, meanTimeToInterruption: 1000s, bootTime: {constant: 100}, spot: {share: 1, shortage: 500s}}]`
	working := 1000 / (1000 + 1000*math.Expm1(0.5) + 100)

	batch := simulate(t, sources("dispatch: Pull, schedule: {at: [0s]}, tasks: {constant: 100000}, runtime: {constant: 5}")+"rounds: 10\n"+fleet)
	testkit.Near(t, "time of a batch", batch.Scenarios[1].MeanResponseSeconds.Mean, 100000*5/(10*working), 0.05)

	for _, c := range simulate(t, sources("interarrival: {constant: 1}, runtime: {constant: 5}")+"duration: 1h\nrounds: 5\n"+fleet).Scenarios {
		want := 5 / (float64(c.VMs) * working)
		if testkit.Near(t, "load ratio", c.LoadRatio, want, 0.01); want > 1 && !c.FallsBehind {
			t.Errorf("%s is said to keep up with %g of its capacity", c.Name, want)
		}
	}
}

// A VM completes 1/(e^(0.5/48) - 1) = 95.5 tasks in a cycle of 48 h of life, 1.23 h of shortage and 2 min of boot.
// So 199.7 tasks an hour need over 103 VMs, although 101 get through most days.
func TestASpotFleetThatIsRecommendedKeepsUp(t *testing.T) {
	result := simulate(t, sources("dispatch: Pull, interarrival: {exponential: {mean: 18.03}}, runtime: {constant: 1800}")+`duration: 24h
objectives: {maxP95Response: 12h}
analysis: {skip: true}
fleet:
	sizes: [101, 102, 110]
	whenFull: Queue
	recovery: {policy: Requeue, maxAttempts: 100}
	vmTypes: [{name: spot, plan: Spot, meanTimeToInterruption: 48h, bootTime: {constant: 120}, spot: {share: 0.5, shortage: 72m}}]`)
	if result.Recommendation.VMs != 110 {
		t.Errorf("got %s", result.Recommendation.Message)
	}
}

// One round in thirty meets a shortage of over a day, which widens the interval of every size.
func TestASizeThatOnlyNoiseRulesOutIsNamed(t *testing.T) {
	result := simulate(t, sources("dispatch: Pull, interarrival: {exponential: {mean: 39.14}}, runtime: {constant: 3600}")+`duration: 24h
objectives: {maxP95Response: 24h}
analysis: {skip: true}
fleet:
	sizes: [150, 900]
	whenFull: Queue
	recovery: {policy: Requeue, maxAttempts: 100}
	vmTypes: [{name: spot, plan: Spot, meanTimeToInterruption: 48h, bootTime: {constant: 120}, spot: {share: 0.5, shortage: 6h}}]`)
	warns(t, result.Warnings, "a fleet of 150 VMs meets the objectives on average", "raise rounds")
}
