package simulator_test

import (
	"fmt"
	"testing"

	"emusim.io/emusim/internal/testkit"
	"emusim.io/emusim/simulator"
)

func computing(p testkit.Program) testkit.Program {
	p.OnCPU = 0.99
	return p
}

// slowedBy has items of 20 s, and each further busy worker adds a share to every task.
func slowedBy(share float64) testkit.Program {
	return testkit.Program{
		Items: 2000, Cost: func(int32) float64 { return 20 },
		Slowdown: func(workers, tasks float64) float64 { return tasks * (1 + share*(workers-1)) },
	}
}

func onFifty(t *testing.T, p testkit.Program, fleet string) simulator.Result {
	t.Helper()
	return simulate(t, fmt.Sprintf(oneBag, "itemsPerTask: 10")+"fleet: {sizes: [50], "+fleet+"}\nrounds: 100\nobjectives: {maxMeanResponse: 1d}\n"+
		"analysis: {skip: true}\n"+inline(t, p.Sampled(16, axes...)))
}

func TestOnlyWaitingGrowsWithTheFleet(t *testing.T) {
	// Four workers are 15% slower than one. If that is a wait for storage, fifty take 3.45 times as long.
	waiting := slowedBy(0.05)
	waiting.OnCPU = 0.5
	result := onFifty(t, waiting, "")
	testkit.Near(t, "tasks that wait", result.Scenarios[0].MeanResponseSeconds.Mean, 3.45*800, 0.05)
	testkit.Contains(t, finding(t, result, "SharedResource"), "times as long")

	// Tasks that compute can only have shared a host, which costs at most those 15%.
	s := onFifty(t, computing(waiting), "").Scenarios[0]
	testkit.Near(t, "tasks that compute", s.MeanResponseSeconds.Mean, 800, 0.005)
	testkit.Near(t, "their slow end", s.IfSlower.MeanResponseSeconds.Mean, 1.14*800, 0.03)
}

func TestVMsThatShareNothingDoNotSlowEachOther(t *testing.T) {
	result := onFifty(t, slowedBy(0.05), "shareNothing: true")
	testkit.Near(t, "slow end", result.Scenarios[0].IfSlower.MeanResponseSeconds.Mean, 800, 1e-6)
	testkit.Contains(t, finding(t, result, "SlowdownLeftOut"), "15% longer with 4 workers")

	warns(t, simulate(t, "workload: [{name: a, schedule: {at: [0s]}}]\nfleet: {sizes: [1], shareNothing: true}\n"+inline(t, heavyEnd.Whole(1, 2))).Warnings,
		"shareNothing has no effect")
}

func TestTheLoadOnStorageIsStated(t *testing.T) {
	// Fifty VMs each get through an item of 8 MB in 20 s.
	p := computing(slowedBy(0))
	p.MegabytesPerItem = 8
	result := onFifty(t, p, "")
	testkit.Near(t, "bytes a second", result.Recommendation.StorageBytesPerSecond, 20e6, 0.001)
	testkit.Contains(t, finding(t, result, "StorageLoad"), "20 MB")
}

func TestAFleetThatItsStorageHoldsBackIsToldSo(t *testing.T) {
	// No fleet does the 40,000 s of work in less than a fifth of that.
	r := simulate(t, fmt.Sprintf(oneBag, "itemsPerTask: 10")+"fleet: {}\nrounds: 20\nobjectives: {maxMeanResponse: 1h}\n"+
		inline(t, slowedBy(0.2).Sampled(16, axes...))).Recommendation
	testkit.Contains(t, r.Message, "misses the deadline of 1 h", "they slow each other")
}

func TestAFewItemsStandForMany(t *testing.T) {
	result := simulate(t, fmt.Sprintf(oneBag, "items: 1000000, itemsPerTask: 1000")+"fleet: {sizes: [100], shareNothing: true}\nrounds: 2\n"+
		inline(t, evenProgram.Sampled(16, axes...)))
	testkit.Near(t, "ten waves", result.Scenarios[0].MeanResponseSeconds.Mean, 10*200.1, 1e-6)
	if bag := result.Bags[0]; bag.Items != 1_000_000 || bag.SampledItems != 16 {
		t.Errorf("got %+v", bag)
	}
	_, err := attempt(t, specOf(t, fmt.Sprintf(oneBag, "items: 10")+"fleet: {sizes: [1]}\n"+inline(t, heavyEnd.Whole(1, 2))), simulator.Options{})
	testkit.Contains(t, fmt.Sprint(err), "needs a profile of single tasks")
}

func TestALargerBagIsCutAnew(t *testing.T) {
	// The start-up is so long that each VM gets one task. A quarter more items then make each a quarter longer, and no second wave.
	p := slowedBy(0)
	p.Startup = 500
	result := simulate(t, fmt.Sprintf(oneBag, "")+"fleet: {sizes: [10], shareNothing: true}\nrounds: 2\nanalysis: {loadFactors: [0.5, 1.25]}\n"+
		"objectives: {maxMeanResponse: 1d}\n"+inline(t, p.Sampled(16, axes...)))
	testkit.Near(t, "half", result.LoadSweep[0].MeanResponseSeconds.Mean, 2500, 1e-6)
	testkit.Near(t, "a quarter more", result.LoadSweep[1].MeanResponseSeconds.Mean, 5500, 1e-6)
}
