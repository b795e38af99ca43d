package fleet

import (
	"math/rand/v2"
	"reflect"
	"testing"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/data/trace"
	"emusim.io/emusim/internal/testkit"
	"emusim.io/emusim/simulator/internal/kernel"
)

type requestsByNumber map[int64]RequestRecord

func (requestsByNumber) Lease(LeaseRecord) {}

func (all requestsByNumber) Request(r RequestRecord) { all[r.Number] = r }

func randomFleet(rng *rand.Rand) Config {
	vmType := Type{VMType: v1alpha1.VMType{
		Cores: 1 + rng.Int32N(2), Speed: 1, MegabytesPerSecond: 1, BootTime: &v1alpha1.Distribution{Uniform: &v1alpha1.Uniform{Max: 20}},
	}}
	if rng.IntN(3) == 0 {
		vmType.Noise = 0.1
	}
	if rng.IntN(2) == 0 {
		vmType.Cores, vmType.Table = 1, func(p, c int) (float64, bool, error) { return 1 + 3*float64(c)/float64(p), p+c > 5, nil }
	}
	config := Config{
		VMs: 1 + rng.IntN(150), Slots: 1 + rng.IntN(4), Types: []Type{vmType},
		Queue: rng.IntN(2) == 0, ColdStart: rng.IntN(4) == 0, FixWorkAtArrival: rng.IntN(4) == 0, Shares: rng.IntN(2) == 0,
	}
	if rng.IntN(2) == 0 {
		config.Sources, config.Priorities, config.Chains = 2, rng.IntN(2) == 0, config.Shares && rng.IntN(3) == 0
		config.Rules = []Rules{{Weight: 1}, {Weight: 2, Cap: rng.IntN(2) * (1 + rng.IntN(config.VMs))}}
		config.Policy.Sharing = []v1alpha1.FleetSharing{"", v1alpha1.SharingBags, v1alpha1.SharingSources, v1alpha1.SharingSourcesAndBags}[rng.IntN(4)]
	}
	return config
}

type byNumber struct{}

func (byNumber) Of(_ *Request, task, _ int) float64 { return float64(1 + task%3) }

// randomRequests has whole seconds, so that many events coincide.
func randomRequests(rng *rand.Rand, config Config) (all []Request) {
	var now kernel.Time
	for range 300 {
		now += kernel.Time(rng.IntN(3)) * kernel.Second
		r := Request{Arrival: now, Tasks: 1 + rng.IntN(1+rng.IntN(config.VMs)), Work: float64(rng.IntN(8)), FromTable: config.Types[0].Table != nil}
		if rng.IntN(10) == 0 {
			r.Output = trace.Transfer{Bytes: 1e6}
		}
		if config.Shares {
			r.Dispatch = []v1alpha1.Dispatch{v1alpha1.DispatchPull, v1alpha1.DispatchGang, v1alpha1.DispatchSpread}[rng.IntN(3)]
		}
		r.Source = rng.IntN(max(config.Sources, 1))
		if config.Priorities {
			r.Priority = rng.Int32N(3)
		}
		if rng.IntN(5) == 0 {
			r.Lengths = byNumber{}
		}
		if config.Chains && rng.IntN(2) == 0 {
			r.Parallelism = r.Tasks
			r.Chain = &Chain{Bags: []Request{r, r}, Own: 1}
		}
		all = append(all, r)
	}
	return all
}

func TestShortcutsGiveWhatEachVMByItselfGives(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	withCohorts := 0
	for range 600 {
		config := randomFleet(rng)
		requests := randomRequests(rng, config)
		play := func(f *Fleet) (*Tally, requestsByNumber) {
			ended := requestsByNumber{}
			f.Begin(Round{Recorder: ended, Samples: 100, SampleInterval: 3 * kernel.Second})
			for i := range requests {
				testkit.Must(t, f.Submit(&requests[i]))
			}
			tally, err := f.Finish()
			testkit.Must(t, err)
			return tally, ended
		}
		together, apart := New(config), New(config)
		apart.engine.cohorts, apart.engine.plain, apart.engine.onTasksDue = nil, false, apart.engine.finishTasks
		play(together) // what a round leaves must not reach the next
		got, gotRequests := play(together)
		want, wantRequests := play(apart)
		if !together.engine.plain {
			t.Fatalf("no shortcut was taken on %+v", config)
		} else if together.engine.cohorts != nil && len(together.engine.cohorts.all) > 0 {
			withCohorts++
		}
		if !reflect.DeepEqual(gotRequests, wantRequests) || !reflect.DeepEqual(got.Samples, want.Samples) || got.PeakLoad != want.PeakLoad || got.LastStart != want.LastStart {
			t.Fatalf("requests, samples or peaks differ on %+v", config)
		}
		testkit.Near(t, "task time", got.TaskTime, want.TaskTime, 1e-12)
		testkit.Near(t, "extrapolated time", got.ExtrapolatedTaskTime, want.ExtrapolatedTaskTime, 1e-12)
		testkit.Near(t, "core time", got.Types[0].CoreTime, want.Types[0].CoreTime, 1e-12)
		testkit.Near(t, "busy time", got.Types[0].BusyTime, want.Types[0].BusyTime, 1e-12)
		testkit.Near(t, "work", got.Work, want.Work, 1e-12)
		testkit.Near(t, "demand", got.Sources[0].Demand[slotsTaken], want.Sources[0].Demand[slotsTaken], 1e-12)
		testkit.Near(t, "pulled tasks", float64(got.TaskSeconds.Count()), float64(want.TaskSeconds.Count()), 0)
		testkit.Near(t, "data", got.Data.OutboundGB, want.Data.OutboundGB, 1e-12)
	}
	if withCohorts < 300 { // two fleets in three have no noise
		t.Errorf("only %d fleets had cohorts", withCohorts)
	}
}
